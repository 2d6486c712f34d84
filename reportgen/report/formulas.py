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
    sheet: Any
    row: int
    column: int

    def seen_from(self, sheet: Any) -> str:
        name = self.sheet.name.replace("'", "''")
        return ("" if sheet is self.sheet else f"'{name}'!") + str(xl_rowcol_to_cell(self.row, self.column))


class Book:
    """Show a figure wherever it reads best; `settle` then gives whatever it rests on a row of Inputs or Workings."""

    def __init__(self, workbook: Workbook, colour: str, on_colour: str) -> None:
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
        self._shown: dict[Figure | Fact, Address] = {}
        self._pending: list[tuple[Address, Figure]] = []
        self._taken = {"history"}
        self._lists: dict[str, Any] = {}
        self._rows = {"Inputs": 0, "Workings": 0}

    def add_sheet(self, wanted: str, widths: list[float]) -> Any:
        stem = re.sub(r"[\[\]:*?/\\']", "-", wanted)[:27].strip() or "Sheet"
        name = next(own for n in count(1) if (own := f"{stem} {n}" if n > 1 else stem).lower() not in self._taken)
        self._taken.add(name.lower())
        sheet = self.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_lists(self) -> None:
        headings = {"Inputs": ["Input", "Value", "Source"], "Workings": ["Step", "Value", "Formula"]}
        for name, titles in headings.items():
            self._lists[name] = self.add_sheet(name, [48, 14, 80])
            self._lists[name].freeze_panes(1, 0)
            self.texts(self._lists[name], 0, titles, "heading")

    def texts(self, sheet: Any, row: int, texts: list[str], look: str = "text", column: int = 0) -> None:
        """Always as strings, so that a name which starts with = is never a formula."""
        if row >= sheet.xls_rowmax:
            message = (
                "There are more rows than a sheet can hold. Set fewer loans out in full, or leave out xlsx with "
                "--format."
            )
            raise refuse(Source("workpapers.xlsx", sheet=sheet.name), message)
        for offset, text in enumerate(texts):
            sheet.write_string(row, column + offset, text[:32_000], self.looks[look])

    def show(self, at: Address, node: Figure | Fact) -> None:
        """A figure that is already somewhere is shown by reference. Those after it go by the nearest showing."""
        if (home := self._shown.get(node) or self._homes.get(node)) is not None:
            value = node.value if isinstance(node, Figure) else str(node.value)
            at.sheet.write_formula(at.row, at.column, f"={home.seen_from(at.sheet)}", self.looks["formula"], value)
        elif isinstance(node, Fact):
            assert isinstance(node.value, date)
            at.sheet.write_datetime(at.row, at.column, node.value, self.looks["date"])
        elif node.solved or not node.formula:
            at.sheet.write_number(at.row, at.column, node.value, self.looks["solved" if node.solved else "input"])
        else:
            self._pending.append((at, node))
        if isinstance(node, Fact) or node.solved or not node.formula:
            self._homes.setdefault(node, at)
        self._shown.setdefault(node, at)

    def fix(self, at: Address, figure: Figure) -> None:
        """Show its value, without its workings."""
        at.sheet.write_number(at.row, at.column, figure.value, self.looks["solved"])
        self._shown.setdefault(figure, at)

    def _listed(self, name: str, node: Figure | Fact, origin: str) -> Address:
        sheet, self._rows[name] = self._lists[name], self._rows[name] + 1
        self.texts(sheet, self._rows[name], [node.label])
        self.texts(sheet, self._rows[name], [origin], column=2)
        self.show(at := Address(sheet, self._rows[name], 1), node)
        return at

    def address(self, node: Figure | Fact) -> Address:
        if node not in self._shown and node not in self._homes:
            name = "Workings" if isinstance(node, Figure) and node.formula and not node.solved else "Inputs"
            origin = getattr(node, "formula", "") or str(node.source or "The valuation date")
            self._listed(name, node, f"A value, solved for: {origin}" if getattr(node, "solved", False) else origin)
        return self._shown.get(node) or self._homes[node]

    def _reference(self, operand: Operand, sheet: Any) -> str:
        if not isinstance(operand, tuple):
            return self.address(operand).seen_from(sheet)
        cells = sorted(map(self.address, operand), key=lambda at: at.row)
        first = cells[0]
        if any(
            (at.sheet, at.column, at.row) != (first.sheet, first.column, first.row + n) for n, at in enumerate(cells)
        ):
            # A function such as SMALL takes one range, so scattered figures are listed again.
            cells = [self._listed("Workings", own, "As above") for own in operand]
        return f"{cells[0].seen_from(sheet)}:{cells[-1].seen_from(cells[-1].sheet)}"

    def settle(self) -> None:
        """Write the formulas of everything shown so far."""
        for at, figure in self._pending:  # it grows as it goes
            cells = {name: self._reference(operand, at.sheet) for name, operand in figure.operands.items()}
            formula = _substituted(figure.formula.replace("QUARTILE.", "_xlfn.QUARTILE."), cells)
            at.sheet.write_formula(at.row, at.column, f"={formula}", self.looks["formula"], figure.value)
        self._pending.clear()

    def start_afresh(self) -> None:
        """Inputs stay shared; all else is worked again, so that each transaction's sheets stand by themselves."""
        self._shown.clear()


class Rows:
    """Writes down a sheet: a label and then figures or texts on each row."""

    def __init__(self, book: Book, sheet: Any, row: int) -> None:
        self._book, self._sheet, self._row = book, sheet, row

    def heading(self, *titles: str) -> None:
        self._book.texts(self._sheet, self._row + 1, list(titles), "heading")
        self._row += 2

    def add(self, *cells: Figure | str | None) -> None:
        for column, cell in enumerate(cells):
            if isinstance(cell, Figure):
                self._book.show(Address(self._sheet, self._row, column), cell)
            elif cell:
                self._book.texts(self._sheet, self._row, [cell], column=column)
        self._row += 1


def _substituted(formula: str, cells: dict[str, str]) -> str:
    return _NAME.sub(lambda match: cells.get(match[0], match[0]), formula)
