"""Figures of known lines that stand under no year, and years that have no figure."""

from collections.abc import Iterator, Sequence

from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import folded, some
from reportgen.core.problems import quoted
from reportgen.tables.statements.layout import amounts
from reportgen.tables.statements.sheets import Item, Layout, Section


def _cited(items: Sequence[Item]) -> str:
    """Name the first few of some rows, each with its number."""
    return some((f"{quoted(item.label)} (row {item.sheet_row + 1})" for item in items), 4)


def findings(layouts: Sequence[Layout]) -> Iterator[Finding]:
    """Yield findings on known lines above the first years, and on figures that are not under their years.

    A row above the years that the statements give again, as a box of key figures does, is no loss.
    """
    known = [item for layout in layouts for item in layout.items if item.section is not Section.NOTES]
    labels = {folded(item.label) for item in known}
    lines = {item.meaning.line for item in known if item.meaning}
    for layout in (layout for layout in layouts if not layout.is_notes):
        lost = [
            item
            for item in layout.above_header
            if item.meaning and folded(item.label) not in labels
            if item.meaning.line not in lines or item.meaning.part or len(item.positions) > 1
        ]
        if lost:
            yield Finding(
                "rows-above-the-years",
                Severity.WARNING,
                f"These rows have the names of lines, but are not read, as the first years stand below them at "
                f"{layout.sheet.place(layout.header_row)}: {_cited(lost)}.",
                "If they belong to the statements, put a row of years above them, such as 2024 and 2025.",
                subject=layout.sheet.file,
            )
        if layout.out_of_line:
            yield Finding(
                "figures-out-of-line",
                Severity.SERIOUS,
                f"In {layout.sheet.place()}, these rows have a gap under one year and a figure under none: "
                f"{_cited(layout.out_of_line)}. A year's figures may be lost, or read as another year's.",
                "Move each figure under its year, and any number of a note into a column of its own.",
                subject=layout.sheet.file,
            )


def empty_years(layouts: Sequence[Layout]) -> list[int]:
    """Return the years that head a column of the statements, and for which every known line is blank."""
    cells = [
        (period.year, item.cell(index))
        for layout in layouts
        for item in layout.items
        if item.meaning and item.section is not Section.NOTES
        for index, period in item.periods.items()
    ]
    return sorted({year for year, _ in cells} - {year for year, cell in cells if not amounts.is_blank(cell)})
