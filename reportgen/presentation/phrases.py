"""Words and formats that templates and exhibits share."""

import re
from collections.abc import Iterable, Sequence

from reportgen.core.formatting import listing, some, trimmed
from reportgen.finance.ranges import Range, RangeRule
from reportgen.pricing.adjustments.adjustment import Comparable
from reportgen.pricing.approaches import Approach
from reportgen.pricing.priced_loan import LABELS
from reportgen.pricing.transaction import Transaction


def conclusion_places(priced: Transaction) -> int:
    return priced.overview.places


def loan_name(priced: Transaction) -> str:
    return priced.overview.name


def loan_names(ids: Iterable[str]) -> str:
    return some(map(LABELS.name, ids), 8)


def rate_word(priced: Transaction) -> str:
    return priced.overview.price


def price_word(transactions: Iterable[Transaction]) -> str:
    """One word for what is priced in all of them."""
    words = {own.overview.price for own in transactions}
    return words.pop() if len(words) == 1 else "rate" if words <= {"rate", "margin"} else "price"


def kind_word(transactions: Iterable[Transaction]) -> str:
    words = {own.overview.labels.noun for own in transactions}
    return words.pop() if len(words) == 1 else "transaction"


def plural_of(noun: str) -> str:
    return noun if noun.startswith("series") else f"{noun}s"


def who_does_what(transactions: Iterable[Transaction]) -> str:
    verbs = dict.fromkeys(own.overview.labels.verb for own in transactions)
    plain = verbs.keys() <= {"lends to", "guarantees"} or len(verbs) == 1
    return f"who {listing(verbs, 'or')} whom" if plain else "the transactions between them"


def tested_name(transactions: Iterable[Transaction]) -> str:
    return f"{price_word(transactions).capitalize()} tested"


def interest_words(rate: float | None, base_rate: str | None) -> str:
    if base_rate:
        return (
            f"{base_rate} plus a margin to be set"
            if rate is None
            else f"{base_rate} {'plus' if rate >= 0 else 'less'} {trimmed(abs(rate), 5, 2)}% a year"
        )
    return "Fixed, to be set" if rate is None else f"Fixed, {trimmed(rate, 5, 2)}% a year"


def noun(approach: Approach) -> str:
    """What one row of an approach's sample is called."""
    if approach.key == "cns" and any(
        isinstance(row, Comparable) and row.bond.basis.floating for row in approach.sample
    ):
        return "instrument"
    return {"cns": "bond", "ics": "borrowing", "first_lien": "loan"}.get(approach.key, "date")


def range_name(found: Range) -> str:
    if found.tolerance is not None:
        return f"band of {found.tolerance:g}% tolerance around the mean"
    names = {RangeRule.FULL: "full range", RangeRule.INDIA: "range from the 35th to the 65th percentile"}
    return names.get(found.rule, "interquartile range")


def point_name(priced: Transaction) -> str:
    return priced.overview.point_name


def outcome(priced: Transaction) -> str:
    conclusion = priced.conclusion
    if conclusion.excess:
        return "Above the range" if conclusion.excess.value > 0 else "Below the range"
    return "Within the range" if conclusion.within_range else f"No {priced.overview.price} tested"


def words_in(text: str, words: Iterable[str]) -> list[str]:
    """Those of `words` that the text uses, in alphabetical order."""
    return sorted(
        (word for word in words if re.search(rf"{re.escape(word)}(?<!\w{re.escape(word)})(?!\w)", text)), key=str.lower
    )


def exceptions_first(transactions: Sequence[Transaction]) -> list[Transaction]:
    """Those outside their range, the furthest first; then the rest in their order."""
    return sorted(transactions, key=lambda own: -abs(own.conclusion.excess.value) if own.conclusion.excess else 0)
