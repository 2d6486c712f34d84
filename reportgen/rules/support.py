"""The statuses of group support, and the questions that lead to one. `support.yaml` says what each value is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.rules.files import read_rule

STATUSES = ("core", "highly strategic", "strategically important", "moderately strategic", "nonstrategic")
LEVELS = ("low", "medium", "high")


@dataclass(frozen=True, slots=True)
class Status:
    """One degree of importance to a group, and what it does to a company's rating."""

    points: int
    """The least that the answers must total, with low as 0, medium as 1 and high as 2."""
    below_group: int
    """Support lifts a rating no nearer than this many notches below the group's."""
    meaning: str
    uplift: int | None = None
    """The most notches by which support lifts the stand-alone rating.

    None where the rating is counted down from the group's, whatever the stand-alone one.
    """


@dataclass(frozen=True, slots=True)
class Question:
    """One question on group support, with the meaning of each of its three answers."""

    name: str
    low: str
    medium: str
    high: str


@dataclass(frozen=True, slots=True)
class SupportRules:
    """The contents of `support.yaml`."""

    as_of: date
    confirmed: bool
    """Whether the statuses and their notches were checked against their source."""
    statuses: Mapping[str, Status]
    if_unlikely: str
    """The highest status allowed where the likelihood of support is low."""
    questions: Mapping[str, Question]


@cache
def support_rules() -> SupportRules:
    """Return the shipped statuses and questions of group support."""
    return read_rule("support.yaml", SupportRules)
