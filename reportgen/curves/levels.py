"""Curves by sector and rating: one shape of spreads, at the level of each group's bonds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import counted
from reportgen.curves.curve import Array, Curve, NoCurve
from reportgen.curves.fit import SHORTEST, Basis, CurveModel, Fit, Observation, RatingFit, Sample, continuous, in_order
from reportgen.curves.layout import no_crossing_name
from reportgen.curves.nelson_siegel import NelsonSiegelCurve
from reportgen.curves.shape import Shape, ShapedCurve, fit_shape
from reportgen.curves.static_fit import fit_curves
from reportgen.finance.ratings import Rating

RICH_BONDS = 3
"""The bonds that an issuer needs on one day to count towards the shape."""
LEAST_ISSUERS = 3
"""The fewest such issuers that give a shape."""
ISSUERS_APART = 5
"""The fewest such issuers with which financials, or non-financials, have a shape of their own."""
SHAPE_DAYS = 183
"""How many days back the quotes behind the shape, and behind a sector's basis, may lie."""
OBSERVED = 12
"""With this many bonds, the level of a sector and rating rests on them alone."""
DERIVED = 6
"""With this many bonds or fewer, half or more of that level comes from all sectors."""
WINDOW = 10
"""How many of the table's latest dates a bond's liquidity is judged on."""
TRIM = 0.1
"""The fraction of the values that a trimmed mean drops at each end."""
BASIS_BONDS = 6
"""A sector with fewer bonds has its basis cut in proportion, or one stray bond would set all its curves."""
Levels = Mapping[Observation, tuple[float, float]]
"""Each bond's level (its five-year spread, in percentage points compounded continuously) and its weight."""


def liquidity_weight(quotes: int, dates: int) -> float:
    """Return the weight, from 0 to 1, of a bond that was quoted on `quotes` of the last `dates` dates.

    It is 0 up to 40% of the dates, and rises in a straight line to 1 at 80%.
    """
    return min(max((quotes * WINDOW / dates - 4) / 4, 0.0), 1.0)


def trimmed_mean(values: Sequence[tuple[float, float]]) -> float:
    """Return the weighted mean of (value, weight) pairs, without the highest and the lowest tenth of the values."""
    cut = int(len(values) * TRIM)
    kept = np.array(sorted(values)[cut : len(values) - cut])
    return float(np.average(kept[:, 0], weights=kept[:, 1]))


def blended(levels: Sequence[tuple[float, float]], implied: float) -> float:
    """Return a group's level from its bonds' (level, weight) pairs, drawn towards `implied` if they are few.

    `implied` is the level of all sectors plus the sector's basis. All levels are in percentage points.
    """
    share = min(len(levels) / OBSERVED, 1)
    return share * trimmed_mean(levels) + (1 - share) * implied if levels else implied


