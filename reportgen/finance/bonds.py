"""Yields of fixed-coupon bonds from their prices.

QuantLib gives the coupon dates, the day counts and the solver. The price equation is the street
convention that Excel's YIELD uses: equal coupons, and simple interest in the last period.
"""

import math
from collections.abc import Callable
from datetime import date

import QuantLib as ql

from reportgen.finance.conventions import DayCount, PaymentTerms

_COUNTERS = {
    DayCount.THIRTY_360: ql.Thirty360(ql.Thirty360.USA),
    DayCount.THIRTY_E_360: ql.Thirty360(ql.Thirty360.European),
}
_LOWEST, _HIGHEST = -0.5, 10.0
"""The yields searched, as decimals."""


def _position(settlement: date, maturity: date, terms: PaymentTerms) -> tuple[int, float]:
    """The number of coupons still to come, and the share of the current period that has run."""
    today, end = ql.Date.from_date(settlement), ql.Date.from_date(maturity)
    months = 12 // terms.frequency.per_year
    month_end = ql.Date.isEndOfMonth(end)

    def coupon_date(periods_back: int) -> ql.Date:
        day = end - ql.Period(periods_back * months, ql.Months)
        return ql.Date.endOfMonth(day) if month_end else day

    coupons = ((maturity.year - settlement.year) * 12 + maturity.month - settlement.month) // months
    while (last := coupon_date(coupons)) > today:
        coupons += 1
    if counter := _COUNTERS.get(terms.day_count):
        return coupons, counter.dayCount(last, today) / (30 * months)
    period = {DayCount.ACT_360: 30 * months, DayCount.ACT_365: 365 * months / 12}.get(terms.day_count)
    return coupons, (today - last) / (period or coupon_date(coupons - 1) - last)


def yield_from_clean_price(
    price: float,
    coupon: float,
    settlement: date,
    maturity: date,
    terms: PaymentTerms,
    redemption: float = 100,
) -> float | None:
    """The yield in percent on the bond's own terms, or None where none from -50% to 1,000% fits.

    `price` and `redemption` are per 100 of face value, and `coupon` is in percent a year. Coupon dates
    count back from maturity, and stay at month end if the maturity is.
    """
    if settlement >= maturity or price <= 0:
        return None
    frequency = terms.frequency.per_year
    coupons, run = _position(settlement, maturity, terms)
    payment = coupon / frequency
    dirty = price + payment * run
    if coupons == 1:
        rate = ((redemption + payment) / dirty - 1) * frequency / (1 - run) if run < 1 else math.inf
        return 100 * rate if _LOWEST <= rate <= _HIGHEST else None

    return _solved(lambda rate: _dirty_price(rate, frequency, payment, redemption, coupons, run) - dirty)


def _dirty_price(rate: float, frequency: int, payment: float, redemption: float, coupons: int, run: float) -> float:
    log_growth = math.log1p(rate / frequency)
    annuity = math.expm1(-coupons * log_growth) / math.expm1(-log_growth) if rate else coupons
    at_next_coupon = payment * annuity + redemption * math.exp(-(coupons - 1) * log_growth)
    return at_next_coupon * math.exp(-(1 - run) * log_growth)


def _solved(excess: Callable[[float], float]) -> float | None:
    if excess(_LOWEST) < 0 or excess(_HIGHEST) > 0:
        return None
    solver = ql.Brent()
    solver.setMaxEvaluations(500)
    return 100 * float(solver.solve(excess, 1e-14, 0.04, _LOWEST, _HIGHEST))


def clean_price_from_yield(
    yield_: float, coupon: float, settlement: date, maturity: date, terms: PaymentTerms
) -> float:
    """The inverse of `yield_from_clean_price`."""
    frequency = terms.frequency.per_year
    (coupons, run), payment = _position(settlement, maturity, terms), coupon / frequency
    if coupons == 1:
        return (100 + payment) / (1 + yield_ / 100 / frequency * (1 - run)) - payment * run
    return _dirty_price(yield_ / 100, frequency, payment, 100, coupons, run) - payment * run


def yield_with_pik(
    price: float, cash: float, pik: float, on_principal: bool, settlement: date, maturity: date, terms: PaymentTerms
) -> float | None:
    """Interest in kind is added to the balance, and paid at maturity.

    Cash interest is on that growing balance (an interest split), or `on_principal` alone (a principal split).
    """
    frequency = terms.frequency.per_year
    (coupons, run), growth = _position(settlement, maturity, terms), 1 + pik / 100 / frequency
    flows = [cash / frequency * (1 if on_principal else growth**period) for period in range(coupons)]
    flows[-1] += 100 * growth**coupons
    dirty = price + (cash + pik) / frequency * run
    return _solved(
        lambda rate: sum(flow * (1 + rate / frequency) ** (run - 1 - n) for n, flow in enumerate(flows)) - dirty
    )
