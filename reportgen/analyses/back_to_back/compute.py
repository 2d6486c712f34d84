"""The spread of a company that borrows and lends on: a fee for its service, and a return on its equity at risk."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from reportgen.core.figures import Figure, Source, derived, difference
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import basis_points, cited, listing, money, trimmed
from reportgen.core.problems import refuse
from reportgen.finance.conventions import PaymentTerms, convert_rate
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ranges import Range
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.sample_ranges import bootstrapped, range_under
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.structure import ENDS, Schedule, Structure, Terms, overview_of, stated
from reportgen.pricing.transaction import Conclusion, Price, TransactionLabels
from reportgen.rules.financing import FinancingRule

LABELS = TransactionLabels(
    kind="back-to-back",
    noun="back-to-back loan",
    provider="financing company",
    recipient="borrower",
    verb="lends on to",
    payment="Spread",
    family="structure",
)
_USUAL_FEE = (0.05, 0.20)


@dataclass(frozen=True, slots=True)
class Funding:
    """The first leg."""

    lender: str
    currency: str
    principal: float
    maturity: date
    rate: Figure | None
    base_rate: str | None
    terms: PaymentTerms
    priced: PricedLoan | None = None
    co_signed: bool = False


@dataclass(frozen=True, slots=True)
class Equity:
    reward: Figure
    source: str | None
    amount: Figure | None
    """Stated, for this loan."""
    receivable: Figure | None
    held: Figure | None


@dataclass(frozen=True, slots=True)
class BackToBack:
    id: str
    onward: PricedLoan
    funding: Funding
    basis: str
    fees: OutsideLoans | None
    equity: Equity | None
    tax_rate: Figure | None
    """Where the company elects a pure intermediary's return."""
    functions: str | None
    rules: Sequence[FinancingRule]
    place: Source


def _check_legs(own: BackToBack) -> None:
    loan, funding = own.onward.loan, own.funding
    faults = {
        f"in currency ({funding.currency} and {loan.currency})": funding.currency != loan.currency,
        f"in term (to {funding.maturity} and to {loan.maturity})": abs((funding.maturity - loan.maturity).days) > 7,
        f"in their rate ({funding.base_rate or 'fixed'} and {loan.base_rate or 'fixed'})": (
            funding.base_rate or ""
        ).casefold()
        != (loan.base_rate or "").casefold(),
        "in amount, with less borrowed than is lent": funding.principal < loan.principal,
    }
    if found := [words for words, applies in faults.items() if applies]:
        message = f"The two legs differ {listing(found)}, so the company bears more than a back-to-back lender's risk."
        raise refuse(own.place, f"{message} Correct them, or price each as a loan of its own.")


def _service_fees(own: BackToBack) -> tuple[Range, Schedule]:
    """Each fee is spread over its note's term, taken as a share of the note's yield, and applied to the loan's rate."""
    assert own.fees
    loan, rate, rows, fees = own.onward.loan, own.onward.as_fixed(own.onward.primary.range.median), [], []
    chosen = own.fees.select("gross_fee", loan.valuation_date, own.place)
    for note, gross in chosen.values:
        tenor, yield_ = note.figures.get("tenor"), note.figures.get("yield")
        if not (tenor and yield_ and min(tenor.value, yield_.value) > 0):
            raise refuse(
                gross.source or own.place,
                f"{note.id} needs its 'yield' and 'tenor' at issue, both above zero. Add them.",
            )
        yearly = derived(
            f"Yearly fee on {note.id}",
            "gross * rate / 100 / (1 - (1 + rate / 100) ^ (0 - tenor))",
            gross=gross,
            rate=yield_,
            tenor=tenor,
        )
        share = derived(f"Its share of the yield of {note.id}", "100 * yearly / rate", yearly=yearly, rate=yield_)
        fees.append(derived(f"Service fee by {note.id}", "share / 100 * rate", share=share, rate=rate))
        rows.append(
            (
                note.id,
                {"gross": gross, "tenor": tenor, "yield": yield_, "yearly": yearly, "share": share, "fee": fees[-1]},
            )
        )
    titles = {
        "gross": "Fee at issue",
        "tenor": "Tenor (years)",
        "yield": "Yield",
        "yearly": "Fee a year",
        "share": "Share of the yield",
        "fee": "Service fee",
    }
    schedule = Schedule(
        "fees for arranging notes between unrelated parties",
        "Note",
        {key: (title, "years" if key == "tenor" else "fine") for key, title in titles.items()},
        rows,
        [f"Left out: {note.id} ({why.lower()})." for note, why in chosen.left_out],
        f"{cited(own.fees.name, own.fees.provider)}; this analysis",
    )
    return range_under(fees, loan.range_rule, own.place), schedule


