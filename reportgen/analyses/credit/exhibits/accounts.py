"""Tables of a company's statements and ratios, before and after new debt."""

from collections.abc import Mapping, Sequence

from reportgen.analyses.credit.facts import Scale, currency_of, years_shown
from reportgen.core.figures import Figure
from reportgen.core.formatting import cited, listing, number
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import KEY_RATIOS, RATIOS, Ratio, ratio
from reportgen.credit.statements import LINES
from reportgen.presentation.context import RenderContext
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table, Text

_SHOWN = (
    "revenue",
    "ebitda",
    "ebit",
    "interest",
    "tax",
    "net_income",
    "capex",
    "working_capital_change",
    "cash",
    "total_assets",
    "debt",
    "equity",
)
_MOVED = ("ebitda", "interest", "debt", "equity")


def statements_source(analysis: CreditAnalysis) -> str:
    statements = analysis.standing.profile.statements
    return cited(statements.name, statements.provider) if statements else ""


def scaled(figure: Figure | None, scale: Scale) -> Cell:
    return (
        Cell([Text(number(figure.value / scale.divisor, scale.places))], figure.value, (figure,)) if figure else c.BLANK
    )


def ratio_cell(own: Ratio) -> Cell:
    if own.figure:
        return Cell([Text(own.definition.shown(own.figure.value))], own.figure.value, (own.figure,))
    return c.text("n.m.") if own.known else c.BLANK


def unmeaning(ratios: Sequence[Ratio]) -> list[str]:
    reasons = dict.fromkeys(own.reason for own in ratios if own.extreme)
    return [f"n.m.: not meaningful, with {listing(reasons, 'or')}."] * bool(reasons)


def _table(
    title: str, analysis: CreditAnalysis, columns: Mapping[str, Lines], names: Sequence[str], note: str
) -> Table:
    """Amounts, then ratios. A row that no column has is left out."""
    every = list(columns.values())
    scale = Scale.suiting((lines[name] for lines in every for name in names if name in lines), currency_of(analysis))
    limited = [room.limit.key for room in analysis.capacity.rooms] if analysis.capacity else []
    ratios = {key: [ratio(key, lines) for lines in every] for key in RATIOS if key in (*KEY_RATIOS, *limited)}
    ratios = {key: own for key, own in ratios.items() if any(one.known for one in own)}
    rows = [
        [c.text(LINES[name]), *(scaled(lines.get(name), scale) for lines in every)]
        for name in names
        if any(name in lines for lines in every)
    ]
    rows += [[c.text(RATIOS[key].name), *map(ratio_cell, own)] for key, own in ratios.items()]
    ffo = "FFO is EBITDA less interest and tax. " * ("ffo_to_debt" in ratios)
    capital = "Capital is debt plus equity. " * ("debt_to_capital" in ratios)
    notes = [f"{ffo}{capital}{note}".strip(), *unmeaning([one for own in ratios.values() for one in own])]
    return Table(
        title=title,
        columns=[*c.labels(scale.name), *c.numbers(*columns)],
        rows=rows,
        notes=list(filter(None, notes)),
        source=f"{statements_source(analysis)}; this analysis",
    )


def statements(context: RenderContext, analysis: CreditAnalysis) -> Table:
    years = years_shown(analysis)
    columns = {own.name + "F" * own.forecast: own.lines for own in years}
    note = "F marks a forecast." * any(own.forecast for own in years)
    return _table(context.company_title(analysis, "financial statements and ratios"), analysis, columns, _SHOWN, note)


def pro_forma(context: RenderContext, analysis: CreditAnalysis) -> Table:
    debt, year = analysis.debt, analysis.standing.year
    assert debt and year
    columns = {f"{year.name} as {'forecast' if year.forecast else 'reported'}": year.lines}
    if debt.earlier:
        columns["With earlier loans"] = debt.before.lines
    if debt.counted is debt.principal:
        columns["With the new debt"] = debt.in_full
    else:
        columns |= {"With all as debt": debt.in_full, "Within the capacity": analysis.standing.lines}
    return _table(context.company_title(analysis, "before and after the new debt"), analysis, columns, _MOVED, "")


def credit_summary(context: RenderContext) -> Table:
    analyses, entities = context.results.credit, context.results.entities
    rows = []
    for analysis in analyses:
        standing, support = analysis.standing, analysis.standing.profile.support
        alone = standing.step("standalone")
        status = "In the rating" if standing.profile.rating else None
        status = (
            ("The group’s rating" if support.group_rating else str(support.status).capitalize()) if support else status
        )
        rows.append(
            [
                c.text(entities[analysis.key].name),
                c.rating(alone.rated.rating if alone else None),
                c.text(status),
                c.rating(standing.rating),
            ]
        )
    columns = [Column("Company"), *c.labels("Stand-alone rating", "Group support", "Rating")]
    return Table(title="Summary of ratings", columns=columns, rows=rows, source="this analysis")


BUILDERS = (statements, pro_forma, credit_summary)
