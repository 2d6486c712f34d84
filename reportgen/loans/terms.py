"""A loan and the approaches asked for it: immutable terms, with no pricing in them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.credit.notching import Rank, Step
from reportgen.finance.conventions import PaymentTerms, tenor_between
from reportgen.finance.debt import Seniority
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated, Rating
from reportgen.loans.conduct import Conduct
from reportgen.loans.quotes import QuoteTable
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

    key: Literal["cns", "ics"]
    table: QuoteTable
    screen: Screen | None
    """None applies the hard exclusions alone."""


@dataclass(frozen=True, slots=True)
class CurveSearch:
    """The market curve at the loan's rating and tenor, on each of the last `dates` dates."""

    dates: int
    key: Literal["myca"] = "myca"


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
    notching: Step | None
    """From the borrower's rating to the loan's."""
    rate: Figure | None
    terms: PaymentTerms
    purpose: str | None
    range_rule: RangeRule
    conclude_on: Literal["primary", "common"]
    curve_sector: str | None
    searches: tuple[BondSearch | CurveSearch, ...]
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
    def tenor(self) -> Figure:
        """Years to maturity from the later of the start and the valuation date."""
        if self.valuation_date > self.start:
            start = Fact("Valuation date", self.valuation_date, self.source("valuation_date"))
        else:
            start = Fact("Start", self.start, self.source("start"))
        return tenor_between(start, Fact("Maturity", self.maturity, self.source("maturity")))
