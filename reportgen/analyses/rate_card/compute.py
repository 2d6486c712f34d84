"""A rate card: a plain loan priced for each currency, rating and tenor."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.formatting import trimmed
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ratings import Rating
from reportgen.pricing.priced_loan import PricedLoan

Place = tuple[str, Rating, float]
"""The key of one rate in the card: a currency, a rating, and a tenor in years."""


def tenor_label(tenor: float) -> str:
    """Write a tenor in years as whole years, whole months or else days: '5Y', '18M' or '7D'."""
    months = tenor * 12
    if tenor == round(tenor):
        return f"{round(tenor)}Y"
    return f"{round(months)}M" if abs(months - round(months)) < 1e-6 else f"{trimmed(tenor * 365.25, 0)}D"


def name_of(place: Place) -> str:
    """Return the name of one rate in the card, such as 'USD BBB 5Y'."""
    currency, rating, tenor = place
    return f"{currency} {rating} {tenor_label(tenor)}"


@dataclass(frozen=True, slots=True)
class RateCard:
    """The arm's length rates on one date for each currency, rating and tenor."""

    date: date
    terms: PaymentTerms
    currencies: Mapping[str, str | None]
    """Each currency, with the base rate of its margins, or None where its rates are fixed."""
    ratings: list[Rating]
    tenors: list[float]
    """The tenors, in years."""
    cells: Mapping[Place, PricedLoan]
    gaps: Mapping[Place, str]
    """The reason for each rate that the data cannot give."""

    @property
    def loans(self) -> list[PricedLoan]:
        """The priced loan behind each rate in the card."""
        return list(self.cells.values())
