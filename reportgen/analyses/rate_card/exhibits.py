"""The rate card's tables: its points, and its ranges."""

from reportgen.analyses.rate_card.compute import RateCard, tenor_label
from reportgen.presentation.context import RenderContext
from reportgen.presentation.phrases import noun
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Cell, Table


def _card(context: RenderContext) -> RateCard:
    assert context.results.rate_card
    return context.results.rate_card


def _card_title(card: RateCard, currency: str) -> str:
    base = card.currencies[currency]
    return f"{currency} {f'margins over {base}' if base else 'fixed rates'}"


def card_points(context: RenderContext, currency: str) -> Table:
    card = _card(context)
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


def card_ranges(context: RenderContext, currency: str) -> Table:
    card = _card(context)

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


BUILDERS = (card_points, card_ranges)
