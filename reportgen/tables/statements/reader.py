"""Reading financial statements into one record for each line and year, in whole units and with our signs."""

import calendar
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.findings import about
from reportgen.core.formatting import listing, month_name
from reportgen.core.problems import Problems, quoted, refuse
from reportgen.tables.files.corrections import apply_corrections
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import open_sheets, table_name
from reportgen.tables.files.sheet import Cell, objects, text_of
from reportgen.tables.kinds import STATEMENTS, Type
from reportgen.tables.spec import SCALES, UNITS, TableSpec
from reportgen.tables.statements import titles
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.rows import Figures, Rows
from reportgen.tables.statements.sheets import Item, Layout, header_score, read_layout
from reportgen.tables.table import Column, Reading, SheetReading, Table
from reportgen.tables.values.cells import Distinct
from reportgen.tables.values.number_columns import read_numbers
from reportgen.tables.values.numbers import Mark, scaled
from reportgen.tables.values.places import parse_currency
from reportgen.tables.vocabulary import Vocabulary


def read_statements(folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> Table:
    return _Reader(folder, spec, vocabulary).read()


class _Reader:
    def __init__(self, folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> None:
        self.spec, self.reading, self.problems = spec, Reading(), Problems()
        self.check_settings()
        self.names = LineNames(spec, vocabulary)
        self.layouts = self.find_layouts(folder)
        self.items = [item for layout in self.layouts for item in layout.items]
        self.top = self.layouts[0].sheet.place(self.layouts[0].header_row)

    def check_settings(self) -> None:
        spec = self.spec
        for key, given, allowed in (("set", spec.fixed, ("currency", "year_end")), ("units", spec.units, ("amount",))):
            for name in (name for name in given if name not in allowed):
                self.problems.add(spec.source(key, name), f"For statements, '{key}' takes only {listing(allowed)}.")
        for key in (key for key in ("columns", "words", "join") if getattr(spec, key)):
            self.problems.add(spec.source(key), "This does not apply to statements. Name their rows with 'labels'.")
        if spec.units.get("amount", "ones") not in SCALES:
            self.problems.add(
                spec.source("units", "amount"), f"This does not suit amounts. Use {listing(SCALES, 'or')}."
            )
        self.problems.raise_any()

    def find_layouts(self, folder: Folder) -> list[Layout]:
        layouts = []
        for file in self.spec.files:
            sheets = [
                own
                for own in open_sheets(folder, file, self.spec, "file", header_score)
                if file.sheets or not own.hidden
            ]
            apply_corrections(sheets, self.spec, self.reading)
            found = [(sheet, read_layout(sheet, self.names, file.header_row)) for sheet in sheets]
            own = [layout for _, layout in found if layout and any(item.meaning for item in layout.items)]
            if not own:
                raise refuse(
                    Source(sheets[0].file if sheets else file.path),
                    "No statements were found here. Put the items down the first column (Revenue, Total assets) and "
                    "the "
                    "years across a row above them (2024, 2025, 2026F), and fill in the figures.",
                )
            if skipped := [
                sheet.name for sheet in sheets if sheet.cells.size and all(sheet is not x.sheet for x in own)
            ]:
                self.reading.note(f"Sheets not read: {listing(skipped)}.")
            layouts += own
        return layouts

    def currency(self) -> str:
        if stated := self.spec.fixed.get("currency"):
            try:
                return parse_currency(stated)
            except ValueError as error:
                raise refuse(self.spec.source("set", "currency"), f"{quoted(stated)} {error}") from None
        found = sorted({code for layout in self.layouts for line in layout.titles if (code := titles.currency(line))})
        if len(found) != 1:
            fault = f"The titles name {listing(found)}" if found else "No title names the currency"
            mend = self.spec.setting("set: {currency: USD}")
            raise refuse(self.top, f"{fault}. Write one above the figures, such as 'USD thousands', or {mend}.")
        return found[0]

    def unit(self, item: Item) -> str:
        others = {own.unit for own in self.items if own.unit}
        found = self.spec.units.get("amount") or item.unit or (others.pop() if len(others) == 1 else None)
        if found is None:
            mend = f"{self.spec.setting('units: {amount: thousands}')} (or millions, or ones)"
            raise refuse(
                self.top, f"No title gives the unit. Write one above the figures, such as 'USD thousands', or {mend}."
            )
        return found

    def year_ends(self) -> dict[int, date]:
        periods = [own for item in self.items for own in item.periods.values()]
        dated = {own.year: own.end for own in periods if own.end}
        for earlier, later in pairwise(sorted(dated.values())):
            if 14 < (later - earlier).days % 365 < 351:
                raise refuse(
                    self.top, f"The columns for {earlier} and {later} are not whole years apart. Keep full years only."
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
        if any(own.year not in dated for own in periods):
            self.reading.note(f"Each year {'ends' if any(known) else 'is taken to end'} on {day} {month_name(month)}.")
        years = sorted({own.year for own in periods})
        return {y: dated.get(y) or date(y, month, min(day, calendar.monthrange(y, month)[1])) for y in years}

    def numbers(self, items: Sequence[Item]) -> Figures:
        """A dash is nil, and an empty cell is absent."""
        spots = [(item, column) for item in items for column in item.periods]
        cells: list[Cell] = [item.sheet.cells[item.row, column] for item, column in spots]
        cells = [
            "0" if re.fullmatch(r"[$€£]? ?(?:[-–—−]+|nil)", text_of(cell), re.IGNORECASE) else cell for cell in cells
        ]
        places = objects([item.sheet.place(item.row, column, item.label) for item, column in spots])
        texts = [text_of(cell).strip("()-$€£ ") for cell in cells if isinstance(cell, str)]

        def grouping(_: str) -> set[Mark]:
            # Decimals would be shown on every figure, and no accounts have exactly three after a comma in English.
            whole = any(re.fullmatch(r"[1-9]\d*", text) for text in texts)
            comma = any("," in text for text in texts)
            return {"." if comma else ","} if whole or (comma and self.layouts[0].sheet.separator != ";") else set()

        column = Column(objects(cells), places, np.zeros(len(cells), dtype=np.intp))
        found = read_numbers(Distinct.of(column), "figure", Type.BALANCE, self.spec, grouping, self.reading).values
        figures: dict[Item, dict[int, float]] = {item: {} for item in items}
        for (item, at), value in zip(spots, found, strict=True):
            if value is not None:
                figures[item][item.periods[at].year] = scaled(value, UNITS[self.unit(item)])
        return figures

    def record(self, chosen: Mapping[str, Sequence[Item]], years: Sequence[str]) -> None:
        for layout in self.layouts:
            sheet = layout.sheet
            used = {
                line: own for line, items in chosen.items() if (own := [item for item in items if item.sheet is sheet])
            }
            spare = [item for item in layout.items if all(item not in own for own in used.values())]
            record = SheetReading(sheet.file, sheet.name, layout.header_row + 1, sheet.encoding, sheet.separator)
            record.shape, record.rows = "an item to a row and a year to a column", len(layout.items) - len(spare)
            record.mapping = {line: " + ".join(item.label for item in own) for line, own in used.items()}
            record.across, record.unused = list(years), list(dict.fromkeys(item.label or "no label" for item in spare))
            record.left_out = layout.left_out | ({"unneeded": [item.row + 1 for item in spare]} if spare else {})
            self.reading.sheets.append(record)

    def read(self) -> Table:
        self.names.check_all_met([item.label for item in self.items], self.problems)
        rows, currency, ends = Rows(self.items, self.spec), "", {}
        with self.problems.gather():
            currency = self.currency()
        with self.problems.gather():
            ends = self.year_ends()
            rows.choose(self.numbers(rows.needed) if rows.needed else {}, self.problems)
        self.problems.raise_any()
        forecasts = {own.year for item in self.items for own in item.periods.values() if own.forecast}
        labels, records = Counter[str](), []
        for line, item in ((line, item) for line, items in rows.chosen.items() for item in items):
            labels[item.label] += 1
            label, figures = item.label + f" ({labels[item.label]})" * (labels[item.label] > 1), rows.signed(line, item)
            for column, year in ((column, own.year) for column, own in item.periods.items() if own.year in figures):
                row = (ends[year], label, line, figures[year], year in forecasts, currency, UNITS[self.unit(item)])
                records.append((item.sheet.place(item.row, column, item.label), row))
        if not records:
            raise refuse(self.top, "No line has a figure. Fill in the statements.")
        self.record(rows.chosen, [f"{end}{' (forecast)' * (year in forecasts)}" for year, end in ends.items()])
        self.reading.findings += about(self.top.file, rows.doubts())
        units = dict.fromkeys(self.unit(item) for items in rows.chosen.values() for item in items)
        self.reading.note(
            f"Amounts are in {listing('whole units' if own == 'ones' else own for own in units)} of {currency}."
        )
        self.reading.note("Costs, liabilities and capital expenditure are read without their sign.")
        places, zeros = objects([place for place, _ in records]), np.zeros(len(records), dtype=np.intp)
        columns = {
            name: Column(objects([row[at] for _, row in records]), places, zeros)
            for at, name in enumerate(("date", "label", "line", "amount", "forecast", "currency", "unit"))
        }
        return Table(table_name(self.spec), STATEMENTS, self.spec.provider, columns, self.reading)
