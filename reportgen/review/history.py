"""The builds that an output folder keeps: the current one, those before it, and their labels."""

import json
import re
import shutil
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.review.manifest import NAME, FileChange, Manifest

HISTORY = "history"
LABELS = "labels.json"
_KEPT = 10
"""How many earlier builds are kept, besides those that are labelled or signed."""
_ENTRY = re.compile(r"(\d+)-([0-9a-f]{12})")


@dataclass(frozen=True, slots=True)
class Build:
    """A build on disk: the folder that holds its files, and its manifest."""

    folder: Path
    manifest: Manifest


def open_build(folder: Path) -> Build:
    """Return the current build of an output folder, or of the engagement folder that holds one."""
    for candidate in (folder, folder / "output"):
        if manifest := Manifest.read(candidate / NAME):
            return Build(candidate, manifest)
    raise refuse(Source(str(folder)), "There is no build here that this version can read. Run 'reportgen build' first.")


def _entry_number(entry: Path) -> int:
    """Return the serial number with which the name of a folder in the history starts."""
    return int(entry.name.partition("-")[0])


def _entry_folders(out: Path) -> list[Path]:
    """Return the folders of the builds in the history, oldest first."""
    folders = [path for path in (out / HISTORY).glob("*") if _ENTRY.fullmatch(path.name)]
    return sorted(folders, key=_entry_number)


def next_entry(out: Path, manifest: Manifest) -> Path:
    """Return the folder in which the history would next keep the build with this manifest."""
    last_number = max(map(_entry_number, _entry_folders(out)), default=0)
    return out / HISTORY / f"{last_number + 1:04}-{manifest.id}"


def earlier_builds(out: Path) -> list[Build]:
    """Return the builds in the history that this version can read, newest first."""
    newest_first = reversed(_entry_folders(out))
    return [Build(entry, manifest) for entry in newest_first if (manifest := Manifest.read(entry / NAME))]


def build_before(current: Build) -> Build | None:
    """Return the latest earlier build that differs from the current one, or None.

    A build that failed after keeping its predecessor leaves a copy of the current one, which is passed over.
    """
    for earlier in earlier_builds(current.folder):
        if (
            earlier.manifest.id != current.manifest.id
            or FileChange.CHANGED in earlier.manifest.changed_outputs(earlier.folder).values()
        ):
            return earlier
    return None


def read_labels(out: Path) -> dict[str, str]:
    """Return the id of each labelled build in an output folder, by its label."""
    try:
        return {str(label): str(build) for label, build in json.loads((out / LABELS).read_bytes())["labels"].items()}
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise refuse(
            Source(str(out / LABELS)), "This is damaged. Restore it, or labelled builds may be dropped."
        ) from None


def labels_bytes(labels: dict[str, str]) -> bytes:
    """Return the content of labels.json, from the id of each labelled build by its label."""
    return (json.dumps({"format": 1, "labels": labels}, indent=1) + "\n").encode()


def labelled_build(current: Build, label: str) -> Build:
    """Return the build with this label, which is the current one or is in its history."""
    labels = read_labels(current.folder)
    if label not in labels:
        raise refuse(Source("--label"), f"No build is labelled {quoted(label)}. {suggest(label, labels)}")
    for build in (current, *earlier_builds(current.folder)):
        if build.manifest.id == labels[label]:
            return build
    raise refuse(Source("--label"), f"The build labelled {quoted(label)} is gone from {HISTORY}/. Restore it.")


def prune(out: Path, protected: Collection[str]) -> None:
    """Delete the oldest builds from the history, except signed ones and those whose ids are `protected`."""
    for build in earlier_builds(out)[_KEPT:]:
        if build.manifest.id not in protected and not build.manifest.signed:
            shutil.rmtree(build.folder, ignore_errors=True)
