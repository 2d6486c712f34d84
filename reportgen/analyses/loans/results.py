"""A priced loan as results.json lays it out."""

from reportgen.analyses.loans.compute.back_test import Score
from reportgen.analyses.loans.compute.study import Study
from reportgen.benchmarked.results import Tree, approach_tree, mean_gap_tree, picked, range_tree
from reportgen.pricing.interest import Accrual
from reportgen.pricing.priced_loan import PricedLoan


def _tranches(priced: PricedLoan) -> Tree | None:
    if priced.junior is None or (rates := priced.tranche_rates) is None:
        return None
    junior = {"share": priced.junior.share, "rating": priced.junior.reading.rating, "rate": rates[1]}
    return {"senior": {"rating": priced.loan.rating, "rate": rates[0]}, "junior": junior}


def _provisions(priced: PricedLoan) -> Tree:
    premiums, backing, adjuster = priced.premiums, priced.loan.backing, priced.primary.adjuster
    groups = {
        own.key: mean_gap_tree(own.estimate) if own.estimate else {"amount": own.amount} for own in adjuster.groups
    }
    return {
        "adjustments": {key: own.amount for key, own in premiums.all.items()},
        "premiums": groups,
        "amortisation": premiums.amortisation
        and {"average_life": premiums.amortisation.life, "proxy": premiums.amortisation.proxy},
        "fees": {
            own.key: {
                "rate": own.fee.rate,
                "range": own.range and range_tree(own.range),
                **picked(own, "within_range", "on_drawn"),
            }
            for own in premiums.fees
        },
        "guarantee": backing
        and {"guarantor": backing.guarantor, "fee": backing.fee, "with_rate": priced.with_guarantee_fee},
    }


def _accrual(own: Accrual) -> Tree:
    return {"id": own.last_day, **picked(own, "charged", "low", "point", "high", "adjustment")} | (
        picked(own, "base_rate", "base") if own.base else {}
    )


def _score(found: Score | None) -> Tree | None:
    return picked(found, "count", "error", "held", "unadjusted", "own_issuer") if found else None


def _study(study: Study) -> Tree:
    tree: Tree = {}
    if time := study.through_time:
        tree["through_time"] = [
            {"id": own.start, "range": range_tree(own.range), "curve": own.curve} for own in time.periods
        ]
    if change := study.change:
        tree["change"] = picked(change, "since", "before", "after") | change.parts
    if grid := study.sensitivity:
        tree["sensitivity"] = {
            str(rating): [
                {"id": f"{tenor.value:.2f}", "point": point} for tenor, point in zip(grid.tenors, points, strict=True)
            ]
            for rating, points in grid.points.items()
        }
    if test := study.back_test:
        tree["back_test"] = {"all": _score(test.overall), "like_rating": _score(test.like_loan)}
    if usual := study.usual_terms:
        tree["usual_terms"] = [{"id": own.key, **picked(own, "count", "of", "usual")} for own in usual.terms]
    return tree


def loan_tree(priced: PricedLoan, study: Study, brief: bool) -> Tree:
    loan = priced.loan
    return {
        "kind": "loan",
        "lender": loan.lender.key,
        "borrower": loan.borrower.key,
        **picked(loan, "currency", "valuation_date"),
        "rating": loan.rated,
        **picked(loan, "tenor", "rate", "base_rate", "format"),
        "tranches": _tranches(priced),
        **_provisions(priced),
        "primary_approach": priced.primary.key,
        "approaches": {approach.key: approach_tree(approach, brief) for approach in priced.approaches},
        "common_range": priced.common and dict(zip(("low", "high"), priced.common, strict=True)),
        "jurisdictions": {
            own.country: picked(own.range, "rule", "low", "high", "point") | {"within_range": own.within_range}
            for own in priced.countries
        },
        "all_jurisdictions": priced.agreed and dict(zip(("low", "high"), priced.agreed, strict=True)),
        "conclusion": picked(priced.conclusion, "low", "high", "point", "within_range"),
        "interest": {"years": list(map(_accrual, study.interest.years))}
        | ({"periods": list(map(_accrual, study.interest.periods))} if study.periods else {}),
        "analyses": _study(study),
        "safe_harbours": {
            own.country: {"available": not own.barred, **picked(own, "low", "high", "within", "stands")}
            for own in study.harbours
        },
    }
