"""Telling by hashes that a build would write what is there already. This imports nothing slow."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

RECORD = ".last-build"
_SETTINGS = "engagement.yaml"


def _program() -> str:
    files = shipped.hashes(shipped.PACKAGE, (".py", ".yaml", ".json")), shipped.hashes(shipped.TEMPLATES)
    return hashlib.sha256(json.dumps(files).encode()).hexdigest()


def _as_kept(written: str, settings: bytes) -> str | tuple[int, int]:
    """No output holds an absolute path, so one is kept as its place in engagement.yaml, if it stands there as such."""
    if not PureWindowsPath(written).anchor:
        return written
    start = settings.find(written.encode())
    return start, start + len(written.encode())


def _holds(folder: Folder, what: str, kept: Any, below: str, found: Any) -> bool:
    if not isinstance(kept, str):
        if kept[0] < 0:
            return False
        kept = (folder.root / _SETTINGS).read_bytes()[kept[0] : kept[1]].decode()
    return bool(folder.note(what, kept, below) == found)


def record_bytes(folder: Folder, formats: Sequence[str], outputs: dict[str, str], told: Sequence[Any]) -> bytes:
    """All that a build looked at and wrote, and what it said of its results."""
    settings = folder.files[_SETTINGS].content
    seen = [[what, _as_kept(written, settings), below, found] for (what, written, below), found in folder.seen.items()]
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
            and all(_holds(folder, *own) for own in record["seen"])
            and all(written.look("content", name) == own for name, own in record["outputs"].items())
        ):
            return [(str(text), colour, int(depth)) for text, colour, depth in record["told"]]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        pass  # with no record that can be read, the answer is to build
    return None
