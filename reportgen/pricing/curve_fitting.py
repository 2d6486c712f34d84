"""Curves fitted to a table of bonds, one date at a time."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from reportgen.core.figures import Source
from reportgen.core.formatting import cited, years
from reportgen.core.problems import refuse
from reportgen.curves.curve import Curve, CurveHistory, DayCurves, NoCurve
from reportgen.curves.fit import Fit, Observation, OutsideCurve, OwnConstraint, RatingFit, Sample, Unsolved
from reportgen.curves.models import MODELS, Trial, compared, without
from reportgen.finance.conventions import convert_rate
from reportgen.finance.ratings import Rating
from reportgen.pricing.search.criteria import group_key
from reportgen.pricing.search.exclusions import latest_quotes, usable_bonds, without_twins
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.quotes import Bond, Quote, QuoteTable
from reportgen.pricing.search.screening import issuer_key, plain_bonds
from reportgen.rules.method import Method


@dataclass(frozen=True, slots=True)
class CurveFitOptions:
    """What an engagement asks of a fit, beyond the house method."""

    place: Source
    model: str = "nelson-siegel"
    compare: bool = False
    weights: Mapping[str, float] = field(default_factory=dict)
    constraints: Sequence[OwnConstraint] = ()
    outside: Callable[[str, date], Sequence[OutsideCurve]] | None = None
    risk_free: Callable[[str, date], Curve] | None = None


@dataclass(frozen=True, slots=True)
class DayBonds:
    funnel: Funnel
    bonds: Mapping[str, Bond]
    observations: Sequence[Observation]


class Fitter:
    """One currency's fits, each made when it is first wanted. Rows without a date count as quoted on `undated`."""

    def __init__(
        self, table: QuoteTable, currency: str, undated: date, method: Method, recipe: CurveFitOptions
    ) -> None:
        self.table, self.currency, self.method, self.recipe = table, currency, method, recipe
        self._quotes: dict[date, list[Quote]] = defaultdict(list)
        self.sectors: dict[str, str] = {}
        """Each as the table writes it, by `group_key`."""
        for quote in (quote for quote in table.quotes if quote.currency == currency):
            self._quotes[quote.date or undated].append(quote)
            if quote.sector:
                key = group_key(quote.sector)
                self.sectors[key] = min(self.sectors.get(key, quote.sector), quote.sector)
        self.dates, self._fits = sorted(self._quotes), dict[date, Fit | str]()
        self.bonds, self.compared = cache(self._screened), cache(self._compared)

    def _screened(self, day: date) -> DayBonds:
        method, funnel = self.method, Funnel(len(self._quotes[day]))
        quotes = latest_quotes(funnel, self._quotes[day], day)
        bonds = without_twins(
            funnel,
            usable_bonds(
                funnel=funnel,
                table=self.table,
                quotes=quotes,
                day=day,
                method=method,
                currencies=self.currency,
                currency_fault=lambda _: None,
            ),
        )
        # What a search chooses to keep does not belong in a curve for plain senior debt.
        bonds = plain_bonds(funnel, bonds, self.table.columns, method.screen.structure, fixed_only=True)
        shortest = years(method.fit.minimum_tenor)
        bonds = funnel.apply(
            "tenor",
            f"At least {shortest} to maturity",
            bonds,
            lambda bond: f"Less than {shortest} to maturity" if bond.tenor.value < method.fit.minimum_tenor else None,
        )
        if method.fit.weights == "amount":
            if "amount" not in self.table.columns:
                raise refuse(
                    self.recipe.place, f"Weights by amount need a column 'amount' in {self.table.name}. Add it."
                )
            bonds = funnel.apply(
                "amount", "Has an amount", bonds, lambda b: None if b.quote.amount else "No amount given"
            )
        return DayBonds(funnel, {bond.id: bond for bond in bonds}, self._observed(bonds))

    def _observed(self, bonds: Sequence[Bond]) -> list[Observation]:
        """The weights average 1, before those stated for single bonds."""
        issuers, way = Counter(map(issuer_key, bonds)), self.method.fit.weights
        sizes = [
            1 / issuers[issuer_key(own)] if way == "issuer" else (way == "amount" and own.quote.amount) or 1
            for own in bonds
        ]
        terms, whole = self.method.conventions[self.currency], sum(sizes)
        return [
            Observation(
                rating=own.rating,
                tenor=own.tenor.value,
                yield_=convert_rate(own.yield_, own.terms, terms),
                id=own.id,
                issuer=issuer_key(own),
                sector=self.sectors[group_key(own.quote.sector)] if own.quote.sector else None,
                financial=own.quote.financial,
                weight=size * len(sizes) / whole * self.recipe.weights.get(own.id, 1),
            )
            for own, size in zip(bonds, sizes, strict=True)
        ]

    def sample(self, day: date) -> Sample:
        recipe, currency, risk_free = self.recipe, self.currency, self.recipe.risk_free
        return Sample(
            day=day,
            dates=[own for own in self.dates if own <= day],
            on=lambda own: self.bonds(own).observations,
            settings=self.method.fit,
            per_year=self.method.conventions[currency].frequency.per_year,
            outside=recipe.outside(currency, day) if recipe.outside else (),
            constraints=recipe.constraints,
            risk_free=(lambda own: risk_free(currency, own)) if risk_free else None,
        )

    def fit(self, day: date) -> Fit:
        if day not in self._fits:
            failed = f"No {self.currency} curves can be fitted for {day}."
            try:
                self._fits[day] = MODELS[self.recipe.model](self.sample(day))
            except NoCurve as error:
                self._fits[day] = f"{failed} {error}"
            except Unsolved as error:
                raise refuse(self.recipe.place, f"{failed} {error}") from None
        if isinstance(found := self._fits[day], str):
            raise NoCurve(found)
        return found

    def _compared(self, day: date) -> list[Trial]:
        return compared(self.sample(day))


