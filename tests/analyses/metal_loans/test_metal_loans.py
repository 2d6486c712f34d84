"""Loans of gold. The BB curve is 5.5% plus 10 bp a year."""

from pytest import approx

from tests.analyses import structures as k
from tests.analyses.loans.market import approach, flat
from tests.analyses.structures import ends, result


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
