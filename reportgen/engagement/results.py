"""The layout of results.json. Leaves are Figures here, so that a path leads to a figure's workings."""

import json
from datetime import date
from typing import Any

from reportgen.engagement.credit_results import credit_tree
from reportgen.engagement.run import Results
from reportgen.finance.ranges import Range
from reportgen.finance.ratings import Rated, Rating
from reportgen.loans.adjustments import Adjusted, Comparable
from reportgen.loans.approaches import Approach, BondApproach
from reportgen.loans.funnel import Funnel, Rejection
from reportgen.loans.pricing import PricedLoan
from reportgen.problems import quoted, suggest
from reportgen.workings import Figure

FORMAT = 1
Tree = dict[str, Any]


def _range(found: Range) -> Tree:
    names = ("rule", "count", "minimum", "lower_quartile", "median", "upper_quartile", "maximum", "mean")
    return {name: getattr(found, name) for name in (*names, "low", "high", "point")}


def _adjusted(row: Adjusted) -> Tree:
    adjustments = {key: adjustment.amount for key, adjustment in row.adjustments.items()}
    return {"yield": row.yield_, "adjustments": adjustments, "adjusted_yield": row.adjusted_yield}


def _accepted(row: Comparable) -> Tree:
    bond = row.bond
    terms = {"issuer": bond.quote.issuer, "rating": bond.rating, "date": bond.date, "tenor": bond.tenor}
    return {"id": bond.id, "accepted": True, "reason": None, **terms, **_adjusted(row)}


def _rejected(rejection: Rejection) -> Tree:
    return {"id": rejection.quote.id, "accepted": False, "reason": rejection.reason}


def _funnel(funnel: Funnel) -> Tree:
    steps = [
        {
            "id": step.key,
            "criterion": step.criterion,
            "rejected": len(step.rejected),
            "remaining": step.remaining,
        }
        for step in funnel.steps
    ]
    others = [{"bond": r.quote.id, "date": r.quote.date, "reason": r.reason} for r in funnel.other_quotes]
    return {"rows": funnel.rows, "steps": steps, "other_quotes": others}


def _approach(approach: Approach) -> Tree:
    tree: Tree = {"range": _range(approach.range)}
    if isinstance(approach, BondApproach):
        rows = [*map(_accepted, approach.sample), *map(_rejected, approach.funnel.rejected)]
        return tree | {
            "search": _funnel(approach.funnel),
            "comparables": sorted(rows, key=lambda row: row["id"]),
        }
    return tree | {"dates": [{"id": row.readings[0].date, **_adjusted(row)} for row in approach.sample]}


def _tranches(priced: PricedLoan) -> Tree | None:
    if priced.junior is None or (rates := priced.tranche_rates) is None:
        return None
    junior = {"share": priced.junior.share, "rating": priced.junior.reading.rating, "rate": rates[1]}
    return {"senior": {"rating": priced.loan.rating, "rate": rates[0]}, "junior": junior}


def _entity(results: Results, key: str) -> Tree:
    entity, analyses = results.entities[key], [own for own in results.credit if own.key == key]
    if not analyses:
        return {"name": entity.name, "rating": entity.rating}
    *earlier, last = analyses
    tree = {"name": entity.name, "rating": last.standing.rated, "credit": credit_tree(last)}
    return tree | {"earlier_credit": [{"id": own.id, **credit_tree(own)} for own in earlier]}


def _loan(priced: PricedLoan) -> Tree:
    loan, conclusion = priced.loan, priced.conclusion
    return {
        "kind": "loan",
        "lender": loan.lender.key,
        "borrower": loan.borrower.key,
        "currency": loan.currency,
        "valuation_date": loan.valuation_date,
        "rating": loan.rated,
        "tenor": loan.tenor,
        "rate": loan.rate,
        "tranches": _tranches(priced),
        "primary_approach": priced.primary.key,
        "approaches": {approach.key: _approach(approach) for approach in priced.approaches},
        "common_range": priced.common and dict(zip(("low", "high"), priced.common, strict=True)),
        "jurisdictions": {
            own.country: {name: getattr(own.range, name) for name in ("rule", "low", "high", "point")}
            | {"within_range": own.within_range}
            for own in priced.countries
        },
        "all_jurisdictions": priced.agreed and dict(zip(("low", "high"), priced.agreed, strict=True)),
        "conclusion": {name: getattr(conclusion, name) for name in ("low", "high", "point", "within_range")},
    }


def results_tree(results: Results) -> Tree:
    names = ("code", "severity", "subject", "message", "mend", "acknowledged")
    return {
        "format": FORMAT,
        "entities": {key: _entity(results, key) for key in results.entities},
        "transactions": {priced.id: _loan(priced) for priced in results.loans},
        "findings": [{name: getattr(finding, name) for name in names} for finding in results.findings],
    }


def look_up(tree: Tree, path: str) -> Any:
    """What a dotted path leads to. A step into a list is an id, and an id may hold dots itself.

    Raises LookupError with the mend.
    """
    node: Any = tree
    rest = path.strip()
    while rest:
        done = path.strip().removesuffix(rest)
        if not isinstance(node, dict | list):
            raise LookupError(f"'{done.rstrip('.')}' has no parts. End the path there.")
        options = branches(node)
        key = max((key for key in options if f"{rest}.".startswith(f"{key}.")), key=len, default=None)
        if key is None:
            step = rest.partition(".")[0]
            raise LookupError(
                f"There is no {quoted(step)} under '{done.rstrip('.') or 'results'}'. {suggest(step, options)}"
            )
        node, rest = options[key], rest[len(key) + 1 :]
    return node


def branches(node: Tree | list[Tree]) -> Tree:
    return (
        node
        if isinstance(node, dict)
        else {str(item["id"]): item for item in node if isinstance(item, dict) and "id" in item}
    )


def _plain(value: object) -> object:
    if isinstance(value, Figure):
        return value.value + 0.0  # never -0.0
    if isinstance(value, Rating | Rated | date):
        return str(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON")


def json_bytes(tree: Tree) -> bytes:
    return (json.dumps(tree, indent=1, allow_nan=False, default=_plain) + "\n").encode()
