"""The `preferred_shares` block of engagement.yaml."""

from reportgen.inputs import values as v
from reportgen.inputs.loan_terms.structure_schema import Issued


class PreferredEntry(Issued):
    """Preferred shares with a fixed dividend."""

    amount: v.Amount
    """What is paid in."""
    maturity: v.FutureDate | None = None
    """The day on which they are redeemed. Default: never."""
    rate: v.Rate | None = None
    """The dividend under test."""
    cumulative: v.Flag
    """Must a dividend that is passed be made up later?"""
    frequency: v.Frequency
    """How often it is paid."""
    day_count: v.DayCount
    """How it accrues."""
