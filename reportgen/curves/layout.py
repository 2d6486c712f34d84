"""The unknowns of the Nelson-Siegel programme for all ratings, and its constraints."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from reportgen.core.formatting import percent
from reportgen.curves.curve import Array
from reportgen.curves.fit import OutsideCurve, OutsideUse, OwnConstraint, Unsolved
from reportgen.curves.nelson_siegel import loadings
from reportgen.curves.programme import Band, Constraint
from reportgen.finance.ratings import Rating
from reportgen.rules.method import FitSettings

_RISE = np.array([1.0, -1.0, 1.0])
"""Users state the slope as a rise, which is the factor with its sign turned."""


def shape_owners(tenors: Mapping[Rating, Array], settings: FitSettings) -> dict[Rating, Rating]:
    """Map each rating to the one whose shape it uses: itself, or the nearest with enough bonds.

    `tenors` holds those of each rating's bonds, in years. They must also span a year or more.
    """
    owners = [
        rating
        for rating, bond_tenors in tenors.items()
        if len(bond_tenors) >= settings.bonds_for_shape and np.ptp(bond_tenors) >= 1
    ]
    owners = owners or [max(tenors, key=lambda rating: len(tenors[rating]))]
    return {
        rating: min(owners, key=lambda owner: (abs(owner.notch - rating.notch), -len(tenors[owner])))
        for rating in tenors
    }


def no_crossing_name(better: Rating, worse: Rating) -> str:
    """Return the name of the constraint that keeps two ratings' curves from crossing."""
    return f"{worse} lies above {better}"


class Layout:
    """The places of each rating's level, slope and curvature among the programme's unknowns.

    Each rating has its own level. The slope and the curvature are each one for every owner of a shape, or one for all.
    """

    def __init__(self, owners: Mapping[Rating, Rating], decay: float, own_slope: bool, own_curvature: bool) -> None:
        """Number the unknowns, levels first. `owners` is from `shape_owners`, and `decay` is per year."""
        names = [
            [(0, rating), (1, owner if own_slope else None), (2, owner if own_curvature else None)]
            for rating, owner in owners.items()
        ]
        unknowns = list(dict.fromkeys(rating_names[factor] for factor in range(3) for rating_names in names))
        self.decay = decay
        self.size = len(unknowns)
        self.factors = {
            rating: [unknowns.index(name) for name in rating_names]
            for rating, rating_names in zip(owners, names, strict=True)
        }

    def placed(self, rating: Rating, weights: Array) -> Array:
        """Widen rows of weights on one rating's three factors into rows over all the unknowns."""
        rows = np.zeros((len(weights), self.size))
        rows[:, self.factors[rating]] = weights
        return rows

    def rows(self, rating: Rating, tenors: Array) -> Array:
        """Return the rows that, times the unknowns, give a rating's yields in percent at `tenors` in years.

        A rating with no bonds lies between its neighbours, in proportion to the notches.
        """
        if rating in self.factors:
            return self.placed(rating, loadings(tenors, self.decay))
        better, worse = next(
            (lower, upper) for lower, upper in pairwise(self.factors) if lower.notch < rating.notch < upper.notch
        )
        share = (rating.notch - better.notch) / (worse.notch - better.notch)
        return (1 - share) * self.rows(better, tenors) + share * self.rows(worse, tenors)

    def design(self, tenors: Mapping[Rating, Array]) -> Array:
        """Return the design matrix: a row for each bond, from the tenors in years of each rating's bonds."""
        return np.vstack([self.rows(rating, bond_tenors) for rating, bond_tenors in tenors.items()])

    def _gap_rows(self, better: Rating, worse: Rating, gap: float, tenors: Array) -> tuple[Array, Array]:
        """Return the rows and bounds that keep `worse` at least `gap` percentage points above `better` at `tenors`."""
        return self.rows(worse, tenors) - self.rows(better, tenors), np.full(len(tenors), gap)

    def _outside_bound_rows(
        self, rating: Rating, outside: OutsideCurve, gap: float, tenors: Array
    ) -> tuple[Array, Array]:
        """Return the rows and bounds that keep a rating `gap` percentage points inside an outside floor or ceiling."""
        sign = 1 if outside.use is OutsideUse.FLOOR else -1
        return sign * self.rows(rating, tenors), sign * outside.curve.values(tenors) + gap

    def _rising_rows(self, rating: Rating, tenors: Array) -> tuple[Array, Array]:
        """Return the rows and bounds that keep a rating's curve from falling at `tenors`, in years."""
        return (self.rows(rating, tenors * 1.001) - self.rows(rating, tenors)) * 1000, np.zeros(len(tenors))

    def bands(
        self, span: tuple[float, float], settings: FitSettings, outside: Sequence[OutsideCurve]
    ) -> Iterator[Band]:
        """Yield the constraints that hold at every tenor of `span`, in years.

        No two curves cross, none falls if the settings say so, and each keeps within any outside floor or ceiling.
        """
        for better, worse in pairwise(self.factors):
            gap = settings.minimum_gap * (worse.notch - better.notch)
            # Between two curves with one curvature the gap is monotone.
            same_curvature = self.factors[better][2] == self.factors[worse][2]
            yield Band(
                no_crossing_name(better, worse), partial(self._gap_rows, better, worse, gap), span, same_curvature
            )
        for rating in self.factors:
            if settings.monotone:
                yield Band(f"the {rating} curve never falls", partial(self._rising_rows, rating), span)
        for bound in outside:
            between = [bound.rating] if min(self.factors).notch < bound.rating.notch < max(self.factors).notch else []
            for rating in dict.fromkeys([*self.factors, *between]):
                if (notches := bound.notches(rating, span)) is not None:
                    side = "above" if bound.use is OutsideUse.FLOOR else "below"
                    name = f"{rating} lies {side} the outside {bound.rating} curve"
                    gap = settings.minimum_gap * notches
                    yield Band(name, partial(self._outside_bound_rows, rating, bound, gap), bound.shared_span(span))

    def constraints(self, settings: FitSettings, rising: bool, stated: Sequence[OwnConstraint]) -> Iterator[Constraint]:
        """Yield the constraints on the factors: the settings' limits on rise and curvature, and those that users state.

        With `rising`, the least rise is nil unless the settings give another.
        """
        limits = [
            ("rise", 1, 1, 0.0 if rising and settings.least_slope is None else settings.least_slope),
            ("rise", 1, -1, settings.most_slope),
            ("curvature", 2, 1, settings.least_curvature),
            ("curvature", 2, -1, settings.most_curvature),
        ]
        for rating in self.factors:
            for name, factor, sign, limit in limits:
                if limit is not None:
                    shared = all(places[factor] == self.factors[rating][factor] for places in self.factors.values())
                    subject = name if shared else f"{name} of {rating}"
                    clause = f"the {subject} is at {'least' if sign > 0 else 'most'} {percent(limit)}"
                    yield Constraint(clause, sign * self.placed(rating, np.diag(_RISE))[factor], sign * limit)
        for constraint in stated:
            if lacking := [rating for rating in constraint.weights if rating not in self.factors]:
                raise Unsolved(
                    f"The constraint '{constraint.name}' is on {lacking[0]}, which has no bonds. Correct it."
                )
            rows = [
                self.placed(rating, np.array([weights]) * _RISE)[0] for rating, weights in constraint.weights.items()
            ]
            yield Constraint(f"‘{constraint.name}’ holds", np.sum(rows, axis=0), constraint.at_least)
