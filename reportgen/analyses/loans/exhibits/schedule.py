"""Tables of many loans at once: the schedule of a portfolio, and the rate card."""

from reportgen.core.formatting import money, sentence_case
from reportgen.presentation.context import RenderContext, target
from reportgen.presentation.exhibits.compliance import agreement_todo
from reportgen.presentation.phrases import point_name
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.terms import Entity
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Reference, Table, Todo
from reportgen.tables.values.places import country_name


def _loans(context: RenderContext) -> list[PricedLoan]:
    return [own.priced for own in context.listed.values()]


def schedule_terms(context: RenderContext) -> Table:
    rows = [
        [
            *map(c.text, (loan.id, loan.lender.name, loan.borrower.name, money(loan.principal, loan.currency))),
            *(c.day(day, context.style) for day in (loan.start, loan.maturity)),
            c.text(sentence_case(str(loan.terms))),
            c.text(Reference(target("section", "loan", context.listed[loan.id].like))),
        ]
        for loan in (own.loan for own in _loans(context))
    ]
    columns = [*c.labels("Loan"), Column("Lender"), Column("Borrower"), *c.numbers("Principal", "Start", "Maturity")]
    return Table(
        title="The other loans: terms",
        columns=[*columns, Column("Payments"), *c.labels("Otherwise as in")],
        rows=rows,
        source=context.results.settings.client,
        sortable=True,
    )


def schedule_purposes(context: RenderContext) -> Table:
    """Loans for which both are the same share a row."""
    rows: dict[object, tuple[list[str], list[Cell]]] = {}
    for priced in _loans(context):
        purpose, agreement = priced.loan.purpose, priced.loan.conduct.agreement
        cells = [
            c.text(sentence_case(purpose) if purpose else Todo("the purpose of these loans", "each loan's 'purpose'")),
            c.text(sentence_case(agreement) if agreement else agreement_todo("these loans", "loan")),
        ]
        rows.setdefault((purpose, agreement), ([], cells))[0].append(priced.id)
    return Table(
        title="The other loans: purposes and agreements",
        columns=[Column("Loans"), Column("Purpose"), Column("Agreement")],
        rows=[[c.text(", ".join(ids)), *cells] for ids, cells in rows.values()],
        source=context.results.settings.client,
    )


def schedule_ratings(context: RenderContext) -> Table:
    def source(priced: PricedLoan, borrower: Entity) -> Cell:
        analysis = context.results.credit_of.get(priced.id)
        if analysis and analysis.standing.is_estimate:
            return c.text(Reference(target("section", "credit", analysis)))
        missing = Todo(
            f"the source of the rating of {borrower.name}, which must reflect any group support",
            "the entity's 'rating_source'",
        )
        return c.text(
            sentence_case(borrower.rating_source) if borrower.rating_source else missing if borrower.rating else None
        )

    firsts = {own.loan.borrower: own for own in _loans(context)}
    return Table(
        title="The other loans: their borrowers’ ratings",
        columns=[Column("Borrower"), *c.labels("Rating"), Column("Source")],
        rows=sorted(
            ([c.text(key.name), c.rating(key.rating), source(own, key)] for key, own in firsts.items()),
            key=lambda row: str(row[0].content),
        ),
        notes=["Each takes into account any support that the borrower can expect as a member of the group."],
    )


def schedule_ranges(context: RenderContext) -> Table:
    loans, rows = _loans(context), []
    for priced in loans:
        loan, found, ends = priced.loan, priced.primary.range, priced.conclusion
        rows.append(
            [
                c.text(loan.id),
                c.day(loan.valuation_date, context.style),
                c.rating(loan.rating),
                c.number(loan.tenor),
                c.count(found.count),
                *(
                    c.percent(own, priced.overview.places)
                    for own in (found.minimum, ends.low, ends.point, ends.high, found.maximum)
                ),
            ]
        )
    points = set(map(point_name, loans))
    point = sentence_case(points.pop()) if len(points) == 1 else "Point"
    return Table(
        title="The other loans: samples and ranges",
        columns=[
            *c.labels("Loan"),
            *c.numbers(
                "Priced as of",
                "Loan rating",
                "Tenor (years)",
                "Sample",
                "Minimum",
                "Low end",
                point,
                "High end",
                "Maximum",
            ),
        ],
        rows=list(map(c.untraced, rows)),
        notes=["For a floating loan, these are margins."] * any(own.loan.base_rate for own in loans),
        source="this analysis",
        sortable=True,
    )


def schedule_gaps(context: RenderContext) -> Table:
    outside = [own for own in _loans(context) if own.conclusion.excess]
    rows = [
        [
            c.text(own.id),
            *(c.percent(one, own.overview.places) for one in (own.loan.rate, own.conclusion.point)),
            c.text(own.loan.currency),
            c.number(own.yearly_gap, 0, signed=True),
        ]
        for own in outside
    ]
    return Table(
        title="The other loans: those outside their range",
        columns=[
            *c.labels("Loan"),
            *c.numbers("Rate tested", "Point"),
            *c.labels("Currency"),
            *c.numbers("A year’s interest beyond the point"),
        ],
        rows=list(map(c.untraced, rows)),
        notes=["The interest is on the principal owed at the valuation date, from unrounded rates."],
        source="this analysis",
        sortable=len(outside) > 2,
    )


def schedule_elsewhere(context: RenderContext) -> Table:
    rows = [
        [
            c.text(priced.id),
            c.text(country_name(own.country)),
            c.span(own.range.low, own.range.high, priced.overview.places),
            c.percent(priced.loan.rate, priced.overview.places),
        ]
        for priced in _loans(context)
        for own in priced.countries[1:]
        if own.within_range is False
    ]
    return Table(
        title="The other loans: those outside the range under another country’s rule",
        columns=[*c.labels("Loan", "Country"), *c.numbers("Range", "Rate tested")],
        rows=list(map(c.untraced, rows)),
        source="this analysis",
    )


BUILDERS = (
    schedule_terms,
    schedule_purposes,
    schedule_ratings,
    schedule_ranges,
    schedule_gaps,
    schedule_elsewhere,
)
