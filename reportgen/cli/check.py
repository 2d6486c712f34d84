"""reportgen check"""

from pathlib import Path

import click

from reportgen import api
from reportgen.cli.terminal import show


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def check(folder: Path) -> None:
    """Show how each table is read, then every problem and finding. Writes nothing.

    \b
    Example:
      reportgen check demo
    """
    from reportgen.cli.summary import conclusion_lines, finding_lines, open_item_lines
    from reportgen.cli.tables import show_table

    try:
        result = api.check(folder)
    except api.Error as error:
        for table in error.tables:
            show_table(table)
        raise
    for table in result.tables:
        show_table(table)
    show(conclusion_lines(result.summary))
    show(finding_lines(result.summary.findings))
    show(open_item_lines(result.summary.open_items or ()))
    click.echo("No problems.")
