"""The script that fits the shadow rating, on made-up companies whose ratings follow a known rule."""

import importlib
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def fit(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / "scripts")
    return importlib.import_module("fit_shadow_rating")


def made_up_companies(count, seed):
    random = np.random.default_rng(seed)
    revenue = 1e6 * np.exp(random.uniform(np.log(200), np.log(200_000), count))
    ebitda, assets = revenue * random.uniform(0.03, 0.4, count), revenue * random.uniform(0.3, 3, count)
    debt = assets * random.uniform(0.05, 0.9, count)
    return pd.DataFrame(
        {
            "company": [f"company {number}" for number in range(count)],
            "country": "US",
            "sector": random.choice(["industrial", "utilities"], count, p=[0.8, 0.2]),
            "revenue_usd": revenue,
            "revenue": revenue,
            "ebitda": ebitda,
            "ebit": ebitda * random.uniform(0.4, 0.9, count),
            "interest": debt * random.uniform(0.02, 0.1, count),
            "debt": debt,
            "equity": (assets - debt) * random.uniform(0.1, 0.9, count),
            "total_assets": assets,
            "weight": 1.0,
        }
    )


def known_rule(rows):
    """Four notches for revenue, three for cover and two for debt. Size differs for utilities."""
    size = np.log10(rows["revenue"] / 1e6)
    of_utility = np.interp(size, np.log10([20, 500]), [0, -5])
    return (
        14
        + np.where(rows["sector"] == "utilities", of_utility, np.interp(size, np.log10([1000, 200_000]), [0, -4]))
        + np.interp(np.log10(rows["ebitda"] / rows["interest"]), np.log10([1.5, 15]), [0, -3])
        + np.interp(rows["debt"] / rows["total_assets"], [0.3, 0.8], [0, 2])
    )


def rated_with_noise(count):
    rows = made_up_companies(count, seed=1)
    return rows.assign(rating=np.round(known_rule(rows) + np.random.default_rng(2).normal(0, 0.7, count)))


def test_the_fit_recovers_a_known_rule_despite_wrong_ratings(fit):
    rows = rated_with_noise(3000)
    rows.loc[::30, "rating"] = 0  # Least squares would come out a third of a notch too kind.
    variant = fit.fit_variant(fit.pooled({"made up": rows}), "ebitda")
    others = made_up_companies(500, seed=3)
    errors = fit.scores(variant, others) - known_rule(others)
    assert abs(errors.mean()) < 0.1
    assert np.abs(errors).max() < 0.4


def test_the_term_for_real_estate_leaves_out_what_moved_every_later_rating(fit):
    variant = fit.fit_variant(fit.pooled({"made up": rated_with_noise(3000)}), "ebitda")
    later = made_up_companies(400, seed=5)
    later.loc[:99, "sector"] = "real estate"
    later["rating"] = known_rule(later) - 1.5 - 2 * (later["sector"] == "real estate")
    assert fit.real_estate_term(variant, later) == pytest.approx(-2, abs=0.1)


def test_a_term_stays_flat_where_the_data_would_reward_debt(fit):
    rows = rated_with_noise(500)
    rows["rating"] -= 8 * rows["debt"] / rows["total_assets"]
    terms = fit.fit_variant(fit.pooled({"made up": rows}), "ebitda")["terms"]
    assert next(term["notches"] for term in terms if term["ratio"] == "debt_to_assets") == [0, 0]


def test_a_company_never_helps_to_rate_itself_from_another_sample(fit):
    rows = rated_with_noise(60)
    ratings = []
    for rating in (2, 17):
        again = rows[:1].assign(rating=rating, weight=60)  # It has half of all the weight.
        ratings.append(fit.ratings_out_of_sample(fit.pooled({"first": rows, "second": again}), "ebitda"))
    assert ratings[0][0] == ratings[1][0]
    assert (ratings[0] != ratings[1]).any()


def test_a_company_of_unknown_revenue_is_not_fitted_to(fit):
    rows = rated_with_noise(120)
    unsized = made_up_companies(50, seed=4).assign(company="unsized", revenue_usd=np.nan, rating=0)
    later = rows.assign(sector=["real estate", "industrial"] * 60)
    with_unsized = fit.fit_model(fit.pooled({"made up": pd.concat([rows, unsized])}), later)
    assert with_unsized == fit.fit_model(fit.pooled({"made up": rows}), later)


def test_each_company_counts_once_in_the_error(fit):
    rows = pd.DataFrame({"company": ["A", "A", "A", "B"], "rating": [8, 8, 8, 12], "error": [1, 1, 1, -3]})
    assert fit.accuracy(rows) == {"companies": 2, "mean": 2, "bias": -1, "band": 3, "within": [50, 50, 100, 100]}
    assert fit.one_rating_for_all(rows) == 2


def test_the_shipped_file_has_the_terms_and_the_credit_of_the_script(fit):
    shipped = json.loads(fit.SHIPPED.read_text(encoding="utf-8"))
    assert shipped["credit"] == fit.CREDIT
    for earnings, shapes in fit.SHAPES.items():
        for term, shape in zip(shipped["variants"][earnings]["terms"], shapes, strict=True):
            assert term["ratio"] == shape.ratio
            assert set(shape.knots) <= set(term["knots"])
