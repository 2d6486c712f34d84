"""What `reportgen curves` does with bonds, with one curve's yields, or with three forecasts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from statistics import median_low

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import basis_points, counted, listing, number, trimmed
from reportgen.core.problems import refuse
from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.filtered_fit import LEAST_DATES
from reportgen.curves.fit import Fit, Unsolved
from reportgen.curves.levels import BASIS_BONDS
from reportgen.curves.models import NAMES
from reportgen.curves.nelson_siegel import DECAYS, FACTORS, WORST_CONDITION, loadings, through
from reportgen.curves.outlook import Outlook, outlook, period_ends
from reportgen.curves.panel import LEAST_TENORS, fit_panel
from reportgen.inputs.market.curve_tables import Panel
from reportgen.presentation.curve_files import TENORS, bond_files, csv_bytes, curve_chart, forecast_files, history_chart
from reportgen.pricing.curve_fitting import Fitter
from reportgen.rules.method import FitSettings

_DOUBTFUL_CONDITION, _DATES_FOR_BANDS = 1e3, 100
_MOST_LEVERAGE = 5
"""By how many basis points a projected yield may move, if each forecast moves by one."""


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


def _condition(tenors: Array, decay: float, option: str) -> float:
    if (found := float(np.linalg.cond(loadings(tenors, decay)))) > WORST_CONDITION:
        message = "At this decay, these tenors cannot tell the factors apart. Add shorter ones, or lower the decay."
        raise refuse(Source(option), message)
    return found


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
    if thin := [name for name, own in fit.bases.items() if own.bonds < BASIS_BONDS]:
        yield f"  With under {counted(BASIS_BONDS, 'bond')}, and so drawn towards all sectors: {listing(thin)}."
    if fit.model == "dynamic" and fit.dates == 1:
        yield f"  With under {counted(LEAST_DATES, 'date')}, this is a plain Nelson-Siegel fit."
    if fit.inverted:
        yield "  The market is inverted, so the curves were let slope down."
    if fit.binding:
        yield f"  Held back by the constraints that {listing(fit.binding)}."
    for own in fitter.compared(day):
        errors = "cannot be fitted" if own.median is None else f"median error {number(100 * own.median, 1)} bp"
        yield f"  Out of sample, {NAMES[own.model]}: {errors}"


def _cautions(days: Sequence[date], outlooks: Mapping[str, Outlook]) -> Iterator[str]:
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    yield f"A step of the forecast is about {counted(median_low(gaps), 'day')}."
    if max(gaps) > 2 * median_low(gaps) + 4 or 2 * min(gaps) < median_low(gaps) - 4:
        yield f"The dates are {min(gaps)} to {max(gaps)} days apart, yet each gap counts as one step. Try --every."
    if len(days) < _DATES_FOR_BANDS:
        yield f"From only {len(days)} dates, the bands are too narrow: they take the estimates as certain."
    if drifting := [name for name, own in outlooks.items() if not own.settles]:
        yield f"The factors of {listing(drifting)} tend to no mean, so the forecast extends their trend."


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
            quotes = [fit.quotes(rating) for fit in days.values()]
            try:
                tenors = TENORS[days[max(days)].ratings[rating].curve.span[1] >= TENORS]
                outlooks[f"{fitter.currency} {rating}"] = outlook(
                    quotes, _fixed(fitter.method.fit, "--forecast"), span.steps, tenors
                )
            except (NoCurve, Unsolved) as error:
                run.lines.append(f"  No forecast for {rating}. {error}")
        if own := {name: own for name, own in outlooks.items() if name.startswith(fitter.currency)}:
            run.lines += [f"  {line}" for line in _cautions(list(days), own)]
            run.lines.append("  Each rating is forecast alone, by Nelson-Siegel with no constraint. They may cross.")
    if span.steps and not outlooks:
        raise refuse(Source("--forecast"), f"{run.lines[-1].strip()} Add dates, or drop this option.")
    if unplaced := [own for own in fitters[0].table.quotes if not own.currency]:
        run.lines.append(f"Left out, with no currency: {counted(len(unplaced), 'row')}.")
    run.files = bond_files(fits, unplaced) | (forecast_files(outlooks) if outlooks else {})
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
    decay = None if searched else _fixed(settings, "--fit")
    patterns = np.unique(np.isfinite(yields), axis=0)
    condition = max(_condition(panel.tenors[own], decay, "--fit") for own in patterns) if decay else 0
    fit = fit_panel(panel.tenors, yields, decay, settings.rising == "yes")
    quoted, tenors = np.where(np.isfinite(yields), panel.tenors, np.nan), np.union1d(TENORS, panel.tenors)
    within = (tenors >= np.nanmin(quoted, 1)[:, None]) & (tenors <= np.nanmax(quoted, 1)[:, None])
    factors = np.column_stack([fit.factors, fit.decays, fit.errors]).tolist()
    run = Run(
        lines=[f"{panel.currency}: {counted(len(days), 'date')}, mean error {number(100 * fit.errors.mean(), 2)} bp."]
    )
    if condition > _DOUBTFUL_CONDITION:
        run.lines.append("At this decay the factors offset each other: use the yields alone, or try another decay.")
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
            quotes = [(panel.tenors[np.isfinite(own)], own[np.isfinite(own)], None) for own in yields]
            found = {panel.currency: outlook(quotes, _fixed(settings, "--forecast"), span.steps, quotes[-1][0])}
        run.files |= forecast_files(found)
        run.lines += _cautions(days, found)
    return run


def from_forecasts(yields: Mapping[float, float], settings: FitSettings) -> Run:
    """Only at the tenors that the three forecasts pin down."""
    decay, given = _fixed(settings, "--project"), np.array(list(yields))
    _condition(given, decay, "--project")
    tenors = np.union1d(TENORS, given)
    firm = abs(loadings(tenors, decay) @ np.linalg.inv(loadings(given, decay))).sum(1) <= _MOST_LEVERAGE
    values = loadings(tenors[firm], decay) @ through(yields, decay)
    table = csv_bytes(["tenor", "yield"], zip(tenors[firm].tolist(), values.tolist(), strict=True))
    run = Run({"curves.csv": table, "curve.png": curve_chart(tenors[firm], {"Projected": values})})
    if not firm.all():
        loose = listing(map(trimmed, tenors[~firm].tolist()))
        run.lines.append(f"Left out, as too far from the forecasts: {loose} years. Spread the three tenors wider.")
    return run