class _LevelModel:
    """The shapes of spreads for one sample, and the level that each bond and each group has under them."""

    def __init__(self, sample: Sample) -> None:
        """Fit the shapes for financials and non-financials, or raise NoCurve if too few issuers have enough bonds."""
        self.sample = sample
        self.reference = cache(self._reference)
        self.levels = cache(self._levels)
        self.recent = [day for day in sample.dates if (sample.day - day).days <= SHAPE_DAYS]
        self.reference(sample.day)
        issuers = list(self._rich_issuers())
        if len(issuers) < LEAST_ISSUERS:
            raise NoCurve(
                f"A shape of spreads needs {counted(LEAST_ISSUERS, 'issuer')} with {counted(RICH_BONDS, 'bond')} "
                "or more, "
                "quoted on one day and a year or more apart in tenor. The table has "
                f"{counted(len(issuers), 'such issuer')}."
            )
        by_kind = {kind: [spreads for financial, spreads in issuers if financial == kind] for kind in (False, True)}
        pooled = cache(lambda: fit_shape([spreads for _, spreads in issuers]))
        self.shapes = {
            financial: fit_shape(group) if len(group) >= ISSUERS_APART else pooled()
            for financial, group in by_kind.items()
        }

    def _reference(self, day: date) -> Curve:
        """Return the curve that spreads are measured from: the risk-free one, or else that of the best rating."""
        if self.sample.risk_free:
            return self.sample.risk_free(day)
        return next(
            iter(fit_curves(self.sample.on(day), replace(self.sample.settings, outliers=0)).ratings.values())
        ).curve

    def spreads(self, day: date, bonds: Sequence[Observation]) -> tuple[Array, Array]:
        """Return the bonds' tenors in years, and their spreads in percentage points compounded continuously."""
        tenors, yields = np.array([(bond.tenor, bond.yield_.value) for bond in bonds]).reshape(-1, 2).T
        per_year = self.sample.per_year
        return tenors, continuous(yields, per_year) - continuous(self.reference(day).values(tenors), per_year)

    def _rich_issuers(self) -> Iterator[tuple[bool, tuple[Array, Array]]]:
        """Yield, for each issuer with enough bonds to show a shape, whether it is financial and its tenors and spreads.

        Each is taken on the day on which it has most bonds quoted, and of such days the last.
        """
        by_issuer: dict[str, dict[date, list[Observation]]] = defaultdict(lambda: defaultdict(list))
        for day in self.recent:
            for bond in in_order(self.sample.on(day)):
                by_issuer[bond.issuer][day].append(bond)
        for _, by_day in sorted(by_issuer.items()):
            day, bonds = max(by_day.items(), key=lambda item: (len(item[1]), item[0]))
            if len(bonds) >= RICH_BONDS and np.ptp([bond.tenor for bond in bonds]) >= 1:
                with suppress(NoCurve):
                    yield bonds[0].financial, self.spreads(day, bonds)

    def _levels(self, day: date) -> Levels:
        """Return the level, in percentage points, and the weight of each bond on `day` that is quoted often enough."""
        window = [quoted_on for quoted_on in self.sample.dates if quoted_on <= day][-WINDOW:]
        quotes = Counter(bond.id for quoted_on in window for bond in self.sample.on(quoted_on))
        levels = {}
        for financial, shape in self.shapes.items():
            bonds = [bond for bond in in_order(self.sample.on(day)) if bond.financial == financial]
            for bond, level in zip(bonds, shape.levels(*self.spreads(day, bonds)).tolist(), strict=True):
                if weight := liquidity_weight(quotes[bond.id], len(window)) * bond.weight:
                    levels[bond] = level, weight
        return levels

    def overall(self, day: date) -> dict[Rating, list[tuple[float, float]]]:
        """Return the (level in percentage points, weight) of the bonds of all sectors on `day`, by rating."""
        groups: dict[Rating, list[tuple[float, float]]] = defaultdict(list)
        for bond, level_and_weight in self.levels(day).items():
            groups[bond.rating].append(level_and_weight)
        return dict(sorted(groups.items()))

    def basis(self, sector: str) -> Basis | None:
        """Return how many percentage points a sector's bonds lie above those of all sectors, or None with no bonds.

        It is measured today, or else when the sector last had any.
        """
        for day in reversed(self.recent):
            with suppress(NoCurve):
                if bonds := [
                    (bond.rating, level_and_weight)
                    for bond, level_and_weight in self.levels(day).items()
                    if bond.sector == sector
                ]:
                    overall = {rating: trimmed_mean(group) for rating, group in self.overall(day).items()}
                    gap = trimmed_mean([(level - overall[rating], weight) for rating, (level, weight) in bonds])
                    return Basis(gap * min(len(bonds) / BASIS_BONDS, 1), len(bonds))
        return None

    def ordered(self, levels: Mapping[Rating, float], weights: Sequence[float]) -> dict[Rating, float]:
        """Return the nearest levels, in percentage points, that rise by at least the minimum gap with each notch."""
        from scipy.optimize import isotonic_regression

        gaps = self.sample.settings.minimum_gap * np.array([rating.notch for rating in levels])
        rising = isotonic_regression(np.array(list(levels.values())) - gaps, weights=weights).x + gaps
        return dict(zip(levels, rising.tolist(), strict=True))

    def curve(self, name: str, level: float, shape: Shape, bonds: Sequence[Observation]) -> RatingFit:
        """Return today's curve at `level`, in percentage points, with workings that cite the `bonds` behind it."""
        today = self.levels(self.sample.day)
        yields = {"yields": tuple(bond.yield_ for bond in bonds)} if bonds else {}
        figure = Figure(
            f"Level of the {name} curve", level, "the weighted trimmed mean of the bonds' levels", yields, solved=True
        )
        cubics = [
            Figure(
                f"Cubic {number} of the {name} curve", value, "the shape at that level", {"level": figure}, solved=True
            )
            for number, value in enumerate(shape.cubics(np.array([level]))[0].tolist(), 1)
        ]
        factors = {"Level": figure} | {f"Cubic {number}": cubic for number, cubic in enumerate(cubics, 1)}
        if len(bonds) > 1:
            deviation = float(np.std([today[bond][0] for bond in bonds], ddof=1))
            factors["Standard deviation"] = Figure(
                "Standard deviation", deviation, "that of the bonds' levels", yields, solved=True
            )
        span = (SHORTEST, max(SHORTEST, *(bond.tenor for bond in today)))
        return RatingFit(
            ShapedCurve(self.reference(self.sample.day), figure, cubics, self.sample.per_year, span), factors
        )

    def sector(
        self, name: str, financial: bool, overall: Mapping[Rating, float], basis: float
    ) -> dict[Rating, RatingFit]:
        """Return a sector's curve for each rating, from its own bonds and the `overall` levels plus its `basis`.

        Levels and the basis are in percentage points.
        """
        today = self.levels(self.sample.day)
        members = [bond for bond in today if bond.sector == name]
        bonds = {rating: [bond for bond in members if bond.rating == rating] for rating in overall}
        levels = {
            rating: blended([today[bond] for bond in group], overall[rating] + basis) for rating, group in bonds.items()
        }
        levels = self.ordered(levels, [len(group) + 1 for group in bonds.values()])
        return {
            rating: replace(
                self.curve(f"{name} {rating}", levels[rating], self.shapes[financial], group),
                members=len(group),
                derived=len(group) <= DERIVED,
            )
            for rating, group in bonds.items()
        }


