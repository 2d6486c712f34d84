"""A sheet's cells rearranged so that items go down and years across, each cell remembering its true place."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import some
from reportgen.core.problems import quoted, refuse
from reportgen.tables.files.sheet import Indices, Objects, Sheet, column_letter, filled, text_of
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, money, words
from reportgen.tables.statements.lines import LineNames

ACROSS = "an item to a row and a year to a column"
DOWN = "a year to a row and an item to a column"
LONG = "a row for each item and year"
ENUMERATOR = re.compile(r"(?:\(?(?:[IVX]{1,4}|[ivx]{1,4}|([a-z])\1?|[A-Z]|\d{1,2})(?:[.)-]+ ?|$))+")
"""The number of an item in statutory accounts, such as 'B.II.1.' or 'aa)'."""


def has_words(text: str) -> bool:
    """Tell whether a cell's text could be a label: it has letters, and is no item's number."""
    return sum(map(str.isalpha, text)) > 1 and not ENUMERATOR.fullmatch(text)


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells with items down and years across."""

    sheet: Sheet
    cells: Objects
    origins: Indices
    """For each cell, its row and column in the sheet."""
    shape: str = ACROSS
    preamble: tuple[str, ...] = ()
    """The titles that stand outside these cells."""

    @classmethod
    def of(cls, sheet: Sheet) -> "Grid":
        """Return a sheet's cells as they stand."""
        return cls(sheet, sheet.cells, np.stack(list(np.indices(sheet.cells.shape)), axis=-1))

    @cached_property
    def texts(self) -> list[list[str]]:
        """Return the text of every cell, row by row."""
        return [[text_of(cell) if cell != "" else "" for cell in row] for row in self.cells.tolist()]

    def origin(self, row: int, column: int) -> tuple[int, int]:
        """Return a cell's row and column in the sheet, from 0."""
        return int(self.origins[row, column, 0]), int(self.origins[row, column, 1])

    def place(self, row: int, column: int, name: str = "") -> Source:
        """Return a cell's place in the sheet."""
        return self.sheet.place(*self.origin(row, column), name)

    def column_name(self, row: int, column: int) -> str:
        """Return the letter of a year's column, or the number of its row where the years go down."""
        true_row, true_column = self.origin(row, column)
        return column_letter(true_column) if self.shape == ACROSS else str(true_row + 1)

    def line(self, row: int) -> str:
        """Return the texts of a row as one line."""
        return " ".join(filter(None, self.texts[row]))


def year_cells(texts: Sequence[str]) -> dict[int, object]:
    """Return, by column, something that tells apart the years which a row's cells name."""
    years: dict[int, object] = {}
    for column, text in enumerate(texts):
        if text and (period := titles.period(text)):
            years[column] = period.year
        elif text and (back := titles.years_back(text)) is not None:
            years[column] = -back
    return years


def _panel_starts(grid: Grid, header: int, stop: int) -> list[int]:
    """Return the columns at which further statements start to the right, under a header whose years repeat."""
    years = year_cells(grid.texts[header])
    starts = []
    for left, right in pairwise(years):
        if years[right] not in [years[column] for column in years if column <= left]:
            continue
        for column in range(left + 1, right):
            texts = [text for row in range(header + 1, stop) if (text := grid.texts[row][column])]
            labels = {text for text in texts if has_words(text) and len(text) > 4}
            numbering = [text for text in texts if ENUMERATOR.fullmatch(text) and not text.isdigit()]
            if 2 * (len(labels) + len(numbering)) > len(texts) > 1:
                starts.append(column)
                break
    return starts


def unfolded(grid: Grid) -> Grid:
    """Return a grid in which statements that stand side by side, as assets and liabilities may, follow each other."""
    height, width = grid.cells.shape
    headers = [
        row
        for row, texts in enumerate(grid.texts)
        if (years := year_cells(texts))
        and not any(amounts.is_amount(text) for column, text in enumerate(texts) if column not in years)
    ]
    pieces: list[tuple[int, int, int]] = []
    done = 0
    for header, stop in pairwise([*headers, height]):
        if not (starts := _panel_starts(grid, header, stop)):
            continue
        while stop < height and stop - 1 > header and not any(map(amounts.is_amount, grid.cells[stop - 1])):
            stop -= 1
        panels = list(pairwise([0, *starts, width]))
        above = range(max(done, header - 3), header)
        shared = [
            row
            for row in above
            if all(any(grid.texts[row][left:right]) for left, right in panels)
            and not any(map(amounts.is_amount, grid.cells[row]))
        ]
        pieces += [(row, 0, width) for row in range(done, header) if row not in shared]
        pieces += [(row, left, right) for left, right in panels for row in (*shared, *range(header, stop))]
        done = stop
    if not pieces:
        return grid
    pieces += [(row, 0, width) for row in range(done, height)]
    rows = [row for row, _, _ in pieces]
    cells = grid.cells[rows]
    for position, (_, left, right) in enumerate(pieces):
        cells[position, :left] = cells[position, right:] = ""
    return Grid(grid.sheet, cells, grid.origins[rows])


