"""The rows of a company's statements, each with its figures, its place in the sums, and the line that it can give."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import combinations, groupby

from reportgen.core.findings import Finding
from reportgen.core.formatting import number, some
from reportgen.core.problems import Problems, quoted
from reportgen.credit.statements import LINES
from reportgen.tables.spec import TableSpec
from reportgen.tables.statements.choice.amounts import ByYear, RowSum, first_in_each_year
from reportgen.tables.statements.choice.subtotals import Subtotals, agree, rounding_step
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


class Rows:
    """All that is known of each row, and the record of what the choice among them proves and doubts."""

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

    def _meanings(self, item: Item) -> Sequence[Meaning]:
        """Return the lines that a row can give: by its label, or else by the heading that it totals or continues."""
        if meanings := self.names.meanings(item.label):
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
            return Distance.HOME
        if item.section is None:
            elsewhere = home in self._sections and (item.sheet, home) not in self._sheet_sections
            return Distance.OTHER_SHEET if elsewhere else Distance.HOME
        if item.section is Section.CASH_FLOW:
            return Distance.CASH_FLOW if line == "depreciation" else None
        if item.section is Section.NOTES:
            return (
                Distance.NOTES if line in ("interest", "depreciation", "debt") or home not in self._sections else None
            )
        return Distance.NOTES if home not in self._sections else None

    @cached_property
    def _by_line(self) -> Mapping[str, Sequence[tuple[Item, Meaning, Distance]]]:
        """The rows that can give each line, in the order of the files."""
        rows: dict[str, list[tuple[Item, Meaning, Distance]]] = defaultdict(list)
        for item, meanings in self.meanings.items():
            for meaning in meanings:
                is_within = shows("of_which", item.label) and not meaning.stated
                if not is_within and (distance := self.distance(item, meaning)) is not None:
                    rows[meaning.line].append((item, meaning, distance))
        return rows

    @cached_property
    def _fullness(self) -> Mapping[Statement, int]:
        """The number of different lines that each statement has in their right place."""
        counts: dict[Statement, int] = defaultdict(int)
        for rows in self._by_line.values():
            for statement in {self.statement[item] for item, _, distance in rows if distance is Distance.HOME}:
                counts[statement] += 1
        return counts

    def named(self, line: str) -> Sequence[tuple[Item, Meaning, Distance]]:
        """Return each row that can give a line, with how it counts and how far it is from the line's statement."""
        return self._by_line.get(line, ())

    def sum_of(self, *items: Item) -> RowSum:
        """Return the rows' figures as written."""
        return RowSum({item: self.figures[item] for item in items})

    def agree(self, total: RowSum, other: RowSum) -> bool:
        """Tell whether two sums of rows are equal but for rounding, in the years that they share."""
        items = [*total.rows, *other.rows]
        step = max((self.statement[item].step for item in items), default=0)
        return agree(total.totals, other.totals, step * max(2, len(items) / 2))

    def _signed(self, item: Item, meaning: Meaning) -> RowSum:
        """Return a row's figures, negative if its label names a loss and no sum shows its sign to be right."""
        has_both_signs = len({amount > 0 for amount in self.figures[item].values() if amount}) > 1
        return -self.sum_of(item).unsigned() if meaning.loss and not has_both_signs else self.sum_of(item)

    def line_of_row(self, line: str, item: Item) -> RowSum:
        """Return one row as a line that it can give, negative if its label names a loss."""
        return self._signed(item, next(meaning for meaning in self.meanings[item] if meaning.line == line))

    def without_nested(self, items: Sequence[Item], repeats_count: bool = False) -> list[Item]:
        """Return `items` without any that another of them holds, so that they can be added up.

        With `repeats_count`, two rows with the same label and figures both count, as two loans may.
        """
        kept = [item for item in items if not {*self.ancestors(item)} & {*items}]
        loose = [item for item in kept if any(self.figures[item].values())]
        for total in list(loose):
            if total in kept and total not in self.statement[total].sums.parent:
                others = [item for item in loose if item is not total and item in kept]
                kept = [item for item in kept if item not in self._rows_within(total, others)]
        for index, item in reversed(list(enumerate(kept))):
            if any(self._is_repeat(item, earlier, repeats_count) for earlier in kept[:index]):
                kept.remove(item)
        return kept

    def _rows_within(self, total: Item, others: Sequence[Item]) -> Sequence[Item]:
        """Return those of `others` that add up to a row, where no sum of the statement has placed them."""
        near = sorted(others, key=lambda item: abs(item.row - total.row))[:8]
        near = [item for item in near if item.section is total.section]
        several_years = len(set(self.figures[total].values()) - {0}) > 1
        for count in range(1 if shows("total_words", total.label) else 2, len(near) + 1):
            for group in combinations(near, count):
                adjoining = all(abs(item.row - total.row) <= count + 1 for item in group)
                if (adjoining or several_years) and self.is_near(total, group):
                    return group
        return ()

    def is_near(self, total: Item, parts: Sequence[Item]) -> bool:
        """Tell whether a row is within 0.1% of the sum of others, signs aside, in each recent year that it has."""
        sizes = {year: abs(amount) for year, amount in self.figures[total].items() if year in self.recent_years}
        return any(sizes.values()) and all(
            abs(size - sum(abs(self.figures[part].get(year, 0)) for part in parts)) <= 0.001 * size
            for year, size in sizes.items()
        )

    def _is_repeat(self, item: Item, earlier: Item, repeats_count: bool) -> bool:
        """Tell whether a row is an earlier one over again, and not a second item of the same size."""
        if self.sum_of(item).unsigned().totals != self.sum_of(earlier).unsigned().totals:
            return False
        parents = self.statement[item].sums.parent
        if item in parents and earlier in parents and self.ancestors(item)[-1] is self.ancestors(earlier)[-1]:
            return False
        varies = len(set(self.figures[item].values()) - {0}) > 1
        return varies or (not repeats_count and label_words(item.label) == label_words(earlier.label))

    def candidates(self, line: str, furthest: Distance = Distance.NOTES) -> list[RowSum]:
        """Return each way to read a line, the likeliest first: a row that gives its total, or a sheet's parts added up.

        Figures have the signs as written, but for a row whose label names a loss.
        """
        return [candidate for candidate, distance in self.ranked(line) if distance <= furthest]

    def ranked(self, line: str) -> list[tuple[RowSum, Distance]]:
        """Return the `candidates` for a line, each with its distance from the line's statement."""
        groups: dict[tuple[Distance, int, object], dict[Item, Meaning]] = defaultdict(dict)
        for item, meaning, distance in self.named(line):
            groups[distance, meaning.rank, item.sheet if meaning.part else item][item] = meaning
        ranked = []
        for (distance, rank, _), members in groups.items():
            items = self.without_nested(list(members)) if len(members) > 1 else list(members)
            candidate = sum((self._signed(item, members[item]) for item in items), RowSum())
            first = items[0]
            in_a_sum = first in self.statement[first].sums.parts or first in self.statement[first].sums.parent
            ranked.append(((distance, rank, -self._fullness.get(self.statement[first], 0), not in_a_sum), candidate))
        ranked.sort(key=lambda pair: pair[0])
        return [(candidate, order[0]) for order, candidate in ranked]

    def best(
        self, line: str, fits: Callable[[RowSum], bool] | None = None, furthest: Distance = Distance.NOTES
    ) -> RowSum:
        """Return a line by its likeliest candidate, or by the likeliest for which `fits` holds.

        Years that it lacks come from the next. Two rows with one label and other figures, between which nothing
        decides, are recorded as a problem.
        """
        ranked = [(candidate, distance) for candidate, distance in self.ranked(line) if distance <= furthest]
        nearest = [candidate for candidate, distance in ranked if distance == ranked[0][1]]
        if not nearest:
            return RowSum()
        proven = next((candidate for candidate in nearest if fits and fits(candidate)), None)
        chosen = proven or next((candidate for candidate in nearest if any(candidate.totals.values())), nearest[0])
        if not proven and len(chosen.rows) == 1:
            if line in _WITHIN_ONLY or line == "cost_of_sales":
                sums = self.statement[chosen.first].sums
                holders = [
                    holder
                    for holder in sums.ancestors(chosen.first)
                    if not any(
                        self.lines_of(part) & {"other_income", "non_operating_income"} for part in sums.parts[holder]
                    )
                ]
                chosen = next((other for other in nearest if other.first in holders), chosen)
            if line in LINES:
                self._refuse_twins(chosen, nearest)
        return first_in_each_year([chosen, *nearest])

    def _refuse_twins(self, chosen: RowSum, candidates: Sequence[RowSum]) -> None:
        """Record a problem if another row has the label of the chosen one, other figures, and as good a claim."""
        item = chosen.first
        statement = self.statement[item]
        for twin in (other.first for other in candidates if len(other.rows) == 1 and other.first is not item):
            size, twin_size = self.sum_of(item).unsigned(), self.sum_of(twin).unsigned()
            shared = [year for year in self.actual_years if size.totals.get(year) and twin_size.totals.get(year)]
            if label_words(twin.label) != label_words(item.label) or not shared:
                continue
            if all(abs(size.totals[year] - twin_size.totals[year]) <= 0.005 * size.totals[year] for year in shared):
                continue
            if self.statement[twin] is statement:
                in_a_sum = item in statement.sums.parts or item in statement.sums.parent
                outclassed = in_a_sum or twin.heading != item.heading or twin.row - item.row > 12
                outclassed &= all(twin_size.totals[year] < size.totals[year] for year in shared) or in_a_sum
            else:
                outclassed = self._fullness.get(self.statement[twin], 0) < 0.7 * self._fullness.get(statement, 0)
            if not outclassed:
                self.problems.add(
                    twin.label_place,
                    f"{quoted(item.label)} is also at {item.label_place}, with other figures. Rename one, head each "
                    f"statement as such, or {self.spec.setting('sheet: NAME')} to read one sheet.",
                )
                return

    def resembling(self, line: str) -> Iterator[Item]:
        """Yield the unknown rows that look like debt, interest or depreciation, in that line's statement."""
        for item, meanings in self.meanings.items():
            if (
                not meanings
                and self.distance(item, Meaning(line, 0)) is Distance.HOME
                and shows(f"resembles.{line}", item.label)
                and not shows(f"unlike.{line}", item.label)
                and not shows("of_which", item.label)
                and any(self.figures[item].get(year) for year in self.recent_years)
                and not self.is_supplement(item)
            ):
                yield item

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

    def size(self, rows: RowSum) -> float:
        """Return the largest amount of a sum of rows in a recent year, without its sign."""
        return max((abs(rows.totals.get(year, 0)) for year in self.recent_years), default=0)

    def latest(self, rows: RowSum) -> str:
        """Write the largest recent amount of a sum of rows with its year, such as '1,200,000 in 2025'."""
        year = max(self.recent_years, key=lambda year: abs(rows.totals.get(year, 0)))
        return f"{number(abs(rows.totals.get(year, 0)))} in {year}"


def labels_of(rows: RowSum) -> str:
    """Write the labels of a sum's rows for a message."""
    return some(dict.fromkeys(quoted(item.label) if item.label else f"row {item.sheet_row + 1}" for item in rows.rows))
