"""Nelson-Siegel curves for all ratings on one date, from one quadratic programme."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import basis_points
from reportgen.curves.curve import Array
from reportgen.curves.fit import (
    SHORTEST,
    Fit,
    Observation,
    OutsideCurve,
    OwnConstraint,
    RatingFit,
    Unsolved,
    in_order,
    too_thin,
)
from reportgen.curves.layout import Layout, above, shape_owners
from reportgen.curves.nelson_siegel import DECAYS, FACTORS, WORST_CONDITION, NelsonSiegelCurve, decay_grid
from reportgen.curves.programme import Solution, solve
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings

_RIDGE_CONDITION = 100
"""A ridge is made just strong enough to bring the condition number down to this."""
Priors = Mapping[Rating, tuple[Array, Array]]
"""What earlier dates say of each rating's three factors, as rows and their targets."""


class _Programme:
    def __init__(
        self,
        observations: Sequence[Observation],
        settings: FitSettings,
        outside: Sequence[OutsideCurve],
        constraints: Sequence[OwnConstraint],
        priors: Priors,
    ) -> None:
        self.settings, self.outside, self.stated, self.priors = settings, outside, constraints, priors
        self.rows = rows = in_order(observations)
        by_rating: dict[Rating, list[float]] = {}
        for own in rows:
            by_rating.setdefault(own.rating, []).append(own.tenor)
        self.tenors = {rating: np.array(own) for rating, own in by_rating.items()}
        if len({own.tenor for own in rows}) < 3:
            raise too_thin(len(rows))
        self.yields, weights = np.array([own.yield_.value for own in rows]), np.array([own.weight for own in rows])
        self.roots, self.owners = np.sqrt(weights / weights.mean()), shape_owners(self.tenors, settings)
        self.every = np.concatenate(list(self.tenors.values()))
        self.span = (SHORTEST, max(float(self.every.max()), SHORTEST))
        self.inverted = settings.rising == "unless inverted" and settings.least_slope is None and self._falls()

    def _falls(self) -> bool:
        """Whether a free fit of one shape falls clearly from the shortest bond to the one of median tenor."""
        decay = self.settings.decay
        layout = Layout(self.owners, DECAYS.get(decay, 1 / 3) if isinstance(decay, str) else decay, False, False)
        design, first = layout.design(self.tenors), next(iter(self.tenors))
        factors = np.linalg.lstsq(design, self.yields)[0]
        short, middle = layout.rows(first, np.array([self.every.min(), np.median(self.every)]))
        variance = np.sum((design @ factors - self.yields) ** 2) / max(len(self.yields) - layout.size, 1)
        noise = math.sqrt(variance * max((short - middle) @ np.linalg.pinv(design.T @ design) @ (short - middle), 0))
        fall = (short - middle) @ factors
        return bool(factors[layout.factors[first][1]] > 0 and fall > max(self.settings.inversion, 2 * noise))

    def solved(self, decay: float, ridge: bool = False) -> tuple[Layout, Solution, float] | None:
        """With the ridge's penalty. None where the sample cannot tell the factors apart."""
        settings, penalty = self.settings, 0.0
        layout = Layout(self.owners, decay, settings.slope == "own", settings.curvature == "own")
        design, target = layout.design(self.tenors) * self.roots[:, None], self.yields * self.roots
        for rating, (rows, values) in self.priors.items():
            design, target = np.vstack([design, layout.placed(rating, rows)]), np.concatenate([target, values])
        if ridge:
            triangle, shapes = np.linalg.qr(design, mode="r"), np.eye(layout.size)[len(self.tenors) :]
            penalty = next(
                own
                for own in (0.0, *np.geomspace(1e-6, 1, 61).tolist())
                if own == 1 or np.linalg.cond(np.vstack([triangle, math.sqrt(own) * shapes])) <= _RIDGE_CONDITION
            )
            design, target = np.vstack([design, math.sqrt(penalty) * shapes]), np.pad(target, (0, len(shapes)))
        if len(self.rows) <= layout.size or np.linalg.cond(design) > WORST_CONDITION:
            return None
        constraints = list(layout.constraints(settings, settings.rising != "no" and not self.inverted, self.stated))
        return (
            layout,
            solve(design, target, constraints, list(layout.bands(self.span, settings, self.outside))),
            penalty,
        )

    def searched(self) -> float:
        """On a bounded grid, which is then made finer around its best point."""
        grid, best = decay_grid(self.every, 25), DECAYS["fabozzi"]

        def squares(decay: float) -> float:
            try:
                found = self.solved(decay)
            except Unsolved:
                return math.inf
            return found[1].squares if found else math.inf

        for _ in range(5):
            sizes = [squares(own) for own in grid.tolist()]
            if min(sizes) == math.inf:
                break
            index = int(np.argmin(sizes))
            best, grid = (
                float(grid[index]),
                np.geomspace(grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)], 7),
            )
        return best

    def fit(self) -> Fit:
        way = self.settings.decay
        decay = way if not isinstance(way, str) else DECAYS[way] if way in DECAYS else self.searched()
        if (found := self.solved(decay, way == "ridge")) is None:
            raise too_thin(len(self.rows))
        (layout, solution, penalty), sample, fits = found, {"yields": tuple(own.yield_ for own in self.rows)}, {}
        for rating, owner in self.owners.items():
            factors = {
                name: Figure(f"{name} of the {rating} curve", value, "constrained least squares", sample, solved=True)
                for name, value in zip(FACTORS, solution.factors[layout.factors[rating]].tolist(), strict=True)
            }
            curve = NelsonSiegelCurve(factors["Level"], factors["Slope"], factors["Curvature"], decay, self.span)
            borrows = owner != rating and "own" in (self.settings.slope, self.settings.curvature)
            fits[rating] = RatingFit(curve, factors, owner if borrows else None)
        parameters = {"Decay": derived("Decay", repr(decay))}
        parameters |= {"Ridge penalty": derived("Ridge penalty", repr(penalty))} if penalty else {}
        return Fit(
            "nelson-siegel",
            fits,
            [own for own in self.rows if own.id] or self.rows,
            parameters=parameters,
            binding=solution.binding,
            held_apart=[pair for pair in pairwise(fits) if above(*pair) in solution.binding],
            inverted=self.inverted,
            optimality=solution.optimality,
        )


