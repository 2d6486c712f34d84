"""Cells and columns, formatted one way throughout."""

from collections.abc import Iterable, Sequence
from datetime import date

from reportgen.core import formatting
from reportgen.core.figures import Figure
from reportgen.finance.ratings import Rating
from reportgen.report.document import Cell, Column, Inline, Text
from reportgen.report.style import Style

BLANK = Cell([Text("–")])
ROUNDING = "Figures are computed unrounded, so the rounded ones do not always add up."


def text(*parts: str | Inline | None) -> Cell:
    content = [Text(part) if isinstance(part, str) else part for part in parts if part]
    return Cell(content) if content else BLANK


def rating(value: Rating | None) -> Cell:
    return Cell([Text(str(value))], value.notch) if value else BLANK


def day(value: date | None, style: Style) -> Cell:
    return Cell([Text(style.date(value, short=True))], value.toordinal()) if value else BLANK


def number(value: Figure | float | None, places: int = 2, unit: str = "", signed: bool = False) -> Cell:
    if value is None:
        return BLANK
    size = value.value if isinstance(value, Figure) else value
    sign = "+" if signed and formatting.rounded(size, places) > 0 else ""
    figures = (value,) if isinstance(value, Figure) else ()
    return Cell([Text(f"{sign}{formatting.number(size, places)}{unit}")], size, figures)


def count(value: int) -> Cell:
    return number(value, 0)


def percent(value: Figure | float | None, places: int = 2) -> Cell:
    return number(value, places, "%")


def span(low: Figure, high: Figure, places: int = 2) -> Cell:
    if low.value == high.value:
        return percent(low, places)
    return Cell(
        [Text(f"{formatting.percent(low.value, places)} to {formatting.percent(high.value, places)}")],
        low.value,
        (low, high),
    )


def untraced(row: Sequence[Cell]) -> list[Cell]:
    """Without the workings, of which a portfolio has too many for one page."""
    return [Cell(own.content, own.order) for own in row]


def labels(*titles: str) -> list[Column]:
    return [Column(title, "label") for title in titles]


def numbers(*titles: str) -> list[Column]:
    return [Column(title, "number") for title in titles]


def rounding_note(sums: Iterable[tuple[Sequence[Figure], Figure]], places: int = 2) -> list[str]:
    """The note, if in any row the parts as shown do not make the total as shown."""
    off = any(
        sum(formatting.rounded(part.value, places) for part in parts) != formatting.rounded(total.value, places)
        for parts, total in sums
    )
    return [ROUNDING] if off else []


def side_by_side(columns: list[Column], rows: list[list[Cell]], runs: int) -> tuple[list[Column], list[list[Cell]]]:
    """A narrow list, set in several runs."""
    height = -(-len(rows) // runs)
    padded = rows + [[Cell([])] * len(columns)] * (height * runs - len(rows))
    return columns * runs, [[cell for row in padded[index::height] for cell in row] for index in range(height)]
