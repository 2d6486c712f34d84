"""Exhibits of how a rating was found: the scorecard, the model, the questionnaire and the chain."""

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.model import Estimate
from reportgen.credit.notching import Step
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Grid, Scorecard, Scored
from reportgen.finance.ratings import SCALE, Rating
from reportgen.loans.pricing import PricedLoan
from reportgen.report.credit_facts import rating_steps
from reportgen.report.document import Cell, Column, Picture, Table, Todo
from reportgen.report.drawing import GREY, chart
from reportgen.report.exhibits import cells as c
from reportgen.report.exhibits.accounts import ratio_cell, statements_source, unmeaning
from reportgen.report.setting import Setting
from reportgen.report.style import Style
from reportgen.wording import sentence_case, trimmed

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SCORES = "A score counts notches below AAA: 8 is BBB, 11 is BB and 14 is B."


def _card(analysis: CreditAnalysis) -> Scorecard:
    card = analysis.standing.assessment("scorecard")
    assert isinstance(card, Scorecard)
    return card


def scorecard(setting: Setting, analysis: CreditAnalysis) -> Table:
    card = _card(analysis)
    rows = [
        [
            c.text(own.factor.name),
            c.text(f"{trimmed(100 * own.factor.weight.value / card.weight.value, 1)}%"),
            ratio_cell(own.ratio) if own.ratio else c.text("Judged"),
            c.number(own.score),
            c.rating(own.grade),
        ]
        for own in card.scored
    ]
    rows.append(
        [c.text("Weighted average"), c.text("100%"), Cell([]), c.number(card.score), c.rating(card.rated.rating)]
    )
    return Table(
        title=setting.company_title(analysis, "scorecard"),
        columns=[Column("Factor"), *c.numbers("Weight", "Value", "Score", "Grade")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        notes=[_SCORES, *unmeaning([own.ratio for own in card.scored if own.ratio])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def next_notch(setting: Setting, analysis: CreditAnalysis) -> Table:
    card = _card(analysis)

    def row(own: Scored) -> list[Cell]:
        assert own.ratio
        values = (*own.own_notch, *card.next_notch(own))
        return [
            c.text(own.factor.name),
            ratio_cell(own.ratio),
            *(c.BLANK if v is None else c.text(own.ratio.definition.shown(v)) for v in values),
        ]

    rating = card.rated.rating
    return Table(
        title=setting.company_title(analysis, "how far each ratio is from the next notch"),
        columns=[
            Column("Ratio"),
            *c.numbers(
                "Value",
                "Its grade rises at",
                "Its grade falls at",
                f"Rating is {rating.raised(1)} at",
                f"Rating is {rating.raised(-1)} at",
            ),
        ],
        rows=[row(own) for own in card.scored if own.ratio],
        notes=["Each ratio moves alone. A dash marks a change that no value of it would bring about."],
        source="this analysis",
    )


def judgements(setting: Setting, analysis: CreditAnalysis) -> Table:
    name, rows = setting.results.entities[analysis.key].name, []
    for own in (own for own in _card(analysis).scored if own.judgement):
        assert own.judgement
        missing = Todo(
            f"why {name} is graded {own.grade} on {own.factor.name.lower()}",
            f"'reason' under the factor '{own.factor.key}'",
        )
        rows.append([c.text(own.factor.name), c.rating(own.grade), c.text(own.judgement.reason or missing)])
    return Table(
        title=setting.company_title(analysis, "qualitative factors"),
        columns=[Column("Factor"), *c.labels("Grade"), Column("Reason")],
        rows=rows,
        source=f"{setting.results.settings.client}; this analysis",
    )


def grid(setting: Setting, own: Grid) -> Table:
    factors = [factor for factor in own.factors if factor.points]
    ratings = sorted({rating for factor in factors for rating, _ in factor.points})
    rows = []
    for factor in factors:
        values = {rating: RATIOS[factor.key].shown(figure.value) for rating, figure in factor.points}
        rows.append(
            [c.text(factor.name), c.text(f"{trimmed(factor.weight.value)}%"), *(c.text(values.get(r)) for r in ratings)]
        )
    return Table(
        title=f"The {own.name} grid: the value typical of each rating",
        columns=[*c.labels("Ratio"), *c.numbers("Weight", *map(str, ratings))],
        rows=rows,
        notes=[f"Revenue is in {own.currency}."] * any(factor.key == "revenue" for factor in factors),
        source=own.source or ("the preparer’s grid" if own.own else "an illustrative grid"),
    )


def model_ratios(setting: Setting, analysis: CreditAnalysis) -> Table:
    found = analysis.standing.assessment("model")
    assert isinstance(found, Estimate)
    rows = [
        [
            c.text(own.ratio.definition.name),
            ratio_cell(own.ratio),
            c.number(own.percentile, 0),
            c.number(own.amount, signed=True),
        ]
        for own in found.contributions
    ]
    if found.industry:
        rows.append(
            [c.text(f"Industry: {found.choice.industry}"), Cell([]), Cell([]), c.number(found.industry, signed=True)]
        )
    note = (
        "The percentile is the share of the model’s sample that is riskier on that ratio. A contribution above nil "
        "adds to the risk, beside an average company of the sample. Each ratio has its own average, so two equal "
        "values "
        "can point different ways."
    )
    return Table(
        title=setting.company_title(analysis, "the ratios in the statistical model"),
        columns=[Column("Ratio"), *c.numbers("Value", "Percentile", "Contribution")],
        rows=rows,
        notes=[note, *unmeaning([own.ratio for own in found.contributions])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def support_answers(setting: Setting, analysis: CreditAnalysis) -> Table:
    support, name = analysis.standing.profile.support, setting.results.entities[analysis.key].name
    assert support
    rows = []
    for own in support.answers.values():
        missing = Todo(f"the facts on {own.question.name.lower()} for {name}", f"'reason' under the answer '{own.key}'")
        rows.append(
            [
                c.text(own.question.name),
                c.text(f"{sentence_case(own.level)}. {own.meaning}."),
                c.text(own.reason or missing),
                c.count(own.points),
            ]
        )
    rows.append([c.text("Total"), Cell([]), Cell([]), c.count(support.points)])
    return Table(
        title=setting.company_title(analysis, "its place in the group"),
        columns=[Column("Question"), Column("Answer"), Column("Facts"), *c.numbers("Points")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        source=f"{setting.results.settings.client}; this analysis",
    )


def rating_chart(setting: Setting, subject: CreditAnalysis | PricedLoan) -> Picture:
    """For a company, or carried on to one of its loans."""
    if isinstance(subject, PricedLoan):
        analysis = setting.results.credit_of[subject.id]
        steps, title = rating_steps(analysis, subject), setting.title(subject, "the steps to the loan’s rating")
    else:
        analysis, steps, title = (
            subject,
            rating_steps(subject),
            setting.company_title(subject, "the steps to its rating"),
        )
    return step_ladder(title, steps, analysis.standing.group.rating if analysis.standing.group else None, setting.style)


def step_ladder(title: str, steps: Sequence[Step], group: Rating | None, style: Style) -> Picture:
    levels = [own.rated.rating.notch for own in steps]
    every = levels + ([group.notch] if group else [])
    ticks = range(max(min(every) - 1, 0), min(max(every) + 2, len(SCALE)))

    def draw(axes: "Axes") -> None:
        axes.plot(levels, color=GREY, lw=1.1, drawstyle="steps-mid")
        for index, own in enumerate(steps):
            last = index == len(steps) - 1
            box = {
                "boxstyle": "round,pad=0.35",
                "fc": f"#{style.colour if last else style.tint(0.12)}",
                "ec": f"#{style.colour}",
                "lw": 0.9,
            }
            colour = {"color": f"#{style.on_colour}"} if last else {}
            axes.text(index, levels[index], str(own.rated), colour, ha="center", va="center", weight="bold", bbox=box)
        if group:
            axes.axhline(group.notch, color=f"#{style.accent}", ls="--", lw=0.9)
            axes.annotate("The group", (-0.48, group.notch), (0, 3), textcoords="offset points", size=7.5)
        axes.set(xlim=(-0.5, len(steps) - 0.5), ylim=(ticks[-1] + 0.3, ticks[0] - 0.3))
        axes.set_xticks(range(len(steps)), [textwrap.fill(own.name, 18) for own in steps])
        axes.set_yticks(ticks, [SCALE[own] for own in ticks])
        axes.tick_params(length=0)
        axes.grid(axis="y")

    description = "; ".join(f"{own.name}, {own.rated}" for own in steps)
    return chart(title, f"Steps: {description}.", draw, 0.7 + 0.2 * len(ticks), (0.55, 0.42, 0.15, 0.08))


BUILDERS = (scorecard, next_notch, judgements, grid, model_ratios, support_answers, rating_chart)
