"""reportgen roll"""

from datetime import datetime
from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.cli.terminal import Line, show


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
    show([Line(f"Started {new}."), *(Line(own, depth=2) for own in plan.done)])
    show(
        [Line(f"To refresh, as {new / CHECKLIST} lists:", "yellow"), *(Line(f"- {own}", depth=2) for own in plan.to_do)]
    )
