"""The analyses of a priced loan that an engagement asks for, and those that the memo always has."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.analyses.loans.compute.back_test import LEAST_TESTED, Score, Trial, back_test, score
from reportgen.analyses.loans.compute.movements import (
    Change,
    Interval,
    Sensitivity,
    ThroughTime,
    change_since,
    sensitivity,
    through_time,
)
from reportgen.analyses.loans.compute.safe_harbours import Harbour, SafeHarbourRequest, harbour
from reportgen.analyses.loans.compute.usual_terms import UsualTerms, usual_terms
from reportgen.core.figures import Figure
from reportgen.core.problems import refuse
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ratings import Rating
from reportgen.pricing.approaches import BondApproach
from reportgen.pricing.interest import Interest
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.wider_ranges import outside_bond_approach


@dataclass(frozen=True, slots=True)
class AnalysisOptions:
    year_start: date
    projection: Figure | None = None
    """The liquidity premium, where a base rate is to be projected."""
    periods: bool = False
    through_time: tuple[Interval, int] | None = None
    change: tuple[date, Rating | None, date | None] | None = None
    sensitivity: tuple[int, Sequence[Figure]] | None = None
    back_test: bool = False
    usual_terms: OutsideLoans | None = None
    harbours: Sequence[SafeHarbourRequest] = ()


@dataclass(frozen=True, slots=True)
class BackTest:
    approach: BondApproach
    trials: Sequence[Trial]
    overall: Score
    like_loan: Score | None
    """Of the bonds rated within a notch of the loan, where those are enough and are not all."""


@dataclass(frozen=True, slots=True)
class Study:
    interest: Interest
    periods: bool = False
    """Whether the report shows the interest of each period."""
    through_time: ThroughTime | None = None
    change: Change | None = None
    sensitivity: Sensitivity | None = None
    back_test: BackTest | None = None
    usual_terms: UsualTerms | None = None
    harbours: Sequence[Harbour] = ()


def tested(priced: PricedLoan) -> BackTest | None:
    """None where the table has too few bonds. Loans with the same search share the trials."""
    if (approach := outside_bond_approach(priced)) is None:
        return None
    loan, search, market = priced.loan, approach.search, priced.adjuster.market
    groups = tuple(own.key for own in loan.provisions.premiums if own.bonds)
    key = ("back-test", search.identity, market.curves, loan.valuation_date, loan.range_rule, groups)
    if key not in market.shared:
        market.shared[key] = back_test(
            search, market, loan.valuation_date, loan.range_rule, groups, loan.source("approaches.cns")
        )
    trials: list[Trial] = market.shared[key]
    near = [own for own in trials if abs(own.bond.rating.notch - loan.rating.notch) <= 1]
    overall = score(trials)
    return BackTest(approach, trials, overall, score(near) if len(near) < len(trials) else None) if overall else None


def study(priced: PricedLoan, wishes: AnalysisOptions, exchange: ExchangeRates) -> Study:
    loan, change = priced.loan, wishes.change
    if (wishes.change or wishes.sensitivity) and not priced.primary.adjuster.curves.of_credit:
        raise refuse(
            loan.source("analyses"), "'change' and 'sensitivity' need a primary approach on yield curves. Delete them."
        )
    test = tested(priced) if wishes.back_test else None
    if wishes.back_test and test is None:
        message = (
            f"A back-test needs the 'cns' approach, with {LEAST_TESTED} or more bonds of two to ten years that have "
            "comparables."
        )
        raise refuse(loan.source("analyses.back_test"), f"{message} Add bonds, or delete it.")
    return Study(
        interest=Interest(priced, wishes.year_start, wishes.projection),
        periods=wishes.periods,
        through_time=wishes.through_time and through_time(priced, *wishes.through_time),
        change=change and change_since(priced, change[0], change[1] or loan.rating, change[2] or loan.maturity),
        sensitivity=wishes.sensitivity and sensitivity(priced, *wishes.sensitivity),
        back_test=test,
        usual_terms=usual_terms(loan, wishes.usual_terms, priced.adjuster.market.method.flags.unusual)
        if wishes.usual_terms
        else None,
        harbours=[harbour(priced, own, exchange) for own in wishes.harbours],
    )
