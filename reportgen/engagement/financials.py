"""From tables to the statements, peers and rates that credit analysis takes."""

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from itertools import pairwise

from reportgen.credit.capacity import LIMITED, Peer
from reportgen.credit.ratios import RATIOS
from reportgen.credit.statements import LINES, Statements, completed, imbalances
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ratings import Rating
from reportgen.problems import ReportgenError, refuse
from reportgen.tables.table import Table
from reportgen.wording import number, years
from reportgen.workings import Figure, total


def statements_of(table: Table, report_date: date) -> Statements:
    """A year that ends after the report's date is a forecast, whether or not its heading says so."""
    parts: dict[date, dict[str, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    for index, (end, label, line, amount) in enumerate(
        zip(*map(table.values, ("date", "label", "line", "amount")), strict=True)
    ):
        parts[end][line].append(Figure(f"{label}, {end.year}", amount, source=table.source(index, "amount")))
    forecast = dict(zip(table.values("date"), table.values("forecast"), strict=True))
    found = [
        completed(
            end,
            forecast[end] or end > report_date,
            {
                line: own[0] if len(own) == 1 else total(f"{LINES[line]}, {end.year}", own)
                for line, own in lines.items()
            },
        )
        for end, lines in sorted(parts.items())
    ]
    step = max(
        unit if not any(a % unit for a in table.values("amount")) else unit / 10 for unit in set(table.values("unit"))
    )
    if problems := [problem for year in found for problem in imbalances(year, step)]:
        raise ReportgenError(*problems)
    return Statements(table.name, table.provider, table.values("currency")[0], found)


def peers_of(table: Table) -> list[Peer]:
    columns = {key: table.values(key) for key in LIMITED if key in table.columns}
    peers = [
        Peer(
            name,
            {
                key: Figure(f"{RATIOS[key].name} of {name}", values[index], source=table.source(index, key))
                for key, values in columns.items()
                if values[index] is not None
            },
        )
        for index, name in enumerate(table.values("name"))
    ]
    return sorted(peers, key=lambda peer: peer.name.casefold())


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
