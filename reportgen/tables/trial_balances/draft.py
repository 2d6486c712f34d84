"""A first mapping for a trial balance, with a suggested class for each account, for someone to review."""

import csv
import io
import re
from dataclasses import dataclass, replace

from reportgen.tables.files.folder import Folder
from reportgen.tables.spec import TableSpec
from reportgen.tables.table import Reading
from reportgen.tables.trial_balances.accounts import Account
from reportgen.tables.trial_balances.balancing import likeliest_subtotals, with_parents_as_headings
from reportgen.tables.trial_balances.classes import ASSETS, AccountClass
from reportgen.tables.trial_balances.files import file_ledgers
from reportgen.tables.trial_balances.reader import check_settings
from reportgen.tables.trial_balances.suggestions import Suggestion, class_by_name, suggest_classes


@dataclass(frozen=True, slots=True, kw_only=True)
class Draft:
    """A mapping as the bytes of a CSV file, with the number of its accounts and of those left without a class."""

    content: bytes
    accounts: int
    unclassed: int


def _as_text(text: str) -> str:
    """Return a cell that a spreadsheet will not take for a formula or a date. A mapping is read without the mark."""
    return f"'{text}" if re.match(r"[-=+@']|\d+[-/.]\d", text) else text


def _with_debits_positive(accounts: list[Account]) -> list[Account]:
    """Return the accounts, with every sign turned if those that are named like revenue and assets call for it."""
    kinds = [(class_by_name(account.name), sum(account.balances)) for account in accounts]
    revenue = sum(balance for kind, balance in kinds if kind is AccountClass.REVENUE)
    if sum(balance for kind, balance in kinds if kind in ASSETS) < 0 < revenue:
        return [replace(account, balances=tuple(-balance for balance in account.balances)) for account in accounts]
    return accounts


def draft_mapping(folder: Folder, spec: TableSpec) -> Draft:
    """Return a draft with a row for each account of a trial balance, marked as not reviewed. It holds no amounts."""
    check_settings(spec)
    suggested: dict[str, tuple[Account, Suggestion | None]] = {}
    for ledger in (ledger for file in spec.files for ledger in file_ledgers(folder, file, spec, Reading())):
        ledger.accounts = with_parents_as_headings(ledger)
        subtotals = likeliest_subtotals(ledger)
        accounts = _with_debits_positive([account for account in ledger.accounts if account not in subtotals])
        for account, suggestion in zip(accounts, suggest_classes(accounts), strict=True):
            suggested.setdefault(account.number or account.name.casefold(), (account, suggestion))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["account", "name", "class", "group", "reviewed", "suggested by", "side"])
    for account, suggestion in suggested.values():
        latest = next(filter(None, account.balances), 0)
        writer.writerow(
            [
                _as_text(account.number),
                _as_text(account.name),
                suggestion.assignment.kind if suggestion else "",
                "yes" if suggestion and suggestion.assignment.with_group else "",
                "no",
                suggestion.basis if suggestion else "",
                "debit" if latest > 0 else "credit" if latest else "",
            ]
        )
    unclassed = sum(suggestion is None for _, suggestion in suggested.values())
    return Draft(content=text.getvalue().encode("utf-8-sig"), accounts=len(suggested), unclassed=unclassed)
