"""Notes issued at a discount, priced as zero-coupon loans."""

from collections.abc import Iterator
from functools import partial

from reportgen.analyses.discount_notes.compute import LABELS, as_zero_coupon, price_note
from reportgen.analyses.discount_notes.schema import DiscountNoteEntry
from reportgen.analysis import Block
from reportgen.benchmarked.structures import StructureAnalysis, price_benchmark
from reportgen.context import Context
from reportgen.inputs.engagement import Item
from reportgen.pricing.structure import Structure


class DiscountNotesAnalysis(StructureAnalysis[DiscountNoteEntry]):
    """Tests the yield at which a note is issued."""

    block = Block(key="discount_notes", model=DiscountNoteEntry, description="Notes issued at a discount.")
    labels = LABELS

    def price(self, item: Item[DiscountNoteEntry], context: Context) -> Iterator[Structure]:
        """Price a note from a loan of its redemption amount that pays no interest until maturity."""
        issue_price = item.keys.given("issue_price", "Issue price", item.entry.issue_price)
        benchmark = price_benchmark(
            item,
            context,
            title=LABELS.name(item.id),
            change=partial(as_zero_coupon, price=issue_price),
            principal=item.entry.redemption,
        )
        yield price_note(benchmark, issue_price, context.settings.year_start)
