"""Pricing one loan: every approach asked for, the common range, and the test of the rate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.credit.notching import issue_rating
from reportgen.curves.curve import CurveHistory, NoCurve, Reading
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ranges import Range, RangeRule, at_most, common_range
from reportgen.finance.ratings import Rating
from reportgen.loans.adjustments import Adjuster, JuniorTranche
from reportgen.loans.approaches import Approach, bond_approach, curve_approach, range_of
from reportgen.loans.quotes import Quote
from reportgen.loans.terms import BondSearch, Entity, Loan
from reportgen.problems import Problems, refuse
from reportgen.rules.method import Method
from reportgen.wording import folded
from reportgen.workings import Figure, derived, difference


@dataclass(frozen=True, slots=True)
class Conclusion:
    low: Figure
    high: Figure
    point: Figure
    within_range: bool | None
    """None where no rate is under test."""
    excess: Figure | None
    """For a rate outside the range, the rate less the nearer end."""


@dataclass(frozen=True, slots=True)
class CountryRange:
    """The primary approach's sample under one country's range rule."""

    country: str
    range: Range
    within_range: bool | None


@dataclass(frozen=True, slots=True)
class PricedLoan:
    loan: Loan
    curves: CurveHistory
    convention: PaymentTerms
    """The payment terms on which the curves are quoted."""
    target: Reading
    """The curve at the loan's date, rating and tenor."""
    approaches: Sequence[Approach]
    common: tuple[Figure, Figure] | None
    conclusion: Conclusion
    countries: Sequence[CountryRange]
    agreed: tuple[Figure, Figure] | None
    """The rates that satisfy the range rule of every jurisdiction."""
    junior: JuniorTranche | None

    @property
    def yearly_rate(self) -> Figure:
        """A year's interest at the point of the range, in percent of the principal."""
        point, days = self.conclusion.point, self.loan.terms.accrual_days
        return point if days == 360 else derived("A year's interest, in percent", f"rate * {days} / 360", rate=point)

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
        principal, days = Figure("Principal", loan.principal, source=loan.source("principal")), loan.terms.accrual_days
        value = loan.principal * (loan.rate.value - point.value) / 100 * days / 360
        operands = {"principal": principal, "rate": loan.rate, "point": point}
        return Figure(
            "Interest a year beyond the point", value, f"principal * (rate - point) / 100 * {days} / 360", operands
        )

    @property
    def headroom(self) -> tuple[Figure, Figure] | None:
        """How far the rate is above the low end, and below the high end. Negative beyond that end."""
        rate, low, high = self.loan.rate, self.conclusion.low, self.conclusion.high
        if rate is None:
            return None
        return difference("Rate less the low end", rate, low), difference("High end less the rate", high, rate)

    @property
    def id(self) -> str:
        return self.loan.id

    @property
    def primary(self) -> Approach:
        return self.approaches[0]

    @property
    def readings(self) -> list[Reading]:
        return [reading for approach in self.approaches for row in approach.sample for reading in row.readings]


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
    if loan.rate is None:
        return Conclusion(low, high, point, None, None)
    rate = loan.rate
    if at_most(low.value, rate.value) and at_most(rate.value, high.value):
        return Conclusion(low, high, point, True, None)
    nearer = high if rate.value > high.value else low
    return Conclusion(low, high, point, False, difference("Distance from the range", rate, nearer))


def price_loan(
    loan: Loan, curves: CurveHistory, group: Sequence[Entity], method: Method, rules: Mapping[str, RangeRule]
) -> PricedLoan:
    """`rules` is each jurisdiction's range rule. The loan's own stands for the first."""
    convention = method.conventions[curves.currency]
    try:
        adjuster = Adjuster(loan, curves, method)
    except NoCurve as error:
        raise refuse(
            loan.source("valuation_date"),
            f"Loan {loan.id} needs a {loan.currency} curve for "
            f"{loan.rating}{' and its junior tranche' * bool(loan.junior_share)} on {loan.valuation_date}. {error} "
            "Add that data to market.yield_curves, or correct the loan's rating or valuation_date.",
        ) from None
    ratings = {folded(name): entity.rating for entity in group for name in (entity.key, entity.name)}

    def group_rating(quote: Quote) -> Rating | None:
        issuer = None if quote.rating else ratings.get(folded(quote.issuer))
        return issue_rating(issuer, quote.seniority, method) if issuer else quote.rating

    problems = Problems()
    approaches: list[Approach] = []
    for search in loan.searches:
        with problems.gather():
            if isinstance(search, BondSearch):
                approaches.append(bond_approach(search, adjuster, group_rating))
            else:
                approaches.append(curve_approach(search, adjuster))
    problems.raise_any()
    common = common_range([approach.range for approach in approaches])
    conclusion = _conclude(loan, approaches[0], common)
    countries = []
    for index, (country, rule) in enumerate(rules.items()):
        found = range_of(approaches[0].sample, rule, loan, approaches[0].key) if index else approaches[0].range
        countries.append(CountryRange(country, found, found.holds(loan.rate.value) if loan.rate else None))
    agreed = common_range([own.range for own in countries]) if countries else None
    return PricedLoan(
        loan, curves, convention, adjuster.target, approaches, common, conclusion, countries, agreed, adjuster.junior
    )
