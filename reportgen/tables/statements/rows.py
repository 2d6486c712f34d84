"""Choosing the rows that give each line of the statements, so that nothing is missed or counted twice."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import folded, some
from reportgen.core.problems import Problems, quoted
from reportgen.credit.statements import LINES
from reportgen.tables.spec import TableSpec
from reportgen.tables.statements.files import Figures
from reportgen.tables.statements.lines import IGNORE
from reportgen.tables.statements.sheets import Item, Section

_UNSIGNED = {"cost_of_sales", "depreciation", "interest", "capex", "debt"}
_UNSIGNED |= {"current_liabilities", "non_current_liabilities", "total_liabilities"}
_KEYS = list(LINES)
_HOME_SECTIONS = (
    dict.fromkeys(_KEYS[: _KEYS.index("cash")], Section.INCOME)
    | dict.fromkeys(_KEYS[_KEYS.index("cash") :], Section.BALANCE_SHEET)
    | dict.fromkeys(("capex", "working_capital_change"), Section.CASH_FLOW)
)
"""The statement in which each line belongs."""
_LOOKS_LIKE = {
    "debt": re.compile(
        r"\b(?:loans?|borrow\w*|debt|leases?|notes?|bonds?|overdrafts?|facilit\w+|debentures?|commercial paper"
        r"|financial liabilities|(?:owed|due|payables?|liabilities) to|advances from)\b",
        re.IGNORECASE,
    ),
    "interest": re.compile(r"\binterest\b|\bfinanc\w+ (?:cost|charge|expense)", re.IGNORECASE),
    "depreciation": re.compile(r"depreciation|amorti[sz]ation", re.IGNORECASE),
}
_CANNOT_BE = {
    "debt": re.compile(
        r"receivable|(?:loans?|advances) to|net debt|bad|doubtful|\binterest\b(?!.bearing)|expense|assets?\b|ebitda"
        r"|suppliers|trade|tax|customers|employees|\(notes? \d",
        re.IGNORECASE,
    ),
    "interest": re.compile(r"income|receiv|before|controlling|minority|bearing|cover|accrued|ebit", re.IGNORECASE),
    "depreciation": re.compile(r"accumulated|before|net of|debt|issu|financ|grant", re.IGNORECASE),
}


def _resembled_line(item: Item) -> str | None:
    """Return the line (debt, interest or depreciation) that a row with an unknown label may be part of."""
    if item.meaning or item.section in (Section.CASH_FLOW, Section.NOTES):
        return None
    fitting = (
        line
        for line in _LOOKS_LIKE
        if item.section in (None, _HOME_SECTIONS[line]) and not (line == "debt" and item.asset)
    )
    return next(
        (line for line in fitting if _LOOKS_LIKE[line].search(item.label) and not _CANNOT_BE[line].search(item.label)),
        None,
    )


def _distance_from_home(item: Item, sections: set[Section | None]) -> int | None:
    """Rank how far a row is from the statement in which its line belongs, from 0 (in it) to 2.

    The result is None where the row cannot be that line, as an accrual is not a cost.
    """
    assert item.meaning
    line = item.meaning.line
    home = _HOME_SECTIONS[line]
    if item.meaning.stated:
        return 0
    if line == "debt" and item.asset:
        return None
    if item.section in (None, home):
        return 0
    if item.section is Section.CASH_FLOW:
        return 1 if line == "depreciation" else None
    return 2 if item.section is Section.NOTES or home not in sections else None


class Rows:
    """The choice of rows for each line: first by their labels and places, then, in `choose`, by their figures."""

    def __init__(self, items: Sequence[Item], spec: TableSpec) -> None:
        sections = {item.section for item in items}
        self._spec = spec
        self._candidates: dict[str, list[Item]] = {}
        near: dict[str, list[tuple[int, Item]]] = defaultdict(list)
        for item in items:
            if (
                item.meaning
                and item.meaning.line != IGNORE
                and (distance := _distance_from_home(item, sections)) is not None
            ):
                near[item.meaning.line].append((distance, item))
        for line in (line for line in LINES if line in near):
            nearest = min(distance for distance, _ in near[line])
            self._candidates[line] = [item for distance, item in near[line] if distance == nearest]
        self._unknown = {item: resembled for item in items if (resembled := _resembled_line(item))}
        self.needed = [*(item for candidates in self._candidates.values() for item in candidates), *self._unknown]
        """The rows whose figures `choose` needs."""
        self.chosen: dict[str, list[Item]] = {}
        self._figures: Figures = {}

    def _absolute_totals(self, items: Sequence[Item]) -> dict[int, float]:
        """Add up the rows' figures without their signs, by year, in units of currency."""
        years = {year for item in items for year in self._figures[item]}
        return {year: sum(abs(self._figures[item].get(year, 0)) for item in items) for year in years}

    def _equals_sum(self, item: Item, others: Sequence[Item]) -> bool:
        """Tell whether a row equals the sum of `others`, signs aside, within 0.1% in each year that they share.

        Rows that share no year are not equal.
        """
        size = self._absolute_totals([item])
        rest = self._absolute_totals(others)
        shared = size.keys() & rest.keys()
        return bool(shared) and all(abs(size[year] - rest[year]) <= 0.001 * size[year] for year in shared)

    def _rows_to_add(self, line: str, items: list[Item]) -> list[Item]:
        """Return the rows to add up for a line, without subtotals of neighbouring rows or repeats.

        A row of another sheet than the first row's counts only if it shares no year with that row.
        """
        first = items[0]
        items = [
            item
            for item in items
            if item.sheet is first.sheet
            or not self._absolute_totals([item]).keys() & self._absolute_totals([first]).keys()
        ]
        kept: list[Item] = []
        for index, item in enumerate(items):
            runs = [items[start:index] for start in range(index - 1)] + [
                items[index + 1 : end] for end in range(index + 3, len(items) + 1)
            ]
            adjoining = (run for run in runs if all(abs(neighbour.row - item.row) <= len(run) for neighbour in run))
            subtotal = any(self._absolute_totals([item]).values()) and any(
                self._equals_sum(item, run) for run in adjoining
            )
            repeat = line != "debt" and any(
                folded(earlier.label) == folded(item.label) and self._equals_sum(item, [earlier]) for earlier in kept
            )
            if not subtotal and not repeat:
                kept.append(item)
        return kept

    def _total_rows(self, items: list[Item], problems: Problems) -> list[Item]:
        """Return the rows that give a line's total, one for each year. Two that differ go to `problems`.

        A row that is shown twice, as net income often is, counts once.
        """
        kept: list[Item] = []
        for item in items:
            twin = next(
                (earlier for earlier in kept if self._figures[earlier].keys() & self._figures[item].keys()), None
            )
            if twin is None:
                kept.append(item)
            elif not self._equals_sum(item, [twin]):
                message = f"{quoted(twin.label)} is also at {twin.sheet.place(twin.row)}, with other figures."
                problems.add(item.sheet.place(item.row), f"{message} Rename one, or head each statement as such.")
        return kept

    def choose(self, figures: Figures, problems: Problems) -> None:
        """Fill `chosen` with the best-ranked rows for each line, given the figures of the `needed` rows."""
        self._figures = figures
        for line, items in self._candidates.items():
            rank = min(item.meaning.rank for item in items if item.meaning)
            best = [item for item in items if item.meaning and item.meaning.rank == rank]
            self.chosen[line] = (
                self._rows_to_add(line, best)
                if best[0].meaning and best[0].meaning.part
                else self._total_rows(best, problems)
            )

    def _line_total(self, line: str, year: int) -> float:
        """Add up a line's chosen rows for a year, in units of currency and with the signs as written."""
        return sum(self._figures[item].get(year, 0) for item in self.chosen.get(line, ()))

    def _has_both_signs(self, item: Item) -> bool:
        """Tell whether a row has both positive and negative figures."""
        return len({value > 0 for value in self._figures[item].values() if value}) > 1

    def _tax_sign(self) -> int:
        """Return -1 if a tax charge is shown as negative, and else 1.

        The sign is the one that reconciles to net income, or else that of the other costs.
        """
        years = self._absolute_totals(self.chosen["tax"])
        amount = self._line_total
        reconcilable = [year for year in years if amount("pre_tax_profit", year) and amount("net_income", year)]
        votes = sum(
            amount("tax", year) * (amount("pre_tax_profit", year) - amount("net_income", year)) for year in reconcilable
        )
        others = (sum(amount(line, year) for year in years) for line in ("cost_of_sales", "interest", "tax"))
        return -1 if (votes or next(filter(None, others), 0)) < 0 else 1

    def signed(self, line: str, item: Item) -> dict[int, float]:
        """Return a row's figures by year, in units of currency, with costs and debts positive and losses negative."""
        figures = self._figures[item].items()
        if line in _UNSIGNED or (item.meaning and item.meaning.loss and not self._has_both_signs(item)):
            return {year: (1 if line in _UNSIGNED else -1) * abs(value) + 0.0 for year, value in figures}
        sign = self._tax_sign() if line == "tax" else 1
        return {year: sign * value + 0.0 for year, value in figures}

    def _uncounted_rows(self, line: str) -> list[Item]:
        """Return the rows that belong to a line, or may, and that its chosen rows do not account for."""
        chosen = self.chosen.get(line, [])
        unknown = [item for item, resembled in self._unknown.items() if resembled == line]
        if not chosen or not chosen[0].meaning or chosen[0].meaning.part:
            return [item for item in unknown if not (chosen and self._equals_sum(item, chosen))]
        parts = [item for item in self._candidates[line] if item.meaning and item.meaning.part]
        others = [*(self._rows_to_add(line, parts) if parts else ()), *unknown]
        total = self._absolute_totals(chosen)
        rest = self._absolute_totals(others)
        # Rows that make up a total equal it. For debt, rows that fall short of it may well be within it.
        apart = any(
            rest[year] > 1.01 * total[year] or (line != "debt" and rest[year] < 0.99 * total[year])
            for year in total.keys() & rest.keys()
        )
        return others if apart else []

    def doubts(self) -> Iterator[Finding]:
        """Yield findings on uncounted rows that look like debt, interest or depreciation, and on doubtful signs."""
        for line in _LOOKS_LIKE:
            if rows := self._uncounted_rows(line):
                message = (
                    f"These rows look like {LINES[line].lower()}, and are not counted: "
                    f"{some(quoted(item.label) for item in rows)}."
                )
                labels = ", ".join(f"{item.label}: {line}" for item in [*self.chosen.get(line, ())[:1], *rows[:1]])
                yield Finding(
                    "row-not-counted",
                    Severity.SERIOUS,
                    message,
                    f"To add them up, {self._spec.setting(f'labels: {{{labels}}}')}; or label a row 'ignore'.",
                )
        costs = [
            self._line_total(line, year)
            for line in ("cost_of_sales", "depreciation")
            for year in self._absolute_totals(self.chosen.get(line, ()))
        ]
        for line, item in ((line, item) for line, items in self.chosen.items() for item in items):
            income = (
                line == "interest"
                and "net" in item.label.lower()
                and sum(costs) < 0 < sum(self._figures[item].values())
            )
            if income or (self._has_both_signs(item) and (line in _UNSIGNED or (item.meaning and item.meaning.loss))):
                treatment = "without its sign" if line in _UNSIGNED else "with a negative figure as a loss"
                message = f"The sign of {quoted(item.label)} is in doubt. It was read {treatment}."
                yield Finding(
                    "sign-in-doubt",
                    Severity.SERIOUS,
                    message,
                    "Give gross costs with one sign throughout, and head a result as a profit.",
                )
