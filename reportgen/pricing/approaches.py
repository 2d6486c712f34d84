"""The approaches to a loan's rate: outside bonds, the group's own debt, curves, and build-ups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.figures import Figure, derived, difference
from reportgen.core.formatting import counted, listing
from reportgen.core.problems import refuse
from reportgen.finance.debt import Seniority
from reportgen.finance.ranges import Range, RangeRule, SampleTooSmall, arms_length_range
from reportgen.pricing.adjustments.adjuster import Adjuster
from reportgen.pricing.adjustments.adjustment import NAMES as ADJUSTMENTS
from reportgen.pricing.adjustments.adjustment import Adjusted, Adjustment, Comparable, summed
from reportgen.pricing.adjustments.premiums import own_adjustments
from reportgen.pricing.adjustments.regression import MeanGap, mean_gap
from reportgen.pricing.search.bond_search import Wanted, find_bonds
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.outside_loans import Selection
from reportgen.pricing.search.quotes import Bond
from reportgen.pricing.search.screening import issuer_key
from reportgen.pricing.search.widening import wider_searches
from reportgen.pricing.terms import BondSearch, CurveSearch, LienSearch, Loan, Search
from reportgen.rules.jurisdiction import indian_small_sample

NAMES = {
    "cns": "Third-party bonds",
    "ics": "Internal comparables",
    "myca": "Market yield curves",
    "spread_table": "Tabulated spreads",
    "risk_free": "Risk-free rates",
    "cost_of_funds": "Funding costs",
    "first_lien": "Junior loan premiums",
}
_POINTS = ("spread_table", "risk_free", "cost_of_funds")
_FENCE = 3
"""An outlier lies this many interquartile ranges beyond a quartile: Tukey's outer fence."""


@dataclass(frozen=True, slots=True, eq=False)
class Approach:
    key: str
    range: Range
    sample: Sequence[Adjusted]
    adjuster: Adjuster

    @property
    def name(self) -> str:
        return NAMES[self.key]

    @property
    def adjustments_made(self) -> list[str]:
        return [key for key in self.sample[0].adjustments if any(row.adjustments[key].made for row in self.sample)]

    @property
    def is_point(self) -> bool:
        """Whether it gives one rate by construction, and so has no part in a common range."""
        return self.key in _POINTS and len(self.sample) == 1


@dataclass(frozen=True, slots=True, eq=False)
class BondApproach(Approach):
    sample: Sequence[Comparable]
    search: BondSearch
    funnel: Funnel

    @property
    def outliers(self) -> list[Comparable]:
        lower, upper = np.quantile([row.adjusted_yield.value for row in self.sample], [0.25, 0.75])
        reach = _FENCE * (upper - lower)
        return [row for row in self.sample if reach and not lower - reach <= row.adjusted_yield.value <= upper + reach]

    @property
    def premium(self) -> MeanGap:
        """How far the sample lies above the curve, on the loan's terms."""
        curve = self.adjuster.reading(self.adjuster.target, {}).adjusted_yield
        gaps = [
            (issuer_key(row.bond), difference(f"{row.id} over the curve", row.adjusted_yield, curve))
            for row in self.sample
        ]
        return mean_gap("Premium of the sample over the curve", gaps)


@dataclass(frozen=True, slots=True, eq=False)
class CurveApproach(Approach):
    search: CurveSearch


@dataclass(frozen=True, slots=True, eq=False)
class LienApproach(Approach):
    senior: Sequence[Comparable]
    """The borrower's first-lien debt, carried to the loan's date and tenor at its own rating."""
    pairs: Selection


def range_of(sample: Sequence[Adjusted], rule: RangeRule, loan: Loan, key: str) -> Range:
    if len(sample) == 1 and rule is RangeRule.EXCLUSIVE and key in _POINTS:
        rule = RangeRule.INCLUSIVE
    try:
        return arms_length_range([row.adjusted_yield for row in sample], rule, indian_small_sample())
    except SampleTooSmall as error:
        raise refuse(loan.source(f"approaches.{key}"), f"{error} Add data, or set another range_rule.") from None


def wanted_by(loan: Loan) -> Wanted:
    return Wanted(loan.valuation_date, loan.rating, loan.tenor.value, loan.borrower.financial)


