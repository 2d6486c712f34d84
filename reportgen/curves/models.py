"""The models of fitted curves, and how well each prices bonds that it has not seen."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from reportgen.curves.cir import fit_affine
from reportgen.curves.curve import NoCurve
from reportgen.curves.filtered_fit import LEAST_DATES, fit_filtered
from reportgen.curves.fit import Fit, Sample, Unsolved
from reportgen.curves.levels import fit_levels
from reportgen.curves.static_fit import fit_curves

FOLDS = 5
MODELS: dict[str, Callable[[Sample], Fit]] = {
    "nelson-siegel": lambda own: fit_curves(own.today, own.settings, own.outside, own.constraints),
    "dynamic": fit_filtered,
    "cir": fit_affine,
    "shape-and-level": fit_levels,
}
NAMES = {
    "nelson-siegel": "Nelson-Siegel",
    "dynamic": "Dynamic Nelson-Siegel",
    "cir": "Cox-Ingersoll-Ross",
    "shape-and-level": "Shape and level",
}


def heeds(model: str, key: str, has_risk_free: bool) -> bool:
    """Whether a key of `method.fit` bears on a model. Shape and level may take its reference from Nelson-Siegel."""
    if key in ("weights", "minimum_tenor"):
        return True
    if key == "factors" or model == "cir":
        return key == "factors" and model == "cir"
    return model != "shape-and-level" or key == "minimum_gap" or (key != "outliers" and not has_risk_free)


def without(sample: Sample, issuers: Collection[str]) -> Sample:
    return replace(sample, on=cache(lambda day: [own for own in sample.on(day) if own.issuer not in issuers]))


@dataclass(frozen=True, slots=True)
class Trial:
    """Errors are in percent, and None for a model that the bonds do not support."""

    model: str
    count: int
    median: float | None
    root_mean_square: float | None


def _errors(sample: Sample, model: str) -> dict[str, float]:
    issuers, errors = sorted({own.issuer for own in sample.today}), {}
    for left in (set(issuers[fold::FOLDS]) for fold in range(FOLDS)):
        try:
            fit = MODELS[model](without(sample, left))
        except (NoCurve, Unsolved):
            continue
        for own in (own for own in sample.today if own.issuer in left and own.rating in fit.ratings):
            curve = fit.sectors.get(own.sector or "", fit.ratings)[own.rating].curve
            errors[own.id] = float(curve.values(np.array([own.tenor]))[0]) - own.yield_.value
    return errors


def compared(sample: Sample) -> list[Trial]:
    """In five folds by issuer, on the bonds that every model that can be fitted has a curve for."""
    errors = {
        model: _errors(sample, model) for model in MODELS if model != "dynamic" or len(sample.dates) >= LEAST_DATES
    }
    fitted = [set(own) for own in errors.values() if 2 * len(own) >= len(sample.today)]
    shared, trials = sorted(set.intersection(*fitted)) if fitted else [], []
    for model, own in errors.items():
        gaps = np.abs([own[name] for name in shared]) if shared and set(shared) <= own.keys() else None
        sizes = (None, None) if gaps is None else (float(np.median(gaps)), float(np.sqrt(np.mean(gaps**2))))
        trials.append(Trial(model, 0 if gaps is None else len(gaps), *sizes))
    return trials
