"""Telling by hashes that a build would write what is there already. This imports nothing slow."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

RECORD = ".last-build"
_SETTINGS = "engagement.yaml"


def _program_hash() -> str:
    """Return one hash of all reportgen's own code, rules and templates."""
    files = shipped.hashes(shipped.PACKAGE, (".py", ".yaml", ".json")), shipped.hashes(shipped.TEMPLATES)
    return hashlib.sha256(json.dumps(files).encode()).hexdigest()


def _recorded_path(written: str, settings: bytes) -> str | tuple[int, int]:
    """Return a path that the user wrote, in the form that the record keeps.

    No output holds an absolute path, so one is kept as its start and end among the bytes of engagement.yaml. The start
    is -1 if it does not stand there as such.
    """
    if not PureWindowsPath(written).anchor:
        return written
    start = settings.find(written.encode())
    return start, start + len(written.encode())


def _answers_alike(folder: Folder, query: str, path: Any, below: str, answer: Any) -> bool:
    """Tell whether a query of the folder still gets the recorded answer. `path` is as `_recorded_path` gave it."""
    if not isinstance(path, str):
        start, end = path
        if start < 0:
            return False
        path = (folder.root / _SETTINGS).read_bytes()[start:end].decode()
    return bool(folder.note(query, path, below) == answer)


def record_bytes(
    folder: Folder, formats: Sequence[str], output_hashes: Mapping[str, str], result: Mapping[str, Any]
) -> bytes:
    """Return the record of all that a build looked at and wrote, with the `result` that a later one may repeat."""
    settings = folder.files[_SETTINGS].content
    seen = [
        [query, _recorded_path(written, settings), below, answer]
        for (query, written, below), answer in folder.seen.items()
    ]
    record = {"program": _program_hash(), "formats": formats, "seen": seen, "outputs": output_hashes, "result": result}
    return json.dumps(record).encode()


def recorded_result(folder: Folder, out: Path, formats: Sequence[str]) -> Any:
    """Return the result that the last build recorded, or None unless it wrote these formats and nothing has changed."""
    try:
        record, output_folder = json.loads((out / RECORD).read_bytes()), Folder(out)
        if (
            set(formats) <= set(record["formats"])
            and record["program"] == _program_hash()
            and not (out / ".staging").exists()
            and all(_answers_alike(folder, *look) for look in record["seen"])
            and all(output_folder.look("content", name) == sha256 for name, sha256 in record["outputs"].items())
        ):
            return record["result"]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        pass  # with no record that can be read, the answer is to build
    return None
