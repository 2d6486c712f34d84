"""What every approach to a guarantee's fee gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.analyses.guarantees.compute.terms import NAMES
from reportgen.core.figures import Figure, Source
from reportgen.finance.ranges import Range, RangeRule
from reportgen.pricing.sample_ranges import range_under


@dataclass(frozen=True, slots=True, eq=False)
class FeeApproach:
    key: str
    values: Sequence[Figure]
    """The sample of fees, or the one figure."""
    place: Source
    currency: str | None = field(default=None, kw_only=True)
    """Of the curves, where it uses any."""

    @property
    def name(self) -> str:
        return NAMES[self.key][0]

    @property
    def oecd_name(self) -> str:
        return NAMES[self.key][1]

    @property
    def is_point(self) -> bool:
        return len(self.values) == 1

    def under(self, rule: RangeRule) -> Range:
        return range_under(self.values, rule, self.place)
