"""Nelson-Siegel factors through time: their VAR(1), its Kalman form, and forecasts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.fit import Unsolved
from reportgen.curves.nelson_siegel import loadings

LEAST_DATES = 24
BAND = 1.6448536
"""Standard deviations on either side of a forecast that hold 90%."""
_MOST_ROUNDS = 2000
_VAGUE_VARIANCE = 100.0
"""The variance of a factor of which nothing is known, in percentage points squared."""
_LEAST_VARIANCE = 1e-10


@dataclass(frozen=True, slots=True)
class Quotes:
    """One date's yields, reduced to the sums that the filter needs.

    With X the weighted loadings and y the weighted yields in percent, `gram` is X'X, `moments` X'y and `squares` y'y.
    """

    gram: Array
    moments: Array
    squares: float
    count: int

    @classmethod
    def of(cls, tenors: Array, yields: Array, decay: float, weights: Array | None = None) -> "Quotes":
        """Reduce one date's `yields`, in percent at `tenors` in years, to their sums at a yearly `decay`."""
        root_weights = np.ones(len(yields)) if weights is None else np.sqrt(weights)
        rows = loadings(tenors, decay) * root_weights[:, None]
        yields = yields * root_weights
        return cls(rows.T @ rows, rows.T @ yields, float(yields @ yields), len(yields))

    def misfit(self, factors: Array) -> float:
        """Return the weighted sum of squared gaps between the yields and a curve, in percentage points squared."""
        return float(self.squares - 2 * factors @ self.moments + factors @ self.gram @ factors)


@dataclass(frozen=True, slots=True)
class State:
    """An estimate of level, slope and curvature, in percentage points, with the covariance of its error."""

    mean: Array
    covariance: Array

    @classmethod
    def vague(cls, mean: Array) -> "State":
        """Return a state centred on `mean` that is so uncertain that the first quotes override it."""
        return cls(mean, _VAGUE_VARIANCE * np.eye(3))

    def updated_by(self, quotes: Quotes, noise: float) -> "State":
        """Return the state updated by one date's quotes. `noise` is a yield's variance, in percent squared."""
        precision = np.linalg.inv(self.covariance)
        covariance = np.linalg.inv(precision + quotes.gram / noise)
        return State(covariance @ (precision @ self.mean + quotes.moments / noise), covariance)


@dataclass(frozen=True, slots=True)
class Dynamics:
    """How the factors move from one date to the next: factors = drift + transition @ the last factors + shock."""

    drift: Array
    """In percentage points a step."""
    transition: Array
    shocks: Array
    """The covariance of one step's shocks, in percentage points squared."""
    noise: float
    """The variance of a yield around its curve, in percentage points squared."""

    def step(self, state: State) -> State:
        """Return the state expected one date later, before that date's quotes."""
        moved = self.transition @ state.covariance @ self.transition.T
        return State(self.drift + self.transition @ state.mean, moved + self.shocks)

    def forecast(self, state: State, steps: int, rows: Array) -> tuple[Array, Array]:
        """Return the yields `steps` dates ahead, in percent, and their standard deviations, in percentage points.

        `rows` holds the Nelson-Siegel loadings of the tenors to forecast.
        """
        for _ in range(steps):
            state = self.step(state)
        return rows @ state.mean, np.sqrt(np.einsum("tf,fg,tg->t", rows, state.covariance, rows) + self.noise)


def _regress_dynamics(means: Array, covariances: Array, crossed: Array, noise: float) -> Dynamics:
    """Estimate the dynamics by least squares of each date's factors on the last, allowing for their uncertainty.

    `means` and `covariances` are by date. `crossed` is the sum of the covariances between each date's factors and the
    last date's.
    """
    before = np.column_stack([np.ones(len(means) - 1), means[:-1]])
    after = means[1:]
    xx = before.T @ before + np.pad(covariances[:-1].sum(0), (1, 0))
    yx = after.T @ before + np.pad(crossed, ((0, 0), (1, 0)))
    weights = yx @ np.linalg.pinv(xx)
    shocks = (after.T @ after + covariances[1:].sum(0) - weights @ yx.T) / len(after)
    return Dynamics(
        weights[:, 0],
        weights[:, 1:],
        (shocks + shocks.T) / 2 + _LEAST_VARIANCE * np.eye(3),
        max(noise, _LEAST_VARIANCE),
    )


