"""Spot and forward exchange rates by date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.problems import refuse


@dataclass(frozen=True, slots=True)
class Outrights:
    """Units of one currency per unit of another on a date, by tenor in years. Tenor 0 is spot."""

    date: date
    rates: Mapping[float, Figure]


class ExchangeRates:
    def __init__(self, name: str | None, rates: Mapping[str, Mapping[date, Mapping[float, Figure]]], max_age: int):
        """`rates` is by pair, such as USDCAD for CAD per USD. `name` is None where there is no table."""
        self.name, self._rates, self._max_age = name, rates, max_age

    def outrights(self, base: str, quote: str, day: date) -> Outrights | None:
        """The latest rates that include spot, as `quote` per `base`, whichever way round the table has them."""
        found = [
            (known, pair == base + quote)
            for pair in (base + quote, quote + base)
            for known, rates in self._rates.get(pair, {}).items()
            if 0 in rates and 0 <= (day - known).days <= self._max_age
        ]
        if not found:
            return None
        known, direct = max(found)
        rates = dict(sorted(self._rates[base + quote if direct else quote + base][known].items()))
        if not direct:
            rates = {tenor: derived(f"{quote} per {base}", "1 / rate", rate=rate) for tenor, rate in rates.items()}
        return Outrights(known, rates)

    def converted(self, amount: Figure, given: str, wanted: str, day: date, wanted_at: Source) -> Figure:
        """At the spot rate."""
        if given == wanted:
            return amount
        if (found := self.outrights(given, wanted, day)) is None:
            mend = f"Add it to {self.name}." if self.name else "Add a table with it as 'market.fx'."
            raise refuse(
                wanted_at,
                f"To state this in {wanted}, a {given}{wanted} spot rate is needed for {day}, or up to "
                f"{self._max_age} days before. {mend}",
            )
        return derived(f"{amount.label}, in {wanted}", "amount * spot", amount=amount, spot=found.rates[0])
