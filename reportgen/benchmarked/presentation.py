"""The part that any structure has in the memo and the workpapers."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from reportgen.core.formatting import sentence_case
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits import structures
from reportgen.presentation.protocol import Presentation, SampleSheet, Sheet, Workpaper
from reportgen.pricing.structure import ENDS, Structure
from reportgen.pricing.transaction import Price
from reportgen.report.formulas import Book, Rows


def _write_structure(book: Book, sheet: Any, structure: Structure) -> None:
    """Write a structure's schedules, figures and range to a sheet, as live formulas."""
    book.texts(sheet, 0, [structure.overview.name], "title")
    rows = Rows(book, sheet, 1)
    for schedule in structure.schedules.values():
        rows.heading(sentence_case(schedule.title), *(schedule.columns[key][0] for key in schedule.keys))
        for name, row in schedule.rows:
            rows.add(str(name), *map(row.get, schedule.keys))
    rows.heading("Result", "Value")
    for figure in filter(None, structure.figures.values()):
        rows.add(figure.label, figure)
    for end, name in ENDS.items():
        rows.add(name, getattr(structure.conclusion, end))


class StructurePresentation(Presentation[list[Structure]]):
    """Shows a structure from its terms, schedules and figures alone."""

    exhibits = structures.BUILDERS

    def subjects(self, result: list[Structure]) -> set[str]:
        """Return the OECD's subject of the cost of funds where a spread over such a cost is priced."""
        return {"cost-of-funds" for structure in result if structure.overview.price is Price.SPREAD}

    def unverified(self, result: list[Structure]) -> Iterator[tuple[str, str]]:
        """Yield the citation and the doubt of each country rule that a structure applies unconfirmed."""
        for rule in (rule for structure in result for rule in structure.rules):
            if rule.unconfirmed:
                yield rule.citation, f"{sentence_case(rule.unconfirmed)}."

    def workpapers(self, result: list[Structure], context: RenderContext) -> Iterator[Workpaper]:
        """Yield for each structure its benchmark's samples, and a sheet of its own workings."""
        for structure in result:
            yield Workpaper(
                transaction=structure,
                samples=SampleSheet.all_of(structure.benchmark) if structure.benchmark else (),
                sheets=[Sheet(title=structure.id, write=partial(_write_structure, structure=structure))],
            )
