"""Adjusting a line of the statements, and carrying the change through to the lines that depend on it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import in_text, listing, money, trimmed
from reportgen.core.problems import Problems, refuse
from reportgen.credit.pro_forma import Lines
from reportgen.credit.statements import LINES, Statements, Year


class Measure(StrEnum):
    """How an adjustment is stated."""

    CHANGE = "change"
    """An amount to add to the line, in units of currency."""
    PERCENT = "percent"
    """A percentage of the line's size to add to it."""
    AMOUNT = "amount"
    """The amount that takes the line's place, in units of currency."""
    MARGIN = "margin"
    """The percentage of revenue that takes the line's place."""


class Against(StrEnum):
    """The other side of an adjustment to the balance sheet."""

    PAYABLES = "payables"
    DEBT = "debt"
    EQUITY = "equity"
    CASH = "cash"
    RECEIVABLES = "receivables"
    ASSETS = "non-current assets"


def _moves(rising: str, falling: str = "") -> dict[str, int]:
    """Return 1 for each line that rises with an adjustment and -1 for each that falls, from lists of their keys."""
    return dict.fromkeys(rising.split(), 1) | dict.fromkeys(falling.split(), -1)


_PROFITS = "pre_tax_profit net_income"
_TOTALS = "total_assets liabilities_and_equity"
_LIABILITIES = "total_liabilities non_current_liabilities"
EFFECTS: Mapping[tuple[str, Against | None], Mapping[str, int]] = {
    ("revenue", None): _moves(f"revenue ebitda ebit {_PROFITS}"),
    ("cost_of_sales", None): _moves("cost_of_sales", f"ebitda ebit {_PROFITS}"),
    ("ebitda", None): _moves(f"ebitda ebit {_PROFITS}"),
    ("depreciation", None): _moves("depreciation", f"ebit {_PROFITS}"),
    ("ebit", None): _moves(f"ebitda ebit {_PROFITS}"),
    ("interest", None): _moves("interest", _PROFITS),
    ("pre_tax_profit", None): _moves(_PROFITS),
    ("tax", None): _moves("tax", "net_income"),
    ("net_income", None): _moves("net_income"),
    ("capex", None): _moves("capex"),
    ("working_capital_change", None): _moves("working_capital_change"),
    ("debt", Against.PAYABLES): _moves("debt"),
    ("debt", Against.EQUITY): _moves(f"debt {_LIABILITIES}", "equity share_capital"),
    ("debt", Against.CASH): _moves(f"debt {_LIABILITIES} cash current_assets {_TOTALS}"),
    ("debt", Against.ASSETS): _moves(f"debt {_LIABILITIES} non_current_assets {_TOTALS}"),
    ("cash", Against.RECEIVABLES): _moves("cash"),
    ("cash", Against.EQUITY): _moves(f"cash current_assets equity retained_earnings {_TOTALS}"),
    ("equity", Against.DEBT): _moves("equity share_capital", f"debt {_LIABILITIES}"),
    ("equity", Against.PAYABLES): _moves("equity share_capital", "total_liabilities current_liabilities"),
    ("equity", Against.RECEIVABLES): _moves(f"equity retained_earnings current_assets {_TOTALS}"),
    ("equity", Against.ASSETS): _moves(f"equity retained_earnings non_current_assets {_TOTALS}"),
}
"""By the line that is adjusted and its other side, the lines that rise (1) or fall (-1) by as much as it rises."""
ADJUSTABLE = tuple(dict.fromkeys(line for line, _ in EFFECTS))
_FORMULAS = {
    Measure.CHANGE: "stated",
    Measure.PERCENT: "ABS(before) * stated / 100",
    Measure.AMOUNT: "stated - before",
    Measure.MARGIN: "revenue * stated / 100 - before",
}
"""The change in a line, by how it is stated."""
_NEVER_NEGATIVE = (
    "revenue",
    "cost_of_sales",
    "depreciation",
    "interest",
    "capex",
    "debt",
    "cash",
    "current_assets",
    "non_current_assets",
    "total_assets",
    "current_liabilities",
    "total_liabilities",
)
_PARTS_AND_WHOLES = (
    ("ebitda", "revenue"),
    ("debt", "total_liabilities"),
    ("cash", "current_assets"),
    ("cash", "total_assets"),
    ("current_assets", "total_assets"),
)
_IMPOSSIBLE_MULTIPLE = 10
"""A change of more than this many times the company's size is refused."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Adjustment:
    """One change that an engagement makes to a company's statements, with its reason."""

    line: str
    measure: Measure
    stated: Figure
    """In units of the statements' currency or in percent, as `measure` says."""
    against: Against | None
    years: Sequence[int] | None
    """The calendar years in which the years to adjust end. None for every year that has the line."""
    reason: str
    place: Source

    @property
    def effects(self) -> Mapping[str, int]:
        """The lines that rise (1) or fall (-1) by as much as the adjusted line rises, that line included."""
        return EFFECTS[self.line, self.against]

    def describe(self, currency: str) -> str:
        """Say what it does and when, such as 'revenue lowered by EUR 4,500,000 in 2025'."""
        value, size = self.stated.value, abs(self.stated.value)
        moved = f"{'raised' if value > 0 else 'lowered'} by"
        change = {
            Measure.CHANGE: f"{moved} {money(size, currency)}",
            Measure.PERCENT: f"{moved} {trimmed(size)}%",
            Measure.AMOUNT: f"set at {money(value, currency)}",
            Measure.MARGIN: f"set at {trimmed(value)}% of revenue",
        }[self.measure]
        years = listing(map(str, self.years)) if self.years else "all years"
        return f"{in_text(LINES[self.line])} {change} in {years}{f', against {self.against}' if self.against else ''}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Restatement:
    """What one adjustment does to its line in one year. Amounts are in units of the statements' currency."""

    adjustment: Adjustment
    year: Year
    """The year as reported."""
    before: Figure
    """The line as reported, or as the adjustments above this one left it."""
    change: Figure
    after: Figure


