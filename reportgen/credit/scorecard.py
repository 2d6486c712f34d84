"""A scorecard: ratios and judgements, each scored in notches below AAA, their weighted average, and its calibration."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import listing, number
from reportgen.core.problems import refuse
from reportgen.credit.ratios import RATIOS, Extreme, Ratio
from reportgen.credit.size import Size
from reportgen.finance.ratings import Rated, Rating
from reportgen.rules.tool_accuracy import ScorecardError, ToolAccuracy

_LEAST_COVERED = 0.5
"""The fraction of the ratios' weight that the statements must supply."""
SCALE = "scale"
"""The key of the judgement whose place revenue takes in a calibrated grid."""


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


@dataclass(frozen=True, slots=True, kw_only=True)
class Calibration:
    """The line that turns a grid's scores for the ratios and for revenue into the rating of a company with both."""

    revenue: Factor
    """Revenue in millions of US dollars, with the weight of the judgement on scale."""
    constant: Figure
    """In notches below AAA."""
    per_notch_of_ratios: Figure
    per_notch_of_revenue: Figure


@dataclass(frozen=True, slots=True)
class Grid:
    """The factors and weights by which the companies of one industry are scored."""

    key: str
    name: str
    source: str | None
    is_firms_own: bool
    """Whether its file is in the firm's folder."""
    currency: str | None
    """The currency in which it measures revenue."""
    factors: Sequence[Factor]
    calibration: Calibration | None = None
    """None where the grid has none, or the method leaves it out."""
    accuracy: ToolAccuracy | None = None
    """How the shipped grids did on rated companies. None if this one is untested, or a number is not as shipped."""
    is_like_ours: bool = False
    """Whether it is a shipped grid, or has the name of one."""
    is_untested: bool = False
    """Whether it is like one of ours whose sector has no company in the rated sample, and has no calibration."""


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


@dataclass(frozen=True, slots=True, kw_only=True)
class Calibrated:
    """What a grid's calibration does to one company's score. Each figure is in notches."""

    calibration: Calibration
    size: Size
    ratios_score: Figure
    """The weighted average of the ratios' scores, without revenue."""
    revenue_score: Figure
    financial_score: Figure
    """The score that the calibration gives for those two. It takes their place in the weighted average."""
    weight: Figure
    """The weight of the ratios and revenue together, in percent."""
    adjustment: Figure
    """What that adds to the weighted average. Above nil, the rating is weaker."""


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
    """The weighted average with any calibration, in notches below AAA, unrounded."""
    rated: Rated
    average: Figure
    """The weighted average alone."""
    calibrated: Calibrated | None = None
    key = "scorecard"

    @property
    def error(self) -> ScorecardError | None:
        """The measured error of the shipped grids, used as this one was. None for any other grid."""
        if (accuracy := self.grid.accuracy) is None:
            return None
        return accuracy.calibrated if self.calibrated else accuracy.uncalibrated

    def influence(self, scored: Scored) -> float:
        """Return the notches by which the score moves when one factor's score moves by a notch."""
        if (calibrated := self.calibrated) is None or scored.judgement:
            return scored.factor.weight.value / self.weight.value
        fraction = calibrated.weight.value / self.weight.value
        if scored.factor.key == "revenue":
            return fraction * calibrated.calibration.per_notch_of_revenue.value
        ratios_weight = sum(row.factor.weight.value for row in _ratio_rows(self.scored))
        return fraction * calibrated.calibration.per_notch_of_ratios.value * scored.factor.weight.value / ratios_weight

    def next_notch(self, scored: Scored) -> tuple[float | None, float | None]:
        """Return the ratios at which one factor alone would move the whole rating up a notch, and down a notch.

        Each is in the ratio's unit, or None if it is off the grid.
        """
        multiplier = 1 / self.influence(scored)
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


def _ratio_rows(scored: Sequence[Scored]) -> list[Scored]:
    """Return the scores of a calibrated grid's ratios, without that of revenue."""
    return [row for row in scored if row.ratio and row.factor.key != "revenue"]


