"""Engagements that lie between two builds: the old one, with one more group of the new one's inputs in each."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from reportgen.core.problems import Problems, ReportgenError
from reportgen.engine.outcome import Results
from reportgen.engine.reading import Inputs, settings_of
from reportgen.engine.results_json import results_tree
from reportgen.engine.run import run
from reportgen.engine.schema import TRANSACTIONS

_MARKET_TABLES = (
    "yield_curves",
    "swap_curves",
    "fx",
    "default_rates",
    "transition_matrix",
    "recovery_rates",
    "risk_free",
    "series",
)
_METHOD = ("method", "rules", "jurisdictions")
_OWN_METHOD = ("approaches", "range_rule", "conclude_on", "split")


def _taking(base: dict[str, Any], other: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """`base`, with these keys as `other` has them, or lacks them."""
    return {key: own for key, own in base.items() if key not in keys} | {
        key: other[key] for key in keys if key in other
    }


def _each_taking(base: dict[str, Any], other: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """The same for each transaction."""
    mixed = dict(base)
    for kind in (kind for kind in TRANSACTIONS if base.get(kind)):
        others = {own["id"]: own for own in other.get(kind) or ()}
        mixed[kind] = [_taking(own, others.get(own["id"], own), keys) for own in base[kind]]
    return mixed


def _mixtures(old: Inputs, new: Inputs) -> Iterator[Inputs]:
    before, after = old.document.data, new.document.data
    data = _each_taking(_taking(before, after, ("market",)), after, ("valuation_date", "curve_sector"))
    document, catalog = replace(old.document, data=data), old.catalog.with_tables_of(new.catalog)
    yield replace(old, document=document, catalog=old.catalog.with_tables_of(new.catalog, _MARKET_TABLES))
    statements = catalog.with_tables_of(old.catalog, ("statements", "peers"))
    yield replace(old, document=document, catalog=statements)
    data = _each_taking(data | {"entities": before["entities"] | after["entities"]}, after, ("rating",))
    yield replace(new, firm=old.firm, document=replace(document, data=data), catalog=catalog)
    data = _each_taking(_taking(after, before, _METHOD), before, _OWN_METHOD)
    yield replace(new, firm=old.firm, document=replace(new.document, data=data), catalog=catalog)


def between(old: Results, new: Results) -> list[dict[str, Any]]:
    """The transactions after market data, the sample, ratings and terms have changed. None where they do not price."""
    found = []
    for inputs in _mixtures(old.inputs, new.inputs):
        problems = Problems()
        settings = settings_of(inputs.document, inputs.catalog.vocabulary, problems)
        try:
            found.append(results_tree(run(replace(inputs, settings=settings, problems=problems)))["transactions"])
        except ReportgenError:
            found.append({})
    return found
