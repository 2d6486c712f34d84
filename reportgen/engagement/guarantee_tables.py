"""From tables to the pricing grids, swap spreads, default rates and recoveries that guarantees are priced on."""

from collections import defaultdict
from datetime import date
from itertools import pairwise

import numpy as np

from reportgen.finance.debt import Seniority
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.ratings import SCALE, Rating
from reportgen.guarantees.terms import DefaultSwaps, Grid, Grids, SwapQuotes
from reportgen.problems import refuse
from reportgen.tables.table import Table
from reportgen.wording import trimmed, years
from reportgen.workings import Figure, Source

_DEFAULT = Rating(SCALE.index("D"))
_YEARS = 50
_LEAST_ROW, _MOST_ROW = 60, 100.5
"""What a row of a transition matrix may total, in percent. Withdrawn ratings are the rest."""


def price_grids(table: Table, key: str) -> Grids:
    margins: dict[tuple[str, str | None, date | None], dict[Rating, Figure]] = defaultdict(dict)
    for index, (name, issuer, day, rating, margin) in enumerate(
        zip(*map(table.values, ("id", "issuer", "date", "rating", "margin")), strict=True)
    ):
        margins[name or issuer or "", issuer, day][rating] = Figure(
            f"{name or issuer} at {rating}", margin, source=table.source(index, "margin")
        )
    for own in margins.values():
        for better, worse in pairwise(sorted(own)):
            if own[worse].value < own[better].value:
                message = f"The price at {worse} is below that at {better}. Check the order of the ratings."
                raise refuse(own[worse].source or Source(table.name), message)
    names = [name for name, _, _ in margins]
    grids = [
        Grid(name if names.count(name) == 1 else f"{name} ({day or issuer})", issuer, day, own)
        for (name, issuer, day), own in margins.items()
    ]
    return Grids(key, table.name, table.provider, sorted(grids, key=lambda own: own.id))


def default_swaps(table: Table) -> DefaultSwaps:
    spreads: dict[tuple[str, date | None], dict[float, Figure]] = defaultdict(dict)
    ratings: dict[tuple[str, date | None], Rating | None] = {}
    for index, (issuer, day, rating, tenor, spread) in enumerate(
        zip(*map(table.values, ("issuer", "date", "rating", "tenor", "spread")), strict=True)
    ):
        spreads[issuer, day][tenor] = Figure(
            f"{issuer} at {years(tenor)}", spread, source=table.source(index, "spread")
        )
        if ratings.setdefault((issuer, day), rating) != rating:
            raise refuse(
                table.source(index, "rating"), f"{issuer} has two ratings on one date. Keep its senior swaps alone."
            )
    return DefaultSwaps(
        table.name, table.provider, [SwapQuotes(*key, ratings[key], own) for key, own in spreads.items()]
    )


def recovery_rate(table: Table, seniority: Seniority, place: Source) -> Figure:
    for index, (rank, rate) in enumerate(zip(table.values("seniority"), table.values("recovery"), strict=True)):
        if rank is seniority:
            if not 0 <= rate <= 100:
                raise refuse(
                    table.source(index, "recovery"),
                    f"A recovery of {trimmed(rate)}% is outside 0% to 100%. Correct it.",
                )
            return Figure(f"Recovery on {seniority} debt", rate, source=table.source(index, "recovery"))
    raise refuse(place, f"{table.name} has no recovery for {seniority} debt. Add a row, or state the 'recovery'.")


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
