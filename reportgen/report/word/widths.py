"""Column widths for a table, from an estimate of its text. Word's own autofit differs from viewer to viewer."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from reportgen.report.document import Column, ColumnKind

_LONGEST_WORD = 12.0
"""In ems. A longer word is broken rather than let widen its column."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Layout:
    """How a table is set on a page of some width."""

    widths: Sequence[int]
    """The width of each column, in twentieths of a point."""
    small: bool
    """Whether the table takes the smaller font and narrower cell margins."""
    fits: bool
    """Whether the page has room for every column at its narrowest."""
    lines: int
    """About how many lines of text the table is high."""


def _letter_ems(letter: str) -> float:
    """Estimate a letter's width in Calibri, in ems, erring on the wide side."""
    if letter in " .,:;'’!|iljIf":
        return 0.27
    if letter in "()-tr/":
        return 0.36
    if letter in "MWmw%":
        return 0.88
    if letter > "\u2e7f":  # Chinese, Japanese and Korean
        return 1.05
    return 0.62 if letter.isupper() else 0.52


@lru_cache(maxsize=50_000)
def _ems(text: str) -> float:
    """Estimate a text's width in Calibri, in ems, erring on the wide side."""
    return sum(map(_letter_ems, text))


def _longest_word(text: str) -> float:
    """Return the width of a text's longest word, in ems, up to the width at which a word is broken."""
    return min(max(map(_ems, text.split()), default=0), _LONGEST_WORD)


def crowded(columns: Sequence[Column], index: int) -> bool:
    """Say whether a column of words comes just after one of numbers, and so needs an indent."""
    return index > 0 and columns[index - 1].kind is ColumnKind.NUMBER and columns[index].kind is not ColumnKind.NUMBER


def lay_out(columns: Sequence[Column], rows: Sequence[Sequence[str]], page_width: int, font_scale: float) -> Layout:
    """Share a page's text width, in twentieths of a point, among a table's columns.

    `font_scale` is the font's width as a multiple of Calibri's.
    """
    least_ems, preferred_ems = [], []
    for index, column in enumerate(columns):
        texts = {row[index] for row in rows}
        full = max(map(_ems, texts), default=0)
        wraps = column.kind is ColumnKind.TEXT or full > 2 * _LONGEST_WORD
        body = max(*map(_longest_word, texts), min(full, 8), 0, 0) if wraps else full
        least_ems.append(max(body, _longest_word(column.title) * 1.06, 1))
        preferred_ems.append(max(least_ems[-1], min(full, 200), min(_ems(column.title) * 1.06, 7)))

    def sized(ems: Sequence[float], small: bool) -> list[float]:
        """Convert the columns' widths from ems to twentieths of a point, and add their padding."""
        size, padding = (150, 110) if small else (180, 180)
        return [
            em * font_scale * size + padding + (110 if crowded(columns, index) else 0) for index, em in enumerate(ems)
        ]

    long = len(columns) > 2 and (len(rows) > 40 or sum(len(text) for row in rows for text in row) > 8000)
    small = (
        long
        or sum(sized(least_ems, False)) > page_width
        or (len(columns) > 6 and sum(sized(preferred_ems, False)) > page_width * 1.12)
    )
    low, high = sized(least_ems, small), sized(preferred_ems, small)
    if sum(high) <= page_width:
        # Spare room goes evenly to figures, so that they stay in step; beside a column of prose, to that.
        prose = [
            column.kind is ColumnKind.TEXT and width > page_width / 5
            for column, width in zip(columns, high, strict=True)
        ]
        shares = [4 if wide else 1 for wide in prose]
        widths = [
            width + (page_width - sum(high)) * share / sum(shares) for width, share in zip(high, shares, strict=True)
        ]
    elif sum(low) >= page_width:
        widths = [width * page_width / sum(low) for width in low]
    else:
        # Text that would wrap comes before a heading that would.
        texts_only = [
            wide if column.kind is ColumnKind.TEXT else narrow
            for narrow, wide, column in zip(low, high, columns, strict=True)
        ]
        low, high = (texts_only, high) if sum(texts_only) <= page_width else (low, texts_only)
        fraction = (page_width - sum(low)) / (sum(high) - sum(low))
        widths = [narrow + (wide - narrow) * fraction for narrow, wide in zip(low, high, strict=True)]
    em = font_scale * (150 if small else 180)
    lines = sum(max(int(_ems(text) * em // width) + 1 for text, width in zip(row, widths, strict=True)) for row in rows)
    return Layout(widths=[int(width) for width in widths], small=small, fits=sum(low) <= page_width, lines=lines)
