"""Choosing the rows that give each line of the statements, so that nothing is missed or counted twice."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import folded, some
from reportgen.core.problems import Problems, quoted
from reportgen.credit.statements import LINES
from reportgen.tables.spec import TableSpec
from reportgen.tables.statements.lines import IGNORE
from reportgen.tables.statements.sheets import Item

Figures = Mapping[Item, Mapping[int, float]]
"""Each row's figures by year, as written."""

_UNSIGNED = {"cost_of_sales", "depreciation", "interest", "capex", "debt"}
_UNSIGNED |= {"current_liabilities", "non_current_liabilities", "total_liabilities"}
_KEYS = list(LINES)
_HOMES = dict.fromkeys(_KEYS[: _KEYS.index("cash")], "income") | dict.fromkeys(_KEYS[_KEYS.index("cash") :], "balance")
_HOMES |= dict.fromkeys(("capex", "working_capital_change"), "cash")
_LOOKS = {
    "debt": re.compile(
        r"\b(?:loans?|borrow\w*|debt|leases?|notes?|bonds?|overdrafts?|facilit\w+|debentures?|commercial paper"
        r"|financial liabilities|(?:owed|due|payables?|liabilities) to|advances from)\b",
        re.IGNORECASE,
    ),
    "interest": re.compile(r"\binterest\b|\bfinanc\w+ (?:cost|charge|expense)", re.IGNORECASE),
    "depreciation": re.compile(r"depreciation|amorti[sz]ation", re.IGNORECASE),
}
_UNLIKE = {
    "debt": re.compile(
        r"receivable|(?:loans?|advances) to|net debt|bad|doubtful|\binterest\b(?!.bearing)|expense|assets?\b|ebitda"
        r"|suppliers|trade|tax|customers|employees|\(notes? \d",
        re.IGNORECASE,
    ),
    "interest": re.compile(r"income|receiv|before|controlling|minority|bearing|cover|accrued|ebit", re.IGNORECASE),
    "depreciation": re.compile(r"accumulated|before|net of|debt|issu|financ|grant", re.IGNORECASE),
}


def _resembled(item: Item) -> str | None:
    """The line that a row with an unknown name may be part of."""
    if item.meaning or item.section in ("cash", "notes"):
        return None
    fitting = (line for line in _LOOKS if item.section in (None, _HOMES[line]) and not (line == "debt" and item.asset))
    return next(
        (line for line in fitting if _LOOKS[line].search(item.label) and not _UNLIKE[line].search(item.label)), None
    )


def _distance(item: Item, sections: set[str | None]) -> int | None:
    """How far a row is from where its line belongs. None where it cannot be that line, as an accrual is not a cost."""
    assert item.meaning
    line, home = item.meaning.line, _HOMES[item.meaning.line]
    if item.meaning.stated:
        return 0
    if line == "debt" and item.asset:
        return None
    if item.section in (None, home):
        return 0
    if item.section == "cash":
        return 1 if line == "depreciation" else None
    return 2 if item.section == "notes" or home not in sections else None


