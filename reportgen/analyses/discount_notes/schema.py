"""The `discount_notes` block of engagement.yaml."""

from reportgen.inputs import values as v
from reportgen.inputs.loan_terms.structure_schema import Issued


class DiscountNoteEntry(Issued):
    """A note that pays no interest, and is issued for less than it repays."""

    maturity: v.FutureDate
    """The day on which it is redeemed."""
    redemption: v.Amount
    """What is paid then."""
    issue_price: v.Amount | None = None
    """What the issuer receives: the price under test."""
    frequency: v.Frequency
    """How often the discount compounds."""
    day_count: v.DayCount
    """How it accrues."""
    seniority: v.Seniority | None = None
    """Its rank."""

    def fault(self) -> str | None:
        """Return the error if the issue price is not between 1% and 100% of the redemption; or any shared error."""
        if self.issue_price and not self.redemption / 100 < self.issue_price < self.redemption:
            return "The 'issue_price' is an amount below the 'redemption', and not a price per 100. Correct it."
        return super().fault()
