"""How each line of a company's statements arose: the rows that were added up, or the formula that gave it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import listing
from reportgen.credit.group.lines import GROUP_LINES
from reportgen.credit.statements import LINES, Year

_LABELS = LINES | GROUP_LINES
_OPERAND = re.compile(r"\b[a-z_][a-z_0-9]*\b")


@dataclass(frozen=True, slots=True, kw_only=True)
class Term:
    """One thing that a line adds up: a row of a file, or another line."""

    label: str
    is_line: bool
    figures: list[Figure | None]
    """For each year, what it adds to the line. What is taken away is negative."""

    @property
    def place(self) -> str:
        """The files, sheets and rows that it was read from, which are none for a line."""
        cells = (_cell(figure) for figure in self.figures if figure and not self.is_line)
        rows = (Source(cell.file, cell.row, sheet=cell.sheet) for cell in cells if cell)
        return "; ".join(dict.fromkeys(str(row).replace(", line ", ", row ") for row in rows))


@dataclass(frozen=True, slots=True, kw_only=True)
class LineWorkings:
    """One line of the statements over all years, with what made it."""

    key: str
    label: str
    figures: list[Figure | None]
    """For each year, the line in units of currency, or None where the year lacks it."""
    terms: list[Term] = field(default_factory=list)
    """What is added up, in the years in which the line is read. A line that is one row has that as its only term."""
    formula: str = ""
    """In words, for the years in which the line follows from others."""


def _name(figure: Figure) -> str:
    """Return a figure's label without its year."""
    return re.sub(r", \d{4}$", "", figure.label)


def _cell(figure: Figure) -> Source | None:
    """Return the cell of a term that is a row, whether or not another line read it first."""
    row = figure.operands.get("row")
    return row.source if isinstance(row, Figure) else figure.source


def _added_up(figure: Figure) -> Sequence[Figure]:
    """Return the terms of a line that is one row or a sum, and none for one that has another formula."""
    parts = figure.operands.get("parts")
    return parts if isinstance(parts, tuple) else () if figure.formula else [figure]


def _formula_in_words(figure: Figure) -> str:
    """Return a figure's formula with the name of each operand in place of its key."""

    def name(match: re.Match[str]) -> str:
        """Return what to call one operand."""
        operand = figure.operands.get(match[0])
        return _LABELS.get(match[0]) or (_name(operand) if isinstance(operand, Figure) else match[0])

    return _OPERAND.sub(name, figure.formula)


def _workings(key: str, label: str, figures: list[Figure | None], years: Sequence[Year]) -> LineWorkings:
    """Lay out one line, matching the terms of its years by their labels. They are in the latest year's order."""
    terms: dict[tuple[str, int], Term] = {}
    formulas: dict[str, list[str]] = {}
    for index, figure in ((index, figure) for index, figure in reversed(list(enumerate(figures))) if figure):
        if not _added_up(figure):
            formulas.setdefault(_formula_in_words(figure), []).insert(0, years[index].name)
        seen = Counter[str]()
        for part in _added_up(figure):
            is_line = "line" in part.operands
            of_line = next((key for key, line in years[index].lines.items() if line is part.operands.get("line")), None)
            name = _LABELS.get(of_line or "") or _name(part)
            seen[name] += 1
            name = f"Less: {name}" if is_line and part.formula.startswith("-") else name
            term = terms.setdefault((name, seen[name]), Term(label=name, is_line=is_line, figures=[None] * len(years)))
            term.figures[index] = part
    is_throughout = len(formulas) == 1 and not terms
    formula = "; ".join(text if is_throughout else f"{text} in {listing(names)}" for text, names in formulas.items())
    return LineWorkings(key=key, label=label, figures=figures, terms=list(terms.values()), formula=formula)


def line_workings(years: Sequence[Year]) -> Iterator[LineWorkings]:
    """Yield each line that any of the years has, in the order of the statements."""
    for key, label in _LABELS.items():
        figures = [year.lines.get(key) for year in years]
        if any(figures):
            yield _workings(key, label, figures, years)
