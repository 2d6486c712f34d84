"""What every model of fitted curves takes, and what it gives."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import counted
from reportgen.curves.curve import Array, Curve, NoCurve
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings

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

    def shared(self, span: tuple[float, float]) -> tuple[float, float]:
        return max(span[0], self.curve.span[0]), min(span[1], self.curve.span[1])

    def notches(self, rating: Rating, span: tuple[float, float]) -> int | None:
        """How far within this bound a rating is; None if it is not bound. A floor holds for its own and all below."""
        notches, (start, end) = (
            (rating.notch - self.rating.notch) * (1 if self.use == "floor" else -1),
            self.shared(span),
        )
        return notches if self.use != "observations" and notches >= 0 and start <= end else None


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
    """Whether half or more of its level comes from all sectors and the sector's basis."""


@dataclass(frozen=True, slots=True)
class Basis:
    """How far a sector's curves are taken to lie above those of all sectors, and on how many bonds that rests."""

    value: float
    bonds: int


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
    bases: Mapping[str, Basis] = field(default_factory=dict)
    levels: Mapping[Observation, tuple[float, float]] = field(default_factory=dict)
    """Under shape and level: each bond's level, and its weight after liquidity."""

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

    def quotes(self, rating: Rating) -> tuple[Array, Array, Array]:
        """One rating's tenors, yields and weights. The weights of all ratings average 1."""
        mean = np.mean([own.weight for own in self.used])
        rows = [(own.tenor, own.yield_.value, own.weight / mean) for own in self.used if own.rating == rating]
        tenors, yields, weights = np.array(rows).reshape(-1, 3).T
        return tenors, yields, weights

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


def clamp_tenor(tenor: Figure, span: tuple[float, float]) -> Figure:
    return derived("Tenor within the span", f"MIN(MAX(tenor, {span[0]}), {span[1]})", tenor=tenor)


def continuous(yields: Array, per_year: int) -> Array:
    return 100 * per_year * np.log1p(yields / 100 / per_year)


def compounded(rates: Array, per_year: int) -> Array:
    return 100 * per_year * np.expm1(rates / 100 / per_year)


def compounded_figure(label: str, rate: Figure, per_year: int) -> Figure:
    return derived(label, f"{100 * per_year} * (EXP(rate / {100 * per_year}) - 1)", rate=rate)
