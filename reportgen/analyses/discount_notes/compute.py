"""A note issued at a discount: the yield that its price gives, the arm's length price, and its accretion."""

from dataclasses import replace
from datetime import date, timedelta

from reportgen.core.figures import Figure, derived, difference
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import money, sentence_case, years
from reportgen.finance.conventions import accrual, add_years, tax_years
from reportgen.pricing.adjustments.adjuster import Adjuster
from reportgen.pricing.adjustments.early_repayment import discounting
from reportgen.pricing.interest import periods_of
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.provisions import OwnAdjustment
from reportgen.pricing.structure import ENDS, Schedule, Structure, Terms, Unit, common_terms, overview_of
from reportgen.pricing.terms import Loan
from reportgen.pricing.transaction import Price, TransactionLabels

LABELS = TransactionLabels(
    kind="discount-note",
    noun="discount note",
    provider="holder",
    recipient="issuer",
    verb="lends to",
    has_plain_verb=True,
    payment="Discount",
    family="structure",
)
_EQUITY_LIKE_YEARS = 10
"""The tenor, in years, beyond which a note that pays nothing until maturity is a finding."""


def _periods_until(loan: Loan, end: date) -> float:
    """Return the number of compounding periods from the note's issue to `end`, with any fraction of one."""
    return accrual(loan.start, end, loan.terms.day_count) * loan.terms.frequency.per_year


def as_zero_coupon(loan: Loan, market: Market, price: Figure | None) -> Loan:
    """Return the loan as a zero-coupon note, ready to be benchmarked.

    Its rate under test is the yield at the issue `price`, which is in units of currency. It gains an adjustment for the
    gap between the curve's zero-coupon yield and its par yield.
    """
    adjuster = Adjuster(loan, market)
    per_year = market.basis.terms.frequency.per_year
    tenor = loan.tenor.value
    curve = discounting(adjuster.today, loan.rating, market.basis.terms, tenor)
    zero_yield = Figure(
        "Zero-coupon yield",
        100 * per_year * (curve.factor(tenor) ** (-1 / per_year / tenor) - 1),
        "discount factors from the curve, taken as par yields",
        {"curve": adjuster.target.figure},
        solved=True,
    )
    reason = "All is paid at maturity, so the yield is the curve’s zero-coupon yield, and not its par yield."
    gap = OwnAdjustment("No coupon", difference("Adjustment: no coupon", zero_yield, adjuster.target.figure), reason)
    periods = _periods_until(loan, loan.maturity)
    formula = f"{100 * loan.terms.frequency.per_year} * ((redemption / price) ^ (1 / {periods!r}) - 1)"
    rate = price and derived("Yield at the issue price", formula, redemption=loan.outstanding, price=price)
    return replace(loan, rate=rate, provisions=replace(loan.provisions, stated_adjustments=[gap]))


def price_note(benchmark: PricedLoan, price: Figure | None, year_start: date) -> Structure:
    """Turn the benchmark's range of yields into issue prices, and accrete the discount by period and by tax year.

    `price` is the issue price under test, in units of currency. `year_start` is the first day of any tax year.
    """
    loan, conclusion = benchmark.loan, benchmark.conclusion
    redemption = loan.outstanding
    rate_divisor = 100 * loan.terms.frequency.per_year
    periods = _periods_until(loan, loan.maturity)
    rate = loan.rate or conclusion.point

    def value_on(label: str, yield_: Figure, day: date) -> Figure:
        """Return the note's value on a day, in units of currency, at a yield in percent a year."""
        return derived(
            label,
            f"redemption / (1 + rate / {rate_divisor}) ^ {periods - _periods_until(loan, day)!r}",
            redemption=redemption,
            rate=yield_,
        )

    def accretion(span_name: str, spans: list[tuple[date, date]]) -> Schedule:
        """Tabulate the discount that accrues in each span, at the yield under test or else at the point."""
        values = {day: value_on(f"Accreted value on {day}", rate, day) for span in spans for day in span}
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
            f"accretion by {span_name}, in {loan.currency}",
            f"{span_name.capitalize()} to",
            {key: (title, Unit.MONEY) for key, title in columns.items()},
            rows,
        )

    prices = {
        key: value_on(f"Issue price at the {name.lower()}", getattr(conclusion, key), loan.start)
        for key, name in ENDS.items()
    }
    paid = price or prices["point"]
    findings = []
    if loan.maturity > add_years(loan.priced_from, _EQUITY_LIKE_YEARS):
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
            overview_of(benchmark, LABELS, loan.id, Price.YIELD, loan.rate, conclusion),
            amount=price.value if price else round(paid.value),
        ),
        conclusion=conclusion,
        valuation_date=loan.valuation_date,
        terms=terms | common_terms(benchmark),
        benchmark=benchmark,
        figures={f"price_{key}": issue_price for key, issue_price in prices.items()}
        | {"discount": difference("Original issue discount", redemption, paid)},
        schedules={
            "periods": accretion("period", periods_of(loan)),
            "years": accretion("year", tax_years(loan.start, loan.maturity, year_start)),
        },
        findings=findings,
    )
