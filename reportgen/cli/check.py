"""reportgen check"""

from pathlib import Path

import click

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
    from reportgen.engine.documents.render import compose_documents
    from reportgen.engine.reading import read_inputs
    from reportgen.engine.run import run

    inputs = read_inputs(folder)
    spare = inputs.catalog.read_unused(inputs.problems)
    for table in [*inputs.catalog.tables, *spare]:
        show_table(table)
    results = run(inputs)
    open_items = compose_documents(results).open_items
    show(conclusion_lines(results))
    show(finding_lines([*results.findings, *(finding for table in spare for finding in table.reading.findings)]))
    show(open_item_lines(open_items))
    click.echo("No problems.")
