"""build --watch: a build after every save, and a copy of the HTML report that reloads itself."""

import gc
import json
import tempfile
import time
from pathlib import Path
from typing import Any

import click

from reportgen.cli.jobs import Job, Outcome, build_one
from reportgen.cli.terminal import show, show_problems
from reportgen.core import shipped
from reportgen.tables.files.folder import Folder

_PAUSE = 0.2
"""Seconds between two looks."""


def _glance(folder: Folder) -> list[Any]:
    """Cheaper than hashing, and different whenever a file may have been saved."""
    found: list[Any] = []
    for what, written, below in folder.seen:
        try:
            if what == "content":
                stat = folder.path(written, below).stat()
                found.append((stat.st_mtime_ns, stat.st_size, stat.st_ino))
            else:
                found.append(folder.look(what, written, below))
        except (OSError, ValueError):
            found.append(None)
    return found


def _wait_for_a_change(folder: Folder) -> None:
    """Until something differs from what the build saw, and has stopped changing."""
    last = checked = None
    while True:
        time.sleep(_PAUSE)
        last, before = _glance(folder), last
        if last == before != checked:
            checked = last
            if any(folder.look(*look) != found for look, found in folder.seen.items()):
                return


class _Preview:
    """The page asks a script beside it which build is the latest, so that no server is needed."""

    def __init__(self, folder: Path) -> None:
        self.page, self._state = folder / "report.html", folder / "state.js"
        self._shown, self._count = b"<!doctype html><meta charset=utf-8><body></body>", 0

    def update(self, report: Path, outcome: Outcome) -> None:
        content = self._shown if outcome.problems else report.read_bytes()
        if content != self._shown or not self._count:
            self._shown, self._count = content, self._count + 1
            script = (shipped.TEMPLATES / "html" / "watch.js").read_text(encoding="utf-8")
            before, end, after = content.replace(b"script-src ", b"script-src file: ", 1).rpartition(b"</body>")
            self.page.write_bytes(
                before + f"<script>const shown = {self._count};\n{script}</script>".encode() + end + after
            )
        self._state.write_text(f"latest({self._count}, {json.dumps(list(map(str, outcome.problems)))});", "utf-8")


def watch(job: Job) -> None:
    with tempfile.TemporaryDirectory(prefix="reportgen-") as scratch:
        preview = _Preview(Path(scratch)) if "html" in job.formats else None
        try:
            while True:
                folder = Folder(job.folder)
                outcome = build_one(job, folder)
                show(outcome.lines)
                if outcome.problems:
                    show_problems(outcome.problems)
                if preview:
                    preview.update(job.out / "report.html", outcome)
                    click.echo(f"This page follows each build: {preview.page.as_uri()}")
                click.secho("Watching for changes. Ctrl+C stops.\n", bold=True)
                gc.collect()
                _wait_for_a_change(folder)
        except KeyboardInterrupt:
            click.echo("Stopped.")
