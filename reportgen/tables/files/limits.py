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
"""The number of rows at the top of a sheet in which the header is looked for."""

DOCUMENT_BYTES = 32 * MEGABYTE
"""The limit for a text, picture, template or Word shell."""
YAML_BYTES = 2 * MEGABYTE
YAML_DEPTH = 30
YAML_VALUES = 200_000
"""The limit on a YAML file's values, counted with every alias expanded."""


def check_extent(place: Source, rows: int, cells: int) -> None:
    """Refuse a sheet with more rows or cells than the limits allow."""
    if rows > ROWS:
        raise too_large(place, f"{ROWS:,} rows")
    if cells > CELLS:
        raise too_large(place, f"{CELLS:,} cells")


def check_unpacked(place: Source, size: int) -> None:
    """Refuse a workbook whose unpacked `size`, in bytes, is over the limit."""
    if size > UNPACKED_BYTES:
        raise too_large(place, f"{UNPACKED_BYTES // MEGABYTE} MB unpacked")


def too_large(place: Source, limit: str) -> ReportgenError:
    """Return the error for an input that is over `limit`, which is in words such as '256 MB'."""
    return refuse(
        place,
        f"This is over the limit of {limit}. Delete what the analysis does not need, stray cells far "
        "from the table included, or split it into several files.",
    )
