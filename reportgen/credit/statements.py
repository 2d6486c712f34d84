"""Financial statements: their lines by year, the lines that follow from others, and the checks that they balance."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import chain

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import number
from reportgen.core.problems import Problem, ReportgenError, refuse

LINES = {
    "revenue": "Revenue",
    "cost_of_sales": "Cost of sales",
    "ebitda": "EBITDA",
    "depreciation": "Depreciation and amortisation",
    "ebit": "Operating profit (EBIT)",
    "interest": "Interest expense",
    "pre_tax_profit": "Profit before tax",
    "tax": "Income tax",
    "net_income": "Net income",
    "cash": "Cash",
    "inventory": "Inventories",
    "current_assets": "Current assets",
    "non_current_assets": "Non-current assets",
    "total_assets": "Total assets",
    "current_liabilities": "Current liabilities",
    "non_current_liabilities": "Non-current liabilities",
    "debt": "Debt",
    "total_liabilities": "Total liabilities",
    "share_capital": "Share capital",
    "retained_earnings": "Retained earnings",
    "equity": "Equity",
    "liabilities_and_equity": "Total liabilities and equity",
    "capex": "Capital expenditure",
    "working_capital_change": "Cash from working capital",
}
"""The label of each line, by key. Costs, liabilities and capital expenditure are positive."""
_DERIVATIONS = (
    ("ebitda", "ebit + depreciation"),
    ("ebit", "ebitda - depreciation"),
    ("depreciation", "ebitda - ebit"),
    ("tax", "pre_tax_profit - net_income"),
    ("net_income", "pre_tax_profit - tax"),
    ("pre_tax_profit", "net_income + tax"),
    ("total_liabilities", "current_liabilities + non_current_liabilities"),
    ("total_assets", "current_assets + non_current_assets"),
    ("total_assets", "liabilities_and_equity"),
    ("total_assets", "total_liabilities + equity"),
    ("total_liabilities", "total_assets - equity"),
    ("equity", "total_assets - total_liabilities"),
    ("non_current_assets", "total_assets - current_assets"),
)
"""Each line that can be worked out from others, with its formula, in the order in which they are tried."""
_IDENTITIES = (("total_assets", "total_liabilities + equity"), ("total_assets", "liabilities_and_equity"))
_PARTS_AND_WHOLES = (
    ("current_assets", "total_assets"),
    ("cash", "current_assets"),
    ("inventory", "current_assets"),
    ("current_liabilities", "total_liabilities"),
    ("debt", "total_liabilities"),
)
RECENT_YEARS = 3
"""How many of the latest actual years must be sound, as every forecast must. A fault in an earlier one matters less."""
_TOLERANCE = 0.001
"""The gap that is put down to rounding, as a fraction of the total."""


@dataclass(frozen=True, slots=True)
class Year:
    """One financial year of a company's statements, actual or forecast."""

    end: date
    forecast: bool
    lines: Mapping[str, Figure]
    """In whole units of the statements' currency, by the keys of `LINES`."""

    @property
    def name(self) -> str:
        """The calendar year in which it ends, such as '2025'."""
        return str(self.end.year)


@dataclass(frozen=True, slots=True, eq=False)
class Statements:
    """One company's financial statements over several years, in one currency."""

    name: str
    provider: str | None
    currency: str
    years: Sequence[Year]
    """The earliest first."""
    unsound_years: Mapping[int, Problem] = field(default_factory=dict)
    """The early years that were left out since they do not add up, each with its first fault."""

    def year_before(self, year: Year) -> Year | None:
        """Return the year that ended about twelve months before `year`, or None if there is none."""
        return next((earlier for earlier in self.years if 350 <= (year.end - earlier.end).days <= 380), None)

    def latest(self, day: date, needed_by: Source) -> Year:
        """Return the last actual year that had ended by `day`, since later ones would be hindsight.

        Having none is an error, reported against the input `needed_by`.
        """
        if ended := [year for year in self.years if year.end <= day and not year.forecast]:
            return ended[-1]
        raise refuse(
            needed_by,
            f"{self.name} has no actual year that ended by {day}. Add one; or for a new company, name the forecast "
            "year to go by, with the entity's 'year'.",
        )


