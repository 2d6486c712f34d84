"""Each country's rules, as they stand on a date. Outside a rule's dates it is reported as not covered."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.core.shipped import RULES
from reportgen.finance.ranges import RangeRule, SmallSample
from reportgen.rules.files import read_rule

TOPICS = {
    "standard": "The standard",
    "range": "The range",
    "outside": "A rate outside the range",
    "rating": "The borrower’s rating",
    "debt": "The amount of debt",
    "documentation": "Documentation",
    "penalty": "Penalties",
}


@dataclass(frozen=True, slots=True)
class Provision:
    topic: str
    text: str
    citation: str | None
    """None for a practice that no text states."""
    confirmed: bool
    """Whether it was checked against a source."""
    since: date | None = None
    """The first tax year, by its first day. Default: the file's."""
    until: date = date.max
    enacted: date | None = None
    """For a rule made with effect from an earlier date."""
    caps_at_group_rating: bool = False
    """Whether it limits the rate on a loan into the country to that of the group's rating."""
    of_lending: bool = False
    """Whether it says nothing of a guarantee."""


@dataclass(frozen=True, slots=True)
class ChecklistItem:
    key: str
    text: str
    sections: tuple[str, ...] = ()
    """The sections of the report that meet it. With none, it is open unless the engagement says where it is."""


@dataclass(frozen=True, slots=True)
class Checklist:
    id: str
    title: str
    citation: str
    since: date
    items: tuple[ChecklistItem, ...]
    unconfirmed: str | None = None
    """What in it was not checked against a source."""


@dataclass(frozen=True, slots=True)
class _File:
    checked: date
    since: date
    """How far back the file is meant to hold. The rules themselves may be older."""
    range_rule: RangeRule
    checklists: tuple[str, ...]
    provisions: tuple[Provision, ...]
    small_sample: SmallSample | None = None


@dataclass(frozen=True, slots=True)
class CountryRules:
    country: str
    day: date
    checked: date
    has_own_rules: bool
    range_rule: RangeRule
    provisions: Sequence[Provision]
    not_covered: Sequence[str]
    """Topics on which the file has a rule, but not for this day."""
    checklists: Sequence[Checklist]

    def caps(self, lender_country: str, borrower_country: str) -> bool:
        inbound = borrower_country == self.country != lender_country
        return inbound and any(own.caps_at_group_rating for own in self.provisions)


@cache
def _file(name: str) -> _File:
    return read_rule(f"jurisdictions/{name}.yaml", _File)


@cache
def checklist(name: str) -> Checklist:
    return read_rule(f"checklists/{name}.yaml", Checklist)


def rules_on(country: str, day: date) -> CountryRules:
    """`day` is the first of the tax year. A country without a file has the house range rule, and no provisions."""
    known = (RULES / f"jurisdictions/{country.lower()}.yaml").is_file()
    file = _file(country.lower() if known else "other")
    provisions = [own for own in file.provisions if (own.since or file.since) <= day <= own.until]
    missing = {own.topic for own in file.provisions} - {own.topic for own in provisions}
    lists = [checklist(name) for name in file.checklists]
    not_covered = [topic for topic in TOPICS if topic in missing]
    return CountryRules(
        country=country,
        day=day,
        checked=file.checked,
        has_own_rules=known,
        range_rule=file.range_rule,
        provisions=provisions,
        not_covered=not_covered,
        checklists=lists,
    )


def indian_small_sample() -> SmallSample:
    rule = _file("in").small_sample
    assert rule is not None
    return rule
