"""Findings on what a scorecard or a statistical model is known not to do well."""

from collections.abc import Iterator
from math import isclose

from reportgen.analyses.credit.shadow.findings import dollar_rate_findings
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import listing, number
from reportgen.credit.dollars import DollarRate, yearly_average
from reportgen.credit.entity_rating import EntityRating, ScorecardChoice
from reportgen.credit.model import TWINS, Estimate
from reportgen.credit.ratios import ratio
from reportgen.credit.scorecard import Scorecard, score_company
from reportgen.credit.shadow.rating import ShadowRating
from reportgen.credit.size import Size
from reportgen.finance.ratings import Rating
from reportgen.rules.tool_accuracy import tool_accuracy

_FAR_OUTSIDE = 100
"""The factor by which revenue must lie beyond a model's sample to suggest that a unit is wrong."""


def _millions(currency: str, millions: float) -> str:
    """Write a revenue that is in millions, such as 'USD 400 million'."""
    return f"{currency} {number(millions, 0 if millions >= 10 else 2)} million"


def _dollar_millions(entity_rating: EntityRating) -> float | None:
    """Return the revenue rated in millions of US dollars at the year's average rate, or None if it is not known."""
    statements, year, revenue = entity_rating.profile.statements, entity_rating.year, entity_rating.lines.get("revenue")
    if statements is None or year is None or revenue is None:
        return None
    if statements.currency == "USD":
        return revenue.value / 1e6
    rate = yearly_average(statements.currency, year.end)
    return rate.in_dollars(revenue).value / 1e6 if rate else None


