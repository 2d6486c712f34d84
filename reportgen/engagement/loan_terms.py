"""From a loan's keys to its terms."""

from collections.abc import Mapping
from datetime import date
from functools import cache, partial
from typing import Any

from reportgen.credit.notching import Rank, notched
from reportgen.credit.standing import Standing
from reportgen.engagement.loan_schema import LoanEntry
from reportgen.engagement.market import quote_table
from reportgen.engagement.model import Model
from reportgen.engagement.reading import Inputs
from reportgen.engagement.schema import EngagementFile
from reportgen.finance.conventions import PaymentTerms, business_days_before
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated
from reportgen.loans.conduct import SIGNS_OF_DEBT, Conduct
from reportgen.loans.quotes import QuoteTable
from reportgen.loans.terms import BondSearch, CurveSearch, Entity, Loan
from reportgen.problems import refuse
from reportgen.rules.method import Method
from reportgen.tables import kinds
from reportgen.workings import Figure, Source


def _conduct(entry: LoanEntry) -> Conduct:
    def answered(block: Model) -> dict[str, Any]:
        roles = {entry.lender: "lender", entry.borrower: "borrower"}
        return {
            key: value if value in roles.values() else roles.get(value, value)
            for key, value in block
            if value is not None
        }

    signs = {key: answer for key, answer in entry.debt if key in SIGNS_OF_DEBT and answer is not None}
    return Conduct(
        agreement=entry.agreement,
        signs=signs,
        repayment=entry.debt.repayment,
        debt_conclusion=entry.debt.conclusion,
        functions=answered(entry.functions),
        risks=answered(entry.risks),
        source_of_funds=entry.assets.source_of_funds,
        lender_can_bear_loss=entry.assets.lender_can_bear_loss,
        taxed_normally=entry.taxed_normally,
    )


class LoanTerms:
    """A loan is known by its place in the engagement's list."""

    def __init__(self, inputs: Inputs, settings: EngagementFile, method: Method, range_rule: RangeRule) -> None:
        self._inputs, self._entries, self._method, self._range_rule = inputs, settings.loans, method, range_rule
        self._quotes = cache(partial(quote_table, vocabulary=inputs.catalog.vocabulary))

    def quotes(self, reference: str) -> QuoteTable:
        return self._quotes(self._inputs.catalog.loaded(reference, kinds.COMPARABLES))

    def source(self, index: int, key: str) -> Source:
        return self._inputs.document.source("loans", index, *key.split("."))

    def given(self, index: int, key: str, label: str, value: float | None) -> Figure | None:
        return None if value is None else Figure(label, value, source=self.source(index, key))

    def valuation_date(self, index: int) -> date:
        entry = self._entries[index]
        return entry.valuation_date or business_days_before(entry.start, self._method.valuation_lag)

    def _search(self, entry: LoanEntry, key: str) -> BondSearch | CurveSearch:
        if key == "myca":
            assert entry.approaches.myca is not None
            return CurveSearch(entry.approaches.myca.dates)
        own = getattr(entry.approaches, key)
        screen = own.screen.over(self._method.screen) if own.screen else None
        return BondSearch("cns" if key == "cns" else "ics", self.quotes(own.comparables), screen)

    def loan(self, index: int, entities: Mapping[str, Entity], standing: Standing) -> Loan:
        """`standing` is the borrower's."""
        entry, source, given = self._entries[index], partial(self.source, index), partial(self.given, index)
        rank = Rank(
            entry.seniority,
            given("recovery", "Expected recovery", entry.recovery),
            given("prior_debt", "Debt ranking ahead", entry.prior_debt),
        )
        notching = notched(standing.rated, rank, self._method) if standing.rated and not entry.rating else None
        rated = Rated.given(f"Rating of {entry.id}", entry.rating, source("rating")) if entry.rating else standing.rated
        if rated is None:
            raise refuse(
                source("rating"),
                f"Neither loan {entry.id} nor its borrower has a rating. Add 'rating' to one of them, or give the "
                "borrower 'financials' and an 'assessment'.",
            )
        return Loan(
            id=entry.id,
            lender=entities[entry.lender],
            borrower=entities[entry.borrower],
            currency=entry.currency,
            principal=entry.principal,
            start=entry.start,
            maturity=entry.maturity,
            valuation_date=self.valuation_date(index),
            rated=notching.rated if notching else rated,
            rating_stated=entry.rating is not None,
            rating_reason=entry.rating_reason,
            rank=rank,
            notching=notching,
            rate=given("rate", "Rate under test", entry.rate),
            terms=PaymentTerms(entry.frequency, entry.day_count),
            purpose=entry.purpose,
            range_rule=entry.range_rule or self._range_rule,
            conclude_on=entry.conclude_on,
            curve_sector=entry.curve_sector,
            searches=tuple(
                self._search(entry, key) for key in self._inputs.document.data["loans"][index]["approaches"]
            ),
            no_internal_comparables=entry.no_internal_comparables,
            conduct=_conduct(entry),
            source=source,
        )
