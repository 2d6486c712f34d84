"""Finding a sheet's header, and which of our columns each heading stands for."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from reportgen.core.formatting import folded
from reportgen.core.problems import refuse
from reportgen.finance.ratings import parse_rating
from reportgen.tables.files import limits
from reportgen.tables.files.sheet import Sheet, column_letter, text_of
from reportgen.tables.kinds import Kind
from reportgen.tables.spec import TableSpec
from reportgen.tables.values.numbers import MAGNITUDES, parse_tenor
from reportgen.tables.vocabulary import Vocabulary

_UNIT = re.compile(
    r"[ _,]*[(\[]? ?(?:in )?(?:[$€£]|[A-Z]{3} )?['’]?(?<![a-z])"
    r"(%|pct|percent|bps?|mm?|mn|mio|millions?|thousands?|000s?|yrs|years)(?: ?p\.?a\.?)?[)\]]?$",
    re.IGNORECASE,
)
_DATE_STAMP = re.compile(r"[ _]\(?\d{8}\)?$|[ _]\(?\d{1,4}[-./]\d\d?[-./]\d{1,4}\)?$")


def header_unit(header: str) -> str | None:
    """Return the unit that a heading such as 'Spread (bp)' states: 'bp', 'thousands', 'millions' or None."""
    if (match := _UNIT.search(header)) is None:
        return None
    unit = match[1].lower()
    if unit.startswith("000") or MAGNITUDES.get(unit) == 1e3:
        return "thousands"
    return "millions" if unit in MAGNITUDES else "bp" if unit.startswith("bp") else None


@dataclass(slots=True)
class Header:
    """A row of a sheet, read as the header of a table."""

    row: int
    """The row's index, from 0."""
    texts: list[str]
    columns: dict[str, int] = field(default_factory=dict)
    """The index in the sheet of each of our columns."""
    across: dict[int, dict[str, str]] = field(default_factory=dict)
    """For each column of values, by index, what its heading says of them, such as their tenor."""
    paired: dict[int, int] = field(default_factory=dict)
    """For each column of values that has a date column of its own, the index of that column."""
    repeated: dict[str, list[int]] = field(default_factory=dict)
    """The indices of headings that read equally well as one of our columns, or under 'label' as nothing."""

    @property
    def score(self) -> int:
        """Count the columns recognised, with at most three for the columns of values."""
        return len(self.columns) + min(len(self.across), 3)


