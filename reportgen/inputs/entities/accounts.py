"""From an entity's statements, `adjustments` and `group_dealings` to its accounts."""

from reportgen.core.formatting import in_text, money, trimmed
from reportgen.core.problems import Problems
from reportgen.credit.group.accounts import Accounts, StatedDealings
from reportgen.credit.group.adjustments import Adjustment, Measure, adjust, size_of
from reportgen.credit.statements import LINES, Statements
from reportgen.inputs.entities.group_schema import AdjustmentEntry, GroupDealingsEntry, TypedAmount
from reportgen.inputs.entities.schema import EntityEntry
from reportgen.inputs.keys import Keys
from reportgen.tables.table import Table

_SYMBOLS = {"€": "EUR", "£": "GBP", "₹": "INR", "US$": "USD", "C$": "CAD", "A$": "AUD"}
"""The symbols that stand for one currency only."""


def _with_magnitude(amount: float) -> str:
    """Write an amount in units of currency as it can be typed without doubt, such as -4.5m or 0.75k."""
    size, suffix = (1e6, "m") if abs(amount) >= 1e6 else (1e3, "k")
    digits = trimmed(amount / size, 6).replace(",", "")
    return f"{digits}{'0' if len(digits.partition('.')[2]) == 3 else ''}{suffix}"


def _check_unit(typed: TypedAmount, statements: Statements, unit: float, keys: Keys, key: str) -> None:
    """Refuse an amount in another currency, or a bare number that could be meant in the statements' own `unit`."""
    currency = statements.currency
    named = _SYMBOLS.get(typed.currency, typed.currency)
    if named.isalpha() and named != currency:
        raise keys.refuse(key, f"This is in {named}, and {statements.name} is in {currency}. Give it in {currency}.")
    largest = max(size_of(year.lines) for year in statements.years)
    if unit > 1 and not (typed.is_percent or typed.has_magnitude) and 0 < abs(typed.value) * unit <= 10 * largest:
        sign = "+" if key == "change" and typed.value > 0 else ""
        in_units, as_typed = typed.value * unit, typed.value
        raise keys.refuse(
            key,
            f"This could be {money(in_units, currency)}, in the unit of {statements.name}, or "
            f"{money(as_typed, currency)}. Write {sign}{_with_magnitude(in_units)} for the first, or "
            f"{sign}{_with_magnitude(as_typed)} for the second.",
        )


def _adjustment(entry: AdjustmentEntry, keys: Keys, statements: Statements, unit: float) -> Adjustment:
    """Read one adjustment. `unit` is the units of currency in which the statements' file shows its figures."""
    if typed := entry.change or entry.amount:
        key, value = "change" if entry.change else "amount", typed.value
        measure = Measure.PERCENT if typed.is_percent else Measure(key)
        _check_unit(typed, statements, unit, keys, key)
    else:
        assert entry.margin is not None
        key, value, measure = "margin", entry.margin, Measure.MARGIN
    name = in_text(LINES[entry.line])
    labels = {
        Measure.CHANGE: f"Stated change in {name}",
        Measure.PERCENT: f"Stated change in {name}, in percent",
        Measure.AMOUNT: f"Stated figure for {name}",
        Measure.MARGIN: f"Stated {name}, in percent of revenue",
    }
    return Adjustment(
        line=entry.line,
        measure=measure,
        stated=keys.figure(key, labels[measure], value),
        against=entry.against,
        years=None if isinstance(entry.year, str) else entry.year,
        reason=entry.reason,
        place=keys.source(key),
    )


def _stated_dealings(entry: GroupDealingsEntry | None, keys: Keys) -> StatedDealings:
    """Read what an entity's `group_dealings` states, which may be nothing."""
    if entry is None:
        return StatedDealings()
    return StatedDealings(
        revenue=keys.given("group_dealings.revenue", "Stated share of revenue from the group", entry.revenue),
        costs=keys.given("group_dealings.costs", "Stated share of costs charged by the group", entry.costs),
        remuneration=entry.remuneration,
        prices=entry.prices,
        evidence=entry.evidence,
    )


def accounts_of(entry: EntityEntry, keys: Keys, statements: Statements, table: Table) -> Accounts:
    """Return an entity's accounts, or raise the problems of all its adjustments. `statements` came from `table`."""
    problems, adjustments = Problems(), []
    for index, adjustment in enumerate(entry.adjustments or ()):
        with problems.gather():
            place = Keys(keys.document, (*keys.path, "adjustments", index))
            adjustments.append(_adjustment(adjustment, place, statements, max(table.values("unit"))))
    problems.raise_any()
    adjusted, restatements = adjust(statements, adjustments)
    return Accounts(
        reported=statements,
        adjusted=adjusted,
        adjustments=adjustments,
        restatements=restatements,
        stated=_stated_dealings(entry.group_dealings, keys),
    )
