"""A note issued at a discount: the yield that its price gives, the arm's length price, and its accretion."""

from dataclasses import replace
from datetime import date, timedelta

from reportgen.core.figures import Figure, derived, difference
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import money, sentence_case, years
from reportgen.finance.conventions import accrual, tax_years
from reportgen.pricing.adjustments.adjuster import Adjuster
from reportgen.pricing.adjustments.early_repayment import discounting
from reportgen.pricing.interest import periods_of
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.provisions import OwnAdjustment
from reportgen.pricing.structure import ENDS, Schedule, Structure, Terms, common_terms, overview_of
from reportgen.pricing.terms import Loan
from reportgen.pricing.transaction import Price, TransactionLabels

LABELS = TransactionLabels(
    kind="discount-note",
    noun="discount note",
    provider="holder",
    recipient="issuer",
    verb="lends to",
    payment="Discount",
    family="structure",
)
_LONG = 10


def _periods(loan: Loan, end: date) -> float:
    return accrual(loan.start, end, loan.terms.day_count) * loan.terms.frequency.per_year


def as_zero_coupon(loan: Loan, market: Market, price: Figure | None) -> Loan:
    """With the yield under test, and with the gap between the curve's zero yield and its par yield."""
    adjuster, per_year, tenor = Adjuster(loan, market), market.basis.terms.frequency.per_year, loan.tenor.value
    curve = discounting(adjuster.today, loan.rating, market.basis.terms, tenor)
    how, operands = "discount factors from the curve, taken as par yields", {"curve": adjuster.target.figure}
    zero = Figure(
        "Zero-coupon yield",
        100 * per_year * (curve.factor(tenor) ** (-1 / per_year / tenor) - 1),
        how,
        operands,
        solved=True,
    )
    reason = "All is paid at maturity, so the yield is the curve’s zero-coupon yield, and not its par yield."
    gap = OwnAdjustment("No coupon", difference("Adjustment: no coupon", zero, adjuster.target.figure), reason)
    formula = (
        f"{100 * loan.terms.frequency.per_year} * ((redemption / price) ^ (1 / {_periods(loan, loan.maturity)!r}) - 1)"
    )
    rate = price and derived("Yield at the issue price", formula, redemption=loan.outstanding, price=price)
    return replace(loan, rate=rate, provisions=replace(loan.provisions, own=[gap]))


def price_note(benchmark: PricedLoan, price: Figure | None, year_start: date) -> Structure:
    loan, ends, redemption = benchmark.loan, benchmark.conclusion, benchmark.loan.outstanding
    scale, count, rate = 100 * loan.terms.frequency.per_year, _periods(loan, loan.maturity), loan.rate or ends.point

    def value(label: str, yield_: Figure, day: date) -> Figure:
        return derived(
            label,
            f"redemption / (1 + rate / {scale}) ^ {count - _periods(loan, day)!r}",
            redemption=redemption,
            rate=yield_,
        )

    def accretion(title: str, spans: list[tuple[date, date]]) -> Schedule:
        values = {day: value(f"Accreted value on {day}", rate, day) for span in spans for day in span}
        rows = [
            (
                end - timedelta(1),
                {
                    "opening": values[start],
                    "accrued": difference(f"Discount accrued to {end}", values[end], values[start]),
                    "closing": values[end],
                },
            )
            for start, end in spans
        ]
        columns = {"opening": "Opening value", "accrued": "Discount accrued", "closing": "Accreted value"}
        return Schedule(
            f"accretion by {title}, in {loan.currency}",
            f"{title.capitalize()} to",
            {key: (own, "money") for key, own in columns.items()},
            rows,
        )

    prices = {
        key: value(f"Issue price at the {name.lower()}", getattr(ends, key), loan.start) for key, name in ENDS.items()
    }
    paid, findings = price or prices["point"], list[Finding]()
    if loan.tenor.value > _LONG:
        message = f"Nothing is paid for {years(loan.tenor.value)}, which looks like equity."
        findings.append(Finding("long-zero-coupon", Severity.WARNING, message, "Show how it will be repaid."))
    terms: Terms = {
        "Holder": loan.lender.name,
        "Issuer": loan.borrower.name,
        "Redemption amount": money(loan.principal, loan.currency),
        "Issue price": money(price.value, loan.currency) if price else "To be set",
        "Issue date": loan.start,
        "Maturity date": loan.maturity,
        "Compounding": sentence_case(str(loan.terms)),
    }
    return Structure(
        id=loan.id,
        overview=replace(
            overview_of(benchmark, LABELS, loan.id, Price.YIELD, loan.rate, ends),
            amount=price.value if price else round(paid.value),
        ),
        conclusion=ends,
        valuation_date=loan.valuation_date,
        terms=terms | common_terms(benchmark),
        benchmark=benchmark,
        figures={f"price_{key}": own for key, own in prices.items()}
        | {"discount": difference("Original issue discount", redemption, paid)},
        schedules={
            "periods": accretion("period", periods_of(loan)),
            "years": accretion("year", tax_years(loan.start, loan.maturity, year_start)),
        },
        findings=findings,
    )
