"""From a table of draws and repayments to a ledger for each currency."""

from collections import defaultdict
from functools import partial

from reportgen.analyses.advances.compute.ledger import Ledger
from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.tables.table import Table


def _date_cell(table: Table, rows: list[int], index: int) -> Source:
    """Return the cell that dates line `index` of a ledger, whose lines are these `rows` of the table."""
    return table.source(rows[index], "date")


def ledgers_of(table: Table) -> dict[str, Ledger]:
    """Split a table of draws and repayments into a ledger for each currency.

    An `amount` is a draw, or below zero a repayment. A `repayment` is one whatever sign its column has.
    """
    if "amount" in table.columns and {"draw", "repayment"} & table.columns.keys():
        raise refuse(Source(table.name), "This has an 'amount', and also 'draw' or 'repayment'. Keep one way.")
    first_row_by_sign = {
        repayment > 0: index for index, repayment in reversed(list(enumerate(table.values("repayment")))) if repayment
    }
    if len(first_row_by_sign) > 1:
        message = "Repayments have both signs. Give them all one, and enter a reversal as a draw."
        raise refuse(table.source(max(first_row_by_sign.values()), "repayment"), message)
    rows = defaultdict(list)
    flows = []
    for index, (currency, *cells) in enumerate(
        zip(*map(table.values, ("currency", "amount", "draw", "repayment", "interest")), strict=True)
    ):
        if cells == [None] * 4:
            raise refuse(table.source(index, "date"), "This line has no amount. Add it, or delete the line.")
        amount, draw, repayment, interest = (cell or 0.0 for cell in cells)
        flows.append((max(amount + draw, 0), max(-amount - draw, 0) + abs(repayment), interest))
        rows[currency].append(index)
    days = table.values("date")
    return {
        currency: Ledger(
            name=table.name,
            currency=currency,
            days=[days[row] for row in currency_rows],
            flows=[flows[row] for row in currency_rows],
            place=partial(_date_cell, table, currency_rows),
        )
        for currency, currency_rows in sorted(rows.items())
    }
