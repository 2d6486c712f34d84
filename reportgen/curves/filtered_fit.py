"""Nelson-Siegel curves that allow for earlier dates: a Kalman filter, whose last step is the constrained fit.

The factors follow a random walk, so the curves take no view on where rates will go.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.dynamic import Quotes, State
from reportgen.curves.fit import CurveModel, Fit, Sample
from reportgen.curves.static_fit import fit_curves
from reportgen.finance.ratings import Rating

MOST_DATES, LEAST_DATES = 30, 5


def _factors(fit: Fit, rating: Rating) -> Array:
    """Return the level, slope and curvature of one rating's curve, in percentage points."""
    return np.array([factor.value for factor in fit.ratings[rating].factors.values()])


def _daily_shocks(fits: Sequence[tuple[date, Fit]]) -> Array:
    """Return the covariance of a calendar day's change in any rating's factors, in percentage points squared."""
    changes = np.array(
        [
            (_factors(later, rating) - _factors(earlier, rating)) / np.sqrt((end - start).days)
            for (start, earlier), (end, later) in pairwise(fits)
            for rating in later.ratings
            if rating in earlier.ratings
        ]
    ).reshape(-1, 3)
    return np.asarray(changes.T @ changes / max(len(changes), 1) + 1e-8 * np.eye(3))


def fit_filtered(sample: Sample) -> Fit:
    """Fit today's Nelson-Siegel curves, drawn towards what the table's earlier dates say of each rating's factors.

    With fewer than `LEAST_DATES` dates that can be fitted, the curves are those of today's bonds alone.
    """
    today = fit_curves(sample.today, sample.settings, sample.outside, sample.constraints)
    decay = today.parameters["Decay"].value
    fits = []
    for day in sample.dates[-MOST_DATES:-1]:
        with suppress(NoCurve):
            fits.append((day, fit_curves(sample.on(day), replace(sample.settings, decay=decay))))
    if len(fits) + 1 < LEAST_DATES:
        return replace(today, model=CurveModel.DYNAMIC)
    shocks = _daily_shocks([*fits, (sample.day, today)])
    priors = {}
    noise = max(float(np.average(today.residuals**2, weights=[bond.weight for bond in today.used])), 1e-8)
    for rating in today.ratings:
        history = [(day, fit) for day, fit in fits if rating in fit.ratings]
        if not history:
            continue
        state = State.vague(_factors(history[0][1], rating))
        for (day, fit), next_day in zip(history, [*(day for day, _ in history[1:]), sample.day], strict=True):
            tenors, yields, weights = fit.quotes(rating)
            state = state.updated_by(Quotes.of(tenors, yields, decay, weights), noise)
            state = State(state.mean, state.covariance + shocks * (next_day - day).days)
        rows = np.linalg.cholesky(noise * np.linalg.inv(state.covariance)).T
        priors[rating] = rows, rows @ state.mean
    filtered = fit_curves(
        today.used, replace(sample.settings, decay=decay, outliers=0), sample.outside, sample.constraints, priors
    )
    return replace(filtered, model=CurveModel.DYNAMIC, left_out=today.left_out, dates=len(fits) + 1)
