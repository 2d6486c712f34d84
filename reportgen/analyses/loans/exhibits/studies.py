"""Exhibits of the analyses of a result: through time, a change, sensitivity, the back-test and safe harbours."""

from itertools import accumulate, cycle
from textwrap import fill
from typing import TYPE_CHECKING

from reportgen.analyses.loans.compute.movements import ThroughTime
from reportgen.analyses.loans.compute.safe_harbours import Harbour
from reportgen.analyses.loans.compute.study import tested
from reportgen.analyses.loans.facts import study_of
from reportgen.core.figures import Figure
from reportgen.core.formatting import number, percent, rounded, sentence_case, some, trimmed
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.adjustments import curve_source
from reportgen.presentation.exhibits.search import source_of
from reportgen.presentation.phrases import rate_word
from reportgen.pricing.approaches import BondApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Picture, Table
from reportgen.report.drawing import GREY, INK, chart, date_ticks, legend, percent_ticks

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_STEPPED = 8
_MOST_PERIODS = 40


def _periods(context: RenderContext, priced: PricedLoan) -> tuple[ThroughTime, list[str]]:
    found = study_of(context, priced).through_time
    assert found
    return found, [found.name(own.start) or context.style.date(own.start, short=True) for own in found.periods]


def time_chart(context: RenderContext, priced: PricedLoan) -> Picture:
    (found, names), style = _periods(context, priced), context.style
    days, ranges = [own.start.toordinal() for own in found.periods], [own.range for own in found.periods]

    def draw(axes: "Axes") -> None:
        lows, highs = [own.low.value for own in ranges], [own.high.value for own in ranges]
        axes.fill_between(days, lows, highs, color=f"#{style.tint(0.18)}", lw=0, label="Arm’s length range")
        axes.plot(
            days,
            [own.point.value for own in ranges],
            "o-",
            color=f"#{style.colour}",
            lw=1.3,
            ms=2.5,
            label=ranges[-1].point.label,
        )
        axes.plot(days, [own.curve.value for own in found.periods], ":", color=INK, lw=1.1, label="Yield curve")
        if priced.loan.rate:
            axes.axhline(
                priced.loan.rate.value,
                color=f"#{style.accent}",
                ls="--",
                lw=1.1,
                label=f"{rate_word(priced).capitalize()} tested",
            )
        date_ticks(axes, days, names)
        axes.grid(axis="y")
        percent_ticks(axes.yaxis)
        legend(axes, 4)

    description = (
        f"The range from {names[0]} to {names[-1]}. Its centre went from {percent(ranges[0].point.value)} to "
        f"{percent(ranges[-1].point.value)}."
    )
    return chart(
        context.title(priced, "the range through time"),
        description,
        draw,
        2.5,
        (0.6, 0.52, 0.4, 0.1),
        f"{source_of(found.approach)}; this analysis",
    )


def time_table(context: RenderContext, priced: PricedLoan) -> Table:
    found, names = _periods(context, priced)
    rows = [
        [
            c.text(name),
            c.count(own.range.count),
            *map(c.percent, (own.range.low, own.range.point, own.range.high, own.curve)),
        ]
        for name, own in zip(names, found.periods, strict=True)
    ]
    return Table(
        title=context.title(priced, f"the range in each {found.interval} period"),
        columns=[
            *c.labels("Week from" if found.interval == "weekly" else "Period"),
            *c.numbers("Bonds", "Low end", found.periods[-1].range.point.label, "High end", "Curve, adjusted"),
        ],
        rows=rows[-_MOST_PERIODS:],
        notes=[f"These are the last {_MOST_PERIODS} of {len(rows)} periods."] * (len(rows) > _MOST_PERIODS),
        source=f"{source_of(found.approach)}; this analysis",
    )


def change_chart(context: RenderContext, priced: PricedLoan) -> Picture:
    change, style = study_of(context, priced).change, context.style
    assert change
    parts = {"Restatement" if name == "swap" else name.capitalize(): own.value for name, own in change.parts.items()}
    levels = list(accumulate(parts.values(), initial=change.before.value))
    names = [style.date(change.since, short=True), *parts, style.date(priced.loan.valuation_date, short=True)]

    def draw(axes: "Axes") -> None:
        margin = max(max(levels) - min(levels), 0.1) * 0.3
        floor, edge = min(levels) - margin, {"ec": f"#{style.colour}", "lw": 0.8}
        tops = [(0, levels[0], percent(levels[0])), (len(names) - 1, levels[-1], percent(levels[-1]))]
        for at, level, _ in tops:
            axes.bar(at, level - floor, 0.55, floor, color=f"#{style.colour}")
        for at, (size, start) in enumerate(zip(parts.values(), levels, strict=False), 1):
            axes.bar(at, size, 0.55, start, color=f"#{style.tint(0.3)}" if size >= 0 else "white", **edge)  # type: ignore[arg-type]
            tops.append((at, max(start, start + size), "+" * (rounded(size, 2) > 0) + number(size, 2)))
        axes.hlines(
            levels, [at + 0.28 for at in range(len(levels))], [at + 0.72 for at in range(len(levels))], GREY, lw=0.6
        )
        for at, level, text in tops:
            axes.annotate(text, (at, level), (0, 3), textcoords="offset points", ha="center", size=7.5)
        axes.set(ylim=(floor, max(levels) + margin))
        axes.set_xticks(range(len(names)), names)
        percent_ticks(axes.yaxis)

    told = ", ".join(f"{name.lower()} {number(size, 2)}" for name, size in parts.items())
    title, source = (
        context.title(priced, f"why the {rate_word(priced)} has changed"),
        f"{priced.curves.origin}; this analysis",
    )
    return chart(
        title, f"From {percent(levels[0])} to {percent(levels[-1])}: {told}.", draw, 2.2, (0.6, 0.3, 0.15, 0.1), source
    )


