"""reportgen explain"""

from pathlib import Path

import click


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("figure")
@click.option("--all", "everything", is_flag=True, help="Open every value of a long list, not only those that decide.")
def explain(folder: Path, figure: str, everything: bool) -> None:
    """Show how a figure of results.json arose, down to the input cells.

    It explains the last build, or the inputs as they stand if there is none.

    \b
    Example:
      reportgen explain demo transactions.L1.conclusion.point
    """
    from reportgen.engine.reading import read_inputs
    from reportgen.engine.results_json import json_bytes, results_tree
    from reportgen.engine.run import run
    from reportgen.inputs.engagement import FILE
    from reportgen.review.explain import drawn, explanation
    from reportgen.review.history import open_build
    from reportgen.review.manifest import file_digest
    from reportgen.review.snapshot import SNAPSHOT, Snapshot

    notes = []
    if any((place / SNAPSHOT).is_file() for place in (folder, folder / "output")):
        snapshot = Snapshot.of(open_build(folder))
        tree = results_tree(snapshot.results)
        if any(json_bytes(tree[part]) != json_bytes(snapshot.stored[part]) for part in ("entities", "transactions")):
            notes.append("This version of reportgen does not give the build's figures. These are its own.")
        inputs = snapshot.build.manifest.inputs
        if (folder / FILE).is_file() and any(
            file_digest(folder / name) not in (None, own) for name, own in inputs.items()
        ):
            notes.append("The inputs have changed since the last build. This explains that build.")
    else:
        tree = results_tree(run(read_inputs(folder)))
    click.echo("\n".join(drawn(explanation(tree, figure, everything))))
    for note in notes:
        click.secho(note, fg="yellow", err=True)
