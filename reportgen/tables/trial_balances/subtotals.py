"""Finding the rows of a trial balance that only add up other rows, though nothing labels them as totals.

That debits equal credits does not show that there are none: a list with every parent account balances too.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from reportgen.core.formatting import folded
from reportgen.tables.trial_balances.accounts import Account

Parents = dict[Account, list[Account]]
"""Each row that is a subtotal, with the accounts that it adds up."""
_MOST = 0.5
"""The fraction of a list that subtotals must add up, for their sums alone to show what they are."""


def rounding_allowance(accounts: Sequence[Account]) -> float:
    """Return the gap that rounding may leave in a sum of accounts, in the file's unit."""
    balances = [balance for account in accounts for balance in account.balances if balance]
    step = next((step for step in (1, 0.1) if all(abs(math.remainder(b, step)) < 1e-6 for b in balances)), 0.01)
    return step * max(1.0, math.sqrt(len(accounts))) + 1e-6


def _by_number(accounts: Sequence[Account]) -> Parents:
    """Return the rows whose number starts those of other rows, as 41 starts 4110, and which equal their sum."""
    below: dict[str, list[Account]] = defaultdict(list)
    parents: Parents = {}
    for account in sorted(accounts, key=lambda account: -len(account.number)):
        children = below.get(account.number, [])
        if children and account.size:
            sums = np.sum([child.balances for child in children], axis=0)
            if np.abs(sums - account.balances).max() <= rounding_allowance([account, *children]):
                parents[account] = children
                continue
        for length in range(1, len(account.number)):
            below[account.number[:length]].append(account)
    return parents


def _looks_like_parent(row: Account, children: Sequence[Account]) -> bool:
    """Tell whether the layout sets a row over others: by its indent, its lack of a number, or a number like 4100."""
    stem = row.number.rstrip("0")
    return (
        all(child.indent > row.indent for child in children)
        or (not row.number and all(child.number for child in children))
        or (not row.number and all(folded(child.name) == folded(row.name) for child in children))
        or (
            stem != row.number
            and all(child.number.startswith(stem) and child.number != row.number for child in children)
        )
    )


def _by_position(accounts: Sequence[Account], accepts: Callable[[Account, Sequence[Account]], bool]) -> Parents:
    """Return the rows that equal the sum of those just before them, where `accepts` agrees. Subtotals may nest."""
    parents: Parents = {}
    rows = [account for account in accounts if account.size]
    if not rows:
        return parents
    tops: list[Account] = []
    sums = np.zeros((len(rows) + 1, len(rows[0].balances)))  # Row n is the sum of the first n of `tops`.
    for row in rows:
        gaps = np.abs(sums[len(tops)] - sums[: len(tops)] - row.balances).max(axis=1, initial=0)
        starts = map(int, np.flatnonzero(gaps < 0.011)[::-1])
        start = next((start for start in starts if accepts(row, tops[start:])), None)
        if start is not None:
            parents[row] = [account for top in tops[start:] for account in parents.get(top, [top])]
            del tops[start:]
        sums[len(tops) + 1] = sums[len(tops)] + row.balances
        tops.append(row)
    return parents


def _fraction_covered(parents: Parents, accounts: Sequence[Account]) -> float:
    """Return the part of the other rows' balances, without their signs, that the `parents` add up."""
    covered = {child for children in parents.values() for child in children}
    sizes = [(account.size, account in covered) for account in accounts if account not in parents]
    return math.fsum(size for size, is_covered in sizes if is_covered) / (math.fsum(size for size, _ in sizes) or 1)


def _sums_of_several(accounts: Sequence[Account], allowance: float) -> Parents:
    """Return the rows that add up several just before them, or that the layout sets over one.

    A row within the `allowance` for rounding could never be proved to be a subtotal, and so is none.
    """
    return _by_position(
        accounts, lambda row, tops: (len(tops) > 1 and row.size > allowance) or _looks_like_parent(row, tops)
    )


def possible_subtotals(accounts: Sequence[Account]) -> Iterator[Parents]:
    """Yield each way to tell subtotals from accounts, the likeliest first. The right one leaves a list that balances.

    A row may equal its neighbours by chance, and two such rows may cancel out. So subtotals that only their sums show
    come before the list as it stands only if they add up most of it.
    """
    numbered, allowance = _by_number(accounts), rounding_allowance(accounts)
    rest = [account for account in accounts if account not in numbered]
    options = []
    for ordered in (rest[::-1], rest):
        options.append(numbered | _by_position(ordered, _looks_like_parent))
        options.append(numbered | _sums_of_several(ordered, allowance))
        options.append(numbered | _by_position(ordered, lambda row, _: row.size > allowance))
    options.sort(key=len, reverse=True)
    for parents in options:
        if any(len(children) > 1 for children in parents.values()) and _fraction_covered(parents, accounts) > _MOST:
            yield parents
    yield numbered
    yield {}
    yield from reversed(options)


def suspected_subtotals(accounts: Sequence[Account]) -> list[Account]:
    """Return the rows, among those taken for accounts, that add up much of the list all the same."""
    for ordered in (accounts[::-1], accounts):
        parents = _sums_of_several(ordered, rounding_allowance(accounts))
        of_several = sum(len(children) > 1 for children in parents.values())
        if of_several > 2 and _fraction_covered(parents, accounts) > _MOST / 2:
            return list(parents)
    return []
