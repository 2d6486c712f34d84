"""Telling by hashes that a build would write what is there already. This imports nothing slow."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from reportgen import shipped
from reportgen.tables.files import Folder

RECORD = ".last-build"


def _program() -> str:
    files = shipped.hashes(shipped.PACKAGE, (".py", ".yaml", ".json")), shipped.hashes(shipped.TEMPLATES)
    return hashlib.sha256(json.dumps(files).encode()).hexdigest()


def record_bytes(folder: Folder, formats: Sequence[str], outputs: dict[str, str], told: Sequence[Any]) -> bytes:
    """All that a build looked at and wrote, and what it said of its results."""
    seen = [[*look, found] for look, found in folder.seen.items()]
    record = {"program": _program(), "formats": formats, "seen": seen, "outputs": outputs, "told": told}
    return json.dumps(record).encode()


def told_before(folder: Folder, out: Path, formats: Sequence[str]) -> list[Any] | None:
    """What the last build said, if it wrote these formats and nothing has changed since."""
    try:
        record, written = json.loads((out / RECORD).read_bytes()), Folder(out)
        if (
            set(formats) <= set(record["formats"])
            and record["program"] == _program()
            and not (out / ".staging").exists()
            and all(folder.note(*look) == found for *look, found in record["seen"])
            and all(written.look("content", name) == own for name, own in record["outputs"].items())
        ):
            return [(str(text), colour, int(depth)) for text, colour, depth in record["told"]]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        pass  # with no record that can be read, the answer is to build
    return None
