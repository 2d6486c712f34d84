"""A guarantee and the approaches asked for it: immutable terms, with no pricing in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from typing import TypeAlias

from reportgen.analyses.guarantees.compute.exposure import Exposure
from reportgen.core.figures import Figure, Source
from reportgen.credit.notching import Step
from reportgen.curves.curve import CurveHistory
from reportgen.finance.conventions import add_years
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.discounting import DiscountCurve, average_life
from reportgen.finance.ratings import Rated, Rating
from reportgen.pricing.provisions import Provisions
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.search.quotes import QuoteTable
from reportgen.pricing.terms import BondSearch, Entity, Loan

NAMES = {
    "cup": ("Comparable guarantees", "comparable uncontrolled price"),
    "myca": ("Market yield curves", "yield approach"),
    "cns": ("Third-party bonds", "yield approach"),
    "fitted_curves": ("Fitted yield curves", "yield approach"),
    "price_grid": ("Bank pricing grids", "yield approach"),
    "junior_debt": ("Junior and senior debt", "yield approach"),
    "cds": ("Credit default swaps", "yield approach"),
    "letter_of_credit": ("Letters of credit", "comparable uncontrolled price"),
    "insurance": ("Expected loss", "cost approach, by valuation of expected loss"),
    "capital_support": ("Capital support", "capital support method"),
}
"""Each approach's key, its name, and what the OECD Guidelines call its method."""


class Covers(StrEnum):
    LOAN = "loan"
    REVOLVER = "revolver"
    COLLATERAL = "collateral"
    DERIVATIVE = "derivative"
    LEASE = "lease"
    PAPER = "paper programme"
    PERFORMANCE = "performance"


BORROWINGS = (Covers.LOAN, Covers.REVOLVER, Covers.PAPER)


@dataclass(frozen=True, slots=True)
class Curves:
    """The gap between two ratings' curves on each of the last `dates` dates."""

    key: str
    dates: int
    fitted: CurveHistory | None = None


@dataclass(frozen=True, slots=True)
class Grid:
    """A credit agreement's margin, or its fee on letters of credit, by the borrower's rating."""

    id: str
    issuer: str | None
    date: date | None
    margins: Mapping[Rating, Figure]


@dataclass(frozen=True, slots=True)
class Grids:
    key: str
    name: str
    provider: str | None
    grids: Sequence[Grid]


@dataclass(frozen=True, slots=True)
class SwapQuotes:
    """One company's credit default swap spreads on one date, by tenor."""

    issuer: str
    date: date | None
    rating: Rating | None
    spreads: Mapping[float, Figure]


@dataclass(frozen=True, slots=True)
class DefaultSwaps:
    name: str
    provider: str | None
    quotes: Sequence[SwapQuotes]
    key = "cds"


@dataclass(frozen=True, slots=True)
class JuniorDebt:
    table: QuoteTable
    key = "junior_debt"


@dataclass(frozen=True, slots=True)
class Comparables:
    table: OutsideLoans
    key = "cup"


@dataclass(frozen=True, slots=True)
class Sourced:
    """An input with how it was found: `way` is a word, and `source` the user's own."""

    figure: Figure
    way: str
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Discount:
    """A flat rate, or a curve with its name and the quotes behind it."""

    rate: Figure | None
    curve: DiscountCurve | None = None
    name: str = ""
    quotes: tuple[Figure, ...] = ()


@dataclass(frozen=True, slots=True)
class Insurance:
    rates: DefaultRates | None
    """None for risk-neutral probabilities, which come from the yield curves."""
    from_matrix: bool
    recovery: Sourced
    discount: Discount
    equity_return: Sourced | None
    mark_up: bool
    key = "insurance"


@dataclass(frozen=True, slots=True)
class CapitalSupport:
    equity: Sourced
    equity_return: Sourced
    key = "capital_support"


FeeApproachRequest: TypeAlias = (
    Curves | BondSearch | Grids | DefaultSwaps | JuniorDebt | Comparables | Insurance | CapitalSupport
)


@dataclass(frozen=True, slots=True)
class Means:
    """What the guarantor could pay from."""

    statement: str | None
    year: str | None = None
    currency: str | None = None
    equity: Figure | None = None
    share: Figure | None = None
    """The most that it stands to pay, in percent of that equity."""


@dataclass(frozen=True, slots=True)
class Guarantee:
    id: str
    guarantor: Entity
    debt: Loan
    """What is guaranteed, as a plain loan at the rating that it would have without the guarantee."""
    covers: Covers
    creditor: str | None
    loan_id: str | None
    """Of the engagement's loan that it covers."""
    loan_priced_as_guaranteed: bool
    exposure: Exposure
    guaranteed: Rated
    ladder: Sequence[Step]
    """From the borrower's stand-alone rating, where that is known, to the debt's own."""
    fee: Figure | None
    binding: bool | None
    mutual: bool
    joint_default: str | None
    unaided: Sourced | None
    """The most that the borrower could have raised without the guarantee."""
    means: Means
    split: Figure | None
    """The guarantor's share of the benefit, in percent."""
    split_reason: str | None
    discount_rate: Figure | None
    """For the fee as one sum."""
    requests: Sequence[FeeApproachRequest]

    @property
    def borrower(self) -> Entity:
        return self.debt.borrower

    @property
    def gap(self) -> int:
        """The notches by which it raises the debt's rating. Negative where the guarantor is the weaker."""
        return self.debt.rating.notch - self.guaranteed.rating.notch

    @property
    def straddles(self) -> bool:
        """Whether the two ratings lie on either side of investment grade."""
        return self.debt.rating.speculative != self.guaranteed.rating.speculative

    @property
    def as_bullet(self) -> Loan:
        """Where the exposure falls, a debt that runs for its average life."""
        debt = self.debt
        if len(debt.schedule) == 1:
            return debt
        return replace(debt, maturity=add_years(debt.priced_from, average_life(debt.schedule)), provisions=Provisions())

    def source(self, key: str) -> Source:
        return self.debt.source(key)
