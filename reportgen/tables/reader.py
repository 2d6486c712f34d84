"""Reading one table, from its files to typed columns."""

import numpy as np

from reportgen.core.formatting import listing, some
from reportgen.core.problems import Problems, closest, quoted, refuse, suggest
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms
from reportgen.tables.assumptions import record_assumptions
from reportgen.tables.file_reader import FileReader, TableState
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import table_name
from reportgen.tables.kinds import AGENCIES, COMPARABLES, RISK_FREE, STATEMENTS, SWAP_CURVES, Kind, Type, column_name
from reportgen.tables.layouts import combining
from reportgen.tables.layouts.filters import FilterCounts, record_filters
from reportgen.tables.layouts.identifiers import with_identifiers
from reportgen.tables.layouts.loan_rows import with_loan_terms
from reportgen.tables.layouts.loan_terms import with_stated_terms
from reportgen.tables.layouts.sheet_choice import LOAN_ADVICE, unmet_needs
from reportgen.tables.sources.layout import Layout
from reportgen.tables.spec import SCALES, FileSpec, TableSpec, yaml_word
from reportgen.tables.table import Column, Columns, Reading, Table, row_count
from reportgen.tables.trial_balances.financials import read_financials
from reportgen.tables.values.bad_rows import mark_summaries, mark_yields_beyond_rating, reject_few
from reportgen.tables.values.parsing import parse_columns
from reportgen.tables.values.plausibility import check_curve_jumps, check_stray_rates
from reportgen.tables.vocabulary import Vocabulary


