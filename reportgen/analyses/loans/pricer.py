"""Pricing each loan in an order that lets the rating for a later one allow for the earlier ones."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial

from reportgen.analyses.loans.compute.financing import FinancingRequest, price_with_borrower_rating
from reportgen.analyses.loans.compute.harbour_pricing import price_on_safe_harbours
from reportgen.analyses.loans.harbours.requests import HarbourRequests
from reportgen.analyses.loans.history.balances import loan_histories
from reportgen.analyses.loans.history.pro_forma import LoanChains
from reportgen.analyses.loans.links import guarantee_of, predecessor_of, pricing_term_of
from reportgen.analyses.loans.no_maturity import documented_until
from reportgen.analyses.loans.schema import LoanEntry
from reportgen.context import Context
from reportgen.core.figures import Figure, derived
from reportgen.core.problems import Problems, ReportgenError
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import EntityRating, rate_entity
from reportgen.credit.pro_forma import Borrowing, Lines, as_debt, as_equity
from reportgen.inputs.engagement import Item
from reportgen.inputs.loan_terms.terms import read_loan, valuation_date
from reportgen.pricing.priced_loan import PricedLoan, price_loan
from reportgen.pricing.terms import Entity, Loan

Group = Sequence[Item[LoanEntry]]
"""Loans to one borrower with one start and one valuation date, which are tested against its statements together."""


def _was_added(loan: Loan, borrower: EntityRating) -> bool:
    """Return whether a loan is to this borrower and after its statements' date, so that it is added to them."""
    assert borrower.year
    return loan.borrower.key == borrower.profile.key and borrower.year.end < loan.start


