"""Debt: the rows that are borrowings or leases, each counted once, and the liabilities that may hide more."""

from collections.abc import Sequence
from itertools import combinations

from reportgen.core.findings import Finding, Severity
from reportgen.tables.spec import yaml_word
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year
from reportgen.tables.statements.choice.costs import IMMATERIAL, report_uncounted
from reportgen.tables.statements.choice.rows import EQUITY, LIABILITIES, Distance, Rows, labels_of
from reportgen.tables.statements.lines import Meaning, shows, without
from reportgen.tables.statements.sheets import Item

_MOST_ROWS_TO_COMBINE = 14
_BEARS_INTEREST = 0.005
"""Interest above this fraction of the liabilities, or of total assets, shows that some of them are debt."""
_MAY_BE_DEBT_WARNING = 0.25
"""Liabilities that may be debt are asked about from this fraction of the debt that is counted."""
_MAY_BE_DEBT_SERIOUS = 0.2
"""They are a serious doubt where they exceed both that debt and this fraction of total assets."""


def _is_liability(rows: Rows, item: Item) -> bool:
    """Tell whether a subtotal, a heading or its place shows a row to be among the liabilities."""
    holders = [rows.lines_of(holder) for holder in rows.ancestors(item)]
    heading = {meaning.line for meaning in rows.names.meanings(item.heading)}
    if any(lines & EQUITY for lines in holders[:1]):
        return False
    if any(lines & {*LIABILITIES, "liabilities_and_equity"} for lines in holders):
        return True
    items = rows.statement[item].items
    above, below = (
        {line for row in part for line in rows.lines_of(row)}
        for part in (items[: items.index(item)], items[items.index(item) :])
    )
    is_between = "total_assets" in above and "total_liabilities" in below and "equity" not in above
    return is_between or (not holders and bool(heading & {*LIABILITIES, "debt"}))


def _in_balance_sheet(rows: Rows) -> list[Item]:
    """Return the rows of the balance sheet that have no known name and are not among its assets."""
    return [
        item
        for item, meanings in rows.meanings.items()
        if not meanings and rows.distance(item, Meaning("debt", 0)) is Distance.HOME
    ]


def _unnamed_debts(rows: Rows) -> list[Item]:
    """Return the rows with no known name whose words and place show them to be debt."""
    debts = []
    for item in _in_balance_sheet(rows):
        if shows("of_which", item.label):
            items = rows.statement[item].items
            above = [row for row in items[: items.index(item)] if not shows("of_which", row.label)][-1:]
            lines = {meaning.line for meaning in rows.names.meanings(without("of_which", item.label))}
            if "debt" in lines and above and rows.lines_of(above[0]) & LIABILITIES and not rows.named("debt"):
                debts.append(item)
        elif (
            shows("debt_among_liabilities", item.label)
            and not shows("unlike.debt", item.label)
            and _is_liability(rows, item)
        ):
            debts.append(item)
    return debts


def _without_derivatives(rows: Rows, debt: RowSum) -> RowSum:
    """Return debt without any derivatives that a sum shows to be within its rows."""
    within = (leaf for item in debt.rows for leaf in rows.statement[item].sums.leaves(item) if leaf is not item)
    return debt - rows.sum_of(*(leaf for leaf in within if shows("derivatives", leaf.label))).unsigned()


def _magnitudes(rows: Rows, items: list[Item]) -> RowSum:
    """Return rows of debt as positive amounts, but for one that a sum shows to be a deduction, such as a discount."""
    debt = RowSum()
    for item in items:
        parent = rows.statement[item].sums.parent.get(item)
        is_deduction = parent and sum(rows.figures[item].values()) < 0 < sum(rows.figures[parent].values())
        is_deduction = is_deduction and bool(rows.lines_of(parent) & {*LIABILITIES, "debt"}) if parent else False
        debt += rows.sum_of(item) if is_deduction else rows.sum_of(item).unsigned()
    return debt


