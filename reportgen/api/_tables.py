"""How each table was read, as `check` returns it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportgen.core.figures import Figure
    from reportgen.tables import table


@dataclass(frozen=True, slots=True, kw_only=True)
class Sheet:
    """How one sheet or text file was understood. Rows are counted from 1, and a text that does not apply is empty."""

    file: str
    name: str
    """The sheet's name in its workbook."""
    encoding: str
    separator: str
    header_row: int
    shape: str
    """The layout in words, where each row is not simply one record."""
    columns: Mapping[str, str]
    """The user's heading for each of reportgen's columns."""
    values_under: tuple[str, ...]
    """What each column of values was taken to hold, in a layout that has several."""
    columns_not_read: tuple[str, ...]
    rows_used: int
    rows_left_out: Mapping[str, tuple[int, ...]]
    """The numbers of the rows that were not read, by the reason in words."""
    layout: str = ""
    """The publisher's layout in which the file was read, by the name that a table's `source` takes."""


@dataclass(frozen=True, slots=True, kw_only=True)
class StatementRow:
    """One thing that a line of statements adds up: a row of a file, or another line."""

    label: str
    place: str
    """The file, sheet and row. It is empty for another line."""
    amounts: tuple[float | None, ...]
    """What it adds in each of the table's `years`, in units of currency. What is taken away is negative."""


@dataclass(frozen=True, slots=True, kw_only=True)
class StatementLine:
    """One line of a company's statements, with what made it."""

    key: str
    """Its name in results.json, such as 'ebitda'."""
    label: str
    amounts: tuple[float | None, ...]
    """For each of the table's `years`, in units of currency, or None where that year lacks it."""
    rows: tuple[StatementRow, ...]
    formula: str
    """In words, where it follows from other lines."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Table:
    """How one input table was read."""

    name: str
    """The names of its files."""
    kind: str
    """What it holds, such as 'comparables' or 'yield_curves'."""
    records: int
    sheets: tuple[Sheet, ...]
    notes: tuple[str, ...]
    """A sentence on each thing that was decided, such as the order of dates or a unit."""
    years: tuple[date, ...] = ()
    """For statements, the last day of each financial year, the earliest first."""
    forecast_years: tuple[date, ...] = ()
    """Those of `years` that the file marks as forecasts."""
    lines: tuple[StatementLine, ...] = ()
    """For statements, each line as it was read, before any adjustment."""


def _amounts(figures: "Sequence[Figure | None]") -> tuple[float | None, ...]:
    """Return the figures' values."""
    return tuple(figure.value if figure else None for figure in figures)


def _with_lines(public: Table, internal: "table.Table") -> Table:
    """Return the record of a table of statements with its years and lines, whether or not they balance."""
    from reportgen.credit.line_workings import line_workings
    from reportgen.credit.statements import with_derived_lines
    from reportgen.inputs.entities.stated_lines import stated_lines

    forecast = dict(zip(internal.values("date"), internal.values("forecast"), strict=True))
    years = [with_derived_lines(end, forecast[end], lines) for end, lines in stated_lines(internal).items()]
    lines = tuple(
        StatementLine(
            key=line.key,
            label=line.label,
            amounts=_amounts(line.figures),
            rows=tuple(
                StatementRow(label=term.label, place=term.place, amounts=_amounts(term.figures)) for term in line.terms
            ),
            formula=line.formula,
        )
        for line in line_workings(years)
    )
    forecast_years = tuple(year.end for year in years if year.forecast)
    return replace(public, years=tuple(year.end for year in years), forecast_years=forecast_years, lines=lines)


def public_table(internal: "table.Table") -> Table:
    """Return the public record of how a table was read."""
    sheets = tuple(
        Sheet(
            file=reading.file,
            name=reading.sheet,
            layout=reading.layout,
            encoding=reading.encoding,
            separator=reading.separator,
            header_row=int(reading.header_row),
            shape=reading.shape,
            columns=dict(reading.mapping),
            values_under=tuple(reading.across),
            columns_not_read=tuple(reading.unused),
            rows_used=int(reading.rows),
            rows_left_out={str(reason): tuple(map(int, rows)) for reason, rows in reading.left_out.items()},
        )
        for reading in internal.reading.sheets
    )
    notes = tuple(internal.reading.notes)
    public = Table(name=internal.name, kind=internal.kind.name, records=len(internal), sheets=sheets, notes=notes)
    return _with_lines(public, internal) if public.kind == "statements" else public
