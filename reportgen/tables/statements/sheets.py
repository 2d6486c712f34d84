"""The layout of one sheet of financial statements: items down, years across, and titles above."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from reportgen.core.figures import Source
from reportgen.core.problems import quoted, refuse
from reportgen.tables.files.sheet import Fault, Sheet, column_letter, text_of
from reportgen.tables.statements import titles
from reportgen.tables.statements.lines import LineNames, Meaning
from reportgen.tables.statements.titles import Period
from reportgen.tables.table import SkipReason


class Section(StrEnum):
    """One of the statements in a set of accounts, or the notes to them."""

    NOTES = "notes"
    BALANCE_SHEET = "balance"
    INCOME = "income"
    CASH_FLOW = "cash"


_SECTION_HEADINGS = {
    Section.NOTES: r"^notes? (?:to|\d)|^notes$",
    Section.BALANCE_SHEET: r"balance|financial position|^BS$",
    Section.INCOME: r"income statement|profit (?:and|or|&) loss|\bp ?& ?l\b|^IS$"
    r"|statements? of (?:\w+ )?(?:income|operations|earnings)",
    Section.CASH_FLOW: r"cash ?flows?|^CFS?$|(?:operating|investing|financing) activities",
}
_PART_YEAR = re.compile(
    r"\b(?!12)(?:\d\d?|three|six|nine) ?(?:months?|mths?)\b|\b(?:[HQ][1-4]|YTD|interim)\b", re.IGNORECASE
)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Item:
    """A row of the statements that has figures."""

    sheet: Sheet
    row: int
    """The row's index, from 0."""
    label: str
    meaning: Meaning | None
    periods: Mapping[int, Period]
    """The year of each column of figures, by the column's index."""
    section: Section | None
    """The statement that it is in, where a heading says: 'Inventories' in the cash flow is a change, not a balance."""
    asset: bool
    """Whether it stands under a heading of assets."""
    unit: str | None
    """The unit of its figures, such as 'thousands', where a title gives one."""
    heading: str = ""
    """The nearest row above it, within its statement, that has words and no figures, such as 'Current liabilities'."""

    def place(self, column: int) -> Source:
        """Return the cell of its figure for the year that `periods` has under `column`."""
        return self.sheet.place(self.row, column, self.label)


@dataclass(slots=True)
class Layout:
    """What one sheet of statements holds: its titles, its rows with figures, and its headings."""

    sheet: Sheet
    header_row: int
    """The index, from 0, of the first row of years."""
    titles: list[str] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    left_out: dict[SkipReason, list[int]] = field(default_factory=dict)


def header_score(texts: Sequence[str]) -> int:
    """Score how much a row looks like the header of statements, by counting the cells that name a year."""
    return sum(titles.period(text.strip()) is not None for text in texts)


def _sections_named(line: str) -> list[Section]:
    """Return the statements that a heading or a sheet's name mentions. A long line mentions none."""
    return [
        name for name, words in _SECTION_HEADINGS.items() if len(line) < 150 and re.search(words, line, re.IGNORECASE)
    ]


def _row_label(texts: Sequence[str], periods: Mapping[int, Period]) -> str:
    """Return a row's first cell of words outside the years' columns: an account's code may stand before it."""
    return next(
        (text for index, text in enumerate(texts) if index not in periods and sum(map(str.isalpha, text)) > 1), ""
    )


def _header_periods(texts: Sequence[str], names: LineNames) -> dict[int, Period]:
    """Return the year of each column, by its index, if the row is a header of years, and else nothing."""
    periods = {index: period for index, text in enumerate(texts) if (period := titles.period(text))}
    if not periods or names.meaning(_row_label(texts, periods)):
        return {}
    figures = any(
        re.fullmatch(r"[-(]?[\d.,' ]+\)?", text) for index, text in enumerate(texts) if index not in periods and text
    )
    return {} if figures else periods


def _with_forecast_marks(sheet: Sheet, row: int, periods: dict[int, Period]) -> dict[int, Period]:
    """Mark the periods by 'Actual' or 'Forecast' in the row below or above. One word may head several columns.

    Part years, and two columns for one year, are refused.
    """
    for near in (neighbour for neighbour in (row + 1, row - 1) if 0 <= neighbour < len(sheet.cells)):
        mark = None
        for index in range(min(periods), max(periods) + 1):
            if text := text_of(sheet.cells[near, index]):
                mark = titles.marks_forecast(text)
                if index in periods and _PART_YEAR.search(text):
                    raise refuse(sheet.place(near, index), f"{quoted(text)} is part of a year. Keep full years only.")
            if index in periods and periods[index].forecast is None:
                periods[index] = replace(periods[index], forecast=mark)
    column_of_year: dict[int, int] = {}
    for index, period in periods.items():
        if column_of_year.setdefault(period.year, index) != index:
            raise refuse(
                sheet.place(row, index, text_of(sheet.cells[row, index])),
                f"Columns {column_letter(column_of_year[period.year])} and {column_letter(index)} are both for "
                f"{period.year}. Keep one column for each full year.",
            )
    return periods


def read_layout(sheet: Sheet, names: LineNames, header_row: int | None) -> Layout | None:
    """Sort a sheet's rows into titles, headings and items, or return None if no row has years.

    The years may be repeated above each statement. `header_row`, from 1, is the first row that may hold them.
    """
    layout: Layout | None = None
    periods: dict[int, Period] = {}
    above: list[str] = []
    section = next(iter(_sections_named(sheet.name)), None)
    asset = False
    heading = ""
    unit = titles.unit(sheet.name)
    for row, cells in enumerate(sheet.cells):
        texts = [text_of(cell) for cell in cells]
        header = _header_periods(texts, names) if row + 1 >= (header_row or 0) else {}
        if (
            header
            and layout
            and (layout.items or len(periods) > 1)
            and not {period.year for period in header.values()} & {period.year for period in periods.values()}
        ):
            header = {}  # figures that happen to look like years
        if header:
            periods = _with_forecast_marks(sheet, row, header)
            layout = layout if layout and layout.items else Layout(sheet, row)
        words = [text for index, text in enumerate(texts) if text and index in periods]
        no_figures = header or all(
            titles.marks_forecast(text) is not None
            or titles.unit(text)
            or titles.currency(text) == text
            or text.lower() == "12 months"
            for text in words
        )
        if layout and (not no_figures or any(isinstance(cells[index], Fault) for index in periods)):
            label = _row_label(texts, periods)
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
                    heading=heading,
                )
            )
            asset &= not re.search(r"(?i)total assets|liabilit|creditors|payable", label)
            continue
        line = " ".join(filter(None, texts))
        heading = _row_label(texts, periods) or heading
        if opens := _sections_named(line):
            section = opens[0] if len(opens) == 1 or opens[0] is Section.NOTES else None
        if side := re.findall(r"(?i)assets|liabilities|equity|creditors|capital", line):
            asset = {word.lower() for word in side} == {"assets"}
        if line and (header or words or opens or not (layout and layout.items)):
            above.append(line)
            unit = titles.unit(line) or unit
        if layout and line and row != layout.header_row:
            layout.left_out.setdefault(SkipReason.HEADING, []).append(row + 1)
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
