"""The hard exclusions: what no analysis can use, whatever its screen."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date
from functools import cache

from reportgen.core.formatting import folded
from reportgen.curves.curve import CurveHistory, NoCurve
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.discounting import bullet
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import NoSwap
from reportgen.pricing.market import Market
from reportgen.pricing.search.funnel import Funnel, Rejection
from reportgen.pricing.search.quotes import Bond, Measure, Quote, QuoteTable, maturity_of
from reportgen.rules.method import Method


def latest_quotes(funnel: Funnel, quotes: Sequence[Quote], day: date) -> list[Quote]:
    """One row for each bond, in order of id: its latest quote on or before `day`."""

    def merit(quote: Quote) -> tuple[bool, bool, date]:
        return (quote.date or day) <= day, quote.quoted, quote.date or day

    by_id = defaultdict(list)
    for quote in quotes:
        by_id[quote.id].append(quote)
    chosen, others = [], []
    for _, rows in sorted(by_id.items()):
        best, *rest = sorted(rows, key=merit, reverse=True)
        chosen.append(best)
        for other in rest:
            reason = "Repeats another row" if other.date == best.date else "Another quote of the same bond is used"
            others.append(Rejection(other, reason))
    funnel.record("quotes", "One quote for each bond: the latest on or before the valuation date", others)
    return funnel.apply(
        "date",
        "Quoted on or before the valuation date",
        chosen,
        lambda quote: "Quoted only after the valuation date" if (quote.date or day) > day else None,
    )


def usable_bonds(
    funnel: Funnel,
    table: QuoteTable,
    quotes: Sequence[Quote],
    day: date,
    method: Method,
    currencies: str,
    currency_fault: Callable[[str], str | None],
    rating_of: Callable[[Quote], Rating | None] = lambda quote: quote.rating,
    measure: Measure = "maturity",
) -> list[Bond]:
    """The quotes in `currencies` that are outstanding on `day`, and have a rating and a yield."""
    currency_fault = cache(currency_fault)

    def convention(quote: Quote) -> PaymentTerms | None:
        stated = PaymentTerms(quote.frequency, quote.day_count) if quote.frequency and quote.day_count else None
        return stated or (method.floating_conventions if quote.floats else method.conventions).get(quote.currency or "")

    def unusable(quote: Quote) -> str | None:
        if quote.currency is None:
            return "No currency"
        return currency_fault(quote.currency) or (None if convention(quote) else "No payment frequency or day count")

    def maturity_fault(quote: Quote) -> str | None:
        maturity = maturity_of(quote, quote.date or day)
        if maturity is None:
            return "No maturity date"
        return "Matured on or before the valuation date" if maturity <= day else None

    def bond(quote: Quote) -> Bond | None:
        rating, terms = rating_of(quote), convention(quote)
        return table.bond(quote, quote.date or day, rating, terms, measure) if rating and terms else None

    def yield_fault(quote: Quote) -> str | None:
        if bond(quote):
            return None
        if not quote.quoted:
            return "No yield or price"
        return "A price, but no coupon" if quote.coupon is None else "No plausible yield fits the price"

    quotes = funnel.apply("currency", f"Denominated in {currencies}", quotes, unusable)
    quotes = funnel.apply("maturity", "Has a maturity date, after the valuation date", quotes, maturity_fault)
    quotes = funnel.apply("rated", "Has a credit rating", quotes, lambda q: None if rating_of(q) else "Not rated")
    quotes = funnel.apply("yield", "Has a yield, or a price and a coupon", quotes, yield_fault)
    return [found for quote in quotes if (found := bond(quote))]


def without_twins(funnel: Funnel, bonds: Sequence[Bond]) -> list[Bond]:
    """Of two listings of one bond, keep the one with the narrower bid-ask spread, then the lower id."""

    def identity(bond: Bond) -> object:
        quote = bond.quote
        return bond.id if quote.coupon is None else (folded(quote.issuer), quote.currency, quote.coupon, bond.maturity)

    def merit(bond: Bond) -> tuple[float, str]:
        bid, ask = bond.quote.bid_price, bond.quote.ask_price
        return math.inf if bid is None or ask is None else round(abs(ask - bid), 9), bond.id

    kept: dict[object, Bond] = {}
    identities = {bond: identity(bond) for bond in bonds}
    for bond in sorted(bonds, key=merit):
        kept.setdefault(identities[bond], bond)
    return funnel.apply(
        "twin",
        "Not a second listing of another bond (same issuer, coupon and maturity)",
        bonds,
        lambda bond: None if (first := kept[identities[bond]]) is bond else f"Second listing of {first.id}",
    )


def with_curves(funnel: Funnel, bonds: Sequence[Bond], curves: CurveHistory, day: date) -> list[Bond]:
    """The bonds whose rating has a curve on `day` and on their own quote date."""

    @cache
    def covered(when: date, rating: Rating) -> bool:
        try:
            curves.latest(when, rating)
        except NoCurve:
            return False
        return True

    def fault(bond: Bond) -> str | None:
        if not covered(day, bond.rating):
            return f"No yield curve for {bond.rating}"
        return None if covered(bond.date, bond.rating) else "No yield curve for the date of its quote"

    return funnel.apply("curve", "A yield curve covers its rating and the date of its quote", bonds, fault)


def with_swaps(funnel: Funnel, bonds: Sequence[Bond], market: Market) -> list[Bond]:
    """The bonds that need no swap, or for which there are rates on their own quote date and out to their tenor."""
    wanted = market.basis

    def fault(bond: Bond) -> str | None:
        if bond.basis.floating or bond.basis.currency != wanted.currency:
            try:
                market.swaps.convert(bond.yield_, bond.basis, wanted, bond.date, bullet(bond.tenor.value))
            except NoSwap:
                kind = "floating rate" if bond.basis.currency == wanted.currency else f"{bond.basis.currency} rate"
                return f"No market data to swap a {kind} of its date and tenor"
        return None

    plain = all(not bond.basis.floating and bond.basis.currency == wanted.currency for bond in bonds)
    return list(bonds) if plain else funnel.apply("swap", "Can be swapped to the terms of the curves", bonds, fault)
