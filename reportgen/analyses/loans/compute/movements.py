"""How a loan's rate moves: through time, between two dates, and with rating and tenor."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Literal

from reportgen.core.figures import Fact, Figure, derived, difference
from reportgen.core.formatting import MONTHS, counted
from reportgen.core.problems import refuse
from reportgen.curves.curve import NoCurve
from reportgen.finance.conventions import tenor_between
from reportgen.finance.discounting import bullet
from reportgen.finance.ranges import Range, SampleTooSmall, arms_length_range
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjuster import Adjuster, data_for
from reportgen.pricing.adjustments.adjustment import summed
from reportgen.pricing.approaches import BondApproach, wanted_by
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.bond_search import find_bonds
from reportgen.pricing.search.quotes import Quote, QuoteTable
from reportgen.rules.jurisdiction import indian_small_sample

Interval = Literal["daily", "weekly", "monthly", "quarterly", "annual"]
_PERIODS: dict[str, Callable[[date], date]] = {
    "daily": lambda day: day,
    "weekly": lambda day: day - timedelta(day.weekday()),
    "monthly": lambda day: day.replace(day=1),
    "quarterly": lambda day: date(day.year, day.month - (day.month - 1) % 3, 1),
    "annual": lambda day: date(day.year, 1, 1),
}


@dataclass(frozen=True, slots=True)
class PeriodRange:
    start: date
    range: Range
    curve: Figure
    """The average of the curve on the same dates, on the loan's terms."""


@dataclass(frozen=True, slots=True)
class ThroughTime:
    approach: BondApproach
    interval: Interval
    minimum_sample: int
    periods: Sequence[PeriodRange]
    too_thin: int
    """How many periods had quotes, but too few bonds."""

    def name(self, start: date) -> str | None:
        """Of a period longer than a week."""
        names = {"monthly": f"{MONTHS[start.month - 1][:3]} ", "quarterly": f"Q{(start.month + 2) // 3} ", "annual": ""}
        return f"{names[self.interval]}{start.year}" if self.interval in names else None


