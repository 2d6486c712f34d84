"""The rate card's part in the report and the workpapers."""

from collections.abc import Iterator, Mapping
from typing import Any

from reportgen.analyses.rate_card.compute import RateCard, tenor_label
from reportgen.presentation.context import RenderContext
from reportgen.presentation.phrases import noun
from reportgen.presentation.protocol import Presentation, SampleSheet, Workpaper
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells
from reportgen.report.document import Cell, Table
from reportgen.results import Results


def _rates_name(card: RateCard, currency: str) -> str:
    """Return what the card's rates in a currency are, such as 'USD margins over SOFR'."""
    base_rate = card.currencies[currency]
    return f"{currency} margins over {base_rate}" if base_rate else f"{currency} fixed rates"


def card_points(context: RenderContext, currency: str) -> Table:
    """Tabulate the point of each range in one currency, in percent, with a row for each rating."""
    card = context.results.result_of(RateCard)
    grid = [[card.cells.get((currency, rating, tenor)) for tenor in card.tenors] for rating in card.ratings]
    return Table(
        title=f"Rate card: {_rates_name(card, currency)}, by rating and tenor",
        columns=[*cells.labels("Rating"), *cells.numbers(*map(tenor_label, card.tenors))],
        rows=[
            [cells.rating(rating), *(cells.percent(priced.conclusion.point if priced else None) for priced in row)]
            for rating, row in zip(card.ratings, grid, strict=True)
        ],
        notes=["A dash marks where the data gives no rate."] if any(None in row for row in grid) else [],
        source="this analysis",
    )


def _range_cell(priced: PricedLoan | None) -> Cell:
    """Return a cell with a rate's range in percent, and the size of its sample in brackets."""
    if priced is None:
        return cells.BLANK
    span = cells.span(priced.conclusion.low, priced.conclusion.high)
    return Cell([*span.content, *cells.text(f" ({priced.primary.range.count:,})").content], span.order, span.figures)


def card_ranges(context: RenderContext, currency: str) -> Table:
    """Tabulate each range in one currency, in percent, with a row for each tenor."""
    card = context.results.result_of(RateCard)
    return Table(
        title=f"Rate card: ranges of the {_rates_name(card, currency)}, by tenor and rating",
        columns=[*cells.labels("Tenor"), *cells.numbers(*map(str, card.ratings))],
        rows=[
            [
                cells.text(tenor_label(tenor)),
                *(_range_cell(card.cells.get((currency, rating, tenor))) for rating in card.ratings),
            ]
            for tenor in card.tenors
        ],
        notes=[f"The number of {noun(card.loans[0].primary)}s is in brackets."],
        source="this analysis",
    )


class RateCardPresentation(Presentation[RateCard]):
    """Shows the card in a section of its own."""

    exhibits = (card_points, card_ranges)
    subject = "Rate card for intercompany loans"
    scope_phrase = "interest rates for new loans"
    summary_section = "rate-card-summary"

    def values(self, result: RateCard | None, results: Results) -> Mapping[str, Any]:
        """Return `rate_card`, which is None where there is no card."""
        return {"rate_card": result}

    def sections(self, result: RateCard | None) -> list[str]:
        """Return the card's section, if there is a card."""
        return ["rate-card"] if result else []

    def workpapers(self, result: RateCard, context: RenderContext) -> Iterator[Workpaper]:
        """Yield the sample behind each rate."""
        return (Workpaper(transaction=priced, samples=SampleSheet.all_of(priced)) for priced in result.loans)
