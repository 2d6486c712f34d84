"""From a table of draws and repayments to a ledger for each currency."""

from collections import defaultdict
from functools import partial

from reportgen.analyses.advances.compute.ledger import Ledger
from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.tables.table import Table


def _place(table: Table, rows: list[int], index: int) -> Source:
    return table.source(rows[index], "date")


def ledgers_of(table: Table) -> dict[str, Ledger]:
    """An `amount` is a draw, or below zero a repayment. A `repayment` is one whatever sign its column has."""
    if "amount" in table.columns and {"draw", "repayment"} & table.columns.keys():
        raise refuse(Source(table.name), "This has an 'amount', and also 'draw' or 'repayment'. Keep one way.")
    signs = {own > 0: index for index, own in reversed(list(enumerate(table.values("repayment")))) if own}
    if len(signs) > 1:
        message = "Repayments have both signs. Give them all one, and enter a reversal as a draw."
        raise refuse(table.source(max(signs.values()), "repayment"), message)
    rows, flows = defaultdict(list), []
    for index, (currency, *cells) in enumerate(
        zip(*map(table.values, ("currency", "amount", "draw", "repayment", "interest")), strict=True)
    ):
        if cells == [None] * 4:
            raise refuse(table.source(index, "date"), "This line has no amount. Add it, or delete the line.")
        amount, draw, repayment, interest = (own or 0.0 for own in cells)
        flows.append((max(amount + draw, 0), max(-amount - draw, 0) + abs(repayment), interest))
        rows[currency].append(index)
    days = table.values("date")
    return {
        currency: Ledger(
            table.name, currency, [days[n] for n in own], [flows[n] for n in own], partial(_place, table, own)
        )
        for currency, own in sorted(rows.items())
    }
