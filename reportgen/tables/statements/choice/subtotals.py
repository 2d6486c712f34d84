"""Finding, by arithmetic, which rows of a statement are the sums of which others."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise, product

import numpy as np

from reportgen.tables.statements.choice.amounts import ByYear, RowSum
from reportgen.tables.statements.lines import is_bare_total, shows
from reportgen.tables.statements.sheets import Item

_MOST_ROUNDING = 0.01
"""The largest gap that is ever put down to rounding, as a fraction of the total."""
_FEWEST_INDENTED_SUMS = 4
_SHARE_OF_INDENTED_SUMS = 0.6
"""How many of the rows with others indented under them must be their sum, for indents to be trusted."""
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
        roots = [item for item in items if not shows("of_which", item.label)]
        roots = self._follow_indents(roots)
        count = None
        while count != len(roots):
            count = len(roots)
            roots = self._close(roots, below=True)
            roots = self._close(roots[::-1], below=False)[::-1]

    def _follow_indents(self, rows: Sequence[Item]) -> list[Item]:
        """Take the rows that are indented under another to be its parts, and return the rows that are in no sum.

        That is done only where most rows so placed do add up. It then holds for the rest, which a vendor leaves short.
        """
        children: dict[Item, list[Item]] = {}
        open_rows: list[Item] = []
        for item in rows:
            while open_rows and open_rows[-1].indent >= item.indent:
                open_rows.pop()
            if open_rows:
                children.setdefault(open_rows[-1], []).append(item)
            open_rows.append(item)
        sums = (
            (self._figures[total], RowSum({part: self._figures[part] for part in parts}).totals, len(parts))
            for total, parts in children.items()
        )
        adding_up = sum(agree(total, added, self._step * count) for total, added, count in sums)
        if adding_up >= max(_FEWEST_INDENTED_SUMS, _SHARE_OF_INDENTED_SUMS * len(children)):
            for total, parts in children.items():
                self._hold(total, parts)
        return [item for item in rows if item not in self.parent]

    def _close(self, rows: Sequence[Item], below: bool) -> list[Item]:
        """Give each row the run of rows before it that adds up to it, and return the rows that are in no sum."""
        unclosed: list[Item] = []
        for item in rows:
            can_close = item not in self.parts and (below or not is_bare_total(item.label))
            run = can_close and (self._run(item, unclosed, below, False) or self._run(item, unclosed, below, True))
            if run:
                del unclosed[-len(run) :]
                self._hold(item, sorted((row for row in run if row not in self.parent), key=lambda row: row.row))
                last = run[0]
                # The last part of a total above may itself head a single item.
                while not below and unclosed and last not in self.parts and self._repeats(last, unclosed[-1]):
                    if len(set(self._figures[last].values()) - {0}) < 2 or not self._may_hold(last, unclosed[-1:]):
                        break
                    self._hold(last, unclosed[-1:])
                    last = unclosed.pop()
            unclosed.append(item)
        return unclosed

    def _hold(self, total: Item, parts: Sequence[Item]) -> None:
        """Record that `parts` add up to a row."""
        self.parts.setdefault(total, list(parts))
        self.parent |= dict.fromkeys(parts, total)

    def _run(self, item: Item, before: Sequence[Item], below: bool, with_repeats: bool) -> list[Item]:
        """Return the shortest run at the end of `before` that adds up to a row, or no rows.

        With `with_repeats`, a row that equals its neighbour counts once, as a heading with a single item does.
        """
        target = self._figures[item]
        fewest = 1 if below and (not item.label or shows("total_words", item.label)) else 2
        running = dict.fromkeys(target, 0.0)
        repeats: list[list[Item]] = []
        counted = 0
        for start in reversed(range(len(before))):
            row, figures = before[start], self._figures[before[start]]
            if with_repeats and start + 1 < len(before) and self._repeats(row, before[start + 1]):
                if not repeats or before[start + 1] not in repeats[-1]:
                    repeats.append([before[start + 1]])
                repeats[-1].append(row)
            elif any(figures.get(year) for year in target):
                counted += 1
                running = {year: total + figures.get(year, 0) for year, total in running.items()}
            if counted >= fewest and agree(target, running, self._step * math.ceil(counted / 2) * (counted > 1)):
                run = list(before[start:])
                has_stray_total = not below and any(row not in self.parts and is_bare_total(row.label) for row in run)
                if has_stray_total or not self._may_hold(item, run):
                    return []
                for equal in repeats:
                    for outer, inner in pairwise(sorted(equal, key=lambda row: (row in self.parts, row.row))):
                        self._hold(outer, [inner])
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

    def is_in_a_sum(self, item: Item) -> bool:
        """Tell whether a row is a subtotal, or one of the rows that add up to one."""
        return item in self.parts or item in self.parent

    def holds(self, item: Item, other: Item) -> bool:
        """Tell whether either of two rows is within the other."""
        return item in self.ancestors(other) or other in self.ancestors(item)

    def within(self, item: Item) -> list[Item]:
        """Return a row with every row and subtotal that it holds."""
        return [item, *(row for part in self.parts.get(item, ()) for row in self.within(part))]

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
