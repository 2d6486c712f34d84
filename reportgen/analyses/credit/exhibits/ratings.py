"""Exhibits of how a rating was found: the scorecard, the model, the questionnaire and the chain."""

from typing import TYPE_CHECKING

from reportgen.analyses.credit.exhibits.accounts import ratio_cell, statements_source, unmeaning
from reportgen.analyses.credit.facts import rating_steps
from reportgen.core.formatting import sentence_case, trimmed
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.model import Estimate
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Grid, Scorecard, Scored
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.rating_ladder import step_ladder
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Picture, Table, Todo

if TYPE_CHECKING:
    pass

_SCORES = "A score counts notches below AAA: 8 is BBB, 11 is BB and 14 is B."


def _card(analysis: CreditAnalysis) -> Scorecard:
    card = analysis.standing.assessment("scorecard")
    assert isinstance(card, Scorecard)
    return card


def scorecard(context: RenderContext, analysis: CreditAnalysis) -> Table:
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
        title=context.company_title(analysis, "scorecard"),
        columns=[Column("Factor"), *c.numbers("Weight", "Value", "Score", "Grade")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        notes=[_SCORES, *unmeaning([own.ratio for own in card.scored if own.ratio])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def next_notch(context: RenderContext, analysis: CreditAnalysis) -> Table:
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
        title=context.company_title(analysis, "how far each ratio is from the next notch"),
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


def judgements(context: RenderContext, analysis: CreditAnalysis) -> Table:
    name, rows = context.results.entities[analysis.key].name, []
    for own in (own for own in _card(analysis).scored if own.judgement):
        assert own.judgement
        missing = Todo(
            f"why {name} is graded {own.grade} on {own.factor.name.lower()}",
            f"'reason' under the factor '{own.factor.key}'",
        )
        rows.append([c.text(own.factor.name), c.rating(own.grade), c.text(own.judgement.reason or missing)])
    return Table(
        title=context.company_title(analysis, "qualitative factors"),
        columns=[Column("Factor"), *c.labels("Grade"), Column("Reason")],
        rows=rows,
        source=f"{context.results.settings.client}; this analysis",
    )


def grid(context: RenderContext, own: Grid) -> Table:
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


def model_ratios(context: RenderContext, analysis: CreditAnalysis) -> Table:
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
        title=context.company_title(analysis, "the ratios in the statistical model"),
        columns=[Column("Ratio"), *c.numbers("Value", "Percentile", "Contribution")],
        rows=rows,
        notes=[note, *unmeaning([own.ratio for own in found.contributions])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def support_answers(context: RenderContext, analysis: CreditAnalysis) -> Table:
    support, name = analysis.standing.profile.support, context.results.entities[analysis.key].name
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
        title=context.company_title(analysis, "its place in the group"),
        columns=[Column("Question"), Column("Answer"), Column("Facts"), *c.numbers("Points")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        source=f"{context.results.settings.client}; this analysis",
    )


def rating_chart(context: RenderContext, subject: CreditAnalysis | PricedLoan) -> Picture:
    """For a company, or carried on to one of its loans."""
    if isinstance(subject, PricedLoan):
        analysis = context.results.credit_of[subject.id]
        steps, title = rating_steps(analysis, subject), context.title(subject, "the steps to the loan’s rating")
    else:
        analysis, steps, title = (
            subject,
            rating_steps(subject),
            context.company_title(subject, "the steps to its rating"),
        )
    return step_ladder(title, steps, analysis.standing.group.rating if analysis.standing.group else None, context.style)


BUILDERS = (scorecard, next_notch, judgements, grid, model_ratios, support_answers, rating_chart)
