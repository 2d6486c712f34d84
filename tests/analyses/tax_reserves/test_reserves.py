"""Tax reserves. On a flat curve the whole range is 6%."""

from datetime import date, timedelta

import pytest
from pytest import approx

from reportgen.analyses.tax_reserves.compute import more_likely_than_not_exposure
from reportgen.core.figures import Figure
from tests.analyses.loans.market import MODEL, approach, flat
from tests.kit import curves_csv, word_paragraphs


def reserved(case, terms="", rate="10%"):
    case.edit("rate: 6%", f"rate: {rate}").write("memo.yaml", f"reserves: {{L1: {{tax_rate: 30%{terms}}}}}")
    return case.transaction()["reserve"]


@pytest.mark.parametrize(
    ("table", "recognised"),
    [
        ({100: 5, 80: 25, 60: 25, 50: 20, 40: 10, 20: 10, 0: 5}, 60),
        ({100: 25, 75: 50, 50: 25}, 75),
        ({100: 50, 30: 50}, 30),
    ],
)
def test_the_largest_benefit_that_is_more_than_half_likely(table, recognised):
    assert (
        100
        - more_likely_than_not_exposure(
            [(Figure("", 100 - benefit), Figure("", chance)) for benefit, chance in table.items()]
        ).value
        == recognised
    )


def test_ten_percent_to_six_on_a_hundred_million(case):
    found = reserved(approach(flat(case, 6), "myca: {dates: 1}"), ", years: 1")
    assert (found["amount"], found["expected_loss"]) == approx((1.2e6, 0.75 * 1.2e6))


@pytest.mark.parametrize(
    ("terms", "rate", "amount", "expected"),
    [
        ("", "7%", 0.3 * 1.03, 0.3 * (0.3 * 1.03 + 0.45 * 1.1)),
        ("", "5.9%", 0, 0),
        (", lender_tax_rate: 20%", "5%", 0.2 * 0.8, 0.2 * (0.3 * 0.8 + 0.45 * 0.9)),
        (", side: borrower", "5%", 0, 0),
        (", more_likely_than_not: no, penalty: 20%", "7%", 0.36 * 1.1, 0.36 * (0.3 * 1.03 + 0.45 * 1.1)),
        (
            ", scenarios: [{to: no change, probability: 60%}, {name: Nil, rate: 0%, probability: 40%}]",
            "7%",
            0,
            0.3 * 0.4 * 7,
        ),
    ],
)
def test_each_side_and_scenario(case, terms, rate, amount, expected):
    """The range is 5.80% to 5.97%, and its point 5.90%. Amounts are in millions."""
    found = reserved(case, f", years: 1{terms}", rate)
    assert (found["amount"], found["expected_loss"]) == approx((amount * 1e6, expected * 1e6))


def test_interest_runs_from_each_years_end(case):
    case.edit("2026-03-20", "2028-03-17")
    assert reserved(case, ", years: 1, interest: 5%", "6.97%")["amount"] == approx(3e5 * 1.05, rel=1e-4)


def test_a_loan_that_can_be_prepaid_is_benchmarked_afresh_each_year(case):
    offset = (date(2026, 12, 31) - date(2026, 3, 16)).days
    later = "".join(f"{date(2026, 3, 16) + timedelta(offset)},USD,BB,{tenor},4\n" for tenor in ("1Y", "10Y"))
    approach(case.write("curves.csv", curves_csv() + later), "myca: {dates: 1}").edit("2026-03-20", "2027-12-31")
    case.loan(MODEL.replace("1%", "0%")).loan("prepayment: yes")
    years = reserved(case, ", review: yes", "5.9%")["years"]
    assert years[1]["point"] == approx(4) and years[1]["exposure"]["Moved to its point"] == approx(0.3 * 1.9e6)
    assert "For 2027-12-31" in case.edit("report_date: 2027", "report_date: 2028").errors()


def test_probabilities_must_total_a_hundred(case):
    case.write("memo.yaml", "reserves: {L1: {tax_rate: 30%, scenarios: [{to: end, probability: 90%}]}}")
    assert "total 90%, and must total 100%" in case.errors()


def test_a_reserve_reaches_the_memo_and_never_the_report_or_the_workpapers(case):
    case.edit("rate: 6%", "rate: 6.97%").build("docx,html,xlsx")
    before = {name: (case.out / name).read_bytes() for name in ("report.docx", "report.html", "workpapers.xlsx")}
    case.write("memo.yaml", "reserves: {L1: {tax_rate: 30%, years: 1}}").build("docx,html,xlsx")
    assert before == {name: (case.out / name).read_bytes() for name in before}
    assert any("The reserve is USD 300,000" in paragraph for paragraph in word_paragraphs(case.out / "memo.docx"))
    case.write("text/terms.md", '{{ figure("transactions.L1.reserve.amount") | number }}')
    assert "no 'reserve'" in case.errors("html")
