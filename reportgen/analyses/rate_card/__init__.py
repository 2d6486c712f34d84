"""A card of indicative rates for new loans."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from reportgen.analyses.rate_card.compute import RateCard, tenor_label
from reportgen.analyses.rate_card.findings import card_findings
from reportgen.analyses.rate_card.inputs import price_card
from reportgen.analyses.rate_card.schema import RateCardEntry
from reportgen.analysis import Analysis, Block, Shape, Tree
from reportgen.benchmarked.results import attributes_of
from reportgen.context import Context
from reportgen.core.findings import Finding, with_subject
from reportgen.core.formatting import counted, percent
from reportgen.finance.conventions import add_years
from reportgen.inputs.engagement import Item
from reportgen.inputs.next_year import NextYear
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.results import BenchmarkUse, Results
from reportgen.tables.files.yaml_file import KeyPath

if TYPE_CHECKING:
    from reportgen.presentation.protocol import Presentation

_KEY = "rate_card"


class RateCardAnalysis(Analysis[RateCardEntry, RateCard]):
    """Prices a plain loan for each currency, rating and tenor. Separate reports leave the card out."""

    block = Block(key=_KEY, model=RateCardEntry, description="Rates for new loans.", shape=Shape.SINGLE)
    benchmark_use = BenchmarkUse.INDICATION

    def compute(self, items: Sequence[Item[RateCardEntry]], context: Context) -> RateCard:
        """Price the engagement's one card."""
        return price_card(items[0], context)

    def benchmark_entry_id(self, loan_id: str) -> str:
        """Return the card's own key, as it gives every one of its loans."""
        return _KEY

    def benchmarks(self, result: RateCard) -> list[PricedLoan]:
        """Return the priced loan behind each rate."""
        return result.loans

    def findings(self, result: RateCard, results: Results) -> list[Finding]:
        """Return the findings on the card's gaps, samples, order and date."""
        return with_subject(_KEY, card_findings(result, results.method.small_sample, results.settings.report_date))

    def to_json(self, result: RateCard, results: Results) -> Mapping[KeyPath, Tree]:
        """Return each rate's range in percent, under its currency, rating and tenor."""
        return {
            (_KEY, currency, str(rating), tenor_label(tenor)): attributes_of(
                priced.primary.range, "low", "point", "high", "count"
            )
            for (currency, rating, tenor), priced in result.cells.items()
        }

    def headlines(self, result: RateCard) -> Iterator[str]:
        """Yield the number of rates and their date."""
        yield f"Rate card: {counted(len(result.cells), 'rate')} as of {result.date}."

    def presentation(self) -> "Presentation[RateCard]":
        """Return the card's section, tables and sheets."""
        from reportgen.analyses.rate_card.presentation import RateCardPresentation

        return RateCardPresentation(self)

    def roll(self, items: Sequence[Item[RateCardEntry]], year: NextYear) -> None:
        """Move the card's date on by a year."""
        day = add_years(items[0].entry.date, 1)
        year.changes[_KEY, "date"] = year.repriced[_KEY,] = day
        year.done.append(f"The rate card is as of {day}.")

    def compared_figures(self, stored: Tree) -> Mapping[str, str | None]:
        """Return the point of each rate's range."""
        return {
            f"rate card, {currency} {rating} {tenor}": percent(rate["point"])
            for currency, ratings in stored.get(_KEY, {}).items()
            for rating, tenors in ratings.items()
            for tenor, rate in tenors.items()
        }
