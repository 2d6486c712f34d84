"""The table that any reading of financial statements gives: a record for each row that was used, and each year."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from reportgen.core.figures import Source
from reportgen.tables.files.opening import table_name
from reportgen.tables.files.sheet import objects
from reportgen.tables.kinds import STATEMENTS
from reportgen.tables.spec import TableSpec
from reportgen.tables.table import Column, Reading, Table


@dataclass(frozen=True, slots=True, kw_only=True)
class Record:
    """What one row of a file adds to one line of the statements in one year."""

    place: Source
    """The cell of the figure."""
    end: date
    """The last day of the financial year."""
    label: str
    """The row's label, as the file has it."""
    line: str
    amount: float
    """In units of currency, with the sign that it has in the line: a cost adds to a line of costs."""
    forecast: bool
    unit: float
    """The units of currency in which the file shows the figure, such as 1,000."""


def statement_table(spec: TableSpec, currency: str, records: Sequence[Record], reading: Reading) -> Table:
    """Return the records as a table of statements in `currency`."""
    places = objects([record.place for record in records])
    zeros = np.zeros(len(records), dtype=np.intp)
    values: dict[str, list[object]] = {
        "date": [record.end for record in records],
        "label": [record.label for record in records],
        "line": [record.line for record in records],
        "amount": [record.amount for record in records],
        "forecast": [record.forecast for record in records],
        "currency": [currency] * len(records),
        "unit": [record.unit for record in records],
    }
    columns = {name: Column(objects(column), places, zeros) for name, column in values.items()}
    return Table(name=table_name(spec), kind=STATEMENTS, provider=spec.provider, columns=columns, reading=reading)
