"""The unknowns of the Nelson-Siegel programme for all ratings, and its constraints."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from reportgen.core.formatting import percent
from reportgen.curves.curve import Array
from reportgen.curves.fit import OutsideCurve, OwnConstraint, Unsolved
from reportgen.curves.nelson_siegel import loadings
from reportgen.curves.programme import Band, Constraint
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings

_RISE = np.array([1.0, -1.0, 1.0])
"""Users state the slope as a rise, which is the factor with its sign turned."""


def shape_owners(tenors: Mapping[Rating, Array], settings: FitSettings) -> dict[Rating, Rating]:
    """Whose shape each rating uses: its own, or that of the nearest rating with enough bonds."""
    rich = [r for r, own in tenors.items() if len(own) >= settings.bonds_for_shape and np.ptp(own) >= 1]
    rich = rich or [max(tenors, key=lambda rating: len(tenors[rating]))]
    return {r: min(rich, key=lambda owner: (abs(owner.notch - r.notch), -len(tenors[owner]))) for r in tenors}


def above(better: Rating, worse: Rating) -> str:
    return f"{worse} lies above {better}"


class Layout:
    """A level for each rating. The slope and the curvature are each one for every owner, or one for all."""

    def __init__(self, owners: Mapping[Rating, Rating], decay: float, own_slope: bool, own_curvature: bool) -> None:
        names = [
            [(0, rating), (1, owner if own_slope else None), (2, owner if own_curvature else None)]
            for rating, owner in owners.items()
        ]
        unknowns = list(dict.fromkeys(own[factor] for factor in range(3) for own in names))
        self.decay, self.size = decay, len(unknowns)
        self.factors = {
            rating: [unknowns.index(name) for name in own] for rating, own in zip(owners, names, strict=True)
        }

    def placed(self, rating: Rating, weights: Array) -> Array:
        """Rows over one rating's three factors, as rows over all the unknowns."""
        rows = np.zeros((len(weights), self.size))
        rows[:, self.factors[rating]] = weights
        return rows

    def rows(self, rating: Rating, tenors: Array) -> Array:
        """A rating with no bonds lies between its neighbours, in proportion to the notches."""
        if rating in self.factors:
            return self.placed(rating, loadings(tenors, self.decay))
        better, worse = next((a, b) for a, b in pairwise(self.factors) if a.notch < rating.notch < b.notch)
        share = (rating.notch - better.notch) / (worse.notch - better.notch)
        return (1 - share) * self.rows(better, tenors) + share * self.rows(worse, tenors)

    def design(self, tenors: Mapping[Rating, Array]) -> Array:
        return np.vstack([self.rows(rating, own) for rating, own in tenors.items()])

    def _gap(self, better: Rating, worse: Rating, gap: float, tenors: Array) -> tuple[Array, Array]:
        return self.rows(worse, tenors) - self.rows(better, tenors), np.full(len(tenors), gap)

    def _beside(self, rating: Rating, outside: OutsideCurve, gap: float, tenors: Array) -> tuple[Array, Array]:
        sign = 1 if outside.use == "floor" else -1
        return sign * self.rows(rating, tenors), sign * outside.curve.values(tenors) + gap

    def _rising(self, rating: Rating, tenors: Array) -> tuple[Array, Array]:
        return (self.rows(rating, tenors * 1.001) - self.rows(rating, tenors)) * 1000, np.zeros(len(tenors))

    def bands(
        self, span: tuple[float, float], settings: FitSettings, outside: Sequence[OutsideCurve]
    ) -> Iterator[Band]:
        """Between two curves with one curvature the gap is monotone."""
        for better, worse in pairwise(self.factors):
            gap, alike = (
                settings.minimum_gap * (worse.notch - better.notch),
                self.factors[better][2] == self.factors[worse][2],
            )
            yield Band(above(better, worse), partial(self._gap, better, worse, gap), span, alike)
        for rating in self.factors:
            if settings.monotone:
                yield Band(f"the {rating} curve never falls", partial(self._rising, rating), span)
        for own in outside:
            between = [own.rating] if min(self.factors).notch < own.rating.notch < max(self.factors).notch else []
            for rating in dict.fromkeys([*self.factors, *between]):
                if (notches := own.notches(rating, span)) is not None:
                    name = f"{rating} lies {'above' if own.use == 'floor' else 'below'} the outside {own.rating} curve"
                    gap = settings.minimum_gap * notches
                    yield Band(name, partial(self._beside, rating, own, gap), own.shared(span))

    def constraints(self, settings: FitSettings, rising: bool, stated: Sequence[OwnConstraint]) -> Iterator[Constraint]:
        limits = [
            ("rise", 1, 1, 0.0 if rising and settings.least_slope is None else settings.least_slope),
            ("rise", 1, -1, settings.most_slope),
            ("curvature", 2, 1, settings.least_curvature),
            ("curvature", 2, -1, settings.most_curvature),
        ]
        for rating in self.factors:
            for name, factor, sign, limit in limits:
                if limit is not None:
                    shared = all(own[factor] == self.factors[rating][factor] for own in self.factors.values())
                    words = (
                        f"the {name}{f' of {rating}' * (not shared)} is at {'least' if sign > 0 else 'most'} "
                        f"{percent(limit)}"
                    )
                    yield Constraint(words, sign * self.placed(rating, np.diag(_RISE))[factor], sign * limit)
        for own in stated:
            if lacking := [rating for rating in own.weights if rating not in self.factors]:
                raise Unsolved(f"The constraint '{own.name}' is on {lacking[0]}, which has no bonds. Correct it.")
            rows = [self.placed(rating, np.array([weights]) * _RISE)[0] for rating, weights in own.weights.items()]
            yield Constraint(f"‘{own.name}’ holds", np.sum(rows, axis=0), own.at_least)
