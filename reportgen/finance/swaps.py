"""Swaps: the rate in another currency, or on fixed or floating terms, that gives a loan the same present value."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from typing import Literal

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import folded, listing, years
from reportgen.core.problems import refuse
from reportgen.finance.conventions import PaymentTerms, convert_rate
from reportgen.finance.discounting import DiscountCurve, NoDiscountFactor, Schedule, bootstrap
from reportgen.finance.exchange import ExchangeRates

_REACH = 1.25
"""Rates are carried beyond their last tenor up to this multiple of it."""


@dataclass(frozen=True, slots=True)
class Basis:
    """How a rate is quoted."""

    currency: str
    terms: PaymentTerms
    floating: bool = False
    base_rate: str | None = None

    def __str__(self) -> str:
        kind = f"over {self.base_rate or 'a floating rate'}" if self.floating else "fixed"
        return f"{self.currency} {kind}, {self.terms}"


@dataclass(frozen=True, slots=True)
class SwapQuote:
    tenor: float
    rate: Figure
    terms: PaymentTerms


@dataclass(frozen=True, slots=True, eq=False)
class Discounting:
    """One currency's discount factors on a date, and the quotes behind them."""

    currency: str
    date: date
    curve: DiscountCurve
    quotes: tuple[Figure, ...]
    reach: float
    index: str | None = None
    """The base rate of its swaps, where the table says."""
    implied_from: str | None = None
    """The currency from whose swap curve it follows, through forward exchange rates."""


@dataclass(frozen=True, slots=True)
class Exchange:
    """One step of a conversion."""

    kind: Literal["terms", "floating", "currency"]
    sides: tuple[Discounting, ...] = ()
    extended: bool = False
    """Whether the rates were carried beyond their last tenor."""

    @property
    def without_basis(self) -> bool:
        """Two swap curves leave out the cross-currency basis, which forwards hold."""
        return self.kind == "currency" and not any(own.implied_from for own in self.sides)


_TERMS_ALONE = (Exchange("terms"),)


class NoSwap(LookupError):
    """Its text names the table, the currency and the date that are lacking."""


SwapRates = Mapping[tuple[str, str | None], Mapping[date, Sequence[SwapQuote]]]
"""By currency and base rate, and then by date."""


def _legs(side: Discounting, terms: PaymentTerms, schedule: Schedule) -> tuple[Figure, Figure]:
    """The values of a rate of 1 a year, and of the principal."""
    origin = f"{side.implied_from} swap rates and forward exchange rates" if side.implied_from else "swap rates"
    how, when, quotes = f"discount factors from the {origin}", f"{side.currency}, {side.date}", {"quotes": side.quotes}
    return (
        Figure(
            f"Annuity ({when}, {terms})",
            side.curve.annuity(schedule, terms),
            f"the sum of the {how}, by period",
            quotes,
            solved=True,
        ),
        Figure(f"Value of the principal ({when})", side.curve.redemption(schedule), f"the {how}", quotes, solved=True),
    )


