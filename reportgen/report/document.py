"""The document tree. Every format is written from it, so the formats cannot disagree."""

import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import TypeAlias

from reportgen.core.figures import Figure


@dataclass(frozen=True, slots=True)
class Text:
    """A run of plain text in one style. It is never read as markup."""

    text: str
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True, slots=True)
class Reference:
    """A cross-reference to a heading or an exhibit, by id. It reads as that target's label."""

    target: str


@dataclass(frozen=True, slots=True)
class Todo:
    """A placeholder for a fact that the inputs lack."""

    what: str
    mend: str = ""
    """How to supply it. It is for the consultant, and is not shown in the report."""

    @property
    def text(self) -> str:
        """The placeholder as the report prints it."""
        return f"[To complete: {self.what}]"


@dataclass(frozen=True, slots=True)
class Math:
    """A formula within a line of text."""

    latex: str


@dataclass(frozen=True, slots=True)
class Footnote:
    """A footnote, placed where its mark belongs."""

    content: "Inlines"


Inline: TypeAlias = Text | Reference | Todo | Math | Footnote
Inlines: TypeAlias = Sequence[Inline]


@dataclass(slots=True)
class Heading:
    """The heading of a section, at a level from 1 (a chapter) to 4."""

    level: int
    content: Inlines
    id: str = ""
    new_page: bool = False
    appendix: bool = False
    """Set on the first appendix; numbering carries it to every heading after."""
    closing: bool = False
    """Whether everything from here to the end stays on one page, so that the last page is not all but empty."""
    replaces: Sequence[str] = ()
    """The ids of what a consultant's text has replaced under it. References to them lead here."""
    number: str = ""
    """The heading's number, such as 4.2, B or B.1. Levels below the third have none."""

    @property
    def prefix(self) -> str:
        """What is printed before the heading's words, such as '4.2' or 'Appendix B'."""
        return f"Appendix {self.number}" if self.appendix and self.level == 1 else self.number

    @property
    def label(self) -> str:
        """What a cross-reference to the heading reads, such as 'Section 4.2' or 'Appendix B.1'."""
        return f"Appendix {self.number}" if self.appendix else f"Section {self.number}"


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A paragraph of running text."""

    content: Inlines


@dataclass(frozen=True, slots=True)
class ItemList:
    """A numbered or bulleted list, each item of which is one or more blocks."""

    ordered: bool
    items: Sequence[Sequence["Block"]]


@dataclass(frozen=True, slots=True)
class Callout:
    """A passage set apart: a conclusion or an excerpt."""

    blocks: Sequence["Block"]


@dataclass(frozen=True, slots=True)
class Equation:
    """A formula on a line of its own."""

    latex: str


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell of a table."""

    content: Inlines
    order: float | None = None
    """The number by which the cell sorts. None where it sorts by its text."""
    figures: tuple[Figure, ...] = ()
    """The figures that the cell shows, whose workings the HTML report opens on a click."""


class ColumnKind(StrEnum):
    """How a column's cells are set. Each value is also a class of the HTML stylesheet."""

    TEXT = "text"
    """Set to the left, and may wrap."""
    LABEL = "label"
    """Set to the left, on one line."""
    NUMBER = "number"
    """Set to the right, on one line."""


@dataclass(frozen=True, slots=True)
class Column:
    """The heading of a table's column, and how its cells are set."""

    title: str
    kind: ColumnKind = ColumnKind.TEXT


@dataclass(slots=True, kw_only=True)
class Exhibit:
    """What tables and pictures share: a title, a number, notes and a source."""

    title: str
    """Empty for a table or picture in a consultant's text that has no caption."""
    id: str = ""
    notes: Sequence[str] = ()
    source: str = ""
    number: int = 0

    @property
    def label(self) -> str:
        """What the caption and cross-references call the exhibit, such as 'Exhibit 3'."""
        return f"Exhibit {self.number}"

    @property
    def small_print(self) -> list[str]:
        """The lines printed under the exhibit: its notes, and then its source."""
        return [*self.notes, *([f"Source: {self.source}."] if self.source else [])]


