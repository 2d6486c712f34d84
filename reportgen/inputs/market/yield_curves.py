"""From a table of yields, or of bonds, to the curves on which a loan is priced."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from functools import cache, partial

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import cited, listing
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.curves.curve import CurveHistory, DayCurves, NoCurve
from reportgen.curves.grid import GridHistory
from reportgen.finance.ratings import Rating
from reportgen.pricing.curve_fitting import CurveFitOptions, FittedHistory, Fitter
from reportgen.pricing.search.criteria import group_key
from reportgen.pricing.search.quotes import QuoteTable
from reportgen.pricing.terms import Loan
from reportgen.rules.method import Method
from reportgen.tables.table import Table


class TableCurves:
    """Curves by currency and sector, from a table of yields."""

    def __init__(self, table: Table, method: Method) -> None:
        self.name, self.provider = table.name, table.provider
        self._table, self._method = table, method
        self._rows: dict[tuple[str, str], dict[date, list[int]]] = defaultdict(lambda: defaultdict(list))
        self._sectors: dict[str, str | None] = {}
        self._histories: dict[tuple[str, str], CurveHistory] = {}
        keys = {sector: group_key(sector) for sector in set(table.values("sector"))}
        for index, (currency, sector, day) in enumerate(
            zip(*map(table.values, ("currency", "sector", "date")), strict=True)
        ):
            self._sectors.setdefault(keys[sector], sector)
            self._rows[currency, keys[sector]][day].append(index)

    def _points(self, key: tuple[str, str], day: date) -> Mapping[Rating, Mapping[float, Figure]]:
        table = self._table
        points: dict[Rating, dict[float, Figure]] = defaultdict(dict)
        for index in self._rows[key][day]:
            rating, tenor, value = (table.columns[name].values[index] for name in ("rating", "tenor", "yield"))
            label = f"{rating} curve of {day} at {tenor:.4g} years"
            point = points[rating].setdefault(tenor, Figure(label, value, source=table.source(index, "yield")))
            if point.value != value:
                message = f"This gives the same point of the same curve as {point.source}. Keep one row."
                raise refuse(table.source(index, "yield"), message)
        return points

    def for_loan(self, loan: Loan) -> CurveHistory:
        home = curve_currency(loan, sorted({currency for currency, _ in self._rows}), self.name, self._method)
        sectors = {sector: self._sectors[sector] for currency, sector in self._rows if currency == home}
        names = [name for name in sectors.values() if name]
        asked = loan.curve_sector
        if group_key(asked) == "all" and "all" not in sectors and group_key(None) in sectors:
            return self._history((home, group_key(None)))
        if asked and group_key(asked) not in sectors:
            message = f"{self.name} has no {home} curves for {quoted(asked)}. {suggest(asked, names)}"
            raise refuse(loan.source("curve_sector"), message)
        sector = next((key for key in map(group_key, (asked or loan.borrower.sector, None)) if key in sectors), None)
        if sector is None:
            raise refuse(
                loan.source("curve_sector"),
                f"The {home} curves in {self.name} are for {listing(map(quoted, names))}, which is not the "
                "borrower's sector. Choose with the loan's 'curve_sector'.",
            )
        return self._history((home, sector))

    def _history(self, key: tuple[str, str]) -> CurveHistory:
        if key not in self._histories:
            dates, age = list(self._rows[key]), self._method.curve_max_age
            self._histories[key] = GridHistory(key[0], self._sectors[key[1]], dates, age, partial(self._points, key))
            self._histories[key].origin = cited(self.name, self.provider)
        return self._histories[key]

    def latest(self, currency: str, day: date) -> DayCurves:
        """Where the table has one set of curves in that currency."""
        keys = [key for key in self._rows if key[0] == currency]
        if len(keys) > 1:
            raise refuse(Source(self.name), f"This has {currency} curves of several sectors. Keep one.")
        known = [own for key in keys for own in self._rows[key] if 0 <= (day - own).days <= self._method.curve_max_age]
        if not known:
            raise NoCurve(f"{self.name} has no {currency} curves for that date.")
        return self._history(keys[0]).on(max(known))


class FittedCurves:
    """Curves by currency, fitted to a table of bonds. One model gives them by sector too."""

    def __init__(self, table: QuoteTable, method: Method, recipe: CurveFitOptions) -> None:
        self.name, self.provider = table.name, table.provider
        self._table, self._method, self._recipe = table, method, recipe
        self._currencies = sorted({quote.currency for quote in table.quotes if quote.currency})
        self._has_undated = any(quote.date is None for quote in table.quotes)
        self._fitters: dict[tuple[str, date | None], Fitter] = {}
        self._history = cache(FittedHistory)
        ids = {quote.id for quote in table.quotes} if recipe.weights else set()
        for name in (name for name in recipe.weights if name not in ids):
            raise refuse(recipe.place, f"{table.name} has no {quoted(name)} to weight. {suggest(name, sorted(ids))}")

    def for_loan(self, loan: Loan) -> CurveHistory:
        if loan.curve_sector and self._recipe.model != "shape-and-level":
            message = "These curves cover all sectors. Delete 'curve_sector', or use 'model: shape-and-level'."
            raise refuse(loan.source("curve_sector"), message)
        return self.for_debt(loan)

    def for_debt(self, loan: Loan) -> CurveHistory:
        """For its sector, where the model has sectors and the table has that one."""
        home, sector = curve_currency(loan, self._currencies, self.name, self._method), None
        key = (home, loan.valuation_date if self._has_undated else None)
        if key not in self._fitters:
            self._fitters[key] = Fitter(self._table, home, loan.valuation_date, self._method, self._recipe)
        fitter, asked = self._fitters[key], loan.curve_sector
        if self._recipe.model == "shape-and-level" and group_key(asked) != "all":
            sector = fitter.sectors.get(group_key(asked or loan.borrower.sector))
            if asked and sector is None:
                message = (
                    f"{self.name} has no {home} bonds of {quoted(asked)}. "
                    f"{suggest(asked, [*fitter.sectors.values(), 'all'])}"
                )
                raise refuse(loan.source("curve_sector"), message)
        return self._history(fitter, sector)


def curve_currency(loan: Loan, currencies: list[str], table: str, method: Method) -> str:
    """The loan's own if there are curves for it, or else the only one that there is."""
    if loan.currency not in currencies and len(currencies) != 1:
        raise refuse(
            loan.source("currency"),
            f"The loan is in {loan.currency}, but {table} gives curves for {listing(currencies) or 'no currency'}. "
            f"Add {loan.currency} data to it, or keep one currency to swap from.",
        )
    found = loan.currency if loan.currency in currencies else currencies[0]
    if found not in method.conventions:
        raise refuse(
            loan.source("currency"),
            f"How {found} bonds are quoted is not built in. State it at the top level: "
            f"method: {{conventions: {{{found}: {{frequency: ..., day_count: ...}}}}}}",
        )
    return found
