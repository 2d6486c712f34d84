"""Ledgers of advances. The BB curve is 5.5% plus 10 bp a year."""

from pytest import approx

from tests.analyses import structures as k
from tests.analyses.structures import result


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


def test_a_reversed_repayment_is_never_taken_for_a_second_one(case):
    lines = "date,currency,draw,repayment\n2026-03-18,USD,1000,\n2026-03-19,USD,,400\n2026-03-20,USD,,-400\n"
    errors = k.advances(case).write("ledger.csv", lines).errors()
    assert "row 4" in errors and "both signs" in errors
