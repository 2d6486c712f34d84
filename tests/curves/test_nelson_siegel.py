from dataclasses import replace
from itertools import pairwise
from math import exp

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from reportgen.core.figures import Figure
from reportgen.curves.curve import NoCurve
from reportgen.curves.fit import Observation, OutsideCurve, OutsideUse, OwnConstraint, Unsolved
from reportgen.curves.grid import GridCurve
from reportgen.curves.nelson_siegel import factors_through, loadings
from reportgen.curves.panel import fit_panel
from reportgen.curves.static_fit import fit_curves
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FactorSharing, Rising, house_method

SETTINGS = house_method().fit
TENORS = [1, 2, 3, 5, 7, 10, 15]


def model(tenor, level, slope, curvature, decay=1 / 3):
    loading = (1 - exp(-tenor * decay)) / (tenor * decay)
    return level + slope * loading + curvature * (loading - exp(-tenor * decay))


def observed(rows):
    return [Observation(Rating(notch), tenor, Figure("", value)) for notch, tenor, value in rows]


def at(fit, notch, tenor):
    return fit.ratings[Rating(notch)].curve.at(Figure("", tenor), "").value


def factors(fit, notch):
    curve = fit.ratings[Rating(notch)].curve
    return curve.level.value, curve.slope.value, curve.curvature.value


def noisy(seed, notches=(5, 6, 7), count=8):
    random = np.random.default_rng(seed)
    return [(n, t, model(t, 5, -1, 0.5) + random.normal(0, 0.3)) for n in notches for t in random.uniform(1, 12, count)]


def test_loadings_match_the_table_for_diebold_and_lis_decay():
    table = [[0.91, 0.08], [0.71, 0.23], [0.53, 0.29], [0.27, 0.24], [0.14, 0.14], [0.05, 0.05]]
    assert loadings(np.array([0.25, 1, 2, 5, 10, 30]), 0.7308)[:, 1:] == pytest.approx(np.array(table), abs=0.005)


def test_recovers_the_factors_that_made_the_data():
    truth = {5: (4.5, -1.5, 0.8), 8: (5.5, -2.0, 0.8)}
    fit = fit_curves(
        observed((n, t, model(t, *true_factors)) for n, true_factors in truth.items() for t in TENORS), SETTINGS
    )
    for notch, true_factors in truth.items():
        assert factors(fit, notch) == pytest.approx(true_factors, abs=1e-8)


@given(st.integers(0, 10_000), st.sampled_from([0, 0.25]), st.sampled_from([2, 8]), st.sampled_from(FactorSharing))
def test_curves_never_cross_at_any_tenor(seed, gap, count, curvature):
    rows = noisy(seed, (5, 7)) + noisy(seed + 1, (6, 8), count)
    fit = fit_curves(observed(rows), replace(SETTINGS, minimum_gap=gap, curvature=curvature))
    for tenor in np.linspace(0, 40, 81):
        assert all(
            at(fit, worse, tenor) - at(fit, better, tenor) >= gap - 1e-9 for better, worse in pairwise(range(5, 9))
        )


def test_agrees_with_a_general_solver_constrained_on_a_dense_grid():
    rows = noisy(3)
    grid = np.linspace(0.25, max(tenor for _, tenor, _ in rows), 40)

    def value(x, notch, tenor):
        return model(tenor, x[notch - 5], x[notch - 2], x[6])

    def slack(x):
        return [*(value(x, n + 1, t) - value(x, n, t) for n in (5, 6) for t in grid), *-x[3:6]]

    def squares(x):
        return sum((value(x, notch, tenor) - y) ** 2 for notch, tenor, y in rows)

    best = minimize(squares, [5, 5, 5, -1, -1, -1, 0], constraints={"type": "ineq", "fun": slack}, tol=1e-13).x
    fit = fit_curves(observed(rows), SETTINGS)
    assert fit.held_apart
    for notch in (5, 6, 7):
        assert at(fit, notch, 5) == pytest.approx(value(best, notch, 5), abs=1e-4)


def test_a_thin_rating_borrows_the_nearest_slope():
    rows = [
        (n, t, model(t, *true_factors)) for n, true_factors in {2: (4, -1, 0), 8: (6, -2, 0)}.items() for t in TENORS
    ]
    fit = fit_curves(observed([*rows, (9, 5, model(5, 6.5, -2, 0))]), SETTINGS)
    assert fit.ratings[Rating(9)].shape_from == Rating(8)
    assert factors(fit, 9) == pytest.approx((6.5, -2, 0), abs=1e-8)


