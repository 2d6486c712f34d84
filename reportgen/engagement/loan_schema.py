"""The `loans` block of engagement.yaml."""

from datetime import date
from typing import Annotated, Any, Literal

from pydantic import ValidationInfo, field_validator

from reportgen.engagement import values as v
from reportgen.engagement.model import Model, OneOrMore
from reportgen.finance.ranges import RangeRule
from reportgen.rules.method import Feature

_Feature = Annotated[Feature, *v.one_of(Feature)]
_RangeRule = Annotated[RangeRule, *v.one_of(RangeRule)]
_ConcludeOn = Annotated[Literal["primary", "common"], *v.one_of(["primary", "common"])]


class ScreenEntry(Model):
    """Changes to the screen for outside bonds. Bounds are included."""

    rating_notches: v.Count | None = None
    """How far a bond's rating may be from the loan's."""
    tenor_years: v.Years | None = None
    """How far a bond's tenor may be from the loan's."""
    tenor_share: v.Share | None = None
    """The same as a share of the loan's tenor. The wider of the two applies."""
    minimum_tenor: v.Years | None = None
    """The shortest tenor, unless the loan is shorter."""
    call_days: v.Count | None = None
    """A call that starts more than this many days before maturity rejects a bond."""
    floater_duration: v.Years | None = None
    """A duration under this, with over a year to run, marks a floating rate."""
    keep: Annotated[tuple[_Feature, ...], OneOrMore] = ()
    """Features to let through that the screen would reject."""


class OwnDebtEntry(Model):
    """The group's own third-party debt. It gets the hard exclusions alone, unless a screen is given."""

    comparables: v.FilePath
    """A path, or a name from `tables`."""
    screen: ScreenEntry | None = None
    """Changes to the default screen; or `none`, for the hard exclusions alone."""

    @field_validator("screen", mode="before")
    @classmethod
    def _none(cls, value: Any) -> Any:
        if isinstance(value, str) and value.strip().lower() != "none":
            raise ValueError("Write 'none', or the steps to change, such as {rating_notches: 2}.")
        return None if isinstance(value, str) else value


class OutsideBondsEntry(OwnDebtEntry):
    """Bonds of unrelated issuers."""

    screen: ScreenEntry | None = ScreenEntry.model_construct()
    """Changes to the default screen; or `none`, for the hard exclusions alone."""


class MarketCurvesEntry(Model):
    """The curve at the loan's rating and tenor, on recent dates."""

    dates: v.PositiveCount
    """How many curve dates to read, up to the valuation date."""


class Approaches(Model):
    """The approaches to apply. The first written is the primary one."""

    cns: OutsideBondsEntry | None = None
    """Outside bonds."""
    ics: OwnDebtEntry | None = None
    """The group's own debt."""
    myca: MarketCurvesEntry | None = None
    """Market yield curves."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        if value == {} or isinstance(value, str | list):
            raise ValueError("Name at least one approach, such as 'cns: {comparables: bonds.csv}'.")
        return {key: {} if own is None else own for key, own in value.items()}


class DebtEntry(Model):
    """Why the advance is debt. Answer yes or no; an answer left out is not reported."""

    interest_compulsory: v.Flag | None = None
    """Must interest be paid whatever the borrower earns?"""
    enforceable: v.Flag | None = None
    """Can the lender enforce payment of principal and interest?"""
    covenants: v.Flag | None = None
    """Does the agreement have financial covenants?"""
    equity_rights: v.Flag | None = None
    """Does the loan give votes, a share of profits, or a right to convert?"""
    booked_as_debt: v.Flag | None = None
    """Do both parties record it as a loan?"""
    could_borrow_outside: v.Flag | None = None
    """Could the borrower have raised the money from independent lenders?"""
    paid_on_time: v.Flag | None = None
    """Has every payment that has fallen due been made?"""
    repayment: v.Text | None = None
    """How the borrower will pay the interest and the principal."""
    conclusion: v.Text | None = None
    """Why it is debt all the same, where an answer points the other way."""


class FunctionsEntry(Model):
    """Who does what: lender, borrower, both, neither, or another entity's key."""

    assesses_credit: v.Party | None = None
    """Who assesses the borrower's credit."""
    decides_to_lend: v.Party | None = None
    """Who decides to lend, and on what terms."""
    raises_funds: v.Party | None = None
    """Who raises the money that is lent."""
    monitors: v.Party | None = None
    """Who monitors the loan and responds to risks."""
    decides_to_borrow: v.Party | None = None
    """Who establishes the need and decides to borrow."""


class RisksEntry(Model):
    """Who bears each risk: lender, borrower, both, neither, or another entity's key."""

    credit: v.Party | None = None
    """That the borrower does not pay."""
    funding: v.Party | None = None
    """That the money lent cannot be refinanced."""
    interest_rate: v.Party | None = None
    """That market rates move."""
    currency: v.Party | None = None
    """That exchange rates move."""


