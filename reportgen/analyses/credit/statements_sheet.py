"""A company's statements as one sheet of the workpapers: every year, and each line with the rows that made it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from xlsxwriter.utility import xl_range

from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.line_workings import LineWorkings, line_workings
from reportgen.credit.statements import Statements
from reportgen.presentation.protocol import Sheet
from reportgen.report.formulas import Address, Book, Rows
from reportgen.tables.kinds import STATEMENTS
from reportgen.tables.table import Table

_MOST_ROWS_OPEN = 12
"""A line with more rows than this has them folded away, until the reader opens the group."""


def _write_line(book: Book, sheet: Any, rows: Rows, line: LineWorkings) -> None:
    """Write a line's figures and their origin, and below it any rows that it adds up, as a group that folds."""
    if len(line.terms) == 1 and not line.formula and line.terms[0].figures == line.figures:
        rows.add(None, *line.figures, f"{line.terms[0].label}: {line.terms[0].place}")
        return
    top, is_folded = rows.row, len(line.terms) > _MOST_ROWS_OPEN
    rows.add()
    for term in line.terms:
        sheet.set_row(rows.row, None, None, {"level": 1, "hidden": is_folded})
        rows.add(term.label, *term.figures, term.place or "The line of that name")
    for index, figure in ((index, figure) for index, figure in enumerate(line.figures) if figure):
        cell = Address(sheet, top, index + 1)
        if any(term.figures[index] for term in line.terms):
            # The sum runs over all the line's rows, though this year may leave some of them empty.
            book.fix(cell, figure)
            formula = f"=SUM({xl_range(top + 1, cell.column, rows.row - 1, cell.column)})"
            sheet.write_formula(top, cell.column, formula, book.looks["formula"], figure.value)
        else:
            book.show(cell, figure)
    summed = f"The sum of the {len(line.terms)} rows below" if len(line.terms) > 1 else "The row below"
    origin = "; otherwise ".join(filter(None, [line.formula, summed if line.terms else ""]))
    hint = " (open with + in the margin)" if is_folded else ""
    book.texts(sheet, top, [origin + hint], column=len(line.figures) + 1)


def _write_statements(book: Book, sheet: Any, statements: Statements, name: str, notes: list[str]) -> None:
    """Write the statements of the company called `name`, with `notes` on how they were read."""
    years = statements.years
    sheet.set_column(0, 0, 52)
    sheet.set_column(1, len(years), 17)
    sheet.set_column(len(years) + 1, len(years) + 1, 80)
    sheet.outline_settings(True, False)
    sheet.freeze_panes(4, 1)
    book.texts(sheet, 0, [f"{name}: statements"], "title")
    book.texts(sheet, 1, [f"In {statements.currency}, from {statements.name}. A row that is taken away is negative."])
    rows = Rows(book, sheet, 2)
    rows.heading("Line", *(f"{year.end}{' (forecast)' if year.forecast else ''}" for year in years), "Read from")
    bold = book.workbook.add_format({"bold": True, "num_format": "@"})
    for line in line_workings(years):
        sheet.write_string(rows.row, 0, line.label, bold)
        _write_line(book, sheet, rows, line)
    whole_units = book.workbook.add_format({"num_format": "#,##0"})
    sheet.conditional_format(4, 1, rows.row, len(years), {"type": "no_blanks", "format": whole_units})
    rows.add()
    for note in notes:
        rows.add(note)


def statements_sheets(analysis: CreditAnalysis, name: str, tables: Sequence[Table]) -> list[Sheet]:
    """Return the sheet of the statements of the company called `name`, if it has any. `tables` are the engagement's.

    It must come before the company's other sheets, so that those refer to it.
    """
    profile = analysis.entity_rating.profile
    statements = profile.accounts.reported if profile.accounts else profile.statements
    if statements is None:
        return []
    cells = (node for year in statements.years for line in year.lines.values() for node in line.walk())
    places = {node.source for node in cells}
    read_from = (table for table in tables if table.kind is STATEMENTS and table.source(0, "amount") in places)
    notes = next((list(table.reading.notes) for table in read_from), [])
    write = partial(_write_statements, statements=statements, name=name, notes=notes)
    return [Sheet(title=f"{analysis.id[:16]} statements", write=write, is_supplementary=True)]
