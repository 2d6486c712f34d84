"""Fitting the credit model to a sample of companies, and measuring it on companies that it has not seen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

from reportgen.credit.model import Accuracy, CreditModel, Line, ModelTarget, RevenueBasis, Term
from reportgen.credit.ratios import RATIOS

Array = NDArray[np.float64]

FOLDS = 10
_KNOTS = (0.01, 0.03, 0.07, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8, 0.92, 0.98)
"""Where a ratio's transform may bend, as fractions of the sample counted from the safest."""
_SHRINKAGE = 5.0
_BANDS = 20
_PRIOR_COMPANIES = 200
"""In each band of the calibration, the probit's own probability counts for as many companies as this."""
_LEAST_PER_INDUSTRY = 30
_NOTCHES = 22
_EITHER_WAY = {"current_ratio", "quick_ratio", "cash_ratio", "revenue_growth"}
"""The ratios whose direction the data sets: large, well-rated companies hold little liquidity.

A term loan moves none of them.
"""


class ThinSample(ValueError):
    """The sample cannot support a model. The message says what is lacking, and what to do."""


@dataclass(frozen=True, slots=True)
class Sample:
    """The companies that a model is fitted to. Each array and sequence has an entry for each row of their table."""

    target: ModelTarget
    outcomes: Array
    """1 for a default and else 0; or notches below AAA."""
    ratios: Mapping[str, Array]
    """Each ratio's values in its own unit, with NaN where one is missing."""
    industries: Sequence[str | None]
    companies: Sequence[str]
    """The company of each row. Rows of one company are never split between fitting and testing."""
    revenue: RevenueBasis | None = None
    """How `revenue` is measured, where it is among the ratios."""


@dataclass(frozen=True, slots=True)
class _Fitted:
    """A fitted probit, before its index is calibrated to probabilities or ratings."""

    intercept: float
    steps: Mapping[str, tuple[Array, Array]]
    """For each ratio: knots on the scale of risk, and its term at each."""
    industries: Mapping[str, float]

    def index(self, risks: Mapping[str, Array], industries: NDArray[np.str_]) -> Array:
        """Return each row's index, the sum inside Φ. A missing ratio adds nothing, like an average one."""
        terms = [np.nan_to_num(np.interp(risks[key], *line)) for key, line in self.steps.items()]
        return np.asarray(
            self.intercept + sum(terms) + np.array([self.industries.get(industry, 0) for industry in industries])
        )


def _knots(risks: Array) -> Array:
    """Return the distinct quantiles of a ratio's finite risks at which its transform may bend, to six digits."""
    finite = risks[np.isfinite(risks)]
    return np.unique([float(f"{knot:.6g}") for knot in np.quantile(finite, _KNOTS)]) if len(finite) else finite


def _direction(key: str, ramps: Array, targets: Array) -> int:
    """Return the sign of a ratio's weights: 1, or -1 if it may go either way and the data reverses its usual sense."""
    return -1 if key in _EITHER_WAY and ramps.sum(axis=1) @ targets < 0 else 1