class AssetsEntry(Model):
    """What the lender puts at stake."""

    source_of_funds: v.Text | None = None
    """Where the money lent comes from."""
    lender_can_bear_loss: v.Flag | None = None
    """Has the lender the financial capacity to bear a default?"""


class ProceedsEntry(Model):
    """How the money changes the borrower's statements. What is neither repaid nor paid out is spent on assets."""

    repays: v.Amount | None = None
    """Debt in the statements that the loan repays, in the loan's currency."""
    repaid_rate: v.Rate | None = None
    """The rate on that debt. Default: the statements' interest over their debt."""
    pays_out: v.Amount | None = None
    """A dividend or a return of capital that the loan funds."""
    adds_ebitda: v.Amount | None = None
    """The yearly EBITDA of a business that the loan buys."""


class LoanEntry(Model):
    """A fixed-rate loan between two of the entities, repaid at maturity."""

    id: v.Text
    """A short name, unique in the engagement."""
    lender: v.EntityKey
    """The key or name of an entity."""
    borrower: v.EntityKey
    """The key or name of an entity."""
    currency: v.Currency
    """Its ISO code."""
    principal: v.Amount
    """Such as 100000000, 100,000,000 or 100m."""
    start: v.Date
    """The day on which the loan is advanced."""
    maturity: v.FutureDate
    """The day on which it is repaid."""
    valuation_date: v.Date | None = None
    """The day as of which it is priced. Default: two business days before the start."""
    rating: v.Rating = None
    """The rating of the loan itself. Default: the borrower's, notched for `seniority`."""
    rating_reason: v.Text | None = None
    """Why the loan's rating is not the borrower's."""
    rate: v.Rate | None = None
    """The rate under test, with its unit: 6.75% or 675bp."""
    frequency: v.Frequency
    """How often interest is paid."""
    day_count: v.DayCount
    """How interest accrues."""
    seniority: v.Seniority | None = None
    """Its rank: secured, senior or subordinated."""
    recovery: v.Share | None = None
    """What a lender could expect back after a default. Below BBB-, it sets the notching in place of the rank."""
    prior_debt: v.Share | None = None
    """The share of the borrower's debt that ranks ahead of the loan."""
    purpose: v.Text | None = None
    """What the money is for."""
    proceeds: ProceedsEntry = ProceedsEntry.model_construct()
    """How the money changes the borrower's statements."""
    range_rule: _RangeRule | None = None
    """How the range is drawn. Default: by the first jurisdiction."""
    conclude_on: _ConcludeOn = "primary"
    """The primary approach's range, or the range common to all the approaches."""
    curve_sector: v.Text | None = None
    """Which sector's curves to use. Default: the borrower's, else those with no sector."""
    approaches: Approaches
    """How the loan is benchmarked."""
    no_internal_comparables: v.Text | None = None
    """Why the group's own third-party debt gives no comparable, where `ics` is not used."""

    agreement: v.Text | None = None
    """The contract: its title and date."""
    debt: DebtEntry = DebtEntry.model_construct()
    """Why the advance is debt."""
    functions: FunctionsEntry = FunctionsEntry.model_construct()
    """Who does what."""
    assets: AssetsEntry = AssetsEntry.model_construct()
    """What the lender puts at stake."""
    risks: RisksEntry = RisksEntry.model_construct()
    """Who bears each risk."""
    taxed_normally: v.Flag | None = None
    """For Germany's transaction matrix: is the interest taxed under the ordinary rules?"""

    @field_validator("borrower")
    @classmethod
    def _two_parties(cls, borrower: str, info: ValidationInfo) -> str:
        if borrower == info.data.get("lender"):
            raise ValueError("The borrower is also the lender. Name another entity.")
        return borrower

    @field_validator("proceeds")
    @classmethod
    def _within_principal(cls, uses: ProceedsEntry, info: ValidationInfo) -> ProceedsEntry:
        if (uses.repays or 0) + (uses.pays_out or 0) > info.data.get("principal", float("inf")):
            raise ValueError("What the loan repays and pays out is more than its principal. Correct one of them.")
        if uses.repaid_rate is not None and uses.repays is None:
            raise ValueError("There is a 'repaid_rate', but no amount. Add 'repays'.")
        return uses

    @field_validator("maturity")
    @classmethod
    def _after_start(cls, maturity: date, info: ValidationInfo) -> date:
        if (start := info.data.get("start")) and maturity <= start:
            raise ValueError(f"The maturity, {maturity}, is not after the start, {start}. Correct one of them.")
        return maturity

    @field_validator("valuation_date")
    @classmethod
    def _before_maturity(cls, day: date, info: ValidationInfo) -> date:
        if (maturity := info.data.get("maturity")) and day >= maturity:
            raise ValueError(f"The valuation date, {day}, is not before the maturity. Correct one of them.")
        return day
