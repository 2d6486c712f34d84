"""Which sheets hold the statements of one company, so that no other company's figures are mixed with them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

from reportgen.core.formatting import folded, some
from reportgen.core.problems import ReportgenError, quoted, refuse
from reportgen.tables.spec import UNITS, TableSpec, yaml_word
from reportgen.tables.statements.layout import amounts, words
from reportgen.tables.statements.layout.scanning import section_of_name
from reportgen.tables.statements.sheets import Block, Item, Layout, Section, sections_named

_HOMES = {
    "revenue": Section.INCOME,
    "total_assets": Section.BALANCE_SHEET,
    "equity": Section.BALANCE_SHEET,
    "net_income": Section.INCOME,
    "ebit": Section.INCOME,
    "current_assets": Section.BALANCE_SHEET,
}
"""The lines that tell one company's statements from another's, the most telling first, and where each belongs."""
_MOST_SHEETS_NAMED = 8
_MOST_FURTHER_SHEETS = 3
"""A workbook with more sheets than this beside its statements is a model or a full report, and they are its notes."""

Sizes = dict[str, dict[int, list[tuple[float, str | None]]]]
"""For each telling line and year, the amounts of the rows that may give it, each with its unit if that is known."""


def _sizes(blocks: Iterable[Block]) -> Sizes:
    """Return the amounts of the telling lines in some blocks."""
    sizes: Sizes = defaultdict(lambda: defaultdict(list))
    for block in blocks:
        for item in block.items:
            if item.meaning and item.meaning.line in _HOMES and item.section in (None, _HOMES[item.meaning.line]):
                for index, column in block.columns.items():
                    if (
                        column.period
                        and not column.period.forecast
                        and index in item.positions
                        and (size := amounts.rough_size(item.cell(index)))
                    ):
                        sizes[item.meaning.line][column.period.year].append((size, column.unit or item.unit))
    return sizes


def _is_same(one: tuple[float, str | None], other: tuple[float, str | None]) -> bool:
    """Tell whether two amounts are the same but for rounding. Their units count only if both are known."""
    factors = (UNITS[one[1]], UNITS[other[1]]) if one[1] and other[1] else (1.0, 1.0)
    first, second = one[0] * factors[0], other[0] * factors[1]
    return abs(first - second) <= max(0.001 * first, max(factors) / 2 if factors[0] != factors[1] else 0)


def _differing_line(one: Sizes, other: Sizes) -> str | None:
    """Return the most telling line that two sets of statements share, if it differs in their latest common year."""
    for line in _HOMES:
        if years := one.get(line, {}).keys() & other.get(line, {}).keys():
            year = max(years)
            if not any(_is_same(first, second) for first in one[line][year] for second in other[line][year]):
                return line
            if line == "total_assets" or (
                line == "revenue" and not ("total_assets" in one and "total_assets" in other)
            ):
                return None
    return None


def _scope(lines: Iterable[str]) -> str | None:
    """Return 'consolidated' or 'standalone', if the titles of statements say the one and not the other."""
    fitting = [line for line in lines if sections_named(line) or words.is_only(line, "consolidated", "standalone")]
    scopes = {
        "standalone" if words.mentions(line, "standalone") else "consolidated"
        for line in fitting
        if words.mentions(line, "standalone") or words.mentions(line, "consolidated")
    }
    return scopes.pop() if len(scopes) == 1 else None


def _statements(layout: Layout) -> set[Section]:
    """Return the statements in which a layout has a known line under a heading."""
    return {item.section for item in layout.items if item.meaning and item.section} - {Section.NOTES}


def is_named_aside(name: str) -> bool:
    """Tell whether a sheet's name shows it to be no statement, as 'Ratios' does and 'P&L and ratios' does not."""
    has_both = bool(sections_named(name)) and re.search(r" (?:and|&|\+) ", name) and "equity" not in name.lower()
    return words.is_only(name, "vendor_sheet") or (words.mentions(name, "other_sheet") and not has_both)


def _is_aside(layout: Layout) -> bool:
    """Tell whether a sheet's name or title shows it to be something other than a statement, such as a cover."""
    name = layout.sheet.name
    title = next((line for line in layout.titles if sections_named(line) or words.mentions(line, "other_sheet")), "")
    lines = {item.meaning.line for item in layout.items if item.meaning}
    if words.mentions(f"{name} {title}", "comprehensive") and not lines & {"revenue", "pre_tax_profit", "total_assets"}:
        return True
    if layout.publisher:
        return not _statements(layout) and not layout.is_notes and not main_lines(layout)
    return is_named_aside(name) or (
        words.mentions(title, "other_sheet") and not sections_named(name) and not _statements(layout)
    )


def _has_amounts(layout: Layout) -> bool:
    """Tell whether any known line of a layout has an amount, and not prose or nothing."""
    return any(amounts.is_amount(item.cell(index)) for item in layout.items if item.meaning for index in item.positions)


def main_lines(layout: Layout) -> set[str]:
    """Return which of revenue and total assets a layout gives."""
    return {"revenue", "total_assets"} & _sizes(layout.blocks).keys()


def without_asides(layouts: Sequence[Layout]) -> list[Layout]:
    """Return the layouts without covers, analyses and prose, provided that statements are left."""
    layouts = list(filter(_has_amounts, layouts)) or layouts
    dated = {section for layout in layouts if layout.names_years for section in _statements(layout)}
    layouts = [layout for layout in layouts if layout.names_years or _statements(layout) - dated] or layouts
    kept = [layout for layout in layouts if not _is_aside(layout)]
    if not any(map(main_lines, kept)):
        kept = [layout for layout in layouts if layout in kept or main_lines(layout)]
    return kept or list(layouts)


