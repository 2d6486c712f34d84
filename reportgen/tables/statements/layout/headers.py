"""The header of a statement: which of its columns hold a year's amounts, and which are left out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import pairwise

from reportgen.core.figures import Source
from reportgen.core.problems import quoted
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, money, words
from reportgen.tables.statements.layout.grids import Grid, has_words, year_cells
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.titles import Period
from reportgen.tables.values.dates import Order

UNKNOWN_YEAR = 3000
"""Stands for the current year under headings such as 'N' and 'N-1', until a date is found for it."""
_MOST_COLUMNS = 300
"""A row with more dates than this is a calendar, and no header of statements."""


@dataclass(slots=True, kw_only=True)
class YearColumn:
    """A column of figures for one period."""

    period: Period | None
    heading: str
    place: Source
    """The cell of its heading."""
    name: str
    """Its letter, or the number of its row where the years go down."""
    marks: list[str] = field(default_factory=list)
    """The texts over and under its heading, such as '12 Months Ended' or 'TEUR'."""
    parts: list[int] = field(default_factory=list)
    """The columns of the grid that hold its amounts, from left to right: inner and outer ones may share a year."""
    part_year: bool = False
    unit: str | None = None
    currency: str | None = None
    bare_currency: bool = False
    """Whether a currency with no unit stands over it, as 'EUR' does in statutory accounts."""

    def says(self, *subjects: str) -> bool:
        """Tell whether its heading or a mark has a word of one of the subjects."""
        return any(words.mentions(text, *subjects) for text in (self.heading, *self.marks))

    def add_mark(self, text: str, *, is_unit: bool = True) -> None:
        """Take in a text that stands over or under the heading. Without `is_unit`, a currency implies no unit."""
        self.marks.append(text)
        self.part_year |= titles.is_part_year(text)
        if self.period and self.period.forecast is None:
            self.period = replace(self.period, forecast=titles.marks_forecast(text))
        if money.is_money_mark(text) or text == self.heading:
            self.unit = money.unit(text) or self.unit
            self.currency = money.currency(text) or self.currency
            self.bare_currency |= is_unit and bool(money.is_money_mark(text) or money.currency(text))

    def describe(self) -> str:
        """Name the column for the record of the reading, by its heading and any mark that makes it a part year."""
        marks = [mark for mark in self.marks if mark != self.heading and titles.is_part_year(mark)]
        return quoted(" ".join([*marks[:1], self.heading]))


def is_mark(text: str) -> bool:
    """Tell whether a cell under or over a year says something of its column, and is no figure."""
    if amounts.is_amount(text) and not re.fullmatch(r"(?:\D{1,4} ?)?'?000|(?:€|EUR) 1\.000", text):
        return False
    subjects = ("forecast", "actual", "restated", "full_year", "consolidated", "standalone")
    return len(text) < 60 and (
        money.is_money_mark(text)
        or words.mentions(text, *subjects)
        or titles.is_part_year(text)
        or titles.years_back(text) is not None
        or words.is_only(text, "net_column", "gross_column")
    )


def _is_run(years: Sequence[int]) -> bool:
    """Tell whether several years follow each other without a gap, in any order."""
    return len(set(years)) > 1 and all(later - earlier == 1 for earlier, later in pairwise(sorted(set(years))))


class HeaderFinder:
    """A search of a grid for its rows of years."""

    def __init__(self, grid: Grid, names: LineNames, label_column: int, order: Order | None) -> None:
        self.grid, self.names, self.label_column, self.order = grid, names, label_column, order

    def headings(self, row: int, previous: dict[int, YearColumn]) -> list[int]:
        """Return the columns in which a row names periods, if it is a header. `previous` is the header in force."""
        texts = self.grid.texts[row]
        years = year_cells(texts)
        parts = [
            column
            for column, text in enumerate(texts)
            if 2 < len(text) < 50 and not amounts.is_plain_number(text) and re.search(r"(?i)\d\d|[lt]tm|trailing", text)
            if titles.is_part_year(text)
            if column > self.label_column and (years or re.search(r"(?:19|20)\d\d|(?i:fy|q\d|\dq)\W?\d\d", text))
        ]
        columns = sorted({*years, *parts} - {self.label_column})
        if not 0 < len(columns) <= _MOST_COLUMNS or self._is_workings(row, columns, previous):
            return []
        if len(columns) == 1 and self._is_title(row, columns[0], previous):
            return []
        are_numbers = all(amounts.is_amount(texts[column]) for column in columns)
        start = (
            0 if are_numbers and previous else max(self.label_column, 0)
        )  # Rows may be numbered before their labels.
        stop = len(texts)
        if len(columns) > 1 and not are_numbers:
            # A figure beyond two dates starts someone's workings, which are no part of the header.
            beyond = range(columns[1], stop)
            stop = next((index for index in beyond if index not in columns and amounts.is_amount(texts[index])), stop)
            columns = [column for column in columns if column < stop]
        others = [texts[column] for column in range(start, stop) if texts[column] and column not in columns]
        if any(re.fullmatch(r"[-(]?[\d.,' ]*\d\)?", text) for text in others):
            return []
        label = next(filter(has_words, others), "")
        if words.mentions(label, "other_date") and len(label) < 40:
            return []
        if words.plain(label) == "date" and 2 * len(columns) < len(previous):
            return []  # The dates of something in the row above.
        if not are_numbers:
            return columns
        if self.names.meaning(label) and not words.is_only(label, "assets", "claims", "balance_side"):
            return []
        named = [int(texts[column][:4]) for column in columns if column in years]
        if len(named) > 2 and not _is_run(named) and any(text.endswith(":") for text in others):
            return []
        before = {column.period.year for column in previous.values() if column.period}
        if self.names.meaning(label):
            return columns if _is_run(named) or set(named) == before or not before else []
        is_new_table = _is_run(named) and (not label or not any(self.grid.texts[row - 1]) or len(named) > 2)
        repeats = before & set(named) and (set(named) <= before or _is_run(named) or len(before) == 1)
        return columns if not previous or repeats or is_new_table else []

    def _is_workings(self, row: int, columns: list[int], previous: dict[int, YearColumn]) -> bool:
        """Tell whether years head some workings to the right of a statement, whose own figures go on below."""
        if len(previous) < 2 or columns[0] <= max(previous):
            return False
        below = self.grid.cells[row + 1 : row + 4, list(previous)[:2]]
        return any(all(map(amounts.is_amount, cells)) for cells in below)

    def _is_title(self, row: int, column: int, previous: dict[int, YearColumn]) -> bool:
        """Tell whether a lone date is a title such as 'As at 31 March 2025', and heads no column."""
        if column < self.label_column and not self.grid.texts[row][column].isdigit():
            return not any(self.grid.texts[row][column + 1 :])
        below = self.grid.cells[row + 1 : row + 6]
        return any(amounts.is_amount(cell) for other in previous if other != column for cell in below[:, other]) and (
            len(previous) > 1
        )

    def read(self, row: int, columns: list[int]) -> dict[int, YearColumn]:
        """Return the columns of a header, by their index, with what the rows over it say of each."""
        grid, texts = self.grid, self.grid.texts[row]
        month_first = any(re.search(r"\b(?:0?\d|1[0-2])/(?:1[3-9]|[23]\d)/\d\d", texts[column]) for column in columns)
        order = self.order or ("mdy" if month_first else "dmy")
        header = {
            column: YearColumn(
                period=titles.period(texts[column], order),
                heading=texts[column],
                place=grid.place(row, column, texts[column]),
                name=grid.column_name(row, column),
                parts=[column],
            )
            for column in columns
        }
        self._read_months(row, header)
        dated = [column.period for column in header.values() if column.period]
        for column in header.values():
            if not column.period and (back := titles.years_back(column.heading)) is not None:
                latest = max(dated, key=lambda period: period.year, default=Period(UNKNOWN_YEAR, None, None))
                column.period = years_before(latest, back)
            column.add_mark(column.heading)
        for above in range(row - 1, max(row - 4, -1), -1):
            over = grid.texts[above][columns[0] : columns[-1] + 1]
            if any(amounts.is_amount(text) and not titles.period(text) and not is_mark(text) for text in over):
                break
            self._spread(above, header)
        return header

    def add_current_year(self, row: int, stop: int, header: dict[int, YearColumn], titled: Period | None) -> None:
        """Add this year's column to a header that names only last year's, as German accounts often do.

        Its amounts stand to the left, in the rows up to `stop`. `titled` is the year that the titles name.
        """
        grid, (index, last) = self.grid, next(iter(header.items()))
        if len(header) > 1 or not last.period:
            return
        follows = titled and titled.year == last.period.year + 1
        if not (follows or last.says("last_year") or titles.years_back(last.heading) == 1):
            return
        for column in range(index - 1, max(self.label_column, 0), -1):
            text = grid.texts[row][column]
            if text and not money.is_money_mark(text):
                return
            if any(map(amounts.is_amount, grid.cells[row + 1 : stop, column])):
                current = YearColumn(
                    period=titled if follows else years_before(last.period, -1),
                    heading=text,
                    place=grid.place(row, column, text),
                    name=grid.column_name(row, column),
                    parts=[column],
                )
                current.add_mark(text)
                header.clear()
                header |= {column: current, index: last}
                return

    def _read_months(self, row: int, header: dict[int, YearColumn]) -> None:
        """Mend headings that stand for months: '2011-12' among other Decembers, and dates that are all the first."""
        days = [cell for index in header if isinstance(cell := self.grid.cells[row, index], date)]
        firsts = len(days) > 1 and all(day.day == 1 for day in days)
        suffixes = [column.heading[5:] for column in header.values() if re.fullmatch(r"\d{4}-\d\d", column.heading)]
        same_month = len(suffixes) > 1 and len(set(suffixes)) == 1 and 1 <= int(suffixes[0]) <= 12
        for column in header.values():
            is_month = re.fullmatch(r"\d{4}-\d\d-01" if firsts else r"\d{4}-\d\d", column.heading)
            if column.period and is_month and (firsts or same_month):
                column.period = titles.ending(titles.month_end(int(column.heading[:4]), int(column.heading[5:7])))

    def _spread(self, row: int, header: dict[int, YearColumn]) -> None:
        """Give each column the text of a row over it. One text heads the columns up to the next, as merged cells do."""
        texts, text = self.grid.texts[row], ""
        first = min(header)
        is_unit = not any(words.is_only(cell, "currency_row") for cell in texts[:first])
        start = first - 1 if first - 1 > self.label_column and is_mark(texts[first - 1]) else first
        for index in range(start, max(header) + 1):
            text = texts[index] or text
            if not text or index not in header or len(text) > 60:
                continue
            column = header[index]
            if column.period and not column.period.end and (day := titles.year_end(text)) and not titles.dates_in(text):
                column.period = titles.ending(titles.month_end(column.period.year, *day), column.period.forecast)
            if texts[index] or not money.is_money_mark(text) or sum(map(bool, texts[start:])) > 1:
                column.add_mark(text, is_unit=is_unit)

    def spread_below(self, row: int, header: dict[int, YearColumn]) -> None:
        """Take in a row of marks under the years. Under a year with gross and net columns, the net one is read."""
        texts = self.grid.texts[row]
        is_unit = not any(words.is_only(text, "currency_row") for text in texts)
        forecast = None
        for index, stop in pairwise([*sorted(header), len(texts)]):
            column = header[index]
            nets = [other for other in range(index, stop) if words.is_only(texts[other], "net_column")]
            if nets and (not texts[index] or words.is_only(texts[index], "gross_column")):
                column.parts = nets[:1]
            if text := texts[column.parts[0]] or next(filter(money.is_money_mark, texts[index:stop]), ""):
                forecast = titles.marks_forecast(text)
                column.add_mark(text, is_unit=is_unit)
            elif column.period and column.period.forecast is None:
                column.period = replace(column.period, forecast=forecast)


def years_before(period: Period, count: int) -> Period:
    """Return the financial year that is a number of years before another."""
    end = period.end and titles.month_end(period.end.year - count, period.end.month, period.end.day)
    return Period(period.year - count, end, None)


def join_amount_columns(grid: Grid, header: dict[int, YearColumn], top: range, body: range, labels: int) -> None:
    """Give each year the columns beside it that hold its inner or outer amounts, and drop columns of percentages.

    `top` are the rows of the header and its marks, `body` those under it, and `labels` is the column of labels.
    """

    def rows_with_amounts(*columns: int) -> set[int]:
        """Return the rows that have an amount in any of the columns."""
        return {row for row in body for column in columns if amounts.is_amount(grid.cells[row, column])}

    def is_spare(index: int) -> bool:
        """Tell whether a column has amounts and no heading, and is not one of notes' numbers or accounts' codes."""
        if index <= labels or any(
            grid.texts[row][index] and not money.is_money_mark(grid.texts[row][index]) for row in top
        ):
            return False
        texts = [grid.texts[row][index] for row in rows_with_amounts(index)]
        return bool(texts) and not (
            index < first and all(re.fullmatch(r"\(?\d\d?(?:\.\d\d?)?\.?\)?", text) for text in texts)
        )

    def fills_gaps(index: int, parts: list[int]) -> bool:
        """Tell whether most of a column's amounts are on rows where `parts` have none."""
        rows = rows_with_amounts(index)
        return 2 * len(rows - rows_with_amounts(*parts)) > len(rows) > 1 or not rows_with_amounts(*parts)

    for index in list(header):
        cells = [grid.cells[row, header[index].parts[0]] for row in body]
        if sum(map(amounts.is_ratio, cells)) > 3 * sum(map(amounts.is_amount, cells)) and any(
            other.period == header[index].period for key, other in header.items() if key != index
        ):
            del header[index]
    for left, right in pairwise(sorted(header)):
        if left in header and right == left + 1 and header[left].heading == header[right].heading:
            rows = rows_with_amounts(left), rows_with_amounts(right)
            if header[left].marks == header[right].marks and 3 * len(rows[0] & rows[1]) < len(rows[0] | rows[1]):
                header[left].parts += header.pop(right).parts
    if not header or any(column.parts[0] != index for index, column in header.items()):
        return
    first, last = min(header), max(header)
    taken = {part for column in header.values() for part in column.parts}
    width = min(grid.cells.shape[1], last + 4)
    spare = [index for index in range(max(first - 3, 0), width) if index not in taken and is_spare(index)]
    before = [index for index in spare if index < first and fills_gaps(index, header[first].parts)]
    after = [index for index in spare if index > last and fills_gaps(index, header[last].parts)]
    shares = {index: list[int]() for index in header}
    for left, right in pairwise(sorted(header)):
        between = [index for index in spare if left < index < right]
        cut = len(after) if before else len(between)
        shares[left] += between[:cut]
        shares[right] += between[cut:]
    # Beyond the last year, a column is its own only if the other years have one too.
    after = after if first == last or any(shares.values()) else []
    shares[first] += before
    shares[last] += after
    for index, others in shares.items():
        for other in sorted(others, key=lambda other: abs(other - index)):
            if fills_gaps(other, header[index].parts):
                header[index].parts = sorted([*header[index].parts, other])
