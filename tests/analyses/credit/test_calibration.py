"""Calibrated scorecards: the arithmetic by hand, what the documents say, and firms' copies of grids and templates."""

import json
import runpy
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import number
from reportgen.core.problems import Problems
from reportgen.credit.ratios import ratio
from reportgen.credit.scorecard import score_company
from reportgen.credit.size import Size
from reportgen.inputs.entities.grids import grid_files, load_grid
from reportgen.inputs.firm import Firm
from reportgen.rules.tool_accuracy import tool_accuracy
from tests.analyses.credit.books import ACCOUNTS, borrower, credit, with_default_rates, without_loans
from tests.kit import run
from tests.test_figures import check

ROOT = Path(__file__).parents[3]
HERE = Source("test")
FIRM = Firm(None, None, HERE, Problems(), kinds=())
SHIPPED = [load_grid(name, FIRM, HERE, calibrate=True) for name in grid_files(FIRM)]
# Debt of twice EBITDA scores 9, and revenue of USD 400m scores 12. The line gives 1 + 4.5 + 9 = 14.5.
GRID = """\
name: Plain
ratios:
  debt_to_ebitda: {weight: 60%, grid: {BBB-: 2x, B+: 4x}}
judgements:
  scale: {weight: 20%, name: Scale}
  policy: {weight: 20%, name: Policy}
calibration:
  revenue: {BBB: 800, B: 200}
  constant: 1
  per_notch_of_ratios: 0.5
  per_notch_of_revenue: 0.75
"""


def in_format_2(case):
    return case.edit("format: 1", "format: 2")


def calibrated(case, factors="{policy: BBB}", **changes):
    keys = f"assessment: {{scorecard: {{grid: plain, factors: {factors}}}}}"
    return in_format_2(without_loans(borrower(case, keys, **{"grid": GRID} | changes)))


def on_manufacturing(case):
    return without_loans(borrower(case, "assessment: {scorecard: manufacturing}"))


def card_of(case):
    return credit(case)["assessments"]["scorecard"]


def test_the_calibrated_score_takes_the_place_of_the_ratios_and_revenue(case):
    card = card_of(calibrated(case))
    assert card["average"] == pytest.approx(0.6 * 9 + 0.2 * 12 + 0.2 * 8)
    assert card["score"] == pytest.approx(0.8 * 14.5 + 0.2 * 8)
    assert (card["calibration"]["adjustment"], card["rating"], card["left_out"]) == (pytest.approx(3.8), "B+", [])
    report = case.report()
    assert "Weighted average 100% 9.40 Calibration +3.80 Calibrated score 13.20 B+" in report
    assert "which it raises by 3.80, from 9.40 to 13.20" in report
    assert "this report gives no measure of their error" in report
    assert "the grade of" not in report
    check(case.objects())


def test_a_judgement_on_scale_shares_its_weight_with_revenue(case):
    card = card_of(calibrated(case, "{policy: BBB, scale: BB}"))
    assert {factor["id"]: factor["weight"] for factor in card["factors"]} == {
        "debt_to_ebitda": 60, "revenue": 10, "scale": 10, "policy": 20,
    }  # fmt: skip
    assert card["score"] == pytest.approx(0.7 * 14.5 + 0.1 * 11 + 0.2 * 8)


def test_format_1_and_the_methods_key_leave_the_calibration_out(case):
    uncalibrated = pytest.approx((60 * 9 + 20 * 8) / 80)
    assert card_of(calibrated(case).edit("format: 2", "format: 1"))["score"] == uncalibrated
    assert card_of(in_format_2(case).add("method: {calibrate_scorecards: no}"))["score"] == uncalibrated


def test_the_next_notch_is_where_the_calibrated_score_rounds_to_it(case):
    [analysis] = calibrated(case).objects().credit
    card = analysis.entity_rating.assessment("scorecard")
    leverage, revenue = card.scored[:2]
    # From 13.2 to 13.5. A turn of debt is 2 x 0.5 x 0.8 notches, and USD 100m is 1 x 0.75 x 0.8.
    assert card.next_notch(leverage)[1] == pytest.approx(2 + 0.3 / 0.8)
    assert card.next_notch(revenue) == pytest.approx((400 + 100 * 0.7 / 0.6, 400 - 100 * 0.3 / 0.6))


def test_revenue_is_converted_with_no_market_data_or_at_a_spot_rate(case):
    calibrated(case, accounts=ACCOUNTS.replace("USD", "AED"))
    # The dirham has been pegged at 3.6725 to the dollar since 1997.
    assert card_of(case)["factors"][1]["value"] == pytest.approx(400 / 3.6725, rel=1e-3)
    assert "per US dollar" in case.report()
    case.write("fx.csv", "date,pair,tenor,rate\n2026-03-18,USDAED,spot,2\n").edit("market:", "market:\n  fx: fx.csv")
    assert card_of(case)["factors"][1]["value"] == pytest.approx(200)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("  scale:", "  size:", "The grid needs that judgement"),
        ("BBB: 800", "BBB: 100", "values that fall as the rating worsens"),
        ("ratios: 0.5", "ratios: -0.5", "per_notch_of_ratios"),
        ("  constant: 1\n", "", "constant"),
    ],
)
def test_a_calibration_that_cannot_serve_is_refused(case, old, new, message):
    assert message in calibrated(case, grid=GRID.replace(old, new)).errors()


def test_upgrade_names_the_calibration_as_the_cause_of_a_move(case):
    borrower(case, "assessment: {scorecard: manufacturing}")
    output = run("upgrade", case.folder, "--dry-run").output
    assert "[method.calibrate_scorecards]" in output
    assert "calibrate_scorecards: no" in output


