"""Advances under one agreement, for one currency and tax year: their weighted term, and the interest due."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from reportgen.analyses.advances.compute.ledger import Month
from reportgen.core.figures import Figure, derived, difference, total
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import money, percent, trimmed
from reportgen.finance.conventions import DayCount
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.structure import ENDS, Schedule, Structure, Terms, common_terms, overview_of
from reportgen.pricing.transaction import TransactionLabels

LABELS = TransactionLabels(
    kind="advances",
    noun="series of advances",
    provider="lender",
    recipient="borrower",
    verb="lends to",
    payment="Interest",
    family="structure",
)
_CORE = 0.25
"""The share of the average balance that, if never repaid in a year, is a finding."""


@dataclass(frozen=True, slots=True)
class Year:
    start: date
    months: Sequence[Month]
    source: str
    weight: Figure
    """The balance times the years for which it is owed."""
    average: Figure
    term: Figure
    """In days. The opening balance counts as a new advance, and what is left at the end as repaid then."""
    booked: Figure


def year_of(start: date, months: Sequence[Month], day_count: DayCount, source: str) -> Year | None:
    """None where nothing was owed."""
    days = total("Sum of the daily balances", (own.balance_days for own in months))
    if not days.value:
        return None
    advanced = total("Opening balance and draws", [months[0].opening, *(own.drawn for own in months)])
    return Year(
        start=start,
        months=months,
        source=source,
        weight=derived("Balance times years", f"days / {360 if day_count is DayCount.ACT_360 else 365}", days=days),
        average=derived("Average balance", f"days / {sum(own.days for own in months)}", days=days),
        term=derived("Weighted term, in days", "days / advanced", days=days, advanced=advanced),
        booked=total("Interest in the ledger", (own.interest for own in months)),
    )


def booked_rate(year: Year) -> Figure:
    return derived(
        "Rate that the ledger's interest gives", "100 * interest / weight", interest=year.booked, weight=year.weight
    )


def price_advances(benchmark: PricedLoan, year: Year, first: bool) -> Structure:
    loan, ends, last, findings = benchmark.loan, benchmark.conclusion, year.months[-1].end, list[Finding]()

    def interest(label: str, rate: Figure) -> Figure:
        return derived(label, "weight * rate / 100", weight=year.weight, rate=rate)

    due = {key: interest(f"Interest due at the {own.lower()}", getattr(ends, key)) for key, own in ENDS.items()}
    charged = loan.rate and interest("Interest charged", loan.rate)
    adjustment = (
        difference("Adjustment to the lender's income", due["point"], charged) if charged and ends.excess else None
    )
    if (
        lowest := min(own.lowest for own in year.months)
    ) > _CORE * year.average.value and last - year.start > timedelta(360):
        message = f"{money(round(lowest), loan.currency)} was owed on every day of the year, and so is not short-term."
        findings.append(Finding("core-balance", Severity.WARNING, message, "Make that part a term loan."))
    if (
        charged
        and year.booked.value
        and not loan.base_rate
        and abs(year.booked.value - charged.value) > 0.02 * abs(charged.value)
    ):
        message = (
            f"The interest in the ledger works out at {percent(booked_rate(year).value)}, which is not the stated rate."
        )
        findings.append(
            Finding(
                "interest-not-as-stated",
                Severity.WARNING,
                message,
                "Reconcile them. Interest may be booked in the next year.",
            )
        )
    columns = {
        "opening": "Opening",
        "drawn": "Drawn",
        "repaid": "Repaid",
        "closing": "Closing",
        "average": "Average balance",
    }
    rows = [
        (
            own.end,
            {key: getattr(own, key) for key in list(columns)[:-1]}
            | {"average": derived(f"Average balance to {own.end}", f"days / {own.days}", days=own.balance_days)},
        )
        for own in year.months
    ]
    rates = {own: getattr(ends, key) for key, own in ENDS.items()} | ({"Charged": loan.rate} if loan.rate else {})
    amounts = [*due.values(), *filter(None, [charged])]
    schedules = {
        "months": Schedule(
            f"the ledger by month, in {loan.currency}",
            "Month to",
            {key: (own, "money") for key, own in columns.items()},
            rows,
            source=year.source,
        ),
        "interest": Schedule(
            f"{'the margin' if loan.base_rate else 'interest'} for the year, in {loan.currency}",
            "At",
            {"rate": ("Margin" if loan.base_rate else "Rate", "percent"), "amount": ("Amount", "money")},
            [
                (label, {"rate": rate, "amount": amount})
                for (label, rate), amount in zip(rates.items(), amounts, strict=True)
            ],
        ),
    }
    terms: Terms = {
        "Lender": loan.lender.name,
        "Borrower": loan.borrower.name,
        "First day": year.start,
        "Last day": last,
        "Average balance": money(round(year.average.value), loan.currency),
        "Interest": f"{f'{loan.base_rate} plus ' * bool(loan.base_rate)}{trimmed(loan.rate.value, 4, 2)}% a year, "
        f"{loan.terms}"
        if loan.rate
        else "To be set",
    }
    overview = overview_of(benchmark, LABELS, loan.id, benchmark.overview.price, loan.rate, ends)
    figures = {
        "average_balance": year.average,
        "term_days": year.term,
        "charged": charged,
        "due": due["point"],
        "adjustment": adjustment,
    }
    return Structure(
        id=loan.id,
        overview=replace(overview, name=f"Advances {loan.id}", amount=round(year.average.value)),
        conclusion=ends,
        valuation_date=loan.valuation_date,
        terms=terms | common_terms(benchmark),
        benchmark=benchmark,
        figures=figures,
        schedules=schedules,
        facts={"first": first, "from_ledger": bool(loan.rate and loan.rate.formula)},
        findings=findings,
    )
