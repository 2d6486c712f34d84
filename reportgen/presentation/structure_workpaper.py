"""Any structure as one sheet of the workpapers."""

from typing import Any

from reportgen.core.formatting import sentence_case
from reportgen.pricing.structure import Structure
from reportgen.report.formulas import Book, Rows


def write_structure(book: Book, sheet: Any, own: Structure) -> None:
    book.texts(sheet, 0, [own.overview.name], "title")
    rows = Rows(book, sheet, 1)
    for schedule in own.schedules.values():
        rows.heading(sentence_case(schedule.title), *(schedule.columns[key][0] for key in schedule.keys))
        for name, row in schedule.rows:
            rows.add(str(name), *map(row.get, schedule.keys))
    rows.heading("Result", "Value")
    for figure in filter(None, own.figures.values()):
        rows.add(figure.label, figure)
    for name, figure in (
        ("Low end", own.conclusion.low),
        ("Point", own.conclusion.point),
        ("High end", own.conclusion.high),
    ):
        rows.add(name, figure)
