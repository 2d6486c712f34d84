"""Curves fitted to a table of bonds, one date at a time."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.curves.curve import CurveHistory, DayCurves, NoCurve
from reportgen.curves.nelson_siegel import Fit, Observation, fit_curves
from reportgen.finance.conventions import convert_rate
from reportgen.loans.exclusions import latest_quotes, usable_bonds, without_twins
from reportgen.loans.funnel import Funnel
from reportgen.loans.quotes import Bond, Quote, QuoteTable
from reportgen.loans.screening import issuer_key, plain_bonds
from reportgen.rules.method import Method
from reportgen.wording import years


@dataclass(frozen=True, slots=True)
class DayFit:
    curves: DayCurves
    fit: Fit
    funnel: Funnel
    bonds: Sequence[Bond]
    observations: Sequence[Observation]
    """One for each of the bonds."""


def curves_of(day: date, fit: Fit) -> DayCurves:
    return DayCurves(day, {rating: own.curve for rating, own in fit.ratings.items()})


class FittedHistory(CurveHistory):
    """Fits each date when it is first wanted. Rows without a date count as quoted on `undated`."""

    def __init__(self, table: QuoteTable, currency: str, undated: date, method: Method) -> None:
        self._quotes: dict[date, list[Quote]] = defaultdict(list)
        for quote in table.quotes:
            if quote.currency == currency:
                self._quotes[quote.date or undated].append(quote)
        super().__init__(currency, None, list(self._quotes), method.curve_max_age)
        self.table = table
        self._method = method
        self._fits: dict[date, DayFit | str] = {}

    def on(self, day: date) -> DayCurves:
        return self.fit_on(day).curves

    def fit_on(self, day: date) -> DayFit:
        if day not in self._fits:
            try:
                self._fits[day] = self._fit(day)
            except NoCurve as error:
                self._fits[day] = f"No {self.currency} curves can be fitted for {day}. {error}"
        found = self._fits[day]
        if isinstance(found, str):
            raise NoCurve(found)
        return found

    def without(self, day: date, issuers: Collection[str]) -> DayCurves:
        """The curves that the other issuers' bonds give."""
        whole = self.fit_on(day)
        kept = [
            own for bond, own in zip(whole.bonds, whole.observations, strict=True) if issuer_key(bond) not in issuers
        ]
        return curves_of(day, fit_curves(kept, self._method.fit))

    def _fit(self, day: date) -> DayFit:
        method, convention = self._method, self._method.conventions[self.currency]
        funnel = Funnel(len(self._quotes[day]))
        quotes = latest_quotes(funnel, self._quotes[day], day)
        bonds = without_twins(
            funnel, usable_bonds(funnel, self.table, quotes, day, method, self.currency, lambda _: None)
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
        observations = [
            Observation(bond.rating, bond.tenor.value, convert_rate(bond.yield_, bond.terms, convention))
            for bond in bonds
        ]
        fit = fit_curves(observations, method.fit)
        return DayFit(curves_of(day, fit), fit, funnel, bonds, observations)
