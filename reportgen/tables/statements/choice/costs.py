"""Interest and depreciation, which accounts may give in part, net of income, or only outside the income statement."""

from collections.abc import Mapping

from reportgen.core.findings import Finding, Severity
from reportgen.credit.statements import LINES
from reportgen.tables.spec import yaml_word
from reportgen.tables.statements.choice.amounts import RowSum, first_in_each_year, has_both_signs
from reportgen.tables.statements.choice.placement import Distance
from reportgen.tables.statements.choice.rows import Rows, labels_of
from reportgen.tables.statements.lines import shows
from reportgen.tables.statements.sheets import Item, Section

IMMATERIAL = 0.02
"""Rows that would change a line by less than this fraction of it are not asked about."""
_TOKEN = 0.25
"""Depreciation of less than this fraction of the gap from operating profit to EBITDA is only a part of it."""
_MIXED_UNITS = 200
"""A figure for depreciation that is this many times another is in another unit, and no better than it."""


def report_uncounted(rows: Rows, line: str, chosen: RowSum, uncounted: RowSum) -> None:
    """Record a serious finding on rows that look like part of a line and are not in it, unless they are immaterial."""
    if not rows.size(uncounted.unsigned()):
        return
    if rows.size(uncounted.unsigned()) <= IMMATERIAL * rows.size(chosen):
        rows.proofs.append(f"Too small to matter, and not counted in {LINES[line].lower()}: {labels_of(uncounted)}.")
        return
    total = list(chosen.rows) if rows.is_total(chosen) else []
    named = [item for item in (*total, *uncounted.rows) if item.label]
    labels = ", ".join(dict.fromkeys(f"{yaml_word(item.label)}: {line}" for item in named))
    rows.findings.append(
        Finding(
            "row-not-counted",
            Severity.SERIOUS,
            f"These rows look like {LINES[line].lower()}, and are not counted: {labels_of(uncounted)}.",
            f"To add them up, {rows.spec.setting(f'labels: {{{labels}}}')}; or label a row 'ignore'.",
        )
    )


def _report_other_rows(rows: Rows, line: str, chosen: RowSum) -> None:
    """Record the rows of the income statement that look like a line, where the chosen rows do not account for them."""
    parts = (item for item, meaning, distance in rows.named(line) if meaning.part and distance is Distance.HOME)
    others = [
        item
        for item in dict.fromkeys([*parts, *rows.resembling(line)])
        if item not in chosen.rows
        and (not chosen or item.sheet is chosen.first.sheet)
        and not {*rows.ancestors(item)} & {*chosen.rows}
        and not {*rows.statement[item].sums.within(item)} & {*chosen.rows}
    ]
    others.sort(key=lambda item: item.row)
    rest = rows.sum_of(*rows.without_nested(others)).unsigned()
    if rows.is_total(chosen):
        # A row that is smaller than the total, and in no sum beside it, may well be a note on it.
        beside = {item for item in rest.rows if {*rows.ancestors(item)} & {*rows.ancestors(chosen.first)}}
        adjoining = any(abs(item.row - chosen.first.row) <= 2 for item in rest.rows)
        if (
            not beside
            and not adjoining
            and not any(map(rows.is_stated, rest.rows))
            and rows.size(rest) < rows.size(chosen)
        ):
            return
    if not rows.agree(chosen, rest):
        report_uncounted(rows, line, chosen, rest)


def _with_rows_beside(rows: Rows, line: str, chosen: RowSum, signs: Mapping[Item, int]) -> RowSum:
    """Return a line with its other rows, where a sum of the statement takes off both them and the chosen one."""
    if not chosen or (len(chosen.rows) == 1 and chosen.first in rows.statement[chosen.first].sums.parts):
        return chosen
    parents = rows.statement[chosen.first].sums.parent
    parts = (item for item, meaning, distance in rows.named(line) if meaning.part and distance is Distance.HOME)
    direction = sum(rows.figures[chosen.first].values())
    beside = [
        item
        for item in dict.fromkeys([*parts, *rows.resembling(line)])
        if item not in chosen.rows
        and sum(rows.figures[item].values()) * direction > 0
        and not any(
            rows.statement[item].sums.holds(item, other) or rows.is_near(item, [other]) for other in chosen.rows
        )
        and (
            (item in parents and parents[item] is parents.get(chosen.first))
            or (item in signs and signs[item] == signs.get(chosen.first))
        )
    ]
    return chosen + rows.sum_of(*rows.without_nested(beside))


