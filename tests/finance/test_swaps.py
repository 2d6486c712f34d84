"""Swaps against QuantLib's own curves and instruments."""

from datetime import date

import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reportgen.core.figures import Figure
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms
from reportgen.finance.discounting import bootstrap, bullet
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.swaps import Basis, NoSwap, SwapQuote, Swaps

DAY, TODAY = date(2026, 3, 16), ql.Date(16, 3, 2026)
THIRTY = ql.Thirty360(ql.Thirty360.BondBasis)
ANNUAL, SEMI, QUARTERLY = (
    PaymentTerms(Frequency(frequency), DayCount.THIRTY_360) for frequency in ("annual", "semiannual", "quarterly")
)
RATES = {
    "USD": (SEMI, {1: 4.6, 2: 4.2, 3: 4.0, 5: 3.9, 10: 4.1}),
    "EUR": (ANNUAL, {1: -0.3, 2: 0.1, 3: 0.6, 5: 1.4, 10: 2.2}),
}
FORWARDS = {0: 1.10, 1: 1.15, 2: 1.19, 3: 1.22, 5: 1.25, 10: 1.33}
"""USD per EUR."""


def swaps(forwards=None, currencies=RATES):
    rates = {
        (code, None): {
            DAY: [SwapQuote(tenor, Figure("", rate), RATES[code][0]) for tenor, rate in RATES[code][1].items()]
        }
        for code in currencies
    }
    pairs = {"EURUSD": {DAY: {tenor: Figure("", rate) for tenor, rate in forwards.items()}}} if forwards else {}
    return Swaps("swaps.csv", rates, ExchangeRates("fx.csv", pairs, 7), 7, False)


def convert(market, rate, given, wanted, tenor):
    return market.convert(Figure("", rate), given, wanted, DAY, bullet(tenor))[0].value


def schedule(years, terms):
    period = ql.Period(12 // terms.frequency.per_year, ql.Months)
    return ql.MakeSchedule(TODAY, TODAY + ql.Period(years, ql.Years), period, calendar=ql.NullCalendar())


def par_curve(terms, rates):
    ql.Settings.instance().evaluationDate = TODAY
    helpers = [
        ql.FixedRateBondHelper(ql.makeQuoteHandle(100), 0, 100, schedule(years, terms), [rate / 100], THIRTY)
        for years, rate in rates.items()
    ]
    return ql.PiecewiseLogLinearDiscount(TODAY, helpers, THIRTY)


def bond_value(curve, rate, years, terms):
    bond = ql.FixedRateBond(0, 100, schedule(years, terms), [rate / 100], THIRTY)
    bond.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(curve)))
    return bond.NPV()


@pytest.mark.parametrize("currency", RATES)
def test_discount_factors(currency):
    terms, rates = RATES[currency]
    ours, theirs = bootstrap([(tenor, rate, terms) for tenor, rate in rates.items()]), par_curve(terms, rates)
    times = [0.3, 1, 2.5, 4, 7.77, 10]
    assert [ours.factor(time) for time in times] == approx([theirs.discount(time) for time in times], abs=1e-10)


@pytest.mark.parametrize("years", [1, 4, 7])
def test_a_margin_is_the_fair_spread_of_a_swap(years):
    curve = ql.YieldTermStructureHandle(par_curve(*RATES["USD"]))
    index = ql.IborIndex(
        "X", ql.Period(3, ql.Months), 0, ql.USDCurrency(), ql.NullCalendar(), ql.Unadjusted, False, THIRTY, curve
    )
    swap = ql.VanillaSwap(
        ql.Swap.Payer, 100, schedule(years, SEMI), 0.065, THIRTY, schedule(years, QUARTERLY), index, 0, THIRTY
    )
    swap.setPricingEngine(ql.DiscountingSwapEngine(curve))
    margin = convert(swaps(), 6.5, Basis("USD", SEMI), Basis("USD", QUARTERLY, True, "SOFR"), years)
    assert margin == approx(100 * swap.fairSpread(), abs=1e-8)


@pytest.mark.parametrize("years", [2, 4, 10])
def test_on_two_swap_curves_both_loans_have_one_value(years):
    rate = convert(swaps(), 6.5, Basis("USD", SEMI), Basis("EUR", QUARTERLY), years)
    dollars = bond_value(par_curve(*RATES["USD"]), 6.5, years, SEMI)
    assert bond_value(par_curve(*RATES["EUR"]), rate, years, QUARTERLY) == approx(dollars, abs=1e-8)


@pytest.mark.parametrize("currencies", [RATES, ["USD"]])
def test_forwards_win_and_each_payment_sold_forward_gives_the_same_value(currencies):
    rate, curve = (
        convert(swaps(FORWARDS, currencies), 6.5, Basis("USD", SEMI), Basis("EUR", ANNUAL), 3),
        par_curve(*RATES["USD"]),
    )
    hedged = sum(
        (rate + 100 * (year == 3)) * FORWARDS[year] / FORWARDS[0] * curve.discount(float(year)) for year in (1, 2, 3)
    )
    assert hedged == approx(bond_value(curve, 6.5, 3, SEMI), abs=1e-8)


BASES = st.builds(
    Basis,
    st.sampled_from(list(RATES)),
    st.builds(PaymentTerms, st.sampled_from(Frequency), st.sampled_from(DayCount)),
    st.booleans(),
)


@given(BASES, BASES, st.floats(-0.5, 20), st.floats(0.1, 12), st.sampled_from([None, FORWARDS]))
def test_there_and_back_returns_the_rate(first, second, rate, tenor, forwards):
    market = swaps(forwards)
    assert convert(market, convert(market, rate, first, second, tenor), second, first, tenor) == approx(rate, abs=1e-9)


def test_what_is_lacking_is_named():
    with pytest.raises(NoSwap, match=r"swaps\.csv has no EUR swap rates for 2026-03-16.* fx\.csv give USDEUR"):
        convert(swaps(currencies=["USD"]), 5, Basis("USD", SEMI), Basis("EUR", ANNUAL), 3)
    with pytest.raises(NoSwap, match="reach 10 years, and 13 years are needed"):
        convert(swaps(), 5, Basis("USD", SEMI), Basis("USD", SEMI, True), 13)
