"""On the test curves a four-year loan yields 5.9% at BB, and 0.3% more for each notch below."""

import json
import math

import pytest

from tests.analyses.credit.books import ACCOUNTS, borrower, credit, without_loans
from tests.kit import run, word_paragraphs
from tests.test_figures import check

SCORED = "assessment: {scorecard: plain}"


def limited(case, limits, more="", **options):
    return borrower(case, SCORED, f"debt_capacity: {{limits: {{{limits}}}{more}}}", **options)


def test_the_borrower_is_rated_with_the_loan_in_place(case):
    found = credit(borrower(case))
    assert (found["new_debt"]["before"]["rating"], found["rating"]) == ("BBB-", "BB")
    assert found["lines"]["debt"] == 150e6
    assert found["lines"]["interest"] == pytest.approx(6e6 + 50e6 * 0.059)
    assert found["lines"]["total_assets"] == found["lines"]["total_liabilities"] + found["lines"]["equity"] == 400e6
    assert case.transaction()["conclusion"]["point"] == pytest.approx(5.9)


def test_the_rate_under_test_plays_no_part(case):
    first = credit(borrower(case))
    assert credit(case.edit("rate: 6%", "rate: 19%")) == first


@pytest.mark.parametrize(("rate", "saved"), [("", 1.5e6), (", repaid_rate: 8%", 2e6)])
def test_refinanced_debt_is_not_counted_twice(case, rate, saved):
    found = credit(borrower(case).loan(f"proceeds: {{repays: 25m{rate}}}"))
    assert (found["lines"]["debt"], found["rating"]) == (125e6, "BB+")
    assert found["lines"]["interest"] == pytest.approx(6e6 - saved + 50e6 * 0.056)


def test_a_loan_that_the_statements_already_show_is_not_added_again(case):
    borrower(case).edit("start: 2026-03-18", "start: 2024-03-18").loan("valuation_date: 2026-03-16")
    assert credit(case)["lines"]["debt"] == 100e6
    assert "The statements already show Loan L1" in case.report()
    assert "should be part of the debt in the statements" in case.edit("50m", "150m").errors()


def test_a_dividend_comes_off_equity_and_an_acquisition_adds_earnings(case):
    lines = credit(borrower(case).loan("proceeds: {pays_out: 20m, adds_ebitda: 10m}"))["lines"]
    assert (lines["equity"], lines["ebitda"], lines["total_assets"]) == (130e6, 60e6, 380e6)


def second_loan(case, start):
    text = case.read("engagement.yaml")
    loan = text[text.index("  - id: L1") : text.index("firm: firm")]
    return case.edit("firm: firm", loan.replace("L1", "L2").replace("2026-03-18", start) + "firm: firm")


@pytest.mark.parametrize(("start", "ratings"), [("2026-03-18", ["BB", "BB"]), ("2026-03-19", ["BB+", "BB"])])
def test_a_loan_allows_for_those_that_start_with_or_before_it(case, start, ratings):
    second_loan(borrower(case, principal="25m"), start)
    assert [transaction["rating"] for transaction in case.results()["transactions"].values()] == ratings
    assert "Loan L2" in case.report()


def test_a_borrower_rated_for_two_loans_is_named_once_under_the_parties(case):
    report = second_loan(borrower(case, principal="25m"), "2026-03-19").report()
    assert "For Example Operations Ltd., the rating is this report’s estimate." in report


def test_a_loan_in_another_currency_is_converted_at_spot(case):
    borrower(case, accounts=ACCOUNTS.replace("USD", "CAD"))
    assert "a USDCAD spot rate is needed for 2026-03-16" in case.errors()
    case.write("fx.csv", "date,pair,tenor,rate\n2026-03-13,USDCAD,spot,1.5\n").edit("market:", "market:\n  fx: fx.csv")
    assert credit(case)["lines"]["debt"] == 175e6


def test_statements_of_a_later_year_are_not_read(case):
    assert (
        "no actual year that ended by 2026-03-16"
        in borrower(case, accounts=ACCOUNTS.replace("2024,2025,2026F", "2026,2027,2028")).errors()
    )


@pytest.mark.parametrize(
    ("limit", "allowed"),
    [
        ("debt_to_ebitda: 3.5x", 75e6),
        ("net_debt_to_ebitda: 3x", 70e6),
        ("debt_to_capital: 60%", 125e6),
        ("debt_to_equity: 1.4x", 110e6),
        ("debt_to_assets: 50%", 150e6),
        ("ebitda_cover: 5x", 4e6 / 0.059),
        ("ebit_cover: 4x", 4e6 / 0.059),
        ("ffo_to_debt: 20%", 16e6 / 0.259),
    ],
)
def test_each_limit_allows_the_debt_that_just_meets_it(case, limit, allowed):
    found = credit(limited(case, limit))
    assert found["capacity"]["amount"] == pytest.approx(allowed)
    assert found["new_debt"]["excess"] is None


