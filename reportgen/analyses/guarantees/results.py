"""A priced guarantee as results.json lays it out."""

from itertools import zip_longest

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.default_swaps import SwapApproach, SwapRow
from reportgen.analyses.guarantees.compute.grids import ComparableApproach, GridApproach
from reportgen.analyses.guarantees.compute.insurance import CapitalApproach, InsuranceApproach
from reportgen.analyses.guarantees.compute.junior import JuniorApproach
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.guarantees.compute.yields import YieldApproach
from reportgen.benchmarked.results import Tree, approach_tree, picked, range_tree


def _swap(row: SwapRow) -> Tree:
    return {"id": row.quotes.issuer, "rating": row.quotes.rating, **picked(row, "spread", "adjustment", "adjusted")}


def _insurance(found: InsuranceApproach) -> Tree:
    years = [
        {"id": number, **picked(own, "exposure", "discount", "cost", "loss", "annuity")}
        | dict(zip(("borrower_default", "guarantor_default"), own.defaults, strict=True))
        for number, own in enumerate(found.periods, 1)
    ]
    reward = found.request.equity_return
    inputs = {"recovery": found.request.recovery.figure, "return_on_equity": reward and reward.figure}
    return picked(found, "expected_cost", "equity_at_risk", "fee", "loss", "annuity") | inputs | {"years": years}


def _workings(found: FeeApproach) -> Tree:
    match found:
        case YieldApproach(pairs=[]):
            return {"without": approach_tree(found.alone.primary), "with": approach_tree(found.backed.primary)}
        case YieldApproach():
            rows = zip(found.pairs, found.values, strict=True)
            return {
                "dates": [
                    {"id": a.id, "without": a.adjusted_yield, "with": b.adjusted_yield, "spread": own}
                    for (a, b), own in rows
                ]
            }
        case SwapApproach():
            return {"without": list(map(_swap, found.weaker)), "with": list(map(_swap, found.stronger))}
        case GridApproach():
            rows_ = [
                {"id": grid.id, "accepted": True, "reason": None, "fee": own}
                for grid, own in zip_longest(found.used, found.values)
            ]
            return {
                "chained": found.chained,
                "comparables": rows_
                + [{"id": grid.id, "accepted": False, "reason": why} for grid, why in found.left_out],
            }
        case ComparableApproach():
            rows_ = [{"id": loan.id, "accepted": True, "reason": None, "fee": own} for loan, own in found.sample.values]
            return {
                "comparables": rows_
                + [{"id": loan.id, "accepted": False, "reason": why} for loan, why in found.sample.left_out]
            }
        case JuniorApproach():
            pairs = [{"id": f"{own.issuer} {own.ratings[1]}", "gap": own.gap} for own in found.pairs]
            return {"fee": found.values[0], "standard_error": found.error, "pairs": pairs}
        case CapitalApproach():
            return {
                "fee": found.values[0],
                "equity": found.request.equity.figure,
                "return_on_equity": found.request.equity_return.figure,
            }
    assert isinstance(found, InsuranceApproach)
    return _insurance(found)


def guarantee_tree(priced: PricedGuarantee) -> Tree:
    own, debt, money, ends = (
        priced.guarantee,
        priced.guarantee.debt,
        priced.money,
        ("low", "high", "point", "within_range"),
    )
    years = [{"id": one.last_day, **picked(one, "exposure", "at_point", "charged")} for one in money.years]
    return {
        "kind": "guarantee",
        "guarantor": own.guarantor.key,
        "borrower": own.borrower.key,
        **picked(debt, "currency", "valuation_date", "tenor"),
        "covers": own.covers,
        "exposure": own.exposure.peak,
        "rating": debt.rated,
        "guaranteed_rating": own.guaranteed,
        "rate": own.fee,
        "approaches": {
            one.key: {"range": range_tree(priced.ranges[one.key]), **_workings(one)} for one in priced.approaches
        },
        **picked(priced.verdict, "basis", "ceiling", "floor"),
        "jurisdictions": {code: picked(one, *ends) for code, one in priced.countries.items()},
        "conclusion": picked(priced.conclusion, *ends),
        "cost": priced.costs
        and {"without": priced.costs.alone, "with": priced.costs.backed, "with_fee": priced.costs.with_fee},
        "money": {"share_counted": money.counted, "years": years, "upfront": money.upfront},
    }
