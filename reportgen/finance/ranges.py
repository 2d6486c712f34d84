"""The arm's length range of a sample, under each of the five rules."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from reportgen.core.figures import Figure


class RangeRule(StrEnum):
    US = "us"
    INCLUSIVE = "inclusive"
    EXCLUSIVE = "exclusive"
    FULL = "full"
    INDIA = "india"


class SampleTooSmall(ValueError):
    """The rule has no answer for so few values."""


@dataclass(frozen=True, slots=True)
class SmallSample:
    """India's treatment of a small sample: the mean, with a tolerance in percent of the price charged."""

    below: int
    tolerance: float


@dataclass(frozen=True, slots=True)
class Range:
    rule: RangeRule
    count: int
    minimum: Figure
    lower_quartile: Figure
    """The 35th percentile under the Indian rule, and `upper_quartile` the 65th."""
    median: Figure
    upper_quartile: Figure
    maximum: Figure
    mean: Figure
    low: Figure
    """The lowest rate that passes, and `high` the highest."""
    high: Figure
    point: Figure
    tolerance: float | None = None
    """Set where `low` and `high` are a tolerance around the mean."""

    def holds(self, rate: float) -> bool:
        return at_most(self.low.value, rate) and at_most(rate, self.high.value)


def _percentile(label: str, ordered: tuple[Figure, ...], share: Fraction, rule: RangeRule) -> Figure:
    count, operands = len(ordered), {"values": ordered}
    if rule in (RangeRule.US, RangeRule.INDIA):
        k = share * count
        ranks = [math.ceil(k)] if k.denominator > 1 else [int(k), int(k) + 1]
        chosen = tuple(ordered[rank - 1] for rank in ranks)
        terms = [f"SMALL(values, {rank})" for rank in ranks]
        formula = terms[0] if len(terms) == 1 else f"({' + '.join(terms)}) / 2"
        return Figure(label, sum(own.value for own in chosen) / len(chosen), formula, operands, deciding=chosen)
    exclusive = rule is RangeRule.EXCLUSIVE
    position = share * (count + 1) - 1 if exclusive else share * (count - 1)
    below, above = ordered[math.floor(position)].value, ordered[math.ceil(position)].value
    formula = f"QUARTILE.{'EXC' if exclusive else 'INC'}(values, {share * 4})"
    return Figure(
        label,
        below + float(position % 1) * (above - below),
        formula,
        operands,
        deciding=ordered[math.floor(position) : math.ceil(position) + 1],
    )


def arms_length_range(values: Sequence[Figure], rule: RangeRule, small_sample: SmallSample) -> Range:
    """The statistics of a sample, and the ends and point of its range. `small_sample` is for India alone."""
    needed = 3 if rule is RangeRule.EXCLUSIVE else 1
    if len(values) < needed:
        raise SampleTooSmall(f"The '{rule}' range rule needs at least {needed} values, not {len(values)}.")
    ordered = tuple(sorted(values, key=lambda figure: figure.value))
    operands = {"values": ordered}
    india = rule is RangeRule.INDIA
    tail = Fraction(35 if india else 25, 100)
    lower = _percentile("35th percentile" if india else "Lower quartile", ordered, tail, rule)
    median = _percentile("Median", ordered, Fraction(1, 2), rule)
    upper = _percentile("65th percentile" if india else "Upper quartile", ordered, 1 - tail, rule)
    minimum = Figure("Minimum", ordered[0].value, "MIN(values)", operands, deciding=ordered[:1])
    maximum = Figure("Maximum", ordered[-1].value, "MAX(values)", operands, deciding=ordered[-1:])
    mean = Figure("Mean", math.fsum(f.value for f in ordered) / len(ordered), "AVERAGE(values)", operands)
    statistics = (rule, len(ordered), minimum, lower, median, upper, maximum, mean)
    if rule is RangeRule.FULL:
        return Range(*statistics, minimum, maximum, mean)
    if india and len(ordered) < small_sample.below:
        # The tolerance is a share of the price charged, not of the mean: |rate - mean| <= share * |rate|.
        divisors = [(100 + sign * small_sample.tolerance) / 100 for sign in (1, -1)]
        ends = [Figure("Limit of tolerance", mean.value / d, f"mean / {d}", {"mean": mean}) for d in divisors]
        low, high = sorted(ends, key=lambda figure: figure.value)
        return Range(*statistics, low, high, mean, small_sample.tolerance)
    return Range(*statistics, lower, upper, median)


def common_range(ranges: Sequence[Range]) -> tuple[Figure, Figure] | None:
    """The ends of the overlap of all the ranges, or None where they have no rate in common."""
    lows, highs = tuple(r.low for r in ranges), tuple(r.high for r in ranges)
    low = Figure("Low end of the common range", max(f.value for f in lows), "MAX(lows)", {"lows": lows})
    high = Figure("High end of the common range", min(f.value for f in highs), "MIN(highs)", {"highs": highs})
    return (low, high) if at_most(low.value, high.value) else None


def at_most(left: float, right: float) -> bool:
    """`left <= right` on unrounded figures, forgiving only the noise of binary arithmetic."""
    return left <= right + 1e-11
