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
    """How often interest is paid."""

    ANNUAL = "annual"
    SEMIANNUAL = "semiannual"
    QUARTERLY = "quarterly"
    MONTHLY = "monthly"

    @property
    def per_year(self) -> int:
        """The number of payments in a year."""
        return _PER_YEAR[self]


_PER_YEAR = dict(zip(Frequency, (1, 2, 4, 12), strict=True))


class DayCount(StrEnum):
    """A convention for turning the days between two dates into a fraction of a year."""

    THIRTY_360 = "30/360"
    """The US (NASD) variant with its end-of-February rule: Excel's basis 0."""
    THIRTY_E_360 = "30E/360"
    ACT_360 = "ACT/360"
    ACT_365 = "ACT/365"
    ACT_ACT = "ACT/ACT"


@dataclass(frozen=True, slots=True)
class PaymentTerms:
    """The payment frequency and the day count on which a rate is quoted."""

    frequency: Frequency
    day_count: DayCount

    def __str__(self) -> str:
        """Return the terms as a report prints them, such as 'quarterly ACT/360'."""
        return f"{self.frequency} {self.day_count}"

    @property
    def accrual_days(self) -> int:
        """The 360ths of the quoted rate that accrue in a year: 365 under ACT/360, and 360 under any other day count."""
        return 365 if self.day_count == DayCount.ACT_360 else 360

    def equivalent_to(self, other: "PaymentTerms") -> bool:
        """Return whether a rate has the same effective annual yield on these terms as on the `other` terms."""
        return (self.frequency, self.accrual_days) == (other.frequency, other.accrual_days)


@cache
def _conversion_label_and_formula(from_terms: PaymentTerms, to_terms: PaymentTerms) -> tuple[str, str]:
    """Return the label and the spreadsheet formula that restate a `rate`, in percent, on other payment terms."""
    from_periods = from_terms.frequency.per_year
    to_periods = to_terms.frequency.per_year
    scale = " * 365/360" if from_terms.accrual_days == 365 else ""
    unscale = " * 360/365" if to_terms.accrual_days == 365 else ""
    growth = f"(1 + rate / 100{scale} / {from_periods}) ^ ({from_periods} / {to_periods})"
    return f"Yield on {to_terms} terms", f"100 * {to_periods} * ({growth} - 1){unscale}"


def convert_rate(rate: Figure, from_terms: PaymentTerms, to_terms: PaymentTerms) -> Figure:
    """Return the rate on `to_terms` with the same effective annual yield as `rate` on `from_terms`, both in percent."""
    if from_terms.equivalent_to(to_terms):
        return rate
    from_periods = from_terms.frequency.per_year
    to_periods = to_terms.frequency.per_year
    label, formula = _conversion_label_and_formula(from_terms, to_terms)
    growth = (1 + rate.value / 100 * from_terms.accrual_days / 360 / from_periods) ** (from_periods / to_periods)
    return Figure(label, 100 * to_periods * (growth - 1) * 360 / to_terms.accrual_days, formula, {"rate": rate})


def years_between(start: date, end: date) -> float:
    """Return the time from `start` to `end`, in years of 365.25 days."""
    return (end - start).days / DAYS_A_YEAR


def tenor_between(start: Fact, end: Fact) -> Figure:
    """Return the time between two dates, in years of 365.25 days, as a figure with its workings."""
    assert isinstance(start.value, date) and isinstance(end.value, date)
    value = years_between(start.value, end.value)
    return Figure("Tenor", value, f"(end - start) / {DAYS_A_YEAR}", {"start": start, "end": end})


def add_years(day: date, years: float) -> date:
    """Return the date `years` after `day`: by the calendar for whole months, else at 365.25 days a year."""
    months = round(years * 12)
    if abs(years * 12 - months) > 1e-9:
        return day + timedelta(round(years * DAYS_A_YEAR))
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def business_days_before(day: date, count: int) -> date:
    """Return the date `count` business days before `day`. Business days are Monday to Friday, with no holidays."""
    while count:
        day -= timedelta(1)
        count -= day.weekday() < 5
    return day


def due_dates(start: date, maturity: date, frequency: Frequency) -> list[date]:
    """Return the dates on which interest falls due, counted back from maturity, the earliest first.

    None but the maturity falls within 15 days of `start`.
    """
    count = (maturity.year - start.year + 1) * frequency.per_year
    days = (add_years(maturity, -periods_back / frequency.per_year) for periods_back in reversed(range(count)))
    return [day for day in days if (day - start).days > 15 or day == maturity]


def tax_years(start: date, end: date, year_start: date) -> list[tuple[date, date]]:
    """Split the span from `start` to `end` where each tax year turns, and return each part's start and end.

    `year_start` is the first day of any one tax year.
    """
    year_starts = (
        add_years(year_start, offset) for offset in range(start.year - year_start.year, end.year - year_start.year + 1)
    )
    return list(pairwise([start, *(day for day in year_starts if start < day < end), end]))


def accrual(start: date, end: date, day_count: DayCount) -> float:
    """Return the fraction of a year's interest that accrues from `start` to `end` under a day count.

    ACT/ACT is by calendar year, as ISDA has it.
    """
    if day_count in (DayCount.ACT_360, DayCount.ACT_365):
        return (end - start).days / (360 if day_count is DayCount.ACT_360 else 365)
    if day_count is DayCount.ACT_ACT:
        years = tax_years(start, end, date(start.year, 1, 1))
        return sum((closes - opens).days / (365 + calendar.isleap(opens.year)) for opens, closes in years)
    start_day, end_day = start.day, end.day
    if day_count is DayCount.THIRTY_360 and start.month == 2 and (start + timedelta(1)).day == 1:
        start_day = 30
        if end.month == 2 and (end + timedelta(1)).day == 1:
            end_day = 30
    end_day = min(end_day, 30) if start_day >= 30 or day_count is DayCount.THIRTY_E_360 else end_day
    return end.year - start.year + ((end.month - start.month) * 30 + end_day - min(start_day, 30)) / 360
