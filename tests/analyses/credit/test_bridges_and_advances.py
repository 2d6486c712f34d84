"""The service test of a bridge with its take-out, and the debt capacity of a borrower that has no debt."""

import pytest

from tests.analyses.credit.books import ACCOUNTS, borrower, credit
from tests.changes import engagement_files, write_files
from tests.kit import Case

KEYS = ("assessment: {scorecard: plain}", "debt_capacity: {limits: {debt_to_ebitda: 4x}}")
TAKE_OUT = """\
  - {id: L2, lender: parent, borrower: sub, currency: USD, principal: 30m, start: 2026-09-18, maturity: 2030-03-18,
     valuation_date: 2026-03-16, replaces: {loan: L1, by: refinancing},
     frequency: semiannual, day_count: 30/360, approaches: {myca: {dates: 1}}}
firm: firm"""


def bridge(case, take_out):
    borrower(case, *KEYS).edit("maturity: 2030-03-18", "maturity: 2026-09-18").edit("    rate: 6%\n", "")
    return case.loan("format: bridge").loan(f"take_out: {take_out}")


def test_a_bridge_is_serviced_until_its_take_out_matures(case):
    years = credit(bridge(case, "{maturity: 2030-03-18}"))["new_debt"]["service"]["base"]["years"]
    assert [year["id"] for year in years] == [2026, 2027, 2028, 2029, 2030]
    assert years[1]["interest"] == pytest.approx(6e6 + 50e6 * 0.059)
    assert "is a bridge, so the debt is followed at the same rate to 18 March 2030" in case.report()


def test_what_a_smaller_take_out_does_not_cover_is_due_with_the_bridge(case):
    [of_bridge] = bridge(case, "L2").edit("firm: firm", TAKE_OUT).results()["entities"]["sub"]["earlier_credit"]
    years = of_bridge["new_debt"]["service"]["base"]["years"]
    assert [year["instalments"] for year in years] == pytest.approx([20e6, 0, 0, 0, 0])
    assert years[1]["interest"] == pytest.approx(6e6 + 30e6 * 0.059)


def debt_free(folder, *changes):
    """A borrower with advances, no debt, and a limit on its cover."""
    accounts = ACCOUNTS.replace("Borrowings,100,100", "Borrowings,0,0").replace("(6),(6),(6)", "0,0,0")
    limit = {"limits": {"ebitda_cover": "10x"}}
    keys = {"sub.csv": accounts, "entities.sub.financials": "sub.csv", "entities.sub.debt_capacity": limit}
    case = Case(folder)
    write_files(folder, engagement_files("advances", keys, *changes))
    return case


@pytest.mark.parametrize("start", ["2026-03-18", "2026-05-18"])
def test_a_debt_free_borrowers_advances_take_the_rate_of_its_loan(tmp_path, start):
    loan = {"id": "L1", "lender": "parent", "borrower": "sub", "currency": "USD", "principal": "50m", "start": start}
    loan |= {"maturity": start.replace("2026", "2030"), "valuation_date": "2026-03-16", "frequency": "semiannual"}
    loan |= {"day_count": "30/360", "approaches": {"myca": {"dates": 1}}}
    case = debt_free(tmp_path, {"loans": [loan]})
    assert credit(case)["capacity"]["amount"] == pytest.approx(50e6 / 10 / 0.059)
    assert "new debt is taken to bear 5.90%" in case.report()
    assert "needs the interest on new debt" not in case.read("output/results.json")


def test_with_advances_alone_the_rate_must_be_stated(tmp_path):
    assert "nor any entry under 'loans', to take it from" in " ".join(debt_free(tmp_path).errors().split())