def _expense(rows: Rows, shown: RowSum, signs: Mapping[Item, int], costs_are_negative: bool) -> RowSum:
    """Return the interest that the income statement shows, but for any year in which it is a net income."""
    is_net = any(shows("net", item.label) for item in shown.rows)
    if is_net and len(shown.rows) == 1 and shown.first in signs:
        expense = shown if signs[shown.first] < 0 else -shown
        return expense.only([year for year, amount in expense.totals.items() if amount >= 0])
    for item, amounts in shown.rows.items():
        recent = [amount for year, amount in amounts.items() if amount and year in rows.recent_years]
        if has_both_signs(recent) or (is_net and costs_are_negative and sum(recent) > 0):
            report_sign(rows, item, "without its sign")
    return shown.unsigned()


def report_sign(rows: Rows, item: Item, treatment: str) -> None:
    """Record that a row's sign is in doubt. `treatment` says how it was read."""
    rows.findings.append(
        Finding(
            "sign-in-doubt",
            Severity.SERIOUS,
            f"The sign of {labels_of(rows.sum_of(item))} is in doubt. It was read {treatment}.",
            "Give gross costs with one sign throughout, and head a result as a profit.",
        )
    )


def _net_expense(rows: Rows, line: str, signs: Mapping[Item, int]) -> RowSum:
    """Return a net financial line as a cost, in the years in which it is one. Unless proved, a minus marks a cost."""
    net = rows.best(line, furthest=Distance.HOME)
    expense = net if net and signs.get(net.first, 1) < 0 else -net
    return expense.only([year for year, amount in expense.totals.items() if amount > 0])


def interest_line(rows: Rows, signs: Mapping[Item, int], costs_are_negative: bool) -> RowSum:
    """Return interest expense: from the income statement, else from the notes, else by the nearest line that holds it.

    `signs` says which rows are added to operating profit, and which taken off, on the way to profit before tax.
    """
    shown = _with_rows_beside(rows, "interest", rows.best("interest", furthest=Distance.OTHER_SHEET), signs)
    in_cash_flow = (
        item
        for item, meanings in rows.meanings.items()
        if item.section is Section.CASH_FLOW
        and any(meaning.line == "interest" and not meaning.part for meaning in meanings)
    )
    in_notes = [
        candidate.unsigned()
        for candidate, distance in rows.ranked("interest")
        if distance is Distance.NOTES
        and candidate.first.section is Section.NOTES
        and shows("interest_in_notes", candidate.first.label)
        and not shows("other_notes", candidate.first.sheet.name)
    ]
    paid = rows.best("interest_paid").unsigned()
    # A note may give one loan's interest or a segment's, so it counts only if it is about what was paid.
    in_notes = [note for note in in_notes if rows.size(note) >= 0.7 * rows.size(paid)]
    expense = _expense(rows, shown, signs, costs_are_negative)
    interest = first_in_each_year(
        [
            expense,
            rows.best("financial_costs", furthest=Distance.HOME).unsigned(),
            *sorted(in_notes, key=lambda note: -rows.size(note))[:1],
            *(rows.sum_of(item).unsigned() for item in list(in_cash_flow)[:1]),
            _net_expense(rows, "net_interest", signs),
            paid,
            _net_expense(rows, "net_finance", signs),
        ]
    )
    _report_other_rows(
        rows,
        "interest",
        shown.unsigned() or (interest if interest and interest.first.section is Section.INCOME else RowSum()),
    )
    stand_in = interest.only({*rows.recent_years} - expense.totals.keys())
    is_financial_costs = stand_in and "financial_costs" in rows.lines_of(stand_in.first)
    if is_financial_costs:
        rows.proofs.append(f"No row gives interest alone, so {labels_of(stand_in)} stands for it.")
    elif any(stand_in.totals.values()):
        year = next(year for year in rows.recent_years if year in stand_in.totals)
        stand_in = stand_in.only([year])
        rows.findings.append(
            Finding(
                "interest-from-other-row",
                Severity.WARNING,
                f"The income statement gives no interest expense for {year}, so "
                f"{labels_of(stand_in)} at {stand_in.first.label_place} stands for it.",
                "Check it against the notes. To read another row, name that one 'interest' under 'labels'.",
            )
        )
    return interest


