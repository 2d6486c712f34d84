"""Implicit support: from answers to a status, and from a status to a rating."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import refuse
from reportgen.finance.ratings import Rated, Rating
from reportgen.rules.support import LEVELS, STATUSES, Question, Status, SupportRules


@dataclass(frozen=True, slots=True)
class Answer:
    """An engagement's answer to one question on group support: low, medium or high."""

    key: str
    question: Question
    level: str
    reason: str | None

    @property
    def points(self) -> int:
        """The points that the answer scores: 0 for low, 1 for medium and 2 for high."""
        return LEVELS.index(self.level)

    @property
    def meaning(self) -> str:
        """What the question's wording says of a company with this answer."""
        return str(getattr(self.question, self.level))


@dataclass(frozen=True, slots=True)
class Support:
    """What an engagement says of the support that a company can expect."""

    parent: str
    stated_status: str | None
    answers: Mapping[str, Answer]
    reason: str | None
    group_rating: bool
    """Whether it takes the group's rating outright."""
    insulation: Figure | None
    """How many notches above the group it may stand."""
    rules: SupportRules
    place: Source
    by_default_of: str | None = None
    """The country whose law gives it the group's rating, where the engagement says nothing."""
    notches: Figure | None = None
    """The notches of uplift that are stated in place of a status."""

    @property
    def points(self) -> int:
        """The total points of the answers."""
        return sum(answer.points for answer in self.answers.values())

    @property
    def status_by_points(self) -> str:
        """The highest status that the points reach."""
        return next(name for name in STATUSES if self.points >= self.rules.statuses[name].points)

    @property
    def status_by_answers(self) -> str | None:
        """The status by points, capped where support is unlikely, or None if there are no answers."""
        if not self.answers:
            return None
        limit = self.rules.if_unlikely if self.answers["likelihood"].level == "low" else STATUSES[0]
        return max(self.status_by_points, limit, key=STATUSES.index)

    @property
    def status(self) -> str | None:
        """The status that applies: the stated one, or else the one that the answers give."""
        return self.stated_status or self.status_by_answers

    @property
    def rule(self) -> Status | None:
        """The notching that goes with the status, or None if there is no status."""
        return self.rules.statuses[self.status] if self.status else None

    @property
    def points_to_fall(self) -> int | None:
        """The fewest points whose loss gives a lower status by points, or None for the lowest status."""
        least = self.rules.statuses[self.status_by_points].points
        return self.points - least + 1 if least else None

    @property
    def points_to_rise(self) -> int | None:
        """The fewest further points that give a higher status by points, or None for the highest status."""
        higher = (status.points for status in self.rules.statuses.values() if status.points > self.points)
        return min((points - self.points for points in higher), default=None)


@dataclass(frozen=True, slots=True, kw_only=True)
class OtherAnswer:
    """Another answer to one question on group support, with the status and the rating that would follow."""

    answer: Answer
    """The answer as it is given."""
    level: str
    points: int
    status: str
    rating: Rating
    """With support, and before any ceiling or override."""
    notches: int
    """By how many notches that is above the present rating with support. Negative where it is below."""


def rating_with_support(standalone: Rated | None, group: Rated, support: Support) -> Rated:
    """Return a company's rating with group support. Support never lowers a rating, but a weaker group does."""
    name = "Rating with group support"
    rule = support.rule
    if support.group_rating or (rule is None and support.notches is None):
        return Rated.from_formula("Rating of the group", "group", group=group)
    if standalone is None:
        if rule is None or rule.uplift is not None:
            company = f"A {support.status} company" if rule else "With stated notches, a company"
            message = f"{company} is rated up from its stand-alone rating, and this one has none."
            raise refuse(support.place, f"{message} Add 'standalone_rating', or 'financials' with an 'assessment'.")
        return Rated.from_formula(name, f"MAX(MIN(group + {rule.below_group}, 20), group)", group=group)
    if standalone.rating <= group.rating:
        if support.insulation:
            return Rated.from_formula(
                name, "MAX(alone, group - insulation)", alone=standalone, group=group, insulation=support.insulation
            )
        return Rated.from_formula(name, "MAX(alone, group)", alone=standalone, group=group)
    if rule is None:
        assert support.notches
        formula = "MAX(alone - notches, group)"
        return Rated.from_formula(name, formula, alone=standalone, group=group, notches=support.notches)
    limit = f"group + {rule.below_group}"
    formula = limit if rule.uplift is None else f"MAX(alone - {rule.uplift}, {limit})"
    return Rated.from_formula(name, f"MIN(alone, {formula})", alone=standalone, group=group)


def other_answers(standalone: Rated, group: Rated, support: Support) -> list[OtherAnswer]:
    """Return each change of a single answer that would give another status, the weakest status first.

    There is none where the status is stated, or where the company takes the group's rating.
    """
    if support.stated_status or support.group_rating:
        return []
    present, changes = rating_with_support(standalone, group, support).rating, []
    for key, answer in support.answers.items():
        for level in LEVELS:
            other = replace(support, answers={**support.answers, key: replace(answer, level=level)})
            if other.status and other.status != support.status:
                rating = rating_with_support(standalone, group, other).rating
                changes.append(
                    OtherAnswer(
                        answer=answer,
                        level=level,
                        points=other.points,
                        status=other.status,
                        rating=rating,
                        notches=present.notch - rating.notch,
                    )
                )
    return sorted(changes, key=lambda change: -STATUSES.index(change.status))
