"""How a table was read, as the terminal shows it."""

from collections.abc import Sequence
from itertools import groupby

import click

from reportgen.cli.terminal import indented
from reportgen.core.formatting import counted, some
from reportgen.tables.table import SheetReading, Table

_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces"}


def _runs(rows: Sequence[int]) -> str:
    """Row numbers, as in '1-3, 7 and 9-12'."""
    runs = [[row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0])]
    return some((f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs), 12)


def _show_sheet(sheet: SheetReading) -> None:
    separator = sheet.separator and f"separated by {_SEPARATORS.get(sheet.separator, repr(sheet.separator))}"
    parts = [sheet.file, sheet.sheet and f"sheet {sheet.sheet}", sheet.encoding, separator]
    click.echo(indented(", ".join(filter(None, [*parts, f"header in row {sheet.header_row}", sheet.shape])), 2))
    mapping = (ours if ours == theirs else f"{ours} = '{theirs}'" for ours, theirs in sheet.mapping.items())
    click.echo(indented(f"Columns: {', '.join(mapping)}"))
    if sheet.across:
        click.echo(indented(f"Values under: {some(sheet.across, 20)}"))
    if sheet.unused:
        click.echo(indented(f"Columns not read: {', '.join(sheet.unused)}"))
    click.echo(indented(f"Rows used: {sheet.rows:,}"))
    for reason, rows in sheet.left_out.items():
        click.echo(indented(f"Rows left out ({reason}): {_runs(rows)}"))


def _layout(sheet: SheetReading) -> object:
    return sheet.file, sheet.header_row, list(sheet.mapping), sheet.across, sheet.left_out


def show_table(table: Table) -> None:
    click.secho(f"{table.name}: {table.kind.name.replace('_', ' ')}, {counted(len(table), 'record')}", bold=True)
    for _, alike in groupby(table.reading.sheets, _layout):
        first, *others = alike
        _show_sheet(first)
        if others:
            click.echo(
                indented(f"Likewise: {', '.join(f'sheet {own.sheet} ({own.rows:,} rows)' for own in others)}", 2)
            )
    for note in table.reading.notes:
        click.echo(indented(note, 2))
    click.echo()