def _fit_probit(targets: Array, risks: Mapping[str, Array], industries: NDArray[np.str_]) -> _Fitted:
    """Fit a probit by penalised likelihood to `targets` from 0 to 1: defaults, or ratings as fractions of the scale.

    A transform is a sum of ramps whose weights have one sign, so it is monotone.
    """
    knots = {key: points for key, values in risks.items() if len(points := _knots(values)) > 1}
    ramps = {key: np.clip((risks[key][:, None] - points[:-1]) / np.diff(points), 0, 1) for key, points in knots.items()}
    means = {key: np.nanmean(ramp, axis=0) for key, ramp in ramps.items()}
    names, counts = np.unique(industries, return_counts=True)
    names = names[(counts >= _LEAST_PER_INDUSTRY) & (names != "")]
    columns = [np.nan_to_num(ramps[key] - means[key]) for key in ramps]
    design = np.column_stack([np.ones(len(targets)), *columns, industries[:, None] == names])
    penalty = np.r_[0, np.full(design.shape[1] - 1, _SHRINKAGE)]

    def loss(weights: Array) -> tuple[float, Array]:
        """Return the penalised negative log likelihood of these weights, and its gradient."""
        z = design @ weights
        log_default = special.log_ndtr(z)
        log_survival = special.log_ndtr(-z)
        log_density = -z * z / 2 - np.log(2 * np.pi) / 2
        slope = targets * np.exp(log_density - log_default) - (1 - targets) * np.exp(log_density - log_survival)
        value = float(penalty @ weights**2 - targets @ log_default - (1 - targets) @ log_survival)
        return value, 2 * penalty * weights - design.T @ slope

    signs = np.concatenate(
        [
            [0],
            *(
                np.full(len(means[key]), _direction(key, columns[position], targets))
                for position, key in enumerate(ramps)
            ),
            np.zeros(len(names)),
        ]
    )
    bounds = optimize.Bounds(np.where(signs > 0, 0, -np.inf), np.where(signs < 0, 0, np.inf))
    solution = optimize.minimize(loss, np.zeros(len(signs)), jac=True, method="L-BFGS-B", bounds=bounds)
    if not solution.success:
        raise ThinSample("The fit did not converge. Use fewer ratios, or more companies.")
    *ramp_weights, industry_terms = np.split(
        solution.x[1:], np.cumsum([len(ramp_means) for ramp_means in means.values()])
    )
    steps = {
        key: (knots[key], np.r_[0, np.cumsum(rises)] - rises @ means[key])
        for key, rises in zip(knots, ramp_weights, strict=True)
    }
    return _Fitted(float(solution.x[0]), steps, dict(zip(map(str, names), map(float, industry_terms), strict=True)))


