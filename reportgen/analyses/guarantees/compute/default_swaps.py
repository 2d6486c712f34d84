"""The gap between the credit default swap spreads of companies at each of the two ratings."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import DefaultSwaps, Guarantee, SwapQuotes
from reportgen.core.figures import Figure, derived, difference
from reportgen.core.formatting import counted, folded
from reportgen.core.problems import refuse
from reportgen.curves.grid import GridCurve
from reportgen.finance.ranges import Range, RangeRule
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjuster import data_for
from reportgen.pricing.market import Market
from reportgen.pricing.sample_ranges import bootstrapped
from reportgen.pricing.search.screening import tenor_window


@dataclass(frozen=True, slots=True)
class SwapRow:
    quotes: SwapQuotes
    spread: Figure
    """At the guarantee's tenor."""
    adjustment: Figure
    """For rating, from the yield curves."""
    adjusted: Figure


@dataclass(frozen=True, slots=True, eq=False)
class SwapApproach(FeeApproach):
    request: DefaultSwaps
    weaker: Sequence[SwapRow]
    stronger: Sequence[SwapRow]
    left_out: Sequence[tuple[str, str]]
    held_flat: bool

    def under(self, rule: RangeRule) -> Range:
        return bootstrapped([r.adjusted for r in self.weaker], [r.adjusted for r in self.stronger], rule, self.place)


def from_default_swaps(guarantee: Guarantee, request: DefaultSwaps, market: Market) -> SwapApproach:
    """Each company counts once, at its latest quotes. Its own term structure gives the tenor."""
    debt, method, place = guarantee.as_bullet, market.method, guarantee.source("approaches.cds")
    day, tenor, reach = debt.valuation_date, debt.tenor, method.screen.rating_notches
    (shortest, longest), ratings = tenor_window(tenor.value, method.screen), (debt.rating, guarantee.guaranteed.rating)
    ordered = sorted(request.quotes, key=lambda own: ((own.date or day) <= day, own.date or day))
    usable, left_out = [], []
    for _, own in sorted({folded(own.issuer): own for own in ordered}.items()):
        faults = {
            "Not quoted in the days up to the valuation date": not 0
            <= (day - (own.date or day)).days
            <= method.curve_max_age,
            "Not rated": own.rating is None,
            f"Rated over {counted(reach, 'notch', 'notches')} from both ratings": own.rating
            and all(abs(own.rating.notch - other.notch) > reach for other in ratings),
            "No quote near the tenor": max(own.spreads) < shortest or min(own.spreads) > longest,
        }
        if reason := next((reason for reason, applies in faults.items() if applies), None):
            left_out.append((own.issuer, reason))
        else:
            usable.append(own)

    def side(target: Rating) -> list[SwapRow]:
        rows = []
        for own in (own for own in usable if own.rating and abs(own.rating.notch - target.notch) <= reach):
            assert own.rating
            with data_for(debt, "approaches.cds", f"curves for {own.rating} and {target}"):
                ends = [market.curves.latest(day, one).read(one, tenor).figure for one in (target, own.rating)]
            quoted = GridCurve(own.spreads).at(tenor, f"Spread of {own.issuer}")
            moved = difference("Adjustment: credit rating", *ends)
            rows.append(
                SwapRow(
                    own,
                    quoted,
                    moved,
                    derived(f"{own.issuer} at {target}", "quoted + moved", quoted=quoted, moved=moved),
                )
            )
        if not rows:
            message = (
                f"{request.name} has no recent quote near the tenor for a company within "
                f"{counted(reach, 'notch', 'notches')} of {target}."
            )
            raise refuse(place, f"{message} Add some, or use another approach.")
        return rows

    flat = any(not min(own.spreads) - 0.05 <= tenor.value <= max(own.spreads) + 0.05 for own in usable)
    return SwapApproach(
        key="cds",
        values=(),
        place=place,
        request=request,
        weaker=side(ratings[0]),
        stronger=side(ratings[1]),
        left_out=left_out,
        held_flat=flat,
        currency=market.curves.currency,
    )
