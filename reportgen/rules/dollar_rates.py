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
def _rows() -> dict[str, tuple[int, dict[str, str]]]:
    """Return the table's rows by currency, each after the number of its line in the file."""
    lines = (RULES / _FILE).read_text(encoding="utf-8").splitlines()
    comments = sum(line.startswith("#") for line in lines)
    return {row["currency"]: (line, row) for line, row in enumerate(csv.DictReader(lines[comments:]), comments + 2)}


@cache
def yearly_rates(currency: str) -> YearlyRates | None:
    """Return a currency's yearly average rates, or None if the table lacks it."""
    if (listed := _rows().get(_SAME_AS.get(currency, currency))) is None:
        return None
    line, row = listed
    by_year = {
        int(year): Figure(f"{currency} per USD, average of {year}", float(rate), source=Source(_FILE, line, year))
        for year, rate in row.items()
        if year.isdigit() and rate
    }
    return YearlyRates(_PUBLISHERS[row["source"]], by_year)
