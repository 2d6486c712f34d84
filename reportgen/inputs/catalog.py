"""The tables of an engagement, each read once, by name or by path."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import PurePosixPath
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.formatting import listing
from reportgen.core.problems import Problem, Problems, ReportgenError, closest, quoted, refuse
from reportgen.finance.national_ratings import as_written
from reportgen.finance.ratings import Rating
from reportgen.inputs.table_lists import as_one_table
from reportgen.inputs.table_schema import TableEntry
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.yaml_file import Document, KeyPath
from reportgen.tables.kinds import (
    COMPANIES,
    COMPARABLES,
    DEFAULT_RATES,
    FX,
    RISK_FREE,
    SERIES,
    STATEMENTS,
    SWAP_CURVES,
    YIELD_CURVES,
    Kind,
    Type,
)
from reportgen.tables.reader import read_table
from reportgen.tables.sources.kind import kind_by_layout
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.table import Table
from reportgen.tables.values.loan_words import says_nothing_is_there
from reportgen.tables.vocabulary import Vocabulary

_DISTINCTIVE_KINDS = (COMPARABLES, YIELD_CURVES, SWAP_CURVES, FX, DEFAULT_RATES)
"""The kinds that a faulty table would not pass for by accident."""
_LOOSE_KINDS = (SERIES, STATEMENTS, COMPANIES)
"""The kinds that almost any table would pass for."""
_SIGNS_OF_ANOTHER_KIND = ("column-not-read", "note-among-data")
"""The findings which show that a table is not of the kind as which it was tried."""


def _misfit(problems: Collection[Problem]) -> tuple[bool, int]:
    """Rank how badly a table fits a kind: first whether no header was found, then by the columns that it lacks."""
    return any(problem.place.row is None for problem in problems), sum(not problem.place.column for problem in problems)


def _reads_loan_terms(document: Document, of_firm: bool | None) -> bool:
    """Tell whether the terms of comparable loans count: with no yield curves, or by `loan_terms_of_comparables`.

    Tables are read before the method is settled, so this goes by engagement.yaml, and then by `of_firm`.
    """
    market, method = (
        block if isinstance(block := document.data.get(key), dict) else {} for key in ("market", "method")
    )
    if not market.get("yield_curves"):
        return True
    if (stated := method.get("loan_terms_of_comparables")) is not None:
        return not says_nothing_is_there(str(stated))
    return str(document.data.get("format", 1)) != "1" if of_firm is None else of_firm


class Catalog:
    """The tables of one engagement, each read when it is first asked for.

    `entries` holds None for a table whose settings are at fault, and have been reported. `kinds` holds every kind of
    table by its name. `firms_loan_terms` is the firm's `loan_terms_of_comparables`, if it states one.
    """

    def __init__(
        self,
        folder: Folder,
        document: Document,
        entries: Mapping[str, TableEntry | None],
        vocabulary: Vocabulary,
        kinds: Mapping[str, Kind],
        firms_loan_terms: bool | None = None,
    ) -> None:
        self._kinds, self._firms_loan_terms = kinds, firms_loan_terms
        self._folder, self.document, self._entries, self.vocabulary = folder, document, entries, vocabulary
        self._tables: dict[tuple[str, str], Table | None] = {}
        self._lists: dict[tuple[Table, ...], Table] = {}

    @property
    def tables(self) -> list[Table]:
        """The tables that have been read without error."""
        return [table for table in self._tables.values() if table is not None]

    @property
    def by_reference(self) -> dict[tuple[str, str], Table]:
        """The tables that have been read without error, by their name or path and the name of their kind."""
        return {key: table for key, table in self._tables.items() if table is not None}

    @property
    def with_lists_as_one(self) -> dict[tuple[str, str], Table]:
        """`by_reference`, with one table in place of the members of each list."""
        members = {table for tables in self._lists for table in tables}
        alone = {key: table for key, table in self.by_reference.items() if table not in members}
        return alone | {(table.name, table.kind.name): table for table in self._lists.values()}

    @property
    def unused(self) -> list[str]:
        """The names under `tables` that nothing has asked for."""
        return [name for name in self._entries if all(name != loaded_name for loaded_name, _ in self._tables)]

    def with_tables_of(self, other: "Catalog", chosen: Collection[tuple[str, str]] | None = None) -> "Catalog":
        """Return a catalog with `other`'s `chosen` tables, or all, and any others that this one lacks.

        A table is chosen by its key in `by_reference`.
        """
        mixed = Catalog(self._folder, self.document, {**other._entries, **self._entries}, self.vocabulary, self._kinds)
        from_other = {key: table for key, table in other._tables.items() if chosen is None or key in chosen}
        mixed._tables = other._tables | self._tables | from_other
        return mixed

    def _table_name(self, reference: str) -> str:
        """Return the name under `tables` that a reference means, by that name or by the path of its one file.

        A reference that matches none is returned as it is, to be read as a path.
        """
        reference = reference.strip()
        by_name = (name for name in self._entries if name.casefold() == reference.casefold())
        by_path = [name for name, entry in self._entries.items() if entry and entry.file == (reference,)]
        return (
            reference if reference in self._entries else next(by_name, by_path[0] if len(by_path) == 1 else reference)
        )

    def load(self, reference: str, kind: Kind, place: Source, problems: Problems) -> Table | None:
        """Return a table, or None with its problems recorded. `place` is where it is referred to."""
        name = self._table_name(reference)
        if (name, kind.name) not in self._tables:
            self._tables[name, kind.name] = None
            with problems.gather():
                if spec := self._spec(name, place):
                    spec = replace(spec, reads_loan_terms=_reads_loan_terms(self.document, self._firms_loan_terms))
                    self._tables[name, kind.name] = read_table(self._folder, spec, kind, self.vocabulary)
        return self._tables[name, kind.name]

    def combine(self, references: Sequence[str], kind: Kind, problems: Problems) -> None:
        """Make one table of a list that `load` has read, and record any point that its members give differently."""
        if references and all(self._tables[self._table_name(name), kind.name] for name in references):
            with problems.gather():
                self.loaded(references, kind)

    def loaded(self, reference: str | Sequence[str], kind: Kind) -> Table:
        """Return a table that `load` has already read without error, or a list of such tables as one."""
        if isinstance(reference, str):
            table = self._tables[self._table_name(reference), kind.name]
            assert table is not None
            return table
        tables = tuple(dict.fromkeys(self.loaded(name, kind) for name in reference))
        if len(tables) > 1 and tables not in self._lists:
            self._lists[tables] = as_one_table(tables)
        return self._lists.get(tables, tables[0])

    def _spec(self, name: str, place: Source) -> TableSpec | None:
        """Return how to read a named table or a path, or None if the table's settings are at fault."""
        if name in self._entries:
            entry = self._entries[name]
            return entry.spec(name, self.document) if entry else None
        if not PurePosixPath(name).suffix and (match := closest(name, self._entries)):
            raise refuse(place, f"There is no table {quoted(name)}. Did you mean '{match}'?")
        return TableSpec((FileSpec(name),), lambda *_: place)

    def read_unused(self, problems: Problems) -> list[Table]:
        """Read the tables that nothing refers to, each as its stated kind or else as the first that fits."""
        tables = []
        for name in self.unused:
            if entry := self._entries[name]:
                with problems.gather():
                    tables.append(self._read_as_any(entry.spec(name, self.document), entry.kind))
        return tables

    def _read_as_any(self, spec: TableSpec, stated_kind: str | None) -> Table:
        """Read a table as its stated kind or the first that fits, or raise the problems of the nearest fit."""
        stated_kind = stated_kind or (STATEMENTS.name if spec.mapping else None)
        stated_kind = stated_kind or kind_by_layout(self._folder, spec, self.vocabulary, self._kinds)
        failures: dict[str, tuple[Problem, ...]] = {}
        for kind in [self._kinds[stated_kind]] if stated_kind else _DISTINCTIVE_KINDS:
            try:
                return read_table(self._folder, spec, kind, self.vocabulary)
            except ReportgenError as error:
                failures[kind.name] = error.problems
        other_kinds = [kind for kind in self._kinds.values() if kind not in (*_DISTINCTIVE_KINDS, *_LOOSE_KINDS)]
        for kind in () if stated_kind else other_kinds:
            try:
                table = read_table(self._folder, spec, kind, self.vocabulary)
                if not any(finding.code in _SIGNS_OF_ANOTHER_KIND for finding in table.reading.findings):
                    return table
            except ReportgenError as error:
                failures |= {kind.name: error.problems} if kind is RISK_FREE else {}
        nearest = min(failures, key=lambda name: (*_misfit(failures[name]), name != RISK_FREE.name))
        message = f"Nothing uses this table, so it was tried as {nearest}. If it is not, state its 'kind': "
        problems = list(failures[nearest])
        if len(set(failures.values())) > 1:
            problems.append(Problem(spec.source(), f"{message}{listing(self._kinds, 'or')}."))
        raise ReportgenError(*problems)


def as_entries(table: Table, document: Document, paths: list[KeyPath]) -> list[dict[str, Any]]:
    """Return a table's rows as if they had been written in YAML at `paths`.

    Each value's cell is recorded in `document`, so that a problem with it points there.
    """

    def yaml_text(name: str, value: object) -> str:
        """Write a value of the column `name` as a user would in YAML."""
        if isinstance(value, float):
            return f"{value:.12f}%" if table.kind.columns[name] is Type.RATE else f"{value:.12f}"
        if isinstance(value, Rating):
            return as_written(value)
        return value.isoformat() if isinstance(value, date) else str(value)

    entries: list[dict[str, Any]] = [{} for _ in paths]
    for name in table.columns:
        for index, value in enumerate(table.values(name)):
            cell = table.source(index, name)
            document.places[*paths[index], name] = cell
            if value is not None:
                entries[index][name] = yaml_text(name, value)
    first = next(iter(table.columns))
    for index, path in enumerate(paths):
        cell = table.source(index, first)
        document.places[path] = Source(cell.file, cell.row, sheet=cell.sheet)
    return entries
