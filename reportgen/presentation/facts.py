"""Counts and groups that narratives and exhibits tell of, read from the results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from reportgen.core.formatting import folded
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjustment import Adjusted, Comparable
from reportgen.pricing.approaches import Approach, BondApproach
from reportgen.pricing.curve_fitting import DayFit, FittedHistory
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.results import Results
from reportgen.rules.jurisdiction import Checklist, CountryRules, indian_small_sample

Row = TypeVar("Row", bound=Adjusted)


@dataclass(frozen=True, slots=True)
class Group:
    """Rows whose adjustment has one cause, such as one rating or one quote date."""

    key: Any
    rows: Sequence[Adjusted]
    amounts: Sequence[float]

    @property
    def count(self) -> int:
        return len(self.rows)

    @property
    def raised(self) -> list[float]:
        return [amount for amount in self.amounts if amount > 0]

    @property
    def lowered(self) -> list[float]:
        return [amount for amount in self.amounts if amount < 0]


@dataclass(frozen=True, slots=True)
class AdjustmentFacts:
    groups: Sequence[Group]
    adjusted: Group
    """All the rows that the adjustment moved."""
    unadjusted: int


def grouped(rows: Sequence[Row], adjustment: str, key: Callable[[Row], Any]) -> list[Group]:
    groups: dict[Any, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return [
        Group(name, own, [row.adjustments[adjustment].amount.value for row in own])
        for name, own in sorted(groups.items(), key=lambda item: item[0])
    ]


def adjustment_facts(priced: PricedLoan, approach: Approach, adjustment: str) -> AdjustmentFacts:
    """Groups are by payment terms, quote date, notches below the loan, or whether longer than the loan."""
    loan, tenor = priced.loan, priced.loan.tenor.value
    keys: dict[str, Callable[[Any], Any]] = {
        "initial_swap": lambda row: str(row.bond.terms),
        "valuation_date": lambda row: row.bond.date,
        "rating": lambda row: row.bond.rating.notch - loan.rating.notch,
        "tenor": lambda row: row.bond.tenor.value > tenor,
    }
    moved = [row for row in approach.sample if row.adjustments[adjustment].made]
    groups = grouped(moved, adjustment, keys.get(adjustment, lambda _: 0))
    return AdjustmentFacts(groups, grouped(moved, adjustment, lambda _: 0)[0], len(approach.sample) - len(moved))


@dataclass(frozen=True, slots=True)
class SampleFacts:
    count: int
    issuers: int
    ratings: Sequence[Rating]
    shortest: float
    longest: float
    lowest: float
    highest: float
    dates: Sequence[date]
    undated: int
    dated_by_hand: bool
    """Whether the quotes' date comes from the engagement, not from the data."""
    from_prices: int
    by_convention: int
    """How many take their frequency or day count from the currency's convention."""
    rated_as_borrower: int
    margins: Sequence[float]
    """Of those that float, the lowest first. `lowest` and `highest` are of the others, if there are any."""
    currencies: Sequence[str]
    to_call: int
    implied_prices: bool


def sample_facts(approach: BondApproach) -> SampleFacts:
    bonds = [row.bond for row in approach.sample]
    tenors, margins = [bond.tenor.value for bond in bonds], sorted(b.yield_.value for b in bonds if b.basis.floating)
    yields = [bond.yield_.value for bond in bonds if not bond.basis.floating] or margins
    return SampleFacts(
        count=len(bonds),
        issuers=len({folded(bond.quote.issuer) or bond.id for bond in bonds}),
        ratings=sorted({bond.rating for bond in bonds}),
        shortest=min(tenors),
        longest=max(tenors),
        lowest=min(yields),
        highest=max(yields),
        dates=sorted({bond.date for bond in bonds}),
        undated=sum(bond.quote.date is None for bond in bonds),
        dated_by_hand=any(
            bond.quote.date and bond.quote.source("date").name.endswith(".set.date") for bond in bonds[:1]
        ),
        from_prices=sum(bond.yield_.solved for bond in bonds),
        by_convention=sum(None in (bond.quote.frequency, bond.quote.day_count) for bond in bonds),
        rated_as_borrower=sum(bond.quote.rating is None for bond in bonds),
        margins=margins,
        currencies=sorted({bond.basis.currency for bond in bonds}),
        to_call=sum(bond.workout is not None for bond in bonds),
        implied_prices=any(bond.price and bond.price.solved for bond in bonds),
    )


@dataclass(frozen=True, slots=True)
class CurveFacts:
    name: str
    """Such as 'USD Industrials'."""
    fitted: bool
    ratings: Sequence[Rating]
    dates: Sequence[date]
    interpolated: Sequence[tuple[Rating, tuple[Rating, Rating]]]
    held_flat: bool


def curve_facts(priced: PricedLoan) -> CurveFacts:
    curves, readings = priced.curves, priced.readings
    return CurveFacts(
        " ".join(filter(None, (curves.currency, curves.sector))),
        isinstance(curves, FittedHistory),
        sorted({reading.rating for reading in readings}),
        sorted({reading.date for reading in readings}),
        sorted({(reading.rating, reading.between) for reading in readings if reading.between}),
        any(reading.beyond_span for reading in readings),
    )