def debt_line(rows: Rows) -> RowSum:
    """Return borrowings and lease liabilities: a row that gives their total, or else their rows added up."""
    named = rows.named("debt")
    nearest = min((distance for _, _, distance in named), default=Distance.HOME)
    unnamed = _unnamed_debts(rows)
    nearest = Distance.HOME if unnamed else nearest
    meanings = {item: meaning for item, meaning, distance in named if distance is nearest}
    in_order = [item for item in rows.figures if item in meanings or item in unnamed]
    # A 'total' that is one item of the liabilities is a part like any other.
    totals = [
        item
        for item, meaning in meanings.items()
        if not meaning.part and not any(rows.lines_of(holder) & LIABILITIES for holder in rows.ancestors(item))
    ]
    by_sheet = []
    for sheet in dict.fromkeys(item.sheet for item in in_order):
        items = [item for item in in_order if item.sheet is sheet and item not in totals]
        if not all(map(rows.is_supplement, items)):
            items = [
                item for item in items if not rows.is_supplement(item) or (item in meanings and meanings[item].stated)
            ]
        by_sheet.append(_without_derivatives(rows, _magnitudes(rows, rows.without_nested(items, repeats_count=True))))
    by_sheet.sort(key=lambda parts: not any(rows.ancestors(item) for item in parts.rows))
    parts = first_in_each_year(by_sheet)
    if not totals:
        debt = parts
        _report_unknown_rows(rows, debt, RowSum())
        return debt
    total = rows.best("debt", lambda candidate: candidate.first in totals and len(totals) == 1).unsigned()
    if rows.agree(total, parts):
        rows.proofs.append(f"{labels_of(total.only(parts.totals))} is the sum of the rows of debt.")
    _report_unknown_rows(rows, total, parts)
    return first_in_each_year([total, parts])


def _report_unknown_rows(rows: Rows, debt: RowSum, parts: RowSum) -> None:
    """Record rows that look like debt and are not in it. Where `debt` is a stated total, `parts` are its known rows."""
    counted = {*debt.rows, *parts.rows}
    sheets = {item.sheet for item in counted}
    assets_end = {item.sheet: item.row for item, _, _ in rows.named("total_assets")}
    unknown = [
        item
        for item in rows.resembling("debt")
        if item not in counted
        and (not sheets or item.sheet in sheets)
        and not {*rows.ancestors(item), *rows.statement[item].sums.leaves(item)} & counted
        and not shows("may_be_debt", item.label)
        and not (rows.ancestors(item) and item.row < assets_end.get(item.sheet, -1) and not _is_liability(rows, item))
    ]
    unknown = [item for item in rows.without_nested([*parts.rows, *unknown], repeats_count=True) if item in unknown]
    is_total = len(debt.rows) == 1 and not any(meaning.part for meaning in rows.meanings[debt.first])
    if is_total:
        everything = [
            item
            for item, _, _ in rows.named("debt")
            if item is not debt.first and item.sheet in sheets and item.section is debt.first.section
        ]
        if _is_made_up(rows, debt.first, [*everything, *unknown]):
            return
        together = rows.sum_of(*rows.without_nested([*parts.rows, *unknown], repeats_count=True)).unsigned()
        # Rows that fall short of a total may well be within it.
        if any(
            together.totals.get(year, 0) > 1.01 * debt.totals[year] for year in rows.recent_years if year in debt.totals
        ):
            report_uncounted(rows, "debt", debt, together)
    elif not (debt and any(rows.agree(debt, rows.sum_of(item).unsigned()) for item in unknown)):
        report_uncounted(rows, "debt", debt, rows.sum_of(*unknown))


def _is_made_up(rows: Rows, total: Item, others: Sequence[Item]) -> bool:
    """Tell whether some of `others` add up to a stated total, and each of the rest is in a sum among them all.

    A vendor lists debt by term, by kind and in total, all at once.
    """
    others = [item for item in others if rows.size(rows.sum_of(item))][:_MOST_ROWS_TO_COMBINE]
    groups = [group for count in (1, 2, 3, 4) for group in combinations(others, count)]
    making = [group for group in groups if rows.is_near(total, group)]
    related = {item for group in making for item in group}
    for item in others:
        for group in (group for group in groups if item not in group and rows.is_near(item, group)):
            related |= {item, *group}
    return bool(making) and all(item in related or {*rows.ancestors(item)} & related for item in others)


def _is_ambiguous(rows: Rows, item: Item) -> bool:
    """Tell whether a row with no known name says too little to be counted as debt, or to be passed over."""
    if shows("never_debt", item.label):
        return False
    if shows("unlike.debt", item.label):
        return shows("debt_among_liabilities", item.label) and _is_liability(rows, item)
    return shows("may_be_debt", item.label)


def _may_be_debt(rows: Rows, debt: RowSum) -> RowSum:
    """Return the liabilities whose name leaves open whether they are debt, such as amounts owed to the group."""
    named = (item for item, _, distance in rows.named("group_payables") if distance is Distance.HOME)
    unknown = (
        item
        for item in _in_balance_sheet(rows)
        if _is_ambiguous(rows, item) and not shows("of_which", item.label) and not rows.is_supplement(item)
    )
    unsplit = (
        item
        for item, _, distance in rows.named("non_current_liabilities")
        if distance is Distance.HOME
        and shows("long_term_creditors", item.label)
        and item not in rows.statement[item].sums.parts
        and debt
        and not any(row.row > item.row or _is_liability(rows, row) is False for row in debt.rows)
    )
    items = [
        item
        for item in dict.fromkeys([*named, *unknown, *unsplit])
        if not {item, *rows.ancestors(item), *rows.statement[item].sums.leaves(item)} & {*debt.rows}
        and not any(shows("trade_payables", holder.label) for holder in rows.ancestors(item))
        and (not debt or item.sheet is debt.first.sheet)
    ]
    return rows.sum_of(*rows.without_nested(items, repeats_count=True)).unsigned()


