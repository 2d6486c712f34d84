"""Tables of a search: its funnel, its sample, and what it rejected."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from math import floor

from reportgen.core.formatting import cited
from reportgen.presentation.context import RenderContext
from reportgen.presentation.facts import bond_approaches, by_rating_and_tenor
from reportgen.presentation.phrases import loan_name, noun
from reportgen.pricing.adjustments.adjustment import Comparable
from reportgen.pricing.approaches import BondApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.funnel import Funnel, Rejection
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table

Field = tuple[Column, Callable[[Comparable], Cell]]
ROWS_LISTED = 60
"""More rejected bonds than this are listed by identifier under each reason, not one to a row."""
_IDS_TO_A_ROW = 84
_HARD_EXCLUSIONS = {"quotes", "date", "currency", "maturity", "rated", "yield", "curve", "twin", "swap"}


def source_of(approach: BondApproach) -> str:
    return cited(approach.search.table.name, approach.search.table.provider)


def funnel_rows(funnel: Funnel, last: str) -> list[list[Cell]]:
    """Hard exclusions that rejected nothing are told in the method, and not repeated here."""
    steps = [step for step in funnel.steps if step.rejected or step.key not in _HARD_EXCLUSIONS]
    return [
        [c.text("Rows in the data"), c.BLANK, c.count(funnel.rows)],
        *([c.text(step.criterion), c.count(len(step.rejected)), c.count(step.remaining)] for step in steps),
        [c.text(last), c.count(funnel.rows - funnel.steps[-1].remaining), c.count(funnel.steps[-1].remaining)],
    ]


def funnel(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    rows = funnel_rows(approach.funnel, "Final sample")
    return Table(
        title=context.title(priced, f"search for {approach.name.lower()}"),
        columns=[Column("Criterion"), *c.numbers("Rejected", "Remaining")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        source=f"{source_of(approach)}; this analysis",
    )


def identifier(approach: BondApproach) -> Field:
    return Column(noun(approach).capitalize(), "label"), lambda row: c.text(row.bond.id)


def sample_fields(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> list[Field]:
    """A column that would say the same of every row, or nothing, is left out."""
    bonds, style = [row.bond for row in approach.sample], context.style
    floating = any(bond.basis.floating for bond in bonds)
    priced_from = any(bond.price for bond in bonds)
    optional: list[tuple[bool, Field]] = [
        (True, identifier(approach)),
        (True, (Column("Issuer"), lambda row: c.text(row.bond.quote.issuer))),
        (True, (Column("Rating", "label"), lambda row: c.rating(row.bond.rating))),
        (
            any(bond.basis.currency != priced.loan.currency for bond in bonds),
            (Column("Currency", "label"), lambda row: c.text(row.bond.basis.currency)),
        ),
        (any(bond.workout for bond in bonds), (Column("Called", "number"), lambda row: c.day(row.bond.workout, style))),
        (
            any(bond.quote.maturity for bond in bonds),
            (Column("Maturity", "number"), lambda row: c.day(row.bond.quote.maturity, style)),
        ),
        (
            any(bond.date != priced.loan.valuation_date for bond in bonds),
            (Column("Quoted", "number"), lambda row: c.day(row.bond.date, style)),
        ),
        (True, (Column("Tenor (years)", "number"), lambda row: c.number(row.bond.tenor))),
        (
            priced_from and any(bond.quote.coupon is not None for bond in bonds),
            (Column("Coupon (%)", "number"), lambda row: c.number(row.bond.quote.coupon, 3)),
        ),
        (priced_from, (Column("Price", "number"), lambda row: c.number(row.bond.price, 3))),
        (
            floating,
            (
                Column("Over", "label"),
                lambda row: c.text(row.bond.basis.base_rate or ("Base rate" if row.bond.basis.floating else None)),
            ),
        ),
        (
            True,
            (Column("Yield or margin (%)" if floating else "Yield (%)", "number"), lambda row: c.number(row.yield_)),
        ),
    ]
    return [field for shown, field in optional if shown]


def listed(
    title: str, fields: Sequence[Field], rows: Sequence[Comparable], source: str, notes: Sequence[str] = ()
) -> Table:
    cells = [[cell(row) for _, cell in fields] for row in by_rating_and_tenor(rows)]
    columns = [column for column, _ in fields]
    return Table(title=title, columns=columns, rows=cells, notes=notes, source=source, sortable=len(rows) > 2)


def sample(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    title = context.title(priced, f"sample of {approach.name.lower()}")
    return listed(title, sample_fields(context, priced, approach), approach.sample, source_of(approach))


def tenor_bands(rows: Sequence[Comparable]) -> Callable[[Comparable], tuple[int, str]]:
    """Sorts rows into at most six bands of whole years."""
    tenors = [floor(row.bond.tenor.value) for row in rows]
    first, width = min(tenors), (max(tenors) - min(tenors)) // 6 + 1

    def band(row: Comparable) -> tuple[int, str]:
        start = first + (floor(row.bond.tenor.value) - first) // width * width
        return start, f"{start} to {start + width} years"

    return band


def profile(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    band = tenor_bands(approach.sample)
    counts = Counter((row.bond.rating, band(row)) for row in approach.sample)
    ratings, bands = sorted({rating for rating, _ in counts}), sorted({own for _, own in counts})
    grid = [[counts[rating, own] for own in bands] for rating in ratings]
    grid.append([sum(column) for column in zip(*grid, strict=True)])
    return Table(
        title=context.title(priced, f"number of {noun(approach)}s by rating and tenor"),
        columns=[*c.labels("Rating"), *c.numbers(*(name for _, name in bands), "All")],
        rows=[
            [c.text(str(name)), *map(c.count, row), c.count(sum(row))]
            for name, row in zip([*ratings, "All"], grid, strict=True)
        ],
        strong=frozenset([len(ratings)]),
        source=source_of(approach),
    )


def rejected(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    rejections, name = approach.funnel.rejected, noun(approach).capitalize()
    if len(rejections) <= ROWS_LISTED:
        columns = [*c.labels(name), Column("Issuer"), *c.labels("Rating"), *c.numbers("Maturity"), Column("Reason")]
        rows = [
            [c.text(q.id), c.text(q.issuer), c.rating(q.rating), c.day(q.maturity, context.style), c.text(reason)]
            for q, reason in ((rejection.quote, rejection.reason) for rejection in rejections)
        ]
    else:
        columns, rows = (
            [Column("Reason"), *c.numbers(f"{name}s"), Column("Identifiers")],
            _by_reason(context, priced, approach),
        )
    return Table(
        title=context.title(priced, f"{approach.name.lower()} rejected"),
        columns=columns,
        rows=rows,
        source=f"{source_of(approach)}; this analysis",
        sortable=2 < len(rejections) <= ROWS_LISTED,
    )


@lru_cache(maxsize=4)
def _reasons(approach: BondApproach) -> dict[str, list[str]]:
    def order(rejection: Rejection) -> int:
        return rejection.quote.rating.notch if rejection.quote.rating else 0

    groups: dict[str, list[str]] = {}
    for step in (step for step in approach.funnel.steps if step.key != "quotes"):
        for rejection in sorted(step.rejected, key=order if step.key == "rating" else lambda own: own.reason):
            reason, _, twin = rejection.reason.partition(" listing of ")
            name = f"{rejection.quote.id} (of {twin})" if twin else rejection.quote.id
            groups.setdefault(f"{reason} listing" if twin else reason, []).append(name)
    return groups


def _by_reason(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> list[list[Cell]]:
    """A long list that is the same as in the first search of this table is not printed again."""
    searches = bond_approaches(context.detailed)
    first_loan, first = next(pair for pair in searches if pair[1].search.table is approach.search.table)
    rows = []
    for reason, ids in _reasons(approach).items():
        if first_loan is not priced and len(ids) > 6 and _reasons(first).get(reason) == ids:
            rows.append([c.text(reason), c.count(len(ids)), c.text(f"The same as for {loan_name(first_loan)}")])
            continue
        for start in range(0, len(ids), _IDS_TO_A_ROW):
            opening = [c.text(f"{reason} (continued)"), Cell([])] if start else [c.text(reason), c.count(len(ids))]
            rows.append([*opening, c.text(", ".join(ids[start : start + _IDS_TO_A_ROW]))])
    return rows


BUILDERS = (funnel, sample, profile, rejected)
