"""Commitment and facility fees: their range from a sample, and their worth as part of the interest."""

from dataclasses import dataclass

from reportgen.core.figures import Figure, derived
from reportgen.core.problems import refuse
from reportgen.finance.ranges import Range, SampleTooSmall, arms_length_range
from reportgen.pricing.adjustments.adjustment import NAMES, Adjustment, label_of
from reportgen.pricing.provisions import RunningFee
from reportgen.pricing.search.outside_loans import Selection
from reportgen.pricing.terms import Loan
from reportgen.rules.jurisdiction import indian_small_sample
from reportgen.rules.method import Method


@dataclass(frozen=True, slots=True)
class PricedFee:
    fee: RunningFee
    sample: Selection | None
    range: Range | None
    within_range: bool | None
    on_drawn: Figure | None
    """The same money as a rate on what is drawn, at the stated utilisation."""
    adjustment: Adjustment | None
    """Where it is blended into the interest."""

    @property
    def key(self) -> str:
        return self.fee.key

    @property
    def name(self) -> str:
        return NAMES[self.key]


def price_fee(loan: Loan, fee: RunningFee, method: Method) -> PricedFee:
    place, sample, found, within = loan.source(f"fees.{fee.key.removesuffix('_fee')}"), None, None, None
    if fee.sample:
        sample = fee.sample.select(fee.key, loan.valuation_date, place, (loan.rating, method.screen.rating_notches))
        try:
            found = arms_length_range(sample.figures, loan.range_rule, indian_small_sample())
        except SampleTooSmall as error:
            raise refuse(place, f"{error} Add data, or set another range_rule.") from None
        within = found.holds(fee.rate.value) if fee.rate else None
    rate, used, on_drawn = fee.rate or (found and found.point), loan.provisions.utilisation, None
    if rate and used:
        base = "(100 - used)" if fee.key == "commitment_fee" else "100"
        label = label_of(fee.key) if fee.blended else f"{NAMES[fee.key]}, on the amount drawn"
        on_drawn = derived(label, f"fee * {base} / used", fee=rate, used=used)
    return PricedFee(
        fee, sample, found, within, on_drawn, Adjustment(NAMES[fee.key], on_drawn) if fee.blended and on_drawn else None
    )
