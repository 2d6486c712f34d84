"""What the titles and headings of financial statements say: years, units and currency."""

import calendar
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from reportgen.tables.statements.layout import words
from reportgen.tables.statements.layout.money import currency, unit, without_money
from reportgen.tables.values.dates import Order, Unordered, parse_date

__all__ = ["Period", "currency", "period", "unit", "year_end"]

_YEAR = re.compile(
    r"(?:(?:fye?|cy) ?'?(?:\d\d[/-])?(\d\d)"
    r"|(?:fye? ?|cy ?)?(?:(?:\d{4} ?[/-] ?)?((?:19|20)\d\d)|(\d{4}) ?[/-] ?(\d\d)))"
)
_DAY = r"\d\d?(?:st|nd|rd|th|er|\.|o)?"
_DATES = re.compile(
    rf"(?<!\d)(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{{4}}|\d\d)"
    rf"|{_DAY}[ -]?(?:de |of )?[a-z]{{3,10}}[.,]?[ -]?(?:de )?\d{{4}}"
    rf"|[a-z]{{3,10}}\.?[ -]{_DAY}(?:, ?|[ -])\d{{4}})(?!\d)"
)
_DAYS_AND_MONTHS = (
    re.compile(r"(?<!\d)(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)? ?(?:de |of )?(?=(?P<month>[a-z]{3,10}))"),
    re.compile(r"(?P<month>[a-z]{3,10})\.? (?P<day>\d\d?)(?!\d)"),
)
_NUMBER = re.compile(r"[-(]?[\d,.' ]+\)?")
SHORTEST_YEAR, LONGEST_YEAR = 351, 379
"""The days between two year ends, with room for years of 52 or 53 weeks."""


@dataclass(frozen=True, slots=True)
class Period:
    """The financial year that a column's heading names."""

    year: int
    """The calendar year in which it ends. A year that ends in the first week of January counts as the one before."""
    end: date | None
    """The last day of the year, where the heading gives a day or a month."""
    forecast: bool | None
    """Whether the figures are a forecast, or None where nothing says."""


def ending(day: date, forecast: bool | None = None) -> Period:
    """Return the financial year that ends on a day."""
    return Period((day - timedelta(7)).year, day, forecast)


def month_end(year: int, month: int, day: int = 31) -> date:
    """Return a day of a month, or the month's last day if it is shorter."""
    return date(year, month, min(day, calendar.monthrange(year, month)[1]))


def marks_forecast(text: str) -> bool | None:
    """Return True for text with a word such as 'Budget', False for one such as 'Actual', and else None."""
    if words.mentions(text, "forecast"):
        return True
    return False if words.mentions(text, "actual", "restated") else None


def _day(text: str, order: Order = "dmy") -> date | None:
    """Return the day that a text names, the last day if it names a month, or None."""
    with suppress(ValueError):
        day = parse_date(text, whole_month=True)
        day = day.resolve(day.order or order, False) if isinstance(day, Unordered) else day
        return day if 1950 <= day.year < 2200 else None
    return None


def dates_in(text: str, order: Order = "dmy") -> list[date]:
    """Return the full dates within a text, in their order."""
    text = re.sub(r"(?<=de 2)\.(?=0\d\d)", "", words.plain(text))  # Spanish writes the year as 2.025.
    days: list[date] = []
    start = 0
    while match := _DATES.search(text, start):
        day = _day(match[0], order)
        days += [day] if day else []
        start = match.end() if day else match.start() + 1
    return days


@lru_cache(maxsize=16_384)
def is_part_year(text: str) -> bool:
    """Tell whether a heading names a quarter, the last twelve months, or two dates that are not a year apart."""
    if len(text) > 90 or _NUMBER.fullmatch(text):
        return False
    days = dates_in(text)
    odd_span = len(days) == 2 and 0 < (days[1] - days[0]).days not in range(SHORTEST_YEAR - 1, LONGEST_YEAR)
    return odd_span or words.mentions(text, "part_year")


def _bare(heading: str) -> str:
    """Return a column's heading in plain text, without the words, units and footnotes around its year."""
    text = re.sub(r"\[\d+\]|(?<=\d\d) ?\([1-9]\)|[¹²³*]|[ T]\d\d:\d\d:\d\d\S*", " ", heading)
    text = re.sub(r"(?<=\d) (?:\(?[mk]\)?|fy)$", "", without_money(text))
    for subjects in (("last_year",), ("this_year",), ("full_year", "forecast", "actual", "restated"), ("around_year",)):
        text = words.pattern(*subjects).sub(" ", text)
    return " ".join(re.sub(r"n ?- ?\d\b|[()]|/ shares.*| shares$", " ", text).split()).strip(" ,.:-/")


