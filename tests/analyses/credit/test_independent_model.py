"""The credit model, ratios and statements, against hand arithmetic and a plain fit that is written out here."""

import math
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import ReportgenError
from reportgen.credit.fitting import Sample, ThinSample, fit_model
from reportgen.credit.model import Accuracy, CreditModel, Line, ModelChoice, ModelTarget, Term, estimate
from reportgen.credit.ratios import RATIOS, ratio
from reportgen.credit.scorecard import Factor, Grid, score_company
from reportgen.credit.service import Debt, service_test
from reportgen.credit.statements import Statements, sound_statements, with_derived_lines
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.ratings import Rating

PLACE = Source("test")
YEAR_END = date(2025, 12, 31)
QUANTILES = (0.01, 0.03, 0.07, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8, 0.92, 0.98)


def lines(**amounts):
    """Return lines of statements as figures."""
    return {name: Figure(name, amount, source=PLACE) for name, amount in amounts.items()}


def companies(target, count=300):
    """Return companies whose risk rises with leverage and, against its usual sense, with liquidity."""
    random = np.random.default_rng(3)
    leverage, liquidity = random.uniform(0, 6, count), random.uniform(0.5, 3, count)
    industries = ["Mining"] * 30 + ["Tiny"] * 29 + [None] * (count - 59)
    risk = 0.4 * leverage + 0.5 * liquidity + (np.arange(count) < 30) + random.normal(size=count)
    outcomes = risk > 3 if target == "default" else np.clip(np.round(3 + 2.5 * risk), 0, 20)
    ratios = {"debt_to_ebitda": leverage, "current_ratio": liquidity}
    return Sample(target, outcomes.astype(float), ratios, industries, [f"{index:03}" for index in range(count)])


def plain_fit(sample, rows):
    """Fit the penalised probit to some rows. Return its intercept, and what each ratio and the industry add."""
    targets = sample.outcomes if sample.target == "default" else (sample.outcomes + 0.5) / 22
    blocks = []
    for risks in (sample.ratios["debt_to_ebitda"], -sample.ratios["current_ratio"]):
        knots = np.quantile(risks[rows], QUANTILES)
        ramps = np.column_stack([np.interp(risks, knots[index : index + 2], (0, 1)) for index in range(10)])
        blocks.append(ramps - ramps[rows].mean(0))
    mining = np.array(sample.industries) == "Mining"
    blocks.append(mining[:, None] * float(mining[rows].sum() >= 30))
    design = np.column_stack([np.ones(len(targets)), *blocks])[rows]

    def loss(weights):
        chance = special.ndtr(design @ weights)
        return 5 * np.sum(weights[1:] ** 2) - targets[rows] @ np.log(chance) - (1 - targets[rows]) @ np.log(1 - chance)

    bounds = [(-2, 2), *[(0, 0.5)] * 10, *[(-0.5, 0)] * 10, (-1, 1)]
    weights = optimize.minimize(loss, np.zeros(22), bounds=bounds, method="SLSQP", tol=1e-10).x
    return weights[0], [block @ part for block, part in zip(blocks, np.split(weights[1:], [10, 20]), strict=True)]


def plain_calibration(index, outcomes, target):
    """Return the centres of 20 bands of the index, and each band's median rating or its shrunk default rate."""
    bands = np.array_split(np.argsort(index), 20)
    levels = [
        np.median(outcomes[band])
        if target == "rating"
        else (outcomes[band].sum() + 200 * special.ndtr(index[band]).mean()) / (len(band) + 200)
        for band in bands
    ]
    return [index[band].mean() for band in bands], optimize.isotonic_regression(levels, weights=list(map(len, bands))).x


