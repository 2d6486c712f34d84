"""reportgen curves, and fitted curves in an engagement."""

import csv
from datetime import date, timedelta

import pytest
from pytest import approx

from tests.curves.test_dynamic import TENORS, simulated
from tests.curves.test_nelson_siegel import model
from tests.kit import run
from tests.loans.market import approach, fitted_market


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
        "\n".join(map(",".join, [head, *([*own[:5], f"{float(own[5]) / 100:.8f}", *own[6:]] for own in rows)])),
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
        f"{date(2025, 1, 1) + timedelta(n)}," + ",".join(f"{own:.4f}" for own in row) for n, row in enumerate(yields)
    ]
    case.write("bonds.csv", "\n".join(["Date," + ",".join(f"{own}Y" for own in TENORS), *lines]))
    assert "--set" in curves(case, "--yields").output
    assert curves(case, "--yields", "--set", "currency=USD", "--fit", "decay=0.7", "--forecast", "2").exit_code == 0
    assert [float(own["level"]) for own in table(case.folder / "made/factors.csv")] == approx(factors[:, 0], abs=0.2)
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
