"""reportgen build"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen import api
from reportgen.core.figures import Source
from reportgen.core.formatting import clean, listing
from reportgen.core.problems import refuse
from reportgen.review.formats import DEFAULT_FORMATS, parse_formats

if TYPE_CHECKING:
    from reportgen.cli.jobs import Job


def _parse_format_option(_context: click.Context, _option: click.Parameter, text: str) -> tuple[str, ...]:
    """Return the formats that --format names, with commas between."""
    try:
        return parse_formats(text.split(","))
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


@click.command()
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), help="Write here instead of DIR/output.")
@click.option(
    "--format",
    "formats",
    metavar="LIST",
    default=",".join(DEFAULT_FORMATS),
    show_default=True,
    callback=_parse_format_option,
    help="What to write, with commas between. pdf needs LibreOffice.",
)
@click.option("--label", help="A name for this build, by which diff can find it. It is then never dropped.")
@click.option(
    "--jobs",
    "workers",
    type=click.IntRange(1),
    metavar="N",
    help="How many to build at once. Default: one on each core.",
)
@click.option("--watch", is_flag=True, help="Build again on every save, with a page that follows in the browser.")
@click.option("--force", is_flag=True, help="Build even if nothing has changed.")
def build(
    folders: tuple[Path, ...],
    out: Path | None,
    formats: tuple[str, ...],
    label: str | None,
    workers: int | None,
    watch: bool,
    force: bool,
) -> None:
    """Price the transactions of each engagement and write its report.

    With several engagements, --out gets a folder for each, and one that fails does not stop the rest.

    \b
    Example:
      reportgen build demo --format docx,html
    """
    from reportgen.cli.jobs import Job, show_outcome

    if watch and (len(folders) > 1 or label):
        raise click.UsageError("--watch takes one engagement, and no --label.")
    targets = [
        out / folder.resolve().name if out and len(folders) > 1 else out or folder / "output" for folder in folders
    ]
    if len({target.resolve() for target in targets}) < len(targets):
        raise refuse(Source(str(out or "DIR")), "Two engagements would share an output folder. Build them apart.")
    jobs = [
        Job(folder=folder, out=target, formats=formats, label=label and clean(label), force=force)
        for folder, target in zip(folders, targets, strict=True)
    ]
    if watch:
        from reportgen.cli.watch import keep_building

        keep_building(jobs[0])
    elif len(jobs) > 1:
        _build_several(jobs, workers)
    else:
        show_outcome(jobs[0].build())


def _build_several(jobs: "list[Job]", workers: int | None) -> None:
    """Build several engagements, print each outcome and a count, and exit with status 1 if any failed."""
    from reportgen.cli.jobs import build_many, core_count, show_outcome

    failed, unchanged = [], 0
    for number, (job, outcome) in enumerate(zip(jobs, build_many(jobs, workers or core_count()), strict=True), 1):
        click.secho(f"[{number}/{len(jobs)}] {job.folder}", bold=True)
        show_outcome(outcome)
        if isinstance(outcome, api.Error):
            failed.append(str(job.folder))
        elif outcome.unchanged:
            unchanged += 1
    built = len(jobs) - len(failed) - unchanged
    click.secho(f"{built} built, {unchanged} unchanged, {len(failed)} failed.", bold=True)
    if failed:
        click.secho(f"Failed: {listing(failed)}", fg="red", err=True)
        click.get_current_context().exit(1)
