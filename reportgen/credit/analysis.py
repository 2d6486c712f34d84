"""The credit analysis of one company: on its own, or with new loans once amount, rating and rate agree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.core.figures import Figure
from reportgen.credit.capacity import Capacity
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.pro_forma import Borrowing, Lines
from reportgen.credit.service import Service
from reportgen.credit.support import supported
from reportgen.finance.ratings import Rating
from reportgen.rules.support import STATUSES


@dataclass(frozen=True, slots=True)
class Round:
    """At a trial rating: the rate, the debt that then counts, and the rating that those give."""

    trial: Rating | None
    rate: Figure
    amount: Figure
    result: Rating | None


@dataclass(frozen=True, slots=True)
class NewDebt:
    """Loans to one borrower that start together. Amounts are in the currency of its statements."""

    borrowings: Sequence[Borrowing]
    earlier: Sequence[str]
    """The ids of loans that started since the balance sheet's date, and are counted too."""
    principal: Figure
    counted: Figure
    """What counts as debt."""
    excess: Figure | None
    """What lies beyond the capacity. None where nothing does."""
    rate: Figure
    in_full: Lines
    """The statements with the whole principal as debt."""
    before: EntityRating
    rounds: Sequence[Round]
    cycle: Sequence[Rating]
    """The ratings among which the iteration goes round, where it does not settle."""
    service: Service | None

    @property
    def in_part(self) -> bool:
        """Whether some of it, but not all, counts as debt."""
        return 0 < self.counted.value < self.principal.value

    @property
    def ids(self) -> list[str]:
        return [own.id for own in self.borrowings]


@dataclass(frozen=True, slots=True, eq=False)
class CreditAnalysis:
    id: str
    standing: EntityRating
    capacity: Capacity | None = None
    debt: NewDebt | None = None

    @property
    def key(self) -> str:
        return self.standing.profile.key

    @property
    def is_check(self) -> bool:
        """Whether it serves only to test the tools on a company whose rating is known."""
        return bool(self.standing.gaps) and self.capacity is None

    @property
    def by_status(self) -> dict[str, Rating]:
        """The rating with support under each status."""
        support, alone, group = self.standing.profile.support, self.standing.step("standalone"), self.standing.group
        if not (support and alone and group and group.rated):
            return {}
        others = {name: replace(support, stated_status=name, group_rating=False) for name in STATUSES}
        return {name: supported(alone.rated, group.rated, own).rating for name, own in others.items()}
