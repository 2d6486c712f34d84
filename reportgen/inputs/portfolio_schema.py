"""The blocks of engagement.yaml for many loans at once."""

from typing import Annotated

from reportgen.inputs import values as v
from reportgen.inputs.model import Model, OneOrMore

_Split = Annotated[str, *v.one_of(["country", "transaction"], {"loan": "transaction", "jurisdiction": "country"})]


class Portfolio(Model):
    """How many transactions are reported."""

    separate: Annotated[tuple[_Split, ...], OneOrMore] = ()
    """Writes a report for each of these too, under output/reports."""
    in_full: Annotated[tuple[v.Text, ...], OneOrMore] = ()
    """Above 20 transactions: the ids of loans to set out in full, besides one of each kind; or `all`."""