def _derive_line(name: str, formula: str, lines: Mapping[str, Figure], year: int) -> Figure | None:
    """Return the line `name` as `formula` gives it, or None if the formula needs a line that is absent."""
    operands = formula.split()[::2]
    if any(operand not in lines for operand in operands):
        return None
    return derived(f"{LINES[name]}, {year}", formula, **{operand: lines[operand] for operand in operands})


def with_derived_lines(end: date, forecast: bool, stated: Mapping[str, Figure]) -> Year:
    """Return a year with the `stated` lines and every line that follows from them.

    A company that shows no debt needs no line for interest.
    """
    lines = dict(stated)
    for name, formula in _DERIVATIONS:
        if name not in lines and (line := _derive_line(name, formula, lines, end.year)):
            lines[name] = line
    if "interest" not in lines and "debt" in lines and not lines["debt"].value:
        lines["interest"] = derived(f"Interest expense, {end.year}: none, with no debt", "0 * debt", debt=lines["debt"])
    return Year(end, forecast, lines)


def source_cell(figure: Figure) -> Source:
    """Return the input cell that a figure was read from, or one of those that it was worked out from."""
    return next(node.source for node in figure.walk() if node.source)


def sound_statements(statements: Statements, unit: float) -> Statements:
    """Return the statements without any early year that does not add up, and refuse a recent one or a forecast.

    `unit` is the smallest step in which they are shown, in units of their currency.
    """
    early = [year for year in statements.years if not year.forecast][:-RECENT_YEARS]
    faults = {year.end: problems for year in statements.years if (problems := list(_imbalances(year, unit)))}
    years = [year for year in statements.years if year.end not in faults]
    unsound = {year.end.year: faults.pop(year.end)[0] for year in early if year.end in faults}
    if faults:
        raise ReportgenError(*chain.from_iterable(faults.values()))
    return replace(statements, years=years, unsound_years=unsound)


def _imbalances(year: Year, unit: float) -> Iterator[Problem]:
    """Yield a problem for a balance sheet that does not balance, a part above its whole, or an impossible negative.

    `unit` is the smallest step in which the statements are shown, in units of their currency. Rounding may add up to
    two of those.
    """
    lines = year.lines

    def beyond_rounding(gap: float, whole: Figure) -> bool:
        """Return whether a gap, in units of currency, is more than rounding explains in a total of `whole`."""
        return gap > max(2.001 * unit, _TOLERANCE * abs(whole.value))

    for name, formula in _IDENTITIES:
        funding = _derive_line(name, formula, lines, year.end.year)
        if name in lines and funding and beyond_rounding(abs(lines[name].value - funding.value), lines[name]):
            yield Problem(
                source_cell(lines[name]),
                f"The balance sheet for {year.name} does not balance: total assets are {number(lines[name].value)}, "
                f"and liabilities and equity {number(funding.value)}. Correct the figure at fault. Equity includes "
                "any non-controlling interests.",
            )
            break
    for part, whole in _PARTS_AND_WHOLES:
        if part in lines and whole in lines and beyond_rounding(lines[part].value - lines[whole].value, lines[whole]):
            yield Problem(
                source_cell(lines[part]),
                f"For {year.name}, the {LINES[part].lower()} of {number(lines[part].value)} cannot exceed the "
                f"{LINES[whole].lower()} of {number(lines[whole].value)}. Correct one of them.",
            )
    for name in ("revenue", "total_assets", "cash", "inventory", "current_assets"):
        if name in lines and lines[name].value < 0:
            advice = "Show an overdraft as debt." if name == "cash" else "Write it without a minus sign or brackets."
            yield Problem(
                source_cell(lines[name]), f"The {LINES[name].lower()} for {year.name} cannot be negative. {advice}"
            )
