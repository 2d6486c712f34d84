"""Zip files that hold nothing of the clock or the system, so that the same files give the same bytes."""

import io
from collections.abc import Mapping
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

_ALREADY_COMPRESSED = (".png", ".jpg", ".docx", ".xlsx", ".zip")
_LARGE_FILE_BYTES = 1_000_000
"""A larger file is compressed quickly rather than well."""


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Zip files, given by name, in a fixed order and with fixed dates and permissions."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name in sorted(files, key=lambda name: (name != "[Content_Types].xml", name)):
            entry = ZipInfo(name)
            entry.create_system = 3  # Unix
            entry.external_attr = 0o100644 << 16
            method = ZIP_STORED if name.endswith(_ALREADY_COMPRESSED) else ZIP_DEFLATED
            archive.writestr(entry, files[name], method, 1 if len(files[name]) > _LARGE_FILE_BYTES else 6)
    return buffer.getvalue()


def unzipped(content: bytes) -> dict[str, bytes]:
    """Return the content of each file of a zip archive, by its name."""
    with ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repacked(content: bytes) -> bytes:
    """Zip an archive's files again, so that its bytes do not depend on when or where it was written."""
    return zipped(unzipped(content))
