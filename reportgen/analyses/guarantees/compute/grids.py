"""Evidence from agreements: banks' pricing grids, fees on letters of credit, and comparable guarantees."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import Comparables, Grid, Grids, Guarantee
from reportgen.core.figures import Figure, derived, total
from reportgen.core.formatting import listing
from reportgen.core.problems import refuse
from reportgen.finance.ranges import Range, RangeRule
from reportgen.finance.ratings import Rating
from reportgen.pricing.sample_ranges import range_under, spread
from reportgen.pricing.search.outside_loans import Selection

_STATISTICS = ("minimum", "lower_quartile", "median", "upper_quartile", "maximum", "mean", "low", "high", "point")


@dataclass(frozen=True, slots=True, eq=False)
class GridApproach(FeeApproach):
    """`values` go with `used`. Where no grid spans both ratings there are none, and the notches are chained."""

    request: Grids
    used: Sequence[Grid]
    left_out: Sequence[tuple[Grid, str]]
    ratings: Sequence[Rating]
    margins: Mapping[str, Mapping[Rating, Figure]]
    """Of each grid at those ratings."""
    notches: Mapping[Rating, Sequence[Figure]]
    """For each rating: what each grid adds to the margin of the one above."""

    @property
    def chained(self) -> bool:
        return not self.values

    def notch_ranges(self, rule: RangeRule) -> dict[Rating, Range]:
        return {rating: range_under(steps, rule, self.place) for rating, steps in self.notches.items()}

    def under(self, rule: RangeRule) -> Range:
        if self.values:
            return FeeApproach.under(self, rule)
        parts = list(self.notch_ranges(rule).values())
        widest = max(parts, key=lambda own: own.count)
        sums = (total(getattr(widest, name).label, (getattr(own, name) for own in parts)) for name in _STATISTICS)
        return Range(rule, len(self.used), *sums)  # type: ignore[arg-type]


def _margin(grid: Grid, rating: Rating) -> Figure | None:
    """Between two steps of a grid, a notch is interpolated. Beyond its ends there is none."""
    better, worse = (
        pick((own for own in grid.margins if test(own)), default=None)
        for pick, test in ((max, rating.__ge__), (min, rating.__le__))
    )
    if better is None or worse is None or better == worse:
        return grid.margins.get(rating)
    formula = f"better + (worse - better) * {rating.notch - better.notch} / {worse.notch - better.notch}"
    return derived(f"{grid.id} at {rating}", formula, better=grid.margins[better], worse=grid.margins[worse])


def from_grids(guarantee: Guarantee, request: Grids) -> GridApproach:
    weaker, day, place = (
        guarantee.debt.rating,
        guarantee.debt.valuation_date,
        guarantee.source(f"approaches.{request.key}"),
    )
    stronger = weaker if request.key == "letter_of_credit" else min(guarantee.guaranteed.rating, weaker)
    ratings = [Rating(notch) for notch in range(stronger.notch, weaker.notch + 1)]
    known = [own for own in request.grids if (own.date or day) <= day]
    margins = {own.id: {rating: found for rating in ratings if (found := _margin(own, rating))} for own in known}
    notches = {
        rating: [
            spread(f"{name}: {above} to {rating}", own[rating], own[above])
            for name, own in margins.items()
            if {above, rating} <= own.keys()
        ]
        for above, rating in pairwise(ratings)
    }
    used = [own for own in known if len(margins[own.id]) == len(ratings)]
    if request.key == "letter_of_credit":
        values = [margins[own.id][weaker] for own in used]
    else:
        values = [spread(f"Spread in {own.id}", margins[own.id][weaker], margins[own.id][stronger]) for own in used]
    if not values:
        gaps = [f"from {rating.raised(1)} to {rating}" for rating, steps in notches.items() if not steps]
        if gaps or not notches:
            what = f"the step {listing(gaps, 'or')}" if gaps else str(weaker)
            raise refuse(
                place, f"No agreement in {request.name} made by {day} prices {what}. Add one, or use another approach."
            )
        used = [own for own in known if len(margins[own.id]) > 1]
    short = (
        f"Does not reach {weaker}"
        if len(ratings) == 1
        else "Does not span both ratings"
        if values
        else "Prices none of the steps"
    )
    left_out = [
        (own, short if own in known else "Made after the valuation date") for own in request.grids if own not in used
    ]
    return GridApproach(
        key=request.key,
        values=values,
        place=place,
        request=request,
        used=used,
        left_out=left_out,
        ratings=ratings,
        margins=margins,
        notches=notches,
    )


@dataclass(frozen=True, slots=True, eq=False)
class ComparableApproach(FeeApproach):
    sample: Selection


def from_comparables(guarantee: Guarantee, request: Comparables, notches: int) -> ComparableApproach:
    debt, place = guarantee.debt, guarantee.source("approaches.cup")
    sample = request.table.select("guarantee_fee", debt.valuation_date, place, (debt.rating, notches))
    return ComparableApproach("cup", sample.figures, place, sample)
