"""The rows that may be debt and are not counted in it, and what to ask about them."""

from collections.abc import Sequence
from itertools import combinations

from reportgen.core.findings import Finding, Severity
from reportgen.tables.spec import yaml_word
from reportgen.tables.statements.choice.amounts import RowSum
from reportgen.tables.statements.choice.costs import IMMATERIAL, report_uncounted
from reportgen.tables.statements.choice.placement import EQUITY, LIABILITIES, Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.lines import Meaning, is_bare_total, shows
from reportgen.tables.statements.sheets import Item, Section

_MOST_ROWS_TO_COMBINE = 14
_MAY_BE_DEBT_WARNING = 0.25
"""Liabilities that may be debt are asked about from this fraction of the debt that is counted."""
_MAY_BE_DEBT_SERIOUS = 0.2
"""They are a serious doubt where they exceed both that debt and this fraction of total assets."""


def is_liability(rows: Rows, item: Item) -> bool:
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


def unknown_balances(rows: Rows) -> list[Item]:
    """Return the rows of the balance sheet that have no known name and are not among its assets."""
    return [
        item
        for item, meanings in rows.meanings.items()
        if not meanings and rows.distance(item, Meaning("debt", 0)) is Distance.HOME
    ]


def _is_among_assets(rows: Rows, item: Item) -> bool:
    """Tell whether a row stands above a total of assets, with no row of their funding above that."""
    for row in rows.statement[item].items:
        lines = rows.lines_of(row)
        if lines and lines <= {*LIABILITIES, *EQUITY, "debt"}:
            return False
        if row.row > item.row and lines & {"total_assets", "current_assets", "non_current_assets"}:
            return True
    return False


def _rows_of_total(rows: Rows, total: Item, others: Sequence[Item]) -> tuple[Sequence[Item], bool]:
    """Return those of `others` that add up to a stated total, and whether each of the rest is in a sum among them all.

    A vendor lists debt by term, by kind and in total, all at once.
    """
    others = [item for item in others if rows.size(rows.sum_of(item))][:_MOST_ROWS_TO_COMBINE]
    groups = [group for count in (1, 2, 3, 4) for group in combinations(others, count)]
    making = [group for group in groups if rows.is_near(total, group)]
    related = {item for group in making for item in group}
    for item in others:
        for group in (group for group in groups if item not in group and rows.is_near(item, group)):
            related |= {item, *group}
    is_explained = all(item in related or {*rows.ancestors(item)} & related for item in others)
    return (making[0], is_explained) if making else ((), False)


def report_unknown_rows(rows: Rows, debt: RowSum, parts: RowSum) -> None:
    """Record rows that look like debt and are not in it. Where `debt` is a stated total, `parts` are its known rows."""
    counted = {*debt.rows, *parts.rows}
    sheets = {item.sheet for item in counted}
    unknown = [
        item
        for item in rows.resembling("debt")
        if item not in counted
        and (not sheets or item.sheet in sheets)
        and not {*rows.ancestors(item), *rows.statement[item].sums.within(item)} & counted
        and not shows("perhaps_debt", item.label)
        and not _is_among_assets(rows, item)
    ]
    unknown = [item for item in rows.without_nested([*parts.rows, *unknown], repeats_count=True) if item in unknown]
    if rows.is_total(debt):
        everything = [
            item
            for item, _, _ in rows.named("debt")
            if item is not debt.first and item.sheet in sheets and item.section is debt.first.section
        ]
        others = [*everything, *unknown]
        making, is_explained = _rows_of_total(rows, debt.first, others)
        if is_explained:
            return
        together = rows.sum_of(*rows.without_nested([*parts.rows, *unknown], repeats_count=True)).unsigned()
        # Rows that fall short of a total may well be within it.
        if any(map(rows.is_stated, together.rows)) or any(
            together.totals.get(year, 0) > 1.01 * debt.totals[year] for year in rows.recent_years if year in debt.totals
        ):
            report_uncounted(
                rows,
                "debt",
                debt,
                RowSum({item: amounts for item, amounts in together.rows.items() if item not in making}),
            )
    elif not (debt and any(rows.agree(debt, rows.sum_of(item).unsigned()) for item in unknown)):
        report_uncounted(rows, "debt", debt, rows.sum_of(*unknown))


