"""A loan and the approaches asked for it: immutable terms, with no pricing in them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, TypeAlias

from reportgen.core.figures import Fact, Figure, Source, derived
from reportgen.credit.notching import Rank, Step
from reportgen.curves.reference import ReferenceHistory
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, tenor_between, years_between
from reportgen.finance.debt import Format, Purpose, Seniority
from reportgen.finance.discounting import Schedule, bullet
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated, Rating
from reportgen.finance.swaps import Basis
from reportgen.pricing.conduct import Conduct
from reportgen.pricing.provisions import (
    Funding,
    LoanGuarantee,
    OwnAdjustment,
    Predecessor,
    PricedAs,
    Provisions,
    Upstream,
)
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.search.quotes import Measure, QuoteTable
from reportgen.rules.method import Screen


@dataclass(frozen=True, slots=True)
class Entity:
    key: str
    name: str
    country: str
    sector: str | None
    financial: bool
    rating: Rating | None
    rating_source: str | None
    business: str | None
    owner: str | None


def owns(owner: Entity, owned: Entity, group: Mapping[str, Entity]) -> bool:
    seen = {owned.key}
    while owned.owner and owned.owner not in seen:
        seen.add(owned.owner)
        owned = group[owned.owner]
    return owner.key in seen


def rules_between(
    parties: tuple[Entity, Entity], group: Mapping[str, Entity], rules: Mapping[str, RangeRule]
) -> dict[str, RangeRule]:
    """The first jurisdiction's, and every other's but for one that is there for other companies of the group."""
    others = {own.country for own in group.values()} - {own.country for own in parties}
    return {code: own for index, (code, own) in enumerate(rules.items()) if not (index and code in others)}


@dataclass(frozen=True, slots=True)
class BondSearch:
    """Outside bonds (`cns`) or the group's own third-party debt (`ics`)."""

    key: str
    table: QuoteTable
    screen: Screen | None
    """None applies the hard exclusions alone."""
    measure: Measure = "maturity"
    strips_options: bool = False
    multiplicative: bool = False
    accept: Mapping[str, str] = field(default_factory=dict)
    """Bonds taken whatever the screen says, each with the reason; `reject` likewise."""
    reject: Mapping[str, str] = field(default_factory=dict)

    @property
    def identity(self) -> tuple[object, ...]:
        """Two searches with the same find the same bonds, and adjust them alike."""
        manual = tuple(self.accept), tuple(self.reject.items())
        return self.table, self.screen, self.measure, self.strips_options, self.multiplicative, manual


@dataclass(frozen=True, slots=True)
class CurveSearch:
    """A curve at the loan's rating and tenor, on each of the last `dates` dates."""

    dates: int
    key: str = "myca"
    curves: ReferenceHistory | None = None
    """In place of the market's yield curves: a table of spreads, the risk-free curve, or the lender's cost."""
    source: str = ""
    """The table of spreads, or where the parts of a cost of funds come from."""
    premiums: Sequence[OwnAdjustment] = ()


@dataclass(frozen=True, slots=True)
class LienSearch:
    """The borrower's own first-lien rate, plus what junior loans pay over senior ones elsewhere."""

    senior: BondSearch
    pairs: OutsideLoans
    key: str = "first_lien"


Search: TypeAlias = BondSearch | CurveSearch | LienSearch


