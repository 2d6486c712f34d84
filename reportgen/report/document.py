"""The document tree. Every format is written from it, so the formats cannot disagree."""

import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, TypeAlias

from reportgen.core.figures import Figure


@dataclass(frozen=True, slots=True)
class Text:
    text: str
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True, slots=True)
class Reference:
    """To a heading or an exhibit, by id. It reads as that target's label."""

    target: str


@dataclass(frozen=True, slots=True)
class Todo:
    """A fact that the inputs lack."""

    what: str
    mend: str = ""
    """How to supply it. It is for the consultant, and is not shown in the report."""

    @property
    def text(self) -> str:
        return f"[To complete: {self.what}]"


@dataclass(frozen=True, slots=True)
class Math:
    latex: str


@dataclass(frozen=True, slots=True)
class Footnote:
    content: "Inlines"


Inline: TypeAlias = Text | Reference | Todo | Math | Footnote
Inlines: TypeAlias = Sequence[Inline]


@dataclass(slots=True)
class Heading:
    level: int
    content: Inlines
    id: str = ""
    new_page: bool = False
    appendix: bool = False
    """Set on the first appendix; numbering carries it to every heading after."""
    closing: bool = False
    """From here to the end stays on one page, so that the last page is not all but empty."""
    replaces: Sequence[str] = ()
    """The ids of what a consultant's text has replaced under it. References to them lead here."""
    number: str = ""
    """Such as 4.2, B or B.1. Levels below the third have none."""

    @property
    def prefix(self) -> str:
        return f"Appendix {self.number}" if self.appendix and self.level == 1 else self.number

    @property
    def label(self) -> str:
        return f"Appendix {self.number}" if self.appendix else f"Section {self.number}"


@dataclass(frozen=True, slots=True)
class Paragraph:
    content: Inlines


@dataclass(frozen=True, slots=True)
class ItemList:
    ordered: bool
    items: Sequence[Sequence["Block"]]


@dataclass(frozen=True, slots=True)
class Callout:
    """A passage set apart: a conclusion or an excerpt."""

    blocks: Sequence["Block"]


@dataclass(frozen=True, slots=True)
class Equation:
    latex: str


@dataclass(frozen=True, slots=True)
class Cell:
    content: Inlines
    order: float | None = None
    """What it sorts by, where not by its text."""
    figures: tuple[Figure, ...] = ()
    """Those that it shows."""


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    kind: Literal["text", "label", "number"] = "text"
    """Text may wrap; a label may not; a number is also set to the right."""


@dataclass(slots=True, kw_only=True)
class Exhibit:
    title: str
    """Empty for a table or picture in a consultant's text that has no caption."""
    id: str = ""
    notes: Sequence[str] = ()
    source: str = ""
    number: int = 0

    @property
    def label(self) -> str:
        return f"Exhibit {self.number}"

    @property
    def small_print(self) -> list[str]:
        return [*self.notes, *([f"Source: {self.source}."] if self.source else [])]


@dataclass(slots=True, kw_only=True)
class Table(Exhibit):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    strong: frozenset[int] = frozenset()
    """The rows to set in bold."""
    sortable: bool = False


@dataclass(slots=True, kw_only=True)
class Picture(Exhibit):
    description: str
    """What it shows, for those who cannot see it."""
    size: tuple[float, float]
    """Width and height in inches."""
    raster: Callable[[], bytes]
    vector: Callable[[], str] | None = None


Block: TypeAlias = Heading | Paragraph | ItemList | Callout | Equation | Table | Picture


@dataclass(frozen=True, slots=True)
class Cover:
    """What the shell of each format is filled with."""

    day: date
    title: str
    subtitle: str
    client: str
    date: str
    prepared_by: str
    status: str
    notice: str


