"""build --watch: a build after every save, and a copy of the HTML report that reloads itself."""

import gc
import json
import tempfile
import time
from pathlib import Path
from typing import Any

import click

from reportgen import api
from reportgen.api._build import build_folder
from reportgen.cli.jobs import Job, Outcome, show_outcome
from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

_PAUSE_SECONDS = 0.2
"""The time between two looks at the files."""


def _file_stamps(folder: Folder) -> list[Any]:
    """Return stamps of all that a build looked at: cheaper than hashes, and different after any save."""
    stamps: list[Any] = []
    for query, written, below in folder.seen:
        try:
            if query == "content":
                stat = folder.path(written, below).stat()
                stamps.append((stat.st_mtime_ns, stat.st_size, stat.st_ino))
            else:
                stamps.append(folder.look(query, written, below))
        except (OSError, ValueError):
            stamps.append(None)
    return stamps


def _wait_for_a_change(folder: Folder) -> None:
    """Wait until something differs from what the build saw, and has stopped changing."""
    last = checked = None
    while True:
        time.sleep(_PAUSE_SECONDS)
        last, before = _file_stamps(folder), last
        if last == before != checked:
            checked = last
            if any(folder.look(*look) != answer for look, answer in folder.seen.items()):
                return


class _Preview:
    """A copy of the HTML report that follows the builds.

    The page asks a script beside it which build is the latest, so that no server is needed.
    """

    def __init__(self, folder: Path) -> None:
        self.page, self._state = folder / "report.html", folder / "state.js"
        self._shown, self._count = b"<!doctype html><meta charset=utf-8><body></body>", 0

    def update(self, report: Path, outcome: Outcome) -> None:
        """Show the new report, or a failed build's problems over the last good one."""
        problems = outcome.problems if isinstance(outcome, api.Error) else ()
        content = self._shown if problems else report.read_bytes()
        if content != self._shown or not self._count:
            self._shown, self._count = content, self._count + 1
            script = (shipped.TEMPLATES / "html" / "watch.js").read_text(encoding="utf-8")
            before, end, after = content.replace(b"script-src ", b"script-src file: ", 1).rpartition(b"</body>")
            self.page.write_bytes(
                before + f"<script>const shown = {self._count};\n{script}</script>".encode() + end + after
            )
        self._state.write_text(f"latest({self._count}, {json.dumps(list(map(str, problems)))});", "utf-8")


def _try_build(job: Job, folder: Folder) -> Outcome:
    """Build through `folder`, which then knows what to watch even if the build failed."""
    try:
        return build_folder(folder, out=job.out, formats=job.formats, label=job.label, force=job.force)
    except api.Error as error:
        return error


def keep_building(job: Job) -> None:
    """Build now and after every change to the inputs, until Ctrl+C."""
    with tempfile.TemporaryDirectory(prefix="reportgen-") as scratch:
        preview = _Preview(Path(scratch)) if "html" in job.formats else None
        try:
            while True:
                folder = Folder(job.folder)
                outcome = _try_build(job, folder)
                show_outcome(outcome)
                if preview:
                    preview.update(job.out / "report.html", outcome)
                    click.echo(f"This page follows each build: {preview.page.as_uri()}")
                click.secho("Watching for changes. Ctrl+C stops.\n", bold=True)
                gc.collect()
                _wait_for_a_change(folder)
        except KeyboardInterrupt:
            click.echo("Stopped.")
