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
from reportgen.curves.fit import SHORTEST, Basis, Fit, Observation, RatingFit, Sample, continuous, in_order
from reportgen.curves.layout import above
from reportgen.curves.nelson_siegel import NelsonSiegelCurve
from reportgen.curves.shape import Shape, ShapedCurve, fit_shape
from reportgen.curves.static_fit import fit_curves
from reportgen.finance.ratings import Rating

RICH_BONDS, LEAST_ISSUERS, ISSUERS_APART, SHAPE_DAYS = 3, 3, 5, 183
OBSERVED, DERIVED, WINDOW, TRIM = 12, 6, 10, 0.1
BASIS_BONDS = 6
"""A sector with fewer has its basis cut in proportion, or one stray bond would set all its curves."""
Levels = Mapping[Observation, tuple[float, float]]
"""Each bond's level and weight."""


def liquidity_weight(quotes: int, dates: int) -> float:
    """From the number of the last `dates` dates on which a bond was quoted."""
    return min(max((quotes * WINDOW / dates - 4) / 4, 0.0), 1.0)


def trimmed_mean(values: Sequence[tuple[float, float]]) -> float:
    """Of values and their weights, without the highest and the lowest tenth."""
    cut = int(len(values) * TRIM)
    kept = np.array(sorted(values)[cut : len(values) - cut])
    return float(np.average(kept[:, 0], weights=kept[:, 1]))


def blended(own: Sequence[tuple[float, float]], implied: float) -> float:
    """A thin group's level, drawn towards that of all sectors with the sector's basis."""
    share = min(len(own) / OBSERVED, 1)
    return share * trimmed_mean(own) + (1 - share) * implied if own else implied


class _Model:
    def __init__(self, sample: Sample) -> None:
        self.sample, self.reference, self.levels = sample, cache(self._reference), cache(self._levels)
        self.recent = [day for day in sample.dates if (sample.day - day).days <= SHAPE_DAYS]
        self.reference(sample.day)
        rich = list(self._rich_issuers())
        if len(rich) < LEAST_ISSUERS:
            raise NoCurve(
                f"A shape of spreads needs {counted(LEAST_ISSUERS, 'issuer')} with {counted(RICH_BONDS, 'bond')} "
                "or more, "
                "quoted on one day and a year or more apart in tenor. The table has "
                f"{counted(len(rich), 'such issuer')}."
            )
        kinds = {kind: [own for financial, own in rich if financial == kind] for kind in (False, True)}
        pooled = cache(lambda: fit_shape([own for _, own in rich]))
        self.shapes = {kind: fit_shape(own) if len(own) >= ISSUERS_APART else pooled() for kind, own in kinds.items()}

    def _reference(self, day: date) -> Curve:
        if self.sample.risk_free:
            return self.sample.risk_free(day)
        return next(
            iter(fit_curves(self.sample.on(day), replace(self.sample.settings, outliers=0)).ratings.values())
        ).curve

    def spreads(self, day: date, bonds: Sequence[Observation]) -> tuple[Array, Array]:
        tenors, yields = np.array([(own.tenor, own.yield_.value) for own in bonds]).reshape(-1, 2).T
        per_year = self.sample.per_year
        return tenors, continuous(yields, per_year) - continuous(self.reference(day).values(tenors), per_year)

    def _rich_issuers(self) -> Iterator[tuple[bool, tuple[Array, Array]]]:
        """Each on the day on which it has most bonds quoted, and of such days the last."""
        days: dict[str, dict[date, list[Observation]]] = defaultdict(lambda: defaultdict(list))
        for day in self.recent:
            for own in in_order(self.sample.on(day)):
                days[own.issuer][day].append(own)
        for _, quoted in sorted(days.items()):
            day, bonds = max(quoted.items(), key=lambda item: (len(item[1]), item[0]))
            if len(bonds) >= RICH_BONDS and np.ptp([own.tenor for own in bonds]) >= 1:
                with suppress(NoCurve):
                    yield bonds[0].financial, self.spreads(day, bonds)

    def _levels(self, day: date) -> Levels:
        window = [own for own in self.sample.dates if own <= day][-WINDOW:]
        quotes, found = Counter(own.id for one in window for own in self.sample.on(one)), {}
        for kind, shape in self.shapes.items():
            bonds = [own for own in in_order(self.sample.on(day)) if own.financial == kind]
            for own, level in zip(bonds, shape.levels(*self.spreads(day, bonds)).tolist(), strict=True):
                if weight := liquidity_weight(quotes[own.id], len(window)) * own.weight:
                    found[own] = level, weight
        return found

    def overall(self, day: date) -> dict[Rating, list[tuple[float, float]]]:
        groups: dict[Rating, list[tuple[float, float]]] = defaultdict(list)
        for bond, own in self.levels(day).items():
            groups[bond.rating].append(own)
        return dict(sorted(groups.items()))

    def basis(self, sector: str) -> Basis | None:
        """How far its bonds lie above those of all sectors: today, or else when it last had any."""
        for day in reversed(self.recent):
            with suppress(NoCurve):
                if bonds := [(bond.rating, own) for bond, own in self.levels(day).items() if bond.sector == sector]:
                    overall = {rating: trimmed_mean(own) for rating, own in self.overall(day).items()}
                    gap = trimmed_mean([(level - overall[rating], weight) for rating, (level, weight) in bonds])
                    return Basis(gap * min(len(bonds) / BASIS_BONDS, 1), len(bonds))
        return None

    def ordered(self, levels: Mapping[Rating, float], weights: Sequence[float]) -> dict[Rating, float]:
        """The nearest levels that do not cross."""
        from scipy.optimize import isotonic_regression

        gaps = self.sample.settings.minimum_gap * np.array([own.notch for own in levels])
        found = isotonic_regression(np.array(list(levels.values())) - gaps, weights=weights).x + gaps
        return dict(zip(levels, found.tolist(), strict=True))

    def curve(self, name: str, level: float, shape: Shape, bonds: Sequence[Observation]) -> RatingFit:
        today = self.levels(self.sample.day)
        yields = {"yields": tuple(own.yield_ for own in bonds)} if bonds else {}
        figure = Figure(
            f"Level of the {name} curve", level, "the weighted trimmed mean of the bonds' levels", yields, solved=True
        )
        cubics = [
            Figure(
                f"Cubic {number} of the {name} curve", value, "the shape at that level", {"level": figure}, solved=True
            )
            for number, value in enumerate(shape.cubics(np.array([level]))[0].tolist(), 1)
        ]
        factors = {"Level": figure} | {f"Cubic {number}": own for number, own in enumerate(cubics, 1)}
        if len(bonds) > 1:
            deviation = float(np.std([today[own][0] for own in bonds], ddof=1))
            factors["Standard deviation"] = Figure(
                "Standard deviation", deviation, "that of the bonds' levels", yields, solved=True
            )
        span = (SHORTEST, max(SHORTEST, *(own.tenor for own in today)))
        return RatingFit(
            ShapedCurve(self.reference(self.sample.day), figure, cubics, self.sample.per_year, span), factors
        )

    def sector(
        self, name: str, financial: bool, overall: Mapping[Rating, float], basis: float
    ) -> dict[Rating, RatingFit]:
        today = self.levels(self.sample.day)
        members = [own for own in today if own.sector == name]
        bonds = {rating: [own for own in members if own.rating == rating] for rating in overall}
        levels = {
            rating: blended([today[one] for one in own], overall[rating] + basis) for rating, own in bonds.items()
        }
        levels = self.ordered(levels, [len(own) + 1 for own in bonds.values()])
        return {
            rating: replace(
                self.curve(f"{name} {rating}", levels[rating], self.shapes[financial], own),
                members=len(own),
                derived=len(own) <= DERIVED,
            )
            for rating, own in bonds.items()
        }


