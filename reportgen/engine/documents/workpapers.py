"""workpapers.xlsx: the calculation as live formulas, for an inspector to follow and to vary."""

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from xlsxwriter import Workbook

from reportgen.analyses.credit.workpaper import WIDTHS, write_credit
from reportgen.analyses.guarantees.workpaper import write_guarantee
from reportgen.analyses.loans.workpaper import write_study
from reportgen.core.archives import repacked
from reportgen.core.formatting import in_text, sentence_case
from reportgen.engine.outcome import Results
from reportgen.presentation.context import RenderContext
from reportgen.presentation.facts import bond_approaches
from reportgen.presentation.phrases import kind_word, loan_name, range_name, tested_name
from reportgen.presentation.structure_workpaper import write_structure
from reportgen.pricing.adjustments.adjustment import Adjusted, Comparable
from reportgen.pricing.approaches import Approach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.report.formulas import Address, Book, Rows
from reportgen.report.house import style_of
from reportgen.tables.values.places import country_name

_STATISTICS = ("minimum", "lower_quartile", "median", "upper_quartile", "maximum", "mean")
_KEY = [
    "Rates are in percent, and tenors in years.",
    "Blue cells are inputs: change one, and every figure that rests on it follows.",
    "Blue cells on yellow are values that a solver found, such as a yield from a price. They are not live.",
    "The sample, the curve points on either side of each tenor, and the rank of each percentile are fixed.",
]


def _identity(row: Adjusted) -> list[str]:
    if isinstance(row, Comparable):
        return [row.bond.id, row.bond.quote.issuer, str(row.bond.rating), str(row.bond.date)]
    return [row.id, "", str(row.readings[0].rating), str(row.readings[0].date)]


def _approach(book: Book, sheet: Any, priced: PricedLoan, approach: Approach, live: bool = True) -> None:
    """Unless `live`, each adjustment is a value, and only what follows from those is a formula."""
    book.texts(sheet, 0, [f"{loan_name(priced)}: {approach.name.lower()}"], "title")
    book.texts(sheet, 1, [f"The range is the {range_name(approach.range)}, by the rule '{approach.range.rule}'."])
    for column, name in enumerate(_STATISTICS, 4):
        book.texts(sheet, 2, [getattr(approach.range, name).label], "heading", column)
        book.show(Address(sheet, 3, column), getattr(approach.range, name))
    keys = list(approach.sample[0].adjustments)
    titles = [
        "Identifier",
        "Issuer",
        "Rating",
        "Date",
        "Tenor",
        "Yield",
        *(f"Adjustment: {in_text(approach.sample[0].adjustments[key].name)}" for key in keys),
    ]
    book.texts(sheet, 5, [*titles, "Adjusted yield", "Where the yield is from"], "heading")
    sheet.set_row(5, 48)
    sheet.freeze_panes(6, 1)
    for index, row in enumerate(approach.sample, 6):
        book.texts(sheet, index, _identity(row))
        tenor = row.bond.tenor if isinstance(row, Comparable) else priced.loan.tenor
        figures = [tenor, row.yield_, *(row.adjustments[key].amount for key in keys), row.adjusted_yield]
        for column, figure in enumerate(figures, 4):
            (book.show if live or figure is row.adjusted_yield else book.fix)(Address(sheet, index, column), figure)
        price = row.bond.price if isinstance(row, Comparable) and row.yield_.solved else None
        origin = f"A value, solved from the price of {price.value:g}" if price else "Computed"
        book.texts(sheet, index, [str(row.yield_.source or origin)], column=4 + len(figures))


def _conclusion(book: Book, sheet: Any, row: int, priced: Transaction) -> int:
    """The transaction's rows of the summary. Returns the next free row."""
    conclusion, tested = priced.conclusion, priced.overview.tested
    lines: list[tuple[str, Any, bool | None]] = [("Conclusion", conclusion, conclusion.within_range)]
    if isinstance(priced, PricedLoan):
        lines += [(own.name, own.range, None) for own in priced.approaches]
        lines += [
            (f"Rule of {country_name(own.country, True)}", own.range, own.within_range) for own in priced.countries[1:]
        ]
    for name, ends, within in lines:
        book.texts(sheet, row, [priced.id, sentence_case(name)])
        for column, figure in enumerate((ends.low, ends.point, ends.high), 2):
            book.show(Address(sheet, row, column), figure)
        if tested and within is not None:
            book.show(Address(sheet, row, 5), tested)
            above = f"C{row + 1} <= F{row + 1} + 1E-11" if ends is not conclusion or conclusion.has_floor else "TRUE"
            test = f'=IF(AND({above}, F{row + 1} <= E{row + 1} + 1E-11), "Within", "Outside")'
            sheet.write_formula(row, 6, test, book.looks["result"], "Within" if within else "Outside")
        row += 1
    if isinstance(priced, PricedLoan) and priced.overlap:
        book.texts(sheet, row, [priced.id, "Common range"])
        book.show(Address(sheet, row, 2), priced.overlap[0])
        book.show(Address(sheet, row, 4), priced.overlap[1])
        row += 1
    return row