def move_schedules_to_notes(layouts: Sequence[Layout]) -> None:
    """Count as notes the sheets beside an income statement and a balance sheet that are named or headed as such.

    A few sheets that agree with the statements stay, as forecasts and further lines may be given so. Any sheet
    that could be another company's statements stays too, to be refused.
    """
    named = {layout: section_of_name(layout.sheet.name) for layout in layouts}
    statements = [
        layout
        for layout in layouts
        if (named[layout] and not layout.is_notes) or _statements(layout) - set(named.values())
    ]
    if not {Section.INCOME, Section.BALANCE_SHEET} <= {part for layout in statements for part in _statements(layout)}:
        return
    sizes = _sizes(block for layout in statements for block in layout.blocks)
    others = [layout for layout in layouts if layout not in statements and not layout.is_notes]
    is_model = len(others) > _MOST_FURTHER_SHEETS or sum(bool(_statements(layout)) for layout in others) > 1
    for layout in others:
        differs = _differing_line(sizes, _sizes(layout.blocks))
        is_rival = differs and (len(main_lines(layout)) == 2 or _scope(layout.titles))
        if (differs or is_model) and not is_rival:
            layout.move_to_notes()


def refuse_rival_sheets(layouts: Sequence[Layout], spec: TableSpec) -> None:
    """Refuse sheets that are the statements of different companies, or both consolidated and standalone."""
    sizes = {layout: _sizes(layout.blocks) for layout in layouts if not layout.is_notes}
    scopes = {layout: _scope(layout.titles) for layout in sizes}
    pairs = [
        (one, other)
        for one, other in combinations(sizes, 2)
        if _differing_line(sizes[one], sizes[other]) or {scopes[one], scopes[other]} == {"consolidated", "standalone"}
    ]
    if not pairs:
        return
    involved = {layout for pair in pairs for layout in pair}
    rivals = [layout for layout in sizes if layout in involved]
    first, second = pairs[0]
    kind = "sheets" if first.sheet.file == second.sheet.file else "files"
    names = [layout.name if kind == "sheets" else layout.sheet.file for layout in rivals]
    fault = (
        "both consolidated and standalone statements"
        if {"consolidated", "standalone"} <= {scopes[layout] for layout in rivals}
        else "different figures for the same lines and year, as the statements of several companies do"
    )
    example: list[Layout] = []
    for layout in sorted(sizes, key=lambda layout: not section_of_name(layout.sheet.name)):
        if _statements(layout) - {section for chosen in example for section in _statements(chosen)} or not example:
            example += [] if any((chosen, layout) in pairs for chosen in example) else [layout]
    sheets = ", ".join(yaml_word(layout.name.strip()) for layout in example)
    setting = spec.setting(f"sheet: [{sheets}]" if len(example) > 1 else f"sheet: {sheets}")
    mend = f"Name the sheets to read: for example, {setting}." if kind == "sheets" else "List only one company's files."
    raise refuse(
        second.sheet.place(),
        f"The {kind} {some(map(quoted, dict.fromkeys(names)), _MOST_SHEETS_NAMED)} hold {fault}. {mend}",
    )


def refuse_rival_blocks(layout: Layout, spec: TableSpec) -> None:
    """Refuse a sheet that holds one statement twice with different figures, one under the other or side by side."""
    if layout.fault and not layout.is_notes:
        raise ReportgenError(layout.fault)
    blocks = [block for block in layout.blocks if not block.is_notes]
    sizes = {block: _sizes([block]) for block in blocks}
    labels = {block: {folded(item.label) for item in block.items if item.meaning} for block in blocks}
    for one, other in combinations(blocks, 2):
        both_scopes = {_scope(one.titles), _scope(other.titles)} == {"consolidated", "standalone"}
        shared = labels[one] & labels[other]
        is_repeat = len(shared) > 2 and 2 * len(shared) > len(labels[one] | labels[other])
        if both_scopes or (is_repeat and _differing_line(sizes[one], sizes[other])):
            title = next((line.split(" | ")[0] for line in other.titles if line not in one.titles), None)
            mend = f"To leave this one out, {spec.setting(f'ignore: [{yaml_word(title)}]')}; or put" if title else "Put"
            raise refuse(
                next(iter(other.columns.values())).place,
                f"A second set of statements starts here, with other figures than those at "
                f"{next(iter(one.columns.values())).place}. {mend} each on a sheet of its own, and name one with "
                "'sheet'.",
            )
    for block in blocks:
        repeats = _repeated_rows(block)
        if "revenue" in repeats and repeats.keys() & {"total_assets", "net_income"}:
            first, second = repeats["revenue"]
            raise refuse(
                second.label_place,
                f"{quoted(second.label)} and other lines come again here, with other figures than at "
                f"{first.label_place}, as if for another company. Put each company on a sheet of its own, and name "
                "one with 'sheet'.",
            )


def _repeated_rows(block: Block) -> dict[str, tuple[Item, Item]]:
    """Return, for each telling line, two rows of one label and statement that have different figures for it."""
    first_rows: dict[tuple[str, Section | None], Item] = {}
    repeats: dict[str, tuple[Item, Item]] = {}
    for item in block.items:
        if item.meaning and item.meaning.line in _HOMES and item.section in (None, _HOMES[item.meaning.line]):
            first = first_rows.setdefault((folded(item.label), item.section), item)
            pairs = (
                (amounts.rough_size(first.cell(index)), amounts.rough_size(item.cell(index)))
                for index in first.positions.keys() & item.positions.keys()
            )
            # A figure of a hundred or less may be the same line as a percentage.
            if any(one and other and other > 100 and one != other for one, other in pairs):
                repeats.setdefault(item.meaning.line, (first, item))
    return repeats