@dataclass(frozen=True, slots=True)
class Loan:
    id: str
    lender: Entity
    borrower: Entity
    currency: str
    principal: float
    start: date
    maturity: date
    valuation_date: date
    rated: Rated
    rating_stated: bool
    """False where the rating follows from the borrower's."""
    rating_reason: str | None
    rank: Rank
    steps: Sequence[Step]
    """From the borrower's rating to the loan's."""
    rate: Figure | None
    """Under test: the fixed rate, or the margin over `base_rate`."""
    base_rate: str | None
    terms: PaymentTerms
    format: Format
    provisions: Provisions
    backing: LoanGuarantee | None
    replaces: Predecessor | None
    funding: Funding | None
    purpose: str | None
    purpose_type: Purpose | None
    range_rule: RangeRule
    conclude_on: Literal["primary", "common"]
    curve_sector: str | None
    searches: tuple[Search, ...]
    """The first is the primary approach."""
    no_internal_comparables: str | None
    conduct: Conduct
    source: Callable[[str], Source]
    """Where a key of this loan was written, such as `maturity` or `approaches.cns`."""
    junior_share: Figure | None = None
    """The part of it, from 0 to 1, that is priced as a junior tranche."""
    title: str | None = None
    """For a loan that stands for something else: what the report calls it."""
    priced_as: PricedAs | None = None
    upstream: Upstream | None = None

    @property
    def rating(self) -> Rating:
        return self.rated.rating

    @property
    def seniority(self) -> Seniority | None:
        return self.rank.seniority

    @property
    def unsecured_from_owner(self) -> bool:
        return self.borrower.owner == self.lender.key and self.seniority is Seniority.SENIOR

    @property
    def basis(self) -> Basis:
        return Basis(self.currency, self.terms, self.base_rate is not None, self.base_rate)

    @property
    def priced_from(self) -> date:
        return max(self.start, self.valuation_date)

    def tenor_to(self, label: str, day: date, key: str) -> Figure:
        """Years from the later of the start and the valuation date."""
        running = self.valuation_date > self.start
        start = Fact(
            "Valuation date" if running else "Start",
            self.priced_from,
            self.source("valuation_date" if running else "start"),
        )
        return tenor_between(start, Fact(label, day, self.source(key)))

    @property
    def tenor(self) -> Figure:
        """At which it is priced."""
        if own := self.priced_as:
            return self.tenor_to("Maturity priced", own.maturity, own.key)
        return self.tenor_to("Maturity", self.maturity, "maturity")

    @property
    def instalments(self) -> list[tuple[date, float]]:
        """The repayments still to come, as shares of what is still owed."""
        due = [own for own in self.provisions.instalments if own[0] > self.priced_from] or [(self.maturity, 1.0)]
        owed = sum(share for _, share in due)
        return [(day, share / owed) for day, share in due]

    @property
    def outstanding(self) -> Figure:
        """After the instalments that fell due by the valuation date."""
        principal = Figure("Principal", self.principal, source=self.source("principal"))
        repaid = sum(share for day, share in self.provisions.instalments if day <= self.priced_from)
        return (
            derived("Principal outstanding", f"principal * {1 - repaid!r}", principal=principal)
            if repaid
            else principal
        )

    @property
    def at_call(self) -> bool:
        """Whether the lender can demand repayment at any time from the day on which it is priced."""
        right = self.provisions.on_demand
        if self.priced_as and self.priced_as.key == "demand_note":
            return True
        return right is not None and right.exercise == "any time" and right.first <= self.priced_from

    @property
    def schedule(self) -> Schedule:
        if not self.provisions.instalments:
            return bullet(years_between(self.priced_from, self.priced_as.maturity if self.priced_as else self.maturity))
        return tuple((years_between(self.priced_from, day), share) for day, share in self.instalments)

    @property
    def needs_yield_curves(self) -> bool:
        return any(not isinstance(own, CurveSearch) or own.curves is None for own in self.searches)


def plain_loan(
    id_: str,
    title: str,
    parties: tuple[Entity, Entity],
    currency: str,
    principal: float,
    dates: tuple[date, date, date],
    rated: Rated,
    range_rule: RangeRule,
    source: Callable[[str], Source],
) -> Loan:
    """A bullet that stands for some other obligation. `dates` are its start, maturity and valuation date."""
    return Loan(
        id_,
        *parties,
        currency,
        principal,
        *dates,
        rated,
        rating_stated=False,
        rating_reason=None,
        rank=Rank(None),
        steps=(),
        rate=None,
        base_rate=None,
        terms=PaymentTerms(Frequency.ANNUAL, DayCount.ACT_365),
        format=Format.TERM_LOAN,
        provisions=Provisions(),
        backing=None,
        replaces=None,
        funding=None,
        purpose=None,
        purpose_type=None,
        range_rule=range_rule,
        conclude_on="primary",
        curve_sector=None,
        searches=(),
        no_internal_comparables=None,
        conduct=Conduct(
            agreement=None,
            signs={},
            repayment=None,
            debt_conclusion=None,
            functions={},
            risks={},
            source_of_funds=None,
            lender_can_bear_loss=None,
            taxed_normally=None,
        ),
        source=source,
        title=title,
    )
