"""A rule holds from its first day, as the source cited in its file gives it."""

from datetime import date, timedelta

from reportgen.rules.financing import financing_rules
from reportgen.rules.jurisdiction import rules_on
from reportgen.rules.safe_harbour import harbour_rule

ONE_DAY = timedelta(1)


def test_the_luxembourg_circular_holds_from_2017():
    assert [len(financing_rules("LU", day)) for day in (date(2016, 12, 31), date(2017, 1, 1))] == [0, 1]


def test_a_safe_harbour_needs_its_first_day_and_the_years_rates():
    assert [harbour_rule("US").covers(day) for day in (date(2021, 12, 31), date(2022, 1, 1))] == [False, True]
    assert [harbour_rule("SG").covers(day) for day in (date(2017, 1, 1), date(2099, 1, 1))] == [True, False]


def test_germany_caps_inbound_loans_alone_from_2024():
    germany = rules_on("DE", date(2024, 1, 1))
    assert [germany.caps(*parties) for parties in (("US", "DE"), ("DE", "US"), ("DE", "DE"))] == [True, False, False]
    assert not rules_on("DE", date(2023, 12, 31)).caps("US", "DE")


def test_a_provision_that_has_ended_holds_on_its_last_day():
    ended = [
        (country, provision)
        for country in ("AU", "CA", "DE", "GB", "IN", "US")
        for provision in rules_on(country, date(2023, 1, 1)).provisions
        if provision.until < date.max
    ]
    assert ended
    for country, provision in ended:
        assert provision in rules_on(country, provision.until).provisions
        assert provision not in rules_on(country, provision.until + ONE_DAY).provisions
