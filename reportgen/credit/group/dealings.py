"""How much of a year's statements is with the group, and the patterns which suggest that the group sets its figures.

The thresholds are the house's judgement.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure, derived
from reportgen.credit.group.accounts import Accounts, StatedDealings
from reportgen.credit.group.lines import GROUP_LINES
from reportgen.credit.pro_forma import Lines
from reportgen.credit.statements import Statements, Year

MATERIAL_SHARE = 10.0
"""The percentage of revenue or of operating costs from which trade with the group can move a rating."""
MATERIAL_TO_EBITDA = 0.5
"""Smaller trade, such as a fee or a royalty, counts too where it is at least this multiple of EBITDA."""
STEADY_MARGIN = 0.2
"""The most by which a margin may vary, in percentage points, and be taken as the same in every year."""
STEADY_YEARS = 3
"""The fewest actual years in a row that show a margin to be steady."""
LEAST_REVENUE_CHANGE = 0.02
"""The fraction by which revenue must have varied in those years, for a steady margin to mean anything."""
LOW_INTEREST = 0.5
"""Debt that bears less than this, in percent a year, bears next to no interest."""
MATERIAL_DEBT = 10.0
"""The percentage of total assets from which debt with next to no interest matters."""
MATERIAL_BALANCE = 20.0
"""The percentage of total assets from which receivables from the group, or payables to it, matter."""

WHOLES = {
    "group_revenue": "revenue",
    "group_costs": "operating costs",
    "group_interest": "interest expense",
    "group_receivables": "total assets",
    "group_payables": "total assets",
    "group_debt": "debt",
}
"""The name of the total against which each line is measured."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Dealing:
    """One kind of dealing with the group in one year, as the statements show it or as the engagement states it."""

    line: str
    amount: Figure | None
    """In units of the statements' currency. None where only a share is stated, of a total that is not known."""
    share: Figure | None
    """In percent of the total that `WHOLES` names. None where that total is not known, or not positive."""
    is_stated: bool = False

    @property
    def name(self) -> str:
        """Its label, such as 'Revenue from the group'."""
        return GROUP_LINES[self.line]

    @property
    def whole(self) -> str:
        """The name of the total of which it is a share, or '' if it has none."""
        return WHOLES.get(self.line, "")

    @property
    def rows(self) -> list[str]:
        """The labels of the rows of the statements that show it. None for one that is stated."""
        if self.is_stated or self.amount is None:
            return []
        cells = sorted((node.source for node in self.amount.walk() if node.source), key=lambda cell: cell.row or 0)
        return list(dict.fromkeys(cell.name for cell in cells if cell.name))


@dataclass(frozen=True, slots=True, kw_only=True)
class SteadyMargin:
    """A margin that is the same in several years in a row."""

    line: str
    """The profit that it measures: operating profit, or EBITDA where the statements have none."""
    years: Sequence[Year]
    margins: Sequence[Figure]
    """In percent of revenue, for each of `years`."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CheapDebt:
    """Debt that bears next to no interest."""

    is_owed_to_group: bool
    """False where the statements do not say to whom it is owed."""
    amount: Figure
    """The lesser of the year's opening and closing balances, in units of the statements' currency."""
    rate: Figure
    """The year's interest, in percent of that amount."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Dealings:
    """All that the statements as reported, and the engagement, tell of one year's dealings with the group."""

    year: Year
    stated: StatedDealings
    items: Sequence[Dealing]
    """In the order of `GROUP_LINES`. A line that is both shown and stated comes twice."""
    steady_margin: SteadyMargin | None
    cheap_debt: CheapDebt | None

    def shown(self, line: str) -> Dealing | None:
        """Return what the statements' rows show for a line, or None if none does."""
        return next((item for item in self.items if item.line == line and not item.is_stated), None)

    @property
    def trade(self) -> list[Dealing]:
        """Sales to the group and its charges, each by the larger of what is shown and what is stated."""
        kinds = ([item for item in self.items if item.line == line] for line in ("group_revenue", "group_costs"))
        return [max(items, key=lambda item: item.share.value if item.share else 0) for items in kinds if items]

    @property
    def has_trade(self) -> bool:
        """Whether the statements show any trade with the group, or the engagement states some."""
        return bool(self.stated.remuneration) or any(item.share is None or item.share.value for item in self.trade)

    @property
    def material_trade(self) -> list[Dealing]:
        """The sales and the charges that are large enough for their prices to move a rating."""
        ebitda = self.year.lines.get("ebitda") or self.year.lines.get("ebit")
        return [
            item
            for item in self.trade
            if (item.share and item.share.value >= MATERIAL_SHARE)
            or (item.amount and ebitda and 0 < item.amount.value >= MATERIAL_TO_EBITDA * abs(ebitda.value))
        ]

    def large_balance(self, line: str) -> Dealing | None:
        """Return the receivables from the group or the payables to it, if they are a large part of total assets."""
        item = self.shown(line)
        return item if item and item.share and item.share.value >= MATERIAL_BALANCE else None

    @property
    def funding_payables(self) -> Figure | None:
        """The payables to the group, where they are large and exceed both its debt and its group receivables."""
        payables, lines = self.large_balance("group_payables"), self.year.lines
        others = (lines[name].value for name in ("debt", "group_receivables") if name in lines)
        is_funding = payables and payables.amount and payables.amount.value > max(others, default=0)
        return payables.amount if payables and is_funding else None


