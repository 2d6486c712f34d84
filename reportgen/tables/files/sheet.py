"""A file's cells before anything is known of their meaning."""

from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from reportgen.core.figures import Source
from reportgen.core.formatting import clean


@dataclass(frozen=True, slots=True)
class Percent:
    """A workbook cell that shows as a percentage. `value` is as shown: 5.25 for 5.25%."""

    value: float


@dataclass(frozen=True, slots=True)
class Fault:
    """A cell that cannot be used. `message` says why, and how to correct it."""

    message: str
    absurd: bool = False
    """Whether the cell reads well, but as a rate or a price that no market has."""
    stops: bool = False
    """Whether it shows the whole file to be unfit, however few such cells there are."""


Cell: TypeAlias = str | float | date | Percent | Fault
Objects: TypeAlias = NDArray[np.object_]
Indices: TypeAlias = NDArray[np.intp]


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    """The cells of one sheet of a workbook, or of a text file."""

    file: str
    name: str
    """The sheet's name, which is empty for a text file."""
    cells: Objects
    """The cells in rows by columns, from A1. An empty cell is an empty string."""
    widths: Indices | None = None
    """For a text file, the number of fields on each row."""
    encoding: str = ""
    separator: str = ""
    hidden: bool = False

    def place(self, row: int | None = None, column: int | None = None, name: str = "") -> Source:
        """Return the place of the sheet, or of a row, column or cell in it, each given as an index from 0."""
        letter = "" if column is None else column_letter(column)
        return Source(self.file, None if row is None else row + 1, name=name, column=letter, sheet=self.name)


@cache
def column_letter(index: int) -> str:
    """Return a spreadsheet's letters for a column's index: A for 0, and AA for 26."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    """Return the index of a column's capital letters: 0 for A, and 26 for AA."""
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def text_of(cell: Cell) -> str:
    """Return a cell as clean text: a number to 15 digits, a date in ISO form, and a Fault as nothing."""
    if isinstance(cell, str):
        return clean(cell)
    if isinstance(cell, Percent):
        return f"{cell.value:.15g}%"
    if isinstance(cell, date):
        return cell.isoformat()
    return "" if isinstance(cell, Fault) else f"{cell:.15g}"


def objects(values: list[Any]) -> Objects:
    """Return a list as a flat array of objects, without numpy converting or unpacking them."""
    return np.fromiter(values, dtype=object, count=len(values))


def filled(value: object, count: int) -> Objects:
    """Return a flat array of objects that holds `value` `count` times."""
    array = np.empty(count, dtype=object)
    array.fill(value)
    return array
