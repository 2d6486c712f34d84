"""`reportgen fit` with revenue and with columns that repeat each other, and the revised default model."""

import json

import numpy as np
import pytest

from reportgen.credit.model_file import REVISED, shipped_model
from reportgen.credit.ratios import RATIOS
from reportgen.finance.ratings import SCALE
from tests.analyses.credit.books import ACCOUNTS, borrower, credit, with_default_rates, without_loans
from tests.kit import read, run
from tests.test_figures import check

# Three notches for each tenfold in revenue: USD 40m is B+, USD 400m is BB+ and USD 4bn is BBB+.
MILLIONS = np.geomspace(4, 40_000, 300)
RATINGS = [SCALE[round(10 - 3 * np.log10(revenue / 400))] for revenue in MILLIONS]


def fit(case, columns, *options):
    rows = (",".join(map(str, row)) for row in zip(RATINGS, *columns.values(), strict=True))
    case.write("companies.csv", "\n".join([",".join(["rating", *columns]), *rows, ""]))
    return run("fit", case.folder / "companies.csv", "--out", case.folder / "model.json", *options)


def rated(case, accounts=ACCOUNTS):
    without_loans(borrower(case, "assessment: {model: model.json}", accounts=accounts))
    return credit(case)["assessments"]["model"]


def test_plain_revenue_is_fitted_as_millions_of_dollars_and_that_is_said(case):
    output = fit(case, {"revenue": MILLIONS}).output
    assert "Revenue is assumed to be in millions and in US dollars" in output
    assert "mean error 0." in output
    assert rated(case)["rating"] == "BB+"
    assert "model-size-assumed" in case.findings()
    assert "The unit and currency of the sample’s revenue are assumed." in case.report()


@pytest.mark.parametrize(
    ("heading", "factor", "options"),
    [
        ("Revenue (USD thousands)", 1e3, []),
        ("revenue", 1e6, ["--unit", "revenue=ones", "--set", "currency=USD"]),
        ("Sales in USD bn", 1e-3, ["--column", "revenue=Sales in USD bn"]),
        ("Revenue (USD m)", 1, []),
        ("Revenue (USD)", 1e6, ["--column", "revenue=Revenue (USD)", "--unit", "revenue=ones"]),
    ],
)
def test_every_way_to_state_the_unit_gives_the_same_rating(case, heading, factor, options):
    assert "assumed" not in fit(case, {heading: MILLIONS * factor}, *options).output
    assert json.loads(case.read("model.json"))["revenue"] == {
        "currency": "USD", "unit": "millions", "smallest": 4, "largest": 40_000, "assumed": [],
    }  # fmt: skip
    assert rated(case)["rating"] == "BB+"


# The dirham is pegged at 3.6725 to the dollar, and the riyal at 3.75.
@pytest.mark.parametrize(("currency", "revenue"), [("AED", 400), ("USD", 400 * 3.6725), ("SAR", 400 * 3.6725 / 3.75)])
def test_a_company_is_converted_to_the_models_currency(case, currency, revenue):
    fit(case, {"revenue": MILLIONS * 3.6725, "currency": ["AED"] * 300}, "--unit", "revenue=millions")
    [term] = rated(case, ACCOUNTS.replace("USD", currency))["ratios"]
    assert term["value"] == pytest.approx(revenue, rel=1e-3)
    assert case.report().count("per US dollar") == {"AED": 0, "USD": 1, "SAR": 2}[currency]
    check(case.objects())


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"revenue": MILLIONS * 1e6}, '--unit "revenue=ones"'),
        ({"revenue": MILLIONS * 1e3}, "it may not be millions"),
        ({"revenue": MILLIONS / 1e3}, "it may not be millions"),
        ({"revenue": [*MILLIONS[:-1], "40bn"]}, "it may not be millions"),
        ({"revenue": MILLIONS, "currency": ["EUR", "USD"] * 150}, "Revenue is given in EUR and USD"),
        ({"Revenue (GBP m)": MILLIONS, "currency": ["USD"] * 300}, "Revenue is given in GBP and USD"),
        ({"revenue": MILLIONS, "currency": ["doubloons"] * 300}, "is not a currency"),
        ({"revenue": -MILLIONS}, "cannot be a revenue"),
    ],
)
def test_revenue_that_could_be_misread_is_refused(case, columns, message):
    assert message in fit(case, columns).stderr


def test_a_heading_with_a_currency_alone_does_not_make_millions_into_ones(case):
    assert (
        "assumed to be in millions," in fit(case, {"Size in EUR": MILLIONS}, "--column", "revenue=Size in EUR").output
    )


def test_revenue_of_nil_is_a_gap(case):
    assert "taken as not reported, in one row" in fit(case, {"revenue": [0, *MILLIONS[1:]]}).output
    assert json.loads(case.read("model.json"))["revenue"]["smallest"] > 4


def test_every_ratio_of_the_manual_is_read_for_a_fit(tmp_path):
    table = read(tmp_path, f"rating,{','.join(RATIOS)}\nBB{',5' * len(RATIOS)}\n", "companies")
    assert set(RATIOS) <= set(table.columns)


def test_columns_that_are_one_measure_are_fitted_once(case):
    random = np.random.default_rng(0)
    leverage = 3 - np.log10(MILLIONS) / 2 + random.uniform(0, 0.5, 300)
    retained = 10 * np.log10(MILLIONS) + random.uniform(0, 9, 300)
    columns = {
        "debt_to_equity": leverage,
        "debt_to_capital": 100 * leverage / (1 + leverage),
        "retained_to_assets": ["", *retained[1:]],
        "reserves_to_assets": retained + random.uniform(0, 30, 300),
    }
    output = " ".join(fit(case, columns).output.split())
    assert "twice: 'debt_to_equity'. It repeats 'debt_to_capital'" in output
    assert "twice: 'retained_to_assets'. It repeats 'reserves_to_assets'" in output
    model = json.loads(case.read("model.json"))
    assert ([term["ratio"] for term in model["terms"]], model["format"]) == (
        ["debt_to_capital", "reserves_to_assets"],
        1,
    )


def test_format_2_has_the_default_model_without_reserves_and_both_formats_warn_in_the_report(case):
    without_loans(with_default_rates(borrower(case, "assessment: {model: {}}")))
    assert "This model is a poor guide to a rating." in case.report()
    assert shipped_model().has_twins
    case.edit("format: 1", "format: 2")
    terms = [term["id"] for term in credit(case)["assessments"]["model"]["ratios"]]
    assert terms == [term["ratio"] for term in json.loads(REVISED.read_text(encoding="utf-8"))["terms"]]
    assert "reserves_to_assets" not in terms
    assert "This model is a poor guide to a rating." in case.report()
