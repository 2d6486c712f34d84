"""reportgen build"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli.terminal import show, show_problems
from reportgen.core.figures import Source
from reportgen.core.formatting import clean, listing
from reportgen.core.problems import ReportgenError, quoted, refuse, suggest

if TYPE_CHECKING:
    from reportgen.cli.jobs import Job

DEFAULT_FORMATS = ("docx", "html", "md", "xlsx", "json")
FORMATS = (*DEFAULT_FORMATS, "pdf")


def _formats(_context: click.Context, _option: click.Parameter, text: str) -> tuple[str, ...]:
    names = [name.strip().lower() for name in text.split(",")]
    for name in names:
        if name not in FORMATS:
            raise click.BadParameter(f"{quoted(name)} is not a format. {suggest(name, FORMATS)}")
    return tuple(name for name in FORMATS if name in names)


@click.command()
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), help="Write here instead of DIR/output.")
@click.option(
    "--format",
    "formats",
    metavar="LIST",
    default=",".join(DEFAULT_FORMATS),
    show_default=True,
    callback=_formats,
    help="What to write, with commas between. pdf needs LibreOffice.",
)
@click.option("--label", help="A name for this build, by which diff can find it. It is then never dropped.")
@click.option(
    "--jobs", type=click.IntRange(1), metavar="N", help="How many to build at once. Default: one on each core."
)
@click.option("--watch", is_flag=True, help="Build again on every save, with a page that follows in the browser.")
@click.option("--force", is_flag=True, help="Build even if nothing has changed.")
def build(
    folders: tuple[Path, ...],
    out: Path | None,
    formats: tuple[str, ...],
    label: str | None,
    jobs: int | None,
    watch: bool,
    force: bool,
) -> None:
    """Price the transactions of each engagement and write its report.

    With several engagements, --out gets a folder for each, and one that fails does not stop the rest.

    \b
    Example:
      reportgen build demo --format docx,html
    """
    from reportgen.cli.jobs import Job, build_one
    from reportgen.tables.files.folder import Folder

    if watch and (len(folders) > 1 or label):
        raise click.UsageError("--watch takes one engagement, and no --label.")
    targets = [
        out / folder.resolve().name if out and len(folders) > 1 else out or folder / "output" for folder in folders
    ]
    if len({target.resolve() for target in targets}) < len(targets):
        raise refuse(Source(str(out or "DIR")), "Two engagements would share an output folder. Build them apart.")
    every = [Job(*own, formats, label and clean(label), force) for own in zip(folders, targets, strict=True)]
    if watch:
        from reportgen.cli.watch import watch as keep_building

        keep_building(every[0])
    elif len(every) > 1:
        _several(every, jobs)
    else:
        outcome = build_one(every[0], Folder(folders[0]))
        show(outcome.lines)
        if outcome.problems:
            raise ReportgenError(*outcome.problems)


def _several(every: "list[Job]", workers: int | None) -> None:
    from reportgen.cli.jobs import build_many, cores

    failed, unchanged = [], 0
    for number, (job, outcome) in enumerate(zip(every, build_many(every, workers or cores()), strict=True), 1):
        click.secho(f"[{number}/{len(every)}] {job.folder}", bold=True)
        show(outcome.lines)
        unchanged += outcome.unchanged
        if outcome.problems:
            show_problems(outcome.problems)
            failed.append(str(job.folder))
    click.secho(
        f"{len(every) - len(failed) - unchanged} built, {unchanged} unchanged, {len(failed)} failed.", bold=True
    )
    if failed:
        click.secho(f"Failed: {listing(failed)}", fg="red", err=True)
        click.get_current_context().exit(1)