def read_table(folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> Table:
    """Read a table of `kind` from its files, raising together every problem that one pass can find."""
    if kind is STATEMENTS:
        return read_financials(folder, spec, vocabulary)
    if spec.mapping:
        raise refuse(spec.source("mapping"), "This is only for a trial balance that is a company's 'financials'.")
    return _Reader(folder, spec, kind, vocabulary).read()


class _Reader:
    """The state of reading one table: its files, the problems and the record of the reading."""

    def __init__(self, folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> None:
        self.spec, self.kind, self.vocabulary = spec, kind, vocabulary
        self.reading, self.problems = Reading(), Problems()
        self.state = TableState(
            folder=folder,
            spec=spec,
            kind=kind,
            vocabulary=vocabulary,
            reading=self.reading,
            problems=self.problems,
            filter_counts=FilterCounts({}, {}),
        )
        self.files: list[FileReader] = []
        self.name = table_name(spec)

    def read(self) -> Table:
        """Read and combine the files, apply the values under `set`, and drop blank and repeated rows."""
        spec, kind, reading = self.spec, self.kind, self.reading
        self.check_settings()
        parts = [part for file in spec.files for part in self.read_file(file, "file")]
        terms = self.read_file(spec.join, "join") if spec.join else []
        if self.files:
            self.check_columns()
        fixed = {name: Column.constant(text, spec.source("set", name), 1) for name, text in spec.fixed.items()}
        fixed = {name: column for name, column in fixed.items() if name in kind.columns}
        fixed = parse_columns(fixed, kind, spec, self.vocabulary, reading=Reading(), problems=self.problems)
        self.problems.raise_any()
        record_filters(self.state.filter_counts, self.headings, spec, reading)
        if not parts:
            raise refuse(spec.source("only" if spec.only else "except"), "This leaves no row. Correct its values.")

        columns = self.combined(parts, terms)
        first_row_throughout = np.zeros(row_count(columns), dtype=np.intp)
        for name, column in fixed.items():
            columns[name] = column.take(first_row_throughout)
            reading.note(f"The {column_name(name)} of every row is set to {spec.fixed[name]}.")
        columns = combining.with_one_rating(columns, spec, reading)
        columns = combining.without_blanks(columns, kind, reading)
        if kind is COMPARABLES:
            columns = with_stated_terms(with_loan_terms(columns, reading), spec, reading)
            columns = self.with_bad_bonds_marked(columns, parts)
        else:
            columns = combining.without_repeats(columns, kind.key, reading, keep=kind.value is None)
        check_stray_rates(columns, kind, self.files[0].headings.spec, reading)
        check_curve_jumps(columns, kind, reading)
        if not row_count(columns):
            raise refuse(self.files[0].tables[0][0].place(), f"No row has a {kind.value}. Fill in the table.")
        table = Table(self.name, kind, spec.provider or self.provider, columns, reading, self.conventions)
        record_assumptions(table, spec, self.files)
        return table

    def read_file(self, file: FileSpec, key: str) -> list[Columns]:
        """Return the typed columns of each sheet of a file, or none with its problems recorded."""
        with self.problems.gather():
            self.files.append(FileReader(self.state, file, key))
            return self.files[-1].read()
        return []

    @property
    def headings(self) -> list[str]:
        """Every heading of the sheets that hold the table, each once."""
        headers = (header for file in self.files for _, header in file.tables)
        return list(dict.fromkeys(text for header in headers for text in header.texts if text))

    @property
    def provider(self) -> str | None:
        """The publishers of the files, if the layout of each names one."""
        providers = [file.layout.provider if file.layout else None for file in self.files]
        return listing(dict.fromkeys(filter(None, providers))) if all(providers) else None

    @property
    def conventions(self) -> dict[str, PaymentTerms]:
        """The terms on which the files' publishers quote yields, by currency."""
        return {
            layout.values["currency"]: PaymentTerms(
                Frequency(self.vocabulary.word("frequency", layout.conventions["frequency"])),
                DayCount(self.vocabulary.word("day_count", layout.conventions["day_count"])),
            )
            for layout in (file.layout for file in self.files)
            if layout and layout.conventions and "currency" in layout.values
        }

    def combined(self, parts: list[Columns], terms: list[Columns]) -> Columns:
        """Return the sheets of the table one under another, joined to any sheets of bonds' terms."""
        is_implied = not any("country" in header.columns for file in self.files for _, header in file.tables)
        if self.kind is RISK_FREE and is_implied and not all("country" in part for part in parts):
            # Otherwise one currency's history would fall into that of a country and that of none.
            parts = [{name: column for name, column in part.items() if name != "country"} for part in parts]
        columns = combining.stacked(parts, self.reading)
        if not terms:
            return columns
        if not all("id" in part for part in (*parts, *terms)):
            raise refuse(self.spec.source("join"), "Both files need an id column to be joined. Name it in 'columns'.")
        return combining.joined_by_id(columns, combining.stacked(terms, self.reading), self.kind, self.reading)

    def with_bad_bonds_marked(self, columns: Columns, parts: list[Columns]) -> Columns:
        """Return a table of bonds with an id in every row, and with the rows that cannot be used marked as such."""
        lacks_id = np.concatenate([np.full(row_count(part), not {"id"} & {*part, *self.spec.fixed}) for part in parts])
        columns = with_identifiers(columns, lacks_id, self.spec, self.reading)
        mark_yields_beyond_rating(columns)
        mark_summaries(columns)
        message = "Another row has this identifier and date, and differs. Correct or delete one."
        conflicts = combining.conflicting_rows(columns, self.kind.key)
        if not reject_few(columns, "id", conflicts, "Two rows for it differ", message):
            combining.without_repeats(columns, self.kind.key, self.reading, keep=True)
        return columns

    def check_settings(self) -> None:
        """Record a problem for each setting that names an unknown column, or a unit that does not suit it."""
        spec, columns = self.spec, self.kind.columns
        for key, names in (
            ("columns", spec.columns),
            ("set", spec.fixed),
            ("units", spec.units),
            ("words", spec.words),
        ):
            for name in names:
                if name not in columns:
                    message = f"A table of {self.kind.name.replace('_', ' ')} has no column {quoted(name)}."
                    self.problems.add(spec.source(key, name), f"{message} {suggest(name, columns)}")
        for name, unit in spec.units.items():
            units_by_type = {Type.AMOUNT: SCALES, Type.MULTIPLE: ()}
            units = units_by_type.get(columns.get(name, Type.RATE), ("percent", "decimal", "bp"))
            if name in columns and unit not in units:
                self.problems.add(
                    spec.source("units", name), f"{quoted(unit)} does not suit it. {suggest(unit, units)}"
                )

    def check_columns(self) -> None:
        """Record a problem for each heading under `columns` that no sheet has, and each needed column not found."""
        spec, texts, first = self.spec, self.headings, self.files[0]
        sheet, header = first.tables[0]
        meanings = {text: meaning for file in self.files for text in texts if (meaning := file.headings.meaning(text))}
        stated = {ours for ours, rank in meanings.values() if rank <= 0}
        absent = [ours for ours in spec.columns if ours in self.kind.columns and ours not in stated]
        for ours in absent:
            heading = spec.columns[ours]
            message = f"{self.name} has no column {quoted(heading)}. {suggest(heading, texts)}"
            self.problems.add(spec.source("columns", ours), message)
        of_values = {header.texts[index] for file in self.files for _, header in file.tables for index in header.across}
        unknown = [text for text in texts if text not in meanings and text not in of_values]
        present = {*spec.fixed, *absent, *(name for file in self.files for name in file.present)}
        for need in unmet_needs(self.kind, present):
            ways = [" with ".join(f"'{name}'" for name in way.split("+")) for way in need.split("|")]
            ours = need.split("|")[0]
            if first.layout and ours in first.layout.ask:
                self.problems.add(sheet.place(), question(first.layout, ours, spec))
                continue
            mapping = f"columns: {{{ours}: {yaml_word(closest(ours, unknown, 0.75) or 'their heading')}}}"
            fixed = f'--set "{ours}=..."' if spec.by_options else f"'set: {{{ours}: ...}}'"
            advice = f"{spec.setting(mapping)}" + (
                "" if ours in ("id", "yield", "maturity") else f", or {fixed} for one value throughout"
            )
            dated = [text for text, (name, _) in meanings.items() if name == "date"]
            if "maturity" in need.split("|") and self.kind is SWAP_CURVES and dated:
                as_maturity = spec.setting(f"columns: {{maturity: {yaml_word(dated[0])}}}")
                advice = f"if {quoted(dated[0])} is the day on which each swap ends, {as_maturity}. Otherwise {advice}"
            elif ours == "tenor" and "tenor" in self.kind.across and unknown and not spec.by_options:
                advice += (
                    f". Where each column holds one tenor, say which with 'labels: {{{yaml_word(unknown[0])}: ...}}'"
                )
            self.problems.add(
                sheet.place(header.row),
                f"No column gives {listing(ways, 'or')}. Add one, or {advice}."
                + (LOAN_ADVICE if self.kind is COMPARABLES and ours == "yield" else "")
                + (f" Headings not understood: {some(map(quoted, unknown), 8)}." if unknown else ""),
            )
        if first.layout and "rating" in first.layout.ask and not present & {"rating", *AGENCIES}:
            self.reading.rating_question = question(first.layout, "rating", spec)


def question(layout: Layout, column: str, spec: TableSpec) -> str:
    """Return the request for the one fact that files in a layout do not give, with the line that would give it."""
    return f"{layout.ask[column]} To do so, {spec.setting(f'set: {{{column}: ...}}')}."