@pytest.mark.parametrize("target", list(ModelTarget))
def test_a_fitted_model_agrees_with_a_general_minimiser(target):
    sample = companies(target)
    model = fit_model(sample, "made up", base_rate=2)
    intercept, parts = plain_fit(sample, np.ones(300, dtype=bool))
    assert (model.intercept, model.industries) == (
        approx(intercept, abs=3e-4),
        {"Mining": approx(parts[2][0], abs=3e-4)},
    )
    for term, part in zip(model.terms, parts, strict=False):
        assert term.weight == approx(part.std(), abs=3e-4)
        assert term.weight * np.interp(sample.ratios[term.ratio], term.transform.x, term.transform.y) == approx(
            part, abs=1e-3
        )
        riskier = [100 * np.mean(sample.ratios[term.ratio] > knot) for knot in term.percentiles.x]
        assert term.percentiles.y == approx(riskier, abs=0.051)
    assert [term.reversed for term in model.terms] == [False, True]

    centres, levels = plain_calibration(intercept + sum(parts), sample.outcomes, target)
    if target == "default":
        levels = special.logit(levels) + special.logit(0.02) - special.logit(sample.outcomes.mean())
    assert (model.calibration.x, model.calibration.y) == (approx(centres, abs=1e-3), approx(levels, abs=3e-3))

    # Companies are dealt to ten folds in order of outcome, with ties in a fixed shuffle.
    folds = np.argsort(np.lexsort((np.random.default_rng(0).random(300), sample.outcomes))) % 10
    unseen, naive = np.zeros(300), np.zeros(300)
    for tested in (folds == fold for fold in range(10)):
        intercept, parts = plain_fit(sample, ~tested)
        index = intercept + sum(parts)
        calibration = plain_calibration(index[~tested], sample.outcomes[~tested], target)
        unseen[tested] = np.floor(np.interp(index[tested], *calibration) + 0.5) if target == "rating" else index[tested]
        naive[tested] = np.median(sample.outcomes[~tested])
    if target == "default":
        failed, sound = unseen[sample.outcomes == 1], unseen[sample.outcomes == 0]
        expected = (stats.mannwhitneyu(failed, sound).statistic / len(failed) / len(sound), 0.5)
        assert (model.accuracy.value, model.accuracy.naive, model.horizon) == approx((*expected, 1), abs=2e-4)
    else:
        expected = [round(np.abs(guesses - sample.outcomes).mean(), 3) for guesses in (unseen, naive)]
        assert [model.accuracy.value, model.accuracy.naive] == expected