def _scorecard_findings(card: Scorecard, entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield a finding where one of our grids takes no account of a small company's size, or has not seen its like."""
    grid, accuracy = card.grid, tool_accuracy()
    if card.calibrated:
        if grid.accuracy and (revenue := card.calibrated.size.millions.value) < accuracy.least_revenue:
            message = (
                f"Revenue is {_millions('USD', revenue)}. Hardly any company on which the scorecard was calibrated has "
                f"under {_millions('USD', accuracy.least_revenue)}, so its error here may be larger than was measured."
            )
            yield Finding("scorecard-beyond-data", Severity.NOTE, message, "Support the rating with other evidence.")
    elif grid.is_untested:
        if card is entity_rating.leading:
            yield Finding(
                "scorecard-untested",
                Severity.WARNING,
                f"The rating rests on the {grid.name} grid, which is not calibrated and has no measured error: the "
                "rated companies on which the shipped grids were tested include none of its sector.",
                "Put 'shadow: {}' first under 'assessment', and keep the scorecard as a check.",
            )
    elif grid.calibration:
        message = "The statements have no revenue, so the scorecard is not calibrated, and may be notches too kind."
        yield Finding("scorecard-without-revenue", Severity.WARNING, message, "Add revenue to the statements.")
    elif grid.is_like_ours and not any(factor.key == "revenue" for factor in grid.factors):
        dollars = _dollar_millions(entity_rating)
        if dollars is not None and dollars < accuracy.small_revenue:
            message = (
                f"Revenue is about {_millions('USD', dollars)}, and the scorecard is not calibrated. On their ratios "
                f"alone, the shipped grids rate companies under {_millions('USD', accuracy.small_revenue)} too kindly, "
                f"by {number(-accuracy.uncalibrated.small_bias, 1)} notches on average."
            )
            mend = "Set 'method: {calibrate_scorecards: yes}', as format 2 does."
            if grid.is_firms_own:
                mend = f"Give the firm's grid a 'calibration', as 'reportgen template {grid.key}' shows. {mend}"
            yield Finding("scorecard-too-kind", Severity.WARNING, message, mend)


def _exchange_rate_findings(card: Scorecard, entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield a finding where a calibrated scorecard converts revenue at another year's rate, and that could matter."""
    choice, lines, year = entity_rating.profile.choices[0], entity_rating.lines, entity_rating.year
    if card.calibrated is None or year is None or not isinstance(choice, ScorecardChoice):
        return
    ratios = {factor.key: ratio(factor.key, lines) for factor in card.grid.factors if factor.points}

    def rating_at(rate: DollarRate) -> Rating:
        """Return the scorecard's rating with revenue converted at a rate."""
        revenue = ratio("revenue", {"revenue": rate.in_dollars(lines["revenue"])})
        size = Size(ratio=revenue, currency="USD", rates=[rate])
        return score_company(card.grid, ratios, choice.judgements, choice.place, size).rated.rating

    for rate in card.calibrated.size.rates:
        yield from dollar_rate_findings(
            rate, year.end, rating_at, f"Add a USD{rate.currency} spot rate to 'market.fx'."
        )


def _shipped_model_findings(estimate: Estimate, leads: bool) -> Iterator[Finding]:
    """Yield the finding that the shipped model is a poor guide to a rating. `leads` is whether it sets the rating."""
    if (correlation := estimate.choice.rank_correlation) is None:
        return
    weakness = (
        "was fitted on Polish companies and an assumed base rate. It ranks agencies' ratings hardly better than "
        f"chance: the rank correlation is {number(correlation, 2)}, where chance gives 0."
    )
    if leads:
        yield Finding(
            "shipped-model-leads",
            Severity.WARNING if estimate.choice.model.has_twins else Severity.SERIOUS,
            f"The rating rests on the shipped model, which {weakness}",
            "Lead with 'shadow' or a scorecard, or fit a model to data like the borrower.",
        )
    else:
        yield Finding(
            "shipped-model-weak",
            Severity.WARNING,
            f"The shipped model is no check of the rating. It {weakness}",
            "Delete 'model', or fit one to data like the borrower.",
        )


def _twin_findings(estimate: Estimate) -> Iterator[Finding]:
    """Yield a finding where a model has terms for retained earnings and for reserves, and the two are one number."""
    ratios = [part.ratio for part in estimate.contributions if part.ratio.definition.key in TWINS]
    if len(ratios) == 2 and isclose(ratios[0].risk, ratios[1].risk, rel_tol=0.01):
        yield Finding(
            "ratio-counted-twice",
            Severity.WARNING,
            "Retained earnings and reserves are one number here, and the model counts it twice.",
            "Set 'method: {revised_default_model: yes}', as format 2 does."
            if estimate.choice.shipped
            else "Run 'reportgen fit' again, which keeps one of the two.",
        )


def _size_findings(estimate: Estimate) -> Iterator[Finding]:
    """Yield findings where the unit of a model's revenue was assumed, or the company's lies outside its sample."""
    if (basis := estimate.choice.model.revenue) is None or estimate.size is None:
        return
    revenue = estimate.size.millions.value
    sample = f"from {_millions(basis.currency, basis.smallest)} to {_millions(basis.currency, basis.largest)}"
    if basis.assumed:
        yield Finding(
            "model-size-assumed",
            Severity.WARNING,
            f"The model's table did not state the {listing(basis.assumed)} of its revenue, which is taken to run "
            f"{sample}.",
            "Run 'reportgen fit' again with --unit revenue=millions and --set currency=USD, or whichever are right.",
        )
    if not basis.smallest <= revenue <= basis.largest:
        is_far = revenue > 0 and not basis.smallest / _FAR_OUTSIDE <= revenue <= basis.largest * _FAR_OUTSIDE
        yield Finding(
            "size-outside-model",
            Severity.SERIOUS if is_far else Severity.WARNING,
            f"Revenue is {_millions(basis.currency, revenue)}, and in the model's sample it runs {sample}.",
            "Check the unit of the statements and of the model's table, or fit a model to companies of this size.",
        )


def tool_limit_findings(entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield findings on the known limits of a company's scorecard and model, unless its rating is stated."""
    if isinstance(entity_rating.leading, Scorecard):
        yield from _exchange_rate_findings(entity_rating.leading, entity_rating)
    for assessment in () if entity_rating.profile.rating else entity_rating.assessments:
        if isinstance(assessment, Scorecard):
            yield from _scorecard_findings(assessment, entity_rating)
        elif isinstance(assessment, Estimate):
            yield from _shipped_model_findings(assessment, leads=assessment is entity_rating.leading)
            yield from _twin_findings(assessment)
            yield from _size_findings(assessment)


def scorecard_default(card: Scorecard) -> str | None:
    """Return the memo's sentence on a shipped grid and its measured error, or None for a firm's own or edited grid."""
    if card.error is None or card.grid.accuracy is None:
        return None
    accuracy = card.grid.accuracy
    return (
        f"The scorecard’s grid is the one that ships with reportgen, {'with' if card.calibrated else 'without'} its "
        f"calibration. With no judgements, such grids miss an agency’s rating by {number(card.error.mean, 1)} notches "
        f"on average, and one rating for all by {number(accuracy.one_rating_for_all, 1)}."
    )


def shadow_default(shadow: ShadowRating) -> str:
    """Return the memo's sentence on the shadow rating model and its measured error."""
    return (
        "The shadow rating model is the one that ships with reportgen. On listed companies of this size it misses an "
        f"agency’s rating by {number(shadow.accuracy.mean, 1)} notches on average. Expect more on an unlisted one."
    )
