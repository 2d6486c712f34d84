"""Nelson-Siegel fits of one curve on many dates at once, where it is quoted at fixed tenors."""

from dataclasses import dataclass

import numpy as np

from reportgen.curves.curve import Array
from reportgen.curves.nelson_siegel import decay_grid, loadings

LEAST_TENORS = 4


@dataclass(frozen=True, slots=True)
class PanelFit:
    """A row for each date."""

    decays: Array
    factors: Array
    errors: Array
    """Root mean square, in percent."""

    def values(self, tenors: Array) -> Array:
        return np.asarray(np.einsum("dtf,df->dt", loadings(tenors, self.decays[:, None]), self.factors))


def _regress(tenors: Array, yields: Array, known: Array, decays: Array, rising: bool) -> tuple[Array, Array]:
    """The factors and the sums of squares. Arrays broadcast, with the tenors along the last axis."""
    scaled = decays[..., None] * tenors
    slope = -np.expm1(-scaled) / scaled
    columns, count = (slope, slope - np.exp(-scaled), yields), known.sum(-1)
    means = [(own * known).sum(-1) / count for own in columns]
    a, b, y = ((own - mean[..., None]) * known for own, mean in zip(columns, means, strict=True))
    aa, ab, bb, ay, by = (np.einsum("...t,...t", *pair) for pair in ((a, a), (a, b), (b, b), (a, y), (b, y)))
    first = (bb * ay - ab * by) / (aa * bb - ab**2)
    first = np.minimum(first, 0) if rising else first
    second = (by - ab * first) / bb
    squares = (
        np.einsum("...t,...t", y, y)
        - 2 * (first * ay + second * by)
        + first**2 * aa
        + 2 * first * second * ab
        + second**2 * bb
    )
    return np.stack([means[2] - first * means[0] - second * means[1], first, second], -1), np.maximum(squares, 0)


def fit_panel(tenors: Array, yields: Array, decay: float | None, rising: bool = False) -> PanelFit:
    """`yields` has a row for each date, with NaN for no quote. With no `decay`, each date's own is searched."""
    known, values = np.isfinite(yields).astype(float), np.nan_to_num(yields)
    decays = np.full(len(yields), decay or 0.0)
    if decay is None:
        patterns, which = np.unique(known, axis=0, return_inverse=True)
        for index, pattern in enumerate(patterns):
            rows = which.ravel() == index
            decays[rows] = _searched(tenors[pattern > 0], values[rows][:, pattern > 0], rising)
    factors, squares = _regress(tenors, values, known, decays, rising)
    return PanelFit(decays, factors, np.sqrt(squares / known.sum(1)))


def _searched(tenors: Array, yields: Array, rising: bool) -> Array:
    """The best of a bounded grid, and then of points ever closer on either side of it."""
    grid, known = decay_grid(tenors, 48), np.ones(len(tenors))
    squares = _regress(tenors, yields[:, None], known, grid, rising)[1]
    best, least, step = grid[squares.argmin(1)], squares.min(1), grid[1] / grid[0]
    for _ in range(10):
        step = np.sqrt(step)
        tried = np.clip(best * np.array([[step], [1 / step]]), grid[0], grid[-1])
        for decays, found in zip(tried, _regress(tenors, yields, known, tried, rising)[1], strict=True):
            best, least = np.where(found < least, decays, best), np.minimum(found, least)
    return np.asarray(best)
