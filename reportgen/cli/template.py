"""reportgen template"""

from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.core import shipped
from reportgen.core.figures import Source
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
    from reportgen.report.house import overridable

    grids = sorted(f"scorecards/{path.name}" for path in (shipped.RULES / "scorecards").iterdir())
    names = ["firm.yaml", "shell.docx", *overridable(), *grids]
    if name is None:
        click.echo("\n".join(names))
        return
    wanted = name.replace("\\", "/").lower()
    matches = [own for own in names if wanted == own or f"/{own.partition('.')[0]}".endswith(f"/{wanted}")]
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
