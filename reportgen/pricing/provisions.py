"""The terms of a loan beyond a plain bullet: immutable, with no pricing in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.core.figures import Figure
from reportgen.curves.curve import Curve
from reportgen.finance.debt import Seniority
from reportgen.finance.ratings import Rated
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.search.quotes import QuoteTable


@dataclass(frozen=True, slots=True)
class RateModel:
    volatility: Figure
    """Of the short rate, in percent a year."""
    mean_reversion: Figure
    """In percent a year."""
    source: str | None


@dataclass(frozen=True, slots=True)
class EarlyRight:
    """To prepay, or to demand repayment."""

    first: date
    notice: int
    """In days."""
    exercise: Literal["any time", "interest dates", "once"]
    penalties: Sequence[tuple[date, Figure]]
    """Each in percent of the principal, on repayment before its date. The earliest first."""

    @property
    def free(self) -> bool:
        return not any(penalty.value for _, penalty in self.penalties)


@dataclass(frozen=True, slots=True)
class Deferral:
    """A right to pay interest in kind, or late."""

    share: Figure | None
    """Of the interest, in percent. None for all of it."""
    until: date
    compounding: bool
    conditional: bool
    by_notch: bool
    premium: Figure | None
    """A stated one, or the house's. None where it is priced by a notch or from `sample`."""
    sample: OutsideLoans | None
    reason: str | None


@dataclass(frozen=True, slots=True)
class Conversion:
    holder: Literal["lender", "borrower"]
    at_market: bool
    priced_to: date | None
    """For a borrower's right: the maturity at which the loan is priced instead."""


@dataclass(frozen=True, slots=True)
class SovereignCurves:
    name: str
    curves: Mapping[str, Mapping[date, Curve]]
    """By country, in the loan's currency or else the one that both are given in."""
    over: str


@dataclass(frozen=True, slots=True)
class GroupPremium:
    """For the borrower's country or sector: stated, a sovereign spread, or else by regression on `bonds`."""

    key: Literal["country", "sector"]
    group: str
    amount: Figure | None
    source: str | None
    sovereigns: SovereignCurves | None
    bonds: QuoteTable | None


@dataclass(frozen=True, slots=True)
class OwnAdjustment:
    name: str
    amount: Figure
    reason: str


@dataclass(frozen=True, slots=True)
class RunningFee:
    key: Literal["commitment_fee", "facility_fee"]
    """On the undrawn amount, or on the whole limit."""
    rate: Figure | None
    sample: OutsideLoans | None
    blended: bool
    """Whether it is charged as part of the interest."""


@dataclass(frozen=True, slots=True)
class Provisions:
    instalments: Sequence[tuple[date, float]] = ()
    """Shares of the principal, the last at maturity. None at all for a bullet."""
    prepayment: EarlyRight | None = None
    on_demand: EarlyRight | None = None
    rate_model: RateModel | None = None
    deferral: Deferral | None = None
    conversion: Conversion | None = None
    premiums: Sequence[GroupPremium] = ()
    own: Sequence[OwnAdjustment] = ()
    fees: Sequence[RunningFee] = ()
    utilisation: Figure | None = None
    drawn_until: date | None = None
    upfront_fee: Figure | None = None
    issue_price: Figure | None = None
    forward_start: Figure | None = None
    """Where its rate is fixed ahead of its start: the liquidity premium, which may be nil."""
    lapsed: Sequence[str] = ()
    """The rights that ended before the valuation date, such as 'prepay'."""


@dataclass(frozen=True, slots=True)
class LoanGuarantee:
    """A guarantee of the loan by another company of the group."""

    guarantor: str
    name: str
    rated: Rated
    fee: Figure | None
    priced: bool
    """Whether the engagement prices it too."""


@dataclass(frozen=True, slots=True)
class Predecessor:
    """The loan that this one amends or refinances."""

    amended: bool
    id: str | None
    principal: float
    currency: str
    start: date | None
    maturity: date
    rate: float | None
    base_rate: str | None
    seniority: Seniority | None
    reason: str | None


@dataclass(frozen=True, slots=True)
class Funding:
    """The outside debt with which the lender funds the loan."""

    rate: Figure
    base_rate: str | None


@dataclass(frozen=True, slots=True)
class PricedAs:
    """For a bridge with its take-out loan, or a demand note: the maturity at which it is priced."""

    key: Literal["take_out", "demand_note"]
    maturity: date
    stated: bool
    """False for the house method's short term."""
    evidence: str | None
    """The id of the take-out loan, or the conduct that shows a note's term."""


@dataclass(frozen=True, slots=True)
class Upstream:
    """The liquidity of a lender that its borrower owns."""

    cash: Figure | None
    needs: Figure | None
    left: Figure | None
    reason: str | None
