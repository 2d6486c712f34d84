"""The Nelson-Siegel curve, and the one that passes through three given yields."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.curves.curve import Array
from reportgen.curves.fit import clamp_tenor

FACTORS = ("Level", "Slope", "Curvature")
DECAYS = {"fabozzi": 1 / 3, "diebold-li": 0.7308}
"""The published decays, per year."""
PEAK = 1.7932821
"""The decay times the tenor at which the curvature weighs most."""
WORST_CONDITION = 1e5
"""Beyond this condition number, a sample cannot tell slope from curvature, and the factors offset each other."""


def loadings(tenors: Array, decay: float | Array) -> Array:
    """Return the weights of level, slope and curvature, along a last axis.

    `tenors` are in years, and `decay` is per year.
    """
    scaled = decay * tenors
    slope = -np.expm1(-scaled) / scaled
    return np.stack([np.ones_like(slope), slope, slope - np.exp(-scaled)], axis=-1)


def decay_grid(tenors: Array, count: int) -> Array:
    """Return `count` decays to search, per year, at which the curvature peaks within `tenors`, in years.

    That keeps the factors apart.
    """
    return np.geomspace(PEAK / tenors.max(), PEAK / tenors.min(), count)


@dataclass(frozen=True, slots=True)
class NelsonSiegelCurve:
    """A Nelson-Siegel yield curve, flat beyond its span. Its three factors are in percentage points."""

    level: Figure
    slope: Figure
    """Negative for a curve that rises."""
    curvature: Figure
    decay: float
    """Per year."""
    span: tuple[float, float]
    """The shortest and the longest tenor, in years."""
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        """Return the yield, in percent, at `tenor` years, with its workings."""
        scaled = derived("Tenor times the decay", f"{self.decay!r} * tenor", tenor=clamp_tenor(tenor, self.span))
        formula = "level + slope * (1 - EXP(-x)) / x + curvature * ((1 - EXP(-x)) / x - EXP(-x))"
        return derived(label, formula, level=self.level, slope=self.slope, curvature=self.curvature, x=scaled)

    def values(self, tenors: Array) -> Array:
        """Return the yields, in percent, at `tenors` in years, without workings."""
        factors = np.array([self.level.value, self.slope.value, self.curvature.value])
        return np.asarray(loadings(np.clip(tenors, *self.span), self.decay) @ factors)


def factors_through(yields: Mapping[float, float], decay: float) -> Array:
    """Return the level, slope and curvature of the curve through three yields, in percent by tenor in years."""
    return np.linalg.solve(loadings(np.array(list(yields)), decay), np.array(list(yields.values()))).astype(float)
