"""A search of a table of bonds, from its rows to the sample."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.credit.notching import issue_rating
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import NoSwap
from reportgen.pricing.market import Market
from reportgen.pricing.search.criteria import chosen_bonds
from reportgen.pricing.search.exclusions import latest_quotes, usable_bonds, with_curves, with_swaps, without_twins
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.quotes import Bond, Quote, QuoteTable
from reportgen.pricing.search.screening import like_in_credit, like_in_tenor, plain_bonds
from reportgen.pricing.terms import BondSearch


@dataclass(frozen=True, slots=True)
class Wanted:
    """What the bonds are to be like."""

    day: date
    rating: Rating
    tenor: float
    financial: bool


def _usable(search: BondSearch, market: Market, day: date) -> tuple[Funnel, list[Bond]]:
    home = market.curves.currency

    def currency_fault(currency: str) -> str | None:
        try:
            if currency != home:
                market.swaps.pair(currency, home, day, 0)
        except NoSwap:
            earlier = {
                quote.date
                for quote in search.table.quotes
                if quote.currency == currency and quote.date and quote.date < day
            }
            return None if earlier and market.swaps.name else f"Denominated in {currency}, not {home}"
        return None

    def rating_of(quote: Quote) -> Rating | None:
        """The group's own debt may take its borrower's rating."""
        issuer = market.issuer_of(quote) if quote.rating is None and search.key != "cns" else None
        return issue_rating(issuer.rating, quote.seniority, market.method) if issuer and issuer.rating else quote.rating

    funnel = Funnel(len(search.table.quotes))
    quotes = latest_quotes(funnel, search.table.quotes, day)
    currencies = home + ", or a currency that can be swapped into it" * bool(market.swaps.name)
    bonds = usable_bonds(
        funnel=funnel,
        table=search.table,
        quotes=quotes,
        day=day,
        method=market.method,
        currencies=currencies,
        currency_fault=currency_fault,
        rating_of=rating_of,
        measure=search.measure,
    )
    return funnel, with_swaps(funnel, without_twins(funnel, with_curves(funnel, bonds, market.curves, day)), market)


def _by_hand(search: BondSearch, funnel: Funnel, bonds: Sequence[Bond], place: Source) -> list[Bond]:
    problems, ids = Problems(), {quote.id for quote in search.table.quotes}
    excluded = {own.quote.id: own.reason for own in funnel.rejected}
    for name in (*search.accept, *search.reject):
        if name not in ids:
            problems.add(
                place, f"{search.table.name} has no {quoted(name)} to accept or reject. {suggest(name, sorted(ids))}"
            )
        elif name in search.accept and name in search.reject:
            problems.add(place, f"{quoted(name)} is both accepted and rejected. Delete one.")
        elif name in search.accept and name in excluded:
            problems.add(
                place,
                f"{quoted(name)} cannot be accepted: {excluded[name].lower()}. Complete its row, or delete the entry.",
            )
    problems.raise_any()
    if search.reject:
        bonds = funnel.apply(
            "by_hand", "Not rejected on review, for a stated reason", bonds, lambda b: search.reject.get(b.id)
        )
    funnel.exempt = search.accept.keys()
    return list(bonds)


def candidates(search: BondSearch, market: Market, day: date, place: Source) -> tuple[Funnel, list[Bond]]:
    """What passes every step but those of likeness. Searches of outside bonds that are alike so far share it."""
    key = (search.identity, market.curves, day)
    if search.key != "cns" or key not in market.shared:
        funnel, bonds = _usable(search, market, day)
        bonds = _by_hand(search, funnel, bonds, place)
        if search.screen:
            priced = ("calls", "puts") if search.strips_options else ("calls",) * (search.measure != "maturity")
            bonds = plain_bonds(funnel, bonds, search.table.columns, search.screen, priced=priced)
            bonds = chosen_bonds(funnel, bonds, search.table, search.screen, place)
        if search.key != "cns":
            return funnel, bonds
        market.shared[key] = funnel, bonds
    funnel, bonds = market.shared[key]
    return funnel.copy(), bonds


def find_bonds(search: BondSearch, market: Market, wanted: Wanted, place: Source) -> tuple[Funnel, list[Bond]]:
    if not search.screen:
        return candidates(search, market, wanted.day, place)
    key = (search.identity, market.curves, wanted.day, wanted.rating, wanted.financial)
    if search.key != "cns" or (found := market.shared.get(key)) is None:
        funnel, bonds = candidates(search, market, wanted.day, place)
        found = (
            funnel,
            like_in_credit(funnel, bonds, search.table.columns, search.screen, wanted.rating, wanted.financial),
        )
        if search.key == "cns":
            market.shared[key] = found
    funnel = found[0].copy()
    return funnel, like_in_tenor(funnel, found[1], search.screen, wanted.tenor)


def plain_market(table: QuoteTable, market: Market, day: date, place: Source) -> list[Bond]:
    """Every plain bond of a table in the curves' currency, with a year or more to run."""
    bonds = candidates(BondSearch("cns", table, market.method.screen.structure), market, day, place)[1]
    fixed = (own for own in bonds if own.basis.currency == market.curves.currency and not own.basis.floating)
    return [own for own in fixed if own.tenor.value >= market.method.fit.minimum_tenor]
