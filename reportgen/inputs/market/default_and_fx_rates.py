"""From tables to default rates and exchange rates."""

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import number, trimmed, years
from reportgen.core.problems import refuse
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ratings import SCALE, Rating
from reportgen.tables.table import Table

_DEFAULT = Rating(SCALE.index("D"))
_HORIZON_YEARS = 50
"""The longest term for which default rates are worked out from a transition matrix."""
_MIN_ROW_TOTAL, _MAX_ROW_TOTAL = 60, 100.5
"""What a row of a transition matrix may total, in percent. Withdrawn ratings are the rest."""


def cumulated(table: Table) -> DefaultRates:
    """Work out cumulative default rates, in percent, for each whole year from a one-year transition matrix.

    They come from the matrix's powers. Each row is scaled to 100%, and a default is final.
    """
    rows: dict[Rating, dict[Rating, Figure]] = defaultdict(dict)
    for index, (start, end, rate) in enumerate(zip(*map(table.values, ("from", "rating", "rate")), strict=True)):
        rows[start][end] = Figure(f"From {start} to {end}", rate, source=table.source(index, "rate"))
        if not 0 <= rate <= 100:
            raise refuse(
                table.source(index, "rate"), f"A probability of {trimmed(rate)}% is outside 0% to 100%. Correct it."
            )
    rows.pop(_DEFAULT, None)
    ends = {end for row in rows.values() for end in row}
    if _DEFAULT not in ends:
        raise refuse(Source(table.name), "No column is for default. Head one 'D' or 'Default'.")
    if rowless := sorted(ends - {*rows, _DEFAULT}):
        raise refuse(Source(table.name), f"There is a column for {rowless[0]}, but no row. Add it.")
    states = [*sorted(rows), _DEFAULT]
    matrix = np.array(
        [[row[end].value if end in row else 0 for end in states] for row in map(rows.__getitem__, states[:-1])]
    )
    for start, row_total in zip(states, matrix.sum(axis=1).tolist(), strict=False):
        if not _MIN_ROW_TOTAL <= row_total <= _MAX_ROW_TOTAL:
            place = next(iter(rows[start].values())).source or Source(table.name)
            raise refuse(
                place, f"The row for {start} totals {trimmed(row_total, 2)}%, and should be near 100%. Correct it."
            )
    matrix = matrix / matrix.sum(axis=1, keepdims=True)
    cells = tuple(cell for row in rows.values() for cell in row.values())
    rates: dict[Rating, dict[float, Figure]] = defaultdict(dict)
    defaulted = np.zeros(len(rows))
    for year in range(1, _HORIZON_YEARS + 1):
        defaulted = matrix @ np.append(defaulted, 1)
        for start, fraction in zip(states, defaulted.tolist(), strict=False):
            formula = f"the chance of default in the transition matrix to the power of {year}"
            rates[start][year] = Figure(
                f"{start} default rate over {years(year)}", 100 * fraction, formula, {"matrix": cells}, solved=True
            )
    return DefaultRates(table.name, table.provider, rates)


def default_rates_of(table: Table) -> DefaultRates:
    """Read and check a table of cumulative default rates, in percent, by rating and by term in years."""
    rates: dict[Rating, dict[float, Figure]] = defaultdict(dict)
    for index, (rating, tenor, rate) in enumerate(zip(*map(table.values, ("rating", "tenor", "rate")), strict=True)):
        rates[rating][tenor] = Figure(
            f"{rating} default rate over {years(tenor)}", rate, source=table.source(index, "rate")
        )
    default_rates = DefaultRates(table.name, table.provider, rates)
    default_rates.check()
    return default_rates


def _check_forwards(rates: Mapping[float, Figure]) -> None:
    """Refuse an outright exchange rate, of those by tenor in years, that is out of line with the one before it.

    From each tenor to the next, forwards imply a gap between two interest rates, which cannot leap about.
    """
    steps = [
        (longer - shorter, math.log(rates[longer].value / rates[shorter].value), rates[longer])
        for shorter, longer in pairwise(sorted(rates))
    ]
    usual_drift = statistics.median(move / length for length, move, _ in steps) if steps else 0
    for length, move, rate in steps:
        stray = abs(move - usual_drift * length) > 0.005 + length * max(0.05, 0.75 * abs(usual_drift))
        if rate.source and (stray or abs(move) > 0.02 + 0.6 * length):
            raise refuse(
                rate.source,
                f"From the tenor before it, this rate implies a gap of {number(100 * abs(move) / length)}% a year "
                "between the two currencies' interest rates. Correct it, and give outright rates, not points.",
            )


def exchange_rates_of(table: Table | None, max_age: int) -> ExchangeRates:
    """Read and check a table of spot and outright forward exchange rates. With no table, there are no rates.

    `max_age` is the most days by which a rate may precede the day for which it is used.
    """
    rates: dict[str, dict[date, dict[float, Figure]]] = defaultdict(lambda: defaultdict(dict))
    if table is None:
        return ExchangeRates(None, rates, max_age)
    for index, (day, pair, tenor, rate) in enumerate(
        zip(*map(table.values, ("date", "pair", "tenor", "rate")), strict=True)
    ):
        if rate <= 0:
            raise refuse(
                table.source(index, "rate"), "An exchange rate must be above zero. Give outright rates, not points."
            )
        label = f"{pair} {f'forward for {years(tenor)}' if tenor else 'spot'} on {day}"
        rates[pair][day][tenor] = Figure(label, rate, source=table.source(index, "rate"))
    for curve in (curve for days in rates.values() for curve in days.values()):
        _check_forwards(curve)
    return ExchangeRates(table.name, rates, max_age)