def _calibration(index: Array, outcomes: Array, target: ModelTarget) -> tuple[Array, Array]:
    """Return the centres of bands of the index, and each band's outcome, made to rise from band to band.

    The outcome is the median rating in notches below AAA, or the log odds of default.
    """
    bands = np.array_split(np.argsort(index, kind="stable"), min(_BANDS, len(index) // 10))
    centres = np.array([index[band].mean() for band in bands])
    sizes = np.array([len(band) for band in bands])
    if target is ModelTarget.RATING:
        levels = np.array([np.median(outcomes[band]) for band in bands])
    else:
        expected = np.array([special.ndtr(index[band]).mean() for band in bands])
        levels = (np.array([outcomes[band].sum() for band in bands]) + _PRIOR_COMPANIES * expected) / (
            sizes + _PRIOR_COMPANIES
        )
    levels = optimize.isotonic_regression(levels, weights=sizes).x
    centres, firsts = np.unique(centres.round(6), return_index=True)
    if target is ModelTarget.RATING:
        return centres, levels[firsts]
    return centres, special.logit(levels[firsts].clip(1e-6, 1 - 1e-6))


def _folds(sample: Sample) -> NDArray[np.intp]:
    """Return the number of the cross-validation fold that each row falls in.

    Companies are dealt out in order of outcome, so that every fold is alike. Ties fall by a fixed shuffle.
    """
    _, company, counts = np.unique(sample.companies, return_inverse=True, return_counts=True)
    order = np.lexsort((np.random.default_rng(0).random(len(counts)), np.bincount(company, sample.outcomes) / counts))
    return np.asarray(np.argsort(order)[company] % FOLDS)


def area_under_curve(scores: Array, defaults: Array) -> float:
    """Return the chance, from 0 to 1, that a defaulter scores above a survivor. A tie counts half."""
    sound = np.sort(scores[defaults == 0])
    failed = scores[defaults == 1]
    beaten = np.searchsorted(sound, failed, "left") + np.searchsorted(sound, failed, "right")
    return float(beaten.mean() / 2 / len(sound))


def _rounded_line(x: Array, y: Array, flip: bool = False) -> Line:
    """Return a line through these points, with `y` to five decimals. `flip` turns the sign of `x`."""
    x, y = (-x[::-1], y[::-1]) if flip else (x, y)
    return Line(tuple(float(value) + 0.0 for value in x), tuple(round(float(value), 5) + 0.0 for value in y))


def _model_term(key: str, knots: Array, heights: Array, risks: Array) -> Term | None:
    """Return a ratio's term, from what it adds to the index at each knot, or None if its weight is negligible."""
    known = risks[~np.isnan(risks)]
    flip = RATIOS[key].higher_is_better
    weight = float(np.interp(known, knots, heights).std())
    if weight < 0.001:
        return None
    riskier = np.array([100 * (np.mean(known > knot) + np.mean(known == knot) / 2) for knot in knots])
    riskier = 100 - riskier if heights[-1] < heights[0] else riskier
    return Term(
        key,
        round(weight, 5),
        _rounded_line(knots, heights / weight, flip),
        _rounded_line(knots, riskier.round(1), flip),
    )


def _check_sample_size(sample: Sample) -> None:
    """Raise ThinSample if there are too few companies, defaults or survivors to fit a model to."""
    if (companies := len(set(sample.companies))) < 100:
        raise ThinSample(f"A model needs at least 100 companies, and there are {companies}. Add more.")
    failed = int(sample.outcomes.sum())
    if sample.target is ModelTarget.DEFAULT and min(failed, len(sample.outcomes) - failed) < 2 * FOLDS:
        raise ThinSample(
            f"A model needs at least {2 * FOLDS} defaults, and as many survivors. There are {failed} defaults."
        )


def fit_model(sample: Sample, fitted_on: str, horizon: float = 1, base_rate: float | None = None) -> CreditModel:
    """Fit a credit model to a sample, and measure its accuracy by cross-validation.

    `horizon` is the years within which the sample's defaults fell. `base_rate` is the default rate of the population,
    in percent, and by default that of the sample.
    """
    _check_sample_size(sample)
    outcomes = sample.outcomes
    predicts_rating = sample.target is ModelTarget.RATING
    risks = {key: np.array(list(map(RATIOS[key].risk, values))) for key, values in sample.ratios.items()}
    industries = np.array([industry or "" for industry in sample.industries])
    targets = (outcomes + 0.5) / _NOTCHES if predicts_rating else outcomes

    def fitted_to(rows: NDArray[np.bool_]) -> tuple[_Fitted, Array, tuple[Array, Array]]:
        """Fit to the chosen rows, and return the probit, the index of every row, and the calibration."""
        fitted = _fit_probit(targets[rows], {key: values[rows] for key, values in risks.items()}, industries[rows])
        index = fitted.index(risks, industries)
        return fitted, index, _calibration(index[rows], outcomes[rows], sample.target)

    folds = _folds(sample)
    unseen = np.zeros(len(outcomes))
    naive = np.zeros(len(outcomes))
    for test in (folds == fold for fold in range(FOLDS)):
        _, index, calibration = fitted_to(~test)
        unseen[test] = np.floor(np.interp(index[test], *calibration) + 0.5) if predicts_rating else index[test]
        naive[test] = np.median(outcomes[~test])
    if predicts_rating:
        errors = [round(float(np.abs(predictions - outcomes).mean()), 3) for predictions in (unseen, naive)]
        accuracy = Accuracy("mean_error", errors[0], errors[1], FOLDS)
    else:
        accuracy = Accuracy("auc", round(area_under_curve(unseen, outcomes), 4), 0.5, FOLDS)

    fitted, _, (centres, levels) = fitted_to(np.ones(len(outcomes), dtype=bool))
    terms = tuple(term for key, line in fitted.steps.items() if (term := _model_term(key, *line, risks[key])))
    if not terms or len(centres) < 2:
        raise ThinSample("No ratio tells the companies apart. Check that each column holds what its heading says.")
    if not predicts_rating:
        base_rate = base_rate or round(100 * float(outcomes.mean()), 4)
        levels = levels + special.logit(base_rate / 100) - special.logit(outcomes.mean())
    revenue = sample.revenue if any(term.ratio == "revenue" for term in terms) else None
    return CreditModel(
        format=2 if revenue else 1,
        target=sample.target,
        fitted_on=fitted_on,
        rows=len(outcomes),
        defaults=None if predicts_rating else int(outcomes.sum()),
        horizon=None if predicts_rating else horizon,
        base_rate=None if predicts_rating else base_rate,
        intercept=round(fitted.intercept, 5),
        terms=terms,
        industries={name: round(term, 5) for name, term in fitted.industries.items()},
        calibration=_rounded_line(centres, levels),
        accuracy=accuracy,
        revenue=revenue,
    )
