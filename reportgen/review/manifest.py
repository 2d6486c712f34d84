"""manifest.json: the hashes of what went into a build and of what came out."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath

from pydantic import TypeAdapter

from reportgen import __version__
from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

NAME = "manifest.json"
FORMAT = 1
Hashes = dict[str, str]
"""From a file's name to its SHA-256."""


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def digest_of(*values: object) -> str:
    return digest(json.dumps(values, sort_keys=True).encode())


def digests(files: Mapping[str, bytes]) -> Hashes:
    return {name: digest(files[name]) for name in sorted(files)}


def file_digest(path: Path) -> str | None:
    """The hash of a file as it is now, or None if there is none."""
    return digest(path.read_bytes()) if path.is_file() else None


def differences(old: Mapping[str, object], new: Mapping[str, object]) -> dict[str, str]:
    """Each name whose hash differs, and how."""
    names = sorted(name for name in old.keys() | new.keys() if old.get(name) != new.get(name))
    return {name: "added" if name not in old else "removed" if name not in new else "changed" for name in names}


@dataclass(frozen=True, slots=True)
class Manifest:
    format: int
    product: str
    version: str
    inputs: Hashes
    private_inputs: Hashes
    """Those that stay in the firm."""
    templates: Hashes
    rules: Hashes
    content: str | None = None
    """Of the report's words and figures, sign-off apart. None where no report was composed."""
    signed: str | None = None
    """Of the sign-offs that the report shows."""
    outputs: Hashes = field(default_factory=dict)

    @classmethod
    def of(cls, folder: Folder) -> "Manifest":
        """The sources of a build, with no outputs yet."""
        every = digests({name: file.content for name, file in folder.files.items()})
        inputs = {name: own for name, own in every.items() if name not in folder.private}
        private = {name: own for name, own in every.items() if name in folder.private}
        wording = shipped.hashes(shipped.TEMPLATES), shipped.hashes(shipped.PACKAGE, (".yaml", ".json"))
        return cls(FORMAT, "reportgen", __version__, inputs, private, *wording)

    @classmethod
    def read(cls, path: Path) -> "Manifest | None":
        """None for a file that is absent, or is not a manifest that this version can read."""
        try:
            manifest = TypeAdapter(cls).validate_json(path.read_bytes())
        except (FileNotFoundError, NotADirectoryError, ValueError):
            return None
        inside = all(
            not {"/", ".."} & set(PurePosixPath(n).parts) and not {"\\", ":"} & set(n) for n in manifest.outputs
        )
        return manifest if (manifest.product, manifest.format) == ("reportgen", FORMAT) and inside else None

    @property
    def wording(self) -> str:
        """One hash for all the templates and rules."""
        return digest_of(self.templates, self.rules)

    @property
    def id(self) -> str:
        """The same for builds that differ only in the formats written."""
        return digest_of(self.version, self.inputs, self.private_inputs, self.wording, self.signed)[:12]

    def changed_outputs(self, folder: Path) -> Hashes:
        found = {name: own for name in self.outputs if (own := file_digest(folder / name))}
        return differences(self.outputs, found)

    def to_bytes(self) -> bytes:
        return (json.dumps(asdict(self), indent=1) + "\n").encode()