class Headings:
    """A recogniser of the headings of one kind of table, by our vocabulary and the user's settings."""

    def __init__(self, kind: Kind, spec: TableSpec, vocabulary: Vocabulary) -> None:
        self.kind = kind
        self.spec = spec
        self._labels = {folded(heading): ours for heading, ours in spec.labels.items()}
        self._known: dict[str, tuple[str, int]] = {}
        for ours in kind.columns:
            names = (ours, *vocabulary.headers.get(ours, ()), *kind.extra_headers.get(ours, ()))
            for rank, name in enumerate(names, 1):
                if rank == 1 or ours == "from" or folded(name) not in self._known:
                    self._known[folded(name)] = (ours, rank)
        self._stated = {heading.casefold(): ours for ours, heading in spec.columns.items() if ours in kind.columns}
        self._known |= {folded(heading): (ours, 0) for heading, ours in self._stated.items()}
        self._meanings: dict[str, tuple[str, int] | None] = {"": None}

    @property
    def names(self) -> dict[str, str]:
        """Map every known heading, folded, to our column for it."""
        return {name: ours for name, (ours, _) in self._known.items()}

    def meaning(self, text: str) -> tuple[str, int] | None:
        """Return our column for a heading and the heading's rank among its names, or None. The lowest rank wins."""
        if text not in self._meanings:
            forms = (text, _DATE_STAMP.sub("", text), _UNIT.sub("", text)) if len(text) < 100 else ()
            known = next((self._known[form] for form in map(folded, forms) if form in self._known), None)
            stated = self._stated.get(text.casefold())
            self._meanings[text] = (stated, -1) if stated else known
        return self._meanings[text]

    def label(self, text: str) -> dict[str, str]:
        """Return what the heading of a column of values says of them: a tenor, a rating, both, or a name."""
        text = self._labels.get(folded(text), text)
        if "name" in self.kind.across:
            return {"name": text} if text else {}
        words = text.replace("_", " ").split()[:5]
        if len(words) == 2 and words[0].lower() == "year":
            words.reverse()
        for cut in range(len(words) + 1):
            head, tail = " ".join(words[:cut]), " ".join(words[cut:])
            for parts in ({"rating": head, "tenor": tail}, {"tenor": head, "rating": tail}):
                label = {name: part for name, part in parts.items() if part}
                if label and all(self._is_label(name, part) for name, part in label.items()):
                    return label
        return {}

    def _is_label(self, name: str, text: str) -> bool:
        """Tell whether `text` is a 'rating' or a 'tenor', as `name` asks, of a kind that may head a column here."""
        if name in self.kind.across:
            with suppress(ValueError):
                if name == "rating":
                    return parse_rating(text, self.kind.pooled) is not None
                return (self.kind.name == "fx" and text.lower() == "spot") or parse_tenor(text) > 0
        return False

    def read(self, row: int, texts: Sequence[str], above: Sequence[str] = ()) -> Header:
        """Read a row as the header. An empty heading is filled from a known one in the row above."""
        above = list(above) or [""] * len(texts)
        header = Header(
            row, [text or (top if self.meaning(top) else "") for text, top in zip(texts, above, strict=True)]
        )
        ranked_indices: dict[str, list[tuple[int, int]]] = {}
        for index, text in enumerate(header.texts):
            if meaning := self.meaning(text):
                ranked_indices.setdefault(meaning[0], []).append((meaning[1], index))
        for ours, candidates in ranked_indices.items():
            best = [index for rank, index in candidates if rank == min(candidates)[0]]
            header.columns[ours] = best[0]
            if len(best) > 1:
                header.repeated[ours] = best
        if not self.kind.across:
            return header
        if "date" in header.repeated:
            for index in header.repeated.pop("date"):
                names = (*above[index : index + 2], *header.texts[index + 1 : index + 2])
                if index + 1 < len(texts) and (label := next(filter(None, map(self.label, names)), None)):
                    header.across[index + 1], header.paired[index + 1] = label, index
                else:
                    header.repeated.setdefault("label", []).append(index)
            header.columns.pop(self.kind.value or "", None)
            header.repeated.pop(self.kind.value or "", None)
        elif self.kind.value not in header.columns and header.columns:
            unrecognised = (index for index, text in enumerate(header.texts) if not self.meaning(text))
            header.across = {index: label for index in unrecognised if (label := self.label(header.texts[index]))}
        return header

    def score(self, texts: Sequence[str]) -> int:
        """Score how much a row looks like this table's header, by the columns that it names."""
        return self.read(0, [text.strip() for text in texts]).score

    def find(self, sheet: Sheet, stated_row: int | None) -> Header | None:
        """Return the header: the row that the user stated, from 1, or else the first that names the most columns."""
        top = sheet.cells[: stated_row or limits.HEADER_ROWS]
        best: Header | None = None
        above = [""] * top.shape[1]
        for index, row in enumerate(top):
            texts = [text_of(cell) if cell != "" else "" for cell in row]
            if stated_row == index + 1:
                return self.read(index, texts, above)
            if stated_row is None and any(texts):
                header = self.read(index, texts, above)
                names_a_column = any(self.meaning(text) for text in texts)
                # Under a row of headings, only labels such as "5 Years" make a second one; figures do not.
                labelled = any(re.search("[a-z]", texts[column], re.IGNORECASE) for column in header.across)
                if (names_a_column or labelled) and header.score > (best.score if best else 1):
                    best = header
            above = texts
        return best

    def refuse_repeats(self, sheet: Sheet, header: Header) -> None:
        """Refuse a header with two differing columns for one of ours, or a pair of columns that it does not label."""
        for ours, indices in header.repeated.items():
            if ours == "label":
                raise refuse(
                    sheet.place(header.row, indices[0]),
                    "The heading over this pair of columns does not say what it holds. Write it like 'BBB 5Y', or "
                    + self.spec.setting("labels: {their heading: BBB 5Y}")
                    + ".",
                )
            body = sheet.cells[header.row + 1 :]
            if ours not in self.spec.fixed and any((body[:, index] != body[:, indices[0]]).any() for index in indices):
                letters = " and ".join(map(column_letter, indices))
                raise refuse(
                    sheet.place(header.row, indices[1], header.texts[indices[1]]),
                    f"Columns {letters} both read as '{ours}', and they differ. Rename or delete one, or "
                    + self.spec.setting(f"columns: {{{ours}: their heading}}")
                    + ".",
                )
