"""Options from the command line, with volatility, against QuantLib's callable bond on the same Hull-White model."""

import pytest
import QuantLib as ql
from pytest import approx

from tests.kit import DAY

TODAY = ql.Date.from_date(DAY)
THIRTY = ql.Thirty360(ql.Thirty360.BondBasis)
MODEL = "rate_model: {volatility: 1.5%, mean_reversion: 20%}"
CURVE = "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"


def quantlib_price(coupon, kind, months, price):
    """Return the clean price of a four-year bond on a flat curve of 6%, with a call or put after each of `months`."""
    ql.Settings.instance().evaluationDate = TODAY
    curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, 0.06, THIRTY, ql.Compounded, ql.Semiannual))
    schedule = ql.MakeSchedule(TODAY, TODAY + ql.Period("4Y"), ql.Period("6M"), calendar=ql.NullCalendar())
    rights = ql.CallabilitySchedule()
    for month in months:
        rights.append(
            ql.Callability(ql.BondPrice(price, ql.BondPrice.Clean), kind, TODAY + ql.Period(month, ql.Months))
        )
    bond = ql.CallableFixedRateBond(0, 100, schedule, [coupon / 100], THIRTY, ql.Unadjusted, 100, TODAY, rights)
    bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(ql.HullWhite(curve, 0.2, 0.015), 192))
    return bond.cleanPrice()


@pytest.mark.parametrize(("key", "kind"), [("prepayment", ql.Callability.Call), ("on_demand", ql.Callability.Put)])
def test_a_loan_with_a_right_is_worth_par_at_its_rate(case, key, kind):
    case.write("curves.csv", CURVE).edit("cns: {comparables: bonds.csv}", "myca: {dates: 1}")
    case.loan(MODEL).loan(f"{key}: {{first: 2027-03-18, exercise: interest dates}}")
    rate = case.transaction()["conclusion"]["point"]
    assert quantlib_price(rate, kind, range(12, 48, 6), 100) == approx(100, abs=0.02)


def test_a_fairly_priced_callable_bond_yields_the_curve_without_its_call(case):
    price = quantlib_price(6.5, ql.Callability.Call, range(12, 48), 100.5)
    bonds = f"id,issuer,currency,rating,maturity,coupon,price\nA,A,USD,BB,2030-03-16,6.5,{price:.6f}\n"
    case.write("curves.csv", CURVE).write("bonds.csv", bonds).write("calls.csv", "id,date,price\nA,2027-03-16,100.5\n")
    case.loan(MODEL).edit("bonds.csv}", "bonds.csv, options: calls.csv, strip_options: yes}")
    assert case.comparables()["A"]["adjusted_yield"] == approx(6, abs=0.003)
