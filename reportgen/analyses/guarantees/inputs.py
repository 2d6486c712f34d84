"""From a guarantee's keys to its terms, and their pricing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial

from reportgen.analyses.guarantees.approach_inputs import Requests
from reportgen.analyses.guarantees.compute import exposure as e
from reportgen.analyses.guarantees.compute.pricing import LABELS, PricedGuarantee, price_guarantee
from reportgen.analyses.guarantees.compute.terms import BORROWINGS, Covers, Curves, Guarantee, Means, Sourced
from reportgen.analyses.guarantees.schema import GuaranteeEntry
from reportgen.analyses.loans.inputs import Lending
from reportgen.core.figures import Figure, derived
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.notching import Rank, Step, notched
from reportgen.engine.schema import EngagementFile
from reportgen.finance.conventions import business_days_before, due_dates
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.provisions import instalments_of
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.market import Market
from reportgen.pricing.provisions import Provisions
from reportgen.pricing.terms import Entity, plain_loan, rules_between
from reportgen.tables import kinds
from reportgen.tables.files.yaml_file import Document


class _Reader:
    def __init__(
        self,
        entry: GuaranteeEntry,
        keys: Keys,
        data: MarketData,
        lending: Lending,
        rule: RangeRule,
        before: Sequence[Guarantee],
    ) -> None:
        """`before` are the guarantees that start no later, whose debts have first call on the borrower's capacity."""
        self.keys, self.data, self.lending, self.rule = keys, data, lending, rule
        self.earlier = [
            replace(own.debt, principal=own.exposure.amount.value, provisions=Provisions())
            for own in before
            if not own.loan_id and own.covers in BORROWINGS
        ]
        loans = {own.id: own.loan for own in lending.loans.values()}
        if entry.loan and entry.loan not in loans:
            raise keys.refuse("loan", f"There is no loan {quoted(entry.loan)}. {suggest(entry.loan, loans)}")
        self.loan = loan = loans.get(entry.loan or "")
        if loan:
            if entry.guarantor in (loan.borrower.key, loan.lender.key):
                raise keys.refuse(
                    "guarantor", f"This is a party to {loan.id}, and so cannot guarantee it. Name another."
                )
            if loan.backing and loan.backing.guarantor != entry.guarantor:
                raise keys.refuse(
                    "guarantor", f"{loan.id} names {loan.backing.name} as its guarantor. Make them agree."
                )
            others = [own for own in before if own.loan_id == loan.id and own.binding is not False]
            shares = [entry.share or 100, *(own.exposure.share.value if own.exposure.share else 100 for own in others)]
            if entry.binding is not False and sum(shares) > 100 + 1e-9:
                message = f"With {others[0].id}, more than the whole of {loan.id} is guaranteed. Give each its 'share'."
                raise keys.refuse("loan", message)
            if entry.valuation_date and entry.valuation_date >= loan.maturity:
                raise keys.refuse("valuation_date", f"This is not before the maturity of {loan.id}. Correct it.")
            taken = {
                "borrower": loan.borrower.key,
                "currency": loan.currency,
                "start": loan.start,
                "maturity": loan.maturity,
            }
            taken |= {
                "seniority": loan.seniority,
                "creditor": entry.creditor or loan.lender.name,
                "purpose": entry.purpose or loan.purpose,
            }
            taken |= {
                "valuation_date": entry.valuation_date or loan.valuation_date,
                "covers": Covers.REVOLVER if loan.format.committed else Covers.LOAN,
            }
            entry = entry.model_copy(update=taken)
        assert entry.start and entry.maturity and entry.borrower and entry.currency
        self.entry, self.start, self.maturity, self.currency = entry, entry.start, entry.maturity, entry.currency
        self.day = entry.valuation_date or business_days_before(entry.start, data.method.valuation_lag)
        analysis = lending.credit_of.get(entry.loan or "")
        self.borrower = analysis.standing if analysis else lending.standing(entry.borrower, self.day)
        self.guarantor, self.analysis = (
            lending.standing(entry.guarantor, self.day),
            analysis or lending.analysis_of(self.borrower),
        )

    def _values(self) -> dict[date, Figure]:
        assert self.entry.values
        table = self.data.catalog.loaded(self.entry.values, kinds.SERIES)
        rows = enumerate(zip(table.values("date"), table.values("value"), strict=True))
        found = {day: Figure(f"Value on {day}", own, source=table.source(row, "value")) for row, (day, own) in rows}
        if len(set(table.values("name"))) > 1 or not all(self.start <= day < self.maturity for day in found):
            raise self.keys.refuse(
                "values",
                f"{table.name} must have one column of values, dated from {self.start} to before {self.maturity}. "
                "Correct it.",
            )
        return found

    def exposure(self) -> e.Exposure:
        entry, keys, loan, rent = self.entry, self.keys, self.loan, None
        share, cap = keys.given("share", "Share guaranteed", entry.share), keys.given("cap", "Cap", entry.cap)
        used = loan.provisions.utilisation if loan else keys.given("utilisation", "Utilisation", entry.utilisation)
        if entry.rent:
            rent = e.Rent(
                keys.figure("rent.amount", "Rent", entry.rent.amount),
                entry.rent.every.per_year,
                keys.figure("rent.rate", "Rate of the lease", entry.rent.rate),
            )
            balances = e.rents_to_come(rent, self.start, due_dates(self.start, self.maturity, entry.rent.every))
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
                else instalments_of(entry.amortisation, self.start, self.maturity, amount.value, self.currency, keys)
            )
            balances = e.repaid(drawn, due) if due else [(self.maturity, drawn)]
        values = self._values() if entry.values else {}
        tracked = e.limited(e.one_sided(values, self.maturity), share, cap) if values else ()
        return e.Exposure(
            start=self.start,
            amount=amount,
            steps=e.limited(balances, share, cap),
            whole=balances,
            share=share,
            cap=cap,
            utilisation=used,
            rent=rent,
            tracked=tracked,
            tracked_from=min(values, default=None),
        )

    def ladder(self) -> list[Step]:
        entry, standing, loan = self.entry, self.borrower, self.loan
        if loan:
            own = [Step("issue", "Debt, as stated", loan.rated)] if loan.rating_stated and not loan.backing else []
            steps = [*standing.steps, *(own or (step for step in loan.steps if step.key != "guarantee"))]
        elif entry.rating:
            steps = [
                *standing.steps,
                Step(
                    "issue",
                    "Debt, as stated",
                    Rated.given(f"Rating of {entry.id}", entry.rating, self.keys.source("rating")),
                ),
            ]
        else:
            steps = [
                *standing.steps,
                *filter(None, [standing.rated and notched(standing.rated, Rank(entry.seniority), self.data.method)]),
            ]
        if not steps:
            raise self.keys.refuse(
                "borrower", "The borrower has no rating. Give it one, or 'financials' and an 'assessment'."
            )
        return steps

    def _in(self, amount: Figure, standing: EntityRating, key: str) -> Figure:
        assert standing.profile.statements
        return self.data.exchange.converted(
            amount, standing.profile.statements.currency, self.currency, self.day, self.keys.source(key)
        )

    def unaided(self, amount: Figure) -> Sourced | None:
        """A capacity for new debt says nothing of a debt that the statements show already."""
        analysis, year = self.analysis, self.borrower.year
        if self.entry.without_guarantee is not None:
            return Sourced(
                self.keys.figure("without_guarantee", "Amount without the guarantee", self.entry.without_guarantee),
                "stated",
            )
        if analysis and analysis.capacity and analysis.debt and self.loan:
            operands = {"amount": amount, "counted": analysis.debt.counted, "all": analysis.debt.principal}
            return Sourced(derived("Amount within the debt capacity", "amount * counted / all", **operands), "capacity")
        if (
            analysis
            and analysis.capacity
            and analysis.capacity.amount
            and year
            and year.end < self.start
            and self.entry.covers in BORROWINGS
        ):
            whole = self._in(analysis.capacity.amount, self.borrower, "borrower")
            used = tuple(
                self.data.exchange.converted(
                    own.outstanding, own.currency, self.currency, self.day, self.keys.source("borrower")
                )
                for own in (*(one.loan for one in self.lending.loans.values()), *self.earlier)
                if own.borrower.key == self.entry.borrower and year.end < own.start <= self.start < own.maturity
            )
            return Sourced(
                derived("Capacity left", "MAX(whole - SUM(used), 0)", whole=whole, used=used) if used else whole,
                "capacity",
            )
        return None

    def means(self, exposure: e.Exposure) -> Means:
        standing, said = self.guarantor, self.entry.guarantor_means
        if not (standing.year and "equity" in standing.lines):
            return Means(said)
        equity, most = (
            self._in(standing.lines["equity"], standing, "guarantor"),
            e.limited([(self.maturity, exposure.amount)], exposure.share, exposure.cap)[0][1],
        )
        share = (
            derived("Exposure over the guarantor's equity", "100 * most / equity", most=most, equity=equity)
            if equity.value
            else None
        )
        return Means(said, standing.year.name, self.currency, equity, share)

    def guarantee(self, entities: Mapping[str, Entity]) -> Guarantee:
        entry, keys, exposure, ladder = self.entry, self.keys, self.exposure(), self.ladder()
        if self.guarantor.rated is None:
            raise keys.refuse(
                "guarantor", "The guarantor has no rating. Give it one, or 'financials' and an 'assessment'."
            )
        guarantor, borrower = (
            replace(entities[own.profile.key], rating=own.rating) for own in (self.guarantor, self.borrower)
        )
        debt = plain_loan(id_=entry.id, title=LABELS.name(entry.id), parties=(guarantor, borrower), currency=self.currency, principal=exposure.peak.value, dates=(self.start, self.maturity, self.day), rated=ladder[-1].rated, range_rule=entry.range_rule or self.rule, source=keys.source)  # fmt: skip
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
            Requests(debt, self.borrower, self.guarantor, keys, self.data),
            entry.approaches.model_fields_set,
        )
        return Guarantee(
            id=entry.id,
            guarantor=guarantor,
            debt=debt,
            covers=entry.covers,
            creditor=entry.creditor,
            loan_id=entry.loan,
            loan_priced_as_guaranteed=bool(self.loan and self.loan.backing),
            exposure=exposure,
            guaranteed=self.guarantor.rated,
            ladder=ladder,
            fee=keys.given("fee", "Fee under test", entry.fee)
            or (self.loan.backing.fee if self.loan and self.loan.backing else None),
            binding=entry.binding,
            mutual=entry.mutual,
            joint_default=entry.joint_default,
            unaided=self.unaided(exposure.amount),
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
    """Fitted curves of the guarantee's own will do where the market has none."""
    fitted = next((own.fitted for own in guarantee.requests if isinstance(own, Curves) and own.fitted), None)
    alone = all(
        own.key in ("fitted_curves", "cup", "price_grid", "letter_of_credit", "capital_support")
        for own in guarantee.requests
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


def price_guarantees(
    document: Document,
    settings: EngagementFile,
    data: MarketData,
    lending: Lending,
    entities: Mapping[str, Entity],
    rules: Mapping[str, RangeRule],
) -> Sequence[PricedGuarantee]:
    problems, found = Problems(), dict[int, PricedGuarantee]()
    for index, entry in sorted(enumerate(settings.guarantees), key=lambda own: own[1].start or date.min):
        with problems.gather():
            keys, before = Keys(document, ("guarantees", index)), [own.guarantee for own in found.values()]
            reader = _Reader(entry, keys, data, lending, next(iter(rules.values())), before)
            guarantee = reader.guarantee(entities)
            market = cache(partial(_market, guarantee, data, entities))
            theirs = rules_between((guarantee.guarantor, guarantee.borrower), entities, rules)
            found[index] = price_guarantee(guarantee, market, data.method, theirs, settings.year_start)
            lending.credit_of |= {entry.id: reader.analysis} if reader.analysis else {}
    problems.raise_any()
    return [own for _, own in sorted(found.items())]
