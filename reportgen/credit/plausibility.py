"""Figures that cannot belong to one company, as when its statements are in different units."""

from collections.abc import Iterator

from reportgen.core.figures import Figure
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import in_text, number, some
from reportgen.credit.statements import LINES, RECENT_YEARS, Statements, Year, source_cell

_MOST_TIMES = (
    ("revenue", "total_assets", 50),
    ("ebitda", "revenue", 1),
    ("ebit", "revenue", 1),
    ("ebitda", "total_assets", 10),
    ("interest", "total_assets", 1),
    ("depreciation", "total_assets", 2),
    ("capex", "total_assets", 2),
    ("debt", "total_assets", 20),
    ("equity", "total_assets", 1.001),
    ("cash", "total_assets", 1.001),
    ("cost_of_sales", "revenue", 100),
)
"""Pairs of lines, with the most times that the first can be the second."""
_DORMANT = 0.003
"""The fraction of total assets that some line of a trading or holding company's income statement exceeds."""
_SLIGHTEST_DEPRECIATION = 0.003
"""The fraction of capital expenditure below which depreciation is in another unit."""
_JUMP = 200
"""A line that grows or shrinks so many times in a year has changed its unit."""
_UNITS_MEND = "Check the unit of each statement and column, and that each row is read as the right line."


def _cited(name: str, figure: Figure) -> str:
    """Write a line with its amount and its cell."""
    return f"{in_text(LINES[name])} of {number(figure.value)} ({source_cell(figure)})"


def _conflicts(year: Year, before: Year | None) -> Iterator[tuple[str, str]]:
    """Yield each pair of a year's figures that cannot both be right, as a key for the kind and a sentence."""
    lines = year.lines
    for name, other, times in _MOST_TIMES:
        if name in lines and other in lines and lines[name].value > times * lines[other].value > 0:
            relation = "exceeds" if times < 2 else f"is over {times} times"
            yield other, f"For {year.name}, {_cited(name, lines[name])} {relation} {_cited(other, lines[other])}."
    flows = [name for name in ("revenue", "ebit", "ebitda", "interest", "net_income") if name in lines]
    if "revenue" in flows and len(flows) > 1 and "total_assets" in lines:
        largest = max(flows, key=lambda name: abs(lines[name].value))
        if 0 < abs(lines[largest].value) < _DORMANT * lines["total_assets"].value:
            yield (
                "total_assets",
                f"For {year.name}, no line of income is larger than {_cited(largest, lines[largest])}, beside "
                f"{_cited('total_assets', lines['total_assets'])}.",
            )
    if "depreciation" in lines and "capex" in lines and "revenue" in lines:
        depreciation = lines["depreciation"].value
        if 0 < depreciation < _SLIGHTEST_DEPRECIATION * min(lines["capex"].value, lines["revenue"].value / 10):
            yield (
                "capex",
                f"For {year.name}, {_cited('depreciation', lines['depreciation'])} is minute beside "
                f"{_cited('capex', lines['capex'])}.",
            )
    if before and "total_assets" in lines and "total_assets" in before.lines:
        small, large = sorted(known["total_assets"].value for known in (lines, before.lines))
        if large > _JUMP * small > 0:
            yield (
                "jump",
                f"For {year.name}, {_cited('total_assets', lines['total_assets'])} follow "
                f"{_cited('total_assets', before.lines['total_assets'])} a year before.",
            )


def plausibility_findings(statements: Statements) -> Iterator[Finding]:
    """Yield findings on impossible figures in the recent years and the forecasts, and on any early year left out.

    Each kind of conflict is reported once, for the latest actual year that has it.
    """
    actual = [year for year in reversed(statements.years) if not year.forecast][:RECENT_YEARS]
    sentences: dict[str, str] = {}
    for year in (*actual, *(year for year in statements.years if year.forecast)):
        for kind, sentence in _conflicts(year, statements.year_before(year)):
            sentences.setdefault(kind, sentence)
    for sentence in sentences.values():
        yield Finding(
            "figures-impossible", Severity.SERIOUS, f"{sentence} These cannot be one company's figures.", _UNITS_MEND
        )
    if statements.unsound_years:
        first = next(iter(statements.unsound_years.values()))
        yield Finding(
            "early-year-left-out",
            Severity.NOTE,
            f"The statements for {some(map(str, statements.unsound_years))} do not add up, and are not used. "
            f"The first fault is at {first.place}.",
            "Correct them only if such a year is to be rated.",
        )
