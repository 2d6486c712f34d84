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

PIVOT = 5.0
"""The tenor, in years, whose spread is the level."""
SCALES = (1.5, 5.0, 15.0)
"""θ of each of the three bends, in years."""
_LEAST_RISE = 0.2
"""The least that the spread at any tenor rises, in percentage points, for each point of level."""
_LEAST_RANGE = 1.0
"""The narrowest range of levels, in percentage points.

Across a narrower one, a few issuers' differences would pass for an effect of the level.
"""
_SMOOTHING = 0.1
_MOST_ROUNDS = 300
_SPAN = (0.01, 200.0)
"""The tenors, in years, between which a spread must rise with the level."""


def _bends(tenors: Array) -> Array:
    """Return exp(−5 / θ) − exp(−tenor / θ), with a row for each tenor in years and a column for each θ."""
    return np.asarray(np.exp(-PIVOT / np.array(SCALES)) - np.exp(-tenors[:, None] / SCALES))


@dataclass(frozen=True, slots=True)
class Shape:
    """How a spread varies with tenor at each level.

    Spreads and levels are in percentage points, compounded continuously.
    """

    coefficients: Array
    """A row of four Bernstein coefficients for each of the three cubics."""
    lowest: float
    highest: float
    """Below `lowest` and above `highest`, both levels, the shape stays as it is."""
    issuers: int
    """How many issuers it was fitted to."""

    def basis(self, levels: Array) -> Array:
        """Return the four Bernstein polynomials, with a row for each level in percentage points."""
        x = np.clip((levels - self.lowest) / (self.highest - self.lowest), 0, 1)
        return np.column_stack([(1 - x) ** 3, 3 * x * (1 - x) ** 2, 3 * x**2 * (1 - x), x**3])

    def cubics(self, levels: Array) -> Array:
        """Return the three cubics, which weigh the bends, with a row for each level. All are in percentage points."""
        return self.basis(levels) @ self.coefficients.T

    def spreads(self, tenors: Array, levels: Array) -> Array:
        """Return the spread at each pair of a tenor in years and a level. Spread and level are percentage points."""
        return np.asarray(levels + (self.cubics(levels) * _bends(tenors)).sum(1))

    def levels(self, tenors: Array, spreads: Array) -> Array:
        """Return the level at which the shape passes through each spread at its tenor in years, by bisection.

        Spreads and levels are in percentage points.
        """
        reach = self.coefficients.max(1).sum() + 1e-6
        bends = _bends(tenors)
        low, high = spreads - reach, spreads + reach
        for _ in range(45):
            middle = (low + high) / 2
            under = middle + (self.cubics(middle) * bends).sum(1) < spreads
            low, high = np.where(under, middle, low), np.where(under, high, middle)
        return np.asarray((low + high) / 2)


def fit_shape(issuers: Sequence[tuple[Array, Array]]) -> Shape:
    """Fit one shape to each issuer's tenors, in years, and spreads, in percentage points.

    The cubics and the issuers' levels are found in turn, until the levels settle.
    """
    tenors, spreads = (np.concatenate(column) for column in zip(*issuers, strict=True))
    issuer_of_bond = np.repeat(np.arange(len(issuers)), [len(issuer_tenors) for issuer_tenors, _ in issuers])
    counts = np.bincount(issuer_of_bond)
    bends = _bends(tenors)
    levels = np.bincount(issuer_of_bond, spreads) / counts
    lowest = float(levels.min())
    highest = max(float(levels.max()), lowest + _LEAST_RANGE)
    shape = Shape(np.zeros((3, 4)), lowest, highest, len(issuers))
    steps = np.diff(np.eye(4), axis=0)

    def rising(step: Array) -> Band:
        """Return the constraint that a spread rises with the level, for one step between adjacent coefficients."""

        def rows_and_bounds(band_tenors: Array) -> tuple[Array, Array]:
            """Return the constraint's rows and bounds at tenors in years."""
            return np.asarray(np.kron(_bends(band_tenors), 3 * step / (highest - lowest))), np.full(
                len(band_tenors), _LEAST_RISE - 1
            )

        return Band("a spread rises with the level", rows_and_bounds, _SPAN)

    signs = [Constraint("a spread rises with tenor", row, 0) for row in np.eye(12)]
    penalty = np.vstack([_SMOOTHING * np.kron(np.eye(3), steps), 1e-3 * np.eye(12)])
    pace = 1.0
    previous_move = np.inf
    for _ in range(_MOST_ROUNDS):
        design = (bends[:, :, None] * shape.basis(levels[issuer_of_bond])[:, None]).reshape(-1, 12)
        # Each issuer's own mean is taken out, so that the shape rests on the gaps between its bonds alone.
        design -= np.column_stack([np.bincount(issuer_of_bond, column) / counts for column in design.T])[issuer_of_bond]
        gaps = np.pad(spreads - (np.bincount(issuer_of_bond, spreads) / counts)[issuer_of_bond], (0, len(penalty)))
        coefficients = solve(np.vstack([design, penalty]), gaps, signs, list(map(rising, steps))).factors
        shape = Shape(np.maximum(coefficients, 0).reshape(3, 4), lowest, highest, len(issuers))
        moves = np.bincount(issuer_of_bond, shape.levels(tenors, spreads)) / counts - levels
        if (largest_move := abs(moves).max()) < 1e-4:
            return shape
        if largest_move > previous_move * (1 - pace / 4):
            pace = max(pace / 2, 0.05)  # or it may swing to and fro
        previous_move = largest_move
        levels += pace * moves
    raise Unsolved("The shape of the spreads did not converge. Look for stray yields, or use another model.")


@dataclass(frozen=True, slots=True)
class ShapedCurve:
    """A yield curve made of a reference curve and the shape of spreads at one level, flat beyond its span."""

    reference: Curve
    level: Figure
    """The five-year spread, in percentage points compounded continuously."""
    cubics: Sequence[Figure]
    """The weight of each of the three bends at that level, in percentage points."""
    per_year: int
    """How many times a year its yields, and the reference curve's, are compounded."""
    span: tuple[float, float]
    """The shortest and the longest tenor, in years."""
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        """Return the yield, in percent, at `tenor` years, with its workings."""
        clamped = clamp_tenor(tenor, self.span)
        scale = 100 * self.per_year
        bends = " + ".join(
            f"c{index} * (EXP(-{PIVOT} / {theta}) - EXP(-tenor / {theta}))" for index, theta in enumerate(SCALES)
        )
        cubics = {f"c{index}": cubic for index, cubic in enumerate(self.cubics)}
        spread = derived("Spread", f"level + {bends}", level=self.level, tenor=clamped, **cubics)
        formula = f"{scale} * LN(1 + reference / {scale}) + spread"
        reference = self.reference.at(clamped, "Reference yield")
        rate = derived("Yield, compounded continuously", formula, reference=reference, spread=spread)
        return compounded_figure(label, rate, self.per_year)

    def values(self, tenors: Array) -> Array:
        """Return the yields, in percent, at `tenors` in years, without workings."""
        clamped = np.clip(tenors, *self.span)
        spreads = self.level.value + _bends(clamped) @ [cubic.value for cubic in self.cubics]
        return compounded(continuous(self.reference.values(clamped), self.per_year) + spreads, self.per_year)
