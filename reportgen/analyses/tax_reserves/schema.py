"""The `reserves` block of memo.yaml."""

from enum import StrEnum
from typing import Annotated

from reportgen.analyses.tax_reserves.compute import AuditOutcome
from reportgen.core.formatting import trimmed
from reportgen.inputs import values as v
from reportgen.inputs.marks import Default, Override
from reportgen.inputs.model import Model


class SidesCounted(StrEnum):
    """The parties whose exposure a reserve counts."""

    BOTH = "both"
    BORROWER = "borrower"
    LENDER = "lender"


_Target = Annotated[AuditOutcome, *v.one_of(AuditOutcome, {"median": AuditOutcome.POINT})]


_Side = Annotated[SidesCounted, *v.one_of(SidesCounted)]


class ScenarioEntry(Model):
    """One way in which an audit could end."""

    probability: v.Share
    """Its chance."""
    to: _Target | None = None
    """Where the rate is moved: nowhere, to the nearer end of the range, or to its point."""
    rate: v.Rate | None = None
    """Or a rate of your own."""
    name: v.Text | None = None
    """What the memo calls it. Needed with a `rate`."""

    def fault(self) -> str | None:
        """Return the error unless the outcome is given either by `to`, or by a rate with a name."""
        by_target = self.to and self.rate is None
        by_rate = self.rate is not None and self.name and not self.to
        if not (by_target or by_rate):
            return "Give either 'to', or a 'rate' with a 'name'."
        return None


class ReserveEntry(Model):
    """The tax at stake on one loan."""

    tax_rate: v.Share
    """On the income that an authority would add."""
    lender_tax_rate: v.Share | None = None
    """The lender's, where that differs."""
    side: Annotated[_Side, Override()] = SidesCounted.BOTH
    """Whose exposure counts. Default: both."""
    years: v.PositiveMultiple | None = None
    """How many years are open, from the start. Default: those to the end of the tax year documented."""
    review: v.Flag = False
    """Benchmarks a loan that can be prepaid afresh before each tax year."""
    scenarios: Annotated[
        tuple[ScenarioEntry, ...],
        Override(),
        Default("The reserve rests on the firm’s standard outcomes of an audit, and their probabilities."),
    ] = ()
    """Default: no change 25%, the end of the range 30%, its point 45%."""
    interest: v.Share | None = None
    """A year's simple interest on late tax, from each year's end to the report's date."""
    penalty: v.Share | None = None
    """As a share of the tax."""
    more_likely_than_not: Annotated[v.Flag, Override()] = True
    """Would the position stand on its merits? With `no`, the largest exposure is reserved."""

    def fault(self) -> str | None:
        """Return the first error in the scenarios' probabilities, the open years or the scenarios' names."""
        total_percent = sum(scenario.probability for scenario in self.scenarios)
        names = [scenario.name or scenario.to for scenario in self.scenarios]
        if self.scenarios and abs(total_percent - 100) > 1e-6:
            return f"The probabilities total {trimmed(total_percent)}%, and must total 100%. Correct them."
        if (self.years or 0) > 100:
            return "'years' is a number of years, and not a calendar year. Correct it."
        if len(set(names)) < len(names):
            return "Two scenarios are the same. Merge them, or name each."
        return None
