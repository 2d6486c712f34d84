"""Vendors' headers and words, translated into ours."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from reportgen.core.formatting import folded, listing
from reportgen.core.problems import closest
from reportgen.tables.files.yaml_file import parse_shipped
from reportgen.tables.sources.layout import Layout, shipped_layouts

Lists = Mapping[str, Sequence[str]]

_PARTS = re.compile(r" [-–] | or |[:;,/()]", re.IGNORECASE)
_COMPOUND_ORDER = {
    "seniority": ("subordinated", "secured", "senior"),
    "coupon_type": ("irregular", "pik", "variable", "floating", "fixed"),
}
"""For each kind of word that vendors write in parts, our words from the least plain to the plainest."""


def _spaced(text: str) -> str:
    """Return a text's words in lower case and without accents, each with a space before it."""
    return "".join(f" {folded(word)}" for word in re.findall(r"\w+", text))


@cache
def _stem_pattern(stems: tuple[str, ...]) -> re.Pattern[str]:
    """Compile a search for any of the stems at the start of a word. A stem that ends in a full stop is a whole word."""
    return re.compile("|".join(_spaced(stem) + (r"\b" if stem.endswith(".") else "") for stem in stems) or "(?!)")


def _has_stem(text: str, stems: Sequence[str]) -> bool:
    """Tell whether a word of `text` starts with one of the stems."""
    return _stem_pattern(tuple(stems)).search(_spaced(text)) is not None


