"""The layout of one sheet of financial statements: its titles, its headers of years, and its rows with figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from reportgen.core.figures import Source
from reportgen.core.problems import Problem
from reportgen.tables.files.sheet import Cell, Sheet
from reportgen.tables.statements.layout import words
from reportgen.tables.statements.layout.grids import ACROSS, year_cells
from reportgen.tables.statements.layout.headers import YearColumn
from reportgen.tables.statements.lines import Meaning
from reportgen.tables.statements.titles import Period
from reportgen.tables.table import SkipReason


class Section(StrEnum):
    """One of the statements in a set of accounts, or the notes to them."""

    NOTES = "notes"
    BALANCE_SHEET = "balance"
    INCOME = "income"
    CASH_FLOW = "cash"


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Item:
    """A row of the statements that has figures."""

    sheet: Sheet
    row: int
    """Its position along the sheet's items, from 0: the row's index, where the sheet is laid out plainly."""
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
    bare_currency: bool = False
    """Whether its statement's title names a currency and no unit, as 'Balance sheet (EUR)' does."""
    heading: str = ""
    """The nearest row above it, within its statement, that has words and no figures, such as 'Current liabilities'."""
    headings: tuple[str, ...] = ()
    """The rows of words alone between the item before it and itself, in order."""
    indent: int = 0
    """The spaces before its label, and four more for each cell that the row starts further to the right."""
    number: str = ""
    """The item's number where that has cells of its own, such as 'II.' or 'a)'."""
    positions: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    """The row and column in the sheet of each figure, by the keys of `periods`. Default: its own row, and the key."""
    column_units: Mapping[int, str] = field(default_factory=dict)
    """The unit of those columns that state their own, as last year's may, by the keys of `periods`."""
    label_position: tuple[int, int] | None = None
    """The row and column of its label in the sheet."""

    def cell(self, column: int) -> Cell:
        """Return the cell of its figure for the year that `periods` has under `column`."""
        cell: Cell = self.sheet.cells[self.positions.get(column, (self.row, column))]
        return cell

    def place(self, column: int) -> Source:
        """Return the place of its figure for the year that `periods` has under `column`."""
        return self.sheet.place(*self.positions.get(column, (self.row, column)), self.label)

    @property
    def sheet_row(self) -> int:
        """Return the index, from 0, of the sheet's row that has its label."""
        return self.label_position[0] if self.label_position else self.row

    @property
    def label_place(self) -> Source:
        """Return the place of its label."""
        return self.sheet.place(*self.label_position or (self.row,))


@dataclass(slots=True, eq=False)
class Block:
    """One header of years, and the items under it."""

    columns: dict[int, YearColumn]
    titles: list[str]
    """The lines between the items before it and its own."""
    items: list[Item] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """The headings beside the years that mention a year and are not read as one, such as '2025 pro forma'."""

    @property
    def is_minor(self) -> bool:
        """Tell whether it has no known line outside the notes, and so has no say in the years."""
        return not any(item.meaning and item.section is not Section.NOTES for item in self.items)

    @property
    def has_flows(self) -> bool:
        """Tell whether it may hold income or cash flows, which unlike balances belong to a length of time."""
        flows = ("revenue", "ebitda", "ebit", "pre_tax_profit", "cost_of_sales", "capex")
        return any(
            item.section in (Section.INCOME, Section.CASH_FLOW)
            or (item.section is None and item.meaning and item.meaning.line in flows)
            for item in self.items
        )

    @property
    def is_notes(self) -> bool:
        """Tell whether all its items are in the notes."""
        return all(item.section is Section.NOTES for item in self.items)


@dataclass(slots=True, eq=False)
class Layout:
    """What one sheet of statements holds: its titles, its rows with figures, and its headings."""

    sheet: Sheet
    header_row: int
    """The index, from 0, of the first row of years."""
    titles: list[str] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    left_out: dict[SkipReason, list[int]] = field(default_factory=dict)
    shape: str = ACROSS
    """How the sheet is laid out, in words."""
    publisher: str = ""
    """The name of the publisher's layout in which it was recognised, if any."""
    blocks: list[Block] = field(default_factory=list)
    ratio_rows: list[str] = field(default_factory=list)
    """The labels of the rows of percentages and ratios, which are not items."""
    footers: list[str] = field(default_factory=list)
    """The lines under the last item."""
    above_header: list[Item] = field(default_factory=list)
    """The known lines with amounts that stand above the first years, and so belong to no year."""
    out_of_line: list[Item] = field(default_factory=list)
    """The known lines that have an amount for each year, though not under the years."""
    names_years: bool = True
    """Whether the sheet names its years. If not, its one column is for the year that the settings or titles give."""
    fault: Problem | None = None
    """Why it cannot be read as one company's statements."""

    @property
    def is_notes(self) -> bool:
        """Tell whether all its items are in the notes."""
        return all(item.section is Section.NOTES for item in self.items)

    @property
    def all_titles(self) -> list[str]:
        """Return its titles, the texts over and under its years, and the lines under its figures."""
        marks = (mark for block in self.blocks for column in block.columns.values() for mark in column.marks)
        return [*self.titles, *marks, *self.footers]

    @property
    def name(self) -> str:
        """Return the sheet's name, or the file's if it is text."""
        return self.sheet.name or self.sheet.file

    def move_to_notes(self) -> None:
        """Count all its items as notes."""
        for block in self.blocks:
            block.items = [replace(item, section=Section.NOTES) for item in block.items]
        self.gather_items()

    def gather_items(self) -> None:
        """Drop the blocks that have no column or no item left, and list the items of the others."""
        self.blocks = [block for block in self.blocks if block.columns and block.items]
        self.items = [item for block in self.blocks for item in block.items]


def header_score(texts: Sequence[str]) -> int:
    """Score how much a row looks like the header of statements, by counting the cells that name a year."""
    return len(year_cells([text.strip() for text in texts]))


def sections_named(line: str) -> list[Section]:
    """Return the statements that a heading or a sheet's name mentions. A long line mentions none."""
    return [section for section in Section if len(line) < 150 and words.mentions(line, section.value)]
