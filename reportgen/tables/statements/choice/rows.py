"""The candidates among a company's rows for each line, and the choice between them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations

from reportgen.core.formatting import number, some
from reportgen.core.problems import quoted
from reportgen.credit.statements import LINES
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year, has_both_signs
from reportgen.tables.statements.choice.placement import Distance, PlacedRows, Statement
from reportgen.tables.statements.choice.subtotals import agree
from reportgen.tables.statements.lines import (
    Meaning,
    label_words,
    shows,
)
from reportgen.tables.statements.sheets import Item


class Rows(PlacedRows):
    """The rows of a company's statements, as candidates for its lines."""

    def is_total(self, line: RowSum) -> bool:
        """Tell whether a line is read from one row whose name says that it is the whole."""
        return len(line.rows) == 1 and not any(meaning.part for meaning in self.meanings[line.first])

    @cached_property
    def _fullness(self) -> Mapping[Statement, int]:
        """The number of different lines that each statement has in their right place."""
        counts: dict[Statement, int] = defaultdict(int)
        for rows in self._by_line.values():
            for statement in {self.statement[item] for item, _, distance in rows if distance is Distance.HOME}:
                counts[statement] += 1
        return counts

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
        follows_from_revenue = any("revenue" in self.lines_of(row) for row in self.statement[item].sums.within(item))
        is_as_written = not meaning.loss or has_both_signs(self.figures[item].values()) or follows_from_revenue
        return self.sum_of(item) if is_as_written else -self.sum_of(item).unsigned()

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
                within = self._rows_within(total, others)
                kept = [item for item in kept if item not in within]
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
            in_a_sum = self.statement[first].sums.is_in_a_sum(first)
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
        filled_lately = (other for other in nearest if any(other.only(self.actual_years[:1]).totals.values()))
        chosen = proven or next(filled_lately, nearest[0])
        if not proven and len(chosen.rows) == 1:
            if line in ("revenue", "cost_of_sales", "interest", "depreciation", "inventory", "equity", "debt"):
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
        # A form may keep a row of nil for each name that the line has had.
        filled = (other.only([year for year, amount in other.totals.items() if amount]) for other in (chosen, *nearest))
        return first_in_each_year([*filled, chosen, *nearest])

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
                is_apart = twin.heading != item.heading or twin.row - item.row > 12
                is_smaller = all(twin_size.totals[year] < size.totals[year] for year in shared)
                outclassed = statement.sums.is_in_a_sum(item) or (is_apart and is_smaller)
            else:
                outclassed = self._fullness.get(self.statement[twin], 0) < 0.7 * self._fullness.get(statement, 0)
            if not outclassed:
                mend = "Rename one, or head each statement as such"
                if twin.sheet is not item.sheet:
                    mend = f"Rename one or, to read one of the sheets, {self.spec.setting('sheet: NAME')}"
                message = f"{quoted(item.label)} is also at {item.label_place}, with other figures. {mend}."
                self.problems.add(twin.label_place, message)
                return

    def resembling(self, line: str) -> Iterator[Item]:
        """Yield the unknown rows that look like debt, interest or depreciation, in that line's statement."""
        for item, meanings in self.meanings.items():
            if (
                not meanings
                and self.distance(item, Meaning(line, 0)) is Distance.HOME
                and shows(f"resembles.{line}", item.label)
                and not shows("of_which", item.label)
                and any(self.figures[item].get(year) for year in self.recent_years)
                and not self.is_supplement(item)
            ):
                yield item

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
