"""A Word file as paragraphs and tables of words, ready to be compared."""

import io
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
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


@dataclass(frozen=True, slots=True)
class Atom:
    """A word, or a thing that changes as a whole: a footnote, a picture, an equation, a tab."""

    key: str
    """Equal for equal atoms. For a word, the word."""
    kind: str = "word"
    shown: str = ""
    node: Any = field(default=None, compare=False)
    """A word's run properties, or the other thing's element."""
    numbering: bool = False
    """Whether it is an exhibit's or a section's number, which moves when others are added."""


@dataclass(slots=True, eq=False)
class Paragraph:
    element: Any
    atoms: list[Atom]
    style: str
    references: list[str]

    @property
    def text(self) -> str:
        return "".join(atom.shown for atom in self.atoms).replace("\xa0", " ")

    @property
    def key(self) -> str:
        return "".join(atom.key for atom in self.atoms)

    @property
    def meaning(self) -> str:
        """With each cross-reference standing for its target, whatever that is numbered."""
        words = "".join(atom.key for atom in self.atoms if not atom.numbering)
        return " ".join([*words.split(), *self.references])


@dataclass(slots=True, eq=False)
class Row:
    element: Any
    cells: list[list[Paragraph]]

    @property
    def texts(self) -> list[str]:
        return [" ".join(paragraph.text for paragraph in cell) for cell in self.cells]

    @property
    def key(self) -> str:
        return " | ".join(paragraph.key for cell in self.cells for paragraph in cell)

    @property
    def meaning(self) -> str:
        return " | ".join(paragraph.meaning for cell in self.cells for paragraph in cell)


@dataclass(slots=True, eq=False)
class Table:
    element: Any
    rows: list[Row]
    title: str

    @property
    def meaning(self) -> str:
        return "\n".join(row.meaning for row in self.rows)


Block = Paragraph | Table


def _equation(node: Any) -> str:
    """On one line. Word processors differ in which brackets and fraction bars they write as text."""
    if node.tag == f"{_MATH}t":
        return str(node.text or "")
    if node.tag == f"{_MATH}f":
        return "/".join(_equation(node.find(f"{_MATH}{part}")) for part in ("num", "den"))
    inner = "".join(map(_equation, node))
    if node.tag != f"{_MATH}d":
        return inner
    fences = {own.tag.removeprefix(_MATH): own.get(f"{_MATH}val", "") for own in node.iterfind(f"{_MATH}dPr/*")}
    return f"{fences.get('begChr', '(')}{inner}{fences.get('endChr', ')')}"


class WordFile:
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
        """Tracked changes are read as if accepted."""
        self.blocks = list(self.blocks_of(self.root[-1]))

    def xml(self, part: str) -> Any:
        return etree.fromstring(self.parts[part], _PARSER)

    @property
    def margins(self) -> list[str]:
        """The parts that hold headers and footers."""
        return sorted(part for part in self.parts if re.fullmatch(r"word/(header|footer)\d*\.xml", part))

    @property
    def comments(self) -> list[str]:
        notes = self.xml("word/comments.xml") if "word/comments.xml" in self.parts else []
        return [f"{own.get(f'{W}author')}: {''.join(text.text or '' for text in own.iter(f'{W}t'))}" for own in notes]

    def picture(self, run: Any) -> bytes:
        link = next((own.get(EMBED) for own in run.iter("{*}blip")), None)
        return self.parts.get(self._links.get(link, ""), b"")

    def blocks_of(self, parent: Any) -> Iterator[Block]:
        for child in parent:
            if child.tag == f"{W}p":
                yield self._paragraph(child)
            elif child.tag == f"{W}tbl":
                rows = [
                    Row(row, [list(map(self._paragraph, cell.iter(f"{W}p"))) for cell in row.iterfind(f"{W}tc")])
                    for row in child.iterfind(f"{W}tr")
                    if row.find(f"{W}trPr/{W}del") is None
                ]
                caption = child.find(f"{W}tblPr/{W}tblCaption")
                yield Table(child, rows, "" if caption is None else caption.get(f"{W}val"))
            elif child.tag in _WRAPPERS:
                yield from self.blocks_of(child)

    def _paragraph(self, element: Any) -> Paragraph:
        style = element.find(f"{W}pPr/{W}pStyle")
        paragraph = Paragraph(element, [], "" if style is None else self._styles.get(style.get(f"{W}val"), ""), [])
        self._read(element, paragraph, [])
        return paragraph

    def _read(self, parent: Any, paragraph: Paragraph, fields: list[str]) -> None:
        """A field gives its result. `fields` holds the instruction of each that is open."""
        atoms = paragraph.atoms
        for child in parent:
            if child.tag in _WRAPPERS:
                self._read(child, paragraph, fields)
            elif child.tag == f"{W}fldSimple":
                atoms.append(Atom(f"\0{child.get(f'{W}instr', '').strip()}", "other", "", child, numbering=True))
            elif child.tag in (f"{_MATH}oMath", f"{_MATH}oMathPara"):
                text = _equation(child)
                atoms.append(Atom("\0" + "".join(text.split()), "other", text, child))
            elif child.tag == f"{W}r":
                self._run(child, paragraph, fields)

    def _run(self, run: Any, paragraph: Paragraph, fields: list[str]) -> None:
        atoms, look = paragraph.atoms, run.find(f"{W}rPr")
        strikes = [] if look is None else [*look.iter(f"{W}strike", f"{W}dstrike")]
        if any(own.get(f"{W}val") not in ("0", "false") for own in strikes):
            return
        for part in run:
            name = part.tag.rpartition("}")[2] if isinstance(part.tag, str) else ""
            if name == "t":
                numbering = bool(fields) and fields[-1].split()[:1] in (["REF"], ["SEQ"], ["PAGEREF"], ["PAGE"])
                atoms += [Atom(word, "word", word, look, numbering) for word in _WORDS.findall(part.text or "")]
            elif name == "instrText" and fields:
                fields[-1] += part.text or ""
            elif name == "fldChar" and part.get(f"{W}fldCharType") == "begin":
                fields.append("")
            elif name == "fldChar" and part.get(f"{W}fldCharType") == "end" and fields:
                words = fields.pop().split()
                paragraph.references += words[1:2] if words[:1] == ["REF"] else []
            elif name == "footnoteReference" and (note := self.notes.get(part.get(f"{W}id"))) is not None:
                text = " ".join("".join(own.text or "" for own in note.iter(f"{W}t")).split())
                atoms.append(Atom(f"\0{text}", "footnote", f" [{text}]", run))
            elif name == "drawing":
                atoms.append(Atom(f"\0{digest(self.picture(run))}", "picture", "", run))
            elif name in ("tab", "br", "footnoteRef", "pict", "AlternateContent"):
                atoms.append(
                    Atom({"tab": "\t", "br": "\n"}.get(name, "\0"), "other", " " * (name in ("tab", "br")), run)
                )
