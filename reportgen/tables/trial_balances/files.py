"""The files of one company's trial balance: their lists of accounts, and the years, currency and unit of those."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from pathlib import PurePosixPath

from reportgen.core.figures import Source
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import listing, month_name
from reportgen.core.problems import Problems, quoted, refuse
from reportgen.tables.files.corrections import apply_corrections
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.opening import open_sheets
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.statements import titles
from reportgen.tables.table import Reading
from reportgen.tables.trial_balances.accounts import plain_words
from reportgen.tables.trial_balances.balancing import balance
from reportgen.tables.trial_balances.dates import Dating, dating, day_in, title_dating
from reportgen.tables.trial_balances.headings import Header, header_score, read_header
from reportgen.tables.trial_balances.sheets import Ledger, read_ledgers
from reportgen.tables.values.places import parse_currency

_TITLES = (
    "trial balance",
    "saldenliste",
    "summen und salden",
    "sumas y saldos",
    "balance generale",
    "saldibalans",
    "balance des comptes",
    "balance de comprobacion",
    "bilancio di verifica",
    "proefbalans",
)
_FEWEST_ACCOUNTS = 5
_FEWEST_MARKED = 0.15
"""The fraction of rows that have a mark of debit or credit. A stray 'C' among statements is no such mark."""
_LEAST_IN_WHOLE_UNITS = 10_000_000
"""Whole numbers that all stay below this may well be thousands."""


def is_trial_balance(ledger: Ledger) -> bool:
    """Tell whether a list is a trial balance: it has debits and credits, is titled as one, or adds up to nil."""
    accounts = [account for account in ledger.accounts if account.size]
    if len(accounts) < _FEWEST_ACCOUNTS:
        return False
    words = plain_words(" ".join([*ledger.titles, ledger.sheet.name]))
    is_marked = ledger.marked_rows >= _FEWEST_MARKED * len(accounts) and any(
        len(columns) == 1 for columns in ledger.header.years
    )
    if ledger.header.has_debits_and_credits or is_marked or any(title in words for title in _TITLES):
        return True
    # A note on the movements in a provision adds up to nil too.
    is_list = ledger.header.number is not None or len({account.name for account in accounts}) >= 2 * _FEWEST_ACCOUNTS
    return is_list and balance(ledger, {}) is not None


def file_ledgers(
    folder: Folder, file: FileSpec, spec: TableSpec, reading: Reading, is_lenient: bool = False
) -> list[Ledger]:
    """Return the lists of accounts in one file. Among several sheets, those that balance are the trial balance.

    With `is_lenient`, faulty cells and rows are passed over, so that a faulty trial balance is still known for one.
    """
    sheets = [
        sheet for sheet in open_sheets(folder, file, spec, "file", header_score) if file.sheets or not sheet.hidden
    ]
    apply_corrections(sheets, spec, reading)
    ledgers: list[Ledger] = []
    headers: dict[str, Header] = {}
    problems = Problems()
    for sheet in sheets:
        with problems.gather():
            if header := read_header(sheet, spec, file.header_row):
                headers[sheet.name] = header
                ledgers += read_ledgers(sheet, header, spec, reading, is_lenient)
    if len(sheets) > 1 and (not file.sheets or file.every_sheet):
        likely = [ledger for ledger in ledgers if is_trial_balance(ledger)] or ledgers
        # A sheet with the layout of one that balances is another year, whose faults must not be passed over.
        if layouts := [_layout(ledger.header) for ledger in likely if balance(ledger, {})]:
            alike = {name for name, header in headers.items() if _layout(header) in layouts}
            likely = [ledger for ledger in ledgers if ledger.sheet.name in alike]
            problems.recorded = [problem for problem in problems.recorded if problem.place.sheet in alike]
        ledgers = likely
    if not is_lenient:
        problems.raise_any()
    if not ledgers:
        raise refuse(
            Source(sheets[0].file if sheets else file.path),
            "No trial balance was found here. It needs a row for each account, under headings such as Account, Name, "
            f"Debit and Credit, or Balance. For other headings, {spec.setting('columns: {balance: HEADING}')}.",
        )
    read = {ledger.sheet.name for ledger in ledgers}
    if skipped := [sheet.name for sheet in sheets if sheet.cells.size and sheet.name not in read]:
        reading.note(f"Sheets not read: {listing(skipped)}.")
    return ledgers


def _layout(header: Header) -> list[str]:
    """Return the headings without their digits, which the sheets of several years share."""
    return ["".join(filter(str.isalpha, heading)) for heading in header.headings if heading]


def _names(ledger: Ledger) -> list[str]:
    """Return the names of a ledger's sheet and file, which may give its year or currency."""
    return [name.replace("_", " ") for name in (ledger.sheet.name, PurePosixPath(ledger.sheet.file).stem)]


