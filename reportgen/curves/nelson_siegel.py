"""Nelson-Siegel curves for all ratings at once, from one quadratic programme.

Each rating has its own level and slope, and all share one curvature. The gap between two such curves
is monotone in tenor, so curves that are in order at both ends of the span are in order throughout.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.curves.curve import Array, NoCurve
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings
from reportgen.wording import counted
from reportgen.workings import Figure

SHORTEST = 0.25
"""Where a fitted curve starts, in years."""
_WORST_CONDITION = 1e5
"""Beyond this, the sample cannot tell slope from curvature, and the factors offset each other."""


@dataclass(frozen=True, slots=True)
class Observation:
    rating: Rating
    tenor: float
    yield_: Figure


@dataclass(frozen=True, slots=True)
class NelsonSiegelCurve:
    level: Figure
    slope: Figure
    """Negative for a curve that rises."""
    curvature: Figure
    decay: float
    span: tuple[float, float]
    points: tuple[float, ...] = ()

    def at(self, tenor: Figure, label: str) -> Figure:
        held = min(max(tenor.value, self.span[0]), self.span[1])
        scaled = Figure(
            "Tenor within the span, times the decay",
            self.decay * held,
            f"{self.decay} * MIN(MAX(tenor, {self.span[0]}), {self.span[1]})",
            {"tenor": tenor},
        )
        fading = math.exp(-scaled.value)
        loading = (1 - fading) / scaled.value
        return Figure(
            label,
            self.level.value + self.slope.value * loading + self.curvature.value * (loading - fading),
            "level + slope * (1 - EXP(-x)) / x + curvature * ((1 - EXP(-x)) / x - EXP(-x))",
            {"level": self.level, "slope": self.slope, "curvature": self.curvature, "x": scaled},
        )

    def values(self, tenors: Array) -> Array:
        factors = np.array([self.level.value, self.slope.value, self.curvature.value])
        return np.asarray(loadings(np.clip(tenors, *self.span), self.decay) @ factors)


@dataclass(frozen=True, slots=True)
class RatingFit:
    curve: NelsonSiegelCurve
    count: int
    error: float
    """Root mean square of the residuals, in percent."""
    shape_from: Rating | None
    """The rating whose slope this one takes, having too few bonds for its own."""


@dataclass(frozen=True, slots=True)
class Fit:
    ratings: Mapping[Rating, RatingFit]
    count: int
    error: float
    settings: FitSettings
    held_apart: tuple[tuple[Rating, Rating], ...]
    """Neighbours that would have crossed, but for the constraint."""
    inverted: bool
    """Whether the market slopes down, so that the curves were let do so."""


def loadings(tenors: Array, decay: float) -> Array:
    """The weights of level, slope and curvature: one row for each tenor."""
    scaled = decay * tenors
    slope = -np.expm1(-scaled) / scaled
    return np.column_stack([np.ones_like(slope), slope, slope - np.exp(-scaled)])


def _slope_owners(tenors: Mapping[Rating, Array], settings: FitSettings) -> dict[Rating, Rating]:
    """Whose slope each rating uses: its own, or that of the nearest rating with enough bonds."""
    rich = [r for r, own in tenors.items() if len(own) >= settings.bonds_for_shape and np.ptp(own) >= 1]
    rich = rich or [max(tenors, key=lambda rating: len(tenors[rating]))]
    return {r: min(rich, key=lambda owner: (abs(owner.notch - r.notch), -len(tenors[owner]))) for r in tenors}


class _Layout:
    """The programme's unknowns: a level for each rating, a slope for each owner, and the curvature."""

    def __init__(self, owners: Mapping[Rating, Rating], decay: float) -> None:
        slopes = sorted(set(owners.values()))
        self.decay = decay
        self.size = len(owners) + len(slopes) + 1
        self.slopes = list(range(len(owners), self.size - 1))
        self.factors = {
            rating: [index, len(owners) + slopes.index(owner), self.size - 1]
            for index, (rating, owner) in enumerate(owners.items())
        }

    def rows(self, rating: Rating, tenors: Array) -> Array:
        rows = np.zeros((len(tenors), self.size))
        rows[:, self.factors[rating]] = loadings(tenors, self.decay)
        return rows

    def design(self, tenors: Mapping[Rating, Array]) -> Array:
        return np.vstack([self.rows(rating, own) for rating, own in tenors.items()])