def fit_levels(sample: Sample) -> Fit:
    model = _Model(sample)
    today, groups = model.levels(sample.day), model.overall(sample.day)
    if not groups:
        raise NoCurve(f"No bond is quoted on more than 40% of the table's last {WINDOW} dates.")
    raw = {rating: trimmed_mean(own) for rating, own in groups.items()}
    overall = model.ordered(raw, [sum(weight for _, weight in own) for own in groups.values()])
    tied = [
        (a, b)
        for a, b in pairwise(raw)
        if overall[b] - overall[a] < sample.settings.minimum_gap * (b.notch - a.notch) + 1e-12
    ]
    sectors = {own.sector: own.financial for day in model.recent for own in sample.on(day) if own.sector}
    bases = {name: found for name in sorted(sectors) if (found := model.basis(name))}
    shared: dict[str, float] = {
        f"Issuers behind the shape for {name}": model.shapes[kind].issuers
        for name, kind in (("non-financials", False), ("financials", True))
    }
    if isinstance(reference := model.reference(sample.day), NelsonSiegelCurve):
        shared["Decay of the reference curve"] = reference.decay
    return Fit(
        model="shape-and-level",
        ratings={
            rating: model.curve(str(rating), level, model.shapes[False], [own for own in today if own.rating == rating])
            for rating, level in overall.items()
        },
        used=in_order(list(today)),
        left_out=[(own, "Quoted too seldom") for own in in_order(sample.today) if own not in today],
        parameters={name: derived(name, repr(value)) for name, value in shared.items()},
        binding=[above(*own) for own in tied],
        held_apart=tied,
        sectors={name: model.sector(name, sectors[name], overall, own.value) for name, own in bases.items()},
        dates=len(model.recent),
        bases=bases,
        levels=today,
    )
