"""Which of our lines the label of a row of financial statements can stand for, in any of six languages."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain
from pathlib import Path

from reportgen.core.formatting import lower_without_accents
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.credit.statements import LINES
from reportgen.tables.files.yaml_file import parse_shipped
from reportgen.tables.spec import TableSpec
from reportgen.tables.vocabulary import Vocabulary

IGNORE = "ignore"
HELPER_LINES = {
    "income": (
        *("gross_profit", "other_income", "total_income", "operating_costs", "non_operating_income"),
        *("financial_income", "other_financial_costs", "financial_costs", "net_finance", "net_interest"),
        *("exceptional_items", "profit_transfer"),
    ),
    "balance": (
        *("fixed_assets", "assets_less_current_liabilities", "balance_total", "provisions", "creditors"),
        *("group_payables", "reserves", "parent_equity", "minority_interests"),
    ),
    "cash": ("interest_paid",),
}
"""By statement, the lines that no rating uses, but from which one that it does use may follow."""

_RANK_OF_KEYS = 99
_RANK_OF_LOSSES = 100
_RANK_OF_NEAR_MATCHES = 200
RANK_OF_PARTS = 1000
_RANK_OF_FALLBACKS = 2000
_SUMMED_WHEN_NAMED = ("depreciation", "interest", "debt", "share_capital", "capex")
"""The lines to whose usual parts a row that the user names is added. For any other line, it takes their place."""
_LISTS_OF_PATTERNS = (
    *("continuations", "debt_among_liabilities", "never_debt", "ordinary_liabilities", "long_term_creditors"),
    *("trade_payables", "derivatives", "intangibles", "net", "interest_in_notes", "other_notes"),
    *("loss_made_good", "before_exceptional_items"),
)
_NOTES = re.compile(
    r"/?\((?:loss|deficit|expense|credit|benefit|(?:see )?notes? [\d, ]+)\)/?|^(?:less|add)\b:? |\[\d+\]|\*+$",
    re.IGNORECASE,
)
_ENUMERATOR = re.compile(
    r"^(?:\(?(?:[A-Ha-h]|[a-h]{2}|[IVX]{1,4}|[ivx]{1,4}|\d+)(?:[ .-]?(?:\d+|bis|ter|quater))*[.)]+\s*[-–]?\s*"
    r"|(?:[IVX]{1,4}|[A-H]) (?:[-–] )?(?=[A-Z])|\d[\d./]* ?[-:·]? |[-–—•+=] *)"
)
_ASIDE = re.compile(r"/?\([^()]*\)/?|\[[^\]]*\]")
_TAIL = re.compile(r"(?i),? (?:net of|less|excluding|exclusive of) .*|, net$| (?:19|20)\d\d$")
_GROUPING = re.compile(r"(?i)^.*(?:liabilities|expenses?|current assets) ?[-–:>] +")
_NOT_AN_AMOUNT = re.compile(
    r"(?i)(?<![\d ])%|(?<!\d) %|^%|\bper (?:\w+ ){0,2}(?:share|unit|ads)|/ ?share|\(in (?:\w+ per )?shares\)"
    r"|(?<!\d )\b(?:growth(?! loan)|margins|ratio|yoy|days|eps|number of|coverage|multiple)\b"
    r"|(?-i:\(x\))|\w margin\b(?<!gross margin)"
    r"|(?:debt|ebitda?|equity|assets|capex|liabilities) ?(?:/|to) ?(?:total )?"
    r"(?:ebit(?:da)?|equity|assets|sales|revenues?|capital\w*|interest(?: exp\w*)?)\W*$"
)
"""What marks a ratio, a count or an amount for each share."""


@dataclass(frozen=True, slots=True)
class Meaning:
    """A line of our statements that a row's label stands for, and how the row counts towards it."""

    line: str
    rank: int
    """The label's precedence: of the rows for one line, those of the lowest rank are read."""
    part: bool = False
    """Whether the row is added to others to make the line, rather than being its total."""
    loss: bool = False
    """Whether the label names a loss, so that a positive figure is a negative profit."""
    stated: bool = False
    """Whether the user has named it, so that it counts wherever it stands."""

    @property
    def is_fallback(self) -> bool:
        """Whether the row is wider or rougher than the line, and so is read only for want of a better one."""
        return self.rank >= _RANK_OF_FALLBACKS


