"""Exhibits of debt capacity: limits, peers, the iteration and the service test."""

from typing import TYPE_CHECKING

from reportgen.analyses.credit.exhibits.accounts import ratio_cell, scaled, statements_source, unmeaning
from reportgen.analyses.credit.facts import Scale, amount, currency_of
from reportgen.core.figures import Figure
from reportgen.core.formatting import cited, number
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.ratios import RATIOS, Ratio, ratio
from reportgen.presentation.context import RenderContext
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Picture, Table
from reportgen.report.drawing import chart, legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _value(key: str, figure: Figure | None) -> Cell:
    return ratio_cell(Ratio(RATIOS[key], figure))


def _scale(analysis: CreditAnalysis) -> Scale:
    assert analysis.capacity
    amounts = [room.amount for room in analysis.capacity.rooms if room.amount]
    return Scale.suiting(amounts + ([analysis.debt.principal] if analysis.debt else []), currency_of(analysis))


def limits(context: RenderContext, analysis: CreditAnalysis) -> Table:
    capacity, scale = analysis.capacity, _scale(analysis)
    assert capacity
    lines = analysis.debt.in_full if analysis.debt else analysis.standing.lines
    ratios = [ratio(room.limit.key, lines) for room in capacity.rooms]
    rows = []
    for room, own in zip(capacity.rooms, ratios, strict=True):
        side = "lower" if own.definition.higher_is_better else "upper"
        basis = f"Peers’ {side} quartile" if room.limit.peers else "Stated"
        allowed = scaled(room.amount, scale) if room.amount else c.text("No limit")
        rows.append(
            [
                c.text(own.definition.name),
                c.text(basis),
                _value(room.limit.key, room.limit.value),
                ratio_cell(own),
                allowed,
            ]
        )
    return Table(
        title=context.company_title(analysis, "the new debt that each limit allows"),
        columns=[
            *c.labels("Ratio", "Basis"),
            *c.numbers("Limit", "With all the new debt" if analysis.debt else "Now", f"Allows ({scale.name})"),
        ],
        rows=rows,
        strong=frozenset(index for index, room in enumerate(capacity.rooms) if room is capacity.binding),
        notes=["The limit in bold binds."] * bool(capacity.binding) + unmeaning(ratios),
        source="this analysis",
    )


def capacity_chart(context: RenderContext, analysis: CreditAnalysis) -> Picture:
    capacity, scale, style = analysis.capacity, _scale(analysis), context.style
    assert capacity
    bars = [
        (RATIOS[room.limit.key].name, room.amount, room is capacity.binding) for room in capacity.rooms if room.amount
    ]

    def draw(axes: "Axes") -> None:
        for row, (_, allowed, binds) in enumerate(bars):
            size, label = allowed.value / scale.divisor, "The limit that binds" if binds else "Other limits"
            axes.barh(
                row,
                size,
                0.55,
                color=f"#{style.colour if binds else style.tint(0.25)}",
                ec=f"#{style.colour}",
                lw=0.8,
                label=label,
            )
            box = {"fc": "white", "ec": "none", "pad": 1}
            axes.annotate(
                number(size, scale.places),
                (size, row),
                (4, 0),
                textcoords="offset points",
                va="center",
                size=7.5,
                bbox=box,
            )
        sizes = [allowed.value for _, allowed, _ in bars]
        if analysis.debt:
            sizes.append(analysis.debt.principal.value)
            axes.axvline(sizes[-1] / scale.divisor, color=f"#{style.accent}", ls="--", lw=1.2, label="Principal")
        axes.set(xlim=(0, 1.12 * max(*sizes, 1) / scale.divisor), ylim=(len(bars) - 0.4, -0.6), xlabel=scale.name)
        axes.set_yticks(range(len(bars)), [name for name, _, _ in bars])
        axes.xaxis.set_major_formatter(lambda value, _: f"{value:,g}")
        axes.tick_params(axis="y", length=0)
        axes.grid(axis="x")
        legend(axes, 3)

    told = "; ".join(f"{name}, {amount(allowed, analysis)}" for name, allowed, _ in bars)
    title = context.company_title(analysis, "capacity for new debt")
    return chart(
        title,
        f"Bars of the new debt allowed by each ratio: {told}.",
        draw,
        0.85 + 0.32 * len(bars),
        (1.3, 0.72, 0.2, 0.05),
    )


def peers(context: RenderContext, analysis: CreditAnalysis) -> Table:
    assert analysis.capacity and analysis.capacity.terms.peers_source
    terms, source = analysis.capacity.terms, analysis.capacity.terms.peers_source
    found = {own.key: own.peers for own in terms.limits if own.peers}
    rows = [[c.text(peer.name), *(_value(key, peer.ratios.get(key)) for key in found)] for peer in terms.peers]
    for name in ("lower_quartile", "median", "upper_quartile"):
        rows.append(
            [
                c.text(name.replace("_", " ").capitalize()),
                *(_value(key, getattr(own, name)) for key, own in found.items()),
            ]
        )
    flipped = ["A ratio that reflects negative earnings or equity is left out of the quartiles."]
    return Table(
        title=context.company_title(analysis, "its peers"),
        columns=[Column("Company"), *c.numbers(*(RATIOS[key].name for key in found))],
        rows=rows,
        strong=frozenset(range(len(terms.peers), len(rows))),
        notes=flipped * any(own.unmeaning for own in terms.limits),
        source=f"{cited(*source)}; this analysis",
    )


def rounds(context: RenderContext, analysis: CreditAnalysis) -> Table:
    assert analysis.debt
    scale = Scale.suiting([analysis.debt.principal], currency_of(analysis))
    return Table(
        title=context.company_title(analysis, "amount, rating and rate, round by round"),
        columns=c.numbers(
            "Round", "Rating tried", "Rate at that rating", f"New debt ({scale.name})", "Rating that follows"
        ),
        rows=[
            [c.count(index), c.rating(own.trial), c.percent(own.rate), scaled(own.amount, scale), c.rating(own.result)]
            for index, own in enumerate(analysis.debt.rounds, 1)
        ],
        source="this analysis",
    )


def service(context: RenderContext, analysis: CreditAnalysis) -> Table:
    assert analysis.debt and analysis.debt.service
    test = analysis.debt.service
    scale = Scale.suiting([test.principal, *(own.cash for own in test.base.years)], currency_of(analysis))
    rows, repays = [], any(own.instalments.value for own in test.base.years)
    for base, down in zip(test.base.years, test.downside.years, strict=True):
        row = [c.text(f"{base.end.year}{'*' * (base.share < 1)}"), scaled(base.interest, scale)]
        row += [scaled(base.instalments, scale)] * repays
        for own in (base, down):
            row += [scaled(own.cash_flow, scale), _value("ebitda_cover", own.cover), scaled(own.cash, scale)]
        rows.append(row)
    note = (
        "Cash flow is before interest, and cover is cash flow over interest. Cash is at the end of the year, before "
        f"the principal{' that is due at maturity' * repays}."
    )
    return Table(
        title=context.company_title(analysis, f"service of the debt, in {scale.name}"),
        columns=[
            *c.labels("Year"),
            *c.numbers(
                "Interest",
                *["Repaid"] * repays,
                "Cash flow",
                "Cover",
                "Cash",
                "Downside: cash flow",
                "Downside: cover",
                "Downside: cash",
            ),
        ],
        rows=rows,
        notes=[note + " * Only the part of the year within the term." * any(own.share < 1 for own in test.base.years)],
        source=f"{statements_source(analysis)}; this analysis",
    )


BUILDERS = (limits, capacity_chart, peers, rounds, service)
