"""Where the templates and examples are: inside an installed wheel, or beside the package in a checkout."""

import hashlib
import os
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
EXAMPLES = _ROOT / "engagements"
RULES = PACKAGE / "rules"


@cache
def hashes(root: Path, endings: tuple[str, ...] = ("",)) -> dict[str, str]:
    """The SHA-256 of each such file below a folder, by its path from there."""
    found = {}
    for top, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith("_")]
        folder = Path(top)
        start = "".join(f"{part}/" for part in folder.relative_to(root).parts)
        for name in (name for name in names if name.endswith(endings)):
            found[start + name] = hashlib.sha256((folder / name).read_bytes()).hexdigest()
    return dict(sorted(found.items()))
