"""Which of our lines each row of financial statements gives."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from reportgen.core.formatting import folded
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.credit.statements import LINES
from reportgen.tables.files.yaml_file import parse_shipped
from reportgen.tables.spec import TableSpec
from reportgen.tables.vocabulary import Vocabulary

IGNORE = "ignore"
_NOTES_AND_PREFIXES = re.compile(
    r"/?\((?:loss|deficit|expense|credit|benefit|notes? [\d, ]+)\)/?|^less:? |^\d[\d.]* ?[-:]? ", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Meaning:
    """The line of our statements that a row's label stands for, and how the row counts towards it."""

    line: str
    rank: int
    """The label's precedence: of the rows for one line, those of the lowest rank are read."""
    part: bool = False
    """Whether the row is added to others to make the line, rather than being its total."""
    loss: bool = False
    """Whether the label names a loss, so that a positive figure is a negative profit."""
    stated: bool = False
    """Whether the user has named it, so that it counts wherever it stands."""


_RANK_OF_PARTS = 1000
_DEPRECIATION_OF = re.compile(
    r"(?:depreciation|amorti[sz]ation) (?:of|on) (?!.*(?:debt|issu|financ|grant|loan|discount))", re.IGNORECASE
)


@cache
def _shipped_meanings() -> dict[str, Meaning]:
    """Map each folded label in lines.yaml, and each line's own key, to its meaning."""
    lists = parse_shipped(Path(__file__).parents[1] / "lines.yaml")
    known = {folded(line): Meaning(line, 99) for line in LINES}
    for group, first in (("totals", 1), ("losses", 100), ("parts", _RANK_OF_PARTS)):
        for line, names in lists[group].items():
            for rank, name in enumerate(names, first):
                known[folded(name)] = Meaning(
                    line, min(rank, _RANK_OF_PARTS), part=group == "parts", loss=group == "losses"
                )
    return known


class LineNames:
    """A recogniser of row labels: by a table's own `labels` first, then the firm's vocabulary, then ours."""

    def __init__(self, spec: TableSpec, vocabulary: Vocabulary) -> None:
        shipped = _shipped_meanings()
        problems = Problems()
        summed = {meaning.line for meaning in shipped.values() if meaning.part}
        self._stated = {folded(label): label for label in spec.labels}
        self._spec = spec
        self._known = dict(shipped)
        named = [(label, ours) for ours, names in vocabulary.lines.items() for label in names]
        for label, ours in [*named, *spec.labels.items()]:
            line = ours if ours == IGNORE else shipped[folded(ours)].line if folded(ours) in shipped else None
            if line is None:
                message = f"{quoted(ours)} is not a line of the statements. {suggest(ours, [*LINES, IGNORE])}"
                problems.add(spec.source("labels", label), message)
            else:
                self._known[folded(label)] = Meaning(
                    line, _RANK_OF_PARTS if line in summed else 0, part=True, stated=label in spec.labels
                )
        problems.raise_any()

    def meaning(self, label: str) -> Meaning | None:
        """Return what a row's label stands for, ignoring asides such as '(note 4)', or None if it is unknown."""
        known = self._known.get(folded(label)) or self._known.get(folded(_NOTES_AND_PREFIXES.sub(" ", label)))
        return known or (Meaning("depreciation", _RANK_OF_PARTS, part=True) if _DEPRECIATION_OF.match(label) else None)

    def check_all_met(self, labels: Sequence[str], problems: Problems) -> None:
        """Record a problem for each label in the table's settings that is not among the rows' `labels`.

        Matching ignores case, accents and punctuation, notes such as '(loss)', and a leading 'Less:' or line number.
        """
        met = {folded(form) for label in labels for form in (label, _NOTES_AND_PREFIXES.sub(" ", label))}
        for stated_label in (stated_label for key, stated_label in self._stated.items() if key not in met):
            problems.add(
                self._spec.source("labels", stated_label),
                f"No row is labelled {quoted(stated_label)}. {suggest(stated_label, labels)}",
            )
