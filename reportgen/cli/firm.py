"""reportgen template and guidelines: filling the firm folder."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli.files import create_files, writing
from reportgen.cli.options import pairs_option
from reportgen.cli.terminal import indented
from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing
from reportgen.core.problems import quoted, refuse, suggest

if TYPE_CHECKING:
    from reportgen.inputs.entities.single_file import SingleFile


def _write_draft(name: str, file: "SingleFile", firm: Path) -> None:
    """Write a draft mapping for a trial balance into the firm folder, and say how to go on."""
    name = name.removesuffix(".csv")
    if not re.fullmatch(r"\w[\w -]{0,79}", name):
        raise refuse(Source("NAME"), f"{quoted(name)} cannot name a mapping. Use letters, digits and hyphens.")
    draft, path = file.draft_mapping(), Path("mappings", f"{name}.csv")
    create_files(firm, {path: draft.content})
    click.echo(f"Wrote {firm / path}, with {counted(draft.accounts, 'account')}.")
    if draft.unclassed:
        click.echo(f"Nothing suggests a class for {counted(draft.unclassed, 'account')}: fill in those first.")
    click.echo("The classes are guesses from the accounts' names. Check each, and put yes under 'reviewed'.")
    click.echo(f"Then give the trial balance's table 'mapping: {name}'.")


@click.command()
@click.argument("name", required=False)
@click.option("--firm", metavar="DIR", type=click.Path(path_type=Path), help="The firm folder to copy it into.")
@click.option(
    "--from",
    "trial_balance",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="A trial balance, to draft the mapping NAME for.",
)
@click.option("--sheet", help="The trial balance's sheet.")
@pairs_option("--column", "columns", "OURS=THEIRS", "A heading in the trial balance.")
def template(
    name: str | None, firm: Path | None, trial_balance: Path | None, sheet: str | None, columns: dict[str, str]
) -> None:
    """Copy a built-in template into a firm folder, for editing. Without NAME, list them.

    \b
    Example:
      reportgen template shell.docx --firm ../firm
      reportgen template group-chart --from trial-balance.xlsx --firm ../firm
    """
    from reportgen.report.house import overridable_templates

    if trial_balance:
        from reportgen.inputs.entities.single_file import SingleFile

        if name is None or firm is None:
            raise click.UsageError("Give the mapping a NAME, and say where to put it with --firm DIR.")
        _write_draft(name, SingleFile(path=trial_balance, sheet=sheet, columns=columns), firm)
        return
    if sheet or columns:
        raise click.UsageError("--sheet and --column describe a trial balance. Name it with --from FILE.")
    rules = [
        f"{top}/{path.name}" for top in ("scorecards", "mappings") for path in sorted((shipped.RULES / top).iterdir())
    ]
    names = ["firm.yaml", "shell.docx", *overridable_templates(), *rules]
    if name is None:
        click.echo("\n".join(names))
        return
    wanted = name.replace("\\", "/").lower()
    matches = [path for path in names if wanted == path or f"/{path.partition('.')[0]}".endswith(f"/{wanted}")]
    if len(matches) != 1:
        raise refuse(Source("NAME"), f"{quoted(name)} does not name one template. {suggest(name, matches or names)}")
    if firm is None:
        raise click.UsageError("Say where to put it, with --firm DIR.")
    if matches[0] == "shell.docx":
        from reportgen.report.style import Style
        from reportgen.report.word.shell import built_in_shell

        content = built_in_shell(Style())
    else:
        content = ((shipped.RULES if matches[0] in rules else shipped.TEMPLATES) / matches[0]).read_bytes()
    create_files(firm, {Path(matches[0]): content})
    click.echo(f"Wrote {firm / matches[0]}. It applies to every engagement whose 'firm:' names that folder.")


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
