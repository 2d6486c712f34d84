"""A rate card: a plain loan priced for each currency, rating and tenor."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ratings import Rating
from reportgen.findings import Found, Severity
from reportgen.loans.pricing import PricedLoan
from reportgen.wording import some, trimmed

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


def card_findings(card: RateCard, small_sample: int) -> Iterator[Found]:
    if card.gaps:
        message = (
            f"There is no rate for {some(map(name_of, card.gaps))}. For the first: {next(iter(card.gaps.values()))}"
        )
        yield "rate-card-gap", Severity.WARNING, message, "Or leave those off the card."
    thin = [
        key for key, own in card.cells.items() if own.primary.key == "cns" and own.primary.range.count < small_sample
    ]
    if thin:
        message = f"Under {small_sample} bonds give the rate for {some(map(name_of, thin))}."
        yield "rate-card-thin", Severity.WARNING, message, "Widen the screen or the export."
    columns = (
        [key for key in card.cells if key[::2] == (code, tenor)] for code in card.currencies for tenor in card.tenors
    )
    points = {key: own.conclusion.point.value for key, own in card.cells.items()}
    if odd := [worse for own in columns for better, worse in pairwise(own) if points[worse] < points[better]]:
        message = f"The rate is below that of the next better rating for {some(map(name_of, odd))}."
        yield "rate-card-reversed", Severity.WARNING, message, "Review the samples, or use the 'myca' approach."
