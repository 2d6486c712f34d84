"""Engagements that lie between two builds: the old one, with one more group of the new one's inputs in each."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from reportgen.analysis import Tree
from reportgen.core.problems import Problems, ReportgenError
from reportgen.engine.reading import settings_of
from reportgen.engine.results_json import public_tree
from reportgen.engine.run import run
from reportgen.engine.schema import list_blocks
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.marks import DiffGroup, keys_in_group
from reportgen.inputs.settings import EngagementSettings
from reportgen.results import Results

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
_COMPANY_TABLES = ("statements", "peers")
"""The kinds of table on which ratings rest. Those of any kind not named here hold samples."""


def _with_keys_of(base: Tree, other: Tree, keys: Collection[str]) -> Tree:
    """Return a block with these keys as another block has them, or lacks them."""
    kept = {key: value for key, value in base.items() if key not in keys}
    return kept | {key: other[key] for key in keys if key in other}


def _with_group_of(base: Tree, other: Tree, group: DiffGroup) -> Tree:
    """Return the data of one engagement.yaml with one group of keys as another has them, in each entry too."""
    mixed = _with_keys_of(base, other, keys_in_group(EngagementSettings, group))
    for block in (block for block in list_blocks() if base.get(block.key)):
        others, keys = {entry["id"]: entry for entry in other.get(block.key) or ()}, keys_in_group(block.model, group)
        mixed[block.key] = [_with_keys_of(entry, others.get(entry["id"], entry), keys) for entry in base[block.key]]
    return mixed


def _mixtures(old: Inputs, new: Inputs) -> Iterator[Inputs]:
    """Yield the inputs after the market data, the samples, the ratings and the terms have changed in turn."""
    before, after = old.document.data, new.document.data
    data = _with_group_of(before, after, DiffGroup.MARKET_DATA)
    yield replace(
        old, document=replace(old.document, data=data), catalog=old.catalog.with_tables_of(new.catalog, _MARKET_TABLES)
    )
    data, catalog = _with_group_of(data, after, DiffGroup.SAMPLE), old.catalog.with_tables_of(new.catalog)
    yield replace(
        old, document=replace(old.document, data=data), catalog=catalog.with_tables_of(old.catalog, _COMPANY_TABLES)
    )
    data = _with_group_of(data | {"entities": before["entities"] | after["entities"]}, after, DiffGroup.RATING)
    yield replace(new, firm=old.firm, document=replace(old.document, data=data), catalog=catalog)
    data = _with_group_of(after, before, DiffGroup.METHOD)
    yield replace(new, firm=old.firm, document=replace(new.document, data=data), catalog=catalog)


def intermediate_transactions(old: Results, new: Results) -> list[Tree]:
    """Return every transaction by id after each group but the last has changed. A stage that fails has none."""
    stages = []
    for inputs in _mixtures(old.inputs, new.inputs):
        problems = Problems()
        settings = settings_of(inputs.document, inputs.catalog.vocabulary, problems)
        try:
            stages.append(public_tree(run(replace(inputs, settings=settings, problems=problems)))["transactions"])
        except ReportgenError:
            stages.append({})
    return stages
