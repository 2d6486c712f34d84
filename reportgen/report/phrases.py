"""Words and formats that templates and exhibits share."""

import re
from collections.abc import Iterable

from reportgen.finance.ranges import Range, RangeRule, at_most
from reportgen.loans.adjustment import Comparable
from reportgen.loans.approaches import Approach
from reportgen.loans.pricing import Conclusion, PricedLoan
from reportgen.wording import listing, rounded, trimmed


def conclusion_places(priced: PricedLoan) -> int:
    """Decimals enough to show the rate as agreed, and on the side of each end of every range where it is."""
    if (rate := priced.loan.rate) is None:
        return 2
    ranges: list[Conclusion | Range] = [priced.conclusion, *(own.range for own in priced.approaches)]
    ranges += [own.range for own in priced.countries]
    for places in range(2, 8):
        shown = rounded(rate.value, places)
        if shown == rounded(rate.value, max(places, 5)) and all(
            (rounded(own.low.value, places) <= shown) == at_most(own.low.value, rate.value)
            and (shown <= rounded(own.high.value, places)) == at_most(rate.value, own.high.value)
            for own in ranges
        ):
            return places
    return 8


def loan_name(priced: PricedLoan) -> str:
    return loan_names([priced.id])


def loan_names(ids: Iterable[str]) -> str:
    return listing(own if "loan" in own.lower().split() else f"Loan {own}" for own in ids)


def rate_word(priced: PricedLoan) -> str:
    return "margin" if priced.loan.base_rate else "rate"


def tested_name(loans: Iterable[PricedLoan]) -> str:
    return "Margin tested" if all(own.loan.base_rate for own in loans) else "Rate tested"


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


def point_name(priced: PricedLoan) -> str:
    """What the concluded point is: the median, the mean, or the nearest that the common range allows."""
    own = priced.primary.range.point
    return own.label.lower() if priced.conclusion.point.value == own.value else "nearest point"


def outcome(priced: PricedLoan) -> str:
    conclusion = priced.conclusion
    if conclusion.excess:
        return "Above the range" if conclusion.excess.value > 0 else "Below the range"
    return "Within the range" if conclusion.within_range else "No rate tested"


def cited(name: str, provider: str | None) -> str:
    return f"{provider} ({name})" if provider else name


def words_in(text: str, words: Iterable[str]) -> list[str]:
    """Those of `words` that the text uses, in alphabetical order."""
    return sorted(
        (word for word in words if re.search(rf"{re.escape(word)}(?<!\w{re.escape(word)})(?!\w)", text)), key=str.lower
    )
