"""Day counts, schedules and bond prices, against QuantLib and against cash flows written out by hand."""

from datetime import date
from itertools import combinations

import pytest
import QuantLib as ql
from pytest import approx

from reportgen.finance.bonds import clean_price_from_yield, yield_from_clean_price, yield_with_pik
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, accrual, add_years, due_dates, tax_years

AWKWARD_DAYS = [
    date(2027, 1, 31), date(2027, 2, 27), date(2027, 2, 28), date(2027, 3, 29), date(2027, 3, 30), date(2027, 3, 31),
    date(2028, 1, 1), date(2028, 2, 28), date(2028, 2, 29), date(2028, 8, 15), date(2029, 2, 28), date(2029, 12, 31),
]  # fmt: skip
DAY_COUNTERS = {
    "30/360": ql.Thirty360(ql.Thirty360.USA),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "ACT/360": ql.Actual360(),
    "ACT/365": ql.Actual365Fixed(),
    "ACT/ACT": ql.ActualActual(ql.ActualActual.ISDA),
}
SEMIANNUAL = PaymentTerms(Frequency.SEMIANNUAL, DayCount.THIRTY_360)
ANNUAL = PaymentTerms(Frequency.ANNUAL, DayCount.THIRTY_360)
SETTLED = date(2026, 3, 16)


@pytest.mark.parametrize("day_count", DAY_COUNTERS)
def test_accruals_agree_with_quantlib(day_count):
    for start, end in combinations(AWKWARD_DAYS, 2):
        expected = DAY_COUNTERS[day_count].yearFraction(ql.Date.from_date(start), ql.Date.from_date(end))
        assert accrual(start, end, DayCount(day_count)) == approx(expected), (start, end)


def test_whole_months_are_added_by_the_calendar_and_the_rest_by_days():
    assert add_years(date(2027, 12, 31), 2 / 12) == date(2028, 2, 29)
    assert add_years(date(2026, 1, 1), 4.04) == date(2030, 1, 16)  # 1,475.6 days


def test_due_dates_count_back_from_maturity_and_skip_a_stub_of_15_days():
    maturity = date(2026, 12, 31)
    assert due_dates(date(2026, 6, 14), maturity, Frequency.SEMIANNUAL) == [date(2026, 6, 30), maturity]
    assert due_dates(date(2026, 6, 15), maturity, Frequency.SEMIANNUAL) == [maturity]
    assert due_dates(date(2026, 12, 30), maturity, Frequency.ANNUAL) == [maturity]
    assert len(due_dates(date(2026, 1, 1), maturity, Frequency.MONTHLY)) == 12


def test_tax_years_turn_on_the_anniversary_of_any_one():
    april_26, april_27 = date(2026, 4, 6), date(2027, 4, 6)
    start, end = date(2026, 1, 1), date(2027, 5, 1)
    assert tax_years(start, end, date(2020, 4, 6)) == [(start, april_26), (april_26, april_27), (april_27, end)]
    assert tax_years(april_26, april_27, date(2030, 4, 6)) == [(april_26, april_27)]


@pytest.mark.parametrize(
    ("day_count", "elapsed"),
    [("30/360", 61 / 180), ("ACT/360", 60 / 180), ("ACT/365", 60 / 182.5), ("ACT/ACT", 60 / 181)],
)
@pytest.mark.parametrize("rate", [-1, 0, 7])
def test_price_and_yield_follow_the_street_formula(day_count, elapsed, rate):
    """The last coupon of 2.5 was on 15 January. Three are to come, or in the last period one at simple interest."""
    terms = PaymentTerms(Frequency.SEMIANNUAL, DayCount(day_count))
    dirty_prices = {
        date(2027, 7, 15): sum(flow / (1 + rate / 200) ** (n - elapsed) for n, flow in enumerate((2.5, 2.5, 102.5), 1)),
        date(2026, 7, 15): 102.5 / (1 + rate / 200 * (1 - elapsed)),
    }
    for maturity, dirty in dirty_prices.items():
        clean = dirty - 2.5 * elapsed
        assert clean_price_from_yield(rate, 5, SETTLED, maturity, terms) == approx(clean, abs=1e-10)
        assert yield_from_clean_price(clean, 5, SETTLED, maturity, terms) == approx(rate, abs=1e-9)


@pytest.mark.parametrize("on_principal", [False, True])
def test_the_price_paid_for_a_pik_bond_includes_both_accrued_coupons(on_principal):
    """A third of a period has passed. Each half year pays 2 in cash and adds 3% to the balance."""
    flows = [2, 2, 2 + 100 * 1.03**3] if on_principal else [2, 2 * 1.03, 2 * 1.03**2 + 100 * 1.03**3]
    clean = sum(flow / 1.06 ** (n - 1 / 3) for n, flow in enumerate(flows, 1)) - (2 + 3) / 3
    assert yield_with_pik(clean, 4, 6, on_principal, SETTLED, date(2027, 7, 16), SEMIANNUAL) == approx(12, abs=1e-9)


@pytest.mark.parametrize("years", [1, 2])
@pytest.mark.parametrize(("rate", "is_believed"), [(-51, False), (-49, True), (990, True), (1010, False)])
def test_yields_are_sought_from_minus_50_to_1000_percent(years, rate, is_believed):
    solved = yield_from_clean_price(100 / (1 + rate / 100) ** years, 0, SETTLED, date(2026 + years, 3, 16), ANNUAL)
    assert solved == (approx(rate) if is_believed else None)


def test_a_bond_with_no_time_left_or_no_price_has_no_yield():
    assert yield_from_clean_price(100, 5, SETTLED, SETTLED, ANNUAL) is None
    assert yield_from_clean_price(0, 5, SETTLED, date(2027, 7, 1), ANNUAL) is None
    # On 30/360 the 30th and the 31st are the same day.
    assert yield_from_clean_price(100, 5, date(2026, 3, 30), date(2026, 3, 31), ANNUAL) is None