@dataclass(frozen=True, slots=True)
class DayFit:
    """A date's fit, as one sector sees it."""

    fitter: Fitter
    date: date
    fit: Fit
    ratings: Mapping[Rating, RatingFit]

    @property
    def funnel(self) -> Funnel:
        return self.fitter.bonds(self.date).funnel

    @property
    def outside(self) -> Sequence[OutsideCurve]:
        """Those that bear on some fitted curve."""
        return [
            own
            for own in self.fitter.sample(self.date).outside
            if own.use == "observations"
            or any(own.notches(rating, one.curve.span) is not None for rating, one in self.fit.ratings.items())
        ]

    @property
    def trials(self) -> list[Trial]:
        return self.fitter.compared(self.date) if self.fitter.recipe.compare else []


class FittedHistory(CurveHistory):
    def __init__(self, fitter: Fitter, sector: str | None = None) -> None:
        super().__init__(fitter.currency, sector, fitter.dates, fitter.method.curve_max_age)
        self.fitter, self.table, self._days = fitter, fitter.table, dict[date, DayCurves]()
        self.origin = cited(self.table.name, self.table.provider)

    def _ratings(self, day: date, fit: Fit) -> Mapping[Rating, RatingFit]:
        if self.sector and self.sector not in fit.sectors:
            raise NoCurve(
                f"No usable {self.currency} bond of {self.sector} is quoted in the six months to {day}. For the "
                "curves of all sectors, set 'curve_sector: all'."
            )
        return fit.sectors[self.sector] if self.sector else fit.ratings

    def _curves(self, day: date, fit: Fit) -> DayCurves:
        return DayCurves(day, {rating: own.curve for rating, own in self._ratings(day, fit).items()})

    def on(self, day: date) -> DayCurves:
        if day not in self._days:
            self._days[day] = self._curves(day, self.fitter.fit(day))
        return self._days[day]

    def fit_on(self, day: date) -> DayFit:
        return DayFit(self.fitter, day, fit := self.fitter.fit(day), self._ratings(day, fit))

    def without(self, day: date, issuers: Collection[str]) -> DayCurves:
        """The curves that the other issuers' bonds give."""
        try:
            return self._curves(day, MODELS[self.fitter.recipe.model](without(self.fitter.sample(day), issuers)))
        except Unsolved as error:
            raise NoCurve(str(error)) from None