def size_of(lines: Lines) -> float:
    """Return the size against which an adjustment is judged: the largest line, in units of currency."""
    return max((abs(lines[name].value) for name in LINES if name in lines), default=0.0)


def _years_to_adjust(adjustment: Adjustment, statements: Statements) -> list[Year]:
    """Return the years that an adjustment covers. Refuse a year that is absent, or that lacks a line which it needs."""
    needed = [adjustment.line, "revenue"] if adjustment.measure is Measure.MARGIN else [adjustment.line]
    usable = [year for year in statements.years if all(name in year.lines for name in needed)]
    lines = listing(in_text(LINES[name]) for name in needed)
    if not usable:
        message = f"No year of {statements.name} has {lines}. Adjust a line that it has, or add the row."
        raise refuse(adjustment.place, message)
    for named in adjustment.years or ():
        if all(year.end.year != named for year in usable):
            is_there = any(year.end.year == named for year in statements.years)
            fault = f"lacks {lines} for {named}" if is_there else f"has no year that ends in {named}"
            choices = listing((year.name for year in usable), "or")
            raise refuse(adjustment.place, f"{statements.name} {fault}. As the 'year', name {choices}.")
    return [year for year in usable if adjustment.years is None or year.end.year in adjustment.years]


def _change(adjustment: Adjustment, lines: Lines, year: Year) -> Figure:
    """Return what an adjustment adds to its line in one year, in units of currency."""
    formula = _FORMULAS[adjustment.measure]
    available = {"stated": adjustment.stated, "before": lines[adjustment.line], "revenue": lines.get("revenue")}
    operands = {name: figure for name, figure in available.items() if figure and name in formula}
    return derived(f"Adjustment to {in_text(LINES[adjustment.line])}, {year.name}", formula, **operands)


