"""A company's statements as reported and as adjusted, with what the engagement says of its dealings with the group."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from reportgen.core.figures import Figure
from reportgen.credit.group.adjustments import Adjustment, Restatement
from reportgen.credit.statements import Statements, Year


class Remuneration(StrEnum):
    """A way in which the group's pricing policy fixes a company's profit."""

    COST_PLUS = "cost plus"
    LIMITED_RISK = "limited risk"


class GroupPrices(StrEnum):
    """What is known of the prices at which a company trades with the group."""

    DOCUMENTED = "documented"
    """Transfer pricing documentation finds them to be arm's length."""
    UNDOCUMENTED = "undocumented"
    NOT_ARMS_LENGTH = "not arm's length"


@dataclass(frozen=True, slots=True, kw_only=True)
class StatedDealings:
    """What an engagement says of a company's trade with the rest of the group."""

    revenue: Figure | None = None
    """The percentage of its revenue that comes from the group."""
    costs: Figure | None = None
    """The percentage of its operating costs that the group charges."""
    remuneration: Remuneration | None = None
    prices: GroupPrices | None = None
    evidence: str | None = None
    """The document that `prices` rests on."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Accounts:
    """A company's statements before and after the engagement's adjustments. With none, the two are the same."""

    reported: Statements
    adjusted: Statements
    adjustments: Sequence[Adjustment]
    restatements: Sequence[Restatement]
    """What each adjustment did, by year and then in the order of the adjustments."""
    stated: StatedDealings

    def as_reported(self, year: Year) -> Year:
        """Return a year of the adjusted statements as it was reported."""
        return next(reported for reported in self.reported.years if reported.end == year.end)

    def restatements_in(self, year: Year) -> list[Restatement]:
        """Return what the adjustments did to one year, in their order."""
        return [restatement for restatement in self.restatements if restatement.year.end == year.end]

    def moves(self, year: Year, *lines: str) -> bool:
        """Return whether an adjustment to a year reaches any of these lines."""
        return any(line in change.adjustment.effects for change in self.restatements_in(year) for line in lines)
