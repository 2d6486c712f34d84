"""A loan and the approaches asked for it: immutable terms, with no pricing in them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, TypeAlias

from reportgen.credit.notching import Rank, Step
from reportgen.curves.reference import ReferenceHistory
from reportgen.finance.conventions import PaymentTerms, tenor_between, years_between
from reportgen.finance.debt import Format, Purpose, Seniority
from reportgen.finance.discounting import Schedule, bullet
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated, Rating
from reportgen.finance.swaps import Basis
from reportgen.loans.conduct import Conduct
from reportgen.loans.outside import OutsideLoans
from reportgen.loans.provisions import Backing, Funding, OwnAdjustment, Predecessor, Provisions
from reportgen.loans.quotes import Measure, QuoteTable
from reportgen.rules.method import Screen
from reportgen.workings import Fact, Figure, Source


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
    """In place of the market's yield curves: a table of spreads, or the risk-free curve."""
    source: str = ""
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
    backing: Backing | None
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

    @property
    def rating(self) -> Rating:
        return self.rated.rating

    @property
    def seniority(self) -> Seniority | None:
        return self.rank.seniority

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
        return self.tenor_to("Maturity", self.maturity, "maturity")

    @property
    def instalments(self) -> list[tuple[date, float]]:
        """The repayments still to come, as shares of what is still owed."""
        due = [own for own in self.provisions.instalments if own[0] > self.priced_from] or [(self.maturity, 1.0)]
        owed = sum(share for _, share in due)
        return [(day, share / owed) for day, share in due]

    @property
    def schedule(self) -> Schedule:
        if not self.provisions.instalments:
            return bullet(years_between(self.priced_from, self.maturity))
        return tuple((years_between(self.priced_from, day), share) for day, share in self.instalments)

    @property
    def needs_yield_curves(self) -> bool:
        return any(not isinstance(own, CurveSearch) or own.curves is None for own in self.searches)
