"""A mapping of accounts to classes: its rules, and which of them decides an account."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from fnmatch import fnmatchcase

from reportgen.core.figures import Source
from reportgen.core.formatting import folded
from reportgen.core.problems import Problems, quoted
from reportgen.tables.trial_balances.accounts import Account, account_number
from reportgen.tables.trial_balances.classes import Assignment

_RANGE = re.compile(r"(\d{1,30})(\*?) ?(-|–|\.\.|to) ?(\d{1,30})(\*?)")


class Subject(StrEnum):
    """What a rule compares with its text."""

    ACCOUNT = "account"
    NAME = "name"
    HEADING = "heading"


class Precision(IntEnum):
    """The ways in which a rule can fit an account, the most specific first."""

    NUMBER = 0
    NAME = 1
    RANGE = 2
    PART_OF_NAME = 3
    HEADING = 4


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Rule:
    """One row of a mapping."""

    subject: Subject
    text: str
    assignment: Assignment
    place: Source
    is_reviewed: bool = True
    """False for a row of a draft that nobody has confirmed."""
    account_name: str = ""
    """For a rule on a number, the name that the mapping gives beside it."""


@dataclass(frozen=True, slots=True)
class Match:
    """The rule that decides an account, and the way in which it fits."""

    rule: Rule
    precision: Precision


def _number_key(text: str) -> str:
    """Return an account number as it is compared: without the leading zeros that a spreadsheet drops."""
    return account_number(text).casefold().replace(" ", "").lstrip("0")


def range_fault(text: str) -> str | None:
    """Return what is wrong with a rule on account numbers, or None. 5000-01 is a number, and no range."""
    if match := _RANGE.fullmatch(text):
        low, low_star, joint, high, high_star = match.groups()
        if low_star != high_star or (low_star and len(low) != len(high)):
            return "is not a range. Write it like 4000-4999, or like 40*-49* with as many digits at each end."
        if int(low) > int(high) and (joint != "-" or low_star):
            return "runs backwards. Put the lower number first."
    elif "*" in text.removesuffix("*"):
        return "has a star within it. A star can only end a number, as in 40*."
    return None


def _numbers_covered(text: str, number: str) -> float | None:
    """Return how many numbers as long as `number` a range or prefix covers, or None if it does not cover that one."""
    if match := _RANGE.fullmatch(text):
        low, star, joint, high, _ = match.groups()
        main = re.match(r"\d{1,30}", number)
        # Where the accounts are written like 1000-2000, such a rule names one of them.
        if not main or (joint == "-" and not star and re.fullmatch(rf"\d{{{len(low)}}}-\d{{{len(high)}}}", number)):
            return None
        digits = main[0][: len(low)] if star else main[0]
        if (star and len(digits) < len(low)) or not int(low) <= int(digits) <= int(high):
            return None
        return (int(high) - int(low) + 1) * 10.0 ** (len(main[0]) - len(digits))
    prefix = text.removesuffix("*")
    if prefix == text or not number or not number.casefold().startswith(prefix.casefold()):
        return None
    main = re.match(r"\w{0,30}", number)
    return 10.0 ** (len(main[0] if main else "") - len(prefix))


class AccountMapping:
    """The rules of one mapping, which is called `name` in messages."""

    def __init__(self, name: str, rules: Sequence[Rule]) -> None:
        self.name, self.rules = name, rules
        self._exact: dict[tuple[Subject, str], list[Rule]] = defaultdict(list)
        self._ranges: list[Rule] = []
        self._patterns: list[tuple[str, Rule]] = []
        for rule in rules:
            is_number = rule.subject is Subject.ACCOUNT
            if is_number and ("*" in rule.text or _RANGE.fullmatch(rule.text)):
                self._ranges.append(rule)
            if rule.subject is Subject.NAME and "*" in rule.text:
                self._patterns.append(("*".join(map(folded, rule.text.split("*"))), rule))
            else:
                self._exact[rule.subject, (_number_key if is_number else folded)(rule.text)].append(rule)

    def fits(self, account: Account, heading_sizes: Counter[str]) -> Iterator[tuple[Precision, float, Rule]]:
        """Yield each rule that fits an account, with its breadth: within one precision, the narrower rule wins."""
        if account.number:
            for rule in self._exact.get((Subject.ACCOUNT, _number_key(account.number)), ()):
                yield Precision.NUMBER, 0, rule
        for rule in self._exact.get((Subject.NAME, folded(account.name)), ()):
            yield Precision.NAME, 0, rule
        for rule in self._ranges:
            if (covered := _numbers_covered(rule.text, account.number)) is not None:
                yield Precision.RANGE, covered, rule
        for pattern, rule in self._patterns:
            if fnmatchcase(folded(account.name), pattern):
                yield Precision.PART_OF_NAME, -len(pattern.replace("*", "")), rule
        for heading in map(folded, account.headings):
            for rule in self._exact.get((Subject.HEADING, heading), ()):
                yield Precision.HEADING, heading_sizes[heading], rule


def match_accounts(
    accounts: Sequence[Account], mappings: Sequence[AccountMapping], problems: Problems
) -> dict[Account, Match]:
    """Return the rule that decides each account that has one: the most specific of the last mapping that fits.

    Two rules that are equally specific and disagree are a problem.
    """
    heading_sizes = Counter(heading for account in accounts for heading in set(map(folded, account.headings)))
    matches = {}
    for account in accounts:
        fits = next(filter(None, (list(mapping.fits(account, heading_sizes)) for mapping in reversed(mappings))), [])
        if not fits:
            continue
        best = min(fit[:2] for fit in fits)
        first, *others = (fit[2] for fit in fits if fit[:2] == best)
        matches[account] = Match(first, best[0])
        rival = next((rule for rule in others if rule.assignment != first.assignment), None)
        if rival and account.size and all(problem.place != rival.place for problem in problems.recorded):
            problems.add(
                rival.place,
                f"This rule makes {quoted(account.label)} {rival.assignment}, and one as specific, at {first.place}, "
                f"makes it {first.assignment}. Remove one, or add a rule for the account itself.",
            )
    return matches
