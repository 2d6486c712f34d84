"""The rows of a trial balance, before a mapping gives them a meaning."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.core.figures import Source
from reportgen.core.formatting import lower_without_accents, number, some


def plain_words(text: str) -> str:
    """Return a text's words in lower case and without accents, one space apart: 'YTDDebit' gives 'ytd debit'."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    return " ".join(re.findall(r"[^\W_]+", lower_without_accents(parted)))


def account_number(text: str) -> str:
    """Return an account's number without the marks that a format for amounts gives it, as in 4,010 and 4010.0."""
    match = re.fullmatch(r"(\d{1,3}(?:,\d{3})+|\d+)(?:\.0)?", text)
    return match[1].replace(",", "") if match else text


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Account:
    """One row of a trial balance that has amounts. It may yet turn out to be a subtotal."""

    row: int
    """The row's index, from 0."""
    number: str
    name: str
    headings: tuple[str, ...]
    """What the file groups it under: the cells of its other columns, and the headings and parent accounts above it."""
    indent: int
    """The number of spaces before its name."""
    balances: tuple[float, ...]
    """For each year of its sheet, in the file's unit. Debits are positive wherever the file marks the side."""
    places: tuple[Source, ...]
    """The cell of each balance, or its row where several cells make it."""

    @property
    def label(self) -> str:
        """Its number and name together."""
        return f"{self.number} {self.name}".strip() or f"Row {self.row + 1}"

    @property
    def size(self) -> float:
        """Its largest balance, without the sign."""
        return max(map(abs, self.balances))


def largest_first(accounts: Sequence[Account], most: int = 5) -> str:
    """List accounts for a message, each with its row and its largest balance."""
    ordered = sorted(accounts, key=lambda account: -account.size)
    return some((f"'{account.label}' (row {account.row + 1}, {number(account.size)})" for account in ordered), most)
