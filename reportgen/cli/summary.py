"""Results as the terminal shows them."""

from collections.abc import Sequence
from pathlib import Path

import click

from reportgen.cli.terminal import indented
from reportgen.credit.standing import TOOLS
from reportgen.engagement.outcome import Results
from reportgen.findings import Finding, Severity
from reportgen.report.credit_facts import amount
from reportgen.report.document import Todo
from reportgen.review.build import Built
from reportgen.review.snapshot import SNAPSHOT
from reportgen.wording import counted, in_text, listing, percent, sentence_case

_COLOURS = {Severity.SERIOUS: "red", Severity.WARNING: "yellow", Severity.NOTE: None}


def show_conclusions(results: Results) -> None:
    for analysis in results.credit:
        steps = ", ".join(f"{in_text(own.name)} {own.rated}" for own in analysis.standing.steps) or "not rated"
        line = f"{analysis.key}{f' with {listing(analysis.debt.ids)}' if analysis.debt else ''}: {steps}"
        line += "".join(
            f"; {TOOLS[key]} {own.rated}"
            for key in analysis.standing.gaps
            if (own := analysis.standing.assessment(key))
        )
        if analysis.capacity and analysis.capacity.amount:
            line += f"; capacity for {amount(analysis.capacity.amount, analysis)} of new debt"
        click.echo(line)
    for priced in results.transactions:
        conclusion, told = priced.conclusion, priced.overview
        low, high, point = (percent(f.value, told.places) for f in (conclusion.low, conclusion.high, conclusion.point))
        ends = f"{low} to {high}" if conclusion.has_floor else f"up to {high}"
        line = f"{priced.id}: arm's length range {ends}{f' over {told.over}' * bool(told.over)}, point {point}"
        if told.tested:
            verdict = "within" if conclusion.within_range else click.style("OUTSIDE", fg="red", bold=True)
            line += f"; {percent(told.tested.value, told.places)} is {verdict} it"
        click.echo(line)


def show_findings(findings: Sequence[Finding]) -> None:
    for finding in findings:
        heading = f"{finding.severity}: {finding.subject} [{finding.code}]"
        click.secho(heading, fg=None if finding.acknowledged else _COLOURS[finding.severity])
        answer = f"Acknowledged: {finding.acknowledged}" if finding.acknowledged else finding.mend
        click.echo(indented(f"{finding.message} {answer}"))


def show_open_items(items: Sequence[Todo]) -> None:
    for item in items:
        click.echo(f"to complete: {item.what}" + f" (add {item.mend})" * bool(item.mend))


def show_build(build: Built, out: Path) -> None:
    show_conclusions(build.prepared.results)
    findings = [finding for finding in build.prepared.results.findings if not finding.acknowledged]
    show_findings([finding for finding in findings if finding.severity is not Severity.NOTE])
    if notes := sum(finding.severity is Severity.NOTE for finding in findings):
        click.echo(f"{sentence_case(counted(notes, 'note'))} for the reviewer: see 'reportgen check'.")
    if missing := len(build.prepared.open_items):
        click.echo(f"The report lacks {counted(missing, 'fact')}, marked [To complete]: see 'reportgen check'.")
    for name, kept in build.published.kept.items():
        click.secho(f"{name} had been edited by hand. That version is kept as {out / kept}", fg="yellow")
    if stale := [name for name in build.published.removed if "/" not in name]:
        click.secho(f"Out of date, and moved to {out / 'history'}: {listing(stale)}.", fg="yellow")
    if build.voided:
        click.secho(f"The last sign-off is void, and the report is a draft: {listing(build.voided)}.", fg="yellow")
    for name in build.files:
        if "/" not in name and name != SNAPSHOT:
            click.echo(f"Wrote {out / name}")
