"""Guessing an account's class from its name, its headings and its neighbours. A guess is only ever for review."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path

from reportgen.tables.files.yaml_file import parse_shipped
from reportgen.tables.trial_balances import classes
from reportgen.tables.trial_balances.accounts import Account, plain_words
from reportgen.tables.trial_balances.classes import AccountClass, Assignment


class Family(StrEnum):
    """The part of the statements in which an account belongs."""

    ASSETS = "assets"
    LIABILITIES = "liabilities"
    EQUITY = "equity"
    INCOME = "income"
    COSTS = "costs"


_CLASSES_OF = {
    Family.ASSETS: classes.ASSETS,
    Family.LIABILITIES: classes.LIABILITIES,
    Family.EQUITY: classes.EQUITY,
    Family.INCOME: classes.INCOMES,
    Family.COSTS: classes.INCOME_STATEMENT - classes.INCOMES,
}
_USUAL_CLASS = {
    Family.ASSETS: AccountClass.CURRENT_ASSETS,
    Family.LIABILITIES: AccountClass.CURRENT_LIABILITIES,
    Family.EQUITY: AccountClass.OTHER_EQUITY,
    Family.INCOME: AccountClass.OPERATING_INCOME,
    Family.COSTS: AccountClass.OPERATING_COSTS,
}
_CREDIT_FAMILIES = (Family.LIABILITIES, Family.EQUITY, Family.INCOME)
_IN_CREDIT = re.compile(
    r"\b(?:acc\w* (?:dep|amort)|amortizacion acum|(?:allowance|provision) for (?:bad|doubt|expected))"
)
_IN_DEBIT = re.compile(
    r"\b(?:retained|accumulated (?:loss|deficit)|drawings?|dividends?|treasury s|profit (?:and )?loss)"
)
"""The names of accounts that are often on the other side than the rest of their family."""
_NOT_BY_NEIGHBOURS = {AccountClass.INTEREST, AccountClass.FINANCIAL_INCOME, AccountClass.TAX, AccountClass.DEPRECIATION}
_NEIGHBOURS = 4
"""How many accounts on each side have a say on an account's family."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A class that an account may have, and what suggests it."""

    assignment: Assignment
    basis: str


@dataclass(frozen=True, slots=True)
class _Words:
    """The patterns of suggestions.yaml, each list in the order in which it is tried."""

    names: Sequence[tuple[re.Pattern[str], AccountClass]]
    families: Sequence[tuple[re.Pattern[str], Family]]
    group: re.Pattern[str]


@cache
def _words() -> _Words:
    """Load the words that suggest each class and family."""

    def pattern(text: str) -> re.Pattern[str]:
        """Compile a search for any of the comma-separated expressions at the start of a word."""
        return re.compile(rf"\b(?:{'|'.join(part.strip() for part in text.split(', '))})")

    lists = parse_shipped(Path(__file__).with_name("suggestions.yaml"))
    return _Words(
        [(pattern(text), AccountClass(kind)) for entry in lists["names"] for kind, text in entry.items()],
        [(pattern(text), Family(family)) for family, text in lists["families"].items()],
        pattern(lists["group"]),
    )


def _family_of(kind: AccountClass) -> Family:
    """Return the family that a class belongs to."""
    return next(family for family, kinds in _CLASSES_OF.items() if kind in kinds)


def class_by_name(name: str, family: Family | None = None) -> AccountClass | None:
    """Return the first class that a name suggests, of one `family` if that is known, or None."""
    words = plain_words(name)
    kinds = (
        kind
        for pattern, kind in _words().names
        if family is None or kind in _CLASSES_OF[family]
        if pattern.search(words)
    )
    return next(kinds, None)


def _family_by_heading(account: Account, sizes: Counter[str]) -> Family | None:
    """Return the family that an account's headings name, the one over most accounts first. `sizes` counts those."""
    headings = map(plain_words, sorted(account.headings, key=lambda heading: -sizes[heading]))
    return next((family for words in headings for pattern, family in _words().families if pattern.search(words)), None)


def _family_by_name(account: Account) -> Family | None:
    """Return the first family that an account's name suggests and that suits the side of its balance."""
    words, is_credit = plain_words(account.name), sum(account.balances) < 0
    families = (_family_of(kind) for pattern, kind in _words().names if pattern.search(words))
    if not account.size or (_IN_CREDIT if is_credit else _IN_DEBIT).search(words):
        return next(families, None)
    return next((family for family in families if (family in _CREDIT_FAMILIES) == is_credit), None)


