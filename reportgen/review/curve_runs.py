"""What `reportgen curves` does with bonds, with one curve's yields, or with three forecasts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.fit import Fit, Unsolved
from reportgen.curves.models import NAMES
from reportgen.curves.nelson_siegel import DECAYS, FACTORS, loadings, through
from reportgen.curves.outlook import outlook, period_ends
from reportgen.curves.panel import LEAST_TENORS, fit_panel
from reportgen.engagement.curve_tables import Panel
from reportgen.loans.fitting import Fitter
from reportgen.problems import refuse
from reportgen.report.curve_files import TENORS, bond_files, csv_bytes, curve_chart, forecast_files, history_chart
from reportgen.rules.method import FitSettings
from reportgen.wording import basis_points, counted, listing, number
from reportgen.workings import Source


@dataclass(frozen=True, slots=True)
class Span:
    """Which dates to fit, and how many steps to forecast."""

    last: int | None
    every: str | None
    steps: int

    def of(self, dates: Sequence[date]) -> list[date]:
        return period_ends(dates, self.every)[-(self.last or 0) :]


@dataclass(slots=True)
class Run:
    files: dict[str, bytes] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)


@contextmanager
def _at(option: str) -> Iterator[None]:
    try:
        yield
    except (NoCurve, Unsolved) as error:
        raise refuse(Source(option), str(error)) from None


def _fixed(settings: FitSettings, option: str) -> float:
    if isinstance(settings.decay, str) and settings.decay not in DECAYS:
        raise refuse(Source(option), "This needs one decay throughout. Give it a number, 'fabozzi' or 'diebold-li'.")
    return DECAYS[settings.decay] if isinstance(settings.decay, str) else settings.decay


def _told(fitter: Fitter, day: date, fit: Fit) -> Iterator[str]:
    ratings = list(fit.ratings)
    yield (
        f"{fitter.currency}, {day}: {counted(fit.count, 'bond')}, {ratings[0]} to {ratings[-1]}, error "
        f"{basis_points(fit.error)}."
    )
    if fit.model == "shape-and-level" and fit.dates == 1:
        yield "  With one day's quotes, no bond is weighted down for trading seldom."
    if fit.model == "shape-and-level" and not fitter.recipe.risk_free:
        yield f"  With no --risk-free curve, spreads are over the {ratings[0]} curve."
    if fit.inverted:
        yield "  The market is inverted, so the curves were let slope down."
    if fit.binding:
        yield f"  Held back by the constraints that {listing(fit.binding)}."
    for own in fitter.compared(day):
        errors = "cannot be fitted" if own.median is None else f"median error {number(100 * own.median, 1)} bp"
        yield f"  Out of sample, {NAMES[own.model]}: {errors}"


def from_bonds(fitters: Sequence[Fitter], span: Span) -> Run:
    run, fits, outlooks = Run(), dict[Fitter, dict[date, Fit]](), {}
    for fitter in fitters:
        for day in span.of(fitter.dates):
            try:
                found = fitter.fit(day)
            except NoCurve as error:
                run.lines.append(str(error))
            else:
                fits.setdefault(fitter, {})[day] = found
    if not fits:
        raise refuse(Source("TABLE"), run.lines[-1] if run.lines else "No bond has a currency. Add --set currency=USD.")
    for fitter, days in fits.items():
        run.lines += _told(fitter, max(days), days[max(days)])
        for rating in days[max(days)].ratings if span.steps else ():
            quotes = [
                np.array([(one.tenor, one.yield_.value) for one in fit.used if one.rating == rating]).reshape(-1, 2).T
                for fit in days.values()
            ]
            try:
                tenors = TENORS[days[max(days)].ratings[rating].curve.span[1] >= TENORS]
                outlooks[f"{fitter.currency} {rating}"] = outlook(
                    [(a, b) for a, b in quotes], _fixed(fitter.method.fit, "--forecast"), span.steps, tenors
                )
            except (NoCurve, Unsolved) as error:
                run.lines.append(f"  No forecast for {rating}. {error}")
    if span.steps and not outlooks:
        raise refuse(Source("--forecast"), f"{run.lines[-1].strip()} Add dates, or drop this option.")
    run.files = bond_files(fits) | (forecast_files(outlooks) if outlooks else {})
    return run


def _yield_table(days: Sequence[date], currency: str, tenors: Array, yields: Array) -> bytes:
    rows = (
        (day, currency, *point)
        for day, own in zip(days, yields.tolist(), strict=True)
        for point in zip(tenors.tolist(), own, strict=True)
        if point[1] == point[1]
    )
    return csv_bytes(["date", "currency", "tenor", "yield"], rows)


def from_yields(panel: Panel, settings: FitSettings, span: Span) -> Run:
    """Each date's curve is written only from its shortest to its longest quote."""
    enough = {
        day: row for day, row in zip(panel.dates, panel.yields, strict=True) if np.isfinite(row).sum() >= LEAST_TENORS
    }
    if not (days := span.of(list(enough))):
        raise refuse(Source("TABLE"), f"No date has yields at {counted(LEAST_TENORS, 'tenor')}. Add some.")
    yields, searched = np.array([enough[own] for own in days]), settings.decay == "nelson-siegel"
    fit = fit_panel(panel.tenors, yields, None if searched else _fixed(settings, "--fit"), settings.rising == "yes")
    quoted, tenors = np.where(np.isfinite(yields), panel.tenors, np.nan), np.union1d(TENORS, panel.tenors)
    within = (tenors >= np.nanmin(quoted, 1)[:, None]) & (tenors <= np.nanmax(quoted, 1)[:, None])
    factors = np.column_stack([fit.factors, fit.decays, fit.errors]).tolist()
    run = Run(
        lines=[f"{panel.currency}: {counted(len(days), 'date')}, mean error {number(100 * fit.errors.mean(), 2)} bp."]
    )
    if thin := len(panel.dates) - len(enough):
        run.lines.append(f"Left out, with under {counted(LEAST_TENORS, 'yield')}: {counted(thin, 'date')}.")
    run.files = {
        "curves.csv": _yield_table(days, panel.currency, tenors, np.where(within, fit.values(tenors), np.nan)),
        "factors.csv": csv_bytes(
            ["date", *map(str.lower, FACTORS), "decay", "error"],
            ((day, *own) for day, own in zip(days, factors, strict=True)),
        ),
        "curve.png": curve_chart(
            panel.tenors, {f"Fitted for {days[-1]}": fit.values(panel.tenors)[-1], "Quoted": yields[-1]}
        ),
    }
    if len(days) > 1:
        run.files["factors.png"] = history_chart(days, dict(zip(FACTORS, fit.factors.T.tolist(), strict=True)))
    if span.steps:
        with _at("--forecast"):
            quotes = [(panel.tenors[np.isfinite(own)], own[np.isfinite(own)]) for own in yields]
            run.files |= forecast_files(
                {panel.currency: outlook(quotes, _fixed(settings, "--forecast"), span.steps, quotes[-1][0])}
            )
    return run


def from_forecasts(yields: Mapping[float, float], settings: FitSettings) -> Run:
    decay = _fixed(settings, "--project")
    values = loadings(TENORS, decay) @ through(yields, decay)
    table = csv_bytes(["tenor", "yield"], zip(TENORS.tolist(), values.tolist(), strict=True))
    return Run({"curves.csv": table, "curve.png": curve_chart(TENORS, {"Projected": values})})
