"""Tables of rates that are built up from parts: swaps, spreads and premiums."""

from reportgen.core.figures import Figure
from reportgen.core.formatting import cited, trimmed
from reportgen.finance.swaps import Discounting
from reportgen.presentation.adjustment_facts import discountings, swap_source
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.adjustments import curve_source
from reportgen.presentation.exhibits.provisions import sample_table
from reportgen.presentation.phrases import rate_word
from reportgen.pricing.adjustments.adjustment import Adjusted
from reportgen.pricing.adjustments.regression import PricedPremium
from reportgen.pricing.approaches import CurveApproach, LienApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table

_TENORS = (1.0, 2, 3, 5, 7, 10, 15, 20, 30)


def _steps(title: str, parts: list[tuple[str, Figure]], row: Adjusted, last: str, source: str) -> Table:
    steps = [(own.name, own.amount) for own in row.adjustments.values() if own.made]
    rows = [[c.text(name), c.number(figure, 4)] for name, figure in parts]
    rows += [[c.text(name), c.number(figure, 4, signed=True)] for name, figure in steps]
    return Table(
        title=title,
        columns=[Column("Step"), *c.numbers("Percent")],
        rows=[*rows, [c.text(last), c.number(row.adjusted_yield, 4)]],
        strong=frozenset([len(rows)]),
        notes=c.rounding_note([([figure for _, figure in (*parts, *steps)], row.adjusted_yield)], 4),
        source=source,
    )


def build_up(context: RenderContext, priced: PricedLoan, approach: CurveApproach) -> Table:
    """On the latest date."""
    row, curves, loan = approach.sample[-1], approach.search.curves, priced.loan
    assert curves
    day = row.readings[0].date
    name = "The Lender’s own cost" if curves.kind == "cost" else f"Risk-free {curves.currency} rate"
    parts = [(name, curves.references[day].at(loan.tenor, "Risk-free rate"))]
    if curves.kind == "spread":
        parts.append((f"Spread for {loan.rating}", curves.spreads_on(day).read(loan.rating, loan.tenor).figure))
    title = context.title(priced, f"the {rate_word(priced)} from {approach.name.lower()} on {context.style.date(day)}")
    return _steps(
        title, parts, row, rate_word(priced).capitalize(), f"{curve_source(context, approach)}; this analysis"
    )


def first_lien(context: RenderContext, priced: PricedLoan, approach: LienApproach) -> Table:
    keys = [key for key in approach.senior[0].adjustments if any(row.adjustments[key].made for row in approach.senior)]
    return Table(
        title=context.title(priced, "the Borrower’s first-lien debt at the Loan’s date and tenor, in percent"),
        columns=[
            Column("Borrowing"),
            *c.numbers(
                "Tenor (years)", "Rate", *(approach.senior[0].adjustments[key].name for key in keys), "Adjusted"
            ),
        ],
        rows=[
            [
                c.text(row.id),
                c.number(row.bond.tenor),
                c.number(row.yield_),
                *(c.number(row.adjustments[key].amount, signed=True) for key in keys),
                c.number(row.adjusted_yield),
            ]
            for row in approach.senior
        ],
        source=f"{context.results.settings.client}; this analysis",
    )


def lien_pairs(context: RenderContext, priced: PricedLoan, approach: LienApproach) -> Table:
    table = sample_table(
        context.title(priced, "what junior loans pay over senior ones"), approach.pairs, "Premium (% points)", context
    )
    at = len(table.columns) - bool(approach.pairs.left_out)
    results: list[Cell] = [c.number(row.adjusted_yield) for row in approach.sample] + [c.BLANK] * len(
        approach.pairs.left_out
    )
    table.columns = [*table.columns[:at], Column("On the Loan’s terms (%)", "number"), *table.columns[at:]]
    table.rows = [[*row[:at], cell, *row[at:]] for row, cell in zip(table.rows, results, strict=True)]
    return table


def group_premiums(context: RenderContext, priced: PricedLoan, premium: PricedPremium) -> Table:
    assert premium.groups and premium.terms.bonds
    groups = sorted(premium.groups.values(), key=lambda own: own.mean.label)
    return Table(
        title=context.title(priced, f"premium over the curves by {premium.key}, in percentage points"),
        columns=[Column(premium.key.capitalize()), *c.numbers("Bonds", "Issuers", "Premium", "Standard error")],
        rows=[
            [
                c.text(own.mean.label.removeprefix("Premium for ")),
                c.count(own.count),
                c.count(own.issuers),
                c.number(own.mean, 3, signed=True),
                c.number(own.error, 3),
            ]
            for own in groups
        ],
        strong=frozenset(index for index, own in enumerate(groups) if own is premium.estimate),
        notes=["Standard errors are clustered by issuer."],
        source=f"{cited(premium.terms.bonds.name, premium.terms.bonds.provider)}; this analysis",
    )


def discount_factors(context: RenderContext) -> Table:
    sides = discountings(context.results.benchmarks)
    tenors = [own for own in _TENORS if own <= max(side.reach for side in sides) * 1.01] or [
        max(side.reach for side in sides)
    ]

    def basis(side: Discounting) -> str:
        return (
            f"{side.implied_from} swaps and forwards" if side.implied_from else f"{side.index or side.currency} swaps"
        )

    return Table(
        title="Discount factors for the swaps, by tenor in years",
        columns=[*c.labels("Currency", "Date"), Column("From"), *c.numbers(*(trimmed(own, 2) for own in tenors))],
        rows=[
            [
                c.text(side.currency),
                c.day(side.date, context.style),
                c.text(basis(side)),
                *(c.number(side.curve.factor(own), 4) if own <= side.reach * 1.01 else c.BLANK for own in tenors),
            ]
            for side in sides
        ],
        source=f"{swap_source(context.results)}; this analysis",
    )


BUILDERS = (build_up, first_lien, lien_pairs, group_premiums, discount_factors)