@dataclass(slots=True, kw_only=True)
class Table(Exhibit):
    """An exhibit of rows and columns."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    strong: frozenset[int] = frozenset()
    """The indices, from 0, of the rows to set in bold."""
    sortable: bool = False


@dataclass(slots=True, kw_only=True)
class Picture(Exhibit):
    """An exhibit that is a chart or an image."""

    description: str
    """What it shows, for those who cannot see it."""
    size: tuple[float, float]
    """Width and height in inches."""
    raster: Callable[[], bytes]
    """Makes the picture as a PNG or JPEG file."""
    vector: Callable[[], str] | None = None
    """Makes the picture as SVG. None for an image that was supplied as a file."""


Block: TypeAlias = Heading | Paragraph | ItemList | Callout | Equation | Table | Picture


@dataclass(frozen=True, slots=True)
class Cover:
    """The words of the cover page, with which the shell of each format is filled."""

    day: date
    """The document's date, for the file's properties. `date` is the text that the cover prints."""
    title: str
    subtitle: str
    client: str
    date: str
    prepared_by: str
    status: str
    notice: str


@dataclass(slots=True)
class Document:
    """A whole report or memo: its cover and its blocks, with headings and exhibits numbered."""

    cover: Cover
    blocks: Sequence[Block]
    contents: bool = True
    """Whether the document has a table of contents."""
    targets: dict[str, Heading | Exhibit] = field(default_factory=dict)
    """Everything that a cross-reference can lead to, by id."""
    headings: list[Heading] = field(default_factory=list)
    """The headings that the contents list."""

    def __post_init__(self) -> None:
        """Number the headings and exhibits, and give each a unique id."""
        counters = [0, 0, 0]
        in_appendices = False
        exhibit_count = 0
        for block in walk(self.blocks):
            if isinstance(block, Heading):
                if block.appendix and not in_appendices:
                    counters = [0, 0, 0]
                    in_appendices = True
                block.appendix = in_appendices
                if block.level <= 3:
                    counters[block.level - 1 :] = [counters[block.level - 1] + 1] + [0] * (3 - block.level)
                    chapter = chr(ord("A") + (counters[0] - 1) % 26) if in_appendices else str(counters[0])
                    block.number = ".".join([chapter, *map(str, counters[1 : block.level])])
            elif isinstance(block, Exhibit) and block.title:
                block.number = exhibit_count = exhibit_count + 1
            if isinstance(block, Heading | Exhibit):
                block.id = base = block.id or "untitled"
                repeat = 1
                while block.id in self.targets:
                    block.id = f"{base}.{repeat}"
                    repeat += 1
                self.targets[block.id] = block
        all_headings = [target for target in self.targets.values() if isinstance(target, Heading)]
        self.headings = [heading for heading in all_headings if heading.level <= 2]
        for heading in all_headings:
            self.targets |= {name: heading for name in heading.replaces if name not in self.targets}

    @property
    def exhibits(self) -> list[Exhibit]:
        """The numbered exhibits, in order."""
        return [block for block in self.targets.values() if isinstance(block, Exhibit) and block.number]

    @property
    def open_items(self) -> list[Todo]:
        """The facts still to be completed, each once, in order of first mention."""
        return list(dict.fromkeys(part for part in inlines(self.blocks) if isinstance(part, Todo)))

    def text(self, content: Inlines) -> str:
        """Return inline content as plain text, without its footnotes."""
        return "".join(map(self._text, content))

    def words(self) -> str:
        """Return all that the document says, but for its status: the text that a sign-off approves."""
        lines = [self.cover.title, self.cover.subtitle, self.cover.client, self.cover.date, self.cover.prepared_by]
        for block in walk(self.blocks):
            if isinstance(block, Exhibit):
                lines += [block.title, *block.small_print]
            if isinstance(block, Table):
                lines += [column.title for column in block.columns]
            elif isinstance(block, Picture):
                lines.append(block.description)
            elif isinstance(block, Equation):
                lines.append(block.latex)
        return "\n".join([*lines, self.cover.notice, *map(self._text, inlines(self.blocks))])

    def _text(self, part: Inline) -> str:
        """Return one piece of inline content as plain text. A footnote gives none."""
        if isinstance(part, Reference):
            return self.targets[part.target].label
        return "" if isinstance(part, Footnote) else part.latex if isinstance(part, Math) else part.text


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    """Yield every block in reading order, those inside lists and callouts included."""
    for block in blocks:
        yield block
        if isinstance(block, Callout):
            yield from walk(block.blocks)
        elif isinstance(block, ItemList):
            for item in block.items:
                yield from walk(item)


def inlines(blocks: Sequence[Block]) -> Iterator[Inline]:
    """Yield every piece of inline content, that of table cells and footnotes included."""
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
    """Return an id as a name that is safe in a URL and on any file system, and still unique."""
    plain = re.sub(r"[^A-Za-z0-9]+", "-", target).strip("-")
    if plain == target.replace(".", "-") and "-" not in target and len(plain) < 80:
        return plain
    return f"{plain[:60]}-{hashlib.sha256(target.encode()).hexdigest()[:6]}".lstrip("-")


class MarkupError(ValueError):
    """Markup that cannot be set. The message says what is wrong and how to correct it."""
