"""What a guarantor stands to pay on each day of the term."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from reportgen.core.figures import Figure, derived, total
from reportgen.finance.conventions import years_between

Balances = Sequence[tuple[date, Figure]]
"""Each amount is owed up to its date, from the date before. The last date is the maturity."""


@dataclass(frozen=True, slots=True)
class Rent:
    amount: Figure
    per_year: int
    rate: Figure


@dataclass(frozen=True, slots=True)
class Exposure:
    start: date
    amount: Figure
    """The obligation at the start, or its limit."""
    steps: Balances
    """After any share and cap."""
    whole: Balances
    """Before them."""
    share: Figure | None
    cap: Figure | None
    utilisation: Figure | None
    rent: Rent | None
    tracked: Balances = ()
    """For a derivative: as it turned out, from `tracked_from`, for as long as there are values."""
    tracked_from: date | None = None

    @property
    def peak(self) -> Figure:
        return max((amount for _, amount in self.steps), key=lambda own: own.value)

    @property
    def capped(self) -> bool:
        return self.cap is not None and limited(self.whole, self.share, None)[0][1].value > self.cap.value

    def whole_on(self, day: date) -> Figure:
        return next(amount for until, amount in self.whole if until > day)

    def owed_on(self, day: date) -> Figure:
        return next(amount for until, amount in self.steps if until > day)

    def instalments(self) -> list[tuple[date, float]]:
        """As the repayments of a loan, in shares of the first amount. None for a level exposure."""
        levels = [amount.value / self.steps[0][1].value for _, amount in self.steps]
        falls = [(day, a - b) for (day, _), (a, b) in zip(self.steps, pairwise([*levels, 0]), strict=True) if a > b]
        return falls if len(falls) > 1 else []


def limited(balances: Balances, share: Figure | None, cap: Figure | None) -> Balances:
    """The share applies first, and then the cap."""
    formula, operands = "owed", {}
    if share:
        formula, operands["share"] = "owed * share / 100", share
    if cap:
        formula, operands["cap"] = f"MIN({formula}, cap)", cap
    return [
        (day, derived(f"Exposure until {day}", formula, owed=owed, **operands) if operands else owed)
        for day, owed in balances
    ]


def repaid(amount: Figure, instalments: Sequence[tuple[date, float]]) -> Balances:
    left, balances = 1.0, []
    for day, share in instalments:
        balances.append((day, derived(f"Owed until {day}", f"amount * {round(left, 12)!r}", amount=amount)))
        left -= share
    return balances


def rents_to_come(rent: Rent, start: date, days: Sequence[date]) -> Balances:
    """The present value of the rent still to be paid, in arrears, at the start of each period. Each is a full rent."""
    each, balances = f"rate / {100 * rent.per_year}", []
    for index, day in enumerate(days):
        left, short = len(days) - index, 1 - years_between(start, day) * rent.per_year if index == 0 else 0
        formula = (
            f"rent * (1 - (1 + {each}) ^ (0 - {left})) / ({each})" if rent.rate.value else f"rent * {left} + 0 * rate"
        )
        formula += f" * (1 + {each}) ^ {short!r}" * (short > 0.05)
        balances.append((day, derived(f"Rent to come, until {day}", formula, rent=rent.amount, rate=rent.rate)))
    return balances


def one_sided(values: Mapping[date, Figure], end: date) -> Balances:
    """Each day's value holds until the next, and the last for a day. A gain to the borrower is no exposure."""
    days = sorted(values)
    return [
        (min(until, end), derived(f"Owed on {day}", "MAX(value, 0)", value=values[day]))
        for day, until in pairwise([*days, days[-1] + timedelta(1)])
    ]


def amount_years(label: str, start: date, balances: Balances, since: date, until: date) -> Figure:
    """The exposure on each day from `since` to `until`, summed and divided by 365."""
    parts = []
    for opens, (closes, amount) in zip([start, *(day for day, _ in balances)], balances, strict=False):
        if (days := (min(closes, until) - max(opens, since)).days) > 0:
            parts.append(
                derived(f"Exposure for {days} days to {min(closes, until)}", f"amount * {days} / 365", amount=amount)
            )
    return parts[0] if len(parts) == 1 else total(label, parts)
