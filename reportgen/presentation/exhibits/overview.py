"""Tables of the parties, the terms and the ranges."""

from reportgen.core.formatting import listing, money, number, sentence_case, some
from reportgen.finance.ranges import RangeRule
from reportgen.presentation.context import RenderContext
from reportgen.presentation.phrases import (
    conclusion_places,
    exceptions_first,
    kind_word,
    noun,
    outcome,
    point_name,
    range_name,
    tested_name,
)
from reportgen.pricing.approaches import Approach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.terms import Entity
from reportgen.pricing.transaction import Transaction
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table
from reportgen.tables.values.places import country_name

ANALYSIS = "this analysis"


def _outcome(priced: Transaction, exact: bool) -> str:
    if exact and (excess := priced.conclusion.excess):
        size = number(abs(excess.value) * 100)
        return f"{'Under 1' if size == '0' else size}\xa0bp {'above' if excess.value > 0 else 'below'}"
    return outcome(priced)


def summary(context: RenderContext) -> Table:
    every = context.results.transactions
    every = exceptions_first(every) if len(every) > 3 else every
    points, kind = {point_name(priced) for priced in every}, kind_word(every)
    tested, floating = any(own.overview.tested for own in every), any(own.overview.over for own in every)
    recipients = {own.overview.labels.recipient for own in every}
    columns = [
        Column(kind.capitalize()),
        Column((recipients.pop() if len(recipients) == 1 else "recipient").capitalize()),
    ]
    columns += c.numbers(*(("Principal", "Loan rating") if kind == "loan" else ("Amount", "Own rating")))
    columns += c.labels("Margin over") * floating
    columns += c.numbers("Arm’s length range", sentence_case(min(points)) if len(points) == 1 else "Point")
    rows = []
    for priced in every:
        own, conclusion = priced.overview, priced.conclusion
        row = [c.text(own.name if kind == "transaction" else priced.id), c.text(own.recipient.name)]
        row += [c.text(money(own.amount, own.currency)), c.rating(own.rating), *[c.text(own.over)] * floating]
        row += [c.span(conclusion.low, conclusion.high, own.places), c.percent(conclusion.point, own.places)]
        row += [c.percent(own.tested, own.places), c.text(_outcome(priced, len(every) > 3))] * tested
        rows.append(c.untraced(row) if priced.id in context.listed else row)
    columns += [*c.numbers(tested_name(every)), Column("Result")] * tested
    outside = frozenset(index for index, own in enumerate(every) if own.conclusion.excess and len(every) > 3)
    return Table(
        title="Summary of results",
        columns=columns,
        rows=rows,
        strong=outside if len(outside) <= len(every) / 4 else frozenset(),
        notes=["Those outside their range come first, with the distance in basis points (bp)."] * bool(outside),
        source=ANALYSIS,
        sortable=len(rows) > 5,
    )


def parties(context: RenderContext) -> Table:
    roles: dict[str, dict[str, list[str]]] = {}
    for priced in context.results.transactions:
        own = priced.overview
        for party, name in ((own.provider, own.labels.provider), (own.recipient, own.labels.recipient)):
            roles.setdefault(party.key, {}).setdefault(name, []).append(priced.id)

    def role(entity: Entity) -> Cell:
        told = (f"{name} of {some(ids, 4)}" for name, ids in roles.get(entity.key, {}).items())
        return c.text(sentence_case("; ".join(told)) or "Member of the group")

    entities = context.results.entities.values()
    sectors = any(entity.sector for entity in entities)
    keys = {own.key for own in context.results.credit if own.standing.is_estimate}
    estimated = [own.name for own in entities if own.key in keys]
    return Table(
        title="The parties",
        columns=[
            Column("Company"),
            Column("Country"),
            *[Column("Sector")] * sectors,
            *c.labels("Rating"),
            Column("Role"),
        ],
        rows=[
            [
                c.text(own.name),
                c.text(country_name(own.country)),
                *[c.text(own.sector)] * sectors,
                c.rating(own.rating),
                role(own),
            ]
            for own in entities
        ],
        notes=[
            "Ratings are shown on the S&P scale."
            + f" For {listing(estimated)}, the rating is this report’s estimate." * bool(estimated)
        ],
        source=context.results.settings.client + "; this analysis" * bool(estimated),
    )


def _statistics(approach: Approach) -> list[str]:
    with_mean = approach.range.point is approach.range.mean
    return ["minimum", "lower_quartile", "median", *["mean"] * with_mean, "upper_quartile", "maximum"]


def range_table(context: RenderContext, priced: PricedLoan, approach: Approach) -> Table:
    found = approach.range
    figures = [getattr(found, name) for name in _statistics(approach)]
    notes = ["The quartiles and the median are shown for information only."] * (found.rule is RangeRule.FULL)
    return Table(
        title=context.title(priced, f"range from {approach.name.lower()}"),
        columns=c.numbers(f"{noun(approach).capitalize()}s", *(figure.label for figure in figures)),
        rows=[[c.count(found.count), *(c.percent(figure, conclusion_places(priced)) for figure in figures)]],
        notes=notes,
        source=ANALYSIS,
    )


def approaches(context: RenderContext, priced: PricedLoan) -> Table:
    places = conclusion_places(priced)
    points = sorted({own.range.point.label for own in priced.approaches})
    rows = [
        [
            c.text(own.name + " (primary)" * (own is priced.primary)),
            c.count(own.range.count),
            *(c.percent(figure, places) for figure in (own.range.low, own.range.point, own.range.high)),
        ]
        for own in priced.approaches
    ]
    if priced.overlap:
        low, high = (c.percent(end, places) for end in priced.overlap)
        rows.append([c.text("Common range"), c.BLANK, low, c.BLANK, high])
    names = listing(dict.fromkeys(range_name(own.range) for own in priced.approaches), "or")
    return Table(
        title=context.title(priced, "the approaches compared"),
        columns=[
            Column("Approach"),
            *c.numbers("Observations", "Low end", " or ".join(points).capitalize(), "High end"),
        ],
        rows=rows,
        strong=frozenset([len(rows) - 1 if priced.loan.conclude_on == "common" and priced.overlap else 0]),
        notes=[f"The ends are those of the {names}. The conclusion rests on the row in bold."],
        source=ANALYSIS,
    )


BUILDERS = (summary, parties, range_table, approaches)
