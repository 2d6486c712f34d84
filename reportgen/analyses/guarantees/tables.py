"""From tables to the pricing grids, swap spreads and recoveries that guarantees are priced on."""

from collections import defaultdict
from datetime import date
from itertools import pairwise

from reportgen.analyses.guarantees.compute.terms import DefaultSwaps, Grid, GridsRequest, SwapQuotes
from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import trimmed, years
from reportgen.core.problems import refuse
from reportgen.finance.debt import Seniority
from reportgen.finance.ratings import Rating
from reportgen.tables.table import Table


def price_grids(table: Table, key: str) -> GridsRequest:
    """Read a table of margins by rating as one grid for each agreement, for the approach named `key`.

    A grid whose price falls as the rating worsens is refused.
    """
    margins: dict[tuple[str, str | None, date | None], dict[Rating, Figure]] = defaultdict(dict)
    for index, (name, issuer, day, rating, margin) in enumerate(
        zip(*map(table.values, ("id", "issuer", "date", "rating", "margin")), strict=True)
    ):
        margins[name or issuer or "", issuer, day][rating] = Figure(
            f"{name or issuer} at {rating}", margin, source=table.source(index, "margin")
        )
    for by_rating in margins.values():
        for better, worse in pairwise(sorted(by_rating)):
            if by_rating[worse].value < by_rating[better].value:
                message = f"The price at {worse} is below that at {better}. Check the order of the ratings."
                raise refuse(by_rating[worse].source or Source(table.name), message)
    names = [name for name, _, _ in margins]
    grids = [
        Grid(name if names.count(name) == 1 else f"{name} ({day or issuer})", issuer, day, by_rating)
        for (name, issuer, day), by_rating in margins.items()
    ]
    return GridsRequest(key, table.name, table.provider, sorted(grids, key=lambda grid: grid.id))


def default_swaps(table: Table) -> DefaultSwaps:
    """Read a table of credit default swap spreads as one term structure for each company and date."""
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
        table.name, table.provider, [SwapQuotes(*key, ratings[key], by_tenor) for key, by_tenor in spreads.items()]
    )


def recovery_rate(table: Table, seniority: Seniority, place: Source) -> Figure:
    """Look up the recovery on debt of a seniority, in percent of what is owed. A missing one is refused at `place`."""
    for index, (rank, rate) in enumerate(zip(table.values("seniority"), table.values("recovery"), strict=True)):
        if rank is seniority:
            if not 0 <= rate <= 100:
                raise refuse(
                    table.source(index, "recovery"),
                    f"A recovery of {trimmed(rate)}% is outside 0% to 100%. Correct it.",
                )
            return Figure(f"Recovery on {seniority} debt", rate, source=table.source(index, "recovery"))
    raise refuse(place, f"{table.name} has no recovery for {seniority} debt. Add a row, or state the 'recovery'.")
