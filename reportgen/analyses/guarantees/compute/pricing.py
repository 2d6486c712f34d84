"""Pricing one guarantee: every approach asked for, the conclusion, and the fee in money."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from reportgen.analyses.guarantees.compute import terms
from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.conclusion import Verdict, ceiling_approach, conclude
from reportgen.analyses.guarantees.compute.default_swaps import from_default_swaps
from reportgen.analyses.guarantees.compute.grids import from_comparables, from_grids
from reportgen.analyses.guarantees.compute.insurance import InsuranceApproach, from_capital, from_insurance
from reportgen.analyses.guarantees.compute.junior import from_junior_debt
from reportgen.analyses.guarantees.compute.money import Money, in_money
from reportgen.analyses.guarantees.compute.terms import Guarantee
from reportgen.analyses.guarantees.compute.yields import YieldApproach, from_bonds, from_curves
from reportgen.core.figures import Figure, derived
from reportgen.core.problems import Problems
from reportgen.finance.ranges import Range, RangeRule
from reportgen.pricing.market import Market
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.terms import BondSearch
from reportgen.pricing.transaction import Conclusion, Overview, Price, TransactionLabels, places_for
from reportgen.rules.method import Method

LABELS = TransactionLabels(
    kind="guarantee",
    noun="guarantee",
    provider="guarantor",
    recipient="borrower",
    verb="guarantees",
    payment="Fee",
    cover=("fee for", "fees for"),
)


@dataclass(frozen=True, slots=True)
class Costs:
    """What the borrower pays a year, on the curves or bonds of one approach."""

    approach: YieldApproach
    alone: Figure
    backed: Figure
    with_fee: Figure
    """At the fee under test, or else at the point."""


@dataclass(frozen=True, eq=False)
class PricedGuarantee:
    guarantee: Guarantee
    approaches: Sequence[FeeApproach]
    ranges: Mapping[str, Range]
    verdict: Verdict
    countries: Mapping[str, Conclusion]
    """Under each jurisdiction's range rule."""
    costs: Costs | None
    money: Money

    @property
    def id(self) -> str:
        return self.guarantee.id

    @property
    def conclusion(self) -> Conclusion:
        return self.verdict.conclusion

    @property
    def ceiling_from(self) -> FeeApproach | None:
        return ceiling_approach(self.approaches) if self.verdict.ceiling else None

    @property
    def benchmarks(self) -> list[PricedLoan]:
        """The loans that stand for the debt at each rating."""
        return [side for own in self.approaches if isinstance(own, YieldApproach) for side in own.sides]

    @property
    def fails_elsewhere(self) -> list[str]:
        return [code for code, own in list(self.countries.items())[1:] if own.within_range is False]

    @cached_property
    def overview(self) -> Overview:
        own, debt, lead = self.guarantee, self.guarantee.debt, self.verdict.lead
        used = [lead] if lead else [self.ceiling_from, self.approach("insurance")] if self.verdict.ceiling else []
        point = self.conclusion.point.label.lower()
        return Overview(
            labels=LABELS,
            name=LABELS.name(own.id),
            provider=own.guarantor,
            recipient=own.borrower,
            amount=round(own.exposure.amount.value),
            currency=debt.currency,
            rating=debt.rating,
            price=Price.FEE,
            tested=own.fee,
            places=places_for(own.fee, [self.conclusion, *self.countries.values()]),
            point_name=point if point in ("median", "mean", "midpoint") and not (lead and lead.is_point) else "point",
            method="; ".join(one.oecd_name for one in used if one) or "none, as no fee is due",
            agreement=debt.conduct.agreement,
            taxed_normally=debt.conduct.taxed_normally,
            relies_on_provider_rating=True,
        )

    def approach(self, key: str) -> FeeApproach | None:
        return next((own for own in self.approaches if own.key == key), None)


def _apply(
    guarantee: Guarantee, request: terms.FeeApproachRequest, market: Callable[[], Market], method: Method
) -> FeeApproach:
    match request:
        case terms.Curves():
            return from_curves(guarantee, request, market())
        case BondSearch():
            return from_bonds(guarantee, request, market())
        case terms.DefaultSwaps():
            return from_default_swaps(guarantee, request, market())
        case terms.JuniorDebt():
            return from_junior_debt(guarantee, request, market())
        case terms.Grids():
            return from_grids(guarantee, request)
        case terms.Comparables():
            return from_comparables(guarantee, request, method.screen.rating_notches)
        case terms.Insurance():
            return from_insurance(guarantee, request, market)
    return from_capital(guarantee, request)


def _costs(approaches: Sequence[FeeApproach], ranges: Mapping[str, Range], fee: Figure) -> Costs | None:
    """The guaranteed yield is the other less the approach's median, so that the two agree with the ceiling."""
    if (found := next((own for own in approaches if isinstance(own, YieldApproach)), None)) is None:
        return None
    alone = found.alone.primary.range.median
    backed = derived("Yield with the guarantee", "alone - spread", alone=alone, spread=ranges[found.key].median)
    return Costs(found, alone, backed, derived("Yield and fee", "rate + fee", rate=backed, fee=fee))


def price_guarantee(
    guarantee: Guarantee, market: Callable[[], Market], method: Method, rules: Mapping[str, RangeRule], year_start: date
) -> PricedGuarantee:
    """`market` is asked for only by an approach that needs curves. The guarantee's own rule stands for the first."""
    problems, rule = Problems(), guarantee.debt.range_rule
    approaches: list[FeeApproach] = []
    for request in guarantee.requests:
        with problems.gather():
            approaches.append(_apply(guarantee, request, market, method))
    problems.raise_any()
    ranges, verdict = {own.key: own.under(rule) for own in approaches}, conclude(guarantee, approaches, rule)
    countries = {
        code: conclude(guarantee, approaches, own).conclusion if index else verdict.conclusion
        for index, (code, own) in enumerate(rules.items())
    }
    costs = _costs(approaches, ranges, guarantee.fee or verdict.conclusion.point)
    insurance = next((own for own in approaches if isinstance(own, InsuranceApproach)), None)
    money = in_money(guarantee, verdict.conclusion.point, year_start, insurance, costs.alone if costs else None)
    return PricedGuarantee(
        guarantee=guarantee,
        approaches=approaches,
        ranges=ranges,
        verdict=verdict,
        countries=countries,
        costs=costs,
        money=money,
    )
