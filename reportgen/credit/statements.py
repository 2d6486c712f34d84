"""Financial statements: their lines by year, the lines that follow from others, and the checks that they balance."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import number
from reportgen.core.problems import Problem, refuse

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
"""Costs, liabilities and capital expenditure are positive."""
_FOLLOW = (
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
_EQUAL = (("total_assets", "total_liabilities + equity"), ("total_assets", "liabilities_and_equity"))
_WITHIN = (
    ("current_assets", "total_assets"),
    ("cash", "current_assets"),
    ("inventory", "current_assets"),
    ("current_liabilities", "total_liabilities"),
    ("debt", "total_liabilities"),
)
_TOLERANCE = 0.001
"""Of the total, for rounding."""


@dataclass(frozen=True, slots=True)
class Year:
    end: date
    forecast: bool
    lines: Mapping[str, Figure]
    """In whole units of the currency."""

    @property
    def name(self) -> str:
        return str(self.end.year)


@dataclass(frozen=True, slots=True, eq=False)
class Statements:
    name: str
    provider: str | None
    currency: str
    years: Sequence[Year]
    """The earliest first."""

    def before(self, year: Year) -> Year | None:
        """The year that ended about twelve months earlier."""
        return next((own for own in self.years if 350 <= (year.end - own.end).days <= 380), None)

    def latest(self, day: date, wanted_at: Source) -> Year:
        """The last actual year that had ended by `day`: later ones would be hindsight."""
        if ended := [own for own in self.years if own.end <= day and not own.forecast]:
            return ended[-1]
        raise refuse(
            wanted_at,
            f"{self.name} has no actual year that ended by {day}. Add one; or for a new company, name the forecast "
            "year to go by, with the entity's 'year'.",
        )


def _worked(name: str, formula: str, lines: Mapping[str, Figure], year: int) -> Figure | None:
    names = formula.split()[::2]
    if any(own not in lines for own in names):
        return None
    return derived(f"{LINES[name]}, {year}", formula, **{own: lines[own] for own in names})


def completed(end: date, forecast: bool, given: Mapping[str, Figure]) -> Year:
    """With every line that follows from those given. A company that shows no debt needs no line for interest."""
    lines = dict(given)
    for name, formula in _FOLLOW:
        if name not in lines and (found := _worked(name, formula, lines, end.year)):
            lines[name] = found
    if "interest" not in lines and "debt" in lines and not lines["debt"].value:
        lines["interest"] = derived(f"Interest expense, {end.year}: none, with no debt", "0 * debt", debt=lines["debt"])
    return Year(end, forecast, lines)


def _cell(figure: Figure) -> Source:
    return next(node.source for node in figure.walk() if node.source)


def imbalances(year: Year, unit: float) -> Iterator[Problem]:
    """`unit` is the smallest step in which the statements are shown, which rounding may add up to a few of."""
    lines = year.lines

    def beyond(gap: float, whole: Figure) -> bool:
        return gap > max(2.001 * unit, _TOLERANCE * abs(whole.value))

    for name, formula in _EQUAL:
        other = _worked(name, formula, lines, year.end.year)
        if name in lines and other and beyond(abs(lines[name].value - other.value), lines[name]):
            yield Problem(
                _cell(lines[name]),
                f"The balance sheet for {year.name} does not balance: total assets are {number(lines[name].value)}, "
                f"and liabilities and equity {number(other.value)}. Correct the figure at fault. Equity includes "
                "any non-controlling interests.",
            )
            break
    for part, whole in _WITHIN:
        if part in lines and whole in lines and beyond(lines[part].value - lines[whole].value, lines[whole]):
            yield Problem(
                _cell(lines[part]),
                f"For {year.name}, the {LINES[part].lower()} of {number(lines[part].value)} cannot exceed the "
                f"{LINES[whole].lower()} of {number(lines[whole].value)}. Correct one of them.",
            )
    for name in ("revenue", "total_assets", "cash", "inventory", "current_assets"):
        if name in lines and lines[name].value < 0:
            mend = "Show an overdraft as debt." if name == "cash" else "Write it without a minus sign or brackets."
            yield Problem(_cell(lines[name]), f"The {LINES[name].lower()} for {year.name} cannot be negative. {mend}")
