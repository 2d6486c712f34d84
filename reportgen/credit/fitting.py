"""Fitting the credit model to a sample of companies, and measuring it on companies that it has not seen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

from reportgen.credit.model import Accuracy, CreditModel, Line, Term
from reportgen.credit.ratios import RATIOS

Array = NDArray[np.float64]

FOLDS = 10
_KNOTS = (0.01, 0.03, 0.07, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8, 0.92, 0.98)
"""Shares of the sample, from the safest."""
_SHRINKAGE = 5.0
_BANDS = 20
_PRIOR = 200
"""In each band of the calibration, the probit's own probability counts for as many companies as this."""
_LEAST_PER_INDUSTRY = 30
_NOTCHES = 22
_EITHER_WAY = {"current_ratio", "quick_ratio", "cash_ratio", "revenue_growth"}
"""The data sets their direction: large, well-rated companies hold little liquidity. A term loan moves none of them."""


class ThinSample(ValueError):
    """Its text says what is lacking, and the mend."""


@dataclass(frozen=True, slots=True)
class Sample:
    target: Literal["default", "rating"]
    outcomes: Array
    """1 for a default and else 0; or notches below AAA."""
    ratios: Mapping[str, Array]
    """NaN where a value is missing."""
    industries: Sequence[str | None]
    companies: Sequence[str]
    """Rows of one company are never split between fitting and testing."""


@dataclass(frozen=True, slots=True)
class _Fitted:
    intercept: float
    steps: Mapping[str, tuple[Array, Array]]
    """For each ratio: knots on the scale of risk, and its term at each."""
    industries: Mapping[str, float]

    def index(self, risks: Mapping[str, Array], industries: NDArray[np.str_]) -> Array:
        """A missing value adds nothing, like an average one."""
        terms = [np.nan_to_num(np.interp(risks[key], *line)) for key, line in self.steps.items()]
        return np.asarray(self.intercept + sum(terms) + np.array([self.industries.get(own, 0) for own in industries]))


def _knots(risks: Array) -> Array:
    finite = risks[np.isfinite(risks)]
    return np.unique([float(f"{knot:.6g}") for knot in np.quantile(finite, _KNOTS)]) if len(finite) else finite


def _direction(key: str, ramps: Array, shares: Array) -> int:
    return -1 if key in _EITHER_WAY and ramps.sum(axis=1) @ shares < 0 else 1


def _probit(shares: Array, risks: Mapping[str, Array], industries: NDArray[np.str_]) -> _Fitted:
    """Penalised likelihood. A transform is a sum of ramps whose weights have one sign, so it is monotone."""
    knots = {key: own for key, values in risks.items() if len(own := _knots(values)) > 1}
    ramps = {key: np.clip((risks[key][:, None] - own[:-1]) / np.diff(own), 0, 1) for key, own in knots.items()}
    means = {key: np.nanmean(own, axis=0) for key, own in ramps.items()}
    names, counts = np.unique(industries, return_counts=True)
    names = names[(counts >= _LEAST_PER_INDUSTRY) & (names != "")]
    columns = [np.nan_to_num(ramps[key] - means[key]) for key in ramps]
    design = np.column_stack([np.ones(len(shares)), *columns, industries[:, None] == names])
    penalty = np.r_[0, np.full(design.shape[1] - 1, _SHRINKAGE)]

    def loss(weights: Array) -> tuple[float, Array]:
        z = design @ weights
        up, down, density = special.log_ndtr(z), special.log_ndtr(-z), -z * z / 2 - np.log(2 * np.pi) / 2
        slope = shares * np.exp(density - up) - (1 - shares) * np.exp(density - down)
        return float(penalty @ weights**2 - shares @ up - (1 - shares) @ down), 2 * penalty * weights - design.T @ slope

    signs = np.concatenate(
        [
            [0],
            *(np.full(len(means[key]), _direction(key, columns[n], shares)) for n, key in enumerate(ramps)),
            np.zeros(len(names)),
        ]
    )
    bounds = optimize.Bounds(np.where(signs > 0, 0, -np.inf), np.where(signs < 0, 0, np.inf))
    found = optimize.minimize(loss, np.zeros(len(signs)), jac=True, method="L-BFGS-B", bounds=bounds)
    if not found.success:
        raise ThinSample("The fit did not converge. Use fewer ratios, or more companies.")
    *parts, terms = np.split(found.x[1:], np.cumsum([len(own) for own in means.values()]))
    steps = {
        key: (knots[key], np.r_[0, np.cumsum(own)] - own @ means[key]) for key, own in zip(knots, parts, strict=True)
    }
    return _Fitted(float(found.x[0]), steps, dict(zip(map(str, names), map(float, terms), strict=True)))


