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
    CurveModel,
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
from reportgen.curves.layout import no_crossing_name

_SPEEDS = (0.02, 3.0)
"""The bounds on a factor's speed of mean reversion, per year."""
_VOLATILITIES = (0.01, 0.3)
"""The bounds on a factor's volatility, σ."""
_STARTING_SPEEDS = (0.05, 0.25, 1.0)
_RIDGE = 1e-3
"""Settles how a thin rating's gap is split between its value and its mean."""


def weights(tenors: Array, speed: float, volatility: float) -> tuple[Array, Array]:
    """Return the weights of a factor's value and of its long-run mean in the zero yield at `tenors`, in years.

    `speed` is per year, and `volatility` is σ for rates as fractions of 1. All are under the pricing measure.
    """
    gamma = math.sqrt(speed**2 + 2 * volatility**2)
    grown = -np.expm1(-gamma * tenors)
    divisor = (gamma + speed) * grown + 2 * gamma * (1 - grown)
    logs = np.log(2 * gamma / divisor) + (speed - gamma) * tenors / 2
    return 2 * grown / divisor / tenors, -2 * speed / volatility**2 * logs / tenors


@dataclass(frozen=True, slots=True)
class Factor:
    """One factor of the short rate, which follows dx = speed × (mean − x) dt + volatility × √x dW."""

    value: Figure
    """Today's value, in percent."""
    mean: Figure
    """The long-run mean, in percent."""
    speed: Figure
    """The speed of mean reversion, per year."""
    volatility: Figure
    """σ, for x as a fraction of 1."""

    def at(self, tenor: Figure) -> Figure:
        """Return what the factor adds to the zero yield at `tenor` years, in continuously compounded points."""
        speed_and_tenor = {"speed": self.speed, "tenor": tenor}
        gamma = derived("Gamma", "SQRT(speed ^ 2 + 2 * volatility ^ 2)", speed=self.speed, volatility=self.volatility)
        divisor = derived(
            "Divisor",
            "(gamma + speed) * (1 - EXP(-gamma * tenor)) + 2 * gamma * EXP(-gamma * tenor)",
            gamma=gamma,
            **speed_and_tenor,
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
            "below": divisor,
        }
        return derived("Yield from one factor", formula, **operands, **speed_and_tenor)


@dataclass(frozen=True, slots=True)
class AffineCurve:
    """A yield curve that is the sum of Cox-Ingersoll-Ross factors and a shift, flat beyond its span."""

    factors: Sequence[Factor]
    shift: Figure
    """Percentage points added to every yield: negative where yields are near or below nil, since no factor can be."""
    per_year: int
    """How many times a year its yields are compounded."""
    span: tuple[float, float]
    """The shortest and the longest tenor, in years."""
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        """Return the yield, in percent, at `tenor` years, with its workings."""
        clamped = clamp_tenor(tenor, self.span)
        rate = total("Yield, compounded continuously", [self.shift, *(factor.at(clamped) for factor in self.factors)])
        return compounded_figure(label, rate, self.per_year)

    def values(self, tenors: Array) -> Array:
        """Return the yields, in percent, at `tenors` in years, without workings."""
        rates = np.full(len(tenors), self.shift.value)
        for factor in self.factors:
            value_weights, mean_weights = weights(
                np.clip(tenors, *self.span), factor.speed.value, factor.volatility.value
            )
            rates += factor.value.value * value_weights + factor.mean.value * mean_weights
        return compounded(rates, self.per_year)