def completed_debt(rows: Rows, debt: RowSum, lines: dict[str, RowSum]) -> RowSum:
    """Return debt, as nil where the liabilities add up without any; and record the liabilities that may be more debt.

    `lines` are the other lines of the statements.
    """
    doubtful = _may_be_debt(rows, debt)
    size, total_assets = rows.size(doubtful), rows.size(lines["total_assets"])
    is_total = len(debt.rows) == 1 and not any(meaning.part for meaning in rows.meanings[debt.first])
    if not is_total and size > max(_MAY_BE_DEBT_WARNING * rows.size(debt), IMMATERIAL * total_assets):
        message = f"{labels_of(doubtful)} ({rows.latest(doubtful)}) may hold debt, and is not counted in it."
        setting = rows.spec.setting(f"labels: {{{yaml_word(doubtful.first.label)}: debt}}")
        mend = f"See the notes to the accounts. If it is a loan or bears interest, {setting}; else label it 'ignore'."
        if size > max(rows.size(debt), _MAY_BE_DEBT_SERIOUS * total_assets):
            rows.findings.append(Finding("row-may-be-debt", Severity.SERIOUS, message, mend))
        else:
            rows.findings.append(Finding("row-may-be-debt", Severity.WARNING, message, mend))
    if (
        debt
        and not rows.size(debt)
        and not is_total
        and rows.size(lines["interest"]) > _BEARS_INTEREST * total_assets > 0
    ):
        rows.findings.append(
            Finding(
                "interest-without-debt",
                Severity.WARNING,
                f"Debt is nil by {labels_of(debt)}, yet interest is {rows.latest(lines['interest'])}.",
                "If another liability bears that interest, name it 'debt' under 'labels'.",
            )
        )
    return debt or _nil_debt(rows, lines)


def _nil_debt(rows: Rows, lines: dict[str, RowSum]) -> RowSum:
    """Return nil for debt if the liabilities are given item by item, add up, and bear no interest to speak of."""
    subtotals = [
        item
        for line in ("liabilities_and_equity", *sorted(LIABILITIES))
        for item, _, distance in rows.named(line)
        if distance is Distance.HOME
    ]
    subtotals += [item for item in lines["liabilities_and_equity"].rows if item not in subtotals]
    if not subtotals:
        return RowSum()
    top = max(subtotals, key=lambda item: rows.size(rows.sum_of(item)))
    leaves = rows.statement[top].sums.leaves(top)
    unsplit = [leaf for leaf in leaves if rows.lines_of(leaf) & {*LIABILITIES, "liabilities_and_equity"}]
    items = [leaf for leaf in leaves if not {leaf, *rows.ancestors(leaf)} & {*lines["equity"].rows}]
    is_whole = (
        rows.lines_of(top) & {"total_liabilities", "liabilities_and_equity"}
        or top in lines["liabilities_and_equity"].rows
    )
    bears_interest = rows.size(lines["interest"]) > _BEARS_INTEREST * rows.size(rows.sum_of(*items))
    vague = any(shows("continuations", leaf.label) for leaf in items)
    if unsplit or vague or not is_whole or len(items) < 2 or bears_interest or any(rows.resembling("debt")):
        if unsplit := [item for item in unsplit if item.label]:
            largest = max(unsplit, key=lambda item: rows.size(rows.sum_of(item)))
            mend = rows.spec.setting(f"labels: {{{yaml_word(largest.label)}: debt}}")
            rows.proofs.append(
                f"No row gives debt, since {labels_of(rows.sum_of(*unsplit))} is not split. Add a row for debt from "
                f"the notes; or, to count all of it, {mend}."
            )
        return RowSum()
    rows.findings.append(
        Finding(
            "no-debt-shown",
            Severity.WARNING,
            "The liabilities add up with no row of borrowings or leases, so debt is read as nil: "
            f"{labels_of(rows.sum_of(*items))}.",
            "Check in the notes that none of them is a loan, and name any that is 'debt' under 'labels'.",
        )
    )
    return RowSum({top: dict.fromkeys(rows.figures[top], 0.0)})
