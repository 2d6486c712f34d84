"""Loans on the lender's cost of funds, upstream loans, bridges and demand notes.

The BB curve is 5.5% plus 10 bp a year.
"""

import pytest
from pytest import approx

from tests.analyses import structures as k
from tests.analyses.loans.market import approach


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
