"""Finding, by arithmetic, which rows of a statement are the sums of which others."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from reportgen.tables.statements.choice.amounts import ByYear
from reportgen.tables.statements.lines import is_bare_total, shows
from reportgen.tables.statements.sheets import Item

_MOST_ROUNDING = 0.01
"""The largest gap that is ever put down to rounding, as a fraction of the total."""
_MOST_ROWS_TO_SIGN = 11
"""The most rows whose signs are searched for. The work triples with each."""


def agree(total: ByYear, other: ByYear, rounding: float) -> bool:
    """Tell whether two series are equal, but for `rounding` in units of currency, in the years that they share.

    Series with nothing but nil in common do not agree. Of five years or more, one in five may differ.
    """
    shared = [year for year in total if year in other and (total[year] or other[year])]
    misses = sum(
        abs(total[year] - other[year]) > min(rounding, _MOST_ROUNDING * abs(total[year])) + 1e-9 * abs(total[year])
        for year in shared
    )
    return bool(shared) and misses <= len(shared) // 5


def rounding_step(amounts: Sequence[float], unit: float) -> float:
    """Return the last place to which `amounts` are shown, in units of currency. They are shown in `unit`s.

    A few figures with more decimals, such as earnings per share, do not count.
    """
    amounts = [amount for amount in amounts if amount]
    for step in (unit * 1e6, unit * 1e3, unit, unit / 10):
        whole = sum(math.isclose(amount / step, round(amount / step), abs_tol=1e-6, rel_tol=0) for amount in amounts)
        if whole >= 0.7 * len(amounts) and (step <= unit or len(amounts) >= 10):
            return step
    return unit / 100


class Subtotals:
    """The rows of one statement as a tree, in which each subtotal has the rows that add up to it, as written."""

    def __init__(
        self,
        items: Sequence[Item],
        figures: Mapping[Item, ByYear],
        step: float,
        may_hold: Callable[[Item, Sequence[Item]], bool],
    ) -> None:
        """Find the subtotals among `items`, whether they stand below their rows or above them.

        `step` is the last place shown, in units of currency. `may_hold` says whether a row can, by its name, be the sum
        of some others.
        """
        self._figures = figures
        self._step = step
        self._may_hold = may_hold
        self.parts: dict[Item, list[Item]] = {}
        self.parent: dict[Item, Item] = {}
        self.repeated: dict[Item, Item] = {}
        """For a row that a sum shows to be the row above it over again, that row."""
        roots = [item for item in items if not shows("of_which", item.label)]
        count = None
        while count != len(roots):
            count = len(roots)
            roots = self._close(roots, below=True)
            roots = self._close(roots[::-1], below=False)[::-1]

    def _close(self, rows: Sequence[Item], below: bool) -> list[Item]:
        """Give each row the run of rows before it that adds up to it, and return the rows that are in no sum."""
        unclosed: list[Item] = []
        for item in rows:
            can_close = item not in self.parts and (below or not is_bare_total(item.label))
            run = can_close and (self._run(item, unclosed, below, False) or self._run(item, unclosed, below, True))
            if run:
                del unclosed[-len(run) :]
                self.parts[item] = run if below else run[::-1]
                self.parent |= dict.fromkeys(run, item)
            unclosed.append(item)
        return unclosed

    def _run(self, item: Item, before: Sequence[Item], below: bool, with_repeats: bool) -> list[Item]:
        """Return the shortest run at the end of `before` that adds up to a row, or no rows.

        With `with_repeats`, a row that equals its neighbour counts once, as a heading with a single item does.
        """
        target = self._figures[item]
        fewest = 1 if below and (not item.label or shows("total_words", item.label)) else 2
        running = dict.fromkeys(target, 0.0)
        repeats: dict[Item, Item] = {}
        counted = 0
        for start in reversed(range(len(before))):
            row, figures = before[start], self._figures[before[start]]
            if with_repeats and start + 1 < len(before) and self._repeats(row, before[start + 1]):
                first, second = sorted((row, before[start + 1]), key=lambda row: row.row)
                repeats[second] = first
            elif any(figures.get(year) for year in target):
                counted += 1
                running = {year: total + figures.get(year, 0) for year, total in running.items()}
            if counted >= fewest and agree(target, running, self._step * math.ceil(counted / 2) * (counted > 1)):
                run = list(before[start:])
                if not self._may_hold(item, run):
                    return []
                self.repeated |= repeats
                return run
        return []

    def _repeats(self, row: Item, neighbour: Item) -> bool:
        """Tell whether two rows have the same figures, not all of them nil."""
        return self._figures[row] == self._figures[neighbour] and any(self._figures[row].values())

    def ancestors(self, item: Item) -> Iterator[Item]:
        """Yield each subtotal that holds a row, the nearest first."""
        while parent := self.parent.get(item):
            yield parent
            item = parent

    def leaves(self, item: Item) -> list[Item]:
        """Return the rows within a subtotal that are no subtotals themselves, or else the row itself."""
        return [leaf for part in self.parts[item] for leaf in self.leaves(part)] if item in self.parts else [item]


def signs_that_add_up(gap: ByYear, rows: Sequence[ByYear], step: float) -> list[tuple[int, ...]]:
    """Return each way to make `gap` by adding (1), subtracting (-1) or leaving out (0) each of `rows`.

    The ways that use the most rows come first. `step` is the last place shown, in units of currency.
    """
    if len(rows) > _MOST_ROWS_TO_SIGN or not gap:
        return []
    figures = np.array([[row.get(year, 0) for year in gap] for row in rows], dtype=float).reshape(len(rows), len(gap))
    half = len(rows) // 2
    front, back = (np.array(list(product((1, -1, 0), repeat=count)), dtype=int) for count in (half, len(rows) - half))
    sums = (front @ figures[:half])[:, None] + (back @ figures[half:])[None]
    used = np.abs(front).sum(axis=1)[:, None] + np.abs(back).sum(axis=1)[None]
    rounding = step * (np.ceil(used / 2) + 1e-6)
    fits = (np.abs(sums - np.array(list(gap.values()))) <= rounding[..., None]).all(axis=2)
    ways = sorted(np.argwhere(fits).tolist(), key=lambda way: -used[way[0], way[1]])
    return [(*front[first].tolist(), *back[second].tolist()) for first, second in ways]
