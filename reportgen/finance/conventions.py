"""Payment frequencies, day counts, tenors, and the conversion of a rate between payment terms."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum
from functools import cache
from itertools import pairwise

from reportgen.core.figures import Fact, Figure

DAYS_A_YEAR = 365.25


class Frequency(StrEnum):
    ANNUAL = "annual"
    SEMIANNUAL = "semiannual"
    QUARTERLY = "quarterly"
    MONTHLY = "monthly"

    @property
    def per_year(self) -> int:
        return _PER_YEAR[self]


_PER_YEAR = dict(zip(Frequency, (1, 2, 4, 12), strict=True))


class DayCount(StrEnum):
    THIRTY_360 = "30/360"
    """The US (NASD) variant with its end-of-February rule: Excel's basis 0."""
    THIRTY_E_360 = "30E/360"
    ACT_360 = "ACT/360"
    ACT_365 = "ACT/365"
    ACT_ACT = "ACT/ACT"


@dataclass(frozen=True, slots=True)
class PaymentTerms:
    frequency: Frequency
    day_count: DayCount

    def __str__(self) -> str:
        return f"{self.frequency} {self.day_count}"

    @property
    def accrual_days(self) -> int:
        """360ths of the quoted rate that accrue in a year: only ACT/360 accrues more than the rate."""
        return 365 if self.day_count == "ACT/360" else 360

    def equivalent_to(self, other: "PaymentTerms") -> bool:
        return (self.frequency, self.accrual_days) == (other.frequency, other.accrual_days)


@cache
def _conversion(given: PaymentTerms, wanted: PaymentTerms) -> tuple[str, str]:
    """Its label and formula."""
    n, m = given.frequency.per_year, wanted.frequency.per_year
    scale = " * 365/360" if given.accrual_days == 365 else ""
    unscale = " * 360/365" if wanted.accrual_days == 365 else ""
    return f"Yield on {wanted} terms", f"100 * {m} * ((1 + rate / 100{scale} / {n}) ^ ({n} / {m}) - 1){unscale}"


def convert_rate(rate: Figure, given: PaymentTerms, wanted: PaymentTerms) -> Figure:
    """The rate, in percent, that has the same effective annual yield on other payment terms."""
    if given.equivalent_to(wanted):
        return rate
    n, m, (label, formula) = given.frequency.per_year, wanted.frequency.per_year, _conversion(given, wanted)
    growth = (1 + rate.value / 100 * given.accrual_days / 360 / n) ** (n / m)
    return Figure(label, 100 * m * (growth - 1) * 360 / wanted.accrual_days, formula, {"rate": rate})


def years_between(start: date, end: date) -> float:
    return (end - start).days / DAYS_A_YEAR


def tenor_between(start: Fact, end: Fact) -> Figure:
    assert isinstance(start.value, date) and isinstance(end.value, date)
    value = years_between(start.value, end.value)
    return Figure("Tenor", value, f"(end - start) / {DAYS_A_YEAR}", {"start": start, "end": end})


def add_years(day: date, years: float) -> date:
    """By the calendar for whole months, else by days."""
    months = round(years * 12)
    if abs(years * 12 - months) > 1e-9:
        return day + timedelta(round(years * DAYS_A_YEAR))
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def business_days_before(day: date, count: int) -> date:
    """Business days are Monday to Friday."""
    while count:
        day -= timedelta(1)
        count -= day.weekday() < 5
    return day


def due_dates(start: date, maturity: date, every: Frequency) -> list[date]:
    """Counted back from maturity, the earliest first. None falls in the first fortnight but the maturity."""
    count = (maturity.year - start.year + 1) * every.per_year
    days = (add_years(maturity, -back / every.per_year) for back in reversed(range(count)))
    return [day for day in days if (day - start).days > 15 or day == maturity]


def tax_years(start: date, end: date, year_start: date) -> list[tuple[date, date]]:
    """The span from `start` to `end`, cut where each year turns. `year_start` is the first day of any one of them."""
    turns = (add_years(year_start, own) for own in range(start.year - year_start.year, end.year - year_start.year + 1))
    return list(pairwise([start, *(own for own in turns if start < own < end), end]))


def accrual(start: date, end: date, day_count: DayCount) -> float:
    """The share of a year's interest that accrues. ACT/ACT is by calendar year, as ISDA has it."""
    if day_count in (DayCount.ACT_360, DayCount.ACT_365):
        return (end - start).days / (360 if day_count is DayCount.ACT_360 else 365)
    if day_count is DayCount.ACT_ACT:
        years = tax_years(start, end, date(start.year, 1, 1))
        return sum((closes - opens).days / (365 + calendar.isleap(opens.year)) for opens, closes in years)
    first, last = start.day, end.day
    if day_count is DayCount.THIRTY_360 and start.month == 2 and (start + timedelta(1)).day == 1:
        first, last = 30, 30 if end.month == 2 and (end + timedelta(1)).day == 1 else last
    last = min(last, 30) if first >= 30 or day_count is DayCount.THIRTY_E_360 else last
    return end.year - start.year + ((end.month - start.month) * 30 + last - min(first, 30)) / 360
