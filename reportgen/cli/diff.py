"""reportgen diff"""

from pathlib import Path

import click

from reportgen.cli.terminal import named_faults, show_problems
from reportgen.core.problems import ReportgenError

_TROUBLE = 2


@click.command()
@click.argument("old", metavar="OLD", type=click.Path(path_type=Path))
@click.argument("new", metavar="[NEW]", required=False, type=click.Path(path_type=Path))
@click.option(
    "--label", "labels", multiple=True, help="Compare this labelled build with the last. Twice: with another."
)
@click.option("--json", "as_json", is_flag=True, help="Print the whole comparison as JSON.")
@click.option("--out", type=click.Path(path_type=Path), help="Write comparison.html and redline.docx here.")
def diff(old: Path, new: Path | None, labels: tuple[str, ...], as_json: bool, out: Path | None) -> None:
    """Say what changed between two builds, and why.

    OLD and NEW are output folders or engagements. With OLD alone, its last two builds are compared.
    The exit status is 0 if they are the same, 1 if they differ, and 2 on trouble.

    \b
    Example:
      reportgen diff demo --label "sent to client" --out changes
    """
    if len(labels) > (0 if new else 2):
        raise click.UsageError("--label goes with one folder, once or twice.")
    try:
        with named_faults():
            same = _diff(old, new, labels, as_json, out)
    except ReportgenError as error:
        show_problems(error.problems)
        click.get_current_context().exit(_TROUBLE)
    click.get_current_context().exit(0 if same else 1)


def _diff(old: Path, new: Path | None, labels: tuple[str, ...], as_json: bool, out: Path | None) -> bool:
    from reportgen.cli.changes import show_comparison
    from reportgen.review import history
    from reportgen.review.diff.comparison import compare
    from reportgen.review.diff.formatting import comparison_json, comparison_page
    from reportgen.review.diff.reports import redlines, report_pairs
    from reportgen.review.output import replace_own_files
    from reportgen.review.snapshot import Snapshot

    first = last = history.open_build(old)
    if new:
        last = history.open_build(new)
    elif labels:
        first, last = [*(history.labelled_build(last, label) for label in labels), last][:2]
    else:
        first = history.build_before(last) or last
    before, after = Snapshot.of(first), Snapshot.of(last)
    reports = report_pairs(before, after) if out else None
    comparison = compare(before, after, reports)
    names = (str(first.folder), str(last.folder))
    if as_json:
        click.echo(comparison_json(comparison))
    else:
        show_comparison(comparison, names)
    if out and reports:
        page = comparison_page(comparison, after.results.settings.client, names)
        files = {"comparison.html": page} | redlines(reports)
        for name, kept in replace_own_files(out, files).items():
            click.echo(f"{name} had been edited by hand. That version is kept as {kept}", err=as_json)
        for name in files:
            click.echo(f"Wrote {out / name}", err=as_json)
    return comparison.same
