"""Pricing one loan: every approach asked for, the common range, and the test of the rate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.core.figures import Figure, derived, difference
from reportgen.core.formatting import in_text
from reportgen.core.problems import Problems, refuse
from reportgen.curves.curve import CurveHistory, Reading
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ranges import Range, RangeRule, common_range
from reportgen.pricing.adjustments.adjuster import Adjuster
from reportgen.pricing.adjustments.premiums import JuniorTranche, Premiums
from reportgen.pricing.approaches import Approach, apply_approach, range_of
from reportgen.pricing.market import Market
from reportgen.pricing.terms import Loan, rules_between
from reportgen.pricing.transaction import Conclusion, Overview, Price, TransactionLabels, places_for

_METHODS = {"risk_free": "a build-up from the risk-free rate", "cost_of_funds": "the cost of funds"}
LABELS = TransactionLabels(
    kind="loan",
    noun="loan",
    provider="lender",
    recipient="borrower",
    verb="lends to",
    payment="Interest",
    cover=("interest on", "interest on"),
)


@dataclass(frozen=True, slots=True)
class CountryRange:
    """The primary approach's sample under one country's range rule."""

    country: str
    range: Range
    within_range: bool | None


@dataclass(frozen=True, eq=False)
class PricedLoan:
    loan: Loan
    adjuster: Adjuster
    approaches: Sequence[Approach]
    common: tuple[Figure, Figure] | None
    conclusion: Conclusion
    countries: Sequence[CountryRange]
    agreed: tuple[Figure, Figure] | None
    """The rates that satisfy the range rule of every jurisdiction."""

    @property
    def curves(self) -> CurveHistory:
        return self.adjuster.curves

    @property
    def convention(self) -> PaymentTerms:
        """The payment terms on which the curves are quoted."""
        return self.adjuster.basis.terms

    @property
    def target(self) -> Reading:
        """The curve at the loan's date, rating and tenor."""
        return self.adjuster.target

    @property
    def premiums(self) -> Premiums:
        return self.primary.adjuster.premiums

    @property
    def credit_adjuster(self) -> Adjuster:
        """That of the first approach which prices credit risk, and so all the provisions."""
        credit = (own.adjuster for own in self.approaches if own.adjuster.curves.of_credit)
        return next(credit, self.primary.adjuster)

    @property
    def unpriced(self) -> list[str]:
        """What a build-up from the risk-free rate leaves out."""
        terms = self.loan.provisions
        deferral = ["the right to defer interest"] * bool(terms.deferral)
        return [*(f"the {own.key}" for own in terms.premiums), *deferral, *(in_text(own.name) for own in terms.own)]

    @property
    def junior(self) -> JuniorTranche | None:
        return self.premiums.junior

    @property
    def overlap(self) -> tuple[Figure, Figure] | None:
        """The common range, where there are two or more ranges to share it."""
        return self.common if any(not own.is_point for own in self.approaches[1:]) else None

    def as_fixed(self, rate: Figure) -> Figure:
        """A margin as the fixed rate of the same value, on the loan's payment terms."""
        loan = self.loan
        fixed = replace(loan.basis, floating=False, base_rate=None)
        return self.adjuster.market.swaps.convert(rate, loan.basis, fixed, loan.valuation_date, loan.schedule)[0]

    @property
    def fixed_point(self) -> Figure:
        return self.as_fixed(self.conclusion.point)

    @property
    def yearly_rate(self) -> Figure:
        """A year's interest at the point of the range, in percent of the principal."""
        point, days = self.fixed_point, self.loan.terms.accrual_days
        return point if days == 360 else derived("A year's interest, in percent", f"rate * {days} / 360", rate=point)

    @property
    def with_guarantee_fee(self) -> Figure | None:
        """What the borrower pays in all: the rate under test or else the point, and the guarantor's fee."""
        backing = self.loan.backing
        if backing is None or backing.fee is None:
            return None
        return derived(
            "Rate and guarantee fee", "rate + fee", rate=self.loan.rate or self.conclusion.point, fee=backing.fee
        )

    @property
    def tranche_rates(self) -> tuple[Figure, Figure] | None:
        """The point of the range, taken apart into a senior and a junior rate."""
        if self.junior is None:
            return None
        senior = difference("Rate on the senior tranche", self.conclusion.point, self.junior.adjustment.amount)
        return senior, derived("Rate on the junior tranche", "senior + gap", senior=senior, gap=self.junior.gap)

    @property
    def fails_elsewhere(self) -> list[str]:
        """The countries, other than the first, under whose rule the rate is outside the range."""
        return [own.country for own in self.countries[1:] if own.within_range is False]

    @property
    def yearly_gap(self) -> Figure | None:
        """A year's interest at the rate under test, less that at the point of the range, in the loan's currency."""
        loan, point = self.loan, self.conclusion.point
        if loan.rate is None:
            return None
        formula = f"principal * (rate - point) / 100 * {loan.terms.accrual_days} / 360"
        return derived(
            "Interest a year beyond the point", formula, principal=loan.outstanding, rate=loan.rate, point=point
        )

    @property
    def headroom(self) -> tuple[Figure, Figure] | None:
        return self.conclusion.room(self.loan.rate) if self.loan.rate else None

    @property
    def id(self) -> str:
        return self.loan.id

    @cached_property
    def overview(self) -> Overview:
        loan, point = self.loan, self.primary.range.point
        ranges = [*(own.range for own in self.approaches), *(own.range for own in self.countries)]
        return Overview(
            labels=LABELS,
            name=loan.title or LABELS.name(loan.id),
            provider=loan.lender,
            recipient=loan.borrower,
            amount=loan.principal,
            currency=loan.currency,
            rating=loan.rating,
            price=Price.MARGIN if loan.base_rate else Price.RATE,
            tested=loan.rate,
            places=places_for(loan.rate, [self.conclusion, *ranges]),
            point_name=point.label.lower() if self.conclusion.point.value == point.value else "nearest point",
            method=_METHODS.get(self.primary.key, "comparable uncontrolled price"),
            agreement=loan.conduct.agreement,
            taxed_normally=loan.conduct.taxed_normally,
            over=loan.base_rate,
        )

    def under(self, countries: Sequence[CountryRange]) -> "PricedLoan":
        """For a report that concerns only these."""
        return replace(self, countries=countries, agreed=common_range([own.range for own in countries]))

    @property
    def primary(self) -> Approach:
        return self.approaches[0]

    @cached_property
    def readings(self) -> list[Reading]:
        """Of the curves in `curves`."""
        rows = (row for own in self.approaches if own.adjuster is self.adjuster for row in own.sample)
        found = {id(reading): reading for row in rows for reading in row.readings}
        return [*found.values(), *self.adjuster.premiums.readings]


