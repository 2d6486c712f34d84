"""A statistical model of credit: F(Φ(intercept + Σ β·T(ratio) + industry term)), and what it says of one company."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import listing
from reportgen.core.problems import refuse
from reportgen.credit.ratios import RATIOS, Ratio
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.ratings import Rated

_LEAST_COVERED = 0.5
"""The share of the model's weight that the statements must supply."""


@dataclass(frozen=True, slots=True)
class Line:
    """Straight between its points, and flat beyond them."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    def __post_init__(self) -> None:
        if (
            len(self.x) != len(self.y)
            or len(self.x) < 2
            or not np.isfinite([self.x, self.y]).all()
            or min(np.diff(self.x)) <= 0
        ):
            raise ValueError("a line needs two or more points, in rising order")

    def at(self, value: Figure, label: str) -> Figure:
        index = min(max(bisect_left(self.x, value.value), 1), len(self.x) - 1)
        (left, right), (start, end) = self.x[index - 1 : index + 1], self.y[index - 1 : index + 1]
        share = f"MIN(MAX((value - ({left!r})) / {right - left!r}, 0), 1)"
        return derived(label, f"{start!r} + ({end - start!r}) * {share}", value=value)


@dataclass(frozen=True, slots=True)
class Term:
    ratio: str
    weight: float
    """β."""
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
    measure: Literal["auc", "mean_error"]
    value: float
    naive: float
    """The same for a model that knows nothing."""
    folds: int


@dataclass(frozen=True, slots=True)
class CreditModel:
    """As a model's file holds it."""

    format: Literal[1]
    target: Literal["default", "rating"]
    fitted_on: str
    rows: int
    defaults: int | None
    horizon: float | None
    """The years within which the sample's defaults fell."""
    base_rate: float | None
    """The average probability, in percent, to which `calibration` is scaled."""
    intercept: float
    terms: tuple[Term, ...]
    industries: Mapping[str, float]
    calibration: Line
    """F: from the sum inside Φ to the log odds of default, or to notches below AAA."""
    accuracy: Accuracy

    def __post_init__(self) -> None:
        if not self.terms or any(term.ratio not in RATIOS for term in self.terms):
            raise ValueError("it names no ratio, or an unknown one")
        if self.target == "default" and not (self.horizon and self.base_rate and 0 < self.base_rate < 100):
            raise ValueError("it lacks its horizon or its base rate")
        if self.target == "rating" and not 0 <= min(self.calibration.y) <= max(self.calibration.y) <= 21:
            raise ValueError("its ratings are off the scale")


@dataclass(frozen=True, slots=True)
class ModelChoice:
    model: CreditModel
    shipped: bool
    industry: str | None
    base_rate: Figure | None
    """In place of the model's own."""
    place: Source
    needs_statements = True

    @property
    def identity(self) -> tuple[object, ...]:
        """Two choices with the same are described once."""
        return self.model.fitted_on, self.model.intercept, self.base_rate and self.base_rate.value


@dataclass(frozen=True, slots=True)
class Contribution:
    ratio: Ratio
    amount: Figure
    """To the sum inside Φ. Nil for an average company, and above nil for a riskier one."""
    percentile: Figure


@dataclass(frozen=True, slots=True)
class Estimate:
    choice: ModelChoice
    contributions: Sequence[Contribution]
    left_out: Sequence[Ratio]
    """Each counts as average, so that a gap says nothing either way."""
    industry: Figure | None
    index: Figure
    score: Figure
    rated: Rated
    one_year: Figure | None
    five_years: Figure | None
    beyond_table: bool
    key = "model"


def _read(line: Line, ratio: Ratio, label: str) -> Figure:
    if ratio.figure:
        return line.at(ratio.figure, label)
    low_end = (ratio.extreme == "worst") == ratio.definition.higher_is_better
    return derived(f"{label}, with {ratio.reason}", repr(line.y[0 if low_end else -1]))


def _contribution(term: Term, ratio: Ratio) -> Contribution:
    name = ratio.definition.name
    transformed = _read(term.transform, ratio, f"Transform of {name}")
    amount = derived(f"Contribution of {name}", f"{term.weight!r} * transform", transform=transformed)
    return Contribution(ratio, amount, _read(term.percentiles, ratio, f"Percentile of {name}"))


def _probability(choice: ModelChoice, index: Figure) -> Figure:
    odds = choice.model.calibration.at(index, "Log odds of default")
    if choice.base_rate:
        own = choice.model.base_rate
        formula = f"odds + LN(base / (100 - base)) - LN({own!r} / (100 - {own!r}))"
        odds = derived("Log odds at the stated base rate", formula, odds=odds, base=choice.base_rate)
    return derived("Probability of default by the model", "100 / (1 + EXP(0 - odds))", odds=odds)


def term_structure(
    probability: Figure, horizon: float, rates: DefaultRates, place: Source
) -> tuple[Figure, Figure, Figure]:
    """The score that a probability implies, and the one- and five-year probabilities at that place in the table."""
    score = rates.score(probability, horizon, place)
    one, five = (probability if own == horizon else rates.at_score(score, own, place) for own in (1, 5))
    return score, one, five


def needs_rates(rates: DefaultRates | None, place: Source) -> DefaultRates:
    if rates is None:
        raise refuse(
            place, "A probability becomes a rating through a table of default rates. Add 'market.default_rates'."
        )
    return rates


def estimate(choice: ModelChoice, ratios: Mapping[str, Ratio], rates: DefaultRates | None) -> Estimate:
    model, place = choice.model, choice.place
    known = [term for term in model.terms if ratios[term.ratio].known]
    left_out = [ratios[term.ratio] for term in model.terms if term not in known]
    if sum(term.weight for term in known) < _LEAST_COVERED * sum(term.weight for term in model.terms):
        gaps = listing(f"{own.definition.name} ({own.reason})" for own in left_out)
        raise refuse(
            place, f"Over half of the model's weight is on ratios that cannot be computed: {gaps}. Add those lines."
        )
    contributions = [_contribution(term, ratios[term.ratio]) for term in known]
    industry = derived("Industry term", repr(model.industries[choice.industry])) if choice.industry else None
    parts = [derived("Intercept", repr(model.intercept)), *(own.amount for own in contributions)]
    index = total("Index of the model", [*parts, industry] if industry else parts)
    one: Figure | None = None
    five: Figure | None = None
    beyond = False
    if model.target == "rating":
        score = model.calibration.at(index, "Score by the model")
        if rates:
            one, five = (rates.at_score(score, years, place) for years in (1, 5))
    else:
        assert model.horizon
        probability, rates = _probability(choice, index), needs_rates(rates, place)
        score, one, five = term_structure(probability, model.horizon, rates, place)
        beyond = not rates.spans(probability.value, model.horizon, place)
    rated = Rated.nearest("Rating by the model", score)
    return Estimate(
        choice=choice,
        contributions=contributions,
        left_out=left_out,
        industry=industry,
        index=index,
        score=score,
        rated=rated,
        one_year=one,
        five_years=five,
        beyond_table=beyond,
    )
