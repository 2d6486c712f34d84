"""A rate card: a plain loan priced for each currency, rating and tenor."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.formatting import trimmed
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ratings import Rating
from reportgen.pricing.priced_loan import PricedLoan

Place = tuple[str, Rating, float]
"""A currency, a rating and a tenor."""


def tenor_label(tenor: float) -> str:
    months = tenor * 12
    if tenor == round(tenor):
        return f"{round(tenor)}Y"
    return f"{round(months)}M" if abs(months - round(months)) < 1e-6 else f"{trimmed(tenor * 365.25, 0)}D"


def name_of(place: Place) -> str:
    return f"{place[0]} {place[1]} {tenor_label(place[2])}"


@dataclass(frozen=True, slots=True)
class RateCard:
    date: date
    terms: PaymentTerms
    currencies: Mapping[str, str | None]
    """Each, with the base rate of its margins."""
    ratings: list[Rating]
    tenors: list[float]
    cells: Mapping[Place, PricedLoan]
    gaps: Mapping[Place, str]
    """Where the data gives no rate, and why."""

    @property
    def loans(self) -> list[PricedLoan]:
        return list(self.cells.values())