def test_an_inverted_market_is_let_slope_down():
    fit = fit_curves(observed((5, t, model(t, 4, 1.5, 0)) for t in TENORS), SETTINGS)
    assert fit.inverted
    assert factors(fit, 5) == pytest.approx((4, 1.5, 0), abs=1e-8)


def test_a_slight_fall_does_not_lift_the_term_premium():
    fit = fit_curves(observed((5, t, model(t, 4, 0.05, 0)) for t in TENORS), SETTINGS)
    assert not fit.inverted
    assert factors(fit, 5)[1] == pytest.approx(0, abs=1e-9)


def test_flat_beyond_three_months_and_the_longest_bond():
    fit = fit_curves(observed((5, t, model(t, 5, -1, 0)) for t in TENORS), SETTINGS)
    assert (at(fit, 5, 0.01), at(fit, 5, 50)) == pytest.approx((model(0.25, 5, -1, 0), model(15, 5, -1, 0)))


@pytest.mark.parametrize("tenors", [[], [2, 5, 9], [2, 2, 2, 5, 5, 5, 5], [5, 5.001, 5.002, 5.003, 5.004]])
def test_too_thin_a_sample_is_named(tenors):
    with pytest.raises(NoCurve, match="too thin"):
        fit_curves(observed((5, tenor, 4 + tenor / 10) for tenor in tenors), SETTINGS)


def fitted(rows, outside=(), constraints=(), **settings):
    return fit_curves(observed(rows), replace(SETTINGS, **settings), outside, constraints)


def exact(*true_factors, notch=5):
    return [(notch, tenor, model(tenor, *true_factors)) for tenor in TENORS]


def line(notch, use, short, long, weight=1):
    return OutsideCurve(
        Rating(notch),
        GridCurve({1: Figure("", short), 5: Figure("", (short + long) / 2), 15: Figure("", long)}),
        use,
        weight,
    )


@pytest.mark.parametrize(
    ("way", "decay"), [("fabozzi", 1 / 3), ("diebold-li", 0.7308), ("nelson-siegel", 0.52), ("ridge", 0.52)]
)
def test_each_way_to_set_the_decay_recovers_the_curve(way, decay):
    fit = fitted(exact(5, -2, 1.5, decay), decay=way)
    assert (fit.parameters["Decay"].value, *factors(fit, 5)) == pytest.approx((decay, 5, -2, 1.5), abs=5e-3)


def test_a_searched_decay_never_gives_huge_offsetting_factors():
    fit = fitted([(5, tenor, 4 + tenor / 10) for tenor in TENORS], decay="nelson-siegel")
    assert max(map(abs, factors(fit, 5))) < 10 and fit.error < 0.02


