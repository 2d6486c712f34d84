"""A scorecard: ratios and judgements, each scored in notches below AAA, and their weighted average."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import listing, number
from reportgen.core.problems import refuse
from reportgen.credit.ratios import RATIOS, Ratio
from reportgen.finance.ratings import Rated, Rating

_LEAST_COVERED = 0.5
"""The share of the ratios' weight that the statements must supply."""


@dataclass(frozen=True, slots=True)
class Factor:
    key: str
    name: str
    weight: Figure
    points: Sequence[tuple[Rating, Figure]] = ()
    """For a ratio: the value that is typical of each rating, the best first. A judgement has none."""
    guide: str | None = None
    """For a judgement: what makes a company strong or weak on it."""


@dataclass(frozen=True, slots=True)
class Grid:
    key: str
    name: str
    source: str | None
    own: bool
    """Whether it is the firm's. Ours are illustrative."""
    currency: str | None
    factors: Sequence[Factor]


@dataclass(frozen=True, slots=True)
class Judgement:
    grade: Rated
    reason: str | None


@dataclass(frozen=True, slots=True)
class Scored:
    factor: Factor
    score: Figure
    ratio: Ratio | None = None
    judgement: Judgement | None = None

    @property
    def grade(self) -> Rating:
        return Rated.nearest("", self.score).rating

    def value_at(self, score: float) -> float | None:
        """The ratio that would give a score, or None if the grid does not reach it."""
        for (better, first), (worse, second) in pairwise(self.factor.points):
            if better.notch <= score <= worse.notch:
                return first.value + (second.value - first.value) * (score - better.notch) / (
                    worse.notch - better.notch
                )
        return None

    @property
    def own_notch(self) -> tuple[float | None, float | None]:
        """The ratios at which this factor's own grade would be a notch better, and a notch worse."""
        return self.value_at(self.grade.notch - 0.5), self.value_at(self.grade.notch + 0.5)


@dataclass(frozen=True, slots=True)
class Scorecard:
    grid: Grid
    scored: Sequence[Scored]
    left_out: Sequence[tuple[Factor, str]]
    """With the reason. The other factors share their weight."""
    weight: Figure
    """Of the factors scored, in percent."""
    score: Figure
    rated: Rated
    key = "scorecard"

    def next_notch(self, own: Scored) -> tuple[float | None, float | None]:
        """The ratios at which that factor alone would move the whole rating up a notch, and down a notch."""
        leverage, notch = self.weight.value / own.factor.weight.value, self.rated.rating.notch
        up, down = (
            own.value_at(own.score.value + (notch + step - self.score.value) * leverage) for step in (-0.5, 0.5)
        )
        return up, down


def _score(factor: Factor, ratio: Ratio) -> Figure:
    label, points = f"Score for {factor.name}", factor.points
    if ratio.figure is None:
        rating = points[0 if ratio.extreme == "best" else -1][0]
        return derived(f"{label}, with {ratio.reason}", str(rating.notch))
    sign = -1 if ratio.definition.higher_is_better else 1
    pairs = list(pairwise(points))
    (better, first), (worse, second) = next((own for own in pairs if ratio.risk <= sign * own[1][1].value), pairs[-1])
    formula = f"{better.notch} + {worse.notch - better.notch} * MIN(MAX((ratio - better) / (worse - better), 0), 1)"
    return derived(label, formula, ratio=ratio.figure, better=first, worse=second)


def score_company(
    grid: Grid, ratios: Mapping[str, Ratio], judgements: Mapping[str, Judgement], place: Source
) -> Scorecard:
    scored, left_out = [], []
    for factor in grid.factors:
        if factor.points and (ratio := ratios[factor.key]).known:
            scored.append(Scored(factor, _score(factor, ratio), ratio=ratio))
        elif factor.key in judgements:
            scored.append(Scored(factor, judgements[factor.key].grade.figure, judgement=judgements[factor.key]))
        else:
            left_out.append((factor, ratios[factor.key].reason if factor.points else "no answer"))
    wanted = sum(factor.weight.value for factor in grid.factors if factor.points)
    covered = sum(own.factor.weight.value for own in scored if own.ratio)
    if not scored or covered < _LEAST_COVERED * wanted:
        gaps = listing(f"{factor.name} ({reason})" for factor, reason in left_out if factor.key in RATIOS or not scored)
        message = (
            f"Too little of the scorecard can be scored ({number(covered)} of the ratios' {number(wanted)} points)."
        )
        raise refuse(place, f"{message} It lacks {gaps}. Add those to the statements, or use another grid.")
    weight = total("Weight of the factors scored", (own.factor.weight for own in scored))
    parts = (
        derived(
            f"Weighted score for {own.factor.name}",
            "score * weight / all",
            score=own.score,
            weight=own.factor.weight,
            all=weight,
        )
        for own in scored
    )
    score = total("Scorecard score", parts)
    return Scorecard(grid, scored, left_out, weight, score, Rated.nearest("Scorecard rating", score))