def _points(outside: Sequence[OutsideCurve]) -> list[Observation]:
    return [
        Observation(own.rating, tenor, own.curve.at(derived("Tenor", repr(tenor)), "Outside curve"), weight=own.weight)
        for own in outside
        if own.use == "observations"
        for tenor in own.curve.points
    ]


def fit_curves(
    observations: Sequence[Observation],
    settings: FitSettings,
    outside: Sequence[OutsideCurve] = (),
    constraints: Sequence[OwnConstraint] = (),
    priors: Priors | None = None,
) -> Fit:
    """Least squares over all the bonds, such that no two ratings' curves cross. Outliers go one at a time."""
    kept, left_out = list(observations), list[tuple[Observation, str]]()
    if not kept:
        raise too_thin(0)
    while True:
        fit = _Programme([*kept, *_points(outside)], settings, outside, constraints, priors or {}).fit()
        if len(left_out) >= settings.outliers:
            return replace(fit, left_out=left_out)
        # A rating's last bond stays, or its curve would go with it.
        counts = Counter(own.rating for own in fit.used)
        gaps = fit.residuals * [counts[own.rating] > 1 for own in fit.used]
        if abs(gaps[worst := int(abs(gaps).argmax())]) < 1e-6:
            return replace(fit, left_out=left_out)
        side = "above" if gaps[worst] > 0 else "below"
        left_out.append((fit.used[worst], f"Furthest from its curve, {basis_points(gaps[worst])} {side} it"))
        kept.remove(fit.used[worst])
