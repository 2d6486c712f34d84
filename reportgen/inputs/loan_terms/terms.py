"""From a loan's keys to its terms."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from reportgen.core.formatting import folded
from reportgen.core.problems import quoted, suggest
from reportgen.credit.notching import Rank, Step, notched
from reportgen.curves.reference import CostHistory
from reportgen.engine.schema import EngagementFile
from reportgen.finance.conventions import PaymentTerms, add_years, business_days_before
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.approach_schema import CostEntry, OwnDebtEntry
from reportgen.inputs.loan_terms.provisions import provisions_of, stated_amounts, upstream_of
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.model import Model
from reportgen.pricing.conduct import SIGNS_OF_DEBT, Conduct
from reportgen.pricing.provisions import Funding, LoanGuarantee, OwnAdjustment, Predecessor, PricedAs, Provisions
from reportgen.pricing.terms import BondSearch, CurveSearch, Entity, LienSearch, Loan, Search
from reportgen.tables.files.yaml_file import Document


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


def bond_search(key: str, own: OwnDebtEntry, data: MarketData) -> BondSearch:
    screen = own.screen.over(data.method.screen) if own.screen else None
    table = data.quotes(own.comparables, own.options)
    return BondSearch(
        key=key,
        table=table,
        screen=screen,
        measure=own.yield_to,
        strips_options=own.strip_options,
        multiplicative=own.form == "multiplicative",
        accept=own.accept,
        reject=own.reject,
    )


def _cost_search(own: CostEntry, loan: Loan, keys: Keys) -> CurveSearch:
    at, funding = "approaches.cost_of_funds", loan.funding
    if funding is None or folded(funding.base_rate or "") != folded(loan.base_rate or ""):
        kind = f"a margin over {loan.base_rate}" if loan.base_rate else "a fixed rate"
        raise keys.refuse(at, f"This starts from the lender's own cost. Give the loan's 'funding', as {kind}.")
    names = {"expenses": "Expenses", "risk_premium": "Premium for risk", "margin": "Profit margin"}
    premiums = [
        OwnAdjustment(name, keys.figure(f"{at}.{key}", name, getattr(own, key)), "") for key, name in names.items()
    ]
    return CurveSearch(
        1, "cost_of_funds", CostHistory(loan.currency, loan.valuation_date, funding.rate), own.source or "", premiums
    )


class LoanTerms:
    def __init__(self, document: Document, settings: EngagementFile, data: MarketData, range_rule: RangeRule) -> None:
        self._document, self._entries, self._data, self._range_rule = document, settings.loans, data, range_rule
        self._guarantees = settings.guarantees

    def keys(self, index: int) -> Keys:
        return Keys(self._document, ("loans", index))

    def valuation_date(self, entry: LoanEntry) -> date:
        return entry.valuation_date or business_days_before(entry.start, self._data.method.valuation_lag)

    def _search(self, key: str, own: Any, loan: Loan, keys: Keys) -> Search:
        data, at = self._data, f"approaches.{key}"
        if key in ("cns", "ics"):
            return bond_search(key, own, data)
        if key == "myca":
            return CurveSearch(own.dates)
        if key == "cost_of_funds":
            return _cost_search(own, loan, keys)
        if key == "first_lien":
            return LienSearch(BondSearch(key, data.quotes(own.comparables, None), None), data.outside(own.pairs))
        curves = data.reference(loan, getattr(own, "spreads", None), keys.source(at))
        premiums = stated_amounts(getattr(own, "premiums", ()), f"{at}.premiums", keys)
        return CurveSearch(own.dates, key, curves, getattr(own, "spreads", None) or "", premiums)

    def _base_rate(self, entry: LoanEntry, keys: Keys) -> str | None:
        """As it is usually written, where it is one that is known."""
        if entry.base_rate is None:
            return None
        written = folded(entry.base_rate.replace("€", "E"))
        for name, currency in self._data.method.base_rates.items():
            if folded(name.replace("€", "E")) in written and currency not in (None, entry.currency):
                raise keys.refuse(
                    "base_rate",
                    f"{name} is a {currency} rate, and the loan is in {entry.currency}. Correct one of them.",
                )
            if folded(name.replace("€", "E")) == written:
                return name
        return entry.base_rate

    def replaces(self, entry: LoanEntry, keys: Keys) -> Predecessor | None:
        if (own := entry.replaces) is None:
            return None
        others = {other.id: other for other in self._entries if other is not entry}
        if own.loan and own.loan not in others:
            raise keys.refuse(
                "replaces.loan", f"There is no other loan {quoted(own.loan)}. {suggest(own.loan, others)}"
            )
        old = others[own.loan] if own.loan else own
        assert old.principal and old.maturity
        if old.start and old.start >= entry.start:
            raise keys.refuse(
                "replaces", f"The old loan starts on {old.start}, which is not before this one. Correct it."
            )
        rate, currency = (
            getattr(old, "margin", None) if old.rate is None else old.rate,
            getattr(old, "currency", entry.currency),
        )
        return Predecessor(
            amended=own.by == "amendment",
            id=own.loan,
            principal=old.principal,
            currency=currency,
            start=old.start,
            maturity=old.maturity,
            rate=rate,
            base_rate=old.base_rate,
            seniority=old.seniority,
            reason=own.reason,
        )

    def _backing(
        self, entry: LoanEntry, keys: Keys, entities: Mapping[str, Entity], rated: Callable[[str], Rated | None]
    ) -> LoanGuarantee | None:
        if (own := entry.guarantee) is None:
            return None
        if (found := rated(own.guarantor)) is None:
            raise keys.refuse("guarantee", f"The guarantor, '{own.guarantor}', has no rating. Give it one.")
        fee, priced = keys.given("guarantee.fee", "Guarantee fee", own.fee), False
        for index, other in ((index, other) for index, other in enumerate(self._guarantees) if other.loan == entry.id):
            if other.binding is False or (other.share or 100) < 100 or (other.cap or entry.principal) < entry.principal:
                message = (
                    f"{other.id} {'does not bind' if other.binding is False else 'covers only a part'}, so the loan "
                    "does not take the guarantor's rating."
                )
                raise keys.refuse("guarantee", f"{message} Delete 'guarantee' here.")
            if fee and other.fee not in (None, fee.value):
                raise keys.refuse("guarantee.fee", f"{other.id} gives another fee for this guarantee. Keep one.")
            fee, priced = (
                fee or Keys(self._document, ("guarantees", index)).given("fee", "Guarantee fee", other.fee),
                True,
            )
        return LoanGuarantee(own.guarantor, entities[own.guarantor].name, found, fee, priced)

    def _priced_as(self, entry: LoanEntry, keys: Keys) -> PricedAs | None:
        since = max(entry.start, self.valuation_date(entry))
        if note := entry.demand_note:
            term = note.expected_term or self._data.method.demand_term
            return PricedAs("demand_note", add_years(since, term), bool(note.expected_term), note.evidence)
        if (own := entry.take_out) is None:
            return None
        others = {other.id: other for other in self._entries if other is not entry}
        if own.loan and own.loan not in others:
            raise keys.refuse("take_out", f"There is no other loan {quoted(own.loan)}. {suggest(own.loan, others)}")
        later = others.get(own.loan or "")
        if later and (later.currency, later.borrower) != (entry.currency, entry.borrower):
            raise keys.refuse(
                "take_out", f"{later.id} has another currency or borrower, so it cannot take this loan out. Correct it."
            )
        if (maturity := later.maturity if later else own.maturity) is None or maturity <= entry.maturity:
            raise keys.refuse("take_out", "The take-out loan ends no later than the bridge. Correct one of them.")
        return PricedAs("take_out", maturity, True, own.loan)

    def _steps(
        self, provisions: Provisions, issuer: Rated | None, rank: Rank, backing: LoanGuarantee | None
    ) -> list[Step]:
        """A guarantee that is stronger than the loan's own rank and terms takes their place."""
        steps = [step] if issuer and (step := notched(issuer, rank, self._data.method)) else []
        rated = steps[-1].rated if steps else issuer
        if rated and provisions.deferral and provisions.deferral.by_notch:
            rated = Rated.by("Rating with the right to defer", "MAX(MIN(rating + 1, 20), rating)", rating=rated)
            steps.append(Step("pik", "Right to defer interest", rated))
        if backing and (rated is None or backing.rated.rating < rated.rating):
            steps.append(Step("guarantee", "Guarantee", backing.rated))
        return steps

    def loan(
        self,
        entry: LoanEntry,
        keys: Keys,
        entities: Mapping[str, Entity],
        issuer: Rated | None,
        rated_of: Callable[[str], Rated | None],
    ) -> Loan:
        """`issuer` is the borrower's rating, and `rated_of` gives another entity's rating."""
        rank = Rank(
            entry.seniority,
            keys.given("recovery", "Expected recovery", entry.recovery),
            keys.given("prior_debt", "Debt ranking ahead", entry.prior_debt),
        )
        backing, funding = self._backing(entry, keys, entities, rated_of), entry.funding
        if backing and entry.rating and backing.rated.rating < entry.rating:
            message = f"The guarantor is rated {backing.rated}, so the loan that it guarantees is rated no lower."
            raise keys.refuse("rating", f"{message} Delete 'rating', or 'guarantee'.")
        provisions = provisions_of(entry, entities[entry.borrower], self.valuation_date(entry), keys, self._data)
        steps = [] if entry.rating else self._steps(provisions, issuer, rank, backing)
        rated = Rated.given(f"Rating of {entry.id}", entry.rating, keys.source("rating")) if entry.rating else issuer
        if (rated := steps[-1].rated if steps else rated) is None:
            raise keys.refuse(
                "rating",
                f"Neither loan {entry.id} nor its borrower has a rating. Add 'rating' to one of them, or give the "
                "borrower 'financials' and an 'assessment'.",
            )
        loan = Loan(
            id=entry.id,
            lender=entities[entry.lender],
            borrower=entities[entry.borrower],
            currency=entry.currency,
            principal=entry.principal,
            start=entry.start,
            maturity=entry.maturity,
            valuation_date=self.valuation_date(entry),
            rated=rated,
            rating_stated=entry.rating is not None,
            rating_reason=entry.rating_reason,
            rank=rank,
            steps=steps,
            rate=keys.given("rate", "Rate under test", entry.rate)
            or keys.given("margin", "Margin under test", entry.margin),
            base_rate=self._base_rate(entry, keys),
            terms=PaymentTerms(entry.frequency, entry.day_count),
            format=entry.format,
            provisions=provisions,
            backing=backing,
            replaces=self.replaces(entry, keys),
            funding=Funding(keys.figure("funding", "The lender's own cost", funding.rate), funding.base_rate)
            if funding
            else None,
            purpose=entry.purpose,
            purpose_type=entry.purpose_type,
            range_rule=entry.range_rule or self._range_rule,
            conclude_on=entry.conclude_on,
            curve_sector=entry.curve_sector,
            searches=(),
            no_internal_comparables=entry.no_internal_comparables,
            conduct=_conduct(entry),
            source=keys.source,
            priced_as=self._priced_as(entry, keys),
            upstream=upstream_of(entry, entities, keys),
        )
        searches = (self._search(key, getattr(entry.approaches, key), loan, keys) for key in keys.written("approaches"))
        return replace(loan, searches=tuple(searches))
