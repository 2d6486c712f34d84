"""What is common to every column: empty cells, vendors' error values, and a problem for each bad cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from reportgen.core.figures import Source
from reportgen.core.formatting import some
from reportgen.core.problems import Problem, ReportgenError, quoted
from reportgen.tables.files.sheet import Cell, Fault, Indices, objects, text_of
from reportgen.tables.table import Column

_MOST_SHOWN = 20
_NOT_AVAILABLE = re.compile(
    r"#(?:N/A|NA|NV|N/D|N/B|N/V|I/T)(?: (?:N/A|N\.A\.|N Ap|Field Not Applicable|Invalid Security|Sec|History))?",
    re.IGNORECASE,
)
_UNFINISHED = re.compile(r"#N/A Requesting|#PEND|#GETTING_DATA|#BUSY|Retrieving\.\.\.|#REFRESH", re.IGNORECASE)
_ERROR = re.compile(r"#N/A .*|#[A-Z/0]+[!?]|#{3,}|Err:\d+", re.IGNORECASE)
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_NO_TEXT = {"", "-", "--", "–", "—", "null", "n/a"}
_NO_VALUE = _NO_TEXT | {
    ".",
    "..",
    "---",
    "na",
    "n.a.",
    "n.a",
    "nan",
    "nat",
    "nd",
    "nm",
    "n.m.",
    "none",
    "<na>",
    "\\n",
}


def content(cell: Cell, text_column: bool = False) -> Cell | None:
    """A cell with its text cleaned; None if it stands for nothing; a Fault if it holds an error."""
    if not isinstance(cell, str):
        return cell
    text = text_of(cell) if text_column else text_of(cell).translate(_FULL_WIDTH)
    if formula := re.fullmatch(r'="(.*)"', text):
        text = formula[1]
    if text.lower() in (_NO_TEXT if text_column else _NO_VALUE):
        return None
    if text[0] in "#RE":
        if _NOT_AVAILABLE.fullmatch(text):
            return None
        if _UNFINISHED.match(text):
            return Fault(f"{quoted(text)}: the export had not finished. Let it finish loading, and save again.")
        if _ERROR.fullmatch(text):
            return Fault(f"The cell holds the error {quoted(text)}. Mend it in the spreadsheet, or empty it.")
    return text


def attempt(parse: Callable[[Any], Any], cell: Cell | None) -> Any:
    """`parse` applied to a cell that holds something, with its ValueError turned into a Fault."""
    if cell is None or isinstance(cell, Fault):
        return cell
    try:
        return parse(cell)
    except ValueError as error:
        return Fault(f"{quoted(text_of(cell))} {error}")


@dataclass(frozen=True, slots=True)
class Distinct:
    """A column's different cells. Parsing each once is what makes long tables quick."""

    column: Column
    codes: Indices
    cells: list[Any]

    @classmethod
    def of(cls, column: Column) -> "Distinct":
        codes, cells = pd.factorize(column.values)
        return cls(column, codes, cells.tolist())

    def source(self, index: int) -> Source:
        """The first cell that holds one of the distinct values."""
        return self.column.source(int(np.argmax(self.codes == index)))

    def parsed(self, values: list[Any]) -> Column:
        """The column holding `values`, one for each distinct cell. Any Fault among them is raised."""
        if Fault in set(map(type, values)):
            faulty = np.array([isinstance(value, Fault) for value in values], dtype=bool)
            rows = np.flatnonzero(faulty[self.codes]).tolist()
            raise ReportgenError(*capped(self.column, rows, lambda row: values[self.codes[row]].message))
        return self.column.holding(objects(values)[self.codes])


def capped(column: Column, rows: list[int], message: str | Callable[[int], str]) -> list[Problem]:
    """A problem for each different fault, at its first cell, and past the first few one that counts the rest."""
    alike: dict[str, list[int]] = {}
    for row in rows:
        alike.setdefault(message if isinstance(message, str) else message(row), []).append(row)
    problems = []
    for text, (first, *others) in list(alike.items())[:_MOST_SHOWN]:
        also = some(dict.fromkeys(str(column.rows[row]) for row in others if column.rows[row]), 10)
        problems.append(
            Problem(column.source(first), text + f" Likewise row{'s' * (len(others) > 1)} {also}." * bool(also))
        )
    if rest := [row for own in list(alike.values())[_MOST_SHOWN:] for row in own]:
        problems.append(
            Problem(column.source(rest[0]), f"This and {len(rest) - 1:,} more cells of the column fail too.")
        )
    return problems
