"""What every source of curves offers, and how a yield is read from one."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from reportgen.core.figures import Figure
from reportgen.finance.ratings import Rating

Array = NDArray[np.float64]


class Curve(Protocol):
    """Yield in percent against tenor in years, flat beyond its span."""

    @property
    def span(self) -> tuple[float, float]: ...

    @property
    def points(self) -> Sequence[float]:
        """The tenors at which it was given; none for a formula."""

    def at(self, tenor: Figure, label: str) -> Figure: ...

    def values(self, tenors: Array) -> Array:
        """The same for many tenors, without workings."""


@dataclass(frozen=True, slots=True)
class Reading:
    """A yield read from a curve, with what a narrative has to disclose about it."""

    figure: Figure
    date: date
    rating: Rating
    between: tuple[Rating, Rating] | None
    """The two curves that stood in for a rating without one."""
    beyond_span: bool


class DayCurves:
    """The curves of one currency and date. Notches between two given ratings are interpolated."""

    def __init__(self, day: date, curves: Mapping[Rating, Curve]) -> None:
        self.date = day
        self.curves = dict(sorted(curves.items()))
        self.ratings = list(self.curves)

    def covers(self, rating: Rating) -> bool:
        return self.ratings[0].notch <= rating.notch <= self.ratings[-1].notch

    def label(self, rating: Rating) -> str:
        return f"{rating} curve of {self.date}"

    def read(self, rating: Rating, tenor: Figure) -> Reading:
        label = self.label(rating)
        if curve := self.curves.get(rating):
            beyond = not curve.span[0] <= tenor.value <= curve.span[1]
            return Reading(curve.at(tenor, label), self.date, rating, None, beyond)
        index = bisect_right(self.ratings, rating)
        better, worse = (self.read(neighbour, tenor) for neighbour in self.ratings[index - 1 : index + 1])
        steps, gap = rating.notch - better.rating.notch, worse.rating.notch - better.rating.notch
        figure = Figure(
            label,
            better.figure.value + (worse.figure.value - better.figure.value) * steps / gap,
            f"better + (worse - better) * {steps} / {gap}",
            {"better": better.figure, "worse": worse.figure},
        )
        beyond = better.beyond_span or worse.beyond_span
        return Reading(figure, self.date, rating, (better.rating, worse.rating), beyond)

    def values(self, rating: Rating, tenors: Array) -> Array:
        """What `read` gives for many tenors, without workings."""
        if curve := self.curves.get(rating):
            return curve.values(tenors)
        index = bisect_right(self.ratings, rating)
        better, worse = self.ratings[index - 1 : index + 1]
        share = (rating.notch - better.notch) / (worse.notch - better.notch)
        return self.curves[better].values(tenors) * (1 - share) + self.curves[worse].values(tenors) * share


class NoCurve(LookupError):
    """Its text says what is missing, as a sentence."""


class CurveHistory(ABC):
    """The curves of one currency and sector through time."""

    kind = "corporate"
    origin = ""
    """The table behind them, as the report cites it."""

    def __init__(self, currency: str, sector: str | None, dates: Sequence[date], max_age: int) -> None:
        self.currency = currency
        self.sector = sector
        self.dates = sorted(dates)
        self.max_age = max_age

    @property
    def of_credit(self) -> bool:
        """Whether they depend on the rating."""
        return self.kind not in ("risk-free", "cost")

    @abstractmethod
    def on(self, day: date) -> DayCurves:
        """The curves of one of `dates`. Raises NoCurve where that day's data gives none."""

    def latest(self, day: date, rating: Rating) -> DayCurves:
        """The latest curves on or before `day` that cover the rating, and are at most `max_age` days old."""
        failure = None
        for index in reversed(range(bisect_right(self.dates, day))):
            known = self.dates[index]
            if (day - known).days > self.max_age:
                failure = failure or (
                    f"The latest {self.currency} curves on or before {day} are of {known}, "
                    f"more than {self.max_age} days earlier."
                )
                break
            try:
                curves = self.on(known)
            except NoCurve as error:
                failure = failure or str(error)
                continue
            if curves.covers(rating):
                return curves
            failure = failure or (
                f"The {self.currency} curves of {known} run from {curves.ratings[0]} to "
                f"{curves.ratings[-1]}, which leaves out {rating}."
            )
        raise NoCurve(failure or f"There is no {self.currency} curve on or before {day}.")

    def recent(self, day: date, rating: Rating, count: int) -> list[DayCurves]:
        """The last `count` days' curves on or before `day` that cover the rating, oldest first."""
        found: list[DayCurves] = []
        for known in reversed(self.dates[: bisect_right(self.dates, day)]):
            if len(found) == count:
                break
            try:
                curves = self.on(known)
            except NoCurve:
                continue
            if curves.covers(rating):
                found.append(curves)
        return found[::-1]
