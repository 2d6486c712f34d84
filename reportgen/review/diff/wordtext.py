"""A Word file as paragraphs and tables of words, ready to be compared."""

import io
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any
from zipfile import BadZipFile, ZipFile

from lxml import etree

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.review.manifest import digest
from reportgen.tables.files import limits

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
EMBED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}embed"
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_WORDS = re.compile(r"\s+|[\w%’'+-]+(?:[.,/][\w%]+)*|.")
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)
_WRAPPERS = {f"{W}{name}" for name in ("hyperlink", "ins", "moveTo", "smartTag", "sdt", "sdtContent", "customXml")}


class AtomKind(StrEnum):
    """What an atom is."""

    WORD = "word"
    FOOTNOTE = "footnote"
    PICTURE = "picture"
    OTHER = "other"
    """An equation, a field, a tab or the like."""


@dataclass(frozen=True, slots=True)
class Atom:
    """A word, or a thing that changes as a whole: a footnote, a picture, an equation, a tab."""

    key: str
    """Equal for equal atoms. For a word, the word."""
    kind: AtomKind = AtomKind.WORD
    shown: str = ""
    """The text that stands for it in a list of changes."""
    node: Any = field(default=None, compare=False)
    """A word's run properties, or the other thing's element."""
    numbering: bool = False
    """Whether it is an exhibit's or a section's number, which moves when others are added."""


@dataclass(slots=True, eq=False)
class Paragraph:
    """A paragraph of a Word file: its XML element, and its content as atoms."""

    element: Any
    atoms: list[Atom]
    style: str
    """The name of its style, in lower case."""
    references: list[str]
    """The bookmarks that its cross-references point to."""

    @property
    def text(self) -> str:
        """The paragraph as it reads, with ordinary spaces."""
        return "".join(atom.shown for atom in self.atoms).replace("\xa0", " ")

    @property
    def key(self) -> str:
        """A text that is equal for paragraphs with the same atoms, numbering included."""
        return "".join(atom.key for atom in self.atoms)

    @property
    def meaning(self) -> str:
        """The text to compare, in which a cross-reference stands for its target, whatever that is numbered."""
        words = "".join(atom.key for atom in self.atoms if not atom.numbering)
        return " ".join([*words.split(), *self.references])


@dataclass(slots=True, eq=False)
class Row:
    """A row of a table: its XML element, and the paragraphs of each cell."""

    element: Any
    cells: list[list[Paragraph]]

    @property
    def texts(self) -> list[str]:
        """The text of each cell."""
        return [" ".join(paragraph.text for paragraph in cell) for cell in self.cells]

    @property
    def key(self) -> str:
        """A text that is equal for rows with the same atoms, numbering included."""
        return " | ".join(paragraph.key for cell in self.cells for paragraph in cell)

    @property
    def meaning(self) -> str:
        """The text to compare, which leaves out the numbers of exhibits and sections."""
        return " | ".join(paragraph.meaning for cell in self.cells for paragraph in cell)


@dataclass(slots=True, eq=False)
class Table:
    """A table of a Word file: its XML element, its rows, and the title in its alternative text."""

    element: Any
    rows: list[Row]
    title: str

    @property
    def meaning(self) -> str:
        """The text to compare, with a line for each row."""
        return "\n".join(row.meaning for row in self.rows)


Block = Paragraph | Table


def _equation_text(node: Any) -> str:
    """Write an equation on one line. Word processors differ in which brackets and bars they write as text."""
    if node.tag == f"{_MATH}t":
        return str(node.text or "")
    if node.tag == f"{_MATH}f":
        return "/".join(_equation_text(node.find(f"{_MATH}{part}")) for part in ("num", "den"))
    inner = "".join(map(_equation_text, node))
    if node.tag != f"{_MATH}d":
        return inner
    fences = {
        setting.tag.removeprefix(_MATH): setting.get(f"{_MATH}val", "") for setting in node.iterfind(f"{_MATH}dPr/*")
    }
    return f"{fences.get('begChr', '(')}{inner}{fences.get('endChr', ')')}"


