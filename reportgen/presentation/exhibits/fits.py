"""Tables and charts of fitted curves."""

from dataclasses import replace
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from reportgen.core.formatting import basis_points, counted, listing
from reportgen.curves.fit import Fit
from reportgen.curves.models import NAMES
from reportgen.finance.ratings import Rating
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.curves import curves_name
from reportgen.presentation.exhibits.search import funnel_rows
from reportgen.presentation.facts import CurveSet
from reportgen.pricing.curve_fitting import DayFit
from reportgen.report import cells as c
from reportgen.report.document import Column, Picture, Table
from reportgen.report.drawing import GREY, INK, chart, legend, percent_ticks
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CURVES = 7


def _day(curves: CurveSet) -> DayFit:
    assert curves.fit is not None
    return curves.fit


def fit_funnel(context: RenderContext, curves: CurveSet) -> Table:
    day = _day(curves)
    *rows, _ = funnel_rows(day.funnel, "")
    if left := len(day.fit.left_out):
        criterion = (
            "Quoted often enough" if day.fit.model == "shape-and-level" else "Not among the furthest from their curves"
        )
        rows.append([c.text(criterion), c.count(left), c.count(day.fit.count)])
    return Table(
        title=f"Bonds behind the {curves_name(context, curves)}",
        columns=[Column("Criterion"), *c.numbers("Left out", "Remaining")],
        rows=[*rows, [c.text("Bonds fitted"), c.count(day.funnel.rows - day.fit.count), c.count(day.fit.count)]],
        strong=frozenset([len(rows)]),
        source=f"{curves.loans[0].curves.origin}; this analysis",
    )


def fit_factors(context: RenderContext, curves: CurveSet) -> Table:
    day, takers = _day(curves), dict[Rating, list[str]]()
    for rating, own in day.ratings.items():
        if own.shape_from:
            takers.setdefault(own.shape_from, []).append(str(rating))
    borrowed = "; ".join(f"{listing(names)} from {owner}" for owner, names in takers.items())
    names, by_sector = (
        list(dict.fromkeys(name for own in day.ratings.values() for name in own.factors)),
        day.ratings is not day.fit.ratings,
    )
    rows = []
    for rating, own in day.ratings.items():
        gaps = day.fit.of(rating)
        error = c.number(100 * float(np.sqrt(np.mean(gaps**2))), 0) if len(gaps) else c.BLANK
        last = c.text("Derived" if own.derived else "Observed") if by_sector else error
        rows.append(
            [
                c.rating(rating),
                c.count(len(gaps) if own.members is None else own.members),
                *(c.number(own.factors.get(name), 4) for name in names),
                last,
            ]
        )
    return Table(
        title=f"Factors of the {curves_name(context, curves)}",
        columns=[*c.labels("Rating"), *c.numbers("Bonds", *names, "Curve" if by_sector else "Error (basis points)")],
        rows=rows,
        notes=[
            "A derived curve takes half or more of its level from all sectors and the sector’s basis. The standard "
            "deviation is that of the bonds’ levels."
            if by_sector
            else "The error is the root mean square of the gaps between the bonds’ yields and their curve.",
            *[f"Ratings with too few bonds take their shape from another: {borrowed}."] * bool(borrowed),
        ],
        source="this analysis",
    )


def fit_parameters(context: RenderContext, curves: CurveSet) -> Table:
    return Table(
        title=f"Common parameters of the {curves_name(context, curves)}",
        columns=[Column("Parameter"), *c.numbers("Value")],
        rows=[[c.text(name), c.number(own, 4)] for name, own in _day(curves).fit.parameters.items()],
        notes=["Values and means are in percent. Speeds and volatilities are as the model states them, for a year."],
        source="this analysis",
    )


