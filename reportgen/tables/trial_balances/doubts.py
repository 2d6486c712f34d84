"""Findings on a trial balance's mapping: what nobody has reviewed, and what does not look right."""

import math
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher

from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import counted, folded, number
from reportgen.tables.spec import TableSpec, yaml_word
from reportgen.tables.trial_balances.accounts import Account, largest_first
from reportgen.tables.trial_balances.classes import ASSETS, DEBTS, INCOME_STATEMENT, INCOMES, LIABILITIES, AccountClass
from reportgen.tables.trial_balances.lines import Entry, net_debit
from reportgen.tables.trial_balances.mapping import Match, Precision
from reportgen.tables.trial_balances.subtotals import suspected_subtotals
from reportgen.tables.trial_balances.suggestions import Family, class_by_name

_MATERIAL = 0.05
"""The fraction of a line that accounts must reach to be worth a finding."""
_WATCHED = (
    ("debt", DEBTS, LIABILITIES, Family.LIABILITIES),
    ("interest expense", {AccountClass.INTEREST}, INCOME_STATEMENT, Family.COSTS),
    ("depreciation", {AccountClass.DEPRECIATION}, INCOME_STATEMENT, Family.COSTS),
)
"""The lines that move a rating most: each one's name and classes, the classes that may hide it, and their family."""


def _unreviewed(matches: Mapping[Account, Match]) -> Iterator[Finding]:
    """Yield a finding if any account rests on a row of a draft that has not been confirmed."""
    if accounts := [account for account, match in matches.items() if not match.rule.is_reviewed]:
        count = counted(len({account.label for account in accounts}), "account")
        yield Finding(
            "mapping-not-reviewed",
            Severity.SERIOUS,
            f"The class of {count} is only suggested by a draft. The largest: {largest_first(accounts, 3)}.",
            f"Check each class in {matches[accounts[0]].rule.place.file}, and put yes under 'reviewed'.",
        )


def _other_chart(matches: Mapping[Account, Match]) -> Iterator[Finding]:
    """Yield a finding if most accounts that the mapping lists by number and name go by another name in the file."""
    names = {
        account: match.rule.account_name
        for account, match in matches.items()
        if match.precision is Precision.NUMBER and match.rule.account_name and account.name
    }
    renamed = [
        account
        for account, name in names.items()
        if SequenceMatcher(None, folded(name), folded(account.name)).ratio() < 0.5
    ]
    if len(renamed) > max(2, len(names) / 2):
        yield Finding(
            "mapping-of-another-chart",
            Severity.WARNING,
            f"The mapping gives other names to {len(renamed)} of the {len(names)} accounts that it names: "
            f"'{renamed[0].label}' is '{names[renamed[0]]}' there. It may be for another chart of accounts.",
            "Check that the numbers mean the same in both. If they do, update or empty the mapping's names.",
        )


def _sales_elsewhere(entries: Sequence[Entry], matches: Mapping[Account, Match]) -> Iterator[Finding]:
    """Yield a finding if most of what is named like sales is no income by a mapping that lists ranges of numbers."""
    sales = [
        entry for entry in entries if entry.debit < 0 and class_by_name(entry.account.name) is AccountClass.REVENUE
    ]
    astray = [
        entry
        for entry in sales
        if entry.kind not in INCOMES and matches[entry.account].precision not in (Precision.NUMBER, Precision.NAME)
    ]
    if -math.fsum(entry.debit for entry in astray) > abs(net_debit(entries, [AccountClass.REVENUE])):
        yield Finding(
            "sales-not-revenue",
            Severity.SERIOUS,
            "These accounts are named like sales and exceed the revenue, but the mapping does not count them as "
            f"income: {largest_first([entry.account for entry in astray], 3)}. It may be for another chart.",
            "Use a mapping for the company's own chart, which 'reportgen template' drafts from the file. If the "
            "classes are right, give each of these accounts a rule of its own.",
        )


