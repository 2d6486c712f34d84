"""Each structure, against figures worked by hand."""

import json

import pytest
from pytest import approx

from tests.kit import run
from tests.loans.market import approach, flat
from tests.structures import kit as k
from tests.structures.kit import ends, result

FEES = [0.104 / 4 * 5.9, 0.105 / 5 * 5.9, 0.3 / (1 / 1.05 + 1 / 1.05**2) / 5 * 5.9]


def test_a_service_fee_is_the_fees_share_of_the_yield_times_the_rate(case):
    assert ends(k.back_to_back(case)) == approx(sorted(FEES))
    assert (result(case)["rate"], result(case)["conclusion"]["within_range"]) == (approx(0.15), True)


@pytest.mark.parametrize(("more", "premium"), [("", 0.10), (", loans_receivable: 500m", 0.05), (", amount: 3m", 0.30)])
def test_ten_percent_on_the_dutch_equity_at_risk(case, more, premium):
    assert ends(k.dutch(case, more))[1] == approx(sorted(FEES)[1] + premium)


def test_luxembourg_has_no_such_rule_but_a_return_for_an_intermediary(case):
    assert "No rule on file sets the equity at risk in LU" in k.dutch(case).edit("country: NL", "country: LU").errors()
    case.edit("agency_fees: fees.csv, equity_at_risk: {return_on_equity: 10%}", "basis: intermediary, tax_rate: 20%")
    assert ends(case) == approx([2.5] * 3)


def test_separate_legs_keep_the_gap_and_never_a_loss(case):
    """At BB+ the four bonds within a notch are 5.5, 5.6, 5.67 and 5.4."""
    assert ends(k.legs(case))[1] == approx(5.9 - 5.55)
    assert ends(case.edit("rating: BB+}", "rating: BB-}"))[1] == 0


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Bank, currency: USD", "Bank, currency: EUR", "differ in currency (EUR and USD)"),
        ("maturity: 2030-03-18, rate", "maturity: 2027-03-18, rate", "differ in term"),
        ("rate: 5.85%", "base_rate: SOFR, margin: 1%", "in their rate (SOFR and fixed)"),
    ],
)
def test_legs_that_differ_are_refused(case, old, new, message):
    assert message in k.back_to_back(case).edit(old, new).errors()


def test_findings_on_a_financing_company(case):
    k.dutch(case, ", held: 0.5m").edit("rate: 5.85%", "rate: 6.1%, co_signed: yes")
    assert {
        "too-little-equity",
        "back-to-back-loss",
        "borrower-co-signs",
        "price-outside-range",
    } <= case.findings().keys()


def test_the_cost_of_funds_needs_no_curves(case):
    assert k.cost_of_funds(case).edit("currency: USD", "currency: JPY").transaction()["conclusion"]["point"] == approx(
        5.75
    )
    assert (
        "cost-of-funds-leads" in case.findings()
        and "Give the loan's 'funding'" in case.edit("funding: 4.5%", "").errors()
    )


def test_an_upstream_lender_must_have_the_cash(case):
    assert "USD 10,000,000 short" in k.upstream(case).findings()["lender-short-of-cash"]


@pytest.mark.parametrize(
    ("lines", "tenor"),
    [
        (["format: bridge"], 4),
        (["format: bridge", "take_out: {maturity: 2034-03-18}"], 8),
        (["demand_note: yes"], 1),
        (["demand_note: {expected_term: 8Y}"], 8),
    ],
)
def test_the_term_at_which_a_bridge_or_a_demand_note_is_priced(case, lines, tenor):
    for line in lines:
        case.loan(line)
    assert approach(case, "myca: {dates: 1}").transaction()["conclusion"]["point"] == approx(5.5 + tenor / 10)
    assert case.transaction()["interest"]["years"][-1]["id"] == "2030-03-17"


def test_a_demand_note_that_runs_on_is_flagged(case):
    assert "demand-note-runs-on" in case.loan("demand_note: yes").edit("2026-03-20", "2027-06-01").findings()


def test_a_discount_note_accretes_at_the_yield_of_its_price(case):
    found, growth = result(k.note(flat(case, 6))), 1.25 ** (1 / 8)
    assert found["rate"] == approx(200 * (growth - 1)) and found["figures"]["price_point"] == approx(1e8 / 1.03**8)
    assert [period["closing"] for period in found["schedules"]["periods"]] == approx(
        [8e7 * growth**n for n in range(1, 9)]
    )
    assert sum(year["accrued"] for year in found["schedules"]["years"]) == approx(2e7)


def test_on_a_rising_curve_it_yields_more_than_a_coupon_loan(case):
    factors = []
    for half in range(1, 9):
        coupon = (5.5 + 0.1 * max(half / 2, 1)) / 200
        factors.append((1 - coupon * sum(factors)) / (1 + coupon))
    assert ends(k.note(case))[1] == approx(200 * (factors[-1] ** (-1 / 8) - 1), abs=1e-6)


