import pytest

from tests.analyses.loans.market import sectors

PLAIN = {
    "id": "A", "issuer": "Issuer A", "currency": "USD", "rating": "BB", "maturity": "2030-03-16", "date": "2026-03-16",
    "yield": "6", "price": "", "bid_price": "", "ask_price": "", "coupon": "5", "seniority": "Sr Unsecured",
    "coupon_type": "FIXED", "maturity_type": "AT MATURITY", "callable": "N", "next_call_date": "", "duration": "3.5",
    "sector": "Industrials",
}  # fmt: skip


def table(case, *changes):
    rows = [PLAIN, *(PLAIN | {"id": "X", "issuer": "Issuer X"} | change for change in changes)]
    return case.write("bonds.csv", "\n".join([",".join(PLAIN), *(",".join(row.values()) for row in rows)]))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"date": "2026-03-17"}, "Quoted only after the valuation date"),
        ({"currency": "EUR"}, "Denominated in EUR, not USD"),
        ({"maturity": "PERP"}, "No maturity date"),
        ({"maturity": "2026-03-16"}, "Matured on or before the valuation date"),
        ({"rating": "NR"}, "Not rated"),
        ({"yield": "#N/A N/A"}, "No yield or price"),
        ({"yield": "", "price": "99", "coupon": ""}, "A price, but no coupon"),
        ({"rating": "AAA"}, "No yield curve for AAA"),
        ({"date": "2025-03-16"}, "No yield curve for the date of its quote"),
        ({"issuer": "ISSUER A"}, "Second listing of A"),
        ({"seniority": "2nd lien"}, "Secured"),
        ({"seniority": "Jr Subordinated"}, "Subordinated"),
        ({"coupon_type": "FLOATING"}, "Interest is floating"),
        ({"coupon_type": "STEP CPN"}, "Interest is variable"),
        ({"coupon_type": "PAY-IN-KIND"}, "Interest is paid in kind"),
        ({"duration": "0.2"}, "Floating rate, as its short duration shows"),
        ({"maturity_type": "CONV/PUT"}, "Convertible"),
        ({"maturity_type": "CALL/SINK"}, "Sinkable"),
        ({"callable": "Y"}, "Callable, with no call date given"),
        ({"callable": "Y", "next_call_date": "2029-09-12"}, "Callable more than 184 days before maturity"),
        ({"sector": "Insurance"}, "Financial issuer"),
        ({"rating": "BBB-"}, "Rated BBB-, more than one notch from BB"),
        ({"maturity": "2028-03-15"}, "Less than 2.00 years to maturity"),
        ({"maturity": "2032-03-16"}, "More than 6.00 years to maturity"),
        ({"callable": "Y", "next_call_date": "2029-09-13"}, None),
        ({"callable": "make-whole"}, None),
        ({"seniority": "Sr Non Preferred"}, None),
        ({"sector": "Non-financial"}, None),
        ({"yield": "-0.4", "coupon": "0"}, None),
        ({"maturity": "2032-03-15"}, None),
    ],
)
def test_the_reason_for_each_rejection(case, change, reason):
    row = table(case, change).comparables()["X"]
    assert (row["accepted"], row["reason"]) == (reason is None, reason)


def test_the_latest_quote_by_the_valuation_date_stands_for_a_bond_and_the_counts_add_up(case):
    quotes = [{"date": "2026-03-10", "yield": "7"}, {"date": "2026-03-12", "yield": "8"}, {"date": "2026-03-17"}]
    table(case, *quotes, {"yield": ""}, {"id": "Y", "rating": "NR"})
    approach = case.transaction()["approaches"]["cns"]
    assert case.comparables()["X"]["yield"] == 8
    assert (approach["search"]["rows"], len(approach["search"]["other_quotes"]), len(approach["comparables"])) == (
        6,
        3,
        3,
    )
    assert sum(step["rejected"] for step in approach["search"]["steps"]) + approach["range"]["count"] == 6


def test_of_twins_the_narrower_spread_is_kept(case):
    table(case, {"bid_price": "99", "ask_price": "101"}, {"id": "Y", "bid_price": "99.9", "ask_price": "100.1"})
    assert case.comparables()["X"]["reason"] == "Second listing of Y"


@pytest.mark.parametrize(
    ("screen", "change"),
    [
        ("none", {"seniority": "Secured", "rating": "B+", "maturity": "2035-01-01"}),
        ("{rating_notches: 2}", {"rating": "B+"}),
        ("{tenor_share: 100%}", {"maturity": "2034-01-01"}),
        ("{keep: [secured, financial]}", {"seniority": "Secured", "sector": "Banks"}),
    ],
)
def test_each_step_can_be_changed(case, screen, change):
    assert not table(case, change).comparables()["X"]["accepted"]
    assert case.edit("bonds.csv}", f"bonds.csv, screen: {screen}}}").comparables()["X"]["accepted"]


def test_a_financial_borrower_is_held_against_financial_issuers(case):
    rows = sectors(case).edit("Utilities,US", "Banks,US", "bonds.csv").edit("Industrials", "Banking").comparables()
    assert [name for name, row in rows.items() if row["accepted"]] == ["U03"]
    assert rows["U05"]["reason"] == "Non-financial issuer"
    assert case.edit("bonds.csv}", "bonds.csv, screen: {keep: non-financial}}").comparables()["U05"]["accepted"]


def test_a_step_without_its_column_is_not_claimed(case):
    assert "screen-step-skipped" in case.findings()
    assert "Not secured" not in case.report()
    assert "Not secured" in table(case).report()


def test_an_empty_sample_says_where_the_rows_went(case):
    assert (
        "5 fail 'Denominated in USD'" in case.write("bonds.csv", case.read("bonds.csv").replace("USD", "CAD")).errors()
    )
