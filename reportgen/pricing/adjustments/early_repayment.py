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
from reportgen.pricing.adjustments.adjustment import Adjustment, adjustment_between
from reportgen.pricing.provisions import EarlyRight, Exercise, RateModel
from reportgen.pricing.search.quotes import Bond, Option
from reportgen.pricing.terms import Loan


def discounting(curves: DayCurves, rating: Rating, terms: PaymentTerms, tenor: float) -> DiscountCurve:
    """Return the discount factors out to `tenor` years that a rating's curve gives when taken as par yields."""
    period = 1 / terms.frequency.per_year
    tenors = np.array(
        [short_tenor for short_tenor in (1 / 12, 1 / 4, 1 / 2) if short_tenor < period]
        + [*np.arange(period, tenor + period, period)]
    )
    rates = curves.values(rating, tenors)
    # Within one period a par rate is simple interest, and a curve's yield is compounded.
    rates = np.where(tenors < period, 100 * ((1 + rates / 100 * period) ** (tenors / period) - 1) / tenors, rates)
    try:
        return bootstrap([(years, rate, terms) for years, rate in zip(tenors.tolist(), rates.tolist(), strict=True)])
    except NoDiscountFactor as error:
        raise NoCurve(f"The {rating} curve of {curves.date} gives no discount factors. {error}") from None


def _exercise_dates(first: date, maturity: date, months: int) -> list[date]:
    """Return dates `months` apart, counted back from maturity as far as `first`. The maturity is not among them."""
    months_in_all = (maturity.year - first.year) * 12 + maturity.month - first.month
    return [
        day
        for months_back in range(months, months_in_all + 1, months)
        if (day := add_years(maturity, -months_back / 12)) >= first
    ]


def _loan_right(loan: Loan, right: EarlyRight | None) -> Right | None:
    """Return a loan's right as the tree needs it: years to each date of exercise, and the price per 100 there."""
    if right is None:
        return None
    months = 1 if right.exercise is Exercise.ANY_TIME else 12 // loan.terms.frequency.per_year
    days = [right.first] if right.exercise is Exercise.ONCE else _exercise_dates(right.first, loan.maturity, months)
    prices = (100 + next((penalty.value for until, penalty in right.penalties if day < until), 0) for day in days)
    dates = [
        (years_between(loan.priced_from, day), price)
        for day, price in zip(days, prices, strict=True)
        if day > loan.priced_from
    ]
    return Right(dates, right.notice / DAYS_A_YEAR)


def _required_model(model: RateModel | None, place: Source) -> RateModel:
    """Return the rate model, or raise an error at `place` if the engagement gives none."""
    if model is None:
        raise refuse(
            place,
            "An option's value depends on how rates move. Under 'market:' or on the loan, add "
            "'rate_model: {volatility: ..., mean_reversion: ..., source: ...}'.",
        )
    return model


def loan_options(loan: Loan, curve: DiscountCurve, per_year: int, target: Figure) -> dict[str, Adjustment]:
    """Return the adjustments, in percentage points, for a loan's rights to prepay and to demand repayment.

    Each is the change in the par rate, paid `per_year` times a year, when that right is added. For a floating loan,
    `curve` is of the credit spread alone, which the model holds still. `target` is the curve's yield, which the
    workings cite.
    """
    provisions = loan.provisions
    operands: dict[str, Operand] = {"curve": target}
    volatility = reversion = 0.0
    if loan.base_rate is None:
        model = _required_model(
            provisions.rate_model, loan.source("prepayment" if provisions.prepayment else "on_demand")
        )
        volatility = model.volatility.value
        reversion = model.mean_reversion.value / 100
        operands |= {"volatility": model.volatility, "mean_reversion": model.mean_reversion}
    if provisions.prepayment and provisions.prepayment.penalties:
        operands["penalties"] = tuple(penalty for _, penalty in provisions.prepayment.penalties)
    tree = Tree(curve, loan.schedule, volatility, reversion)
    call = _loan_right(loan, provisions.prepayment)
    put = _loan_right(loan, provisions.on_demand)

    def par_rate(words: str, *rights: Right | None) -> Figure:
        """Return the rate, in percent, at which the loan is worth its principal with these rights."""
        name = "Par spread" if loan.base_rate else "Par rate"
        formula = "the rate at which the loan is worth its principal on a Hull-White tree fitted to the curve"
        return Figure(f"{name} {words}", round(tree.par_rate(per_year, *rights), 7), formula, operands, solved=True)

    adjustments = {}
    rate = par_rate("with no option")
    if call:
        prepayable_rate = par_rate("with the right to prepay", call)
        adjustments["prepayment"] = adjustment_between("prepayment", rate, prepayable_rate)
        rate = prepayable_rate
    if put:
        adjustments["on_demand"] = adjustment_between(
            "on_demand", rate, par_rate("with repayment on demand", call, put)
        )
    return adjustments


def _bond_rights(bond: Bond, options: Sequence[Option]) -> tuple[Right | None, Right | None]:
    """Return a bond's call and put as the tree needs them, in years from its quote date and prices per 100.

    A call can be used monthly once it has opened, and a put only on its own dates.
    """
    calls = [option for option in options if not option.put]
    puts = [option for option in options if option.put]
    call = put = None
    if calls:
        days = sorted({*_exercise_dates(calls[0].date, bond.maturity, 1), *(option.date for option in calls)})
        prices = [next(option.price.value for option in reversed(calls) if option.date <= day) for day in days]
        call = Right(
            [(years_between(bond.date, day), price) for day, price in zip(days, prices, strict=True) if day > bond.date]
        )
    if puts:
        put = Right([(years_between(bond.date, option.date), option.price.value) for option in puts])
    return call, put


def without_options(bond: Bond, curve: DiscountCurve, model: RateModel | None, place: Source) -> Adjustment:
    """Return the adjustment, in percentage points, that takes the value of its calls and puts out of a bond's yield.

    A bond with no coupon in the data is taken to be priced at par.
    """
    model = _required_model(model, place)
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
        "prices": tuple(option.price for option in bond.options),
        "volatility": model.volatility,
        "mean_reversion": model.mean_reversion,
    }
    formula = "the yield of the same bond without its options, at the spread that fits its price on a Hull-White tree"
    return adjustment_between(
        "call_option", bond.yield_, Figure("Yield without options", round(value, 7), formula, operands, solved=True)
    )
