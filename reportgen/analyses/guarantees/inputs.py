"""From a guarantee's keys to its terms, and their pricing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial

from reportgen.analyses.guarantees.approach_inputs import Requests
from reportgen.analyses.guarantees.compute import exposure as exposures
from reportgen.analyses.guarantees.compute.pricing import LABELS, PricedGuarantee, price_guarantee
from reportgen.analyses.guarantees.compute.terms import (
    BORROWINGS,
    Covers,
    CreditorRate,
    CurvesRequest,
    Derivation,
    Guarantee,
    GuarantorMeans,
    Sourced,
)
from reportgen.analyses.guarantees.schema import GuaranteeEntry
from reportgen.context import Context
from reportgen.core.figures import Figure, derived
from reportgen.core.problems import Problems, refuse
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.notching import Rank, Step, notching_step
from reportgen.finance.conventions import DayCount, PaymentTerms, due_dates
from reportgen.finance.ratings import Rated
from reportgen.inputs.engagement import Item
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.provisions import instalments_of
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.market import Market
from reportgen.pricing.provisions import Provisions
from reportgen.pricing.terms import Entity, Loan, plain_loan, rules_between
from reportgen.tables import kinds


def _with_terms_of_loan(entry: GuaranteeEntry, keys: Keys, loan: Loan, earlier: Sequence[Guarantee]) -> GuaranteeEntry:
    """Return an entry with the terms of the loan that it guarantees, refusing one that does not fit that loan."""
    if entry.guarantor in (loan.borrower.key, loan.lender.key):
        raise keys.refuse("guarantor", f"This is a party to {loan.id}, and so cannot guarantee it. Name another.")
    if loan.guarantee and loan.guarantee.guarantor != entry.guarantor:
        raise keys.refuse("guarantor", f"{loan.id} names {loan.guarantee.name} as its guarantor. Make them agree.")
    others = [other for other in earlier if other.loan_id == loan.id and other.binding is not False]
    shares = [entry.share or 100, *(other.exposure.share.value if other.exposure.share else 100 for other in others)]
    if entry.binding is not False and sum(shares) > 100 + 1e-9:
        message = f"With {others[0].id}, more than the whole of {loan.id} is guaranteed. Give each its 'share'."
        raise keys.refuse("loan", message)
    if entry.valuation_date and entry.valuation_date >= loan.maturity:
        raise keys.refuse("valuation_date", f"This is not before the maturity of {loan.id}. Correct it.")
    terms = {
        "borrower": loan.borrower.key,
        "currency": loan.currency,
        "start": loan.start,
        "maturity": loan.maturity,
        "seniority": loan.seniority,
        "creditor": entry.creditor or loan.lender.name,
        "purpose": entry.purpose or loan.purpose,
        "valuation_date": entry.valuation_date or loan.valuation_date,
        "covers": Covers.REVOLVER if loan.format.committed else Covers.LOAN,
    }
    return entry.model_copy(update=terms)


class _GuaranteeReader:
    """Turns one entry's keys into a guarantee's terms."""

    def __init__(self, item: Item[GuaranteeEntry], context: Context, earlier: Sequence[Guarantee]) -> None:
        """Rate both parties. The debts of the `earlier` guarantees have first call on the borrower's capacity."""
        entry, self.keys, self.context, self.market = item.entry, item.keys, context, context.market
        self.earlier_debts = [
            replace(other.debt, principal=other.exposure.amount.value, provisions=Provisions())
            for other in earlier
            if not other.loan_id and other.covers in BORROWINGS
        ]
        priced = context.loan_named(entry.loan, item.keys, "loan") if entry.loan else None
        self.loan = priced.loan if priced else None
        self.history = priced.history if priced else None
        if self.loan:
            entry = _with_terms_of_loan(entry, item.keys, self.loan, earlier)
        assert entry.start and entry.maturity and entry.borrower and entry.currency
        self.entry, self.start, self.maturity, self.currency = entry, entry.start, entry.maturity, entry.currency
        self.day = entry.valuation_date or context.method.default_valuation_date(entry.start, entry.currency)
        loans_analysis = context.ratings.by_transaction.get(entry.loan or "")
        self.borrower = loans_analysis.entity_rating if loans_analysis else context.rating_of(entry.borrower, self.day)
        self.guarantor = context.rating_of(entry.guarantor, self.day)
        self.analysis = loans_analysis or context.ratings.analysis_of(self.borrower)

    def _values(self) -> dict[date, Figure]:
        """Return the value of a guaranteed derivative on each date of its table, in the guarantee's currency."""
        assert self.entry.values
        table = self.market.catalog.loaded(self.entry.values, kinds.SERIES)
        rows = enumerate(zip(table.values("date"), table.values("value"), strict=True))
        values = {
            day: Figure(f"Value on {day}", value, source=table.source(row, "value")) for row, (day, value) in rows
        }
        if len(set(table.values("name"))) > 1 or not all(self.start <= day < self.maturity for day in values):
            raise self.keys.refuse(
                "values",
                f"{table.name} must have one column of values, dated from {self.start} to before {self.maturity}. "
                "Correct it.",
            )
        return values

    def _actual_balances(self) -> exposures.Balances:
        """Return the balances of a guaranteed loan that did not run as signed, up to its signed maturity at most."""
        if self.history is None:
            return []
        spans = self.history.balances(self.start, min(self.history.end, self.maturity))
        return [(until, balance) for _, until, balance in spans] or [(self.start, derived("Nothing owed", "0"))]

    def exposure(self) -> exposures.Exposure:
        """Return what the guarantor stands to pay over time, in the guarantee's currency."""
        entry, keys, loan, rent = self.entry, self.keys, self.loan, None
        share, cap = keys.given("share", "Share guaranteed", entry.share), keys.given("cap", "Cap", entry.cap)
        used = loan.provisions.utilisation if loan else keys.given("utilisation", "Utilisation", entry.utilisation)
        if entry.rent:
            rent = exposures.Rent(
                keys.figure("rent.amount", "Rent", entry.rent.amount),
                entry.rent.every.per_year,
                keys.figure("rent.rate", "Rate of the lease", entry.rent.rate),
            )
            balances = exposures.rents_to_come(rent, self.start, due_dates(self.start, self.maturity, entry.rent.every))
            amount = balances[0][1]
        else:
            amount = (
                Figure("Principal", loan.principal, source=loan.source("principal"))
                if loan
                else keys.figure("amount", "Amount", entry.amount or 0)
            )
            drawn = derived("Drawn on average", "limit * used / 100", limit=amount, used=used) if used else amount
            due = (
                loan.provisions.instalments
                if loan
                else instalments_of(
                    entry.amortisation,
                    start=self.start,
                    maturity=self.maturity,
                    principal=amount.value,
                    currency=self.currency,
                    keys=keys,
                )
            )
            balances = exposures.amortising_balances(drawn, due) if due else [(self.maturity, drawn)]
        values = self._values() if entry.values else {}
        tracked = (
            exposures.guaranteed_balances(exposures.derivative_balances(values, self.maturity), share, cap)
            if values
            else ()
        )
        return exposures.Exposure(
            start=self.start,
            amount=amount,
            steps=exposures.guaranteed_balances(balances, share, cap),
            borrower_balances=balances,
            share=share,
            cap=cap,
            utilisation=used,
            rent=rent,
            tracked=tracked,
            tracked_from=min(values, default=None),
            actual=exposures.guaranteed_balances(self._actual_balances(), share, cap),
        )

    def ladder(self) -> list[Step]:
        """Return the steps from the borrower's stand-alone rating to that of the debt without the guarantee."""
        entry, entity_rating, loan = self.entry, self.borrower, self.loan
        if loan:
            stated = [Step("issue", "Debt, as stated", loan.rated)] if loan.rating_stated and not loan.guarantee else []
            steps = [*entity_rating.steps, *(stated or (step for step in loan.steps if step.key != "guarantee"))]
        elif entry.rating:
            steps = [
                *entity_rating.steps,
                Step(
                    "issue",
                    "Debt, as stated",
                    Rated.given(f"Rating of {entry.id}", entry.rating, self.keys.source("rating")),
                ),
            ]
        else:
            steps = [
                *entity_rating.steps,
                *filter(
                    None,
                    [
                        entity_rating.rated
                        and notching_step(entity_rating.rated, Rank(entry.seniority), self.market.method)
                    ],
                ),
            ]
        if not steps:
            raise self.keys.refuse(
                "borrower", "The borrower has no rating. Give it one, or 'financials' and 'assessment: {shadow: {}}'."
            )
        return steps

    def _converted(self, amount: Figure, entity_rating: EntityRating, key: str) -> Figure:
        """Return an amount of a party's statements in the guarantee's currency. A missing rate is an error at `key`."""
        assert entity_rating.profile.statements
        return self.market.exchange.converted(
            amount, entity_rating.profile.statements.currency, self.currency, self.day, self.keys.source(key)
        )

    def unaided(self, amount: Figure) -> Sourced | None:
        """Return how much of `amount` the borrower could borrow without the guarantee, or None if that is unknown.

        Both are in the guarantee's currency. A capacity for new debt says nothing of a debt that the statements show
        already.
        """
        analysis, year = self.analysis, self.borrower.year
        if self.entry.without_guarantee is not None:
            return Sourced(
                self.keys.figure("without_guarantee", "Amount without the guarantee", self.entry.without_guarantee),
                Derivation.STATED,
            )
        if analysis and analysis.capacity and analysis.debt and self.loan:
            operands = {"amount": amount, "counted": analysis.debt.counted, "all": analysis.debt.principal}
            return Sourced(
                derived("Amount within the debt capacity", "amount * counted / all", **operands), Derivation.CAPACITY
            )
        if (
            analysis
            and analysis.capacity
            and analysis.capacity.amount
            and year
            and year.end < self.start
            and self.entry.covers in BORROWINGS
        ):
            whole = self._converted(analysis.capacity.amount, self.borrower, "borrower")
            used = tuple(
                self.market.exchange.converted(
                    debt.outstanding, debt.currency, self.currency, self.day, self.keys.source("borrower")
                )
                for debt in (*(priced.loan for priced in self.context.loans.values()), *self.earlier_debts)
                if debt.borrower.key == self.entry.borrower and year.end < debt.start <= self.start < debt.maturity
            )
            return Sourced(
                derived("Capacity left", "MAX(whole - SUM(used), 0)", whole=whole, used=used) if used else whole,
                Derivation.CAPACITY,
            )
        return None

    def means(self, exposure: exposures.Exposure) -> GuarantorMeans:
        """Return the evidence that the guarantor could pay: what the entry says, and its equity if it has statements.

        The equity is in the guarantee's currency. The full amount or limit, after any share and cap, is given in
        percent of that equity.
        """
        entity_rating, stated = self.guarantor, self.entry.guarantor_means
        if not (entity_rating.year and "equity" in entity_rating.lines):
            return GuarantorMeans(stated)
        equity, most = (
            self._converted(entity_rating.lines["equity"], entity_rating, "guarantor"),
            exposures.guaranteed_balances([(self.maturity, exposure.amount)], exposure.share, exposure.cap)[0][1],
        )
        share = (
            derived("Exposure over the guarantor's equity", "100 * most / equity", most=most, equity=equity)
            if equity.value
            else None
        )
        return GuarantorMeans(stated, entity_rating.year.name, self.currency, equity, share)

    def creditor_rate(self) -> CreditorRate | None:
        """Return what the creditor charges on the guaranteed debt, or None if that is not stated."""
        if (entry := self.entry.creditor_rate) is None:
            return None
        rate = self.keys.given("creditor_rate", "Creditor's rate", entry.rate) or self.keys.given(
            "creditor_rate.margin", "Creditor's margin", entry.margin
        )
        assert rate
        terms = PaymentTerms(entry.frequency, entry.day_count) if entry.frequency and entry.day_count else None
        return CreditorRate(rate, entry.base_rate, terms)

    def guarantee(self, entities: Mapping[str, Entity]) -> Guarantee:
        """Return the guarantee's terms, with a request for each approach that the entry asks for."""
        entry, keys, exposure, ladder = self.entry, self.keys, self.exposure(), self.ladder()
        if self.guarantor.rated is None:
            raise keys.refuse(
                "guarantor", "The guarantor has no rating. Give it one, or 'financials' and 'assessment: {shadow: {}}'."
            )
        guarantor, borrower = (
            replace(entities[party.profile.key], rating=party.rating) for party in (self.guarantor, self.borrower)
        )
        debt = plain_loan(
            id_=entry.id,
            title=LABELS.name(entry.id),
            parties=(guarantor, borrower),
            currency=self.currency,
            principal=exposure.peak.value,
            dates=(self.start, self.maturity, self.day),
            rated=ladder[-1].rated,
            range_rule=entry.range_rule or self.context.countries[0].range_rule,
            source=keys.source,
        )
        debt = replace(
            debt,
            rank=Rank(entry.seniority),
            rating_stated=entry.rating is not None,
            rating_reason=entry.rating_reason,
            purpose=entry.purpose,
            provisions=Provisions(instalments=exposure.instalments()),
            curve_sector=entry.curve_sector,
            conduct=replace(debt.conduct, agreement=entry.agreement, taxed_normally=entry.taxed_normally),
        )
        requests, chosen = (
            Requests(debt, self.borrower, self.guarantor, keys, self.market),
            entry.approaches.model_fields_set,
        )
        fee = stated_fee = keys.given("fee", "Fee under test", entry.fee) or (
            self.loan.guarantee.fee if self.loan and self.loan.guarantee else None
        )
        if stated_fee and entry.day_count is DayCount.ACT_360:
            fee = derived("Fee for a year of 365 days", "fee * 365 / 360", fee=stated_fee)
        return Guarantee(
            id=entry.id,
            guarantor=guarantor,
            debt=debt,
            covers=entry.covers,
            creditor=entry.creditor,
            loan_id=entry.loan,
            loan_priced_as_guaranteed=bool(self.loan and self.loan.guarantee),
            exposure=exposure,
            guaranteed=self.guarantor.rated,
            ladder=ladder,
            fee=fee,
            stated_fee=stated_fee,
            day_count=entry.day_count,
            creditor_rate=self.creditor_rate(),
            rejected=entry.approaches.rejections,
            binding=entry.binding,
            mutual=entry.mutual,
            joint_default=entry.joint_default,
            amount_without_guarantee=self.unaided(exposure.amount),
            means=self.means(exposure),
            split=keys.figure("split", "The guarantor's share", entry.split.share) if entry.split else None,
            split_reason=entry.split.reason if entry.split else None,
            discount_rate=keys.given("discount_rate", "Discount rate", entry.discount_rate),
            requests=[
                requests.request(key, getattr(entry.approaches, key))
                for key in (keys.written("approaches") if chosen else ())
                if key in chosen
            ],
        )


