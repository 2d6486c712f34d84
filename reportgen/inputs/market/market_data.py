"""An engagement's market data, each table turned once into what the calculations take."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.formatting import listing
from reportgen.core.problems import refuse
from reportgen.curves.curve import Curve, CurveHistory
from reportgen.curves.fit import OutsideCurve, OwnConstraint
from reportgen.curves.reference import ReferenceHistory
from reportgen.finance.ratings import Rating
from reportgen.inputs.catalog import Catalog
from reportgen.inputs.curve_schema import YieldCurves
from reportgen.inputs.market import debt_tables, rate_tables
from reportgen.inputs.market.default_and_fx_rates import cumulated, default_rates_of, exchange_rates_of
from reportgen.inputs.market.yield_curves import FittedCurves, TableCurves, curve_currency
from reportgen.inputs.table_schema import Market as MarketEntry
from reportgen.pricing.curve_fitting import CurveFitOptions
from reportgen.pricing.market import Market
from reportgen.pricing.provisions import SovereignCurves
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.search.quotes import QuoteTable
from reportgen.pricing.terms import CurveSearch, Entity, Loan
from reportgen.rules.method import Method
from reportgen.tables import kinds


class MarketData:
    def __init__(self, catalog: Catalog, entry: MarketEntry, method: Method) -> None:
        self.catalog, self.entry, self.method, loaded = catalog, entry, method, catalog.loaded
        self.quotes, self.outside, self._reference = cache(self._quotes), cache(self._outside), cache(self._referenced)
        self._governments = cache(lambda name: rate_tables.government_curves(loaded(name, kinds.RISK_FREE)))
        self._spreads = cache(lambda name: rate_tables.spread_curves(loaded(name, kinds.SPREADS)))
        self._shared: dict[Any, Any] = {}
        self.exchange = exchange_rates_of(loaded(entry.fx, kinds.FX) if entry.fx else None, method.curve_max_age)
        self.swaps = rate_tables.swaps_of(
            loaded(entry.swap_curves, kinds.SWAP_CURVES) if entry.swap_curves else None, self.exchange, method
        )
        self.default_rates = (
            default_rates_of(loaded(entry.default_rates, kinds.DEFAULT_RATES)) if entry.default_rates else None
        )
        if entry.transition_matrix:
            self.default_rates = cumulated(loaded(entry.transition_matrix, kinds.TRANSITIONS))
        self.curves: TableCurves | FittedCurves | None = None
        if entry.yield_curves and entry.yield_curves.table:
            self.curves = TableCurves(loaded(entry.yield_curves.table, kinds.YIELD_CURVES), method)
        elif entry.yield_curves and entry.yield_curves.fit:
            self.curves = FittedCurves(
                self.quotes(entry.yield_curves.fit, None), method, self.fit_options(entry.yield_curves)
            )

    def fit_options(self, own: YieldCurves, *path: str | int) -> CurveFitOptions:
        place = self.catalog.document.source(*(path or ("market", "yield_curves")))
        tables = [
            (one, TableCurves(self.catalog.loaded(one.curves, kinds.YIELD_CURVES), self.method)) for one in own.outside
        ]

        def outside(currency: str, day: date) -> list[OutsideCurve]:
            return [
                OutsideCurve(rating, curve, one.use, one.weight)
                for one, table in tables
                for rating, curve in table.latest(currency, day).curves.items()
            ]

        def risk_free(currency: str, day: date) -> Curve:
            return self._reference(currency, None, place).latest(day, Rating(0)).curves[Rating(0)]

        constraints = [OwnConstraint(one.name, one.factors, one.at_least) for one in own.constraints]
        compare = "model" in own.model_fields_set if own.compare is None else own.compare
        return CurveFitOptions(
            place=place,
            model=own.model,
            compare=compare,
            weights=own.weights,
            constraints=constraints,
            outside=outside,
            risk_free=risk_free if self.entry.risk_free else None,
        )

    def _quotes(self, reference: str, schedules: str | None) -> QuoteTable:
        table = self.catalog.loaded(reference, kinds.COMPARABLES)
        options = self.catalog.loaded(schedules, kinds.OPTIONS) if schedules else None
        if (table, options) not in self._shared:
            self._shared[table, options] = debt_tables.quote_table(table, options, self.catalog.vocabulary)
        found: QuoteTable = self._shared[table, options]
        return found

    def _outside(self, reference: str) -> OutsideLoans:
        return debt_tables.outside_loans(self.catalog.loaded(reference, kinds.OUTSIDE_LOANS))

    def _referenced(self, currency: str, spreads: str | None, place: Source) -> ReferenceHistory:
        assert self.entry.risk_free
        name = self.catalog.loaded(self.entry.risk_free, kinds.RISK_FREE).name
        found = {
            country: own for (code, country), own in self._governments(self.entry.risk_free).items() if code == currency
        }
        if len(found) != 1:
            fault = f"yields of {listing(map(str, found))}. Keep the best-rated" if found else "no yields. Add them"
            raise refuse(place, f"For {currency}, {name} has {fault}.")
        return ReferenceHistory(
            currency,
            next(iter(found.values())),
            self._spreads(spreads)[currency] if spreads else None,
            self.method.curve_max_age,
        )

    def reference(self, loan: Loan, spreads: str | None, place: Source) -> ReferenceHistory:
        """The risk-free curves, with a table of spreads if one is named."""
        if not self.entry.risk_free:
            raise refuse(place, "This approach starts from a risk-free rate. Add 'market.risk_free'.")
        name = (
            self.catalog.loaded(spreads, kinds.SPREADS).name
            if spreads
            else self.catalog.loaded(self.entry.risk_free, kinds.RISK_FREE).name
        )
        currencies = sorted(
            self._spreads(spreads) if spreads else {code for code, _ in self._governments(self.entry.risk_free)}
        )
        return self._reference(curve_currency(loan, currencies, name, self.method), spreads, place)

    def sovereigns(self, reference: str, country: str, over: str, currency: str, place: Source) -> SovereignCurves:
        """Yields in two currencies would differ by more than credit, so both countries' must be in one."""
        curves, name = self._governments(reference), self.catalog.loaded(reference, kinds.RISK_FREE).name
        shared = sorted(
            (code for code, own in curves if own == country and (code, over) in curves),
            key=lambda code: (code != currency, code),
        )
        if not shared:
            raise refuse(
                place,
                f"{name} has no currency with yields of both {country} and {over}. Add them, with a 'country' column.",
            )
        return SovereignCurves(name, {own: curves[shared[0], own] for own in (country, over)}, over)

    def market(self, loan: Loan, group: dict[str, Entity]) -> Market:
        if loan.needs_yield_curves and self.curves is None:
            message = (
                "This needs yield curves. Under 'market:', add 'yield_curves: curves.csv', or 'yield_curves: {fit: "
                "bonds.csv}'."
            )
            raise refuse(loan.source("approaches"), message)
        own = (search.curves for search in loan.searches if isinstance(search, CurveSearch))
        curves: CurveHistory | None = (
            self.curves.for_loan(loan) if self.curves and loan.needs_yield_curves else next(own)
        )
        assert curves
        return self.market_on(curves, group)

    def market_on(self, curves: CurveHistory, group: Mapping[str, Entity]) -> Market:
        return Market(curves, self.swaps, self.method, group, self._shared)