@pytest.mark.parametrize("principal", ["10m", "90m"])
def test_the_capacity_does_not_depend_on_the_amount_asked_for(case, principal):
    assert credit(limited(case, "debt_to_capital: 50%", principal=principal))["capacity"]["amount"] == pytest.approx(
        50e6
    )
    assert credit(without_loans(case))["capacity"]["amount"] == pytest.approx(50e6)


def test_peers_set_the_limits_and_the_tightest_binds(case):
    case.write(
        "peers.csv",
        "Company,Debt / EBITDA,EBITDA / interest\nA,2x,9\nB,3.0x,7\nC,3.5,5\nD,4,3\nE,(8.0x),n.m.\nUpper "
        "quartile,3.6,8\n",
    )
    capacity = credit(borrower(case, SCORED, "debt_capacity: {peers: peers.csv}"))["capacity"]
    assert [limit["limit"] for limit in capacity["limits"]] == [3.75, 4]
    assert (capacity["binding"], capacity["amount"]) == ("debt_to_ebitda", 87.5e6)
    assert "left out of the quartiles" in case.report()


def test_debt_beyond_the_capacity_is_priced_as_equity_and_said_plainly(case):
    found = credit(limited(case, "debt_to_ebitda: 3x", principal="100m"))
    assert (found["new_debt"]["counted"], found["new_debt"]["excess"], found["rating"]) == (50e6, 50e6, "BB")
    assert found["lines"]["equity"] == 200e6
    assert "USD 50 million of Loan L1 is beyond the debt capacity" in case.report()
    assert "beyond-capacity" in case.findings()
    check(case.objects())


def test_or_as_a_junior_tranche_with_its_own_rating_and_rate(case):
    loan = limited(case, "debt_to_ebitda: 3x", ", excess: junior", principal="75m").transaction()
    assert loan["tranches"] == {
        "senior": {"rating": "BB-", "rate": pytest.approx(6.2)},
        "junior": {"rating": "B+", "rate": pytest.approx(6.5), "share": pytest.approx(1 / 3)},
    }
    assert loan["conclusion"]["point"] == pytest.approx(6.3)
    case.edit("myca: {dates: 1}", "cns: {comparables: bonds.csv, screen: none}\n      myca: {dates: 8}")
    assert "33.3% of it, is priced as a junior tranche rated B+" in case.report()
    check(case.objects())


def test_amount_rating_and_rate_are_iterated_until_they_agree(case):
    grid = "name: Cover\nratios:\n  ebitda_cover: {weight: 100%, grid: {BBB-: 8x, B+: 4x}}\n"
    rounds = credit(borrower(case, grid=grid))["new_debt"]["rounds"]
    # With no interest cover is 8.3; at 5.3% it is 50 / 8.65 = 5.8; at 5.9% it is 5.6, which is still BB.
    assert [(round_["trial"], round(round_["rate"], 2), round_["result"]) for round_ in rounds] == [
        ("BBB-", 5.3, "BB"),
        ("BB", 5.9, "BB"),
    ]
    assert "They agree at BB." in case.report()


def test_a_cycle_is_reported_and_takes_the_weakest_rating(case):
    # Cover allows 3.7m more interest: 62.7m at BB, which is 3.25 turns and BB-; or 59.7m at BB-, which is BB.
    found = credit(limited(case, f"ebitda_cover: {50 / 9.7:.8f}", principal="80m"))
    assert (found["new_debt"]["cycle"], found["rating"]) == (["BB", "BB-"], "BB-")
    assert found["new_debt"]["counted"] == pytest.approx(3.7e6 / 0.062)
    assert "the rating goes round BB and BB-" in case.report()
    assert "rating-cycle" in case.findings()


def test_a_first_trial_beyond_the_curves_does_not_stop_the_search(case):
    grid = "name: Cover\nratios:\n  ebitda_cover: {weight: 100%, grid: {BBB+: 8.3x, BB: 5.6x}}\n"
    assert credit(borrower(case, grid=grid))["rating"] == "BB"


def test_the_service_test_follows_the_cash(case):
    service = credit(limited(case, "debt_to_ebitda: 3.5x"))["new_debt"]["service"]
    # Every year has the 2026 forecast: 60 - 10 - 14 - 1 = 35, against interest of 6 + 2.95. The term is four years.
    assert [year["id"] for year in service["base"]["years"]] == [2026, 2027, 2028, 2029, 2030]
    assert service["base"]["years"][1]["cover"] == pytest.approx(35 / 8.95)
    assert service["base"]["years"][-1]["cash"] == pytest.approx(20e6 + 4 * 26.05e6)
    assert service["downside"]["years"][-1]["cash"] == pytest.approx(20e6 + 4 * 14.05e6)
    assert "2027, 2028, 2029 and 2030" in case.findings()["forecast-too-short"]


def test_instalments_come_out_of_the_cash_and_lower_the_interest(case):
    limited(case, "debt_to_ebitda: 3.5x").loan("amortisation: {schedule: {2027-12-31: 20m}}")
    years, rate = credit(case)["new_debt"]["service"]["base"]["years"], case.transaction()["conclusion"]["point"]
    assert [year["instalments"] for year in years] == pytest.approx([0, 20e6, 0, 0, 0])
    assert years[2]["interest"] == pytest.approx(6e6 + 30e6 * rate / 100, rel=1e-3)
    assert "Interest Repaid Cash flow" in case.report()


