"""The exchange rate at which a company's amounts are stated in US dollars, to measure its size."""

from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.problems import refuse
from reportgen.finance.exchange import ExchangeRates
from reportgen.rules.dollar_rates import yearly_rates

_HALF_A_YEAR = timedelta(days=182)
_LEAST_YEARLY_MOVE = 1.1
"""The factor by which even a steady currency is taken to be able to move in a year."""
_RECENT_YEARS = 3


class RateBasis(StrEnum):
    """Where a rate against the dollar comes from."""

    STATED = "stated"
    SPOT = "spot"
    YEARLY_AVERAGE = "yearly average"


@dataclass(frozen=True, slots=True, kw_only=True)
class DollarRate:
    """A rate against the US dollar, and where it comes from."""

    currency: str
    per_dollar: Figure
    """In units of the currency per US dollar."""
    basis: RateBasis
    source: str | None
    """The publisher of a yearly average, the table of a spot rate, or what the engagement says of a stated one."""
    year_wanted: int
    """The calendar year in which most of the financial year lies."""
    year: int | None = None
    """The year of a yearly average."""
    quoted_on: date | None = None
    """The date of a spot rate."""

    @property
    def stands_in(self) -> bool:
        """Whether it is the average of another year, as the table lacks the one wanted."""
        return self.year is not None and self.year != self.year_wanted

    @property
    def doubt(self) -> float:
        """The factor by which a rate that stands in may be out, going by the currency's moves around that year.

        It is 1 for any other rate.
        """
        rates = yearly_rates(self.currency)
        if not (self.stands_in and self.year and rates):
            return 1.0
        moves = [
            rate.value / rates.by_year[year - 1].value
            for year, rate in rates.by_year.items()
            if abs(year - self.year) < _RECENT_YEARS and year - 1 in rates.by_year
        ]
        yearly_move = max([_LEAST_YEARLY_MOVE, *moves, *(1 / move for move in moves)])
        return yearly_move ** min(abs(self.year_wanted - self.year), 20)

    def in_dollars(self, amount: Figure) -> Figure:
        """Return an amount of the currency in US dollars."""
        return derived(f"{amount.label}, in USD", "amount / rate", amount=amount, rate=self.per_dollar)


def yearly_average(currency: str, year_end: date) -> DollarRate | None:
    """Return the shipped average rate for a financial year, or for the nearest year; or None if there is none."""
    if (rates := yearly_rates(currency)) is None:
        return None
    wanted = (year_end - _HALF_A_YEAR).year
    year = rates.nearest_year(wanted)
    return DollarRate(
        currency=currency,
        per_dollar=rates.by_year[year],
        basis=RateBasis.YEARLY_AVERAGE,
        source=rates.publisher,
        year_wanted=wanted,
        year=year,
    )


def dollar_rate(
    currency: str,
    year_end: date,
    day: date,
    exchange: ExchangeRates,
    needed_by: Source,
    *,
    stated: Figure | None = None,
    stated_source: str | None = None,
    key: str | None = None,
) -> DollarRate | None:
    """Return the rate for the statements of the year to `year_end`, rated on `day`; or None if they are in dollars.

    It is the `stated` one, or else a spot rate in `exchange`, or else the shipped yearly average. Having none is an
    error at `needed_by`, which names any `key` that states a rate.
    """
    if currency == "USD":
        return None
    wanted = (year_end - _HALF_A_YEAR).year
    if stated:
        return DollarRate(
            currency=currency, per_dollar=stated, basis=RateBasis.STATED, source=stated_source, year_wanted=wanted
        )
    if spot := exchange.outrights("USD", currency, day):
        return DollarRate(
            currency=currency,
            per_dollar=spot.rates[0],
            basis=RateBasis.SPOT,
            source=exchange.name,
            year_wanted=wanted,
            quoted_on=spot.date,
        )
    if average := yearly_average(currency, year_end):
        return average
    advice = f"State the {currency} per US dollar as '{key}', or add" if key else "Add"
    raise refuse(
        needed_by,
        f"Size is measured in US dollars, and no rate is known for {currency}. {advice} a USD{currency} spot rate for "
        f"{day} to 'market.fx'.",
    )
