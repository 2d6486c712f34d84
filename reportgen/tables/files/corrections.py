"""Correcting single cells, so that a vendor's file can stay as it was delivered."""

import re
from collections.abc import Sequence

from reportgen.core.problems import Problems
from reportgen.tables.files.sheet import Sheet, column_index, text_of
from reportgen.tables.spec import TableSpec
from reportgen.tables.table import Reading


def apply_corrections(sheets: Sequence[Sheet], spec: TableSpec, reading: Reading) -> None:
    """Overwrite the cells named under `corrections` in the sheets themselves, and note each change."""
    problems = Problems()
    for reference, value in spec.corrections.items():
        name, _, cell = reference.rpartition("!")
        named = [sheet for sheet in sheets if not name or sheet.name.casefold() == name.strip("'").casefold()]
        match = re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]{0,6})", cell.upper())
        position = (int(match[2]) - 1, column_index(match[1])) if match else None
        if len(spec.files) > 1:
            problems.add(spec.source("corrections"), "These need a table of one file. Correct the file itself.")
        elif (
            len(named) != 1
            or position is None
            or position[0] >= len(named[0].cells)
            or position[1] >= named[0].cells.shape[1]
        ):
            message = "This is not one cell of the table. Write it like A359, or Bonds!A359 among several sheets."
            problems.add(spec.source("corrections", reference), message)
        else:
            reading.note(f"Cell {reference} is corrected from “{text_of(named[0].cells[position])}” to “{value}”.")
            named[0].cells[position] = value
    problems.raise_any()
