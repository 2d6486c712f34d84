"""Which columns of the statements are read: one for each full financial year."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from reportgen.core.figures import Source
from reportgen.core.formatting import month_name, some
from reportgen.core.problems import Problems, ReportgenError, quoted, refuse, suggest
from reportgen.credit.statements import RECENT_YEARS
from reportgen.tables.spec import TableSpec, yaml_word
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, words
from reportgen.tables.statements.layout.grids import ACROSS
from reportgen.tables.statements.layout.headers import UNKNOWN_YEAR, YearColumn, years_before
from reportgen.tables.statements.sheets import Block, Layout, Section, sections_named
from reportgen.tables.statements.titles import SHORTEST_YEAR, Period

_PART_YEARS = "as they are not full financial years"
_LONGEST_HALF = 200
"""The most days between the ends of two quarters or half years."""


def is_anniversary(one: date, other: date) -> bool:
    """Tell whether two days are whole years apart, give or take the drift of years of 52 or 53 weeks."""
    return not 14 < abs((one - other).days) % 365.25 < SHORTEST_YEAR


def _ends(block: Block) -> list[date]:
    """Return the different days on which a block's columns end, in order."""
    return sorted({column.period.end for column in block.columns.values() if column.period and column.period.end})


def _is_series(block: Block) -> bool:
    """Tell whether a block's dates follow each other by months, quarters or half years."""
    ends = _ends(block)
    dated = [column for column in block.columns.values() if column.period and column.period.end]
    if len(ends) < max(len(dated), 3) or any(column.says("full_year") for column in dated):
        return False
    return all((later - earlier).days < _LONGEST_HALF for earlier, later in pairwise(ends))


def _is_schedule(block: Block, layout: Layout) -> bool:
    """Tell whether a block lacks total assets, which another on its sheet gives."""
    balance_sheets = [
        other
        for other in layout.blocks
        if any(item.meaning and item.meaning.line == "total_assets" for item in other.items)
    ]
    return bool(balance_sheets) and block not in balance_sheets


def _is_interim_balance_sheet(ends: Sequence[date]) -> bool:
    """Tell whether dates are a 31 December and the end of one of the next three quarters."""
    first, last = ends[0], ends[-1]
    return (
        len(ends) == 2
        and (first.month, first.day) == (12, 31)
        and last in (titles.month_end(first.year + 1, month) for month in (3, 6, 9))
    )


def _has_part_year_title(block: Block, layout: Layout) -> bool:
    """Tell whether the lines over a block, or its sheet's name, say that it is for quarters or half years."""
    lines = [line for line in (*block.titles, layout.sheet.name) if len(line) < 150]
    return any(words.mentions(line, "part_year_title") for line in lines) and not any(
        words.mentions(line, "full_year") for line in lines
    )


