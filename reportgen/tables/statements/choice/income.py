"""The lines of the income statement, proved by the way from operating profit down to profit before tax."""

import re
from itertools import combinations

from reportgen.core.findings import Finding, Severity
from reportgen.core.problems import quoted
from reportgen.tables.spec import yaml_word
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year, has_both_signs
from reportgen.tables.statements.choice.costs import depreciation_line, interest_line
from reportgen.tables.statements.choice.placement import Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.choice.subtotals import signs_that_add_up
from reportgen.tables.statements.lines import label_words, shows
from reportgen.tables.statements.sheets import Item, Section

_BELOW_OPERATING_PROFIT = (
    *("interest", "net_interest", "financial_income", "other_financial_costs", "net_finance", "financial_costs"),
    *("non_operating_income", "exceptional_items", "depreciation"),
)
_MATERIAL_OTHER_INCOME = 0.05
"""The fraction of operating profit from which other income within it is reported."""


def _costs_are_negative(rows: Rows) -> bool:
    """Tell whether the statements show their costs with a minus sign."""
    lines = ("cost_of_sales", "operating_costs", "depreciation", "interest", "financial_costs")
    costs = (candidate for line in lines for candidate in rows.candidates(line, Distance.HOME)[:1])
    return next((total < 0 for cost in costs if (total := sum(cost.totals.values()))), False)


def _revenue(rows: Rows) -> RowSum:
    """Return revenue, without the other income that some accounts add to it in a row called 'Total revenue'."""
    revenue, other_income = rows.best("revenue"), rows.best("non_operating_income", furthest=Distance.HOME)
    if not other_income:
        return revenue
    trading = (other for other in rows.candidates("revenue") if rows.agree(revenue, other + other_income))
    return next(trading, revenue) if any(other_income.totals.values()) else revenue


def _tax(rows: Rows, pre_tax_profit: RowSum, net_income: RowSum) -> RowSum:
    """Return the tax charge, with the sign that leads to net income, or else with that of the other costs."""
    difference = (pre_tax_profit - net_income).only(pre_tax_profit.totals.keys() & net_income.totals.keys())
    tax = rows.best("tax", lambda tax: rows.agree(difference, tax) or rows.agree(difference, -tax))
    votes = sum(amount * difference.totals.get(year, 0) for year, amount in tax.totals.items())
    if not votes:
        has_costs = any(rows.candidates(line, Distance.HOME) for line in ("cost_of_sales", "interest", "depreciation"))
        votes = (-1 if _costs_are_negative(rows) else 1) if has_costs else sum(tax.totals.values())
    return -tax if votes < 0 else tax


def _net_income(rows: Rows) -> RowSum:
    """Return the profit for the year, before any that is handed to the parent under a profit transfer agreement."""
    net_income = rows.best("net_income")
    transfers = [item for item, _, distance in rows.named("profit_transfer") if distance is Distance.HOME]
    transfer = rows.sum_of(*rows.without_nested([item for item in transfers if item.sheet is transfers[0].sheet]))
    if not any(transfer.totals.values()):
        return net_income
    items = rows.statement[transfer.first].items
    below = (row for row in items if row.row > transfer.first.row)
    last = next((row for row in below if "net_income" in rows.lines_of(row)), None)
    if last is None:
        return net_income
    above = items[items.index(transfer.first) - 1]
    if "net_income" in rows.lines_of(above):
        return rows.line_of_row("net_income", above)
    changes = []
    for item in transfer.rows:
        amounts = rows.sum_of(item)
        if has_both_signs(amounts.totals.values()):
            changes.append(-amounts if _costs_are_negative(rows) else amounts)
        else:
            changes.append(-amounts.unsigned() if shows("loss_made_good", item.label) else amounts.unsigned())
    rows.proofs.append(f"Net income is taken before {labels_of(transfer)}.")
    return rows.line_of_row("net_income", last).adjusted(*changes)