def _refuse_several_companies(grid: Grid, header: int, rows: Sequence[int]) -> None:
    """Refuse a table whose column of companies names more than one."""
    for column, heading in enumerate(grid.texts[header]):
        if words.is_only(heading, "company_column"):
            companies = list(dict.fromkeys(filter(None, (grid.texts[row][column] for row in rows))))
            if len(companies) > 1:
                raise refuse(
                    grid.place(header, column, heading),
                    f"These are the statements of several companies: {some(map(quoted, companies))}. "
                    "Save the rows of one company as a file of their own.",
                )


def turned(grid: Grid, names: LineNames) -> list[Grid]:
    """Return each table whose items are the headings of its columns, with its rows and columns exchanged."""
    headers = [
        row
        for row, texts in enumerate(grid.texts)
        if len({meaning.line for text in texts if has_words(text) and (meaning := names.meaning(text))}) > 1
        and not any(map(amounts.is_amount, texts))
    ]
    grids = []
    done = 0
    for header, stop in pairwise([*headers, len(grid.texts)]):
        rows = [row for row in range(header + 1, stop) if year_cells(grid.texts[row])]
        if rows:
            _refuse_several_companies(grid, header, rows)
            dated = Counter(column for row in rows for column in year_cells(grid.texts[row]))
            years = min(dated, key=lambda column: (-dated[column], column))
            order = [years, *(column for column in range(grid.cells.shape[1]) if column != years)]
            part = slice(header, rows[-1] + 1)
            preamble = tuple(filter(None, map(grid.line, range(done, header))))
            origins = grid.origins[part, order].transpose(1, 0, 2)
            grids.append(Grid(grid.sheet, grid.cells[part, order].T, origins, DOWN, preamble))
            done = rows[-1] + 1
    return grids


def pivoted(grid: Grid) -> Grid | None:
    """Return a table with a row for each item and year as items by years, or None if the grid is no such table."""
    for header, texts in enumerate(grid.texts[:20]):
        bare = [money.without_money(text).strip(" ()") for text in texts]
        item, year, value = (
            next((column for column, text in enumerate(bare) if words.is_only(text, subject)), None)
            for subject in ("item_column", "year_column", "value_column")
        )
        if item is not None and year is not None and value is not None:
            return _pivot(grid, header, item=item, year=year, value=value)
    return None


def _pivot(grid: Grid, header: int, *, item: int, year: int, value: int) -> Grid:
    """Arrange the rows under `header` by the columns `item` and `year`. An item that recurs in a year gets a new row."""
    rows = [row for row in range(header + 1, len(grid.texts)) if grid.texts[row][year]]
    _refuse_several_companies(grid, header, rows)
    others = [column for column in range(grid.cells.shape[1]) if column not in (item, year, value)]
    marks = dict.fromkeys(
        text for row in rows for column in others if money.is_money_mark(text := grid.texts[row][column])
    )
    if len({money.unit(mark) for mark in marks} - {None}) > 1:
        raise refuse(
            grid.place(header, value), f"The rows are in {some(map(quoted, marks))}. Give them all in one unit."
        )
    statement = next(
        (column for column in others if any(words.mentions(grid.texts[row][column], "balance") for row in rows)), item
    )
    years: dict[str, int] = {}
    items: dict[tuple[str, str, int], int] = {}
    seen = Counter[tuple[str, str, str]]()
    moves: dict[tuple[int, int], tuple[int, int]] = {}
    for row in rows:
        texts = grid.texts[row]
        seen[key := (texts[statement], texts[item], texts[year])] += 1
        across = years.setdefault(texts[year], len(years) + 2)
        down = items.setdefault((texts[statement], texts[item], seen[key]), len(items) + 1)
        moves.setdefault((0, across), (row, year))
        moves.setdefault((down, 0), (row, item))
        if statement != item:
            moves.setdefault((down, 1), (row, statement))
        moves[down, across] = (row, value)
    size = (len(items) + 1, len(years) + 2)
    cells = filled("", size[0] * size[1]).reshape(size)
    origins = np.full((*size, 2), (header, item), dtype=np.intp)
    for target, origin in moves.items():
        cells[target], origins[target] = grid.cells[origin], origin
    preamble = (*filter(None, map(grid.line, range(header))), grid.texts[header][value], *marks)
    return Grid(grid.sheet, cells, origins, LONG, preamble)
