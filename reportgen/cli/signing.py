"""reportgen sign, verify and pack: approving a build, and handing it on."""

from datetime import date, datetime
from pathlib import Path

import click

from reportgen.cli.files import create_files
from reportgen.core.formatting import clean, folded

_out_option = click.option("--out", type=click.Path(path_type=Path), help="The output folder, if not DIR/output.")


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--role", required=True, type=click.Choice(["preparer", "reviewer", "partner"], case_sensitive=False))
@click.option("--name", required=True, help="The signer's name, as the report is to show it.")
@click.option("--date", "day", type=click.DateTime(["%Y-%m-%d"]), help="The date of signing. Default: today.")
@click.option("--key", type=click.Path(path_type=Path), help="An SSH key that the firm's list of signers has.")
@_out_option
def sign(folder: Path, role: str, name: str, day: datetime | None, key: Path | None, out: Path | None) -> None:
    """Record a sign-off on the current build. A partner's, after a reviewer's, removes DRAFT.

    \b
    Example:
      reportgen sign demo --role reviewer --name "Your Name"
    """
    from reportgen.review.signing import sign as record_signoff
    from reportgen.review.signoffs import Role

    if not folded(name):
        raise click.BadParameter("Give the signer's name.", param_hint="--name")
    out = out or folder / "output"
    record, doubt = record_signoff(folder, out, Role(role), clean(name), day.date() if day else date.today(), key)
    click.echo(f"Signed by {record.name} as {record.role} on {record.date}{', with a key' if key else ''}.")
    if doubt:
        click.secho(f"That date {doubt}. If it is a slip, sign again with the right one.", fg="yellow")
    if record.role is Role.PARTNER:
        click.echo(f"The report in {out} is no longer a draft.")


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@_out_option
def verify(folder: Path, out: Path | None) -> None:
    """Check that the inputs, the outputs and the sign-offs still agree. The exit status is 1 if not.

    \b
    Example:
      reportgen verify demo
    """
    from reportgen.review.verify import verify as verify_build

    verification = verify_build(folder, out or folder / "output")
    for record, void_reason in verification.records:
        if void_reason:
            state = f"void, as {void_reason}"
        else:
            state = "holds, by key" if record.signature else "holds, without a key"
        click.echo(f"{record.date}, {record.role} {record.name}: {state}")
    for fault in verification.faults:
        click.secho(fault, fg="red")
    if verification.upgraded:
        click.echo("reportgen has changed since this build, so a new build would need signing afresh.")
    if verification.faults:
        click.get_current_context().exit(1)
    status = "signed" if verification.build.manifest.signed else "a draft"
    click.secho(f"Inputs, outputs and sign-offs agree. The report is {status}.", fg="green")


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("target", metavar="[ZIP]", required=False, type=click.Path(path_type=Path))
@_out_option
def pack(folder: Path, target: Path | None, out: Path | None) -> None:
    """Zip the report, workpapers, inputs and manifest for an audit, without what is for the firm alone.

    ZIP is by default DIR/audit-pack.zip. It is never overwritten.

    \b
    Example:
      reportgen pack demo
    """
    from reportgen.review.pack import audit_pack

    target = target or folder / "audit-pack.zip"
    out = out or folder / "output"
    content, signed = audit_pack(folder, out)
    create_files(target.parent, {Path(target.name): content})
    click.echo(f"Wrote {target}" + ("" if signed else ". Its report is a DRAFT."))
    click.echo("The inputs are in it whole, with any comments and unused sheets: look through it before it goes.")
    if (out / "reports").is_dir():
        click.secho(
            "It covers the whole engagement. For one authority, send its folder under output/reports.", fg="yellow"
        )
