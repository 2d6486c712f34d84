"""The safe harbours on file, each with its dates and its source."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from reportgen.rules.files import read_rule


@dataclass(frozen=True, slots=True)
class HarbourRule:
    """One country's safe harbour for interest rates, with its source and the dates that it covers."""

    name: str
    citation: str
    checked: date
    """When it was last checked against its source."""
    since: date
    values: Mapping[str, float]
    """Its fixed parameters by name: rates in percent, thresholds in units of currency, and terms in years."""
    years: Mapping[int, Mapping[str, float]] = field(default_factory=dict)
    """The rates or margins, in percent, that are set anew for each calendar year."""
    unconfirmed: str | None = None
    """What in it was not checked against a source."""
    unconfirmed_years: tuple[int, ...] = ()
    """The years to which `unconfirmed` applies. With none, it applies to every year."""

    def covers(self, day: date) -> bool:
        """Return whether the rule was in force on `day`, and has any yearly rates on file for that year."""
        return day >= self.since and (not self.years or day.year in self.years)


@cache
def harbour_rule(country: str) -> HarbourRule:
    """Return the safe harbour of a country that has one on file, by its two-letter code."""
    return read_rule(f"safe_harbours/{country.lower()}.yaml", HarbourRule)
