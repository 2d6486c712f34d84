"""Factors through time, on data simulated by the model."""

from datetime import date, timedelta

import numpy as np
import pytest
from pytest import approx

from reportgen.curves import dynamic
from reportgen.curves.curve import NoCurve
from reportgen.curves.dynamic import Dynamics, Quotes, State, autoregression, estimate, filtered
from reportgen.curves.fit import CurveModel, Sample, Unsolved
from reportgen.curves.models import MODELS
from reportgen.curves.nelson_siegel import loadings
from tests.curves.test_nelson_siegel import SETTINGS, at, model, observed

TENORS = np.array([0.25, 1, 2, 3, 5, 7, 10, 20])
ROWS = loadings(TENORS, 0.7)
TRUTH = Dynamics(
    np.array([0.5, -0.3, 0]), np.array([[0.9, 0, 0], [0, 0.8, 0.1], [0, 0, 0.6]]), np.diag([0.04, 0.06, 0.09]), 0.05**2
)


def simulated(count, seed=1):
    random, factors = np.random.default_rng(seed), [np.array([5, -1.5, 0])]
    while len(factors) < count:
        factors.append(random.multivariate_normal(TRUTH.drift + TRUTH.transition @ factors[-1], TRUTH.shocks))
    yields = np.array(factors) @ ROWS.T + random.normal(0, 0.05, (count, len(TENORS)))
    return np.array(factors), yields, [Quotes.of(TENORS, day_yields, 0.7) for day_yields in yields]


def test_the_var_and_its_kalman_form_recover_the_dynamics():
    factors, _, days = simulated(600)
    found, states = estimate(days)
    for fitted_model in (autoregression(factors), found):
        assert fitted_model.transition == approx(TRUTH.transition, abs=0.1) and fitted_model.shocks == approx(
            TRUTH.shocks, abs=0.02
        )
    assert found.noise == approx(TRUTH.noise, rel=0.1)
    assert np.abs([state.mean for state in states] - factors).mean() < 0.08


def test_the_filter_agrees_with_conditioning_on_all_the_yields_at_once():
    _, yields, days = simulated(2)
    start, a = State(np.array([5.0, -1, 0]), np.eye(3)), TRUTH.transition
    mean = np.concatenate([start.mean, TRUTH.drift + a @ start.mean])
    covariance, seen = np.block([[np.eye(3), a.T], [a, a @ a.T + TRUTH.shocks]]), np.kron(np.eye(2), ROWS)
    gain = covariance @ seen.T @ np.linalg.inv(seen @ covariance @ seen.T + TRUTH.noise * np.eye(16))
    last = filtered(TRUTH, days, start)[1][-1]
    assert last.mean == approx((mean + gain @ (yields.ravel() - seen @ mean))[3:])
    assert last.covariance == approx((covariance - gain @ seen @ covariance)[3:, 3:], abs=1e-10)


def test_a_band_holds_nine_outcomes_in_ten():
    _, yields, days = simulated(1500)
    states = filtered(TRUTH, days, State.vague(np.zeros(3)))[1]
    middle, deviation = np.array([TRUTH.forecast(state, 3, ROWS) for state in states[:-3]]).transpose(1, 0, 2)
    assert np.mean(abs(yields[3:] - middle) < dynamic.BAND * deviation) == approx(0.9, abs=0.025)


def test_too_few_dates_or_no_convergence_is_an_error(monkeypatch):
    with pytest.raises(NoCurve, match="need 24 dates"):
        estimate(simulated(10)[2])
    monkeypatch.setattr(dynamic, "_MOST_ROUNDS", 1)
    with pytest.raises(Unsolved, match="did not converge"):
        estimate(simulated(40)[2])


def test_earlier_dates_steady_a_noisy_day():
    random, dates = np.random.default_rng(2), [date(2026, 3, 1) + timedelta(n) for n in range(12)]
    days = {
        day: observed((5, t, model(t, 5, -1, 0.5) + random.normal(0, 0.02)) for t in [*range(1, 11)] * 3)
        for day in dates
    }
    days[dates[-1]] = observed(
        (5, t, model(t, 5, -1, 0.5) + gap) for t, gap in [(3, 0.1), (4, -0.1), (5, -0.1), (6, 0.1), (7, 0.2)]
    )
    sample = Sample(dates[-1], dates, days.get, SETTINGS)
    plain, steady = (
        abs(at(MODELS[name](sample), 5, 2) - model(2, 5, -1, 0.5))
        for name in (CurveModel.NELSON_SIEGEL, CurveModel.DYNAMIC)
    )
    assert steady < plain