def step_chart(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Picture:
    """From each comparable's own rate to the loan's."""
    style, keys, rows = context.style, approach.adjustments_made, approach.sample[:_MOST_STEPPED]
    names = ["Own rate", *(fill(rows[0].adjustments[key].name, 12) for key in keys)]
    paths = {
        row.id: list(accumulate((row.adjustments[key].amount.value for key in keys), initial=row.yield_.value))
        for row in rows
    }

    def draw(axes: "Axes") -> None:
        looks = zip(cycle("os^Dv"), cycle(["-", "--", ":", "-."]), cycle([f"#{style.colour}", GREY, INK]))
        for (name, levels), (marker, line, colour) in zip(paths.items(), looks, strict=False):
            axes.plot(
                levels, drawstyle="steps-mid", marker=marker, ms=3.5, ls=line, lw=1.1, color=colour, label=name[:24]
            )
        if priced.loan.rate:
            axes.axhline(
                priced.loan.rate.value,
                color=f"#{style.accent}",
                ls="--",
                lw=0.9,
                label=f"{rate_word(priced).capitalize()} tested",
            )
        axes.set(xlim=(-0.4, len(names) - 0.6))
        axes.set_xticks(range(len(names)), names, size=8 if len(names) < 7 else 6.5)
        axes.grid(axis="y")
        percent_ticks(axes.yaxis)
        legend(axes, 5)

    told = some(
        (f"{name} from {percent(levels[0])} to {percent(levels[-1])}" for name, levels in paths.items()), _MOST_STEPPED
    )
    notes = (f"The first {len(rows)} of {len(approach.sample)} are shown.",) * (len(rows) < len(approach.sample))
    foot = 0.5 + 0.12 * max(name.count("\n") for name in names) + 0.17 * (len(rows) > 4)
    return chart(
        context.title(priced, "from the group’s own rates to the Loan’s, step by step"),
        f"Steps: {told}.",
        draw,
        2 + foot,
        (0.6, foot, 0.15, 0.1),
        notes=notes,
    )


def sensitivity(context: RenderContext, priced: PricedLoan) -> Table:
    grid, own = study_of(context, priced).sensitivity, priced.loan.tenor.value
    assert grid
    return Table(
        title=context.title(priced, f"the {rate_word(priced)} by rating, and by tenor in years"),
        columns=[
            *c.labels("Rating"),
            *c.numbers(*(trimmed(tenor.value, 2) + " (Loan)" * (tenor.value == own) for tenor in grid.tenors)),
        ],
        rows=[[c.rating(rating), *map(c.percent, points)] for rating, points in grid.points.items()],
        strong=frozenset([list(grid.points).index(priced.loan.rating)]),
        source=f"{curve_source(context, priced.primary)}; this analysis",
    )


def back_test(context: RenderContext, priced: PricedLoan) -> Table:
    test = tested(priced)
    assert test

    def points(error: Figure | None) -> Cell:
        return c.number(error and 100 * error.value, 1)

    groups = {"All": test.overall, f"Within a notch of {priced.loan.rating}": test.like_loan}
    return Table(
        title=context.title(priced, "the back-test: median errors, in basis points"),
        columns=[
            Column("Bonds priced"),
            *c.numbers(
                "Number",
                "Same rating, unadjusted",
                "This search and adjustment",
                "From the same issuer",
                "Range holds the yield",
            ),
        ],
        rows=[
            [
                c.text(name),
                c.count(own.count),
                *map(points, (own.unadjusted, own.error, own.own_issuer)),
                c.percent(own.held, 0),
            ]
            for name, own in groups.items()
            if own
        ],
        source=f"{source_of(test.approach)}; this analysis",
    )


def harbour(context: RenderContext, priced: PricedLoan, found: Harbour) -> Table:
    ends = {"Bottom of the band": found.low, "Top of the band": found.high} if found.low is not found.high else {}
    if found.country == "SG" and found.low not in found.workings:
        ends = {"Indicative rate": found.low}
    rows = [(own.label, own) for own in found.workings] + [(name, own) for name, own in ends.items() if own]
    return Table(
        title=context.title(priced, sentence_case(found.rule.name).replace("The ", "the ", 1)),
        columns=[Column("Item"), *c.numbers("Percent")],
        rows=[[c.text(context.style.spell(name)), c.number(figure)] for name, figure in rows],
        strong=frozenset(range(len(found.workings), len(rows))),
        notes=[f"The band is on {priced.loan.terms} terms."] * (found.country == "US"),
        source=f"{found.rule.citation}; this analysis",
    )


BUILDERS = (time_chart, time_table, change_chart, step_chart, sensitivity, back_test, harbour)
