"""Exhibits of a shadow rating: its parts, as a table and a chart, and the model with its measured error."""

import math
from itertools import accumulate
from typing import TYPE_CHECKING

from reportgen.analyses.credit.exhibits.accounts import not_meaningful_notes, statements_source
from reportgen.analyses.credit.shadow.facts import measure_text, shadow_analyses, shadow_of, size_text
from reportgen.core.figures import Figure
from reportgen.core.formatting import counted, in_text, listing, number, sentence_case, trimmed
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.shadow.measures import MEASURES, shown
from reportgen.credit.shadow.model import Accuracy, Interpolation, Variant
from reportgen.credit.shadow.rating import OTHER_SECTOR, Contribution, ShadowRating
from reportgen.finance.ratings import SCALE, Rated
from reportgen.presentation.context import RenderContext
from reportgen.report import cells
from reportgen.report.document import Cell, Column, Picture, Table, Text
from reportgen.report.drawing import GREY, INK, chart
from reportgen.tables.values.places import country_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_EARNINGS = {"ebitda": "EBITDA", "ebit": "operating profit"}
_SOURCE = "the shadow rating model"
_EMPTY = Cell([])


def _value_cell(part: Contribution) -> Cell:
    """Return the cell of a company's ratio or amount, marked if it is outside the data."""
    if (figure := part.ratio.figure) is None:
        return cells.text("n.m.")
    mark = " †" if part.is_outside_data else ""
    return Cell([Text(measure_text(part, figure.value) + mark)], figure.value, (figure,))


def _other_parts(shadow: ShadowRating) -> list[tuple[str, str, Figure]]:
    """Return the label, the company's value and the notches of the sector, and of the country if that has a term."""
    parts = [("Sector", sentence_case(shadow.sector or OTHER_SECTOR), shadow.sector_notches)]
    if shadow.country_notches:
        parts.append(("Country", country_name(shadow.choice.country, False), shadow.country_notches))
    return parts


