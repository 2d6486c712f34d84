"""Tables of how the report meets each jurisdiction's rules."""

from reportgen.core.formatting import listing, money, sentence_case, trimmed
from reportgen.finance.ranges import RangeRule
from reportgen.presentation.context import RenderContext, target
from reportgen.presentation.facts import crossing
from reportgen.presentation.phrases import conclusion_places, kind_word, range_name, tested_name
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Inline, Reference, Table, Todo
from reportgen.rules.jurisdiction import Checklist, ChecklistItem
from reportgen.tables.values.places import country_name

_LINKED = 2
_FORMULAS = {RangeRule.US: " (US definition)", RangeRule.EXCLUSIVE: " (exclusive)", RangeRule.INCLUSIVE: " (inclusive)"}


def countries(context: RenderContext, priced: PricedLoan) -> Table:
    places, rate = conclusion_places(priced), priced.loan.rate

    def verdict(within: bool | None) -> list[Cell]:
        return [c.text("Within" if within else "Outside")] * (rate is not None)

    rows = [
        [
            c.text(country_name(own.country)),
            c.text(sentence_case(range_name(own.range)) + _FORMULAS.get(own.range.rule, "")),
            *(c.percent(figure, places) for figure in (own.range.low, own.range.point, own.range.high)),
            *verdict(own.within_range),
        ]
        for own in priced.countries
    ]
    points = " or ".join(sorted({own.range.point.label for own in priced.countries})).capitalize()
    if priced.agreed:
        low, high = (c.percent(end, places) for end in priced.agreed)
        name = "Both" if len(rows) == 2 else "All"
        within = all(own.within_range for own in priced.countries)
        rows.append([c.text(name), c.text("Overlap"), low, c.BLANK, high, *verdict(within)])
    return Table(
        title=context.title(priced, "the range under each country’s rule"),
        columns=[
            Column("Country"),
            Column("Rule"),
            *c.numbers("Low end", points, "High end"),
            *c.labels(tested_name([priced])) * bool(rate),
        ],
        rows=rows,
        strong=frozenset([len(priced.countries)]),
        source="this analysis",
    )


def _where(context: RenderContext, item: ChecklistItem) -> Cell:
    """Of the sections that could meet an item, those that this report has."""
    every, targets = context.results.transactions, list[str]()
    if item.sections == ("matrix",):
        targets = [target("exhibit", "matrix", own) for own in crossing(every, "DE")[:_LINKED]]
        targets = [target("exhibit", "whole_matrix")] if context.results.is_large else targets
    for priced in context.in_full[:_LINKED]:
        for name in item.sections:
            approaches = [target("section", name, priced, own) for own in getattr(priced, "approaches", ())]
            targets += [own for own in approaches if own in context.written] or [target("section", name, priced)]
    kinds = dict.fromkeys(own.overview.labels.section for own in every)
    general = [target("section", name, *kind) for name in item.sections for kind in [(), *zip(kinds, strict=True)]]
    several = len(every) > _LINKED and any(own in context.written for own in targets)
    parts: list[str | Inline] = []
    for own in (own for own in (*targets, *general) if own in context.written or own.startswith("exhibit")):
        parts += [", " * bool(parts), Reference(own)]
    parts += [f", and likewise for each {kind_word(every)}"] * several
    if stated := context.results.settings.documentation.get(item.key):
        parts += ["; " * bool(parts), stated if parts else sentence_case(stated)]
    return c.text(*parts) if parts else c.text("Open: not in this report")


def checklist(context: RenderContext, own: Checklist) -> Table:
    return Table(
        title=f"Checklist: {own.title}",
        columns=[Column("Item"), Column("Where it is met")],
        rows=[[c.text(context.style.spell(item.text)), _where(context, item)] for item in own.items],
        source=context.style.spell(own.citation),
    )


def _matrix_entry(priced: Transaction) -> dict[str, str | Todo]:
    own, words = priced.overview, priced.overview.labels
    taxation = Todo(
        f"whether the {words.payment.lower()} on {own.name} is taxed normally", f"the {words.noun}'s 'taxed_normally'"
    )
    price = (
        f"{trimmed(own.tested.value, 5, 2)}%{' a year' * own.yearly}{f' over {own.over}' * bool(own.over)}"
        if own.tested
        else "to be set"
    )
    return {
        "Subject and kind": f"{own.name}, {'a continuing obligation' if own.yearly else 'a single transaction'}",
        "Provider": own.provider.name,
        "Recipient": own.recipient.name,
        "Volume": money(own.amount, own.currency),
        "Consideration": f"{words.payment}: {price}",
        "Contractual basis": sentence_case(own.agreement) if own.agreement else agreement_todo(own.name, words.noun),
        "Method": sentence_case(own.method),
        "Tax jurisdictions": listing(country_name(party.country) for party in (own.provider, own.recipient)),
        "Ordinary taxation": taxation if own.taxed_normally is None else "Yes" if own.taxed_normally else "No",
    }


def whole_matrix(context: RenderContext) -> Table:
    """For a large portfolio, a row for each transaction."""
    entries = list(map(_matrix_entry, crossing(context.results.transactions, "DE")))
    return Table(
        title="The transaction matrix",
        columns=list(map(Column, entries[0])),
        rows=[list(map(c.text, own.values())) for own in entries],
        source=context.results.settings.client,
    )


def matrix(context: RenderContext, priced: Transaction) -> Table:
    rows = _matrix_entry(priced)
    return Table(
        title=context.title(priced, "entry in the transaction matrix"),
        columns=[*c.labels("Item"), Column("Entry")],
        rows=[[c.text(label), c.text(value)] for label, value in rows.items()],
        source=context.results.settings.client,
    )


def agreement_todo(name: str, noun: str) -> Todo:
    return Todo(f"the title and date of the agreement for {name}", f"the {noun}'s 'agreement'")


BUILDERS = (countries, checklist, matrix, whole_matrix)