class Rows:
    def __init__(self, items: Sequence[Item], spec: TableSpec) -> None:
        sections, self._spec = {item.section for item in items}, spec
        self._candidates: dict[str, list[Item]] = {}
        near: dict[str, list[tuple[int, Item]]] = defaultdict(list)
        for item in items:
            if item.meaning and item.meaning.line != IGNORE and (distance := _distance(item, sections)) is not None:
                near[item.meaning.line].append((distance, item))
        for line in (line for line in LINES if line in near):
            nearest = min(distance for distance, _ in near[line])
            self._candidates[line] = [item for distance, item in near[line] if distance == nearest]
        self._unknown = {item: like for item in items if (like := _resembled(item))}
        self.needed = [*(item for own in self._candidates.values() for item in own), *self._unknown]
        """The rows whose figures `choose` needs."""
        self.chosen: dict[str, list[Item]] = {}
        self._figures: Figures = {}

    def _size(self, items: Sequence[Item]) -> dict[int, float]:
        years = {year for item in items for year in self._figures[item]}
        return {year: sum(abs(self._figures[item].get(year, 0)) for item in items) for year in years}

    def _equal(self, one: Item, others: Sequence[Item]) -> bool:
        size, rest = self._size([one]), self._size(others)
        shared = size.keys() & rest.keys()
        return bool(shared) and all(abs(size[year] - rest[year]) <= 0.001 * size[year] for year in shared)

    def _parts(self, line: str, items: list[Item]) -> list[Item]:
        """Those of one sheet, without a subtotal of its neighbours, or a repeat."""
        first = items[0]
        items = [
            own
            for own in items
            if own.sheet is first.sheet or not self._size([own]).keys() & self._size([first]).keys()
        ]
        kept: list[Item] = []
        for index, item in enumerate(items):
            runs = [items[start:index] for start in range(index - 1)] + [
                items[index + 1 : end] for end in range(index + 3, len(items) + 1)
            ]
            adjoining = (run for run in runs if all(abs(own.row - item.row) <= len(run) for own in run))
            subtotal = any(self._size([item]).values()) and any(self._equal(item, run) for run in adjoining)
            repeat = line != "debt" and any(
                folded(own.label) == folded(item.label) and self._equal(item, [own]) for own in kept
            )
            kept += [item] * (not subtotal and not repeat)
        return kept

    def _total(self, items: list[Item], problems: Problems) -> list[Item]:
        """A row that is shown twice, as net income often is, counts once."""
        kept: list[Item] = []
        for item in items:
            twin = next((own for own in kept if self._figures[own].keys() & self._figures[item].keys()), None)
            if twin is None:
                kept.append(item)
            elif not self._equal(item, [twin]):
                message = f"{quoted(twin.label)} is also at {twin.sheet.place(twin.row)}, with other figures."
                problems.add(item.sheet.place(item.row), f"{message} Rename one, or head each statement as such.")
        return kept

    def choose(self, figures: Figures, problems: Problems) -> None:
        self._figures = figures
        for line, items in self._candidates.items():
            rank = min(item.meaning.rank for item in items if item.meaning)
            best = [item for item in items if item.meaning and item.meaning.rank == rank]
            self.chosen[line] = (
                self._parts(line, best) if best[0].meaning and best[0].meaning.part else self._total(best, problems)
            )

    def _sum(self, line: str, year: int) -> float:
        return sum(self._figures[item].get(year, 0) for item in self.chosen.get(line, ()))

    def _mixed(self, item: Item) -> bool:
        return len({value > 0 for value in self._figures[item].values() if value}) > 1

    def _tax_sign(self) -> int:
        """-1 where a charge is shown as negative: by what reconciles to net income, or else as other costs are."""
        years, at = self._size(self.chosen["tax"]), self._sum
        both = [year for year in years if at("pre_tax_profit", year) and at("net_income", year)]
        votes = sum(at("tax", year) * (at("pre_tax_profit", year) - at("net_income", year)) for year in both)
        others = (sum(at(line, year) for year in years) for line in ("cost_of_sales", "interest", "tax"))
        return -1 if (votes or next(filter(None, others), 0)) < 0 else 1

    def signed(self, line: str, item: Item) -> dict[int, float]:
        """With costs and liabilities positive, and losses negative."""
        figures = self._figures[item].items()
        if line in _UNSIGNED or (item.meaning and item.meaning.loss and not self._mixed(item)):
            return {year: (1 if line in _UNSIGNED else -1) * abs(value) + 0.0 for year, value in figures}
        sign = self._tax_sign() if line == "tax" else 1
        return {year: sign * value + 0.0 for year, value in figures}

    def _left_out(self, line: str) -> list[Item]:
        """Rows that belong to a line, or may, and that its total cannot hold."""
        chosen, unknown = self.chosen.get(line, []), [item for item, like in self._unknown.items() if like == line]
        if not chosen or not chosen[0].meaning or chosen[0].meaning.part:
            return [own for own in unknown if not (chosen and self._equal(own, chosen))]
        parts = [item for item in self._candidates[line] if item.meaning and item.meaning.part]
        others = [*(self._parts(line, parts) if parts else ()), *unknown]
        total, rest = self._size(chosen), self._size(others)
        # Rows that make up a total equal it. For debt, rows that fall short of it may well be within it.
        apart = any(
            rest[y] > 1.01 * total[y] or (line != "debt" and rest[y] < 0.99 * total[y])
            for y in total.keys() & rest.keys()
        )
        return others if apart else []

    def doubts(self) -> Iterator[Finding]:
        for line in _LOOKS:
            if rows := self._left_out(line):
                message = (
                    f"These rows look like {LINES[line].lower()}, and are not counted: "
                    f"{some(quoted(own.label) for own in rows)}."
                )
                labels = ", ".join(f"{own.label}: {line}" for own in [*self.chosen.get(line, ())[:1], *rows[:1]])
                yield Finding(
                    "row-not-counted",
                    Severity.SERIOUS,
                    message,
                    f"To add them up, {self._spec.setting(f'labels: {{{labels}}}')}; or label a row 'ignore'.",
                )
        costs = [
            self._sum(line, year)
            for line in ("cost_of_sales", "depreciation")
            for year in self._size(self.chosen.get(line, ()))
        ]
        for line, item in ((line, item) for line, items in self.chosen.items() for item in items):
            income = (
                line == "interest"
                and "net" in item.label.lower()
                and sum(costs) < 0 < sum(self._figures[item].values())
            )
            if income or (self._mixed(item) and (line in _UNSIGNED or (item.meaning and item.meaning.loss))):
                how = "without its sign" if line in _UNSIGNED else "with a negative figure as a loss"
                message = f"The sign of {quoted(item.label)} is in doubt. It was read {how}."
                yield Finding(
                    "sign-in-doubt",
                    Severity.SERIOUS,
                    message,
                    "Give gross costs with one sign throughout, and head a result as a profit.",
                )