def _equity_at_risk(own: BackToBack, equity: Equity, exchange: ExchangeRates) -> tuple[Figure, Figure | None]:
    """This loan's, and where a rule sets it, the whole company's."""
    loan, rule = own.onward.loan, next((one.equity for one in own.rules if one.equity), None)
    if equity.amount and equity.amount.value > loan.principal:
        raise refuse(
            own.place, "The equity at risk is more than the loan, which is all that can be lost. Correct its 'amount'."
        )
    if equity.amount:
        return equity.amount, None
    if rule is None:
        message = f"No rule on file sets the equity at risk in {loan.lender.country} on that date."
        raise refuse(own.place, f"{message} Under 'equity_at_risk', give the 'amount' that this loan needs.")
    loans = equity.receivable or loan.outstanding
    if loans.value < loan.outstanding.value:
        raise refuse(own.place, "The 'loans_receivable' are less than this one loan. Correct them.")
    cap = exchange.converted(
        derived("Cap on equity at risk", repr(rule.cap)), rule.currency, loan.currency, loan.valuation_date, own.place
    )
    whole = derived("Equity at risk on all the loans", f"MIN(loans * {rule.share!r} / 100, cap)", loans=loans, cap=cap)
    return derived(
        "Equity at risk", "whole * principal / loans", whole=whole, principal=loan.outstanding, loans=loans
    ), whole


def _range(own: BackToBack, schedules: dict[str, Schedule]) -> Range:
    loan, funding = own.onward.loan, own.funding
    if own.basis == "service fee":
        found, schedules["fees"] = _service_fees(own)
        return found
    if own.basis == "separate legs":
        assert funding.priced
        paid = [convert_rate(row.adjusted_yield, funding.terms, loan.terms) for row in funding.priced.primary.sample]
        return bootstrapped([row.adjusted_yield for row in own.onward.primary.sample], paid, loan.range_rule, own.place)
    if own.basis == "group rate":
        return range_under([derived("No spread", "0")], loan.range_rule, own.place)
    if (least := next((one.intermediary_return for one in own.rules if one.intermediary_return), None)) is None:
        raise refuse(
            own.place,
            f"No rule on file gives an intermediary a set return in {loan.lender.country} on that date. Use another "
            "'basis'.",
        )
    assert own.tax_rate
    return range_under(
        [derived("Return before tax", f"{least!r} / (1 - tax / 100)", tax=own.tax_rate)], loan.range_rule, own.place
    )