def through_time(priced: PricedLoan, interval: Interval, minimum_sample: int) -> ThroughTime:
    """The search is run on each date's quotes, with each bond's rating of that date. The tenor and premiums stay."""
    loan, place = priced.loan, priced.loan.source("analyses.through_time")
    approach = next((own for own in priced.approaches if isinstance(own, BondApproach)), None)
    if approach is None:
        raise refuse(place, "This follows a sample of bonds. Add the 'cns' or 'ics' approach, or delete it.")
    table, by_date = approach.search.table, defaultdict[date, list[Quote]](list)
    for quote in (quote for quote in table.quotes if quote.date and quote.date <= loan.valuation_date):
        by_date[quote.date or loan.valuation_date].append(quote)
    yields: dict[date, dict[str, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    curves: dict[date, list[Figure]] = defaultdict(list)
    for day, quotes in sorted(by_date.items()):
        try:
            priced.curves.latest(day, loan.rating)
        except NoCurve as error:
            raise refuse(
                place, f"{table.name} has quotes of {day}. {error} Add the curves, or remove those quotes."
            ) from None
        ids, then = {quote.id for quote in quotes}, replace(loan, valuation_date=day, start=loan.priced_from)
        manual = {
            name: {k: why for k, why in getattr(approach.search, name).items() if k in ids}
            for name in ("accept", "reject")
        }
        search = replace(
            approach.search,
            table=QuoteTable(table.name, None, quotes, table.columns),
            accept=manual["accept"],
            reject=manual["reject"],
        )
        adjuster, period = Adjuster(then, priced.adjuster.market, like=priced.adjuster), _PERIODS[interval](day)
        curves[period].append(adjuster.reading(adjuster.target, {}).adjusted_yield)
        for bond in find_bonds(search, adjuster.market, wanted_by(then), place)[1]:
            yields[period][bond.id].append(adjuster.bond(bond, search).adjusted_yield)
    periods = []
    for start, bonds in ((start, bonds) for start, bonds in yields.items() if len(bonds) >= minimum_sample):
        averages = [
            derived(f"Average yield of {name}, from {start}", "AVERAGE(yields)", yields=tuple(own))
            for name, own in bonds.items()
        ]
        try:
            found = arms_length_range(averages, loan.range_rule, indian_small_sample())
        except SampleTooSmall:
            continue
        periods.append(
            PeriodRange(
                start, found, derived(f"Average curve, from {start}", "AVERAGE(yields)", yields=tuple(curves[start]))
            )
        )
    if len(periods) < 2:
        raise refuse(
            place,
            f"{table.name} has {counted(len(periods), f'{interval} period')} with {counted(minimum_sample, 'bond')} "
            "or more, and this needs two. "
            "Add earlier quotes, or set a shorter 'interval' or a lower 'minimum_sample'.",
        )
    return ThroughTime(approach, interval, minimum_sample, periods, len(curves) - len(periods))


@dataclass(frozen=True, slots=True)
class Change:
    """Of the curve's rate for a plain loan, on the loan's currency and terms."""

    since: date
    rating: Rating
    tenor: Figure
    before: Figure
    parts: dict[str, Figure]
    """market, term, rating and swap."""
    after: Figure


def change_since(priced: PricedLoan, since: date, rating: Rating, maturity: date) -> Change:
    loan, adjuster, key = priced.loan, priced.adjuster, "analyses.change"
    if not since < min(loan.valuation_date, maturity):
        raise refuse(
            loan.source(key), f"{since} is not before the valuation date and the maturity. Give an earlier 'since'."
        )
    tenor = tenor_between(Fact("Earlier date", since, loan.source(key)), Fact("Maturity", maturity, loan.source(key)))
    with data_for(loan, key, f"a {priced.curves.currency} curve for {rating} on {since} and on {loan.valuation_date}"):
        then, now = (priced.curves.latest(day, rating) for day in (since, loan.valuation_date))
    first, moved, aged = (
        day.read(rating, years).figure for day, years in ((then, tenor), (now, tenor), (now, loan.tenor))
    )
    earlier = adjuster.to_loan_terms(first, since, bullet(tenor.value), key)
    later = adjuster.to_loan_terms(priced.target.figure, schedule=bullet(loan.tenor.value))
    parts = {
        "market": difference("Change from the market", moved, first),
        "term": difference("Change from the term", aged, moved),
        "rating": difference("Change from the rating", priced.target.figure, aged),
        "swap": difference("Change from the swap", later.amount, earlier.amount),
    }
    before, after = (
        summed(name, rate, {"swap": swap})
        for name, rate, swap in (("Rate then", first, earlier), ("Rate now", priced.target.figure, later))
    )
    return Change(since, rating, tenor, before, parts, after)


@dataclass(frozen=True, slots=True)
class Sensitivity:
    tenors: Sequence[Figure]
    points: dict[Rating, list[Figure]]
    """The point of the range, moved along the curves."""


def sensitivity(priced: PricedLoan, notches: int, tenors: Sequence[Figure]) -> Sensitivity:
    """The loan's own tenor joins those given. Ratings that the curves do not cover are left out."""
    loan, adjuster, own_tenor = priced.loan, priced.primary.adjuster, priced.loan.tenor
    grid = sorted(
        [own_tenor, *(own for own in tenors if abs(own.value - own_tenor.value) > 0.05)], key=lambda own: own.value
    )

    def level(rating: Rating, tenor: Figure) -> Figure:
        rate = adjuster.today.read(rating, tenor).figure
        return summed(
            "Curve on the loan's terms",
            rate,
            {"swap": adjuster.to_loan_terms(rate, None, bullet(tenor.value), "analyses.sensitivity.tenors")},
        )

    base, point = level(loan.rating, own_tenor), priced.conclusion.point
    ratings = sorted(
        {own for step in range(-notches, notches + 1) if adjuster.today.covers(own := loan.rating.raised(step))}
    )
    points = {
        rating: [
            derived(f"Point at {rating}", "point + other - own", point=point, other=level(rating, tenor), own=base)
            for tenor in grid
        ]
        for rating in ratings
    }
    return Sensitivity(grid, points)