def test_a_model_needs_100_companies_with_20_defaults_and_20_survivors():
    def fit(count, defaults):
        ranks = np.arange(count, dtype=float)
        outcomes = (ranks >= count - defaults).astype(float)
        return fit_model(
            Sample(
                ModelTarget.DEFAULT, outcomes, {"debt_to_ebitda": ranks // 10}, [None] * count, list(map(str, ranks))
            ),
            "",
        )

    model = fit(100, 20)
    assert (model.base_rate, model.defaults) == (20, 20)
    # A tenth of the companies share each value, and half of a tie counts as riskier.
    assert np.interp(2, model.terms[0].percentiles.x, model.terms[0].percentiles.y) == approx(75)
    for count, defaults in ((99, 20), (100, 19), (100, 81)):
        with pytest.raises(ThinSample):
            fit(count, defaults)


LEVERAGE = Term("debt_to_ebitda", 0.5, Line((1, 3, 7), (-1, 0, 2)), Line((1, 7), (90, 30)))
COVER = Term("ebitda_cover", 0.5, Line((2, 10), (1, -3)), Line((2, 10), (10, 90)))
RATING_MODEL = CreditModel(
    format=1,
    target=ModelTarget.RATING,
    fitted_on="",
    rows=100,
    defaults=None,
    horizon=None,
    base_rate=None,
    intercept=0.25,
    terms=(LEVERAGE, COVER),
    industries={"Mining": 0.5},
    calibration=Line((-3, 4), (0, 21)),
    accuracy=Accuracy("mean_error", 1, 2, 10),
)
DEFAULT_RATES = DefaultRates(
    "rates.csv",
    None,
    {Rating(2): {1: Figure("", 0.1), 5: Figure("", 1)}, Rating(20): {1: Figure("", 51.2), 5: Figure("", 64)}},
)


@pytest.mark.parametrize(
    ("amounts", "index"),
    [
        ({"debt": 40, "ebitda": 10, "interest": 2}, 0.75 + 0.5 * 0.5 + 0.5 * -0.5),
        ({"debt": 5, "ebitda": 10, "interest": 0.5}, 0.75 + 0.5 * -1 + 0.5 * -3),
        ({"debt": 40, "ebitda": -1, "interest": 2}, 0.75 + 0.5 * 2 + 0.5 * 1),
        ({"debt": 20, "ebitda": 10, "interest": 0}, 0.75 + 0.5 * -0.5 + 0.5 * -3),
        ({"debt": 90, "ebitda": 10}, 0.75 + 0.5 * 2),
    ],
)
def test_a_companys_index_score_and_probabilities(amounts, index):
    ratios = {term.ratio: ratio(term.ratio, lines(**amounts)) for term in RATING_MODEL.terms}
    company = estimate(ModelChoice(RATING_MODEL, False, "Mining", None, PLACE), ratios, DEFAULT_RATES)
    score = 3 * (index + 3)
    assert (company.index.value, company.score.value) == approx((index, score))
    assert (company.one_year.value, company.five_years.value) == approx(
        (0.1 * 2 ** (score / 2 - 1), 2 ** ((score - 2) / 3))
    )

    # The same line as log odds of default, moved from a base rate of 20% to one of 0.01%.
    model = replace(
        RATING_MODEL, target=ModelTarget.DEFAULT, horizon=5, base_rate=20, calibration=Line((-3, 4), (-3, 4))
    )
    company = estimate(ModelChoice(model, False, "Mining", Figure("", 0.01), PLACE), ratios, DEFAULT_RATES)
    odds = math.exp(index) * 4 / 9999
    assert (company.five_years.value, company.beyond_table) == (approx(100 * odds / (1 + odds)), True)


@pytest.mark.parametrize(
    "changes",
    [
        {"terms": ()},
        {"calibration": Line((0, 1), (-0.5, 3))},
        {"calibration": Line((0, 1), (3, 21.5))},
        {"target": ModelTarget.DEFAULT, "horizon": 1, "base_rate": 100},
        {"target": ModelTarget.DEFAULT, "horizon": 1, "base_rate": -1},
        {"target": ModelTarget.DEFAULT, "base_rate": 2},
    ],
)
def test_an_impossible_model_is_refused(changes):
    assert replace(RATING_MODEL, target=ModelTarget.DEFAULT, horizon=1, base_rate=0.5).base_rate == 0.5
    with pytest.raises(ValueError, match=r"^its? "):
        replace(RATING_MODEL, **changes)


@pytest.mark.parametrize("points", [((1,), (1,)), ((1, 2), (1, 2, 3)), ((1, 1, 2), (1, 2, 3)), ((1, 2), (1, math.inf))])
def test_an_impossible_line_is_refused(points):
    with pytest.raises(ValueError, match="a line needs"):
        Line(*points)


ACCOUNTS = {
    "revenue": 400, "earlier_revenue": 320, "cost_of_sales": 300, "ebitda": 50, "depreciation": 10, "ebit": 40,
    "interest": 5, "pre_tax_profit": 35, "tax": 7, "net_income": 28, "cash": 20, "inventory": 30, "current_assets": 120,
    "non_current_assets": 80, "total_assets": 200, "current_liabilities": 60, "debt": 100, "total_liabilities": 140,
    "share_capital": 10, "retained_earnings": 44, "equity": 60,
}  # fmt: skip


def test_every_ratio_by_hand():
    expected = {
        "debt_to_ebitda": 2, "net_debt_to_ebitda": 1.6, "debt_to_capital": 62.5, "debt_to_equity": 5 / 3,
        "debt_to_assets": 50, "liabilities_to_assets": 70, "ebitda_cover": 10, "ebit_cover": 8, "ffo_to_debt": 38,
        "retained_to_assets": 22, "reserves_to_assets": 25, "return_on_assets": 14, "gross_margin": 25,
        "ebitda_margin": 12.5, "operating_margin": 10, "pre_tax_margin": 8.75, "net_margin": 7,
        "depreciation_to_revenue": 2.5, "revenue_growth": 25, "asset_turnover": 2, "fixed_asset_turnover": 5,
        "current_ratio": 2, "quick_ratio": 1.5, "cash_ratio": 1 / 3, "revenue": 0.0004,
    }  # fmt: skip
    assert {key: ratio(key, lines(**ACCOUNTS)).figure.value for key in RATIOS} == approx(expected)
    assert [RATIOS[key].shown(expected[key]) for key in ("debt_to_equity", "debt_to_capital")] == ["1.67x", "62.5%"]


@pytest.mark.parametrize(
    ("key", "changes", "extreme", "reason"),
    [
        ("debt_to_ebitda", {"ebitda": 0}, "worst", "no EBITDA"),
        ("debt_to_ebitda", {"ebitda": 0.5}, None, ""),
        ("ebitda_cover", {"interest": 0}, "best", "no interest expense"),
        ("ebitda_cover", {"interest": 0.5}, None, ""),
        ("debt_to_capital", {"equity": 0}, "worst", "no equity"),
        ("debt_to_assets", {"debt": 201}, "worst", "debt above assets"),
        ("liabilities_to_assets", {"total_liabilities": 201}, "worst", "negative equity"),
        ("current_ratio", {"current_liabilities": 0}, "best", "no current liabilities"),
        ("current_ratio", {"current_liabilities": 0.5}, None, ""),
        ("net_margin", {"revenue": 0}, None, "no revenue"),
    ],
)
def test_a_fraction_that_means_nothing_is_the_best_or_the_worst(key, changes, extreme, reason):
    measured = ratio(key, lines(**ACCOUNTS | changes))
    assert (measured.extreme, measured.reason) == (extreme, reason)
    if extreme:
        assert measured.risk == (math.inf if extreme == "worst" else -math.inf)


def test_a_tables_value_is_infinitely_risky_where_its_sign_has_flipped():
    risks = {
        ("debt_to_ebitda", 0): 0, ("debt_to_ebitda", -0.5): math.inf, ("net_debt_to_ebitda", -1): -1,
        ("ebit_cover", 0): math.inf, ("ebit_cover", 0.5): -0.5, ("net_margin", -3): 3,
        ("debt_to_capital", 100): math.inf,
    }  # fmt: skip
    assert {(key, value): RATIOS[key].risk(value) for key, value in risks} == risks


@pytest.mark.parametrize(
    "stated",
    [
        ("ebit", "depreciation", "pre_tax_profit", "net_income", "total_assets", "equity", "current_assets"),
        (
            "ebitda",
            "depreciation",
            "pre_tax_profit",
            "tax",
            "current_assets",
            "non_current_assets",
            "total_liabilities",
        ),
        (
            "ebitda",
            "ebit",
            "net_income",
            "tax",
            "current_liabilities",
            "non_current_liabilities",
            "equity",
            "current_assets",
        ),
    ],
)
def test_lines_follow_from_others(stated):
    accounts = ACCOUNTS | {"non_current_liabilities": 80}
    year = with_derived_lines(YEAR_END, False, lines(**{name: accounts[name] for name in stated}))
    assert {name: line.value for name, line in year.lines.items()}.items() <= accounts.items()
    assert {"ebitda", "ebit", "depreciation", "tax", "net_income", "equity", "non_current_assets"} <= year.lines.keys()


def test_only_a_company_with_no_debt_needs_no_line_for_interest():
    assert with_derived_lines(YEAR_END, False, lines(debt=0)).lines["interest"].value == 0
    assert "interest" not in with_derived_lines(YEAR_END, False, lines(debt=1)).lines
    assert with_derived_lines(YEAR_END, False, lines(debt=0, interest=3)).lines["interest"].value == 3


@pytest.mark.parametrize(
    ("amounts", "unit", "problems"),
    [
        ({"total_assets": 1000, "total_liabilities": 600, "equity": 380}, 10, 0),
        ({"total_assets": 1000, "total_liabilities": 600, "equity": 379}, 10, 1),
        ({"total_assets": 10000, "total_liabilities": 6000, "equity": 4010}, 1, 0),
        ({"total_assets": 10000, "total_liabilities": 6000, "equity": 4011}, 1, 1),
        ({"cash": 102, "current_assets": 100}, 1, 0),
        ({"cash": 103, "current_assets": 100}, 1, 1),
        ({"cash": 0, "revenue": -0.5}, 1, 1),
    ],
)
def test_rounding_explains_two_units_or_a_thousandth(amounts, unit, problems):
    statements = Statements("", None, "USD", [with_derived_lines(YEAR_END, False, lines(**amounts))])
    if problems:
        with pytest.raises(ReportgenError) as error:
            sound_statements(statements, unit)
        assert len(error.value.problems) == problems
    else:
        assert sound_statements(statements, unit).years == statements.years


def test_the_year_before_ended_350_to_380_days_earlier_and_the_latest_by_the_day():
    year = with_derived_lines(YEAR_END, False, {})
    for days, is_year_before in ((349, False), (350, True), (380, True), (381, False)):
        earlier = with_derived_lines(date.fromordinal(YEAR_END.toordinal() - days), False, {})
        statements = Statements("", None, "USD", [earlier, year])
        assert (statements.year_before(year) is earlier) == is_year_before
    assert [statements.latest(day, PLACE) for day in (date(2025, 12, 30), YEAR_END)] == [earlier, year]


def test_the_ratios_at_which_a_grade_or_the_rating_would_move():
    def factor(key, weight, points):
        return Factor(
            key, key, Figure("", weight), [(Rating(notch), Figure("", value)) for notch, value in points.items()]
        )

    # Debt of 2x scores 8 and cover of 10x scores 9, which average 8.25.
    factors = [factor("debt_to_ebitda", 75, {4: 1, 12: 3}), factor("ebitda_cover", 25, {6: 16, 10: 8})]
    ratios = {row.key: ratio(row.key, lines(**ACCOUNTS)) for row in factors}
    card = score_company(Grid("", "", None, True, None, factors), ratios, {}, PLACE)
    leverage, cover = card.scored
    assert (leverage.own_notch, cover.own_notch) == (approx((1.875, 2.125)), approx((11, 9)))
    assert (card.next_notch(leverage), card.next_notch(cover)) == (approx((1.75, 2 + 1 / 12)), approx((16, 8)))
    assert cover.value_at(10.1) is None


def service(amount, forecast_end=date(2026, 12, 31), **amounts):
    """Test two years of debt at 10%, for a company with EBITDA of 30 in its forecast and 50 before."""
    base = with_derived_lines(YEAR_END, False, lines(ebitda=50, debt=20, interest=0, **amounts))
    statements = Statements("", None, "USD", [base, with_derived_lines(forecast_end, True, lines(ebitda=30))])
    debt = Debt(Figure("", amount), Figure("", 10), YEAR_END, [(date(2027, 12, 31), 1.0)])
    return service_test(statements, base, base.lines, [debt], Figure("", 50), lines(net_debt_to_ebitda=2), PLACE)


def test_the_service_test_at_its_bounds():
    assert service(50).outcomes["base"] == "cash"  # two years of 30 − 5 just repay it
    assert service(50.5).outcomes["base"] == "refinanced"
    assert service(100, cash=20).outcomes == {
        "base": "refinanced",
        "downside": "doubtful",
    }  # (20 + 40) / 30 is the limit
    assert [len(service(amount).base.short_years) for amount in (300, 301)] == [0, 2]
    assert service(5).base.years[0].cover.value == approx(60)
    assert service(0).base.tightest is None
    assert service(1).missing_lines == ["tax", "capex", "working_capital_change", "cash"]


def test_a_forecast_counts_for_a_year_that_ends_within_a_fortnight_of_it():
    for end, ebitda, tightest in ((date(2027, 12, 17), [50, 30], 2027), (date(2027, 12, 16), [50, 50], 2026)):
        case = service(100, end).base
        assert ([year.ebitda.value for year in case.years], case.tightest.end.year) == (ebitda, tightest)


def test_the_service_test_runs_from_the_first_start_to_the_last_maturity():
    base = with_derived_lines(YEAR_END, False, lines(ebitda=50, debt=0))
    debts = [
        Debt(Figure("", 100), Figure("", 10), YEAR_END, [(date(2027, 12, 31), 1.0)]),
        Debt(Figure("", 40), Figure("", 5), date(2026, 12, 31), [(date(2028, 12, 31), 1.0)]),
    ]
    test = service_test(Statements("", None, "USD", [base]), base, base.lines, debts, Figure("", 20), {}, PLACE)
    assert [(year.interest.value, year.instalments.value) for year in test.base.years] == [(10, 0), (12, 100), (2, 0)]
    assert test.principal.value == 40
