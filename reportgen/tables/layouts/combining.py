"""Making one table of several sheets or files, and checking the whole."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from operator import itemgetter

import numpy as np
import pandas as pd

from reportgen.core.formatting import counted, listing, some
from reportgen.core.problems import ReportgenError, quoted, refuse
from reportgen.finance.ratings import combine_ratings
from reportgen.tables.files.sheet import Indices
from reportgen.tables.kinds import AGENCIES, QUOTE_COLUMNS, Kind, column_name
from reportgen.tables.spec import TableSpec
from reportgen.tables.table import Column, Columns, Reading, row_count, take_rows
from reportgen.tables.values.cells import capped


def empty_cells(column: Column) -> Indices:
    return np.flatnonzero(pd.isna(column.values))


def _terms_rows(quotes: Columns, terms: Columns) -> Indices:
    """For each quote, the row of `terms` with its id: the latest by the quote's date, else the earliest; or -1."""

    def dated(columns: Columns) -> list[tuple[str, date]]:
        days = columns["date"].values if "date" in columns else [None] * row_count(columns)
        return [(name, day or date.min) for name, day in zip(columns["id"].values, days, strict=True)]

    known: dict[str, list[tuple[date, int]]] = {}
    for row, (name, day) in sorted(enumerate(dated(terms)), key=lambda item: item[1][1]):
        known.setdefault(name, []).append((day, row))
    rows = [
        own[max(bisect_right(own, day, key=itemgetter(0)) - 1, 0)][1] if (own := known.get(name)) else -1
        for name, day in dated(quotes)
    ]
    return np.array(rows, dtype=np.intp)


def _taken(column: Column, rows: Indices) -> Column:
    """Empty where the row is -1."""
    return Column.joined([column, Column.constant(None, column.places[0], 1)]).take(rows)


def _one_under_another(parts: Sequence[Columns]) -> Columns:
    def own(part: Columns, name: str) -> Column:
        return part.get(name) or Column.constant(None, next(iter(part.values())).places[0], row_count(part))

    names = dict.fromkeys(name for part in parts for name in part)
    return {name: Column.joined([own(part, name) for part in parts]) for name in names}


def stacked(parts: Sequence[Columns], reading: Reading) -> Columns:
    """One under another. A part without maturities takes the terms that it lacks from the parts that have them."""
    full = [part for part in parts if "id" in part and part.keys() & {"maturity", "tenor"}]
    completed = list(parts)
    if full and len(full) < len(parts):
        terms = _one_under_another(full)
        reading.note(
            "Where only quotes are given, a bond has the terms and rating last given for it by that date, "
            "or else the first given after."
        )
        for index, part in enumerate(parts):
            if "id" in part and not any(part is own for own in full):
                rows = _terms_rows(part, terms)
                completed[index] = {n: _taken(own, rows) for n, own in terms.items() if n not in QUOTE_COLUMNS} | part
    return _one_under_another(completed)


def joined_by_id(quotes: Columns, terms: Columns, reading: Reading) -> Columns:
    """Where both files have a column they must agree, but for the issuer: quotes often give only its ticker."""
    terms = without_repeats(terms, ("id",), reading)
    quoted_ids, known = set(quotes["id"].values), set(terms["id"].values)
    reading.note(f"Terms are joined to quotes by “{quotes['id'].places[0].name}”.")
    if orphans := sorted(map(str, quoted_ids - known)):
        reading.note(f"The terms have no row for {counted(len(orphans), 'quoted id')}: {some(orphans)}.")
    if unquoted := sorted(map(str, known - quoted_ids)):
        reading.note(f"Left out, having no quote: {counted(len(unquoted), 'row')} of terms ({some(unquoted)}).")
    rows, joined = _terms_rows(quotes, terms), dict(quotes)
    for name in (name for name in terms if name not in quotes or name not in ("id", *QUOTE_COLUMNS)):
        theirs, own = _taken(terms[name], rows), quotes.get(name)
        if own is None:
            joined[name] = theirs
            continue
        given = ~pd.isna(theirs.values)
        differing = np.flatnonzero(given & ~pd.isna(own.values) & (own.values != theirs.values)).tolist()
        if differing and name != "issuer":
            message = f"This differs from {theirs.source(differing[0])}. Delete the column from one of the two files."
            raise refuse(own.source(differing[0]), message)
        joined[name] = Column.joined([own, theirs]).take(np.arange(len(rows)) + len(rows) * given)
    return joined


