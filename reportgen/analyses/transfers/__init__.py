"""Sales of running loans, priced at the market's yield on the day of the sale."""

from collections.abc import Iterator
from datetime import date

from reportgen.analyses.transfers.compute import LABELS, price_transfer
from reportgen.analyses.transfers.schema import TransferEntry
from reportgen.analysis import Block
from reportgen.benchmarked.structures import StructureAnalysis, price_benchmark
from reportgen.context import Context
from reportgen.inputs.engagement import Item
from reportgen.pricing.structure import Structure


class TransfersAnalysis(StructureAnalysis[TransferEntry]):
    """Tests the price at which a loan is sold within the group."""

    block = Block(key="transfers", model=TransferEntry, description="Sales of running loans.")
    labels = LABELS

    def price(self, item: Item[TransferEntry], context: Context) -> Iterator[Structure]:
        """Price a sale from the rate of a new loan for the remaining term."""
        entry, keys = item.entry, item.keys
        benchmark = price_benchmark(
            item, context, title=LABELS.name(item.id), valuation_date=entry.date, rate=None, margin=None
        )
        key = "margin" if entry.base_rate else "rate"
        coupon = keys.figure(key, f"{key.capitalize()} on the loan", getattr(entry, key))
        sale_price = keys.given("price", "Price under test", entry.price)
        yield price_transfer(benchmark, context.entities[entry.seller], coupon, sale_price)

    def last_day(self, entry: TransferEntry) -> date:
        """Return the day of the sale, which is all that the transaction lasts."""
        return entry.date
