"""reportgen init and roll: starting an engagement, from nothing or from last year's."""

from datetime import datetime
from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.cli.terminal import Line, show
from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.problems import quoted, refuse, suggest


def _example_names() -> list[str]:
    """Return the names of the worked examples, in order."""
    return sorted(path.name for path in shipped.EXAMPLES.iterdir() if path.is_dir())


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--example",
    metavar="NAME",
    shell_complete=lambda _context, _option, start: [name for name in _example_names() if name.startswith(start)],
    help=f"Copy a worked example instead of a blank: {', '.join(_example_names())}.",
)
def init(folder: Path, example: str | None) -> None:
    """Start an engagement in DIR. No file is ever overwritten.

    \b
    Example:
      reportgen init demo --example loan
    """
    examples = _example_names()
    if example is not None and example.lower() not in examples:
        raise refuse(Source("--example"), f"There is no example {quoted(example)}. {suggest(example, examples)}")
    origin = shipped.EXAMPLES / example.lower() if example else shipped.TEMPLATES / "engagement"
    paths = sorted(path.relative_to(origin) for path in origin.rglob("*") if path.is_file())
    files = {
        name: (origin / name).read_bytes()
        for name in paths
        if name.parts[0] not in ("output", "signoffs.json", "audit-pack.zip")
    }
    if example is None:
        from reportgen.engine.json_schema import schema_bytes

        files[Path("engagement.schema.json")] = schema_bytes()
    create_files(folder, files)
    click.echo(f"Started {folder} with:")
    for name in files:
        click.echo(f"  {name}")
    path = f'"{folder}"' if " " in str(folder) else folder
    click.echo(f"Next: reportgen build {path}" if example else f"Fill them in, then run: reportgen check {path}")


@click.command()
@click.argument("old", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@click.option(
    "--date", "day", type=click.DateTime(["%Y-%m-%d"]), metavar="DATE", help="Of the new report. Default: a year on."
)
def roll(old: Path, new: Path, day: datetime | None) -> None:
    """Copy an engagement to the next year, and list what must be refreshed.

    A term loan stays priced at its own start. Guarantees and one-year facilities are priced afresh.

    \b
    Example:
      reportgen roll acme-2026 acme-2027
    """
    from reportgen.review.roll import CHECKLIST, rolled_forward

    files, plan = rolled_forward(old, new, day.date() if day else None)
    create_files(new, files)
    show([Line(f"Started {new}."), *(Line(change, depth=2) for change in plan.done)])
    show(
        [
            Line(f"To refresh, as {new / CHECKLIST} lists:", "yellow"),
            *(Line(f"- {task}", depth=2) for task in plan.to_do),
        ]
    )
