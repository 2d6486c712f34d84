"""From the classified accounts of one year to the records of the statements' lines."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from reportgen.core.figures import Source
from reportgen.core.formatting import folded, number
from reportgen.core.problems import Problem
from reportgen.credit.statements import LINES
from reportgen.tables.statements.records import Record
from reportgen.tables.trial_balances.accounts import Account, largest_first
from reportgen.tables.trial_balances.classes import (
    DEBIT_LINES,
    DEBTS,
    GROUP_LINE_OF,
    LIABILITIES,
    LINES_OF,
    WHEN_IN_CREDIT,
    AccountClass,
)
from reportgen.tables.values.numbers import scaled

_NIL_WITHOUT_ACCOUNTS = (
    *("revenue", "depreciation", "ebit", "interest", "tax", "cash", "inventory", "current_assets"),
    *("non_current_assets", "current_liabilities", "non_current_liabilities", "debt"),
)
"""The lines that are nil where no account adds to them. A trial balance is complete, so that is no assumption."""
_NEVER_NEGATIVE = ("revenue", "interest", "inventory", "current_assets", "debt")


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """One account's balance at one year's end, with its class."""

    account: Account
    place: Source
    debit: float
    """In the file's unit. A credit is negative."""
    kind: AccountClass
    with_group: bool
    is_overdrawn: bool = False
    """Whether it is mapped to cash, and counts as debt because it is in credit."""

    @property
    def lines(self) -> tuple[str, ...]:
        """The lines that it adds to, once its class is settled. Profit is only ever transferred within a group."""
        with_group = self.with_group or self.kind is AccountClass.PROFIT_TRANSFER
        return (*LINES_OF[self.kind], GROUP_LINE_OF[self.kind]) if with_group else LINES_OF[self.kind]


def net_debit(entries: Sequence[Entry], kinds: Collection[AccountClass]) -> float:
    """Add up the entries of some classes, with debits positive."""
    return math.fsum(entry.debit for entry in entries if entry.kind in kinds)


def settled(entries: Sequence[Entry]) -> list[Entry]:
    """Return the entries with the class that the side of each balance gives: a bank account in credit is debt.

    Rows of one name, such as a bank account and its clearing accounts, are netted first. Clearing accounts are netted
    against all other cash, and are debt with it only if the whole is in credit.
    """

    def key(entry: Entry) -> tuple[AccountClass, str]:
        """Return what the entries that are netted share."""
        return entry.kind, folded(entry.account.name) or entry.account.number

    nets: dict[tuple[AccountClass, str], float] = defaultdict(float)
    for entry in entries:
        nets[key(entry)] += entry.debit
    in_hand = math.fsum(max(net, 0) for (kind, _), net in nets.items() if kind is AccountClass.CASH)
    is_all_overdrawn = in_hand + net_debit(entries, [AccountClass.CASH_CLEARING]) < -0.005

    def with_side(entry: Entry) -> Entry:
        """Return an entry in the class that its side gives."""
        is_credit = nets[key(entry)] < -0.005
        if entry.kind in WHEN_IN_CREDIT:
            return replace(entry, kind=WHEN_IN_CREDIT[entry.kind] if is_credit else AccountClass.CURRENT_ASSETS)
        if entry.kind not in (AccountClass.CASH, AccountClass.CASH_CLEARING):
            return entry
        if is_all_overdrawn or (is_credit and entry.kind is AccountClass.CASH):
            return replace(entry, kind=AccountClass.CURRENT_DEBT, is_overdrawn=True)
        return replace(entry, kind=AccountClass.CASH)

    return [with_side(entry) for entry in entries]


def _amount(entry: Entry, line: str) -> float:
    """Return what an entry adds to a line, in the file's unit."""
    return entry.debit if line in DEBIT_LINES else -entry.debit


def wrong_sides(entries: Sequence[Entry], end: date) -> Iterator[Problem]:
    """Yield a problem for each line that cannot be negative and is, which shows that the mapping does not fit."""
    for line in _NEVER_NEGATIVE:
        adding = [entry for entry in entries if line in entry.lines]
        if (amount := math.fsum(_amount(entry, line) for entry in adding)) < -1:
            against = sorted((entry for entry in adding if _amount(entry, line) < 0), key=lambda e: _amount(e, line))
            yield Problem(
                against[0].place,
                f"The accounts that make the {LINES[line].lower()} for {end.year} are in "
                f"{'credit' if line in DEBIT_LINES else 'debit'} by {number(-amount)}, through "
                f"{largest_first([entry.account for entry in against], 3)}. Correct their class, and check that the "
                "mapping is for this chart of accounts.",
            )
    others = [entry for entry in entries if entry.kind in LIABILITIES - DEBTS]
    if (amount := math.fsum(entry.debit for entry in others)) > 1:
        against = sorted((entry for entry in others if entry.debit > 0), key=lambda entry: -entry.debit)
        yield Problem(
            against[0].place,
            f"The liabilities other than debt for {end.year} are in debit by {number(amount)}, through "
            f"{largest_first([entry.account for entry in against], 3)}. Give an account that can be on either side "
            "the class 'receivable_or_payable'.",
        )


def year_records(entries: Sequence[Entry], end: date, unit: float, column: Source) -> Iterator[Record]:
    """Yield a record for each line that each settled entry adds to. `column` is the place of the year's balances."""
    label_counts = Counter[str]()
    for entry in entries:
        label = entry.account.label
        label_counts[label] += 1
        for line in entry.lines:
            yield Record(
                place=entry.place,
                end=end,
                label=f"{label} ({label_counts[label]})" if label_counts[label] > 1 else label,
                line=line,
                amount=scaled(_amount(entry, line), unit) + 0.0,
                forecast=False,
                unit=unit,
            )
    given = {line for entry in entries for line in entry.lines}
    for line in (line for line in _NIL_WITHOUT_ACCOUNTS if line not in given):
        yield Record(place=column, end=end, label="No account", line=line, amount=0.0, forecast=False, unit=unit)