def _ways_down(rows: Rows, profit: RowSum, pre_tax_profit: RowSum) -> list[dict[Item, int]]:
    """Return each way in which the statement's rows lead from `profit` to profit before tax, as a sign for each row."""
    statement = rows.statement[profit.first]
    years = sorted(profit.totals.keys() & pre_tax_profit.totals.keys() & {*rows.recent_years})[:3]
    ends = sorted((profit.first.row, pre_tax_profit.first.row))
    same_statement = rows.statement[pre_tax_profit.first] is statement
    between = [item for item in statement.items if same_statement and ends[0] < item.row < ends[1]]
    known = [
        item
        for line in _BELOW_OPERATING_PROFIT
        for item, _, distance in rows.named(line)
        if distance is Distance.HOME and item.sheet is profit.first.sheet
    ]
    steps = [
        item
        for item in dict.fromkeys([*known, *between])
        if any(rows.figures[item].get(year) for year in years)
        and item not in (*profit.rows, *pre_tax_profit.rows)
        and not rows.lines_of(item) & {"ebit", "ebitda", "pre_tax_profit", "net_income", "tax"}
        and not shows("of_which", item.label)
    ]
    gap = (pre_tax_profit - profit).only(years).totals
    without_subtotals = [item for item in steps if item in known or item not in statement.sums.parts]
    for items in (steps, without_subtotals, [item for item in steps if item in known]):
        signs = signs_that_add_up(gap, [rows.figures[item] for item in items], statement.step)
        ways = [{item: sign for item, sign in zip(items, way, strict=True) if sign} for way in signs]
        # A subtotal beside its own rows only cancels them.
        if ways := [way for way in ways if not any(statement.sums.holds(*pair) for pair in combinations(way, 2))]:
            return ways
    return []


def _deducts(rows: Rows, way: dict[Item, int], line: str) -> RowSum:
    """Return the rows of a line that a way down to profit before tax takes off, without their signs."""
    items = (
        item
        for item, sign in way.items()
        if line in rows.lines_of(item) and sign * sum(rows.figures[item].values()) < 0
    )
    return rows.sum_of(*items).unsigned()


def _stands_between(row: RowSum, above: RowSum, below: RowSum) -> bool:
    """Tell whether a line's first row is printed between those of two others."""
    return (
        all((row, above, below))
        and row.first.sheet is above.first.sheet is below.first.sheet
        and above.first.row < row.first.row < below.first.row
    )


def _operating_profit_from_below(rows: Rows, pre_tax_profit: RowSum, interest: RowSum) -> RowSum:
    """Return operating profit as profit before tax without the financial and other non-operating items."""

    def line(name: str) -> RowSum:
        """Return a line from the income statement alone."""
        return rows.best(name, furthest=Distance.HOME)

    def is_operating_income(income: RowSum) -> bool:
        """Tell whether 'Other income' stands beside a named operating income, and so is not all there is."""
        return bool(income) and "other_income" in rows.lines_of(income.first)

    shown_interest = RowSum({item: amounts for item, amounts in interest.rows.items() if _in_income(item)})
    net_finance, financial_costs = line("net_finance"), line("financial_costs").unsigned()
    if net_finance and net_finance.first not in shown_interest.rows:
        changes = [-net_finance]
    elif shown_interest or financial_costs:
        costs = financial_costs or shown_interest + line("other_financial_costs").unsigned()
        changes = [costs, -line("financial_income").unsigned()]
    else:
        changes = [-line("net_interest") or interest, -line("financial_income").unsigned()]
    other_income = line("non_operating_income")
    if not is_operating_income(other_income):
        held = (item for item in changes[-1].rows if other_income and other_income.first in rows.ancestors(item))
        changes = [*changes[:-1], -other_income] if any(held) else [*changes, -other_income]
    exceptional = line("exceptional_items")
    if exceptional and exceptional.first.row < pre_tax_profit.first.row:
        changes.append(_exceptional_reversed(rows, exceptional, pre_tax_profit))
    operating_profit = pre_tax_profit.adjusted(*changes)
    taken_out = labels_of(sum(changes, RowSum()))
    rows.proofs.append(
        "No row gives operating profit, so it is profit before tax" + (f" without {taken_out}." if taken_out else ".")
    )
    return operating_profit


