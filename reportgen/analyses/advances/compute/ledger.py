"""A ledger of draws and repayments in one currency, summed by month and by tax year."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import money
from reportgen.core.problems import refuse
from reportgen.finance.conventions import add_years


@dataclass(frozen=True, slots=True)
class Month:
    """A line counts from its own day. Each figure is a sum over the ledger."""

    end: date
    opening: Figure
    drawn: Figure
    repaid: Figure
    closing: Figure
    balance_days: Figure
    interest: Figure
    lowest: float
    days: int


class Ledger:
    def __init__(
        self,
        name: str,
        currency: str,
        days: Sequence[date],
        flows: Sequence[tuple[float, float, float]],
        place: Callable[[int], Source],
    ) -> None:
        """`flows` are what each line draws, repays and charges as interest. `place` is where a line stands."""
        self.name, self.currency, self.first, self.last = name, currency, min(days), max(days)
        offsets = np.array([own.toordinal() for own in days]) - self.first.toordinal()
        self._drawn, self._repaid, self._interest = (np.bincount(offsets, own) for own in np.array(flows).T)
        self._balances = np.round(np.cumsum(self._drawn - self._repaid), 2)
        if self._balances.min() < 0:
            offset = int((self._balances < 0).argmax())
            line = max(np.flatnonzero(offsets == offset).tolist(), key=lambda index: flows[index][1])
            raise refuse(
                place(line),
                f"The balance falls to {money(self._balances[offset], currency)} on {self.first + timedelta(offset)}. "
                "Add the opening balance or the missing draw, or put lending the other way in a ledger of its own.",
            )

    def _month(self, start: date, end: date) -> Month:
        since, until = (start - self.first).days, (end - self.first).days
        balances = self._balances[np.minimum(np.arange(since, until), len(self._balances) - 1)]
        sums = {
            "Opening balance": self._balances[min(since, len(self._balances)) - 1] if since else 0,
            "Drawn": self._drawn[since:until].sum(),
            "Repaid": self._repaid[since:until].sum(),
            "Closing balance": balances[-1],
            "Sum of the daily balances": balances.sum(),
            "Interest charged": self._interest[since:until].sum(),
        }
        last = end - timedelta(1)
        opening, drawn, repaid, closing, days, interest = (
            Figure(f"{name}, month to {last}", float(own), source=Source(self.name)) for name, own in sums.items()
        )
        return Month(
            end=last,
            opening=opening,
            drawn=drawn,
            repaid=repaid,
            closing=closing,
            balance_days=days,
            interest=interest,
            lowest=float(balances.min()),
            days=until - since,
        )

    def months(self, start: date, end: date) -> list[Month]:
        turns = (add_years(start.replace(day=1), own / 12) for own in range(1, 14))
        return [self._month(*own) for own in pairwise([start, *(own for own in turns if own < end), end])]