def _calibration(index: Array, outcomes: Array, target: str) -> tuple[Array, Array]:
    """For bands of the index: the median rating, or the log odds of default, made to rise."""
    bands = np.array_split(np.argsort(index, kind="stable"), min(_BANDS, len(index) // 10))
    centres, sizes = np.array([index[own].mean() for own in bands]), np.array([len(own) for own in bands])
    if target == "rating":
        levels = np.array([np.median(outcomes[own]) for own in bands])
    else:
        expected = np.array([special.ndtr(index[own]).mean() for own in bands])
        levels = (np.array([outcomes[own].sum() for own in bands]) + _PRIOR * expected) / (sizes + _PRIOR)
    levels = optimize.isotonic_regression(levels, weights=sizes).x
    centres, firsts = np.unique(centres.round(6), return_index=True)
    return centres, levels[firsts] if target == "rating" else special.logit(levels[firsts].clip(1e-6, 1 - 1e-6))


def _folds(sample: Sample) -> NDArray[np.intp]:
    """Companies are dealt out in order of outcome, so that every fold is alike. Ties fall by a fixed shuffle."""
    _, company, counts = np.unique(sample.companies, return_inverse=True, return_counts=True)
    order = np.lexsort((np.random.default_rng(0).random(len(counts)), np.bincount(company, sample.outcomes) / counts))
    return np.asarray(np.argsort(order)[company] % FOLDS)


def area_under_curve(scores: Array, defaults: Array) -> float:
    """The chance that a company that defaulted scores above one that did not. A tie counts half."""
    sound, failed = np.sort(scores[defaults == 0]), scores[defaults == 1]
    beaten = np.searchsorted(sound, failed, "left") + np.searchsorted(sound, failed, "right")
    return float(beaten.mean() / 2 / len(sound))


def _line(x: Array, y: Array, flip: bool = False) -> Line:
    x, y = (-x[::-1], y[::-1]) if flip else (x, y)
    return Line(tuple(float(own) + 0.0 for own in x), tuple(round(float(own), 5) + 0.0 for own in y))


def _term(key: str, knots: Array, heights: Array, risks: Array) -> Term | None:
    known, flip = risks[~np.isnan(risks)], RATIOS[key].higher_is_better
    weight = float(np.interp(known, knots, heights).std())
    if weight < 0.001:
        return None
    riskier = np.array([100 * (np.mean(known > knot) + np.mean(known == knot) / 2) for knot in knots])
    riskier = 100 - riskier if heights[-1] < heights[0] else riskier
    return Term(key, round(weight, 5), _line(knots, heights / weight, flip), _line(knots, riskier.round(1), flip))


def _check(sample: Sample) -> None:
    if (companies := len(set(sample.companies))) < 100:
        raise ThinSample(f"A model needs at least 100 companies, and there are {companies}. Add more.")
    failed = int(sample.outcomes.sum())
    if sample.target == "default" and min(failed, len(sample.outcomes) - failed) < 2 * FOLDS:
        raise ThinSample(
            f"A model needs at least {2 * FOLDS} defaults, and as many survivors. There are {failed} defaults."
        )


def fit_model(sample: Sample, fitted_on: str, horizon: float = 1, base_rate: float | None = None) -> CreditModel:
    """`base_rate`, in percent, is the default rate of the population. Default: that of the sample."""
    _check(sample)
    outcomes, rating = sample.outcomes, sample.target == "rating"
    risks = {key: np.array(list(map(RATIOS[key].risk, values))) for key, values in sample.ratios.items()}
    industries = np.array([own or "" for own in sample.industries])
    shares = (outcomes + 0.5) / _NOTCHES if rating else outcomes

    def fitted_to(rows: NDArray[np.bool_]) -> tuple[_Fitted, Array, tuple[Array, Array]]:
        fitted = _probit(shares[rows], {key: own[rows] for key, own in risks.items()}, industries[rows])
        index = fitted.index(risks, industries)
        return fitted, index, _calibration(index[rows], outcomes[rows], sample.target)

    folds, unseen, naive = _folds(sample), np.zeros(len(outcomes)), np.zeros(len(outcomes))
    for test in (folds == fold for fold in range(FOLDS)):
        _, index, calibration = fitted_to(~test)
        unseen[test] = np.floor(np.interp(index[test], *calibration) + 0.5) if rating else index[test]
        naive[test] = np.median(outcomes[~test])
    if rating:
        errors = [round(float(np.abs(own - outcomes).mean()), 3) for own in (unseen, naive)]
        accuracy = Accuracy("mean_error", errors[0], errors[1], FOLDS)
    else:
        accuracy = Accuracy("auc", round(area_under_curve(unseen, outcomes), 4), 0.5, FOLDS)

    fitted, _, (centres, levels) = fitted_to(np.ones(len(outcomes), dtype=bool))
    terms = tuple(term for key, line in fitted.steps.items() if (term := _term(key, *line, risks[key])))
    if not terms or len(centres) < 2:
        raise ThinSample("No ratio tells the companies apart. Check that each column holds what its heading says.")
    if not rating:
        base_rate = base_rate or round(100 * float(outcomes.mean()), 4)
        levels = levels + special.logit(base_rate / 100) - special.logit(outcomes.mean())
    return CreditModel(
        format=1,
        target=sample.target,
        fitted_on=fitted_on,
        rows=len(outcomes),
        defaults=None if rating else int(outcomes.sum()),
        horizon=None if rating else horizon,
        base_rate=None if rating else base_rate,
        intercept=round(fitted.intercept, 5),
        terms=terms,
        industries={name: round(term, 5) for name, term in fitted.industries.items()},
        calibration=_line(centres, levels),
        accuracy=accuracy,
    )
