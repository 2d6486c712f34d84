"""From a sheet's cells to the rows of a trial balance, each with its closing balance in every year."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.core.formatting import folded, some
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.tables.files.sheet import Cell, Fault, Sheet, objects, text_of
from reportgen.tables.kinds import Type
from reportgen.tables.spec import TableSpec
from reportgen.tables.table import Column, Reading, SkipReason
from reportgen.tables.trial_balances.accounts import Account, account_number, plain_words
from reportgen.tables.trial_balances.dates import Dating, dating
from reportgen.tables.trial_balances.headings import (
    AMOUNT,
    SIDE_MARKS,
    AmountColumn,
    Header,
    Side,
    column_named,
    only_setting,
)
from reportgen.tables.values.cells import Distinct
from reportgen.tables.values.number_columns import read_numbers
from reportgen.tables.values.numbers import Mark

_MARKED = re.compile(r"(.*[\d)]) ?(dr|cr|db|[dcsh])\.?", re.IGNORECASE)
_NIL = re.compile(r"[$€£₹]? ?(?:[-–—−]+|nil)(?: ?[$€£])?", re.IGNORECASE)
_TOTAL = re.compile(
    r"^(?:(?:grand|sub|sous|report) ?)?(?:totals?|totale[sn]?|totaux|totaal|summen?|sumas?|gesamt\w*|zwischensumme)\b"
    r"|\b(?:sub)?totals?$"
)
_MOST_PROBLEMS = 20
_NUMBER_FIRST = re.compile(r"(\d{2}[\d.-]*\d)(?: ?[·:–-] ?| )(\D.*)")
_NUMBER_LAST = re.compile(r"(.*\S) \((\d[\w.-]*)\)")


@dataclass(slots=True, kw_only=True)
class Ledger:
    """One list of accounts: those of a sheet, or those of one date where a column dates each row."""

    sheet: Sheet
    header: Header
    titles: list[str]
    dated: Dating | None = None
    """The date of its rows, where a column gives one."""
    accounts: list[Account] = field(default_factory=list)
    left_out: dict[SkipReason, list[int]] = field(default_factory=lambda: defaultdict(list))
    currencies: set[str] = field(default_factory=set)
    """The texts in its column of currencies."""
    has_sides: bool = False
    """Whether the file says which balances are debits, by columns or by marks."""
    marked_rows: int = 0
    """How many rows of its sheet have a mark such as 'Dr'."""


def _number_and_name(number: str, name: str) -> tuple[str, str, list[str]]:
    """Return an account's number, name and parents, from cells such as '1000 · Banks:1010 · Main' or 'Rent (469)'."""
    if number and (name or not _NUMBER_FIRST.fullmatch(number)):
        return (number, name, []) if any(map(str.isdigit, number)) else ("", name or number, [])
    *parents, name = re.split(r":(?=\d+[\d.-]* · )", number or name)
    parents = [_number_and_name("", parent)[1] for parent in parents]
    if match := _NUMBER_FIRST.fullmatch(name):
        return match[1], match[2], parents
    if match := _NUMBER_LAST.fullmatch(name):
        return match[2], match[1], parents
    return "", name, name.split(":")[:-1]


def _filtered_rows(sheet: Sheet, header: Header, spec: TableSpec, reading: Reading) -> set[int]:
    """Return the indices of the rows that the settings `only` and `except` leave out."""
    left_out: set[int] = set()
    for key, filters in (("only", spec.only), ("except", spec.omit)):
        for heading, values in filters.items():
            if (index := column_named(heading, header.headings)) is None:
                advice = suggest(heading, filter(None, header.headings))
                raise refuse(spec.source(key, heading), f"No column is headed {quoted(heading)}. {advice}")
            texts = {row: text_of(sheet.cells[row, index]) for row in range(header.row + 1, len(sheet.cells))}
            for value in (value for value in values if folded(value) not in map(folded, texts.values())):
                advice = suggest(value, dict.fromkeys(filter(None, texts.values())))
                raise refuse(spec.source(key, heading), f"No row has {quoted(value)} there. {advice}")
            wanted = set(map(folded, values))
            left_out |= {row for row, text in texts.items() if (folded(text) in wanted) == (key == "except")}
            kept = "Only the rows" if key == "only" else "No rows"
            reading.note(f"{kept} whose {heading} is {some(values)} are read.")
    return left_out


