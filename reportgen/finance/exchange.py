"""Spot and forward exchange rates by date."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.problems import refuse


@dataclass(frozen=True, slots=True)
class Outrights:
    """The spot and forward exchange rates of one currency pair on one date."""

    date: date
    rates: Mapping[float, Figure]
    """Units of the quote currency per unit of the base currency, by tenor in years. Tenor 0 is spot."""


class ExchangeRates:
    """A table of spot and forward exchange rates, in which a rate serves for up to `max_age` days after its date."""

    def __init__(self, name: str | None, rates: Mapping[str, Mapping[date, Mapping[float, Figure]]], max_age: int):
        """Keep `rates` by pair (USDCAD is CAD per USD), date and tenor in years. `name` is None with no table."""
        self.name = name
        self._rates = rates
        self._max_age = max_age

    def outrights(self, base: str, quote: str, day: date) -> Outrights | None:
        """Return the latest rates on or before `day` that include spot, as `quote` per `base`, or else None.

        The table may have the pair either way round.
        """
        candidates = [
            (quoted_on, pair == base + quote)
            for pair in (base + quote, quote + base)
            for quoted_on, rates in self._rates.get(pair, {}).items()
            if 0 in rates and 0 <= (day - quoted_on).days <= self._max_age
        ]
        if not candidates:
            return None
        quoted_on, direct = max(candidates)
        rates = dict(sorted(self._rates[base + quote if direct else quote + base][quoted_on].items()))
        if not direct:
            rates = {tenor: derived(f"{quote} per {base}", "1 / rate", rate=rate) for tenor, rate in rates.items()}
        return Outrights(quoted_on, rates)

    def converted(self, amount: Figure, from_currency: str, to_currency: str, day: date, needed_by: Source) -> Figure:
        """Return an amount of `from_currency` in units of `to_currency`, at the spot rate for `day`.

        A missing rate is an error, reported against the input `needed_by`.
        """
        if from_currency == to_currency:
            return amount
        if (outrights := self.outrights(from_currency, to_currency, day)) is None:
            advice = f"Add it to {self.name}." if self.name else "Add a table with it as 'market.fx'."
            raise refuse(
                needed_by,
                f"To state this in {to_currency}, a {from_currency}{to_currency} spot rate is needed for {day}, or up "
                f"to {self._max_age} days before. {advice}",
            )
        return derived(f"{amount.label}, in {to_currency}", "amount * spot", amount=amount, spot=outrights.rates[0])
