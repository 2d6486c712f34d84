"""Tables of the adjustments: one for each that was made, and one of them all."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import fmean
from typing import Any

from reportgen.core.formatting import in_text, listing, sentence_case
from reportgen.presentation.adjustment_facts import table_source
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.search import Field, identifier, listed, sample_fields, source_of, tenor_bands
from reportgen.presentation.facts import grouped, typical_comparable
from reportgen.presentation.phrases import noun
from reportgen.pricing.adjustments.adjustment import ON_CURVES, Adjusted, Comparable
from reportgen.pricing.approaches import Approach, BondApproach, CurveApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table
from reportgen.tables import kinds

_HEADINGS = {
    "call_option": "Own options",
    "discount": "Price adj.",
    "initial_swap": "To curve terms",
    "valuation_date": "Date adj.",
    "rating": "Rating adj.",
    "tenor": "Tenor adj.",
    "amortisation": "Amort.",
    "conversion": "Convert",
    "prepayment": "Prepay",
    "on_demand": "On demand",
    "pik": "Deferral right",
    "deferral": "Interest lost",
    "final_swap": "To loan terms",
}
"""Where the adjustment's own name is too long to head a column."""


def _heading(approach: Approach, key: str) -> str:
    return _HEADINGS.get(key) or approach.sample[0].adjustments[key].name


def curve_source(context: RenderContext, approach: Approach) -> str:
    results, curves = context.results, approach.adjuster.curves
    if curves.kind == "cost":
        return results.settings.client
    if isinstance(approach, CurveApproach) and approach.search.curves:
        tables = ((results.settings.market.risk_free, kinds.RISK_FREE), (approach.search.source, kinds.SPREADS))
        return listing(filter(None, (table_source(results, *own) for own in tables)))
    return curves.origin


def _ends(context: RenderContext, priced: PricedLoan, key: str) -> tuple[str, str]:
    """The headings of the two figures whose gap is the adjustment."""
    loan, home = priced.loan, priced.curves.currency
    final = (
        f"Margin over {loan.base_rate}"
        if loan.base_rate
        else f"Yield in {loan.currency}"
        if loan.currency != home
        else ""
    )
    return {
        "call_option": ("Yield", "Yield without options"),
        "initial_swap": ("Rate on own terms", f"Fixed {home} yield, {priced.convention}"),
        "valuation_date": ("Curve on quote date", f"Curve on {context.style.date(priced.target.date, short=True)}"),
        "rating": ("Curve of own rating", f"{priced.loan.rating} curve"),
        "tenor": ("Curve at own tenor", "Curve at loan’s tenor"),
        "final_swap": (f"Fixed {home} yield", final)
        if final
        else (f"Yield, {priced.convention}", f"Yield, {loan.terms}"),
    }[key]


def _terms(row: Comparable, priced: PricedLoan) -> str:
    basis = row.bond.basis
    return str(basis) if basis.floating or basis.currency != priced.curves.currency else sentence_case(str(basis.terms))


def adjustment(context: RenderContext, priced: PricedLoan, approach: BondApproach, key: str) -> Table:
    """Row by row for a short sample, and by group for a long one."""
    moved = [row for row in approach.sample if row.adjustments[key].made]
    title = context.title(priced, f"{approach.name.lower()}, adjustment for {in_text(moved[0].adjustments[key].name)}")
    source = "this analysis" if key not in ON_CURVES else f"{priced.curves.origin}; this analysis"
    if len(approach.sample) > context.results.method.long_sample and len(moved) > 5:
        return _by_group(
            context=context,
            priced=priced,
            approach=approach,
            moved=approach.sample if key == "tenor" else moved,
            key=key,
            title=title,
            source=source,
        )
    causes: dict[str, Field] = {
        "initial_swap": (Column("Own terms"), lambda row: c.text(_terms(row, priced))),
        "valuation_date": (Column("Quoted", "number"), lambda row: c.day(row.bond.date, context.style)),
    }
    before, after = _ends(context, priced, key)
    own: list[Field] = [
        (Column("Rating", "label"), lambda row: c.rating(row.bond.rating)),
        *([causes[key]] if key in causes else []),
        (Column("Tenor (years)", "number"), lambda row: c.number(row.bond.tenor)),
    ]
    fields: list[Field] = [
        identifier(approach),
        *(own if key != "final_swap" else ()),
        (Column(f"{before} (%)", "number"), lambda row: c.number(row.adjustments[key].before)),
        (Column(f"{after} (%)", "number"), lambda row: c.number(row.adjustments[key].after)),
        (Column("Adjustment (% points)", "number"), lambda row: c.number(row.adjustments[key].amount, signed=True)),
    ]
    sums = [
        ((own.before, own.amount), own.after)
        for own in (row.adjustments[key] for row in moved)
        if own.before and own.after
    ]
    return listed(title, fields, moved, source, [] if approach.search.multiplicative else c.rounding_note(sums))


