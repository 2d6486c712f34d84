"""Tables of the adjustments: one for each that was made, and one of them all."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import fmean
from typing import Any

from reportgen.loans.adjustments import ADJUSTMENTS, Adjusted, Comparable
from reportgen.loans.approaches import Approach, BondApproach, CurveApproach
from reportgen.loans.pricing import PricedLoan
from reportgen.report.document import Cell, Column, Table
from reportgen.report.exhibits import cells as c
from reportgen.report.exhibits.search import Field, identifier, listed, sample_fields, source_of, tenor_bands
from reportgen.report.facts import grouped, typical_comparable
from reportgen.report.phrases import cited, noun
from reportgen.report.setting import Setting
from reportgen.wording import sentence_case

_HEADINGS = {
    "initial_swap": "To curve terms",
    "valuation_date": "Date",
    "rating": "Rating",
    "tenor": "Tenor",
    "final_swap": "To loan terms",
    "junior_tranche": "Junior tranche",
}


def curve_source(setting: Setting) -> str:
    curves = setting.results.curves
    return cited(curves.name, curves.provider) if curves else ""


def _ends(setting: Setting, priced: PricedLoan, key: str) -> tuple[str, str]:
    """The headings of the two figures whose gap is the adjustment."""
    return {
        "initial_swap": ("Yield on own terms", f"Yield, {priced.convention}"),
        "valuation_date": ("Curve on quote date", f"Curve on {setting.style.date(priced.target.date, short=True)}"),
        "rating": ("Curve of own rating", f"{priced.loan.rating} curve"),
        "tenor": ("Curve at own tenor", "Curve at loan’s tenor"),
        "final_swap": (f"Yield, {priced.convention}", f"Yield, {priced.loan.terms}"),
    }[key]


def adjustment(setting: Setting, priced: PricedLoan, approach: BondApproach, key: str) -> Table:
    """Row by row for a short sample, and by group for a long one."""
    moved = [row for row in approach.sample if row.adjustments[key].made]
    title = setting.title(priced, f"{approach.name.lower()}, adjustment for {ADJUSTMENTS[key].lower()}")
    source = "this analysis" if key.endswith("swap") else f"{curve_source(setting)}; this analysis"
    if len(approach.sample) > setting.results.method.long_sample and len(moved) > 5:
        return _by_group(setting, approach, approach.sample if key == "tenor" else moved, key, title, source)
    causes: dict[str, Field] = {
        "initial_swap": (Column("Own terms", "label"), lambda row: c.text(sentence_case(str(row.bond.terms)))),
        "valuation_date": (Column("Quoted", "number"), lambda row: c.day(row.bond.date, setting.style)),
    }
    before, after = _ends(setting, priced, key)
    fields: list[Field] = [
        identifier(approach),
        (Column("Rating", "label"), lambda row: c.rating(row.bond.rating)),
        *([causes[key]] if key in causes else []),
        (Column("Tenor (years)", "number"), lambda row: c.number(row.bond.tenor)),
        (Column(f"{before} (%)", "number"), lambda row: c.number(row.adjustments[key].before)),
        (Column(f"{after} (%)", "number"), lambda row: c.number(row.adjustments[key].after)),
        (Column("Adjustment (% points)", "number"), lambda row: c.number(row.adjustments[key].amount, signed=True)),
    ]
    sums = [
        ((own.before, own.amount), own.after)
        for own in (row.adjustments[key] for row in moved)
        if own.before and own.after
    ]
    return listed(title, fields, moved, source, c.rounding_note(sums))


def _by_group(
    setting: Setting, approach: BondApproach, moved: Sequence[Comparable], key: str, title: str, source: str
) -> Table:
    causes: dict[str, tuple[str, Callable[[Comparable], Any], Callable[[Any], Cell]]] = {
        "initial_swap": ("Own terms", lambda row: str(row.bond.terms), lambda terms: c.text(sentence_case(terms))),
        "valuation_date": ("Quoted", lambda row: row.bond.date, lambda day: c.day(day, setting.style)),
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


def _notes(approach: Approach) -> list[str]:
    keys = approach.adjustments_made
    sums = [
        ([row.yield_, *(row.adjustments[key].amount for key in keys)], row.adjusted_yield) for row in approach.sample
    ]
    return [" ".join(["Adjustments are in percentage points.", *c.rounding_note(sums)])] if keys else []


def adjusted_yields(setting: Setting, priced: PricedLoan, approach: BondApproach) -> Table:
    """For a long sample this is the only listing, so it has the bonds' terms too."""
    fields = sample_fields(setting, priced, approach)
    if len(approach.sample) <= setting.results.method.long_sample:
        fields = [fields[0], fields[1], fields[-1]]
    for key in approach.adjustments_made:
        heading = _HEADINGS[key] if key.endswith("swap") else f"{_HEADINGS[key]} adj."
        fields.append((Column(heading, "number"), partial(_amount, key=key)))
    fields.append((Column("Adjusted yield (%)", "number"), lambda row: c.number(row.adjusted_yield)))
    title, source = (
        setting.title(priced, f"adjusted yields of {approach.name.lower()}"),
        f"{source_of(approach)}; this analysis",
    )
    return listed(title, fields, approach.sample, source, _notes(approach))


