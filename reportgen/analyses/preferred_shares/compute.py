"""Preferred shares, priced as the most junior debt. Perpetual and variable-rate comparables stay in the search."""

import math
from dataclasses import replace
from functools import partial

from reportgen.core.figures import Source
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import money, sentence_case, trimmed
from reportgen.finance.debt import CouponType, Redemption
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.quotes import Quote
from reportgen.pricing.structure import Structure, Terms, common_terms, overview_of
from reportgen.pricing.terms import BondSearch, Loan, Search
from reportgen.pricing.transaction import Price, TransactionLabels
from reportgen.rules.method import Feature

LABELS = TransactionLabels(
    kind="preferred-share",
    noun="preferred share issue",
    provider="holder",
    recipient="issuer",
    verb="holds shares of",
    payment="Dividend",
    family="structure",
)
PERPETUAL = 99
"""Years. So far off, what is repaid is worth next to nothing."""
_KEPT = (Feature.PERPETUAL, Feature.VARIABLE, Feature.SUBORDINATED, Feature.CALLABLE)


def _cell(quote: Quote, instead: str, name: str) -> Source:
    return quote.source(instead if name in ("maturity", "tenor") else name)


def _dated(quote: Quote) -> Quote:
    """A coupon that is reset at the first call date is known only until then."""
    if quote.coupon_type is CouponType.VARIABLE and quote.next_call_date:
        return replace(quote, maturity=quote.next_call_date, source=partial(_cell, quote, "next_call_date"))
    undated = quote.maturity is None and quote.tenor is None
    return (
        replace(quote, tenor=PERPETUAL, source=partial(_cell, quote, "id"))
        if undated and Redemption.PERPETUAL in quote.redemption
        else quote
    )


def _widened(search: Search) -> Search:
    if not isinstance(search, BondSearch):
        return search
    table = replace(search.table, quotes=list(map(_dated, search.table.quotes)), _bonds={})
    screen = search.screen and replace(search.screen, keep=(*search.screen.keep, *_KEPT), tenor_years=math.inf)
    return replace(search, table=table, screen=screen)


def as_shares(loan: Loan) -> Loan:
    return replace(loan, searches=tuple(map(_widened, loan.searches)))


def price_shares(benchmark: PricedLoan, perpetual: bool, cumulative: bool) -> Structure:
    loan, findings = benchmark.loan, list[Finding]()
    message = "The shares may be treated as equity on one side and as debt on the other."
    findings.append(Finding("possible-hybrid", Severity.NOTE, message, "Check any rule on hybrid mismatches."))
    if not cumulative:
        message = "A dividend that is passed is lost, which the rating's notches may not cover."
        findings.append(
            Finding("non-cumulative", Severity.WARNING, message, "Use comparables that are not cumulative either.")
        )
    terms: Terms = {
        "Holder": loan.lender.name,
        "Issuer": loan.borrower.name,
        "Amount paid in": money(loan.principal, loan.currency),
        "Issue date": loan.start,
        "Redemption": "No date is fixed" if perpetual else loan.maturity,
        "Dividend": (f"{trimmed(loan.rate.value, 5, 2)}% a year" if loan.rate else "To be set")
        + (", cumulative" if cumulative else ", not cumulative"),
        "Payments": sentence_case(str(loan.terms)),
    }
    overview = overview_of(benchmark, LABELS, loan.id, Price.RATE, loan.rate, benchmark.conclusion)
    facts = {"perpetual": perpetual, "horizon": PERPETUAL}
    return Structure(
        loan.id,
        overview,
        benchmark.conclusion,
        loan.valuation_date,
        terms | common_terms(benchmark),
        benchmark,
        facts=facts,
        findings=findings,
    )
