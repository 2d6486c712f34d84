"""What every kind of transaction tells of itself, for the summary, the diagram, the terminal and the diff."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

from reportgen.core.figures import Figure, difference
from reportgen.core.formatting import rounded
from reportgen.finance.ranges import PointName, at_most
from reportgen.finance.ratings import Rating
from reportgen.pricing.terms import Entity


@dataclass(frozen=True, slots=True)
class Conclusion:
    """The arm's length range of a transaction's price, in percent, and whether the price under test lies in it."""

    low: Figure
    high: Figure
    point: Figure
    """The price to which one outside the range would be adjusted, such as the median."""
    within_range: bool | None
    """Whether the price under test is in the range. None where no price is under test."""
    excess: Figure | None
    """For a price outside the range, the price less the nearer end, in percentage points."""
    has_floor: bool = True
    """False where any price up to `high` passes."""

    def room(self, price: Figure) -> tuple[Figure, Figure]:
        """Return how far a price is above the low end and below the high end, in points; negative beyond an end."""
        above_low = difference("Price less the low end", price, self.low)
        return above_low, difference("High end less the price", self.high, price)

    @classmethod
    def testing(cls, price: Figure | None, low: Figure, high: Figure, point: Figure) -> "Conclusion":
        """Test a price against a range, all in percent. A price on either end is within the range."""
        if price is None:
            return cls(low, high, point, None, None)
        if at_most(low.value, price.value) and at_most(price.value, high.value):
            return cls(low, high, point, True, None)
        nearer = high if price.value > high.value else low
        return cls(low, high, point, False, difference("Distance from the range", price, nearer))


class Ends(Protocol):
    """Anything with the two ends of a range."""

    @property
    def low(self) -> Figure:
        """The low end, in percent."""

    @property
    def high(self) -> Figure:
        """The high end, in percent."""


def places_for(price: Figure | None, ranges: Sequence[Ends]) -> int:
    """Return how many decimals show a typed price as agreed, and any price on its side of each end of every range."""
    if price is None:
        return 2
    for places in range(2, 8):
        shown = rounded(price.value, places)
        if (price.source is None or shown == rounded(price.value, max(places, 5))) and all(
            (rounded(ends.low.value, places) <= shown) == at_most(ends.low.value, price.value)
            and (shown <= rounded(ends.high.value, places)) == at_most(price.value, ends.high.value)
            for ends in ranges
        ):
            return places
    return 8


class Price(StrEnum):
    """What is priced in a transaction. Each value is the word that the report uses."""

    RATE = "rate"
    MARGIN = "margin"
    FEE = "fee"
    SPREAD = "spread"
    YIELD = "yield"
    PRICE = "price"


class Noun(str):
    """A noun that knows its plural, so that a template can hand it to `plural_of` with nothing else."""

    plural: str

    def __new__(cls, singular: str, irregular_plural: str = "") -> "Noun":
        noun = super().__new__(cls, singular)
        noun.plural = irregular_plural or f"{singular}s"
        return noun


@dataclass(frozen=True, slots=True, kw_only=True)
class TransactionLabels:
    """The words by which the report speaks of one kind of transaction."""

    kind: str
    """Its name in results.json and in templates, such as 'metal-loan'."""
    noun: str
    """What one is called in a sentence, such as 'metal loan'."""
    provider: str
    """The role of the party that is paid, such as 'lender'."""
    recipient: str
    """The role of the party that pays, such as 'borrower'."""
    verb: str
    """What the provider does for the recipient, such as 'lends to'."""
    payment: str
    """What the recipient pays, such as 'Interest'."""
    family: str | None = None
    """The template that frames its section, where several kinds share one."""
    cover: tuple[str, str] = ("pricing of", "pricing of")
    """What follows "Arm's length" on the cover of a report on one such transaction, and on several."""
    irregular_plural: str = ""
    """The plural of `noun`, where adding an s does not give it."""
    has_plain_verb: bool = False
    """Whether `verb` reads well in a list with other kinds' verbs, as in 'who lends to or guarantees whom'."""

    def __post_init__(self) -> None:
        """Attach the plural to the noun."""
        object.__setattr__(self, "noun", Noun(self.noun, self.irregular_plural))

    @property
    def section(self) -> str:
        """The name of the template of such a transaction's section."""
        return self.family or self.kind

    def name(self, id_: str) -> str:
        """Return a transaction's name from its id, such as 'Loan L1'. An id that holds the noun stands alone."""
        return id_ if self.noun.split()[-1] in id_.lower().split() else f"{self.noun.capitalize()} {id_}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Overview:
    """The parties, amount and price of a transaction of any kind."""

    labels: TransactionLabels
    name: str
    provider: Entity
    recipient: Entity
    amount: float
    """The principal or the exposure, in units of `currency`."""
    currency: str
    rating: Rating | None
    price: Price
    tested: Figure | None
    """The price under test, in percent."""
    places: int
    """The decimals with which its prices are shown."""
    point_name: PointName
    """What the point of its range is, such as 'median'."""
    method: str
    agreement: str | None
    taxed_normally: bool | None
    base_rate: str | None = None
    """The base rate, where the price is a margin over one."""
    yearly: bool = True
    """False for a price that is paid once."""
    further_recipients: tuple[Entity, ...] = ()
    """The other recipients, where the provider serves several under one transaction."""
    concerns_recipients: bool = True
    """False where only the provider's country has an interest in the price, as with a financing company's spread."""
    relies_on_provider_rating: bool = False
    """Whether the provider's own rating moves the price, as a guarantor's does."""

    @property
    def recipients(self) -> tuple[Entity, ...]:
        """Every party that the provider serves."""
        return self.recipient, *self.further_recipients

    @property
    def parties(self) -> tuple[Entity, ...]:
        """The provider, and then every recipient."""
        return self.provider, *self.recipients

    @property
    def countries(self) -> set[str]:
        """The codes of the countries whose reports must show the transaction."""
        return {party.country for party in (self.parties if self.concerns_recipients else [self.provider])}


class Transaction(Protocol):
    """A priced transaction of any kind."""

    @property
    def id(self) -> str:
        """The transaction's short name, unique in the engagement."""

    @property
    def conclusion(self) -> Conclusion:
        """The transaction's range under the first jurisdiction's rule, and the test of its price."""

    @property
    def overview(self) -> Overview:
        """The transaction's parties, amount and price."""

    @property
    def fails_elsewhere(self) -> Sequence[str]:
        """The codes of the other countries under whose range rule its analysis found the price outside the range."""
