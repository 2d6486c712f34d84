"""Figures as live spreadsheet cells. Each formula is the one recorded when the figure was computed."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import count
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from reportgen.core.figures import Fact, Figure, Operand, Source
from reportgen.core.problems import refuse

_NAME = re.compile(r"\b[a-z_][a-z_0-9]*\b")


@dataclass(frozen=True, slots=True)
class Address:
    """A cell of a worksheet. Rows and columns count from 0."""

    sheet: Any
    row: int
    column: int

    def seen_from(self, sheet: Any) -> str:
        """Return the cell's reference as a formula on `sheet` must write it, such as B4 or 'Inputs'!B4."""
        name = self.sheet.name.replace("'", "''")
        return ("" if sheet is self.sheet else f"'{name}'!") + str(xl_rowcol_to_cell(self.row, self.column))


class Book:
    """A workbook in which figures are live formulas.

    Show a figure wherever it reads best; `settle` then gives whatever it rests on a row of Inputs or Workings.
    """

    def __init__(self, workbook: Workbook, colour: str, on_colour: str) -> None:
        """Set up the cell formats. `colour` fills headings and `on_colour` is their text, each as six hex digits."""
        self.workbook = workbook
        number = {"num_format": "[>=10000]#,##0;[<=-10000]-#,##0;0.0000"}
        looks: dict[str, dict[str, Any]] = {
            "text": {"num_format": "@", "indent": 1},
            "title": {"bold": True, "font_size": 13, "font_color": f"#{colour}", "num_format": "@"},
            "heading": {
                "bold": True,
                "font_color": f"#{on_colour}",
                "bg_color": f"#{colour}",
                "text_wrap": True,
                "align": "center",
                "num_format": "@",
            },
            "input": number | {"font_color": "#0000FF"},
            "solved": number | {"font_color": "#0000FF", "bg_color": "#FFF2CC"},
            "formula": number,
            "result": {"align": "center", "bold": True},
            "date": {"num_format": "yyyy-mm-dd", "font_color": "#0000FF"},
        }
        self.looks = {name: workbook.add_format(look) for name, look in looks.items()}
        self._homes: dict[Figure | Fact, Address] = {}
        """Where each input, date or solved value was first written. Every transaction shares these."""
        self._shown: dict[Figure | Fact, Address] = {}
        """Where each figure was first shown since the last fresh start."""
        self._pending: list[tuple[Address, Figure]] = []
        """The cells whose formulas `settle` has yet to write."""
        self._taken = {"history"}
        """The names of sheets in use, in lower case. Excel reserves 'History'."""
        self._lists: dict[str, Any] = {}
        self._rows = {"Inputs": 0, "Workings": 0}

    def add_sheet(self, title: str, widths: list[float]) -> Any:
        """Add a landscape sheet whose name is as near to `title` as Excel allows. `widths` are in characters."""
        stem = re.sub(r"[\[\]:*?/\\']", "-", title)[:27].strip() or "Sheet"
        candidates = (f"{stem} {number}" if number > 1 else stem for number in count(1))
        name = next(candidate for candidate in candidates if candidate.lower() not in self._taken)
        self._taken.add(name.lower())
        sheet = self.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_lists(self) -> None:
        """Add the sheets Inputs and Workings, which list the figures that have no other place."""
        headings = {"Inputs": ["Input", "Value", "Source"], "Workings": ["Step", "Value", "Formula"]}
        for name, titles in headings.items():
            self._lists[name] = self.add_sheet(name, [48, 14, 80])
            self._lists[name].freeze_panes(1, 0)
            self.texts(self._lists[name], 0, titles, "heading")

    def texts(self, sheet: Any, row: int, texts: list[str], look: str = "text", column: int = 0) -> None:
        """Write texts along a row, always as strings, so that a name which starts with = is never a formula."""
        if row >= sheet.xls_rowmax:
            message = (
                "There are more rows than a sheet can hold. Set fewer loans out in full, or leave out xlsx with "
                "--format."
            )
            raise refuse(Source("workpapers.xlsx", sheet=sheet.name), message)
        for offset, text in enumerate(texts):
            sheet.write_string(row, column + offset, text[:32_000], self.looks[look])

    def show(self, address: Address, node: Figure | Fact) -> None:
        """Put a figure or a date in a cell: as a value, as its formula, or by reference if it is already somewhere.

        Later formulas refer to where it was first shown since the last fresh start.
        """
        if (home := self._shown.get(node) or self._homes.get(node)) is not None:
            value = node.value if isinstance(node, Figure) else str(node.value)
            address.sheet.write_formula(
                address.row, address.column, f"={home.seen_from(address.sheet)}", self.looks["formula"], value
            )
        elif isinstance(node, Fact):
            assert isinstance(node.value, date)
            address.sheet.write_datetime(address.row, address.column, node.value, self.looks["date"])
        elif node.solved or not node.formula:
            address.sheet.write_number(
                address.row, address.column, node.value, self.looks["solved" if node.solved else "input"]
            )
        else:
            self._pending.append((address, node))
        if isinstance(node, Fact) or node.solved or not node.formula:
            self._homes.setdefault(node, address)
        self._shown.setdefault(node, address)

    def fix(self, address: Address, figure: Figure) -> None:
        """Put a figure's value in a cell, without its workings."""
        address.sheet.write_number(address.row, address.column, figure.value, self.looks["solved"])
        self._shown.setdefault(figure, address)

    def _listed(self, sheet_name: str, node: Figure | Fact, origin: str) -> Address:
        """Give a figure or a date the next row of Inputs or Workings, and return the cell of its value."""
        sheet = self._lists[sheet_name]
        self._rows[sheet_name] += 1
        address = Address(sheet, self._rows[sheet_name], 1)
        self.texts(sheet, address.row, [node.label])
        self.texts(sheet, address.row, [origin], column=2)
        self.show(address, node)
        return address

    def address(self, node: Figure | Fact) -> Address:
        """Return the cell of a figure or a date, listing it under Inputs or Workings if it has none yet."""
        if node not in self._shown and node not in self._homes:
            sheet_name = "Workings" if isinstance(node, Figure) and node.formula and not node.solved else "Inputs"
            origin = getattr(node, "formula", "") or str(node.source or "The valuation date")
            self._listed(
                sheet_name, node, f"A value, solved for: {origin}" if getattr(node, "solved", False) else origin
            )
        return self._shown.get(node) or self._homes[node]

    def _reference(self, operand: Operand, sheet: Any) -> str:
        """Return how a formula on `sheet` refers to an operand: by one cell, or by a range for a tuple."""
        if not isinstance(operand, tuple):
            return self.address(operand).seen_from(sheet)
        cells = sorted(map(self.address, operand), key=lambda cell: cell.row)
        first = cells[0]
        if any(
            (cell.sheet, cell.column, cell.row) != (first.sheet, first.column, first.row + offset)
            for offset, cell in enumerate(cells)
        ):
            # A function such as SMALL takes one range, so scattered figures are listed again.
            cells = [self._listed("Workings", figure, "As above") for figure in operand]
        return f"{cells[0].seen_from(sheet)}:{cells[-1].seen_from(cells[-1].sheet)}"

    def settle(self) -> None:
        """Write the formulas of everything shown so far."""
        for address, figure in self._pending:  # it grows as it goes
            cells = {name: self._reference(operand, address.sheet) for name, operand in figure.operands.items()}
            formula = _with_cell_references(figure.formula.replace("QUARTILE.", "_xlfn.QUARTILE."), cells)
            address.sheet.write_formula(address.row, address.column, f"={formula}", self.looks["formula"], figure.value)
        self._pending.clear()

    def start_afresh(self) -> None:
        """Forget the figures shown so far, but for inputs, so that each transaction's sheets stand by themselves."""
        self._shown.clear()


class Rows:
    """Writes down a sheet, row by row: a label and then figures or texts."""

    def __init__(self, book: Book, sheet: Any, row: int) -> None:
        self._book = book
        self._sheet = sheet
        self.row = row
        """The next free row, counted from 0."""

    def heading(self, *titles: str) -> None:
        """Leave an empty row, and write a row of headings."""
        self._book.texts(self._sheet, self.row + 1, list(titles), "heading")
        self.row += 2

    def add(self, *cells: Figure | str | None) -> None:
        """Write the next row, from the first column. None leaves a cell empty."""
        for column, cell in enumerate(cells):
            if isinstance(cell, Figure):
                self._book.show(Address(self._sheet, self.row, column), cell)
            elif cell:
                self._book.texts(self._sheet, self.row, [cell], column=column)
        self.row += 1


def _with_cell_references(formula: str, cells: dict[str, str]) -> str:
    """Return a formula with each operand's name replaced by its cell reference."""
    return _NAME.sub(lambda match: cells.get(match[0], match[0]), formula)
