"""A statistical model of credit: F(Φ(intercept + Σ β·T(ratio) + industry term)), and what it says of one company."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

import numpy as np

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import listing
from reportgen.core.problems import refuse
from reportgen.credit.ratios import RATIOS, Extreme, Ratio
from reportgen.credit.size import Size
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.ratings import Rated
from reportgen.rules.tool_accuracy import ToolAccuracy, tool_accuracy

_LEAST_COVERED = 0.5
"""The fraction of the model's weight that the statements must supply."""
TWINS = ("retained_to_assets", "reserves_to_assets")
"""Two ratios that are the same number where retained earnings are a company's only reserve."""
_TWINS_NAME = "Retained earnings and reserves / assets"


class ModelTarget(StrEnum):
    """What a credit model predicts."""

    DEFAULT = "default"
    RATING = "rating"


@dataclass(frozen=True, slots=True)
class Line:
    """A function of `x` that is straight between its points, and flat beyond them."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def __post_init__(self) -> None:
        """Refuse points that are too few, not finite, or not in rising order of `x`."""
        if (
            len(self.x) != len(self.y)
            or len(self.x) < 2
            or not np.isfinite([self.x, self.y]).all()
            or min(np.diff(self.x)) <= 0
        ):
            raise ValueError("a line needs two or more points, in rising order")

    def at(self, value: Figure, label: str) -> Figure:
        """Interpolate at `value`, flat beyond the ends. It is in the unit of `x`, and the result in that of `y`."""
        index = min(max(bisect_left(self.x, value.value), 1), len(self.x) - 1)
        left, right = self.x[index - 1 : index + 1]
        start, end = self.y[index - 1 : index + 1]
        share = f"MIN(MAX((value - ({left!r})) / {right - left!r}, 0), 1)"
        return derived(label, f"{start!r} + ({end - start!r}) * {share}", value=value)


@dataclass(frozen=True, slots=True)
class Term:
    """One ratio's part in the model: β·T(ratio)."""

    ratio: str
    weight: float
    """β: what one standard deviation of the transformed ratio adds to the index."""
    transform: Line
    """T: from the ratio to a scale with mean 0 and deviation 1 in the sample, which rises with risk."""
    percentiles: Line
    """From the ratio to the percentage of the sample that is riskier on it."""

    @property
    def reversed(self) -> bool:
        """Whether the data gave the ratio the opposite of its usual sense."""
        return (self.transform.y[-1] > self.transform.y[0]) == RATIOS[self.ratio].higher_is_better


@dataclass(frozen=True, slots=True)
class Accuracy:
    """How well a model did on companies that it was not fitted to, in cross-validation."""

    measure: Literal["auc", "mean_error"]
    value: float
    """The area under the ROC curve, from 0 to 1; or the mean absolute error, in notches."""
    naive: float
    """The same for a model that knows nothing."""
    folds: int


@dataclass(frozen=True, slots=True, kw_only=True)
class RevenueBasis:
    """How the revenue in a model's sample is measured, so that a company's can be stated in the same way."""

    currency: str
    unit: Literal["millions"]
    """The unit of the model's term and of the two amounts below, whatever that of the table was."""
    smallest: float
    largest: float
    assumed: tuple[Literal["unit", "currency"], ...]
    """What the table did not state."""

    def __post_init__(self) -> None:
        """Refuse a range of revenue that is not one of positive amounts."""
        if not 0 < self.smallest <= self.largest:
            raise ValueError("its range of revenue is not one")


@dataclass(frozen=True, slots=True)
class CreditModel:
    """A fitted model of default or of ratings, as its file holds it."""

    format: Literal[1, 2]
    """2 for a model with a term for revenue, which a release that cannot convert revenue must refuse."""
    target: ModelTarget
    fitted_on: str
    rows: int
    """The size of the sample."""
    defaults: int | None
    """How many of those rows defaulted. None for a model of ratings, as are the next two."""
    horizon: float | None
    """The years within which the sample's defaults fell."""
    base_rate: float | None
    """The average probability, in percent, to which `calibration` is scaled."""
    intercept: float
    terms: tuple[Term, ...]
    industries: Mapping[str, float]
    """What each industry adds to the index."""
    calibration: Line
    """F: from the index (the sum inside Φ) to the log odds of default, or to notches below AAA."""
    accuracy: Accuracy
    revenue: RevenueBasis | None = None
    """None for a model with no term for revenue."""

    def __post_init__(self) -> None:
        """Refuse a model with an unknown ratio, a missing horizon or base rate, or ratings off the scale."""
        if not self.terms or any(term.ratio not in RATIOS for term in self.terms):
            raise ValueError("it names no ratio, or an unknown one")
        if self.target is ModelTarget.DEFAULT and not (self.horizon and self.base_rate and 0 < self.base_rate < 100):
            raise ValueError("it lacks its horizon or its base rate")
        if self.target is ModelTarget.RATING and not 0 <= min(self.calibration.y) <= max(self.calibration.y) <= 21:
            raise ValueError("its ratings are off the scale")
        if self.format == 2 and self.revenue is None:
            raise ValueError("it lacks the currency of its revenue")

    @property
    def has_twins(self) -> bool:
        """Whether it has a term for retained earnings and another for reserves, which are often one number."""
        return set(TWINS) <= {term.ratio for term in self.terms}


