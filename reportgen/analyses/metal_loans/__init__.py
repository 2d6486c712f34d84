"""Loans of gold or silver, settled in cash or in kind."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analyses.metal_loans.compute import LABELS, MetalLoan, price_metal
from reportgen.analyses.metal_loans.schema import MetalLoanEntry, Settlement
from reportgen.analysis import Block
from reportgen.benchmarked.structures import StructureAnalysis, price_benchmark
from reportgen.context import Context
from reportgen.curves.curve import Curve, NoCurve
from reportgen.finance.conventions import DayCount, Frequency
from reportgen.inputs.engagement import Item
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.provisions import instalments_of
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.market import Market
from reportgen.pricing.structure import Structure
from reportgen.pricing.terms import Loan


def _risk_free_curve(loan: Loan, keys: Keys, market: MarketData) -> Curve | None:
    """Return the risk-free curve of a loan's currency on its valuation date, or None if the market has none."""
    if not market.entry.risk_free:
        return None
    history = market.reference(loan, None, keys.source("currency"))
    if history.currency != loan.currency:
        return None
    try:
        return history.latest(loan.valuation_date, loan.rating).curves[loan.rating]
    except NoCurve as error:
        raise keys.refuse("currency", f"The lease rate needs a risk-free rate. {error} Add it.") from None


class MetalLoansAnalysis(StructureAnalysis[MetalLoanEntry]):
    """Tests the rate of a loan of metal."""

    block = Block(key="metal_loans", model=MetalLoanEntry, description="Loans of gold or silver.")
    labels = LABELS

    def price(self, item: Item[MetalLoanEntry], context: Context) -> Iterator[Structure]:
        """Price a metal loan from a cash loan of the metal's value at the spot price."""
        entry, keys = item.entry, item.keys
        in_kind = entry.settlement is Settlement.IN_KIND
        deliveries = instalments_of(
            entry.deliveries,
            start=entry.start,
            maturity=entry.maturity,
            principal=entry.ounces,
            currency="ounces",
            keys=keys,
            key="deliveries",
        )

        def with_instalments(loan: Loan, _market: Market) -> Loan:
            """Return the cash loan repaid as the metal is delivered."""
            return replace(loan, provisions=replace(loan.provisions, instalments=deliveries))

        benchmark = price_benchmark(
            item,
            context,
            title=LABELS.name(item.id),
            change=None if in_kind else with_instalments,
            principal=entry.ounces * entry.spot,
            frequency=Frequency.ANNUAL,
            day_count=DayCount.ACT_365,
            rate=None if in_kind else entry.rate,
        )
        terms = MetalLoan(
            metal=entry.metal,
            ounces=keys.figure("ounces", "Ounces lent", entry.ounces),
            spot=keys.figure("spot", "Spot price", entry.spot),
            in_kind=in_kind,
            forwards={
                tenor: keys.figure("forwards", f"Forward price at {tenor:.4g} years", forward)
                for tenor, forward in entry.forwards.items()
            },
            source=entry.source,
            rate=keys.given("rate", "Rate under test", entry.rate),
            risk_free=_risk_free_curve(benchmark.loan, keys, context.market) if in_kind else None,
        )
        yield price_metal(benchmark, terms, deliveries or [(entry.maturity, 1.0)])
