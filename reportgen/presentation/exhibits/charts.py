"""The charts of a loan. Each tells its series apart by shape or line, so that it reads in grey."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from reportgen.core.formatting import percent, sentence_case, some
from reportgen.presentation.context import RenderContext
from reportgen.presentation.facts import bond_approaches, curve_facts
from reportgen.presentation.phrases import (
    conclusion_places,
    exceptions_first,
    loan_name,
    point_name,
    rate_word,
    tested_name,
)
from reportgen.pricing.approaches import CurveApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.report.document import Picture
from reportgen.report.drawing import GREY, INK, chart, date_ticks, legend, percent_ticks
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 20
_MOST_CURVES = 7


@dataclass(frozen=True, slots=True)
class Bar:
    name: str
    low: float
    high: float
    point: float | None
    extremes: tuple[float, float] | None
    rate: float | None
    places: int


def _rate_mark(style: Style) -> dict[str, Any]:
    return {"marker": "D", "ms": 6, "ls": "", "color": f"#{style.accent}", "mec": "white", "mew": 0.6, "zorder": 6}


def bars(
    title: str,
    rows: Sequence[Bar],
    point: str,
    tested: str,
    style: Style,
    notes: tuple[str, ...] = (),
    lines: Mapping[str, float] | None = None,
    band: str = "Arm’s length range",
) -> Picture:
    def draw(axes: "Axes") -> None:
        values = [v for bar in rows for v in (bar.low, bar.high, *(bar.extremes or ()), bar.rate) if v is not None]
        reach = max(max(values) - min(values), 0.1)
        axes.set(xlim=(min(values) - 0.1 * reach, max(values) + 0.1 * reach), ylim=(len(rows) - 0.55, -0.65))
        for row, bar in enumerate(rows):
            if bar.extremes and bar.extremes != (bar.low, bar.high):
                axes.plot(bar.extremes, [row] * 2, "|-", color=GREY, lw=0.8, ms=5, label="Minimum to maximum", zorder=2)
            box: dict[str, Any] = {"color": f"#{style.tint(0.3)}", "ec": f"#{style.colour}", "lw": 0.8, "zorder": 3}
            axes.barh(row, bar.high - bar.low, 0.32, bar.low, label=band, **box)
            if bar.point is not None:
                axes.plot(bar.point, row, "|", color=f"#{style.colour}", ms=15, mew=1.6, label=point, zorder=7)
            ends = [(bar.low, "right", 4), (bar.high, "left", -4)] if bar.high > bar.low else [(bar.low, "center", 0)]
            for value, side, shift in ends:
                shift = shift if bar.high - bar.low > 0.04 * reach else -shift // 2
                axes.annotate(
                    percent(value, bar.places),
                    (value, row),
                    (shift, 7.5 if shift else 9.5),
                    textcoords="offset points",
                    ha=side,
                    size=7.5,
                )
            if bar.rate is not None:
                axes.plot(bar.rate, row, label=tested, **_rate_mark(style))
        for (name, value), line in zip((lines or {}).items(), (":", "--"), strict=False):
            axes.axvline(value, color=GREY, ls=line, lw=0.9, label=name, zorder=1)
        axes.set_yticks(range(len(rows)), [bar.name for bar in rows])
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)
        axes.grid(axis="x")
        percent_ticks(axes.xaxis)
        legend(axes, 5)

    told = [f"{bar.name}, {percent(bar.low, bar.places)} to {percent(bar.high, bar.places)}" for bar in rows]
    left = 0.2 + 0.068 * max(len(bar.name) for bar in rows)
    pitch = 0.45 if len(rows) <= 8 else 0.32
    description = f"Bars of the ranges: {'; '.join(told)}."
    return chart(title, description, draw, 0.65 + pitch * len(rows), (left, 0.52, 0.2, 0.05), notes=notes)


def _rate(priced: Transaction) -> float | None:
    return priced.overview.tested.value if priced.overview.tested else None


def _short(name: str) -> str:
    return name if len(name) <= 26 else f"{name[:25]}…"


def summary_chart(context: RenderContext) -> Picture:
    every = context.results.transactions
    loans = [own for own in every if own.overview.yearly] or every
    shown = loans if len(loans) <= _MOST_BARS else exceptions_first(loans)[:_MOST_BARS]
    rows = [
        Bar(
            name=_short(loan_name(priced)),
            low=priced.conclusion.low.value,
            high=priced.conclusion.high.value,
            point=priced.conclusion.point.value,
            extremes=None,
            rate=_rate(priced),
            places=conclusion_places(priced),
        )
        for priced in shown
    ]
    points = {point_name(priced) for priced in loans}
    tested, several = any(priced.overview.tested for priced in loans), "s" * (len(loans) > 1)
    title = (
        f"Arm’s length range{several}" + f" and the {tested_name(loans).split()[0].lower()}{several} tested" * tested
    )
    notes = (f"The chart shows {_MOST_BARS} of them, those furthest outside their range first.",) * (shown is not loans)
    notes += ("A price that is paid once is not shown.",) * (len(loans) < len(every))
    return bars(
        title,
        rows,
        sentence_case(min(points)) if len(points) == 1 else "Point",
        tested_name(loans),
        context.style,
        notes,
    )


def range_chart(context: RenderContext, priced: PricedLoan) -> Picture:
    rate, places = _rate(priced), conclusion_places(priced)
    rows = [
        Bar(
            name=name,
            low=found.low.value,
            high=found.high.value,
            point=found.point.value,
            extremes=(found.minimum.value, found.maximum.value),
            rate=rate,
            places=places,
        )
        for name, found in ((own.name, own.range) for own in priced.approaches)
    ]
    if priced.overlap:
        rows.append(
            Bar(
                name="Common range",
                low=priced.overlap[0].value,
                high=priced.overlap[1].value,
                point=None,
                extremes=None,
                rate=rate,
                places=places,
            )
        )
    point = " or ".join(sorted({own.range.point.label for own in priced.approaches})).capitalize()
    title = context.title(priced, f"the range{'s' * (len(rows) > 1)}") + f" and the {rate_word(priced)} tested" * (
        rate is not None
    )
    return bars(title, rows, point, tested_name([priced]), context.style)


def yield_chart(context: RenderContext, priced: PricedLoan) -> Picture:
    style, loan, tenor = context.style, priced.loan, priced.loan.tenor.value
    outside = [own for _, own in bond_approaches([priced]) if own.key == "cns"]
    rows = [row for own in outside or [own for _, own in bond_approaches([priced])] for row in own.sample]
    # A margin, or a yield in another currency, is comparable with the curves only once it is swapped.
    swapped = any(own.sides for row in rows for own in row.adjustments["initial_swap"].exchanges)
    levels = {row.bond: ((swapped and row.adjustments["initial_swap"].after) or row.yield_).value for row in rows}
    bonds, plain = list(levels), not (loan.base_rate or loan.currency != priced.curves.currency or priced.premiums.all)
    day = priced.curves.on(priced.target.date)
    ratings = sorted({loan.rating, *(bond.rating for bond in bonds)})
    near = sorted(ratings, key=lambda rating: abs(rating.notch - loan.rating.notch))[:_MOST_CURVES]
    tenors = [tenor, *(bond.tenor.value for bond in bonds)]
    margin = max((max(tenors) - min(tenors)) * 0.08, 0.5 if bonds else 2)
    grid = np.linspace(max(min(tenors) - margin, 0), max(tenors) + margin, 60)

    def draw(axes: "Axes") -> None:
        looks = zip(cycle("^vs<>Pp"), cycle(["--", ":", "-.", (0, (6, 2, 1, 2, 1, 2))]), cycle([GREY, INK]))
        size = 5 if len(bonds) < 60 else 3.2
        for rating in sorted(near):
            marker, line, colour = ("o", "-", f"#{style.colour}") if rating == loan.rating else next(looks)
            if own := [bond for bond in bonds if bond.rating == rating]:
                face = colour if rating == loan.rating else "white"
                points = [bond.tenor.value for bond in own], [levels[bond] for bond in own]
                axes.plot(*points, marker, ms=size, mec=colour, mfc=face, mew=0.7, label=f"Rated {rating}")
            if day.covers(rating):
                yields = day.values(rating, grid)
                axes.plot(grid, yields, ls=line, color=colour, lw=1.7 if line == "-" else 1.1, label=f"{rating} curve")
        if rest := [bond for bond in bonds if bond.rating not in near]:
            points = [bond.tenor.value for bond in rest], [levels[bond] for bond in rest]
            axes.plot(*points, "x", ms=size, color=GREY, label="Other ratings")
        axes.axvline(tenor, color=f"#{style.accent}", lw=0.8, label="Loan’s tenor")
        if loan.rate and plain:
            axes.plot(tenor, loan.rate.value, label="Rate tested", **_rate_mark(style))
        axes.set(xlim=(grid[0], grid[-1]), xlabel="Years to maturity")
        axes.grid(axis="y")
        percent_ticks(axes.yaxis)
        legend(axes, min(len(near) + 1, 5))

    curves = f"{curve_facts(priced).name} curves of {style.date(priced.target.date)}"
    return chart(
        context.title(
            priced,
            f"yields {f'as fixed {priced.curves.currency} rates' if swapped else 'before adjustment'}, and the {curves}"
            if bonds
            else f"the {curves}",
        ),
        f"Yield against years to maturity, for {some(map(str, ratings), 8)}, with the loan’s tenor marked.",
        draw,
        2.4 if not bonds else 3.5 if len(near) < 5 else 3.8,
        (0.6, 0.85 if len(near) < 5 else 1.15, 0.15, 0.1),
        f"{priced.curves.origin}; this analysis",
    )


def history_chart(context: RenderContext, priced: PricedLoan, approach: CurveApproach) -> Picture:
    style, found = context.style, approach.range
    days = [row.readings[0].date for row in approach.sample]
    read = "on the loan’s tenor and terms" if approach.adjustments_made else "at the loan’s tenor"

    def draw(axes: "Axes") -> None:
        axes.axhspan(
            found.low.value, found.high.value, color=f"#{style.tint(0.18)}", lw=0, label="Arm’s length range", zorder=0
        )
        series = [day.toordinal() for day in days], [row.adjusted_yield.value for row in approach.sample]
        axes.plot(*series, "o-", color=f"#{style.colour}", lw=1.2, ms=2.5, label="Yield on the loan’s terms")
        if priced.loan.rate:
            axes.axhline(priced.loan.rate.value, color=f"#{style.accent}", ls="--", lw=1.1, label=tested_name([priced]))
        date_ticks(axes, series[0], [style.date(day, short=True) for day in days])
        axes.grid(axis="y")
        percent_ticks(axes.yaxis)
        legend(axes, 3)

    return chart(
        context.title(priced, f"the {priced.loan.rating} curve {read}, through time"),
        f"The yield from {style.date(days[0])} to {style.date(days[-1])}, which lay between "
        f"{percent(found.minimum.value)} and {percent(found.maximum.value)}.",
        draw,
        2.3,
        (0.6, 0.52, 0.4, 0.1),
        f"{priced.curves.origin}; this analysis",
    )


BUILDERS = (summary_chart, range_chart, yield_chart, history_chart)
