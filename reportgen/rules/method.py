"""The house method. `method.yaml` holds the values and says what each is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cache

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


@dataclass(frozen=True, slots=True)
class Screen:
    rating_notches: int
    tenor_years: float
    tenor_share: float
    minimum_tenor: float
    call_days: int
    floater_duration: float
    keep: tuple[Feature, ...]


@dataclass(frozen=True, slots=True)
class FitSettings:
    decay: float
    bonds_for_shape: int
    minimum_gap: float
    minimum_tenor: float
    inversion: float


@dataclass(frozen=True, slots=True)
class RecoveryBand:
    least: float
    notches: int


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
    conventions: Mapping[str, PaymentTerms]


@cache
def house_method() -> Method:
    return read_rule("method.yaml", Method)
