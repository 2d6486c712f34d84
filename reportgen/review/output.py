"""Moving a build into its output folder without losing anything.

The build that is there goes into the history first. New files, and copies of those that they replace, are then
written in full to a staging folder, the manifest last, and each takes its place by one rename. While that manifest
is still in staging the move is unfinished, and is undone: at once after a failure, or by the next build after a kill.
"""

import os
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, quoted, refuse
from reportgen.review import history
from reportgen.review.manifest import NAME, Manifest, digests, file_digest
from reportgen.review.signoffs import may_leave
from reportgen.review.snapshot import REPORT, SNAPSHOT

_STAGING = ".staging"
_LOCK = ".lock"
_LOCK_WAIT_SECONDS = 120
"""How long to wait for another build of the same folder."""


@dataclass(frozen=True, slots=True)
class Published:
    """What moving a build into its output folder did."""

    kept_edits: Mapping[str, str]
    """Files that had been edited by hand, and the names under which they are kept."""
    removed: tuple[str, ...]
    """Files of the build before that this one has not written again. They are in the history."""
    manifest: Manifest


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """Hold an output folder for sole use, with any unfinished move undone before and after."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        with FileLock(out / _LOCK, timeout=_LOCK_WAIT_SECONDS):
            _undo(out)
            try:
                yield
            finally:
                _undo(out)
    except Timeout:
        raise refuse(Source(str(out)), "Another build is writing here. Wait for it, and build again.") from None
    except OSError as error:
        name = Path(error.filename).name if error.filename else ""
        in_use = isinstance(error, PermissionError) and (out / name).is_file()
        mend = "Check that the folder can be written to and that the disk has room, or choose another with --out."
        if in_use:
            mend = f"Close {name} in Word or whichever program has it open, and try again."
        place = Source(str(out / name if in_use else out))
        raise refuse(place, f"Nothing was changed, as this cannot be written: {error.strerror}. {mend}") from None


def _write(path: Path, content: bytes) -> None:
    """Write a file, making its folder if need be, and wait until it is on the disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes) -> None:
    """Write a file aside and then rename it, so that a failure leaves the old file as it was."""
    aside = path.with_name(f".{path.name}.new")
    try:
        _write(aside, content)
        aside.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with suppress(OSError):
            aside.unlink()


def replace_own_files(folder: Path, files: Mapping[str, bytes]) -> dict[str, Path]:
    """Write files into a folder that has no manifest, replacing those that were last written there.

    A file that has been edited since is kept. Return the new path of each such file, by its name.
    """
    record = folder / ".written"
    written_hashes = record.read_bytes().decode(errors="replace").split() if record.is_file() else []
    edited = [name for name in files if file_digest(folder / name) not in (None, *written_hashes)]
    kept = {name: (folder / name).rename(_name_for_edited(folder / name)) for name in edited}
    for name, content in (*files.items(), (record.name, "\n".join(digests(files).values()).encode())):
        write_whole(folder / name, content)
    return kept


def _undo(out: Path) -> None:
    """Put back the files that an unfinished move replaced, and delete the staging folder."""
    staging = out / _STAGING
    if unfinished := Manifest.read(staging / NAME):
        for name, new_hash in unfinished.outputs.items():
            if (staging / "fresh" / name).exists() and file_digest(out / name) == new_hash:
                (out / name).unlink()
        for path in [path for path in (staging / "old").rglob("*") if path.is_file()]:
            name = path.relative_to(staging / "old").as_posix()
            current_hash = file_digest(out / name)
            if current_hash not in (None, file_digest(path), unfinished.outputs.get(name)):
                (out / name).rename(_name_for_edited(out / name))  # someone has edited it since the kill
            if current_hash != file_digest(path):
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                path.replace(out / name)
    shutil.rmtree(staging, ignore_errors=True)


def _name_for_edited(path: Path) -> Path:
    """Return the first free path, such as report.edited-1.docx, at which to keep a file that was edited by hand."""
    names = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def _keep_in_history(out: Path, previous: Manifest) -> None:
    """Copy the build that is in `out` into a new folder of its history."""
    copy, entry = out / _STAGING / "history", history.next_entry(out, previous)
    for name in [*(name for name in previous.outputs if (out / name).is_file()), NAME]:
        _write(copy / name, (out / name).read_bytes())
    entry.parent.mkdir(exist_ok=True)
    copy.replace(entry)


