"""The spread of a financing company. The BB curve is 5.5% plus 10 bp a year."""

import pytest
from pytest import approx

from tests.analyses import structures as k
from tests.analyses.structures import ends, result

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


def test_a_financing_companys_figures_must_agree_with_the_loans(case):
    assert "two-funding-rates" in k.dutch(case).loan("funding: 5%").findings()
    assert "more than the loan" in case.edit("equity: 10%", "equity: 10%, amount: 500m").errors()