def _rejected(book: Book, loans: Sequence[PricedLoan], detailed: Sequence[PricedLoan]) -> None:
    sheet = book.add_sheet("Rejected", [14, 22, 16, 32, 60])
    book.texts(sheet, 0, ["Loan", "Search", "Identifier", "Issuer", "Reason"], "heading")
    rows = Rows(book, sheet, 1)
    for priced, approach in bond_approaches(loans):
        if priced in detailed:
            for own in approach.funnel.rejected:
                rows.add(priced.id, approach.name, own.quote.id, own.quote.issuer, own.reason)
            continue
        for reason, count in (item for step in approach.funnel.steps for item in step.reasons.items()):
            rows.add(priced.id, approach.name, f"{count:,} in all", None, reason)


def write_workpapers(results: Results) -> bytes:
    buffer, style, day = io.BytesIO(), style_of(results), results.settings.report_date
    context, card = RenderContext(results, style), results.rate_card.loans if results.rate_card else []
    with Workbook(buffer, {"in_memory": True}) as workbook:
        title = f"{results.settings.client}: workpapers"
        workbook.set_properties({"title": title, "created": datetime(day.year, day.month, day.day)})
        book = Book(workbook, style.colour, style.on_colour)
        summary = book.add_sheet("Summary", [14, 30, 12, 12, 12, 12, 12])
        widths = [16, 32, 8, 11, *[13.0] * 22]
        sheets = {
            own: book.add_sheet(f"{priced.id[:20]} {own.key}", widths)
            for priced in results.lent
            for own in priced.approaches
        }
        # A loan that stands for a guaranteed debt has a sheet only for its bonds.
        sides = (side for own in results.guarantees for side in own.benchmarks if side.primary.key == "cns")
        sheets |= {side.primary: book.add_sheet(side.id[:27], widths) for side in sides}
        others = {
            own.id: book.add_sheet(own.id, [*WIDTHS, 18, 18, 18]) for own in results.transactions[len(results.loans) :]
        }
        further = {own.id: book.add_sheet(f"{own.id[:18]} further", WIDTHS) for own in results.loans}
        credit = {own: book.add_sheet(f"{own.id[:20]} credit", WIDTHS) for own in results.credit}
        book.add_lists()

        book.texts(summary, 0, [title], "title")
        key = _KEY + ["So are the adjustments of a loan that the report only lists in its schedule."] * bool(
            context.listed
        )
        for index, line in enumerate(key, 1):
            book.texts(summary, index, [line])
        row = len(key) + 3
        if results.benchmarks or results.transactions:
            book.texts(
                summary,
                row - 1,
                [
                    kind_word(results.transactions).capitalize(),
                    "Range",
                    "Low end",
                    "Point",
                    "High end",
                    tested_name(results.transactions),
                    "Result",
                ],
                "heading",
            )
            _rejected(book, results.benchmarks, context.detailed)
        for priced in (*results.loans, *card):
            book.start_afresh()
            for approach in priced.approaches:
                _approach(book, sheets[approach], priced, approach, priced.id not in context.listed)
            row = _conclusion(book, summary, row, priced)
            if priced not in card:
                write_study(book, further[priced.id], priced, results.studies[priced.id])
            book.settle()
        for own in results.guarantees:
            book.start_afresh()
            for side in (side for side in own.benchmarks if side.primary in sheets):
                _approach(book, sheets[side.primary], side, side.primary)
            write_guarantee(book, others[own.id], own)
            row = _conclusion(book, summary, row, own)
            book.settle()
        for structure in results.structures:
            book.start_afresh()
            for approach in structure.benchmark.approaches if structure.benchmark else ():
                assert structure.benchmark
                _approach(book, sheets[approach], structure.benchmark, approach)
            write_structure(book, others[structure.id], structure)
            row = _conclusion(book, summary, row, structure)
            book.settle()
        rows = Rows(book, summary, row)
        if credit:
            rows.heading("Entity", "Name", "Rating")
        for analysis, sheet in credit.items():
            rows.add(analysis.id, results.entities[analysis.key].name, str(analysis.standing.rating or ""))
            write_credit(book, sheet, analysis, results.entities[analysis.key].name)
        book.settle()
    return repacked(buffer.getvalue())
