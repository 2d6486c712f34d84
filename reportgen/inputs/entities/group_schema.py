"""An entity's `group_dealings` and `adjustments`: what the group's prices do to its statements, and the remedy."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from reportgen.core.formatting import clean, folded, listing, trimmed
from reportgen.core.problems import quoted
from reportgen.credit.group.accounts import GroupPrices, Remuneration
from reportgen.credit.group.adjustments import ADJUSTABLE, EFFECTS, Against
from reportgen.credit.statements import LINES
from reportgen.inputs import values as v
from reportgen.inputs.model import Model
from reportgen.tables.values.numbers import MAGNITUDES, scaled, split_number

ALL_YEARS = "all"


@dataclass(frozen=True, slots=True, kw_only=True)
class TypedAmount:
    """An amount or a percentage as it was typed, which can be checked only once the statements are read."""

    value: float
    """In units of currency, or in percent."""
    is_percent: bool
    has_magnitude: bool
    """Whether it says that it is in thousands, millions or billions."""
    currency: str
    """The code or the symbol of the currency that it names, or ''."""

    def __str__(self) -> str:
        """Write it in full, so that diff sees no change between two ways of typing one amount."""
        return f"{trimmed(self.value, 6)}{'%' if self.is_percent else ''}"


def _typed_amount(value: Any, *, is_change: bool) -> TypedAmount:
    """Parse a line's new amount, such as 290m; or a change in it with its sign, such as +4.5m or -3%."""
    example = "+4.5m, -750k or -3%" if is_change else "290m, 750k or 0"
    if not isinstance(value, str):
        raise ValueError(f"One value belongs here. Write it like {example}.")
    text = clean(value)
    try:
        parts = split_number(text)
        is_percent = is_change and parts.unit == "%"
        if parts.yearly or (parts.unit and parts.unit not in MAGNITUDES and not is_percent):
            raise ValueError(f"is not an amount. Write it like {example}.")
        if parts.ambiguous and (parts.unit or "." in parts.digits):
            raise ValueError("could have decimals or thousands. Write it without separators, or with two decimals.")
        size = scaled(parts.value("."), MAGNITUDES.get(parts.unit, 1))
        if is_change and not size:
            raise ValueError("changes nothing. Correct it, or delete the adjustment.")
        if is_change and size > 0 and not text.startswith("+"):
            raise ValueError(f"needs its sign, as in {example}. For the line's new figure, use 'amount'.")
    except ValueError as error:
        raise ValueError(f"{quoted(text)} {error}") from None
    return TypedAmount(
        value=size, is_percent=is_percent, has_magnitude=parts.unit in MAGNITUDES, currency=parts.currency
    )


def _years(value: Any) -> tuple[int, ...] | str:
    """Parse one calendar year, a list of them, or 'all'."""
    if isinstance(value, str) and folded(value) in (ALL_YEARS, "allyears"):
        return ALL_YEARS
    texts = [clean(str(text)).removesuffix("F") for text in (value if isinstance(value, list) else [value])]
    if not texts or not all(text.isascii() and text.isdigit() and len(text) == 4 for text in texts):
        raise ValueError(
            "Name the year by the calendar year in which it ends. Write it like 2025, [2025, 2026] or all."
        )
    return tuple(sorted(set(map(int, texts))))


_LINE_NAMES = {LINES[line]: line for line in ADJUSTABLE} | {"operating profit": "ebit", "borrowings": "debt"}
_Line = Annotated[str, *v.one_of(ADJUSTABLE, _LINE_NAMES)]
_Against = Annotated[Against, *v.one_of(Against, {"assets": Against.ASSETS})]
_Change = Annotated[
    TypedAmount,
    PlainValidator(lambda value: _typed_amount(value, is_change=True)),
    WithJsonSchema({"type": ["string", "number"], "examples": ["+4.5m", "-3%"]}),
]
_Amount = Annotated[
    TypedAmount,
    PlainValidator(lambda value: _typed_amount(value, is_change=False)),
    WithJsonSchema({"type": ["string", "number"], "examples": ["290m"]}),
]
_Years = Annotated[
    tuple[int, ...] | str,
    PlainValidator(_years),
    WithJsonSchema({"type": ["integer", "string", "array"], "examples": [2025, ALL_YEARS]}),
]


class AdjustmentEntry(Model):
    """A change to one line of the statements. The lines that depend on it follow."""

    line: _Line
    """The line to adjust. For an operating cost that has no line of its own, such as a management fee, name ebitda."""
    year: _Years
    """The year to adjust, such as 2025; a list of years; or all, for each that has the line, forecasts too."""
    change: _Change | None = None
    """What to add to the line, with its sign, such as +4.5m or -3%. Costs and debt count as positive."""
    amount: _Amount | None = None
    """Or the line's new figure, such as 290m."""
    margin: v.Rate | None = None
    """Or, for ebit or ebitda, the line's new figure in percent of revenue."""
    against: _Against | None = None
    """For debt, cash or equity: the other side, which keeps the balance sheet whole."""
    reason: v.Text
    """Why the reported figure is set aside. The report prints it."""

    manual_page = "docs/subsidiaries.md"

    def fault(self) -> str | None:
        """Return the error unless the size is stated in one way, and the other side suits the line."""
        if sum(size is not None for size in (self.change, self.amount, self.margin)) != 1:
            return "Give one of 'change', such as +4.5m; 'amount', the line's new figure; or 'margin'."
        if self.margin is not None and self.line not in ("ebit", "ebitda"):
            return "A 'margin' is for the line ebit or ebitda. For any other, give a 'change' or an 'amount'."
        if (self.line, self.against) in EFFECTS:
            return None
        if sides := [str(against) for line, against in EFFECTS if line == self.line and against]:
            return (
                f"The balance sheet must still balance, so a change in {self.line} needs its other side. "
                f"Set 'against' to {listing(sides, 'or')}."
            )
        return f"'against' is for debt, cash and equity. A change in {self.line} leaves the balance sheet. Delete it."


class GroupDealingsEntry(Model):
    """The company's trade with the rest of the group, which can distort the statements that it is rated on."""

    revenue: v.Share | None = None
    """The share of its revenue that comes from the group, with 0% if none does."""
    costs: v.Share | None = None
    """The share of its operating costs that the group charges, with management fees and royalties."""
    remuneration: Annotated[Remuneration, *v.one_of(Remuneration)] | None = None
    """How the group's pricing policy fixes its profit, if it does."""
    prices: Annotated[GroupPrices, *v.one_of(GroupPrices, {"not documented": GroupPrices.UNDOCUMENTED})] | None = None
    """Whether the prices of that trade are documented as arm's length."""
    evidence: v.Text | None = None
    """The study that examined those prices, with its date, as the report should name it."""

    manual_page = "docs/subsidiaries.md"

    def fault(self) -> str | None:
        """Return the error if nothing is stated, or if `prices` and `evidence` do not go together."""
        if not self.model_fields_set:
            return "State the share of 'revenue' and of 'costs' that is with the group, with 0% if there is none."
        if self.prices is GroupPrices.DOCUMENTED and not self.evidence:
            return "Documented prices need their 'evidence', which the report names. Add the study and its date."
        if self.evidence and self.prices in (None, GroupPrices.UNDOCUMENTED):
            return "Say what the 'evidence' found: set 'prices' to documented, or to not arm's length."
        return None
