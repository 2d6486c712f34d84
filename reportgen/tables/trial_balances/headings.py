"""The header of a trial balance: which columns hold the accounts, and which their closing balances in each year."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, IntEnum
from fnmatch import fnmatchcase

from reportgen.core.formatting import folded, listing
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.tables.files.sheet import Sheet, column_index, column_letter, text_of
from reportgen.tables.spec import TableSpec, yaml_word
from reportgen.tables.statements import titles
from reportgen.tables.trial_balances.accounts import plain_words
from reportgen.tables.trial_balances.dates import Dating, dating

SIDE_MARKS = dict.fromkeys(("dr", "d", "db", "s", "debit", "soll"), 1) | dict.fromkeys(
    ("cr", "c", "h", "credit", "haben"), -1
)
"""The sign, with debits positive, that each mark beside an amount stands for."""
AMOUNT = re.compile(r"[-−(+]? ?(?:[A-Z]{3}|[A-Z]{0,2}[$€£₹¥])? ?[-(]?\d[\d.,'’ ]*(?:[eE][-+]?\d+)?\)?-? ?\D{0,6}")
"""What an amount looks like, without regard to whether it can be read."""
_HEADER_ROWS = 50
_DEBIT = re.compile(r"\b(?:debits?|dr|soll|debe|deudor|debiteurs?|debet|dare|debito|debitos)\b")
_CREDIT = re.compile(r"\b(?:credits?|cr|haben|haber|acreedor|crediteurs?|avere|credito|creditos)\b")
_BALANCE = re.compile(r"\b(?:balances?|bal|soldes?|amount|amt|betrag|montant|importe|net|value|tb)\b|saldo")
_NOT_A_BALANCE = re.compile(
    r"\b(?:var(?:iance)?|vs|diff\w*|percent|budget|forecast|plan|limit|normal|type|side|abweichung|ecart|check)\b"
)
_THIS_YEAR = re.compile(r"\b(?:(?:current|this) (?:year|yr|fy)|cy|(?:laufendes|aktuelles) jahr|exercice n)\b|^n$")
_LAST_YEAR = re.compile(
    r"\b(?:(?:previous|prior|prev|last) (?:year|yr|fye?)|py|ly|vorjahr|vj|n 1|(?:ejercicio|ano) anterior"
    r"|exercice precedent|vorig jaar)\b"
)
_NUMBER = re.compile(
    r"\b(?:accounts?|acc?t?|a c|gl|g l|ledger|nominal|n c|code|number|no|nr|compte|numero|codigo|conto|codice)\b"
    r"|konto|cuenta|rekening"
)
_NAME = re.compile(
    r"\b(?:name|desc\w*|particulars|title|label|text|libelle|intitule|titulo|nombre|omschrijving|naam)\b"
    r"|bezeichnung|beschriftung"
)
_GROUPING = re.compile(r"\b(?:group\w*|gr|grp|head|type|class\w*|category|section|item|parent|gruppe|klasse)\b")
_DATE = re.compile(r"(?:(?:report|fiscal|financial|balance|as of) )?(?:date|period|year|month|fy)(?: end\w*)?|jahr")
_COMPANY = re.compile(r"(?:company|entity|legal entity|tenant|subsidiary|buchungskreis|societe)(?: (?:code|name|id))?")
_CURRENCY = re.compile(r"currency(?: code)?|ccy|crcy|wahrung|devise|moneda")


class Side(Enum):
    """Which balances a column holds."""

    DEBIT = 1
    CREDIT = -1
    BOTH = 0


class Stage(IntEnum):
    """The point in the year's bookkeeping that a column shows. The highest is read."""

    OPENING = 0
    MOVEMENT = 1
    UNADJUSTED = 2
    PLAIN = 3
    CUMULATIVE = 4
    BALANCE = 5
    CLOSING = 6
    ADJUSTED = 7


