"""The range of a sample of fees or spreads, and of the gap between two samples."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.problems import refuse
from reportgen.finance.ranges import Range, RangeRule, SampleTooSmall, arms_length_range
from reportgen.rules.jurisdiction import indian_small_sample

DRAWS = 2000


def range_under(values: Sequence[Figure], rule: RangeRule, place: Source) -> Range:
    """One figure is its own range, whatever the rule."""
    try:
        return arms_length_range(values, RangeRule.INCLUSIVE if len(values) == 1 else rule, indian_small_sample())
    except SampleTooSmall as error:
        raise refuse(place, f"{error} Add data, or set another range_rule.") from None


def spread(label: str, weaker: Figure, stronger: Figure) -> Figure:
    return derived(label, "MAX(weaker - stronger, 0)", weaker=weaker, stronger=stronger)


def bootstrapped(weaker: Sequence[Figure], stronger: Sequence[Figure], rule: RangeRule, place: Source) -> Range:
    """The median is the gap between the two medians. The rest are of that gap in samples drawn again, with one seed."""
    middles = [range_under(own, RangeRule.INCLUSIVE, place).median for own in (weaker, stronger)]
    gap, chance = spread("Median", *middles), np.random.RandomState(0)  # its stream is frozen, unlike a Generator's
    drawn = [
        np.median(chance.choice(sorted(own.value for own in side), (DRAWS, len(side))), axis=1)
        for side in (weaker, stronger)
    ]
    draws = [Figure("", value) for value in np.maximum(drawn[0] - drawn[1], 0).tolist()]
    found, operands = range_under(draws, rule, place), {"weaker": tuple(weaker), "stronger": tuple(stronger)}

    def solved(own: Figure, value: float) -> Figure:
        return Figure(own.label, value, f"this statistic of the gap in {DRAWS:,} resamples", operands, solved=True)

    least, lower = (solved(own, min(own.value, gap.value)) for own in (found.minimum, found.lower_quartile))
    upper, most = (solved(own, max(own.value, gap.value)) for own in (found.upper_quartile, found.maximum))
    low, high = (least, most) if rule is RangeRule.FULL else (lower, upper)
    statistics = (least, lower, gap, upper, most, solved(found.mean, found.mean.value))
    return Range(rule, len(weaker) + len(stronger), *statistics, low, high, gap)
