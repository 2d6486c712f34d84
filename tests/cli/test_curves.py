"""reportgen curves, and fitted curves in an engagement."""

import csv
from datetime import date, timedelta

import pytest
from pytest import approx

from tests.analyses.loans.market import approach, fitted_market
from tests.curves.test_dynamic import TENORS, simulated
from tests.curves.test_nelson_siegel import model
from tests.kit import run


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def curves(case, *more):
    return run("curves", case.folder / "bonds.csv", "--out", case.folder / "made", *more)


@pytest.mark.parametrize("name", ["nelson-siegel", "dynamic", "cir", "shape-and-level"])
def test_each_model_prices_a_loan_and_writes_a_table_that_gives_the_same(case, name):
    approach(fitted_market(case, f"model: {name}, compare: no"), "myca: {dates: 1}")
    point = case.transaction()["conclusion"]["point"]
    assert point == approx(model(4, 6.5, -1, 0), abs=0.02) and case.results()["curves"]
    assert curves(case, "--model", name).exit_code == 0
    case.edit(f"{{fit: bonds.csv, model: {name}, compare: no}}", "made/curves.csv")
    assert case.transaction()["conclusion"]["point"] == approx(point, abs=1e-5)


def test_decimals_and_percent_give_the_same_curve(case):
    point = fitted_market(case).transaction()["conclusion"]["point"]
    head, *rows = (line.split(",") for line in case.read("bonds.csv").splitlines())
    case.write(
        "bonds.csv",
        "\n".join(map(",".join, [head, *([*row[:5], f"{float(row[5]) / 100:.8f}", *row[6:]] for row in rows)])),
    )
    case.add("tables: {bonds: {file: bonds.csv, units: {yield: decimal}}}")
    assert case.transaction()["conclusion"]["point"] == approx(point)


def test_every_bond_is_listed_and_a_name_stays_text(case):
    fitted_market(case).add("X,=1+1,USD,BB,0.05,30,2026-03-16,Industrials", "bonds.csv")
    assert curves(case).exit_code == 0 and "exists already" in curves(case).output
    rows = table(case.folder / "made/bonds.csv")
    assert len(rows) == len(case.read("bonds.csv").splitlines()) - 1
    assert (rows[-1]["issuer"], rows[-1]["left_out"]) == ("'=1+1", "Less than one year to maturity")


def test_one_curve_through_time_with_a_forecast(case):
    factors, yields, _ = simulated(60)
    lines = [
        f"{date(2025, 1, 1) + timedelta(n)}," + ",".join(f"{value:.4f}" for value in row)
        for n, row in enumerate(yields)
    ]
    case.write("bonds.csv", "\n".join(["Date," + ",".join(f"{tenor}Y" for tenor in TENORS), *lines]))
    assert "--set" in curves(case, "--yields").output
    options = ["--set", "currency=USD", "--fit", "decay=0.7", "--forecast", "2"]
    assert curves(case, "--yields", *options).exit_code == 0
    assert [float(row["level"]) for row in table(case.folder / "made/factors.csv")] == approx(factors[:, 0], abs=0.2)
    last = table(case.folder / "made/forecast.csv")[-1]
    assert last["step"] == "2" and float(last["low"]) < yields[-1, -1] < float(last["high"])


def test_a_curve_from_three_forecasts(tmp_path):
    given = [f"--project={name}={model(tenor, 5, -2, 1)}%" for name, tenor in (("3M", 0.25), ("5Y", 5), ("10Y", 10))]
    assert (
        run("curves", "--out", tmp_path, *given).exit_code == 0
        and run("curves", "--out", tmp_path, *given[:2]).exit_code == 2
    )
    assert float(table(tmp_path / "curves.csv")[-1]["yield"]) == approx(model(30, 5, -2, 1), abs=1e-6)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            "constraints: [{name: low, factors: {BB: [-1, 0, 0]}, at_least: -1%}, {name: high, factors: {BB: [1, 0, "
            "0]}, at_least: 2%}]",
            "that ‘low’ holds and that ‘high’ holds",
        ),
        ("weights: {nothing: 3}", "no 'nothing' to weight"),
        ("model: cir, outside: [{curves: curves.csv, use: floor}]", "only for Nelson-Siegel"),
    ],
)
def test_a_fit_that_cannot_be_made_is_refused(case, keys, message):
    assert message in fitted_market(case, keys).errors()


def test_a_setting_that_the_model_does_not_heed_is_flagged(case):
    fitted_market(case, "model: cir").add("method: {fit: {outliers: 2}}")
    assert "does not heed 'outliers'" in case.findings()["fit-setting-not-used"]