def _exceptional_reversed(rows: Rows, exceptional: RowSum, pre_tax_profit: RowSum) -> RowSum:
    """Return what takes exceptional items out of profit before tax, where the row above them shows their sign."""
    items = rows.statement[exceptional.first].items
    above = rows.sum_of(items[max(items.index(exceptional.first) - 1, 0)])
    for reversed_items in (-exceptional, exceptional):
        if rows.agree(above, pre_tax_profit.adjusted(reversed_items)):
            return reversed_items
    return -exceptional if _costs_are_negative(rows) else RowSum()


def _in_income(item: Item) -> bool:
    """Tell whether a row is in the income statement, or may be."""
    return item.section in (Section.INCOME, None)


def _pre_tax_profit(rows: Rows, net_income: RowSum) -> RowSum:
    """Return profit before tax: where several rows are called so, the one from which net income follows."""
    taxes = rows.candidates("tax", Distance.HOME)

    def leads_to_net_income(profit: RowSum) -> bool:
        """Tell whether a profit less tax is net income."""
        return any(rows.agree(net_income, profit + signed) for tax in taxes for signed in (tax, -tax))

    return rows.best("pre_tax_profit", leads_to_net_income)


def _report_operating_profit(rows: Rows, profit: Item) -> None:
    """Record that nothing shows whether an operating profit is before depreciation or after it."""
    if "ebit" in label_words(profit.label) or rows.is_stated(profit):
        return
    mend = rows.spec.setting(f"labels: {{{yaml_word(profit.label)}: ebitda}}")
    rows.findings.append(
        Finding(
            "operating-profit-in-doubt",
            Severity.SERIOUS,
            f"{quoted(profit.label)} at {profit.label_place} stands above depreciation, and the rows below it do not "
            "add up to profit before tax. It was read as after depreciation.",
            f"If it is before depreciation, {mend}. If it is after, label it 'ebit'.",
        )
    )


def _operating_profits(rows: Rows, pre_tax_profit: RowSum) -> tuple[RowSum, RowSum, list[dict[Item, int]]]:
    """Return operating profit and EBITDA as the rows state them, and each way from the first to profit before tax.

    An 'operating profit' from which depreciation has yet to be taken is EBITDA.
    """
    ebit, ebitda = rows.best("ebit"), rows.best("ebitda")
    # Where the figure is repeated further down, its place in the statement is the first.
    repeats = (other for other in rows.candidates("ebit", Distance.HOME) if rows.agree(ebit, other))
    repeats = (other for other in repeats if rows.statement[other.first] is rows.statement[ebit.first])
    ebit = first_in_each_year([*sorted(repeats, key=lambda other: other.first.row)[:1], ebit])
    ways = _ways_down(rows, ebit, pre_tax_profit) if ebit and pre_tax_profit else []
    is_before_depreciation = bool(ways) and all(_deducts(rows, way, "depreciation") for way in ways)
    if is_before_depreciation and (not ebitda or rows.agree(ebit, ebitda)):
        rows.proofs.append(
            f"{labels_of(ebit)} is read as EBITDA, since depreciation must be taken off it to reach profit before tax."
        )
        return RowSum(), ebitda or ebit, ways
    if ways:
        rows.proofs.append(f"{labels_of(ebit)} leads to profit before tax.")
    elif not ebitda and _stands_between(rows.best("depreciation", furthest=Distance.HOME), ebit, pre_tax_profit):
        _report_operating_profit(rows, ebit.first)
    return ebit, ebitda, ways


def _report_other_income(rows: Rows, ebit: RowSum, before_interest: RowSum) -> None:
    """Record an 'EBIT' that is about profit before tax and interest, and so holds much non-operating income."""
    if (
        not ebit
        or not before_interest
        or not re.search(r"\b[ep]bit\b", label_words(ebit.first.label))
        or rows.is_stated(ebit.first)
    ):
        return
    income = rows.best("non_operating_income", furthest=Distance.HOME)
    income = (income or rows.best("financial_income", furthest=Distance.HOME)).only(rows.actual_years[:1])
    is_large = rows.size(income) > _MATERIAL_OTHER_INCOME * rows.size(ebit.only(income.totals))
    if is_large and rows.size((ebit - before_interest).only(income.totals)) < rows.size(income) / 2:
        setting = rows.spec.setting(f"labels: {{{yaml_word(ebit.first.label)}: ignore}}")
        rows.findings.append(
            Finding(
                "ebit-holds-other-income",
                Severity.WARNING,
                f"{labels_of(ebit)} at {ebit.first.label_place} includes {labels_of(income)} of {rows.latest(income)}.",
                f"To work operating profit out without it, {setting}, and likewise for any row of EBITDA.",
            )
        )


