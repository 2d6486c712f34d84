"""The Hull-White tree against the closed form for an option on a zero-coupon bond."""

import math
from statistics import NormalDist

import pytest
from pytest import approx

from reportgen.finance.discounting import DiscountCurve
from reportgen.finance.options import Right, Tree

FLAT = DiscountCurve([1], [-0.05])


def option_at_the_forward(expiry, maturity, volatility, reversion):
    """Return the value of a call or put struck at the forward price (Hull, Options, Futures and Other Derivatives)."""
    if reversion:
        duration = (1 - math.exp(-reversion * (maturity - expiry))) / reversion
        deviation = volatility * duration * math.sqrt((1 - math.exp(-2 * reversion * expiry)) / (2 * reversion))
    else:
        deviation = volatility * (maturity - expiry) * math.sqrt(expiry)
    return math.exp(-0.05 * maturity) * (2 * NormalDist().cdf(deviation / 2) - 1)


@pytest.mark.parametrize(("expiry", "maturity", "reversion"), [(2, 5, 0), (3, 5, 0.3), (5, 20, 0.05), (0.25, 0.5, 0.1)])
def test_a_european_option_on_a_zero_coupon_bond(expiry, maturity, reversion):
    tree = Tree(FLAT, ((maturity, 1),), 1.5, reversion)
    right = Right([(expiry, 100 * math.exp(-0.05 * (maturity - expiry)))])
    bond, option = math.exp(-0.05 * maturity), option_at_the_forward(expiry, maturity, 0.015, reversion)
    assert tree.value(0) == approx(bond, abs=1e-12)
    assert (bond - tree.value(0, call=right), tree.value(0, put=right) - bond) == approx((option, option), rel=0.012)


@pytest.mark.parametrize(("years", "steps"), [(1 / 52, 48), (5 / 12, 50), (4, 192), (20, 480), (60, 720)])
def test_a_month_has_whole_steps_48_to_the_year_and_from_48_to_600_in_all_if_it_can(years, steps):
    assert Tree(FLAT, ((years, 1),), 0, 0).steps == steps


def test_notice_must_be_given_after_today_and_a_right_at_maturity_is_none():
    """The loan pays nothing until year 2, so a put at par is used as soon as it can be."""
    tree = Tree(FLAT, ((2, 1),), 0, 0)
    quarters = [(quarter / 4, 100) for quarter in range(1, 8)]
    assert tree.value(0, put=Right(quarters, notice=0.5)) == approx(math.exp(-0.05 * 0.75))
    assert tree.value(0, put=Right([(2, 150)])) == approx(math.exp(-0.1))
    assert tree.value(0, put=Right([(0.001, 100)])) == approx(math.exp(-0.05 / 48))


def test_a_right_is_on_what_is_still_owed():
    tree = Tree(FLAT, ((1, 0.4), (3, 0.6)), 0, 0)
    assert tree.value(0, put=Right([(2, 101)])) == approx(0.4 * math.exp(-0.05) + 0.6 * 1.01 * math.exp(-0.1))
