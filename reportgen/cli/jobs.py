"""Building engagements: one, or many on every core."""

import gc
import os
import signal
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from reportgen.cli.terminal import Line, named_faults
from reportgen.cli.tuning import tune
from reportgen.core.figures import Source
from reportgen.core.problems import Problem, ReportgenError
from reportgen.review.unchanged import RECORD, record_bytes, told_before
from reportgen.tables.files.folder import Folder


@dataclass(frozen=True, slots=True)
class Job:
    folder: Path
    out: Path
    formats: tuple[str, ...]
    label: str | None
    force: bool


@dataclass(frozen=True, slots=True)
class Outcome:
    lines: Sequence[Line] = ()
    problems: Sequence[Problem] = ()
    unchanged: bool = False


def _unchanged(job: Job, folder: Folder) -> Outcome | None:
    if job.force or job.label or (told := told_before(folder, job.out, job.formats)) is None:
        folder.seen.clear()
        return None
    last = Line(f"Nothing has changed, so {job.out} is up to date.")
    return Outcome([*(Line(*own) for own in told), last], unchanged=True)


def _built(job: Job, folder: Folder) -> Outcome:
    from reportgen.cli.summary import file_lines, result_lines
    from reportgen.review.build import build_engagement
    from reportgen.review.manifest import NAME, digest

    try:
        with named_faults():
            build = build_engagement(folder, job.out, job.formats, job.label)
    except ReportgenError as error:
        return Outcome(problems=error.problems)
    told, manifest = list(result_lines(build)), build.published.manifest
    outputs = manifest.outputs | {NAME: digest(manifest.to_bytes())}
    with suppress(OSError):  # without it, the next build only takes longer
        (job.out / RECORD).write_bytes(record_bytes(folder, job.formats, outputs, told))
    return Outcome([*told, *file_lines(build, job.out)])


def build_one(job: Job, folder: Folder) -> Outcome:
    return _unchanged(job, folder) or _built(job, folder)


def _failed(job: Job, error: Exception) -> Outcome:
    message = f"reportgen itself failed here ({type(error).__name__}). Build this engagement alone to see why."
    return Outcome(problems=[Problem(Source(str(job.folder)), message)])


def _among_many(job: Job) -> Outcome:
    try:
        return _built(job, Folder(job.folder))
    except Exception as error:  # the others are still built
        return _failed(job, error)
    finally:
        gc.collect(0)  # what this build left, and not all that was imported


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process stops the work
    tune()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def build_many(jobs: Sequence[Job], workers: int) -> Iterator[Outcome]:
    """In the order given, whichever ends first."""
    known = [_unchanged(job, Folder(job.folder)) for job in jobs]
    # Windows can wait on at most 61 processes.
    if (workers := min(workers, known.count(None), 61)) < 2:
        yield from (found or _among_many(job) for job, found in zip(jobs, known, strict=True))
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        started = [found or pool.submit(_among_many, job) for job, found in zip(jobs, known, strict=True)]
        for job, own in zip(jobs, started, strict=True):
            try:
                yield own if isinstance(own, Outcome) else own.result()
            except BrokenExecutor:
                message = "A process was stopped, perhaps for lack of memory. Build again with a lower --jobs."
                yield Outcome(problems=[Problem(Source(str(job.folder)), message)])
    finally:
        pool.shutdown(cancel_futures=True)