def fit_left_out(context: RenderContext, curves: CurveSet) -> Table:
    day = _day(curves)
    bonds = day.fitter.bonds(day.date).bonds
    return Table(
        title=f"Bonds left out of the {curves_name(context, curves)}",
        columns=[
            *c.labels("Bond"),
            Column("Issuer"),
            *c.labels("Rating"),
            *c.numbers("Tenor (years)", "Yield (%)"),
            Column("Reason"),
        ],
        rows=[
            [
                c.text(own.id),
                c.text(bonds[own.id].quote.issuer),
                c.rating(own.rating),
                c.number(own.tenor),
                c.number(own.yield_),
                c.text(why),
            ]
            for own, why in day.fit.left_out
        ],
        source="this analysis",
    )


def fit_comparison(context: RenderContext, curves: CurveSet) -> Table:
    day = _day(curves)
    trials = [own for own in day.trials if own.count]
    failed = [NAMES[own.model] for own in day.trials if not own.count]
    return Table(
        title=f"Models for the {curves_name(context, curves)}, out of sample",
        columns=[Column("Model"), *c.numbers("Bonds priced", "Median error (basis points)", "Root mean square")],
        rows=[
            [
                c.text(NAMES[own.model]),
                c.count(own.count),
                *(c.number(100 * (size or 0), 1) for size in (own.median, own.root_mean_square)),
            ]
            for own in trials
        ],
        strong=frozenset(index for index, own in enumerate(trials) if own.model == day.fit.model),
        notes=["The model in bold is the one used.", *[f"The bonds do not support: {listing(failed)}."] * bool(failed)],
        source="this analysis",
    )


def fit_picture(title: str, fit: Fit, style: Style) -> Picture:
    """The curves of the ratings with most bonds above, and every bond's residual below."""
    ratings = fit.ratings
    shown = sorted(sorted(ratings, key=lambda own: -len(fit.of(own)))[:_MOST_CURVES])
    tenors, notches = np.array([own.tenor for own in fit.used]), np.array([own.rating.notch for own in fit.used])
    yields, size = np.array([own.yield_.value for own in fit.used]), 4 if fit.count < 150 else 2

    def draw(axes: "Axes") -> None:
        box = axes.get_position()
        below = axes.figure.add_axes((box.x0, box.y0 - 0.24, box.width, 0.2), sharex=axes)
        looks = zip(cycle("o^vs<>P"), cycle(["-", "--", ":", "-."]), cycle([f"#{style.colour}", GREY, INK]))
        for rating, (marker, line, colour) in zip(shown, looks, strict=False):
            grid, own = np.linspace(*ratings[rating].curve.span, 80), notches == rating.notch
            axes.plot(tenors[own], yields[own], marker, ms=size, mec=colour, mfc="none", mew=0.5)
            axes.plot(grid, ratings[rating].curve.values(grid), ls=line, color=colour, lw=1.1)
            axes.plot([], [], marker, ls=line, color=colour, mfc="none", ms=4, lw=1.1, label=str(rating))
        below.plot(tenors, 100 * fit.residuals, ".", ms=size, color=GREY)
        below.axhline(0, color=INK, lw=0.6)
        below.set(xlabel="Years to maturity", ylabel="Residual (bp)")
        axes.tick_params(labelbottom=False)
        axes.grid(axis="y")
        percent_ticks(axes.yaxis)
        legend(axes, _MOST_CURVES)

    notes = (f"Above are the {counted(len(shown), 'rating')} with most bonds.",) * (len(shown) < len(ratings))
    description = f"Yields and curves by rating, and residuals with a root mean square of {basis_points(fit.error)}."
    return chart(title, description, draw, 4.2, (0.65, 1.72, 0.15, 0.1), notes=notes)


def fit_chart(context: RenderContext, curves: CurveSet) -> Picture:
    day, sector = _day(curves), curves.loans[0].curves.sector
    own = [own for own in day.fit.used if own.sector == sector] if sector else []
    title = f"The {curves_name(context, curves)}, with each bond and its residual"
    return fit_picture(title, replace(day.fit, ratings=day.ratings, used=own) if own else day.fit, context.style)


BUILDERS = (fit_funnel, fit_factors, fit_parameters, fit_left_out, fit_comparison, fit_chart)
