"""A priced loan's ranges, samples and curves, as results.json lays them out."""

from collections.abc import Mapping, Sequence

from reportgen.analysis import Tree
from reportgen.core.figures import Figure
from reportgen.finance.ranges import Range
from reportgen.pricing.adjustments.adjustment import Adjusted, Comparable
from reportgen.pricing.adjustments.regression import MeanGap
from reportgen.pricing.approaches import Approach, BondApproach, LienApproach
from reportgen.pricing.curve_fitting import FittedHistory
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.funnel import Funnel, Rejection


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


def mean_gap_tree(found: MeanGap) -> Tree:
    return {"amount": found.mean, "standard_error": found.error, "bonds": found.count, "issuers": found.issuers}


def approach_tree(approach: Approach, brief: bool = False) -> Tree:
    """If `brief`, rejected bonds are counted by reason, and not listed."""
    tree: Tree = {"range": range_tree(approach.range)}
    if isinstance(approach, BondApproach):
        outliers, accept = {row.id for row in approach.outliers}, approach.search.accept
        rows = [_accepted(row, accept.get(row.id), row.id in outliers) for row in approach.sample]
        rows = sorted([*rows, *map(_rejected, () if brief else approach.funnel.rejected)], key=lambda row: row["id"])
        return tree | {
            "premium": mean_gap_tree(approach.premium),
            "search": _funnel(approach.funnel, brief),
            "comparables": rows,
        }
    rows = [{"id": row.id, **_adjusted(row)} for row in approach.sample]
    if isinstance(approach, LienApproach):
        return tree | {"first_lien": [{"id": row.id, **_adjusted(row)} for row in approach.senior], "pairs": rows}
    return tree | {"dates": rows}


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
