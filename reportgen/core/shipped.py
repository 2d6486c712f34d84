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
    """Return the SHA-256 of each file below `root` with one of the endings, by its relative path.

    Folders whose names start with an underscore are skipped.
    """
    digests = {}
    for directory, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith("_")]
        folder = Path(directory)
        prefix = "".join(f"{part}/" for part in folder.relative_to(root).parts)
        for name in (name for name in names if name.endswith(endings)):
            digests[prefix + name] = hashlib.sha256((folder / name).read_bytes()).hexdigest()
    return dict(sorted(digests.items()))
