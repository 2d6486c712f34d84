"""The guarantor's expected cost and a return on its equity at risk; and the return on supporting capital."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.exposure import amount_years
from reportgen.analyses.guarantees.compute.terms import CapitalSupport, Discount, Guarantee, Insurance
from reportgen.core.figures import Figure, derived, total
from reportgen.core.formatting import trimmed, years
from reportgen.core.problems import refuse
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, add_years, convert_rate
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjuster import data_for
from reportgen.pricing.market import Market

_ANNUAL = PaymentTerms(Frequency.ANNUAL, DayCount.THIRTY_360)


@dataclass(frozen=True, slots=True)
class Period:
    """A year, or the last part of one. Probabilities are in percent, and so are losses, of the first exposure."""

    end: float
    length: float
    exposure: Figure
    """Its average, as a share of the first."""
    discount: Figure
    defaults: tuple[Figure, Figure]
    """Cumulative: the borrower's and the guarantor's. So too `hazards`."""
    hazards: tuple[Figure, Figure]
    cost: Figure
    loss: Figure
    """The same, with nothing taken off for the guarantor's own default."""
    annuity: Figure


@dataclass(frozen=True, slots=True, eq=False)
class InsuranceApproach(FeeApproach):
    request: Insurance
    periods: Sequence[Period]
    cost: Figure
    loss: Figure
    annuity: Figure
    expected_cost: Figure
    equity_at_risk: Figure
    """The return on it, or the mark-up."""

    @property
    def fee(self) -> Figure:
        return self.values[0]


def spans(guarantee: Guarantee) -> list[tuple[float, float, date, date]]:
    """Each period's ends, in years and as dates. A tenor within days of a whole number of years is taken as that."""
    debt, tenor = guarantee.debt, guarantee.debt.tenor.value
    tenor = round(tenor) if abs(tenor - round(tenor)) < 0.01 < tenor - 0.5 else tenor
    ends = [*range(math.ceil(tenor)), tenor]
    days = [*(add_years(debt.priced_from, own) for own in ends[:-1]), debt.maturity]
    return [(*own, *dates) for own, dates in zip(pairwise(ends), pairwise(days), strict=True)]


def discount_factor(discount: Discount, end: float) -> Figure:
    label = f"Discount factor at {years(end)}"
    if discount.curve:
        return Figure(
            label,
            discount.curve.factor(end),
            f"the factor on the {discount.name}",
            {"quotes": discount.quotes},
            solved=True,
        )
    assert discount.rate
    return derived(label, f"(1 + rate / 100) ^ (0 - {end!r})", rate=discount.rate)


def _risk_neutral(guarantee: Guarantee, request: Insurance, market: Market, rating: Rating) -> list[Figure]:
    """Each makes a bond that pays the curve's yield to that date worth par, given those before it."""
    debt, found = guarantee.debt, list[Figure]()
    if market.curves.currency != debt.currency or request.recovery.figure.value > 90:
        message = f"Risk-neutral probabilities need {debt.currency} yield curves, and a recovery of at most 90%."
        raise refuse(guarantee.source("approaches.insurance"), f"{message} Use historical ones.")
    with data_for(debt, "approaches.insurance", f"a curve for {rating}"):
        curves = market.curves.latest(debt.valuation_date, rating)
    alive, annuity, recovered = derived("Survival at the start", "1"), derived("Nil", "0"), derived("Nil", "0")
    for start, end, *_ in spans(guarantee):
        rate = convert_rate(curves.read(rating, derived("Tenor", repr(end))).figure, market.basis.terms, _ANNUAL)
        known = {"factor": discount_factor(request.discount, end), "before": alive, "recovery": request.recovery.figure}
        formula = (
            "(1 - rate / 100 * annuity - recovered - recovery / 100 * factor * before) / "
            f"(factor * (1 + rate / 100 * {end - start!r} - recovery / 100))"
        )
        alive = derived(
            f"Survival at {rating} to {years(end)}", formula, rate=rate, annuity=annuity, recovered=recovered, **known
        )
        if not 0 < alive.value <= known["before"].value + 1e-12:
            raise refuse(
                guarantee.source("approaches.insurance"),
                f"The {rating} curve implies a default probability of {trimmed(100 - 100 * alive.value, 2)}% at "
                f"{years(end)}, which is falling or impossible. Discount on a risk-free curve, or lower the recovery.",
            )
        formula = "recovered + recovery / 100 * factor * (before - alive)"
        recovered = derived(
            f"Recoveries at {rating} to {years(end)}", formula, recovered=recovered, alive=alive, **known
        )
        formula = f"annuity + factor * alive * {end - start!r}"
        annuity = derived(
            f"Annuity at {rating} to {years(end)}", formula, annuity=annuity, factor=known["factor"], alive=alive
        )
        found.append(derived(f"{rating} risk-neutral default rate over {years(end)}", "100 * (1 - alive)", alive=alive))
    return found


