"""The parsers of numbers, dates and tenors, against values written out independently."""

from datetime import date
from decimal import Decimal

import pytest
from babel.dates import format_date
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from reportgen.core.formatting import clean
from reportgen.finance.ratings import parse_rating
from reportgen.tables.values.dates import Unordered, parse_date
from reportgen.tables.values.numbers import parse_tenor, split_number, thirty_seconds

DAYS = st.dates(date(2000, 1, 1), date(2068, 12, 31))
MARKS = {"en_US": ".", "de_DE": ",", "fr_FR": ",", "de_CH": ".", "en_IN": ".", "sv_SE": ",", "pt_BR": ","}


@given(st.decimals(-(10**10), 10**10, places=3), st.sampled_from(list(MARKS)))
def test_numbers_in_any_locale(value, locale):
    text = clean(format_decimal(value, locale=locale))
    assert split_number(text).value(MARKS[locale]) == float(Decimal(value))


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "(1.5)": -1.5,
        "1.5-": -1.5,
        "2,14E-05": 2.14e-5,
        ".5": 0.5,
        "5 1/8": 5.125,
        "7½": 7.5,
        "$1,000.50": 1000.5,
    }.items(),
)
def test_other_ways_to_write_a_number(text, expected):
    assert split_number(text).value() == expected


@pytest.mark.parametrize("text", ["1,23,4", "1.2.3", "5 25", "1_000", "inf", "1e999", "about 5", "5-6", "5x", "1,2.5"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(ValueError, match=r"Correct it|Write it"):
        split_number(text).value()


@pytest.mark.parametrize(
    ("text", "expected"),
    {"99-16": 99.5, "99-16+": 99.515625, "101'082": 101.2578125, "99-16¼": 99.5078125, "99-32": None}.items(),
)
def test_prices_in_32nds(text, expected):
    assert thirty_seconds(text) == expected


@given(
    DAYS,
    st.sampled_from(
        [
            "%Y-%m-%d",
            "%Y/%m/%d",
            "%Y%m%d",
            "%d %B %Y",
            "%B %d, %Y",
            "%d-%b-%y",
            "%d%b%Y",
            "%a, %d %b %Y",
            "%Y-%m-%dT09:30:00Z",
            "%Y-%m-%d 00:00:00",
        ]
    ),
)
def test_dates_that_need_no_order(day, form):
    assert parse_date(day.strftime(form)) == day


@given(DAYS, st.sampled_from(["de", "fr", "es", "it", "nl", "pt", "ja"]))
def test_dates_in_other_languages(day, locale):
    assert parse_date(clean(format_date(day, "long", locale))) == day


@given(
    DAYS, st.sampled_from([("dmy", "%d/%m/%Y"), ("mdy", "%m/%d/%y"), ("dmy", "%d.%m.%Y"), ("mdy", "%m-%d-%Y 12:00 AM")])
)
def test_dates_that_need_an_order(day, way):
    parts = parse_date(day.strftime(way[1]))
    assert isinstance(parts, Unordered)
    assert parts.order in (None, way[0])
    assert parts.resolve(way[0], False) == day


@pytest.mark.parametrize(
    ("text", "expected"), {"46097": "2026-03-16", "46097.75": "2026-03-16", "1st March 2026": "2026-03-01"}.items()
)
def test_serials_and_ordinals(text, expected):
    assert str(parse_date(text)) == expected


@pytest.mark.parametrize("text", ["2026-02-30", "2031", "March 2026", "5", "soon", "1/2", "2026-03-16-01"])
def test_what_is_not_a_date_is_refused(text):
    with pytest.raises(ValueError, match="is not a da"):
        parse_date(text)


@given(
    st.integers(1, 99),
    st.sampled_from([("", 1), ("Y", 1), (" Yr", 1), ("-year", 1), ("m", 12), (" Mo", 12), (" Months", 12)]),
)
def test_tenors(count, unit):
    assert parse_tenor(f"{count}{unit[0]}") == count / unit[1]


@pytest.mark.parametrize(("text", "expected"), {"1.5 Month": 0.125, "1Y6M": 1.5, "2,5": 2.5, "1W": 7 / 365.25}.items())
def test_other_tenors(text, expected):
    assert parse_tenor(text) == pytest.approx(expected)


@given(st.text("0123456789 .,-/+%'()eEmMbpYJan²٣½:", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_value_or_a_mend(text):
    for parse in (lambda cell_text: split_number(cell_text).value(), parse_date, parse_tenor, parse_rating):
        try:
            parse(clean(text))
        except ValueError as error:
            assert str(error).startswith(("is ", "has ")), text