@cache
def label_words(label: str) -> str:
    """Return a label in lower case and without accents, with one space for any punctuation."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", label).replace("&", " and ")
    return " ".join(re.findall(r"[^\W_]+", lower_without_accents(parted)))


def _key(label: str) -> str:
    """Return a label as it is looked up: without spaces, and with one spelling of umlauts and of 'amortisation'."""
    return re.sub(r"(?<=[aou])e(?=.)", "", label_words(label).replace("amortiz", "amortis").replace(" ", ""))


@cache
def _without_notes(label: str) -> str:
    """Return a label without its enumerators, its account code, and asides such as '(loss)' or '(note 4)'."""
    label = _NOTES.sub(" ", label).strip()
    while (shorter := _ENUMERATOR.sub("", label, count=1).strip()) and shorter != label:
        label = shorter
    return _NOTES.sub(" ", label).strip()


@dataclass(slots=True)
class _ShippedNames:
    """All that the files in names/ hold, ready for look-up."""

    names: dict[str, list[Meaning]] = field(default_factory=lambda: defaultdict(list))
    starred: list[tuple[re.Pattern[str], Meaning]] = field(default_factory=list)
    """The names with a star, as patterns on a label's key."""
    families: list[tuple[re.Pattern[str], Meaning]] = field(default_factory=list)
    """Patterns on a label's words."""
    signs: dict[str, re.Pattern[str]] = field(default_factory=dict)
    """The other lists of the files, by their keys, such as 'of_which' or 'resembles.debt'."""


def _one_but_none(wanted: Sequence[str], unwanted: Sequence[str]) -> str:
    """Return a regular expression for text that matches one of `wanted` and none of `unwanted`."""
    return f"^(?!.*?(?:{'|'.join(unwanted)})).*?(?:{'|'.join(wanted)})"


@cache
def _shipped() -> _ShippedNames:
    """Read the names of every language, English first."""
    shipped = _ShippedNames()
    signs: dict[str, list[str]] = defaultdict(list)
    for path in sorted(Path(__file__).with_name("names").glob("*.yaml"), key=lambda path: (path.stem != "en", path)):
        lists = parse_shipped(path)
        for group, first in (
            ("totals", 1),
            ("losses", _RANK_OF_LOSSES),
            ("parts", RANK_OF_PARTS),
            ("fallbacks", _RANK_OF_FALLBACKS),
        ):
            for line, names in lists.get(group, {}).items():
                for rank, name in enumerate(names, first):
                    meaning = Meaning(
                        line, first if group == "parts" else rank, part=group == "parts", loss=group == "losses"
                    )
                    if "*" in name:
                        shipped.starred.append((re.compile(".*".join(map(_key, name.split("*")))), meaning))
                    else:
                        shipped.names[_key(name)].append(meaning)
        for group, rank in (("total_patterns", _RANK_OF_NEAR_MATCHES), ("part_patterns", RANK_OF_PARTS)):
            for line, patterns in lists.get(group, {}).items():
                meaning = Meaning(line, rank, part=rank == RANK_OF_PARTS)
                shipped.families += [(re.compile(pattern), meaning) for pattern in patterns]
        for group in ("total_words", "of_which"):
            signs[group] += map(label_words, lists.get(group, ()))
        for group in _LISTS_OF_PATTERNS:
            signs[group] += lists.get(group, ())
        # One language's exceptions must not rule out another's words.
        for line, patterns in lists["resembles"].items():
            signs[f"resembles.{line}"].append(_one_but_none(patterns, lists["unlike"][line]))
        signs["surely_debt"].append(_one_but_none(lists["debt_among_liabilities"], lists["unlike"]["debt"]))
        signs["perhaps_debt"].append(_one_but_none(lists.get("may_be_debt", ["(?!)"]), lists["unlike"]["debt"]))
    for line in LINES:
        shipped.names.setdefault(_key(line), [Meaning(line, _RANK_OF_KEYS)])
    for group in ("total_words", "of_which"):
        signs[group].sort(key=len, reverse=True)
    patterns = {group: "|".join(f"(?:{choice})" for choice in choices) for group, choices in signs.items()}
    patterns["total_words"] = rf"^(?:{patterns['total_words']})\b|\b(?:{patterns['total_words']})$"
    patterns["of_which"] = rf"^(?:{patterns['of_which']})\b"
    patterns["continuations"] = rf"^(?:{patterns['continuations']})$"
    shipped.signs = {group: re.compile(pattern) for group, pattern in patterns.items()}
    return shipped


def shows(sign: str, label: str) -> bool:
    """Tell whether a label matches one of the lists in names/, such as 'of_which' or 'resembles.debt'."""
    return bool(_shipped().signs[sign].search(label_words(_without_notes(label))))


def without(sign: str, label: str) -> str:
    """Return a label's words without those of the list 'total_words' or 'of_which'."""
    return _shipped().signs[sign].sub("", label_words(_without_notes(label))).strip()


def is_bare_total(label: str) -> bool:
    """Tell whether a label says no more than 'Total', or nothing at all."""
    return not re.search(r"[^\W\d]{4}", without("total_words", _ASIDE.sub(" ", label))) and (
        not re.search(r"[^\W\d]{2}", label) or shows("total_words", _ASIDE.sub(" ", label))
    )


