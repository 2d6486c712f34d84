"""The files of one company's statements: their rows, years, currency and units, and the figures in their cells."""

import calendar
import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import listing, month_name
from reportgen.core.problems import ReportgenError, quoted, refuse
from reportgen.tables.files.corrections import apply_corrections
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import open_sheets
from reportgen.tables.files.sheet import Cell, objects, text_of
from reportgen.tables.kinds import Type
from reportgen.tables.spec import UNITS, TableSpec
from reportgen.tables.statements import titles
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.sheets import Item, Layout, header_score, read_layout
from reportgen.tables.table import Column, Reading
from reportgen.tables.values.cells import Distinct
from reportgen.tables.values.number_columns import read_numbers
from reportgen.tables.values.numbers import Mark, scaled
from reportgen.tables.values.places import parse_currency

Figures = Mapping[Item, Mapping[int, float]]
"""Each row's figures by year, in units of currency and with the signs as written."""


class StatementFiles:
    """The sheets that hold a company's statements, laid out as rows with a figure for each year."""

    def __init__(self, folder: Folder, spec: TableSpec, names: LineNames, reading: Reading) -> None:
        self.spec = spec
        self.names = names
        self.reading = reading
        self.layouts = self.find_layouts(folder)
        self.items = [item for layout in self.layouts for item in layout.items]
        self.header_place = self.layouts[0].sheet.place(self.layouts[0].header_row)

    def find_layouts(self, folder: Folder) -> list[Layout]:
        """Return the layout of each sheet that has years and a known line. Refuse a file that has none."""
        layouts = []
        for file in self.spec.files:
            opened = open_sheets(folder, file, self.spec, key="file", score=header_score)
            sheets = [sheet for sheet in opened if file.sheets or not sheet.hidden]
            apply_corrections(sheets, self.spec, self.reading)
            candidates = [read_layout(sheet, self.names, file.header_row) for sheet in sheets]
            usable = [layout for layout in candidates if layout and any(item.meaning for item in layout.items)]
            if not usable:
                raise refuse(
                    Source(sheets[0].file if sheets else file.path),
                    "No statements were found here. Put the items down the first column (Revenue, Total assets) and "
                    "the years across a row above them (2024, 2025, 2026F), and fill in the figures.",
                )
            if skipped := [
                sheet.name
                for sheet in sheets
                if sheet.cells.size and all(sheet is not layout.sheet for layout in usable)
            ]:
                self.reading.note(f"Sheets not read: {listing(skipped)}.")
            layouts += usable
        return layouts

    def currency(self) -> str:
        """Return the ISO code of the currency that is set, or else of the only one that the titles name."""
        if stated := self.spec.fixed.get("currency"):
            try:
                return parse_currency(stated)
            except ValueError as error:
                raise refuse(self.spec.source("set", "currency"), f"{quoted(stated)} {error}") from None
        codes = sorted({code for layout in self.layouts for line in layout.titles if (code := titles.currency(line))})
        if len(codes) != 1:
            fault = f"The titles name {listing(codes)}" if codes else "No title names the currency"
            mend = self.spec.setting("set: {currency: USD}")
            raise refuse(
                self.header_place, f"{fault}. Write one above the figures, such as 'USD thousands', or {mend}."
            )
        return codes[0]

    def unit(self, item: Item) -> str:
        """Return a row's unit, such as 'thousands': as set, else by its title, else the only one that titles give."""
        titled_units = {row.unit for row in self.items if row.unit}
        unit = self.spec.units.get("amount") or item.unit or (titled_units.pop() if len(titled_units) == 1 else None)
        if unit is None:
            mend = f"{self.spec.setting('units: {amount: thousands}')} (or millions, or ones)"
            raise refuse(
                self.header_place,
                f"No title gives the unit. Write one above the figures, such as 'USD thousands', or {mend}.",
            )
        return unit

    def year_ends(self) -> dict[int, date]:
        """Return the last day of each financial year, refusing columns that are not whole years apart.

        A column without a date takes the day that is set, else that of other columns or a title, else 31 December.
        """
        periods = [period for item in self.items for period in item.periods.values()]
        dated = {period.year: period.end for period in periods if period.end}
        for earlier, later in pairwise(sorted(dated.values())):
            if 14 < (later - earlier).days % 365 < 351:
                raise refuse(
                    self.header_place,
                    f"The columns for {earlier} and {later} are not whole years apart. Keep full years only.",
                )
        stated = self.spec.fixed.get("year_end")
        if stated and not titles.year_end(stated):
            raise refuse(self.spec.source("set", "year_end"), f"{quoted(stated)} is not a day. Write it like 31 March.")
        lines = [
            line
            for layout in self.layouts
            for line in layout.titles
            if re.search(r"(?i)\bend(?:ed|ing|s)?\b|\bas (?:at|of)\b|\byears? to\b", line)
        ]
        known = [
            *map(titles.year_end, [stated or ""]),
            *((day.month, day.day) for day in dated.values()),
            *map(titles.year_end, lines),
        ]
        month, day = next(filter(None, known), (12, 31))
        if any(period.year not in dated for period in periods):
            self.reading.note(f"Each year {'ends' if any(known) else 'is taken to end'} on {day} {month_name(month)}.")
        years = sorted({period.year for period in periods})
        return {
            year: dated.get(year) or date(year, month, min(day, calendar.monthrange(year, month)[1])) for year in years
        }

    def read_figures(self, items: Sequence[Item]) -> Figures:
        """Parse the rows' figures by year, into units of currency. A dash is nil, and an empty cell is absent."""
        positions = [(item, column) for item in items for column in item.periods]
        cells: list[Cell] = [item.sheet.cells[item.row, column] for item, column in positions]
        cells = [
            "0" if re.fullmatch(r"[$€£]? ?(?:[-–—−]+|nil)", text_of(cell), re.IGNORECASE) else cell for cell in cells
        ]
        places = objects([item.sheet.place(item.row, column, item.label) for item, column in positions])
        texts = [text_of(cell).strip("()-$€£ ") for cell in cells if isinstance(cell, str)]

        def implied_marks(_: str) -> set[Mark]:
            """Return the decimal mark that the figures as a whole imply for those such as 1,250, if any."""
            # Decimals would be shown on every figure, and no accounts have exactly three after a comma in English.
            whole = any(re.fullmatch(r"[1-9]\d*", text) for text in texts)
            comma = any("," in text for text in texts)
            return {"." if comma else ","} if whole or (comma and self.layouts[0].sheet.separator != ";") else set()

        column = Column(objects(cells), places, np.zeros(len(cells), dtype=np.intp))
        values = read_numbers(
            Distinct.of(column), "figure", Type.BALANCE, self.spec, sheet_marks=implied_marks, reading=self.reading
        ).values
        figures: dict[Item, dict[int, float]] = {item: {} for item in items}
        for (item, column_index), value in zip(positions, values, strict=True):
            if value is not None:
                figures[item][item.periods[column_index].year] = scaled(value, UNITS[self.unit(item)])
        return figures

    def readable_figures(self, items: Sequence[Item]) -> Figures:
        """Return the figures of those rows whose cells are all amounts. Nothing is refused, and nothing recorded."""
        reading, self.reading = self.reading, Reading()
        try:
            return self.read_figures(items)
        except ReportgenError:
            if len(items) == 1:
                return {}
            half = len(items) // 2
            return {**self.readable_figures(items[:half]), **self.readable_figures(items[half:])}
        finally:
            self.reading = reading
