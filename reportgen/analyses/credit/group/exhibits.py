"""Tables of a company's dealings with the group, and of the adjustments to its statements."""

from reportgen.analyses.credit.exhibits.accounts import scaled, statements_source
from reportgen.analyses.credit.facts import Scale, currency_of
from reportgen.analyses.credit.group.facts import adjustments_shown, restatements_shown
from reportgen.core.formatting import number, percent, rounded
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.statements import LINES
from reportgen.presentation.context import RenderContext
from reportgen.report import cells
from reportgen.report.document import Cell, Column, Table, Text


def group_dealings(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate the dealings with the group that the rated year's statements show, each with its share and its rows."""
    assert analysis.review
    dealings = analysis.review.dealings
    items = [item for item in dealings.items if not item.is_stated]
    scale = Scale.suiting((item.amount for item in items if item.amount), currency_of(analysis))
    rows = [
        [
            cells.text(item.name),
            scaled(item.amount, scale),
            Cell([Text(f"{percent(share.value, 1)} of {item.whole}")], share.value, (share,))
            if (share := item.share)
            else cells.BLANK,
            cells.text("; ".join(item.rows)),
        ]
        for item in items
    ]
    has_costs = any(item.line == "group_costs" and item.share for item in items)
    profit = "EBITDA" if "ebitda" in dealings.year.lines else "operating profit"
    return Table(
        title=context.company_title(analysis, f"controlled transactions and balances, {dealings.year.name}"),
        columns=[Column("Item"), *cells.numbers(scale.name), Column("Share"), Column("Shown in the statements as")],
        rows=rows,
        notes=[f"Operating costs are revenue less {profit}."] if has_costs else [],
        source=f"{statements_source(analysis)}; this analysis",
    )


def statement_adjustments(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate each adjustment in each year shown: the line as reported, the change, and the line as adjusted."""
    restatements, adjustments = restatements_shown(analysis), adjustments_shown(analysis)
    scale = Scale.suiting((each.change for each in restatements), currency_of(analysis))
    rows, any_follows = [], False
    for each in restatements:
        line, change = each.adjustment.line, each.change.value / scale.divisor
        follows = each.before is not each.year.lines[line]
        any_follows |= follows
        sign = "+" if rounded(change, scale.places) > 0 else ""
        rows.append(
            [
                cells.count(adjustments.index(each.adjustment) + 1),
                cells.text(f"{LINES[line]}{'*' if follows else ''}"),
                cells.text(f"{each.year.name}{'F' if each.year.forecast else ''}"),
                scaled(each.before, scale),
                Cell([Text(f"{sign}{number(change, scale.places)}")], each.change.value, (each.change,)),
                scaled(each.after, scale),
            ]
        )
    notes = ["F marks a forecast."] if any(each.year.forecast for each in restatements) else []
    notes += ["* The figure reported is after the adjustments above it."] if any_follows else []
    return Table(
        title=context.company_title(analysis, f"adjustments to the statements, in {scale.name}"),
        columns=[*cells.labels("No.", "Line", "Year"), *cells.numbers("Reported", "Adjustment", "Adjusted")],
        rows=rows,
        notes=[" ".join(notes)] if notes else [],
        source=f"{statements_source(analysis)}; this analysis",
    )


BUILDERS = (group_dealings, statement_adjustments)