def _market(guarantee: Guarantee, data: MarketData, entities: Mapping[str, Entity]) -> Market:
    """Return the market in which a guarantee's debt is priced. Curves fitted for the guarantee alone will do."""
    fitted = next(
        (request.fitted for request in guarantee.requests if isinstance(request, CurvesRequest) and request.fitted),
        None,
    )
    alone = all(
        request.key in ("fitted_curves", "cup", "price_grid", "letter_of_credit", "capital_support")
        for request in guarantee.requests
    )
    if data.curves is None and fitted is None:
        raise refuse(
            guarantee.source("approaches"),
            "These need yield curves. Under 'market:', add 'yield_curves: curves.csv', or 'yield_curves: {fit: "
            "bonds.csv}'.",
        )
    curves = (
        fitted if fitted and (alone or data.curves is None) else data.curves and data.curves.for_loan(guarantee.debt)
    )
    assert curves
    return data.market_on(curves, entities)


def price_guarantees(items: Sequence[Item[GuaranteeEntry]], context: Context) -> list[PricedGuarantee]:
    """Price the guarantees, the earliest first, and return them in the order in which they are written."""
    problems, priced = Problems(), dict[str, PricedGuarantee]()
    is_prescribed = any(rules.prescribes_quartiles for rules in context.countries)
    least = 0 if is_prescribed else context.method.least_for_quartiles
    for item in sorted(items, key=lambda item: item.entry.start or date.min):
        with problems.gather():
            reader = _GuaranteeReader(item, context, [earlier.guarantee for earlier in priced.values()])
            guarantee = reader.guarantee(context.entities)
            market = cache(partial(_market, guarantee, context.market, context.entities))
            rules = rules_between((guarantee.guarantor, guarantee.borrower), context.entities, context.range_rules)
            priced[item.id] = price_guarantee(
                guarantee, market, context.method, rules, context.settings.year_start, least
            )
            context.ratings.rely_on(item.id, reader.analysis)
    problems.raise_any()
    return [priced[item.id] for item in items if item.id in priced]
