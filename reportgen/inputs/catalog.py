"""The tables of an engagement, each read once, by name or by path."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from datetime import date
from pathlib import PurePosixPath
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.formatting import listing
from reportgen.core.problems import Problem, Problems, ReportgenError, closest, quoted, refuse
from reportgen.inputs.table_schema import TableEntry
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.yaml_file import Document, KeyPath
from reportgen.tables.kinds import (
    COMPANIES,
    COMPARABLES,
    DEFAULT_RATES,
    FX,
    KINDS,
    SERIES,
    STATEMENTS,
    SWAP_CURVES,
    YIELD_CURVES,
    Kind,
    Type,
)
from reportgen.tables.reader import read_table
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.table import Table
from reportgen.tables.vocabulary import Vocabulary

_GUESSED = (COMPARABLES, YIELD_CURVES, SWAP_CURVES, FX, DEFAULT_RATES)
"""The kinds that a faulty table would not pass for by accident."""
_ANYTHING = (SERIES, STATEMENTS, COMPANIES)
"""The kinds that almost any table would."""


class Catalog:
    """`entries` holds None for a table whose settings are at fault, and have been reported."""

    def __init__(
        self,
        folder: Folder,
        document: Document,
        entries: Mapping[str, TableEntry | None],
        vocabulary: Vocabulary,
    ) -> None:
        self._folder, self.document, self._entries, self.vocabulary = folder, document, entries, vocabulary
        self._tables: dict[tuple[str, str], Table | None] = {}

    @property
    def tables(self) -> list[Table]:
        return [table for table in self._tables.values() if table is not None]

    @property
    def by_reference(self) -> dict[tuple[str, str], Table]:
        """By name or path, and kind."""
        return {key: table for key, table in self._tables.items() if table is not None}

    @property
    def unused(self) -> list[str]:
        return [name for name in self._entries if all(name != read for read, _ in self._tables)]

    def with_tables_of(self, other: "Catalog", kinds: Collection[str] | None = None) -> "Catalog":
        """The other's tables where they are of these kinds, or where this has none; and else its own."""
        mixed = Catalog(self._folder, self.document, {**other._entries, **self._entries}, self.vocabulary)
        taken = {key: own for key, own in other._tables.items() if kinds is None or key[1] in kinds}
        mixed._tables = other._tables | self._tables | taken
        return mixed

    def _name(self, reference: str) -> str:
        """The name under `tables` that a reference means: by that name, or by the path of its one file."""
        reference = reference.strip()
        by_name = (name for name in self._entries if name.casefold() == reference.casefold())
        by_path = [name for name, entry in self._entries.items() if entry and entry.file == (reference,)]
        return (
            reference if reference in self._entries else next(by_name, by_path[0] if len(by_path) == 1 else reference)
        )

    def load(self, reference: str, kind: Kind, place: Source, problems: Problems) -> Table | None:
        """The table, or None with its problems recorded. `place` is where it is referred to."""
        name = self._name(reference)
        if (name, kind.name) not in self._tables:
            self._tables[name, kind.name] = None
            with problems.gather():
                if spec := self._spec(name, place):
                    self._tables[name, kind.name] = read_table(self._folder, spec, kind, self.vocabulary)
        return self._tables[name, kind.name]

    def loaded(self, reference: str, kind: Kind) -> Table:
        table = self._tables[self._name(reference), kind.name]
        assert table is not None
        return table

    def _spec(self, name: str, place: Source) -> TableSpec | None:
        if name in self._entries:
            entry = self._entries[name]
            return entry.spec(name, self.document) if entry else None
        if not PurePosixPath(name).suffix and (match := closest(name, self._entries)):
            raise refuse(place, f"There is no table {quoted(name)}. Did you mean '{match}'?")
        return TableSpec((FileSpec(name),), lambda *_: place)

    def read_unused(self, problems: Problems) -> list[Table]:
        """The tables that nothing refers to, each read as its stated kind or else as the first that fits."""
        tables = []
        for name in self.unused:
            if entry := self._entries[name]:
                with problems.gather():
                    tables.append(self._read_as_any(entry.spec(name, self.document), entry.kind))
        return tables

    def _read_as_any(self, spec: TableSpec, stated: str | None) -> Table:
        failures: dict[str, tuple[Problem, ...]] = {}
        for kind in [KINDS[stated]] if stated else _GUESSED:
            try:
                return read_table(self._folder, spec, kind, self.vocabulary)
            except ReportgenError as error:
                failures[kind.name] = error.problems
        for kind in () if stated else (own for own in KINDS.values() if own not in (*_GUESSED, *_ANYTHING)):
            with suppress(ReportgenError):
                if not (table := read_table(self._folder, spec, kind, self.vocabulary)).reading.findings:
                    return table
        # The nearest fit is the kind that lacks the fewest columns.
        nearest = min(failures, key=lambda name: sum(p.place.row is None or not p.place.column for p in failures[name]))
        message = f"Nothing uses this table, so it was tried as {nearest}. If it is not, state its 'kind': "
        guess = [Problem(spec.source(), f"{message}{listing(KINDS, 'or')}.")] * (len(set(failures.values())) > 1)
        raise ReportgenError(*failures[nearest], *guess)


def as_entries(table: Table, document: Document, paths: list[KeyPath]) -> list[dict[str, Any]]:
    """A table's rows as if they had been written in YAML at `paths`, each value keeping its cell."""

    def text(name: str, value: object) -> str:
        if isinstance(value, float):
            return f"{value:.12f}" + "%" * (table.kind.columns[name] is Type.RATE)
        return value.isoformat() if isinstance(value, date) else str(value)

    entries: list[dict[str, Any]] = [{} for _ in paths]
    for name in table.columns:
        for index, value in enumerate(table.values(name)):
            cell = table.source(index, name)
            document.places[*paths[index], name] = cell
            if value is not None:
                entries[index][name] = text(name, value)
    first = next(iter(table.columns))
    for index, path in enumerate(paths):
        cell = table.source(index, first)
        document.places[path] = Source(cell.file, cell.row, sheet=cell.sheet)
    return entries