def _is_operating_cost(rows: Rows, item: Item, revenue: RowSum, ebit: RowSum) -> bool:
    """Tell whether a row must be taken off on the way from revenue to operating profit. Its place alone is no proof."""
    if not _stands_between(rows.sum_of(item), revenue, ebit):
        return False
    gross_profit = rows.best("gross_profit", furthest=Distance.HOME)
    upper, lower = revenue, ebit
    if _stands_between(gross_profit, revenue, ebit):
        upper, lower = (gross_profit, ebit) if gross_profit.first.row < item.row else (revenue, gross_profit)
    statement = rows.statement[item]
    gap = (lower - upper).only(upper.totals.keys() & lower.totals.keys() & {*rows.actual_years}).totals
    between = [
        row
        for row in statement.items
        if upper.first.row < row.row < lower.first.row and any(rows.figures[row].get(year) for year in gap)
    ]
    holders = {item, *rows.ancestors(item)}
    outermost = rows.without_nested(between)
    ways = signs_that_add_up(gap, [rows.figures[row] for row in outermost], statement.step)
    return bool(ways) and all(
        any(sign for row, sign in zip(outermost, way, strict=True) if row in holders) for way in ways
    )


def _cost_of_sales(rows: Rows, revenue: RowSum) -> RowSum:
    """Return the cost of sales: where several rows are called so, the one from which gross profit follows."""
    gross_profit = rows.best("gross_profit")
    cost = rows.best("cost_of_sales", lambda cost: rows.agree(gross_profit, revenue - cost.positive())).positive()
    if cost and rows.agree(gross_profit, revenue - cost):
        rows.proofs.append("Revenue less the cost of sales is gross profit.")
    return cost


def income_lines(rows: Rows) -> dict[str, RowSum]:
    """Return the lines of the income statement by their keys, with costs positive."""
    revenue, net_income = _revenue(rows), _net_income(rows)
    stated_pre_tax = _pre_tax_profit(rows, net_income)
    tax = _tax(rows, stated_pre_tax, net_income)
    if not stated_pre_tax and not tax and rows.named("profit_transfer"):
        stated_pre_tax = net_income  # A member of a German tax group pays no tax itself.
    pre_tax_profit = stated_pre_tax or (net_income.adjusted(tax) if tax else RowSum())
    is_before_exceptional = stated_pre_tax and shows("before_exceptional_items", stated_pre_tax.first.label)
    if is_before_exceptional and tax and net_income and not rows.agree(stated_pre_tax, net_income + tax):
        stated_pre_tax = RowSum()
    cost_of_sales = _cost_of_sales(rows, revenue)
    ebit, ebitda, ways = _operating_profits(rows, pre_tax_profit)
    interest = interest_line(rows, ways[0] if ways else {}, _costs_are_negative(rows))
    deducted = {item for way in ways for item in way}
    above = (item for item in interest.rows if item not in deducted and _is_operating_cost(rows, item, revenue, ebit))
    operating_interest = RowSum({item: interest.rows[item] for item in above})
    if ways and any(operating_interest.totals.values()):
        rows.proofs.append(f"{labels_of(ebit)} is after {labels_of(operating_interest)}, which is added back.")
        ebit = ebit.adjusted(operating_interest)
        ebitda = ebitda.adjusted(operating_interest)
    _report_other_income(rows, ebit, pre_tax_profit.adjusted(interest))
    if pre_tax_profit and revenue and not ebit and not ebitda:
        ebit = _operating_profit_from_below(rows, pre_tax_profit, interest)
    return {
        "revenue": revenue,
        "cost_of_sales": cost_of_sales,
        "ebitda": ebitda,
        "depreciation": depreciation_line(rows, ebit, ebitda),
        "ebit": ebit,
        "interest": interest,
        "pre_tax_profit": stated_pre_tax,
        "tax": tax,
        "net_income": net_income,
    }