def autoregression(factors: Array, noise: float = 0.0) -> Dynamics:
    """Estimate the VAR(1) of factors that were fitted date by date, given as a row for each date."""
    return _regress_dynamics(factors, np.zeros((len(factors), 3, 3)), np.zeros((3, 3)), noise)


def filtered(model: Dynamics, days: Sequence[Quotes], start: State) -> tuple[list[State], list[State]]:
    """Run the Kalman filter, and return each date's state before its quotes and each date's state after them."""
    expected = [start]
    updated: list[State] = []
    for quotes in days:
        updated.append(expected[-1].updated_by(quotes, model.noise))
        expected.append(model.step(updated[-1]))
    return expected[:-1], updated


def _improve_dynamics(model: Dynamics, days: Sequence[Quotes], start: State) -> tuple[Dynamics, float]:
    """Return the dynamics after one round of expectation and maximisation, and the log likelihood before it."""
    expected, updated = filtered(model, days, start)
    prior_means = np.array([state.mean for state in expected])
    prior_covariances = np.array([state.covariance for state in expected])
    means = np.array([state.mean for state in updated])
    covariances = np.array([state.covariance for state in updated])
    count = sum(quotes.count for quotes in days)
    inverses = np.linalg.inv(prior_covariances)
    moves = means - prior_means
    surprise = np.einsum("df,dfg,dg", moves, inverses, moves) + sum(map(Quotes.misfit, days, means)) / model.noise
    log_determinants = np.linalg.slogdet(prior_covariances)[1].sum() - np.linalg.slogdet(covariances)[1].sum()
    likelihood = -(count * math.log(model.noise) + log_determinants + surprise) / 2
    gains = covariances[:-1] @ model.transition.T @ inverses[1:]
    for index in reversed(range(len(gains))):
        means[index] += gains[index] @ (means[index + 1] - prior_means[index + 1])
        covariances[index] += gains[index] @ (covariances[index + 1] - prior_covariances[index + 1]) @ gains[index].T
    factor_uncertainty = np.einsum("dfg,dgf", np.array([quotes.gram for quotes in days]), covariances)
    noise = (sum(map(Quotes.misfit, days, means)) + factor_uncertainty) / count
    return _regress_dynamics(means, covariances, (covariances[1:] @ gains.transpose(0, 2, 1)).sum(0), noise), float(
        likelihood
    )


def estimate(days: Sequence[Quotes]) -> tuple[Dynamics, list[State]]:
    """Estimate the dynamics by maximum likelihood, and return them with the filtered state of each date.

    The search starts from the VAR of the daily fits.
    """
    usable = [quotes for quotes in days if quotes.count > 3 and np.linalg.cond(quotes.gram) < 1e10]
    if len(usable) < LEAST_DATES:
        raise NoCurve(
            f"Factors through time need {LEAST_DATES} dates with four or more yields, and there are {len(usable)}."
        )
    factors = np.array([np.linalg.solve(quotes.gram, quotes.moments) for quotes in usable])
    noise = sum(map(Quotes.misfit, usable, factors)) / sum(quotes.count - 3 for quotes in usable)
    model = autoregression(factors, noise)
    start = State.vague(factors[0])
    previous_likelihood = -math.inf
    for _ in range(_MOST_ROUNDS):
        model, likelihood = _improve_dynamics(model, days, start)
        if likelihood - previous_likelihood < 1e-4 * len(days):
            return model, filtered(model, days, start)[1]
        previous_likelihood = likelihood
    raise Unsolved("The estimate of how the factors move did not converge. Use more dates, or fewer.")
