"""The house method. `method.yaml` holds the values and says what each is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cache
from typing import Literal

from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.debt import Seniority
from reportgen.rules.files import read_rule


class Feature(StrEnum):
    """What the default screen rejects, and `keep:` lets through."""

    SECURED = "secured"
    SUBORDINATED = "subordinated"
    FLOATING = "floating"
    VARIABLE = "variable"
    PIK = "pik"
    IRREGULAR = "irregular"
    CONVERTIBLE = "convertible"
    PUTABLE = "putable"
    SINKABLE = "sinkable"
    PERPETUAL = "perpetual"
    EXTENDIBLE = "extendible"
    CALLABLE = "callable"
    FINANCIAL = "financial"
    NON_FINANCIAL = "non-financial"
    """For a financial borrower."""


@dataclass(frozen=True, slots=True)
class Screen:
    rating_notches: int
    tenor_years: float
    tenor_share: float
    minimum_tenor: float
    call_days: int
    floater_duration: float
    keep: tuple[Feature, ...]
    sectors: tuple[str, ...] = ()
    countries: tuple[str, ...] = ()
    currencies: tuple[str, ...] = ()
    sovereigns: Literal["include", "exclude", "only"] = "include"
    minimum_amount: float | None = None
    maximum_amount: float | None = None
    issued_after: date | None = None
    per_issuer: int | None = None

    @property
    def structure(self) -> "Screen":
        """Without what a search chooses to keep or to narrow."""
        limits = (self.rating_notches, self.tenor_years, self.tenor_share, self.minimum_tenor)
        return Screen(*limits, self.call_days, self.floater_duration, ())


@dataclass(frozen=True, slots=True)
class FitSettings:
    decay: float | str
    bonds_for_shape: int
    minimum_gap: float
    minimum_tenor: float
    inversion: float
    slope: Literal["own", "common"]
    curvature: Literal["own", "common"]
    weights: Literal["equal", "amount", "issuer"]
    rising: Literal["unless inverted", "yes", "no"]
    monotone: bool
    outliers: int
    factors: int
    least_slope: float | None = None
    most_slope: float | None = None
    least_curvature: float | None = None
    most_curvature: float | None = None


@dataclass(frozen=True, slots=True)
class RecoveryBand:
    least: float
    notches: int


@dataclass(frozen=True, slots=True)
class Flags:
    """The thresholds of findings."""

    acquisition_years: float
    working_capital_years: float
    revolver_years: float
    rates_fell: float
    above_group_cost: float
    large_adjustment: float
    amortisation_gap: float
    close_curves: float
    lowest_facility_fee: float
    highest_facility_fee: float
    unusual: float
    notch_low: float
    notch_high: float
    speculative_notch_low: float
    speculative_notch_high: float


@dataclass(frozen=True, slots=True)
class Method:
    as_of: date
    valuation_lag: int
    curve_max_age: int
    small_sample: int
    long_sample: int
    near_edge: float
    screen: Screen
    fit: FitSettings
    notching: Mapping[Seniority, int]
    speculative_notching: Mapping[Seniority, int]
    recovery_notching: tuple[RecoveryBand, ...]
    prior_debt: float
    downside: float
    tool_gap: int
    stale_statements: int
    pik_premium: float
    demand_term: float
    reserve_probabilities: Mapping[str, float]
    payment_terms: Literal["effective yield", "swap curve"]
    flags: Flags
    conventions: Mapping[str, PaymentTerms]
    floating_conventions: Mapping[str, PaymentTerms]
    base_rates: Mapping[str, str | None]


@cache
def house_method() -> Method:
    return read_rule("method.yaml", Method)
