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
from reportgen.tables.table import Column, Columns, Reading, SheetReading, Table, row_count
from reportgen.tables.values.parsing import parse_columns
from reportgen.tables.values.plausibility import check_stated_units, check_stray_rates
from reportgen.tables.vocabulary import Vocabulary


def read_table(folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> Table:
    """Raises every problem that can be found in one pass."""
    if kind is STATEMENTS:
        return read_statements(folder, spec, vocabulary)
    return _Reader(folder, spec, kind, vocabulary).read()


class _Reader:
    def __init__(self, folder: Folder, spec: TableSpec, kind: Kind, vocabulary: Vocabulary) -> None:
        self.folder, self.spec, self.kind, self.vocabulary = folder, spec, kind, vocabulary
        self.headings = Headings(kind, spec, vocabulary)
        self.reading = Reading()
        self.problems = Problems()
        self.headers: list[tuple[Sheet, Header]] = []
        self.present = set(spec.fixed)
        self.name = table_name(spec)

    def read(self) -> Table:
        spec, kind, reading = self.spec, self.kind, self.reading
        self.check_settings()
        parts, terms = [], []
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
        fixed = parse_columns(fixed, kind, spec, self.vocabulary, Reading(), self.problems)
        self.problems.raise_any()

        columns = combining.stacked(parts, reading)
        if terms:
            if not all("id" in part for part in (*parts, *terms)):
                raise refuse(spec.source("join"), "Both files need an id column to be joined. Name it in 'columns'.")
            columns = combining.joined_by_id(columns, combining.stacked(terms, reading), reading)
        every_row = np.zeros(row_count(columns), dtype=np.intp)
        for name, column in fixed.items():
            columns[name] = column.take(every_row)
            reading.note(f"The {column_name(name)} of every row is set to {spec.fixed[name]}.")
        columns = combining.with_one_rating(columns, spec, reading)
        columns = combining.without_blanks(columns, kind, reading)
        columns = combining.without_repeats(columns, kind.key, reading, keep=kind.value is None)
        check_stray_rates(columns, kind, spec, reading)
        if not row_count(columns):
            raise refuse(self.headers[0][0].place(), f"No row has a {kind.value}. Fill in the table.")
        return Table(self.name, kind, spec.provider, columns, reading)

    def check_settings(self) -> None:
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
            suiting = {Type.AMOUNT: SCALES, Type.MULTIPLE: ()}
            units = suiting.get(columns.get(name, Type.RATE), ("percent", "decimal", "bp"))
            if name in columns and unit not in units:
                self.problems.add(
                    spec.source("units", name), f"{quoted(unit)} does not suit it. {suggest(unit, units)}"
                )

    def read_file(self, spec: FileSpec, key: str) -> list[Columns]:
        sheets = open_sheets(self.folder, spec, self.spec, key, self.headings.score)
        found = self.find_tables(sheets, spec, spec.every_sheet)
        if key == "file":
            apply_corrections([sheet for sheet, _ in found], self.spec, self.reading)
        dated = [sheet for sheet, header in found if "date" not in header.columns and shapes.names_a_date(sheet.name)]
        dates = self.dates_of(dated) if "date" in self.kind.columns and "date" not in self.spec.fixed else {}
        for sheet in (own for own, header in found if dates and own.name not in dates and "date" not in header.columns):
            self.problems.add(
                sheet.place(), "The other sheets are named by their date, and this one is not. Rename it."
            )
        parts = [self.read_sheet(sheet, header, dates.get(sheet.name)) for sheet, header in found]
        if not any(record.rows for record in self.reading.sheets[-len(parts) :]):
            raise refuse(Source(sheets[0].file), "There are no rows under the header. Add the data.")
        return [part for part in parts if row_count(part)]

    def find_tables(self, sheets: list[Sheet], spec: FileSpec, every: bool) -> list[tuple[Sheet, Header]]:
        headers = [(sheet, self.headings.find(sheet, spec.header_row)) for sheet in sheets]
        found = [(sheet, header) for sheet, header in headers if header and (spec.sheets or not sheet.hidden)]
        lacking = [sheet for sheet, header in headers if header is None]
        if not found or (lacking and spec.sheets and not every):
            sheet = max(lacking or sheets, key=lambda sheet: sheet.cells.size)
            first = next((texts for row in sheet.cells[:50] if any(texts := list(map(text_of, row)))), None)
            if first is None:
                raise refuse(sheet.place(), "This is empty. Add a header and the data.")
            raise refuse(
                sheet.place(),
                f"No row reads as a header for {self.kind.name.replace('_', ' ')}; the first is "
                f"{quoted(', '.join(filter(None, first)))}. Head the columns "
                f"{listing(need.split('|')[0] for need in self.kind.needs)}, or "
                f"{self.spec.setting('columns: {ours: theirs}')}.",
            )
        dated = sum(shapes.names_a_date(sheet.name) for sheet, _ in found)
        for sheet in (own for own in lacking if dated and own.cells.size and shapes.names_a_date(own.name)):
            mend = f"Head it like the others, or {self.spec.setting('sheet: [those to read]')}."
            self.problems.add(sheet.place(), f"This sheet is named as a date, but no row reads as its header. {mend}")
        if len(found) > 1 and not spec.sheets and dated < len(found):
            if not dated:
                found = [(sheet, header) for sheet, header in found if not self.unmet(self.given_by(header))] or found
            if len(found) > 1:
                raise refuse(
                    Source(sheets[0].file),
                    f"Sheets {some(quoted(sheet.name) for sheet, _ in found)} could each be the table. To choose, "
                    f"{self.spec.setting(f'sheet: {found[0][0].name}')} (or a list, or all).",
                )
        used = {sheet.name for sheet, _ in found}
        if skipped := [sheet.name for sheet in sheets if sheet.cells.size and sheet.name not in used]:
            self.reading.note(f"Sheets not read: {listing(skipped)}.")
        return found

    def dates_of(self, sheets: list[Sheet]) -> dict[str, Column]:
        """Sheets' names as their dates. They are parsed together, since one may settle the others' order."""
        if not sheets:
            return {}
        places = objects([replace(sheet.place(), name="sheet name") for sheet in sheets])
        names = Column(objects([sheet.name for sheet in sheets]), places, np.zeros(len(sheets), dtype=np.intp))
        parsed = parse_columns({"date": names}, self.kind, self.spec, self.vocabulary, self.reading, self.problems)
        self.present.add("date")
        self.reading.note("The name of each sheet is the date of its rows.")
        return {s.name: parsed["date"].take(np.array([i])) for i, s in enumerate(sheets)} if parsed else {}

    def given_by(self, header: Header) -> set[str]:
        labelled = {name for label in header.across.values() for name in label}
        values = {self.kind.value} if header.across and self.kind.value else set()
        return {*header.columns, *labelled, *values, *self.spec.fixed}

    def unmet(self, present: set[str]) -> list[str]:
        present = present | ({"rating"} if present & set(AGENCIES) else set())
        return [need for need in self.kind.needs if not any(set(way.split("+")) <= present for way in need.split("|"))]

    def read_sheet(self, sheet: Sheet, header: Header, day: Column | None) -> Columns:
        self.headers.append((sheet, header))
        self.present |= self.given_by(header)
        self.headings.refuse_repeats(sheet, header)
        check_stated_units(sheet, header, self.kind, self.spec)
        body = find_body(sheet, header, self.headings, self.problems)
        self.record(sheet, header, body)
        if not len(body.rows):
            return {}
        raw = shapes.raw_columns(sheet, header, body.rows, self.kind)
        count = row_count(raw)
        raw = {name: column for name, column in raw.items() if name not in self.spec.fixed}
        columns = parse_columns(raw, self.kind, self.spec, self.vocabulary, self.reading, self.problems)
        return columns | ({"date": day.take(np.zeros(count, dtype=np.intp))} if day else {})

    def record(self, sheet: Sheet, header: Header, body: Body) -> None:
        mapping = {ours: header.texts[i] for ours, i in header.columns.items() if ours not in self.spec.fixed}
        used = {header.columns[ours] for ours in mapping} | set(header.across) | set(header.paired.values())
        unused = [text for index, text in enumerate(header.texts) if text and index not in used]
        record = SheetReading(sheet.file, sheet.name, header.row + 1, sheet.encoding, sheet.separator)
        record.shape, record.mapping, record.unused = shapes.describe_shape(header), mapping, unused
        record.across = [" ".join(label.values()) for label in header.across.values()]
        record.rows, record.left_out = len(body.rows), body.left_out
        self.reading.sheets.append(record)

        def find(code: str, severity: Severity, message: str, mend: str) -> None:
            self.reading.findings.append(Finding(code, severity, message, mend, subject=str(sheet.place())))

        if sheet.encoding == ASSUMED_ENCODING and not self.spec.encoding:
            mend = f"If names with accents look wrong, {self.spec.setting('encoding: cp1250')}, or its own code page."
            find(
                "encoding-assumed",
                Severity.NOTE,
                f"The file is not UTF-8, and was read as {ASSUMED_ENCODING}.",
                mend,
            )
        last = int(body.rows[-1]) if len(body.rows) else 0
        if amid := [str(row) for row in body.left_out.get("note", []) if row <= last]:
            message = f"Among the data, these rows were taken for notes and left out: {some(amid)}."
            find("note-among-data", Severity.WARNING, message, "If they are data, complete them.")
        if sheet.widths is not None and len(short := body.rows[sheet.widths[body.rows] <= max(used)]):
            message = f"These rows end before the header does: {some(str(row + 1) for row in short.tolist())}."
            find("short-row", Severity.WARNING, message, "Check that no cell is missing from their middle.")
        names = self.headings.names
        wanted = {name: ours for name, ours in names.items() if ours not in self.given_by(header)}
        for text in (text for text in unused if not self.headings.meaning(text)):
            match = closest(folded(text), wanted, 0.85)
            if match or header.across or self.kind.every_column:
                ours = wanted[match] if match else "ours"
                setting = f"labels: {{{text}: 5Y}}" if header.across and not match else f"columns: {{{ours}: {text}}}"
                find(
                    "column-not-read",
                    Severity.WARNING,
                    f"Column {quoted(text)} was not read.",
                    f"To use it, {self.spec.setting(setting)}.",
                )

    def check_columns(self) -> None:
        sheet, header = self.headers[0]
        texts = list(dict.fromkeys(text for _, own in self.headers for text in own.texts if text))
        stated = {meaning[0] for text in texts if (meaning := self.headings.meaning(text)) and meaning[1] <= 0}
        absent = [ours for ours in self.spec.columns if ours in self.kind.columns and ours not in stated]
        for ours in absent:
            theirs = self.spec.columns[ours]
            message = f"{self.name} has no column {quoted(theirs)}. {suggest(theirs, texts)}"
            self.problems.add(self.spec.source("columns", ours), message)
        spare = [text for text in texts if not self.headings.meaning(text)]
        for need in self.unmet(self.present | set(absent)):
            ways = [" with ".join(f"'{name}'" for name in way.split("+")) for way in need.split("|")]
            ours = need.split("|")[0]
            mapping = f"columns: {{{ours}: {closest(ours, spare, 0.6) or 'their heading'}}}"
            fixed = f'--set "{ours}=..."' if self.spec.by_options else f"'set: {{{ours}: ...}}'"
            constant = f", or {fixed} for one value throughout" * (ours not in ("id", "yield", "maturity"))
            self.problems.add(
                sheet.place(header.row),
                f"No column gives {listing(ways, 'or')}. Add one, or {self.spec.setting(mapping)}{constant}."
                + (f" Headings not understood: {some(map(quoted, spare), 8)}." if spare else ""),
            )
