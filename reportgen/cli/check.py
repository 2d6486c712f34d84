"""reportgen check"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen import api
from reportgen.cli.options import table_options
from reportgen.cli.terminal import show

if TYPE_CHECKING:
    from reportgen.inputs.entities.single_file import SingleFile

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".xml")


def _check_file(file: "SingleFile", in_full: bool) -> None:
    """Show how one file of statements is read, and refuse it for whatever a build would."""
    from datetime import date

    from reportgen.cli.tables import show_table_with_findings
    from reportgen.credit.plausibility import plausibility_findings
    from reportgen.engine.schema import table_kinds
    from reportgen.inputs.entities.financials import statements_of

    table = file.read(table_kinds())
    try:
        table.reading.findings += plausibility_findings(statements_of(table, date.max))
    finally:
        show_table_with_findings(table, in_full)
    click.echo("No problems.")


@click.command()
@click.argument("folder", metavar="DIR|FILE", type=click.Path(path_type=Path))
@click.option("--all", "in_full", is_flag=True, help="Shows every row and year of statements.")
@click.option("--mapping", multiple=True, metavar="NAME", help="For a trial balance, the mapping of its accounts.")
@click.option("--firm", metavar="DIR", type=click.Path(path_type=Path), help="The firm folder, for a FILE.")
@table_options
def check(
    folder: Path,
    in_full: bool,
    mapping: tuple[str, ...],
    firm: Path | None,
    fixed: dict[str, str],
    columns: dict[str, str],
    units: dict[str, str],
    sheet: str | None,
) -> None:
    """Show how each table is read, then every problem and finding. Writes nothing.

    A FILE is one company's statements or trial balance. Every option but --all is for a FILE.

    \b
    Examples:
      reportgen check demo
      reportgen check accounts.xlsx --set currency=EUR --unit amount=thousands
    """
    if not folder.is_dir() and folder.suffix.lower() in _TABLE_SUFFIXES:
        from reportgen.inputs.entities.single_file import SingleFile

        file = SingleFile(
            path=folder, sheet=sheet, columns=columns, units=units, fixed=fixed, mapping=mapping, firm=firm
        )
        _check_file(file, in_full)
        return
    if mapping or firm or fixed or columns or units or sheet:
        raise click.UsageError("Only --all applies to an engagement. Its tables' settings are in engagement.yaml.")
    from reportgen.cli.summary import conclusion_lines, finding_lines, open_item_lines
    from reportgen.cli.tables import show_table

    try:
        result = api.check(folder)
    except api.Error as error:
        for table in error.tables:
            show_table(table, in_full)
        raise
    for table in result.tables:
        show_table(table, in_full)
    show(conclusion_lines(result.summary))
    show(finding_lines(result.summary.findings))
    show(open_item_lines(result.summary.open_items or ()))
    click.echo("No problems.")
