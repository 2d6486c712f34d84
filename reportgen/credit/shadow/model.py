"""The shadow rating's fitted model, as its file holds it. Scores are in notches below AAA."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from itertools import pairwise
from pathlib import Path

from pydantic import TypeAdapter

from reportgen.finance.ratings import Rating
from reportgen.rules.economies import economies

_BAND_HOLDS = 75
"""The least percentage of the companies tested that a band of ratings must hold."""


class Interpolation(StrEnum):
    """Whether a term runs straight between its knots in the ratio itself, or in its logarithm."""

    LINEAR = "linear"
    LOG = "log"


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Term:
    """What one ratio adds to the score: straight lines between knots, and flat beyond the ends.

    Values of the ratio are in its own unit, and amounts in millions of US dollars.
    """

    ratio: str
    scale: Interpolation
    knots: tuple[float, ...]
    notches: tuple[float, ...]
    """What the ratio adds at each knot."""
    by_sector: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    """The notches that take the place of those for a company of a broad sector."""
    range: tuple[float, float]
    """The lowest and the highest value for which the data speak."""
    median: float

    @property
    def is_assumed_below_data(self) -> bool:
        """Whether the term goes on sloping below the data, where it can only be assumed."""
        return self.knots[0] < self.range[0]

    @property
    def first_knot_in_data(self) -> float:
        """The lowest knot that the data reach, in the ratio's unit. Any slope below it is assumed."""
        return next((knot for knot in self.knots if knot >= self.range[0]), self.range[0])

    def for_sector(self, sector: str | None) -> "Term":
        """Return the term as it applies to a company of a broad sector."""
        return replace(self, notches=self.by_sector[sector]) if sector and sector in self.by_sector else self

    def formula(self) -> str:
        """Return the term as a spreadsheet formula in `ratio`, which holds for every value of it."""
        parts = [f"{self.notches[0]:.10g}"]
        for (low, start), (high, end) in pairwise(zip(self.knots, self.notches, strict=True)):
            held = f"MIN(MAX(ratio, {low:.10g}), {high:.10g})"
            if self.scale is Interpolation.LOG:
                fraction = f"LN({held} / {low:.10g}) / LN({high:.10g} / {low:.10g})"
            else:
                fraction = f"({held} {'+' if low < 0 else '-'} {abs(low):.10g}) / {high - low:.10g}"
            if end != start:
                parts.append(f"{'+' if end > start else '-'} {abs(end - start):.10g} * {fraction}")
        return " ".join(parts)


@dataclass(frozen=True, slots=True, kw_only=True)
class Accuracy:
    """How near the model came to the agencies' ratings of companies that were left out of the fit."""

    companies: int
    mean: float
    """The mean absolute error, in notches."""
    bias: float | None = None
    """The mean error in notches, positive where the model is harsher than the agencies."""
    within: tuple[float, ...]
    """The percentage that were within one notch, within two, and so on."""

    @property
    def band_notches(self) -> int:
        """The fewest notches either way that held three quarters of the companies, or else the most measured."""
        wide_enough = (notches for notches, share in enumerate(self.within, 1) if share >= _BAND_HOLDS)
        return next(wide_enough, len(self.within))

    @property
    def band_share(self) -> float:
        """The percentage of the companies that were within `band_notches`."""
        return self.within[self.band_notches - 1]


@dataclass(frozen=True, slots=True, kw_only=True)
class AccuracyBySize(Accuracy):
    """The accuracy on companies of one size, by revenue in millions of US dollars."""

    revenue_from: float
    revenue_to: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class OverallAccuracy(Accuracy):
    """The accuracy on all companies, and on those of each size."""

    one_rating_for_all: float
    """The mean absolute error, in notches, of giving every company the same rating."""
    by_size: tuple[AccuracyBySize, ...]
    """The smallest companies first."""

    def for_size(self, revenue: float) -> AccuracyBySize:
        """Return the accuracy on the size that holds a revenue in millions of US dollars, or else on the nearest."""
        return next((size for size in self.by_size if revenue < (size.revenue_to or 0)), self.by_size[-1])


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Variant:
    """The model for one measure of earnings. The score is the intercept plus each term, the sector and the country."""

    intercept: float
    terms: tuple[Term, ...]
    sectors: Mapping[str, float]
    """The notches that each broad sector adds. Any other adds none."""
    countries: Mapping[str, float] = field(default_factory=dict)
    """Likewise, by two-letter code."""
    emerging: float = 0.0
    """The notches that an emerging market or a developing economy adds."""
    error: OverallAccuracy

    @property
    def named_sectors(self) -> list[str]:
        """The broad sectors that the model treats apart."""
        return list(dict.fromkeys([*self.sectors, *(name for term in self.terms for name in term.by_sector)]))

    def notches_for(self, country: str) -> float | None:
        """Return the notches that a country adds, or None if the model has no terms for countries."""
        if not (self.countries or self.emerging):
            return None
        return self.countries.get(country, 0) + (self.emerging if economies().is_emerging(country) else 0)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ShadowModel:
    """The fitted model, with an account of its data."""

    fitted_on: str
    """The data, as a phrase."""
    credit: tuple[str, ...]
    """Each source of the data, with its licence."""
    companies: int
    years: tuple[int, int]
    agencies: tuple[str, ...]
    countries_in_data: Mapping[str, int]
    """The number of companies, by two-letter code."""
    best: int
    """The strongest rating that it gives, in notches below AAA. `worst` is the weakest."""
    worst: int
    variants: Mapping[str, Variant]
    """By the line of earnings on which each rests: `ebitda` or `ebit`."""

    @property
    def best_rating(self) -> Rating:
        """The strongest rating that it gives."""
        return Rating(self.best)

    @property
    def worst_rating(self) -> Rating:
        """The weakest rating that it gives."""
        return Rating(self.worst)


@cache
def shipped_shadow_model() -> ShadowModel:
    """Return the shadow rating's model that ships with reportgen."""
    return TypeAdapter(ShadowModel).validate_json(Path(__file__).with_name("model.json").read_bytes())