class LoanPricer:
    """Prices an engagement's loans, the earliest first."""

    def __init__(self, items: Sequence[Item[LoanEntry]], context: Context) -> None:
        self._items = {item.id: item for item in items}
        self._entries = {item.id: item.entry for item in items}
        self._context = context
        self._ratings = context.ratings
        self._priced: dict[str, PricedLoan] = {}
        self._histories = loan_histories(items, context.market.catalog)
        self._chains = LoanChains(items, self._histories)
        self.harbours = HarbourRequests(items, self._histories, context)

    def price_all(self) -> list[PricedLoan]:
        """Return the priced loans in the order in which they are written, or raise the problems of all that fail."""
        groups: dict[tuple[date, date, str], list[Item[LoanEntry]]] = {}
        for item in self._items.values():
            day = valuation_date(item.entry, self._context.method)
            groups.setdefault((item.entry.start, day, item.entry.borrower), []).append(item)
        problems = Problems()
        for (_, day, _), group in sorted(groups.items()):
            with problems.gather():
                analysis, loans = self._price_group(group, day)
                for priced in loans:
                    self._priced[priced.id] = replace(priced, history=self._histories.get(priced.id))
                    self._ratings.rely_on(priced.id, analysis)
        problems.raise_any()
        return [self._priced[loan_id] for loan_id in self._items]

    def _price_group(self, group: Group, day: date) -> tuple[CreditAnalysis | None, Sequence[PricedLoan]]:
        """Price a group as of `day`, with the analysis of its borrower if there is one.

        Where the borrower's rating or debt capacity rests on statements, those are restated with the new debt.
        """
        borrower = group[0].entry.borrower
        rating, capacity_terms = self._ratings.rating_of(borrower, day), self._ratings.capacity_terms(borrower)
        profile = rating.profile
        is_rated_on_statements = any(tool.needs_statements for tool in profile.choices) and not profile.rating
        if not (profile.statements and rating.year and (capacity_terms or is_rated_on_statements)):
            as_rated = self._price_at(group, day, rating)
            return self._ratings.analysis_of(rating), as_rated
        lines, earlier_ids = self._lines_with_earlier_loans(rating, group[0].entry.start, day)
        rate_on = partial(rate_entity, profile, day, rating.group, self._ratings.evidence)
        request = FinancingRequest(
            borrowings=[self._borrowing(item, rating, day) for item in group],
            earlier=earlier_ids,
            lines=lines,
            before=rate_on(lines),
            terms=capacity_terms,
            rate_on=rate_on,
            price=partial(self._price_at, group, day),
            with_take_outs={item.id: self._with_take_out(item, rating) for item in group if item.entry.take_out},
        )
        analysis, loans = price_with_borrower_rating(borrower, request)
        self._ratings.add(analysis)
        # They were priced at the last trial's rating, which is the same but has other workings.
        final_terms = [self._read(item, self._context.entities, analysis.entity_rating) for item in group]
        return analysis, [
            replace(priced, loan=replace(priced.loan, rated=loan.rated, steps=loan.steps))
            for priced, loan in zip(loans, final_terms, strict=True)
        ]

    def _with_take_out(self, bridge: Item[LoanEntry], borrower: EntityRating) -> list[tuple[date, float]]:
        """Return the date, and the fraction of a bridge, of each repayment that its borrower must find the cash for.

        The take-out repays the bridge, so they are the take-out's own. Any part that it does not cover is due earlier.
        """
        priced_as = pricing_term_of(bridge, self._entries, self._context.method)
        assert priced_as
        if (later := self._items.get(priced_as.evidence or "")) is None:
            return [(priced_as.maturity, 1.0)]
        covered = min(later.entry.principal / bridge.entry.principal, 1.0)
        instalments = [(priced_as.maturity, 1.0)]
        with suppress(ReportgenError):  # the take-out's problems are raised when it is priced
            instalments = self._read(later, self._context.entities, borrower).instalments
        rest = [(bridge.entry.maturity, 1 - covered)] if covered < 1 else []
        return sorted([*rest, *((day, covered * fraction) for day, fraction in instalments)])

    def _read(self, item: Item[LoanEntry], entities: Mapping[str, Entity], borrower: EntityRating) -> Loan:
        """Return a loan's terms at a rating of its borrower."""
        context = self._context
        loan = read_loan(
            item.entry,
            item.keys,
            context.market,
            entities=entities,
            issuer=borrower.rated,
            range_rule=context.countries[0].range_rule,
            guarantee=guarantee_of(item, context),
            replaces=predecessor_of(item, self._entries),
            priced_as=pricing_term_of(item, self._entries, context.method),
            may_lack_curves=True,
        )
        return replace(loan, documented_until=documented_until(item.entry, context.settings))

    def _price(self, item: Item[LoanEntry], loan: Loan, entities: dict[str, Entity]) -> PricedLoan:
        """Price a loan by its approaches, or with none test it against its safe harbours alone."""
        context = self._context
        market = context.market.market(loan, entities)
        if loan.searches:
            return price_loan(loan, market, context.range_rules)
        return price_on_safe_harbours(loan, market, self.harbours.of(item), context.market.exchange)

    def _price_at(
        self, group: Group, day: date, borrower: EntityRating, junior_fraction: Figure | None = None
    ) -> list[PricedLoan]:
        """Price a group at a rating of its borrower.

        `junior_fraction` is the part of each loan's principal that is priced as a junior tranche, as a fraction of 1.
        """
        entities, key = self._ratings.entities_on(day), borrower.profile.key
        entities = entities | {key: replace(entities[key], rating=borrower.rating)}
        problems, loans = Problems(), []
        for item in group:
            with problems.gather():
                loan = replace(self._read(item, entities, borrower), junior_fraction=junior_fraction)
                loans.append(self._price(item, loan, entities))
        problems.raise_any()
        return loans

    def _borrowing(self, item: Item[LoanEntry], borrower: EntityRating, day: date) -> Borrowing:
        """Return how a loan changes its borrower's statements, in their currency at the spot rate of `day`."""
        assert borrower.year and borrower.profile.statements
        entry, keys, year, currency = item.entry, item.keys, borrower.year, borrower.profile.statements.currency
        exchange, old = self._context.market.exchange, predecessor_of(item, self._entries)

        def converted(key: str, label: str, amount: float | None) -> Figure | None:
            """Return an amount that one of the loan's keys gives, in the statements' currency."""
            stated = keys.given(key, f"{label} {entry.id}", amount)
            return stated and exchange.converted(stated, entry.currency, currency, day, keys.source(key))

        principal, proceeds = converted("principal", "Principal of", entry.principal), entry.proceeds
        assert principal
        if entry.start <= year.end:
            rate, days_owed = keys.given("rate", "Rate charged", entry.rate), min((year.end - entry.start).days, 365)
            label = f"Interest on {entry.id} in {year.name}, in percent"
            return Borrowing(
                id=entry.id,
                principal=principal,
                repays=principal,
                repaid_rate=rate and derived(label, f"rate * {days_owed} / 365", rate=rate),
                pays_out=None,
                adds_ebitda=None,
                place=keys.source("principal"),
                in_statements=True,
            )
        repays = converted("proceeds.repays", "Debt repaid by", proceeds.repays)
        repaid_rate = keys.given("proceeds.repaid_rate", "Rate on the debt repaid", proceeds.repaid_rate)
        # An old loan that began after the balance sheet's date, and is not in this engagement, was never counted.
        if old and repays is None and (old.id or (old.start or year.end) <= year.end):
            old_principal = keys.figure("replaces", f"Loan replaced by {entry.id}", old.principal)
            in_full = False
            if old.id:
                old_principal, in_full = self._chains.taken_out(entry.id, old.id, year.end)
            owed = exchange.converted(old_principal, old.currency, currency, day, keys.source("replaces"))
            repays = derived(
                f"Debt repaid by {entry.id}", "MIN(old, new)", old=owed, new=owed if in_full else principal
            )
            repaid_rate = None if old.base_rate else keys.given("replaces", "Rate on the debt repaid", old.rate)
            if (earlier := self._priced.get(old.id or "")) and _was_added(earlier.loan, borrower):
                repaid_rate = earlier.yearly_rate
        return Borrowing(
            id=entry.id,
            principal=principal,
            repays=repays,
            repaid_rate=repaid_rate,
            pays_out=converted("proceeds.pays_out", "Paid out from", proceeds.pays_out),
            adds_ebitda=converted("proceeds.adds_ebitda", "EBITDA bought with", proceeds.adds_ebitda),
            place=keys.source("proceeds.repays"),
        )

    def _lines_with_earlier_loans(self, borrower: EntityRating, start: date, day: date) -> tuple[Lines, list[str]]:
        """Return a borrower's statements with the loans made since their date that run at `start`, and those ids."""
        lines, loan_ids = borrower.lines, []
        for priced in self._priced.values():
            loan = priced.loan
            if _was_added(loan, borrower) and self._chains.counts_on(loan.id, start):
                borrowing = self._borrowing(self._items[loan.id], borrower, day)
                debt = self._ratings.by_transaction[loan.id].debt
                assert debt
                operands = {"part": borrowing.principal, "counted": debt.counted, "all": debt.principal}
                counted = derived(f"Part of {loan.id} that counts as debt", "part * counted / all", **operands)
                lines = as_debt(as_equity(lines, [borrowing]), counted, priced.yearly_rate)
                loan_ids.append(loan.id)
        return lines, loan_ids