def test_the_report_and_the_memo_give_the_error_of_the_grid_as_it_was_used(case):
    accuracy = tool_accuracy()
    assert f"Uncalibrated, as here, they missed the agencies’ rating by {number(accuracy.uncalibrated.mean, 1)}" in (
        on_manufacturing(case).report()
    )
    report = in_format_2(case).report()
    assert f"calibration, they missed the agencies’ rating by {number(accuracy.calibrated.mean, 1)}" in report
    assert "llustrative" not in report
    assert accuracy.credit[0][:30] in report


def test_a_grid_with_few_companies_in_the_sample_says_so(case):
    assert "which is few" not in in_format_2(on_manufacturing(case)).report()
    assert "which is few" in case.edit("manufacturing", "utilities").report()


def test_a_grid_is_calibrated_only_if_the_sample_has_companies_of_its_sector():
    counts = tool_accuracy().companies_by_grid
    assert {grid.key for grid in SHIPPED if grid.calibration} == {key for key, count in counts.items() if count}


def test_a_grid_with_no_company_in_the_sample_rates_alike_in_both_formats_and_claims_no_error(case):
    in_format_1 = card_of(on_manufacturing(case).edit("manufacturing", "real-estate"))["score"]
    assert card_of(in_format_2(case))["score"] == in_format_1
    report = case.report()
    assert "This grid is not calibrated to agencies’ ratings, and this report gives no measure of its error" in report
    assert "Measured error" not in report
    assert "were tested" not in report


def test_a_scorecard_that_checks_a_shadow_rating_repeats_nothing_of_it(case):
    keys = "assessment: {shadow: {}, scorecard: manufacturing}"
    report = in_format_2(without_loans(borrower(case, keys, accounts=ACCOUNTS.replace("USD", "AED")))).report()
    assert "As a check, we applied a scorecard" in report
    assert report.count("Size is measured in US dollars") == 1
    assert report.count(tool_accuracy().credit[0][:30]) == 1
    assert "next notch" not in report
    assert "so the two are not independent" in report


def test_a_copy_of_a_grid_rates_alike_and_loses_the_measured_error_once_it_is_edited(case):
    ours = card_of(in_format_2(on_manufacturing(case)))["score"]
    assert run("template", "manufacturing", "--firm", case.folder / "firm").exit_code == 0
    assert card_of(case)["score"] == ours
    assert "Measured error" in case.report()
    case.edit("AA: 0.7x", "AA: 0.6x", "firm/scorecards/manufacturing.yaml")
    assert card_of(case)["score"] == ours
    report = case.report()
    assert "gives no measure of their error" in report
    assert "Measured error" not in report
    assert "were tested" not in report


def test_the_first_releases_templates_disclose_the_calibration_and_the_models_weakness(case):
    with_default_rates(in_format_2(on_manufacturing(case))).edit("manufacturing}", "manufacturing, model: {}}")
    wanted = ("credit/scorecard.md.j2", "credit/model.md.j2", "appendix/rating-tools.md.j2")
    with zipfile.ZipFile(ROOT / "tests/stored/firm-templates-1.zip") as archive:
        for name in wanted:
            [stored] = (path for path in archive.namelist() if path.endswith(f"sections/{name}"))
            case.write(f"firm/sections/{name}", archive.read(stored))
    report = case.report()
    assert "which is then calibrated" not in report
    assert "llustrative" not in report
    for words in ("Calibration. The ratios score", "after any calibration", "This model is a poor guide to a rating"):
        assert words in report


@given(st.sampled_from(SHIPPED), st.integers(1, 100_000), st.integers(0, 10_000), st.integers(0, 10_000))
def test_more_debt_never_improves_a_calibrated_score(grid, revenue, debt, more):
    def score(borrowed):
        amounts = {"revenue": revenue, "ebitda": revenue / 5, "tax": 0, "equity": 500, "total_assets": 500 + borrowed}
        amounts |= {"debt": borrowed, "interest": borrowed / 20}
        lines = {name: Figure(name, 1e6 * amount) for name, amount in amounts.items()}
        ratios = {factor.key: ratio(factor.key, lines) for factor in grid.factors if factor.points}
        size = Size(ratio=ratio("revenue", lines), currency="USD", rates=())
        return score_company(grid, ratios, {}, HERE, size).score.value

    assert score(debt + more) >= score(debt) - 1e-9


def test_the_script_finds_a_known_line_and_draws_a_thin_sector_towards_it():
    fit = runpy.run_path(str(ROOT / "scripts/fit_scorecards.py"))["fit"]
    random = np.random.default_rng(0)
    rows = pd.DataFrame(random.uniform(2, 17, (3005, 2)), columns=["ratios_score", "revenue_score"])
    rows = rows.assign(weight=1.0, grid=["a", "b", "c"] * 1000 + ["thin"] * 5)
    rows.loc[rows["grid"] == "thin", ["ratios_score", "revenue_score"]] = 9.5
    rows["rating"] = 2 + 0.4 * rows["ratios_score"] + 0.5 * rows["revenue_score"] + 2 * (rows["grid"] == "thin")
    lines = fit(rows, ["a", "b", "c", "thin"])
    assert lines["a"] == pytest.approx((2, 0.4, 0.5), abs=0.02)
    # The thin sector's offset d meets 5 (2 - d - d / 3) = 5 d, as the common line rises by d / 3.
    assert lines["thin"][0] == pytest.approx(2 + 4 / 3 * 6 / 7, abs=0.05)


def test_results_name_the_calibration_for_explain(case):
    calibrated(case).build()
    path = "entities.sub.credit.assessments.scorecard.calibration.adjustment"
    assert "Constant of the calibration" in run("explain", case.folder, path).output
    assert json.loads(case.read("output/results.json"))["entities"]["sub"]["rating"] == "B+"