def depreciation_line(rows: Rows, ebit: RowSum, ebitda: RowSum) -> RowSum:
    """Return depreciation and amortisation, from the cash flow statement where the income statement has only part."""
    ranked = rows.ranked("depreciation")

    def fullest(*distances: Distance) -> RowSum:
        """Return the likeliest reading in one statement, with any rows that its sum shows to be more of the same."""
        candidates = [candidate for candidate, distance in ranked if distance in distances]
        if not candidates:
            return RowSum()
        chosen = first_in_each_year(candidates)
        if distances[0] is Distance.HOME:
            chosen = _with_rows_beside(rows, "depreciation", rows.best("depreciation", furthest=distances[-1]), {})
        elif distances[0] is Distance.CASH_FLOW and len(chosen.rows) == 1:
            parents = rows.statement[chosen.first].sums.parent
            parts = (item for item, meaning, _ in rows.named("depreciation") if meaning.part and item in parents)
            parts = (item for item in parts if item not in chosen.rows)
            chosen += rows.sum_of(*(item for item in parts if parents[item] is parents.get(chosen.first)))
        return chosen.unsigned()

    shown, in_cash_flow = fullest(Distance.HOME, Distance.OTHER_SHEET), fullest(Distance.CASH_FLOW)
    shared = shown.totals.keys() & in_cash_flow.totals.keys() & {*rows.recent_years}
    shown_size, cash_flow_size = (sum(line.only(shared).totals.values()) for line in (shown, in_cash_flow))
    is_stated = any(map(rows.is_stated, shown.rows))
    choices = [shown, in_cash_flow]
    if rows.agree(shown, in_cash_flow):
        rows.proofs.append("Depreciation and amortisation agree with the cash flow statement.")
    elif (ebit and ebitda and rows.agree(ebitda, ebit + shown)) or is_stated:
        pass
    elif shared and all(meaning.is_fallback for item in shown.rows for meaning in rows.meanings[item]):
        choices = [in_cash_flow, shown]
    elif cash_flow_size > 1.005 * shown_size and (cash_flow_size < _MIXED_UNITS * shown_size or not _is_whole(shown)):
        rows.proofs.append(
            f"Depreciation and amortisation are those of the cash flow statement, since {labels_of(shown)} in the "
            "income statement is only part of them."
        )
        choices = [in_cash_flow]
    depreciation = first_in_each_year(choices) or fullest(Distance.NOTES)
    if (
        not in_cash_flow
        and not is_stated
        and shown
        and ebit
        and ebitda
        and rows.size(shown) < _TOKEN * rows.size(ebitda - ebit)
    ):
        rows.proofs.append(
            "The income statement shows little or no depreciation, so it is EBITDA less operating profit."
        )
        return RowSum()
    if not in_cash_flow:
        _report_other_rows(rows, "depreciation", depreciation)
        if depreciation and all(shows("intangibles", item.label) for item in depreciation.rows) and not ebitda:
            rows.findings.append(
                Finding(
                    "depreciation-incomplete",
                    Severity.WARNING,
                    f"Depreciation and amortisation rest on {labels_of(depreciation)} alone, so EBITDA may be too low.",
                    "Add the cash flow statement, or a row for depreciation.",
                )
            )
    return depreciation


def _is_whole(depreciation: RowSum) -> bool:
    """Tell whether a reading of depreciation has more than the amortisation of intangible assets, and is not nil."""
    return any(depreciation.totals.values()) and not all(shows("intangibles", item.label) for item in depreciation.rows)