def _conclude(loan: Loan, primary: Approach, common: tuple[Figure, Figure] | None) -> Conclusion:
    low, high, point = primary.range.low, primary.range.high, primary.range.point
    if loan.conclude_on == "common":
        if common is None:
            raise refuse(
                loan.source("conclude_on"),
                "The approaches' ranges have no rate in common. Conclude on 'primary', or drop an approach.",
            )
        low, high = common
        value = min(max(point.value, low.value), high.value)
        operands = {"point": point, "low": low, "high": high}
        point = Figure("Point in the common range", value, "MIN(MAX(point, low), high)", operands)
    return Conclusion.testing(loan.rate, low, high, point)


def price_loan(loan: Loan, market: Market, rules: Mapping[str, RangeRule]) -> PricedLoan:
    """`rules` is each jurisdiction's range rule. The loan's own stands for the first."""
    adjuster, problems = Adjuster(loan, market), Problems()
    approaches: list[Approach] = []
    for search in loan.searches:
        with problems.gather():
            approaches.append(apply_approach(search, adjuster))
    problems.raise_any()
    common = common_range([own.range for own in approaches if own is approaches[0] or not own.is_point])
    conclusion = _conclude(loan, approaches[0], common)
    countries = []
    for index, (country, rule) in enumerate(rules_between((loan.lender, loan.borrower), market.group, rules).items()):
        found = range_of(approaches[0].sample, rule, loan, approaches[0].key) if index else approaches[0].range
        countries.append(CountryRange(country, found, found.holds(loan.rate.value) if loan.rate else None))
    agreed = common_range([own.range for own in countries]) if countries else None
    return PricedLoan(
        loan=loan,
        adjuster=adjuster,
        approaches=approaches,
        common=common,
        conclusion=conclusion,
        countries=countries,
        agreed=agreed,
    )