def _by_group(
    context: RenderContext,
    priced: PricedLoan,
    approach: BondApproach,
    moved: Sequence[Comparable],
    key: str,
    title: str,
    source: str,
) -> Table:
    causes: dict[str, tuple[str, Callable[[Comparable], Any], Callable[[Any], Cell]]] = {
        "initial_swap": ("Own terms", lambda row: _terms(row, priced), c.text),
        "valuation_date": ("Quoted", lambda row: row.bond.date, lambda day: c.day(day, context.style)),
        "tenor": ("Tenor", tenor_bands(moved), lambda band: c.text(band[1])),
    }
    heading, cause, cell = causes.get(key, ("Rating", lambda row: row.bond.rating, c.rating))
    return Table(
        title=f"{title}, in percentage points",
        columns=[*c.labels(heading), *c.numbers(f"{noun(approach).capitalize()}s", "Lowest", "Mean", "Highest")],
        rows=[
            [
                cell(group.key),
                c.count(group.count),
                *(c.number(of(group.amounts), signed=True) for of in (min, fmean, max)),
            ]
            for group in grouped(moved, key, cause)
        ],
        source=source,
    )


def _amount(row: Adjusted, key: str) -> Cell:
    own = row.adjustments[key]
    return c.number(own.amount, signed=True) if own.made else Cell(c.BLANK.content, 0)


def _result(priced: PricedLoan) -> str:
    return "Margin (%)" if priced.loan.base_rate else "Adjusted yield (%)"


def _notes(approach: Approach) -> list[str]:
    keys = approach.adjustments_made
    sums = [
        ([row.yield_, *(row.adjustments[key].amount for key in keys)], row.adjusted_yield) for row in approach.sample
    ]
    return [" ".join(["Adjustments are in percentage points.", *c.rounding_note(sums)])] if keys else []


def adjusted_yields(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    """For a long sample, or a loan that stands for something else, this is the only listing."""
    fields = sample_fields(context, priced, approach)
    if len(approach.sample) <= context.results.method.long_sample and priced.loan.title is None:
        fields = [fields[0], *fields[1:2] * (len(approach.adjustments_made) < 6), fields[-1]]
    for key in approach.adjustments_made:
        fields.append((Column(_heading(approach, key), "number"), partial(_amount, key=key)))
    fields.append((Column(_result(priced), "number"), lambda row: c.number(row.adjusted_yield)))
    title, source = (
        context.title(priced, f"adjusted yields of {approach.name.lower()}"),
        f"{source_of(approach)}; this analysis",
    )
    return listed(title, fields, approach.sample, source, _notes(approach))


def curve_yields(context: RenderContext, priced: PricedLoan, approach: CurveApproach) -> Table:
    """A narrow list, so it is set in two or three runs side by side."""
    keys = approach.adjustments_made
    converted = bool(keys)
    columns = c.numbers(
        "Date", "Curve yield (%)", *(_heading(approach, key) for key in keys), *[_result(priced)] * converted
    )
    rows = [
        [
            c.day(row.readings[0].date, context.style),
            c.number(row.yield_ if converted else row.adjusted_yield),
            *(_amount(row, key) for key in keys),
            *[c.number(row.adjusted_yield)] * converted,
        ]
        for row in approach.sample
    ]
    runs = 1 if len(rows) < 6 or len(keys) > 1 else 2 if converted else 3
    columns, rows = c.side_by_side(columns, rows, runs)
    return Table(
        title=context.title(priced, f"the {priced.loan.rating} curve at the loan’s tenor, by date"),
        columns=columns,
        rows=rows,
        notes=_notes(approach),
        source=f"{priced.curves.origin}; this analysis",
    )


def worked_example(context: RenderContext, priced: PricedLoan, approach: BondApproach) -> Table:
    row = typical_comparable(approach)
    steps = {key: own for key, own in row.adjustments.items() if own.made}
    return Table(
        title=context.title(priced, f"the adjustment of {row.bond.id}, step by step, in percent"),
        columns=[Column("Step"), *c.numbers("From", "To", "Amount")],
        rows=[
            [
                c.text(f"{'Margin' if row.bond.quote.floats else 'Yield'} before adjustment"),
                c.BLANK,
                c.BLANK,
                c.number(row.yield_, 4),
            ],
            *(
                [
                    c.text(own.name),
                    c.number(own.before, 4),
                    c.number(own.after, 4),
                    c.number(own.amount, 4, signed=True),
                ]
                for own in steps.values()
            ),
            [
                c.text("Adjusted margin" if priced.loan.base_rate else "Adjusted yield"),
                c.BLANK,
                c.BLANK,
                c.number(row.adjusted_yield, 4),
            ],
        ],
        strong=frozenset([len(steps) + 1]),
        notes=c.rounding_note(
            [([row.yield_, *(own.amount for own in steps.values())], row.adjusted_yield)]
            + [
                ((own.before, own.amount), own.after)
                for own in steps.values()
                if own.before and own.after and not approach.search.multiplicative
            ],
            4,
        ),
        source="this analysis",
    )


BUILDERS = (worked_example, adjustment, adjusted_yields, curve_yields)