def is_amount(label: str) -> bool:
    """Tell whether a label can be that of an amount of money, and not of a ratio, a count or a figure per share."""
    return not _NOT_AN_AMOUNT.search(label) or bool(re.search(r"(?i)\bpar value|\bauthori[sz]ed\b", label))


def _shorter_forms(label: str) -> Iterator[str]:
    """Yield a label without, in turn, its asides, a tail such as ', net of discount', a grouping, and 'Total'."""
    asides = _ASIDE.findall(label)
    for pattern in (_ASIDE, _TAIL, _GROUPING):
        label = _without_notes(pattern.sub(" ", label))
        yield label
    yield without("total_words", label)
    if shows("total_words", first_word := label.partition(" ")[0]):
        yield _without_notes(label.removeprefix(first_word))
    yield from (aside for aside in asides if _key(aside) in ("ebit", "ebitda"))


@cache
def _shipped_meanings(label: str) -> tuple[Meaning, ...]:
    """Return what a label can stand for by our own names: as written, else in a shorter form, else by a pattern."""
    shipped = _shipped()
    plain = _without_notes(label)
    if not is_amount(label):
        return ()
    if exact := shipped.names.get(_key(label)) or shipped.names.get(_key(plain)):
        return tuple(exact)
    if (
        (aside := _ASIDE.search(plain))
        and any(meaning.line == "debt" and meaning.part for meaning in shipped.names.get(_key(aside[0]), ()))
        and any(meaning.line.endswith("liabilities") for meaning in _shipped_meanings(_ASIDE.sub(" ", plain)))
    ):
        # 'Long-term liabilities (bank loans)' is both.
        return (*_shipped_meanings(_ASIDE.sub(" ", plain)), Meaning("debt", RANK_OF_PARTS, part=True))
    forms = dict.fromkeys((plain, *_shorter_forms(plain)))
    matches = chain(
        (shipped.names.get(_key(form)) for form in forms),
        (_matching_patterns(form) for form in forms),
    )
    # 'Debt, less current portion' is no total.
    return tuple(
        replace(meaning, rank=RANK_OF_PARTS, part=True)
        if meaning.part or meaning.line == "debt"
        else replace(meaning, rank=meaning.rank + _RANK_OF_NEAR_MATCHES)
        for meaning in next(filter(None, matches), ())
    )


def _matching_patterns(label: str) -> list[Meaning]:
    """Return what a label stands for by a name with a star, or else by a regular expression."""
    shipped, key, words = _shipped(), _key(label), label_words(label)
    starred = [meaning for pattern, meaning in shipped.starred if pattern.fullmatch(key)]
    return starred or [meaning for pattern, meaning in shipped.families if pattern.fullmatch(words)]


class LineNames:
    """A recogniser of row labels: by a table's own `labels` first, then the firm's vocabulary, then ours."""

    def __init__(self, spec: TableSpec, vocabulary: Vocabulary) -> None:
        problems = Problems()
        self._stated = {_key(label): label for label in spec.labels}
        self._spec = spec
        self._named: dict[str, Meaning] = {}
        named = [(label, ours) for ours, names in vocabulary.lines.items() for label in names]
        for label, ours in [*named, *spec.labels.items()]:
            lines = (meaning.line for meaning in _shipped().names.get(_key(ours), ()) if meaning.line in LINES)
            line = ours if ours in (IGNORE, *LINES) else next(lines, None)
            if line is None:
                message = f"{quoted(ours)} is not a line of the statements. {suggest(ours, [*LINES, IGNORE])}"
                problems.add(spec.source("labels", label), message)
            else:
                rank = RANK_OF_PARTS if line in _SUMMED_WHEN_NAMED else 0
                self._named[_key(label)] = Meaning(line, rank, part=True, stated=label in spec.labels)
        problems.raise_any()

    def meanings(self, label: str) -> Sequence[Meaning]:
        """Return each line that a label can stand for. Which of them it does may depend on where the row stands."""
        named = self._named and label and (self._named.get(_key(label)) or self._named.get(_key(_without_notes(label))))
        return (named,) if named else _shipped_meanings(label)

    def meaning(self, label: str) -> Meaning | None:
        """Return the likeliest line that a label stands for, or None if the label is unknown."""
        return next(iter(self.meanings(label)), None)

    def check_all_met(self, labels: Sequence[str], problems: Problems) -> None:
        """Record a problem for each label in the table's settings that is not among the rows' `labels`.

        Matching ignores case, accents and punctuation, notes such as '(loss)', and a leading 'Less:' or line number.
        """
        met = {_key(form) for label in labels for form in (label, _without_notes(label))} if self._stated else set()
        for stated_label in (stated_label for key, stated_label in self._stated.items() if key not in met):
            problems.add(
                self._spec.source("labels", stated_label),
                f"No row is labelled {quoted(stated_label)}. {suggest(stated_label, labels)}",
            )
