"""Discount factors bootstrapped from par rates, and the annuities of bullet and amortising loans."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from reportgen.finance.conventions import PaymentTerms

Schedule: TypeAlias = tuple[tuple[float, float], ...]
"""Repayments: years from now, and the share of the principal. The shares total 1, and the last is at maturity."""


def bullet(tenor: float) -> Schedule:
    return ((tenor, 1.0),)


def average_life(schedule: Schedule) -> float:
    return math.fsum(years * share for years, share in schedule)


class NoDiscountFactor(ValueError):
    """The par rates imply none above zero."""


@dataclass(frozen=True, slots=True, eq=False)
class DiscountCurve:
    """Log-linear between its points, and at the last zero rate beyond them."""

    times: Sequence[float]
    logs: Sequence[float]

    def factor(self, years: float) -> float:
        index = bisect_left(self.times, years)
        if index == len(self.times):
            return math.exp(self.logs[-1] * years / self.times[-1])
        start, known = (self.times[index - 1], self.logs[index - 1]) if index else (0, 0)
        return math.exp(known + (self.logs[index] - known) * (years - start) / (self.times[index] - start))

    def annuity(self, schedule: Schedule, terms: PaymentTerms) -> float:
        """The value of a rate of 1 a year. Periods count back from each repayment; a short first one is pro rata."""
        period, value = 1 / terms.frequency.per_year, 0.0
        for end, share in schedule:
            dates = (end - period * back for back in range(math.ceil(end / period - 1e-9)))
            value += share * math.fsum(min(period, years) * self.factor(years) for years in dates)
        return value * terms.accrual_days / 360

    def redemption(self, schedule: Schedule) -> float:
        return math.fsum(share * self.factor(years) for years, share in schedule)

    def par_rate(self, schedule: Schedule, terms: PaymentTerms) -> float:
        """In percent."""
        return 100 * (1 - self.redemption(schedule)) / self.annuity(schedule, terms)

    def ahead(self, start: float, tenor: float, premium: float = 0.0) -> "DiscountCurve":
        """The curve expected in `start` years, out to `tenor`.

        With no `premium` that is the forward curve. Else a zero yield holds so many percent for each year of its tenor,
        as a reward for waiting, which says nothing of future rates: the expected ones are 2 × premium × start lower.
        """
        times = [*(own - start for own in self.times if start + 1e-6 < own < start + tenor - 1e-6), tenor]
        return DiscountCurve(
            times,
            [math.log(self.factor(start + own) / self.factor(start)) + premium / 50 * start * own for own in times],
        )

    def times_by(self, other: "DiscountCurve", power: int) -> "DiscountCurve":
        """The product with another curve, or with -1 the quotient."""
        times = sorted({*self.times, *other.times})
        return DiscountCurve(times, [math.log(self.factor(own) * other.factor(own) ** power) for own in times])


def bootstrap(rates: Sequence[tuple[float, float, PaymentTerms]]) -> DiscountCurve:
    """From (tenor, par rate in percent, terms), the shortest first."""
    times: list[float] = []
    logs: list[float] = []
    curve = DiscountCurve(times, logs)
    for tenor, rate, terms in rates:
        times.append(tenor)
        logs.append(-rate / 100 * tenor)
        last: tuple[float, float] | None = None
        for _ in range(60):  # by secants: a loan at its par rate is worth 1
            guess, gap = logs[-1], rate / 100 * curve.annuity(bullet(tenor), terms) + curve.factor(tenor) - 1
            if abs(gap) < 1e-14:
                break
            slope = (gap - last[1]) / (guess - last[0]) if last and gap != last[1] else math.exp(guess)
            logs[-1], last = guess - max(min(gap / slope, 1), -1), (guess, gap)
        else:
            raise NoDiscountFactor(f"The rate at {tenor:g} years is too far above the shorter ones to be a par rate.")
    return curve
