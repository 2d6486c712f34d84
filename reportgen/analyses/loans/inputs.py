"""Rating each company and pricing each loan, in an order that lets later loans allow for earlier ones."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache, partial

from reportgen.analyses.loans.compute.financing import FinancingRequest, finance
from reportgen.core.figures import Figure, derived
from reportgen.core.problems import Problems, ReportgenError
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.capacity import debt_capacity
from reportgen.credit.entity_rating import EntityRating, Evidence, rate_entity
from reportgen.credit.pro_forma import Borrowing, Lines, as_debt, as_equity
from reportgen.credit.statements import Year
from reportgen.engine.schema import EngagementFile
from reportgen.finance.ranges import RangeRule
from reportgen.inputs.entities.profiles import Profiles
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.loan_terms.terms import LoanTerms
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.market.yield_curves import TableCurves
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan, price_loan
from reportgen.pricing.terms import Entity, Loan


class Lending:
    def __init__(
        self,
        settings: EngagementFile,
        entities: Mapping[str, Entity],
        profiles: Profiles,
        terms: LoanTerms,
        data: MarketData,
        rules: Mapping[str, RangeRule],
    ) -> None:
        self._settings, self._entities, self._terms = settings, entities, terms
        self._data, self._evidence, self._rules = data, Evidence(data.default_rates, data.exchange), rules
        self._profiles, self._capacity = profiles.all(), cache(profiles.capacity)
        self._plain: dict[tuple[str, date | None, EntityRating | None], EntityRating] = {}
        self._entities_on = cache(self._rated_entities)
        self.loans: dict[int, PricedLoan] = {}
        self.credit_of: dict[str, CreditAnalysis] = {}
        """By the id of each loan whose borrower is analysed."""
        self._analyses: dict[EntityRating, CreditAnalysis] = {}

    def standing(self, key: str, day: date) -> EntityRating:
        """On its statements as they are. Days on which the same statements apply share one."""
        profile = self._profiles[key]
        year, group = profile.year_on(day), self.standing(profile.support.parent, day) if profile.support else None
        known = (key, year.end if year else None, group)
        if known not in self._plain:
            self._plain[known] = rate_entity(profile, day, group, self._evidence)
        return self._plain[known]

    def _rated_entities(self, day: date) -> dict[str, Entity]:
        """A bystander that cannot be rated on this day does not stop a loan between others."""
        found = dict(self._entities)
        for key in (key for key, own in self._profiles.items() if own.analysed):
            with suppress(ReportgenError):
                found[key] = replace(found[key], rating=self.standing(key, day).rating)
        return found

    def _loan(self, index: int, entities: Mapping[str, Entity], standing: EntityRating) -> Loan:
        return self._terms_of(self._settings.loans[index], self._terms.keys(index), entities, standing)

    def _terms_of(self, entry: LoanEntry, keys: Keys, entities: Mapping[str, Entity], standing: EntityRating) -> Loan:
        day = self._terms.valuation_date(entry)
        return self._terms.loan(entry, keys, entities, standing.rated, lambda key: self.standing(key, day).rated)

    def price_alone(
        self,
        entry: LoanEntry,
        keys: Keys,
        title: str,
        change: Callable[[Loan, Market], Loan] | None,
        curves: TableCurves | None,
    ) -> PricedLoan:
        """A loan that stands for something else. Its borrower is rated on its statements as they are."""
        day = self._terms.valuation_date(entry)
        standing, entities = self.standing(entry.borrower, day), self._entities_on(day)
        loan = replace(self._terms_of(entry, keys, entities, standing), title=title)
        market = self._data.market_on(curves.for_loan(loan), entities) if curves else self._data.market(loan, entities)
        self.credit_of |= {loan.id: analysis} if (analysis := self.analysis_of(standing)) else {}
        return price_loan(change(loan, market) if change else loan, market, self._rules)

    def _price(self, indices: Sequence[int], standing: EntityRating, junior: Figure | None = None) -> list[PricedLoan]:
        key, entities = (
            standing.profile.key,
            self._entities_on(self._terms.valuation_date(self._settings.loans[indices[0]])),
        )
        entities = entities | {key: replace(entities[key], rating=standing.rating)}
        problems, loans = Problems(), []
        for index in indices:
            with problems.gather():
                loan = replace(self._loan(index, entities, standing), junior_share=junior)
                loans.append(price_loan(loan, self._data.market(loan, entities), self._rules))
        problems.raise_any()
        return loans

    def _borrowing(self, index: int, year: Year, currency: str, day: date) -> Borrowing:
        entry, keys = self._settings.loans[index], self._terms.keys(index)
        source, old = keys.source, self._terms.replaces(entry, keys)

        def amount(key: str, label: str, value: float | None) -> Figure | None:
            given = keys.given(key, f"{label} {entry.id}", value)
            return given and self._evidence.exchange.converted(given, entry.currency, currency, day, source(key))

        principal, uses = amount("principal", "Principal of", entry.principal), entry.proceeds
        assert principal
        if entry.start <= year.end:
            rate, days = (
                keys.given("rate", "Rate charged", entry.rate),
                min((year.end - entry.start).days, 365),
            )
            charged = rate and derived(
                f"Interest on {entry.id} in {year.name}, in percent", f"rate * {days} / 365", rate=rate
            )
            return Borrowing(
                id=entry.id,
                principal=principal,
                repays=principal,
                repaid_rate=charged,
                pays_out=None,
                adds_ebitda=None,
                place=source("principal"),
                in_statements=True,
            )
        repays = amount("proceeds.repays", "Debt repaid by", uses.repays)
        repaid_rate = keys.given("proceeds.repaid_rate", "Rate on the debt repaid", uses.repaid_rate)
        # An old loan that began after the balance sheet's date, and is not in this engagement, was never counted.
        if old and repays is None and (old.id or (old.start or year.end) <= year.end):
            owed = self._evidence.exchange.converted(
                keys.figure("replaces", f"Loan replaced by {entry.id}", old.principal),
                old.currency,
                currency,
                day,
                source("replaces"),
            )
            repays = derived(f"Debt repaid by {entry.id}", "MIN(old, new)", old=owed, new=principal)
            repaid_rate = None if old.base_rate else keys.given("replaces", "Rate on the debt repaid", old.rate)
        return Borrowing(
            entry.id,
            principal,
            repays=repays,
            repaid_rate=repaid_rate,
            pays_out=amount("proceeds.pays_out", "Paid out from", uses.pays_out),
            adds_ebitda=amount("proceeds.adds_ebitda", "EBITDA bought with", uses.adds_ebitda),
            place=source("proceeds.repays"),
        )

    def _with_earlier(self, before: EntityRating, start: date, currency: str, day: date) -> tuple[Lines, list[str]]:
        """The statements, with the loans that have started since their date and still run."""
        lines, ids, year = before.lines, [], before.year
        assert year
        for index, priced in self.loans.items():
            loan = priced.loan
            if loan.borrower.key == before.profile.key and year.end < loan.start and start <= loan.maturity:
                own, debt = self._borrowing(index, year, currency, day), self.credit_of[loan.id].debt
                assert debt
                operands = {"part": own.principal, "counted": debt.counted, "all": debt.principal}
                counted = derived(f"Part of {loan.id} that counts as debt", "part * counted / all", **operands)
                lines = as_debt(as_equity(lines, [own]), counted, priced.yearly_rate)
                ids.append(loan.id)
        return lines, ids

    def _lend(self, key: str, start: date, day: date, indices: Sequence[int]) -> None:
        before, terms = self.standing(key, day), self._capacity(key)
        profile, analysis = before.profile, None
        rated_on_them = any(own.needs_statements for own in profile.choices) and not profile.rating
        if profile.statements and before.year and (terms or rated_on_them):
            currency = profile.statements.currency
            lines, earlier = self._with_earlier(before, start, currency, day)
            rate_on = partial(rate_entity, profile, day, before.group, self._evidence)
            borrowings = [self._borrowing(index, before.year, currency, day) for index in indices]
            request = FinancingRequest(
                borrowings=borrowings,
                earlier=earlier,
                lines=lines,
                before=rate_on(lines),
                terms=terms,
                rate_on=rate_on,
                price=partial(self._price, indices),
            )
            analysis, loans = finance(key, request)
            self._analyses[analysis.standing] = analysis
            # They were priced at the last trial's rating, which is the same but has other workings.
            final = [self._loan(index, self._entities, analysis.standing) for index in indices]
            loans = [
                replace(priced, loan=replace(priced.loan, rated=own.rated, steps=own.steps))
                for priced, own in zip(loans, final, strict=True)
            ]
        else:
            loans = self._price(indices, before)
            analysis = self.analysis_of(before)
        self.loans |= dict(zip(indices, loans, strict=True))
        self.credit_of |= {priced.id: analysis for priced in loans if analysis}

    def _analysis(self, standing: EntityRating) -> CreditAnalysis:
        """Of a company on its statements as they are."""
        if standing not in self._analyses:
            terms, lines, capacity = self._capacity(standing.profile.key), standing.lines, None
            if terms:
                rate = terms.rate
                if rate is None and "interest" in lines and "debt" in lines and lines["debt"].value:
                    rate = derived(
                        "Average rate on debt", "100 * interest / debt", interest=lines["interest"], debt=lines["debt"]
                    )
                capacity = debt_capacity(terms, lines, rate)
            self._analyses[standing] = CreditAnalysis(standing.profile.key, standing, capacity)
        return self._analyses[standing]

    def analysis_of(self, standing: EntityRating) -> CreditAnalysis | None:
        return self._analysis(standing) if standing.profile.analysed else None

    def price_loans(self) -> None:
        groups: dict[tuple[date, date, str], list[int]] = {}
        for index, entry in enumerate(self._settings.loans):
            groups.setdefault((entry.start, self._terms.valuation_date(entry), entry.borrower), []).append(index)
        problems = Problems()
        for (start, day, key), indices in sorted(groups.items()):
            with problems.gather():
                self._lend(key, start, day, indices)
        problems.raise_any()

    def analyses(self) -> list[CreditAnalysis]:
        """Once every transaction is priced: by entity, and each entity's in order of time."""
        problems = Problems()
        for analysis in list(self._analyses.values()):
            parent = self._profiles.get(analysis.standing.profile.parent or "")
            if parent and parent.analysed and all(own.key != parent.key for own in self._analyses.values()):
                with problems.gather():
                    self._analysis(self.standing(parent.key, analysis.standing.date))
        for key, profile in self._profiles.items():
            if profile.analysed and all(own.key != key for own in self._analyses.values()):
                with problems.gather():
                    self._analysis(self.standing(key, self._settings.report_date))
        problems.raise_any()
        return self._named()

    def _named(self) -> list[CreditAnalysis]:
        """An entity's last analysis goes by its key, and each earlier one by that and a number."""
        named: dict[CreditAnalysis, CreditAnalysis] = {}
        for key in self._profiles:
            own = [analysis for analysis in self._analyses.values() if analysis.key == key]
            named |= {one: one if one is own[-1] else replace(one, id=f"{key}-{n}") for n, one in enumerate(own, 1)}
        self.credit_of = {name: named[analysis] for name, analysis in self.credit_of.items()}
        return list(named.values())
