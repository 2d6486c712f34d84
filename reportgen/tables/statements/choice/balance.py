"""The lines of the balance sheet but debt, proved by its two sides being equal."""

from collections.abc import Iterator
from itertools import combinations

from reportgen.core.findings import Finding, Severity
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year
from reportgen.tables.statements.choice.placement import ASSETS, EQUITY, LIABILITIES, Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.lines import is_bare_total, label_words, shows
from reportgen.tables.statements.sheets import Item, Section

_FEWEST_ROWS_OF_A_VENDOR = 12
"""A shorter balance sheet is typed by hand, and a gap in it is a slip."""
_MOST_MINORITIES = 0.15
"""The largest gap that is put down to non-controlling interests with no row, as a fraction of total assets."""


def _unnamed_sides(rows: Rows) -> tuple[RowSum, RowSum]:
    """Return the totals of the assets and of their funding, where those rows are called 'Total' or nothing.

    Each is the outermost sum of its side, and the two are equal unless a row names the other side.
    """
    assets, funding = [], []
    for item, statement in rows.statement.items():
        is_unnamed = is_bare_total(item.label) or "balance_total" in rows.lines_of(item)
        if not is_unnamed or item.section not in (Section.BALANCE_SHEET, None):
            continue
        if item not in statement.sums.parts or item in statement.sums.parent:
            continue
        within = [row for row in statement.items if item in rows.ancestors(row)]
        lines = {line for row in within for line in rows.lines_of(row)}
        if (
            lines & (EQUITY - {"reserves"})
            and lines - EQUITY - {"net_income"}
            and not lines & {"current_assets", "cash"}
        ):
            funding.append(rows.sum_of(item))
        elif not lines & (EQUITY | LIABILITIES):
            assets.append(rows.sum_of(item))
    named_assets, named_funding = rows.best("total_assets"), rows.best("liabilities_and_equity")
    pairs = ((left, right) for left in (named_assets, *assets) for right in (named_funding, *funding))
    return next((pair for pair in pairs if rows.agree(*pair)), (named_assets, named_funding))


def _total_assets(rows: Rows, named: RowSum, lines: dict[str, RowSum]) -> RowSum:
    """Return total assets: `named`, or the balance sheet's total, or what the vertical layout implies."""
    if total := named or rows.best("balance_total"):
        return total
    if lines["non_current_assets"] and lines["current_assets"]:
        return RowSum()
    net, fixed = rows.best("assets_less_current_liabilities"), rows.best("fixed_assets")
    if net and lines["current_liabilities"]:
        return net.adjusted(lines["current_liabilities"])
    current = lines["current_assets"]
    if not fixed or not current or lines["liabilities_and_equity"] or lines["total_liabilities"]:
        return RowSum()
    # 'Fixed assets' may be the plant alone, with goodwill or investments beside it.
    statement, last = rows.statement[fixed.first], max(fixed.first.row, current.first.row)
    held = {row for total in (fixed.first, current.first) for row in statement.sums.within(total)}
    others = (row for row in statement.items if row.row < last and row not in held and not rows.meanings[row])
    return RowSum() if any(others) else fixed.adjusted(current)


def _equities(rows: Rows) -> Iterator[RowSum]:
    """Yield each way to read equity with any non-controlling interests, the likeliest first."""
    minorities = rows.candidates("minority_interests", Distance.HOME)
    every_minority = rows.sum_of(*rows.without_nested([minority.first for minority in minorities]))
    named = [equity for equity in rows.candidates("equity") if any(equity.totals.values())]
    owners = rows.candidates("parent_equity", Distance.HOME)
    yield from named
    for equity in [*named, *owners]:
        yield from (equity.adjusted(minority) for minority in (every_minority, *minorities) if minority)
    yield from owners


def _equity_from_parts(rows: Rows, funding: RowSum) -> RowSum:
    """Return equity as capital and reserves added up, where no row totals them and the side adds up with them."""
    parts = [
        item
        for line in ("share_capital", "reserves", "retained_earnings", "minority_interests")
        for item, _, distance in rows.named(line)
        if distance is Distance.HOME
    ]
    sums = rows.statement[funding.first].sums if funding else None
    if not sums or not any("share_capital" in rows.lines_of(item) for item in parts):
        return RowSum()
    leaves = sums.leaves(funding.first)
    parts += (item for item in leaves if "net_income" in rows.lines_of(item))
    parts = rows.without_nested([item for item in dict.fromkeys(parts) if funding.first in rows.ancestors(item)])
    if len(parts) < 2:
        return RowSum()
    holders = {sums.parent[item] for item in parts if "minority_interests" not in rows.lines_of(item)}
    if len(holders) == 1 and (holder := holders.pop()) is not funding.first and is_bare_total(holder.label):
        parts = [holder, *(item for item in parts if holder not in rows.ancestors(item))]
    else:
        # An unknown row between the first part and the last, such as own shares, is equity too.
        owned = [item.row for item in parts if "minority_interests" not in rows.lines_of(item)] or [0]
        inner = [leaf for leaf in leaves if min(owned) < leaf.row < max(owned) and not rows.meanings[leaf]]
        if any(is_bare_total(leaf.label) for leaf in inner):
            return RowSum()
        parts = rows.without_nested([*parts, *inner])
    rows.proofs.append(f"No row totals equity, so it is the sum of {labels_of(rows.sum_of(*parts))}.")
    return rows.sum_of(*parts)