def _hidden_lines(entries: Sequence[Entry], matches: Mapping[Account, Match], spec: TableSpec) -> Iterator[Finding]:
    """Yield findings on accounts that a broad rule keeps out of debt, interest or depreciation, against their names."""
    for line, kinds, hiding, family in _WATCHED:
        suspects = [
            entry
            for entry in entries
            if entry.kind in hiding
            and entry.kind not in kinds
            and matches[entry.account].precision not in (Precision.NUMBER, Precision.NAME)
            and (entry.debit < 0) == (family is Family.LIABILITIES)
            and class_by_name(entry.account.name, family) in kinds
        ]
        if abs(math.fsum(entry.debit for entry in suspects)) > _MATERIAL * abs(net_debit(entries, kinds)):
            first = max((entry.account for entry in suspects), key=lambda account: account.size)
            label = f"labels: {{{yaml_word(first.number or first.name)}: {class_by_name(first.name, family)}}}"
            yield Finding(
                "account-class-in-doubt",
                Severity.SERIOUS,
                f"These accounts are named like {line}, but a rule for many accounts puts them elsewhere: "
                f"{largest_first([entry.account for entry in suspects])}.",
                "Give each a rule of its own in the mapping, whichever class is right"
                + ("." if spec.by_options else f"; or {spec.setting(label)}."),
            )


def _overdrafts(entries: Sequence[Entry]) -> Iterator[Finding]:
    """Yield a finding if bank accounts in credit are a material part of the debt."""
    overdrawn = [entry for entry in entries if entry.is_overdrawn]
    amount, debt = -net_debit(overdrawn, DEBTS), -net_debit(entries, DEBTS)
    if overdrawn and amount > _MATERIAL * debt:
        yield Finding(
            "bank-account-in-credit",
            Severity.WARNING,
            f"Accounts that are mapped to cash are in credit, and make {number(amount)} of the debt of "
            f"{number(debt)}: {largest_first([entry.account for entry in overdrawn], 3)}.",
            "Give an overdraft the class 'current_debt'. Give an account that only clears payments the class "
            "'cash_clearing', which is netted against cash.",
        )


def _missing_charges(years: Sequence[Sequence[Entry]]) -> Iterator[Finding]:
    """Yield a finding if the latest year has debt and no interest, or lacks the depreciation of the year before."""
    *earlier, latest = years
    lacking = []
    debt = -net_debit([entry for entry in latest if not entry.is_overdrawn], DEBTS)
    if debt > _MATERIAL * net_debit(latest, ASSETS) and not net_debit(latest, [AccountClass.INTEREST]):
        lacking.append(f"no interest expense, beside debt of {number(debt)}")
    before = net_debit(earlier[-1], [AccountClass.DEPRECIATION]) if earlier else 0
    if before and not net_debit(latest, [AccountClass.DEPRECIATION]):
        lacking.append(f"no depreciation, after {number(before)} in the year before")
    if lacking:
        yield Finding(
            "trial-balance-lacks-charges",
            Severity.WARNING,
            f"The latest year has {', and '.join(lacking)}. Its earnings or its interest cover may be overstated.",
            "Check that the year-end entries are booked, and that the mapping gives those accounts their class.",
        )


def double_counting(accounts: Sequence[Account]) -> Iterator[Finding]:
    """Yield a finding if rows that were counted as accounts look like the subtotals of many others."""
    if rows := suspected_subtotals(accounts):
        yield Finding(
            "subtotals-in-doubt",
            Severity.SERIOUS,
            f"These rows equal the sum of their neighbours, and may be counted twice: {largest_first(rows)}. They "
            "are counted as accounts, because the trial balance would not balance without them.",
            "Export the accounts without their subtotals, or give every subtotal the class 'ignore'.",
        )


def doubts(years: Sequence[Sequence[Entry]], matches: Mapping[Account, Match], spec: TableSpec) -> Iterator[Finding]:
    """Yield the findings on the latest of `years` of settled entries, and on the rules that decide any balance."""
    yield from _unreviewed(matches)
    yield from _other_chart(matches)
    yield from _sales_elsewhere(years[-1], matches)
    yield from _hidden_lines(years[-1], matches, spec)
    yield from _overdrafts(years[-1])
    yield from _missing_charges(years)
