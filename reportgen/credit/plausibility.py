"""Figures that cannot belong to one company, as when its statements are in different units."""

from collections.abc import Iterator

from reportgen.core.figures import Figure
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import in_text, number, some
from reportgen.credit.group.lines import GROUP_LINES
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
    ("group_debt", "debt", 1.01),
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
_HIGHEST_RATE = 0.25
"""Interest above this fraction of the debt suggests that some debt was missed."""
_SLIGHT_INTEREST = 0.01
"""Interest under this fraction of total assets may be bank charges or the unwinding of provisions."""
_UNITS_MEND = "Check the unit of each statement and column, and that each row is read as the right line."


def _cited(name: str, figure: Figure) -> str:
    """Write a line with its amount and its cell."""
    return f"{in_text((LINES | GROUP_LINES)[name])} of {number(figure.value)} ({source_cell(figure)})"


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


def _interest_findings(year: Year, before: Year | None) -> Iterator[Finding]:
    """Yield a finding if a year's interest is more than its debt at either end of the year could well bear."""
    lines = year.lines
    if not {"interest", "debt", "total_assets"} <= lines.keys():
        return
    most_debt = max(known.lines["debt"].value for known in (year, before) if known and "debt" in known.lines)
    if (
        lines["interest"].value > max(_HIGHEST_RATE * most_debt, _SLIGHT_INTEREST * lines["total_assets"].value)
        and most_debt
    ):
        yield Finding(
            "interest-high-for-debt",
            Severity.WARNING,
            f"For {year.name}, {_cited('interest', lines['interest'])} is over {_HIGHEST_RATE:.0%} of "
            f"{_cited('debt', lines['debt'])}.",
            "Check that all the debt was read, and name any other row of it 'debt' under 'labels'.",
        )


def plausibility_findings(statements: Statements, rated: Year | None = None) -> Iterator[Finding]:
    """Yield findings on impossible figures in the recent years and the forecasts, and on any early year left out.

    Each kind of conflict is reported once, for the first year that has it: `rated` (by default the latest actual one),
    then the others. Profit above revenue counts in no other actual year, since a large disposal can cause it.
    """
    actual = [year for year in reversed(statements.years) if not year.forecast][:RECENT_YEARS]
    sentences: dict[str, str] = {}
    rated = rated or next(iter(actual), None)
    for year in filter(None, (rated, *actual, *(year for year in statements.years if year.forecast))):
        for kind, sentence in _conflicts(year, statements.year_before(year)):
            if kind != "revenue" or year is rated or year.forecast:
                sentences.setdefault(kind, sentence)
    for sentence in sentences.values():
        yield Finding(
            "figures-impossible", Severity.SERIOUS, f"{sentence} These cannot be one company's figures.", _UNITS_MEND
        )
    if actual:
        yield from _interest_findings(actual[0], statements.year_before(actual[0]))
    if statements.unsound_years:
        first = next(iter(statements.unsound_years.values()))
        yield Finding(
            "early-year-left-out",
            Severity.NOTE,
            f"The statements for {some(map(str, statements.unsound_years))} do not add up, and are not used. "
            f"The first fault is at {first.place}.",
            "Correct them only if such a year is to be rated.",
        )


def year_findings(year: Year) -> Iterator[Finding]:
    """Yield findings on lines of one year that do not agree with each other, though each may be right."""
    lines = year.lines
    if all(name in lines for name in ("ebitda", "ebit", "depreciation")):
        gap = lines["ebitda"].value - lines["ebit"].value - lines["depreciation"].value
        if abs(gap) > 0.01 * abs(lines["ebitda"].value):
            message = f"EBITDA for {year.name} differs by {number(abs(gap))} from operating profit plus depreciation."
            yield Finding(
                "ebitda-adjusted",
                Severity.WARNING,
                message,
                "Be ready to explain the adjustments, or delete the EBITDA row.",
            )
    if all(name in lines for name in ("ebit", "interest", "pre_tax_profit")):
        gap = lines["ebit"].value - lines["interest"].value - lines["pre_tax_profit"].value
        if gap > max(0.25 * lines["interest"].value, 0.05 * abs(lines["ebit"].value)):
            message = (
                f"For {year.name}, {number(gap)} of costs between operating profit and profit before tax is not "
                "interest."
            )
            yield Finding("costs-unexplained", Severity.WARNING, message, "Check that all the interest was read.")
