"""A scorecard: ratios and judgements, each scored in notches below AAA, and their weighted average."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import listing, number
from reportgen.core.problems import refuse
from reportgen.credit.ratios import RATIOS, Extreme, Ratio
from reportgen.finance.ratings import Rated, Rating

_LEAST_COVERED = 0.5
"""The fraction of the ratios' weight that the statements must supply."""


@dataclass(frozen=True, slots=True)
class Factor:
    """One row of a scorecard's grid: a ratio, or a matter of judgement."""

    key: str
    name: str
    weight: Figure
    """In percent of the whole grid."""
    points: Sequence[tuple[Rating, Figure]] = ()
    """For a ratio: the value, in its unit, that is typical of each rating, the best first. A judgement has none."""
    guide: str | None = None
    """For a judgement: what makes a company strong or weak on it."""


@dataclass(frozen=True, slots=True)
class Grid:
    """The factors and weights by which the companies of one industry are scored."""

    key: str
    name: str
    source: str | None
    is_firms_own: bool
    """Whether it is the firm's own. The shipped grids are illustrative."""
    currency: str | None
    """The currency in which it measures revenue."""
    factors: Sequence[Factor]


@dataclass(frozen=True, slots=True)
class Judgement:
    """The grade that an analyst gives a company on one factor, and why."""

    grade: Rated
    reason: str | None


@dataclass(frozen=True, slots=True)
class Scored:
    """One factor's score for a company, with the ratio or the judgement behind it."""

    factor: Factor
    score: Figure
    """In notches below AAA, unrounded."""
    ratio: Ratio | None = None
    judgement: Judgement | None = None

    @property
    def grade(self) -> Rating:
        """The rating nearest to this factor's score."""
        return Rated.nearest("", self.score).rating

    def value_at(self, score: float) -> float | None:
        """Return the ratio, in its unit, that would score `score` notches below AAA, or None if off the grid."""
        for (better, better_value), (worse, worse_value) in pairwise(self.factor.points):
            if better.notch <= score <= worse.notch:
                change = worse_value.value - better_value.value
                return better_value.value + change * (score - better.notch) / (worse.notch - better.notch)
        return None

    @property
    def own_notch(self) -> tuple[float | None, float | None]:
        """The ratios at which this factor's own grade would be a notch better, and a notch worse."""
        return self.value_at(self.grade.notch - 0.5), self.value_at(self.grade.notch + 0.5)


@dataclass(frozen=True, slots=True)
class Scorecard:
    """One company's scores on a grid, and the rating that they give."""

    grid: Grid
    scored: Sequence[Scored]
    left_out: Sequence[tuple[Factor, str]]
    """The factors that could not be scored, each with the reason. The other factors share their weight."""
    weight: Figure
    """The total weight of the factors scored, in percent."""
    score: Figure
    """The weighted average, in notches below AAA, unrounded."""
    rated: Rated
    key = "scorecard"

    def next_notch(self, scored: Scored) -> tuple[float | None, float | None]:
        """Return the ratios at which one factor alone would move the whole rating up a notch, and down a notch.

        Each is in the ratio's unit, or None if it is off the grid.
        """
        multiplier = self.weight.value / scored.factor.weight.value
        notch = self.rated.rating.notch
        up, down = (
            scored.value_at(scored.score.value + (notch + step - self.score.value) * multiplier) for step in (-0.5, 0.5)
        )
        return up, down


def _score_ratio(factor: Factor, ratio: Ratio) -> Figure:
    """Return a ratio's score in notches below AAA: linear between the grid's points, and flat beyond them."""
    label = f"Score for {factor.name}"
    points = factor.points
    if ratio.figure is None:
        rating = points[0 if ratio.extreme is Extreme.BEST else -1][0]
        return derived(f"{label}, with {ratio.reason}", str(rating.notch))
    sign = -1 if ratio.definition.higher_is_better else 1
    pairs = list(pairwise(points))
    (better, better_value), (worse, worse_value) = next(
        ((lower, upper) for lower, upper in pairs if ratio.risk <= sign * upper[1].value), pairs[-1]
    )
    formula = f"{better.notch} + {worse.notch - better.notch} * MIN(MAX((ratio - better) / (worse - better), 0), 1)"
    return derived(label, formula, ratio=ratio.figure, better=better_value, worse=worse_value)


def score_company(
    grid: Grid, ratios: Mapping[str, Ratio], judgements: Mapping[str, Judgement], place: Source
) -> Scorecard:
    """Score a company's ratios and judgements on a grid, and rate it by their weighted average.

    It is an error, reported at `place`, if less than half of the ratios' weight can be scored.
    """
    scored, left_out = [], []
    for factor in grid.factors:
        if factor.points and (ratio := ratios[factor.key]).known:
            scored.append(Scored(factor, _score_ratio(factor, ratio), ratio=ratio))
        elif factor.key in judgements:
            scored.append(Scored(factor, judgements[factor.key].grade.figure, judgement=judgements[factor.key]))
        else:
            left_out.append((factor, ratios[factor.key].reason if factor.points else "no answer"))
    ratios_weight = sum(factor.weight.value for factor in grid.factors if factor.points)
    covered = sum(row.factor.weight.value for row in scored if row.ratio)
    if not scored or covered < _LEAST_COVERED * ratios_weight:
        gaps = listing(f"{factor.name} ({reason})" for factor, reason in left_out if factor.key in RATIOS or not scored)
        points = f"{number(covered)} of the ratios' {number(ratios_weight)} points"
        message = f"Too little of the scorecard can be scored ({points})."
        raise refuse(place, f"{message} It lacks {gaps}. Add those to the statements, or use another grid.")
    weight = total("Weight of the factors scored", (row.factor.weight for row in scored))
    parts = (
        derived(
            f"Weighted score for {row.factor.name}",
            "score * weight / all",
            score=row.score,
            weight=row.factor.weight,
            all=weight,
        )
        for row in scored
    )
    score = total("Scorecard score", parts)
    return Scorecard(grid, scored, left_out, weight, score, Rated.nearest("Scorecard rating", score))
