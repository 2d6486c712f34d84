"""Interest in money, and rates for later dates."""

from datetime import date

import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reportgen.finance.conventions import DayCount, accrual
from tests.analyses.loans.market import approach, flat, floating

COUNTERS = {
    DayCount.THIRTY_360: ql.Thirty360(ql.Thirty360.USA),
    DayCount.THIRTY_E_360: ql.Thirty360(ql.Thirty360.European),
    DayCount.ACT_360: ql.Actual360(),
    DayCount.ACT_365: ql.Actual365Fixed(),
    DayCount.ACT_ACT: ql.ActualActual(ql.ActualActual.ISDA),
}
DAYS = st.dates(date(2023, 1, 1), date(2029, 1, 1)) | st.sampled_from(
    [date(2024, 2, 29), date(2025, 2, 28), date(2025, 1, 31), date(2026, 8, 31), date(2026, 4, 30)]
)


@given(DAYS, DAYS)
def test_accrual_agrees_with_quantlib(first, second):
    start, end = sorted((first, second))
    for count, counter in COUNTERS.items():
        assert accrual(start, end, count) == approx(counter.yearFraction(*map(ql.Date.from_date, (start, end))))


def test_each_year_at_each_rate_with_the_adjustment(case):
    """6% is above 5.80% to 5.97%. The first year is 283 days of 360, and 40% is repaid after two years."""
    years = case.transaction()["interest"]["years"]
    assert [years[0][key] for key in ("charged", "low", "point", "high", "adjustment")] == approx(
        [rate * 1e6 * 283 / 360 for rate in (6, 5.8, 5.9, 5.97, -0.1)]
    )
    case.loan("amortisation: {schedule: {2028-03-18: 40%}}").loan("analyses: {interest_periods: yes}").add(
        "tax_year_start: 2026-07-01"
    )
    interest = case.transaction()["interest"]
    assert [period["charged"] for period in interest["periods"]] == approx([3e6] * 4 + [1.8e6] * 4)
    assert interest["years"][0]["id"] == "2026-06-30" and sum(year["charged"] for year in interest["years"]) == approx(
        19.2e6
    )


@pytest.mark.parametrize(("setting", "fall"), [("yes", 0), ("{liquidity_premium: 5bp}", 0.35)])
def test_a_base_rate_is_projected_at_forward_rates(case, setting, fall):
    floating(case).loan(f"projection: {setting}").loan("analyses: {interest_periods: yes}")
    last = case.transaction()["interest"]["periods"][-1]
    assert (last["base_rate"], last["charged"]) == approx((4 - fall, 950_000), abs=0.05)


def later(case, setting):
    case.edit("start: 2026", "start: 2028").edit("2030-", "2032-").loan("valuation_date: 2026-03-18")
    return approach(case, "myca: {dates: 1}").loan(f"forward_start: {setting}")


def test_a_later_start_is_priced_on_the_forward_curve(case):
    factors = []
    for half in range(1, 13):
        coupon = (5.52 + 0.1 * max(half / 2, 1)) / 200
        factors.append((1 - coupon * sum(factors)) / (1 + coupon))
    forward = 200 * (factors[3] - factors[11]) / sum(factors[4:])
    assert later(case, "yes").transaction()["conclusion"]["point"] == approx(forward, abs=1e-3)
    assert "starts-later" in case.edit("forward_start: yes", "").findings()


def test_a_liquidity_premium_lowers_it(case):
    """On a flat curve, by twice 5 bp for each of two years, compounded."""
    assert later(flat(case, 6), "{liquidity_premium: 5bp}").transaction()["adjustments"]["forward_start"] == approx(
        -0.206, abs=1e-3
    )
