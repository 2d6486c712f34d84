"""reportgen guidelines"""

from pathlib import Path

import click

from reportgen.cli.files import writing
from reportgen.cli.terminal import indented
from reportgen.core.formatting import counted, listing


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--firm", metavar="DIR", required=True, type=click.Path(path_type=Path), help="The firm folder.")
def guidelines(file: Path, firm: Path) -> None:
    """Import the firm's copy of the 2022 OECD Guidelines (PDF or text), so that reports quote it.

    \b
    Example:
      reportgen guidelines oecd-2022.pdf --firm ../firm
    """
    from reportgen.inputs.firm import GUIDELINES
    from reportgen.report.quotations import import_guidelines
    from reportgen.review.output import write_whole

    with writing(firm):
        firm.mkdir(parents=True, exist_ok=True)
    imported = import_guidelines(file, firm)
    with writing(firm / GUIDELINES):
        write_whole(firm / GUIDELINES, imported.content)
    click.echo(f"Imported {counted(imported.count, 'paragraph')} into {firm / GUIDELINES}.")
    if imported.missing:
        click.echo("Not found, so that reports keep our summaries of them:")
        click.echo(indented(listing(imported.missing)))
    else:
        click.echo("Every paragraph that a report may quote was found.")
