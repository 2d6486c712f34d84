"""Sorting the rows of a sheet into titles, headers of years, headings and items."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from reportgen.core.formatting import folded
from reportgen.core.problems import quoted, refuse
from reportgen.tables.files.sheet import Sheet
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, grids, money, words
from reportgen.tables.statements.layout.grids import ENUMERATOR, Grid, has_words
from reportgen.tables.statements.layout.headers import HeaderFinder, YearColumn, is_mark, join_amount_columns
from reportgen.tables.statements.lines import LineNames, Meaning, shows
from reportgen.tables.statements.sheets import Block, Item, Layout, Section, sections_named
from reportgen.tables.table import SkipReason
from reportgen.tables.values.dates import Order


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetFacts:
    """What is known of a sheet before its rows are read."""

    file_section: Section | None = None
    """The statement that its file's name tells, where a company's statements are in several files."""
    header_row: int | None = None
    """The first row, from 1, that may hold years."""
    date_order: Order | None = None
    section: Section | None = None
    """The statement that the whole sheet holds, whatever its headings say."""
    unit: str | None = None
    """The unit in which its publisher writes, where no title says."""
    only_year: str = ""
    """The heading for its amounts if it names no years, where the settings or its titles give one."""


def read_layout(sheet: Sheet, names: LineNames, facts: SheetFacts) -> Layout | None:
    """Read a sheet with its years across, or else down or in one column. Return None if it has no years."""
    grid = Grid.of(sheet)
    if long_form := grids.pivoted(grid):
        return _Scan(long_form, names, replace(facts, header_row=None)).layout()
    across = _Scan(grids.unfolded(grid), names, facts).layout()
    if _known_lines(across) < 2 and not facts.section:
        tables = [_Scan(table, names, replace(facts, header_row=None)).layout() for table in grids.turned(grid, names)]
        if (down := _joined([table for table in tables if table])) and _known_lines(down) > _known_lines(across):
            return down
    if not across and facts.only_year and (headed := grids.under_one_year(grid, facts.only_year)):
        across = _Scan(grids.unfolded(headed), names, replace(facts, header_row=None)).layout()
        if across:
            across.names_years = False
    if not across and facts.header_row:
        row = min(facts.header_row, len(grid.texts)) - 1
        first = ", ".join(filter(None, grid.texts[row])) if sheet.cells.size else ""
        raise refuse(sheet.place(facts.header_row - 1), f"{quoted(first)} names no years. Correct 'header_row'.")
    return across


def _known_lines(layout: Layout | None) -> int:
    """Count the different lines that a layout's labels stand for."""
    return len({item.meaning.line for item in layout.items if item.meaning}) if layout else 0


def _joined(layouts: list[Layout]) -> Layout | None:
    """Return the tables of one sheet as one layout, with the items of each after those of the one before."""
    for layout in layouts[1:]:
        offset = layouts[0].items[-1].row + 2 if layouts[0].items else 0
        for block in layout.blocks:
            block.items = [replace(item, row=item.row + offset) for item in block.items]
        layouts[0].blocks += layout.blocks
        layouts[0].titles += layout.titles
        layouts[0].gather_items()
    return layouts[0] if layouts else None


def section_of_name(name: str) -> Section | None:
    """Return the statement that a sheet's name, or a cell beside a label, names. One that names two names none."""
    if words.mentions(name, "notes_name"):
        return Section.NOTES
    if words.is_only(name, "income_name"):
        return Section.INCOME
    if words.is_only(name, "balance_side"):
        return Section.BALANCE_SHEET
    named = sections_named(name)
    return named[0] if len(named) == 1 or Section.NOTES in named else None


def section_of_file(stem: str) -> Section | None:
    """Return the one statement that a file's name, such as 'acme_balance', names."""
    named = set(sections_named(stem)) or {
        Section(section)
        for section, names in words.groups("file_name").items()
        if re.search(words.whole_words(names), words.plain(stem))
    }
    return named.pop() if len(named) == 1 else None


