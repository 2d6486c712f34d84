"""reportgen sign"""

from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

from reportgen.cli.files import out_option
from reportgen.core.formatting import clean, folded


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--role", required=True, type=click.Choice(["preparer", "reviewer", "partner"], case_sensitive=False))
@click.option("--name", required=True, help="The signer's name, as the report is to show it.")
@click.option("--date", "day", type=click.DateTime(["%Y-%m-%d"]), help="The date of signing. Default: today.")
@click.option("--key", type=click.Path(path_type=Path), help="An SSH key that the firm's list of signers has.")
@out_option
def sign(folder: Path, role: Any, name: str, day: datetime | None, key: Path | None, out: Path | None) -> None:
    """Record a sign-off on the current build. A partner's, after a reviewer's, removes DRAFT.

    \b
    Example:
      reportgen sign demo --role reviewer --name "Your Name"
    """
    from reportgen.review.signing import sign as record_signoff

    if not folded(name):
        raise click.BadParameter("Give the signer's name.", param_hint="--name")
    out = out or folder / "output"
    record, doubt = record_signoff(folder, out, role, clean(name), day.date() if day else date.today(), key)
    click.echo(f"Signed by {record.name} as {record.role} on {record.date}{', with a key' if key else ''}.")
    if doubt:
        click.secho(f"That date {doubt}. If it is a slip, sign again with the right one.", fg="yellow")
    if record.role == "partner":
        click.echo(f"The report in {out} is no longer a draft.")
