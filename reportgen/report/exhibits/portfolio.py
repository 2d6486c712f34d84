"""Tables of many loans at once: the schedule of a portfolio, and the rate card."""

from reportgen.loans.pricing import PricedLoan
from reportgen.loans.rate_card import RateCard, tenor_label
from reportgen.loans.terms import Entity
from reportgen.report.document import Cell, Column, Reference, Table, Todo
from reportgen.report.exhibits import cells as c
from reportgen.report.exhibits.compliance import agreement_todo
from reportgen.report.phrases import noun, point_name
from reportgen.report.setting import Setting, target
from reportgen.tables.places import country_name
from reportgen.wording import money, sentence_case


def _loans(setting: Setting) -> list[PricedLoan]:
    return [own.priced for own in setting.listed.values()]


def schedule_terms(setting: Setting) -> Table:
    rows = [
        [
            *map(c.text, (loan.id, loan.lender.name, loan.borrower.name, money(loan.principal, loan.currency))),
            *(c.day(day, setting.style) for day in (loan.start, loan.maturity)),
            c.text(sentence_case(str(loan.terms))),
            c.text(Reference(target("section", "loan", setting.listed[loan.id].like))),
        ]
        for loan in (own.loan for own in _loans(setting))
    ]
    columns = [*c.labels("Loan"), Column("Lender"), Column("Borrower"), *c.numbers("Principal", "Start", "Maturity")]
    return Table(
        title="The other loans: terms",
        columns=[*columns, Column("Payments"), *c.labels("Otherwise as in")],
        rows=rows,
        source=setting.results.settings.client,
        sortable=True,
    )


def schedule_purposes(setting: Setting) -> Table:
    """Loans for which both are the same share a row."""
    rows: dict[object, tuple[list[str], list[Cell]]] = {}
    for priced in _loans(setting):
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
        source=setting.results.settings.client,
    )


def schedule_ratings(setting: Setting) -> Table:
    def source(priced: PricedLoan, borrower: Entity) -> Cell:
        analysis = setting.results.credit_of.get(priced.id)
        if analysis and analysis.standing.is_estimate:
            return c.text(Reference(target("section", "credit", analysis)))
        missing = Todo(
            f"the source of the rating of {borrower.name}, which must reflect any group support",
            "the entity's 'rating_source'",
        )
        return c.text(
            sentence_case(borrower.rating_source) if borrower.rating_source else missing if borrower.rating else None
        )

    firsts = {own.loan.borrower: own for own in _loans(setting)}
    return Table(
        title="The other loans: their borrowers’ ratings",
        columns=[Column("Borrower"), *c.labels("Rating"), Column("Source")],
        rows=sorted(
            ([c.text(key.name), c.rating(key.rating), source(own, key)] for key, own in firsts.items()),
            key=lambda row: str(row[0].content),
        ),
        notes=["Each takes into account any support that the borrower can expect as a member of the group."],
    )


def schedule_ranges(setting: Setting) -> Table:
    loans, rows = _loans(setting), []
    for priced in loans:
        loan, found, ends = priced.loan, priced.primary.range, priced.conclusion
        rows.append(
            [
                *(c.text(loan.id), c.day(loan.valuation_date, setting.style), c.rating(loan.rating)),
                *(c.number(loan.tenor), c.count(found.count)),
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


def schedule_gaps(setting: Setting) -> Table:
    outside = [own for own in _loans(setting) if own.conclusion.excess]
    rows = [
        [
            c.text(own.id),
            *(c.percent(one, own.overview.places) for one in (own.loan.rate, own.conclusion.point)),
            *(c.text(own.loan.currency), c.number(own.yearly_gap, 0, signed=True)),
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


def schedule_elsewhere(setting: Setting) -> Table:
    rows = [
        [
            *(c.text(priced.id), c.text(country_name(own.country))),
            c.span(own.range.low, own.range.high, priced.overview.places),
            c.percent(priced.loan.rate, priced.overview.places),
        ]
        for priced in _loans(setting)
        for own in priced.countries[1:]
        if own.within_range is False
    ]
    return Table(
        title="The other loans: those outside the range under another country’s rule",
        columns=[*c.labels("Loan", "Country"), *c.numbers("Range", "Rate tested")],
        rows=list(map(c.untraced, rows)),
        source="this analysis",
    )


def _card(setting: Setting) -> RateCard:
    assert setting.results.rate_card
    return setting.results.rate_card


def _card_title(card: RateCard, currency: str) -> str:
    base = card.currencies[currency]
    return f"{currency} {f'margins over {base}' if base else 'fixed rates'}"


def card_points(setting: Setting, currency: str) -> Table:
    card = _card(setting)
    cells = [[card.cells.get((currency, rating, tenor)) for tenor in card.tenors] for rating in card.ratings]
    return Table(
        title=f"Rate card: {_card_title(card, currency)}, by rating and tenor",
        columns=[*c.labels("Rating"), *c.numbers(*map(tenor_label, card.tenors))],
        rows=[
            [c.rating(rating), *(c.percent(own.conclusion.point if own else None) for own in row)]
            for rating, row in zip(card.ratings, cells, strict=True)
        ],
        notes=["A dash marks where the data gives no rate."] * any(None in row for row in cells),
        source="this analysis",
    )


def card_ranges(setting: Setting, currency: str) -> Table:
    card = _card(setting)

    def cell(priced: PricedLoan | None) -> Cell:
        if priced is None:
            return c.BLANK
        span = c.span(priced.conclusion.low, priced.conclusion.high)
        return Cell([*span.content, *c.text(f" ({priced.primary.range.count:,})").content], span.order, span.figures)

    return Table(
        title=f"Rate card: ranges of the {_card_title(card, currency)}, by tenor and rating",
        columns=[*c.labels("Tenor"), *c.numbers(*map(str, card.ratings))],
        rows=[
            [c.text(tenor_label(tenor)), *(cell(card.cells.get((currency, own, tenor))) for own in card.ratings)]
            for tenor in card.tenors
        ],
        notes=[f"The number of {noun(card.loans[0].primary)}s is in brackets."],
        source="this analysis",
    )


BUILDERS = (
    schedule_terms,
    schedule_purposes,
    schedule_ratings,
    schedule_ranges,
    schedule_gaps,
    schedule_elsewhere,
    card_points,
    card_ranges,
)
