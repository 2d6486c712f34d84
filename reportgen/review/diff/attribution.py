"""Splitting each move of a range among its causes, by changing one group of inputs at a time."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from reportgen.core.figures import Figure
from reportgen.core.problems import ReportgenError
from reportgen.engine.outcome import Results
from reportgen.engine.results_json import results_tree
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.priced_loan import PricedLoan, price_loan
from reportgen.pricing.search.quotes import Quote, QuoteTable
from reportgen.pricing.terms import BondSearch, CurveSearch, Loan, Search
from reportgen.review.diff.intermediate_inputs import between

GROUPS = ("market_data", "sample", "rating", "terms", "method")
"""In the order in which they change. Another order would split the same total differently."""
_MARKET_FIELDS = ("date", "yield_", "bid_yield", "ask_yield", "price", "bid_price", "ask_price", "margin")
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class Move:
    figure: str
    """Its path in results.json."""
    old: float
    new: float
    total_bp: float
    parts_bp: dict[str, float]
    together: list[str]
    """Groups that cannot be priced without the next, and whose effect is therefore in the next one's part."""


def _stored_figures(transaction: Mapping[str, Any]) -> dict[str, float]:
    """From results.json, or from the tree of figures that it is written from."""
    found = {f"conclusion.{name}": transaction["conclusion"][name] for name in ("low", "point", "high")}
    for key, approach in transaction.get("approaches", {}).items():
        found |= {f"approaches.{key}.range.{name}": approach["range"][name] for name in ("low", "median", "high")}
    return {key: own.value if isinstance(own, Figure) else own for key, own in found.items()}


def _figures(priced: PricedLoan) -> dict[str, float]:
    found = {f"conclusion.{name}": getattr(priced.conclusion, name).value for name in ("low", "point", "high")}
    for own in priced.approaches:
        found |= {
            f"approaches.{own.key}.range.{name}": getattr(own.range, name).value for name in ("low", "median", "high")
        }
    return found


def _requoted(old: QuoteTable, new: QuoteTable) -> QuoteTable:
    """The old bonds, with their old terms and ratings, at the new table's quotes wherever it has any."""
    fresh: dict[str, list[Quote]] = defaultdict(list)
    for quote in new.quotes:
        fresh[quote.id].append(quote)
    terms = {quote.id: quote for quote in sorted(old.quotes, key=lambda own: own.date.toordinal() if own.date else 0)}
    dated = {(quote.id, quote.date): quote for quote in old.quotes}
    quotes = [quote for quote in old.quotes if quote.id not in fresh]
    for quote in (quote for name in terms for quote in fresh.get(name, ())):
        prices = {name: getattr(quote, name) for name in _MARKET_FIELDS}
        base = dated.get((quote.id, quote.date), terms[quote.id])
        quotes.append(
            replace(base, **prices, coupon=quote.coupon if base.coupon is None else base.coupon, source=quote.source)
        )
    return QuoteTable(old.name, old.provider, quotes, old.columns)


class Attribution:
    def __init__(self, old: Results, new: Results) -> None:
        self._old, self._new = old, new
        self._data = (
            new.data if new.method == old.method else MarketData(new.inputs.catalog, new.settings.market, old.method)
        )
        self._tables: dict[tuple[QuoteTable, QuoteTable], QuoteTable] = {}

    @cached_property
    def _mixed(self) -> list[dict[str, Any]]:
        """For any kind of transaction. A loan is repriced alone, so as to tell its bonds' quotes from their terms."""
        return [results_tree(self._old)["transactions"], *between(self._old, self._new)]

    def _steps(self, old: Loan, new: Loan) -> Iterator[tuple[Loan, Results]]:
        """The loan after each group but the last has changed, and whose entities' ratings then apply."""
        later = {search.key: search for search in new.searches if isinstance(search, BondSearch)}
        samples = {search.key: search for search in new.searches if not isinstance(search, CurveSearch)}

        def requoted(search: Search) -> Search:
            if isinstance(search, CurveSearch) and search.curves:
                fresh = (own.curves for own in new.searches if isinstance(own, CurveSearch) and own.key == search.key)
                return replace(search, curves=next(fresh, search.curves))
            if not isinstance(search, BondSearch) or search.key not in later:
                return search
            pair = (search.table, later[search.key].table)
            if pair not in self._tables:
                self._tables[pair] = _requoted(*pair)
            return replace(search, table=self._tables[pair])

        loan = replace(
            old,
            valuation_date=new.valuation_date,
            curve_sector=new.curve_sector,
            searches=tuple(map(requoted, old.searches)),
        )
        yield loan, self._old
        loan = replace(
            loan,
            searches=tuple(
                samples.get(own.key, own) if not isinstance(own, CurveSearch) else own for own in loan.searches
            ),
        )
        yield loan, self._old
        yield replace(loan, rated=new.rated), self._new
        yield replace(new, searches=loan.searches, range_rule=old.range_rule, conclude_on=old.conclude_on), self._new

    def _price(self, loan: Loan, ratings: Results) -> dict[str, float] | None:
        try:
            if (loan.needs_yield_curves and self._data.curves is None) or loan.valuation_date >= loan.maturity:
                return None
            return _figures(price_loan(loan, self._data.market(loan, dict(ratings.entities)), {}))
        except ReportgenError:
            return None

    def moves(self, name: str, before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Move]:
        """`before` and `after` are the transaction as each build stored it, and are the ends of every split."""
        first, last = _stored_figures(before), _stored_figures(after)
        if all(abs(last[key] - first[key]) < _NOISE for key in first.keys() & last.keys()):
            return []
        # The start is priced again: whatever a new version of reportgen changes is then put down to the method.
        if before["kind"] == after["kind"] == "loan":
            old, new = (next(own for own in results.loans if own.id == name) for results in (self._old, self._new))
            start, points = _figures(old), [self._price(*step) for step in self._steps(old.loan, new.loan)]
        else:
            start = _stored_figures(self._mixed[0][name])
            points = [_stored_figures(own[name]) if name in own else None for own in self._mixed[1:]]
        moves = []
        for key in (key for key in first if key in last and abs(last[key] - first[key]) >= _NOISE):
            parts, reached = dict.fromkeys(GROUPS, 0.0), start[key]
            for group, point in zip(GROUPS, points, strict=False):
                if point is not None:
                    parts[group], reached = round(100 * (point[key] - reached), 9) + 0.0, point[key]
            total = round(100 * (last[key] - first[key]), 9)
            parts["method"] = round(total - math.fsum(parts.values()), 9) + 0.0
            together = [group for group, point in zip(GROUPS, points, strict=False) if point is None]
            moves.append(Move(f"transactions.{name}.{key}", first[key], last[key], total, parts, together))
        return moves