def _carried_through(lines: Lines, effects: Mapping[str, int], change: Figure, year: Year) -> dict[str, Figure]:
    """Return the lines, with those in `effects` moved by `change`. A line that the statements lack stays absent.

    Debt comes out of non-current liabilities first, and out of current ones only where those are used up.
    """
    labels = {name: f"{LINES[name]}, {year.name}, adjusted" for name in LINES}
    moved = dict(lines)
    for name in (name for name in effects if name in lines):
        formula = f"before {'+' if effects[name] > 0 else '-'} change"
        if name == "non_current_liabilities":
            formula = f"MAX({formula}, 0)"
        moved[name] = derived(labels[name], formula, before=lines[name], change=change)
    current, whole = moved.get("current_liabilities"), moved.get("total_liabilities")
    if "non_current_liabilities" in effects and current and whole and current.value > whole.value:
        label = labels["current_liabilities"]
        moved["current_liabilities"] = derived(label, "MIN(before, whole)", before=current, whole=whole)
    return moved


def _impossibilities(reported: Lines, adjusted: Lines, currency: str) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yield what cannot be true of the adjusted lines and was not so as reported, each after the lines concerned."""

    def shown(name: str) -> str:
        """Write an adjusted line with its amount."""
        return f"{in_text(LINES[name])} of {money(round(adjusted[name].value), currency)}"

    for name in (name for name in _NEVER_NEGATIVE if name in adjusted):
        if adjusted[name].value < -0.5 and reported[name].value >= 0:
            yield (name,), f"{shown(name)}, which cannot be negative"
    for part, whole in (pair for pair in _PARTS_AND_WHOLES if all(name in adjusted for name in pair)):
        if adjusted[part].value - adjusted[whole].value > max(reported[part].value - reported[whole].value, 0) + 0.5:
            yield (part, whole), f"{shown(part)}, which cannot exceed {shown(whole)}"


def _adjusted_year(year: Year, adjustments: Sequence[Adjustment], currency: str) -> tuple[Year, list[Restatement]]:
    """Apply adjustments to one year in their order, and refuse any that is out of scale or leaves it impossible."""
    lines, restatements = year.lines, []
    for adjustment in adjustments:
        change = _change(adjustment, lines, year)
        if abs(change.value) > _IMPOSSIBLE_MULTIPLE * size_of(year.lines):
            raise refuse(
                adjustment.place,
                f"This changes {year.name} by {money(round(change.value), currency)}, and no line of that year is "
                f"above {money(round(size_of(year.lines)), currency)}. Check its unit, and that of the statements.",
            )
        before, lines = lines[adjustment.line], _carried_through(lines, adjustment.effects, change, year)
        restatements.append(
            Restatement(adjustment=adjustment, year=year, before=before, change=change, after=lines[adjustment.line])
        )
    for names, fault in _impossibilities(year.lines, lines, currency):
        last = next((each for each in reversed(adjustments) if each.effects.keys() & set(names)), adjustments[-1])
        raise refuse(
            last.place,
            f"This leaves {year.name} with {fault}. Check its size and its sign: costs and debt count as positive.",
        )
    return replace(year, lines=lines), restatements


def adjust(statements: Statements, adjustments: Sequence[Adjustment]) -> tuple[Statements, list[Restatement]]:
    """Return the statements with the adjustments made in the order given, and what each did in each year."""
    if not adjustments:
        return statements, []
    problems, years, restatements = Problems(), [], list[Restatement]()
    covered = {}
    for adjustment in adjustments:
        with problems.gather():
            covered[adjustment] = {year.end for year in _years_to_adjust(adjustment, statements)}
    problems.raise_any()
    for year in statements.years:
        applying = [adjustment for adjustment in adjustments if year.end in covered[adjustment]]
        adjusted, changes = _adjusted_year(year, applying, statements.currency)
        years.append(adjusted if applying else year)
        restatements += changes
    return replace(statements, years=years), restatements
