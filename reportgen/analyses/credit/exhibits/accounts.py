"""Tables of a company's statements and ratios, before and after new debt."""

from collections.abc import Mapping, Sequence

from reportgen.analyses.credit.facts import Scale, currency_of, years_shown
from reportgen.core.figures import Figure
from reportgen.core.formatting import cited, counted, listing, number
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import KEY_RATIOS, RATIOS, Ratio, ratio
from reportgen.credit.statements import LINES, Year
from reportgen.presentation.context import RenderContext
from reportgen.report import cells
from reportgen.report.document import Cell, Column, Table, Text

_STATEMENT_LINES = (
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
_PRO_FORMA_LINES = ("ebitda", "interest", "debt", "equity")


def statements_source(analysis: CreditAnalysis) -> str:
    """Return the citation of a company's financial statements, or '' if it has none."""
    statements = analysis.entity_rating.profile.statements
    return cited(statements.name, statements.provider) if statements else ""


def scaled(figure: Figure | None, scale: Scale) -> Cell:
    """Return a cell that shows an amount of money in the scale's unit, such as millions, or a dash for None."""
    return (
        Cell([Text(number(figure.value / scale.divisor, scale.places))], figure.value, (figure,))
        if figure
        else cells.BLANK
    )


def ratio_cell(result: Ratio) -> Cell:
    """Return a cell that shows a ratio in its own unit: 'n.m.' if it is not meaningful, or a dash if not known."""
    if result.figure:
        return Cell([Text(result.definition.shown(result.figure.value))], result.figure.value, (result.figure,))
    return cells.text("n.m.") if result.known else cells.BLANK


def not_meaningful_notes(ratios: Sequence[Ratio]) -> list[str]:
    """Return the note that says why some of these ratios are not meaningful, or no note if all are."""
    reasons = dict.fromkeys(result.reason for result in ratios if result.extreme)
    return [f"n.m.: not meaningful, with {listing(reasons, 'or')}."] if reasons else []


def _accounts_table(
    title: str, analysis: CreditAnalysis, columns: Mapping[str, Lines], names: Sequence[str], note: str
) -> Table:
    """Tabulate the lines in `names`, in a unit of money that suits them, and then the key ratios.

    `columns` maps each heading to its statement lines. A row that no column has is left out.
    """
    line_sets = list(columns.values())
    scale = Scale.suiting(
        (lines[name] for lines in line_sets for name in names if name in lines), currency_of(analysis)
    )
    limited = [room.limit.key for room in analysis.capacity.rooms] if analysis.capacity else []
    ratios = {key: [ratio(key, lines) for lines in line_sets] for key in RATIOS if key in (*KEY_RATIOS, *limited)}
    ratios = {key: results for key, results in ratios.items() if any(result.known for result in results)}
    rows = [
        [cells.text(LINES[name]), *(scaled(lines.get(name), scale) for lines in line_sets)]
        for name in names
        if any(name in lines for lines in line_sets)
    ]
    rows += [[cells.text(RATIOS[key].name), *map(ratio_cell, results)] for key, results in ratios.items()]
    ffo = "FFO is EBITDA less interest and tax. " if "ffo_to_debt" in ratios else ""
    capital = "Capital is debt plus equity. " if "debt_to_capital" in ratios else ""
    shown_ratios = [result for results in ratios.values() for result in results]
    notes = [f"{ffo}{capital}{note}".strip(), *not_meaningful_notes(shown_ratios)]
    return Table(
        title=title,
        columns=[*cells.labels(scale.name), *cells.numbers(*columns)],
        rows=rows,
        notes=list(filter(None, notes)),
        source=f"{statements_source(analysis)}; this analysis",
    )


def _is_adjusted(analysis: CreditAnalysis, year: Year) -> bool:
    """Return whether the engagement adjusts a year of the company's statements."""
    return bool(analysis.review and analysis.review.accounts.restatements_in(year))


def statements(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate a company's main statement lines and ratios by year, with forecasts marked."""
    years = years_shown(analysis)
    columns = {f"{year.name}F" if year.forecast else year.name: year.lines for year in years}
    note = "F marks a forecast." if any(year.forecast for year in years) else ""
    if adjusted := [year.name for year in years if _is_adjusted(analysis, year)]:
        note += f" The figures for {listing(adjusted)} are after adjustments."
    title = context.company_title(analysis, "financial statements and ratios")
    return _accounts_table(title, analysis, columns, names=_STATEMENT_LINES, note=note.strip())


def pro_forma(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate a company's earnings, interest, debt, equity and ratios before and after the new debt."""
    debt = analysis.debt
    year = analysis.entity_rating.year
    assert debt and year
    basis = "adjusted" if _is_adjusted(analysis, year) else "forecast" if year.forecast else "reported"
    columns = {f"{year.name} as {basis}": year.lines}
    if debt.earlier:
        columns["With earlier loans"] = debt.before.lines
    if debt.counted is debt.principal:
        columns["With the new debt"] = debt.in_full
    else:
        columns |= {"With all as debt": debt.in_full, "Within the capacity": analysis.entity_rating.lines}
    title = context.company_title(analysis, "before and after the new debt")
    return _accounts_table(title, analysis, columns, names=_PRO_FORMA_LINES, note="")


def credit_summary(context: RenderContext) -> Table:
    """Tabulate each analysed company's stand-alone rating, its group support and its final rating."""
    entities = context.results.entities
    rows = []
    for analysis in context.results.credit:
        entity_rating = analysis.entity_rating
        support = entity_rating.profile.support
        standalone = entity_rating.step("standalone")
        status = "In the rating" if entity_rating.profile.rating else None
        if support and support.notches:
            status = f"{counted(round(support.notches.value), 'notch', 'notches')}, as stated".capitalize()
        elif support:
            status = "The group’s rating" if support.group_rating else str(support.status).capitalize()
        rows.append(
            [
                cells.text(entities[analysis.key].name),
                cells.rating(standalone.rated.rating if standalone else None),
                cells.text(status),
                cells.rating(entity_rating.rating),
            ]
        )
    columns = [Column("Company"), *cells.labels("Stand-alone rating", "Group support", "Rating")]
    return Table(title="Summary of ratings", columns=columns, rows=rows, source="this analysis")


BUILDERS = (statements, pro_forma, credit_summary)
