"""From tables to the statements and peers that credit analysis takes."""

from datetime import date

from reportgen.core.figures import Figure
from reportgen.credit.capacity import LIMITED, Peer
from reportgen.credit.ratios import RATIOS
from reportgen.credit.statements import Statements, sound_statements, with_derived_lines
from reportgen.inputs.entities.stated_lines import stated_lines
from reportgen.tables.table import Table


def statements_of(table: Table, report_date: date) -> Statements:
    """Read a company's statements, summing the rows of each line, and refuse any year that does not balance.

    A year that ends after the report's date is a forecast, whether or not its heading says so.
    """
    forecast = dict(zip(table.values("date"), table.values("forecast"), strict=True))
    years = [
        with_derived_lines(end, forecast[end] or end > report_date, lines) for end, lines in stated_lines(table).items()
    ]
    rounding_step = max(
        unit if not any(amount % unit for amount in table.values("amount")) else unit / 10
        for unit in set(table.values("unit"))
    )
    return sound_statements(Statements(table.name, table.provider, table.values("currency")[0], years), rounding_step)


def peers_of(table: Table) -> list[Peer]:
    """Read each peer's ratios on which a debt limit can be set, in order of the peers' names."""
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
