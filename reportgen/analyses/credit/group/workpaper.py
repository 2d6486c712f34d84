"""Dealings with the group, and adjustments to the statements, on a company's sheet of the workpapers."""

from reportgen.analyses.credit.group.facts import restatements_shown
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.statements import LINES
from reportgen.report.formulas import Rows


def write_group_accounts(rows: Rows, analysis: CreditAnalysis) -> None:
    """Write a company's dealings with the group, each adjustment, and the result without the adjustments."""
    if (review := analysis.review) is None:
        return
    if items := review.dealings.items:
        rows.heading(f"Dealings with the group, {review.dealings.year.name}", "Amount", "Percent", "Of")
        for item in items:
            rows.add(f"{item.name}{', as stated' if item.is_stated else ''}", item.amount, item.share, item.whole)
    if restatements := restatements_shown(analysis):
        rows.heading("Adjustments to the statements", "Before", "Adjustment", "After", "Reason")
        for each in restatements:
            label = f"{LINES[each.adjustment.line]}, {each.year.name}"
            rows.add(label, each.before, each.change, each.after, each.adjustment.reason)
    if restatements and (unadjusted := review.unadjusted):
        rows.heading("Without the adjustments", "Notches below AAA, or amount", "Rating")
        for step in unadjusted.rating.steps:
            rows.add(step.name, step.rated.figure, str(step.rated))
        if unadjusted.capacity:
            rows.add("Capacity", unadjusted.capacity.amount)
