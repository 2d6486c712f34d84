"""The Nelson-Siegel curve, and the one that passes through three given yields."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.curves.curve import Array
from reportgen.curves.fit import clamp_tenor

FACTORS = ("Level", "Slope", "Curvature")
DECAYS = {"fabozzi": 1 / 3, "diebold-li": 0.7308}
PEAK = 1.7932821
"""The decay times the tenor at which the curvature weighs most."""
WORST_CONDITION = 1e5
"""Beyond this, a sample cannot tell slope from curvature, and the factors offset each other."""


def loadings(tenors: Array, decay: float | Array) -> Array:
    """The weights of level, slope and curvature, along a last axis."""
    scaled = decay * tenors
    slope = -np.expm1(-scaled) / scaled
    return np.stack([np.ones_like(slope), slope, slope - np.exp(-scaled)], axis=-1)


def decay_grid(tenors: Array, count: int) -> Array:
    """Where a decay is searched: such that the curvature peaks within the tenors, which keeps the factors apart."""
    return np.geomspace(PEAK / tenors.max(), PEAK / tenors.min(), count)


@dataclass(frozen=True, slots=True)
class NelsonSiegelCurve:
    level: Figure
    slope: Figure
    """Negative for a curve that rises."""
    curvature: Figure
    decay: float
    span: tuple[float, float]
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        scaled = derived("Tenor times the decay", f"{self.decay!r} * tenor", tenor=clamp_tenor(tenor, self.span))
        formula = "level + slope * (1 - EXP(-x)) / x + curvature * ((1 - EXP(-x)) / x - EXP(-x))"
        return derived(label, formula, level=self.level, slope=self.slope, curvature=self.curvature, x=scaled)

    def values(self, tenors: Array) -> Array:
        factors = np.array([self.level.value, self.slope.value, self.curvature.value])
        return np.asarray(loadings(np.clip(tenors, *self.span), self.decay) @ factors)


def through(yields: Mapping[float, float], decay: float) -> Array:
    """The factors of the curve through three yields, by tenor."""
    return np.linalg.solve(loadings(np.array(list(yields)), decay), np.array(list(yields.values()))).astype(float)
