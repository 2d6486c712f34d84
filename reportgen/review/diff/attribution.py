"""Splitting each move of a range among its causes, by changing one group of inputs at a time."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reportgen.analysis import Tree
from reportgen.core.diff_groups import DiffGroup
from reportgen.core.figures import Figure
from reportgen.engine.results_json import public_tree
from reportgen.results import Results
from reportgen.review.diff.intermediate_inputs import intermediate_transactions

GROUPS = tuple(group.value for group in DiffGroup)
"""The names of the causes, in the order in which they change."""
_NOISE = 1e-9
"""The smallest move that counts, in percentage points."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Move:
    """How one end or point of a range moved between two builds, and how much of that each cause explains."""

    figure: str
    """Its path in results.json."""
    old: float
    new: float
    """The old and the new value are in percent."""
    total_bp: float
    parts_bp: dict[str, float]
    together: list[str]
    """Groups that cannot be priced without the next, and whose effect is therefore in the next one's part."""


def _range_figures(transaction: Mapping[str, Any]) -> dict[str, float]:
    """Return the ends and points of a transaction's ranges in percent, by their path in its branch of results.json."""
    figures = {f"conclusion.{name}": transaction["conclusion"][name] for name in ("low", "point", "high")}
    for key, approach in transaction.get("approaches", {}).items():
        figures |= {f"approaches.{key}.range.{name}": approach["range"][name] for name in ("low", "median", "high")}
    return {path: figure.value if isinstance(figure, Figure) else figure for path, figure in figures.items()}


def _basis_points(move: float) -> float:
    """Convert a move from percentage points to basis points, without floating-point dust or a negative zero."""
    return round(100 * move, 9) + 0.0


class Attribution:
    """Explains the moves between two builds, by pricing the mixtures of their inputs."""

    def __init__(self, old: Results, new: Results) -> None:
        self._old, self._new = old, new

    @cached_property
    def _whole_stages(self) -> list[Tree]:
        """Every transaction by id: on the old inputs, and then after each group but the last has changed."""
        return [public_tree(self._old)["transactions"], *intermediate_transactions(self._old, self._new)]

    @cached_property
    def _repricings(self) -> dict[str, Callable[[str], Sequence[Tree | None]]]:
        """The finer repricing of each transaction whose analysis has one and priced it in both builds, by its id."""
        repricings: dict[str, Callable[[str], Sequence[Tree | None]]] = {}
        for analysis, old_result in self._old.by_analysis.items():
            if analysis in self._new.by_analysis and (repricing := analysis.repricing(self._old, self._new)):
                new_ids = {priced.id for priced in analysis.transactions(self._new.by_analysis[analysis])}
                repricings |= {
                    priced.id: repricing for priced in analysis.transactions(old_result) if priced.id in new_ids
                }
        return repricings

    def _stages(self, transaction_id: str) -> list[dict[str, float] | None]:
        """Return a transaction's figures in percent at each stage, or None for a stage that cannot be priced."""
        if repricing := self._repricings.get(transaction_id):
            stages = repricing(transaction_id)
        else:
            stages = [transactions.get(transaction_id) for transactions in self._whole_stages]
        return [None if stage is None else _range_figures(stage) for stage in stages]

    def moves(self, transaction_id: str, before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Move]:
        """Return the split of each figure that moved, given the transaction as each build stored it."""
        first, last = _range_figures(before), _range_figures(after)
        if not (moved := [path for path in first if path in last and abs(last[path] - first[path]) >= _NOISE]):
            return []
        # The start is priced again: whatever a new version of reportgen changes is then put down to the method.
        start, *stages = self._stages(transaction_id)
        moves = []
        for path in moved:
            parts, reached = dict.fromkeys(GROUPS, 0.0), (start or first)[path]
            for group, stage in zip(GROUPS, stages, strict=False):
                if stage is not None:
                    parts[group], reached = _basis_points(stage[path] - reached), stage[path]
            total = _basis_points(last[path] - first[path])
            parts[DiffGroup.METHOD] = round(total - math.fsum(parts.values()), 9) + 0.0
            move = Move(
                figure=f"transactions.{transaction_id}.{path}",
                old=first[path],
                new=last[path],
                total_bp=total,
                parts_bp=parts,
                together=[group for group, stage in zip(GROUPS, stages, strict=False) if stage is None],
            )
            moves.append(move)
        return moves
