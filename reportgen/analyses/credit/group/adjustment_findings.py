"""What a reviewer should look into on the adjustments to a company's statements."""

from collections.abc import Iterator

from reportgen.analyses.credit.group.effects import decides_result, effect_of
from reportgen.analyses.credit.group.facts import line_name
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import counted, listing, money, some
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.group.accounts import GroupPrices
from reportgen.credit.group.adjustments import Adjustment, Measure, Restatement, size_of
from reportgen.credit.group.review import AccountsReview

_TINY = 1e-4
"""A change below this fraction of the company's size is too small to have been meant."""
_FAR_BELOW = 0.01
"""A new figure below this fraction of the reported one, and not nil, suggests a slip in its unit."""
_MATERIAL_DEBT = 0.05
"""The fraction by which debt must move for its interest to matter."""
_CASH_FLOW_LINES = ("ebitda", "tax", "capex", "working_capital_change")
"""The lines of a forecast that the service test reads."""


def _named(adjustment: Adjustment) -> str:
    """Name an adjustment within a sentence, by its line and its place."""
    return f"adjustment to {line_name(adjustment.line)} at line {adjustment.place.row}"


def _scale_findings(review: AccountsReview) -> Iterator[Finding]:
    """Yield a finding on each adjustment whose size suggests a slip in its unit, for the first year where it does."""
    currency, flagged = review.accounts.reported.currency, set[Adjustment]()
    for each in review.accounts.restatements:
        adjustment, size, change = each.adjustment, size_of(each.year.lines), abs(each.change.value)
        is_far_below = 0 < abs(each.after.value) < _FAR_BELOW * abs(each.before.value)
        is_out_of_scale = change > size or (adjustment.measure is Measure.AMOUNT and is_far_below)
        is_tiny = adjustment.measure is Measure.CHANGE and change < _TINY * size
        if adjustment in flagged or not (is_out_of_scale or is_tiny):
            continue
        flagged.add(adjustment)
        before, after = (money(round(figure.value, 2), currency) for figure in (each.before, each.after))
        message = f"The {_named(adjustment)} takes it from {before} to {after} in {each.year.name}."
        yield Finding(
            "adjustment-out-of-scale",
            Severity.SERIOUS,
            f"{message} That is out of scale with the statements.",
            "An amount is in whole units of currency. Write 4.5m for millions, or 4500k for thousands.",
        )


def _coverage_findings(analysis: CreditAnalysis, review: AccountsReview) -> Iterator[Finding]:
    """Yield a finding where a line is adjusted in some years, and not in one that is rated or whose cash is tested."""
    accounts, year = review.accounts, review.dealings.year
    lines = dict.fromkeys(adjustment.line for adjustment in accounts.adjustments)
    adjusted = {(each.adjustment.line, each.year.end) for each in accounts.restatements}
    actual = {each.adjustment.line for each in accounts.restatements if not each.year.forecast}
    if missed := [line_name(line) for line in lines if line in actual and (line, year.end) not in adjusted]:
        yield Finding(
            "adjustment-misses-rated-year",
            Severity.WARNING,
            f"The analysis rests on {year.name}, but only other years have an adjustment to {listing(missed)}.",
            f"If the reason holds for {year.name} too, add that year.",
        )
    service = analysis.debt.service if analysis.debt else None
    tested = {each.end.year for each in service.base.years if not each.repeats_earlier_year} if service else set()
    forecasts = [other for other in accounts.reported.years if other.forecast and other.end.year in tested]
    for line in (line for line in _CASH_FLOW_LINES if accounts.moves(year, line)):
        if left := [other.name for other in forecasts if line in other.lines and not accounts.moves(other, line)]:
            message = (
                f"For {year.name}, {line_name(line)} is adjusted. The service test takes {some(left)} as forecast."
            )
            mend = "If the forecast has the same distortion, add those years, or write 'year: all'."
            recurs = sum(accounts.moves(other, line) for other in accounts.reported.years) > 1
            if recurs or accounts.stated.prices is GroupPrices.NOT_ARMS_LENGTH:
                yield Finding("forecast-not-adjusted", Severity.WARNING, message, mend)
            else:
                yield Finding("forecast-not-adjusted", Severity.NOTE, message, mend)
            return


def _interest_findings(review: AccountsReview, year_changes: list[Restatement]) -> Iterator[Finding]:
    """Yield a warning where the rated year's debt is adjusted materially, and its interest is not."""
    accounts, year = review.accounts, review.dealings.year
    change = sum(each.change.value * each.adjustment.effects.get("debt", 0) for each in year_changes)
    if "debt" not in year.lines or abs(change) <= _MATERIAL_DEBT * year.lines["debt"].value:
        return
    was_free = change < 0 and review.dealings.cheap_debt is not None
    if not (was_free or accounts.moves(year, "interest")):
        moved = f"{'raised' if change > 0 else 'lowered'} by {money(round(abs(change)), accounts.reported.currency)}"
        yield Finding(
            "debt-adjusted-without-interest",
            Severity.WARNING,
            f"Debt for {year.name} is {moved}, and interest is left as reported, so leverage moves and cover does not.",
            "Add an adjustment to 'interest' for a year's interest on that amount.",
        )


def adjustment_findings(analysis: CreditAnalysis) -> Iterator[Finding]:
    """Yield the findings on the adjustments to a company's statements, with what the result owes to them."""
    review = analysis.review
    if review is None or not review.accounts.adjustments:
        return
    yield from _scale_findings(review)
    yield from _coverage_findings(analysis, review)
    changes = review.accounts.restatements_in(review.dealings.year)
    yield from _interest_findings(review, changes)
    if changes and analysis.rests_on_statements and decides_result(review.unadjusted, analysis):
        yield Finding(
            "result-rests-on-adjustments",
            Severity.WARNING,
            f"The statements for {review.dealings.year.name} have {counted(len(changes), 'adjustment')}. As reported, "
            f"{effect_of(review.unadjusted, analysis)}.",
            "Keep the evidence for each on file, and check that the tax returns take the same view.",
        )
