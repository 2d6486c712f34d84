"""Results as the terminal shows them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from reportgen.cli.terminal import Line
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import counted, listing, percent, sentence_case, some
from reportgen.pricing.transaction import Transaction
from reportgen.report.document import Todo
from reportgen.results import Results
from reportgen.review.build import Built
from reportgen.review.snapshot import SNAPSHOT

_COLOURS = {Severity.SERIOUS: "red", Severity.WARNING: "yellow", Severity.NOTE: None}


def _conclusion(priced: Transaction) -> Line:
    conclusion, told = priced.conclusion, priced.overview
    low, high, point = (percent(f.value, told.places) for f in (conclusion.low, conclusion.high, conclusion.point))
    ends = f"{low} to {high}" if conclusion.has_floor else f"up to {high}"
    line = f"{priced.id}: arm's length range {ends}{f' over {told.over}' * bool(told.over)}, point {point}"
    if told.tested:
        line += (
            f"; {percent(told.tested.value, told.places)} is {'within' if conclusion.within_range else 'OUTSIDE'} it"
        )
    return Line(line, "red" if conclusion.within_range is False else None)


def conclusion_lines(results: Results, brief: bool = False) -> Iterator[Line]:
    yield from map(Line, results.headlines)
    if brief:
        verdicts = Counter(own.conclusion.within_range for own in results.transactions)
        words = {True: "within range", False: "OUTSIDE", None: "not tested"}
        counts = listing(f"{verdicts[key]:,} {own}" for key, own in words.items() if verdicts[key])
        yield Line(f"{len(results.transactions):,} transactions: {counts}.", "red" if verdicts[False] else None)
    else:
        yield from map(_conclusion, results.transactions)


def finding_lines(findings: Sequence[Finding]) -> Iterator[Line]:
    for finding in findings:
        heading = f"{finding.severity}: {finding.subject} [{finding.code}]"
        yield Line(heading, None if finding.acknowledged else _COLOURS[finding.severity])
        answer = f"Acknowledged: {finding.acknowledged}" if finding.acknowledged else finding.mend
        yield Line(f"{finding.message} {answer}", depth=4)


def _grouped_lines(findings: Sequence[Finding]) -> Iterator[Line]:
    subjects: dict[tuple[Severity, str], list[str]] = {}
    for own in findings:
        subjects.setdefault((own.severity, own.code), []).append(own.subject)
    for (severity, code), names in subjects.items():
        yield Line(f"{severity}: {some(dict.fromkeys(names))} [{code}]", _COLOURS[severity])


def open_item_lines(items: Sequence[Todo]) -> Iterator[Line]:
    return (Line(f"to complete: {item.what}" + f" (add {item.mend})" * bool(item.mend)) for item in items)


def result_lines(build: Built) -> Iterator[Line]:
    """What holds for as long as the build does."""
    results = build.prepared.results
    yield from conclusion_lines(results, results.is_large)
    findings = [finding for finding in results.findings if not finding.acknowledged]
    weighty = [finding for finding in findings if finding.severity is not Severity.NOTE]
    yield from (_grouped_lines if results.is_large else finding_lines)(weighty)
    if notes := len(findings) - len(weighty):
        yield Line(f"{sentence_case(counted(notes, 'note'))} for the reviewer: see 'reportgen check'.")
    if missing := len(build.prepared.open_items):
        yield Line(f"The report lacks {counted(missing, 'fact')}, marked [To complete]: see 'reportgen check'.")
    if build.voided:
        yield Line(f"The last sign-off is void, and the report is a draft: {listing(build.voided)}.", "yellow")


def file_lines(build: Built, out: Path) -> Iterator[Line]:
    for name, kept in build.published.kept.items():
        yield Line(f"{name} had been edited by hand. That version is kept as {out / kept}", "yellow")
    if stale := [name for name in build.published.removed if "/" not in name]:
        yield Line(f"Out of date, and moved to {out / 'history'}: {listing(stale)}.", "yellow")
    yield from (Line(f"Wrote {out / name}") for name in build.files if "/" not in name and name != SNAPSHOT)
    if parts := {name.split("/")[1] for name in build.files if name.startswith("reports/")}:
        yield Line(f"Wrote {counted(len(parts), 'separate report')} in {out / 'reports'}")
