"""Nelson-Siegel fits of one curve on many dates at once, where it is quoted at fixed tenors."""

from dataclasses import dataclass

import numpy as np

from reportgen.curves.curve import Array
from reportgen.curves.nelson_siegel import decay_grid, loadings

LEAST_TENORS = 4


@dataclass(frozen=True, slots=True)
class PanelFit:
    """One curve's Nelson-Siegel fits on many dates. Each array has a row for each date."""

    decays: Array
    """Per year."""
    factors: Array
    """Level, slope and curvature, in percentage points."""
    errors: Array
    """The root mean square of each date's residuals, in percentage points."""

    def values(self, tenors: Array) -> Array:
        """Return the fitted yields, in percent: a row for each date and a column for each of `tenors`, in years."""
        return np.asarray(np.einsum("dtf,df->dt", loadings(tenors, self.decays[:, None]), self.factors))


def _regress(tenors: Array, yields: Array, quoted: Array, decays: Array, rising: bool) -> tuple[Array, Array]:
    """Return the least-squares factors at each of `decays`, and the sums of the squared residuals.

    `quoted` is 1 where there is a yield, and else 0. With `rising`, the slope factor is at most nil. Arrays broadcast,
    with the tenors along the last axis.
    """
    scaled = decays[..., None] * tenors
    slope = -np.expm1(-scaled) / scaled
    columns = (slope, slope - np.exp(-scaled), yields)
    count = quoted.sum(-1)
    means = [(column * quoted).sum(-1) / count for column in columns]
    # With their means taken out, a and b are the loadings of slope and curvature, and y is the yields.
    a, b, y = ((column - mean[..., None]) * quoted for column, mean in zip(columns, means, strict=True))
    aa, ab, bb, ay, by = (np.einsum("...t,...t", *pair) for pair in ((a, a), (a, b), (b, b), (a, y), (b, y)))
    slope_factor = (bb * ay - ab * by) / (aa * bb - ab**2)
    slope_factor = np.minimum(slope_factor, 0) if rising else slope_factor
    curvature_factor = (by - ab * slope_factor) / bb
    squares = (
        np.einsum("...t,...t", y, y)
        - 2 * (slope_factor * ay + curvature_factor * by)
        + slope_factor**2 * aa
        + 2 * slope_factor * curvature_factor * ab
        + curvature_factor**2 * bb
    )
    return np.stack(
        [means[2] - slope_factor * means[0] - curvature_factor * means[1], slope_factor, curvature_factor], -1
    ), np.maximum(squares, 0)


def fit_panel(tenors: Array, yields: Array, decay: float | None, rising: bool = False) -> PanelFit:
    """Fit a Nelson-Siegel curve to each date's `yields`, in percent, at `tenors` in years.

    `yields` has a row for each date, with NaN for no quote. `decay` is per year; with None, each date's own is searched
    for. With `rising`, no curve's long end lies below its short end.
    """
    quoted = np.isfinite(yields).astype(float)
    values = np.nan_to_num(yields)
    decays = np.full(len(yields), decay or 0.0)
    if decay is None:
        patterns, pattern_of_date = np.unique(quoted, axis=0, return_inverse=True)
        for index, pattern in enumerate(patterns):
            rows = pattern_of_date.ravel() == index
            decays[rows] = _best_decays(tenors[pattern > 0], values[rows][:, pattern > 0], rising)
    factors, squares = _regress(tenors, values, quoted, decays, rising)
    return PanelFit(decays, factors, np.sqrt(squares / quoted.sum(1)))


def _best_decays(tenors: Array, yields: Array, rising: bool) -> Array:
    """Return each date's best decay, per year: from a bounded grid, and then from points ever closer on either side."""
    grid = decay_grid(tenors, 48)
    quoted = np.ones(len(tenors))
    squares = _regress(tenors, yields[:, None], quoted, grid, rising)[1]
    best = grid[squares.argmin(1)]
    least = squares.min(1)
    step = grid[1] / grid[0]
    for _ in range(10):
        step = np.sqrt(step)
        tried = np.clip(best * np.array([[step], [1 / step]]), grid[0], grid[-1])
        for decays, trial_squares in zip(tried, _regress(tenors, yields, quoted, tried, rising)[1], strict=True):
            best = np.where(trial_squares < least, decays, best)
            least = np.minimum(trial_squares, least)
    return np.asarray(best)
