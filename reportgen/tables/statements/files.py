"""The files of one company's statements: their rows, years, currency and units, and the figures in their cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import PurePosixPath

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import listing, month_name, some
from reportgen.core.problems import Problem, ReportgenError, quoted, refuse
from reportgen.tables.files.corrections import apply_corrections
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import open_sheets
from reportgen.tables.files.sheet import Sheet, objects, text_of
from reportgen.tables.kinds import Type
from reportgen.tables.spec import UNITS, FileSpec, TableSpec, yaml_word
from reportgen.tables.statements import titles
from reportgen.tables.statements.layout import amounts, publishers, selection, unread, words
from reportgen.tables.statements.layout.scanning import SheetFacts, read_layout, section_of_file
from reportgen.tables.statements.layout.years import Years
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.sheets import Item, Layout, Section, header_score
from reportgen.tables.table import Column, Reading
from reportgen.tables.values.cells import Distinct
from reportgen.tables.values.number_columns import read_numbers
from reportgen.tables.values.numbers import Mark, NumberParts, scaled
from reportgen.tables.values.places import parse_currency

Figures = Mapping[Item, Mapping[int, float]]
"""Each row's figures by year, in units of currency and with the signs as written."""

_LEAST_IN_WHOLE_UNITS = 100_000
"""Statements whose largest figure is less may well be in thousands, though only a currency stands over them."""
_LEAST_TIMES_LARGER = 100
"""A statement whose figures are so many times those of the others, as written, is in a smaller unit."""
_MOST_IN_THOUSANDS = 5_000_000
"""Few companies that show thousands have a larger figure than this."""


