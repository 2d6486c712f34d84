"""reportgen explain"""

from collections.abc import Iterator
from pathlib import Path

import click

from reportgen import api


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("figure")
@click.option("--all", "open_all", is_flag=True, help="Open every value of a long list, not only those that decide.")
def explain(folder: Path, figure: str, open_all: bool) -> None:
    """Show how a figure of results.json arose, down to the input cells.

    It explains the last build, or the inputs as they stand if there is none.

    \b
    Example:
      reportgen explain demo transactions.L1.conclusion.point
    """
    explanation = api.explain(folder, figure, open_all=open_all)
    click.echo("\n".join(tree_lines(explanation.workings)))
    if explanation.differs_from_build:
        note = "This version of reportgen does not give the build's figures. These are its own."
        click.secho(note, fg="yellow", err=True)
    if explanation.inputs_changed:
        click.secho("The inputs have changed since the last build. This explains that build.", fg="yellow", err=True)


def tree_lines(step: "api.Step", indent: str = "", branch: str = "") -> Iterator[str]:
    """Yield the lines that draw a step and those below it as a tree. `branch` joins it to the step above."""
    first, *rest = step.description.split("\n")
    yield indent + branch + first
    indent += {"├─ ": "│  ", "└─ ": "   "}.get(branch, "")
    yield from (f"{indent}{'│' if step.steps else ' '} {text}" for text in rest)
    for number, below in enumerate(step.steps, 1):
        yield from tree_lines(below, indent, "└─ " if number == len(step.steps) else "├─ ")