@dataclass(frozen=True, slots=True)
class ModelChoice:
    """An engagement's request to rate a company with a statistical model."""

    model: CreditModel
    shipped: bool
    industry: str | None
    base_rate: Figure | None
    """The average probability of default, in percent, to use in place of the model's own."""
    place: Source
    needs_statements = True

    @property
    def identity(self) -> tuple[object, ...]:
        """What tells this model and base rate from another, so that a report describes each only once."""
        return self.model.fitted_on, self.model.intercept, self.base_rate and self.base_rate.value

    @property
    def accuracy(self) -> ToolAccuracy | None:
        """How the shipped tools did on companies that agencies rate, or None for a model that is not shipped."""
        return tool_accuracy() if self.shipped else None

    @property
    def rank_correlation(self) -> float | None:
        """The shipped model's rank correlation with agencies' ratings, from -1 to 1, or None for another model."""
        if (accuracy := self.accuracy) is None:
            return None
        return accuracy.original_model_correlation if self.model.has_twins else accuracy.revised_model_correlation


@dataclass(frozen=True, slots=True)
class Contribution:
    """What one of a company's ratios adds to the model's index."""

    ratio: Ratio
    amount: Figure
    """Nil for an average company, and above nil for a riskier one."""
    percentile: Figure
    """The percentage of the model's sample that is riskier on this ratio."""


@dataclass(frozen=True, slots=True)
class Driver:
    """What one aspect of a company adds to the model's index: one ratio, or two that measure the same thing."""

    parts: Sequence[Contribution]
    amount: Figure

    @property
    def ratio(self) -> Ratio:
        """The ratio, or the first of two under the name that they share."""
        first = self.parts[0].ratio
        return replace(first, definition=replace(first.definition, name=_TWINS_NAME)) if self.parts[1:] else first

    @property
    def percentile(self) -> Figure | None:
        """The percentage of the model's sample that is riskier on the ratio. None for two ratios."""
        return None if self.parts[1:] else self.parts[0].percentile


@dataclass(frozen=True, slots=True, kw_only=True)
class Estimate:
    """What a statistical model says of one company."""

    choice: ModelChoice
    contributions: Sequence[Contribution]
    left_out: Sequence[Ratio]
    """The ratios that cannot be computed. Each counts as average, so that a gap says nothing either way."""
    industry: Figure | None
    """What the company's industry adds to the index."""
    index: Figure
    """The sum inside Φ, which rises with risk."""
    score: Figure
    """In notches below AAA, unrounded."""
    rated: Rated
    one_year: Figure | None
    """The probability of default within a year, in percent. `five_years` is that within five."""
    five_years: Figure | None
    beyond_table: bool
    """Whether the probability lies outside the table of default rates, so that the score is that of its end."""
    size: Size | None = None
    """The company's revenue in the model's currency, where the model has a term for it."""
    key = "model"

    @property
    def drivers(self) -> list[Driver]:
        """The contributions, with those of retained earnings and of reserves as one, as only their sum has meaning."""
        twins = [part for part in self.contributions if part.ratio.definition.key in TWINS]
        drivers = []
        for part in self.contributions:
            if len(twins) < 2 or part not in twins:
                drivers.append(Driver([part], part.amount))
            elif part is twins[0]:
                drivers.append(Driver(twins, total(f"Contribution of {_TWINS_NAME}", (twin.amount for twin in twins))))
        return drivers


