"""The keys that structures share: financing that is not a plain loan, but is priced from one."""

from typing import Annotated, Any

from reportgen.inputs import values as v
from reportgen.inputs.loan_terms.approach_schema import Approaches
from reportgen.inputs.loan_terms.shared_keys import (
    BORROWERS_RATING,
    FIRST_COUNTRYS_RULE,
    LAGGED_VALUATION,
    CurveSector,
    StatedRangeRule,
    StatedRating,
    ValuationDate,
)
from reportgen.inputs.marks import DiffGroup
from reportgen.inputs.model import Model


class Benchmarked(Model):
    """What a structure shares with the loan that stands for it."""

    id: v.Text
    """A short name, unique in the engagement."""
    lender: v.EntityKey
    """The entity that provides the money: the holder of a note or of shares, or the buyer of a loan."""
    borrower: v.EntityKey
    """The entity that owes it."""
    rating: Annotated[StatedRating, BORROWERS_RATING] = None
    """Its own rating. Default: the borrower's, notched for rank."""
    rating_reason: v.Text | None = None
    """Why that is not the borrower's."""
    purpose: v.Text | None = None
    """What it is for."""
    agreement: v.Text | None = None
    """The contract: its title and date."""
    approaches: Annotated[Approaches, DiffGroup.METHOD]
    """How the loan that stands for it is benchmarked."""
    no_internal_comparables: v.Text | None = None
    """Why the group's own third-party debt gives no comparable."""
    range_rule: Annotated[StatedRangeRule, FIRST_COUNTRYS_RULE] = None
    """How the range is drawn. Default: by the first jurisdiction."""
    curve_sector: CurveSector = None
    """Which sector's curves to use."""
    taxed_normally: v.Flag | None = None
    """For Germany's transaction matrix: is it taxed under the ordinary rules?"""

    def faults(self) -> dict[str, Any]:
        """Each message, and whether it applies."""
        return {}

    def fault(self) -> str | None:
        start, end, day = (getattr(self, key, None) for key in ("start", "maturity", "valuation_date"))
        faults = self.faults() | {
            "The borrower is also the lender. Name another entity.": self.lender == self.borrower,
            "The maturity is not after the start. Correct one of them.": start and end and end <= start,
            "The valuation date is after the start. Correct it.": day and start and day > start,
            "'cost_of_funds' is for loans alone. Use another approach.": self.approaches.cost_of_funds,
        }
        return next((message for message, applies in faults.items() if applies), None)


class Issued(Benchmarked):
    currency: v.Currency
    """Its ISO code."""
    start: v.Date
    """The day on which the money is provided."""
    valuation_date: Annotated[ValuationDate, LAGGED_VALUATION] = None
    """The day as of which it is priced. Default: two business days before the start."""


class Charged(Model):
    rate: v.Rate | None = None
    """The fixed rate."""
    base_rate: v.Text | None = None
    """Or the base rate, such as SOFR."""
    margin: v.Rate | None = None
    """And the margin over it."""

    def mixed(self) -> bool:
        return self.rate is not None if self.base_rate else self.margin is not None


RATE_OR_MARGIN = "Give either a 'rate', or a 'base_rate' with its 'margin'."
