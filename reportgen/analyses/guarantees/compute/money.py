"""A guarantee's fee in money: in each year, and as one sum at the start."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from reportgen.analyses.guarantees.compute.exposure import amount_years
from reportgen.analyses.guarantees.compute.insurance import InsuranceApproach, discount_factor, spans
from reportgen.analyses.guarantees.compute.terms import Discount, Guarantee
from reportgen.core.figures import Figure, derived, total
from reportgen.finance.conventions import tax_years


@dataclass(frozen=True, slots=True)
class FeeYear:
    last_day: date
    days: int
    exposure: Figure
    """The average on which the fee is due."""
    at_point: Figure
    charged: Figure | None


@dataclass(frozen=True, slots=True)
class Money:
    counted: Figure | None
    """The share of the exposure on which a fee is due, in percent, where that is not all of it."""
    years: Sequence[FeeYear]
    upfront: Figure | None
    """Worth as much as the yearly fee at the point. None where nothing gives a rate to discount at."""


def _counted(guarantee: Guarantee) -> Figure | None:
    unaided, amount = guarantee.unaided, guarantee.exposure.whole[0][1]
    if unaided is None or unaided.figure.value >= amount.value:
        return None
    return derived(
        "Share that the borrower could have raised alone", "100 * alone / amount", alone=unaided.figure, amount=amount
    )


def _upfront(
    guarantee: Guarantee, fee: Figure, insurance: InsuranceApproach | None, yield_: Figure | None
) -> Figure | None:
    """The borrower's own yield allows for its default, as the expected loss model's annuity does."""
    exposure = guarantee.exposure
    yield_ = guarantee.discount_rate or yield_
    if insurance and not guarantee.discount_rate:
        first = exposure.owed_on(guarantee.debt.priced_from)
        return derived("Upfront fee", "fee / 100 * first * annuity", fee=fee, first=first, annuity=insurance.annuity)
    if yield_ is None:
        return None
    parts = (
        derived(
            f"Exposure to {closes}, discounted",
            f"held * factor * {(end - start) * 365 / (closes - opens).days!r}",
            held=amount_years(f"Exposure to {closes}", exposure.start, exposure.steps, opens, closes),
            factor=discount_factor(Discount(yield_), end),
        )
        for start, end, opens, closes in spans(guarantee)
    )
    return derived("Upfront fee", "fee / 100 * base", fee=fee, base=total("Discounted exposure", parts))


def in_money(
    guarantee: Guarantee, point: Figure, year_start: date, insurance: InsuranceApproach | None, yield_: Figure | None
) -> Money:
    """By tax year, on actual days over 365. A derivative's years are those for which its values are known."""
    exposure, counted = guarantee.exposure, _counted(guarantee)
    start, steps = exposure.tracked_from or exposure.start, exposure.tracked or exposure.steps
    end = steps[-1][0]
    years = []
    for opens, closes in (
        own for own in tax_years(start, end, year_start) if exposure.tracked or own[1] > guarantee.debt.priced_from
    ):
        last, days = closes - timedelta(1), (closes - opens).days
        held = amount_years(f"Exposure to {last}", start, steps, opens, closes)
        if counted:
            held = derived(f"Exposure that bears a fee, to {last}", "held * share / 100", held=held, share=counted)
        fees = [
            own and derived(f"Fee to {last}", "held * fee / 100", held=held, fee=own) for own in (point, guarantee.fee)
        ]
        assert fees[0]
        years.append(
            FeeYear(
                last, days, derived(f"Average exposure to {last}", f"held * 365 / {days}", held=held), fees[0], fees[1]
            )
        )
    upfront = _upfront(guarantee, point, insurance, yield_)
    if upfront and counted:
        upfront = derived("Upfront fee on the part that bears one", "whole * share / 100", whole=upfront, share=counted)
    return Money(counted, years, upfront)
