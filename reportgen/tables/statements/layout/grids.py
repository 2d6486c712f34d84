"""A sheet's cells rearranged so that items go down and years across, each cell remembering its true place."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import some
from reportgen.core.problems import Problem, quoted
from reportgen.tables.files.sheet import Cell, Indices, Objects, Sheet, column_letter, filled, text_of
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, money, words
from reportgen.tables.statements.lines import LineNames

ACROSS = "an item to a row and a year to a column"
DOWN = "a year to a row and an item to a column"
LONG = "a row for each item and year"
_MOST_COLUMNS = 500
"""No statements are wider. A row that was filled to the edge of its sheet is."""
_SERIAL = re.compile(r"[3-5]\d{4}(?:\.0+)?")
"""A spreadsheet's number for a day between 1982 and 2064."""
_SERIAL_ZERO = date(1899, 12, 30)
ENUMERATOR = re.compile(r"(?:\(?(?:[IVX]{1,4}|[ivx]{1,4}|([a-z])\1?|[A-Z]|\d{1,2})(?:[.)-]+ ?|$))+")
"""The number of an item in statutory accounts, such as 'B.II.1.' or 'aa)'."""


def has_words(text: str) -> bool:
    """Tell whether a cell's text could be a label: it has letters, and is no item's number."""
    return not amounts.is_plain_number(text) and sum(map(str.isalpha, text)) > 1 and not ENUMERATOR.fullmatch(text)


def _serial_dates(cells: Sequence[Cell]) -> dict[int, date]:
    """Return, by column, the days in a row of dates that have lost their format and show as numbers such as 45657.

    The row is labelled as one of dates, or else it has no label and three or more month ends that are a year apart.
    """
    days: dict[int, date] = {}
    labels = []
    for column, cell in enumerate(cells):
        if cell == "" or isinstance(cell, date):
            continue
        if _SERIAL.fullmatch(text := text_of(cell)):
            days[column] = _SERIAL_ZERO + timedelta(float(text))
        elif amounts.is_amount(cell):
            return {}
        elif text and not days:
            labels.append(text)
    if days and labels and words.is_only(labels[-1], "year_column"):
        return days
    is_yearly = all(abs((one - other).days) in (365, 366) for one, other in pairwise(days.values()))
    are_month_ends = all((day + timedelta(1)).day == 1 for day in days.values())
    return days if len(days) > 2 and is_yearly and are_month_ends and all(map(money.is_money_mark, labels)) else {}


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
    fault: Problem | None = None
    """Why the cells cannot be read as one company's statements, should they turn out to be needed."""

    @classmethod
    def of(cls, sheet: Sheet) -> "Grid":
        """Return a sheet's cells without the columns that are empty throughout, and with serial numbers as dates."""
        columns = np.flatnonzero((sheet.cells != "").any(axis=0))[:_MOST_COLUMNS]
        origins = np.stack(np.meshgrid(np.arange(len(sheet.cells)), columns, indexing="ij"), axis=-1)
        cells = sheet.cells[:, columns]
        for row, written in enumerate(cells.tolist()):
            for column, day in _serial_dates(written).items():
                cells[row, column] = day
        return cls(sheet, cells, origins)

    @cached_property
    def texts(self) -> list[list[str]]:
        """Return the text of every cell, row by row."""
        return [[text_of(cell) if cell != "" else "" for cell in row] for row in self.cells.tolist()]

    def origin(self, row: int, column: int) -> tuple[int, int]:
        """Return a cell's row and column in the sheet, from 0."""
        return int(self.origins[row, column, 0]), int(self.origins[row, column, 1])

    def has(self, row: int, column: int) -> bool:
        """Tell whether a cell is in the sheet. A row for each item and year leaves gaps that are not."""
        return self.shape != LONG or self.cells[row, column] != ""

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
        if not text or (amounts.is_plain_number(text) and len(text) != 4 and not text.endswith(".0")):
            continue
        if period := titles.period(text):
            years[column] = period.year
        elif (back := titles.years_back(text)) is not None:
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


def _several_companies(grid: Grid, header: int, rows: Sequence[int]) -> Problem | None:
    """Return the problem with a table whose column of companies names more than one."""
    for column, heading in enumerate(grid.texts[header]):
        if words.is_only(heading, "company_column"):
            companies = list(dict.fromkeys(filter(None, (grid.texts[row][column] for row in rows))))
            if len(companies) > 1:
                return Problem(
                    grid.place(header, column, heading),
                    f"These are the statements of several companies: {some(map(quoted, companies))}. "
                    "Save the rows of one company as a file of their own.",
                )
    return None


