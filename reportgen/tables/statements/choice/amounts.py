"""A line of the statements as a signed sum of a file's rows."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from reportgen.tables.statements.sheets import Item

ByYear = Mapping[int, float]
"""Amounts in units of currency, by the calendar year in which the financial year ends."""


@dataclass(frozen=True, slots=True)
class RowSum:
    """Rows that together give a line. It is false if it has no figure."""

    rows: Mapping[Item, ByYear] = field(default_factory=dict)
    """What each row adds to the line."""

    def __bool__(self) -> bool:
        """Tell whether any row has a figure."""
        return any(self.rows.values())

    def __add__(self, other: "RowSum") -> "RowSum":
        """Return the sum of both, in every year that either has."""
        rows = {item: dict(amounts) for item, amounts in self.rows.items()}
        for item, amounts in other.rows.items():
            for year, amount in amounts.items():
                rows.setdefault(item, {})[year] = rows.get(item, {}).get(year, 0) + amount
        return RowSum(rows)

    def __neg__(self) -> "RowSum":
        """Return the same rows with their signs reversed."""
        return RowSum(
            {item: {year: 0.0 - amount for year, amount in amounts.items()} for item, amounts in self.rows.items()}
        )

    def __sub__(self, other: "RowSum") -> "RowSum":
        """Return this less `other`, in every year that either has."""
        return self + -other

    @property
    def totals(self) -> dict[int, float]:
        """The sum in each year in which any row has a figure."""
        totals: dict[int, float] = {}
        for amounts in self.rows.values():
            for year, amount in amounts.items():
                totals[year] = totals.get(year, 0) + amount
        return totals

    @property
    def first(self) -> Item:
        """The first of the rows."""
        return next(iter(self.rows))

    def only(self, years: Collection[int]) -> "RowSum":
        """Return the figures of `years` alone, without any row that then has none."""
        rows = {
            item: {year: amount for year, amount in amounts.items() if year in years}
            for item, amounts in self.rows.items()
        }
        return RowSum({item: amounts for item, amounts in rows.items() if amounts})

    def unsigned(self) -> "RowSum":
        """Return the same rows with every figure positive."""
        return RowSum(
            {item: {year: abs(amount) for year, amount in amounts.items()} for item, amounts in self.rows.items()}
        )

    def positive(self) -> "RowSum":
        """Return the rows with their signs reversed in each year in which their sum is negative."""
        negative = [year for year, total in self.totals.items() if total < 0]
        return self.only(self.totals.keys() - negative) - self.only(negative)

    def adjusted(self, *changes: "RowSum") -> "RowSum":
        """Return this with `changes` added, in the years that this has."""
        return sum((change.only(self.totals) for change in changes), self)


def has_both_signs(amounts: Iterable[float]) -> bool:
    """Tell whether some amounts are positive and others negative."""
    return len({amount > 0 for amount in amounts if amount}) > 1


def first_in_each_year(choices: Iterable[RowSum]) -> RowSum:
    """Return, for each year, the figures of the first of `choices` that has any for it."""
    chosen = RowSum()
    for choice in choices:
        chosen += choice.only(choice.totals.keys() - chosen.totals.keys())
    return chosen
