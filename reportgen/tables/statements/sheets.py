"""The layout of one sheet of financial statements: items down, years across, and titles above."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.core.problems import quoted, refuse
from reportgen.tables.files.sheet import Fault, Sheet, column_letter, text_of
from reportgen.tables.statements import titles
from reportgen.tables.statements.lines import LineNames, Meaning
from reportgen.tables.statements.titles import Period

_SECTIONS = {
    "notes": r"^notes? (?:to|\d)|^notes$",
    "balance": r"balance|financial position|^BS$",
    "income": r"income statement|profit (?:and|or|&) loss|\bp ?& ?l\b|^IS$"
    r"|statements? of (?:\w+ )?(?:income|operations|earnings)",
    "cash": r"cash ?flows?|^CFS?$|(?:operating|investing|financing) activities",
}
_PART_YEAR = re.compile(
    r"\b(?!12)(?:\d\d?|three|six|nine) ?(?:months?|mths?)\b|\b(?:[HQ][1-4]|YTD|interim)\b", re.IGNORECASE
)


@dataclass(frozen=True, slots=True, eq=False)
class Item:
    """A row with figures."""

    sheet: Sheet
    row: int
    label: str
    meaning: Meaning | None
    periods: Mapping[int, Period]
    """By column."""
    section: str | None
    """The statement that it is in, where a heading says: 'Inventories' in the cash flow is a change, not a balance."""
    asset: bool
    """Whether it stands under a heading of assets."""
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


def _sections(line: str) -> list[str]:
    return [name for name, words in _SECTIONS.items() if len(line) < 150 and re.search(words, line, re.IGNORECASE)]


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
                if index in periods and _PART_YEAR.search(text):
                    raise refuse(sheet.place(near, index), f"{quoted(text)} is part of a year. Keep full years only.")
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
    section, asset, unit = next(iter(_sections(sheet.name)), None), False, titles.unit(sheet.name)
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
            titles.marked(text) is not None
            or titles.unit(text)
            or titles.currency(text) == text
            or text.lower() == "12 months"
            for text in words
        )
        if layout and (not worded or any(isinstance(cells[index], Fault) for index in periods)):
            label = _label(texts, periods)
            layout.items.append(
                Item(
                    sheet=sheet,
                    row=row,
                    label=label,
                    meaning=names.meaning(label),
                    periods=periods,
                    section=section,
                    asset=asset,
                    unit=unit,
                )
            )
            asset &= not re.search(r"(?i)total assets|liabilit|creditors|payable", label)
            continue
        line = " ".join(filter(None, texts))
        if opens := _sections(line):
            section = opens[0] if len(opens) == 1 or opens[0] == "notes" else None
        if side := re.findall(r"(?i)assets|liabilities|equity|creditors|capital", line):
            asset = {own.lower() for own in side} == {"assets"}
        if line and (header or words or opens or not (layout and layout.items)):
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