def _is_ambiguous(rows: Rows, item: Item) -> bool:
    """Tell whether a row with no known name says too little to be counted as debt, or to be passed over."""
    if shows("never_debt", item.label):
        return False
    if shows("debt_among_liabilities", item.label) and not shows("resembles.debt", item.label):
        return is_liability(rows, item)
    return shows("perhaps_debt", item.label) and not _is_among_assets(rows, item)


def _large_and_unknown(rows: Rows, debt: RowSum, total_assets: float) -> list[Item]:
    """Return the liabilities that exceed the debt and much of the assets, and whose names do not say what they are."""
    return [
        item
        for item in unknown_balances(rows)
        if rows.size(rows.sum_of(item)) > max(rows.size(debt), _MAY_BE_DEBT_SERIOUS * total_assets)
        and item not in rows.statement[item].sums.parts
        and not is_bare_total(item.label)
        and not any(
            shows(sign, item.label)
            for sign in ("ordinary_liabilities", "never_debt", "resembles.debt", "continuations")
        )
        and item in rows.statement[item].sums.parent
        and is_liability(rows, item)
        and not any(rows.lines_of(holder) & {*EQUITY, "provisions"} for holder in rows.ancestors(item))
        and not {*rows.ancestors(item)} & {*debt.rows}
    ]


def _may_be_debt(rows: Rows, debt: RowSum) -> RowSum:
    """Return the liabilities whose name leaves open whether they are debt, such as amounts owed to the group."""
    named = (item for item, _, distance in rows.named("group_payables") if distance is Distance.HOME)
    unknown = (
        item
        for item in unknown_balances(rows)
        if _is_ambiguous(rows, item) and not shows("of_which", item.label) and not rows.is_supplement(item)
    )
    unsplit = (
        item
        for item, _, distance in rows.named("non_current_liabilities")
        if distance is Distance.HOME
        and shows("long_term_creditors", item.label)
        and item not in rows.statement[item].sums.parts
        and debt
        and not any(row.row > item.row or not is_liability(rows, row) for row in debt.rows)
    )
    notes = rows.statement[debt.first].items if debt and debt.first.section is Section.NOTES else ()
    in_notes = (item for item in notes if not item.asset and _is_ambiguous(rows, item) and not rows.meanings[item])
    items = [
        item
        for item in dict.fromkeys([*named, *unknown, *unsplit, *in_notes])
        if not {item, *rows.ancestors(item), *rows.statement[item].sums.within(item)} & {*debt.rows}
        and not any(shows("trade_payables", holder.label) for holder in rows.ancestors(item))
        and (not debt or item.sheet is debt.first.sheet)
    ]
    return rows.sum_of(*rows.without_nested(items, repeats_count=True)).unsigned()


def report_possible_debt(rows: Rows, debt: RowSum, total_assets: float) -> None:
    """Record the liabilities that may be debt, if they are large enough to matter."""
    doubtful = _may_be_debt(rows, debt)
    is_serious = rows.size(doubtful) > max(rows.size(debt), _MAY_BE_DEBT_SERIOUS * total_assets)
    if total_assets:
        unknown = (item for item in _large_and_unknown(rows, debt, total_assets) if item not in doubtful.rows)
        doubtful += rows.sum_of(*unknown).unsigned()
    if rows.size(doubtful) <= max(_MAY_BE_DEBT_WARNING * rows.size(debt), IMMATERIAL * total_assets):
        return
    message = f"{labels_of(doubtful)} ({rows.latest(doubtful)}) may hold debt, and is not counted in it."
    largest = max(doubtful.rows, key=lambda item: rows.size(rows.sum_of(item)))
    setting = rows.spec.setting(f"labels: {{{yaml_word(largest.label)}: debt}}")
    mend = f"See the notes to the accounts. If it is a loan or bears interest, {setting}; else label it 'ignore'."
    if is_serious:
        rows.findings.append(Finding("row-may-be-debt", Severity.SERIOUS, message, mend))
    else:
        rows.findings.append(Finding("row-may-be-debt", Severity.WARNING, message, mend))
