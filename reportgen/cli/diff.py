"""reportgen diff"""

from pathlib import Path

import click

from reportgen import api
from reportgen.cli.terminal import show_problems

_SAME, _DIFFERENT, _TROUBLE = 0, 1, 2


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
    from reportgen.api._errors import public_errors

    if len(labels) > (0 if new else 2):
        raise click.UsageError("--label goes with one folder, once or twice.")
    try:
        with public_errors():  # a failure to print is trouble too, and must not read as a difference
            comparison = api.diff(old, new, labels=labels, out=out, with_json=as_json)
            _show(comparison, out)
    except api.Error as error:
        show_problems(error.problems)
        click.get_current_context().exit(_TROUBLE)
    click.get_current_context().exit(_SAME if comparison.same else _DIFFERENT)


def _show(comparison: "api.Comparison", out: Path | None) -> None:
    """Print a comparison, as JSON if it has that, and then the files written to `out`."""
    from reportgen.cli.changes import show_comparison

    as_json = comparison.json is not None
    if as_json:
        click.echo(comparison.json)
    else:
        show_comparison(comparison)
    if out:
        for edited, kept in comparison.kept_edits.items():
            name = edited.relative_to(out).as_posix()
            click.echo(f"{name} had been edited by hand. That version is kept as {kept}", err=as_json)
        for path in comparison.files:
            click.echo(f"Wrote {path}", err=as_json)
