"""The credit analysis of one company: on its own, or with new loans once amount, rating and rate agree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from reportgen.core.figures import Figure
from reportgen.credit.capacity import Capacity
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.group.review import AccountsReview
from reportgen.credit.pro_forma import Borrowing, Lines
from reportgen.credit.service import Service
from reportgen.credit.support import OtherAnswer, other_answers, rating_with_support
from reportgen.finance.ratings import Rating
from reportgen.rules.support import STATUSES


@dataclass(frozen=True, slots=True)
class Round:
    """One round of the iteration: at a trial rating, the rate, the debt that then counts, and the rating those give."""

    trial: Rating | None
    rate: Figure
    """In percent a year."""
    amount: Figure
    """In units of the statements' currency."""
    result: Rating | None


@dataclass(frozen=True, slots=True, kw_only=True)
class OtherDebt:
    """The debt in a borrower's statements that new loans do not repay, and that may rank ahead of them."""

    amount: Figure
    """In units of the statements' currency."""
    share: Figure
    """In percent of all its debt, with the new loans."""
    unnotched: Mapping[str, Figure | None]
    """By id, each senior unsecured loan that takes the borrower's rating, with the percentage stated to rank ahead."""

    def could_lower(self, threshold: float) -> list[str]:
        """Return the ids of the loans that state no prior debt, and would lose a notch if all this ranked ahead."""
        return [id_ for id_, prior in self.unnotched.items() if prior is None and self.share.value > threshold]


@dataclass(frozen=True, slots=True, kw_only=True)
class NewDebt:
    """Loans to one borrower that start together. Amounts are in units of the currency of its statements."""

    borrowings: Sequence[Borrowing]
    earlier: Sequence[str]
    """The ids of loans that started since the balance sheet's date, and are counted too."""
    principal: Figure
    counted: Figure
    """The part of the principal that counts as debt."""
    excess: Figure | None
    """What lies beyond the capacity. None where nothing does."""
    rate: Figure
    """In percent a year."""
    in_full: Lines
    """The statements with the whole principal as debt."""
    before: EntityRating
    """The borrower's rating without these loans."""
    rounds: Sequence[Round]
    cycle: Sequence[Rating]
    """The ratings among which the iteration goes round, where it does not settle."""
    service: Service | None
    contract_rates: Mapping[str, Figure] = field(default_factory=dict)
    """By id, a year's interest in percent on each loan whose own rate is above the point of its range."""
    interest_above_point: float = 0.0
    """What those rates add to a year's interest on the debt that counts."""
    other_debt: OtherDebt | None = None
    """The borrower's debt that stays beside these loans. None where none does."""
    taken_out: Mapping[str, date] = field(default_factory=dict)
    """By the id of each bridge, the maturity of its take-out, to which the service test follows it."""

    @property
    def in_part(self) -> bool:
        """Whether some of the principal, but not all, counts as debt."""
        return 0 < self.counted.value < self.principal.value

    @property
    def ids(self) -> list[str]:
        """The ids of the loans."""
        return [borrowing.id for borrowing in self.borrowings]


@dataclass(frozen=True, slots=True, eq=False)
class CreditAnalysis:
    """One company's rating, with its capacity for debt and its new loans where it has them."""

    id: str
    entity_rating: EntityRating
    capacity: Capacity | None = None
    debt: NewDebt | None = None
    rate_from_loans: Sequence[str] = ()
    """The ids of the loans at whose rate the capacity is measured, for a company with no debt to take one from."""
    review: AccountsReview | None = None
    """What the result owes to dealings with the group and to adjustments. None for a company without statements."""

    @property
    def key(self) -> str:
        """The company's key among the engagement's entities."""
        return self.entity_rating.profile.key

    @property
    def is_check(self) -> bool:
        """Whether it serves only to test the tools on a company whose rating is known."""
        return bool(self.entity_rating.gaps) and self.capacity is None

    @property
    def rates_on_statements(self) -> bool:
        """Whether the company's stand-alone rating comes from its statements."""
        return bool(self.entity_rating.leading) and self.entity_rating.profile.choices[0].needs_statements

    @property
    def rests_on_statements(self) -> bool:
        """Whether the company's statements set its rating or its debt capacity, and do more than check a tool."""
        support = self.entity_rating.profile.support
        return bool(self.capacity) or (self.rates_on_statements and not (support and support.group_rating))

    @property
    def other_answers(self) -> list[OtherAnswer]:
        """Each change of one answer on group support that would give another status. Empty if answers do not set it."""
        rating = self.entity_rating
        support, standalone = rating.profile.support, rating.step("standalone")
        if not (support and standalone and rating.group and rating.group.rated):
            return []
        return other_answers(standalone.rated, rating.group.rated, support)

    @property
    def by_status(self) -> dict[str, Rating]:
        """The rating that the company would have with support under each status. Empty if it has no support to vary."""
        support = self.entity_rating.profile.support
        standalone = self.entity_rating.step("standalone")
        group = self.entity_rating.group
        if not (support and standalone and group and group.rated):
            return {}
        variants = {name: replace(support, stated_status=name, group_rating=False) for name in STATUSES}
        return {
            name: rating_with_support(standalone.rated, group.rated, variant).rating
            for name, variant in variants.items()
        }
