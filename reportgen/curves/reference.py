"""Curves built on a risk-free rate: that rate alone, or with a table of spreads by rating."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, derived
from reportgen.curves.curve import Array, Curve, CurveHistory, CurveKind, DayCurves, NoCurve
from reportgen.curves.grid import GridCurve
from reportgen.finance.ratings import SCALE, Rating


@dataclass(frozen=True, slots=True)
class SpreadCurve:
    """A yield curve that is a reference curve, in percent, plus a curve of spreads, in percentage points."""

    reference: Curve
    spread: Curve
    points: tuple[float, ...] = ()

    @property
    def span(self) -> tuple[float, float]:
        """The shortest and the longest tenor that both curves cover, in years."""
        return max(self.reference.span[0], self.spread.span[0]), min(self.reference.span[1], self.spread.span[1])

    def at(self, tenor: Figure, label: str) -> Figure:
        """Return the yield, in percent, at `tenor` years, with its workings."""
        parts = {"reference": self.reference.at(tenor, "Reference rate"), "spread": self.spread.at(tenor, "Spread")}
        return derived(label, "reference + spread", **parts)

    def values(self, tenors: Array) -> Array:
        """Return the yields, in percent, at `tenors` in years, without workings."""
        return self.reference.values(tenors) + self.spread.values(tenors)


class RiskFreeCurves(DayCurves):
    """One date's risk-free curve, which serves for every rating."""

    def __init__(self, day: date, curve: Curve) -> None:
        """Give every rating the same curve."""
        super().__init__(day, {Rating(notch): curve for notch in range(len(SCALE))})

    def label(self, rating: Rating) -> str:
        """Return the label for a yield read from the curve, which names no rating."""
        return f"Risk-free curve of {self.date}"


class ReferenceHistory(CurveHistory):
    """Risk-free curves through time, alone or with spreads by rating added."""

    def __init__(
        self,
        currency: str,
        references: Mapping[date, Curve],
        spreads: Mapping[date | None, Mapping[Rating, Curve]] | None,
        max_age: int,
    ) -> None:
        """Keep the risk-free `references` and the `spreads` over them, which serve for up to `max_age` days.

        `spreads` is by date, or under None where its table has no dates. Without it, the curves are risk-free.
        """
        super().__init__(currency, None, list(references), max_age)
        self.kind = CurveKind.RISK_FREE if spreads is None else CurveKind.SPREAD
        self.references = references
        self._spreads = spreads

    def spreads_on(self, day: date) -> DayCurves:
        """Return the latest spreads on or before `day`, in percentage points. Raise NoCurve if they are too old."""
        assert self._spreads is not None
        if None in self._spreads:
            return DayCurves(day, self._spreads[None])
        dates = sorted(filter(None, self._spreads))
        index = bisect_right(dates, day)
        if not index or (day - dates[index - 1]).days > self.max_age:
            raise NoCurve(f"The table of spreads has none for {day}, or up to {self.max_age} days before.")
        return DayCurves(dates[index - 1], self._spreads[dates[index - 1]])

    def on(self, day: date) -> DayCurves:
        """Return the curves of one of `dates`: the risk-free curve, plus each rating's spread if there are spreads."""
        reference = self.references[day]
        if self._spreads is None:
            return RiskFreeCurves(day, reference)
        return DayCurves(
            day, {rating: SpreadCurve(reference, spread) for rating, spread in self.spreads_on(day).curves.items()}
        )


class CostHistory(ReferenceHistory):
    """The lender's own cost as a flat curve. It is on the loan's terms already."""

    def __init__(self, currency: str, day: date, cost: Figure) -> None:
        """Make a curve for `day` alone that is flat at `cost`, in percent."""
        super().__init__(currency, {day: GridCurve({0.0: cost, 200.0: cost})}, None, 0)
        self.kind = CurveKind.COST
