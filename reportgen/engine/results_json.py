"""The layout of results.json. Leaves are Figures here, so that a path leads to a figure's workings."""

import json
from collections.abc import Iterator
from datetime import date
from typing import Any

from reportgen.analyses.credit.results import credit_tree
from reportgen.analyses.guarantees.results import guarantee_tree
from reportgen.analyses.loans.results import loan_tree
from reportgen.analyses.rate_card.compute import RateCard, tenor_label
from reportgen.analyses.tax_reserves.results import reserve_tree
from reportgen.benchmarked.results import curves_tree, picked
from reportgen.benchmarked.structure_results import structure_tree
from reportgen.core.figures import Figure
from reportgen.core.problems import quoted, suggest
from reportgen.engine.outcome import Results
from reportgen.finance.ratings import Rated, Rating

FORMAT = 1
Tree = dict[str, Any]


def _entity(results: Results, key: str) -> Tree:
    entity, analyses = results.entities[key], [own for own in results.credit if own.key == key]
    if not analyses:
        return {"name": entity.name, "rating": entity.rating}
    *earlier, last = analyses
    tree = {"name": entity.name, "rating": last.standing.rated, "credit": credit_tree(last)}
    return tree | {"earlier_credit": [{"id": own.id, **credit_tree(own)} for own in earlier]}


def _card(card: RateCard) -> Tree:
    tree: Tree = {}
    for (currency, rating, tenor), priced in card.cells.items():
        ends = picked(priced.primary.range, "low", "point", "high", "count")
        tree.setdefault(currency, {}).setdefault(str(rating), {})[tenor_label(tenor)] = ends
    return tree


def public_tree(results: Results) -> Tree:
    """What the report may show."""
    return {
        "format": FORMAT,
        "entities": {key: _entity(results, key) for key in results.entities},
        "transactions": {
            priced.id: loan_tree(priced, results.studies[priced.id], results.is_large) for priced in results.loans
        }
        | {priced.id: guarantee_tree(priced) for priced in results.guarantees}
        | {own.id: structure_tree(own) for own in results.structures},
        "curves": curves_tree(results.benchmarks),
    } | ({"rate_card": _card(results.rate_card)} if results.rate_card else {})


def results_tree(results: Results) -> Tree:
    tree, names = public_tree(results), ("code", "severity", "subject", "message", "mend", "acknowledged")
    for name, own in results.reserves.items():
        tree["transactions"][name]["reserve"] = reserve_tree(own)
    for part in results.parts:
        ends = {own.id: picked(own.conclusion, "low", "high", "point", "within_range") for own in part.transactions}
        tree.setdefault("reports", {})[part.name] = ends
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


_ENCODER = json.JSONEncoder(allow_nan=False, default=_plain, check_circular=False)


def _pieces(node: Any, margin: str) -> Iterator[str]:
    """Each key on a line, and each item of a list whole on one."""
    if isinstance(node, dict) and node:
        for index, (key, own) in enumerate(node.items()):
            yield f"{',' if index else '{'}\n{margin} {_ENCODER.encode(str(key))}: "
            yield from _pieces(own, f"{margin} ")
        yield f"\n{margin}}}"
    elif isinstance(node, list) and node:
        yield f"[\n{margin} " + f",\n{margin} ".join(map(_ENCODER.encode, node)) + f"\n{margin}]"
    else:
        yield _ENCODER.encode(node)


def json_bytes(tree: Tree) -> bytes:
    return b"".join([*map(str.encode, _pieces(tree, "")), b"\n"])
