"""reportgen pack"""

from pathlib import Path

import click

from reportgen.cli.files import create_files, out_option


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("target", metavar="[ZIP]", required=False, type=click.Path(path_type=Path))
@out_option
def pack(folder: Path, target: Path | None, out: Path | None) -> None:
    """Zip the report, workpapers, inputs and manifest for an audit, without what is for the firm alone.

    ZIP is by default DIR/audit-pack.zip. It is never overwritten.

    \b
    Example:
      reportgen pack demo
    """
    from reportgen.review.pack import audit_pack

    target = target or folder / "audit-pack.zip"
    content, signed = audit_pack(folder, out or folder / "output")
    create_files(target.parent, {Path(target.name): content})
    click.echo(f"Wrote {target}" + ("" if signed else ". Its report is a DRAFT."))
    click.echo("The inputs are in it whole, with any comments and unused sheets: look through it before it goes.")
    if ((out or folder / "output") / "reports").is_dir():
        click.secho(
            "It covers the whole engagement. For one authority, send its folder under output/reports.", fg="yellow"
        )