def _rows_that_fill(rows: Rows, assets: RowSum, funding: RowSum) -> RowSum:
    """Return up to three rows, neither assets nor within `funding`, that make up its gap to total assets."""
    counted = {*funding.rows}
    holders = {holder for item in counted for holder in rows.ancestors(item)}
    loose = [
        item
        for item in rows.statement[funding.first].items
        if item not in counted | holders | {*assets.rows}
        and not rows.is_asset(item)
        and not rows.lines_of(item) & ASSETS
        and not {*rows.ancestors(item)} & counted
        and not shows("of_which", item.label)
        and any(rows.figures[item].values())
        and item.row > min(row.row for row in counted) - 12
    ]
    loose.sort(key=lambda item: (len(rows.ancestors(item)), item.row))
    for count in (1, 2, 3):
        for group in combinations(loose[:16], count):
            for gap in (rows.sum_of(*group), rows.sum_of(*group).unsigned()):
                if rows.agree(assets, funding + gap):
                    return gap
    return RowSum()


def _balanced(rows: Rows, assets: RowSum, liabilities: RowSum) -> tuple[RowSum, RowSum] | None:
    """Return equity and liabilities that add up to total assets, with any rows that stand between the two."""
    equities = list(_equities(rows))
    if equity := next((equity for equity in equities if rows.agree(assets, liabilities + equity)), None):
        return equity, liabilities
    for equity in equities[:1]:
        if gap := _rows_that_fill(rows, assets, liabilities + equity):
            owned = RowSum({item: amounts for item, amounts in gap.rows.items() if rows.lines_of(item) & EQUITY})
            other = RowSum({item: amounts for item, amounts in gap.rows.items() if item not in owned.rows})
            for part, name in ((owned, "equity"), (other, "the liabilities")):
                if part:
                    rows.proofs.append(f"To balance the balance sheet, {labels_of(part)} is counted in {name}.")
            return equity.adjusted(owned), liabilities.adjusted(other)
    if equities and _leaves_out_minorities(rows, assets, liabilities, equities[0]):
        gap = (assets - liabilities - equities[0]).only(equities[0].totals)
        rows.findings.append(
            Finding(
                "equity-implied",
                Severity.WARNING,
                f"Total assets exceed liabilities and {labels_of(equities[0])} by as much as {rows.latest(gap)}. "
                "The gap is taken to be non-controlling interests, which no row shows, and is counted in equity.",
                "Check it against the published accounts.",
            )
        )
        return assets.only(liabilities.totals).adjusted(-liabilities), liabilities
    return None


def _leaves_out_minorities(rows: Rows, assets: RowSum, liabilities: RowSum, equity: RowSum) -> bool:
    """Tell whether a vendor's balance sheet gives the shareholders' equity alone, with a modest gap in every year."""
    gaps = (assets - liabilities - equity).totals
    return (
        "holders" in label_words(equity.first.label)
        and not rows.named("minority_interests")
        and not rows.named("liabilities_and_equity")
        and len(rows.statement[assets.first].items) >= _FEWEST_ROWS_OF_A_VENDOR
        and len(rows.actual_years) > 1
        and all(0 <= gaps.get(year, 0) < _MOST_MINORITIES * assets.totals.get(year, 0) for year in rows.actual_years)
    )


def _deficit_among_assets(rows: Rows) -> RowSum:
    """Return the deficit that German accounts show as their last asset, as a negative amount."""
    deficits = (item for item, meaning, _ in rows.named("equity") if meaning.loss and rows.is_asset(item))
    deficit = -rows.sum_of(*deficits).unsigned()
    return deficit if any(deficit.totals.values()) else RowSum()


def _retained_earnings(rows: Rows, equity: RowSum) -> RowSum:
    """Return retained earnings, with the year's result where equity shows that in a row of its own."""
    retained = rows.best("retained_earnings")
    if not retained or not equity:
        return retained
    losses = (item for item, meaning, _ in rows.named("retained_earnings") if meaning.loss)
    results = (item for item in rows.statement[retained.first].items if "net_income" in rows.lines_of(item))
    parts = (item for item, meaning, _ in rows.named("retained_earnings") if meaning.part)
    within = [item for item in (*retained.rows, *parts, *losses, *results) if {*rows.ancestors(item)} & {*equity.rows}]
    within = rows.without_nested(list(dict.fromkeys(within)))
    return rows.sum_of(*within) if len(within) > 1 else retained