def curve_yields(setting: Setting, priced: PricedLoan, approach: CurveApproach) -> Table:
    """A narrow list, so it is set in two or three runs side by side."""
    keys = approach.adjustments_made
    converted = bool(keys)
    columns = c.numbers(
        "Date", "Curve yield (%)", *map(_HEADINGS.__getitem__, keys), *["Adjusted yield (%)"] * converted
    )
    rows = [
        [
            c.day(row.readings[0].date, setting.style),
            c.number(row.yield_ if converted else row.adjusted_yield),
            *(_amount(row, key) for key in keys),
            *[c.number(row.adjusted_yield)] * converted,
        ]
        for row in approach.sample
    ]
    runs = 1 if len(rows) < 6 or len(keys) > 1 else 2 if converted else 3
    height = -(-len(rows) // runs)
    rows += [[Cell([])] * len(columns)] * (height * runs - len(rows))
    return Table(
        title=setting.title(priced, f"the {priced.loan.rating} curve at the loan’s tenor, by date"),
        columns=columns * runs,
        rows=[[cell for row in rows[index::height] for cell in row] for index in range(height)],
        notes=_notes(approach),
        source=f"{curve_source(setting)}; this analysis",
    )


def worked_example(setting: Setting, priced: PricedLoan, approach: BondApproach) -> Table:
    row = typical_comparable(approach)
    steps = {key: own for key, own in row.adjustments.items() if own.made}
    return Table(
        title=setting.title(priced, f"the adjustment of {row.bond.id}, step by step, in percent"),
        columns=[Column("Step"), *c.numbers("From", "To", "Amount")],
        rows=[
            [c.text("Yield before adjustment"), c.BLANK, c.BLANK, c.number(row.yield_, 4)],
            *(
                [
                    c.text(ADJUSTMENTS[key]),
                    c.number(own.before, 4),
                    c.number(own.after, 4),
                    c.number(own.amount, 4, signed=True),
                ]
                for key, own in steps.items()
            ),
            [c.text("Adjusted yield"), c.BLANK, c.BLANK, c.number(row.adjusted_yield, 4)],
        ],
        strong=frozenset([len(steps) + 1]),
        notes=c.rounding_note(
            [([row.yield_, *(own.amount for own in steps.values())], row.adjusted_yield)]
            + [((own.before, own.amount), own.after) for own in steps.values() if own.before and own.after],
            4,
        ),
        source="this analysis",
    )


BUILDERS = (worked_example, adjustment, adjusted_yields, curve_yields)
