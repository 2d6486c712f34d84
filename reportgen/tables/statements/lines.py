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
_ASIDES = re.compile(
    r"/?\((?:loss|deficit|expense|credit|benefit|notes? [\d, ]+)\)/?|^less:? |^\d[\d.]* ?[-:]? ", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Meaning:
    line: str
    rank: int
    """Of the rows for one line, those of the lowest rank are read."""
    part: bool = False
    loss: bool = False
    stated: bool = False
    """Whether the user has named it, so that it counts wherever it stands."""


_PARTS = 1000
_WEAR = re.compile(
    r"(?:depreciation|amorti[sz]ation) (?:of|on) (?!.*(?:debt|issu|financ|grant|loan|discount))", re.IGNORECASE
)


@cache
def _shipped() -> dict[str, Meaning]:
    lists = parse_shipped(Path(__file__).parents[1] / "lines.yaml")
    known = {folded(line): Meaning(line, 99) for line in LINES}
    for group, first in (("totals", 1), ("losses", 100), ("parts", _PARTS)):
        for line, names in lists[group].items():
            for rank, name in enumerate(names, first):
                known[folded(name)] = Meaning(line, min(rank, _PARTS), group == "parts", group == "losses")
    return known


class LineNames:
    """A table's own `labels` come first, then the firm's vocabulary, then ours."""

    def __init__(self, spec: TableSpec, vocabulary: Vocabulary) -> None:
        shipped, problems = _shipped(), Problems()
        summed = {own.line for own in shipped.values() if own.part}
        self._stated = {folded(theirs): theirs for theirs in spec.labels}
        self._spec, self._known = spec, dict(shipped)
        named = [(theirs, ours) for ours, names in vocabulary.lines.items() for theirs in names]
        for theirs, ours in [*named, *spec.labels.items()]:
            line = ours if ours == IGNORE else shipped[folded(ours)].line if folded(ours) in shipped else None
            if line is None:
                message = f"{quoted(ours)} is not a line of the statements. {suggest(ours, [*LINES, IGNORE])}"
                problems.add(spec.source("labels", theirs), message)
            else:
                self._known[folded(theirs)] = Meaning(
                    line, _PARTS if line in summed else 0, True, stated=theirs in spec.labels
                )
        problems.raise_any()

    def meaning(self, label: str) -> Meaning | None:
        known = self._known.get(folded(label)) or self._known.get(folded(_ASIDES.sub(" ", label)))
        return known or (Meaning("depreciation", _PARTS, True) if _WEAR.match(label) else None)

    def check_all_met(self, labels: Sequence[str], problems: Problems) -> None:
        met = {folded(form) for label in labels for form in (label, _ASIDES.sub(" ", label))}
        for theirs in (theirs for key, theirs in self._stated.items() if key not in met):
            problems.add(
                self._spec.source("labels", theirs), f"No row is labelled {quoted(theirs)}. {suggest(theirs, labels)}"
            )
