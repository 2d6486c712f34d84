"""The days that a trial balance's titles and headings name."""

import calendar
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.tables.statements import titles
from reportgen.tables.trial_balances.accounts import plain_words

_DAY = re.compile(
    r"(?<![\d.])(?P<iso>\d{4}-\d\d-\d\d)(?!\d)"
    r"|(?<![\d.])(?P<numeric>\d\d?[./-]\d\d?[./-](?:\d{4}|\d\d))(?!\d)"
    r"|\b(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?[ -]?(?:de )?(?P<month>[^\W\d_]{3,10})\.?,?[ -]?(?:de )?"
    r"(?P<year>\d{4}|\d\d)\b"
    r"|\b(?P<month_first>[^\W\d_]{3,10})\.? (?P<day_second>\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?P<year_last>\d{4}|\d\d)\b"
)
_MONTH_AND_YEAR = re.compile(r"\b([^\W\d_]{3,10})\.?[ /-]((?:19|20)\d\d)\b")
_YEAR = re.compile(r"(?<![\d.,])(?:(?:19|20)\d\d(?:[/-](?:20)?\d\d)?|FY ?\d\d)(?!\d)", re.IGNORECASE)
_PRINTED = re.compile(r"\b(?:print|generat|export|creat|run\b|gedruckt|erstellt|edit|imprim|impres)")
_AS_AT = re.compile(r"\b(?:as (?:at|of|on)|end(?:ed|ing)|to|through|bis|zum|per|stichtag|au|al|hasta)\b")
_WHOLE_YEAR = re.compile(r"\b(?:year|fye?|12 months|twelve months|exercice|ejercicio)\b|jahr")
_PART_YEAR = re.compile(r"\b(?:(?:[1-9]|1[01]|one|three|six|nine) months?|quarter|half year|q[1-3]|h1)\b")


@dataclass(frozen=True, slots=True, kw_only=True)
class Dating:
    """What a text says of the time that a column of balances covers."""

    year: int
    end: date | None = None
    """The day of the balances, where the text gives more than a year."""
    is_whole_year: bool | None = None
    """Whether the income accounts cover twelve months, or None where the text does not say."""
    text: str = ""


@cache
def _months() -> dict[str, int]:
    """Map the months' names, in full and short, in six languages to their numbers."""
    from babel.dates import get_month_names

    return {
        plain_words(name): month
        for language in ("it", "nl", "es", "fr", "de", "en")
        for names in (get_month_names("wide", locale=language), get_month_names("abbreviated", locale=language))
        for month, name in names.items()
    } | {"sept": 9}


def day_in(year: int, month: int, day: int = 31) -> date:
    """Return that day of a month, or the month's last if it has fewer."""
    return date(year, month, min(day, calendar.monthrange(year, month)[1]))


def _is_month_end(day: date) -> bool:
    """Tell whether a day is the last of its month."""
    return day == day_in(day.year, day.month)


def _readings(match: re.Match[str]) -> list[date]:
    """Return the days that a written date may mean: two for 01/04/2025, with the day first in the former."""
    if match["iso"]:
        year, month, day = map(int, match["iso"].split("-"))
        orders = [(month, day)]
    elif match["numeric"]:
        first, second, year = map(int, re.split(r"\D", match["numeric"]))
        orders = [(second, first)] if "." in match["numeric"] else [(second, first), (first, second)]
    else:
        year = int(match["year"] or match["year_last"])
        month = _months().get(plain_words(match["month"] or match["month_first"]), 0)
        orders = [(month, int(match["day"] or match["day_second"]))]
    days = []
    for month, day in orders:
        with suppress(ValueError):
            days.append(date(year + 2000 if year < 100 else year, month, day))
    return [day for day in dict.fromkeys(days) if 1950 <= day.year < 2200]


def dating(text: str) -> Dating | None:
    """Return the year, day or period that a heading, a title or a name gives, or None.

    Of two dates, the second is the day of the balances. A date that reads in two ways gives only its year.
    """
    words = plain_words(text)
    is_whole = False if _PART_YEAR.search(words) else True if _WHOLE_YEAR.search(words) else None
    if dates := [days for match in _DAY.finditer(text) if (days := _readings(match))]:
        ends = [day for day in dates[-1] if _is_month_end(day)] or dates[-1]
        if len(dates) > 1:
            is_whole = any(350 <= (end - start).days <= 380 for end in ends for start in dates[-2])
        return Dating(year=ends[0].year, end=ends[0] if len(ends) == 1 else None, is_whole_year=is_whole, text=text)
    months = [
        day_in(int(year), _months()[plain_words(name)])
        for name, year in _MONTH_AND_YEAR.findall(text)
        if plain_words(name) in _months()
    ]
    if months:
        is_whole = 320 <= (months[-1] - months[-2]).days <= 340 if len(months) > 1 else is_whole
        return Dating(year=months[-1].year, end=months[-1], is_whole_year=is_whole, text=text)
    for candidate in (text, *reversed(_YEAR.findall(text))):
        if period := titles.period(candidate) or titles.period(candidate[:4]):
            return Dating(year=period.year, end=period.end, is_whole_year=is_whole, text=text)
    return None


def title_dating(lines: Iterable[str]) -> Dating | None:
    """Return the best dating among titles: one that says 'as at', else a month's end, else a year.

    The day on which the file was printed is none.
    """
    ranked = []
    for line in (line for line in lines if not _PRINTED.search(plain_words(line))):
        if dated := dating(line):
            is_introduced = bool(_AS_AT.search(plain_words(line)))
            if is_introduced or (_is_month_end(dated.end) if dated.end else not _DAY.search(line)):
                ranked.append(((dated.end is None, not is_introduced), dated))
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None
