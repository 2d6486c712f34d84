"""Printed totals that their rows do not add up to, as when a figure is mistyped or a row is lost.

An extract that lists only some rows is no fault. So a total is in doubt only where its rows add up in the other years,
or where the assets are itemised and the liabilities fall short.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import listing, number
from reportgen.tables.statements.choice.amounts import RowSum
from reportgen.tables.statements.choice.placement import LIABILITIES, Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.choice.subtotals import signs_that_add_up
from reportgen.tables.statements.lines import shows
from reportgen.tables.statements.sheets import Item

_BALANCE_TOTALS = ("current_assets", "non_current_assets", "total_assets", "equity", "debt", *sorted(LIABILITIES))
_PROFITS = ("revenue", "gross_profit", "ebitda", "ebit", "pre_tax_profit")
"""The lines from each of which the next follows, from the top of the income statement."""
_MOST_ROWS_BETWEEN_PROFITS = 8
"""With more rows, some choice of signs would fit by chance."""
_SLIGHT = 0.01
"""A gap of less than this fraction of the total is not reported."""
_GRAVE = 0.05
"""A gap of more than this fraction of the total is serious."""
_UNLISTED_LIABILITIES = 0.1
"""The fraction of total assets from which liabilities that no row lists are reported."""


@dataclass(frozen=True, slots=True)
class _Footing:
    """A total, and the rows that add up to it in the earlier years."""

    total: Item
    signs: Mapping[Item, int]


def _balance_footings(rows: Rows, latest: int, earlier: Sequence[int]) -> Iterator[_Footing]:
    """Yield the totals of the balance sheet whose rows add up in the `earlier` years, and not in the latest."""
    totals = [item for line in _BALANCE_TOTALS for item, _, far in rows.named(line) if far is Distance.HOME]
    unclosed = [item for item in dict.fromkeys(totals) if item not in rows.statement[item].sums.parts]
    for statement in dict.fromkeys(rows.statement[item] for item in unclosed):
        before, now = rows.sums_in(statement, earlier), rows.sums_in(statement, [latest])
        for item in (item for item in unclosed if len(before.parts.get(item, ())) > 1 and item not in now.parts):
            yield _Footing(item, dict.fromkeys(before.parts[item], 1))


def _income_footings(rows: Rows, latest: int, earlier: Sequence[int]) -> Iterator[_Footing]:
    """Yield the profits that follow from the rows above them in the `earlier` years, and not in the latest."""
    firsts = (candidate.first for line in _PROFITS for candidate in rows.candidates(line, Distance.HOME)[:1])
    for upper, lower in pairwise(firsts):
        statement = rows.statement[upper]
        between = [
            item
            for item in statement.items
            if upper.row < item.row < lower.row
            and item not in statement.sums.parts
            and not shows("of_which", item.label)
        ]
        if rows.statement[lower] is not statement or not 0 < len(between) <= _MOST_ROWS_BETWEEN_PROFITS:
            continue
        figures = [rows.figures[item] for item in between]
        gap = (rows.sum_of(lower) - rows.sum_of(upper)).only(rows.figures[upper].keys() & rows.figures[lower].keys())
        ways = signs_that_add_up(gap.only(earlier).totals, figures, statement.step)
        if ways and all(ways[0]) and not signs_that_add_up(gap.only([latest]).totals, figures, statement.step):
            yield _Footing(lower, {upper: 1, **dict(zip(between, ways[0], strict=True))})


def _report_footing(rows: Rows, footing: _Footing, latest: int, earlier: Sequence[int]) -> None:
    """Record a total that its rows miss in the latest year, unless the gap is slight."""
    printed = rows.figures[footing.total].get(latest)
    added = sum(sign * rows.figures[item].get(latest, 0) for item, sign in footing.signs.items())
    if printed is None or not added or abs(printed - added) <= _SLIGHT * abs(printed):
        return
    message = (
        f"For {latest}, {labels_of(rows.sum_of(footing.total))} at {footing.total.label_place} is {number(printed)}, "
        f"but its rows give {number(added)}: {labels_of(rows.sum_of(*footing.signs))}. They agree for "
        f"{listing(map(str, earlier))}."
    )
    mend = "Check those figures against the accounts, and correct the one at fault."
    if abs(printed - added) > _GRAVE * abs(printed):
        rows.findings.append(Finding("total-does-not-add-up", Severity.SERIOUS, message, mend))
    else:
        rows.findings.append(Finding("total-does-not-add-up", Severity.WARNING, message, mend))


def _report_unlisted_liabilities(rows: Rows, lines: Mapping[str, RowSum], latest: int) -> None:
    """Record it if the assets are itemised in full, and the rows of the liabilities fall well short of their total."""
    assets, liabilities, debt = lines["total_assets"], lines["total_liabilities"], lines["debt"]
    if not (assets and liabilities and debt) or rows.is_total(debt):
        return
    statement, total = rows.statement[liabilities.first], liabilities.first
    if assets.first not in statement.sums.parts or total in statement.sums.parts:
        return
    start = max((item.row for item in (assets.first, *lines["equity"].rows) if item.row < total.row), default=total.row)
    listed = [item for item in statement.items if start < item.row < total.row and item not in statement.sums.parent]
    gap = abs(rows.figures[total].get(latest, 0)) - rows.sum_of(*listed).unsigned().totals.get(latest, 0)
    if listed and gap > _UNLISTED_LIABILITIES * assets.totals.get(latest, 0) > 0:
        rows.findings.append(
            Finding(
                "liabilities-not-listed",
                Severity.WARNING,
                f"For {latest}, {number(gap)} of {labels_of(liabilities)} at {total.label_place} is in no row.",
                "Add the missing rows, since any debt among them is not counted.",
            )
        )


def report_footings(rows: Rows, lines: Mapping[str, RowSum]) -> None:
    """Record each total of the latest actual year that its rows do not add up to. `lines` are those that were read."""
    if not rows.actual_years:
        return
    latest, *earlier = rows.actual_years
    used = {rows.statement[item] for line in lines.values() for item in line.rows}
    footings = [*_income_footings(rows, latest, earlier), *_balance_footings(rows, latest, earlier)] if earlier else []
    footings = [footing for footing in footings if rows.statement[footing.total] in used]
    for footing in footings:
        _report_footing(rows, footing, latest, earlier)
    if not footings:
        _report_unlisted_liabilities(rows, lines, latest)
