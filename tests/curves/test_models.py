"""The CIR model and shape and level, on data simulated by each; and what holds of every model."""

from dataclasses import replace
from datetime import date, timedelta
from math import exp, log

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize

from reportgen.core.figures import Figure
from reportgen.curves.cir import weights
from reportgen.curves.fit import CurveModel, Observation, Sample, Unsolved
from reportgen.curves.grid import GridCurve
from reportgen.curves.levels import blended, liquidity_weight, trimmed_mean
from reportgen.curves.models import MODELS, compare_models
from reportgen.finance.ratings import Rating
from tests.curves.test_nelson_siegel import SETTINGS, observed

DAY = date(2026, 3, 16)
NIL = GridCurve({1: Figure("", 0)})


def annual(rate):
    return 100 * (exp(rate / 100) - 1)


def sample(rows, **changes):
    return Sample(DAY, [DAY], lambda _: rows, replace(SETTINGS, **changes), 1, risk_free=lambda _: NIL)


def zero(tenor, value, mean, speed, volatility):
    return (
        -100
        * log(ql.CoxIngersollRoss(value / 100, mean / 100, speed, volatility).discountBond(0, tenor, value / 100))
        / tenor
    )


@pytest.mark.parametrize("tenor", [0.25, 5, 30])
def test_cir_yields_agree_with_quantlib(tenor):
    of_value, of_mean = weights(np.array([tenor]), 0.4, 0.12)
    assert 3 * of_value[0] + 5 * of_mean[0] == approx(zero(tenor, 3, 5, 0.4, 0.12), abs=1e-10)


def test_cir_recovers_one_factor():
    rows = observed((5, t, annual(zero(t, 2, 6, 0.3, 0.1))) for t in range(1, 31))
    fit = MODELS[CurveModel.CIR](sample(rows, factors=1))
    found = [figure.value for figure in (*fit.ratings[Rating(5)].factors.values(), *fit.parameters.values())]
    assert found == approx([2, 6, 0.3, 0.1], rel=0.03)


def test_cir_recovers_the_curves_of_two_factors_and_the_gap_in_credit():
    credit = {5: (0.3, 1.2), 8: (0.8, 2.5)}
    rows = observed(
        (n, t, annual(zero(t, 2, 4, 0.9, 0.08) + zero(t, *parameters, 0.15, 0.05)))
        for n, parameters in credit.items()
        for t in range(1, 26)
    )
    fit = MODELS[CurveModel.CIR](sample(rows))
    better, worse = (rating_fit.factors["Credit factor"].value for rating_fit in fit.ratings.values())
    assert fit.error < 5e-4 and worse - better == approx(0.5, abs=0.01)


def test_cir_takes_negative_yields():
    assert (
        MODELS[CurveModel.CIR](
            sample(observed((5, t, annual(zero(t, 0.4, 2, 0.3, 0.05) - 1)) for t in range(1, 16)))
        ).error
        < 2e-3
    )


def test_a_calibration_that_does_not_converge_is_an_error(monkeypatch):
    real = optimize.least_squares
    monkeypatch.setattr(optimize, "least_squares", lambda *more, **options: real(*more, **options | {"max_nfev": 1}))
    with pytest.raises(Unsolved, match="did not converge"):
        MODELS[CurveModel.CIR](sample(observed((5, t, 4 + t / 10) for t in range(1, 16))))


def spread(tenor, level, steep=0.6):
    return level + steep * level * (exp(-1) - exp(-tenor / 5))


def bonds(name, notch, level, sector="Industrials", tenors=(1, 3, 6, 12), steep=0.6):
    return [
        Observation(
            Rating(notch),
            t,
            Figure("", annual(spread(t, level, steep))),
            f"{name}-{t}",
            name,
            sector,
            sector == "Banks",
        )
        for t in tenors
    ]


def market():
    return [
        bond for notch in range(4, 10) for n in range(4) for bond in bonds(f"I{notch}{n}", notch, 0.3 * notch - 0.7)
    ]


def test_shape_and_level_recovers_both_with_financials_apart():
    banks = [bond for n in range(6) for bond in bonds(f"B{n}", 6, 1.1, "Banks", steep=0)]
    fit = MODELS[CurveModel.SHAPE_AND_LEVEL](sample(market() + banks))
    tenors = np.array([1, 5, 10.0])
    assert fit.sectors["Industrials"][Rating(8)].curve.values(tenors) == approx(
        [annual(spread(t, 1.7)) for t in tenors], abs=0.01
    )
    assert fit.sectors["Banks"][Rating(6)].curve.values(tenors) == approx([annual(1.1)] * 3, abs=1e-4)