def _refuse_foreign(out: Path, previous: Manifest | None, new_hashes: Mapping[str, str]) -> None:
    """Refuse to go on if a new output would replace a file that no earlier build wrote."""
    previous_hashes = previous.outputs if previous else {}
    foreign = [
        name
        for name, sha256 in new_hashes.items()
        if name not in previous_hashes and (out / name).exists() and file_digest(out / name) != sha256
    ]
    problems = Problems()
    if previous is None and (out / NAME).exists():
        foreign.append(NAME)
    for name in foreign:
        message = "No earlier build wrote this, so it is not replaced. Move it away, or choose another --out."
        problems.add(Source(str(out / name)), message)
    problems.raise_any()


def _still_valid(previous: Manifest, manifest: Manifest) -> set[str]:
    """Return the names of the previous build's outputs that this build would write alike.

    Those are all of them, none, or all but what is for the firm alone.
    """
    if previous.id == manifest.id:
        return set(previous.outputs)
    alike = replace(previous, private_inputs=manifest.private_inputs).id == manifest.id
    return set(filter(may_leave, previous.outputs)) if alike and manifest.content == previous.content else set()


def publish(
    out: Path,
    files: Mapping[str, bytes],
    manifest: Manifest,
    label: str | None = None,
    signed_ids: Collection[str] = (),
) -> Published:
    """Move a build's files and manifest into `out`. Call this inside `locked`.

    `signed_ids` holds the ids of the builds that have a sign-off, which the history never drops.
    """
    previous, labels, new_hashes = Manifest.read(out / NAME), history.read_labels(out), digests(files)
    if label and labels.setdefault(label, manifest.id) != manifest.id:
        raise refuse(Source("--label"), f"An earlier build is labelled {quoted(label)}. Choose another label.")
    _refuse_foreign(out, previous, new_hashes)
    previous_hashes = previous.outputs if previous else {}
    current_hashes = {name: file_digest(out / name) for name in {*files, *previous_hashes}}
    if previous and (valid := _still_valid(previous, manifest)):
        # A PDF differs on every run, so the first stands. So does a snapshot that has more in it than this one.
        spared = {name for name in files if name.endswith(".pdf")}
        if REPORT not in files:
            spared.add(SNAPSHOT)
        intact = {name for name in spared & valid if current_hashes[name] == previous_hashes[name]}
        files = {name: content for name, content in files.items() if name not in intact}
        new_hashes = {name: previous_hashes[name] for name in valid if current_hashes[name]} | digests(files)
        manifest = replace(manifest, content=manifest.content or previous.content)
    manifest = replace(manifest, outputs=dict(sorted(new_hashes.items())))
    changed = [name for name in files if current_hashes[name] != new_hashes[name]]
    removed = [name for name in previous_hashes if name not in new_hashes and current_hashes[name]]
    if previous and (previous.id != manifest.id or any(current_hashes[name] for name in changed if name != SNAPSHOT)):
        _keep_in_history(out, previous)

    staging = out / _STAGING
    for name in (*changed, *removed):
        if name in files:
            _write(staging / "new" / name, files[name])
        _write(
            staging / ("old" if current_hashes[name] else "fresh") / name,
            (out / name).read_bytes() if current_hashes[name] else b"",
        )
    _write(staging / "ready", manifest.to_bytes())
    (staging / "ready").replace(staging / NAME)

    kept_edits = {}
    for name in (*changed, *removed):
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        if current_hashes[name] not in (None, previous_hashes.get(name)):
            kept_edits[name] = (out / name).rename(_name_for_edited(out / name)).relative_to(out).as_posix()
        if name in files:
            (staging / "new" / name).replace(out / name)
        else:
            (out / name).unlink(missing_ok=True)
            for folder in list(Path(name).parents)[:-1]:
                with suppress(OSError):  # unless it is empty
                    (out / folder).rmdir()
    if label:
        write_whole(out / history.LABELS, history.labels_bytes(labels))
    (staging / NAME).replace(out / NAME)
    history.prune(out, {*labels.values(), *signed_ids})
    return Published(kept_edits, tuple(removed), manifest)
