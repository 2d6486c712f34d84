"""The range that each wider search would give, for a loan with too few outside bonds."""

from reportgen.core.problems import ReportgenError
from reportgen.finance.ranges import Range
from reportgen.pricing.approaches import BondApproach, range_of, wanted_by
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.widening import wider_searches


def outside_bond_approach(priced: PricedLoan) -> BondApproach | None:
    return next((own for own in priced.approaches if isinstance(own, BondApproach) and own.key == "cns"), None)


def widenings(priced: PricedLoan) -> list[tuple[str, int, Range]]:
    """For a small sample of outside bonds: each setting that adds some, with the new count and range."""
    approach, loan, found = outside_bond_approach(priced), priced.loan, []
    if approach and len(approach.sample) < priced.adjuster.market.method.small_sample:
        for own in wider_searches(
            approach.search, priced.adjuster.market, wanted_by(loan), loan.source("approaches.cns")
        ):
            try:
                sample = [priced.adjuster.bond(bond, own.search) for bond in own.bonds]
                found.append((own.setting, len(sample), range_of(sample, loan.range_rule, loan, "cns")))
            except ReportgenError:
                continue
    return found