def test_the_worked_example_of_a_thin_group():
    basis = trimmed_mean([(gap, 1) for gap in (0.45, 0.48, 0, 1, 1, 1.1)])
    assert basis == approx(0.67, abs=0.005) and blended([(0.95, 1), (0.98, 1)], 0.5 + basis) == approx(1.137, abs=5e-4)


def test_the_trim_and_the_weights():
    assert trimmed_mean([(-9, 1), *[(1, 1)] * 7, (2, 3), (50, 1)]) == approx(1.3)
    assert [liquidity_weight(count, 10) for count in range(4, 10)] == [0, 0.25, 0.5, 0.75, 1, 1]
    assert [liquidity_weight(count, 5) for count in (2, 3, 4)] == [0, 0.5, 1]


def test_seldom_quoted_bonds_are_left_out_and_a_sector_keeps_its_last_basis():
    dates, water = (
        [DAY - timedelta(n) for n in (4, 3, 2, 1, 0)],
        bonds("W", 6, 1.5, "Utilities", (4, 4.5, 5, 5.2, 5.5, 6)),
    )
    days = dict.fromkeys(dates[:-1], market() + water) | {DAY: market() + bonds("Stray", 6, 9, tenors=(5,))}
    fit = MODELS[CurveModel.SHAPE_AND_LEVEL](replace(sample([]), dates=dates, on=days.get))
    found = fit.sectors["Utilities"][Rating(8)]
    assert [bond.issuer for bond, _ in fit.left_out] == ["Stray"] and found.derived
    # Without its two highest and lowest, the level of that rating is of 14 bonds at 1.1 and 4 at 1.5.
    assert found.factors["Level"].value == approx(1.7 + 1.5 - (14 * 1.1 + 4 * 1.5) / 18, abs=0.01)


def test_one_stray_bond_does_not_set_a_sectors_curves():
    fit = MODELS[CurveModel.SHAPE_AND_LEVEL](sample(market() + bonds("S", 6, 4.1, "Shipping", (5,))))
    levels = [fit.sectors["Shipping"][Rating(notch)].factors["Level"].value for notch in (4, 9)]
    assert levels == approx([0.5 + 3 / 6, 2.0 + 3 / 6], abs=0.01) and fit.bases["Shipping"].bonds == 1


def test_a_bond_of_no_weight_has_none_on_earlier_dates_either():
    random, dates = np.random.default_rng(1), [DAY - timedelta(n) for n in range(9, -1, -1)]
    wide = [replace(bond, weight=1e-6) for bond in observed((5, t, 5) for t in (3, 5, 7))]
    days = {day: observed((5, t, 4 + random.normal(0, 0.05)) for t in range(1, 13)) + wide for day in dates}
    fit = MODELS[CurveModel.DYNAMIC](replace(sample([]), dates=dates, on=days.get))
    assert fit.dates == 10 and fit.ratings[Rating(5)].curve.values(np.array([5.0])) == approx([4], abs=0.03)


@settings(max_examples=8)
@given(st.integers(0, 10_000), st.sampled_from(list(MODELS)))
def test_no_model_lets_ratings_cross_and_its_workings_give_its_values(seed, name):
    random = np.random.default_rng(seed)
    rows = [
        bond
        for n in range(14)
        for bond in bonds(
            f"I{n}",
            5 + n % 4,
            random.uniform(1, 2),
            ("Banks", "Other")[n % 3 > 0],
            random.uniform(1, 15, 3),
            random.uniform(0, 1),
        )
    ]
    fit, tenors = MODELS[name](sample(rows)), np.geomspace(0.05, 60, 300)
    for group in (fit.ratings, *fit.sectors.values()):
        assert np.diff([rating_fit.curve.values(tenors) for rating_fit in group.values()], axis=0).min() > -1e-9
    curve = fit.ratings[Rating(6)].curve
    assert [curve.at(Figure("", t), "").value for t in (0.1, 4, 40)] == approx(curve.values(np.array([0.1, 4, 40])))


def test_the_model_that_made_the_data_wins_out_of_sample():
    errors = {result.model: result.median for result in compare_models(sample(market()))}
    assert errors["shape-and-level"] < 0.005 and errors.keys() == {"nelson-siegel", "cir", "shape-and-level"}
    assert errors["shape-and-level"] < errors["nelson-siegel"]
