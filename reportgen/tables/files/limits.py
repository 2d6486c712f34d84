"""Sizes past which an input is refused before it can exhaust memory. docs/tables.md lists them."""

from reportgen.core.figures import Source
from reportgen.core.problems import ReportgenError, refuse

MEGABYTE = 1024 * 1024

FILE_BYTES = 256 * MEGABYTE
UNPACKED_BYTES = 512 * MEGABYTE
ROWS = 2_000_000
COLUMNS = 16_384
CELLS = 50_000_000
HEADER_ROWS = 200
"""How far down a sheet the header is looked for."""

DOCUMENT_BYTES = 32 * MEGABYTE
"""A text, picture, template or Word shell."""
YAML_BYTES = 2 * MEGABYTE
YAML_DEPTH = 30
YAML_VALUES = 200_000
"""Counted with every alias expanded."""


def check_extent(place: Source, rows: int, cells: int) -> None:
    if rows > ROWS:
        raise too_large(place, f"{ROWS:,} rows")
    if cells > CELLS:
        raise too_large(place, f"{CELLS:,} cells")


def check_unpacked(place: Source, size: int) -> None:
    if size > UNPACKED_BYTES:
        raise too_large(place, f"{UNPACKED_BYTES // MEGABYTE} MB unpacked")


def too_large(place: Source, limit: str) -> ReportgenError:
    return refuse(
        place,
        f"This is over the limit of {limit}. Delete what the analysis does not need, stray cells far "
        "from the table included, or split it into several files.",
    )
