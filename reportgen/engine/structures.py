"""From each structure's keys to its pricing. To add a kind: its entry, a function here, and its section."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from typing import Any

from reportgen.analyses.advances.compute import pricing
from reportgen.analyses.advances.schema import AdvancesEntry, CurrencyEntry
from reportgen.analyses.advances.tables import ledgers_of
from reportgen.analyses.back_to_back.compute import BackToBack, Equity, Funding, price_spread
from reportgen.analyses.back_to_back.schema import BackToBackEntry, FirstLegEntry
from reportgen.analyses.discount_notes import compute as discount_notes
from reportgen.analyses.discount_notes.schema import DiscountNoteEntry
from reportgen.analyses.loans.inputs import Lending
from reportgen.analyses.metal_loans import compute as metal_loans
from reportgen.analyses.metal_loans.schema import MetalLoanEntry
from reportgen.analyses.preferred_shares import compute as preferred_shares
from reportgen.analyses.preferred_shares.schema import PreferredEntry
from reportgen.analyses.transfers import compute as transfers
from reportgen.analyses.transfers.schema import TransferEntry
from reportgen.core.figures import Figure
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.curves.curve import Curve, NoCurve
from reportgen.engine.schema import STRUCTURES, EngagementFile
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, add_years, business_days_before, tax_years
from reportgen.finance.debt import Seniority
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.provision_schema import PikEntry
from reportgen.inputs.loan_terms.provisions import instalments_of
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.loan_terms.structure_schema import Benchmarked
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.market.yield_curves import TableCurves
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.structure import Structure
from reportgen.pricing.terms import Entity, Loan
from reportgen.rules.financing import financing_rules
from reportgen.tables import kinds
from reportgen.tables.files.yaml_file import Document

Change = Callable[[Loan, Market], Loan]


class _Pricer:
    """Each method is named after the key that lists its kind."""

    def __init__(
        self, keys: Keys, settings: EngagementFile, data: MarketData, lending: Lending, entities: dict[str, Entity]
    ) -> None:
        self.keys, self.settings, self.data, self.lending, self.entities = keys, settings, data, lending, entities

    def _benchmark(
        self,
        entry: Benchmarked,
        title: str,
        change: Change | None = None,
        curves: TableCurves | None = None,
        **terms: Any,
    ) -> PricedLoan:
        """The loan that stands for it, from the keys that it shares with one."""
        shared = {key: own for key, own in entry if key in LoanEntry.model_fields}
        return self.lending.price_alone(LoanEntry.model_construct(**shared | terms), self.keys, title, change, curves)

    def discount_notes(self, entry: DiscountNoteEntry) -> Iterator[Structure]:
        price = self.keys.given("issue_price", "Issue price", entry.issue_price)
        change = partial(discount_notes.as_zero_coupon, price=price)
        benchmark = self._benchmark(entry, discount_notes.LABELS.name(entry.id), change, principal=entry.redemption)
        yield discount_notes.price_note(benchmark, price, self.settings.year_start)

    def preferred_shares(self, entry: PreferredEntry) -> Iterator[Structure]:
        passing = PikEntry.model_construct(
            priced_by="notch", reason="The issuer can pass a dividend without being in default."
        )
        benchmark = self._benchmark(
            entry,
            preferred_shares.LABELS.name(entry.id),
            lambda loan, _: preferred_shares.as_shares(loan),
            principal=entry.amount,
            maturity=entry.maturity or add_years(entry.start, preferred_shares.PERPETUAL),
            seniority=Seniority.SUBORDINATED,
            pik=None if entry.rating else passing,
        )
        yield preferred_shares.price_shares(benchmark, entry.maturity is None, entry.cumulative)

    def transfers(self, entry: TransferEntry) -> Iterator[Structure]:
        key, title = "margin" if entry.base_rate else "rate", transfers.LABELS.name(entry.id)
        benchmark = self._benchmark(entry, title, valuation_date=entry.date, rate=None, margin=None)
        coupon, price = (
            self.keys.figure(key, f"{key.capitalize()} on the loan", getattr(entry, key)),
            self.keys.given("price", "Price under test", entry.price),
        )
        yield transfers.price_transfer(benchmark, self.entities[entry.seller], coupon, price)

    def _risk_free(self, loan: Loan) -> Curve | None:
        if not self.data.entry.risk_free:
            return None
        history = self.data.reference(loan, None, self.keys.source("currency"))
        try:
            return (
                history.latest(loan.valuation_date, loan.rating).curves[loan.rating]
                if history.currency == loan.currency
                else None
            )
        except NoCurve as error:
            raise self.keys.refuse("currency", f"The lease rate needs a risk-free rate. {error} Add it.") from None

    def metal_loans(self, entry: MetalLoanEntry) -> Iterator[Structure]:
        keys, in_kind = self.keys, entry.settlement == "in kind"
        due = instalments_of(
            own=entry.deliveries,
            start=entry.start,
            maturity=entry.maturity,
            principal=entry.ounces,
            currency="ounces",
            keys=keys,
            key="deliveries",
        )

        def repaid(loan: Loan, _: Market) -> Loan:
            return loan if in_kind else replace(loan, provisions=replace(loan.provisions, instalments=due))

        terms = {"principal": entry.ounces * entry.spot, "frequency": Frequency.ANNUAL, "day_count": DayCount.ACT_365}
        benchmark = self._benchmark(
            entry, metal_loans.LABELS.name(entry.id), repaid, None, **terms, rate=None if in_kind else entry.rate
        )
        own = metal_loans.MetalLoan(
            entry.metal,
            keys.figure("ounces", "Ounces lent", entry.ounces),
            keys.figure("spot", "Spot price", entry.spot),
            in_kind,
            {
                tenor: keys.figure("forwards", f"Forward price at {tenor:.4g} years", one)
                for tenor, one in entry.forwards.items()
            },
            entry.source,
            keys.given("rate", "Rate under test", entry.rate),
            self._risk_free(benchmark.loan) if in_kind else None,
        )
        yield metal_loans.price_metal(benchmark, own, due or [(entry.maturity, 1.0)])

    def advances(self, entry: AdvancesEntry) -> Iterator[Structure]:
        table, settings, data = self.data.catalog.loaded(entry.ledger, kinds.LEDGER), self.settings, self.data
        ledgers, found = ledgers_of(table), 0
        paper = (
            TableCurves(data.catalog.loaded(entry.commercial_paper, kinds.YIELD_CURVES), data.method)
            if entry.commercial_paper
            else None
        )
        for currency in (own for own in entry.rates if own not in ledgers):
            raise self.keys.refuse("rates", f"{table.name} has no line in {currency}. {suggest(currency, ledgers)}")
        latest = max(own.last for own in ledgers.values())
        last = entry.until or min(
            settings.year_end(latest),
            max(settings.report_date, latest),
        )
        for currency, ledger in ledgers.items():
            first, charged = (
                max(entry.since or ledger.first, ledger.first),
                entry.rates.get(currency, CurrencyEntry.model_construct()),
            )
            for start, end in tax_years(first, last + timedelta(1), settings.year_start) if first <= last else ():
                source = f"{table.provider or settings.client} ({table.name})"
                if (year := pricing.year_of(start, ledger.months(start, end), entry.day_count, source)) is None:
                    continue
                stated = charged.margin if charged.base_rate else charged.rate
                rate = self.keys.given(f"rates.{currency}", "Rate under test", stated)
                rate = rate or (pricing.booked_rate(year) if year.booked.value and not charged.base_rate else None)
                name = f"{entry.id}-{currency}-{settings.year_end(start).year}"
                benchmark = self._benchmark(
                    entry,
                    f"Advances {name}",
                    partial(_charged, rate=rate),
                    paper,
                    id=name,
                    currency=currency,
                    principal=year.average.value,
                    start=start,
                    maturity=start + timedelta(max(round(year.term.value), 1)),
                    valuation_date=business_days_before(start, data.method.valuation_lag),
                    base_rate=charged.base_rate,
                )
                yield pricing.price_advances(benchmark, year, not found)
                found += 1
        if not found:
            raise self.keys.refuse(
                "ledger", f"{table.name} shows nothing owed on any day reported on. Check 'since' and 'until'."
            )

    def _loan(self, key: str, name: str) -> PricedLoan:
        loans = {own.id: own for own in self.lending.loans.values()}
        if name not in loans:
            raise self.keys.refuse(key, f"There is no loan {quoted(name)}. {suggest(name, loans)}")
        return loans[name]

    def _funding(self, own: FirstLegEntry, onward: Loan) -> Funding:
        if own.loan:
            loan = (priced := self._loan("funding", own.loan)).loan
            if loan.borrower.key != onward.lender.key:
                raise self.keys.refuse(
                    "funding", f"{loan.id} is not a loan to {onward.lender.name}, which lends on. Name another."
                )
            return Funding(
                lender=loan.lender.name,
                currency=loan.currency,
                principal=loan.principal,
                maturity=loan.maturity,
                rate=loan.rate,
                base_rate=loan.base_rate,
                terms=loan.terms,
                priced=priced,
                co_signed=own.co_signed,
            )
        assert own.lender and own.currency and own.principal and own.maturity
        rate = self.keys.given("funding", "Rate on the funding", own.margin if own.base_rate else own.rate)
        terms = PaymentTerms(own.frequency or onward.terms.frequency, own.day_count or onward.terms.day_count)
        lender = self.entities[own.lender].name if own.lender in self.entities else own.lender
        return Funding(
            lender=lender,
            currency=own.currency,
            principal=own.principal,
            maturity=own.maturity,
            rate=rate,
            base_rate=own.base_rate,
            terms=terms,
            priced=None,
            co_signed=own.co_signed,
        )

    def back_to_back(self, entry: BackToBackEntry) -> Iterator[Structure]:
        keys, onward, equity = self.keys, self._loan("loan", entry.loan), None
        if own := entry.equity_at_risk:
            amounts = (keys.given(f"equity_at_risk.{key}", label, getattr(own, key)) for key, label in _EQUITY.items())
            equity = Equity(
                keys.figure("equity_at_risk.return_on_equity", "Return on equity", own.return_on_equity),
                own.source,
                *amounts,
            )
        terms = BackToBack(
            id=entry.id,
            onward=onward,
            funding=self._funding(entry.funding, onward.loan),
            basis=entry.basis,
            fees=self.data.outside(entry.agency_fees) if entry.agency_fees else None,
            equity=equity,
            tax_rate=keys.given("tax_rate", "Tax rate", entry.tax_rate),
            functions=entry.functions,
            rules=financing_rules(
                onward.loan.lender.country, max(self.settings.tax_year_start or date.min, onward.loan.start)
            ),
            place=keys.source("id"),
        )
        yield price_spread(terms, self.data.exchange)


_EQUITY = {"amount": "Equity at risk", "loans_receivable": "Loans receivable", "held": "Equity held"}


def _charged(loan: Loan, _: Market, rate: Figure | None) -> Loan:
    return replace(loan, rate=rate)


def price_structures(
    document: Document, settings: EngagementFile, data: MarketData, lending: Lending, entities: dict[str, Entity]
) -> list[Structure]:
    problems, found = Problems(), list[Structure]()
    for kind in STRUCTURES:
        for index, entry in enumerate(getattr(settings, kind)):
            with problems.gather():
                found += getattr(_Pricer(Keys(document, (kind, index)), settings, data, lending, entities), kind)(entry)
    problems.raise_any()
    return found