def _periods(guarantee: Guarantee, request: Insurance, market: Callable[[], Market]) -> list[Period]:
    place, exposure, steps = guarantee.source("approaches.insurance"), guarantee.exposure, spans(guarantee)
    if str(guarantee.debt.rating) == "D":
        raise refuse(
            place, "The borrower is in default, so a fee cannot be found from its chance of that. Check its rating."
        )
    sides = [  # from the last year back, so that a table that is too short is told the whole term
        [request.rates.cumulative(rating, own[1], place) for own in steps[::-1]][::-1]
        if request.rates
        else _risk_neutral(guarantee, request, market(), rating)
        for rating in (guarantee.debt.rating, guarantee.guaranteed.rating)
    ]
    if any(own.value >= 100 for side in sides for own in side):
        raise refuse(
            place, "A default rate reaches 100% within the term, so no fee could cover the loss. Check the table."
        )
    first, periods, nil = exposure.owed_on(guarantee.debt.priced_from), [], derived("Default rate at the start", "0")
    before = nil, nil
    for (start, end, opens, closes), *now in zip(steps, *sides, strict=True):
        when, factor = f"to {years(end)}", discount_factor(request.discount, end)
        held = amount_years(f"Exposure {when}", exposure.start, exposure.steps, opens, closes)
        share = derived(
            f"Share exposed {when}", f"held * 365 / {(closes - opens).days} / first", held=held, first=first
        )
        hazards = [
            derived(f"{name} hazard {when}", "100 * (now - before) / (100 - before)", now=own, before=earlier)
            for name, own, earlier in zip(("Borrower's", "Guarantor's"), now, before, strict=True)
        ]
        base = "(1 - recovery / 100) * factor * share * (1 - before / 100)"
        known = {
            "recovery": request.recovery.figure,
            "factor": factor,
            "share": share,
            "before": before[0],
            "own": hazards[0],
        }
        cost = derived(f"Expected cost {when}", f"{base} * (own - other)", other=hazards[1], **known)
        loss = derived(f"Expected loss {when}", f"{base} * own", **known)
        annuity = derived(
            f"Annuity {when}",
            f"factor * share * (1 - now / 100) * {end - start!r}",
            factor=factor,
            share=share,
            now=now[0],
        )
        before = now[0], now[1]
        periods.append(
            Period(
                end=end,
                length=end - start,
                exposure=share,
                discount=factor,
                defaults=before,
                hazards=(hazards[0], hazards[1]),
                cost=cost,
                loss=loss,
                annuity=annuity,
            )
        )
    return periods


def from_insurance(guarantee: Guarantee, request: Insurance, market: Callable[[], Market]) -> InsuranceApproach:
    periods = _periods(guarantee, request, market)
    cost, loss = (
        total("Present value of the cost", (p.cost for p in periods)),
        total("Expected loss", (p.loss for p in periods)),
    )
    annuity = total("Annuity", (own.annuity for own in periods))
    yearly, reward = (
        derived("Expected cost", "MAX(cost / annuity, 0)", cost=cost, annuity=annuity),
        derived("No return", "0"),
    )
    if request.equity_return:
        label, base = ("Mark-up", yearly) if request.mark_up else ("Return on equity at risk", loss)
        if not request.mark_up and any(abs(own.exposure.value - 1) > 1e-9 for own in periods):
            # The fee is charged on the falling balance, so the return is stated on that too.
            held = (
                derived(
                    f"Exposure to {years(own.end)}", f"share * {own.length / periods[-1].end!r}", share=own.exposure
                )
                for own in periods
            )
            base = derived("Equity at risk", "loss / share", loss=loss, share=total("Average share exposed", held))
        reward = derived(label, "rate / 100 * base", rate=request.equity_return.figure, base=base)
    fee = derived("Fee from the expected loss", "cost + reward", cost=yearly, reward=reward)
    place = guarantee.source("approaches.insurance")
    return InsuranceApproach(
        key="insurance",
        values=[fee],
        place=place,
        request=request,
        periods=periods,
        cost=cost,
        loss=loss,
        annuity=annuity,
        expected_cost=yearly,
        equity_at_risk=reward,
    )


@dataclass(frozen=True, slots=True, eq=False)
class CapitalApproach(FeeApproach):
    request: CapitalSupport


def from_capital(guarantee: Guarantee, request: CapitalSupport) -> CapitalApproach:
    operands = {"equity": request.equity.figure, "rate": request.equity_return.figure}
    fee = derived(
        "Fee from capital support",
        "equity * rate / exposure",
        exposure=guarantee.exposure.whole_on(guarantee.debt.priced_from),
        **operands,
    )
    return CapitalApproach("capital_support", [fee], guarantee.source("approaches.capital_support"), request)
