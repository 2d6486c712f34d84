"""The layout of results.json. Leaves are Figures here, so that a path leads to a figure's workings."""

import json
from datetime import date
from typing import Any

from reportgen.engagement.credit_results import credit_tree
from reportgen.engagement.guarantee_results import guarantee_tree
from reportgen.engagement.loan_results import curves_tree, loan_tree
from reportgen.engagement.outcome import Results
from reportgen.engagement.structure_results import reserve_tree, structure_tree
from reportgen.finance.ratings import Rated, Rating
from reportgen.problems import quoted, suggest
from reportgen.workings import Figure

FORMAT = 1
Tree = dict[str, Any]


def _entity(results: Results, key: str) -> Tree:
    entity, analyses = results.entities[key], [own for own in results.credit if own.key == key]
    if not analyses:
        return {"name": entity.name, "rating": entity.rating}
    *earlier, last = analyses
    tree = {"name": entity.name, "rating": last.standing.rated, "credit": credit_tree(last)}
    return tree | {"earlier_credit": [{"id": own.id, **credit_tree(own)} for own in earlier]}


def public_tree(results: Results) -> Tree:
    """What the report may show."""
    return {
        "format": FORMAT,
        "entities": {key: _entity(results, key) for key in results.entities},
        "transactions": {priced.id: loan_tree(priced, results.studies[priced.id]) for priced in results.loans}
        | {priced.id: guarantee_tree(priced) for priced in results.guarantees}
        | {own.id: structure_tree(own) for own in results.structures},
        "curves": curves_tree(results.benchmarks),
    }


def results_tree(results: Results) -> Tree:
    tree, names = public_tree(results), ("code", "severity", "subject", "message", "mend", "acknowledged")
    for name, own in results.reserves.items():
        tree["transactions"][name]["reserve"] = reserve_tree(own)
    return tree | {"findings": [{name: getattr(finding, name) for name in names} for finding in results.findings]}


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
