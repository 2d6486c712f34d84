"""A credit analysis as one sheet of the workpapers."""

from typing import Any

from reportgen.analyses.credit.group.workpaper import write_group_accounts
from reportgen.analyses.credit.shadow.workpaper import write_shadow
from reportgen.core.formatting import sentence_case
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import TOOLS, Assessment
from reportgen.credit.model import Estimate
from reportgen.credit.ratios import KEY_RATIOS, RATIOS, ratio
from reportgen.credit.scorecard import Scorecard
from reportgen.credit.service import Service
from reportgen.credit.shadow.rating import ShadowRating
from reportgen.credit.statements import LINES
from reportgen.report.formulas import Book, Rows


def _write_accounts(rows: Rows, analysis: CreditAnalysis) -> None:
    """Write the rated year's statements and key ratios, beside the same with any new debt."""
    entity_rating = analysis.entity_rating
    if entity_rating.year is None or entity_rating.profile.statements is None:
        return
    columns = {entity_rating.year.name: entity_rating.year.lines}
    if analysis.debt:
        columns["With the new debt"] = entity_rating.lines
    rows.heading(f"Statements, in {entity_rating.profile.statements.currency}", *columns)
    for name in (name for name in LINES if name in entity_rating.lines):
        rows.add(LINES[name], *(lines.get(name) for lines in columns.values()))
    for key in KEY_RATIOS:
        ratios = [ratio(key, lines) for lines in columns.values()]
        rows.add(RATIOS[key].name, *(measured.figure or measured.reason for measured in ratios))


def _write_assessment(rows: Rows, assessment: Assessment) -> None:
    """Write one tool's workings: a scorecard's factors, or a model's contributions and default probabilities."""
    name = sentence_case(TOOLS[assessment.key])
    if isinstance(assessment, ShadowRating):
        write_shadow(rows, assessment)
        return
    if isinstance(assessment, Scorecard):
        rows.heading(name, "Value", "Weight", "Score")
        for scored in assessment.scored:
            rows.add(
                scored.factor.name,
                (scored.ratio.figure or scored.ratio.reason) if scored.ratio else None,
                scored.factor.weight,
                scored.score,
            )
        rows.add("Weighted average", None, assessment.weight, assessment.average)
        if calibrated := assessment.calibrated:
            rows.add(calibrated.ratios_score.label, None, None, calibrated.ratios_score)
            rows.add(calibrated.financial_score.label, None, calibrated.weight, calibrated.financial_score)
            rows.add("Calibration", None, None, calibrated.adjustment)
            rows.add("Calibrated score", None, None, assessment.score)
        return
    if isinstance(assessment, Estimate):
        rows.heading(name, "Value", "Contribution")
        for term in assessment.contributions:
            rows.add(term.ratio.definition.name, term.ratio.figure or term.ratio.reason, term.amount)
        rows.add("Index", None, assessment.index)
    else:
        rows.heading(name)
    for label, figure in (("one year", assessment.one_year), ("five years", assessment.five_years)):
        if figure:
            rows.add(f"Probability of default within {label}", figure)
    rows.add("Score", assessment.score)


def _write_service(rows: Rows, service: Service) -> None:
    """Write each case of the debt service test, a row for each year."""
    for case in service.cases:
        rows.heading(f"Service test, {case.key} case", "EBITDA", "Cash flow", "Interest", "Repaid", "Cover", "Cash")
        for year in case.years:
            rows.add(
                str(year.end.year), year.ebitda, year.cash_flow, year.interest, year.instalments, year.cover, year.cash
            )
        rows.add("Principal to refinance", case.to_refinance)
        rows.add("Debt / EBITDA at maturity", case.leverage)
        rows.add("The same, with the cash paid out", case.leverage_if_paid_out)


def write_credit(book: Book, sheet: Any, analysis: CreditAnalysis, name: str) -> None:
    """Write the sheet of the company called `name`: its statements, tools, rating steps, capacity and new debt."""
    book.texts(sheet, 0, [f"{name}: credit analysis"], "title")
    book.texts(
        sheet, 1, ["Scores and ratings count notches below AAA. A change of rating does not reprice the loans here."]
    )
    rows = Rows(book, sheet, 2)
    entity_rating = analysis.entity_rating
    _write_accounts(rows, analysis)
    write_group_accounts(rows, analysis)
    for assessment in entity_rating.assessments:
        _write_assessment(rows, assessment)
    if entity_rating.steps:
        rows.heading("Rating", "Notches below AAA", "As reported")
    for step in entity_rating.steps:
        rows.add(step.name, step.rated.figure, str(step.rated))
    if capacity := analysis.capacity:
        rows.heading("Debt capacity", "Limit", "New debt allowed")
        for room in capacity.rooms:
            rows.add(RATIOS[room.limit.key].name, room.limit.value, room.amount)
        rows.add("Capacity", None, capacity.amount)
    if debt := analysis.debt:
        rows.heading("New debt", "Principal", "Counts as debt", "Rate")
        rows.add(", ".join(debt.ids), debt.principal, debt.counted, debt.rate)
        if debt.other_debt:
            rows.add("Other debt, and its percentage of all debt", debt.other_debt.amount, debt.other_debt.share)
        if debt.service:
            _write_service(rows, debt.service)