def fit_levels(sample: Sample) -> Fit:
    """Fit curves by rating, and by sector and rating, as one shape of spreads at the level of each group's bonds."""
    model = _LevelModel(sample)
    today = model.levels(sample.day)
    groups = model.overall(sample.day)
    if not groups:
        raise NoCurve(f"No bond is quoted on more than 40% of the table's last {WINDOW} dates.")
    unordered = {rating: trimmed_mean(group) for rating, group in groups.items()}
    overall = model.ordered(unordered, [sum(weight for _, weight in group) for group in groups.values()])
    tied = [
        (better, worse)
        for better, worse in pairwise(unordered)
        if overall[worse] - overall[better] < sample.settings.minimum_gap * (worse.notch - better.notch) + 1e-12
    ]
    is_financial = {bond.sector: bond.financial for day in model.recent for bond in sample.on(day) if bond.sector}
    bases = {name: basis for name in sorted(is_financial) if (basis := model.basis(name))}
    shared: dict[str, float] = {
        f"Issuers behind the shape for {name}": model.shapes[financial].issuers
        for name, financial in (("non-financials", False), ("financials", True))
    }
    if isinstance(reference := model.reference(sample.day), NelsonSiegelCurve):
        shared["Decay of the reference curve"] = reference.decay
    return Fit(
        model=CurveModel.SHAPE_AND_LEVEL,
        ratings={
            rating: model.curve(
                str(rating), level, model.shapes[False], [bond for bond in today if bond.rating == rating]
            )
            for rating, level in overall.items()
        },
        used=in_order(list(today)),
        left_out=[(bond, "Quoted too seldom") for bond in in_order(sample.today) if bond not in today],
        parameters={name: derived(name, repr(value)) for name, value in shared.items()},
        binding=[no_crossing_name(*pair) for pair in tied],
        held_apart=tied,
        sectors={name: model.sector(name, is_financial[name], overall, basis.value) for name, basis in bases.items()},
        dates=len(model.recent),
        bases=bases,
        levels=today,
    )
