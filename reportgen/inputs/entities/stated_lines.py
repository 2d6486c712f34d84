"""The lines that a table of statements gives, each as the sum of its rows.

A cell is one input however many lines use it. A line that holds every row of a smaller one, as operating profit holds
those of revenue, is worked out from that line and its other rows.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.credit.group.lines import GROUP_LINES
from reportgen.credit.statements import LINES
from reportgen.tables.table import Table

_LABELS = LINES | GROUP_LINES
_NEVER_A_PART = frozenset({"debt", *GROUP_LINES})
"""The lines that cut across others, and so are only ever part of one by chance."""


@dataclass(frozen=True, slots=True)
class _Row:
    """What one cell adds to one line."""

    label: str
    amount: float
    place: Source


_Rows = Mapping[tuple[date, Source, int], _Row]
"""A line's rows by their year and cell, and a count that tells apart the uses of one cell in one line."""


def _sign_within(part: _Rows, whole: _Rows) -> int:
    """Return 1 if `whole` holds every row of `part`, -1 if it holds each with the other sign, and else 0."""
    if not part.keys() <= whole.keys():
        return 0
    return next((sign for sign in (1, -1) if all(whole[key].amount == sign * part[key].amount for key in part)), 0)


def _counted(figure: Figure, sign: int, name: str) -> Figure:
    """Return a figure as a term of another line, added or taken away. `name` is its name in the formula."""
    return derived(figure.label, name if sign > 0 else f"-{name}", **{name: figure})


def _parts_of(rows: _Rows, earlier: Mapping[str, _Rows]) -> dict[str, int]:
    """Return the earlier lines that a line is built on, each with its sign. The larger are taken first."""
    rest, parts = dict(rows), {}
    for line in reversed(list(earlier)):
        part = {key: row for key, row in earlier[line].items() if row.amount}
        if part and line not in _NEVER_A_PART and (sign := _sign_within(part, rest)):
            parts[line] = sign
            rest = {key: row for key, row in rest.items() if key not in earlier[line]}
    return {line: parts[line] for line in _LABELS if line in parts}


def _rows_by_line(table: Table) -> dict[str, _Rows]:
    """Return the rows of each line, in the table's order."""
    lines: dict[str, dict[tuple[date, Source, int], _Row]] = defaultdict(dict)
    columns = [table.values(name) for name in ("date", "label", "line", "amount")]
    for index, (end, label, line, amount) in enumerate(zip(*columns, strict=True)):
        place, uses = table.source(index, "amount"), 0
        while (end, place, uses) in lines[line]:
            uses += 1
        lines[line][end, place, uses] = _Row(f"{label}, {end.year}", amount, place)
    return dict(lines)


def stated_lines(table: Table) -> dict[date, dict[str, Figure]]:
    """Return each year's lines by key, in units of currency and the earliest year first. None is derived or checked."""
    lines = _rows_by_line(table)
    years: dict[date, dict[str, Figure]] = {end: {} for end in sorted(set(table.values("date")))}
    inputs: dict[tuple[date, Source, int], Figure] = {}
    earlier: dict[str, _Rows] = {}
    for line in sorted(lines, key=lambda line: (line in _NEVER_A_PART, len(lines[line]), list(_LABELS).index(line))):
        parts = {} if line in _NEVER_A_PART else _parts_of(lines[line], earlier)
        terms: dict[date, list[Figure]] = {
            end: [_counted(years[end][part], sign, "line") for part, sign in parts.items() if part in years[end]]
            for end in dict.fromkeys(key[0] for key in lines[line])
        }
        for key, row in lines[line].items():
            if any(key in earlier[part] for part in parts):
                continue
            if key in inputs and abs(inputs[key].value) == abs(row.amount):
                terms[key[0]].append(_counted(inputs[key], 1 if inputs[key].value == row.amount else -1, "row"))
            else:
                inputs[key] = Figure(row.label, row.amount, source=row.place)
                terms[key[0]].append(inputs[key])
        for end, figures in terms.items():
            is_one_cell = len(figures) == 1 and figures[0].source
            years[end][line] = figures[0] if is_one_cell else total(f"{_LABELS[line]}, {end.year}", figures)
        earlier[line] = lines[line]
    return {end: {line: figures[line] for line in lines if line in figures} for end, figures in years.items()}
