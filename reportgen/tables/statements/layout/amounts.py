"""The cells of financial statements that hold amounts, as accountants print them."""

import re
from functools import lru_cache

from reportgen.tables.files.sheet import Cell, Fault, Percent, text_of
from reportgen.tables.values.cells import content
from reportgen.tables.values.numbers import Mark, NumberParts, split_number

_NIL = re.compile(r"[$€£₹]? ?(?:[-–—−]+(?:,-+)?|nil)(?: ?€)?", re.IGNORECASE)
_DECORATION = re.compile(r"[$€£₹)%]|(?:\[\d+\],? ?)+")
"""A currency's sign, a closing bracket or a footnote's mark in a cell of its own."""


def tidied(cell: Cell) -> Cell:
    """Return a cell as the reader of numbers takes it: a dash as nil, and without a printer's marks."""
    return _tidied_text(cell) if isinstance(cell, str) else cell


@lru_cache(maxsize=65_536)
def _tidied_text(cell: str) -> str:
    """Return the text of an amount without footnotes' marks, and with a minus or brackets in their usual form."""
    text = text_of(cell)
    if _NIL.fullmatch(text):
        return "0"
    if _DECORATION.fullmatch(text):
        return ""
    text = re.sub(r"(?<=[\d)]) ?(?:\[\d+\]|\*+)$", "", text)
    text = re.sub(r"(?<=\d),[-–]{1,2}(?=(?: ?€)?$)", ",00", re.sub(r"^\./\. ?", "-", text))
    text = re.sub(r"^(?:Rs\.?|₹) ?(?=[-(\d])", "", text)
    text = re.sub(r"(?<=\d) ([-–−])$", r"\1", text)
    return f"{text})" if re.fullmatch(r"[$€£]? ?\([\d.,]+", text) else text


@lru_cache(maxsize=65_536)
def _parts(text: str) -> NumberParts | None:
    """Take apart a number that is written as text, or return None if it is none."""
    try:
        parts = split_number(text)
        parts.value()
    except ValueError:
        return None
    return parts


def number(cell: Cell) -> NumberParts | float | None:
    """Return a cell's amount, in parts if it is written as text, or None if it holds none."""
    value = content(tidied(cell))
    if isinstance(value, str):
        parts = _parts(value)
        return parts if parts and not parts.unit else None
    return value if isinstance(value, float) else None


def is_amount(cell: Cell) -> bool:
    """Tell whether a cell holds an amount, or a dash for nil."""
    return cell != "" and number(cell) is not None


def is_blank(cell: Cell) -> bool:
    """Tell whether a cell is empty, or stands for no value as 'NA' does."""
    return cell == "" or content(tidied(cell)) is None


def is_fault(cell: Cell) -> bool:
    """Tell whether a cell holds a spreadsheet's error, or a formula without its value."""
    return isinstance(content(cell), Fault)


def is_ratio(cell: Cell) -> bool:
    """Tell whether a cell holds a percentage or a multiple such as 3.5x."""
    return isinstance(cell, Percent) or bool(
        isinstance(cell, str) and re.fullmatch(r"[-+(]?[\d.,]+\)? ?[%x]\)?", text_of(cell))
    )


def rough_size(cell: Cell) -> float | None:
    """Return an amount without its sign, taking a lone separator before three digits to mark thousands, or None."""
    value = number(cell)
    if isinstance(value, NumberParts):
        return abs(value.value("," if "." in value.digits else "."))
    return None if value is None else abs(value)


def implied_marks(cells: list[Cell], separator: str) -> set[Mark]:
    """Return the decimal mark that figures as a whole imply for those such as 1,250, if any.

    `separator` parts the cells of their file, if it is text.
    """
    written = [parts for cell in cells if isinstance(parts := number(cell), NumberParts)]
    if proven := {parts.mark for parts in written if parts.mark and not parts.ambiguous}:
        return proven
    # Decimals would be shown on every figure, and no accounts have exactly three after a comma in English.
    whole = any(re.fullmatch(r"[1-9]\d*", parts.digits) for parts in written)
    comma = any("," in parts.digits for parts in written)
    return {"." if comma else ","} if whole or (comma and separator != ";") else set()
