"""The builds that an output folder keeps: the current one, those before it, and their labels."""

import json
import re
import shutil
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.review.manifest import NAME, Manifest

HISTORY = "history"
LABELS = "labels.json"
_KEPT = 10
"""How many earlier builds are kept, besides those that are labelled or signed."""
_ENTRY = re.compile(r"(\d+)-([0-9a-f]{12})")


@dataclass(frozen=True, slots=True)
class Build:
    folder: Path
    manifest: Manifest


def open_build(folder: Path) -> Build:
    """From an output folder, or from the engagement folder that holds one."""
    for candidate in (folder, folder / "output"):
        if manifest := Manifest.read(candidate / NAME):
            return Build(candidate, manifest)
    raise refuse(Source(str(folder)), "There is no build here that this version can read. Run 'reportgen build' first.")


def _entries(out: Path) -> list[Path]:
    """Oldest first."""
    found = [path for path in (out / HISTORY).glob("*") if _ENTRY.fullmatch(path.name)]
    return sorted(found, key=lambda path: int(path.name.partition("-")[0]))


def next_entry(out: Path, manifest: Manifest) -> Path:
    last = [int(path.name.partition("-")[0]) for path in _entries(out)[-1:]]
    return out / HISTORY / f"{sum(last) + 1:04}-{manifest.id}"


def earlier_builds(out: Path) -> list[Build]:
    """Newest first."""
    return [Build(path, manifest) for path in reversed(_entries(out)) if (manifest := Manifest.read(path / NAME))]


def build_before(current: Build) -> Build | None:
    """A build that failed after keeping its predecessor leaves a copy of the current one, which is passed over."""
    for earlier in earlier_builds(current.folder):
        if (
            earlier.manifest.id != current.manifest.id
            or "changed" in earlier.manifest.changed_outputs(earlier.folder).values()
        ):
            return earlier
    return None


def read_labels(out: Path) -> dict[str, str]:
    """Each label, and the id of its build."""
    try:
        return {str(label): str(build) for label, build in json.loads((out / LABELS).read_bytes())["labels"].items()}
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise refuse(
            Source(str(out / LABELS)), "This is damaged. Restore it, or labelled builds may be dropped."
        ) from None


def labels_bytes(labels: dict[str, str]) -> bytes:
    return (json.dumps({"format": 1, "labels": labels}, indent=1) + "\n").encode()


def labelled_build(current: Build, label: str) -> Build:
    labels = read_labels(current.folder)
    if label not in labels:
        raise refuse(Source("--label"), f"No build is labelled {quoted(label)}. {suggest(label, labels)}")
    for build in (current, *earlier_builds(current.folder)):
        if build.manifest.id == labels[label]:
            return build
    raise refuse(Source("--label"), f"The build labelled {quoted(label)} is gone from {HISTORY}/. Restore it.")


def prune(out: Path, protected: Collection[str]) -> None:
    """`protected` holds the ids of labelled and signed builds."""
    for build in earlier_builds(out)[_KEPT:]:
        if build.manifest.id not in protected and not build.manifest.signed:
            shutil.rmtree(build.folder, ignore_errors=True)
