"""reportgen template and guidelines: filling the firm folder."""

from pathlib import Path

import click

from reportgen.cli.files import create_files, writing
from reportgen.cli.terminal import indented
from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing
from reportgen.core.problems import quoted, refuse, suggest


@click.command()
@click.argument("name", required=False)
@click.option("--firm", metavar="DIR", type=click.Path(path_type=Path), help="The firm folder to copy it into.")
def template(name: str | None, firm: Path | None) -> None:
    """Copy a built-in template into a firm folder, for editing. Without NAME, list them.

    \b
    Example:
      reportgen template shell.docx --firm ../firm
    """
    from reportgen.report.house import overridable_templates

    grids = sorted(f"scorecards/{path.name}" for path in (shipped.RULES / "scorecards").iterdir())
    names = ["firm.yaml", "shell.docx", *overridable_templates(), *grids]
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
        content = ((shipped.RULES if matches[0] in grids else shipped.TEMPLATES) / matches[0]).read_bytes()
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
