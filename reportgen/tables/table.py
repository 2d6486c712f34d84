"""A table as it was read: typed columns, each value with its cell, and a record of the reading."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.findings import Finding
from reportgen.tables.files.sheet import Indices, Objects, filled
from reportgen.tables.kinds import Kind


@dataclass(frozen=True, slots=True)
class Column:
    values: Objects
    places: Objects
    """For each value, the Source of its sheet and column."""
    rows: Indices
    """For each value, its row from 1; or 0 where its place already says all."""

    @classmethod
    def constant(cls, value: object, place: Source, count: int) -> "Column":
        return cls(filled(value, count), filled(place, count), np.zeros(count, dtype=np.intp))

    @classmethod
    def joined(cls, parts: Sequence["Column"]) -> "Column":
        if len(parts) == 1:
            return parts[0]
        values, places = np.concatenate([p.values for p in parts]), np.concatenate([p.places for p in parts])
        return cls(values, places, np.concatenate([part.rows for part in parts]))

    def source(self, index: int) -> Source:
        place: Source = self.places[index]
        row = int(self.rows[index])
        return Source(place.file, row, place.name, place.column, place.sheet) if row else place

    def take(self, indices: Indices) -> "Column":
        return Column(self.values[indices], self.places[indices], self.rows[indices])

    def holding(self, values: Objects) -> "Column":
        return replace(self, values=values)


Columns = dict[str, Column]


def row_count(columns: Mapping[str, Column]) -> int:
    return len(next(iter(columns.values())).values) if columns else 0


def take_rows(columns: Mapping[str, Column], indices: Indices) -> Columns:
    return {name: column.take(indices) for name, column in columns.items()}


@dataclass(slots=True)
class SheetReading:
    """How one sheet or text file was understood."""

    file: str
    sheet: str
    header_row: int
    encoding: str = ""
    separator: str = ""
    shape: str = ""
    """Empty for one row per record."""
    mapping: dict[str, str] = field(default_factory=dict)
    """Our column, and their header."""
    across: list[str] = field(default_factory=list)
    """What each column of values was taken to hold."""
    unused: list[str] = field(default_factory=list)
    rows: int = 0
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """Row numbers, by the reason."""


@dataclass(slots=True)
class Reading:
    sheets: list[SheetReading] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    """Sentences on date order, units and whatever else was decided, each once."""
    findings: list[Finding] = field(default_factory=list)

    def note(self, sentence: str) -> None:
        self.notes[sentence] = None


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    """The names of its files, without their folders."""
    kind: Kind
    provider: str | None
    columns: Mapping[str, Column]
    reading: Reading

    def __len__(self) -> int:
        return row_count(self.columns)

    def values(self, name: str) -> list[Any]:
        """None for an empty cell, and for every row of a column that the table lacks."""
        return list(self.columns[name].values) if name in self.columns else [None] * len(self)

    def source(self, index: int, name: str) -> Source:
        return self.columns[name].source(index)