def price_spread(own: BackToBack, exchange: ExchangeRates) -> Structure:
    _check_legs(own)
    loan, funding, schedules, findings = own.onward.loan, own.funding, dict[str, Schedule](), list[Finding]()
    found, figures = _range(own, schedules), dict[str, Figure | None]()
    ends = {key: getattr(found, key) for key in ENDS}
    if own.basis == "service fee":
        figures |= {f"service_fee_{key}": one for key, one in ends.items()} | {
            "rate": own.onward.as_fixed(own.onward.primary.range.median)
        }
        if not _USUAL_FEE[0] <= found.point.value <= _USUAL_FEE[1]:
            findings.append(
                Finding(
                    "service-fee-unusual",
                    Severity.NOTE,
                    f"The service fee is {basis_points(found.point.value)}, where 5 to 20 is usual.",
                    "Review the notes.",
                )
            )
    if equity := own.equity:
        at_risk, whole = _equity_at_risk(own, equity, exchange)
        premium = derived(
            "Return on equity at risk",
            "equity * rate / principal",
            equity=at_risk,
            rate=equity.reward,
            principal=loan.outstanding,
        )
        figures |= {
            "equity_at_risk": at_risk,
            "whole_equity": whole,
            "return_on_equity": equity.reward,
            "equity_premium": premium,
            "equity_held": equity.held,
        }
        ends = {
            key: derived(f"{ENDS[key]} of the spread", "fee + premium", fee=one, premium=premium)
            for key, one in ends.items()
        }
        if equity.held and equity.held.value < (whole or at_risk).value:
            message = (
                f"The company holds less equity than the {money(round((whole or at_risk).value), loan.currency)} "
                "at risk."
            )
            findings.append(
                Finding("too-little-equity", Severity.SERIOUS, message, "Add equity, or take no reward for risk.")
            )
    elif any(one.equity for one in own.rules):
        message = "No equity at risk is shown, so the interest on both legs may be left out of the company's profit."
        findings.append(
            Finding("no-equity-at-risk", Severity.WARNING, message, "Add 'equity_at_risk', or accept that.")
        )
    spread = (
        difference("Spread earned", loan.rate, convert_rate(funding.rate, funding.terms, loan.terms))
        if loan.rate and funding.rate
        else None
    )
    if spread and spread.value < -1e-9:
        findings.append(
            Finding(
                "back-to-back-loss",
                Severity.SERIOUS,
                "The company lends on for less than it pays.",
                "No independent company would. Reprice a leg.",
            )
        )
    if loan.funding and funding.rate and abs(loan.funding.rate.value - funding.rate.value) > 1e-9:
        message = f"The first leg's rate is not the 'funding' that {loan.id} states."
        findings.append(Finding("two-funding-rates", Severity.WARNING, message, "Correct one of them."))
    if funding.co_signed:
        message = "The borrower signs the outside loan too, and so could have borrowed directly."
        findings.append(
            Finding("borrower-co-signs", Severity.WARNING, message, "Record why the money passes through the company.")
        )
    conclusion = Conclusion.testing(spread, **ends)

    def rate(figure: Figure | None) -> str:
        return (
            f"{f'{loan.base_rate} plus ' * bool(loan.base_rate)}{trimmed(figure.value, 5, 2)}% a year"
            if figure
            else "To be set"
        )

    terms: Terms = {
        "Funded by": funding.lender,
        "Financing company": loan.lender.name,
        "Borrower": loan.borrower.name,
        "Amount lent on": money(loan.principal, loan.currency),
        "Maturity date": loan.maturity,
        "Rate paid": rate(funding.rate),
        "Rate received": rate(loan.rate),
        "What the company does": stated(own.functions, "what the financing company does", "functions"),
    }
    overview = replace(
        overview_of(own.onward, LABELS, own.id, Price.SPREAD, spread, conclusion),
        over=None,
        point_name="point",
        concerns_recipients=False,
    )
    flow = [(funding.lender, rate(funding.rate)), (loan.lender.name, rate(loan.rate)), (loan.borrower.name, "")]
    facts = {"basis": own.basis, "onward": own.onward, "funding": funding.priced, "source": equity and equity.source}
    return Structure(
        id=own.id,
        overview=overview,
        conclusion=conclusion,
        valuation_date=loan.valuation_date,
        terms=terms,
        benchmark=None,
        figures=figures,
        schedules=schedules,
        facts=facts,
        findings=findings,
        rules=own.rules,
        flow=flow,
    )