def shadow_rating(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate a typical company's score, the notches that each factor adds to it, and their sum."""
    shadow = shadow_of(analysis)
    typical_rating = Rated.nearest("", shadow.typical)
    rows = [[cells.text(f"Typical company ({typical_rating})"), _EMPTY, _EMPTY, _EMPTY, cells.number(shadow.typical)]]
    rows += [
        [
            cells.text(part.ratio.definition.name),
            _value_cell(part),
            cells.text(measure_text(part, part.typical.value)),
            cells.text(" to ".join(measure_text(part, end) for end in part.term.range)),
            cells.number(part.notches, signed=True),
        ]
        for part in shadow.contributions
    ]
    rows += [
        [cells.text(label), cells.text(value), _EMPTY, _EMPTY, cells.number(notches, signed=True)]
        for label, value, notches in _other_parts(shadow)
    ]
    rows.append([cells.text(f"Score ({shadow.rated})"), _EMPTY, _EMPTY, _EMPTY, cells.number(shadow.score)])
    notes = ["A score counts notches below AAA: 8 is BBB, 11 is BB and 14 is B. A plus sign weakens the rating."]
    if shadow.outside_data:
        notes.append("† Outside the range of the data.")
    return Table(
        title=context.company_title(analysis, "shadow rating, pro forma" if analysis.debt else "shadow rating"),
        columns=[
            *cells.labels("Factor"),
            *cells.numbers("Value", "Median of the data", "Range of the data", "Notches"),
        ],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        notes=[*notes, *not_meaningful_notes([part.ratio for part in shadow.contributions])],
        source=f"{statements_source(analysis)}; {_SOURCE}",
    )


def shadow_chart(context: RenderContext, analysis: CreditAnalysis) -> Picture:
    """Draw the steps from a typical company's score to the company's, and the margin of error around its rating."""
    shadow, style = shadow_of(analysis), context.style
    steps = [(part.ratio.definition.name, part.notches.value) for part in shadow.contributions]
    steps += [(label, notches.value) for label, _, notches in _other_parts(shadow) if notches.value]
    levels = list(accumulate((notches for _, notches in steps), initial=shadow.typical.value))
    best, worst = (rating.notch for rating in shadow.band)
    left, right = math.floor(min(*levels, best) - 0.8), math.ceil(max(*levels, worst) + 0.8)
    ticks = range(max(left, 0), min(right, len(SCALE) - 2) + 1)
    last = len(steps) + 1

    def draw(axes: "Axes") -> None:
        """Draw a bar for each step, from the top down, and the band in the last row."""
        axes.plot(levels[0], 0, "o", color=GREY)
        for row, (_, notches) in enumerate(steps, 1):
            start, end = levels[row - 1], levels[row]
            colour = f"#{style.colour}" if notches > 0 else f"#{style.tint(0.35)}"
            axes.barh(row, notches, 0.55, start, color=colour, edgecolor=f"#{style.colour}", lw=0.6)
            axes.vlines(start, row - 1, row, color=GREY, lw=0.7)
            label = f"{'+' if notches > 0 else ''}{number(notches, 2)}"
            axes.annotate(label, (max(start, end), row), (4, 0), textcoords="offset points", va="center", size=7.5)
        axes.vlines(levels[-1], last - 1, last, color=GREY, lw=0.7)
        axes.errorbar(
            (best + worst) / 2, last, xerr=(worst - best) / 2, color=f"#{style.accent}", lw=1.4, capsize=4, zorder=2
        )
        axes.plot(levels[-1], last, "D", color=INK, zorder=3)
        axes.set(xlim=(left - 0.3, right + 0.3), ylim=(last + 0.6, -0.6))
        axes.set_xticks(ticks, [SCALE[notch] for notch in ticks])
        axes.set_yticks(range(last + 1), ["Typical company", *(label for label, _ in steps), f"Score ({shadow.rated})"])
        axes.tick_params(length=0)
        axes.grid(axis="x")

    moves = listing(f"{label} {number(notches, 2)}" for label, notches in steps)
    return chart(
        context.company_title(analysis, "from a typical company to its shadow rating"),
        f"From a score of {number(levels[0], 2)}, by {moves} notches, to {shadow.rated}.",
        draw,
        height=0.45 + 0.26 * (last + 1),
        margins=(1.3, 0.28, 0.15, 0.05),
        notes=(f"The line through the score is the margin of error, {SCALE[best]} to {SCALE[worst]}.",),
    )


def _variant(context: RenderContext, earnings: str) -> Variant:
    """Return the form of the model that rests on a line of earnings."""
    return shadow_of(shadow_analyses(context.results.credit)[0]).choice.model.variants[earnings]


def shadow_terms(context: RenderContext, earnings: str) -> Table:
    """Tabulate the model on one line of earnings: its intercept, each term at its knots, the sectors and countries."""
    variant = _variant(context, earnings)

    def signed(notches: float) -> str:
        """Write a term's notches with all their decimals and their sign."""
        return f"{'+' if notches > 0 else ''}{trimmed(notches, 4, 2)}"

    rows = [["Intercept", trimmed(variant.intercept, 4, 2)]]
    for term in variant.terms:
        definition = MEASURES[term.ratio]
        name = definition.name + (" (logarithmic)" if term.scale is Interpolation.LOG else "")
        forms = {name: term.notches} | {f"The same, for {sector}": form for sector, form in term.by_sector.items()}
        for label, form in forms.items():
            if not any(form):
                rows.append([label, "Nil"])
                continue
            knots = zip(term.knots, form, strict=True)
            rows.append(
                [label, "; ".join(f"{signed(notches)} at {shown(definition, knot)}" for knot, notches in knots)]
            )
    countries = {country_name(code, False): notches for code, notches in variant.countries.items()}
    countries["an emerging market or a developing economy, as the IMF classes it"] = variant.emerging
    for label, terms in (("Sector", variant.sectors), ("Country", countries)):
        if listed := [f"{signed(notches)} for {name}" for name, notches in terms.items() if notches]:
            rows.append([label, "; ".join([*listed, "nil for any other"])])
    return Table(
        title=f"The shadow rating model, on {_EARNINGS[earnings]}",
        columns=[*cells.labels("Term"), Column("Notches below AAA")],
        rows=[[cells.text(text) for text in row] for row in rows],
        notes=[
            f"Below {shown(MEASURES[term.ratio], term.first_knot_in_data)}, where the data hold few companies or none, "
            f"the term for {in_text(MEASURES[term.ratio].name)} is assumed."
            for term in variant.terms
            if term.is_assumed_below_data
        ],
        source=_SOURCE,
    )


def shadow_accuracy(context: RenderContext, earnings: str) -> Table:
    """Tabulate the model's error on companies that were left out of the fit, by size and in all."""
    error = _variant(context, earnings).error
    widest = min(max(3, *(size.band_notches for size in error.by_size)), len(error.within))

    def row(label: str, accuracy: Accuracy) -> list[Cell]:
        """Return the cells of one class of companies."""
        return [
            cells.text(label),
            cells.count(accuracy.companies),
            cells.number(accuracy.mean),
            cells.number(accuracy.bias, signed=True),
            *(cells.percent(share, 0) for share in accuracy.within[:widest]),
        ]

    rows = [row(sentence_case(size_text(size).removeprefix("of ")), size) for size in error.by_size]
    within = (f"Within {counted(notches, 'notch', 'notches')}" for notches in range(1, widest + 1))
    return Table(
        title=f"Out-of-sample error of the shadow rating model, on {_EARNINGS[earnings]}",
        columns=[*cells.labels("Revenue"), *cells.numbers("Companies", "Mean error", "Bias", *within)],
        rows=[*rows, row("All companies", error)],
        strong=frozenset([len(rows)]),
        notes=[
            "Errors are in notches. A bias with a plus sign means that the model rates lower than the agencies. One "
            f"rating for all companies would miss by {number(error.one_rating_for_all, 2)} notches on average."
        ],
        source=_SOURCE,
    )


BUILDERS = (shadow_rating, shadow_chart, shadow_terms, shadow_accuracy)