def test_a_borrower_that_runs_out_of_cash_fails(case):
    limited(case, "debt_to_ebitda: 3.5x", ", downside: 60%")
    assert credit(case)["new_debt"]["service"]["downside"]["passes"] is False
    assert "fails-downside" in case.findings()
    case.edit("(12),(12),(14)", "(12),(12),(54)", "sub.csv")
    assert "the cash runs out in 2027" in case.report()
    assert "cannot-service" in case.findings()


def test_a_loss_making_borrower_has_no_capacity(case):
    limited(case, "debt_to_ebitda: 3x, ebitda_cover: 2x", accounts=ACCOUNTS.replace("45,50,60", "45,(5),(1)"))
    assert credit(case)["new_debt"]["counted"] == 0
    report = case.report()
    assert "It allows no new debt" in report and "None of it may count as debt" in report
    assert "for the rest" not in report and "part within" not in report


def test_a_company_with_no_debt_needs_no_interest_line(case):
    accounts = ACCOUNTS.replace("Borrowings,100,100", "Borrowings,-,-").replace("Finance costs,(6),(6),(6)\n", "")
    assert credit(borrower(case, accounts=accounts))["lines"]["interest"] == pytest.approx(50e6 * 0.053)
    assert (
        "No row of sub.csv gives the debt for 2025"
        in case.edit("Borrowings,-,-,\n", "", "sub.csv")
        .edit("plain", "plain, outside: {rating: BB, source: x}")
        .edit("scorecard: plain, ", "")
        .edit("sub.csv, ", "sub.csv, debt_capacity: {limits: {debt_to_ebitda: 3x}}, ")
        .errors()
    )


def test_with_no_transaction_the_report_is_on_credit(case):
    without_loans(limited(case, "debt_to_ebitda: 3x, ebitda_cover: 4x")).edit(
        "market:\n  yield_curves: curves.csv\n", ""
    )
    case.build("docx,html,md,xlsx,json")
    text = " ".join(word_paragraphs(case.out / "report.docx"))
    assert "Credit analysis, for the United States" in text
    assert "It has capacity for USD 50 million of new debt" in text
    assert "Comparable uncontrolled price" not in text


def test_an_engagement_with_nothing_in_it_is_refused(case):
    assert "There is nothing to report on" in without_loans(case).errors()


def test_explain_leads_from_a_rating_to_the_cells(case):
    borrower(case).build()
    output = run("explain", case.folder, "transactions.L1.rating").output
    assert "transactions.L1.rating = BB" in output
    assert "Borrowings, 2025 = 100,000,000, from sub.csv, row 13, column C" in output


def test_diff_puts_a_change_in_the_statements_down_to_the_rating(case):
    borrower(case).build()
    case.edit("45,50,60", "45,43,60", "sub.csv").build()
    found = json.loads(run("diff", case.folder, "--json").output)
    assert {"field": "sub, rating", "old": "BB", "new": "BB-"} in found["ratings"]
    assert [row["row"] for row in found["tables"][0]["rows"]] == ["EBITDA 2025-12-31"]
    assert found["attribution"][0]["parts_bp"]["rating"] == pytest.approx(30)


def test_the_examples_shadow_rating_is_what_the_models_printed_terms_give(tmp_path):
    assert run("init", tmp_path, "--example", "credit").exit_code == 0
    assert run("build", tmp_path, "--format", "json").exit_code == 0
    results = json.loads((tmp_path / "output/results.json").read_text(encoding="utf-8"))
    rate = results["transactions"]["L1"]["conclusion"]["point"] / 100
    # In EUR millions: EBITDA less the warehouse, and the loan of 90 in place of 30 at 5.6%.
    cover = (38.093 - 1.2) / (4.26 - 30 * 0.056 + 90 * rate)
    debt_to_assets = 100 * (76 + 60) / (263.2 + 60)
    # Revenue is on the flat from USD 200m to 1bn, and EBITDA and equity are below their first knots.
    score = 14.92 - 1 - 2.7 * math.log10(cover / 1.5) + 1.91 * (debt_to_assets - 30) / 50
    credit = results["entities"]["spain"]["credit"]
    assert credit["assessments"]["shadow"]["score"] == pytest.approx(score, abs=0.03)
    assert (credit["assessments"]["shadow"]["rating"], credit["rating"]) == ("B+", "BB+")


def test_the_example_goes_from_statements_to_a_signed_rate(tmp_path):
    assert run("init", tmp_path, "--example", "credit").exit_code == 0
    assert run("build", tmp_path).exit_code == 0
    for role, name in (("reviewer", "A. Reviewer"), ("partner", "B. Partner")):
        options = ["--role", role, "--name", name, "--date", "2026-05-04"]
        assert run("sign", tmp_path, *options).exit_code == 0
    assert run("verify", tmp_path).exit_code == 0
    assert "DRAFT" not in " ".join(word_paragraphs(tmp_path / "output/report.docx"))
