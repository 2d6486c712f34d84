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
from reportgen.curves.fit import Fit, Sample
from reportgen.curves.static_fit import fit_curves
from reportgen.finance.ratings import Rating

MOST_DATES, LEAST_DATES = 30, 5


def _factors(fit: Fit, rating: Rating) -> Array:
    return np.array([own.value for own in fit.ratings[rating].factors.values()])


def _daily_shocks(fits: Sequence[tuple[date, Fit]]) -> Array:
    """The covariance of a day's change in the factors, over all ratings."""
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
    today = fit_curves(sample.today, sample.settings, sample.outside, sample.constraints)
    decay, fits = today.parameters["Decay"].value, []
    for day in sample.dates[-MOST_DATES:-1]:
        with suppress(NoCurve):
            fits.append((day, fit_curves(sample.on(day), replace(sample.settings, decay=decay))))
    if len(fits) + 1 < LEAST_DATES:
        return replace(today, model="dynamic")
    shocks, priors = _daily_shocks([*fits, (sample.day, today)]), {}
    noise = max(float(np.average(today.residuals**2, weights=[own.weight for own in today.used])), 1e-8)
    for rating in today.ratings:
        seen = [(day, fit) for day, fit in fits if rating in fit.ratings]
        if not seen:
            continue
        state = State.vague(_factors(seen[0][1], rating))
        for (day, fit), later in zip(seen, [*(day for day, _ in seen[1:]), sample.day], strict=True):
            tenors, yields, weights = fit.quotes(rating)
            state = state.seeing(Quotes.of(tenors, yields, decay, weights), noise)
            state = State(state.mean, state.covariance + shocks * (later - day).days)
        rows = np.linalg.cholesky(noise * np.linalg.inv(state.covariance)).T
        priors[rating] = rows, rows @ state.mean
    found = fit_curves(
        today.used, replace(sample.settings, decay=decay, outliers=0), sample.outside, sample.constraints, priors
    )
    return replace(found, model="dynamic", left_out=today.left_out, dates=len(fits) + 1)