_STAGES = {
    Stage.OPENING: r"opening|open|op|beginning|begin|beg|initial|start\w*|b f|brought|carry ?forward|eb|anfang\w*"
    r"|\w*vortrag|eroffnung\w*|ouverture|report|a nouveaux?|inicial|apertura|anterior|beginsaldo|iniziale"
    r"|debut|deb (?:periode|exercice)",
    Stage.UNADJUSTED: r"unadjusted|unadj|prelim\w*|unaudited",
    Stage.ADJUSTED: r"adjusted|audited",
    Stage.CLOSING: r"closing|close|ending|end|final|c f|carried|endsaldo|schluss\w*|cloture|eindsaldo|finale"
    r"|fin (?:de |d )?(?:periode|exercice)|soldes? fin",
    Stage.CUMULATIVE: r"ytd|year to date|cumul\w*|accumulated|kum\w*|acumulad\w+",
    Stage.MOVEMENT: r"movements?|activity|changes?|transactions?|turnover|month|mtd|monat|adjustments?|adj|aje"
    r"|umsatz|\w*verkehrszahlen|mouvements?|mvts?|movimientos?|mutaties?|movimenti",
    Stage.BALANCE: r"balances?|bal|soldes?|saldos?",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class AmountColumn:
    """A column of amounts, as its heading describes it."""

    index: int
    heading: str
    side: Side
    stage: Stage
    dated: Dating | None = None
    years_back: int = 0
    """1 under a heading such as 'Previous year'."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Header:
    """The columns of a trial balance, each by its index from 0."""

    row: int
    """The index of the header's last row."""
    headings: Sequence[str]
    number: int | None
    name: int | None
    groupings: Sequence[int]
    years: Sequence[Sequence[AmountColumn]]
    """For each year, the columns that add up to the closing balance."""
    date: int | None
    company: int | None
    currency: int | None
    has_debits_and_credits: bool
    """Whether it has a column of each, be they read or not."""

    @property
    def amounts(self) -> list[AmountColumn]:
        """The columns of amounts that are read."""
        return [column for columns in self.years for column in columns]


def _amount_column(index: int, heading: str) -> AmountColumn | None:
    """Return what a heading says of a column of amounts, or None if it heads no such column."""
    words = plain_words(heading)
    if not words or len(heading) > 80 or "%" in heading or _NOT_A_BALANCE.search(words) or _DATE.fullmatch(words):
        return None
    marked = re.search(r"\S \(([DC])\)$", heading)
    is_debit = bool(_DEBIT.search(words) or (marked and marked[1] == "D"))
    is_credit = bool(_CREDIT.search(words) or (marked and marked[1] == "C"))
    is_last_year = bool(_LAST_YEAR.search(words))
    undated = _LAST_YEAR.sub("", words).replace("year end", "")
    stage = next((stage for stage, pattern in _STAGES.items() if re.search(rf"\b(?:{pattern})\b", undated)), None)
    dated = dating(heading)
    names_amounts = is_debit or is_credit or _BALANCE.search(words) or is_last_year or _THIS_YEAR.search(words)
    names_a_year = dated and (titles.period(heading) or dated.end)
    if not names_amounts and not names_a_year and (stage is None or _NUMBER.search(words) or len(words.split()) > 2):
        return None
    return AmountColumn(
        index=index,
        heading=heading,
        side=Side.BOTH if is_debit == is_credit else Side.DEBIT if is_debit else Side.CREDIT,
        stage=Stage.PLAIN if stage is None else stage,
        dated=dated,
        years_back=int(is_last_year),
    )


def header_score(texts: Sequence[str]) -> int:
    """Score how much a row looks like a trial balance's header. One with a figure, or no heading of amounts, has 0."""
    texts = [text.strip() for text in texts]
    if any(AMOUNT.fullmatch(text) and not dating(text) for text in texts):
        return 0
    amounts = sum(_amount_column(index, text) is not None for index, text in enumerate(texts) if index)
    labels = sum(bool(_NUMBER.search(words) or _NAME.search(words)) for words in map(plain_words, texts))
    return amounts and amounts + min(labels, 2)


def column_named(text: str, headings: Sequence[str]) -> int | None:
    """Return the index of the first column with a heading, or else of the column with those letters."""
    if folded(text) and folded(text) in (known := [folded(heading) for heading in headings]):
        return known.index(folded(text))
    is_letter = re.fullmatch("[A-Z]{1,2}", text) and column_index(text) < len(headings)
    return column_index(text) if is_letter else None


def _header_row(rows: Sequence[Sequence[str]], spec: TableSpec) -> int | None:
    """Return the index of the header's last row among a sheet's first rows, or None if there is no header."""
    stated = {folded(heading) for heading in spec.columns.values()}
    scores = [header_score(texts) + 10 * len(stated & {folded(text) for text in texts}) for texts in rows]
    if not any(scores):
        return None
    row = scores.index(max(scores))
    is_continued = (
        row + 1 < len(rows) and scores[row + 1] and not any(character.isdigit() for character in rows[row + 1][0])
    )
    return row + 1 if is_continued and not (rows[row][0] and rows[row + 1][0]) else row


def _full_headings(rows: Sequence[Sequence[str]], row: int) -> list[str]:
    """Return each column's heading with what stands over it, such as 'Closing' over both 'Debit' and 'Credit'."""
    headings = list(rows[row])
    for upper in (rows[index] for index in (row - 1, row - 2) if index >= 0):
        spanning = ""
        is_header = any(rows[row]) and header_score(upper)
        for index, text in enumerate(upper):
            below = _amount_column(index, headings[index])
            if not headings[index] and is_header:
                headings[index] = text if upper is rows[row - 1] else ""
            elif below:
                above = _amount_column(index, text)
                says_more = above and not (above.dated and (below.dated or below.years_back))
                is_title = above and not above.dated and "trial balance" in text.lower() and not any(upper[:index])
                spanning = text if says_more and not is_title else "" if text else spanning
                headings[index] = f"{spanning} {headings[index]}".strip()
        if not header_score(upper):
            break
    return headings


def _closing_columns(columns: Sequence[AmountColumn], sheet: Sheet, row: int, spec: TableSpec) -> list[AmountColumn]:
    """Return the columns, among those of one year, that add up to its closing balances. There may be none."""

    def at_stage(stage: Stage) -> list[AmountColumn]:
        """Return the one signed column, or the pair of debits and credits, of a stage."""
        staged = [column for column in columns if column.stage is stage]
        sided = [column for column in staged if column.side is not Side.BOTH]
        if sorted(column.side.value for column in sided) == [-1, 1]:
            return sided
        if len(staged) > 1 or sided:
            mend = spec.setting(f"columns: {{balance: {column_letter(staged[-1].index)}}}")
            names = listing(f"{column_letter(column.index)} ({quoted(column.heading)})" for column in staged)
            raise refuse(
                sheet.place(row),
                f"It is not clear which of the columns {names} hold the closing balances. Name one by its heading or "
                f"letter: {mend}. For a pair, name 'debit' and 'credit'.",
            )
        return staged

    stage = max(column.stage for column in columns)
    has_opening = any(column.stage is Stage.OPENING for column in columns)
    if stage is Stage.OPENING or (stage is Stage.MOVEMENT and not has_opening):
        return []
    if has_opening and stage in (Stage.MOVEMENT, Stage.PLAIN, Stage.CUMULATIVE):
        latest = at_stage(stage)
        is_movement = len(latest) == 2 or stage is Stage.MOVEMENT
        return [*at_stage(Stage.OPENING), *latest] if is_movement else latest
    if stage is Stage.UNADJUSTED:
        return [*at_stage(stage), *at_stage(Stage.MOVEMENT)]
    return at_stage(stage)


def _years(columns: Sequence[AmountColumn], sheet: Sheet, row: int, spec: TableSpec) -> list[list[AmountColumn]]:
    """Sort the columns of amounts by the day that they are for, and return those to read for each."""
    by_day: dict[object, list[AmountColumn]] = defaultdict(list)
    for column in columns:
        by_day[(column.dated.year, column.dated.end) if column.dated else column.years_back].append(column)
    undated = by_day.get(0, [])
    dated = [column for column in columns if column.dated]
    # Beside balances, debits and credits that are dated otherwise are movements.
    if any(column.stage >= Stage.BALANCE for column in undated) and all(
        column.side is not Side.BOTH and column.stage <= Stage.CUMULATIVE for column in dated
    ):
        by_day = {0: undated, 1: by_day[1]}
    elif dated and any(column.stage is not Stage.OPENING for column in dated):
        if all(column.side is not Side.BOTH or column.stage <= Stage.MOVEMENT for column in undated):
            by_day.pop(0, None)
    elif dated:
        by_day = {0: [replace(column, dated=None) for column in columns if not column.years_back], 1: by_day[1]}
    chosen = (_closing_columns(same_day, sheet, row, spec) for same_day in by_day.values() if same_day)
    return list(filter(None, chosen))


def _stated_columns(headings: Sequence[str], spec: TableSpec) -> dict[str, int]:
    """Return the index of each column that the setting `columns` names, refusing any that the sheet lacks."""
    stated = {}
    for ours, theirs in spec.columns.items():
        if (index := column_named(theirs, headings)) is None:
            advice = suggest(theirs, filter(None, headings))
            raise refuse(spec.source("columns", ours), f"No column is headed {quoted(theirs)}. {advice}")
        stated[ours] = index
    return stated


def _label_columns(headings: Sequence[str], cells: dict[int, list[str]]) -> tuple[int | None, int | None]:
    """Return the columns of the accounts' numbers and names. `cells` holds the texts of each column that may be one."""

    def best(indices: Sequence[int], pattern: re.Pattern[str]) -> int | None:
        """Return the column that tells most accounts apart, favouring a heading that fits `pattern`."""

        def merit(index: int) -> float:
            """Weigh the number of a column's different texts by its heading."""
            words = plain_words(headings[index])
            return len(set(cells[index])) * (0.5 if _GROUPING.search(words) else 2 if pattern.search(words) else 1)

        return max(indices, key=merit, default=None)

    code = re.compile(r"[A-Za-z]{0,4}[-_.]?\d[\w.,/-]{0,24}(?: \d+)*")
    coded = [
        index for index, texts in cells.items() if sum(bool(code.fullmatch(text)) for text in texts) > len(texts) / 2
    ]
    numbered = [
        index
        for index in coded
        if (not (words := plain_words(headings[index])) or _NUMBER.search(words))
        and not re.match(r"(?:s|sr|sl|serial|line|row) n", words)
        and not _GROUPING.search(words)
        and (words or index == min(cells))
    ]
    wordy = [
        index
        for index, texts in cells.items()
        if index not in coded and sum(bool(re.search(r"[^\W\d]{2}", text)) for text in texts) > len(texts) / 2
        if not re.search(r"\b(?:id|guid|uuid)$", plain_words(headings[index]))
    ]
    return best(numbered, _NUMBER), best(wordy, re.compile(f"{_NAME.pattern}|{_NUMBER.pattern}"))


def read_header(sheet: Sheet, spec: TableSpec, header_row: int | None) -> Header | None:
    """Find a sheet's header and what its columns hold, or return None if it has no accounts with balances."""
    rows = [[text_of(cell) for cell in cells] for cells in sheet.cells[: max(_HEADER_ROWS, header_row or 0)]]
    row = header_row - 1 if header_row else _header_row(rows, spec)
    if row is None or row >= len(rows):
        return None
    headings = _full_headings(rows, row)
    stated = _stated_columns(headings, spec)
    cells = {
        index: list(filter(None, map(text_of, sheet.cells[row + 1 : row + 2000, index])))
        for index, heading in enumerate(headings)
        if not any(fnmatchcase(heading.casefold(), pattern.casefold()) for pattern in spec.ignore)
    }
    amounts = [
        column
        for index, texts in cells.items()
        if index not in (stated.get("account"), stated.get("name"))
        and (column := _amount_column(index, headings[index]))
        and (any(map(AMOUNT.fullmatch, texts)) or (not texts and column.side is not Side.BOTH))
        and not (index == 0 and column.side is Side.BOTH)
    ]
    sides = {"balance": Side.BOTH, "debit": Side.DEBIT, "credit": Side.CREDIT}
    named = [
        AmountColumn(
            index=index, heading=headings[index], side=sides[ours], stage=Stage.CLOSING, dated=dating(headings[index])
        )
        for ours, index in stated.items()
        if ours in sides
    ]
    years = [named] if named else _years(amounts, sheet, row, spec)
    date, company, currency = (
        next(
            (index for index, texts in cells.items() if texts and pattern.fullmatch(plain_words(headings[index]))), None
        )
        for pattern in (_DATE, _COMPANY, _CURRENCY)
    )
    taken = {date, company, currency, *(column.index for column in [*amounts, *named])}
    others = {
        index: texts
        for index, texts in cells.items()
        if index not in taken and not all(folded(text) in SIDE_MARKS for text in texts)
    }
    number, name = _label_columns(headings, {index: others[index] for index in others if index not in stated.values()})
    number, name = stated.get("account", number), stated.get("name", name)
    if not years or (number is None and name is None):
        return None
    return Header(
        row=row,
        headings=headings,
        number=number,
        name=name,
        groupings=[index for index in others if index not in (number, name)],
        years=years,
        date=date,
        company=company,
        currency=currency,
        has_debits_and_credits={Side.DEBIT, Side.CREDIT} <= {column.side for column in amounts},
    )


def only_setting(header: Header, index: int, value: str) -> str:
    """Return the setting that keeps only the rows with `value` in a column."""
    return f"only: {{{yaml_word(header.headings[index])}: {yaml_word(value)}}}"
