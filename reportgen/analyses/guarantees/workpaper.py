"""A guarantee as one sheet of the workpapers."""

from typing import Any

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.default_swaps import SwapApproach
from reportgen.analyses.guarantees.compute.grids import GridApproach
from reportgen.analyses.guarantees.compute.insurance import InsuranceApproach
from reportgen.analyses.guarantees.compute.junior import JuniorApproach
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.guarantees.compute.yields import YieldApproach
from reportgen.core.formatting import trimmed
from reportgen.report.formulas import Book, Rows


def _insurance(rows: Rows, found: InsuranceApproach) -> None:
    rows.add("Recovery", found.request.recovery.figure)
    rows.heading(
        "Year", "Share exposed", "Discount factor", "Borrower defaulted", "Guarantor defaulted", "Borrower’s hazard",
        "Guarantor’s hazard", "Cost", "Loss", "Annuity",
    )  # fmt: skip
    for own in found.periods:
        rows.add(
            trimmed(own.end, 2),
            own.exposure,
            own.discount,
            *own.defaults,
            *own.hazards,
            own.cost,
            own.loss,
            own.annuity,
        )
    rows.add("Total", *[None] * 6, found.cost, found.loss, found.annuity)
    for figure in (found.expected_cost, found.equity_at_risk, found.fee):
        rows.add(figure.label, figure)


def _evidence(rows: Rows, found: FeeApproach) -> None:
    match found:
        case YieldApproach():
            for (alone, backed), gap in zip(found.pairs, found.values, strict=True):
                rows.add(alone.id, gap, alone.adjusted_yield, backed.adjusted_yield)
        case SwapApproach():
            for own in (*found.weaker, *found.stronger):
                rows.add(own.adjusted.label, own.adjusted, own.spread, own.adjustment)
        case JuniorApproach():
            for pair in found.pairs:
                rows.add(pair.gap.label, pair.gap, *pair.yields[::-1])
        case InsuranceApproach():
            _insurance(rows, found)
        case GridApproach(chained=True):
            for step in (step for steps in found.notches.values() for step in steps):
                rows.add(step.label, step)
        case _:
            for figure in found.values:
                rows.add(figure.label, figure)


def write_guarantee(book: Book, sheet: Any, priced: PricedGuarantee) -> None:
    book.texts(sheet, 0, [priced.overview.name], "title")
    rows = Rows(book, sheet, 1)
    for own in priced.approaches:
        rows.heading(
            own.name, "Percent", *["From"] * 2 * isinstance(own, YieldApproach | SwapApproach | JuniorApproach)
        )
        _evidence(rows, own)
        for name, end in (("Low end", "low"), ("Median", "median"), ("High end", "high")):
            rows.add(name, getattr(priced.ranges[own.key], end))
    rows.heading("Fee for the period to", "Average exposure", "At the point", "Charged")
    for year in priced.money.years:
        rows.add(str(year.last_day), year.exposure, year.at_point, year.charged)
    rows.add("As one sum", None, priced.money.upfront)