class Years:
    """The choice of columns in a company's statements, with a record of those left out."""

    def __init__(self, spec: TableSpec) -> None:
        self.spec = spec
        self.skipped: dict[Layout, dict[str, list[YearColumn]]] = defaultdict(lambda: defaultdict(list))
        """For each layout, the columns left out, by the reason."""
        self.lost_flows: list[YearColumn] = []
        """The columns of the income statements that turned out to have no full year."""
        self._headings: dict[str, None] = {}
        stated = spec.fixed.get("year_end", "")
        self.stated_day = titles.year_end(stated)
        self.stated_year = titles.titled_year(stated)

    def drop(self, layout: Layout, block: Block, reason: str, test: Callable[[YearColumn], object]) -> None:
        """Leave out the columns of a block that pass a test."""
        dropped = [block.columns.pop(index) for index, column in list(block.columns.items()) if test(column)]
        if dropped and reason and not block.is_minor:
            self.skipped[layout][reason] += dropped
            if reason == _PART_YEARS and not block.columns and block.has_flows:
                self.lost_flows += dropped

    def ignore_setting(self, heading: str) -> str:
        """Return the words that tell the user to leave out the columns under a heading."""
        return self.spec.setting(f"ignore: [{yaml_word(heading)}]")

    @staticmethod
    def _matches(entry: str, heading: str) -> bool:
        """Tell whether an entry of `ignore`, in which a star stands for any text, names a heading."""
        pattern = ".*".join(map(re.escape, " ".join(entry.split()).split("*")))
        return bool(re.fullmatch(pattern, " ".join(heading.split()), re.IGNORECASE))

    def drop_marked(self, layout: Layout) -> None:
        """Leave out the columns that `ignore` names, and those whose headings or titles say they are part years."""
        for block in layout.blocks:
            marks = {mark for column in block.columns.values() for mark in column.marks}
            lines = [text for line in block.titles for text in line.split(" | ") if text not in marks]

            def headings(column: YearColumn, lines: list[str] = lines) -> list[str]:
                """Return the texts by which `ignore` may name a column."""
                return [
                    *column.marks,
                    f"column {column.name}" if layout.shape == ACROSS else f"row {column.name}",
                    *lines,
                ]

            self._headings |= dict.fromkeys(text for column in block.columns.values() for text in headings(column))
            self.drop(
                layout,
                block,
                "as 'ignore' says",
                lambda column: any(
                    self._matches(entry, text) for entry in self.spec.ignore for text in headings(column)
                ),
            )
            if _has_part_year_title(block, layout) and (
                block.has_flows or words.mentions(layout.sheet.name, "part_year")
            ):
                self.drop(layout, block, _PART_YEARS, lambda column: not column.says("full_year"))
            self.drop(layout, block, _PART_YEARS, lambda column: column.part_year or not column.period)
            if _is_series(block) and (block.has_flows or _is_schedule(block, layout)):
                self.drop(layout, block, _PART_YEARS, lambda column: column.period and column.period.end)
        layout.gather_items()

    def check_ignored(self) -> None:
        """Refuse each entry of `ignore` that names no heading."""
        problems = Problems()
        for entry in self.spec.ignore:
            if not any(self._matches(entry, heading) for heading in self._headings):
                message = f"No column of figures is headed {quoted(entry)}. {suggest(entry, list(self._headings))}"
                problems.add(self.spec.source("ignore"), message)
        problems.raise_any()

    def date_relative_columns(self, layouts: Sequence[Layout]) -> None:
        """Give years to headings such as 'N' and 'Vorjahr': as set, or by the titles over them or on other sheets."""

        def titled(lines: Iterable[str]) -> list[Period]:
            """Return the years that the titles of statements name, those with a date first."""
            fitting = (
                line
                for line in lines
                if sections_named(line) or words.mentions(line, "year_end_title", "this_year", "around_year")
            )
            return sorted(filter(None, map(titles.titled_year, fitting)), key=lambda period: not period.end)

        everywhere = titled(line for layout in layouts for line in layout.titles)
        agreed = everywhere[:1] if len({period.year for period in everywhere}) == 1 else []
        for layout in layouts:
            for block in layout.blocks:
                years = [self.stated_year, *titled(block.titles), *titled(layout.titles), *agreed]
                if latest := next(filter(None, years), None):
                    for column in block.columns.values():
                        if column.period and column.period.year > UNKNOWN_YEAR - 10:
                            column.period = years_before(latest, UNKNOWN_YEAR - column.period.year)

    def _refuse_undated(self, blocks: Sequence[tuple[Layout, Block]]) -> None:
        """Refuse headings such as 'N' and 'Vorjahr' for which no year was found."""
        for column in (column for _, block in blocks for column in block.columns.values()):
            if column.period and column.period.year > UNKNOWN_YEAR - 10:
                mend = self.spec.setting("set: {year_end: 31 December 2025}")
                raise refuse(
                    column.place,
                    f"No title says which year {quoted(column.heading)} is. Write the date above the figures, or "
                    f"{mend}, with the last day of the latest year.",
                )

    def _not_whole_years(self, blocks: Sequence[tuple[Layout, Block]], one: date, other: date) -> ReportgenError:
        """Return the refusal of two dates of which it is not known which ends a financial year."""
        column = next(
            column
            for _, block in blocks
            for column in block.columns.values()
            if column.period and column.period.end == other
        )
        return refuse(
            column.place,
            f"The columns for {min(one, other)} and {max(one, other)} are not whole years apart. Keep full years only: "
            f"to leave this one out, {self.ignore_setting(column.heading)}. Or say on which day the financial year "
            f"ends: for example, {self.spec.setting(f'set: {{year_end: {one.day} {month_name(one.month)}}}')}.",
        )

    def _year_end(self, blocks: Sequence[tuple[Layout, Block]]) -> date | None:
        """Return a day on which a financial year ends: as set, as headings of 12 months say, or as the dates recur."""
        ends = sorted({end for _, block in blocks for end in _ends(block)})
        if self.stated_day:
            day = self.stated_day
            if fitting := [end for end in ends if is_anniversary(end, titles.month_end(end.year, *day))]:
                return fitting[-1]
        stated = [
            column.period.end
            for _, block in blocks
            for column in block.columns.values()
            if column.period and column.period.end and column.says("full_year")
        ]
        flows = sorted({end for _, block in blocks if block.has_flows for end in _ends(block)})
        for days in filter(None, (sorted(set(stated)), flows, ends)):
            cycles: list[list[date]] = []
            for end in days:
                cycle = next((cycle for cycle in cycles if is_anniversary(cycle[-1], end)), None)
                cycles.append([end]) if cycle is None else cycle.append(end)
            recurring = sorted((cycle for cycle in cycles if len(cycle) > 1), key=max)
            if len(cycles) == 1:
                return days[-1]
            if recurring and all(cycle[-1] < recurring[-1][0] for cycle in recurring[:-1]):
                return recurring[-1][-1]
            if not any(block.has_flows for _, block in blocks) and _is_interim_balance_sheet(days):
                return days[0]
            if days is ends:
                raise self._not_whole_years(blocks, cycles[0][-1], cycles[1][-1])
        return None

    def _keep_year_ends(self, layout: Layout, block: Block, year_end: date) -> None:
        """Leave out a block's columns that end on another day of the year. Refuse them amid years of income."""
        ends = _ends(block)
        fitting = [end for end in ends if is_anniversary(end, year_end)]
        unstated = block.has_flows and not any(column.says("full_year") for column in block.columns.values())
        if unstated and not self.stated_day:
            for end in (end for end in ends if end not in fitting and fitting and fitting[0] < end < fitting[-1]):
                raise self._not_whole_years([(layout, block)], fitting[-1], end)
        if unstated and len(fitting) > 1 and ends[0] < fitting[0]:
            fitting = fitting[1:]  # The year end was moved, so the first period to the new day is no full year.
        self.drop(
            layout, block, _PART_YEARS, lambda column: column.period and column.period.end not in (None, *fitting)
        )

    def _keep_one_for_each_year(self, layout: Layout, block: Block) -> None:
        """Of two columns for one year keep the filled, actual or restated one, or that in the statements' currency."""
        currencies = Counter(column.currency for column in block.columns.values() if column.currency).most_common()
        usual = currencies[0][0] if len(currencies) > 1 and currencies[0][1] > currencies[1][1] else None
        currency = self.spec.fixed.get("currency", "").upper() or usual
        empty = [
            column
            for index, column in block.columns.items()
            if all(amounts.is_blank(item.cell(index)) for item in block.items if index in item.positions)
        ]
        preferences: dict[str, Callable[[YearColumn], object]] = {
            "as they are empty": lambda column: column not in empty,
            "as the year's actual figures are given": lambda column: column.period and not column.period.forecast,
            "as the year is restated": lambda column: column.says("restated"),
            f"as the year is also given in {currency}": lambda column: currency and column.currency == currency,
        }
        for reason, is_preferred in preferences.items():
            years = {column.period.year for column in block.columns.values() if column.period and is_preferred(column)}
            beaten = [
                column
                for column in block.columns.values()
                if column.period and column.period.year in years and not is_preferred(column)
            ]
            self.drop(layout, block, reason, beaten.__contains__)
        first_of_year: dict[int, YearColumn] = {}
        for column in list(block.columns.values()):
            assert column.period
            first = first_of_year.setdefault(column.period.year, column)
            if first is not column and block.is_minor:
                self.drop(layout, block, "", (first, column).__contains__)
            elif first is not column:
                kind = "Column" if layout.shape == ACROSS else "Row"
                mark = next((mark for mark in column.marks if mark not in first.marks), f"{kind.lower()} {column.name}")
                raise refuse(
                    column.place,
                    f"{kind}s {first.name} and {column.name} are both for {column.period.year}. Keep one for each full "
                    f"year: to leave this one out, {self.ignore_setting(mark)}.",
                )

    def _drop_interim_balances(self, blocks: Sequence[tuple[Layout, Block]]) -> None:
        """Leave out the balances of a latest year whose income is given for a part of it only."""
        years = [
            column.period.year
            for _, block in blocks
            if block.has_flows
            for column in block.columns.values()
            if column.period
        ]
        following = max(years, default=0) + 1
        parts = (
            column
            for layout, _ in blocks
            for column in self.skipped.get(layout, {}).get(_PART_YEARS, ())
            if not column.says("trailing")
        )
        if any(str(following) in column.heading for column in parts):
            for layout, block in blocks:
                self.drop(layout, block, _PART_YEARS, lambda column: column.period and column.period.year == following)

    def _drop_early_errors(self, blocks: Sequence[tuple[Layout, Block]]) -> None:
        """Leave out a year before the recent ones in which a known line has an error value, and any earlier year.

        Were the earlier years kept, forecasts that are not marked could make an old year pass for the latest.
        """
        actual: set[int] = set()
        errors: list[dict[int, Source]] = []
        for _, block in blocks:
            for item in (item for item in block.items if item.meaning and item.section is not Section.NOTES):
                errors.append({})
                for index, column in block.columns.items():
                    if not column.period or index not in item.positions:
                        continue
                    if amounts.is_fault(item.cell(index)):
                        errors[-1][column.period.year] = item.place(index)
                    if not column.period.forecast and not amounts.is_blank(item.cell(index)):
                        actual.add(column.period.year)
        early = set(sorted(actual)[:-RECENT_YEARS])
        if places := {year: place for row in errors if row.keys() <= early for year, place in row.items()}:
            last = max(places)
            reason = f"as they are for {last} or before, and there is an error value at {places[last]}"
            for layout, block in blocks:
                self.drop(layout, block, reason, lambda column: column.period and column.period.year <= last)

    def settle(self, layouts: Sequence[Layout]) -> None:
        """Keep one column for each full year, and give the items their periods. Notes keep the statements' years."""
        blocks = [(layout, block) for layout in layouts for block in layout.blocks]
        main = [(layout, block) for layout, block in blocks if not block.is_minor] or blocks
        self._refuse_undated(main)
        self._drop_interim_balances(main)
        year_end = self._year_end(main)
        for layout, block in main:
            if year_end:
                self._keep_year_ends(layout, block, year_end)
            self._keep_one_for_each_year(layout, block)
        years = {column.period.year for _, block in main for column in block.columns.values() if column.period}
        for layout, block in (pair for pair in blocks if pair not in main):
            self.drop(
                layout,
                block,
                "",
                lambda column: (
                    not column.period
                    or column.period.year not in years
                    or (column.period.end and year_end and not is_anniversary(column.period.end, year_end))
                ),
            )
            self._keep_one_for_each_year(layout, block)
        self._drop_early_errors(blocks)
        for _, block in blocks:
            _give_periods(block)
        for layout in layouts:
            layout.gather_items()

    def refuse_part_years(self, layouts: Sequence[Layout]) -> None:
        """Refuse statements whose income is given for part years only, or of which no column is left."""
        blocks = [block for layout in layouts for block in layout.blocks if not block.is_notes or not self.skipped]
        skipped = [column for reasons in self.skipped.values() for column in reasons.get(_PART_YEARS, ())]
        has_income = any(
            block.has_flows and any(item.section is not Section.CASH_FLOW for item in block.items) for block in blocks
        )
        if columns := (not has_income and self.lost_flows) or ([] if blocks else skipped):
            headings = some(dict.fromkeys(map(YearColumn.describe, columns)), 3)
            raise refuse(
                columns[0].place,
                f"These statements are for part years only: {headings}. "
                "A rating needs a full financial year. Give the annual statements.",
            )
        if self.skipped and not blocks:
            raise refuse(self.spec.source("ignore"), "This leaves no column of figures. Keep one full year at least.")

    def notes(self, layouts: Sequence[Layout]) -> list[str]:
        """Return a sentence for each reason why columns of these layouts were left out."""
        by_reason: dict[str, dict[str, None]] = defaultdict(dict)
        for layout in layouts:
            if unread := [quoted(text) for block in layout.blocks if not block.is_minor for text in block.unread]:
                by_reason["as their headings say more than a year"] |= dict.fromkeys(unread)
            for reason, columns in self.skipped.get(layout, {}).items():
                by_reason[reason] |= dict.fromkeys(column.describe() for column in columns)
        return [f"Columns not read, {reason}: {some(headings)}." for reason, headings in by_reason.items()]


def _give_periods(block: Block) -> None:
    """Give a block's items the years and units of the columns that are left, and drop items with no figure."""
    periods = {index: column.period for index, column in block.columns.items() if column.period}
    units = {index: column.unit for index, column in block.columns.items() if column.unit}
    if units:
        # Beside 'TEUR', a plain 'EUR' can only mean whole euros.
        bare = {index: "ones" for index, column in block.columns.items() if column.bare_currency and not column.unit}
        alike = dict.fromkeys(periods, next(iter(units.values()))) if len(set(units.values())) == 1 else {}
        units = alike | bare | units
    first_unit = block.items[0].unit if block.items else None
    items = [
        replace(
            item,
            periods={index: period for index, period in periods.items() if index in item.positions},
            column_units=item.column_units or (units if item.unit == first_unit else {}),
        )
        for item in block.items
    ]
    block.items = [item for item in items if any(item.cell(index) != "" for index in item.periods)]
