"""Carrying a yield from its own date, rating, tenor and payment terms to the loan's."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.credit.notching import issue_rating
from reportgen.curves.curve import CurveHistory, Reading
from reportgen.finance.conventions import convert_rate
from reportgen.finance.debt import Seniority
from reportgen.loans.quotes import Bond
from reportgen.loans.terms import Loan
from reportgen.rules.method import Method
from reportgen.workings import Figure, derived, difference

ADJUSTMENTS = {
    "initial_swap": "Payment terms of the comparable",
    "valuation_date": "Valuation date",
    "rating": "Credit rating",
    "tenor": "Tenor",
    "final_swap": "Payment terms of the loan",
    "junior_tranche": "Junior tranche",
}
"""Each adjustment's key and name, in the order in which they are made."""


@dataclass(frozen=True, slots=True)
class Adjustment:
    """`amount` is `after` less `before`, such as two curve yields; or, without those, a premium."""

    amount: Figure
    before: Figure | None = None
    after: Figure | None = None

    @property
    def made(self) -> bool:
        return abs(self.amount.value) > 1e-9


@dataclass(frozen=True, slots=True)
class Adjusted:
    yield_: Figure
    adjustments: Mapping[str, Adjustment]
    adjusted_yield: Figure
    readings: tuple[Reading, ...]
    """The curve yields that went into it."""


@dataclass(frozen=True, slots=True)
class Comparable(Adjusted):
    bond: Bond


def _adjustment(key: str, before: Figure, after: Figure) -> Adjustment:
    return Adjustment(difference(f"Adjustment: {ADJUSTMENTS[key].lower()}", after, before), before, after)


def _total(label: str, yield_: Figure, adjustments: Mapping[str, Adjustment]) -> Figure:
    parts = {"unadjusted": yield_} | {key: adjustment.amount for key, adjustment in adjustments.items()}
    return Figure(label, math.fsum(part.value for part in parts.values()), " + ".join(parts), parts)


@dataclass(frozen=True, slots=True)
class JuniorTranche:
    share: Figure
    reading: Reading
    """The curve at the tranche's rating and the loan's tenor."""
    gap: Figure
    """What the tranche yields above the rest of the loan."""
    adjustment: Adjustment


def _junior(loan: Loan, share: Figure, curves: CurveHistory, target: Reading, method: Method) -> JuniorTranche:
    rating = max(issue_rating(loan.rating, Seniority.SUBORDINATED, method), loan.rating.raised(-1))
    reading = curves.latest(loan.valuation_date, rating).read(rating, loan.tenor)
    gap = difference("Premium of the junior tranche", reading.figure, target.figure)
    amount = derived("Adjustment: junior tranche", "share * gap", share=share, gap=gap)
    return JuniorTranche(share, reading, gap, Adjustment(amount))


class Adjuster:
    """Adjusts yields to one loan. Raises NoCurve where there is no curve for the loan itself."""

    def __init__(self, loan: Loan, curves: CurveHistory, method: Method) -> None:
        self.loan = loan
        self.curves = curves
        self.convention = method.conventions[curves.currency]
        self._today = curves.latest(loan.valuation_date, loan.rating)
        self.target = self._today.read(loan.rating, loan.tenor)
        self.junior = _junior(loan, loan.junior_share, curves, self.target, method) if loan.junior_share else None
        self._last = {"junior_tranche": self.junior.adjustment} if self.junior else {}

    def bond(self, bond: Bond) -> Comparable:
        own = self.curves.latest(bond.date, bond.rating).read(bond.rating, bond.tenor)
        today = self.curves.latest(self.loan.valuation_date, bond.rating)
        moved = own if today.date == own.date else today.read(bond.rating, bond.tenor)
        rated = moved if bond.rating == self.loan.rating else self._today.read(self.loan.rating, bond.tenor)
        steps = {
            "initial_swap": (bond.yield_, convert_rate(bond.yield_, bond.terms, self.convention)),
            "valuation_date": (own.figure, moved.figure),
            "rating": (moved.figure, rated.figure),
            "tenor": (rated.figure, self.target.figure),
        }
        adjustments = {key: _adjustment(key, *ends) for key, ends in steps.items()}
        adjustments["final_swap"] = self._to_loan_terms(_total("Yield so far", bond.yield_, adjustments))
        adjustments |= self._last
        adjusted = _total(f"Adjusted yield of {bond.id}", bond.yield_, adjustments)
        return Comparable(bond.yield_, adjustments, adjusted, (own, moved, rated, self.target), bond)

    def reading(self, reading: Reading) -> Adjusted:
        """A curve yield at the loan's own rating and tenor needs only the loan's payment terms."""
        adjustments = {"final_swap": self._to_loan_terms(reading.figure)} | self._last
        adjusted = _total(f"Adjusted yield on {reading.date}", reading.figure, adjustments)
        return Adjusted(reading.figure, adjustments, adjusted, (reading,))

    def _to_loan_terms(self, so_far: Figure) -> Adjustment:
        return _adjustment("final_swap", so_far, convert_rate(so_far, self.convention, self.loan.terms))