def _neighbours(accounts: Sequence[Account], index: int) -> list[tuple[int, float]]:
    """Return the indices of the accounts near one, each with a weight that grows with the digits that they share."""
    number = accounts[index].number
    weights = []
    for other in range(max(index - _NEIGHBOURS, 0), min(index + _NEIGHBOURS + 1, len(accounts))):
        shared = sum(accounts[other].number.startswith(number[:length]) for length in range(1, min(len(number), 3) + 1))
        if other != index and (shared or not number):
            weights.append((other, (shared + 1) / abs(other - index) ** 0.5))
    return weights


def _family(accounts: Sequence[Account], named: Sequence[Family | None], index: int) -> Family | None:
    """Return an account's family by its name and side, unless numbered neighbours put it in the other statement.

    An account on the side that is unusual for its name goes by its neighbours, or by its name if it has no number.
    """
    account, by_name = accounts[index], named[index]
    if by_name is None and not account.number and (kind := class_by_name(account.name)):
        return _family_of(kind)
    votes: dict[Family, float] = defaultdict(float)
    for other, weight in _neighbours(accounts, index):
        if family := named[other]:
            votes[family] += weight
    leading = max(votes, key=votes.__getitem__, default=None)
    if by_name is None or leading is None:
        kind = class_by_name(account.name)
        return by_name or leading or (_family_of(kind) if kind else None)
    in_income = (Family.INCOME, Family.COSTS)
    agreeing = sum(weight for family, weight in votes.items() if (family in in_income) == (by_name in in_income))
    return leading if account.number and sum(votes.values()) > 4 * agreeing + 6 else by_name


def _is_plainly_current(account: Account) -> bool:
    """Tell whether an account's headings say no more than 'Current assets', which holds cash and inventories too."""
    return not any("other" in plain_words(heading) for heading in account.headings) and all(
        "current assets" in plain_words(heading) or not class_by_name(heading, Family.ASSETS)
        for heading in account.headings
    )


def suggest_classes(accounts: Sequence[Account]) -> list[Suggestion | None]:
    """Suggest a class for each account of a list, in its order, or None where nothing points to one."""
    sizes = Counter(heading for account in accounts for heading in account.headings)
    headed = [_family_by_heading(account, sizes) for account in accounts]
    named = [family or _family_by_name(account) for family, account in zip(headed, accounts, strict=True)]
    families = [family or _family(accounts, named, index) for index, family in enumerate(headed)]
    by_name = [
        family and class_by_name(account.name, family) for account, family in zip(accounts, families, strict=True)
    ]
    suggestions: list[Suggestion | None] = []
    for index, (account, family) in enumerate(zip(accounts, families, strict=True)):
        if family is None:
            suggestions.append(None)
            continue
        by_heading = next(filter(None, (class_by_name(heading, family) for heading in account.headings[::-1])), None)
        near = sorted(_neighbours(accounts, index), key=lambda pair: -pair[1])
        by_neighbour = next((kind for other, _ in near if (kind := by_name[other]) in _CLASSES_OF[family]), None)
        if by_neighbour in _NOT_BY_NEIGHBOURS:
            by_neighbour = None
        guesses = {"its name": by_name[index], "its heading": by_heading, "its neighbours": by_neighbour}
        if by_heading and (by_heading is not _USUAL_CLASS[family] or family is Family.ASSETS):
            is_narrower = by_name[index] in (*classes.DEBTS, AccountClass.CASH_CLEARING, AccountClass.FINANCIAL_INCOME)
            is_current = by_name[index] in (AccountClass.CASH, AccountClass.INVENTORY)
            is_narrower |= is_current and by_heading is AccountClass.CURRENT_ASSETS and _is_plainly_current(account)
            guesses = guesses if is_narrower else {"its heading": by_heading}
        basis, kind = next(
            ((basis, kind) for basis, kind in guesses.items() if kind), ("its place", _USUAL_CLASS[family])
        )
        is_credit = next(filter(None, account.balances), 0) < 0
        is_against = (kind, is_credit) in (
            (AccountClass.CURRENT_ASSETS, True),
            (AccountClass.CURRENT_LIABILITIES, False),
        )
        if is_against and account.size and not _IN_CREDIT.search(plain_words(account.name)):
            kind = AccountClass.RECEIVABLE_OR_PAYABLE
        with_group = kind in classes.MAY_BE_WITH_GROUP and bool(_words().group.search(plain_words(account.name)))
        suggestions.append(Suggestion(Assignment(kind, with_group), basis))
    return suggestions