class _SheetReader:
    """The state of reading one sheet's rows below its header."""

    def __init__(self, sheet: Sheet, header: Header, spec: TableSpec, reading: Reading, is_lenient: bool) -> None:
        self.sheet, self.header, self.spec, self.is_lenient = sheet, header, spec, is_lenient
        self.filtered = _filtered_rows(sheet, header, spec, reading)
        self.rows = [row for row in range(header.row + 1, len(sheet.cells)) if row not in self.filtered]
        self.marks: dict[tuple[int, int], int] = {}
        """The sign that a mark such as Cr gives to the amount at a row and column."""
        self.values = self.read_amounts(reading)
        self.signs = {column.index: self.column_sign(column) for column in header.amounts}

    def text(self, row: int, column: int | None) -> str:
        """Return a cell's text, which is empty for a column that the sheet lacks."""
        return "" if column is None or column >= self.sheet.cells.shape[1] else text_of(self.sheet.cells[row, column])

    def unmarked(self, row: int, column: AmountColumn) -> Cell:
        """Return a cell without its mark of debit or credit, recording any mark in it or in the cells after it."""
        cell, text = self.sheet.cells[row, column.index], self.text(row, column.index)
        match = _MARKED.fullmatch(text) if isinstance(cell, str) else None
        beside = self.text(row, column.index + 1) or self.text(row, column.index + 2)
        mark = folded(match[2] if match else beside if column.side is Side.BOTH else "")
        if mark in SIDE_MARKS:
            self.marks[row, column.index] = SIDE_MARKS[mark]
        return match[1] if match else "0" if _NIL.fullmatch(text) else cell

    def read_amounts(self, reading: Reading) -> dict[tuple[int, int], float | Fault | None]:
        """Parse the cells of amounts, by row and column. A cell that is no amount gives a Fault."""
        positions = [(row, column) for row in self.rows for column in self.header.amounts]
        if not positions:
            return {}
        cells = [self.unmarked(row, column) for row, column in positions]
        places = objects([self.sheet.place(row, column.index, column.heading) for row, column in positions])
        texts = [text_of(cell) for cell in cells if isinstance(cell, str) and AMOUNT.fullmatch(text_of(cell))]

        def implied_marks(_: str) -> set[Mark]:
            """Return the decimal mark that the amounts as a whole imply for those such as 1,250, if any."""
            has_whole = any(re.fullmatch(r"\W*[1-9]\d*\W*", text) for text in texts)
            has_comma = any("," in text for text in texts)
            return {"." if has_comma else ","} if has_whole or (has_comma and self.sheet.separator != ";") else set()

        distinct = Distinct.of(Column(objects(cells), places, np.zeros(len(cells), dtype=np.intp)), keeps_faults=True)
        parsed = read_numbers(distinct, "balance", Type.BALANCE, self.spec, sheet_marks=implied_marks, reading=reading)
        return {(row, column.index): value for (row, column), value in zip(positions, parsed.values, strict=True)}

    def column_sign(self, column: AmountColumn) -> int:
        """Return what makes a column's amounts positive for debits: credits may be written with or without a minus."""
        if column.side is not Side.CREDIT:
            return 1
        amounts = [value for row in self.rows if isinstance(value := self.values[row, column.index], float)]
        return 1 if math.fsum(amounts) < 0 and sum(np.sign(amounts)) < 0 else -1

    def account(self, row: int, heading: str) -> Account:
        """Return a row as an account, under the last `heading` above it. A cell that is no amount counts as nil."""
        header = self.header
        number, name, parents = _number_and_name(
            account_number(self.text(row, header.number)), self.text(row, header.name)
        )
        groups = list(filter(None, (self.text(row, index) for index in header.groupings)))
        balances, places = [], []
        for columns in header.years:
            amounts = {
                column: value * self.marks.get((row, column.index), self.signs[column.index])
                for column in columns
                if isinstance(value := self.values[row, column.index], float) and value
            }
            for column in (column for column in amounts if (row, column.index) in self.marks):
                if len(columns) == 1 or column.side is not Side.BOTH:  # In '-500 Cr', both say the same.
                    amounts[column] = abs(amounts[column]) * self.marks[row, column.index]
            balances.append(round(math.fsum(amounts.values()), 6) + 0.0)
            source = next(iter(amounts), columns[-1])
            places.append(self.sheet.place(row, source.index if len(amounts) < 2 else None, name or number))
        written = "" if header.name is None else str(self.sheet.cells[row, header.name])
        return Account(
            row=row,
            number=number,
            name=name or ("" if number else next(iter(groups), "")),
            headings=tuple(dict.fromkeys(filter(None, [heading, *groups, *parents]))),
            indent=len(written) - len(written.lstrip()),
            balances=tuple(balances),
            places=tuple(places),
        )

    def fill(self, ledger: Ledger, rows: Sequence[int]) -> None:
        """Sort `rows` into a ledger's accounts and the rows left out. What follows the grand total is left out."""
        header, problems = self.header, Problems()
        heading, has_ended = "", False
        top = [folded(self.text(header.row, column.index)) for column in header.amounts]
        for row in (row for row in rows if any(cell != "" for cell in self.sheet.cells[row])):
            values = {column: self.values[row, column.index] for column in header.amounts}
            account = self.account(row, heading)
            is_unlabelled = not account.number and not account.name
            has_figures = any(isinstance(value, float) for value in values.values())
            faults = {column: value for column, value in values.items() if isinstance(value, Fault)}
            if has_ended:
                reason = SkipReason.NOTE
            elif [folded(self.text(row, column.index)) for column in header.amounts] == top:
                reason = SkipReason.REPEATED_HEADER
            elif is_unlabelled and not has_figures and not ledger.accounts:
                reason = SkipReason.TITLE
                ledger.titles += [self.text(row, column.index) for column in faults]
            elif is_unlabelled or (not account.number and _TOTAL.search(plain_words(account.name))):
                reason, heading = SkipReason.TOTAL, ""
                has_ended = has_figures and len(ledger.accounts) > 3 and _nets_to_nil(ledger.accounts)
            elif not has_figures and not faults:
                reason = SkipReason.EMPTY if account.number else SkipReason.HEADING
                heading = heading if account.number else account.name
            else:
                for column, fault in faults.items():
                    problems.add(self.sheet.place(row, column.index, account.label), fault.message)
                ledger.accounts.append(account)
                ledger.currencies |= {self.text(row, header.currency)} - {""}
                continue
            ledger.left_out[reason].append(row + 1)
        del problems.recorded[0 if self.is_lenient else _MOST_PROBLEMS :]
        problems.raise_any()

    def ledgers(self) -> list[Ledger]:
        """Return the sheet's accounts: as one list, or as one for each date in its column of dates."""
        sheet, header = self.sheet, self.header
        above = [text for cells in sheet.cells[: header.row] for text in map(text_of, cells) if text]
        by_date: dict[str, list[int]] = defaultdict(list)
        dates = list(dict.fromkeys(filter(None, (self.text(row, header.date) for row in self.rows))))
        day = next(iter(dates), "")
        for row in self.rows:
            day = self.text(row, header.date) or day
            by_date[day].append(row)
        datings = {day: dating(day) for day in by_date}
        if len(dates) > 1 and len({dated.year for dated in datings.values() if dated}) < len(dates):
            self.refuse_several(header.date, dates, "for several dates that are not whole years apart")
        ledgers: list[Ledger] = []
        for day, rows in by_date.items():
            ledger = Ledger(sheet=sheet, header=header, titles=list(above), dated=datings[day])
            ledger.has_sides = bool(self.marks) or all(len(columns) > 1 for columns in header.years)
            ledger.marked_rows = len({row for row, index in self.marks if AMOUNT.fullmatch(self.text(row, index))})
            self.fill(ledger, rows)
            companies = list(dict.fromkeys(self.text(account.row, header.company) for account in ledger.accounts))
            if len(companies := list(filter(None, companies))) > 1:
                self.refuse_several(header.company, companies, "of several companies")
            if self.filtered and not ledgers:
                ledger.left_out[SkipReason.FILTERED] = sorted(row + 1 for row in self.filtered)
            ledgers.append(ledger)
        return [ledger for ledger in ledgers if ledger.accounts]

    def refuse_several(self, column: int | None, values: Sequence[str], what: str) -> None:
        """Refuse rows that must not be added up, as a column's different `values` show."""
        assert column is not None
        if self.is_lenient:
            return
        mend = self.spec.setting(only_setting(self.header, column, values[-1]))
        raise refuse(
            self.sheet.place(self.header.row, column, self.header.headings[column]),
            f"The rows are {what}: {some(values)}. To read one, {mend}.",
        )


def _nets_to_nil(accounts: Sequence[Account]) -> bool:
    """Tell whether accounts have balances, and their debits equal their credits in every year."""
    by_year = zip(*(account.balances for account in accounts), strict=True)
    return any(account.size for account in accounts) and all(abs(math.fsum(year)) < 0.015 for year in by_year)


def read_ledgers(sheet: Sheet, header: Header, spec: TableSpec, reading: Reading, is_lenient: bool) -> list[Ledger]:
    """Read the accounts below a sheet's header, without the rows that are labelled as totals."""
    return _SheetReader(sheet, header, spec, reading, is_lenient).ledgers()
