"""reportgen check"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen import api
from reportgen.cli.options import table_options
from reportgen.cli.terminal import indented, show

if TYPE_CHECKING:
    from reportgen.credit.statements import Statements
    from reportgen.inputs.entities.single_file import SingleFile

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".xml")
_MAIN_LINES = {
    "revenue": ("revenue",),
    "EBITDA or operating profit": ("ebitda", "ebit"),
    "interest expense": ("interest",),
    "debt": ("debt",),
    "total assets": ("total_assets",),
    "equity": ("equity",),
}
"""What the rating tools need of a year, each with the lines that may give it."""


def _lines_lacking(statements: "Statements") -> str:
    """Return a sentence on the main lines that the last actual year lacks, or nothing if it has them all."""
    from reportgen.core.formatting import listing

    actual = [year for year in statements.years if not year.forecast]
    if not actual:
        return "Every year is a forecast, and a rating needs an actual one."
    lacking = [name for name, lines in _MAIN_LINES.items() if not any(line in actual[-1].lines for line in lines)]
    if not lacking:
        return ""
    return (
        f"For the year to {actual[-1].end}, a rating would lack {listing(lacking)}. In an engagement, list any other "
        "file that has them, or name their rows under the table's 'labels'."
    )


def _show_verdict(serious: int, lacking: str = "") -> None:
    """Print the last lines of a check that met no error. `serious` counts the serious findings that are open."""
    from reportgen.core.formatting import counted

    if lacking:
        click.echo(indented(lacking, 0))
    if serious:
        click.echo(f"No errors, but {counted(serious, 'serious finding')} to settle.")
    elif not lacking:
        click.echo("No problems.")


def _check_file(file: "SingleFile", in_full: bool) -> None:
    """Show how one file of statements is read, and refuse it for whatever a build would."""
    from datetime import date

    from reportgen.cli.tables import show_table_with_findings
    from reportgen.core.findings import Severity, with_subject
    from reportgen.credit.plausibility import plausibility_findings, year_findings
    from reportgen.engine.schema import table_kinds
    from reportgen.inputs.entities.financials import statements_of

    table, today = file.read(table_kinds()), date.today()
    try:
        statements = statements_of(table, today)
        latest = [year for year in statements.years if not year.forecast][-1:]
        findings = [
            *plausibility_findings(statements),
            *(finding for year in latest for finding in year_findings(year)),
        ]
        table.reading.findings += with_subject(file.path.name, findings)
    finally:
        show_table_with_findings(table, in_full, today)
    serious = sum(finding.severity is Severity.SERIOUS for finding in table.reading.findings)
    _show_verdict(serious, _lines_lacking(statements))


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
    Example:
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
    if folder.is_file() and folder.suffix.lower() in (".pdf", ".htm", ".html", ".xhtml", ".doc", ".docx"):
        raise click.UsageError(f"{folder.name} is a document. Copy its statements into a workbook or a CSV file.")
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
    open_findings = [finding for finding in result.summary.findings if not finding.acknowledged]
    _show_verdict(sum(finding.severity == "serious" for finding in open_findings))
