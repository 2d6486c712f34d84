"""A company's revenue in the currency in which a calibrated scorecard or a statistical model measures size."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived
from reportgen.credit.dollars import DollarRate, dollar_rate
from reportgen.credit.ratios import Ratio, ratio
from reportgen.finance.exchange import ExchangeRates


@dataclass(frozen=True, slots=True, kw_only=True)
class Size:
    """A company's revenue in millions of one currency, with the exchange rates that it took to state it so."""

    ratio: Ratio
    currency: str
    rates: Sequence[DollarRate]
    """None where the statements are in that currency, and two where neither currency is the US dollar."""

    @property
    def millions(self) -> Figure:
        """The revenue, in millions of `currency`."""
        assert self.ratio.figure
        return self.ratio.figure


def size_in(
    currency: str, revenue: Figure, stated_in: str, year_end: date, day: date, exchange: ExchangeRates, place: Source
) -> Size:
    """Return in `currency` the revenue of the year to `year_end`, which is in units of `stated_in`.

    It goes through the US dollar, at the rates for a rating on `day`. Having no rate is an error at `place`.
    """
    rates = []
    if stated_in != currency:
        if rate := dollar_rate(stated_in, year_end, day, exchange, place):
            revenue = rate.in_dollars(revenue)
            rates.append(rate)
        if rate := dollar_rate(currency, year_end, day, exchange, place):
            revenue = derived(f"Revenue, in {currency}", "dollars * rate", dollars=revenue, rate=rate.per_dollar)
            rates.append(rate)
    return Size(ratio=ratio("revenue", {"revenue": revenue}), currency=currency, rates=rates)
