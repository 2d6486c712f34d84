"""The back-test: each bond of the table is priced as if it were the loan, from other issuers' bonds alone.

A search and its adjustments come down to one thing, the gap between each comparable's yield and its own curve. That is
what is computed here, for all the bonds at once; the tests hold it against the pricing of a real loan.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.core.figures import Figure, Source
from reportgen.curves.curve import Array, DayCurves, NoCurve
from reportgen.finance.conventions import convert_rate
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.regression import LEAST_ISSUERS
from reportgen.pricing.curve_fitting import FittedHistory
from reportgen.pricing.market import Market
from reportgen.pricing.search.bond_search import candidates
from reportgen.pricing.search.criteria import group_key
from reportgen.pricing.search.quotes import Bond
from reportgen.pricing.search.screening import issuer_key, splits_sectors, tenor_window
from reportgen.pricing.terms import BondSearch
from reportgen.rules.method import Screen

Mask = NDArray[np.bool_]
FOLDS = 5
TENORS = (2, 10)
LEAST_TESTED = 20
_LEAST_COMPARABLES = 3
_QUANTILES: dict[RangeRule, tuple[float, Any]] = {
    RangeRule.US: (0.25, "averaged_inverted_cdf"),
    RangeRule.INDIA: (0.35, "averaged_inverted_cdf"),
    RangeRule.INCLUSIVE: (0.25, "linear"),
    RangeRule.EXCLUSIVE: (0.25, "weibull"),
    RangeRule.FULL: (0.0, "linear"),
}


@dataclass(frozen=True, slots=True)
class Trial:
    """Errors are the estimate less the bond's own yield, in percent."""

    bond: Bond
    error: float
    held: bool
    unadjusted: float | None
    """From bonds of the same rating and a like tenor, as they are."""
    own_issuer: float | None
    """From its issuer's other bonds, adjusted."""


@dataclass(frozen=True, slots=True)
class Score:
    count: int
    error: Figure
    held: Figure
    """The percentage of ranges that hold the yield."""
    unadjusted: Figure | None
    own_issuer: Figure | None


def score(trials: Sequence[Trial]) -> Score | None:
    if len(trials) < LEAST_TESTED:
        return None
    yields = {"yields": tuple(own.bond.yield_ for own in trials)}

    def typical(label: str, errors: Sequence[float | None]) -> Figure | None:
        known = [abs(own) for own in errors if own is not None]
        return (
            Figure(label, float(np.median(known)), "the median absolute error of the back-test", yields, solved=True)
            if known
            else None
        )

    error = typical("Error, searched and adjusted", [own.error for own in trials])
    assert error
    held = Figure(
        "Ranges that hold the yield",
        100 * sum(own.held for own in trials) / len(trials),
        "their share in the back-test",
        yields,
        solved=True,
    )
    unadjusted = typical("Error, unadjusted", [own.unadjusted for own in trials])
    return Score(
        len(trials), error, held, unadjusted, typical("Error, from the same issuer", [own.own_issuer for own in trials])
    )


def _codes(names: Sequence[str]) -> NDArray[np.intp]:
    return np.asarray(np.unique(names, return_inverse=True)[1], dtype=np.intp)


