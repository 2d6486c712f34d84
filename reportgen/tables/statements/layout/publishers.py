"""Workbooks whose publisher is recognised, and what that tells of each sheet."""

import re
from collections.abc import Sequence
from dataclasses import replace

from reportgen.core.formatting import folded
from reportgen.tables.files.sheet import Sheet, text_of
from reportgen.tables.statements.layout import amounts, words
from reportgen.tables.statements.layout.scanning import SheetFacts
from reportgen.tables.statements.sheets import Item, Layout, Section, sections_named
from reportgen.tables.values.numbers import NumberParts

EDGAR, SCREENER = "EDGAR", "Screener.in"
_EDGAR_CURRENCY = re.compile(r" - [A-Z]{3} \(.{1,3}\)| \([A-Z]{3} .{1,3}\)")
_EDGAR_NOTES = re.compile(r"\((?:Details?|Tables?|Policy|Policies)\b[^()]*\)", re.IGNORECASE)


_MORNINGSTAR_CORNER = re.compile(r"\S+_(?:income-statement|balance-sheet|cash-flow)_(?:Annual|Quarterly)_")
"""Morningstar names a unit under the figures, unless they are in whole units."""


def _corner(sheet: Sheet) -> str:
    """Return the text of a sheet's first cell."""
    return text_of(sheet.cells[0, 0]) if sheet.cells.size else ""


def _is_screener_data(sheet: Sheet) -> bool:
    """Tell whether a sheet is the one that Screener.in fills, and that the workbook's other sheets draw on."""
    labels = {text_of(cell).casefold() for cell in sheet.cells[:100, 0]} if sheet.cells.size else set()
    return {"company name", "report date", "profit & loss", "balance sheet", "face value"} <= labels


def publisher_of(sheets: Sequence[Sheet]) -> str:
    """Return the name of the publisher in whose layout the sheets are, or nothing."""
    if any(map(_is_screener_data, sheets)):
        return SCREENER
    titled = sum(bool(_EDGAR_CURRENCY.search(_corner(sheet))) for sheet in sheets)
    return (
        EDGAR if titled and (2 * titled >= len(sheets) or any(_EDGAR_NOTES.search(_corner(s)) for s in sheets)) else ""
    )


def sheets_to_read(
    publisher: str, sheets: Sequence[Sheet], facts: SheetFacts, *, named: bool
) -> list[tuple[Sheet, SheetFacts]]:
    """Return the sheets that may hold statements or notes, each with what is known of it.

    With `named`, the user chose the sheets, and none is passed over.
    """
    chosen = []
    in_notes = False
    for sheet in sheets:
        known = facts
        if publisher == SCREENER and _is_screener_data(sheet):
            chosen.append((sheet, replace(known, unit="crores")))
        elif publisher == EDGAR:
            title = _corner(sheet)
            in_notes |= bool(_EDGAR_NOTES.search(title))
            statements = sections_named(_EDGAR_CURRENCY.split(title)[0][:149])
            section = Section.NOTES if in_notes else statements[0] if len(statements) == 1 else None
            # The workbook names a unit only where it is not whole units.
            known = replace(known, section=section, unit="ones" if _EDGAR_CURRENCY.search(title) else None)
            is_aside = "parenthetical" in words.plain(title) or (section is Section.NOTES and not in_notes)
            if named or not (is_aside or (not section and words.mentions(title, "other_sheet"))):
                chosen.append((sheet, known))
        elif _MORNINGSTAR_CORNER.match(_corner(sheet)):
            chosen.append((sheet, replace(known, unit="ones")))
        elif named or publisher != SCREENER:
            chosen.append((sheet, known))
    return chosen


def is_yahoo_download(items: Sequence[Item]) -> bool:
    """Tell whether statements are in whole units as Yahoo Finance's downloads and yfinance give them.

    Their tax rate is a plain fraction. On Yahoo's pages, which are in thousands, and in a rescaled copy, it is not.
    """
    rates = [item for item in items if folded(item.label) == "taxrateforcalcs"]
    fractions = (amounts.number(item.cell(index)) for item in rates for index in item.periods)
    sizes = (amounts.rough_size(item.cell(index)) or 0 for item in items if item.meaning for index in item.periods)
    return (
        any(0.01 < (rate.value() if isinstance(rate, NumberParts) else rate or 0) < 0.6 for rate in fractions)
        and max(sizes, default=0) > 1e7
    )


def mark_breakdowns(layout: Layout) -> None:
    """Move to the notes the rows of an EDGAR statement that repeat its lines for one product or class of shares.

    They follow the statement's last line.
    """
    for block in layout.blocks:
        labels: set[str] = set()
        is_over = False
        for index, item in enumerate(block.items):
            if is_over and item.label in labels and item.section in (Section.INCOME, Section.BALANCE_SHEET):
                block.items[index] = replace(item, section=Section.NOTES)
            if not is_over:
                labels.add(item.label)
            last = "net_income" if item.section is Section.INCOME else "liabilities_and_equity"
            is_over |= bool(item.meaning and item.meaning.line == last)
    layout.gather_items()


def drop_added_profits(layout: Layout) -> list[str]:
    """Drop the rows of EBITDA and operating profit that someone added to Screener.in's data, and return their labels.

    They often hold other income. A row that the user has named stays.
    """
    added = [
        item
        for item in layout.items
        if item.meaning and item.meaning.line in ("ebitda", "ebit") and not item.meaning.stated
        if item.label != "Operating Profit"
    ]
    for block in layout.blocks:
        block.items = [item for item in block.items if item not in added]
    layout.gather_items()
    return [item.label for item in added]
