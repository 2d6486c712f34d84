"""The safe harbours on file, each with its dates and its source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from reportgen.rules.files import read_rule


@dataclass(frozen=True, slots=True)
class HarbourRule:
    name: str
    citation: str
    checked: date
    since: date
    values: Mapping[str, float]
    years: Mapping[int, Mapping[str, float]] = field(default_factory=dict)
    unconfirmed: str | None = None
    """What in it was not checked against a source."""
    unconfirmed_years: tuple[int, ...] = ()
    """With none, that holds for every year."""

    def covers(self, day: date) -> bool:
        return day >= self.since and (not self.years or day.year in self.years)


@cache
def harbour_rule(country: str) -> HarbourRule:
    return read_rule(f"safe_harbours/{country.lower()}.yaml", HarbourRule)
