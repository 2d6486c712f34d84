"""Bringing each shape of sheet to one row per record: plain, values across, or (date, value) pairs."""

import re
from contextlib import suppress
from datetime import date

import numpy as np

from reportgen.core.formatting import clean, listing
from reportgen.tables.files.sheet import Indices, Sheet, filled
from reportgen.tables.kinds import Kind
from reportgen.tables.layouts.headers import Header
from reportgen.tables.table import Column, Columns
from reportgen.tables.values.dates import Unordered, parse_date


def _sheet_column(sheet: Sheet, header: Header, index: int, rows: Indices) -> Column:
    """Return the unparsed cells of the sheet's column `index` in `rows`, both counted from 0."""
    place = sheet.place(None, index, header.texts[index])
    return Column(sheet.cells[rows, index], filled(place, len(rows)), rows + 1)


def raw_columns(sheet: Sheet, header: Header, rows: Indices, kind: Kind) -> Columns:
    """Return the unparsed cells under our column names, with one row for each value where values run across."""
    if not header.across or kind.value is None:
        return {ours: _sheet_column(sheet, header, index, rows) for ours, index in header.columns.items()}
    labelled = {name for label in header.across.values() for name in label}
    parts: list[Columns] = []
    for index, label in header.across.items():
        value_rows = rows
        indices = header.columns | {kind.value: index}
        if index in header.paired:
            # Pairs differ in length, so the shorter ones end in empty cells.
            indices["date"] = header.paired[index]
            value_rows = rows[np.any(sheet.cells[rows][:, [index, indices["date"]]] != "", axis=1)]
        part = {ours: _sheet_column(sheet, header, column, value_rows) for ours, column in indices.items()}
        place = sheet.place(header.row, index, header.texts[index])
        for name in sorted(labelled):
            if name in label or name not in part:
                part[name] = Column.constant(label.get(name, ""), place, len(value_rows))
        parts.append(part)
    return {name: Column.joined([part[name] for part in parts]) for name in parts[0]}


def describe_shape(header: Header) -> str:
    """Describe a layout with values across, such as 'a column for each tenor'. A plain one gives ''."""
    if not header.across:
        return ""
    labels = listing(sorted({name for label in header.across.values() for name in label}))
    return f"a pair of columns (date, value) for each {labels}" if header.paired else f"a column for each {labels}"


def names_a_date(sheet_name: str) -> bool:
    """Tell whether a sheet's name is a date. Five or six bare digits are not taken for Excel's number of a day."""
    with suppress(ValueError):
        text = clean(sheet_name)
        return not re.fullmatch(r"\d{5,6}", text) and isinstance(parse_date(text), date | Unordered)
    return False