def _is_inverted(tenors: Mapping[Rating, Array], yields: Array, settings: FitSettings) -> bool:
    """Whether a free fit of one shape falls clearly from the shortest bond to the one of median tenor."""
    first = next(iter(tenors))
    layout = _Layout(dict.fromkeys(tenors, first), settings.decay)
    design, every = layout.design(tenors), np.concatenate(list(tenors.values()))
    factors = np.linalg.lstsq(design, yields)[0]
    short, middle = layout.rows(first, np.array([every.min(), np.median(every)]))
    variance = np.sum((design @ factors - yields) ** 2) / max(len(yields) - layout.size, 1)
    noise = math.sqrt(variance * max((short - middle) @ np.linalg.pinv(design.T @ design) @ (short - middle), 0))
    return bool(factors[layout.slopes[0]] > 0 and (short - middle) @ factors > max(settings.inversion, 2 * noise))


def _least_squares(design: Array, yields: Array, rows: Array, bounds: Array) -> tuple[Array, Array]:
    """The factors that fit best subject to `rows @ factors >= bounds`, and each constraint's multiplier."""
    import quadprog
    from scipy import linalg  # slow to import, and needed only for a fit

    # Factoring the design itself, not its square, keeps twice the digits.
    triangle = linalg.qr(design, mode="economic")[1]
    inverse = linalg.solve_triangular(triangle, np.eye(len(triangle)))
    constraints = (rows.T.copy(), bounds) if len(bounds) else (None, None)
    solution = quadprog.solve_qp(inverse, design.T @ yields, *constraints, 0, True)
    return solution[0], solution[4]


def fit_curves(observations: Sequence[Observation], settings: FitSettings) -> Fit:
    """Least squares over all the bonds, such that no two ratings' curves cross."""
    ordered = sorted(observations, key=lambda o: (o.rating, o.tenor, o.yield_.value))
    ratings = sorted({o.rating for o in ordered})
    tenors = {r: np.array([o.tenor for o in ordered if o.rating == r]) for r in ratings}
    yields = np.array([o.yield_.value for o in ordered])
    thin = NoCurve(
        f"A sample of {counted(len(ordered), 'usable bond')} is too thin to fit curves to: it needs more "
        "bonds than factors, and ratings with bonds at three or more well-spread tenors."
    )
    if not ordered:
        raise thin
    owners = _slope_owners(tenors, settings)
    layout = _Layout(owners, settings.decay)
    design = layout.design(tenors)
    if len(ordered) <= layout.size or np.linalg.cond(design) > _WORST_CONDITION:
        raise thin

    span = (SHORTEST, max(o.tenor for o in ordered))
    ends, pairs = np.array(span), list(pairwise(ratings))
    inverted = _is_inverted(tenors, yields, settings)
    gaps = [layout.rows(worse, ends) - layout.rows(better, ends) for better, worse in pairs]
    rows = np.vstack([*gaps, -np.eye(layout.size)[[] if inverted else layout.slopes]])
    bounds = np.zeros(len(rows))
    bounds[: 2 * len(pairs)] = np.repeat([settings.minimum_gap * (b.notch - a.notch) for a, b in pairs], 2)
    # Ratings that share a slope give one constraint twice, on which the solver can cycle.
    distinct = np.sort(np.unique(rows, axis=0, return_index=True)[1])
    multipliers = np.zeros(len(rows))
    factors, found = _least_squares(design, yields, rows[distinct], bounds[distinct])
    multipliers[distinct] = found[: len(distinct)]

    sample = {"yields": tuple(o.yield_ for o in ordered)}
    squares = (design @ factors - yields) ** 2
    fits = {}
    for rating, own in zip(ratings, np.split(squares, np.cumsum([len(t) for t in tenors.values()])), strict=False):
        level, slope, curvature = (
            Figure(
                f"{name} of the {rating} curve",
                float(value),
                "constrained least squares",
                sample,
                solved=True,
            )
            for name, value in zip(("Level", "Slope", "Curvature"), factors[layout.factors[rating]], strict=True)
        )
        curve = NelsonSiegelCurve(level, slope, curvature, settings.decay, span)
        owner = owners[rating] if owners[rating] != rating else None
        fits[rating] = RatingFit(curve, len(own), math.sqrt(own.mean()), owner)
    held = tuple(pair for i, pair in enumerate(pairs) if multipliers[2 * i : 2 * i + 2].max() > 1e-9)
    return Fit(fits, len(ordered), math.sqrt(squares.mean()), settings, held, inverted)
