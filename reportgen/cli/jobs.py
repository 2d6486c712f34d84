"""Building engagements: one, or many on every core."""

import gc
import os
import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen import api
from reportgen.api._build import up_to_date_build
from reportgen.api._errors import refusal
from reportgen.cli.summary import build_lines
from reportgen.cli.terminal import show, show_problems
from reportgen.cli.tuning import tune_process
from reportgen.tables.files.folder import Folder

Outcome = api.Build | api.Error
"""How a build ended, where a failure does not end the command."""
_MOST_PROCESSES = 61
"""Windows can wait on no more."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Job:
    """One engagement to build, with the options of `api.build`."""

    folder: Path
    out: Path
    formats: tuple[str, ...]
    label: str | None = None
    force: bool = False

    def build(self) -> api.Build:
        """Build the engagement."""
        return api.build(self.folder, out=self.out, formats=self.formats, label=self.label, force=self.force)


def show_outcome(outcome: Outcome) -> None:
    """Print a build's results, or its problems."""
    if isinstance(outcome, api.Error):
        show_problems(outcome.problems)
    else:
        show(build_lines(outcome))


def _needless(job: Job) -> api.Build | None:
    """Return the last build if the job would only repeat it."""
    return None if job.force or job.label else up_to_date_build(Folder(job.folder), job.out, job.formats)


def _build_among_many(job: Job) -> Outcome:
    """Build an engagement that is known to need it. Any failure is returned, so that the others are still built."""
    try:
        return replace(job, force=True).build()
    except api.Error as error:
        return api.Error(*error.problems)  # without the traceback, which would keep all the build's objects alive
    except Exception as error:
        message = f"reportgen itself failed here ({type(error).__name__}). Build this engagement alone to see why."
        return refusal(job.folder, message)
    finally:
        gc.collect(0)  # what this build left, and not all that was imported


def _start_worker() -> None:
    """Set up a process that builds for the first one."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process stops the work
    tune_process()


def core_count() -> int:
    """Return how many processor cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def build_many(jobs: Sequence[Job], workers: int) -> Iterator[Outcome]:
    """Build in up to `workers` processes, and yield the outcomes in the order of the jobs, whichever ends first."""
    up_to_date = [_needless(job) for job in jobs]
    if (workers := min(workers, up_to_date.count(None), _MOST_PROCESSES)) < 2:
        yield from (last or _build_among_many(job) for job, last in zip(jobs, up_to_date, strict=True))
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        pending = [last or pool.submit(_build_among_many, job) for job, last in zip(jobs, up_to_date, strict=True)]
        for job, build in zip(jobs, pending, strict=True):
            try:
                yield build if isinstance(build, api.Build) else build.result()
            except BrokenExecutor:
                message = "A process was stopped, perhaps for lack of memory. Build again with a lower --jobs."
                yield refusal(job.folder, message)
    finally:
        pool.shutdown(cancel_futures=True)
