"""Every line of the statements as the rows that give it."""

from reportgen.credit.statements import LINES
from reportgen.tables.statements.choice.amounts import RowSum, has_both_signs
from reportgen.tables.statements.choice.balance import balance_lines
from reportgen.tables.statements.choice.costs import report_sign
from reportgen.tables.statements.choice.debt import completed_debt, debt_line
from reportgen.tables.statements.choice.footings import report_footings
from reportgen.tables.statements.choice.income import income_lines
from reportgen.tables.statements.choice.placement import Distance
from reportgen.tables.statements.choice.rows import Rows
from reportgen.tables.statements.group_rows import group_amount, group_rows
from reportgen.tables.statements.sheets import Item

_READ_WITHOUT_SIGN = ("cost_of_sales", "depreciation", "debt", "capex")
_ADDED_UP = ("debt", "interest", "depreciation")


def chosen_lines(rows: Rows) -> dict[str, RowSum]:
    """Return each line that the rows give, in the order of `LINES`, with costs and liabilities positive."""
    lines = income_lines(rows) | balance_lines(rows)
    lines["debt"] = completed_debt(rows, debt_line(rows), lines)
    lines["capex"] = rows.best("capex").unsigned()
    lines["working_capital_change"] = rows.best("working_capital_change")
    _report_doubtful_signs(rows, lines)
    report_footings(rows, lines)
    return {line: lines[line] for line in LINES if lines[line]}


def group_lines(rows: Rows, lines: dict[str, RowSum]) -> dict[str, RowSum]:
    """Return the dealings with the group that the rows show. Each is part of one of `lines`, and is not added to it."""
    debt = [leaf for item in lines.get("debt", RowSum()).rows for leaf in rows.statement[item].sums.within(item)]
    dealings = {}
    named = group_rows(list(rows.figures), debt=debt)
    for line in ("group_debt", "group_payables"):
        # Whatever it is called, a row that adds up to the assets is owed by the group, and not to it.
        if owed := [item for item in named.get(line, ()) if rows.is_asset(item) and item not in debt]:
            named[line] = [item for item in named[line] if item not in owed]
            named["group_receivables"] = [*named.get("group_receivables", ()), *owed]
    for line, items in named.items():
        counted = rows.without_nested([item for item in items if item.sheet is items[0].sheet], repeats_count=True)
        dealings[line] = RowSum(
            {
                item: {year: group_amount(item, amount) for year, amount in rows.figures[item].items()}
                for item in counted
            }
        )
    return dealings


def _report_doubtful_signs(rows: Rows, lines: dict[str, RowSum]) -> None:
    """Record each row that has both signs where one is expected, unless a sum shows them to be as written."""
    for line, chosen in lines.items():
        for item in chosen.rows:
            recent = (amount for year, amount in rows.figures[item].items() if amount and year in rows.recent_years)
            sums = rows.statement[item].sums
            if not has_both_signs(recent) or line not in rows.lines_of(item):
                continue
            if line in _READ_WITHOUT_SIGN and (len(chosen.rows) == 1 or item not in sums.parent):
                report_sign(rows, item, "without its sign")
            elif any(meaning.loss for meaning in rows.meanings[item]) and not sums.is_in_a_sum(item):
                report_sign(rows, item, "with a negative figure as a loss")


def unreadable_but_needed(rows: Rows, lines: dict[str, RowSum]) -> list[Item]:
    """Return the rows with a cell that is no amount, and which would otherwise have given a line or part of one."""
    needed = []
    for item in rows.unreadable:
        for meaning in rows.names.meanings(item.label):
            distance = rows.distance(item, meaning)
            if meaning.line not in LINES or distance is None or distance is Distance.NOTES:
                continue
            rivals = [(far, rival.rank) for _, rival, far in rows.named(meaning.line)]
            chosen = lines.get(meaning.line)
            is_part = meaning.part and meaning.line in _ADDED_UP and chosen and chosen.first.sheet is item.sheet
            if not chosen or is_part or (distance, meaning.rank) < min(rivals, default=(Distance.NOTES, 0)):
                needed.append(item)
    return needed
