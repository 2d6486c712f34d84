"""Default rates, exchange rates, swap rates and discount factors, on figures that can be worked by hand."""

import math
from datetime import date, timedelta

import pytest
from pytest import approx

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import ReportgenError
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.discounting import DiscountCurve, NoDiscountFactor, average_life, bootstrap, bullet
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ranges import RangeRule, SmallSample, arms_length_range
from reportgen.finance.ratings import Rated, combine_ratings, parse_rating
from reportgen.finance.swaps import Basis, NoSwap, SwapQuote, Swaps

PLACE = Source("test")
DAY = date(2026, 3, 16)
ANNUAL = PaymentTerms(Frequency.ANNUAL, DayCount.THIRTY_360)
QUARTERLY = PaymentTerms(Frequency.QUARTERLY, DayCount.ACT_360)


def figures(values):
    """Return a mapping's values as figures."""
    return {key: Figure("", value) for key, value in values.items()}


def default_rates(**rates):
    """Return a table of default rates in percent, by rating and year."""
    return DefaultRates("rates.csv", None, {parse_rating(name): figures(row) for name, row in rates.items()})


RATES = default_rates(AA={1: 0, 5: 0.1}, A={1: 0.1, 5: 1}, BBB={1: 0.4, 3: 2, 5: 4}, B={1: 6.4, 5: 22})


@pytest.mark.parametrize(
    ("rating", "years", "expected"),
    [
        ("BBB", 3, 2),
        ("BBB", 0.25, 0.1),
        ("BBB", 1.5, 0.8),
        ("BBB", 4.5, 3.5),
        ("AA-", 1, 0.1 / 3),
        ("A-", 5, 1 + 3 / 3),
        ("BBB-", 5, 4 + 18 / 6),
        ("B+", 1, 0.4 + 6 * 5 / 6),
    ],
)
def test_default_rates_are_linear_between_years_and_between_ratings(rating, years, expected):
    assert RATES.cumulative(parse_rating(rating), years, PLACE).value == approx(expected)


@pytest.mark.parametrize(
    ("rating", "years", "words"), [("AAA", 1, "AA to B,"), ("B-", 1, "AA to B,"), ("A", 6, "to 5")]
)
def test_default_rates_are_not_extrapolated(rating, years, words):
    with pytest.raises(ReportgenError, match=words):
        RATES.cumulative(parse_rating(rating), years, PLACE)


@pytest.mark.parametrize(("probability", "score"), [(0.1, 5), (0.2, 6.5), (0.4, 8), (0.8, 9.5), (6.4, 14)])
def test_a_score_is_linear_in_the_logarithm_of_the_probability(probability, score):
    assert RATES.score(Figure("", probability), 1, PLACE).value == approx(score)
    assert RATES.at_score(Figure("", score), 1, PLACE).value == approx(probability)
    assert RATES.spans(probability, 1, PLACE)


@pytest.mark.parametrize(("probability", "score", "end"), [(0.09, 4, (5, 0.1)), (6.5, 15, (14, 6.4))])
def test_a_score_is_flat_beyond_the_ratings_that_the_table_tells_apart(probability, score, end):
    assert RATES.score(Figure("", probability), 1, PLACE).value == approx(end[0])
    assert RATES.at_score(Figure("", score), 1, PLACE).value == approx(end[1])
    assert not RATES.spans(probability, 1, PLACE)


def test_two_ratings_must_differ_and_rates_must_be_cumulative_percentages():
    widest = default_rates(A={1: 0, 2: 0, 3: 1}, B={3: 100})
    widest.check()
    assert widest.spans(50, 3, PLACE)
    with pytest.raises(ReportgenError, match="does not tell two ratings apart"):
        default_rates(A={1: 1}, B={1: 1}).spans(1, 1, PLACE)
    with pytest.raises(ReportgenError, match="outside 0% to 100%"):
        default_rates(A={1: 100.5}).check()


def exchange_rates(pairs):
    """Return exchange rates from each pair's quotes, by days before `DAY` and then by tenor."""
    rates = {pair: {DAY - timedelta(age): figures(row) for age, row in rows.items()} for pair, rows in pairs.items()}
    return ExchangeRates("fx.csv", rates, 7)


@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ({"EURUSD": {5: {0: 1.1}, 2: {0: 1.2}, 3: {0: 1.3}, -1: {0: 1.4}}}, 120),
        ({"EURUSD": {7: {0: 1.1}, 0: {1: 1.2}}}, 110),
        ({"EURUSD": {1: {0: 1.1}}, "USDEUR": {0: {0: 0.8}}}, 125),
        ({"EURUSD": {0: {0: 1.1}}, "USDEUR": {0: {0: 0.8}}}, 110),
    ],
)
def test_the_latest_spot_rate_up_to_the_day_is_used_either_way_round(pairs, expected):
    assert exchange_rates(pairs).converted(Figure("", 100), "EUR", "USD", DAY, PLACE).value == approx(expected)


def test_a_spot_rate_of_over_a_week_ago_is_not_used():
    with pytest.raises(ReportgenError, match="EURUSD spot rate is needed"):
        exchange_rates({"EURUSD": {8: {0: 1.1}}}).converted(Figure("", 100), "EUR", "USD", DAY, PLACE)


def swaps(curves, forwards=None, by_annuity=False):
    """Return flat annual swap curves, each given as currency, base rate, days before `DAY`, rate and last tenor."""
    rates = {}
    for currency, base_rate, age, rate, reach in curves:
        quotes = [SwapQuote(tenor, Figure("", rate), ANNUAL) for tenor in (1, reach)]
        rates.setdefault((currency, base_rate), {})[DAY - timedelta(age)] = quotes
    return Swaps("swaps.csv", rates, exchange_rates({"EURUSD": {0: forwards}} if forwards else {}), 7, by_annuity)