def with_one_rating(columns: Columns, spec: TableSpec, reading: Reading) -> Columns:
    """A rating column is used as it is, unless a rule is stated. Agencies' columns are combined."""
    agencies = [name for name in AGENCIES if name in columns]
    rest = {name: column for name, column in columns.items() if name not in agencies}
    if not agencies or "rating" in spec.fixed or ("rating" in columns and not spec.rating_rule):
        if agencies:
            reading.note(f"The rating is that of “{columns['rating'].places[0].name}”, not of any one agency.")
        return rest
    rule = spec.rating_rule or "middle"
    if len(agencies) > 1:
        of_two = " (of two, the lower)" if rule == "middle" else ""
        reading.note(f"The rating is the {rule} of those by {listing(AGENCIES[name] for name in agencies)}{of_two}.")
    rows = list(zip(*(columns[name].values for name in agencies), strict=True))
    choice = {row: row.index(combine_ratings(row, rule)) for row in set(rows)}
    picks = np.array([choice[row] for row in rows], dtype=np.intp) * len(rows) + np.arange(len(rows))
    return rest | {"rating": Column.joined([columns[name] for name in agencies]).take(picks)}


def without_blanks(columns: Columns, kind: Kind, reading: Reading) -> Columns:
    """Leave out market data with no value, such as holidays, and refuse other cells that must be filled."""
    if kind.value and len(blank := empty_cells(columns[kind.value])):
        reading.note(f"Left out, having no {kind.value}: {counted(len(blank), 'cell')}.")
        columns = take_rows(columns, np.delete(np.arange(row_count(columns)), blank))
    problems = []
    for name in (name for name in kind.filled if name in columns):
        message = f"This row has no {column_name(name)}. Fill it in, or delete the row."
        problems += capped(columns[name], empty_cells(columns[name]).tolist(), message)
    if problems:
        raise ReportgenError(*problems)
    return columns


def _groups(columns: Sequence[Column]) -> Indices:
    """For each row, the first row that is equal to it in all these columns."""
    codes: Indices = np.zeros(len(columns[0].values), dtype=np.intp)
    for column in columns:
        own = pd.factorize(column.values, use_na_sentinel=False)[0]
        codes = np.asarray(pd.factorize(codes * (own.max(initial=0) + 1) + own)[0], dtype=np.intp)
        if codes.size and codes[-1] == len(codes) - 1:
            return codes
    firsts: Indices = np.unique(codes, return_index=True)[1][codes]
    return firsts


def without_repeats(columns: Columns, key: Sequence[str], reading: Reading, keep: bool = False) -> Columns:
    """Two rows with one key must agree. With `keep`, an exact repeat stays, for the search to account for."""
    names = [name for name in key if name in columns]
    if not names:
        return columns
    firsts = _groups([columns[name] for name in names])
    repeats = np.flatnonzero(firsts != np.arange(len(firsts)))
    for name, column in columns.items():
        differing = repeats[column.values[repeats] != column.values[firsts[repeats]]].tolist()

        def conflict(row: int, name: str = name, column: Column = column) -> str:
            same = ", ".join(f"{n} {quoted(columns[n].values[row])}" for n in names if columns[n].values[row])
            return (
                f"The {name} for {same} differs from that at {column.source(int(firsts[row]))}. Correct or delete one."
            )

        if differing:
            raise ReportgenError(*capped(column, differing, conflict))
    if keep or not len(repeats):
        return columns
    reading.note(f"Left out, as exact repeats: {counted(len(repeats), 'row')}.")
    return take_rows(columns, np.delete(np.arange(len(firsts)), repeats))