def under_one_year(grid: Grid, heading: str) -> Grid | None:
    """Return a grid that has no years with `heading` put over its amounts, or None if they seem to be of several years.

    Inner and outer amounts count as one column, as few rows have both.
    """
    width = grid.cells.shape[1]
    has_amount = np.array([[amounts.is_amount(text) for text in texts] for texts in grid.texts], dtype=bool)
    if not has_amount.any():
        return None
    worded = [sum(has_words(texts[column]) for texts in grid.texts) for column in range(width)]
    labels = [column for column in range(width) if worded[column] > max(has_amount[:, column].sum(), max(worded) / 4)]
    header = filled("", width)
    for label, stop in pairwise([*labels, width]):
        counts = has_amount[:, label + 1 : stop].sum(axis=1)
        if 4 * (counts > 1).sum() > (counts > 0).sum():
            return None
        if counts.any():
            header[label + 1 + int(has_amount[:, label + 1 : stop].any(axis=0).argmax())] = heading
    first = int(has_amount.any(axis=1).argmax())
    top = next((row for row in range(first) if sum(map(bool, grid.texts[row])) > 1), 0)
    cells = np.insert(grid.cells, top, header, axis=0)
    return Grid(grid.sheet, cells, np.insert(grid.origins, top, grid.origins[top], axis=0))


def turned(grid: Grid, names: LineNames) -> list[Grid]:
    """Return each table whose items are the headings of its columns, with its rows and columns exchanged."""

    def is_header(row: int, texts: list[str]) -> bool:
        """Tell whether a row has no figures and names several lines, or one line right above a year."""
        if any(map(amounts.is_amount, texts)):
            return False
        lines = {meaning.line for text in texts if has_words(text) and (meaning := names.meaning(text))}
        return len(lines) > 1 or bool(lines and row == 0 and any(map(year_cells, grid.texts[1:3])))

    headers = [row for row, texts in enumerate(grid.texts) if is_header(row, texts)]
    grids = []
    done = 0
    for header, stop in pairwise([*headers, len(grid.texts)]):
        rows = [row for row in range(header + 1, stop) if year_cells(grid.texts[row])]
        if rows:
            fault = _several_companies(grid, header, rows)
            dated = Counter(column for row in rows for column in year_cells(grid.texts[row]))
            years = min(dated, key=lambda column: (-dated[column], column))
            order = [years, *(column for column in range(grid.cells.shape[1]) if column != years)]
            part = slice(header, rows[-1] + 1)
            preamble = tuple(filter(None, map(grid.line, range(done, header))))
            origins = grid.origins[part, order].transpose(1, 0, 2)
            grids.append(Grid(grid.sheet, grid.cells[part, order].T, origins, DOWN, preamble, fault))
            done = rows[-1] + 1
    return grids


def pivoted(grid: Grid) -> Grid | None:
    """Return a table with a row for each item and year as items by years, or None if the grid is no such table."""
    for header, texts in enumerate(grid.texts[:20]):
        if not any(len(text) < 40 and words.is_only(text, "year_column") for text in texts if text):
            continue
        bare = [money.without_money(text[:60]).strip(" ().,") for text in texts]
        item, year, value = (
            next((column for column, text in enumerate(bare) if words.is_only(text, subject)), None)
            for subject in ("item_column", "year_column", "value_column")
        )
        if item is not None and year is not None and value is not None:
            return _pivot(grid, header, item=item, year=year, value=value)
    return None


def _pivot(grid: Grid, header: int, *, item: int, year: int, value: int) -> Grid:
    """Arrange the rows under `header` by the columns `item` and `year`. An item that recurs gets a new row."""
    rows = [row for row in range(header + 1, len(grid.texts)) if grid.texts[row][year]]
    fault = _several_companies(grid, header, rows)
    others = [column for column in range(grid.cells.shape[1]) if column not in (item, year, value)]
    marks = dict.fromkeys(
        text for row in rows for column in others if money.is_money_mark(text := grid.texts[row][column])
    )
    if len({money.unit(mark) for mark in marks} - {None}) > 1:
        message = f"The rows are in {some(map(quoted, marks))}. Give them all in one unit."
        fault = Problem(grid.place(header, value), message)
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
    return Grid(grid.sheet, cells, origins, LONG, preamble, fault)
