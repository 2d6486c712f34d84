"""Gold and silver loans. In kind, 1 + the cash rate = (1 + the forward premium) × (1 + the rate in metal)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from reportgen.core.figures import Figure, derived, difference
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import counted, money, number, percent, trimmed, years
from reportgen.core.problems import refuse
from reportgen.curves.curve import Curve
from reportgen.curves.grid import GridCurve
from reportgen.finance.conventions import convert_rate
from reportgen.finance.discounting import bullet
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.structure import ENDS, Schedule, Structure, Terms, Unit, common_terms, overview_of
from reportgen.pricing.transaction import Conclusion, Price, TransactionLabels

LABELS = TransactionLabels(
    kind="metal-loan",
    noun="metal loan",
    provider="lender",
    recipient="borrower",
    verb="lends metal to",
    payment="Interest",
    family="structure",
)
_MOST_PREMIUM = 30
_COLUMNS: dict[str, tuple[str, Unit]] = {
    "ounces": ("Ounces", "money"),
    "cash": ("Cash rate", "percent"),
    "premium": ("Forward premium", "percent"),
    "lease": ("Lease rate", "percent"),
    **{key: (f"In kind: {name.lower()}", "percent") for key, name in ENDS.items()},
}


@dataclass(frozen=True, slots=True)
class MetalLoan:
    metal: str
    ounces: Figure
    spot: Figure
    in_kind: bool
    forwards: Mapping[float, Figure]
    """Prices by tenor."""
    source: str | None
    rate: Figure | None
    risk_free: Curve | None


def _one_rate(label: str, deliveries: Sequence[tuple[float, float, Figure]]) -> Figure:
    """At which the same ounces are repaid in all. From each delivery's share, tenor and rate."""
    rates = tuple(rate for _, _, rate in deliveries)
    if len(rates) == 1:
        return rates[0]
    repaid = math.fsum(share * (1 + rate.value / 100) ** tenor for share, tenor, rate in deliveries)
    low, high = min(own.value for own in rates), max(own.value for own in rates)
    while high - low > 1e-12:
        middle = (low + high) / 2
        short = math.fsum(share * (1 + middle / 100) ** tenor for share, tenor, _ in deliveries) < repaid
        low, high = (middle, high) if short else (low, middle)
    return Figure(label, low, "the one rate at which the same ounces are repaid in all", {"rates": rates}, solved=True)


def _deliveries(benchmark: PricedLoan, own: MetalLoan, due: Sequence[tuple[date, float]]) -> list[dict[str, Figure]]:
    """The benchmark is a bullet to the last delivery. Its range is carried along the curve to each earlier one."""
    loan, adjuster, place, rows = benchmark.loan, benchmark.primary.adjuster, benchmark.loan.source("forwards"), []
    premiums = {
        tenor: derived(
            f"Forward premium at {years(tenor)}",
            f"100 * ((forward / spot) ^ (1 / {tenor!r}) - 1)",
            forward=price,
            spot=own.spot,
        )
        for tenor, price in own.forwards.items()
    }
    for term, premium in ((term, one) for term, one in premiums.items() if abs(one.value) > _MOST_PREMIUM):
        message = f"The price for {years(term)} is {percent(premium.value, 0)} a year from the spot price."
        raise refuse(place, f"{message} Give outright prices for an ounce, in {loan.currency}.")
    if loan.tenor.value > max(premiums) + 0.05:
        raise refuse(
            place,
            f"The forward prices reach {years(max(premiums))}, and {years(loan.tenor.value)} are needed. Add one.",
        )

    def on_curve(tenor: Figure) -> Figure:
        swap = adjuster.to_loan_terms(adjuster.today.read(loan.rating, tenor).figure, schedule=bullet(tenor.value))
        assert swap.after
        return swap.after

    for day, share in due:
        tenor = loan.tenor_to("Delivery", day, "deliveries")
        premium, move = (
            GridCurve(premiums).at(tenor, f"Forward premium to {day}"),
            difference("Move along the curve", on_curve(tenor), on_curve(loan.tenor)),
        )
        row = {
            "ounces": derived(f"Ounces for {day}", f"ounces * {share!r}", ounces=own.ounces),
            "tenor": tenor,
            "premium": premium,
        }
        for key in ("low", "high", "point"):
            row["cash"] = cash = derived(
                f"Cash rate to {day}", "rate + move", rate=getattr(benchmark.conclusion, key), move=move
            )
            row[key] = derived(
                f"Rate in kind to {day}", "100 * ((100 + cash) / (100 + premium) - 1)", cash=cash, premium=premium
            )
        if own.risk_free:
            free = convert_rate(own.risk_free.at(tenor, "Risk-free rate"), benchmark.convention, loan.terms)
            row["lease"] = difference(f"Lease rate to {day}", free, premium)
        rows.append(row)
    return rows


def price_metal(benchmark: PricedLoan, own: MetalLoan, due: Sequence[tuple[date, float]]) -> Structure:
    loan, conclusion, schedules, findings = benchmark.loan, benchmark.conclusion, {}, list[Finding]()
    if own.in_kind:
        rows = _deliveries(benchmark, own, due)
        ends = {
            key: _one_rate(
                f"{name} of the rate in kind",
                [(share, row["tenor"].value, row[key]) for (_, share), row in zip(due, rows, strict=True)],
            )
            for key, name in ENDS.items()
        }
        conclusion = Conclusion.testing(own.rate, **ends)
        schedules["deliveries"] = Schedule(
            "from the cash rate to the rate in kind",
            "Delivery",
            _COLUMNS,
            [(day, row) for (day, _), row in zip(due, rows, strict=True)],
            ["Rates are compounded yearly. The cash rate is that at the point of its range."],
        )
        if conclusion.low.value < 0:
            message = "The forward premium is above the cash rate, so the rate in kind can be below zero."
            findings.append(Finding("negative-metal-rate", Severity.WARNING, message, "Check the forward prices."))
    terms: Terms = {
        "Lender": loan.lender.name,
        "Borrower": loan.borrower.name,
        "Metal": f"{number(own.ounces.value)} ounces of {own.metal}",
        "Spot price": f"{money(own.spot.value, loan.currency)} an ounce",
        "Settlement": "In kind" if own.in_kind else "In cash",
        "Start date": loan.start,
        "Deliveries" if own.in_kind else "Repayments": counted(len(due), "date").capitalize() if len(due) > 1 else None,
        "Maturity date": loan.maturity,
        "Rate": f"{trimmed(own.rate.value, 5, 2)}% a year, in {own.metal if own.in_kind else loan.currency}"
        if own.rate
        else "To be set",
    }
    overview = replace(
        overview_of(benchmark, LABELS, loan.id, Price.RATE, own.rate, conclusion), amount=round(loan.principal)
    )
    facts = {
        "metal": own.metal,
        "in_kind": own.in_kind,
        "source": own.source,
        "deliveries": len(due),
        "lease": bool(own.risk_free),
    }
    return Structure(
        id=loan.id,
        overview=overview,
        conclusion=conclusion,
        valuation_date=loan.valuation_date,
        terms=terms | common_terms(benchmark),
        benchmark=benchmark,
        figures={},
        schedules=schedules,
        facts=facts,
        findings=findings,
    )
