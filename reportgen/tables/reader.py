"""Reading one table, from its files to typed columns."""

from dataclasses import replace

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import folded, listing, some
from reportgen.core.problems import Problems, closest, quoted, refuse, suggest
from reportgen.tables.files.corrections import apply_corrections
from reportgen.tables.files.folder import ASSUMED_ENCODING, Folder
from reportgen.tables.files.opening import open_sheets, table_name
from reportgen.tables.files.sheet import Sheet, objects, text_of
from reportgen.tables.kinds import AGENCIES, STATEMENTS, Kind, Type, column_name
from reportgen.tables.layouts import combining, shapes
from reportgen.tables.layouts.headers import Header, Headings
from reportgen.tables.layouts.rows import Body, find_body
from reportgen.tables.spec import SCALES, FileSpec, TableSpec
from reportgen.tables.statements.reader import read_statements
from reportgen.tables.table import Column, Columns, Reading, SheetReading, SkipReason, Table, row_count
from reportgen.tables.values.parsing import parse_columns
from reportgen.tables.values.plausibility import check_stated_units, check_stray_rates
from reportgen.tables.vocabulary import Vocabulary


def read_table(folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> Table:
    """Read a table of `kind` from its files, raising together every problem that one pass can find."""
    if kind is STATEMENTS:
        return read_statements(folder, spec, vocabulary)
    return _Reader(folder, spec, kind, vocabulary).read()


class _Reader:
    """The state of reading one table: the headers met, the problems and the record of the reading."""

    def __init__(self, folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> None:
        self.folder, self.spec, self.kind, self.vocabulary = folder, spec, kind, vocabulary
        self.headings = Headings(kind, spec, vocabulary)
        self.reading = Reading()
        self.problems = Problems()
        self.headers: list[tuple[Sheet, Header]] = []
        self.present = set(spec.fixed)
        self.name = table_name(spec)

    def read(self) -> Table:
        """Read and combine the files, apply the values under `set`, and drop blank and repeated rows."""
        spec, kind, reading = self.spec, self.kind, self.reading
        self.check_settings()
        parts: list[Columns] = []
        terms: list[Columns] = []
        for file in spec.files:
            with self.problems.gather():
                parts += self.read_file(file, "file")
        if spec.join:
            with self.problems.gather():
                terms = self.read_file(spec.join, "join")
        if self.headers:
            self.check_columns()
        fixed = {name: Column.constant(text, spec.source("set", name), 1) for name, text in spec.fixed.items()}
        fixed = {name: column for name, column in fixed.items() if name in kind.columns}
        fixed = parse_columns(fixed, kind, spec, self.vocabulary, reading=Reading(), problems=self.problems)
        self.problems.raise_any()

        columns = combining.stacked(parts, reading)
        if terms:
            if not all("id" in part for part in (*parts, *terms)):
                raise refuse(spec.source("join"), "Both files need an id column to be joined. Name it in 'columns'.")
            columns = combining.joined_by_id(columns, combining.stacked(terms, reading), reading)
        first_row_throughout = np.zeros(row_count(columns), dtype=np.intp)
        for name, column in fixed.items():
            columns[name] = column.take(first_row_throughout)
            reading.note(f"The {column_name(name)} of every row is set to {spec.fixed[name]}.")
        columns = combining.with_one_rating(columns, spec, reading)
        columns = combining.without_blanks(columns, kind, reading)
        columns = combining.without_repeats(columns, kind.key, reading, keep=kind.value is None)
        check_stray_rates(columns, kind, spec, reading)
        if not row_count(columns):
            raise refuse(self.headers[0][0].place(), f"No row has a {kind.value}. Fill in the table.")
        return Table(name=self.name, kind=kind, provider=spec.provider, columns=columns, reading=reading)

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

    def read_file(self, spec: FileSpec, key: str) -> list[Columns]:
        """Return the typed columns of each sheet of a file. `key` is the setting that names it: 'file' or 'join'."""
        sheets = open_sheets(self.folder, spec, self.spec, key=key, score=self.headings.score)
        tables = self.find_tables(sheets, spec, spec.every_sheet)
        if key == "file":
            apply_corrections([sheet for sheet, _ in tables], self.spec, self.reading)
        dated = [sheet for sheet, header in tables if "date" not in header.columns and shapes.names_a_date(sheet.name)]
        dates = self.dates_from_names(dated) if "date" in self.kind.columns and "date" not in self.spec.fixed else {}
        for sheet, header in tables:
            if dates and sheet.name not in dates and "date" not in header.columns:
                message = "The other sheets are named by their date, and this one is not. Rename it."
                self.problems.add(sheet.place(), message)
        parts = [self.read_sheet(sheet, header, dates.get(sheet.name)) for sheet, header in tables]
        if not any(record.rows for record in self.reading.sheets[-len(parts) :]):
            raise refuse(Source(sheets[0].file), "There are no rows under the header. Add the data.")
        return [part for part in parts if row_count(part)]

    def find_tables(self, sheets: list[Sheet], spec: FileSpec, every_sheet: bool) -> list[tuple[Sheet, Header]]:
        """Return the sheets that hold the table, each with its header. Refuse if none does, or the choice is open."""
        headers = [(sheet, self.headings.find(sheet, spec.header_row)) for sheet in sheets]
        tables = [(sheet, header) for sheet, header in headers if header and (spec.sheets or not sheet.hidden)]
        headless = [sheet for sheet, header in headers if header is None]
        if not tables or (headless and spec.sheets and not every_sheet):
            sheet = max(headless or sheets, key=lambda sheet: sheet.cells.size)
            first_row = next((texts for row in sheet.cells[:50] if any(texts := list(map(text_of, row)))), None)
            if first_row is None:
                raise refuse(sheet.place(), "This is empty. Add a header and the data.")
            raise refuse(
                sheet.place(),
                f"No row reads as a header for {self.kind.name.replace('_', ' ')}; the first is "
                f"{quoted(', '.join(filter(None, first_row)))}. Head the columns "
                f"{listing(need.split('|')[0] for need in self.kind.needs)}, or "
                f"{self.spec.setting('columns: {ours: theirs}')}.",
            )
        dated = sum(shapes.names_a_date(sheet.name) for sheet, _ in tables)
        for sheet in (sheet for sheet in headless if dated and sheet.cells.size and shapes.names_a_date(sheet.name)):
            mend = f"Head it like the others, or {self.spec.setting('sheet: [those to read]')}."
            self.problems.add(sheet.place(), f"This sheet is named as a date, but no row reads as its header. {mend}")
        if len(tables) > 1 and not spec.sheets and dated < len(tables):
            if not dated:
                tables = [
                    (sheet, header) for sheet, header in tables if not self.unmet_needs(self.columns_given_by(header))
                ] or tables
            if len(tables) > 1:
                raise refuse(
                    Source(sheets[0].file),
                    f"Sheets {some(quoted(sheet.name) for sheet, _ in tables)} could each be the table. To choose, "
                    f"{self.spec.setting(f'sheet: {tables[0][0].name}')} (or a list, or all).",
                )
        used = {sheet.name for sheet, _ in tables}
        if skipped := [sheet.name for sheet in sheets if sheet.cells.size and sheet.name not in used]:
            self.reading.note(f"Sheets not read: {listing(skipped)}.")
        return tables

    def dates_from_names(self, sheets: list[Sheet]) -> dict[str, Column]:
        """Parse the sheets' names as dates, and return each as a column of one row, by the name.

        They are parsed together, since one may settle the others' order of day and month.
        """
        if not sheets:
            return {}
        places = objects([replace(sheet.place(), name="sheet name") for sheet in sheets])
        names = Column(objects([sheet.name for sheet in sheets]), places, np.zeros(len(sheets), dtype=np.intp))
        parsed = parse_columns(
            {"date": names}, self.kind, self.spec, self.vocabulary, reading=self.reading, problems=self.problems
        )
        self.present.add("date")
        self.reading.note("The name of each sheet is the date of its rows.")
        return (
            {sheet.name: parsed["date"].take(np.array([index])) for index, sheet in enumerate(sheets)} if parsed else {}
        )

    def columns_given_by(self, header: Header) -> set[str]:
        """Return those of our columns that a header gives, with those under `set`."""
        labelled = {name for label in header.across.values() for name in label}
        values = {self.kind.value} if header.across and self.kind.value else set()
        return {*header.columns, *labelled, *values, *self.spec.fixed}

    def unmet_needs(self, present: set[str]) -> list[str]:
        """Return the needs of this kind of table that the columns `present` do not meet."""
        present = present | ({"rating"} if present & set(AGENCIES) else set())
        return [need for need in self.kind.needs if not any(set(way.split("+")) <= present for way in need.split("|"))]

    def read_sheet(self, sheet: Sheet, header: Header, day: Column | None) -> Columns:
        """Return a sheet's data in typed columns. `day` is the date that its name gives, if any."""
        self.headers.append((sheet, header))
        self.present |= self.columns_given_by(header)
        self.headings.refuse_repeats(sheet, header)
        check_stated_units(sheet, header, self.kind, self.spec)
        body = find_body(sheet, header, self.headings, self.problems)
        self.record_sheet(sheet, header, body)
        if not len(body.rows):
            return {}
        raw = shapes.raw_columns(sheet, header, body.rows, self.kind)
        count = row_count(raw)
        raw = {name: column for name, column in raw.items() if name not in self.spec.fixed}
        columns = parse_columns(
            raw, self.kind, self.spec, self.vocabulary, reading=self.reading, problems=self.problems
        )
        return columns | ({"date": day.take(np.zeros(count, dtype=np.intp))} if day else {})

    def record_sheet(self, sheet: Sheet, header: Header, body: Body) -> None:
        """Record how a sheet was read, with findings on its encoding, doubtful rows and unread columns."""
        mapping = {ours: header.texts[index] for ours, index in header.columns.items() if ours not in self.spec.fixed}
        used = {header.columns[ours] for ours in mapping} | set(header.across) | set(header.paired.values())
        unused = [text for index, text in enumerate(header.texts) if text and index not in used]
        self.reading.sheets.append(
            SheetReading(
                file=sheet.file,
                sheet=sheet.name,
                header_row=header.row + 1,
                encoding=sheet.encoding,
                separator=sheet.separator,
                shape=shapes.describe_shape(header),
                mapping=mapping,
                across=[" ".join(label.values()) for label in header.across.values()],
                unused=unused,
                rows=len(body.rows),
                left_out=body.left_out,
            )
        )

        def add_finding(code: str, severity: Severity, message: str, mend: str) -> None:
            """Record a finding about this sheet."""
            self.reading.findings.append(Finding(code, severity, message, mend, subject=str(sheet.place())))

        if sheet.encoding == ASSUMED_ENCODING and not self.spec.encoding:
            mend = f"If names with accents look wrong, {self.spec.setting('encoding: cp1250')}, or its own code page."
            add_finding(
                "encoding-assumed",
                Severity.NOTE,
                f"The file is not UTF-8, and was read as {ASSUMED_ENCODING}.",
                mend,
            )
        last = int(body.rows[-1]) if len(body.rows) else 0
        if notes := [str(row) for row in body.left_out.get(SkipReason.NOTE, []) if row <= last]:
            message = f"Among the data, these rows were taken for notes and left out: {some(notes)}."
            add_finding("note-among-data", Severity.WARNING, message, "If they are data, complete them.")
        if sheet.widths is not None and len(short := body.rows[sheet.widths[body.rows] <= max(used)]):
            message = f"These rows end before the header does: {some(str(row + 1) for row in short.tolist())}."
            add_finding("short-row", Severity.WARNING, message, "Check that no cell is missing from their middle.")
        names = self.headings.names
        absent_columns = {name: ours for name, ours in names.items() if ours not in self.columns_given_by(header)}
        for text in (text for text in unused if not self.headings.meaning(text)):
            match = closest(folded(text), absent_columns, 0.85)
            if match or header.across or self.kind.every_column:
                ours = absent_columns[match] if match else "ours"
                setting = f"labels: {{{text}: 5Y}}" if header.across and not match else f"columns: {{{ours}: {text}}}"
                add_finding(
                    "column-not-read",
                    Severity.WARNING,
                    f"Column {quoted(text)} was not read.",
                    f"To use it, {self.spec.setting(setting)}.",
                )

    def check_columns(self) -> None:
        """Record a problem for each heading under `columns` that no sheet has, and each needed column not found."""
        sheet, header = self.headers[0]
        texts = list(dict.fromkeys(text for _, sheet_header in self.headers for text in sheet_header.texts if text))
        stated = {meaning[0] for text in texts if (meaning := self.headings.meaning(text)) and meaning[1] <= 0}
        absent = [ours for ours in self.spec.columns if ours in self.kind.columns and ours not in stated]
        for ours in absent:
            heading = self.spec.columns[ours]
            message = f"{self.name} has no column {quoted(heading)}. {suggest(heading, texts)}"
            self.problems.add(self.spec.source("columns", ours), message)
        unknown = [text for text in texts if not self.headings.meaning(text)]
        for need in self.unmet_needs(self.present | set(absent)):
            ways = [" with ".join(f"'{name}'" for name in way.split("+")) for way in need.split("|")]
            ours = need.split("|")[0]
            mapping = f"columns: {{{ours}: {closest(ours, unknown, 0.6) or 'their heading'}}}"
            fixed = f'--set "{ours}=..."' if self.spec.by_options else f"'set: {{{ours}: ...}}'"
            constant = "" if ours in ("id", "yield", "maturity") else f", or {fixed} for one value throughout"
            self.problems.add(
                sheet.place(header.row),
                f"No column gives {listing(ways, 'or')}. Add one, or {self.spec.setting(mapping)}{constant}."
                + (f" Headings not understood: {some(map(quoted, unknown), 8)}." if unknown else ""),
            )
