"""Rights to repay or demand a loan early, on a one-factor Hull-White trinomial tree.

Interest accrues at every step, at the rate with the same effective yield, so a loan repaid early costs its price and
no accrued interest. QuantLib's callable bond has no notice period or amortisation; the tests compare the rest.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.finance.discounting import DiscountCurve, Schedule

Array = NDArray[np.float64]
_STEPS_A_YEAR, _FEWEST_STEPS, _MOST_STEPS = 48, 48, 600


@dataclass(frozen=True, slots=True)
class Right:
    """Repayment is possible at each of `dates`: years from now, and the price per 100."""

    dates: Sequence[tuple[float, float]]
    notice: float = 0.0
    """In years."""


def _root(function: Callable[[float], float], start: float) -> float:
    """Of a function that rises."""
    import QuantLib as ql

    solver = ql.Brent()
    solver.setMaxEvaluations(200)
    return float(solver.solve(function, 1e-10, start, 0.002))


class Tree:
    def __init__(self, curve: DiscountCurve, schedule: Schedule, volatility: float, reversion: float) -> None:
        """`volatility` of the short rate is in percent a year, and `reversion` is a share a year."""
        tenor = schedule[-1][0]
        # A whole number of steps to a month keeps monthly dates on the steps.
        months = max(round(tenor * 12), 1)
        self.steps = months * max(min(max(_STEPS_A_YEAR // 12, -(-_FEWEST_STEPS // months)), _MOST_STEPS // months), 1)
        self.dt = dt = tenor / self.steps
        pull = -math.expm1(-reversion * dt)
        variance = (volatility / 100) ** 2 * (-math.expm1(-2 * reversion * dt) / (2 * reversion) if reversion else dt)
        width = min(self.steps, math.ceil(6 * math.sqrt(self.steps / 3)) + 1) if volatility else 0
        levels = np.arange(-width, width + 1)
        mean = levels * (1 - pull)
        centre = np.clip(np.rint(mean), 1 - width, width - 1).astype(int) if width else levels
        off = np.clip(mean - centre, -0.8, 0.8)
        self._chances = np.array([1 / 6 + (off**2 - off) / 2, 2 / 3 - off**2, 1 / 6 + (off**2 + off) / 2])
        self._targets = np.clip(centre + width + np.array([[-1], [0], [1]]), 0, 2 * width)

        shape, prices = np.exp(-levels * math.sqrt(3 * variance) * dt), (levels == 0).astype(float)
        self._discounts = []
        for step in range(1, self.steps + 1):
            self._discounts.append(shape * curve.factor(step * dt) / (prices @ shape))
            prices = np.bincount(
                self._targets.ravel(), (self._chances * prices * self._discounts[-1]).ravel(), len(levels)
            )
        self._repaid = np.bincount(
            [self._step(years) for years, _ in schedule], [share for _, share in schedule], self.steps + 1
        )
        self._owed = 1 - np.cumsum(self._repaid)

    def _step(self, years: float) -> int:
        return min(max(round(years / self.dt), 1), self.steps)

    def _back(self, values: Array, step: int, interest: float, spread: float) -> Array:
        """From the values after the payments of the next step, to those after this one's."""
        due = self._owed[step] * interest + self._repaid[step + 1]
        expected = (self._chances * values[self._targets]).sum(axis=0)
        return np.asarray((expected + due) * self._discounts[step] * math.exp(-spread * self.dt))

    def _decisions(self, right: Right | None) -> dict[int, tuple[int, float]]:
        """For each step at which notice can be given: the step of repayment, and the price."""
        if right is None:
            return {}
        wait = round(right.notice / self.dt)
        repayments = ((self._step(years), price / 100) for years, price in right.dates)
        return {step - wait: (step, price) for step, price in repayments if wait < step < self.steps}

    def value(self, rate: float, call: Right | None = None, put: Right | None = None, spread: float = 0.0) -> float:
        """Per 1 of principal. `rate` and `spread` are compounded continuously, as shares."""
        interest, values = math.expm1(rate * self.dt), np.zeros(len(self._chances[0]))
        rights = ((self._decisions(call), np.minimum), (self._decisions(put), np.maximum))
        for step in reversed(range(self.steps)):
            values = self._back(values, step, interest, spread)
            for decisions, choose in rights:
                if step in decisions:
                    repayment, price = decisions[step]
                    ended = np.full(len(values), price * self._owed[repayment])
                    for earlier in reversed(range(step, repayment)):
                        ended = self._back(ended, earlier, interest, spread)
                    values = choose(values, ended)
        return float(values[len(values) // 2])

    def par_rate(self, per_year: int, call: Right | None = None, put: Right | None = None) -> float:
        """In percent, paid `per_year` times a year."""
        rate = _root(lambda own: self.value(own, call, put) - 1, 0.04)
        return 100 * per_year * math.expm1(rate / per_year)

    def stripped_yield(
        self, coupon: float, yield_: float, per_year: int, call: Right | None, put: Right | None
    ) -> float:
        """The yield that a bond would have without its options, at the spread to the curve that its price implies."""
        rate, quoted = (per_year * math.log1p(own / 100 / per_year) for own in (coupon, yield_))
        ends = np.arange(1, self.steps + 1) * self.dt
        flows = self._owed[:-1] * math.expm1(rate * self.dt) + self._repaid[1:]

        def price(at: float) -> float:
            return float(flows @ np.exp(-at * ends))

        spread = _root(lambda own: price(quoted) - self.value(rate, call, put, own), 0.0)
        plain = self.value(rate, spread=spread)
        return 100 * per_year * math.expm1(_root(lambda own: plain - price(own), quoted) / per_year)
