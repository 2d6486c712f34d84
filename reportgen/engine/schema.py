"""The top level of engagement.yaml and of memo.yaml: the shared keys, and the block of each registered analysis."""

from functools import cache
from typing import Any, TypeVar

from pydantic import Field, create_model

from reportgen import analyses
from reportgen.analysis import Block, Shape
from reportgen.inputs import values as v
from reportgen.inputs.marks import table_kinds_of
from reportgen.inputs.model import Model
from reportgen.inputs.settings import EngagementSettings, MemoSettings
from reportgen.tables.kinds import KINDS, Kind

Settings = TypeVar("Settings", bound=Model)


def blocks(*, private: bool = False) -> tuple[Block, ...]:
    """Return the blocks of engagement.yaml in the registry's order, or with `private` those of memo.yaml."""
    return tuple(
        analysis.block for analysis in analyses.ANALYSES if analysis.block and analysis.block.private == private
    )


def list_blocks() -> list[Block]:
    """Return the blocks of engagement.yaml that are lists of entries with ids."""
    return [block for block in blocks() if block.shape is Shape.LIST]


def transaction_kinds() -> tuple[str, ...]:
    """Return the name of each kind of transaction that a registered analysis prices, such as 'metal-loan'."""
    return tuple(analysis.labels.kind for analysis in analyses.ANALYSES if analysis.labels)


def table_kinds() -> dict[str, Kind]:
    """Return every kind of table by its name: the shared ones, and then those that the analyses define."""
    of_keys = (kind for block in blocks() for kind in table_kinds_of(block.model))
    return KINDS | {kind.name: kind for kind in (*of_keys, *(block.table for block in blocks() if block.table))}


@cache
def _with_blocks(base: type[Settings], added: tuple[Block, ...]) -> type[Settings]:
    """Return a model with the keys of `base`, and then a key for each block."""
    fields: dict[str, Any] = {}
    for block in added:
        if block.defaults:
            key, description = block.defaults
            fields[key] = dict[str, Any], Field(default={}, description=description)
        model: Any = block.model
        forms: dict[Shape, tuple[Any, Any]] = {
            Shape.LIST: (tuple[model, ...], ()),
            Shape.NAMED: (dict[v.Text, model], {}),
            Shape.SINGLE: (model | None, None),
        }
        annotation, default = forms[block.shape]
        fields[block.key] = annotation, Field(default=default, description=block.description)
    return create_model(base.__name__, __base__=base, __doc__=base.__doc__, __module__=__name__, **fields)


def engagement_model() -> type[EngagementSettings]:
    """Return the model that validates engagement.yaml."""
    return _with_blocks(EngagementSettings, blocks())


def memo_model() -> type[MemoSettings]:
    """Return the model that validates memo.yaml."""
    return _with_blocks(MemoSettings, blocks(private=True))
