"""Exhibits of how a rating was found: the scorecard, the model, the questionnaire and the chain."""

from reportgen.analyses.credit.exhibits.accounts import not_meaningful_notes, ratio_cell, statements_source
from reportgen.analyses.credit.facts import rating_steps
from reportgen.analyses.credit.shadow.facts import shadow_analyses
from reportgen.core.formatting import sentence_case, trimmed
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.model import Driver, Estimate
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Grid, Scorecard, Scored
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.rating_ladder import step_ladder
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells
from reportgen.report.document import Cell, Column, Picture, Table, Todo

_SCORE_NOTE = "A score counts notches below AAA: 8 is BBB, 11 is BB and 14 is B."


def _scorecard_of(analysis: CreditAnalysis) -> Scorecard:
    """Return a company's scorecard, which it must have."""
    card = analysis.entity_rating.assessment("scorecard")
    assert isinstance(card, Scorecard)
    return card


def scorecard(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate each factor's weight in percent, value, score in notches below AAA, and grade; then the result."""
    card = _scorecard_of(analysis)
    rows = [
        [
            cells.text(scored.factor.name),
            cells.text(f"{trimmed(100 * scored.factor.weight.value / card.weight.value, 1)}%"),
            ratio_cell(scored.ratio) if scored.ratio else cells.text("Judged"),
            cells.number(scored.score),
            cells.rating(scored.grade),
        ]
        for scored in card.scored
    ]
    average = [cells.text("Weighted average"), cells.text("100%"), Cell([]), cells.number(card.average)]
    grade = cells.rating(card.rated.rating)
    if card.calibrated:
        adjustment = cells.number(card.calibrated.adjustment, signed=True)
        rows += [
            [*average, Cell([])],
            [cells.text("Calibration"), Cell([]), Cell([]), adjustment, Cell([])],
            [cells.text("Calibrated score"), Cell([]), Cell([]), cells.number(card.score), grade],
        ]
    else:
        rows.append([*average, grade])
    return Table(
        title=context.company_title(analysis, "scorecard"),
        columns=[Column("Factor"), *cells.numbers("Weight", "Value", "Score", "Grade")],
        rows=rows,
        strong=frozenset([len(rows) - 1]),
        notes=[_SCORE_NOTE, *not_meaningful_notes([scored.ratio for scored in card.scored if scored.ratio])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def next_notch(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate the values of each ratio at which its own grade, and the company's rating, would move by a notch."""
    card = _scorecard_of(analysis)

    def row(scored: Scored) -> list[Cell]:
        """Return the cells of one ratio: its name, its value, and the values at which a notch would move."""
        assert scored.ratio
        values = (*scored.own_notch, *card.next_notch(scored))
        return [
            cells.text(scored.factor.name),
            ratio_cell(scored.ratio),
            *(cells.BLANK if value is None else cells.text(scored.ratio.definition.shown(value)) for value in values),
        ]

    rating = card.rated.rating
    return Table(
        title=context.company_title(analysis, "how far each ratio is from the next notch"),
        columns=[
            Column("Ratio"),
            *cells.numbers(
                "Value",
                "Its grade rises at",
                "Its grade falls at",
                f"Rating is {rating.raised(1)} at",
                f"Rating is {rating.raised(-1)} at",
            ),
        ],
        rows=[row(scored) for scored in card.scored if scored.ratio],
        notes=["Each ratio moves alone. A dash marks a change that no value of it would bring about."],
        source="this analysis",
    )


def judgements(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate the scorecard's qualitative factors, with the grade given to each and the reason."""
    name = context.results.entities[analysis.key].name
    rows = []
    for scored in _scorecard_of(analysis).scored:
        if not scored.judgement:
            continue
        missing = Todo(
            f"why {name} is graded {scored.grade} on {scored.factor.name.lower()}",
            f"'reason' under the factor '{scored.factor.key}'",
        )
        rows.append(
            [cells.text(scored.factor.name), cells.rating(scored.grade), cells.text(scored.judgement.reason or missing)]
        )
    return Table(
        title=context.company_title(analysis, "qualitative factors"),
        columns=[Column("Factor"), *cells.labels("Grade"), Column("Reason")],
        rows=rows,
        source=f"{context.results.settings.client}; this analysis",
    )


def grid(context: RenderContext, scoring_grid: Grid) -> Table:
    """Tabulate a scorecard grid: each ratio's weight in percent, and its typical value at each rating."""
    factors = [factor for factor in scoring_grid.factors if factor.points]
    if scoring_grid.calibration:
        factors.append(scoring_grid.calibration.revenue)
    ratings = sorted({rating for factor in factors for rating, _ in factor.points})
    rows = []
    for factor in factors:
        values = {rating: RATIOS[factor.key].shown(figure.value) for rating, figure in factor.points}
        rows.append(
            [
                cells.text(factor.name),
                cells.text(f"{trimmed(factor.weight.value)}%"),
                *(cells.text(values.get(rating)) for rating in ratings),
            ]
        )
    has_revenue = any(factor.key == "revenue" for factor in scoring_grid.factors)
    notes = [f"Revenue is in {scoring_grid.currency}."] if has_revenue else []
    if scoring_grid.accuracy and shadow_analyses(context.results.credit):
        notes.append("The grids were tested on the same companies as the shadow rating model.")
    elif scoring_grid.accuracy:
        notes.append(f"The grids were tested on these data. {' '.join(scoring_grid.accuracy.credit)}")
    return Table(
        title=f"The {scoring_grid.name} grid: the value typical of each rating",
        columns=[*cells.labels("Ratio"), *cells.numbers("Weight", *map(str, ratings))],
        rows=rows,
        notes=notes,
        source=scoring_grid.source or ("the preparer’s grid" if scoring_grid.is_firms_own else "this analysis"),
    )


def _driver_value_cell(driver: Driver) -> Cell:
    """Return the cell of a ratio's value, or of both values where two ratios that share a row differ."""
    figures = [part.ratio.figure for part in driver.parts if part.ratio.figure]
    values = list(dict.fromkeys(driver.ratio.definition.shown(figure.value) for figure in figures))
    return cells.text(" and ".join(values)) if len(values) > 1 else ratio_cell(driver.ratio)


def model_ratios(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate each ratio in the statistical model, with its percentile from 0 to 100 and its contribution to risk."""
    estimate = analysis.entity_rating.assessment("model")
    assert isinstance(estimate, Estimate)
    rows = [
        [
            cells.text(driver.ratio.definition.name),
            _driver_value_cell(driver),
            cells.number(driver.percentile, 0),
            cells.number(driver.amount, signed=True),
        ]
        for driver in estimate.drivers
    ]
    if estimate.industry:
        rows.append(
            [
                cells.text(f"Industry: {estimate.choice.industry}"),
                Cell([]),
                Cell([]),
                cells.number(estimate.industry, signed=True),
            ]
        )
    note = (
        "The percentile is the share of the model’s sample that is riskier on that ratio. A contribution above nil "
        "adds to the risk, beside an average company of the sample."
    )
    if any(len(driver.parts) > 1 for driver in estimate.drivers):
        note += " Retained earnings are part of reserves, so the model’s two terms for them are shown as their sum."
    return Table(
        title=context.company_title(analysis, "the ratios in the statistical model"),
        columns=[Column("Ratio"), *cells.numbers("Value", "Percentile", "Contribution")],
        rows=rows,
        notes=[note, *not_meaningful_notes([contribution.ratio for contribution in estimate.contributions])],
        source=f"{statements_source(analysis)}; this analysis",
    )


def support_answers(context: RenderContext, analysis: CreditAnalysis) -> Table:
    """Tabulate the answers to the questionnaire on group support, with the facts behind each."""
    support = analysis.entity_rating.profile.support
    name = context.results.entities[analysis.key].name
    assert support
    rows = []
    for answer in support.answers.values():
        missing = Todo(
            f"the facts on {answer.question.name.lower()} for {name}", f"'reason' under the answer '{answer.key}'"
        )
        rows.append(
            [
                cells.text(answer.question.name),
                cells.text(f"{sentence_case(answer.level)}. {answer.meaning}."),
                cells.text(answer.reason or missing),
            ]
        )
    return Table(
        title=context.company_title(analysis, "indicators of implicit support"),
        columns=[Column("Indicator"), Column("Assessment"), Column("Facts")],
        rows=rows,
        source=f"{context.results.settings.client}; this analysis",
    )


def rating_chart(context: RenderContext, subject: CreditAnalysis | PricedLoan) -> Picture:
    """Draw the steps to a company's rating, or, for a loan, carry them on to the loan's rating."""
    if isinstance(subject, PricedLoan):
        analysis = context.results.credit_of[subject.id]
        steps = rating_steps(analysis, subject)
        title = context.title(subject, "the steps to the loan’s rating")
    else:
        analysis = subject
        steps = rating_steps(subject)
        title = context.company_title(subject, "the steps to its rating")
    return step_ladder(
        title, steps, analysis.entity_rating.group.rating if analysis.entity_rating.group else None, context.style
    )


BUILDERS = (scorecard, next_notch, judgements, grid, model_ratios, support_answers, rating_chart)