def _years_back(ledger: Ledger) -> int | None:
    """Return 0 for a sheet or file with a name such as 'Balance N', 1 for 'Balance N-1' or 'Prior year', or None."""
    for name in _names(ledger):
        if counted := re.search(r"(?:^| )N(?: ?- ?([1-9]))?$", name.strip()):
            return int(counted[1] or 0)
        if (back := titles.years_back(name)) is not None:
            return back
    return None


def _stated_year_end(spec: TableSpec) -> tuple[int | None, tuple[int, int] | None]:
    """Return the year, and the month and day, that `set: {year_end: ...}` gives. Each may be None."""
    text = spec.fixed.get("year_end")
    if not text:
        return None, None
    if (dated := dating(text)) and dated.end:
        return dated.year, (dated.end.month, dated.end.day)
    if dated or not titles.year_end(text):
        raise refuse(spec.source("set", "year_end"), f"{quoted(text)} is not a day. Write it like 31 March 2025.")
    return None, titles.year_end(text)


def year_ends(ledgers: Sequence[Ledger], spec: TableSpec, reading: Reading) -> list[list[date]]:
    """Return the last day of each year of each ledger, refusing part years and a year that is given twice.

    A column's heading dates it; or else its row, a title, the setting `year_end`, or the name of its sheet or file.
    """
    stated_year, stated_day = _stated_year_end(spec)
    ends: list[list[date]] = []
    places: dict[int, Source] = {}
    for ledger in ledgers:
        back = 0 if len(ledgers) == 1 else _years_back(ledger)
        stated = Dating(year=stated_year - back) if stated_year and back is not None else None
        titled = title_dating(ledger.titles)
        latest = ledger.dated or (titled if titled and titled.end else None) or stated or titled
        latest = latest or title_dating(_names(ledger))
        ends.append([])
        for column in (columns[-1] for columns in ledger.header.years):
            place = ledger.sheet.place(ledger.header.row, column.index, column.heading)
            dated = column.dated or latest
            if dated is None:
                mend = spec.setting("set: {year_end: 31 March 2025}")
                mend = mend if back is not None else "put the year in the name of each sheet or file"
                raise refuse(place, f"Nothing says which year these balances are for. Write it in a title, or {mend}.")
            day = dated.end or (latest.end if latest else None)
            _refuse_part_year(place, dated, latest if dated.end is None else None, stated_day)
            if stated and not column.dated and dated.year != stated.year:
                message = f"The file dates its balances {quoted(dated.text)}. Correct this, or the file."
                raise refuse(spec.source("set", "year_end"), message)
            month_and_day = (day.month, day.day) if day else stated_day or (12, 31)
            end = day_in(dated.year - (0 if column.dated else column.years_back), *month_and_day)
            if end.year in places:
                raise refuse(
                    place,
                    f"These balances are for {end.year}, and so are those at {places[end.year]}. Keep one for each "
                    "full year: choose with the table's 'sheet', 'columns' or 'ignore'.",
                )
            places[end.year] = place
            ends[-1].append(end)
            if not stated_day and not day:
                reading.note("Each year is taken to end on 31 December.")
            elif not stated_day and not dated.is_whole_year and month_and_day != (12, 31):
                reading.add(_year_assumed(end, spec))
    days = sorted(end for ledger_ends in ends for end in ledger_ends)
    for day in (day for day in days if 14 < (days[-1] - day).days % 365 < 351):
        message = f"The balances at {day} and {days[-1]} are not whole years apart. Keep full years only."
        raise refuse(places[day.year], message)
    return ends