class StatementFiles:
    """The sheets that hold a company's statements, laid out as rows with a figure for each year."""

    def __init__(self, folder: Folder, spec: TableSpec, names: LineNames, reading: Reading) -> None:
        self.spec = spec
        self.names = names
        self.reading = reading
        self.layouts = self.find_layouts(folder)
        self.items = [item for layout in self.layouts for item in layout.items]
        self.statements = [layout for layout in self.layouts if not layout.is_notes] or self.layouts
        """The layouts that are not notes. They alone settle the years, the currency and the unit."""
        self.header_place = self.statements[0].sheet.place(self.statements[0].header_row)
        self._statement_items = [item for item in self.items if item.section is not Section.NOTES] or self.items

    def find_layouts(self, folder: Folder) -> list[Layout]:
        """Return the layout of each sheet of statements or notes, with one column for each full year."""
        years = Years(self.spec)
        sheets: list[Sheet] = []
        candidates: list[Layout] = []
        for file in self.spec.files:
            opened = open_sheets(folder, file, self.spec, key="file", score=header_score)
            visible = [sheet for sheet in opened if file.sheets or not sheet.hidden]
            apply_corrections(visible, self.spec, self.reading)
            sheets += visible
            candidates += self._layouts_of(file, visible, years)
        years.check_ignored()
        layouts = [layout for layout in candidates if layout.items]
        years.refuse_part_years(layouts)
        selection.refuse_rival_sheets(layouts, self.spec)
        for layout in layouts:
            selection.refuse_rival_blocks(layout, self.spec)
        years.settle(layouts)
        layouts = [layout for layout in layouts if layout.items]
        years.refuse_part_years(layouts)
        if not layouts:
            raise self._nothing_found(sheets[0].file, [])
        if skipped := [
            sheet.name or sheet.file
            for sheet in sheets
            if sheet.cells.size and all(sheet is not layout.sheet for layout in layouts)
        ]:
            self.reading.note(f"Sheets not read: {some(skipped, 12)}.")
        for sentence in years.notes(candidates):
            self.reading.note(sentence)
        if ratios := [label for layout in layouts if not layout.is_notes for label in layout.ratio_rows if label]:
            self.reading.note(
                f"Rows of percentages and ratios are not read: {some(map(quoted, dict.fromkeys(ratios)), 3)}."
            )
        for finding in unread.findings(layouts):
            self.reading.add(finding)
        if empty := unread.empty_years(layouts):
            self.reading.note(f"No known line has a figure for {some(map(str, empty))}.")
        return layouts

    def _layouts_of(self, file: FileSpec, sheets: Sequence[Sheet], years: Years) -> list[Layout]:
        """Return the layouts of a file's sheets that have years and a known line. Refuse a file that has none."""
        named = bool(file.sheets) and not file.every_sheet
        publisher = publishers.publisher_of(sheets)
        stem = PurePosixPath(file.path.replace("\\", "/")).stem
        facts = SheetFacts(
            file_section=section_of_file(stem) if len(self.spec.files) > 1 else None,
            header_row=file.header_row,
            date_order=self.spec.date_order,
            only_year=str(years.stated_year.year) if years.stated_year else "",
        )
        chosen = publishers.sheets_to_read(publisher, sheets, facts, named=named)
        read: list[Layout] = []
        for is_aside in (False, True):
            if named or not any(map(selection.main_lines, read)):
                fitting = (pair for pair in chosen if selection.is_named_aside(pair[0].name) == is_aside)
                read += [layout for sheet, known in fitting if (layout := read_layout(sheet, self.names, known))]
        if not read and not years.stated_year:
            read = self._dated_by_titles(chosen)
        layouts = [layout for layout in read if any(item.meaning for item in layout.items)]
        has_years = read or any(header_score(list(map(text_of, sheet.cells[:9].ravel().tolist()))) for sheet in sheets)
        if not layouts and not (has_years and len(self.spec.files) > 1):
            raise self._nothing_found(sheets[0].file if sheets else file.path, read)
        years.date_relative_columns(layouts)
        for layout in layouts:
            layout.publisher = publisher
            if publisher == publishers.EDGAR:
                publishers.mark_breakdowns(layout)
            if publisher == publishers.SCREENER and layout.items[0].unit == "crores":
                layout.titles.append("INR crores")
                self.reading.note("The layout is that of Screener.in, whose amounts are in crores of rupees.")
                if added := publishers.drop_added_profits(layout):
                    self.reading.note(
                        f"Screener.in has no row {some(map(quoted, added))}, so it is an analyst's own and is not "
                        "read. To read it, name it under 'labels'."
                    )
        layouts = layouts if named else selection.without_asides(layouts)
        for layout in layouts:
            years.drop_marked(layout)
        if not named:
            selection.move_schedules_to_notes([layout for layout in layouts if layout.items])
        return layouts

    def _dated_by_titles(self, sheets: Sequence[tuple[Sheet, SheetFacts]]) -> list[Layout]:
        """Return the layouts of the sheets that have one column of amounts, for the one year that their titles name."""
        layouts = []
        for sheet, facts in sheets:
            rows = (list(filter(None, map(text_of, cells))) for cells in sheet.cells.tolist())
            year = titles.only_titled_year(" ".join(texts) for texts in rows if not any(map(amounts.is_amount, texts)))
            if year and (layout := read_layout(sheet, self.names, replace(facts, only_year=str(year)))):
                layouts.append(layout)
                self.reading.note(f"No year heads the amounts, so they are taken to be for {year}, as the titles say.")
        return layouts

    def _nothing_found(self, file: str, layouts: Sequence[Layout]) -> ReportgenError:
        """Return the refusal of a file in which no known line has an amount for a year."""
        for layout in layouts:
            if ratios := [label for label in layout.ratio_rows if self.names.meaning(label)]:
                message = (
                    f"{quoted(ratios[0])} is given in percent, and no line as an amount. Give the statements in money."
                )
                return refuse(layout.sheet.place(), message)
            if labels := [item.label for item in layout.items if item.label]:
                mend = self.spec.setting(f"labels: {{{yaml_word(labels[0])}: revenue}}")
                return refuse(
                    layout.sheet.place(layout.header_row),
                    f"No statements were found here: none of the rows, such as {some(map(quoted, labels), 3)}, is a "
                    f"known line. Say which line each row gives: for example, {mend}.",
                )
        return refuse(
            Source(file),
            "No statements were found here. Put the items down the first column (Revenue, Total assets) and "
            "the years across a row above them (2024, 2025, 2026F), and fill in the figures. If they are for one year "
            f"and do not name it, {self.spec.setting('set: {year_end: 31 December 2025}')}.",
        )

    def _titled_currencies(self, layouts: Sequence[Layout]) -> list[str]:
        """Return the ISO codes that the layouts' titles and columns name, or else the lines under their figures."""
        blocks = [block for layout in layouts for block in layout.blocks if not block.is_notes or layout.is_notes]
        codes = {column.currency for block in blocks for column in block.columns.values()}
        lines = [line for layout in layouts for line in layout.titles]
        codes |= {titles.currency(line) for line in lines if titles.unit(line) or words.mentions(line, "currency_row")}
        footers = [line for layout in layouts for line in layout.footers if len(line) < 120]
        # A code that stands with no unit may be part of a company's name.
        others = (set(map(titles.currency, texts)) for texts in (lines, footers))
        return next(filter(None, (sorted(filter(None, named)) for named in (codes, *others))), [])

    def currency(self) -> str:
        """Return the ISO code of the currency that is set, or else of the only one that the titles name."""
        if stated := self.spec.fixed.get("currency"):
            try:
                return parse_currency(stated)
            except ValueError as error:
                raise refuse(self.spec.source("set", "currency"), f"{quoted(stated)} {error}") from None
        codes = self._titled_currencies(self.statements)
        if len(codes) != 1:
            fault = f"The titles name {listing(codes)}" if codes else "No title names the currency"
            mend = self.spec.setting(f"set: {{currency: {codes[0] if codes else 'USD'}}}")
            raise refuse(
                self.header_place, f"{fault}. Write one above the figures, such as 'USD thousands', or {mend}."
            )
        return codes[0]

    @cached_property
    def _titled_units(self) -> set[str]:
        """Return the units that the titles and columns of the statements state."""
        return {
            unit
            for item in self._statement_items
            for index in item.periods
            if (unit := item.column_units.get(index) or item.unit)
        }

    @cached_property
    def _in_whole_units(self) -> set[Item]:
        """Return the items that are in whole units because a currency alone stands over their columns.

        That is not taken for granted where a title gives a unit, or where the figures are small.
        """
        blocks = [block for layout in self.statements for block in layout.blocks]
        bare = [
            item
            for block in blocks
            if any(column.bare_currency for column in block.columns.values())
            for item in block.items
            if not item.unit and not item.column_units
        ]
        sizes = [amounts.rough_size(item.cell(index)) or 0 for item in bare if item.meaning for index in item.periods]
        if any(item.unit not in (None, "ones") for item in self._statement_items):
            return set()
        if max(sizes, default=0) < _LEAST_IN_WHOLE_UNITS or "amount" in self.spec.units:
            return set()
        return set(bare)

    @cached_property
    def _titled_in_currency(self) -> set[Item]:
        """Return the items of each statement that is in whole units, though another is in thousands or millions.

        Its title names a currency alone, and its figures are far larger than the other's.
        """

        def largest(items: Sequence[Item]) -> float:
            """Return the largest figure of the known lines among some items, as written."""
            cells = (item.cell(index) for item in items if item.meaning for index in item.periods)
            return max(filter(None, map(amounts.rough_size, cells)), default=0)

        bare = [item for item in self._statement_items if item.bare_currency and not item.column_units]
        others = [item for item in self._statement_items if item.column_units or (item.unit and not item.bare_currency)]
        if not bare or not (scaled_size := largest(others)) or "amount" in self.spec.units:
            return set()
        statements = ([item for item in bare if item.section is section] for section in Section)
        return {item for items in statements if largest(items) > _LEAST_TIMES_LARGER * scaled_size for item in items}

    @cached_property
    def _is_yahoo_download(self) -> bool:
        """Tell whether the statements are in whole units because they are Yahoo Finance's, and nothing else says."""
        return not self._titled_units and not self.spec.units and publishers.is_yahoo_download(self._statement_items)

    @cached_property
    def _may_be_thousands(self) -> bool:
        """Tell whether the figures that are taken to be whole units would also suit a company that shows thousands."""
        cells = (item.cell(index) for item in self._in_whole_units if item.meaning for index in item.periods)
        return max((amounts.rough_size(cell) or 0 for cell in cells), default=0) < _MOST_IN_THOUSANDS

    def _unit_of(self, item: Item, column: int) -> str | None:
        """Return the unit of one figure: as set, else by its column or title, else the only one that titles give."""
        if item in self._titled_in_currency:
            return "ones"
        titled = item.column_units.get(column) or item.unit
        if item.section is Section.NOTES and titled and titled not in self._titled_units:
            return titled
        if unit := self.spec.units.get("amount") or titled:
            return unit
        if item in self._in_whole_units:
            return "ones"
        units = self._titled_units | ({"ones"} if self._in_whole_units or self._is_yahoo_download else set())
        return next(iter(units)) if len(units) == 1 else None

    def unit(self, item: Item, column: int | None = None) -> str:
        """Return a row's unit, such as 'thousands', in one of its columns, or else the largest in any of them."""
        units = [self._unit_of(item, index) for index in (item.periods if column is None else [column])]
        if not units or None in units:
            mend = f"{self.spec.setting('units: {amount: thousands}')} (or millions, ones, lakhs or crores)"
            raise refuse(
                item.label_place if self._titled_units else self.header_place,
                f"No title gives the unit. Write one above the figures, such as 'USD thousands', or {mend}.",
            )
        if item in self._in_whole_units:
            self.reading.note("A currency with no unit heads the columns, so they are taken to be in whole units.")
            if self._may_be_thousands:
                self.reading.add(
                    Finding(
                        "unit-assumed",
                        Severity.WARNING,
                        "Only a currency heads the columns, so the figures are read as whole units. They are small "
                        "enough to be thousands, and a rating depends on size.",
                        f"To say which, {self.spec.setting('units: {amount: ones}')} (or thousands).",
                        subject=self.header_place.file,
                    )
                )
        if item in self._titled_in_currency:
            self.reading.note(
                "A statement whose title names a currency alone, and whose figures are far larger than the others', "
                "is taken to be in whole units."
            )
        if self._is_yahoo_download:
            self.reading.note("The layout is that of Yahoo Finance's downloads, whose amounts are in whole units.")
        return max(filter(None, units), key=UNITS.__getitem__)

    def _year_end_advice(self) -> str:
        """Return a sentence to add where 31 December is assumed, and the currency or the headings speak against it."""
        mend = self.spec.setting("set: {year_end: 31 March}")
        if "INR" in (self.spec.fixed.get("currency", "").upper(), *self._titled_currencies(self.statements)):
            return f" An Indian company's year usually ends on 31 March: if so, {mend}."
        columns = (column for layout in self.statements for block in layout.blocks for column in block.columns.values())
        if split := next((column for column in columns if re.search(r"\d\d ?[/-] ?\d\d", column.heading)), None):
            return f" A heading such as {quoted(split.heading)} suggests another day: for example, {mend}."
        return ""

    def year_ends(self) -> dict[int, date]:
        """Return the last day of each financial year.

        A column without a date takes the day that is set, else that of other columns or a title, else 31 December.
        """
        periods = [period for item in self._statement_items for period in item.periods.values()]
        dated = {period.year: period.end for period in periods if period.end}
        stated = self.spec.fixed.get("year_end")
        if stated and not titles.year_end(stated):
            raise refuse(self.spec.source("set", "year_end"), f"{quoted(stated)} is not a day. Write it like 31 March.")
        lines = [line for layout in self.statements for line in layout.all_titles if titles.gives_year_end(line)]
        known = [
            *map(titles.year_end, [stated or ""]),
            *((day.month, day.day) if day.year == year else (12, 31) for year, day in dated.items()),
            *map(titles.year_end, lines),
        ]
        month, day = next(filter(None, known), (12, 31))
        if any(period.year not in dated for period in periods):
            sentence = f"Each year {'ends' if any(known) else 'is taken to end'} on {day} {month_name(month)}."
            self.reading.note(sentence if any(known) else sentence + self._year_end_advice())
        years = sorted({period.year for period in periods})
        return {year: dated.get(year) or titles.month_end(year, month, day) for year in years}

    @cached_property
    def _decimal_marks(self) -> set[Mark]:
        """Return the decimal mark that the known lines imply for figures such as 1,250, or else all the rows."""
        known = [item for item in self._statement_items if item.meaning]
        marks = (
            amounts.implied_marks(
                [item.cell(index) for item in items for index in item.periods], self.statements[0].sheet.separator
            )
            for items in (known, self._statement_items)
        )
        return next(filter(None, marks), set())

    @cached_property
    def _foreign_notes(self) -> set[Item]:
        """Return the items of the sheets of notes that name a currency which the statements do not."""
        codes = set(self._titled_currencies(self.statements)) or {self.spec.fixed.get("currency", "").upper()}
        foreign = (layout for layout in self.layouts if set(self._titled_currencies([layout])) - codes)
        return {item for layout in foreign if layout not in self.statements for item in layout.items}

    def _is_passed_over(self, item: Item, column: int) -> bool:
        """Tell whether a cell is in the notes and cannot be read with certainty. A note is never refused."""
        if item.section is not Section.NOTES or self._statement_items is self.items:
            return False
        value = amounts.number(item.cell(column))
        is_doubtful = isinstance(value, NumberParts) and value.ambiguous and not self._decimal
        return value is None or is_doubtful or item in self._foreign_notes or not self._unit_of(item, column)

    @property
    def _decimal(self) -> Mark | None:
        """Return the decimal mark that is set, or else the only one that the figures imply."""
        return self.spec.decimal or (next(iter(self._decimal_marks)) if len(self._decimal_marks) == 1 else None)

    def _offer_ignore(self, problem: Problem, item: Item, column: int) -> Problem:
        """Add to the problem with a spreadsheet's error the setting that leaves out its year, if there are others."""
        block = next(block for layout in self.layouts for block in layout.blocks if item in block.items)
        heading = block.columns[column].heading
        if len(block.columns) == 1 or not heading:
            return problem
        mend = self.spec.setting(f"ignore: [{yaml_word(heading)}]")
        return replace(problem, message=f"{problem.message} To leave out the year, {mend}.")

    def read_figures(self, items: Sequence[Item]) -> Figures:
        """Parse the rows' figures by year, into units of currency. A dash is nil, and an empty cell is absent."""
        figures: dict[Item, dict[int, float]] = {item: {} for item in items}
        positions = [
            (item, index) for item in figures for index in item.periods if not self._is_passed_over(item, index)
        ]
        if not positions:
            return figures
        cells = objects([amounts.tidied(item.cell(index)) for item, index in positions])
        places = objects([item.place(index) for item, index in positions])
        column = Column(cells, places, np.zeros(len(cells), dtype=np.intp))
        spec = replace(self.spec, decimal=self._decimal)
        try:
            values = read_numbers(
                Distinct.of(column), "figure", Type.BALANCE, spec, sheet_marks=lambda _: set(), reading=self.reading
            ).values
        except ReportgenError as error:
            faults = {
                item.place(index): (item, index) for item, index in positions if amounts.is_fault(item.cell(index))
            }
            raise ReportgenError(
                *(
                    self._offer_ignore(problem, *faults[problem.place]) if problem.place in faults else problem
                    for problem in error.problems
                )
            ) from None
        for (item, index), value in zip(positions, values, strict=True):
            if value is not None:
                figures[item][item.periods[index].year] = scaled(value, UNITS[self.unit(item, index)])
        return figures

    def readable_figures(self, items: Sequence[Item]) -> Figures:
        """Return the figures of those rows whose cells are all amounts. Nothing is refused, and nothing recorded."""
        reading, self.reading = self.reading, Reading()
        try:
            return self.read_figures(items)
        except ReportgenError:
            if len(items) == 1:
                return {}
            half = len(items) // 2
            return {**self.readable_figures(items[:half]), **self.readable_figures(items[half:])}
        finally:
            self.reading = reading