@dataclass(slots=True)
class Document:
    cover: Cover
    blocks: Sequence[Block]
    contents: bool = True
    targets: dict[str, Heading | Exhibit] = field(default_factory=dict)
    headings: list[Heading] = field(default_factory=list)
    """Those that the contents list."""

    def __post_init__(self) -> None:
        """Number the headings and exhibits."""
        counters, appendix, exhibits = [0, 0, 0], False, 0
        for block in walk(self.blocks):
            if isinstance(block, Heading):
                if block.appendix and not appendix:
                    counters, appendix = [0, 0, 0], True
                block.appendix = appendix
                if block.level <= 3:
                    counters[block.level - 1 :] = [counters[block.level - 1] + 1] + [0] * (3 - block.level)
                    first = chr(ord("A") + (counters[0] - 1) % 26) if appendix else str(counters[0])
                    block.number = ".".join([first, *map(str, counters[1 : block.level])])
            elif isinstance(block, Exhibit) and block.title:
                block.number = exhibits = exhibits + 1
            if isinstance(block, Heading | Exhibit):
                block.id = base = block.id or "untitled"
                repeat = 1
                while block.id in self.targets:
                    block.id, repeat = f"{base}.{repeat}", repeat + 1
                self.targets[block.id] = block
        self.headings = [own for own in self.targets.values() if isinstance(own, Heading) and own.level <= 2]
        for heading in [own for own in self.targets.values() if isinstance(own, Heading)]:
            self.targets |= {name: heading for name in heading.replaces if name not in self.targets}

    @property
    def exhibits(self) -> list[Exhibit]:
        return [block for block in self.targets.values() if isinstance(block, Exhibit) and block.number]

    @property
    def open_items(self) -> list[Todo]:
        return list(dict.fromkeys(part for part in inlines(self.blocks) if isinstance(part, Todo)))

    def text(self, content: Inlines) -> str:
        """Inline content as plain text, without its footnotes."""
        return "".join(map(self._text, content))

    def words(self) -> str:
        """All that the document says, but for its status: what a sign-off approves."""
        lines = [self.cover.title, self.cover.subtitle, self.cover.client, self.cover.date, self.cover.prepared_by]
        for block in walk(self.blocks):
            if isinstance(block, Exhibit):
                lines += [block.title, *block.small_print]
            if isinstance(block, Table):
                lines += [column.title for column in block.columns]
            lines += (
                [block.description]
                if isinstance(block, Picture)
                else [block.latex]
                if isinstance(block, Equation)
                else []
            )
        return "\n".join([*lines, self.cover.notice, *map(self._text, inlines(self.blocks))])

    def _text(self, part: Inline) -> str:
        if isinstance(part, Reference):
            return self.targets[part.target].label
        return "" if isinstance(part, Footnote) else part.latex if isinstance(part, Math) else part.text


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    """Every block, those inside lists and callouts included."""
    for block in blocks:
        yield block
        if isinstance(block, Callout):
            yield from walk(block.blocks)
        elif isinstance(block, ItemList):
            for item in block.items:
                yield from walk(item)


def inlines(blocks: Sequence[Block]) -> Iterator[Inline]:
    """Every piece of inline content, that of table cells and footnotes included."""
    for block in walk(blocks):
        if isinstance(block, Table):
            parts = [part for row in block.rows for cell in row for part in cell.content]
        else:
            parts = list(block.content) if isinstance(block, Heading | Paragraph) else []
        for part in parts:
            yield part
            if isinstance(part, Footnote):
                yield from part.content


def slug(target: str) -> str:
    """An id as a name that is safe in a URL and on any file system, and still unique."""
    plain = re.sub(r"[^A-Za-z0-9]+", "-", target).strip("-")
    if plain == target.replace(".", "-") and "-" not in target and len(plain) < 80:
        return plain
    return f"{plain[:60]}-{hashlib.sha256(target.encode()).hexdigest()[:6]}".lstrip("-")


class MarkupError(ValueError):
    """Its text is a sentence with the mend."""
