"""A credit analysis as one sheet of the workpapers."""

from typing import Any

from reportgen.core.formatting import sentence_case
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import TOOLS, Assessment
from reportgen.credit.model import Estimate
from reportgen.credit.ratios import KEY_RATIOS, RATIOS, ratio
from reportgen.credit.scorecard import Scorecard
from reportgen.credit.service import Service
from reportgen.credit.statements import LINES
from reportgen.report.formulas import Book, Rows

WIDTHS = [44.0, *[18.0] * 6]


def _accounts(rows: Rows, analysis: CreditAnalysis) -> None:
    standing = analysis.standing
    if standing.year is None or standing.profile.statements is None:
        return
    columns = {standing.year.name: standing.year.lines} | (
        {"With the new debt": standing.lines} if analysis.debt else {}
    )
    rows.heading(f"Statements, in {standing.profile.statements.currency}", *columns)
    for name in (name for name in LINES if name in standing.lines):
        rows.add(LINES[name], *(lines.get(name) for lines in columns.values()))
    for key in KEY_RATIOS:
        rows.add(
            RATIOS[key].name, *(own.figure or own.reason for own in (ratio(key, lines) for lines in columns.values()))
        )


def _assessment(rows: Rows, found: Assessment) -> None:
    name = sentence_case(TOOLS[found.key])
    if isinstance(found, Scorecard):
        rows.heading(name, "Value", "Weight", "Score")
        for own in found.scored:
            rows.add(
                own.factor.name,
                (own.ratio.figure or own.ratio.reason) if own.ratio else None,
                own.factor.weight,
                own.score,
            )
        rows.add("Weighted average", None, found.weight, found.score)
        return
    if isinstance(found, Estimate):
        rows.heading(name, "Value", "Contribution")
        for term in found.contributions:
            rows.add(term.ratio.definition.name, term.ratio.figure or term.ratio.reason, term.amount)
        rows.add("Index", None, found.index)
    else:
        rows.heading(name)
    for label, figure in (("one year", found.one_year), ("five years", found.five_years)):
        if figure:
            rows.add(f"Probability of default within {label}", figure)
    rows.add("Score", found.score)


def _service(rows: Rows, service: Service) -> None:
    for case in service.cases:
        rows.heading(f"Service test, {case.key} case", "EBITDA", "Cash flow", "Interest", "Repaid", "Cover", "Cash")
        for own in case.years:
            rows.add(str(own.end.year), own.ebitda, own.cash_flow, own.interest, own.instalments, own.cover, own.cash)
        rows.add("Principal to refinance", case.to_refinance)
        rows.add("Debt / EBITDA at maturity", case.leverage)


def write_credit(book: Book, sheet: Any, analysis: CreditAnalysis, name: str) -> None:
    book.texts(sheet, 0, [f"{name}: credit analysis"], "title")
    book.texts(
        sheet, 1, ["Scores and ratings count notches below AAA. A change of rating does not reprice the loans here."]
    )
    rows, standing = Rows(book, sheet, 2), analysis.standing
    _accounts(rows, analysis)
    for found in standing.assessments:
        _assessment(rows, found)
    if standing.steps:
        rows.heading("Rating", "Notches below AAA", "As reported")
    for step in standing.steps:
        rows.add(step.name, step.rated.figure, str(step.rated))
    if capacity := analysis.capacity:
        rows.heading("Debt capacity", "Limit", "New debt allowed")
        for room in capacity.rooms:
            rows.add(RATIOS[room.limit.key].name, room.limit.value, room.amount)
        rows.add("Capacity", None, capacity.amount)
    if debt := analysis.debt:
        rows.heading("New debt", "Principal", "Counts as debt", "Rate")
        rows.add(", ".join(debt.ids), debt.principal, debt.counted, debt.rate)
        if debt.service:
            _service(rows, debt.service)
