"""Settling which rows of a trial balance are accounts, and what its signs mean, by what makes debits equal credits."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum

from reportgen.core.formatting import number
from reportgen.core.problems import ReportgenError, quoted, refuse
from reportgen.tables.trial_balances.accounts import Account
from reportgen.tables.trial_balances.classes import EQUITY, INCOME_STATEMENT, INCOMES, LIABILITIES, AccountClass
from reportgen.tables.trial_balances.sheets import Ledger
from reportgen.tables.trial_balances.subtotals import Parents, possible_subtotals, rounding_allowance

Classes = Mapping[Account, AccountClass]


class Signs(Enum):
    """The ways in which one column of balances is signed. Each value holds the classes whose credits are positive."""

    DEBITS_POSITIVE = frozenset[AccountClass]()
    USUAL_SIDE_POSITIVE = LIABILITIES | EQUITY | INCOMES
    AS_IN_STATEMENTS = LIABILITIES | EQUITY | INCOME_STATEMENT


@dataclass(frozen=True, slots=True)
class Balanced:
    """The rows of a trial balance that are accounts, and the rows that add them up."""

    accounts: Sequence[Account]
    subtotals: Parents
    signs: Signs


def debits(account: Account, kind: AccountClass | None, signs: Signs) -> list[float]:
    """Return an account's balances with debits positive."""
    return [-balance if kind in signs.value else balance for balance in account.balances]


def _gaps(accounts: Sequence[Account], classes: Classes, signs: Signs) -> list[float]:
    """Return the debits less the credits, for each year."""
    by_year = zip(*(debits(account, classes.get(account), signs) for account in accounts), strict=True)
    return [math.fsum(balances) for balances in by_year]


def balance(ledger: Ledger, classes: Classes) -> Balanced | None:
    """Return a ledger's accounts without subtotals and ignored rows, or None if no reading of them balances."""
    rows = [account for account in ledger.accounts if classes.get(account) is not AccountClass.IGNORE]
    allowance = rounding_allowance(rows)
    for subtotals in possible_subtotals(rows):
        accounts = [account for account in rows if account not in subtotals]
        for signs in Signs if classes and not ledger.has_sides else [Signs.DEBITS_POSITIVE]:
            if accounts and max(map(abs, _gaps(accounts, classes, signs))) <= allowance:
                return Balanced(accounts, subtotals, signs)
    return None


def likeliest_subtotals(ledger: Ledger) -> Parents:
    """Return the rows that are subtotals: by the balance if it proves them, and else by their numbers and sums."""
    balanced = balance(ledger, {})
    return balanced.subtotals if balanced else next(possible_subtotals(ledger.accounts))


def with_parents_as_headings(ledger: Ledger) -> list[Account]:
    """Return a ledger's rows, each with the names of the parent accounts over it among its headings."""
    over: dict[Account, list[str]] = defaultdict(list)
    for parent, children in likeliest_subtotals(ledger).items():
        for child in children:
            over[child].insert(0, parent.name)
    return [replace(account, headings=(*account.headings, *over[account])) for account in ledger.accounts]


def imbalance(ledger: Ledger, classes: Classes) -> ReportgenError:
    """Return the error for a ledger that does not balance, naming any row that would explain the gap."""
    rows = [account for account in ledger.accounts if classes.get(account) is not AccountClass.IGNORE]
    readings = ([row for row in rows if row not in subtotals] for subtotals in possible_subtotals(rows))
    accounts = min(readings, key=lambda kept: sum(map(abs, _gaps(kept, classes, Signs.DEBITS_POSITIVE))))
    gaps = _gaps(accounts, classes, Signs.DEBITS_POSITIVE) or [0.0]
    year = max(range(len(gaps)), key=lambda index: abs(gaps[index]))
    gap, column = gaps[year], ledger.header.years[year][-1]
    debit = math.fsum(max(account.balances[year], 0) for account in accounts)
    allowance = rounding_allowance(accounts)
    advice = "Export every account, with credits marked or negative. Give a subtotal the class 'ignore'."
    for account in ledger.accounts:
        amount, row = account.balances[year], f"{quoted(account.label)} in row {account.row + 1}"
        if account not in rows and abs(amount + gap) <= allowance:
            advice = f"That is the balance of {row}, which the mapping ignores. Give it a class."
        elif account in accounts and abs(amount - gap) <= allowance:
            advice = f"That is the balance of {row}. If it only repeats other rows, give it the class 'ignore'."
        elif account in accounts and abs(2 * amount - gap) <= allowance:
            advice = f"That is twice the balance of {row}, which may be on the wrong side."
    return refuse(
        ledger.sheet.place(ledger.header.row, column.index, column.heading),
        f"The trial balance does not balance: debits are {number(debit, 2)} and credits {number(debit - gap, 2)}, "
        f"which differ by {number(abs(gap), 2)}. {advice}",
    )