def _is_one_kind(rows: Rows, long_term: RowSum, gap: RowSum) -> bool:
    """Tell whether a row of long-term liabilities is one item among others, by the `gap` that it always leaves."""
    is_subtotal = long_term.first in rows.statement[long_term.first].sums.parts
    is_called_total = shows("total_words", long_term.first.label)
    return not is_subtotal and not is_called_total and all(gap.totals.get(year, 0) > 0 for year in rows.actual_years)


def balance_lines(rows: Rows) -> dict[str, RowSum]:
    """Return the lines of the balance sheet but debt, by their keys, with liabilities positive."""
    named_assets, funding = _unnamed_sides(rows)
    lines = {line: rows.best(line) for line in ("cash", "inventory", "current_assets", "non_current_assets")}
    lines |= {line: rows.best(line).unsigned() for line in ("current_liabilities", "non_current_liabilities")}
    lines |= {"total_liabilities": rows.best("total_liabilities").unsigned(), "liabilities_and_equity": funding}
    lines["total_assets"] = _total_assets(rows, named_assets, lines)
    assets = lines["total_assets"] or funding
    if not assets and lines["current_assets"] and lines["non_current_assets"]:
        assets = lines["current_assets"] + lines["non_current_assets"]
    equities = list(_equities(rows))
    nil_equity = bool(rows.candidates("equity")) and not equities

    whole_side = [total for total in rows.candidates("total_liabilities") if rows.agree(assets, total.unsigned())]
    if whole_side and not nil_equity:
        # Some countries call the whole of that side 'liabilities'.
        others = (total for total in rows.candidates("total_liabilities") if total not in whole_side)
        lines["total_liabilities"] = next(others, RowSum()).unsigned()
        lines["liabilities_and_equity"] = funding = funding or whole_side[0].unsigned()
    elif funding and not lines["total_liabilities"] and any(rows.agree(assets, funding + other) for other in equities):
        # And others call the liabilities alone by the name of the whole side.
        lines["total_liabilities"], lines["liabilities_and_equity"] = funding, RowSum()

    short, long = lines["current_liabilities"], lines["non_current_liabilities"]
    if long and not assets and shows("long_term_creditors", long.first.label):
        # With no total to prove it, such a row may leave out loans and provisions, and so give too little for assets.
        is_subtotal = long.first in rows.statement[long.first].sums.parts
        lines["non_current_liabilities"] = long = long if is_subtotal or lines["total_liabilities"] else RowSum()
    by_term = (short + long).only(short.totals.keys() & long.totals.keys())
    liabilities = lines["total_liabilities"] or by_term
    balanced = _balanced(rows, assets, liabilities) if assets and liabilities else None
    if balanced:
        rows.proofs.append("Total assets equal liabilities and equity.")
        equity, liabilities = balanced
        equity = first_in_each_year([equity, *equities[:1]])
        if lines["total_liabilities"] or len(liabilities.rows) > len(by_term.rows):
            lines["total_liabilities"] = liabilities
    else:
        equity = _widest_equity(rows) or _equity_from_parts(rows, lines["liabilities_and_equity"])
        if rows.agree(lines["total_assets"], lines["liabilities_and_equity"]):
            rows.proofs.append("The two sides of the balance sheet are equal.")
            is_within = equity and {*rows.ancestors(equity.first)} & {*lines["liabilities_and_equity"].rows}
            if by_term and is_within and not lines["total_liabilities"]:
                lines["total_liabilities"] = assets.only(equity.totals).adjusted(-equity)
        elif (
            by_term
            and equity
            and not lines["total_liabilities"]
            and _is_one_kind(rows, long, assets - equity - by_term)
        ):
            lines["non_current_liabilities"] = RowSum()
    if deficit := _deficit_among_assets(rows):
        rows.proofs.append(f"{labels_of(deficit)} is no asset, and is taken off equity.")
        shown = (other for other in rows.candidates("equity") if other.first not in deficit.rows)
        equity = next(shown, RowSum()) + deficit
        for line in ("total_assets", "liabilities_and_equity"):
            lines[line] = lines[line].adjusted(deficit)
    lines["equity"] = equity
    return lines | {"share_capital": rows.best("share_capital"), "retained_earnings": _retained_earnings(rows, equity)}


def _widest_equity(rows: Rows) -> RowSum:
    """Return equity where the balance sheet cannot prove it, with any non-controlling interests beside it."""
    equity = rows.best("equity") or rows.best("parent_equity")
    if not equity:
        return equity
    parents = rows.statement[equity.first].sums.parent
    beside: list[Item] = [
        item
        for item, _, distance in rows.named("minority_interests")
        if distance is Distance.HOME
        and (
            (item in parents and parents[item] is parents.get(equity.first))
            or ("equity" not in rows.lines_of(equity.first) and item.sheet is equity.first.sheet)
        )
    ]
    return equity.adjusted(rows.sum_of(*rows.without_nested(beside)))