def _with_revenue(scored: Sequence[Scored], factor: Factor, size: Size) -> list[Scored]:
    """Return the scores with that of revenue after the ratios. It shares its weight with any judgement on scale."""
    judged = [row for row in scored if row.judgement]
    for index, row in enumerate(judged):
        if row.factor.key == SCALE:
            half = derived("Half of the weight of scale", "weight / 2", weight=factor.weight)
            factor = replace(factor, weight=half)
            judged[index] = replace(row, factor=replace(row.factor, weight=half))
    return [*_ratio_rows(scored), Scored(factor, _score_ratio(factor, size.ratio), ratio=size.ratio), *judged]


def _weighted_average(label: str, scored: Sequence[Scored], weight: Figure, part_label: str) -> Figure:
    """Return the average of some factors' scores, whose weights total `weight`."""
    parts = (
        derived(
            f"{part_label} for {row.factor.name}",
            "score * weight / all",
            score=row.score,
            weight=row.factor.weight,
            all=weight,
        )
        for row in scored
    )
    return total(label, parts)


def _calibrated(calibration: Calibration, size: Size, scored: Sequence[Scored], weight: Figure) -> Calibrated:
    """Return the calibrated score for the ratios and revenue, and what it adds to the average of all the factors.

    The judgements are left as they are: one that is right on average needs no correction.
    """
    ratios = _ratio_rows(scored)
    revenue = next(row for row in scored if row.factor.key == "revenue")
    ratios_weight = total("Weight of the ratios", (row.factor.weight for row in ratios))
    ratios_score = _weighted_average("Average score of the ratios", ratios, ratios_weight, "Share of the average")
    financial_score = derived(
        "Calibrated score for the ratios and revenue",
        "MIN(MAX(constant + per_ratios * ratios + per_revenue * revenue, 0), 20)",
        constant=calibration.constant,
        per_ratios=calibration.per_notch_of_ratios,
        ratios=ratios_score,
        per_revenue=calibration.per_notch_of_revenue,
        revenue=revenue.score,
    )
    adjustment = derived(
        "Calibration",
        "((calibrated - ratios) * ratios_weight + (calibrated - revenue) * revenue_weight) / all",
        calibrated=financial_score,
        ratios=ratios_score,
        ratios_weight=ratios_weight,
        revenue=revenue.score,
        revenue_weight=revenue.factor.weight,
        all=weight,
    )
    return Calibrated(
        calibration=calibration,
        size=size,
        ratios_score=ratios_score,
        revenue_score=revenue.score,
        financial_score=financial_score,
        weight=total("Weight of the ratios and revenue", (ratios_weight, revenue.factor.weight)),
        adjustment=adjustment,
    )


def score_company(
    grid: Grid,
    ratios: Mapping[str, Ratio],
    judgements: Mapping[str, Judgement],
    place: Source,
    size: Size | None = None,
) -> Scorecard:
    """Score a company's ratios and judgements on a grid, and rate it by their weighted average.

    The grid's calibration applies where there is a `size`, in US dollars.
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
    if grid.calibration and size:
        scored = _with_revenue(scored, grid.calibration.revenue, size)
        left_out = [(factor, reason) for factor, reason in left_out if factor.key != SCALE]
    weight = total("Weight of the factors scored", (row.factor.weight for row in scored))
    calibrated = _calibrated(grid.calibration, size, scored, weight) if grid.calibration and size else None
    label = "Weighted average" if calibrated else "Scorecard score"
    score = average = _weighted_average(label, scored, weight, "Weighted score")
    if calibrated:
        score = derived("Scorecard score", "average + calibration", average=average, calibration=calibrated.adjustment)
    return Scorecard(
        grid=grid,
        scored=scored,
        left_out=left_out,
        weight=weight,
        score=score,
        rated=Rated.nearest("Scorecard rating", score),
        average=average,
        calibrated=calibrated,
    )
