"""How a table was read, as the terminal shows it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import TYPE_CHECKING

import click

from reportgen import api
from reportgen.api._summary import public_findings
from reportgen.api._tables import public_table
from reportgen.cli.summary import finding_lines
from reportgen.cli.terminal import indented, show
from reportgen.core.formatting import counted, number, some

if TYPE_CHECKING:
    from reportgen.tables.table import Table

_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces"}
_MOST_ROWS = 6
_MOST_YEARS = 3
_LABEL_WIDTH = 44


def _row_ranges(rows: Sequence[int]) -> str:
    """Write row numbers as ranges, such as '1-3, 7 and 9-12'."""
    runs = [[row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0])]
    return some((f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs), 12)


def _show_sheet(sheet: api.Sheet, has_lines: bool) -> None:
    """Print a sheet's layout, and which of its columns and rows were read. `has_lines` is true for statements."""
    separator = sheet.separator and f"separated by {_SEPARATORS.get(sheet.separator, repr(sheet.separator))}"
    parts = [sheet.file, sheet.name and f"sheet {sheet.name}", sheet.encoding, separator]
    click.echo(indented(", ".join(filter(None, [*parts, f"header in row {sheet.header_row}", sheet.shape])), 2))
    if sheet.layout:
        click.echo(indented(f"Layout: {sheet.layout}"))
    columns = (name if name == heading else f"{name} = '{heading}'" for name, heading in sheet.columns.items())
    if not has_lines or "name" in sheet.columns or "account" in sheet.columns:
        click.echo(indented(f"Columns: {', '.join(columns)}"))
    if sheet.values_under:
        click.echo(indented(f"Values under: {some(sheet.values_under, 20)}"))
    if sheet.columns_not_read:
        click.echo(indented(f"{'Not' if has_lines else 'Columns not'} read: {', '.join(sheet.columns_not_read)}"))
    click.echo(indented(f"Rows used: {sheet.rows_used:,}"))
    for reason, rows in sheet.rows_left_out.items():
        click.echo(indented(f"Rows left out ({reason}): {_row_ranges(rows)}"))


def _layout(sheet: api.Sheet) -> object:
    """Return what sheets must share in order to be described together."""
    return sheet.file, sheet.header_row, list(sheet.columns), sheet.values_under, sheet.rows_left_out


def _abridged(rows: Sequence[api.StatementRow], shown: Sequence[int]) -> list[api.StatementRow]:
    """Return the rows that are lines, the largest others in the years at the indices `shown`, and the rest as one."""
    from_file = [row for row in rows if row.place]
    if len(from_file) <= _MOST_ROWS + 1:
        return list(rows)
    from_file.sort(key=lambda row: -max(abs(row.amounts[index] or 0) for index in shown))
    rest = from_file[_MOST_ROWS:]
    sums = tuple(math.fsum(filter(None, year)) for year in zip(*(row.amounts for row in rest), strict=True))
    others = api.StatementRow(label=f"{len(rest):,} smaller rows", place="", amounts=sums)
    return [*(row for row in rows if not row.place), *from_file[:_MOST_ROWS], others]


def _short_place(place: str, table: api.Table) -> str:
    """Return a row's place without the file, and the sheet, where the table has no other."""
    first = table.sheets[0]
    if all(sheet.file == first.file for sheet in table.sheets):
        place = place.replace(f"{first.file}, ", "")
        if all(sheet.name == first.name for sheet in table.sheets):
            place = place.replace(f"sheet {first.name}, ", "")
    return place


def _show_lines(table: api.Table, in_full: bool) -> None:
    """Print each line of statements over the rows that made it. Unless `in_full`, only the main rows and years."""
    actual = [index for index, end in enumerate(table.years) if end not in table.forecast_years]
    every_year = list(range(len(table.years)))
    is_short = in_full or len(every_year) <= _MOST_YEARS
    shown = every_year if is_short else actual[-_MOST_YEARS:] or every_year[:_MOST_YEARS]
    printed: list[tuple[str, Sequence[float | None], str]] = []
    is_abridged = shown != every_year
    for line in table.lines:
        rows = [row for row in line.rows if any(row.amounts[index] is not None for index in shown)]
        if len(rows) == 1 and rows[0].place and not line.formula:
            printed.append((line.label, line.amounts, f"'{rows[0].label}', {_short_place(rows[0].place, table)}"))
            continue
        printed.append((line.label, line.amounts, line.formula and f"= {line.formula}"))
        kept = rows if in_full else _abridged(rows, shown)
        is_abridged |= len(kept) < len(rows)
        printed += [(f"  {row.label}", row.amounts, _short_place(row.place, table)) for row in kept]
    places = 0 if max(abs(amount or 0) for line in table.lines for amount in line.amounts) >= 10_000 else 2
    ends = (table.years[index] for index in shown)
    grid = [["Line", *(f"{end} F" if end in table.forecast_years else str(end) for end in ends), "From"]]
    for label, amounts, origin in printed:
        texts = ["" if (amount := amounts[index]) is None else number(amount, places) for index in shown]
        is_cut = len(label) > _LABEL_WIDTH and not in_full
        grid.append([f"{label[: _LABEL_WIDTH - 3]}..." if is_cut else label, *texts, origin])
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    for label, *texts, origin in grid:
        cells = [label.ljust(widths[0]), *map(str.rjust, texts, widths[1:]), origin]
        click.secho(f"  {'  '.join(cells)}".rstrip(), dim=label.startswith(" "))
    if is_abridged:
        click.echo(indented("To see every row and year, add --all.", 2))


def show_table(table: api.Table, in_full: bool = False) -> None:
    """Print how a table was read. Of neighbouring sheets with one layout, only the first is described.

    With `in_full`, statements show every row and year.
    """
    click.secho(f"{table.name}: {table.kind.replace('_', ' ')}, {counted(table.records, 'record')}", bold=True)
    for _, alike in groupby(table.sheets, _layout):
        first, *others = alike
        _show_sheet(first, bool(table.lines))
        if others:
            names = ", ".join(f"sheet {sheet.name} ({sheet.rows_used:,} rows)" for sheet in others)
            click.echo(indented(f"Likewise: {names}", 2))
    if table.lines:
        _show_lines(table, in_full)
    for note in table.notes:
        click.echo(indented(note, 2))
    click.echo()


def _with_forecasts(table: api.Table, today: date) -> api.Table:
    """Return a table in which the years that have not ended are forecasts, with a note on any not marked so."""
    unmarked = [end for end in table.years if end > today and end not in table.forecast_years]
    if not unmarked:
        return table
    note = f"Years that have not yet ended are taken as forecasts: {some(map(str, unmarked))}."
    return replace(table, forecast_years=tuple(sorted([*table.forecast_years, *unmarked])), notes=(*table.notes, note))


def show_table_with_findings(table: "Table", in_full: bool = False, today: date = date.max) -> None:
    """Print how a table that belongs to no engagement was read, and what is doubtful in it.

    Years of statements that end after `today` are shown as forecasts.
    """
    show_table(_with_forecasts(public_table(table), today), in_full)
    show(finding_lines(public_findings(table.reading.findings)))
