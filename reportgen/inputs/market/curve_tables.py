"""Fitting a table that no engagement names: its settings come from a command's options."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import listing
from reportgen.core.problems import Problems, refuse
from reportgen.curves.curve import Array, Curve, NoCurve
from reportgen.curves.reference import ReferenceHistory
from reportgen.finance.ratings import Rating
from reportgen.inputs.curve_schema import FitEntry
from reportgen.inputs.market import debt_tables, rate_tables
from reportgen.inputs.model import validated
from reportgen.inputs.values import ValueContext
from reportgen.pricing.curve_fitting import CurveFitOptions, Fitter
from reportgen.rules.method import Method, house_method
from reportgen.tables import kinds
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.yaml_file import Document
from reportgen.tables.reader import read_table
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.table import Table
from reportgen.tables.vocabulary import shipped_vocabulary

_OPTIONS = {"columns": "--column", "units": "--unit", "sheet": "--sheet", "set": "--set"}


@dataclass(frozen=True, slots=True)
class Options:
    columns: Mapping[str, str]
    units: Mapping[str, str]
    fixed: Mapping[str, str]
    sheet: str | None


def read_file(path: Path, kind: kinds.Kind, options: Options) -> Table:
    def source(*keys: str) -> Source:
        return Source(_OPTIONS.get(keys[0] if keys else "", str(path)))

    file = FileSpec(path.name, (options.sheet,) if options.sheet else ())
    spec = TableSpec(
        (file,), source, columns=options.columns, units=options.units, fixed=options.fixed, by_options=True
    )
    return read_table(Folder(path.parent), spec, kind, shipped_vocabulary())


def method_with(settings: Mapping[str, str]) -> Method:
    problems, house = Problems(), house_method()
    entry = validated(FitEntry, dict(settings), Document("--fit"), (), ValueContext(shipped_vocabulary()), problems)
    problems.raise_any()
    assert entry
    return replace(house, fit=entry.over(house.fit))


def fitters(table: Table, method: Method, model: str, risk_free: Table | None) -> list[Fitter]:
    """One for each currency."""
    place, quotes = Source(table.name), debt_tables.quote_table(table, None, shipped_vocabulary())
    if any(own.date is None for own in quotes.quotes):
        raise refuse(place, "A quote has no date. Fill it in, or add --set date=2026-03-16 for all of them.")
    if "rating" not in table.columns:
        raise refuse(place, "No column gives 'rating'. Add --column rating=HEADING, or --set rating=BBB.")
    currencies = sorted({own.currency for own in quotes.quotes if own.currency})
    if unknown := [own for own in currencies if own not in method.conventions]:
        raise refuse(
            place,
            f"How {listing(unknown)} bonds are quoted is not built in. Fit them in an engagement, which can say so.",
        )
    governments = rate_tables.government_curves(risk_free) if risk_free else {}

    def reference(currency: str, day: date) -> Curve:
        found = [own for (code, _), own in governments.items() if code == currency]
        if len(found) != 1:
            raise NoCurve(f"The risk-free table must have one {currency} curve.")
        return ReferenceHistory(currency, found[0], None, method.curve_max_age).latest(day, Rating(0)).curves[Rating(0)]

    recipe = CurveFitOptions(place, model, True, risk_free=reference if risk_free else None)
    return [Fitter(quotes, own, date.min, method, recipe) for own in currencies]


@dataclass(frozen=True, slots=True)
class Panel:
    """One curve through time. `yields` has a row for each date, with NaN for no quote."""

    currency: str
    dates: list[date]
    tenors: Array
    yields: Array


def panel_of(table: Table) -> Panel:
    if len(set(zip(table.values("currency"), table.values("country"), strict=True))) > 1:
        raise refuse(Source(table.name), "This has the yields of several currencies or countries. Keep one.")
    dates, rows = np.unique(table.values("date"), return_inverse=True)
    tenors, columns = np.unique(table.values("tenor"), return_inverse=True)
    yields = np.full((len(dates), len(tenors)), np.nan)
    yields[rows, columns] = table.values("yield")
    return Panel(table.values("currency")[0], dates.tolist(), tenors, yields)
