"""What the titles and headings of financial statements say: years, units and currency."""

import calendar
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from reportgen.core.formatting import month_names
from reportgen.tables.values.dates import Unordered, parse_date
from reportgen.tables.values.places import parse_currency

_FORECAST = r"forecasts?|budget(?:ed)?|plan(?:ned)?|project(?:ed|ions?)|estimated?|fcst|fc|proj|est"
_ACTUAL = r"actuals?|(?:un)?audited|historic(?:al)?|restated|act"
_MARK = re.compile(rf"\(?\b(?:(?P<forecast>{_FORECAST})|{_ACTUAL})\b\.?\)?", re.IGNORECASE)
_YEAR = re.compile(
    r"(?:(?:FYE?|CY) ?['’]?(\d\d)|(?:FYE? ?|CY ?)?(?:(?:\d{4}[/-])?((?:19|20)\d\d)|\d{4}[/-](\d\d))) ?\(?([AFEBP])?\)?"
)
_LEAD = re.compile(r"^(?:(?:for the )?(?:year|12 months) end(?:ed|ing)|as (?:at|of)|at|FYE) ", re.IGNORECASE)
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in month_names())
_DAY_AND_MONTH = re.compile(rf"\b(?:(\d\d?)(?:st|nd|rd|th)? ({_MONTH})|({_MONTH})\.? (\d\d?))\b", re.IGNORECASE)
_SIGN = r"(?:[$€£]|\b[A-Z]{3})"
_UNITS = {
    "billions": re.compile(rf"(?i:\bbillions?\b|\bbn\b)|{_SIGN}bn\b"),
    "millions": re.compile(rf"(?i:\bmillions?\b|\bmn\b|\bmio\b)|{_SIGN} ?['’]?(?:mm?|MM?|mn)\b|\bM(?:EUR|USD|€)"),
    "thousands": re.compile(rf"(?i:\bthousands?\b)|(?<![\d,.])000s?\b|{_SIGN} ?[kK]\b|\b[kKT](?:EUR|USD|CHF|GBP|€)"),
    "ones": re.compile(r"\b[Ii]n (?:whole )?(?:[$€£]|[A-Z]{3}\b|(?:US )?dollars|euros?|pounds|units)"),
}
_CURRENCY_NAMES = {"US dollars": "USD", "U.S. dollars": "USD", "Canadian dollars": "CAD", "euros": "EUR"}
_CURRENCY_NAMES |= {"in euro": "EUR", "of euro": "EUR", "pounds sterling": "GBP", "in sterling": "GBP"}
_CURRENCY_NAMES |= {"US$": "USD", "C$": "CAD", "€": "EUR", "£": "GBP"}
_WORDS_IN_CAPITALS = {"ALL", "TOP", "TRY", "CUP", "SAR", "PEN", "GEL", "BOB", "MAD", "SOS", "COP", "RON", "AMD"}
"""Currency codes that are also ordinary words or abbreviations."""


@dataclass(frozen=True, slots=True)
class Period:
    """The financial year that a column's heading names."""

    year: int
    end: date | None
    """The last day of the year, where the heading gives a day or a month."""
    forecast: bool | None
    """Whether the figures are a forecast, or None where nothing says."""


def marks_forecast(text: str) -> bool | None:
    """Return True for text with a word such as 'Budget', False for one such as 'Actual', and else None."""
    match = _MARK.search(text)
    return bool(match["forecast"]) if match else None


def period(heading: str) -> Period | None:
    """Return the financial year that a heading names, or None.

    Headings are such as 2025, FY25, 2026F, 2024/25, Budget 2026, Dec 2025 or 31 March 2025 (EUR m).
    """
    if len(heading) > 60 or not any(map(str.isdigit, heading)):
        return None
    forecast = marks_forecast(heading)
    text = _MARK.sub("", heading)
    text = re.sub(rf" \(?(?:{_SIGN} ?)?(?:['’]?000s?|m|k|mn|millions?|thousands?)\)?$", "", text.strip(" ,*"))
    text = _LEAD.sub("", text)
    if match := _YEAR.fullmatch(text.upper()):
        year = int(match[2] or f"20{match[1] or match[3]}")
        if not (match[3] and year != int(text[:4]) + 1):
            return Period(year, None, match[4] != "A" if match[4] else forecast)
    if short := re.fullmatch(rf"({_MONTH})[- ](\d\d)", text, re.IGNORECASE):
        text = f"{short[1]} 20{short[2]}"
    with suppress(ValueError):
        if not re.fullmatch(r"[\d,.' ]+", text) or text.count(".") == 2:
            day = parse_date(text, whole_month=True)
            day = day.resolve(day.order or "dmy", False) if isinstance(day, Unordered) else day
            return Period(day.year, day, forecast) if 1950 <= day.year < 2200 else None
    return None


def year_end(text: str) -> tuple[int, int] | None:
    """Return the month and day in text such as 'Year ended 31 March', or None."""
    if match := _DAY_AND_MONTH.search(text):
        month = month_names(short=True).index((match[2] or match[3])[:3].title()) + 1
        if 1 <= (day := int(match[1] or match[4])) <= calendar.monthrange(2024, month)[1]:
            return month, day
    return None


def unit(text: str) -> str | None:
    """Return the unit that a title states, from 'ones' to 'billions', or None. What follows 'except' is ignored."""
    text = re.split(r"(?i)\bexcept\b", text)[0]
    return next((name for name, pattern in _UNITS.items() if pattern.search(text)), None)


def currency(text: str) -> str | None:
    """Return the ISO code of the currency that a title names, or None. A bare $ names none."""
    for code in re.findall(r"(?<![A-Za-z])[kKTM]?([A-Z]{3})(?:m|k|mn|bn)?(?![A-Za-z])", text):
        with suppress(ValueError):
            if code not in _WORDS_IN_CAPITALS or (code != "ALL" and unit(text) and not text.isupper()):
                return parse_currency(code)
    return next(
        (
            code
            for name, code in _CURRENCY_NAMES.items()
            if re.search(rf"(?<!\w){re.escape(name)}(?!pe)", text, re.IGNORECASE)
        ),
        None,
    )
