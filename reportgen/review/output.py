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
_PATIENCE = 120
"""Seconds to wait for another build of the same folder."""


@dataclass(frozen=True, slots=True)
class Published:
    kept: Mapping[str, str]
    """Files that had been edited by hand, and the names under which they are kept."""
    removed: tuple[str, ...]
    """Files of the build before that this one has not written again. They are in the history."""
    manifest: Manifest


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """Sole use of an output folder, with any unfinished move undone before and after."""
    try:
        out.mkdir(parents=True, exist_ok=True)
        with FileLock(out / _LOCK, timeout=_PATIENCE):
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
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes) -> None:
    """Aside first, so that a failure leaves the old file as it was."""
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
    """For a folder with no manifest. A file that is not as it was last written is kept, and its new name returned."""
    record = folder / ".written"
    written = record.read_bytes().decode(errors="replace").split() if record.is_file() else []
    edited = [name for name in files if file_digest(folder / name) not in (None, *written)]
    kept = {name: (folder / name).rename(_free_name(folder / name)) for name in edited}
    for name, content in (*files.items(), (record.name, "\n".join(digests(files).values()).encode())):
        write_whole(folder / name, content)
    return kept


def _undo(out: Path) -> None:
    staging = out / _STAGING
    if unfinished := Manifest.read(staging / NAME):
        for name, written in unfinished.outputs.items():
            if (staging / "fresh" / name).exists() and file_digest(out / name) == written:
                (out / name).unlink()
        for path in [path for path in (staging / "old").rglob("*") if path.is_file()]:
            name = path.relative_to(staging / "old").as_posix()
            now = file_digest(out / name)
            if now not in (None, file_digest(path), unfinished.outputs.get(name)):
                (out / name).rename(_free_name(out / name))  # someone has edited it since the kill
            if now != file_digest(path):
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                path.replace(out / name)
    shutil.rmtree(staging, ignore_errors=True)


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def _keep_in_history(out: Path, previous: Manifest) -> None:
    copy, entry = out / _STAGING / "history", history.next_entry(out, previous)
    for name in [*(name for name in previous.outputs if (out / name).is_file()), NAME]:
        _write(copy / name, (out / name).read_bytes())
    entry.parent.mkdir(exist_ok=True)
    copy.replace(entry)


def _refuse_foreign(out: Path, previous: Manifest | None, written: Mapping[str, str]) -> None:
    ours = previous.outputs if previous else {}
    foreign = [
        name
        for name, own in written.items()
        if name not in ours and (out / name).exists() and file_digest(out / name) != own
    ]
    problems = Problems()
    for name in foreign + [NAME] * (previous is None and (out / NAME).exists()):
        message = "No earlier build wrote this, so it is not replaced. Move it away, or choose another --out."
        problems.add(Source(str(out / name)), message)
    problems.raise_any()


def _still_valid(previous: Manifest, manifest: Manifest) -> set[str]:
    """What the build before wrote that this one would write alike: all of it, or all but what is for the firm."""
    if previous.id == manifest.id:
        return set(previous.outputs)
    alike = replace(previous, private_inputs=manifest.private_inputs).id == manifest.id
    return set(filter(may_leave, previous.outputs)) if alike and manifest.content == previous.content else set()


def publish(
    out: Path, files: Mapping[str, bytes], manifest: Manifest, label: str | None = None, signed: Collection[str] = ()
) -> Published:
    """Call it inside `locked`. `signed` holds the ids of the builds that have a sign-off."""
    previous, labels, written = Manifest.read(out / NAME), history.read_labels(out), digests(files)
    if label and labels.setdefault(label, manifest.id) != manifest.id:
        raise refuse(Source("--label"), f"An earlier build is labelled {quoted(label)}. Choose another label.")
    _refuse_foreign(out, previous, written)
    ours = previous.outputs if previous else {}
    now = {name: file_digest(out / name) for name in {*files, *ours}}
    if previous and (valid := _still_valid(previous, manifest)):
        # A PDF differs on every run, so the first stands. So does a snapshot that has more in it than this one.
        spared = {*(name for name in files if name.endswith(".pdf")), *[SNAPSHOT] * (REPORT not in files)}
        files = {name: own for name, own in files.items() if not (name in spared & valid and now[name] == ours[name])}
        written = {name: ours[name] for name in valid if now[name]} | digests(files)
        manifest = replace(manifest, content=manifest.content or previous.content)
    manifest = replace(manifest, outputs=dict(sorted(written.items())))
    changed = [name for name in files if now[name] != written[name]]
    removed = [name for name in ours if name not in written and now[name]]
    if previous and (previous.id != manifest.id or any(now[name] for name in changed if name != SNAPSHOT)):
        _keep_in_history(out, previous)

    staging = out / _STAGING
    for name in (*changed, *removed):
        if name in files:
            _write(staging / "new" / name, files[name])
        _write(staging / ("old" if now[name] else "fresh") / name, (out / name).read_bytes() if now[name] else b"")
    _write(staging / "ready", manifest.to_bytes())
    (staging / "ready").replace(staging / NAME)

    kept = {}
    for name in (*changed, *removed):
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        if now[name] not in (None, ours.get(name)):
            kept[name] = (out / name).rename(_free_name(out / name)).relative_to(out).as_posix()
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
    history.prune(out, {*labels.values(), *signed})
    return Published(kept, tuple(removed), manifest)
