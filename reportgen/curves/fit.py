"""What every model of fitted curves takes, and what it gives."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.curves.curve import Array, Curve, NoCurve
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings
from reportgen.wording import counted
from reportgen.workings import Figure, derived

SHORTEST = 0.25
"""Where a fitted curve starts, in years."""


class Unsolved(ValueError):
    """The constraints conflict, or a solver did not converge. No earlier date's curves may stand in."""


@dataclass(frozen=True, slots=True, eq=False)
class Observation:
    rating: Rating
    tenor: float
    yield_: Figure
    id: str = ""
    """Empty for a point of an outside curve."""
    issuer: str = ""
    sector: str | None = None
    financial: bool = False
    weight: float = 1.0


@dataclass(frozen=True, slots=True)
class OutsideCurve:
    rating: Rating
    curve: Curve
    use: Literal["floor", "ceiling", "observations"]
    weight: float = 1.0


@dataclass(frozen=True, slots=True)
class OwnConstraint:
    name: str
    weights: Mapping[Rating, Sequence[float]]
    """On the level, the rise (the slope factor with its sign turned) and the curvature of each rating."""
    at_least: float


@dataclass(frozen=True, slots=True)
class Sample:
    """One currency's bonds up to a date. Yields are compounded `per_year` times a year."""

    day: date
    dates: Sequence[date]
    """Of the table, up to and with `day`."""
    on: Callable[[date], Sequence[Observation]]
    settings: FitSettings
    per_year: int = 2
    outside: Sequence[OutsideCurve] = ()
    constraints: Sequence[OwnConstraint] = ()
    risk_free: Callable[[date], Curve] | None = None

    @property
    def today(self) -> Sequence[Observation]:
        return self.on(self.day)


@dataclass(frozen=True, slots=True)
class RatingFit:
    curve: Curve
    factors: Mapping[str, Figure]
    shape_from: Rating | None = None
    """The rating whose slope this one takes, having too few bonds for its own."""
    members: int | None = None
    """For a sector's curve: how many bonds of that sector and rating stand behind it."""
    derived: bool = False
    """Whether it rests mostly on other sectors' bonds."""


@dataclass(frozen=True, eq=False)
class Fit:
    model: str
    ratings: Mapping[Rating, RatingFit]
    used: Sequence[Observation]
    left_out: Sequence[tuple[Observation, str]] = ()
    parameters: Mapping[str, Figure] = field(default_factory=dict)
    """What all ratings share."""
    binding: Sequence[str] = ()
    """The constraints that moved the fit, each as a clause."""
    held_apart: Sequence[tuple[Rating, Rating]] = ()
    """Neighbours that would have crossed, but for the constraint."""
    inverted: bool = False
    """Whether the market slopes down, so that the curves were let do so."""
    optimality: float | None = None
    """The largest breach of the conditions for a best fit."""
    sectors: Mapping[str, Mapping[Rating, RatingFit]] = field(default_factory=dict)
    dates: int = 1
    """How many dates' quotes it draws on."""

    @property
    def count(self) -> int:
        return len(self.used)

    @cached_property
    def residuals(self) -> Array:
        """Each bond's yield, less its rating's curve for all sectors."""
        notches, tenors, found = (
            np.array(own) for own in zip(*((o.rating.notch, o.tenor, o.yield_.value) for o in self.used), strict=True)
        )
        for rating, own in self.ratings.items():
            found[notches == rating.notch] -= own.curve.values(tenors[notches == rating.notch])
        return np.asarray(found)

    @property
    def error(self) -> float:
        """Root mean square of the residuals, in percent."""
        return math.sqrt(np.mean(self.residuals**2))

    def of(self, rating: Rating) -> Array:
        """The residuals of one rating."""
        return self.residuals[[own.rating == rating for own in self.used]]


def in_order(observations: Sequence[Observation]) -> list[Observation]:
    """So that the order of a table's rows changes nothing."""
    return sorted(observations, key=lambda own: (own.rating.notch, own.tenor, own.yield_.value, own.id))


def too_thin(count: int) -> NoCurve:
    return NoCurve(
        f"A sample of {counted(count, 'usable bond')} is too thin to fit curves to: it needs more "
        "bonds than factors, and ratings with bonds at three or more well-spread tenors."
    )


def held(tenor: Figure, span: tuple[float, float]) -> Figure:
    return derived("Tenor within the span", f"MIN(MAX(tenor, {span[0]}), {span[1]})", tenor=tenor)


def continuous(yields: Array, per_year: int) -> Array:
    return 100 * per_year * np.log1p(yields / 100 / per_year)


def compounded(rates: Array, per_year: int) -> Array:
    return 100 * per_year * np.expm1(rates / 100 / per_year)


def compounded_figure(label: str, rate: Figure, per_year: int) -> Figure:
    return derived(label, f"{100 * per_year} * (EXP(rate / {100 * per_year}) - 1)", rate=rate)
