"""Curves given as yields at fixed tenors."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from datetime import date

import numpy as np

from reportgen.core.figures import Figure
from reportgen.curves.curve import Array, CurveHistory, DayCurves
from reportgen.finance.ratings import Rating


class GridCurve:
    """Linear between its points and flat beyond them."""

    def __init__(self, points: Mapping[float, Figure]) -> None:
        self.points = sorted(points)
        self._yields = [points[tenor] for tenor in self.points]

    @property
    def span(self) -> tuple[float, float]:
        return self.points[0], self.points[-1]

    def at(self, tenor: Figure, label: str) -> Figure:
        index = min(bisect_left(self.points, tenor.value), len(self.points) - 1)
        longer = self._yields[index]
        if index == 0 or tenor.value >= self.points[index]:
            return Figure(label, longer.value, "point", {"point": longer})
        shorter, (start, end) = self._yields[index - 1], self.points[index - 1 : index + 1]
        return Figure(
            label,
            shorter.value + (longer.value - shorter.value) * (tenor.value - start) / (end - start),
            f"shorter + (longer - shorter) * (tenor - {start}) / ({end} - {start})",
            {"shorter": shorter, "longer": longer, "tenor": tenor},
        )

    def values(self, tenors: Array) -> Array:
        return np.interp(tenors, self.points, [own.value for own in self._yields])


class GridHistory(CurveHistory):
    """Curves from a table. `points` gives one date's yields by rating and tenor, when first wanted."""

    def __init__(
        self,
        currency: str,
        sector: str | None,
        dates: Sequence[date],
        max_age: int,
        points: Callable[[date], Mapping[Rating, Mapping[float, Figure]]],
    ) -> None:
        super().__init__(currency, sector, dates, max_age)
        self._points = points
        self._days: dict[date, DayCurves] = {}

    def on(self, day: date) -> DayCurves:
        if day not in self._days:
            curves = {rating: GridCurve(points) for rating, points in self._points(day).items()}
            self._days[day] = DayCurves(day, curves)
        return self._days[day]
