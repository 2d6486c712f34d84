"""The shipped table of yearly average exchange rates against the US dollar."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from reportgen.core.figures import Figure, Source
from reportgen.core.shipped import RULES

_FILE = "dollar-rates.csv"
_PUBLISHERS = {"WB": "World Bank, World Development Indicators", "FED": "Federal Reserve Board"}
_SAME_AS = {"CNH": "CNY", "XCG": "ANG"}
"""Codes that share another's rate: the offshore renminbi, and the guilder that replaced the Antillean one at par."""


@dataclass(frozen=True, slots=True)
class YearlyRates:
    """One currency's average rate against the dollar in each calendar year."""

    publisher: str
    by_year: Mapping[int, Figure]
    """In units of the currency per US dollar."""

    def nearest_year(self, year: int) -> int:
        """Return the year with a rate that is nearest to `year`; of two, the earlier."""
        return min(self.by_year, key=lambda listed: (abs(listed - year), listed))


@cache
def _rows() -> dict[str, dict[str, str]]:
    """Return the table's rows by currency."""
    lines = (RULES / _FILE).read_text(encoding="utf-8").splitlines()
    return {row["currency"]: row for row in csv.DictReader(line for line in lines if not line.startswith("#"))}


@cache
def yearly_rates(currency: str) -> YearlyRates | None:
    """Return a currency's yearly average rates, or None if the table lacks it."""
    if (row := _rows().get(_SAME_AS.get(currency, currency))) is None:
        return None
    publisher = _PUBLISHERS[row["source"]]
    by_year = {
        int(year): Figure(
            f"{currency} per USD, average of {year}", float(rate), source=Source(publisher, name=f"{currency}, {year}")
        )
        for year, rate in row.items()
        if year.isdigit() and rate
    }
    return YearlyRates(publisher, by_year)