def test_a_setting_that_shapes_the_reference_curve_is_heeded(case):
    fitted_market(case, "model: shape-and-level, compare: no").add("method: {fit: {decay: 2}}")
    assert "fit-setting-not-used" not in case.findings() and "with a decay of 2" in case.report()


def test_a_floor_under_no_curve_is_flagged_and_not_claimed(case):
    fitted_market(case, "outside: [{curves: floor.csv, use: floor}]")
    case.write("floor.csv", "date,currency,rating,tenor,yield\n2026-03-16,USD,CCC,1,9\n2026-03-16,USD,CCC,9,9.5\n")
    assert "floor to no fitted curve" in case.findings()["fit-setting-not-used"] and "serves as" not in case.report()


def test_a_sector_of_one_bond_is_flagged(case):
    fitted_market(case, "model: shape-and-level, compare: no").add(
        "X,Ships,USD,BB,5,9,2026-03-16,Shipping", "bonds.csv"
    )
    assert "thin-sector" not in case.findings()
    assert "one bond" in case.loan("curve_sector: Shipping").findings()["thin-sector"]


def test_the_written_table_has_all_sectors_and_the_levels_behind_them(case):
    approach(fitted_market(case, "model: shape-and-level, compare: no"), "myca: {dates: 1}").loan("curve_sector: all")
    point = case.transaction()["conclusion"]["point"]
    curves(case, "--model", "shape-and-level")
    case.edit("{fit: bonds.csv, model: shape-and-level, compare: no}", "made/curves.csv")
    assert case.transaction()["conclusion"]["point"] == approx(point, abs=1e-5)
    found = {
        (row["sector"], row["rating"], row["factor"]): row["value"] for row in table(case.folder / "made/factors.csv")
    }
    levels = [float(row["level"]) for row in table(case.folder / "made/bonds.csv") if row["rating"] == "BB"]
    assert (
        min(levels) <= float(found["", "BB", "Level"]) <= max(levels) and ("Industrials", "", "Sector basis") in found
    )


def test_a_row_with_no_currency_is_listed(case):
    fitted_market(case).add("X,Nobody,,BB,5,6,2026-03-16,Industrials", "bonds.csv")
    assert "with no currency: one row" in curves(case).output
    assert table(case.folder / "made/bonds.csv")[-1]["left_out"] == "No currency"


@pytest.mark.parametrize(("name", "setting"), [("cir", "outliers=5"), ("nelson-siegel", "factors=3")])
def test_the_command_refuses_a_setting_that_its_model_does_not_heed(case, name, setting):
    assert "does not heed" in curves(fitted_market(case), "--model", name, "--fit", setting).output


def test_a_projection_stays_near_its_forecasts(tmp_path):
    def project(*more):
        return run(
            "curves", "--out", tmp_path, *(word if word[0] == "-" else f"--project={word}" for word in more)
        ).output

    assert "cannot tell the factors apart" in project("5Y=3.5%", "10Y=4%", "30Y=4.3%", "--fit=decay=5")
    assert "Drop the other options" in project("3M=5%", "5Y=4%", "10Y=3.5%", "--fit=rising=yes")
    assert "too far from the forecasts" in project("3M=3.5%", "6M=3.7%", "1Y=3.6%")
    assert [float(row["yield"]) for row in table(tmp_path / "curves.csv")] == approx([3.5, 3.7, 3.6])


def history(case, days, tenors=TENORS):
    rows = zip(days, simulated(len(days))[1], strict=True)
    lines = [f"{date(2020, 1, 1) + timedelta(n)}," + ",".join(f"{value:.4f}" for value in row) for n, row in rows]
    return case.write("bonds.csv", "\n".join(["Date," + ",".join(f"{tenor}Y" for tenor in tenors), *lines]))


def test_a_forecast_tells_of_a_short_or_uneven_history_and_keeps_within_it(case):
    history(case, [*range(0, 300, 30), *range(300, 330)])
    given = ("--yields", "--set", "currency=USD", "--forecast")
    assert "at most 10 steps" in curves(case, *given, "11").output
    output = curves(case, *given, "10").output
    assert "about one day" in output and "1 to 30 days apart" in output and "bands are too narrow" in output


@pytest.mark.parametrize(("decay", "message"), [("0.7", "offset each other"), ("3", "cannot tell the factors apart")])
def test_long_tenors_alone_do_not_give_factors(case, decay, message):
    history(case, [0], range(10, 10 + 3 * len(TENORS), 3))
    assert message in curves(case, "--yields", "--set", "currency=USD", "--fit", f"decay={decay}").output
