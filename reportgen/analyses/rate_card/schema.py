"""The `rate_card` block of engagement.yaml."""

from typing import Annotated

from pydantic import Field

from reportgen.core.diff_groups import DiffGroup
from reportgen.inputs import values as v
from reportgen.inputs.loan_terms.approach_schema import Approaches
from reportgen.inputs.marks import Default
from reportgen.inputs.model import Model, OneOrMore

_WEEK_IN_YEARS = 0.019


class RateCardEntry(Model):
    """Rates for new senior bullet loans, by currency, rating and tenor."""

    date: v.Date
    """The day as of which they are priced."""
    currencies: Annotated[tuple[v.Currency, ...], OneOrMore, Field(min_length=1)]
    """Their ISO codes."""
    ratings: Annotated[tuple[v.Rating, ...], OneOrMore, Field(min_length=1)]
    """The loans' own ratings."""
    tenors: Annotated[tuple[v.Tenor, ...], OneOrMore, Field(min_length=1)]
    """Such as 6M and 5Y."""
    frequency: v.Frequency
    """How often interest is paid."""
    day_count: v.DayCount
    """How it accrues."""
    base_rates: dict[v.Currency, v.Text] = {}
    """For margins in place of fixed rates: each currency, then its base rate."""
    sector: Annotated[v.Text | None, Default("The borrowers are taken to be non-financial.")] = None
    """The borrowers' sector. Default: none, and not financial."""
    approaches: Annotated[Approaches, DiffGroup.METHOD]
    """The one approach by which each is benchmarked."""

    def fault(self) -> str | None:
        """Return the first error in the card's approach, ratings, tenors or base rates."""
        approaches = [key for key, block in self.approaches if block]
        if len(approaches) > 1 or approaches[0] not in ("cns", "ics", "myca", "spread_table"):
            return "A rate card has one approach: 'cns', 'ics', 'myca' or 'spread_table'. Correct it."
        if None in self.ratings:
            return "One of the 'ratings' is no rating. Delete it."
        if not all(_WEEK_IN_YEARS <= years <= 100 for years in self.tenors):
            return "Each of the 'tenors' must be from a week to 100 years. Correct it."
        if self.base_rates.keys() - set(self.currencies):
            return "'base_rates' has a currency that 'currencies' lacks. Add it there."
        return None
