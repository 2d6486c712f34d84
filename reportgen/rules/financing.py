"""The rules on file for financing companies, by country and date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.rules.files import read_rule


@dataclass(frozen=True, slots=True)
class EquityRule:
    share: float
    cap: float
    currency: str


@dataclass(frozen=True, slots=True)
class FinancingRule:
    since: date
    citation: str
    text: str
    equity: EquityRule | None = None
    intermediary_return: float | None = None
    unconfirmed: str | None = None
    """What in it was not checked against a source."""


@dataclass(frozen=True, slots=True)
class _File:
    checked: date
    countries: Mapping[str, tuple[FinancingRule, ...]]


@cache
def _file() -> _File:
    return read_rule("financing.yaml", _File)


def financing_rules(country: str, day: date) -> list[FinancingRule]:
    return [own for own in _file().countries.get(country, ()) if own.since <= day]
