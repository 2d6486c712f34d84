"""Reading financial statements into one record for each line and year, in whole units and with our signs."""

import calendar
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.findings import with_subject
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
from reportgen.tables.table import Column, Reading, SheetReading, SkipReason, Table
from reportgen.tables.values.cells import Distinct
from reportgen.tables.values.number_columns import read_numbers
from reportgen.tables.values.numbers import Mark, scaled
from reportgen.tables.values.places import parse_currency
from reportgen.tables.vocabulary import Vocabulary


def read_statements(folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> Table:
    """Read financial statements into a table with a row for each item and year, in units of their currency."""
    return _Reader(folder, spec, vocabulary).read()


class _Reader:
    """The state of reading one set of statements: its sheets' layouts, the problems and the record of the reading."""

    def __init__(self, folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> None:
        self.spec = spec
        self.reading = Reading()
        self.problems = Problems()
        self.check_settings()
        self.names = LineNames(spec, vocabulary)
        self.layouts = self.find_layouts(folder)
        self.items = [item for layout in self.layouts for item in layout.items]
        self.header_place = self.layouts[0].sheet.place(self.layouts[0].header_row)

    def check_settings(self) -> None:
        """Refuse the settings that do not apply to statements."""
        spec = self.spec
        for key, names, allowed in (("set", spec.fixed, ("currency", "year_end")), ("units", spec.units, ("amount",))):
            for name in (name for name in names if name not in allowed):
                self.problems.add(spec.source(key, name), f"For statements, '{key}' takes only {listing(allowed)}.")
        for key in (key for key in ("columns", "words", "join") if getattr(spec, key)):
            self.problems.add(spec.source(key), "This does not apply to statements. Name their rows with 'labels'.")
        if spec.units.get("amount", "ones") not in SCALES:
            self.problems.add(
                spec.source("units", "amount"), f"This does not suit amounts. Use {listing(SCALES, 'or')}."
            )
        self.problems.raise_any()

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

    def record_sheets(self, chosen: Mapping[str, Sequence[Item]], years: Sequence[str]) -> None:
        """Record, for each sheet, which rows gave each line and which were not needed."""
        for layout in self.layouts:
            sheet = layout.sheet
            used = {
                line: sheet_items
                for line, items in chosen.items()
                if (sheet_items := [item for item in items if item.sheet is sheet])
            }
            spare = [item for item in layout.items if all(item not in sheet_items for sheet_items in used.values())]
            unneeded = {SkipReason.UNNEEDED: [item.row + 1 for item in spare]} if spare else {}
            self.reading.sheets.append(
                SheetReading(
                    file=sheet.file,
                    sheet=sheet.name,
                    header_row=layout.header_row + 1,
                    encoding=sheet.encoding,
                    separator=sheet.separator,
                    shape="an item to a row and a year to a column",
                    mapping={line: " + ".join(item.label for item in items) for line, items in used.items()},
                    across=list(years),
                    unused=list(dict.fromkeys(item.label or "no label" for item in spare)),
                    rows=len(layout.items) - len(spare),
                    left_out=layout.left_out | unneeded,
                )
            )

    def read(self) -> Table:
        """Choose the rows for each line, and return their figures with our signs as a table."""
        self.names.check_all_met([item.label for item in self.items], self.problems)
        rows = Rows(self.items, self.spec)
        currency = ""
        ends: dict[int, date] = {}
        with self.problems.gather():
            currency = self.currency()
        with self.problems.gather():
            ends = self.year_ends()
            rows.choose(self.read_figures(rows.needed) if rows.needed else {}, self.problems)
        self.problems.raise_any()
        forecasts = {period.year for item in self.items for period in item.periods.values() if period.forecast}
        label_counts = Counter[str]()
        records = []
        for line, item in ((line, item) for line, items in rows.chosen.items() for item in items):
            label_counts[item.label] += 1
            label = f"{item.label} ({label_counts[item.label]})" if label_counts[item.label] > 1 else item.label
            figures = rows.signed(line, item)
            for column, year in (
                (column, period.year) for column, period in item.periods.items() if period.year in figures
            ):
                row = (ends[year], label, line, figures[year], year in forecasts, currency, UNITS[self.unit(item)])
                records.append((item.sheet.place(item.row, column, item.label), row))
        if not records:
            raise refuse(self.header_place, "No line has a figure. Fill in the statements.")
        self.record_sheets(
            rows.chosen, [f"{end} (forecast)" if year in forecasts else f"{end}" for year, end in ends.items()]
        )
        self.reading.findings += with_subject(self.header_place.file, rows.doubts())
        units = dict.fromkeys(self.unit(item) for items in rows.chosen.values() for item in items)
        self.reading.note(
            f"Amounts are in {listing('whole units' if unit == 'ones' else unit for unit in units)} of {currency}."
        )
        self.reading.note("Costs, liabilities and capital expenditure are read without their sign.")
        places = objects([place for place, _ in records])
        zeros = np.zeros(len(records), dtype=np.intp)
        columns = {
            name: Column(objects([row[index] for _, row in records]), places, zeros)
            for index, name in enumerate(("date", "label", "line", "amount", "forecast", "currency", "unit"))
        }
        return Table(
            name=table_name(self.spec),
            kind=STATEMENTS,
            provider=self.spec.provider,
            columns=columns,
            reading=self.reading,
        )
