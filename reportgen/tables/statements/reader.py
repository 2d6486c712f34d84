"""Reading financial statements into one record for each line and year, in whole units and with our signs."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date

from reportgen.core.findings import with_subject
from reportgen.core.formatting import listing
from reportgen.core.problems import Problems, refuse
from reportgen.credit.statements import RECENT_YEARS
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import table_name
from reportgen.tables.spec import SCALES, UNITS, TableSpec
from reportgen.tables.statements.choice.amounts import RowSum
from reportgen.tables.statements.choice.chosen import chosen_lines, group_lines, unreadable_but_needed
from reportgen.tables.statements.choice.rows import Rows
from reportgen.tables.statements.files import StatementFiles
from reportgen.tables.statements.lines import LineNames, shows
from reportgen.tables.statements.records import Record, statement_table
from reportgen.tables.statements.sheets import Item, Section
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

    def record_sheets(self, lines: Mapping[str, RowSum], years: Sequence[str]) -> None:
        """Record, for each sheet, which rows gave each line and which were not needed."""
        for layout in self.files.layouts:
            items = set(layout.items)
            used = {line: [item for item in chosen.rows if item in items] for line, chosen in lines.items()}
            spare = [item for item in layout.items if all(item not in rows for rows in used.values())]
            if layout.is_notes and len(spare) == len(items) and layout not in self.files.statements:
                continue
            unneeded = sorted({item.sheet_row + 1 for item in spare})
            self.reading.sheets.append(
                SheetReading(
                    file=layout.sheet.file,
                    sheet=layout.sheet.name,
                    header_row=layout.header_row + 1,
                    layout=layout.publisher,
                    encoding=layout.sheet.encoding,
                    separator=layout.sheet.separator,
                    shape=layout.shape,
                    mapping={line: " + ".join(map(_label, rows)) for line, rows in used.items() if rows},
                    across=list(years),
                    unused=list(dict.fromkeys(item.label or "no label" for item in spare)),
                    rows=len(layout.items) - len(spare),
                    left_out=layout.left_out | ({SkipReason.UNNEEDED: unneeded} if unneeded else {}),
                )
            )

    def rows(self, ends: Mapping[int, date], forecasts: Collection[int]) -> Rows:
        """Return the rows with their figures for the years in `ends`. Of the notes, only debts and known lines."""
        items = [
            item
            for item in self.files.items
            if item.section is not Section.NOTES
            or item.meaning
            or shows("surely_debt", item.label)
            or shows("perhaps_debt", item.label)
        ]
        for item in (item for item in items if item.meaning and item.section is not Section.NOTES):
            self.files.unit(item)
        figures = {
            item: {year: amount for year, amount in amounts.items() if year in ends}
            for item, amounts in self.files.readable_figures(items).items()
        }
        years = {year for amounts in figures.values() for year, amount in amounts.items() if amount}
        if years and (empty := sorted({year for amounts in figures.values() for year in amounts} - years)):
            self.reading.note(f"Nothing but nil is given for {listing(map(str, empty))}, which is left out.")
            figures = {
                item: {year: amounts[year] for year in amounts if year in years} for item, amounts in figures.items()
            }
        actual = sorted(years.difference(forecasts), reverse=True)
        return Rows(
            items,
            figures,
            lambda item: UNITS[self.files.unit(item)],
            self.names,
            self.spec,
            actual_years=actual[:RECENT_YEARS],
            forecast_years=sorted(years.intersection(forecasts)),
        )

    def records(
        self, lines: Mapping[str, RowSum], ends: Mapping[int, date], forecasts: Collection[int]
    ) -> Iterator[Record]:
        """Yield what each row adds to each line in each year. Rows of one line that share a label are numbered."""
        for line, chosen in lines.items():
            label_counts = Counter[str]()
            for item, amounts in chosen.rows.items():
                label = _label(item)
                label_counts[label] += 1
                for column, period in item.periods.items():
                    if period.year in amounts:
                        yield Record(
                            place=item.place(column),
                            end=ends[period.year],
                            label=f"{label} ({label_counts[label]})" if label_counts[label] > 1 else label,
                            line=line,
                            amount=amounts[period.year] + 0.0,
                            forecast=period.year in forecasts,
                            unit=UNITS[self.files.unit(item, column)],
                        )

    def read(self) -> Table:
        """Choose the rows for each line, and return their figures with our signs as a table."""
        files = self.files
        self.names.check_all_met([item.label for item in files.items], self.problems)
        forecasts = {
            period.year
            for layout in files.statements
            for item in layout.items
            for period in item.periods.values()
            if period.forecast
        }
        currency = ""
        with self.problems.gather():
            currency = files.currency()
        with self.problems.gather():
            ends = files.year_ends()
            rows = self.rows(ends, forecasts)
            lines = chosen_lines(rows)
            # Read again, this time to refuse a bad cell and to record how the numbers were understood.
            files.read_figures(
                [*(item for chosen in lines.values() for item in chosen.rows), *unreadable_but_needed(rows, lines)]
            )
            rows.problems.raise_any()
        self.problems.raise_any()
        records = list(self.records(lines | group_lines(rows, lines), ends, forecasts))
        if not records:
            raise refuse(files.header_place, "No line has a figure. Fill in the statements.")
        self.record_sheets(
            lines, [f"{end} (forecast)" if year in forecasts else f"{end}" for year, end in ends.items()]
        )
        subject = files.header_place.file if len(self.spec.files) == 1 else table_name(self.spec)
        self.reading.findings += with_subject(subject, dict.fromkeys(rows.findings))
        units = dict.fromkeys(files.unit(item) for chosen in lines.values() for item in chosen.rows)
        self.reading.note(
            f"Amounts are in {listing('whole units' if unit == 'ones' else unit for unit in units)} of {currency}."
        )
        self.reading.note("Costs, liabilities and capital expenditure are read without their sign.")
        for sentence in rows.proofs:
            self.reading.note(sentence)
        return statement_table(self.spec, currency, records, self.reading)


def _label(item: Item) -> str:
    """Return a row's label, or for a total that has none, its number."""
    return item.label or f"Row {item.sheet_row + 1}"