def test_a_loan_is_sold_at_its_present_value(case):
    assert ends(k.transfer(flat(case, 6)))[1] == approx(sum(4 / 1.03**n for n in range(1, 9)) + 100 / 1.03**8)
    case.edit("start: 2024-03-16, maturity: 2030-03-16", "start: 2024-06-16, maturity: 2026-12-16")
    assert ends(case)[1] == approx(4 / 1.03**0.5 + 104 / 1.03**1.5 - 2)


def test_gold_in_kind_earns_the_cash_rate_less_the_forward_premium(case):
    found = result(k.metal(flat(case, 6)))
    assert found["conclusion"]["point"] == approx(100 * (1.03**2 / 1.03 - 1), abs=1e-6)
    assert found["schedules"]["deliveries"][0]["lease"] == approx(100 * (1.017**2 - 1) - 3, abs=1e-6)


def test_several_deliveries_repay_the_same_ounces_at_one_rate(case):
    k.metal(case).edit("ounces: 1000", "ounces: 1000, deliveries: {schedule: {2028-03-17: 400}}")
    first, rate = 730 / 365.25, ends(case)[1] / 100
    repaid = sum(share * ((1 + (5.5 + t / 10) / 200) ** 2 / 1.03) ** t for share, t in ((0.4, first), (0.6, 4)))
    assert 0.4 * (1 + rate) ** first + 0.6 * (1 + rate) ** 4 == approx(repaid)


def test_gold_settled_in_cash_is_an_amortising_loan(case):
    k.metal(case).edit("in kind, forwards: {1Y: 2060, 4Y: 2251.01762}", "cash, deliveries: annual")
    approach(case, "myca: {dates: 1}").loan("amortisation: annual").edit("semiannual", "annual")
    assert ends(case)[1] == approx(case.transaction()["conclusion"]["point"])


def test_preferred_shares_keep_perpetual_and_variable_comparables(case):
    rows = {comparable["id"]: comparable for comparable in result(k.shares(case))["approaches"]["cns"]["comparables"]}
    assert result(case)["rating"] == "B+" and rows["C"]["reason"] == "Convertible"
    assert (rows["P"]["adjusted_yield"], rows["V"]["adjusted_yield"]) == approx((8, 7.5), abs=0.01)


def test_advances_give_a_weighted_term_and_interest_on_daily_balances(case):
    """One million for 20 days and one for 10."""
    found = result(k.advances(case), "S1-USD-2026")
    assert (found["figures"]["term_days"], found["figures"]["charged"]) == approx((15, 3000))
    assert found["figures"]["adjustment"] == approx(3e7 / 360 * found["conclusion"]["point"] / 100 - 3000)


def test_each_tax_year_is_priced_apart_and_the_ledgers_interest_is_tested(case):
    k.advances(case).edit(", rates: {USD: 3.6%}", "").add("tax_year_start: 2026-03-23")
    case.write(
        "ledger.csv",
        "date,currency,draw,repayment,interest\n2026-03-18,USD,3600,,\n2026-03-22,USD,,,2\n2026-04-02,USD,,3600,5\n",
    )
    years = [result(case, f"S1-USD-{year}") for year in (2026, 2027)]
    assert [(year["figures"]["term_days"], year["rate"]) for year in years] == [approx((5, 4)), approx((10, 5))]


def test_a_ledger_that_goes_negative_is_refused_at_its_line(case):
    errors = k.advances(case).edit("-2000000", "-2500000", "ledger.csv").errors()
    assert "ledger.csv, row 5" in errors and "falls to USD -500,000 on 2026-04-07" in errors


def test_diff_and_explain_cover_a_structure(case):
    k.advances(case).build("json")
    case.edit("2026-04-07", "2026-04-17", "ledger.csv").edit("BB}", "BB-}").build("json")
    changes = json.loads(run("diff", case.folder, "--json").output)
    move = next(
        move for move in changes["attribution"] if move["figure"] == "transactions.S1-USD-2026.conclusion.point"
    )
    assert move["parts_bp"]["rating"] == approx(29, abs=0.5)
    assert [row["change"] for row in changes["tables"][0]["rows"]] == ["removed", "added"]
    assert "ledger.csv" in run("explain", case.folder, "transactions.S1-USD-2026.figures.due", "--all").output


def test_a_reversed_repayment_is_never_taken_for_a_second_one(case):
    lines = "date,currency,draw,repayment\n2026-03-18,USD,1000,\n2026-03-19,USD,,400\n2026-03-20,USD,,-400\n"
    errors = k.advances(case).write("ledger.csv", lines).errors()
    assert "row 4" in errors and "both signs" in errors


def test_a_discount_note_lends_its_issue_price(case):
    assert "in the amount of USD 80,000,000" in k.note(case).report()


def test_a_transfers_gap_is_in_points_of_price(case):
    assert (
        "% of the principal above"
        in k.transfer(case).edit("price: 107", "price: 112").findings()["price-outside-range"]
    )


def test_a_financing_companys_figures_must_agree_with_the_loans(case):
    assert "two-funding-rates" in k.dutch(case).loan("funding: 5%").findings()
    assert "more than the loan" in case.edit("equity: 10%", "equity: 10%, amount: 500m").errors()
