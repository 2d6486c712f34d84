"""The tax at stake on a loan, and the reserve for it under ASC 740-10 and IFRIC 23. It stays in the firm."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, derived, total
from reportgen.pricing.transaction import Conclusion

NAMES = {"no_change": "No change", "end": "Moved to the end of the range", "point": "Moved to its point"}


@dataclass(frozen=True, slots=True)
class Scenario:
    name: str
    probability: Figure
    to: str | Figure
    """A key of NAMES, or a rate."""


@dataclass(frozen=True, slots=True)
class OpenYear:
    last_day: date
    weight: Figure
    """The balance times the years for which it is owed."""
    ends: Conclusion
    priced_on: date
    years_late: float
    """For which interest on the tax would run."""


@dataclass(frozen=True, slots=True)
class ReserveTerms:
    rate: Figure
    scenarios: Sequence[Scenario]
    borrower_tax: Figure | None
    lender_tax: Figure | None
    interest: Figure | None
    penalty: Figure | None
    sustained: bool
    """Whether the position is more likely than not to stand on its merits."""


@dataclass(frozen=True, slots=True)
class Exposure:
    year: OpenYear
    side: str | None
    amounts: Sequence[Figure]
    """By scenario."""


@dataclass(frozen=True, slots=True)
class Reserve:
    terms: ReserveTerms
    years: Sequence[Exposure]
    totals: Sequence[Figure]
    expected_loss: Figure
    amount: Figure
    most_likely: Figure


def more_likely_than_not_exposure(outcomes: Sequence[tuple[Figure, Figure]]) -> Figure:
    """Of exposures and their probabilities: the one at which those, added from the smallest exposure, pass 50%."""
    reached = 0.0
    for exposure, probability in sorted(outcomes, key=lambda own: own[0].value):
        if (reached := reached + probability.value) > 50 + 1e-9:
            return exposure
    raise ValueError("The probabilities do not total 100%.")


def _exposure(terms: ReserveTerms, year: OpenYear) -> Exposure:
    """Nil within the range. Above it the borrower's deduction is at stake, and below it the lender's income."""
    excess, ends = year.ends.excess, year.ends
    side = None if excess is None else "borrower" if excess.value > 0 else "lender"
    tax = {"borrower": terms.borrower_tax, "lender": terms.lender_tax}.get(side or "")
    targets, amounts = (
        {"no_change": terms.rate, "end": ends.high if side == "borrower" else ends.low, "point": ends.point},
        [],
    )
    for own in terms.scenarios:
        label = f"{own.name}: tax for the year to {year.last_day}"
        if tax is None:
            amounts.append(derived(label, "0"))
            continue
        operands = {
            "tax": tax,
            "weight": year.weight,
            "rate": terms.rate,
            "target": targets[own.to] if isinstance(own.to, str) else own.to,
        }
        extras = {name: one for name, one in (("interest", terms.interest), ("penalty", terms.penalty)) if one}
        added = f" + interest / 100 * {year.years_late!r}" * ("interest" in extras) + " + penalty / 100" * (
            "penalty" in extras
        )
        gap = "rate - target" if side == "borrower" else "target - rate"
        amounts.append(
            derived(
                label,
                f"tax / 100 * weight * MAX({gap}, 0) / 100" + f" * (1{added})" * bool(added),
                **operands,
                **extras,
            )
        )
    return Exposure(year, side if tax else None, amounts)


def reserve_for(terms: ReserveTerms, open_years: Sequence[OpenYear]) -> Reserve:
    """One scenario is taken to hold for all the years."""
    years = [_exposure(terms, own) for own in open_years]
    totals = [
        total(f"{own.name}: exposure", (year.amounts[index] for year in years))
        for index, own in enumerate(terms.scenarios)
    ]
    outcomes = [(amount, own.probability) for amount, own in zip(totals, terms.scenarios, strict=True)]
    weighted = (
        derived("Weighted exposure", "exposure * chance / 100", exposure=amount, chance=chance)
        for amount, chance in outcomes
    )
    amount = more_likely_than_not_exposure(outcomes) if terms.sustained else max(totals, key=lambda own: own.value)
    likeliest = max(outcomes, key=lambda own: (own[1].value, own[0].value))[0]
    return Reserve(
        terms,
        years,
        totals,
        total("Expected loss", weighted),
        derived("Reserve", "exposure", exposure=amount),
        likeliest,
    )
