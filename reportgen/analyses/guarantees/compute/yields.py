"""The yield approach from curves or bonds: the same debt is priced as a loan at each of the two ratings."""

from dataclasses import dataclass, replace

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import Curves, Guarantee
from reportgen.core.figures import Figure, difference
from reportgen.core.problems import refuse
from reportgen.finance.ranges import Range, RangeRule
from reportgen.pricing.adjustments.adjustment import Adjusted
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan, price_loan
from reportgen.pricing.sample_ranges import bootstrapped, spread
from reportgen.pricing.terms import BondSearch, CurveSearch, Search


@dataclass(frozen=True, slots=True, eq=False)
class YieldApproach(FeeApproach):
    alone: PricedLoan
    backed: PricedLoan
    pairs: list[tuple[Adjusted, Adjusted]]
    """For curves: the two readings on each date."""

    @property
    def sides(self) -> tuple[PricedLoan, PricedLoan]:
        return self.alone, self.backed

    @property
    def is_point(self) -> bool:
        return len(self.pairs) == 1

    @property
    def last_gap(self) -> Figure:
        return difference("Gap on the last date", *(own.adjusted_yield for own in self.pairs[-1]))

    def under(self, rule: RangeRule) -> Range:
        if self.pairs:
            return FeeApproach.under(self, rule)
        weaker, stronger = ([row.adjusted_yield for row in own.primary.sample] for own in self.sides)
        return bootstrapped(weaker, stronger, rule, self.place)


def both_ways(guarantee: Guarantee, search: Search, market: Market, key: str) -> tuple[PricedLoan, PricedLoan]:
    """In the currency and on the terms of the curves, so that no swap is needed."""
    basis, debt = market.basis, guarantee.debt
    debt = replace(debt, currency=basis.currency, terms=basis.terms, searches=(search,), range_rule=RangeRule.INCLUSIVE)
    alone, backed = (
        price_loan(replace(debt, id=f"{debt.id}.{key}.{side}", title=f"{debt.title} at {own}", rated=own), market, {})
        for side, own in (("alone", debt.rated), ("backed", guarantee.guaranteed))
    )
    return alone, backed


def from_curves(guarantee: Guarantee, request: Curves, market: Market) -> YieldApproach:
    market = replace(market, curves=request.fitted) if request.fitted else market
    alone, backed = both_ways(guarantee, CurveSearch(request.dates), market, request.key)
    stronger = {row.id: row for row in backed.primary.sample}
    pairs = [(row, stronger[row.id]) for row in alone.primary.sample if row.id in stronger]
    values = [spread(f"Spread on {own.id}", own.adjusted_yield, other.adjusted_yield) for own, other in pairs]
    place = guarantee.source(f"approaches.{request.key}")
    if not values:
        raise refuse(
            place, f"No date has curves for both {guarantee.debt.rating} and {guarantee.guaranteed}. Add them."
        )
    return YieldApproach(request.key, values, place, alone, backed, pairs, currency=market.curves.currency)


def from_bonds(guarantee: Guarantee, search: BondSearch, market: Market) -> YieldApproach:
    return YieldApproach(
        "cns",
        (),
        guarantee.source("approaches.cns"),
        *both_ways(guarantee, search, market, "cns"),
        [],
        currency=market.curves.currency,
    )