class _Pool:
    def __init__(self, bonds: Sequence[Bond], market: Market) -> None:
        self.bonds = bonds
        self.yields = np.array([convert_rate(own.yield_, own.terms, market.basis.terms).value for own in bonds])
        self.tenors = np.array([own.tenor.value for own in bonds])
        self.notches = np.array([own.rating.notch for own in bonds])
        self.financial = np.array([own.quote.financial for own in bonds])
        self.no_sector = np.array([own.quote.sector is None for own in bonds])
        self.issuers = _codes([issuer_key(own) for own in bonds])

    def curve(self, curves: DayCurves, rows: Mask) -> Array:
        found = np.full(len(self.bonds), np.nan)
        for notch in np.unique(self.notches[rows]).tolist():
            if curves.covers(Rating(notch)):
                own = rows & (self.notches == notch)
                found[own] = curves.values(Rating(notch), self.tenors[own])
        return found

    def premiums(self, keys: Sequence[str], gaps: Array, known: Mask) -> Array:
        """Of each bond's sector and country, from the `known` bonds."""
        found = np.zeros(len(gaps))
        for key in keys:
            names = np.array([group_key(getattr(own.quote, key)) for own in self.bonds])
            left = gaps - found
            for name in filter(None, np.unique(names).tolist()):
                rows = known & (names == name) & np.isfinite(gaps)
                if len(np.unique(self.issuers[rows])) >= LEAST_ISSUERS:
                    found[names == name] += left[rows].mean()
        return found

    def like(self, row: int, screen: Screen | None) -> Mask:
        others = self.issuers != self.issuers[row]
        if screen is None:
            return np.asarray(others)
        shortest, longest = tenor_window(self.tenors[row], screen)
        others &= (
            (abs(self.notches - self.notches[row]) <= screen.rating_notches)
            & (self.tenors >= shortest)
            & (self.tenors <= longest)
        )
        if splits_sectors(screen, self.financial[row]):
            others &= (self.financial == self.financial[row]) | self.no_sector
        if screen.per_issuer:
            rows = np.flatnonzero(others)
            rows = rows[np.lexsort((abs(self.tenors[rows] - self.tenors[row]), self.issuers[rows]))]
            places = np.arange(len(rows)) - np.searchsorted(self.issuers[rows], self.issuers[rows])
            others[rows[places >= screen.per_issuer]] = False
        return np.asarray(others)


def _curves(pool: _Pool, market: Market, left_out: Mask) -> Array:
    """Each bond's own curve on its own date. Fitted curves are fitted again, without the issuers under test."""
    history, found = market.curves, np.full(len(pool.bonds), np.nan)
    known = {
        (day, rating): history.latest(day, rating).date
        for day, rating in {(own.date, own.rating) for own in pool.bonds}
    }
    days = np.array([known[own.date, own.rating] for own in pool.bonds])
    issuers = {issuer_key(own) for own, out in zip(pool.bonds, left_out, strict=True) if out}
    for day in sorted(set(known.values())):
        try:
            curves = history.without(day, issuers) if isinstance(history, FittedHistory) else history.on(day)
        except NoCurve:
            continue
        found = np.where(days == day, pool.curve(curves, days == day), found)
    return found


def back_test(
    search: BondSearch, market: Market, day: date, rule: RangeRule, groups: Sequence[str], place: Source
) -> list[Trial]:
    """Of the fixed-rate bonds in the curves' currency with no options to take out. `groups` get their premiums."""
    bonds = candidates(search, market, day, place)[1]
    bonds = [own for own in bonds if own.basis.currency == market.curves.currency and not own.basis.floating]
    bonds = [own for own in bonds if not (search.strips_options and own.options)]
    if len(bonds) < LEAST_TESTED:
        return []
    pool, (tail, way), trials = _Pool(bonds, market), _QUANTILES[rule], []
    for tested in (pool.issuers % FOLDS == fold for fold in range(FOLDS)):
        curve = _curves(pool, market, tested)
        gaps = pool.yields - curve
        premiums = pool.premiums(groups, gaps, ~tested & (pool.tenors >= market.method.fit.minimum_tenor))
        usable = np.isfinite(gaps) & (curve > 0 if search.multiplicative else True)
        for row in np.flatnonzero(tested & usable & (pool.tenors >= TENORS[0]) & (pool.tenors <= TENORS[1])).tolist():
            others = pool.like(row, search.screen) & usable
            if others.sum() < _LEAST_COMPARABLES:
                continue
            scale = curve[row] / curve if search.multiplicative else 1
            errors = gaps * scale - premiums + premiums[row] - gaps[row]
            low, middle, high = np.quantile(errors[others], [tail, 0.5, 1 - tail], method=way)
            same, own = others & (pool.notches == pool.notches[row]), usable & (pool.issuers == pool.issuers[row])
            own[row] = False
            unadjusted = float(np.median(pool.yields[same]) - pool.yields[row]) if same.any() else None
            point = errors[others].mean() if rule is RangeRule.FULL else middle
            trials.append(
                Trial(
                    bonds[row],
                    float(point),
                    bool(low <= 0 <= high),
                    unadjusted,
                    float(np.median(errors[own])) if own.any() else None,
                )
            )
    return trials
