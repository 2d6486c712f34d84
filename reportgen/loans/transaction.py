"""What every kind of transaction tells of itself, for the summary, the diagram, the terminal and the diff."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from reportgen.finance.ranges import at_most
from reportgen.finance.ratings import Rating
from reportgen.loans.terms import Entity
from reportgen.wording import rounded
from reportgen.workings import Figure, difference


@dataclass(frozen=True, slots=True)
class Conclusion:
    low: Figure
    high: Figure
    point: Figure
    within_range: bool | None
    """None where no price is under test."""
    excess: Figure | None
    """For a price outside the range, the price less the nearer end."""
    has_floor: bool = True
    """False where any price up to `high` passes."""

    def room(self, price: Figure) -> tuple[Figure, Figure]:
        """How far a price is above the low end, and below the high end. Negative beyond that end."""
        return difference("Price less the low end", price, self.low), difference(
            "High end less the price", self.high, price
        )

    @classmethod
    def testing(cls, price: Figure | None, low: Figure, high: Figure, point: Figure) -> "Conclusion":
        if price is None:
            return cls(low, high, point, None, None)
        if at_most(low.value, price.value) and at_most(price.value, high.value):
            return cls(low, high, point, True, None)
        nearer = high if price.value > high.value else low
        return cls(low, high, point, False, difference("Distance from the range", price, nearer))


class Ends(Protocol):
    @property
    def low(self) -> Figure: ...

    @property
    def high(self) -> Figure: ...


def places_for(price: Figure | None, ranges: Sequence[Ends]) -> int:
    """Decimals enough to show a typed price as agreed, and any price on its side of each end of every range."""
    if price is None:
        return 2
    for places in range(2, 8):
        shown = rounded(price.value, places)
        if (price.source is None or shown == rounded(price.value, max(places, 5))) and all(
            (rounded(own.low.value, places) <= shown) == at_most(own.low.value, price.value)
            and (shown <= rounded(own.high.value, places)) == at_most(price.value, own.high.value)
            for own in ranges
        ):
            return places
    return 8


@dataclass(frozen=True, slots=True)
class Words:
    """How one kind of transaction is spoken of."""

    kind: str
    noun: str
    provider: str
    recipient: str
    verb: str
    payment: str
    family: str | None = None
    """Where several kinds share the frame of their sections."""

    @property
    def section(self) -> str:
        """The name of its template."""
        return self.family or self.kind

    def name(self, id_: str) -> str:
        """Such as 'Loan L1'."""
        return id_ if self.noun.split()[-1] in id_.lower().split() else f"{self.noun.capitalize()} {id_}"


@dataclass(frozen=True, slots=True)
class Overview:
    words: Words
    name: str
    provider: Entity
    recipient: Entity
    amount: float
    currency: str
    rating: Rating | None
    price: str
    """What is priced, such as rate, margin or fee."""
    tested: Figure | None
    places: int
    point_name: str
    method: str
    agreement: str | None
    taxed_normally: bool | None
    over: str | None = None
    """The base rate of a margin."""
    yearly: bool = True
    """False for a price that is paid once."""


class Transaction(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def conclusion(self) -> Conclusion: ...

    @property
    def overview(self) -> Overview: ...
