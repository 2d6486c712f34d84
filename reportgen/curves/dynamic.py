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
_MOST_ROUNDS, _VAGUE, _FLOOR = 2000, 100.0, 1e-10


@dataclass(frozen=True, slots=True)
class Quotes:
    """One date's yields, reduced to the sums that the filter needs."""

    gram: Array
    moments: Array
    squares: float
    count: int

    @classmethod
    def of(cls, tenors: Array, yields: Array, decay: float, weights: Array | None = None) -> "Quotes":
        roots = np.ones(len(yields)) if weights is None else np.sqrt(weights)
        rows, yields = loadings(tenors, decay) * roots[:, None], yields * roots
        return cls(rows.T @ rows, rows.T @ yields, float(yields @ yields), len(yields))

    def misfit(self, factors: Array) -> float:
        return float(self.squares - 2 * factors @ self.moments + factors @ self.gram @ factors)


@dataclass(frozen=True, slots=True)
class State:
    """What is known of the factors."""

    mean: Array
    covariance: Array

    @classmethod
    def vague(cls, mean: Array) -> "State":
        return cls(mean, _VAGUE * np.eye(3))

    def seeing(self, quotes: Quotes, noise: float) -> "State":
        before = np.linalg.inv(self.covariance)
        covariance = np.linalg.inv(before + quotes.gram / noise)
        return State(covariance @ (before @ self.mean + quotes.moments / noise), covariance)


@dataclass(frozen=True, slots=True)
class Dynamics:
    """factors = drift + transition @ the last factors + shock. Each yield is the curve plus noise of one variance."""

    drift: Array
    transition: Array
    shocks: Array
    noise: float

    def step(self, state: State) -> State:
        moved = self.transition @ state.covariance @ self.transition.T
        return State(self.drift + self.transition @ state.mean, moved + self.shocks)

    def forecast(self, state: State, steps: int, rows: Array) -> tuple[Array, Array]:
        """The yields with the loadings `rows`, and their standard deviations."""
        for _ in range(steps):
            state = self.step(state)
        return rows @ state.mean, np.sqrt(np.einsum("tf,fg,tg->t", rows, state.covariance, rows) + self.noise)


def _regressed(means: Array, covariances: Array, crossed: Array, noise: float) -> Dynamics:
    """Least squares of each date's factors on the last, allowing for what is unsure in them."""
    before, after = np.column_stack([np.ones(len(means) - 1), means[:-1]]), means[1:]
    xx, yx = (
        before.T @ before + np.pad(covariances[:-1].sum(0), (1, 0)),
        after.T @ before + np.pad(crossed, ((0, 0), (1, 0))),
    )
    weights = yx @ np.linalg.pinv(xx)
    shocks = (after.T @ after + covariances[1:].sum(0) - weights @ yx.T) / len(after)
    return Dynamics(weights[:, 0], weights[:, 1:], (shocks + shocks.T) / 2 + _FLOOR * np.eye(3), max(noise, _FLOOR))


def autoregression(factors: Array, noise: float = 0.0) -> Dynamics:
    """The VAR(1) of factors that were fitted date by date."""
    return _regressed(factors, np.zeros((len(factors), 3, 3)), np.zeros((3, 3)), noise)


def filtered(model: Dynamics, days: Sequence[Quotes], start: State) -> tuple[list[State], list[State]]:
    """On each date: what was expected before its quotes, and what is known after."""
    expected, known = [start], list[State]()
    for quotes in days:
        known.append(expected[-1].seeing(quotes, model.noise))
        expected.append(model.step(known[-1]))
    return expected[:-1], known


def _improved(model: Dynamics, days: Sequence[Quotes], start: State) -> tuple[Dynamics, float]:
    """One round of expectation and maximisation, and the log likelihood before it."""
    expected, known = filtered(model, days, start)
    (guesses, doubts), (means, covariances) = (
        (np.array([own.mean for own in states]), np.array([own.covariance for own in states]))
        for states in (expected, known)
    )
    count, inverses, moves = sum(own.count for own in days), np.linalg.inv(doubts), means - guesses
    surprise = np.einsum("df,dfg,dg", moves, inverses, moves) + sum(map(Quotes.misfit, days, means)) / model.noise
    sizes = np.linalg.slogdet(doubts)[1].sum() - np.linalg.slogdet(covariances)[1].sum()
    likelihood = -(count * math.log(model.noise) + sizes + surprise) / 2
    gains = covariances[:-1] @ model.transition.T @ inverses[1:]
    for index in reversed(range(len(gains))):
        means[index] += gains[index] @ (means[index + 1] - guesses[index + 1])
        covariances[index] += gains[index] @ (covariances[index + 1] - doubts[index + 1]) @ gains[index].T
    unsure = np.einsum("dfg,dgf", np.array([own.gram for own in days]), covariances)
    noise = (sum(map(Quotes.misfit, days, means)) + unsure) / count
    return _regressed(means, covariances, (covariances[1:] @ gains.transpose(0, 2, 1)).sum(0), noise), float(likelihood)


def estimate(days: Sequence[Quotes]) -> tuple[Dynamics, list[State]]:
    """By maximum likelihood, starting from the VAR of the daily fits. With the filtered factors of each date."""
    clear = [own for own in days if own.count > 3 and np.linalg.cond(own.gram) < 1e10]
    if len(clear) < LEAST_DATES:
        raise NoCurve(
            f"Factors through time need {LEAST_DATES} dates with four or more yields, and there are {len(clear)}."
        )
    factors = np.array([np.linalg.solve(own.gram, own.moments) for own in clear])
    noise = sum(map(Quotes.misfit, clear, factors)) / sum(own.count - 3 for own in clear)
    model, start, last = autoregression(factors, noise), State.vague(factors[0]), -math.inf
    for _ in range(_MOST_ROUNDS):
        model, likelihood = _improved(model, days, start)
        if likelihood - last < 1e-4 * len(days):
            return model, filtered(model, days, start)[1]
        last = likelihood
    raise Unsolved("The estimate of how the factors move did not converge. Use more dates, or fewer.")