class Swaps:
    def __init__(
        self, name: str | None, rates: SwapRates, exchange: ExchangeRates, max_age: int, by_annuity: bool
    ) -> None:
        """`name` is None where there is no table. With `by_annuity`, payment terms are swapped on the curve too."""
        self.name, self._rates, self._exchange, self._max_age, self._by_annuity = (
            name,
            rates,
            exchange,
            max_age,
            by_annuity,
        )
        self._bootstrapped, self._implied, self.legs = cache(self._bootstrap), cache(self._imply), cache(_legs)

    def _lacking(self, what: str, day: date) -> NoSwap:
        place = f"{self.name} has" if self.name else "There is no 'market.swap_curves', so there are"
        return NoSwap(f"{place} no {what} swap rates for {day}, or up to {self._max_age} days before.")

    def _bootstrap(self, currency: str, index: str | None, day: date) -> Discounting:
        quotes = sorted(self._rates[currency, index][day], key=lambda own: own.tenor)
        try:
            curve = bootstrap([(own.tenor, own.rate.value, own.terms) for own in quotes])
        except NoDiscountFactor as error:
            raise refuse(
                Source(str(self.name)), f"The {currency} swap rates of {day} cannot be right. {error} Correct it."
            ) from None
        return Discounting(currency, day, curve, tuple(own.rate for own in quotes), quotes[-1].tenor, index)

    def discounting(self, currency: str, day: date, base_rate: str | None = None) -> Discounting:
        """On the swaps against `base_rate`, or else those with none stated. With none asked for, the first."""
        indices = [index for own, index in self._rates if own == currency]
        if base_rate:
            indices = [own for own in indices if own and folded(own) == folded(base_rate)] or [None] * (None in indices)
        for index in sorted(indices, key=lambda own: own or ""):
            if known := [own for own in self._rates[currency, index] if 0 <= (day - own).days <= self._max_age]:
                return self._bootstrapped(currency, index, max(known))
        raise self._lacking(f"{currency} {base_rate}" if base_rate else currency, day)

    def _imply(self, known: Discounting, currency: str, day: date) -> Discounting | None:
        """By covered interest parity."""
        found = self._exchange.outrights(known.currency, currency, day)
        if found is None or len(found.rates) < 2:
            return None
        forwards = {tenor: rate for tenor, rate in found.rates.items() if tenor}
        drift = DiscountCurve(list(forwards), [math.log(found.rates[0].value / own.value) for own in forwards.values()])
        quotes, reach = (*known.quotes, *found.rates.values()), min(known.reach, max(forwards))
        return Discounting(
            currency=currency,
            date=found.date,
            curve=known.curve.times_by(drift, 1),
            quotes=quotes,
            reach=reach,
            index=None,
            implied_from=known.currency,
        )

    def pair(self, first: str, second: str, day: date, tenor: float) -> tuple[Discounting, Discounting]:
        """From forwards where they reach, and else from two swap curves. The same whichever way round it is asked."""
        own: dict[str, Discounting] = {}
        for currency in sorted((first, second), key=lambda code: (code != "USD", code != "EUR", code)):
            try:
                own[currency] = self.discounting(currency, day)
            except NoSwap:
                continue
        ways = []
        for currency, known in own.items():
            other = second if currency == first else first
            if implied := self._implied(known, other, day):
                ways.append({currency: known, other: implied})
        ways += [own] * (len(own) == 2)
        if not ways:
            lacking = self._lacking(listing((code for code in (first, second) if code not in own), "or"), day)
            forwards = (
                f" Nor does {self._exchange.name or 'a table under market.fx'} give {first}{second} spot and forward "
                "rates for that date."
            )
            raise NoSwap(f"{lacking}{forwards * bool(own)}")
        best = max(ways, key=lambda way: min(tenor / 1.01, *(side.reach for side in way.values())))
        return best[first], best[second]

    def _exchange_of(
        self, kind: Literal["terms", "floating", "currency"], sides: tuple[Discounting, ...], tenor: float
    ) -> Exchange:
        short = min(sides, key=lambda side: side.reach)
        if tenor > short.reach * _REACH:
            what = f"{short.currency} {'forward' if short.implied_from else 'swap'} rates of {short.date}"
            table = listing(filter(None, (self.name, short.implied_from and self._exchange.name)))
            raise NoSwap(f"The {what} in {table} reach {years(short.reach)}, and {years(tenor)} are needed.")
        return Exchange(kind, sides, tenor > short.reach * 1.01)

    def _step(
        self, rate: Figure, given: Basis, wanted: Basis, day: date, schedule: Schedule
    ) -> tuple[Figure, Exchange]:
        """The two differ in currency, or in whether they float, or else only in their payment terms."""
        tenor = schedule[-1][0]
        if given.currency != wanted.currency:
            exchange = self._exchange_of("currency", self.pair(given.currency, wanted.currency, day, tenor), tenor)
        else:
            side = self.discounting(given.currency, day, given.base_rate or wanted.base_rate)
            exchange = self._exchange_of(
                "floating" if given.floating or wanted.floating else "terms", (side, side), tenor
            )
        annuity, principal = self.legs(exchange.sides[0], given.terms, schedule)
        new_annuity, new_principal = self.legs(exchange.sides[1], wanted.terms, schedule)
        # The base rate and the principal of a floating loan are together worth 1.
        values = {"principal": principal} if not given.floating else {}
        values |= {"new_principal": new_principal} if not wanted.floating else {}
        gap = f"{'1' if given.floating else 'principal'} - {'1' if wanted.floating else 'new_principal'}"
        label = f"{'Margin' if wanted.floating else 'Yield'} in {wanted}"
        formula = f"(rate * annuity + 100 * ({gap})) / new_annuity"
        return derived(label, formula, rate=rate, annuity=annuity, new_annuity=new_annuity, **values), exchange

    def convert(
        self, rate: Figure, given: Basis, wanted: Basis, day: date, schedule: Schedule
    ) -> tuple[Figure, tuple[Exchange, ...]]:
        """Currencies are swapped between fixed rates, so a floating rate is fixed first, or floated last."""
        if given.currency == wanted.currency and not (given.floating or wanted.floating or self._by_annuity):
            same = given.terms.equivalent_to(wanted.terms)
            return (rate, ()) if same else (convert_rate(rate, given.terms, wanted.terms), _TERMS_ALONE)
        stops = [given]
        if given.currency != wanted.currency:
            stops += [replace(own, floating=False, base_rate=None) for own in (given, wanted) if own.floating]
        exchanges = []
        for before, after in zip(stops, [*stops[1:], wanted], strict=True):
            if replace(before, terms=after.terms) != after or not before.terms.equivalent_to(after.terms):
                rate, exchange = self._step(rate, before, after, day, schedule)
                exchanges.append(exchange)
        return rate, tuple(exchanges)