@dataclass(frozen=True)
class Vocabulary:
    """The other names by which our columns, words and statement lines are recognised."""

    headers: Lists
    """For each of our columns, its other names in order of preference."""
    words: Mapping[str, Lists]
    """For each kind of word, such as day_count, our words and the other spellings of each."""
    financial: Sequence[str]
    """The starts of the words that mark a sector as financial."""
    lines: Lists = field(default_factory=dict)
    """For each line of financial statements, a firm's own names for it."""
    tentative_headers: Lists = field(default_factory=dict)
    """Further names of our columns, which other data bears too. Such a column is read only if its cells suit."""
    loan_headers: Lists = field(default_factory=dict)
    """Names of our columns that count only in a table of comparables that are loans."""
    issuer_headers: Lists = field(default_factory=dict)
    """Names of the columns on an issuer's group and line of business, which count where nothing else reads them."""
    property_names: Sequence[str] = ()
    """The starts of the words that make an issuer's name sound like a property company's."""
    financial_names: Sequence[str] = ()
    """The starts of the words that make an issuer's name sound like a bank's or an insurer's."""
    public_names: Sequence[str] = ()
    """The starts of the words that make an issuer's name sound like a government's."""
    sectors: Lists = field(default_factory=dict)
    """For each broad sector, the starts of the words by which vendors name its parts."""
    not_bonds: Sequence[str] = ()
    """The asset classes of a fund's holdings that are not bonds."""
    layouts: Sequence[Layout] = ()
    """The publishers' layouts, in the order in which they are tried."""
    firm_path: str = ""
    """The firm folder, as the engagement names it."""
    mappings: Sequence[str] = ()
    """The paths, within the firm folder, of its mappings of accounts."""
    _index: dict[str, dict[str, str]] = field(default_factory=dict, repr=False, init=False)

    def extended(
        self, headers: Lists, words: Mapping[str, Lists], financial: Sequence[str], lines: Lists
    ) -> "Vocabulary":
        """Return this vocabulary with more names, which win where they clash. `lines` replaces the old lines."""

        def merged(old: Lists, new: Lists) -> Lists:
            """Put the new names first, and drop the old names that they claim."""
            taken = {folded(name) for names in new.values() for name in names}
            kept = {ours: [name for name in names if folded(name) not in taken] for ours, names in old.items()}
            return {ours: [*new.get(ours, ()), *kept.get(ours, ())] for ours in {**old, **new}}

        merged_words = {kind: merged(lists, words.get(kind, {})) for kind, lists in self.words.items()}
        return replace(
            self,
            headers=merged(self.headers, headers),
            words=merged_words,
            financial=[*financial, *self.financial],
            lines=lines,
        )

    def with_columns(self, words: Mapping[str, Lists]) -> "Vocabulary":
        """Return this vocabulary with the words of further columns. A column that it has already keeps its words."""
        return replace(self, words={**words, **self.words}) if words else self

    def _listed_word(self, kind: str, text: str) -> str | None:
        """Return our word for `text` where the vocabulary lists it, or else None."""
        if kind not in self._index:
            lists = self.words[kind].items()
            self._index[kind] = {folded(name): ours for ours, names in lists for name in (ours, *names)}
        return self._index[kind].get(folded(text))

    def _compound_word(self, kind: str, text: str) -> str | None:
        """Return our word for a rank or coupon type in several parts, such as 'Senior Secured - First Lien', or None.

        The part that is furthest from plain senior, fixed-rate debt decides. A part that is not listed is passed over
        only after a first part that already rules out plain debt, so that no unknown word lets a bond into a sample.
        """
        order = _COMPOUND_ORDER.get(kind, ())
        parts = [self._listed_word(kind, part) for part in _PARTS.split(text) if folded(part)] if order else []
        if len(parts) < 2 or parts[0] is None or (None in parts and parts[0] == order[-1]):
            return None
        if kind == "seniority" and {"secured", "unsecured"} <= set(map(folded, _PARTS.split(text))):
            return None
        return next((word for word in order if word in parts), None)

    def word(self, kind: str, text: str) -> str:
        """Return our word for `text`. Raise ValueError if neither it nor its parts are listed: nothing is guessed."""
        if (ours := self._listed_word(kind, text) or self._compound_word(kind, text)) is None:
            spellings = [name for ours, names in self.words[kind].items() for name in (ours, *names)]
            match = closest(text, spellings, 0.8)
            mend = f"Did you mean '{match}'?" if match else f"Use {listing(self.words[kind], 'or')}."
            raise ValueError(f"is not a known {kind.replace('_', ' ')}. {mend}")
        return ours

    def is_financial(self, sector: str) -> bool:
        """Tell whether a sector's name marks it as financial. 'Non-financial' does not."""
        return _has_stem(re.sub(r"(?i)\bnon.?financ\w*", "", sector), self.financial)

    def sounds_financial(self, issuer: str) -> bool:
        """Tell whether an issuer is named like a bank, an insurer or a finance company."""
        return _has_stem(issuer, self.financial_names)

    def sounds_public(self, issuer: str) -> bool:
        """Tell whether an issuer is named like a government or a public body."""
        return _has_stem(issuer, self.public_names)

    def is_property_company(self, issuer: str, subsector: str | None) -> bool:
        """Tell whether an issuer's line of business or, failing that, its name marks it as a property company."""
        if subsector:
            is_lender = re.search(r"(?i)casualty|insur|mortgage|financ|bank", subsector) is not None
            return "real estate" in self.broad_sectors(subsector) and not is_lender
        is_lender = self.sounds_financial(issuer) or re.search(r"(?i)casualty|mortgage|bank|hypo", issuer) is not None
        return _has_stem(issuer, self.property_names) and not is_lender

    def broad_sectors(self, sector: str) -> frozenset[str]:
        """Return the broad sectors that a vendor's or a user's name for one may mean, and that name itself, folded."""
        broad = {name for name, stems in self.sectors.items() if _has_stem(sector, stems)}
        financial = {"financial"} if self.is_financial(sector) else set()
        return frozenset({folded(sector).removesuffix("s"), *broad, *financial})

    def is_not_a_bond(self, asset_class: str) -> bool:
        """Tell whether the asset class of a fund's holding is cash, a derivative or anything else but a bond."""
        return folded(asset_class).removesuffix("s") in {folded(name).removesuffix("s") for name in self.not_bonds}

    def is_sovereign(self, sector: str) -> bool:
        """Tell whether a sector's name marks it as government debt."""
        return re.search(r"(?i)(?<!non.)\b(?:government|govt|sovereign|treasur)", sector) is not None


@cache
def shipped_vocabulary() -> Vocabulary:
    """Load the vocabulary that comes with the package."""
    return Vocabulary(**parse_shipped(Path(__file__).with_name("vocabulary.yaml")), layouts=shipped_layouts())