@lru_cache(maxsize=16_384)
def period(heading: str, order: Order = "dmy") -> Period | None:
    """Return the financial year that a heading names, or None. `order` settles a date such as 03/04/2025.

    Headings are such as 2025, FY25, 2026F, 2024/25, FY2025 (2024-25), Budget 2026, Dec 2025 or 31 March 2025 (EUR m).
    """
    if _NUMBER.fullmatch(heading) and not re.fullmatch(r"\d\d?\.\d\d?\.\d\d(?:\d\d)?|\d{4}\.\d\d\.\d\d", heading):
        is_year = re.fullmatch(r"(?:19|20)\d\d(?:\.0)?", heading)
        return Period(int(heading[:4]), None, None) if is_year else None
    if len(heading) > 90 or not re.search(r"\d\d", heading) or is_part_year(heading):
        return None
    forecast, text = marks_forecast(heading), _bare(heading)
    if twice := re.fullmatch(r"([^()]*\d[^()]*?)\s*\(([^()]*\d\d[^()]*)\)", heading):
        one, other = period(twice[1], order), period(twice[2], order)
        if one and other and one.year == other.year:
            return Period(one.year, one.end or other.end, one.forecast or other.forecast or forecast)
    if letter := re.fullmatch(r"(.*\d) ?([afebp])", text):
        text, forecast = letter[1], letter[2] != "a"
    if span := re.fullmatch(r"(?:fy ?)?((?:19|20)?\d\d) ?[/-] ?(\d\d|\d{4})", text):
        is_next = int(span[2]) % 100 == (int(span[1]) + 1) % 100
        if is_next and len(span[1]) == len(span[2]) == 2:
            return Period(2000 + int(span[2]), None, forecast)
        if not is_next and len(span[1]) == len(span[2]):
            return None
    if (match := _YEAR.fullmatch(text)) and not (match[3] and int(match[4]) != (int(match[3]) + 1) % 100):
        return Period(int(match[3]) + 1 if match[3] else int(match[2] or f"20{match[1]}"), None, forecast)
    if _NUMBER.fullmatch(text) and text.count(".") < 2:
        return None
    text = re.sub(r"^([a-z]{3,9})[-' .]+(\d\d)$", r"\1 20\2", text)
    text = re.sub(r"^(\d\d)/(\d{4})$", r"\2-\1", re.sub(r"^(\d{4})/(\d\d)$", r"\1-\2", text))
    day = _day(text, order)
    if not day and (days := dates_in(text, order)):
        rest = re.sub(r"^(?:[a-z]{3} '\d\d|fy ?\d+|\d{4}|\d\d?\.\d\d?\.)", "", _DATES.sub("", text))
        day = None if any(map(str.isalnum, rest)) else days[-1]
    return ending(day, forecast) if day else None


@lru_cache(maxsize=16_384)
def years_back(heading: str) -> int | None:
    """Return 0 for a heading such as 'Current year' or 'N', 1 for 'Vorjahr' or 'N-1', 2 for 'N-2', and else None."""
    if len(heading) > 70 or _NUMBER.fullmatch(heading):
        return None
    text = words.plain(heading).strip(" ()")
    if counted := re.search(r"(?<![a-z])n ?- ?([1-9])\b", text):
        back = int(counted[1])
    elif words.mentions(text, "last_year", "this_year"):
        back = int(words.mentions(text, "last_year"))
    else:
        return None
    return None if _bare(heading) else back


def year_end(text: str) -> tuple[int, int] | None:
    """Return the month and day in text such as 'Year ended 31 March', or None. Of two dates, the later counts."""
    if days := dates_in(text):
        return max(days).month, max(days).day
    text = words.plain(text)
    if numeric := re.fullmatch(r"(\d\d?)[./](\d\d?)\.?", text):
        day = _day(f"{numeric[1]}.{numeric[2]}.2024")
        return (day.month, day.day) if day else None
    matches = (match for pattern in _DAYS_AND_MONTHS for match in reversed(list(pattern.finditer(text))))
    day = next(filter(None, (_day(f"{match['day']} {match['month']} 2024") for match in matches)), None)
    return (day.month, day.day) if day else None


def gives_year_end(title: str) -> bool:
    """Tell whether a title's date is the year's last day: by words such as 'ended', or as a statement's month end."""
    if len(title) > 150 or words.mentions(title, "other_date") or not (day := year_end(title)):
        return False
    is_month_end = day[1] >= month_end(2025, day[0]).day
    return words.mentions(title, "year_end_title") or (is_month_end and words.mentions(title, "balance", "income"))


def titled_year(title: str) -> Period | None:
    """Return the year that a title such as 'Bilanz zum 31.12.2025' or 'Annual accounts 2025' is about, or None."""
    if len(title) > 150 or words.mentions(title, "other_date"):
        return None
    if days := dates_in(title):
        return ending(max(days))
    years = re.findall(r"(?<![\d.,])20\d\d(?:[/-](?:20)?\d\d)?(?![\d.,]?\d)", title)
    return period(years[0]) if len(years) == 1 else None


def only_titled_year(lines: Iterable[str]) -> int | None:
    """Return the one full year that the titles of statements name. Two years, or a month or a quarter, give None."""
    years = set()
    for line in lines:
        is_title = len(line) < 150 and (words.mentions(line, "balance", "income", "cash") or gives_year_end(line))
        if not is_title or not (titled := titled_year(line)):
            continue
        worded = re.search(r"[^\W\d]{3,}\.? \d{4}", line)
        names_month = not titled.end and worded and _day(worded[0])
        is_short = words.mentions(line, "part_year", "month") and not words.mentions(line, "full_year")
        if names_month or is_short or is_part_year(line) or marks_forecast(line):
            return None
        years.add(titled.year)
    return years.pop() if len(years) == 1 else None