def _line_at_ratio(line: Line, ratio: Ratio, label: str) -> Figure:
    """Return a line's value at a ratio, or at its best or worst end for a ratio that has only an extreme."""
    if ratio.figure:
        return line.at(ratio.figure, label)
    low_end = (ratio.extreme is Extreme.WORST) == ratio.definition.higher_is_better
    return derived(f"{label}, with {ratio.reason}", repr(line.y[0 if low_end else -1]))


def _contribution(term: Term, ratio: Ratio) -> Contribution:
    """Return what a ratio adds to the index, and its percentile in the model's sample."""
    name = ratio.definition.name
    transformed = _line_at_ratio(term.transform, ratio, f"Transform of {name}")
    amount = derived(f"Contribution of {name}", f"{term.weight!r} * transform", transform=transformed)
    return Contribution(ratio, amount, _line_at_ratio(term.percentiles, ratio, f"Percentile of {name}"))


def _default_probability(choice: ModelChoice, index: Figure) -> Figure:
    """Return the probability of default within the model's horizon, in percent, at any base rate that is stated."""
    odds = choice.model.calibration.at(index, "Log odds of default")
    if choice.base_rate:
        model_base_rate = choice.model.base_rate
        formula = f"odds + LN(base / (100 - base)) - LN({model_base_rate!r} / (100 - {model_base_rate!r}))"
        odds = derived("Log odds at the stated base rate", formula, odds=odds, base=choice.base_rate)
    return derived("Probability of default by the model", "100 / (1 + EXP(0 - odds))", odds=odds)


def term_structure(
    probability: Figure, horizon: float, rates: DefaultRates, place: Source
) -> tuple[Figure, Figure, Figure]:
    """Return the score that a probability implies, and the one- and five-year probabilities of default at that score.

    `probability` is of default within `horizon` years. Probabilities are in percent, and the score is in notches below
    AAA.
    """
    score = rates.score(probability, horizon, place)
    one_year, five_years = (
        probability if years == horizon else rates.at_score(score, years, place) for years in (1, 5)
    )
    return score, one_year, five_years


def needs_rates(rates: DefaultRates | None, place: Source) -> DefaultRates:
    """Return the table of default rates. Having none is an error, reported at `place`."""
    if rates is None:
        raise refuse(
            place, "A probability becomes a rating through a table of default rates. Add 'market.default_rates'."
        )
    return rates


def estimate(
    choice: ModelChoice, ratios: Mapping[str, Ratio], rates: DefaultRates | None, size: Size | None = None
) -> Estimate:
    """Rate a company from its ratios with a statistical model. Any `size` takes the place of the ratio `revenue`.

    It is an error if over half of the model's weight is on ratios that cannot be computed.
    """
    model, place = choice.model, choice.place
    if size:
        ratios = {**ratios, "revenue": size.ratio}
    usable_terms = [term for term in model.terms if ratios[term.ratio].known]
    left_out = [ratios[term.ratio] for term in model.terms if term not in usable_terms]
    if sum(term.weight for term in usable_terms) < _LEAST_COVERED * sum(term.weight for term in model.terms):
        gaps = listing(f"{ratio.definition.name} ({ratio.reason})" for ratio in left_out)
        raise refuse(
            place, f"Over half of the model's weight is on ratios that cannot be computed: {gaps}. Add those lines."
        )
    contributions = [_contribution(term, ratios[term.ratio]) for term in usable_terms]
    industry = derived("Industry term", repr(model.industries[choice.industry])) if choice.industry else None
    parts = [derived("Intercept", repr(model.intercept)), *(contribution.amount for contribution in contributions)]
    index = total("Index of the model", [*parts, industry] if industry else parts)
    one_year: Figure | None = None
    five_years: Figure | None = None
    beyond_table = False
    if model.target is ModelTarget.RATING:
        score = model.calibration.at(index, "Score by the model")
        if rates:
            one_year, five_years = (rates.at_score(score, years, place) for years in (1, 5))
    else:
        assert model.horizon
        probability = _default_probability(choice, index)
        rates = needs_rates(rates, place)
        score, one_year, five_years = term_structure(probability, model.horizon, rates, place)
        beyond_table = not rates.spans(probability.value, model.horizon, place)
    rated = Rated.nearest("Rating by the model", score)
    return Estimate(
        choice=choice,
        contributions=contributions,
        left_out=left_out,
        industry=industry,
        index=index,
        score=score,
        rated=rated,
        one_year=one_year,
        five_years=five_years,
        beyond_table=beyond_table,
        size=size,
    )