def _calibrate(tenors: Array, steps: Array, rates: Array, root_weights: Array, count: int) -> tuple[Array, Array]:
    """Fit `count` factors to `rates`, in percent compounded continuously, at `tenors` in years.

    Return a row of (speed, volatility) for each factor; and a row of (value, mean), in percent, for each common factor
    and then each rating's step in the credit factor. `steps` has a row for each bond, with 1 for its own rating and
    each better one.
    """
    from scipy.optimize import least_squares, nnls

    def fit_linear(log_dynamics: Array) -> tuple[Array, Array]:
        """Return the best values and means, and the residuals, at these logarithms of the speeds and volatilities."""
        *common, credit = (
            np.column_stack(weights(tenors, *dynamics)) for dynamics in np.exp(log_dynamics).reshape(-1, 2).tolist()
        )
        design = (
            np.hstack([*common, (steps[:, :, None] * credit[:, None]).reshape(len(tenors), -1)]) * root_weights[:, None]
        )
        triangle = np.linalg.cholesky(design.T @ design + _RIDGE**2 * np.eye(design.shape[1])).T
        values_and_means = nnls(
            triangle, np.linalg.solve(triangle.T, design.T @ (rates * root_weights)), maxiter=100 * len(triangle)
        )[0]
        return values_and_means, design @ values_and_means - rates * root_weights

    def residuals(log_dynamics: Array) -> Array:
        """Return the weighted residuals, in percentage points, at these logarithms of the speeds and volatilities."""
        return fit_linear(log_dynamics)[1]

    starts = [
        np.log([(speed, 0.08) for speed in speeds]).ravel()
        for speeds in permutations(_STARTING_SPEEDS, count)
        if list(speeds[:-1]) == sorted(speeds[:-1])
    ]
    bounds = np.log(np.tile([_SPEEDS, _VOLATILITIES], (count, 1))).T
    try:
        start = min(starts, key=lambda trial: float(np.sum(residuals(trial) ** 2)))
        solution = least_squares(residuals, start, bounds=tuple(bounds), ftol=1e-4, xtol=1e-8, max_nfev=400)
        if solution.success:
            return np.exp(solution.x).reshape(-1, 2), fit_linear(solution.x)[0].reshape(-1, 2)
    except (RuntimeError, np.linalg.LinAlgError):
        pass
    raise Unsolved("The calibration of the CIR model did not converge. Use fewer factors, or another model.")


def fit_affine(sample: Sample) -> Fit:
    """Calibrate the Cox-Ingersoll-Ross model to today's bonds, and return a curve for each rating."""
    bonds = in_order(sample.today)
    factor_count = sample.settings.factors
    ratings = sorted({bond.rating for bond in bonds})
    tenors = np.array([bond.tenor for bond in bonds])
    if len(bonds) <= 2 * (factor_count + len(ratings) - 1) or len(set(np.round(tenors, 1).tolist())) < 3:
        raise too_thin(len(bonds))
    rates = continuous(np.array([bond.yield_.value for bond in bonds]), sample.per_year)
    root_weights = np.sqrt([bond.weight for bond in bonds])
    shift = derived("Shift", repr(min(float(math.floor(rates.min() - 0.25)), 0.0)))
    steps = (np.array([bond.rating.notch for bond in bonds])[:, None] >= [rating.notch for rating in ratings]).astype(
        float
    )
    dynamics, values_and_means = _calibrate(
        tenors, steps, rates - shift.value, root_weights / math.sqrt(np.mean(root_weights**2)), factor_count
    )
    yields = {"yields": tuple(bond.yield_ for bond in bonds)}
    parameters: dict[str, Figure] = {}

    def solved(label: str, value: float, shared: bool = True) -> Figure:
        """Return a calibrated value as a figure, and list it among the parameters if all ratings share it."""
        figure = Figure(label, float(value), "least squares", yields, solved=True)
        return parameters.setdefault(label, figure) if shared else figure

    def speed_and_volatility(name: str, index: int) -> tuple[Figure, Figure]:
        """Return the speed and the volatility of the factor at `index`, as figures."""
        return solved(f"Speed of {name}", dynamics[index, 0]), solved(f"Volatility of {name}", dynamics[index, 1])

    common = [
        Factor(
            solved(f"Value of factor {index + 1}", values_and_means[index, 0]),
            solved(f"Mean of factor {index + 1}", values_and_means[index, 1]),
            *speed_and_volatility(f"factor {index + 1}", index),
        )
        for index in range(factor_count - 1)
    ]
    credit_speed, credit_volatility = speed_and_volatility("the credit factor", -1)
    span = (SHORTEST, max(float(tenors.max()), SHORTEST))
    fits = {}
    credit_values = np.cumsum(values_and_means[factor_count - 1 :], axis=0).tolist()
    for rating, (value, mean) in zip(ratings, credit_values, strict=True):
        credit = Factor(
            value=solved(f"Credit factor of {rating}", value, shared=False),
            mean=solved(f"Its mean for {rating}", mean, shared=False),
            speed=credit_speed,
            volatility=credit_volatility,
        )
        curve = AffineCurve([*common, credit], shift, sample.per_year, span)
        fits[rating] = RatingFit(curve, {"Credit factor": credit.value, "Long-run mean": credit.mean})
    tied = [
        pair for pair, step in zip(pairwise(ratings), values_and_means[factor_count:], strict=True) if not step.any()
    ]
    parameters |= {"Shift": shift} if shift.value else {}
    binding = [no_crossing_name(better, worse) for better, worse in tied]
    return Fit(model=CurveModel.CIR, ratings=fits, used=bonds, parameters=parameters, binding=binding, held_apart=tied)
