"""reportgen init"""

from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.problems import quoted, refuse, suggest


def _examples() -> list[str]:
    return sorted(path.name for path in shipped.EXAMPLES.iterdir() if path.is_dir())


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--example",
    metavar="NAME",
    shell_complete=lambda _context, _option, start: [name for name in _examples() if name.startswith(start)],
    help=f"Copy a worked example instead of a blank: {', '.join(_examples())}.",
)
def init(folder: Path, example: str | None) -> None:
    """Start an engagement in DIR. No file is ever overwritten.

    \b
    Example:
      reportgen init demo --example loan
    """
    examples = _examples()
    if example is not None and example.lower() not in examples:
        raise refuse(Source("--example"), f"There is no example {quoted(example)}. {suggest(example, examples)}")
    origin = shipped.EXAMPLES / example.lower() if example else shipped.TEMPLATES / "engagement"
    paths = sorted(path.relative_to(origin) for path in origin.rglob("*") if path.is_file())
    files = {
        name: (origin / name).read_bytes()
        for name in paths
        if name.parts[0] not in ("output", "signoffs.json", "audit-pack.zip")
    }
    if example is None:
        from reportgen.engine.json_schema import schema_bytes

        files[Path("engagement.schema.json")] = schema_bytes()
    create_files(folder, files)
    click.echo(f"Started {folder} with:")
    for name in files:
        click.echo(f"  {name}")
    path = f'"{folder}"' if " " in str(folder) else folder
    click.echo(f"Next: reportgen build {path}" if example else f"Fill them in, then run: reportgen check {path}")