class WordFile:
    """A .docx file, read into blocks. One that cannot be read is refused under its `name`."""

    def __init__(self, content: bytes, name: str) -> None:
        self.content = content
        try:
            with ZipFile(io.BytesIO(content)) as archive:
                limits.check_unpacked(Source(name), sum(part.file_size for part in archive.infolist()))
                self.parts = {part: archive.read(part) for part in archive.namelist()}
            self.root = self.xml("word/document.xml")
            links = self.xml("word/_rels/document.xml.rels")
            self._styles = {
                style.get(f"{W}styleId"): "".join(style.xpath("*[local-name() = 'name']/@*")).lower()
                for style in self.xml("word/styles.xml")
            }
            notes = self.xml("word/footnotes.xml") if "word/footnotes.xml" in self.parts else []
        except (BadZipFile, KeyError, etree.XMLSyntaxError, NotImplementedError, RuntimeError):
            raise refuse(
                Source(name), "This cannot be read as a Word file. Save it as .docx, with no password."
            ) from None
        self._links = {
            link.get("Id"): posixpath.normpath(posixpath.join("word", link.get("Target"))).lstrip("/") for link in links
        }
        self.notes = {note.get(f"{W}id"): note for note in notes}
        self.tracked = next(self.root.iter(f"{W}ins", f"{W}del"), None) is not None
        """Whether the file has tracked changes. They are read as if accepted."""
        self.blocks = list(self.blocks_of(self.root[-1]))

    def xml(self, part: str) -> Any:
        """Parse a part of the file, given by its path in the archive, into a new tree."""
        return etree.fromstring(self.parts[part], _PARSER)

    @property
    def margins(self) -> list[str]:
        """The paths of the parts that hold headers and footers."""
        return sorted(part for part in self.parts if re.fullmatch(r"word/(header|footer)\d*\.xml", part))

    @property
    def comments(self) -> list[str]:
        """The text of each comment, after its author's name."""
        comments = self.xml("word/comments.xml") if "word/comments.xml" in self.parts else []
        return [
            f"{comment.get(f'{W}author')}: {''.join(text.text or '' for text in comment.iter(f'{W}t'))}"
            for comment in comments
        ]

    def picture(self, run: Any) -> bytes:
        """Return the image file that a run shows, or no bytes if it has none."""
        link = next((blip.get(EMBED) for blip in run.iter("{*}blip")), None)
        return self.parts.get(self._links.get(link, ""), b"")

    def blocks_of(self, parent: Any) -> Iterator[Block]:
        """Yield the paragraphs and tables within an element, without rows that are tracked as deleted."""
        for child in parent:
            if child.tag == f"{W}p":
                yield self._read_paragraph(child)
            elif child.tag == f"{W}tbl":
                rows = [
                    Row(row, [list(map(self._read_paragraph, cell.iter(f"{W}p"))) for cell in row.iterfind(f"{W}tc")])
                    for row in child.iterfind(f"{W}tr")
                    if row.find(f"{W}trPr/{W}del") is None
                ]
                caption = child.find(f"{W}tblPr/{W}tblCaption")
                yield Table(child, rows, "" if caption is None else caption.get(f"{W}val"))
            elif child.tag in _WRAPPERS:
                yield from self.blocks_of(child)

    def _read_paragraph(self, element: Any) -> Paragraph:
        """Read a paragraph's element into its style and atoms."""
        style = element.find(f"{W}pPr/{W}pStyle")
        paragraph = Paragraph(element, [], "" if style is None else self._styles.get(style.get(f"{W}val"), ""), [])
        self._add_atoms(element, paragraph, [])
        return paragraph

    def _add_atoms(self, parent: Any, paragraph: Paragraph, fields: list[str]) -> None:
        """Add the content of `parent` to a paragraph.

        A Word field gives its result. `fields` holds the instruction of each field that is open.
        """
        atoms = paragraph.atoms
        for child in parent:
            if child.tag in _WRAPPERS:
                self._add_atoms(child, paragraph, fields)
            elif child.tag == f"{W}fldSimple":
                atoms.append(Atom(f"\0{child.get(f'{W}instr', '').strip()}", AtomKind.OTHER, "", child, numbering=True))
            elif child.tag in (f"{_MATH}oMath", f"{_MATH}oMathPara"):
                text = _equation_text(child)
                atoms.append(Atom("\0" + "".join(text.split()), AtomKind.OTHER, text, child))
            elif child.tag == f"{W}r":
                self._add_run(child, paragraph, fields)

    def _add_run(self, run: Any, paragraph: Paragraph, fields: list[str]) -> None:
        """Add a run's atoms to a paragraph, unless it is struck through, and keep track of the open `fields`."""
        atoms, properties = paragraph.atoms, run.find(f"{W}rPr")
        strikes = [] if properties is None else [*properties.iter(f"{W}strike", f"{W}dstrike")]
        if any(strike.get(f"{W}val") not in ("0", "false") for strike in strikes):
            return
        for part in run:
            name = part.tag.rpartition("}")[2] if isinstance(part.tag, str) else ""
            if name == "t":
                numbering = bool(fields) and fields[-1].split()[:1] in (["REF"], ["SEQ"], ["PAGEREF"], ["PAGE"])
                atoms += [
                    Atom(word, AtomKind.WORD, word, properties, numbering) for word in _WORDS.findall(part.text or "")
                ]
            elif name == "instrText" and fields:
                fields[-1] += part.text or ""
            elif name == "fldChar" and part.get(f"{W}fldCharType") == "begin":
                fields.append("")
            elif name == "fldChar" and part.get(f"{W}fldCharType") == "end" and fields:
                words = fields.pop().split()
                paragraph.references += words[1:2] if words[:1] == ["REF"] else []
            elif name == "footnoteReference" and (note := self.notes.get(part.get(f"{W}id"))) is not None:
                text = " ".join("".join(piece.text or "" for piece in note.iter(f"{W}t")).split())
                atoms.append(Atom(f"\0{text}", AtomKind.FOOTNOTE, f" [{text}]", run))
            elif name == "drawing":
                atoms.append(Atom(f"\0{digest(self.picture(run))}", AtomKind.PICTURE, "", run))
            elif name in ("tab", "br", "footnoteRef", "pict", "AlternateContent"):
                key = {"tab": "\t", "br": "\n"}.get(name, "\0")
                atoms.append(Atom(key, AtomKind.OTHER, " " if key.isspace() else "", run))
