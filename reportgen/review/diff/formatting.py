"""A comparison in words, as JSON, and as a page."""

import json
from dataclasses import asdict
from typing import Any

from reportgen.core import shipped
from reportgen.core.formatting import counted, listing, number, percent, rounded, trimmed
from reportgen.review.diff.attribution import GROUPS, Move
from reportgen.review.diff.comparison import Comparison, ConclusionChange
from reportgen.review.diff.inputs import FieldChange, RowChange, TableChange

FORMAT = 1
_HEADLINES = {
    "left_range": "the price has LEFT its range",
    "entered_range": "the price is now within its range",
    "moved": "changed",
    "added": "added",
    "removed": "removed",
}
_ENDS = {"low": "low end", "high": "high end", "point": "point", "median": "median"}


def outcome(own: Any) -> str:
    """The decimals are as many as it takes to tell the rate from the ends."""
    rate = own["rate"]
    places = next(n for n in range(2, 9) if n == 8 or rate is None or all(
        rounded(rate, n) != rounded(own[end], n) or abs(rate - own[end]) < 1e-9 for end in ("low", "high")
    ))  # fmt: skip
    text = f"{percent(own['low'], places)} to {percent(own['high'], places)}, point {percent(own['point'], places)}"
    fees = "".join(f"; the {key.replace('_', ' ')} is outside its range" for key in own["fees_outside"])
    if rate is None:
        return text + fees
    elsewhere = f" (outside in {listing(own['outside_in'])})" if own["within_range"] and own["outside_in"] else ""
    return f"{text}; {trimmed(rate, 5, 2)}% is {'within' if own['within_range'] else 'outside'}{elsewhere}{fees}"


def headline(change: ConclusionChange) -> str:
    return f"{change.transaction}: {_HEADLINES[change.change]}"


def field_line(change: FieldChange) -> str:
    if change.old is None or change.new is None:
        return f"{change.field}: {change.new or f'removed (was {change.old})'}"
    return f"{change.field}: {change.old} → {change.new}"


def row_line(row: RowChange) -> str:
    details = "; ".join(map(field_line, row.fields)) if row.change == "changed" else row.change
    return f"{row.row} ({row.place}): {details}"


def table_line(table: TableChange) -> str:
    kinds = ("changed", "added", "removed")
    counts = {kind: sum(row.change == kind for row in table.rows) for kind in kinds}
    return f"{table.table}: " + listing(f"{counted(count, 'record')} {kind}" for kind, count in counts.items() if count)


def move_name(move: Move) -> str:
    path = move.figure.removeprefix("transactions.").replace(".conclusion.", " ").replace(".range.", " ")
    name, _, end = path.replace(".approaches.", " ").rpartition(" ")
    return f"{name} {_ENDS[end]}"


def move_cells(move: Move) -> list[str]:
    """The parts and the total, in basis points. The largest part takes up the rounding, so that they add up."""
    parts, total = {group: rounded(move.parts_bp[group], 1) for group in GROUPS}, rounded(move.total_bp, 1)
    parts[max(GROUPS, key=lambda group: abs(move.parts_bp[group]))] += total - sum(parts.values())
    cells = {group: f"{part:+}" if part else number(0, 1) for group, part in (parts | {"total": total}).items()}
    return ["with next" if group in move.together else cell for group, cell in cells.items()]


def comparison_json(comparison: Comparison) -> str:
    def public(items: list[tuple[str, Any]]) -> dict[str, Any]:
        return {key: value for key, value in items if key not in ("marked", "pictures")}

    tree = {"format": FORMAT, "same": comparison.same, "attribution_order": GROUPS}
    return json.dumps(tree | asdict(comparison, dict_factory=public), indent=1)


def comparison_page(comparison: Comparison, client: str, names: tuple[str, str]) -> bytes:
    from jinja2 import Environment, StrictUndefined

    from reportgen.report.html import data_address

    functions = (outcome, headline, field_line, table_line, move_name, move_cells, data_address)
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    page = environment.from_string((shipped.TEMPLATES / "html/comparison.html.j2").read_text(encoding="utf-8"))
    values = {function.__name__: function for function in functions}
    return page.render(values, found=comparison, client=client, names=names, groups=GROUPS).encode()
