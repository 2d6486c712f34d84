"""The rows of a company's statements, each with its figures, its place in the sums, and the line that it can give."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import groupby

from reportgen.core.findings import Finding
from reportgen.core.problems import Problems
from reportgen.credit.statements import LINES
from reportgen.tables.spec import TableSpec
from reportgen.tables.statements.choice.amounts import ByYear
from reportgen.tables.statements.choice.subtotals import Subtotals, rounding_step
from reportgen.tables.statements.lines import (
    HELPER_LINES,
    RANK_OF_PARTS,
    LineNames,
    Meaning,
    is_amount,
    is_bare_total,
    label_words,
    shows,
)
from reportgen.tables.statements.sheets import Item, Section

_KEYS = list(LINES)
HOME_SECTIONS = (
    dict.fromkeys(_KEYS[: _KEYS.index("cash")], Section.INCOME)
    | dict.fromkeys(_KEYS[_KEYS.index("cash") :], Section.BALANCE_SHEET)
    | dict.fromkeys(("capex", "working_capital_change"), Section.CASH_FLOW)
    | {line: Section(section) for section, lines in HELPER_LINES.items() for line in lines}
)
"""The statement in which each line belongs."""
ASSETS = frozenset(("cash", "inventory", "current_assets", "non_current_assets", "fixed_assets", "total_assets"))
LIABILITIES = frozenset(("current_liabilities", "non_current_liabilities", "total_liabilities", "creditors"))
EQUITY = frozenset(("equity", "parent_equity", "share_capital", "retained_earnings", "reserves", "minority_interests"))
_NEVER_ASSETS = LIABILITIES | EQUITY | {"liabilities_and_equity"}
_FUNDING = _NEVER_ASSETS | {"debt", "provisions", "group_payables"}
_WITHIN_ONLY = {
    "equity": EQUITY,
    "parent_equity": EQUITY,
    "share_capital": {"share_capital"},
    "cash": {"cash"},
    "inventory": {"inventory"},
    "debt": {"debt", "group_payables"},
    "interest": {"interest", "other_financial_costs"},
    "depreciation": {"depreciation"},
    "revenue": {"revenue", "other_income", "non_operating_income", "financial_income"},
}
"""For a line, the only known lines that can be among the rows that add up to it."""


class Distance(int, Enum):
    """How far a row is from the statement in which its line belongs."""

    HOME = 0
    OTHER_SHEET = 1
    CASH_FLOW = 2
    NOTES = 3


@dataclass(frozen=True, slots=True, eq=False)
class Statement:
    """A run of rows of one sheet that are in the same statement."""

    items: Sequence[Item]
    sums: Subtotals
    step: float
    """The last place to which its figures are shown, in units of currency."""


class PlacedRows:
    """What is known of each row by its label, its statement and the sums, before any is chosen."""

    def __init__(
        self,
        items: Sequence[Item],
        figures: Mapping[Item, ByYear],
        unit: Callable[[Item], float],
        names: LineNames,
        spec: TableSpec,
        actual_years: Sequence[int],
        forecast_years: Sequence[int],
    ) -> None:
        """Work out the sums and the meanings of `items`, of which `figures` has those that could be read.

        `unit` gives the units of currency in which a row is shown. Doubts are raised on the given years alone, of
        which the actual ones run from the latest back.
        """
        self.spec = spec
        self.names = names
        self.actual_years = actual_years or forecast_years
        self.recent_years = [*actual_years, *forecast_years]
        self.figures = {item: figures[item] for item in items if figures.get(item) and self._is_money(item)}
        self.unreadable = [item for item in items if item not in figures and item.section is not Section.NOTES]
        self.proofs: list[str] = []
        """A sentence on each check that held, and on each line that was worked out from other rows."""
        self.findings: list[Finding] = []
        self.problems = Problems()
        self._sections = {item.section for item in self.figures}
        self._sheet_sections = {(item.sheet, item.section) for item in self.figures}
        self._first_sections = {item.sheet: item.section for item in reversed(list(self.figures))}
        self.statement: dict[Item, Statement] = {}
        for _, run in groupby(self.figures, key=lambda item: (id(item.sheet), item.section)):
            rows = list(run)
            step = rounding_step([amount for item in rows for amount in figures[item].values()], unit(rows[0]))
            summed = [] if rows[0].section is Section.NOTES else rows
            self.statement |= dict.fromkeys(
                rows, Statement(rows, Subtotals(summed, figures, step, self._may_hold), step)
            )
        self.meanings = {item: self._meanings(item) for item in self.figures}

    def _is_money(self, item: Item) -> bool:
        """Tell whether a row holds amounts. One that the user has named does."""
        return is_amount(item.label) or any(meaning.stated for meaning in self.names.meanings(item.label))

    def _may_hold(self, total: Item, run: Sequence[Item]) -> bool:
        """Tell whether a row can be the sum of `run` by their names: total assets equal, but do not hold, equity."""
        lines = {meaning.line for meaning in self.names.meanings(total.label)}
        held = [{meaning.line for meaning in self.names.meanings(item.label) if not meaning.loss} for item in run]
        held = [item_lines for item_lines in held if item_lines]
        is_above = total.row < run[0].row
        if (lines & ASSETS or (is_above and "balance_total" in lines)) and any(line <= _NEVER_ASSETS for line in held):
            return False
        if any(line == {"total_assets"} for line in held) and (len(run) == 1 or lines & _FUNDING):
            return bool(lines & {"equity"}) and len(run) > 1
        if is_above and lines & {"ebit", "ebitda", "pre_tax_profit", "net_income", "gross_profit"}:
            return False
        if is_above and len(lines) == 1 and (allowed := _WITHIN_ONLY.get(next(iter(lines)))):
            return all(line & {*allowed, "net_income"} for line in held)
        return True

    def sums_in(self, statement: Statement, years: Sequence[int]) -> Subtotals:
        """Return a statement's subtotals as `years` alone show them."""
        figures = {
            item: {year: amount for year, amount in self.figures[item].items() if year in years}
            for item in statement.items
        }
        return Subtotals(statement.items, figures, statement.step, self._may_hold)

    def heading_of(self, item: Item) -> str:
        """Return the heading that a row stands for, if it is the unnamed total of the rows under one; else ''."""
        sums = self.statement[item].sums
        if not is_bare_total(item.label) or item not in sums.parts:
            return ""
        first, *others = sorted(sums.leaves(item), key=lambda leaf: leaf.row)
        if any(leaf.headings for leaf in others if leaf in sums.parts[item]):
            return ""
        # Each inner total that starts at the same row has taken the nearest heading that was left.
        depth = self.ancestors(first).index(item)
        return first.headings[-1 - depth] if depth < len(first.headings) else ""

    def _can_total(self, item: Item, line: str) -> bool:
        """Tell whether an unnamed total can be a line, by the names of the rows within it."""
        leaves = self.statement[item].sums.leaves(item)
        within = [lines for leaf in leaves if (lines := {meaning.line for meaning in self.names.meanings(leaf.label)})]
        if line in EQUITY:
            return all(lines & {*EQUITY, "net_income"} for lines in within)
        if line in ("current_assets", "non_current_assets", "fixed_assets"):
            other_side = (
                {"non_current_assets", "fixed_assets"} if line == "current_assets" else {"current_assets", "cash"}
            )
            return not any(lines <= other_side for lines in within)
        return line in ("total_liabilities", "liabilities_and_equity") or not any(lines <= EQUITY for lines in within)

    def _is_kind_of_interest(self, item: Item) -> bool:
        """Tell whether a row of the income statement names a debt under a heading of interest, as 'Leases' may."""
        is_under_interest = any(meaning.line == "interest" for meaning in self.names.meanings(item.heading))
        return (
            item.section is Section.INCOME
            and is_under_interest
            and shows("surely_debt", item.label)
            and not re.search(r"\b(?:gains?|loss(?:es)?|extinguish\w+)\b", label_words(item.label))
        )

    def _is_above_costs(self, item: Item) -> bool:
        """Tell whether gross profit or the total of operating costs stands between a row and profit before tax."""
        is_above = False
        for row in (row for row in self.statement[item].items if row.row > item.row):
            lines = {meaning.line for meaning in self.names.meanings(row.label)}
            if "revenue" in lines:
                return False
            if "pre_tax_profit" in lines:
                return is_above
            is_above |= bool(lines & {"gross_profit", "operating_costs"})
        return False

    def _meanings(self, item: Item) -> Sequence[Meaning]:
        """Return the lines that a row can give: by its label, or else by the heading that it totals or continues."""
        meanings = self.names.meanings(item.label)
        if self._is_kind_of_interest(item) and not any(meaning.stated for meaning in meanings):
            return [Meaning("interest", RANK_OF_PARTS, part=True)]
        if any(meaning.line == "ebit" and not meaning.stated for meaning in meanings) and self._is_above_costs(item):
            # In some countries, 'operating income' is the income from operations before their costs.
            return [Meaning("revenue", RANK_OF_PARTS - 1)] if "income" in label_words(item.label) else []
        if meanings:
            return meanings
        if shows("continuations", item.label) and item not in self.statement[item].sums.parts:
            # Only a heading of its own: the last one may be far above, over other rows.
            earlier = (row for row in self.statement[item].items if row.heading == item.heading and row.row < item.row)
            if all(shows("continuations", row.label) for row in earlier if row.row >= item.row - 3):
                return [
                    replace(meaning, rank=RANK_OF_PARTS, part=True)
                    for meaning in self.names.meanings(item.heading)
                    if meaning.line in ("debt", "group_payables", "creditors", "provisions")
                ]
        return [
            meaning if meaning.part else replace(meaning, rank=meaning.rank + 500)
            for meaning in self.names.meanings(self.heading_of(item))
            if self._can_total(item, meaning.line)
        ]

    def lines_of(self, item: Item) -> set[str]:
        """Return the lines that a row can give."""
        return {meaning.line for meaning in self.meanings[item]}

    def is_stated(self, item: Item) -> bool:
        """Tell whether the table's settings name a row's line."""
        return any(meaning.stated for meaning in self.meanings[item])

    def ancestors(self, item: Item) -> list[Item]:
        """Return each subtotal that holds a row, the nearest first."""
        return list(self.statement[item].sums.ancestors(item))

    def is_asset(self, item: Item) -> bool:
        """Tell whether a row is among the assets: by the subtotal that holds it, or else by its heading."""
        for holder in self.ancestors(item):
            lines = self.lines_of(holder)
            if lines & ASSETS and not lines & _FUNDING:
                return True
            if lines & LIABILITIES or "liabilities_and_equity" in lines:
                return False
        return item.asset

    def distance(self, item: Item, meaning: Meaning) -> Distance | None:
        """Return how far a row is from its line's statement. None if it cannot be the line: an accrual is no cost."""
        line = meaning.line
        home = HOME_SECTIONS.get(line)
        if home is None:
            return None
        if meaning.stated:
            return Distance.HOME
        if line in ("debt", "group_payables", "provisions") and item in self.figures and self.is_asset(item):
            return None
        if item.section is home:
            # A cash flow statement may end with an analysis of balances.
            opens_with = self._first_sections.get(item.sheet, home)
            is_aside = opens_with is Section.CASH_FLOW is not home and home in self._first_sections.values()
            return Distance.OTHER_SHEET if is_aside else Distance.HOME
        if item.section is None:
            elsewhere = home in self._sections and (item.sheet, home) not in self._sheet_sections
            return Distance.OTHER_SHEET if elsewhere else Distance.HOME
        if item.section is Section.INCOME and item in self.figures and self._is_above_a_profit(item):
            return None
        if item.section is Section.CASH_FLOW:
            return Distance.CASH_FLOW if line == "depreciation" else None
        if item.section is Section.NOTES:
            return (
                Distance.NOTES if line in ("interest", "depreciation", "debt") or home not in self._sections else None
            )
        return Distance.NOTES if home not in self._sections else None

    def _is_above_a_profit(self, item: Item) -> bool:
        """Tell whether a row stands between revenue and a profit, and so is income or a cost."""
        profits = {"pre_tax_profit", "net_income"}
        items = self.statement[item].items
        return any("revenue" in self.lines_of(row) for row in items if row.row < item.row) and any(
            self.lines_of(row) & profits for row in items if row.row > item.row
        )

    @cached_property
    def _by_line(self) -> Mapping[str, Sequence[tuple[Item, Meaning, Distance]]]:
        """The rows that can give each line, in the order of the files."""
        rows: dict[str, list[tuple[Item, Meaning, Distance]]] = defaultdict(list)
        # A row that the user names in the notes is added to the others there.
        added_to = {
            (self.statement[item], meaning.line)
            for item, meanings in self.meanings.items()
            for meaning in meanings
            if meaning.stated
        }
        for item, meanings in self.meanings.items():
            for meaning in meanings:
                is_within = shows("of_which", item.label) and not meaning.stated
                if not is_within and (distance := self.distance(item, meaning)) is not None:
                    is_beside_stated = meaning.part and (self.statement[item], meaning.line) in added_to
                    rows[meaning.line].append((item, meaning, Distance.HOME if is_beside_stated else distance))
        return rows

    def named(self, line: str) -> Sequence[tuple[Item, Meaning, Distance]]:
        """Return each row that can give a line, with how it counts and how far it is from the line's statement."""
        return self._by_line.get(line, ())

    def is_supplement(self, item: Item) -> bool:
        """Tell whether a row stands below the end of its statement, as a schedule or a memorandum does."""
        statement = self.statement[item]
        last = {line: row for row in statement.items for line in self.lines_of(row)}
        if item.section is Section.INCOME:
            return (
                "revenue" in last
                and "net_income" in last
                and self._first_row(statement, "revenue") < last["net_income"].row < item.row
            )
        closed = [
            row for row in statement.sums.parts if self.lines_of(row) & {"total_liabilities", "liabilities_and_equity"}
        ]
        if not closed or "total_assets" not in last or "equity" not in last:
            return False
        ends = (
            leaf.row
            for row in (*closed, last["total_assets"], last["equity"])
            for leaf in (row, *statement.sums.leaves(row))
        )
        return item.row > max(ends)

    def _first_row(self, statement: Statement, line: str) -> int:
        """Return the position of a statement's first row that can give a line."""
        return next(row.row for row in statement.items if line in self.lines_of(row))
