"""Curves from a Cox-Ingersoll-Ross model of several factors, calibrated to one date's yields.

All but the last factor are common. The last is for credit: its value and its long-run mean rise with each weaker
rating, so no two curves can cross. Given each factor's speed and volatility, yields are linear in those values and
means, which are therefore found by non-negative least squares within a search over the rest.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations

import numpy as np

from reportgen.core.figures import Figure, derived, total
from reportgen.curves.curve import Array
from reportgen.curves.fit import (
    SHORTEST,
    Fit,
    RatingFit,
    Sample,
    Unsolved,
    clamp_tenor,
    compounded,
    compounded_figure,
    continuous,
    in_order,
    too_thin,
)
from reportgen.curves.layout import above

_SPEEDS, _VOLATILITIES = (0.02, 3.0), (0.01, 0.3)
_STARTS = (0.05, 0.25, 1.0)
_RIDGE = 1e-3
"""Settles how a thin rating's gap is split between its value and its mean."""


def weights(tenors: Array, speed: float, volatility: float) -> tuple[Array, Array]:
    """What a factor's value and its long-run mean add to the zero yield. Both are under the pricing measure."""
    gamma = math.sqrt(speed**2 + 2 * volatility**2)
    grown = -np.expm1(-gamma * tenors)
    below = (gamma + speed) * grown + 2 * gamma * (1 - grown)
    logs = np.log(2 * gamma / below) + (speed - gamma) * tenors / 2
    return 2 * grown / below / tenors, -2 * speed / volatility**2 * logs / tenors


@dataclass(frozen=True, slots=True)
class Factor:
    value: Figure
    mean: Figure
    speed: Figure
    volatility: Figure

    def at(self, tenor: Figure) -> Figure:
        known = {"speed": self.speed, "tenor": tenor}
        gamma = derived("Gamma", "SQRT(speed ^ 2 + 2 * volatility ^ 2)", speed=self.speed, volatility=self.volatility)
        below = derived(
            "Divisor",
            "(gamma + speed) * (1 - EXP(-gamma * tenor)) + 2 * gamma * EXP(-gamma * tenor)",
            gamma=gamma,
            **known,
        )
        formula = (
            "(value * 2 * (1 - EXP(-gamma * tenor)) / below - mean * 2 * speed / volatility ^ 2 * "
            "(LN(2 * gamma / below) + (speed - gamma) * tenor / 2)) / tenor"
        )
        operands = {
            "value": self.value,
            "mean": self.mean,
            "volatility": self.volatility,
            "gamma": gamma,
            "below": below,
        }
        return derived("Yield from one factor", formula, **operands, **known)


@dataclass(frozen=True, slots=True)
class AffineCurve:
    factors: Sequence[Factor]
    shift: Figure
    """Below nil where yields are, since no factor can be."""
    per_year: int
    span: tuple[float, float]
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        within = clamp_tenor(tenor, self.span)
        rate = total("Yield, compounded continuously", [self.shift, *(own.at(within) for own in self.factors)])
        return compounded_figure(label, rate, self.per_year)

    def values(self, tenors: Array) -> Array:
        rates = np.full(len(tenors), self.shift.value)
        for own in self.factors:
            of_value, of_mean = weights(np.clip(tenors, *self.span), own.speed.value, own.volatility.value)
            rates += own.value.value * of_value + own.mean.value * of_mean
        return compounded(rates, self.per_year)


def _calibrated(tenors: Array, steps: Array, rates: Array, roots: Array, count: int) -> tuple[Array, Array]:
    """Each factor's speed and volatility; and a value and a mean for each common factor and rating step."""
    from scipy.optimize import least_squares, nnls

    def linear(logs: Array) -> tuple[Array, Array]:
        *common, credit = (np.column_stack(weights(tenors, *own)) for own in np.exp(logs).reshape(-1, 2).tolist())
        design = np.hstack([*common, (steps[:, :, None] * credit[:, None]).reshape(len(tenors), -1)]) * roots[:, None]
        triangle = np.linalg.cholesky(design.T @ design + _RIDGE**2 * np.eye(design.shape[1])).T
        found = nnls(triangle, np.linalg.solve(triangle.T, design.T @ (rates * roots)), maxiter=100 * len(triangle))[0]
        return found, design @ found - rates * roots

    def residuals(logs: Array) -> Array:
        return linear(logs)[1]

    starts = [
        np.log([(speed, 0.08) for speed in own]).ravel()
        for own in permutations(_STARTS, count)
        if list(own[:-1]) == sorted(own[:-1])
    ]
    bounds = np.log(np.tile([_SPEEDS, _VOLATILITIES], (count, 1))).T
    try:
        start = min(starts, key=lambda own: float(np.sum(residuals(own) ** 2)))
        found = least_squares(residuals, start, bounds=tuple(bounds), ftol=1e-4, xtol=1e-8, max_nfev=400)
        if found.success:
            return np.exp(found.x).reshape(-1, 2), linear(found.x)[0].reshape(-1, 2)
    except (RuntimeError, np.linalg.LinAlgError):
        pass
    raise Unsolved("The calibration of the CIR model did not converge. Use fewer factors, or another model.")


def fit_affine(sample: Sample) -> Fit:
    rows, count = in_order(sample.today), sample.settings.factors
    ratings, tenors = sorted({own.rating for own in rows}), np.array([own.tenor for own in rows])
    if len(rows) <= 2 * (count + len(ratings) - 1) or len(set(np.round(tenors, 1).tolist())) < 3:
        raise too_thin(len(rows))
    rates, roots = (
        continuous(np.array([own.yield_.value for own in rows]), sample.per_year),
        np.sqrt([own.weight for own in rows]),
    )
    shift = derived("Shift", repr(min(float(math.floor(rates.min() - 0.25)), 0.0)))
    steps = (np.array([own.rating.notch for own in rows])[:, None] >= [own.notch for own in ratings]).astype(float)
    laws, linear = _calibrated(tenors, steps, rates - shift.value, roots / math.sqrt(np.mean(roots**2)), count)
    yields, parameters = {"yields": tuple(own.yield_ for own in rows)}, dict[str, Figure]()

    def solved(label: str, value: float, shared: bool = True) -> Figure:
        figure = Figure(label, float(value), "least squares", yields, solved=True)
        return parameters.setdefault(label, figure) if shared else figure

    def law(name: str, index: int) -> tuple[Figure, Figure]:
        return solved(f"Speed of {name}", laws[index, 0]), solved(f"Volatility of {name}", laws[index, 1])

    common = [
        Factor(
            solved(f"Value of factor {n + 1}", linear[n, 0]),
            solved(f"Mean of factor {n + 1}", linear[n, 1]),
            *law(f"factor {n + 1}", n),
        )
        for n in range(count - 1)
    ]
    credit, span, fits = law("the credit factor", -1), (SHORTEST, max(float(tenors.max()), SHORTEST)), {}
    for rating, (value, mean) in zip(ratings, np.cumsum(linear[count - 1 :], axis=0).tolist(), strict=True):
        own = Factor(
            solved(f"Credit factor of {rating}", value, False), solved(f"Its mean for {rating}", mean, False), *credit
        )
        curve = AffineCurve([*common, own], shift, sample.per_year, span)
        fits[rating] = RatingFit(curve, {"Credit factor": own.value, "Long-run mean": own.mean})
    tied = [pair for pair, step in zip(pairwise(ratings), linear[count:], strict=True) if not step.any()]
    parameters |= {"Shift": shift} if shift.value else {}
    return Fit("cir", fits, rows, parameters=parameters, binding=[above(*own) for own in tied], held_apart=tied)
