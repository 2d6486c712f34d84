"""The rules on file for financing companies, by country and date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.rules.files import read_rule


@dataclass(frozen=True, slots=True)
class EquityRule:
    """The least equity that a financing company must have at risk: the lower of a share of its loans and a cap."""

    share: float
    """In percent of its loans."""
    cap: float
    """In units of `currency`."""
    currency: str


@dataclass(frozen=True, slots=True)
class FinancingRule:
    """One country's rule for a company that borrows and lends the money on."""

    since: date
    citation: str
    text: str
    equity: EquityRule | None = None
    intermediary_return: float | None = None
    """The return after tax that a pure intermediary may elect, in percent of the assets that it finances."""
    unconfirmed: str | None = None
    """What in it was not checked against a source."""


@dataclass(frozen=True, slots=True)
class _File:
    """The contents of `financing.yaml`."""

    checked: date
    countries: Mapping[str, tuple[FinancingRule, ...]]


@cache
def _financing_file() -> _File:
    """Read `financing.yaml`, once."""
    return read_rule("financing.yaml", _File)


def financing_rules(country: str, day: date) -> list[FinancingRule]:
    """Return a country's rules for financing companies that were in force on `day`."""
    return [rule for rule in _financing_file().countries.get(country, ()) if rule.since <= day]
