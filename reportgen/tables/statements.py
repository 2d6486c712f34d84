"""Reading financial statements into one record for each line and year, in whole units and with our signs."""

import calendar
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

import numpy as np

from reportgen.credit.statements import LINES
from reportgen.findings import Finding, Severity
from reportgen.problems import Problems, quoted, refuse
from reportgen.tables import titles
from reportgen.tables.cells import Distinct
from reportgen.tables.corrections import apply_corrections
from reportgen.tables.files import Folder
from reportgen.tables.kinds import STATEMENTS, Type
from reportgen.tables.number_columns import read_numbers
from reportgen.tables.numbers import Mark, scaled
from reportgen.tables.opening import open_sheets, table_name
from reportgen.tables.places import parse_currency
from reportgen.tables.sheet import Cell, objects, text_of
from reportgen.tables.spec import SCALES, UNITS, TableSpec
from reportgen.tables.statement_lines import IGNORE, LineNames
from reportgen.tables.statement_sheets import Item, Layout, header_score, read_layout
from reportgen.tables.table import Column, Reading, SheetReading, Table
from reportgen.tables.vocabulary import Vocabulary
from reportgen.wording import MONTHS, folded, listing, some
from reportgen.workings import Source

_UNSIGNED = {"cost_of_sales", "depreciation", "interest", "capex", "debt"}
_UNSIGNED |= {"current_liabilities", "non_current_liabilities", "total_liabilities"}
_OF_CASH_FLOW = {"capex", "working_capital_change", "depreciation"}
_LIKE_DEBT = re.compile(
    r"\b(?:loans?|borrow\w*|debt|leases?|notes|bonds?|overdrafts?|facility|facilities|debentures?)\b", re.IGNORECASE
)
_NOT_DEBT = re.compile(
    r"receivable|\bto\b|net debt|bad|doubtful|interest on|expense|cost|asset|/|income", re.IGNORECASE
)
Values = dict[tuple[int, int], float]
"""By the item's number and the year."""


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
        stated = self.spec.fixed.get("year_end")
        if stated and not titles.year_end(stated):
            raise refuse(self.spec.source("set", "year_end"), f"{quoted(stated)} is not a day. Write it like 31 March.")
        lines = [
            line
            for layout in self.layouts
            for line in layout.titles
            if re.search(r"(?i)\bend(?:ed|ing|s)?\b|\bas (?:at|of)\b", line)
        ]
        known = [
            *map(titles.year_end, [stated or ""]),
            *((day.month, day.day) for day in dated.values()),
            *map(titles.year_end, lines),
        ]
        month, day = next(filter(None, known), (12, 31))
        if any(own.year not in dated for own in periods):
            self.reading.note(f"Each year {'ends' if any(known) else 'is taken to end'} on {day} {MONTHS[month - 1]}.")
        years = sorted({own.year for own in periods})
        return {y: dated.get(y) or date(y, month, min(day, calendar.monthrange(y, month)[1])) for y in years}

    def wanted(self) -> dict[str, list[int]]:
        """The items that give each line. The cash flow statement only supplies what the others do not."""
        rows: dict[str, list[tuple[tuple[bool, int], int]]] = defaultdict(list)
        for index, item in enumerate(self.items):
            own = item.meaning
            if own and own.line != IGNORE and (not item.cash_flow or own.line in _OF_CASH_FLOW or own.rank == 0):
                rows[own.line].append(((item.cash_flow, own.rank), index))
        return {line: [index for rank, index in own if rank == min(own)[0]] for line, own in rows.items()}

    def numbers(self, chosen: Sequence[int]) -> Values:
        """A dash is nil, and an empty cell is absent."""
        spots = [(index, column) for index in chosen for column in self.items[index].periods]
        cells: list[Cell] = [self.items[index].sheet.cells[self.items[index].row, column] for index, column in spots]
        cells = [
            "0" if re.fullmatch(r"[$€£]? ?(?:[-–—−]+|nil)", text_of(cell), re.IGNORECASE) else cell for cell in cells
        ]
        places = objects([self.place(*spot) for spot in spots])
        texts = [text_of(cell).strip("()-$€£ ") for cell in cells if isinstance(cell, str)]

        def grouping(_: str) -> set[Mark]:
            # Decimals would be shown on every figure, and no accounts have exactly three after a comma in English.
            whole = any(re.fullmatch(r"[1-9]\d*", text) for text in texts)
            comma = any("," in text for text in texts)
            return {"." if comma else ","} if whole or (comma and self.layouts[0].sheet.separator != ";") else set()

        column = Column(objects(cells), places, np.zeros(len(cells), dtype=np.intp))
        found = read_numbers(Distinct.of(column), "figure", Type.BALANCE, self.spec, grouping, self.reading).values
        return {
            (index, self.items[index].periods[column].year): scaled(value, UNITS[self.unit(self.items[index])])
            for (index, column), value in zip(spots, found, strict=True)
            if value is not None
        }

    def place(self, index: int, column: int) -> Source:
        item = self.items[index]
        return item.sheet.place(item.row, column, item.label)

    def once(self, line: str, rows: list[int], values: Values) -> list[int]:
        """Parts add up. A row that is shown twice, as net income often is, counts once."""
        sizes = {row: {year: abs(value) for (own, year), value in values.items() if own == row} for row in rows}
        kept: list[int] = []
        for row in rows:
            meaning, label = self.items[row].meaning, folded(self.items[row].label)
            part = meaning is not None and meaning.part
            twins = [own for own in kept if not part or (line != "debt" and folded(self.items[own].label) == label)]
            clash = [
                own for own in twins if any(sizes[own].get(year, size) != size for year, size in sizes[row].items())
            ]
            if clash and not part:
                first = self.items[clash[0]]
                self.problems.add(
                    self.items[row].sheet.place(self.items[row].row),
                    f"{quoted(first.label)} is also at {first.sheet.place(first.row)}, with other figures. Rename one, "
                    "or head the cash flow statement as such.",
                )
            elif clash or not any(sizes[own].keys() & sizes[row].keys() for own in twins):
                kept.append(row)
        return kept

    def tax_sign(self, wanted: dict[str, list[int]], values: Values) -> int:
        """-1 where a charge is shown as negative: by what reconciles to net income, or else as other costs are."""

        def sums(line: str) -> Counter[int]:
            found: Counter[int] = Counter()
            for (row, year), value in values.items():
                found[year] += round(value) * (row in wanted.get(line, ()))
            return found

        tax, before, after = sums("tax"), sums("pre_tax_profit"), sums("net_income")
        votes = sum(tax[year] * (before[year] - after[year]) for year in tax if before[year] and after[year])
        return (
            -1
            if (votes or sum(sums("cost_of_sales").values()) or sum(sums("interest").values()) or sum(tax.values())) < 0
            else 1
        )

    def record(self, wanted: dict[str, list[int]], ends: dict[int, date], forecasts: set[int]) -> None:
        used = {index: line for line, rows in wanted.items() for index in rows}
        for layout in self.layouts:
            sheet, own = layout.sheet, [index for index, item in enumerate(self.items) if item.sheet is layout.sheet]
            record = SheetReading(sheet.file, sheet.name, layout.header_row + 1, sheet.encoding, sheet.separator)
            record.shape, record.rows = "an item to a row and a year to a column", sum(index in used for index in own)
            record.mapping = {
                line: " + ".join(self.items[index].label for index in rows if index in own)
                for line, rows in wanted.items()
                if set(rows) & set(own)
            }
            record.across = [f"{end}{' (forecast)' * (year in forecasts)}" for year, end in ends.items()]
            record.unused = list(
                dict.fromkeys(self.items[index].label or "no label" for index in own if index not in used)
            )
            record.left_out = layout.left_out | {
                "unneeded": [self.items[index].row + 1 for index in own if index not in used]
            }
            record.left_out = {reason: rows for reason, rows in record.left_out.items() if rows}
            self.reading.sheets.append(record)

    def doubts(self, wanted: dict[str, list[int]], values: Values) -> None:
        def find(code: str, severity: Severity, item: Item, message: str, mend: str) -> None:
            self.reading.findings.append(Finding(code, severity, item.sheet.file, message, mend))

        unread = [own for own in self.items if not own.meaning and not own.cash_flow]
        totalled = any((own := self.items[index].meaning) and not own.part for index in wanted.get("debt", ()))
        if not totalled and (
            like := [own for own in unread if _LIKE_DEBT.search(own.label) and not _NOT_DEBT.search(own.label)]
        ):
            setting = self.spec.setting(f"labels: {{{like[0].label}: debt}}")
            find(
                "debt-not-read",
                Severity.SERIOUS,
                like[0],
                f"These rows look like debt, and were not read: {some(quoted(own.label) for own in like)}.",
                f"To settle it, {setting} (or ignore).",
            )
        for index in (index for line in _UNSIGNED & wanted.keys() for index in wanted[line]):
            if len({value > 0 for (row, _), value in values.items() if row == index and value}) > 1:
                item = self.items[index]
                find(
                    "sign-changes",
                    Severity.SERIOUS,
                    item,
                    f"{quoted(item.label)} changes sign between years, and was read without its sign.",
                    "Give the gross amount, with one sign throughout.",
                )
        self.reading.findings.sort(key=lambda own: own.message)

    def read(self) -> Table:
        self.names.check_all_met([item.label for item in self.items], self.problems)
        wanted, currency, ends, values = self.wanted(), "", {}, {}
        with self.problems.gather():
            currency = self.currency()
        with self.problems.gather():
            ends = self.year_ends()
            values = self.numbers([index for rows in wanted.values() for index in rows]) if wanted else {}
        wanted = {line: self.once(line, wanted[line], values) for line in LINES if line in wanted}
        self.problems.raise_any()
        forecasts = {own.year for item in self.items for own in item.periods.values() if own.forecast}
        tax_sign, labels, records = self.tax_sign(wanted, values), Counter[str](), []
        for line, index in ((line, index) for line, rows in wanted.items() for index in rows):
            item = self.items[index]
            labels[item.label] += 1
            label = item.label + f" ({labels[item.label]})" * (labels[item.label] > 1)
            for column, period in item.periods.items():
                if (value := values.get((index, period.year))) is not None:
                    value = abs(value) if line in _UNSIGNED else value * (tax_sign if line == "tax" else 1)
                    value = -abs(value) if item.meaning and item.meaning.loss else value
                    row = (
                        ends[period.year],
                        label,
                        line,
                        value + 0.0,
                        period.year in forecasts,
                        currency,
                        UNITS[self.unit(item)],
                    )
                    records.append((self.place(index, column), row))
        if not records:
            raise refuse(self.top, "No line has a figure. Fill in the statements.")
        self.record(wanted, ends, forecasts)
        self.doubts(wanted, values)
        units = dict.fromkeys(self.unit(self.items[index]) for rows in wanted.values() for index in rows)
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
