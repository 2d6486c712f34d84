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


_YEARS = 50


_LEAST_ROW, _MOST_ROW = 60, 100.5
"""What a row of a transition matrix may total, in percent. Withdrawn ratings are the rest."""


def cumulated(table: Table) -> DefaultRates:
    """From a one-year transition matrix, by its powers. Each row is scaled to 100%, and a default is final."""
    rows: dict[Rating, dict[Rating, Figure]] = defaultdict(dict)
    for index, (start, end, rate) in enumerate(zip(*map(table.values, ("from", "rating", "rate")), strict=True)):
        rows[start][end] = Figure(f"From {start} to {end}", rate, source=table.source(index, "rate"))
        if not 0 <= rate <= 100:
            raise refuse(
                table.source(index, "rate"), f"A probability of {trimmed(rate)}% is outside 0% to 100%. Correct it."
            )
    rows.pop(_DEFAULT, None)
    ends = {end for own in rows.values() for end in own}
    if _DEFAULT not in ends:
        raise refuse(Source(table.name), "No column is for default. Head one 'D' or 'Default'.")
    if lacking := sorted(ends - {*rows, _DEFAULT}):
        raise refuse(Source(table.name), f"There is a column for {lacking[0]}, but no row. Add it.")
    states = [*sorted(rows), _DEFAULT]
    matrix = np.array(
        [[own[end].value if end in own else 0 for end in states] for own in map(rows.__getitem__, states[:-1])]
    )
    for start, whole in zip(states, matrix.sum(axis=1).tolist(), strict=False):
        if not _LEAST_ROW <= whole <= _MOST_ROW:
            place = next(iter(rows[start].values())).source or Source(table.name)
            raise refuse(
                place, f"The row for {start} totals {trimmed(whole, 2)}%, and should be near 100%. Correct it."
            )
    matrix, cells = (
        matrix / matrix.sum(axis=1, keepdims=True),
        tuple(one for own in rows.values() for one in own.values()),
    )
    found: dict[Rating, dict[float, Figure]] = defaultdict(dict)
    failed = np.zeros(len(rows))
    for year in range(1, _YEARS + 1):
        failed = matrix @ np.append(failed, 1)
        for start, share in zip(states, failed.tolist(), strict=False):
            formula = f"the chance of default in the transition matrix to the power of {year}"
            found[start][year] = Figure(
                f"{start} default rate over {years(year)}", 100 * share, formula, {"matrix": cells}, solved=True
            )
    return DefaultRates(table.name, table.provider, found)


def default_rates_of(table: Table) -> DefaultRates:
    rates: dict[Rating, dict[float, Figure]] = defaultdict(dict)
    for index, (rating, tenor, rate) in enumerate(zip(*map(table.values, ("rating", "tenor", "rate")), strict=True)):
        rates[rating][tenor] = Figure(
            f"{rating} default rate over {years(tenor)}", rate, source=table.source(index, "rate")
        )
    found = DefaultRates(table.name, table.provider, rates)
    found.check()
    return found


def _check_forwards(rates: Mapping[float, Figure]) -> None:
    """From each tenor to the next, forwards imply a gap between two interest rates, which cannot leap about."""
    steps = [(b - a, math.log(rates[b].value / rates[a].value), rates[b]) for a, b in pairwise(sorted(rates))]
    usual = statistics.median(move / length for length, move, _ in steps) if steps else 0
    for length, move, rate in steps:
        stray = abs(move - usual * length) > 0.005 + length * max(0.05, 0.75 * abs(usual))
        if rate.source and (stray or abs(move) > 0.02 + 0.6 * length):
            raise refuse(
                rate.source,
                f"From the tenor before it, this rate implies a gap of {number(100 * abs(move) / length)}% a year "
                "between the two currencies' interest rates. Correct it, and give outright rates, not points.",
            )


def exchange_rates_of(table: Table | None, max_age: int) -> ExchangeRates:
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
