import json
import math
from statistics import NormalDist

import numpy as np
import pytest

from reportgen.credit.fitting import Sample, area_under_curve, fit_model
from reportgen.credit.model import ModelTarget
from reportgen.credit.model_file import SHIPPED
from tests.analyses.credit.books import ACCOUNTS, DEFAULTS, borrower, credit, with_default_rates, without_loans
from tests.kit import run
from tests.test_figures import check


def simulated(count=3000, seed=1):
    """A probit in two ratios and an industry, with a third ratio that is noise."""
    random = np.random.default_rng(seed)
    margin, leverage, noise = random.normal(8, 6, count), random.uniform(0, 6, count), random.normal(30, 5, count)
    mining = random.random(count) < 0.3
    index = -1.6 - 0.08 * (margin - 8) + 0.25 * (leverage - 3) + 0.4 * mining
    ratios = {"operating_margin": margin, "debt_to_ebitda": leverage, "gross_margin": noise}
    return (
        ratios,
        ["Mining" if is_mining else "Other" for is_mining in mining],
        index,
        index + random.normal(size=count) > 0,
    )


def sample(ratios, industries, outcomes, target=ModelTarget.DEFAULT, companies=None):
    return Sample(target, outcomes.astype(float), ratios, industries, companies or list(map(str, range(len(outcomes)))))


def test_auc_counts_pairs_and_halves_ties():
    assert area_under_curve(np.array([1.0, 2, 2, 3]), np.array([0, 0, 1, 1])) == 3.5 / 4


def test_the_fit_recovers_a_known_probit():
    ratios, industries, index, failed = simulated()
    model = fit_model(sample(ratios, industries, failed), "simulated")
    weights = {term.ratio: term.weight for term in model.terms}
    assert weights["operating_margin"] == pytest.approx(0.08 * 6, abs=0.08)
    assert weights["debt_to_ebitda"] == pytest.approx(0.25 * 6 / math.sqrt(12), abs=0.08)
    assert weights.get("gross_margin", 0) < 0.08
    assert model.industries["Mining"] - model.industries["Other"] == pytest.approx(0.4, abs=0.15)
    assert model.accuracy.value == pytest.approx(area_under_curve(index, failed), abs=0.015)
    assert list(model.calibration.y) == sorted(model.calibration.y)


def test_a_gap_says_nothing_even_where_gaps_mark_the_defaults():
    ratios, industries, _, failed = simulated()
    gaps = {"gross_margin": np.where(failed & (np.arange(len(failed)) % 2 == 0), np.nan, ratios["gross_margin"])}
    honest, tempted = (
        fit_model(sample(ratios | extra_ratios, industries, failed), "").accuracy.value for extra_ratios in ({}, gaps)
    )
    assert tempted == pytest.approx(honest, abs=0.01)


def test_a_company_is_never_tested_on_its_own_rows():
    random = np.random.default_rng(2)
    margins, ratings = np.repeat(random.normal(8, 6, 120), 20), np.repeat(random.integers(3, 16, 120), 20)
    companies = [str(row // 20) for row in range(2400)]
    accuracy = fit_model(
        sample(
            {"operating_margin": margins, "net_margin": -margins}, companies, ratings, ModelTarget.RATING, companies
        ),
        "",
    ).accuracy
    assert accuracy.value > 0.95 * accuracy.naive


def companies_csv(rated=False):
    ratios, industries, index, failed = simulated(1500)
    scale = ["A", "BBB", "BB", "B"]
    outcomes = [scale[int(np.clip(2 * risk + 5, 0, 3))] for risk in index] if rated else failed.astype(int)
    rows = zip(ratios["operating_margin"] / 100, ratios["debt_to_ebitda"], industries, outcomes, strict=True)
    return f"Margin,Debt / EBITDA,Sector,{'Rating' if rated else 'Default'}\n" + "".join(
        f"{a:.4f},{b:.2f}x,{c},{d}\n" for a, b, c, d in rows
    )


def fit(case, *options, rated=False):
    case.write("companies.csv", companies_csv(rated))
    return run(
        "fit",
        case.folder / "companies.csv",
        "--out",
        case.folder / "model.json",
        "--column",
        "operating_margin=Margin",
        *options,
    )


def test_a_firms_own_default_model_is_fitted_scaled_and_used(case):
    assert '--unit "operating_margin=decimal"' in fit(case).stderr
    result = fit(case, "--unit", "operating_margin=decimal", "--base-rate", "1%", "--source", "our made-up book")
    *_, index, failed = simulated(1500)
    assert float(result.output.partition("AUC ")[2][:5]) == pytest.approx(area_under_curve(index, failed), abs=0.03)
    without_loans(with_default_rates(borrower(case, "assessment: {model: {file: model.json, industry: mining}}")))
    found = credit(case)["assessments"]["model"]
    # The true probit at a 10% margin and 2x, with its odds moved from the sample's rate to 1%.
    model = json.loads(case.read("model.json"))
    true, rate = NormalDist().cdf(-1.61), model["defaults"] / model["rows"]
    assert found["one_year"] == pytest.approx(100 * true / (1 - true) * (1 - rate) / rate / 99, rel=0.5)
    assert "The model was fitted on our made-up book." in case.report()
    assert "exists already" in fit(case, "--unit", "operating_margin=decimal").stderr


def test_a_model_fitted_to_ratings_needs_no_default_rates(case):
    assert "mean error 0." in fit(case, "--unit", "operating_margin=decimal", rated=True).output
    without_loans(borrower(case, "assessment: {model: {file: model.json, industry: other}}"))
    assert credit(case)["rating"] in ("A", "A-", "BBB+", "BBB")
    assert "the model missed the rating by" in case.report()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("Current ratio,Default\n1.2,0\n", "at least 100 companies"),
        ("Current ratio,Default\n" + "1.2,0\n" * 200, "at least 20 defaults"),
        ("Current ratio,Default\n" + "1.2,0\n1.2,1\n" * 100, "No ratio tells the companies apart"),
        ("Company,Default\nA,0\n", "No column is a ratio"),
        ("Current ratio,Default,Rating\n1,0,A\n", "both 'default' and 'rating'"),
    ],
)
def test_a_sample_that_cannot_be_fitted_is_refused(case, table, message):
    assert message in run("fit", case.write("c.csv", table).folder / "c.csv", "--out", case.folder / "m.json").stderr


