"""The shape of credit spreads across tenors, as it varies with their level, from issuers with many bonds.

spread(tenor, level) = level + Σ cubicₖ(level) × (exp(−5 / θₖ) − exp(−tenor / θₖ)), with θ of 1.5, 5 and 15 years.

The level is thus the five-year spread. Each cubic is in Bernstein form with coefficients of nil or more, so a spread
never falls with tenor; and their steps are bounded, so that it rises with the level at every tenor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.curves.curve import Array, Curve
from reportgen.curves.fit import Unsolved, clamp_tenor, compounded, compounded_figure, continuous
from reportgen.curves.programme import Band, Constraint, solve

PIVOT, SCALES = 5.0, (1.5, 5.0, 15.0)
_LEAST_RISE = 0.2
"""Of any tenor's spread, for each unit of level."""
_LEAST_RANGE = 1.0
"""Of levels. Across a narrower one, a few issuers' differences would pass for an effect of the level."""
_SMOOTHING, _MOST_ROUNDS, _SPAN = 0.1, 300, (0.01, 200.0)


def _bends(tenors: Array) -> Array:
    return np.asarray(np.exp(-PIVOT / np.array(SCALES)) - np.exp(-tenors[:, None] / SCALES))


@dataclass(frozen=True, slots=True)
class Shape:
    coefficients: Array
    """Four for each cubic."""
    lowest: float
    highest: float
    """Beyond these levels, the shape stays as it is."""
    issuers: int

    def basis(self, levels: Array) -> Array:
        x = np.clip((levels - self.lowest) / (self.highest - self.lowest), 0, 1)
        return np.column_stack([(1 - x) ** 3, 3 * x * (1 - x) ** 2, 3 * x**2 * (1 - x), x**3])

    def cubics(self, levels: Array) -> Array:
        return self.basis(levels) @ self.coefficients.T

    def spreads(self, tenors: Array, levels: Array) -> Array:
        return np.asarray(levels + (self.cubics(levels) * _bends(tenors)).sum(1))

    def levels(self, tenors: Array, spreads: Array) -> Array:
        """At which the shape passes through each spread, by bisection."""
        reach, bends = self.coefficients.max(1).sum() + 1e-6, _bends(tenors)
        low, high = spreads - reach, spreads + reach
        for _ in range(45):
            middle = (low + high) / 2
            under = middle + (self.cubics(middle) * bends).sum(1) < spreads
            low, high = np.where(under, middle, low), np.where(under, high, middle)
        return np.asarray((low + high) / 2)


def fit_shape(issuers: Sequence[tuple[Array, Array]]) -> Shape:
    """From each issuer's tenors and spreads. The cubics and the issuers' levels are found in turn."""
    tenors, spreads = (np.concatenate(own) for own in zip(*issuers, strict=True))
    which = np.repeat(np.arange(len(issuers)), [len(own) for own, _ in issuers])
    counts, bends = np.bincount(which), _bends(tenors)
    levels = np.bincount(which, spreads) / counts
    lowest, highest = float(levels.min()), max(float(levels.max()), float(levels.min()) + _LEAST_RANGE)
    shape, steps = Shape(np.zeros((3, 4)), lowest, highest, len(issuers)), np.diff(np.eye(4), axis=0)

    def rising(step: Array) -> Band:
        def at(own: Array) -> tuple[Array, Array]:
            return np.asarray(np.kron(_bends(own), 3 * step / (highest - lowest))), np.full(len(own), _LEAST_RISE - 1)

        return Band("a spread rises with the level", at, _SPAN)

    signs = [Constraint("a spread rises with tenor", row, 0) for row in np.eye(12)]
    penalty = np.vstack([_SMOOTHING * np.kron(np.eye(3), steps), 1e-3 * np.eye(12)])
    pace, last = 1.0, np.inf
    for _ in range(_MOST_ROUNDS):
        design = (bends[:, :, None] * shape.basis(levels[which])[:, None]).reshape(-1, 12)
        # Each issuer's own mean is taken out, so that the shape rests on the gaps between its bonds alone.
        design -= np.column_stack([np.bincount(which, own) / counts for own in design.T])[which]
        gaps = np.pad(spreads - (np.bincount(which, spreads) / counts)[which], (0, len(penalty)))
        found = solve(np.vstack([design, penalty]), gaps, signs, list(map(rising, steps))).factors
        shape = Shape(np.maximum(found, 0).reshape(3, 4), lowest, highest, len(issuers))
        moves = np.bincount(which, shape.levels(tenors, spreads)) / counts - levels
        if (size := abs(moves).max()) < 1e-4:
            return shape
        pace, last = max(pace / 2, 0.05) if size > last * (1 - pace / 4) else pace, size  # or it may swing to and fro
        levels += pace * moves
    raise Unsolved("The shape of the spreads did not converge. Look for stray yields, or use another model.")


@dataclass(frozen=True, slots=True)
class ShapedCurve:
    reference: Curve
    level: Figure
    cubics: Sequence[Figure]
    per_year: int
    span: tuple[float, float]
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        within, scale = clamp_tenor(tenor, self.span), 100 * self.per_year
        bends = " + ".join(f"c{n} * (EXP(-{PIVOT} / {own}) - EXP(-tenor / {own}))" for n, own in enumerate(SCALES))
        cubics = {f"c{n}": own for n, own in enumerate(self.cubics)}
        spread = derived("Spread", f"level + {bends}", level=self.level, tenor=within, **cubics)
        formula, reference = (
            f"{scale} * LN(1 + reference / {scale}) + spread",
            self.reference.at(within, "Reference yield"),
        )
        rate = derived("Yield, compounded continuously", formula, reference=reference, spread=spread)
        return compounded_figure(label, rate, self.per_year)

    def values(self, tenors: Array) -> Array:
        within = np.clip(tenors, *self.span)
        spreads = self.level.value + _bends(within) @ [own.value for own in self.cubics]
        return compounded(continuous(self.reference.values(within), self.per_year) + spreads, self.per_year)
