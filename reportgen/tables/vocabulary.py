"""Vendors' headers and words, translated into ours."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from reportgen.core.formatting import folded, listing
from reportgen.core.problems import closest
from reportgen.tables.files.yaml_file import parse_shipped

Lists = Mapping[str, Sequence[str]]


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
    _index: dict[str, dict[str, str]] = field(default_factory=dict, repr=False)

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
        return Vocabulary(merged(self.headers, headers), merged_words, [*financial, *self.financial], lines)

    def with_columns(self, words: Mapping[str, Lists]) -> "Vocabulary":
        """Return this vocabulary with the words of further columns. A column that it has already keeps its words."""
        return Vocabulary(self.headers, {**words, **self.words}, self.financial, self.lines) if words else self

    def word(self, kind: str, text: str) -> str:
        """Return our word for `text`. Raise ValueError if it is not listed: nothing is guessed."""
        if kind not in self._index:
            lists = self.words[kind].items()
            self._index[kind] = {folded(name): ours for ours, names in lists for name in (ours, *names)}
        if (ours := self._index[kind].get(folded(text))) is None:
            spellings = [name for ours, names in self.words[kind].items() for name in (ours, *names)]
            match = closest(text, spellings, 0.8)
            mend = f"Did you mean '{match}'?" if match else f"Use {listing(self.words[kind], 'or')}."
            raise ValueError(f"is not a known {kind.replace('_', ' ')}. {mend}")
        return ours

    def is_financial(self, sector: str) -> bool:
        """Tell whether a sector's name marks it as financial. 'Non-financial' does not."""
        words = " " + " ".join(re.findall(r"\w+", sector.casefold()))
        words = re.sub(r" non ?financ\w*", "", words)
        return any(f" {stem.casefold()}" in words for stem in self.financial)

    def is_sovereign(self, sector: str) -> bool:
        """Tell whether a sector's name marks it as government debt."""
        return re.search(r"(?i)(?<!non.)\b(?:government|govt|sovereign|treasur)", sector) is not None


@cache
def shipped_vocabulary() -> Vocabulary:
    """Load the vocabulary that comes with the package."""
    return Vocabulary(**parse_shipped(Path(__file__).with_name("vocabulary.yaml")))
