"""The Hull-White tree against QuantLib, and against what must hold of any option."""

import math

import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reportgen.finance.discounting import bootstrap
from reportgen.finance.options import Right, Tree
from tests.finance.test_swaps import SEMI, THIRTY, TODAY, par_curve, schedule

RISING = {1: 4.0, 2: 4.5, 3: 4.9, 5: 5.5, 7: 5.9}
FALLING = {1: 6.0, 2: 5.6, 3: 5.3, 5: 5.0, 7: 4.9}


def tree(rates, volatility, reversion=0.03, repayments=((7, 1),)):
    return Tree(bootstrap([(tenor, rate, SEMI) for tenor, rate in rates.items()]), repayments, volatility, reversion)


def monthly(first=1, price=100, notice=0):
    return Right([(month / 12, price) for month in range(first, 84)], notice)


def their_price(rates, coupon, kind, years, price):
    dates = ql.CallabilitySchedule()
    for year in years:
        dates.append(ql.Callability(ql.BondPrice(price, ql.BondPrice.Clean), kind, TODAY + ql.Period(year, ql.Years)))
    bond = ql.CallableFixedRateBond(0, 100, schedule(7, SEMI), [coupon / 100], THIRTY, ql.Unadjusted, 100, TODAY, dates)
    model = ql.HullWhite(ql.YieldTermStructureHandle(par_curve(SEMI, rates)), 0.03, 0.01)
    bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, 420))
    return bond.cleanPrice()


@pytest.mark.parametrize("rates", [RISING, FALLING])
@pytest.mark.parametrize(
    ("kind", "years", "price"), [("Call", [2, 3, 4, 5, 6], 101), ("Call", [3], 100), ("Put", [1, 4], 100)]
)
def test_a_loan_at_our_par_rate_is_worth_par_in_quantlib(rates, kind, years, price):
    """Two cents of price are under half a basis point of rate."""
    rate = tree(rates, 1).par_rate(2, **{kind.lower(): Right([(year, price) for year in years])})
    assert abs(rate - rates[7]) > 0.1
    assert their_price(rates, rate, getattr(ql.Callability, kind), years, price) == approx(100, abs=0.02)


def test_a_call_is_taken_out_of_a_yield():
    """A bond that is fairly priced on the curve yields, without its call, what a plain bond does."""
    days, annual = [2, 3, 4, 5, 6], (THIRTY, ql.Compounded, ql.Semiannual)
    plain = ql.FixedRateBond(0, 100, schedule(7, SEMI), [0.065], THIRTY)
    quoted, bare = (
        100
        * plain.bondYield(
            ql.BondPrice(their_price(RISING, 6.5, ql.Callability.Call, call_days, 101), ql.BondPrice.Clean), *annual
        )
        for call_days in (days, [])
    )
    assert quoted > bare + 0.3
    assert tree(RISING, 1).stripped_yield(6.5, quoted, 2, Right([(day, 101) for day in days]), None) == approx(
        bare, abs=0.005
    )


def test_with_no_option_the_tree_gives_the_curve():
    assert tree(RISING, 1.5).par_rate(2) == approx(5.9, abs=1e-3)


def test_a_loan_on_demand_from_day_one_prices_near_the_short_rate():
    assert tree(RISING, 0).par_rate(2, put=monthly()) == approx(4.0, abs=1e-6)
    assert 3.7 < tree(RISING, 0.3).par_rate(2, put=monthly()) <= 4.0


def test_at_zero_volatility_a_call_on_a_rising_curve_is_worth_nothing():
    still = tree(RISING, 0)
    assert still.par_rate(2, monthly()) == approx(still.par_rate(2), abs=1e-7)


def test_at_zero_volatility_on_a_falling_curve_the_loan_is_priced_to_its_first_call():
    assert tree(FALLING, 0).par_rate(2, monthly(24)) == approx(5.6, abs=1e-3)


def test_an_amortising_loan_on_a_flat_curve():
    repayments = ((2, 0.3), (5, 0.3), (7, 0.4))
    value = tree({7: 5}, 1, repayments=repayments).value(2 * math.log(1.025))
    assert value == approx(1, abs=1e-10)


@settings(max_examples=15)
@given(st.sampled_from([RISING, FALLING]), st.floats(0, 2), st.floats(0, 0.3), st.integers(1, 80), st.floats(0, 3))
def test_a_right_to_prepay_never_lowers_the_rate_and_notice_or_a_penalty_never_raises_it(
    rates, volatility, reversion, first, penalty
):
    model = tree(rates, volatility, reversion)
    free = model.par_rate(2, monthly(first))
    for right in (monthly(first, 100 + penalty), monthly(first, notice=0.25)):
        assert model.par_rate(2) - 1e-7 <= model.par_rate(2, right) <= free + 1e-7