def _sample(search: BondSearch, adjuster: Adjuster) -> tuple[Funnel, list[Bond]]:
    loan, place = adjuster.loan, adjuster.loan.source(f"approaches.{search.key}")
    funnel, bonds = find_bonds(search, adjuster.market, wanted_by(loan), place)
    if not bonds:
        losses = [f"{len(step.rejected):,} fail '{step.criterion}'" for step in funnel.steps if step.rejected]
        ways = [
            f"'{own.setting}' gives {counted(len(own.bonds), 'bond')}"
            for own in wider_searches(search, adjuster.market, wanted_by(loan), place)
        ]
        raise refuse(
            place,
            f"No comparable is left of the {counted(funnel.rows, 'row')} of {search.table.name}: {listing(losses)}. "
            "Add rows that "
            f"pass{', or widen the screen' if search.screen else ''}{f': {listing(ways)}' if ways else ''}.",
        )
    return funnel, bonds


def _bonds(search: BondSearch, adjuster: Adjuster) -> BondApproach:
    (funnel, bonds), loan = _sample(search, adjuster), adjuster.loan
    sample = [adjuster.bond(bond, search) for bond in bonds]
    return BondApproach(
        search.key, range_of(sample, loan.range_rule, loan, search.key), sample, adjuster, search, funnel
    )


def _curves(search: CurveSearch, adjuster: Adjuster) -> CurveApproach:
    if search.curves and search.curves is not adjuster.curves:
        adjuster = Adjuster(adjuster.loan, replace(adjuster.market, curves=search.curves))
    loan, tenor, stated = adjuster.loan, adjuster.loan.tenor, own_adjustments("premium", search.premiums)
    days = adjuster.curves.recent(loan.valuation_date, loan.rating, search.dates)
    sample = [adjuster.reading(day.read(loan.rating, tenor), stated) for day in days]
    return CurveApproach(search.key, range_of(sample, loan.range_rule, loan, search.key), sample, adjuster, search)


def _lien(search: LienSearch, adjuster: Adjuster) -> LienApproach:
    """The premium stands for the whole gap in rank, so there is no adjustment for rating."""
    loan, place, senior = adjuster.loan, adjuster.loan.source("approaches.first_lien"), []
    if loan.seniority is not Seniority.SUBORDINATED:
        raise refuse(place, "This approach prices junior debt. Set 'seniority: subordinated', or use another.")
    for bond in _sample(search.senior, adjuster)[1]:
        issuer = adjuster.market.issuer_of(bond.quote)
        if issuer is None or issuer.key != loan.borrower.key or bond.quote.seniority is not Seniority.SECURED:
            message = (
                f"The premium is added only to the borrower's own first-lien debt. Give {bond.id} the issuer "
                f"'{loan.borrower.name}' and the seniority 'secured', or remove it."
            )
            raise refuse(bond.quote.source("id"), message)
        found, readings = adjuster.on_curves(bond, search.senior, own_rating=True)
        senior.append(
            Comparable(
                bond.id, bond.yield_, found, summed(f"Adjusted yield of {bond.id}", bond.yield_, found), readings, bond
            )
        )
    base: Figure = derived("First-lien rate", "AVERAGE(rates)", rates=tuple(own.adjusted_yield for own in senior))
    pairs, readings = (
        search.pairs.select("junior_premium", loan.valuation_date, place),
        tuple(r for own in senior for r in own.readings),
    )
    sample = [
        Adjusted(
            pair.id,
            base,
            *adjuster.finish(
                f"Rate by {pair.id}", base, {"subordination": Adjustment(ADJUSTMENTS["subordination"], premium)}
            ),
            readings,
        )
        for pair, premium in pairs.values
    ]
    return LienApproach(
        search.key, range_of(sample, loan.range_rule, loan, search.key), sample, adjuster, senior, pairs
    )


def apply_approach(search: Search, adjuster: Adjuster) -> Approach:
    if isinstance(search, BondSearch):
        return _bonds(search, adjuster)
    return _curves(search, adjuster) if isinstance(search, CurveSearch) else _lien(search, adjuster)