def _totals(lines: Lines, year: Year) -> Mapping[str, Figure | None]:
    """Return the total against which each line is measured. Operating costs are revenue less EBITDA."""
    profit = lines.get("ebitda") or lines.get("ebit")
    costs = None
    if profit and "revenue" in lines:
        costs = derived(f"Operating costs, {year.name}", "revenue - profit", revenue=lines["revenue"], profit=profit)
    return {
        "group_revenue": lines.get("revenue"),
        "group_costs": costs,
        "group_interest": lines.get("interest"),
        "group_receivables": lines.get("total_assets"),
        "group_payables": lines.get("total_assets"),
        "group_debt": lines.get("debt"),
    }


def _items(year: Year, stated: StatedDealings) -> list[Dealing]:
    """Return each dealing that a year's rows show with a figure other than nil, and each share that is stated."""
    totals, items = _totals(year.lines, year), []
    stated_shares = {"group_revenue": stated.revenue, "group_costs": stated.costs}
    for line, name in GROUP_LINES.items():
        whole = totals.get(line)
        whole = whole if whole and whole.value > 0 else None
        if (amount := year.lines.get(line)) and amount.value:
            share = whole and derived(f"{name}, in percent", "100 * part / whole", part=amount, whole=whole)
            items.append(Dealing(line=line, amount=amount, share=share))
        if share := stated_shares.get(line):
            amount = whole and derived(f"{name}, {year.name}", "whole * share / 100", whole=whole, share=share)
            items.append(Dealing(line=line, amount=amount, share=share, is_stated=True))
    return items


def steady_margin(statements: Statements, year: Year) -> SteadyMargin | None:
    """Return the margin of the last three actual years to `year`, if it stayed the same while revenue moved."""
    years = [actual for actual in statements.years if actual.end <= year.end and not actual.forecast][-STEADY_YEARS:]
    revenues = [actual.lines["revenue"].value for actual in years if "revenue" in actual.lines]
    line = next((name for name in ("ebit", "ebitda") if all(name in actual.lines for actual in years)), None)
    if len(revenues) < STEADY_YEARS or line is None or min(revenues) <= 0:
        return None
    margins = [
        derived(
            f"Margin, {each.name}", "100 * profit / revenue", profit=each.lines[line], revenue=each.lines["revenue"]
        )
        for each in years
    ]
    values = [margin.value for margin in margins]
    if max(values) - min(values) > STEADY_MARGIN or max(revenues) < (1 + LEAST_REVENUE_CHANGE) * min(revenues):
        return None
    return SteadyMargin(line=line, years=years, margins=margins)


def _cheap_debt(statements: Statements, year: Year) -> CheapDebt | None:
    """Return the debt owed to the group, or else all debt, if it is material and bears next to no interest.

    Without a row for interest to the group, all the interest is set against that debt, which can only overstate its
    rate. So can taking the lesser balance, which keeps a loan drawn late in the year from looking cheap.
    """
    lines = year.lines
    is_owed_to_group = "group_debt" in lines and lines["group_debt"].value > 0
    name = "group_debt" if is_owed_to_group else "debt"
    interest = (lines.get("group_interest") if is_owed_to_group else None) or lines.get("interest")
    if not (interest and name in lines and "total_assets" in lines):
        return None
    amount, earlier = lines[name], statements.year_before(year)
    if earlier and name in earlier.lines:
        amount = derived("Debt owed all year", "MIN(opening, closing)", opening=earlier.lines[name], closing=amount)
    if amount.value <= 0 or 100 * amount.value < MATERIAL_DEBT * lines["total_assets"].value:
        return None
    rate = derived("Rate on that debt", "100 * interest / debt", interest=interest, debt=amount)
    return CheapDebt(is_owed_to_group=is_owed_to_group, amount=amount, rate=rate) if rate.value < LOW_INTEREST else None


def dealings_in(accounts: Accounts, year: Year) -> Dealings:
    """Return a year's dealings with the group. They are measured on the statements as reported."""
    year = accounts.as_reported(year)
    return Dealings(
        year=year,
        stated=accounts.stated,
        items=_items(year, accounts.stated),
        steady_margin=steady_margin(accounts.reported, year),
        cheap_debt=_cheap_debt(accounts.reported, year),
    )
