"""manifest.json: the hashes of what went into a build and of what came out."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from pathlib import Path, PurePosixPath

from pydantic import TypeAdapter

from reportgen import __version__
from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

NAME = "manifest.json"
FORMAT = 1
Hashes = dict[str, str]
"""From a file's name to its SHA-256."""


class FileChange(StrEnum):
    """How a file differs between two sets of hashes. Each value is the word that messages use."""

    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"


def digest(content: bytes) -> str:
    """Return the SHA-256 of some bytes, in hexadecimal."""
    return hashlib.sha256(content).hexdigest()


def digest_of(*values: object) -> str:
    """Return one SHA-256 for values that JSON can hold, whatever the order of their keys."""
    return digest(json.dumps(values, sort_keys=True).encode())


def digests(files: Mapping[str, bytes]) -> Hashes:
    """Return the SHA-256 of each file's content, in the order of their names."""
    return {name: digest(files[name]) for name in sorted(files)}


def file_digest(path: Path) -> str | None:
    """Return the SHA-256 of a file as it is now, or None if there is no such file."""
    return digest(path.read_bytes()) if path.is_file() else None


def differences(old: Mapping[str, object], new: Mapping[str, object]) -> dict[str, str]:
    """Return the FileChange of each name whose hash or content differs, in the order of the names."""
    names = sorted(name for name in old.keys() | new.keys() if old.get(name) != new.get(name))
    return {
        name: FileChange.ADDED if name not in old else FileChange.REMOVED if name not in new else FileChange.CHANGED
        for name in names
    }


def changed_files(hashes: Hashes, folder: Path) -> dict[str, str]:
    """Return the FileChange of each file in `hashes` that is now different or missing in `folder`, by name."""
    on_disk = {name: sha256 for name in hashes if (sha256 := file_digest(folder / name))}
    return differences(hashes, on_disk)


@dataclass(frozen=True, slots=True, kw_only=True)
class Manifest:
    """The hashes of a build's inputs, templates, rules and outputs."""

    format: int
    product: str
    version: str
    inputs: Hashes
    private_inputs: Hashes
    """The inputs that stay in the firm."""
    templates: Hashes
    rules: Hashes
    content: str | None = None
    """The hash of the report's words and figures, sign-off apart. None where no report was composed."""
    signed: str | None = None
    """The hash of the sign-offs that the report shows. None for a draft."""
    outputs: Hashes = field(default_factory=dict)

    @classmethod
    def of(cls, folder: Folder) -> "Manifest":
        """Return the manifest of a build that read this folder, with no outputs yet."""
        hashes = digests({name: file.content for name, file in folder.files.items()})
        return cls(
            format=FORMAT,
            product="reportgen",
            version=__version__,
            inputs={name: sha256 for name, sha256 in hashes.items() if name not in folder.private},
            private_inputs={name: sha256 for name, sha256 in hashes.items() if name in folder.private},
            templates=shipped.hashes(shipped.TEMPLATES),
            rules=shipped.hashes(shipped.PACKAGE, (".yaml", ".json")),
        )

    @classmethod
    def read(cls, path: Path) -> "Manifest | None":
        """Read a manifest. Return None if it is absent, unreadable by this version, or names a file elsewhere."""
        try:
            manifest = TypeAdapter(cls).validate_json(path.read_bytes())
        except (FileNotFoundError, NotADirectoryError, ValueError):
            return None
        stays_inside = all(
            not {"/", ".."} & set(PurePosixPath(name).parts) and not {"\\", ":"} & set(name)
            for name in manifest.outputs
        )
        return manifest if (manifest.product, manifest.format) == ("reportgen", FORMAT) and stays_inside else None

    @property
    def wording(self) -> str:
        """One hash for all the templates and rules."""
        return digest_of(self.templates, self.rules)

    @property
    def id(self) -> str:
        """The build's id, which is the same for builds that differ only in the formats written."""
        return digest_of(self.version, self.inputs, self.private_inputs, self.wording, self.signed)[:12]

    def changed_outputs(self, folder: Path) -> dict[str, str]:
        """Return the FileChange of each output in `folder` that was edited or removed after the build, by name."""
        return changed_files(self.outputs, folder)

    def to_bytes(self) -> bytes:
        """Return the content of manifest.json."""
        return (json.dumps(asdict(self), indent=1) + "\n").encode()