def test_the_latest_swap_rates_against_the_base_rate_are_used():
    market = swaps(
        [("USD", "SOFR", 7, 3, 5), ("USD", "SOFR", -1, 9, 5), ("USD", None, 3, 5, 5), ("USD", None, 0, 4, 5)]
    )
    for base_rate, rate in (("sofr", 3), ("LIBOR", 4), (None, 4)):
        assert market.discounting("USD", DAY, base_rate).curve.factor(2) == approx((1 + rate / 100) ** -2)
    with pytest.raises(NoSwap):
        swaps([("USD", None, 8, 4, 5)]).discounting("USD", DAY)


@pytest.mark.parametrize(
    ("forwards", "tenor", "euro_rate"),
    [({0: 1, 2: (1.04 / 1.01) ** 2}, 2.02, 1), ({0: 1, 2: (1.04 / 1.01) ** 2}, 2.03, 2), ({0: 1}, 1, 2)],
)
def test_forwards_give_the_other_currency_as_far_as_they_reach(forwards, tenor, euro_rate):
    euros, dollars = swaps([("USD", None, 0, 4, 5), ("EUR", None, 0, 2, 5)], forwards).pair("EUR", "USD", DAY, tenor)
    assert (euros.curve.factor(1), dollars.curve.factor(1)) == approx((1 / (1 + euro_rate / 100), 1 / 1.04))


def test_swap_rates_are_carried_a_quarter_beyond_the_shorter_curve():
    market = swaps([("USD", None, 0, 4, 10), ("EUR", None, 0, 2, 4)])

    def swapped(tenor):
        return market.convert(Figure("", 4), Basis("USD", ANNUAL), Basis("EUR", ANNUAL), DAY, bullet(tenor))

    assert swapped(5)[0].value == approx(2)
    assert [swapped(tenor)[1][0].extended for tenor in (4.04, 4.05)] == [False, True]
    with pytest.raises(NoSwap, match=r"EUR swap rates of 2026-03-16 in swaps\.csv reach 4 years"):
        swapped(5.01)


def test_payment_terms_may_be_swapped_on_the_curve():
    market = swaps([("USD", None, 0, 4, 5)], by_annuity=True)
    rate = market.convert(Figure("", 6), Basis("USD", ANNUAL), Basis("USD", QUARTERLY), DAY, bullet(1))[0]
    assert rate.value == approx(6 / 1.04 / sum(365 / 360 / 4 / 1.04 ** (n / 4) for n in (1, 2, 3, 4)))


def test_an_amortising_loan_with_a_short_first_period():
    curve, schedule = DiscountCurve([1], [-0.05]), ((0.5, 0.4), (1.5, 0.6))
    near, far = math.exp(-0.025), math.exp(-0.075)
    annuity = 0.5 * near + 0.6 * far
    assert average_life(schedule) == approx(1.1)
    assert curve.annuity(schedule, ANNUAL) == approx(annuity)
    assert curve.par_rate(schedule, ANNUAL) == approx(100 * (1 - 0.4 * near - 0.6 * far) / annuity)


def test_the_curve_ahead_holds_the_forward_rates_less_twice_the_premium():
    """The forward rates are 2, 4, 6 and 8% in years one to four."""
    curve = DiscountCurve([1, 2, 3, 4], [-0.02, -0.06, -0.12, -0.20])
    assert [math.log(curve.forward_curve(1.5, 2).factor(years)) for years in (0.5, 1.5, 2)] == approx(
        [-0.02, -0.08, -0.12]
    )
    assert math.log(curve.forward_curve(1.5, 2, 0.1).factor(2)) == approx(-0.12 + 2 * 0.001 * 1.5 * 2)


def test_steep_par_rates_bootstrap_until_no_factor_is_left():
    assert bootstrap([(1, 1, ANNUAL), (2, 90, ANNUAL)]).factor(2) == approx((1 - 0.9 / 1.01) / 1.9, abs=1e-13)
    with pytest.raises(NoDiscountFactor):
        bootstrap([(1, 1, ANNUAL), (2, 102, ANNUAL)])


def test_notching_stops_at_the_ends_of_the_scale_and_a_half_notch_is_the_weaker():
    moves = [("AA+", 2, "AAA"), ("CC", -3, "C"), ("C", 1, "CC"), ("D", 1, "D")]
    assert [str(parse_rating(name).raised(notches)) for name, notches, _ in moves] == [after for *_, after in moves]
    assert [parse_rating(name).speculative for name in ("BBB-", "BB+")] == [False, True]
    assert [str(Rated.nearest("", Figure("", score))) for score in (8.49, 8.5)] == ["BBB", "BBB-"]
    assert str(combine_ratings(map(parse_rating, ("AA", "A", "BBB", "BB")), "middle")) == "BBB"


@pytest.mark.parametrize(
    ("rule", "lower", "median"), [("us", [2], [3, 4]), ("inclusive", [2, 3], [3, 4]), ("exclusive", [1, 2], [3, 4])]
)
def test_a_statistic_names_the_values_that_decide_it(rule, lower, median):
    sample = arms_length_range([Figure("", value) for value in range(1, 7)], RangeRule(rule), SmallSample(6, 3))
    statistics = (sample.minimum, sample.lower_quartile, sample.median, sample.maximum)
    assert [[figure.value for figure in statistic.deciding] for statistic in statistics] == [[1], lower, median, [6]]


def test_six_values_are_enough_for_indias_percentiles():
    sample = arms_length_range([Figure("", value) for value in range(1, 7)], RangeRule.INDIA, SmallSample(6, 3))
    assert (sample.low.value, sample.high.value) == (3, 4)
