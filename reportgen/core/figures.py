"""Figures that carry their own derivation, down to the cells that they came from."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from types import CodeType
from typing import Any, TypeAlias


@dataclass(frozen=True, slots=True)
class Source:
    """A place in an input file: a cell of a table, or a line of YAML."""

    file: str
    row: int | None = None
    """The row or line, counted from 1 as a spreadsheet or an editor shows it."""
    name: str = ""
    """The column's header, or the YAML key's path."""
    column: str = ""
    """The column's letter; empty outside a table."""
    sheet: str = ""

    def __str__(self) -> str:
        """Write the place as messages show it, such as 'bonds.csv, row 7, column C (Yield)'."""
        parts = [self.file]
        if self.sheet:
            parts.append(f"sheet {self.sheet}")
        if self.row is not None:
            parts.append(f"row {self.row}" if self.column or self.sheet else f"line {self.row}")
        if self.column:
            parts.append(f"column {self.column}")
        return ", ".join(parts) + (f" ({self.name})" if self.name else "")


@dataclass(frozen=True, slots=True)
class Fact:
    """An operand that is not a number: a date or a word."""

    label: str
    value: date | str
    source: Source | None = None


Operand: TypeAlias = "Figure | Fact | tuple[Figure, ...]"


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    """A number with its workings. Rates are in percent and tenors in years.

    An input has a `source`. A result has a `formula` in spreadsheet syntax over the names of its
    `operands`; where a solver found it (`solved`), the formula describes the problem instead.
    """

    label: str
    value: float
    formula: str = ""
    operands: Mapping[str, Operand] = field(default_factory=dict, repr=False)
    source: Source | None = None
    solved: bool = False
    deciding: "tuple[Figure, ...]" = field(default=(), repr=False)
    """The few figures, in a list among the operands, that fix the value, as the middle ones fix a median."""

    def walk(self) -> Iterator["Figure | Fact"]:
        """Yield this figure and every figure and fact that it rests on, each once."""
        seen: set[int] = set()
        pending: list[Operand] = [self]
        while pending:
            node = pending.pop()
            if isinstance(node, tuple):
                pending.extend(node)
            elif id(node) not in seen:
                seen.add(id(node))
                yield node
                if isinstance(node, Figure):
                    pending.extend(node.operands.values())


def difference(label: str, after: Figure, before: Figure) -> Figure:
    """Return the figure `after` minus `before`, in the unit that they share."""
    return Figure(label, after.value - before.value, "after - before", {"after": after, "before": before})


_SPREADSHEET_FUNCTIONS: dict[str, Any] = {
    "__builtins__": {},
    "MIN": min,
    "MAX": max,
    "ABS": abs,
    "EXP": math.exp,
    "LN": math.log,
    "SQRT": math.sqrt,
    "INT": math.floor,
    "SUM": math.fsum,
    "AVERAGE": lambda values: math.fsum(values) / len(values),
    "NORMSDIST": lambda z: math.erfc(-z / math.sqrt(2)) / 2,
}


@lru_cache(maxsize=4096)
def _compile_formula(formula: str) -> CodeType:
    """Compile a formula in spreadsheet syntax as a Python expression."""
    return compile(formula.replace("^", "**"), "<formula>", "eval")


def _operand_value(operand: Operand) -> Any:
    """Return what an operand stands for in a formula: its value, a list of values, or a date's ordinal in days."""
    if isinstance(operand, tuple):
        return [figure.value for figure in operand]
    return operand.value.toordinal() if isinstance(operand.value, date) else operand.value


def derived(label: str, formula: str, /, **operands: Operand) -> Figure:
    """Evaluate a formula over named operands, and return the figure with its workings.

    The formula is ours, and never holds a user's text. It must mean the same in Python and in a spreadsheet, which
    differ on -a ^ b and on a ^ b ^ c.
    """
    value = eval(
        _compile_formula(formula),
        _SPREADSHEET_FUNCTIONS,
        {name: _operand_value(operand) for name, operand in operands.items()},
    )
    return Figure(label, float(value), formula, operands)


def total(label: str, parts: Iterable[Figure]) -> Figure:
    """Return the sum of figures that share a unit, or 0 if there are none."""
    values = tuple(parts)
    return derived(label, "SUM(parts)", parts=values) if values else derived(label, "0")