def _refuse_part_year(place: Source, dated: Dating, title: Dating | None, year_end: tuple[int, int] | None) -> None:
    """Refuse balances that are said to cover part of a year, or that are not drawn up at the stated year's end."""
    for said in filter(None, (dated, title)):
        is_off = year_end and said.end and 7 < (said.end - day_in(said.year, *year_end)).days % 365 < 358
        if said.is_whole_year is False or is_off:
            fault = "is not at the 'year_end' that is set" if is_off else "is not a period of twelve months"
            raise refuse(place, f"{quoted(said.text)} {fault}. Export the trial balance for a full financial year.")


def _year_assumed(end: date, spec: TableSpec) -> Finding:
    """Return the finding that a trial balance, which can be drawn up on any day, was taken to cover a full year."""
    day = f"{end.day} {month_name(end.month)}"
    return Finding(
        "trial-balance-year-assumed",
        Severity.WARNING,
        f"The trial balance is drawn up at {day}, and is taken to cover twelve months. If the financial year ends "
        "on another day, its revenue and earnings are those of part of a year.",
        f"If the year does end then, {spec.setting(f'set: {{year_end: {day}}}')}. If not, export a full year.",
    )


def _labels(ledger: Ledger) -> list[str]:
    """Return the texts that may state a ledger's unit and currency: the headings of its amounts, and its titles."""
    return [*(column.heading for column in ledger.header.amounts), *ledger.titles, ledger.sheet.name]


def currency_of(ledgers: Sequence[Ledger], spec: TableSpec) -> str:
    """Return the ISO code of the currency that is set, or else of the only one that the files name."""
    if stated := spec.fixed.get("currency"):
        try:
            return parse_currency(stated)
        except ValueError as error:
            raise refuse(spec.source("set", "currency"), f"{quoted(stated)} {error}") from None
    codes = {code for ledger in ledgers for text in _labels(ledger) if (code := titles.currency(text))}
    for text in () if codes else (text for ledger in ledgers for text in ledger.currencies):
        with suppress(ValueError):
            codes.add(parse_currency(text))
    if len(codes) != 1:
        fault = f"The file names {listing(sorted(codes))}" if codes else "No title names the currency"
        raise refuse(
            ledgers[0].sheet.place(ledgers[0].header.row),
            f"{fault}. Write one above the balances, or {spec.setting('set: {currency: USD}')}.",
        )
    return codes.pop()


def unit_of(ledger: Ledger, spec: TableSpec, reading: Reading) -> str:
    """Return the unit of a ledger's balances: as set, else as titled, else 'ones', in which books are kept."""
    if unit := spec.units.get("amount") or next(filter(None, map(titles.unit, _labels(ledger))), None):
        return unit
    balances = [balance for account in ledger.accounts for balance in account.balances]
    if all(balance.is_integer() and abs(balance) < _LEAST_IN_WHOLE_UNITS for balance in balances):
        reading.add(
            Finding(
                "trial-balance-unit-assumed",
                Severity.WARNING,
                "No title gives the unit, and the balances are small whole numbers. They are read as whole units "
                "of currency. If they are thousands, the company is a thousand times as large.",
                f"To settle it, {spec.setting('units: {amount: ones}')} (or thousands).",
            )
        )
    return "ones"
