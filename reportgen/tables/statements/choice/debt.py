"""Debt: the rows that are borrowings or leases, each counted once."""

from reportgen.core.findings import Finding, Severity
from reportgen.tables.spec import yaml_word
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year
from reportgen.tables.statements.choice.debt_doubts import (
    is_liability,
    report_possible_debt,
    report_unknown_rows,
    unknown_balances,
)
from reportgen.tables.statements.choice.placement import LIABILITIES, Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.lines import label_words, shows, without
from reportgen.tables.statements.sheets import Item, Section

_BEARS_INTEREST = 0.005
"""Interest above this fraction of the liabilities, or of total assets, shows that some of them are debt."""


def _unnamed_debts(rows: Rows) -> list[Item]:
    """Return the rows with no known name whose words and place show them to be debt."""
    debts = []
    for item in unknown_balances(rows):
        if shows("of_which", item.label):
            items = rows.statement[item].items
            above = [row for row in items[: items.index(item)] if not shows("of_which", row.label)][-1:]
            lines = {meaning.line for meaning in rows.names.meanings(without("of_which", item.label))}
            if "debt" in lines and above and rows.lines_of(above[0]) & LIABILITIES and not rows.named("debt"):
                debts.append(item)
        elif shows("surely_debt", item.label) and is_liability(rows, item):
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
        is_deduction = (
            parent is not None
            and rows.lines_of(parent) & {*LIABILITIES, "debt"}
            and sum(rows.figures[item].values()) < 0 < sum(rows.figures[parent].values())
        )
        debt += rows.sum_of(item) if is_deduction else rows.sum_of(item).unsigned()
    return debt


def debt_line(rows: Rows) -> RowSum:
    """Return borrowings and lease liabilities: a row that gives their total, or else their rows added up."""
    named = rows.named("debt")
    nearest = min((distance for _, _, distance in named), default=Distance.HOME)
    unnamed = _unnamed_debts(rows)
    nearest = Distance.HOME if unnamed else nearest
    meanings = {item: meaning for item, meaning, distance in named if distance is nearest}
    # Where the debt is given in the notes, the rows beside it there count as they would on the face.
    notes = {rows.statement[item] for item in meanings if item.section is Section.NOTES}
    unnamed += (
        item
        for statement in notes
        for item in statement.items
        if not rows.meanings[item]
        and not item.asset
        and shows("surely_debt", item.label)
        and not shows("of_which", item.label)
    )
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
            items = [item for item in items if not rows.is_supplement(item) or rows.is_stated(item)]
        by_sheet.append(_without_derivatives(rows, _magnitudes(rows, rows.without_nested(items, repeats_count=True))))
    by_sheet.sort(key=lambda parts: not any(rows.ancestors(item) for item in parts.rows))
    parts = first_in_each_year(by_sheet)
    # Another sheet mostly repeats the first, but a row there that the user has named is meant to count.
    sheets_read = {item.sheet for item in parts.rows}
    parts += rows.sum_of(
        *(
            item
            for item in in_order
            if rows.is_stated(item)
            and item.sheet not in sheets_read
            and not any(
                label_words(item.label) == label_words(row.label) or rows.is_near(item, [row]) for row in parts.rows
            )
        )
    ).unsigned()
    if not totals:
        report_unknown_rows(rows, parts, RowSum())
        return parts
    total = rows.best("debt", lambda candidate: candidate.first in totals and len(totals) == 1).unsigned()
    if rows.agree(total, parts):
        rows.proofs.append(f"{labels_of(total.only(parts.totals))} is the sum of the rows of debt.")
    report_unknown_rows(rows, total, parts)
    return first_in_each_year([total, parts])


def completed_debt(rows: Rows, debt: RowSum, lines: dict[str, RowSum]) -> RowSum:
    """Return debt, as nil where the liabilities add up without any; and record the liabilities that may be more debt.

    `lines` are the other lines of the statements.
    """
    if debt and debt.first.section is Section.NOTES and not rows.is_stated(debt.first) and lines["total_assets"]:
        if nil := _nil_debt(rows, lines, advises=False):
            return nil
        rows.findings.append(
            Finding(
                "debt-from-notes",
                Severity.WARNING,
                f"The balance sheet shows no debt, so {labels_of(debt)} at {debt.first.label_place} stands for it.",
                "Check that this is all the debt. Name any other row of it 'debt' under 'labels'.",
            )
        )
    total_assets, is_total = rows.size(lines["total_assets"]), rows.is_total(debt)
    if not is_total:
        report_possible_debt(rows, debt, total_assets)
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
    return debt or _nil_debt(rows, lines, advises=True)


def _nil_debt(rows: Rows, lines: dict[str, RowSum], advises: bool) -> RowSum:
    """Return nil for debt if the liabilities are given item by item, add up, and bear no interest to speak of.

    Otherwise, with `advises`, the reading says how the debt can be given.
    """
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
        if advises and (unsplit := [item for item in unsplit if item.label and rows.lines_of(item) & LIABILITIES]):
            largest = max(unsplit, key=lambda item: rows.size(rows.sum_of(item)))
            mend = rows.spec.setting(f"labels: {{{yaml_word(largest.label)}: debt}}")
            rows.proofs.append(
                f"No row gives debt, which is somewhere in {labels_of(rows.sum_of(*unsplit))}. Name its rows under "
                f"'labels', or add a row from the notes. To count all of that as debt, {mend}."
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