def test_a_ridge_steadies_a_sample_with_tenors_close_together():
    rows = [(5, 4.6 + n / 10, 4.5 + 0.05 * (-1) ** (n // 2)) for n in range(9)]
    assert (
        max(map(abs, factors(fitted(rows, rising=Rising.NO), 5)))
        > 10
        > max(map(abs, factors(fitted(rows, rising=Rising.NO, decay="ridge"), 5)))
    )


def test_own_curvatures_agree_with_a_general_solver():
    rows = noisy(11, (5, 6))
    grid = np.geomspace(0.25, max(tenor for _, tenor, _ in rows), 150)
    slack = {"type": "ineq", "fun": lambda x: [*(model(t, *x[3:]) - model(t, *x[:3]) for t in grid), -x[1], -x[4]]}
    best = minimize(
        lambda x: sum((model(t, *x[3 * n - 15 : 3 * n - 12]) - y) ** 2 for n, t, y in rows),
        [5, -1, 0] * 2,
        constraints=slack,
        tol=1e-13,
    )
    fit = fitted(rows, curvature=FactorSharing.OWN, rising=Rising.YES)
    assert fit.binding and fit.optimality < 1e-9 and len(rows) * fit.error**2 == pytest.approx(best.fun, rel=1e-4)


def test_a_common_slope_keeps_curves_parallel():
    fit = fitted(exact(4, -1, 0) + exact(6, -2, 0, notch=8), slope=FactorSharing.COMMON)
    assert factors(fit, 5)[1] == factors(fit, 8)[1] == pytest.approx(-1.5)


def test_a_weight_counts_as_so_many_copies():
    rows = noisy(5, (5,))
    heavy = [replace(bond, weight=3) if n == 0 else bond for n, bond in enumerate(observed(rows))]
    assert factors(fit_curves(heavy, SETTINGS), 5) == pytest.approx(factors(fitted(rows + rows[:1] * 2), 5))


def test_bounds_bind_and_are_named():
    fit = fitted(exact(5, -2, 1.5), most_slope=1.5, most_curvature=0.5)
    assert factors(fit, 5)[1:] == pytest.approx((-1.5, 0.5))
    assert sorted(fit.binding) == ["the curvature is at most 0.50%", "the rise is at most 1.50%"]


def test_a_monotone_curve_loses_its_hump():
    humped = exact(5, -1, 4)
    falls = [
        np.diff([at(fitted(humped, monotone=monotone), 5, t) for t in range(1, 16)]).min() for monotone in (False, True)
    ]
    assert falls[0] < -0.01 and falls[1] > -1e-6


def test_an_outside_curve_as_a_floor_a_ceiling_or_observations():
    rows, tenors = exact(5, -1, 0), np.linspace(1, 15, 57)
    floor, ceiling = line(4, OutsideUse.FLOOR, 4.5, 4.7), line(6, OutsideUse.CEILING, 4.3, 4.5)
    for outside, sign in ((floor, 1), (ceiling, -1)):
        gaps = sign * (fitted(rows, [outside]).ratings[Rating(5)].curve.values(tenors) - outside.curve.values(tenors))
        assert -1e-8 < gaps.min() < 2e-3
    assert not fitted(rows, [line(6, OutsideUse.FLOOR, 9, 9)]).binding
    assert at(fitted(rows, [line(5, OutsideUse.OBSERVATIONS, 6, 6, 1e4)]), 5, 5) == pytest.approx(6, abs=0.01)


def test_a_constraint_of_ones_own():
    rows = exact(5, -1, 0) + exact(5.1, -1, 0, notch=6)
    fit = fitted(rows, constraints=[OwnConstraint("wide", {Rating(6): [1, 0, 0], Rating(5): [-1, 0, 0]}, 0.5)])
    assert factors(fit, 6)[0] - factors(fit, 5)[0] == pytest.approx(0.5) and "‘wide’ holds" in fit.binding


def test_constraints_that_conflict_are_named_and_no_others():
    with pytest.raises(Unsolved) as error:
        fitted(exact(5, -1, 0) + exact(6, -1, 0, notch=6), least_curvature=1, most_curvature=0, most_slope=3)
    assert "together: that the curvature is at least 1.00% and that the curvature is at most 0.00%." in str(error.value)


def test_outliers_go_one_at_a_time():
    fit = fitted([*exact(5, -1, 0), *exact(5, -1, 0), (5, 4, 9), (5, 6, 4)], outliers=3)
    assert [bond.tenor for bond, _ in fit.left_out] == [4, 6] and factors(fit, 5) == pytest.approx((5, -1, 0), abs=1e-8)


def test_a_whole_curve_from_three_yields():
    assert factors_through({t: model(t, 5, -2, 1, 0.7308) for t in (0.25, 5, 10)}, 0.7308) == pytest.approx([5, -2, 1])


def test_many_dates_at_once_with_gaps():
    truth, tenors = [(5, -2, 1, 0.3), (3, 1, -2, 1.1), (-0.2, -0.5, 0.8, 0.6)], np.array([0.25, 0.5, *TENORS])
    yields = np.array([[model(t, *true_factors) for t in tenors] for true_factors in truth])
    yields[1, 3] = np.nan
    fit = fit_panel(tenors, yields, None)
    assert np.column_stack([fit.factors, fit.decays]) == pytest.approx(np.array(truth), abs=2e-3)
    assert fit_panel(tenors, yields, 1.1, rising=True).factors[1, 1] == 0


@pytest.mark.parametrize(("use", "sign", "bound"), [(OutsideUse.FLOOR, 1, 5.3), (OutsideUse.CEILING, -1, 4.7)])
def test_a_bound_holds_for_a_rating_that_has_no_bonds(use, sign, bound):
    fit = fitted([(n, t, rate) for n, rate in ((5, 4.5), (7, 5.5)) for t in TENORS], [line(6, use, bound, bound)])
    gaps = [sign * ((at(fit, 5, t) + at(fit, 7, t)) / 2 - bound) for t in (1, 2, 5, 10)]
    assert min(gaps) > -1e-6 and max(gaps) < 0.01
