"""The layout of one sheet of financial statements: items down, years across, and titles above."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.problems import quoted, refuse
from reportgen.tables import titles
from reportgen.tables.sheet import Fault, Sheet, column_letter, text_of
from reportgen.tables.statement_lines import LineNames, Meaning
from reportgen.tables.titles import Period

_CASH_FLOW = re.compile(r"cash ?flows?|^CFS?$", re.IGNORECASE)
_OTHER_STATEMENT = re.compile(
    r"balance sheet|financial position|income statement|profit (?:and|or|&) loss|p ?& ?l\b"
    r"|statements? of (?:\w+ )?(?:income|operations|earnings)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Item:
    """A row with figures."""

    sheet: Sheet
    row: int
    label: str
    meaning: Meaning | None
    periods: Mapping[int, Period]
    """By column."""
    cash_flow: bool
    """Whether it is in the cash flow statement, where 'Inventories' is a change and not a balance."""
    unit: str | None


@dataclass(slots=True)
class Layout:
    sheet: Sheet
    header_row: int
    titles: list[str] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    left_out: dict[str, list[int]] = field(default_factory=dict)


def header_score(texts: Sequence[str]) -> int:
    return sum(titles.period(text.strip()) is not None for text in texts)


def _label(texts: Sequence[str], periods: Mapping[int, Period]) -> str:
    """The first words of a row: an account's code may stand before them."""
    return next(
        (text for index, text in enumerate(texts) if index not in periods and sum(map(str.isalpha, text)) > 1), ""
    )


def _header(texts: Sequence[str], names: LineNames) -> dict[int, Period]:
    periods = {index: found for index, text in enumerate(texts) if (found := titles.period(text))}
    if not periods or names.meaning(_label(texts, periods)):
        return {}
    figures = any(
        re.fullmatch(r"[-(]?[\d.,' ]+\)?", text) for index, text in enumerate(texts) if index not in periods and text
    )
    return {} if figures else periods


def _with_marks(sheet: Sheet, row: int, periods: dict[int, Period]) -> dict[int, Period]:
    """'Actual' or 'Forecast' in the row above or below. One word may head several columns."""
    for near in (own for own in (row + 1, row - 1) if 0 <= own < len(sheet.cells)):
        mark = None
        for index in range(min(periods), max(periods) + 1):
            if text := text_of(sheet.cells[near, index]):
                mark = titles.marked(text)
            if index in periods and periods[index].forecast is None:
                periods[index] = replace(periods[index], forecast=mark)
    seen: dict[int, int] = {}
    for index, own in periods.items():
        if seen.setdefault(own.year, index) != index:
            raise refuse(
                sheet.place(row, index, text_of(sheet.cells[row, index])),
                f"Columns {column_letter(seen[own.year])} and {column_letter(index)} are both for {own.year}. "
                "Keep one column for each full year.",
            )
    return periods


def read_layout(sheet: Sheet, names: LineNames, header_row: int | None) -> Layout | None:
    """None where no row has years. The years may be repeated above each statement."""
    layout: Layout | None = None
    periods: dict[int, Period] = {}
    above: list[str] = []
    cash_flow, unit = bool(_CASH_FLOW.search(sheet.name)), titles.unit(sheet.name)
    for row, cells in enumerate(sheet.cells):
        texts = [text_of(cell) for cell in cells]
        header = _header(texts, names) if row + 1 >= (header_row or 0) else {}
        if (
            header
            and layout
            and (layout.items or len(periods) > 1)
            and not {own.year for own in header.values()} & {own.year for own in periods.values()}
        ):
            header = {}  # figures that happen to look like years
        if header:
            periods = _with_marks(sheet, row, header)
            layout = layout if layout and layout.items else Layout(sheet, row)
        words = [text for index, text in enumerate(texts) if text and index in periods]
        worded = header or all(
            titles.marked(text) is not None or titles.unit(text) or titles.currency(text) == text for text in words
        )
        if layout and (not worded or any(isinstance(cells[index], Fault) for index in periods)):
            label = _label(texts, periods)
            layout.items.append(Item(sheet, row, label, names.meaning(label), periods, cash_flow, unit))
            continue
        line = " ".join(filter(None, texts))
        opens = _CASH_FLOW.search(line) or _OTHER_STATEMENT.search(line)
        if opens and len(line) < 150:
            cash_flow = _OTHER_STATEMENT.search(line) is None
        if line and (header or words or (opens and len(line) < 150) or not (layout and layout.items)):
            above.append(line)
            unit = titles.unit(line) or unit
        if layout and line and row != layout.header_row:
            layout.left_out.setdefault("heading", []).append(row + 1)
    if layout:
        layout.titles = [*above, sheet.name]
    elif header_row:
        first = (
            ", ".join(filter(None, map(text_of, sheet.cells[min(header_row, len(sheet.cells)) - 1])))
            if sheet.cells.size
            else ""
        )
        raise refuse(sheet.place(header_row - 1), f"{quoted(first)} names no years. Correct 'header_row'.")
    return layout
