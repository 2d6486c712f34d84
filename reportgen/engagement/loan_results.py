"""A priced loan as results.json lays it out."""

from collections.abc import Mapping, Sequence
from typing import Any

from reportgen.finance.ranges import Range
from reportgen.loans.adjustment import Adjusted, Comparable
from reportgen.loans.approaches import Approach, BondApproach, LienApproach
from reportgen.loans.back_test import Score
from reportgen.loans.fitting import FittedHistory
from reportgen.loans.funnel import Funnel, Rejection
from reportgen.loans.interest import Accrual
from reportgen.loans.pricing import PricedLoan
from reportgen.loans.regression import MeanGap
from reportgen.loans.study import Study
from reportgen.workings import Figure

Tree = dict[str, Any]


def picked(thing: object, *names: str) -> Tree:
    return {name: getattr(thing, name) for name in names}


def range_tree(found: Range) -> Tree:
    return picked(
        found,
        "rule",
        "count",
        "minimum",
        "lower_quartile",
        "median",
        "upper_quartile",
        "maximum",
        "mean",
        "low",
        "high",
        "point",
    )


def _adjusted(row: Adjusted) -> Tree:
    adjustments = {key: adjustment.amount for key, adjustment in row.adjustments.items()}
    return {"yield": row.yield_, "adjustments": adjustments, "adjusted_yield": row.adjusted_yield}


def _accepted(row: Comparable, reason: str | None, outlier: bool) -> Tree:
    bond = row.bond
    return {
        "id": row.id, "accepted": True, "reason": reason, "outlier": outlier, "issuer": bond.quote.issuer,
        "currency": bond.basis.currency, "rating": bond.rating, "date": bond.date, "tenor": bond.tenor,
    } | _adjusted(row)  # fmt: skip


def _rejected(rejection: Rejection) -> Tree:
    return {"id": rejection.quote.id, "accepted": False, "reason": rejection.reason}


def _funnel(funnel: Funnel, brief: bool) -> Tree:
    steps = [
        {"id": step.key, "criterion": step.criterion, "rejected": len(step.rejected), "remaining": step.remaining}
        | ({"reasons": step.reasons} if brief else {})
        for step in funnel.steps
    ]
    if brief:
        return {"rows": funnel.rows, "steps": steps}
    others = [{"bond": r.quote.id, "date": r.quote.date, "reason": r.reason} for r in funnel.other_quotes]
    return {"rows": funnel.rows, "steps": steps, "other_quotes": others}


def _gap(found: MeanGap) -> Tree:
    return {"amount": found.mean, "standard_error": found.error, "bonds": found.count, "issuers": found.issuers}


def approach_tree(approach: Approach, brief: bool = False) -> Tree:
    """If `brief`, rejected bonds are counted by reason, and not listed."""
    tree: Tree = {"range": range_tree(approach.range)}
    if isinstance(approach, BondApproach):
        outliers, accept = {row.id for row in approach.outliers}, approach.search.accept
        rows = [_accepted(row, accept.get(row.id), row.id in outliers) for row in approach.sample]
        rows = sorted([*rows, *map(_rejected, () if brief else approach.funnel.rejected)], key=lambda row: row["id"])
        return tree | {
            "premium": _gap(approach.premium),
            "search": _funnel(approach.funnel, brief),
            "comparables": rows,
        }
    rows = [{"id": row.id, **_adjusted(row)} for row in approach.sample]
    if isinstance(approach, LienApproach):
        return tree | {"first_lien": [{"id": row.id, **_adjusted(row)} for row in approach.senior], "pairs": rows}
    return tree | {"dates": rows}


def _tranches(priced: PricedLoan) -> Tree | None:
    if priced.junior is None or (rates := priced.tranche_rates) is None:
        return None
    junior = {"share": priced.junior.share, "rating": priced.junior.reading.rating, "rate": rates[1]}
    return {"senior": {"rating": priced.loan.rating, "rate": rates[0]}, "junior": junior}


def _provisions(priced: PricedLoan) -> Tree:
    premiums, backing, adjuster = priced.premiums, priced.loan.backing, priced.primary.adjuster
    groups = {own.key: _gap(own.estimate) if own.estimate else {"amount": own.amount} for own in adjuster.groups}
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


def curves_tree(loans: Sequence[PricedLoan]) -> Tree:
    """The fitted curves on which any of them is valued."""
    tree: Tree = {}
    for priced in loans:
        if isinstance(curves := priced.curves, FittedHistory):
            day = curves.fit_on(priced.target.date)
            found: Tree = {"model": day.fit.model, "bonds": day.fit.count, "binding": list(day.fit.binding)}
            found |= {
                "parameters": _keyed(day.fit.parameters),
                "ratings": {str(key): _keyed(own.factors) for key, own in day.ratings.items()},
            }
            tree.setdefault("-".join(filter(None, (curves.currency, curves.sector, str(day.date)))), found)
    return tree


def _keyed(figures: Mapping[str, Figure]) -> Tree:
    return {name.lower().replace(" ", "_"): own for name, own in figures.items()}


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
