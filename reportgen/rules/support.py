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
    points: int
    below_group: int
    meaning: str
    uplift: int | None = None
    """None where the rating is counted down from the group's, whatever the stand-alone one."""


@dataclass(frozen=True, slots=True)
class Question:
    name: str
    low: str
    medium: str
    high: str


@dataclass(frozen=True, slots=True)
class SupportRules:
    as_of: date
    confirmed: bool
    statuses: Mapping[str, Status]
    if_unlikely: str
    questions: Mapping[str, Question]


@cache
def support_rules() -> SupportRules:
    return read_rule("support.yaml", SupportRules)
