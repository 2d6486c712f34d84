"""The yield approach from curves or bonds: the same debt is priced as a loan at each of the two ratings."""

from dataclasses import dataclass, replace

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import CurvesRequest, Guarantee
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
    """The fee as the gap between the debt's yield without the guarantee and its yield with it."""

    without_guarantee: PricedLoan
    """The debt priced as a loan at its own rating."""
    with_guarantee: PricedLoan
    """The debt priced as a loan at the guarantor's rating."""
    pairs: list[tuple[Adjusted, Adjusted]]
    """For curves: the readings without and with the guarantee on each date. Empty for bonds."""

    @property
    def sides(self) -> tuple[PricedLoan, PricedLoan]:
        """The debt priced without the guarantee, and then with it."""
        return self.without_guarantee, self.with_guarantee

    @property
    def is_point(self) -> bool:
        """Whether the curves are read on a single date, and so give one fee."""
        return len(self.pairs) == 1

    @property
    def last_gap(self) -> Figure:
        """The yield without the guarantee less that with it, on the curves' last date, in percentage points."""
        return difference("Gap on the last date", *(reading.adjusted_yield for reading in self.pairs[-1]))

    def fee_range(self, rule: RangeRule) -> Range:
        """Return the range of the gap, in percent a year: over the dates for curves, and by resampling for bonds."""
        if self.pairs:
            return FeeApproach.fee_range(self, rule)
        weaker, stronger = ([row.adjusted_yield for row in side.primary.sample] for side in self.sides)
        return bootstrapped(weaker, stronger, rule, self.place)


def price_at_both_ratings(
    guarantee: Guarantee, search: Search, market: Market, key: str
) -> tuple[PricedLoan, PricedLoan]:
    """Price the debt as a loan at its own rating, and then at the guarantor's.

    Both are in the currency and on the payment terms of the curves, so that no swap is needed.
    """
    debt = replace(
        guarantee.debt,
        currency=market.basis.currency,
        terms=market.basis.terms,
        searches=(search,),
        range_rule=RangeRule.INCLUSIVE,
    )
    alone, backed = (
        price_loan(
            replace(debt, id=f"{debt.id}.{key}.{side}", title=f"{debt.title} at {rated}", rated=rated), market, {}
        )
        for side, rated in (("alone", debt.rated), ("backed", guarantee.guaranteed))
    )
    return alone, backed


def from_curves(guarantee: Guarantee, request: CurvesRequest, market: Market) -> YieldApproach:
    """Price a guarantee from the gap between its two ratings' yield curves, on each date that has both."""
    market = replace(market, curves=request.fitted) if request.fitted else market
    alone, backed = price_at_both_ratings(guarantee, CurveSearch(request.dates), market, request.key)
    backed_by_date = {row.id: row for row in backed.primary.sample}
    pairs = [(row, backed_by_date[row.id]) for row in alone.primary.sample if row.id in backed_by_date]
    values = [
        spread(f"Spread on {weaker.id}", weaker.adjusted_yield, stronger.adjusted_yield) for weaker, stronger in pairs
    ]
    place = guarantee.source(f"approaches.{request.key}")
    if not values:
        raise refuse(
            place, f"No date has curves for both {guarantee.debt.rating} and {guarantee.guaranteed}. Add them."
        )
    return YieldApproach(
        key=request.key,
        values=values,
        place=place,
        without_guarantee=alone,
        with_guarantee=backed,
        pairs=pairs,
        currency=market.curves.currency,
    )


def from_bonds(guarantee: Guarantee, search: BondSearch, market: Market) -> YieldApproach:
    """Price a guarantee from the gap between two samples of bonds, one at each of its ratings."""
    alone, backed = price_at_both_ratings(guarantee, search, market, "cns")
    return YieldApproach(
        key="cns",
        values=(),
        place=guarantee.source("approaches.cns"),
        without_guarantee=alone,
        with_guarantee=backed,
        pairs=[],
        currency=market.curves.currency,
    )