class _Scan:
    """The state of reading a grid from top to bottom: the statement, side, heading and unit in force."""

    def __init__(self, grid: Grid, names: LineNames, facts: SheetFacts) -> None:
        self.grid, self.names, self.facts = grid, names, facts
        texts = {(column, text) for texts in grid.texts for column, text in enumerate(texts) if 1 < len(text) < 200}
        known = Counter(column for column, text in texts if has_words(text) and names.meaning(text))
        self.label_column = min(known, key=lambda column: (-known[column], column), default=0)
        self.finder = HeaderFinder(grid, names, self.label_column if known else -1, facts.date_order)
        self.result = Layout(grid.sheet, 0, shape=grid.shape, fault=grid.fault)
        self.section = facts.section or section_of_name(grid.sheet.name) or facts.file_section
        self.is_fixed = bool(facts.section) or self.section is Section.NOTES
        """Whether the whole sheet is one statement, or notes, whatever its headings say."""
        self.asset = words.is_only(grid.sheet.name, "assets")
        self.heading, self.heading_row = "", -1
        self.standing_unit = money.unit(grid.sheet.name)
        self.unit = self.standing_unit
        self.bare_currency = False
        self.lines: list[str] = []
        """The lines without figures since the last item."""
        self.headings: list[str] = []
        """The labels of those lines."""
        self.seen: set[str] = set()
        self.margins: dict[int, int] = {}

    def find_headers(self) -> dict[int, dict[int, YearColumn]]:
        """Return each header by its row. Of two with no figures between, the one with dates or more years counts."""
        headers: dict[int, dict[int, YearColumn]] = {}
        previous: dict[int, YearColumn] = {}
        last = -1
        for row in range(max((self.facts.header_row or 0) - 1, 0), len(self.grid.texts)):
            if not any(self.grid.texts[row]):
                continue
            is_unused = bool(previous) and not any(
                map(amounts.is_amount, self.grid.cells[last + 1 : row].ravel().tolist())
            )
            if not (columns := self.finder.headings(row, {} if is_unused and len(previous) == 1 else previous)):
                continue
            header = self.finder.read(row, columns)
            if is_unused and header.keys() <= previous.keys() and _detail(header) < _detail(previous):
                continue
            if is_unused:
                del headers[last]
            headers[row] = previous = header
            last = row
        return headers

    def layout(self) -> Layout | None:
        """Return the layout of the grid, or None if no row has years."""
        headers = self.find_headers()
        if not headers:
            return None
        for line in self.grid.preamble:
            self.read_heading(line, line, is_title=True)
        starts = list(headers)
        for row in range(starts[0]):
            self.read_title(row)
            if not self.facts.header_row:
                self.note_row_above(row)
        for start, stop in zip(starts, [*starts[1:], len(self.grid.texts)], strict=True):
            self.read_block(start, stop, headers[start])
        result = self.result
        result.footers = self.lines
        labelled = [block for block in result.blocks if any(item.label for item in block.items)]
        first = starts[result.blocks.index(labelled[0])] if labelled else starts[0]
        result.header_row, result.blocks = self.grid.origin(first, next(iter(headers[first]), 0))[0], labelled
        result.titles.append(self.grid.sheet.name)
        footer_unit = next(filter(None, (money.unit(line) for line in self.lines if len(line) < 120)), None)
        is_titled = any(item.unit and not item.column_units for block in labelled for item in block.items)
        if (unit := footer_unit or self.facts.unit) and not is_titled:
            for block in labelled:
                block.items = [replace(item, unit=item.unit or unit) for item in block.items]
        result.gather_items()
        return result

    def read_title(self, row: int) -> None:
        """Take in a row above the first header. The label of a figure, such as 'Market value (USD m)', is no title."""
        texts = [text for text in self.grid.texts[row] if text]
        is_figure = [amounts.is_amount(text) and not titles.period(text) and not is_mark(text) for text in texts]
        if not any(is_figure):
            self.read_words(row, {}, is_title=True)
            return
        for text, labels_figure in zip(texts, [*is_figure[1:], False], strict=True):
            if has_words(text) and (not labels_figure or sections_named(text) or money.is_money_mark(text)):
                self.read_heading(text, text, is_title=True)

    def note_row_above(self, row: int) -> None:
        """Record a row above the first header that has the name of a line, and amounts after it."""
        label, column = self.label(row, {})
        meaning = self.names.meaning(label) if label else None
        texts = self.grid.texts[row]
        positions = {
            index: self.grid.origin(row, index)
            for index in range(column + 1, len(texts))
            if amounts.rough_size(self.grid.cells[row, index]) and not titles.period(texts[index])
        }
        if meaning and positions and self.section is not Section.NOTES:
            self.result.above_header.append(
                Item(
                    sheet=self.grid.sheet,
                    row=row,
                    label=label,
                    meaning=meaning,
                    periods={},
                    section=self.section,
                    asset=self.asset,
                    unit=self.unit,
                    positions=positions,
                    label_position=self.grid.origin(row, column),
                )
            )

    def note_rows_out_of_line(self, block: Block, start: int) -> None:
        """Record the known lines under the header at `start`, if many have a year's amount in an unheaded column."""
        parts = {part for column in block.columns.values() for part in column.parts}
        known = [item for item in block.items if item.meaning and item.section is not Section.NOTES]
        if len(block.columns) < 2 or self.grid.shape != grids.ACROSS:
            return
        beyond = [index for index, text in enumerate(self.grid.texts[start]) if 0 < index - max(parts) < 3 and not text]
        shifted = []
        for item in known:
            cells = self.grid.cells[item.row]
            under, beside = (sum(amounts.is_amount(cells[index]) for index in group) for group in (parts, beyond))
            if under and beside and under + beside == len(block.columns):
                shifted.append(item)
        if len(shifted) > max(1, len(known) / 3):
            self.result.out_of_line += shifted

    def read_block(self, start: int, stop: int, header: dict[int, YearColumn]) -> None:
        """Read the header at the row `start`, the marks under it, and its items up to the row `stop`."""
        dated = (line for line in reversed([*self.result.titles, *self.lines]) if sections_named(line))
        self.finder.add_current_year(start, stop, header, next(filter(None, map(titles.titled_year, dated)), None))
        self.read_words(start, header, is_title=True)
        block = Block(header, self.lines)
        self.result.blocks.append(block)
        block.unread = [
            text
            for column, text in enumerate(self.grid.texts[start])
            if column > self.label_column and column not in header and len(re.findall(r"\b20\d\d\b", text)) == 1
            if any(map(amounts.is_amount, self.grid.cells[start + 1 : stop, column]))
        ]
        self.unit = self.standing_unit
        first = start + 1
        while first < stop and not any(
            amounts.is_amount(text) and not is_mark(text) and not self.repeats_year(text, header.get(column))
            for column, text in enumerate(self.grid.texts[first])
            if column >= min(header)
        ):
            if self.is_item(first, header):
                break
            if any(self.grid.texts[first][min(header) :]) and min(header) > self.label_column:
                self.finder.spread_below(first, header)
            self.read_words(first, header, is_title=True)
            first += 1
        top = range(start, first)
        marked = [row for row in top if row == start or any(map(is_mark, self.grid.texts[row][min(header) :]))]
        join_amount_columns(self.grid, header, range(start, marked[-1] + 1), range(first, stop), self.label_column)
        block.titles = list(self.lines)
        for row in range(first, stop):
            if self.is_item(row, header):
                block.items += self.read_items(row, header)
                continue
            cells = [self.grid.texts[row][column.parts[-1]] for column in header.values()]
            has_marks = all(map(is_mark, filter(None, cells))) and any(cells)
            if has_marks and self.grid.shape == grids.DOWN:
                self.finder.spread_below(row, header)
            elif has_marks and len({money.unit(text) for text in cells if text}) == 1:
                self.read_unit(next(filter(None, cells)), is_title=True)
            self.read_words(row, {} if has_marks else header, is_title=has_marks)
        self.note_rows_out_of_line(block, start)

    @staticmethod
    def repeats_year(text: str, column: YearColumn | None) -> bool:
        """Tell whether a cell only repeats the year of its column, under a heading that gives the date."""
        return bool(column and column.period and column.period.end and text == str(column.period.end.year))

    def is_item(self, row: int, header: dict[int, YearColumn]) -> bool:
        """Tell whether a row has figures under a header, or something else where a known line's figures belong."""
        cells = [
            (self.grid.cells[row, part], self.grid.texts[row][part], column)
            for column in header.values()
            for part in column.parts
            if self.grid.cells[row, part] != ""
        ]
        if not cells:
            return False
        is_known = bool(self.names.meaning(label := self.label(row, header)[0]))
        if not is_known and all(self.repeats_year(text, column) for _, text, column in cells):
            return False
        may_head = words.is_only(label, "assets", "claims", "balance_side")
        return any(
            not is_mark(text)
            and (
                amounts.is_amount(cell)
                or amounts.is_ratio(cell)
                or amounts.is_fault(cell)
                or (is_known and not may_head and not amounts.is_blank(cell))
                or bool(re.fullmatch(r"[-(]?[$€£]?\d[\d.,]* ?\w{0,3}\)?", text) and not isinstance(cell, date))
            )
            and not (isinstance(cell, str) and not is_known and titles.period(text) and not amounts.is_amount(cell))
            for cell, text, _ in cells
        )

    def label(self, row: int, header: dict[int, YearColumn]) -> tuple[str, int]:
        """Return a row's label and its column: in the column of labels, or else the first words outside the years."""
        texts = self.grid.texts[row]
        taken = {part for index, column in header.items() for part in (index, *column.parts)}
        worded = [column for column, text in enumerate(texts) if text and column not in taken and has_words(text)]
        if taken and 0 <= self.label_column < min(taken) and any(amounts.is_amount(texts[column]) for column in taken):
            worded = [column for column in worded if column < max(taken)]  # Words after the figures are a remark.
        if not worded:
            return "", self.label_column
        column = self.label_column if self.label_column in worded else worded[0]
        if not self.names.meaning(texts[column]):
            joined = " ".join(texts[other] for other in worded if abs(other - column) <= 1)
            if self.names.meaning(joined):
                return joined, column
        return texts[column], column

    def meaning(self, row: int, label: str) -> tuple[str, Meaning | None, str | None]:
        """Return a label, with the row above if it runs on from there, its meaning, and any unit that it states."""
        aside = re.fullmatch(r"(.+?),? ?(?:[(\[]([^()]+)[)\]]| ((?:in|en) .+|[A-Z]{3} \w+))", label)
        mark = aside and (aside[2] or aside[3])
        is_money = aside and mark and money.is_money_mark(mark) and not words.mentions(aside[1], "not_money")
        if aside and mark and is_money and (money.currency(mark) or self.names.meaning(aside[1])):
            if money.currency(mark) and self.names.meaning(aside[1]):
                self.result.titles.append(mark)
            label = label if self.names.meaning(label) or not self.names.meaning(aside[1]) else aside[1]
            return label, self.names.meaning(label), money.unit(mark)
        meaning = self.names.meaning(label)
        if (
            not meaning
            and words.mentions(label, "runs_on")
            and (whole := self.names.meaning(f"{self.heading} {label}"))
        ):
            return f"{self.heading} {label}", whole, None
        stands_alone = re.match(r"\w{1,3}[.)] ", label) or shows("continuations", label) or shows("of_which", label)
        follows_heading = self.heading and self.heading_row == row - 1 and not stands_alone
        if label and (not meaning or label[0].islower()) and follows_heading:
            joined = f"{self.heading} {label}"
            whole = self.names.meaning(joined)
            is_unfinished = self.heading.split()[-1].islower() and whole != self.names.meaning(self.heading)
            is_cut_short = not self.heading.endswith(":")
            if whole and (label[0].islower() or self.heading.endswith(("-", ",")) or is_unfinished):
                return joined, whole, None
            if not meaning and label[0].islower() and is_cut_short and shows("surely_debt", self.heading):
                return joined, whole, None
        return label, meaning, None

    def is_ratio_row(self, row: int, label: str, header: dict[int, YearColumn]) -> bool:
        """Tell whether a row holds percentages or ratios, by its cells, its label, or a heading over repeated lines."""
        cells = [self.grid.cells[row, part] for column in header.values() for part in column.parts]
        sizes = list(filter(None, map(amounts.rough_size, cells)))
        if any(map(amounts.is_ratio, cells)) and not sizes:
            return True
        if words.mentions(label, "ratio_row") and not self.names.meaning(label):
            return max(sizes, default=0) < 1000 or "share" in label
        is_repeat = folded(label) in self.seen and words.mentions(self.heading, "ratio_heading")
        return is_repeat and max(sizes, default=0) <= 100

    def read_items(self, row: int, header: dict[int, YearColumn]) -> list[Item]:
        """Return a row as an item. An outer amount beside an inner one is a subtotal: a second item, with no label."""
        grid, texts = self.grid, self.grid.texts[row]
        label, label_column = self.label(row, header)
        if self.is_ratio_row(row, label, header):
            self.result.ratio_rows.append(label)
            self.leave_out(row, SkipReason.UNNEEDED)
            return []
        label, meaning, unit = self.meaning(row, label)
        self.follow_item(label, meaning, [text for text in texts[: min(header)] if text != label and has_words(text)])
        filled = {
            index: [part for part in column.parts if not amounts.is_blank(grid.cells[row, part])] or column.parts[-1:]
            for index, column in header.items()
        }
        written = grid.cells[row, label_column]
        start = next((column for column, text in enumerate(texts[:label_column]) if text), label_column)
        item = Item(
            sheet=grid.sheet,
            row=row,
            label=label,
            meaning=meaning,
            periods={},
            section=self.section,
            asset=self.asset,
            unit=unit or self.unit,
            bare_currency=self.bare_currency and not unit,
            heading=self.heading,
            headings=tuple(self.headings),
            indent=(len(written) - len(written.lstrip()) if label and isinstance(written, str) else 0)
            + 4 * (start - self.margin(header)),
            number=" ".join(text for text in texts[:label_column] if text and ENUMERATOR.fullmatch(text)),
            positions={index: grid.origin(row, parts[0]) for index, parts in filled.items() if grid.has(row, parts[0])},
            column_units=dict.fromkeys(header, unit) if unit else {},
            label_position=grid.origin(row, label_column),
        )
        is_total_assets = meaning and meaning.line == "total_assets" and shows("total_words", label)
        self.asset &= not (is_total_assets or words.mentions(label, "ends_assets"))
        self.lines, self.headings = [], []
        self.seen.add(folded(label))
        subtotals = []
        for depth in range(1, max(map(len, filled.values()))):
            outer = {index: grid.origin(row, parts[depth]) for index, parts in filled.items() if len(parts) > depth}
            subtotals.append(replace(item, label="", meaning=None, number="", headings=(), positions=outer))
        return [item, *subtotals]

    def margin(self, header: dict[int, YearColumn]) -> int:
        """Return the column at which the rows under a header start, which is later for a statement on the right."""
        key = min(header)
        if key not in self.margins:
            rows = (texts for texts in self.grid.texts if texts[key])
            self.margins[key] = min(
                (next(index for index, text in enumerate(texts) if text) for texts in rows), default=0
            )
        return self.margins[key]

    def follow_item(self, label: str, meaning: Meaning | None, beside: list[str]) -> None:
        """Move to the statement or side that an item shows itself to be in, by its label or the cells `beside` it."""
        bare = label[number.end() :] if (number := ENUMERATOR.match(label)) else label
        self.asset |= words.is_only(bare, "opens_assets")
        if self.is_fixed:
            return
        named = next(filter(None, (section_of_name(text) for text in beside if len(text) < 40)), None)
        if named and named is not Section.NOTES:
            self.section = named
        elif self.section is Section.BALANCE_SHEET and meaning and meaning.line == "revenue":
            is_first = not any(
                item.meaning and item.meaning.line == "revenue" for block in self.result.blocks for item in block.items
            )
            if is_first and not self.asset:
                self.section = None

    def read_words(self, row: int, header: dict[int, YearColumn], *, is_title: bool) -> None:
        """Take in a row without figures. The cells in the columns of `header` are no part of its words."""
        texts = [text for column, text in enumerate(self.grid.texts[row]) if text and column not in header]
        label = self.label(row, header)[0]
        if texts:
            self.read_heading(" | ".join(texts), label, is_title=is_title)
        if label:
            self.heading, self.heading_row = label, row
            self.headings.append(label)
        if self.result.blocks and any(self.grid.texts[row]):
            self.leave_out(row, SkipReason.HEADING)

    def read_heading(self, line: str, label: str, *, is_title: bool) -> None:
        """Take in the statement, side and unit that a line of words names. `label` is its first cell of words."""
        opens = sections_named(line) or sections_named(label)
        if is_title and words.is_only(label, "note_column"):
            opens = [section for section in opens if section is not Section.NOTES]
        if not opens and words.is_only(money.without_money(label).removesuffix(" in"), "balance_side"):
            opens = [] if self.section is Section.NOTES else [Section.BALANCE_SHEET]
        if opens and not self.is_fixed:
            before = self.section
            self.section = opens[0] if len(opens) == 1 or opens[0] is Section.NOTES else None
            self.heading, self.unit = "", self.standing_unit
            self.bare_currency = bool(money.currency(line)) or (self.bare_currency and self.section is before)
            self.is_fixed = not self.result.blocks and words.mentions(line, "notes_title")
        if words.mentions(line, "assets", "claims"):
            self.asset = not words.mentions(line, "claims")
        is_note = self.section is Section.NOTES and not self.is_fixed
        self.read_unit(line, is_title=(is_title or bool(opens)) and not is_note)
        self.lines.append(line)
        if not is_note and (is_title or opens or (money.unit(line) and len(line) < 80)):
            self.result.titles += line.split(" | ")

    def read_unit(self, line: str, *, is_title: bool) -> None:
        """Take in a line's unit: a title's holds until another says otherwise, and a heading's for its statement."""
        unit = money.unit(line) if is_title or len(line) < 80 else None
        if unit == "ones" and any(money.unit(earlier) not in (None, "ones") for earlier in self.lines):
            return
        self.unit = unit or self.unit
        self.bare_currency &= not unit
        if unit and (is_title or not self.standing_unit):
            self.standing_unit = unit

    def leave_out(self, row: int, reason: SkipReason) -> None:
        """Record that a row of the sheet is not an item."""
        if self.grid.shape == grids.ACROSS:
            rows = self.result.left_out.setdefault(reason, [])
            number = self.grid.origin(row, 0)[0] + 1
            rows += [] if number in rows else [number]


def _detail(header: dict[int, YearColumn]) -> tuple[int, int]:
    """Rank a header by how many of its columns have a date, and then by how many have a year."""
    named = [column.period for column in header.values() if column.period and titles.years_back(column.heading) is None]
    return sum(period.end is not None for period in named), len(named)