def test_the_shipped_model_by_hand(case):
    accounts = ACCOUNTS.replace("Inventories,30,30,\n", "")
    without_loans(with_default_rates(borrower(case, "assessment: {model: {base_rate: 4%}}", accounts=accounts)))
    model = json.loads(SHIPPED.read_text(encoding="utf-8"))
    values = {
        "operating_margin": 10, "depreciation_to_revenue": 2.5, "retained_to_assets": 20, "reserves_to_assets": 20,
        "revenue_growth": 100 * 20 / 380, "cash_ratio": 1 / 3, "fixed_asset_turnover": 400 / 230,
    }  # fmt: skip
    terms = [term for term in model["terms"] if term["ratio"] in values]
    index = model["intercept"] + sum(
        t["weight"] * np.interp(values[t["ratio"]], *t["transform"].values()) for t in terms
    )
    odds = math.exp(np.interp(index, *model["calibration"].values())) * (4 / 96) / (2 / 98)
    found = credit(case)["assessments"]["model"]
    assert (found["one_year"], found["left_out"]) == (pytest.approx(100 * odds / (1 + odds)), ["quick_ratio"])
    report = case.report()
    assert "Zięba, Tomczak and Tomczak (2016)" in report
    assert "scaled to an average of 4.00%, which is an assumption" in report
    check(case.objects())


def outside(case, result, rates=DEFAULTS):
    keys = f"assessment: {{outside: {{{result}, source: a made-up tool}}}}"
    return without_loans(with_default_rates(case.edit("rating: BB}", f"{keys}}}"), rates))


def test_a_probability_is_placed_in_the_table_on_a_logarithmic_scale(case):
    found = credit(outside(case, "probability: 1.6%, years: 1"))["assessments"]["outside"]
    assert found == {
        "score": pytest.approx(12.5),
        "rating": "B+",
        "one_year": 1.6,
        "five_years": pytest.approx(math.sqrt(8 * 20)),
    }
    assert "The source of that result is a made-up tool." in case.report()


def test_a_probability_beyond_the_table_is_held_at_its_end(case):
    assert credit(outside(case, "probability: 0.001%, years: 1", DEFAULTS + "AAA,0,0.1\n"))["rating"] == "A"
    assert "beyond-default-rates" in case.findings()


@pytest.mark.parametrize(
    ("result", "rates", "message"),
    [
        ("probability: 1%", DEFAULTS, "'probability' with its 'years'"),
        ("probability: 1%, years: 7", DEFAULTS, "runs to 5 years for A, and 7 years are needed"),
        ("probability: 1%, years: 1", DEFAULTS.replace("0.8,8", "9,8"), "defaults.csv, row 4, column C"),
        ("probability: 1%, years: 1", DEFAULTS.replace(",50", ",150"), "outside 0% to 100%"),
    ],
)
def test_default_rates_that_cannot_serve_are_refused(case, result, rates, message):
    assert message in outside(case, result, rates).errors()


def test_a_model_needs_default_rates_and_a_sound_file(case):
    assert "Add 'market.default_rates'" in borrower(case, "assessment: {model: }").errors()
    case.write("model.json", SHIPPED.read_text(encoding="utf-8").replace("quick_ratio", "luck"))
    assert "model.json\n    This is not a model" in case.edit("model: }", "model: model.json}").errors()
