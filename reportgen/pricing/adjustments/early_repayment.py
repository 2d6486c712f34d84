"""What rights to prepay or demand a debt are worth: on the loan, and to be taken out of a comparable."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from reportgen.core.figures import Figure, Operand, Source
from reportgen.core.problems import refuse
from reportgen.curves.curve import DayCurves, NoCurve
from reportgen.finance.conventions import DAYS_A_YEAR, PaymentTerms, add_years, years_between
from reportgen.finance.discounting import DiscountCurve, NoDiscountFactor, bootstrap, bullet
from reportgen.finance.options import Right, Tree
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjustment import Adjustment, between
from reportgen.pricing.provisions import EarlyRight, RateModel
from reportgen.pricing.search.quotes import Bond, Option
from reportgen.pricing.terms import Loan


def discounting(curves: DayCurves, rating: Rating, terms: PaymentTerms, tenor: float) -> DiscountCurve:
    """From a rating's curve, taken as par yields, out to `tenor`."""
    period = 1 / terms.frequency.per_year
    tenors = np.array(
        [own for own in (1 / 12, 1 / 4, 1 / 2) if own < period] + [*np.arange(period, tenor + period, period)]
    )
    rates = curves.values(rating, tenors)
    # Within one period a par rate is simple interest, and a curve's yield is compounded.
    rates = np.where(tenors < period, 100 * ((1 + rates / 100 * period) ** (tenors / period) - 1) / tenors, rates)
    try:
        return bootstrap([(at, rate, terms) for at, rate in zip(tenors.tolist(), rates.tolist(), strict=True)])
    except NoDiscountFactor as error:
        raise NoCurve(f"The {rating} curve of {curves.date} gives no discount factors. {error}") from None


def _dates(first: date, maturity: date, months: int) -> list[date]:
    """Counted back from maturity, from `first` on."""
    count = (maturity.year - first.year) * 12 + maturity.month - first.month
    return [day for back in range(months, count + 1, months) if (day := add_years(maturity, -back / 12)) >= first]


def _right(loan: Loan, right: EarlyRight | None) -> Right | None:
    if right is None:
        return None
    months = 1 if right.exercise == "any time" else 12 // loan.terms.frequency.per_year
    days = [right.first] if right.exercise == "once" else _dates(right.first, loan.maturity, months)
    prices = (100 + next((own.value for until, own in right.penalties if day < until), 0) for day in days)
    dates = [
        (years_between(loan.priced_from, day), price)
        for day, price in zip(days, prices, strict=True)
        if day > loan.priced_from
    ]
    return Right(dates, right.notice / DAYS_A_YEAR)


def _needed(model: RateModel | None, place: Source) -> RateModel:
    if model is None:
        raise refuse(
            place,
            "An option's value depends on how rates move. Under 'market:' or on the loan, add "
            "'rate_model: {volatility: ..., mean_reversion: ..., source: ...}'.",
        )
    return model


def loan_options(loan: Loan, curve: DiscountCurve, per_year: int, target: Figure) -> dict[str, Adjustment]:
    """For a floating loan, `curve` is of the credit spread alone, which the model holds still."""
    provisions, operands = loan.provisions, dict[str, Operand](curve=target)
    volatility = reversion = 0.0
    if loan.base_rate is None:
        model = _needed(provisions.rate_model, loan.source("prepayment" if provisions.prepayment else "on_demand"))
        volatility, reversion = model.volatility.value, model.mean_reversion.value / 100
        operands |= {"volatility": model.volatility, "mean_reversion": model.mean_reversion}
    if provisions.prepayment and provisions.prepayment.penalties:
        operands["penalties"] = tuple(own for _, own in provisions.prepayment.penalties)
    tree = Tree(curve, loan.schedule, volatility, reversion)
    call, put = _right(loan, provisions.prepayment), _right(loan, provisions.on_demand)

    def par(words: str, *rights: Right | None) -> Figure:
        name = "Par spread" if loan.base_rate else "Par rate"
        formula = "the rate at which the loan is worth its principal on a Hull-White tree fitted to the curve"
        return Figure(f"{name} {words}", round(tree.par_rate(per_year, *rights), 7), formula, operands, solved=True)

    found, so_far = {}, par("with no option")
    if call:
        found["prepayment"] = between("prepayment", so_far, so_far := par("with the right to prepay", call))
    if put:
        found["on_demand"] = between("on_demand", so_far, par("with repayment on demand", call, put))
    return found


def _bond_rights(bond: Bond, options: Sequence[Option]) -> tuple[Right | None, Right | None]:
    calls, puts = ([own for own in options if own.put == put] for put in (False, True))
    call = put = None
    if calls:
        days = sorted({*_dates(calls[0].date, bond.maturity, 1), *(own.date for own in calls)})
        prices = [next(own.price.value for own in reversed(calls) if own.date <= day) for day in days]
        call = Right(
            [(years_between(bond.date, day), price) for day, price in zip(days, prices, strict=True) if day > bond.date]
        )
    if puts:
        put = Right([(years_between(bond.date, own.date), own.price.value) for own in puts])
    return call, put


def without_options(bond: Bond, curve: DiscountCurve, model: RateModel | None, place: Source) -> Adjustment:
    """A bond with no coupon in the data is taken to be priced at par."""
    model = _needed(model, place)
    tree = Tree(curve, bullet(bond.tenor.value), model.volatility.value, model.mean_reversion.value / 100)
    coupon = bond.yield_.value if bond.quote.coupon is None else bond.quote.coupon
    try:
        value = tree.stripped_yield(
            coupon, bond.yield_.value, bond.terms.frequency.per_year, *_bond_rights(bond, bond.options)
        )
    except (RuntimeError, OverflowError, FloatingPointError):
        message = f"No value of the options on {bond.id} fits its price. Check its price and schedule, or reject it."
        raise refuse(bond.quote.source("id"), message) from None
    operands: dict[str, Operand] = {
        "rate": bond.yield_,
        "prices": tuple(own.price for own in bond.options),
        "volatility": model.volatility,
        "mean_reversion": model.mean_reversion,
    }
    formula = "the yield of the same bond without its options, at the spread that fits its price on a Hull-White tree"
    return between(
        "call_option", bond.yield_, Figure("Yield without options", round(value, 7), formula, operands, solved=True)
    )