@dataclass(frozen=True, slots=True)
class CurveSet:
    """One day's curves on which at least one loan is valued."""

    id: str
    name: str
    date: date
    loans: Sequence[PricedLoan]
    fit: DayFit | None


def curve_sets(loans: Sequence[PricedLoan]) -> list[CurveSet]:
    users: dict[tuple[str, date, str], list[PricedLoan]] = {}
    for priced in (own for own in loans if own.loan.needs_yield_curves):
        table = priced.curves.origin
        users.setdefault((curve_facts(priced).name, priced.target.date, table), []).append(priced)
    sets = []
    for (name, day, table), own in sorted(users.items()):
        curves, shared = own[0].curves, sum(key[:2] == (name, day) for key in users) > 1
        fit = curves.fit_on(day) if isinstance(curves, FittedHistory) else None
        sets.append(CurveSet(f"{name}.{day}" + f".{table}" * shared, name, day, own, fit))
    return sets


def by_rating_and_tenor(rows: Sequence[Comparable]) -> list[Comparable]:
    return sorted(rows, key=lambda row: (row.bond.rating, row.bond.tenor.value, row.bond.id))


def bond_approaches(loans: Sequence[PricedLoan]) -> list[tuple[PricedLoan, BondApproach]]:
    return [(priced, own) for priced in loans for own in priced.approaches if isinstance(own, BondApproach)]


def supporting(priced: PricedLoan) -> list[Approach]:
    """The approaches whose range holds the rate under test."""
    rate = priced.loan.rate
    return [own for own in priced.approaches if rate and own.range.holds(rate.value)]


def approach_of(priced: PricedLoan, key: str) -> Approach | None:
    return next((own for own in priced.approaches if own.key == key), None)


def crossing(transactions: Sequence[Transaction], country: str) -> list[Transaction]:
    """Those with one party in a country, and the other abroad."""
    return [
        own
        for own in transactions
        if (own.overview.provider.country == country) != (own.overview.recipient.country == country)
    ]


def typical_comparable(approach: BondApproach) -> Comparable:
    """Of those with the most adjustments, the one nearest the median: the best to work through."""

    def merit(row: Comparable) -> tuple[int, float]:
        made = sum(own.made for own in row.adjustments.values())
        return -made, abs(row.adjusted_yield.value - approach.range.median.value)

    return min(approach.sample, key=merit)


def spreadsheet_quartiles(approach: Approach) -> Range:
    values = [row.adjusted_yield for row in approach.sample]
    return arms_length_range(values, RangeRule.INCLUSIVE, indian_small_sample())


def checklists(results: Results) -> list[Checklist]:
    """Each once, and only those that hold for the tax year. They are of transactions, so a credit report has none."""
    countries = results.countries if results.transactions else ()
    return list({own.id: own for rules in countries for own in rules.checklists if own.since <= rules.day}.values())


def subjects(loans: Sequence[PricedLoan]) -> set[str]:
    """What the engagement is about, in the words by which the OECD library says when an entry applies."""
    found = {"always", "loan"} if loans else set()
    for priced in loans:
        loan, keys = priced.loan, {own.key for own in priced.approaches}
        tests = {
            "outside-bonds": "cns" in keys,
            "internal-comparables": "ics" in keys,
            "adjustments": any(own.adjustments_made for own in priced.approaches),
            "issue-rating": loan.rating != loan.borrower.rating,
            "unsecured-parent-loan": loan.unsecured_from_owner,
            "narrowed-range": any(own.range.rule is not RangeRule.FULL for own in priced.countries),
            "rate-tested": loan.rate is not None,
            "risk-free": loan.conduct.lender_controls is False or "risk_free" in keys,
            "cost-of-funds": "cost_of_funds" in keys,
            "fees": bool(loan.provisions.fees or loan.provisions.upfront_fee),
            "covenants": loan.conduct.signs.get("covenants") is False,
        }
        found |= {subject for subject, applies in tests.items() if applies}
    return found


def capping_rules(countries: Sequence[CountryRules], priced: PricedLoan) -> list[CountryRules]:
    return [rules for rules in countries if rules.caps(priced.loan.lender.country, priced.loan.borrower.country)]


def one_notch_away(priced: PricedLoan) -> list[tuple[Rating, float, bool | None]]:
    """For each neighbouring rating with a curve: how far the range would shift, and whether the rate would pass."""
    loan, conclusion, day = priced.loan, priced.conclusion, priced.curves.on(priced.target.date)
    found = []
    for rating in (loan.rating.raised(1), loan.rating.raised(-1)):
        if (
            rating != loan.rating
            and day.covers(rating)
            and priced.primary.adjuster is priced.adjuster
            and priced.curves.of_credit
        ):
            shift = day.read(rating, loan.tenor).figure.value - priced.target.figure.value
            passes = conclusion.low.value <= loan.rate.value - shift <= conclusion.high.value if loan.rate else None
            found.append((rating, shift, passes))
    return found
