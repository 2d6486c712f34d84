"""Reading financial statements into one record for each line and year, in whole units and with our signs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date

from reportgen.core.findings import with_subject
from reportgen.core.formatting import listing
from reportgen.core.problems import Problems, refuse
from reportgen.tables.files.folder import Folder
from reportgen.tables.spec import SCALES, UNITS, TableSpec
from reportgen.tables.statements.files import StatementFiles
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.records import Record, statement_table
from reportgen.tables.statements.rows import Rows
from reportgen.tables.statements.sheets import Item
from reportgen.tables.table import Reading, SheetReading, SkipReason, Table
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
        self.files = StatementFiles(folder, spec, self.names, self.reading)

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

    def record_sheets(self, chosen: Mapping[str, Sequence[Item]], years: Sequence[str]) -> None:
        """Record, for each sheet, which rows gave each line and which were not needed."""
        for layout in self.files.layouts:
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
        self.names.check_all_met([item.label for item in self.files.items], self.problems)
        rows = Rows(self.files.items, self.spec)
        currency = ""
        ends: dict[int, date] = {}
        with self.problems.gather():
            currency = self.files.currency()
        with self.problems.gather():
            ends = self.files.year_ends()
            rows.choose(self.files.read_figures(rows.needed) if rows.needed else {}, self.problems)
        self.problems.raise_any()
        forecasts = {period.year for item in self.files.items for period in item.periods.values() if period.forecast}
        label_counts = Counter[str]()
        records = []
        for line, item in ((line, item) for line, items in rows.chosen.items() for item in items):
            label_counts[item.label] += 1
            label = f"{item.label} ({label_counts[item.label]})" if label_counts[item.label] > 1 else item.label
            figures = rows.signed(line, item)
            for column, year in (
                (column, period.year) for column, period in item.periods.items() if period.year in figures
            ):
                records.append(
                    Record(
                        place=item.place(column),
                        end=ends[year],
                        label=label,
                        line=line,
                        amount=figures[year],
                        forecast=year in forecasts,
                        unit=UNITS[self.files.unit(item)],
                    )
                )
        if not records:
            raise refuse(self.files.header_place, "No line has a figure. Fill in the statements.")
        self.record_sheets(
            rows.chosen, [f"{end} (forecast)" if year in forecasts else f"{end}" for year, end in ends.items()]
        )
        self.reading.findings += with_subject(self.files.header_place.file, rows.doubts())
        units = dict.fromkeys(self.files.unit(item) for items in rows.chosen.values() for item in items)
        self.reading.note(
            f"Amounts are in {listing('whole units' if unit == 'ones' else unit for unit in units)} of {currency}."
        )
        self.reading.note("Costs, liabilities and capital expenditure are read without their sign.")
        return statement_table(self.spec, currency, records, self.reading)
