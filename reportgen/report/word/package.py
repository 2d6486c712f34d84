"""What the body needs of the file around it: styles, numbering, pictures, footnotes and page sections.

The shell may be anyone's, so whatever it lacks is added, and nothing of its own is assumed.
"""

import io
import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from itertools import count
from typing import Any

from docx.document import Document as WordDocument
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart
from lxml import etree

from reportgen.core.archives import unzipped, zipped
from reportgen.report.document import Cover
from reportgen.report.style import Style
from reportgen.report.word import xml
from reportgen.report.word.shell import shipped_part, styles_part
from reportgen.report.word.xml import NAMESPACES

BODY_MARK = "[[report]]"
"""The paragraph of a shell that the body replaces."""
_BODY_COMMENT = "the body of the report"
_VALUE = qn("w:val")
_FONT_SCALES = {"calibri": 1.0, "carlito": 1.0, "times new roman": 1.05, "garamond": 1.0, "verdana": 1.3}
_AFTER_UPDATE_FIELDS = (
    "hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr attachedSchema themeFontLang clrSchemeMapping "
    "doNotIncludeSubdocsInStats doNotAutoCompressPictures forceUpgrade captions readModeInkLockDown smartTagType "
    "schemaLibrary shapeDefaults doNotEmbedSmartTags decimalSymbol listSeparator docId defaultImageDpi "
    "discardImageEditingData conflictMode chartTrackingRefBased"
)


def _with_body(document: str, body: str) -> str:
    """Return the XML of the main part with `body` in place of its marker, and the namespaces that it needs.

    They are joined as text: lxml takes time by the square of the size to move elements from one tree to another.
    """
    start = re.search(r"<(?:\w+:)?body\b([^>]*)", document)
    assert start
    lacking = [declaration for declaration in NAMESPACES.split() if f"{declaration.partition('=')[0]}=" not in start[1]]
    before, _, after = document[start.end() :].partition(f"<!--{_BODY_COMMENT}-->")
    return " ".join([document[: start.end()], *lacking]) + before + body + after


class Package:
    """A filled shell, to which the body's styles, lists, pictures and footnotes are added."""

    def __init__(self, document: WordDocument, style: Style) -> None:
        self._document = document
        self._body: Any = document.element.body
        self._mark = next(
            (paragraph for paragraph in self._body.findall(qn("w:p")) if paragraph.text.strip() == BODY_MARK), None
        )
        after = self._mark.xpath("following::w:sectPr") if self._mark is not None else []
        self._section = after[0] if after else self._body.get_or_add_sectPr()
        self._numbering = self._numbering_part()
        self._abstract_ids = self._add_list_formats()
        self.lists = {name: self.new_list(name) for name in ("headings", "appendices", "bullets")}
        self.styles = self._add_styles(style)
        """The id in this file of each of our styles, by our own id for it."""

    def number_pages(self, status: str) -> None:
        """Put the status and the page number in the footer, unless the shell numbers its pages already.

        A letterhead seldom has page numbers, and the contents are no use without them.
        """
        kinds = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER)
        parts = [link.target_part for link in self._document.part.rels.values() if link.reltype in kinds]
        if any(re.search(rb'(?:instr="|instrText[^>]*>)\s*PAGE\b', part.blob) for part in parts):
            return
        section = next(candidate for candidate in self._document.sections if candidate._sectPr is self._section)
        content = xml.run(f"{status}  |  Page " if status else "Page ") + xml.field("PAGE", "1")
        line = xml.paragraph(self.styles["Footer"], content, '<w:jc w:val="right"/>')
        footer = section.footer._element
        for empty in [child for child in footer if len(footer) == 1 and not child.xpath(".//w:r")]:
            footer.remove(empty)
        footer.extend(parse_xml(f"<w:ftr {NAMESPACES}>{line}</w:ftr>"))

    @property
    def font_scale(self) -> float:
        """The body font's width as a multiple of Calibri's. A font that is not known is taken to be wide."""
        styles = self._document.styles.element
        normal = f"w:style[@w:styleId='{self.styles['Normal']}']/w:rPr"
        fonts = styles.xpath(f"{normal}/w:rFonts/@w:ascii") or styles.xpath("w:docDefaults//w:rFonts/@w:ascii")
        return _FONT_SCALES.get(fonts[0].lower() if fonts else "", 1.15)

    def _related(self, kind: str) -> Any:
        """Return the part that the main part links to by this type of relationship, or None."""
        return next((link.target_part for link in self._document.part.rels.values() if link.reltype == kind), None)

    def _numbering_part(self) -> Any:
        """Return the root element of the numbering part, adding the part if the shell has none."""
        main = self._document.part
        if (part := self._related(RELATIONSHIP_TYPE.NUMBERING)) is None:
            empty = parse_xml(f"<w:numbering {NAMESPACES}/>")
            part = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, main.package)
            main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return part.element

    def _add_list_formats(self) -> dict[str, int]:
        """Add our list formats after the shell's own, and return the id that each has been given, by name."""
        id_attribute = qn("w:abstractNumId")
        ids = {}
        existing = self._numbering.findall(qn("w:abstractNum"))
        first_id = max((int(element.get(id_attribute)) for element in existing), default=0) + 1
        position = len(existing) + len(self._numbering.findall(qn("w:numPicBullet")))
        for index, format_ in enumerate(parse_xml(shipped_part("numbering.xml").encode()).findall(qn("w:abstractNum"))):
            ids[str(format_.get(id_attribute))] = first_id + index
            format_.set(id_attribute, str(first_id + index))
            self._numbering.insert(position + index, format_)
        return ids

    def new_list(self, format_: str) -> int:
        """Add a list in one of our formats, such as 'bullets', that counts from its own start. Return its id."""
        instance = self._numbering.add_num(self._abstract_ids[format_])
        if format_ == "numbers":
            for level in range(3):
                instance.add_lvlOverride(level).add_startOverride(1)
        return int(instance.numId)

    def _add_styles(self, style: Style) -> dict[str, str]:
        """Add those of our styles that the shell lacks, and return the file's id for each of ours.

        Styles are matched by name: Word stores built-in names in English, but translates their ids.
        """

        def name_of(element: Any) -> str:
            """Return a style's name in lower case, or '' if it has none."""
            name = element.find(qn("w:name"))
            return "" if name is None else str(name.get(_VALUE)).lower()

        id_attribute = qn("w:styleId")
        shell_styles = self._document.styles.element
        by_name = {name_of(element): element.get(id_attribute) for element in shell_styles.findall(qn("w:style"))}
        taken = {element.get(id_attribute) for element in shell_styles.findall(qn("w:style"))}
        our_styles = parse_xml(styles_part(style)).findall(qn("w:style"))
        ids = {}
        for element in our_styles:
            our_id = str(element.get(id_attribute))
            ids[our_id] = by_name.get(name_of(element)) or (f"{our_id}Report" if our_id in taken else our_id)
        for element in our_styles:
            if name_of(element) in by_name:
                continue
            element.set(id_attribute, ids[str(element.get(id_attribute))])
            element.attrib.pop(qn("w:default"), None)
            for link in element.iterchildren(qn("w:basedOn"), qn("w:next")):
                link.set(_VALUE, ids[str(link.get(_VALUE))])
            shell_styles.append(element)
        return ids

    def text_width(self, landscape: bool = False) -> int:
        """Return the width of the page between its margins, in twentieths of a point."""
        section = self._section
        side = (section.page_height if landscape else section.page_width) or 7_560_000
        return int((side - (section.left_margin or 914_400) - (section.right_margin or 914_400)) // 635)

    def section_break(self, landscape: bool) -> str:
        """Return the XML that ends a run of upright or landscape pages. Only the shell's first page is a title page."""
        section = deepcopy(self._section)
        for properties in [self._section, section] if landscape else [self._section]:
            properties.titlePg_val = False
            for numbering in properties.findall(qn("w:pgNumType")):
                numbering.attrib.pop(qn("w:start"), None)
        if landscape:
            section.page_width, section.page_height = section.page_height, section.page_width
            section.get_or_add_pgSz().set(qn("w:orient"), "landscape")
        return etree.tostring(section, encoding="unicode")

    def add_picture(self, content: bytes) -> str:
        """Add an image file to the package, and return the id of the relationship that leads to it."""
        return self._document.part.get_or_add_image(io.BytesIO(content))[0]

    def finish(self, body: str, footnotes: Sequence[str], cover: Cover) -> bytes:
        """Put in the XML of the body and footnotes, set the file's properties from the cover, and return the .docx."""
        for old in list(self._body)[:-1] if self._mark is None else []:
            # A letterhead's one empty line would push the cover down, but it may anchor a picture.
            if next(old.iter("{*}t", "{*}drawing", "{*}pict", "{*}sectPr"), None) is None:
                self._body.remove(old)
        anchor = self._mark if self._mark is not None else self._body.sectPr
        anchor.addprevious(etree.Comment(_BODY_COMMENT))
        if self._mark is not None:
            self._body.remove(self._mark)
        self._write_footnotes(footnotes)
        numbers = self._number_drawings()
        self._write_settings()
        properties = self._document.core_properties
        properties.title = f"{cover.client}: {cover.title}"[:255]
        properties.subject = cover.subtitle[:255]
        properties.author = properties.last_modified_by = cover.prepared_by[:255]
        properties.created = properties.modified = datetime(cover.day.year, cover.day.month, cover.day.day, tzinfo=UTC)
        buffer = io.BytesIO()
        self._document.save(buffer)
        files = unzipped(buffer.getvalue())
        main = self._document.part.partname.membername
        body = re.sub('<wp:docPr id="0"', lambda _: f'<wp:docPr id="{next(numbers)}"', body)
        return zipped(files | {main: _with_body(files[main].decode(), body).encode()})

    def _write_footnotes(self, footnotes: Sequence[str]) -> None:
        """Add the XML of footnotes to the footnotes part, adding the part if the shell has none."""
        main = self._document.part
        if (part := self._related(RELATIONSHIP_TYPE.FOOTNOTES)) is None:
            content = shipped_part("footnotes.xml").encode()
            part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, content, main.package)
            main.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
        root = parse_xml(part.blob)
        root.extend(parse_xml(f"<w:footnotes {NAMESPACES}>{''.join(footnotes)}</w:footnotes>"))
        part._blob = etree.tostring(root, encoding="UTF-8", xml_declaration=True, standalone=True)

    def _number_drawings(self) -> Iterator[int]:
        """Give each of the shell's drawings an id of its own, and return the ids still free.

        Two drawings with one id, even in different parts, make Word hide one.
        """
        parts = [link.target_part for link in self._document.part.rels.values() if not link.is_external]
        roots = [
            self._body,
            *(part.element for part in sorted(parts, key=lambda part: part.partname) if isinstance(part, XmlPart)),
        ]
        numbers = count(1)
        for drawing in (element for root in roots for element in root.iter(qn("wp:docPr"))):
            drawing.set("id", str(next(numbers)))
        return numbers

    def _write_settings(self) -> None:
        """Ask Word for the page numbers of the contents when it opens the file."""
        settings = self._document.settings.element
        for old in settings.findall(qn("w:updateFields")):
            settings.remove(old)
        later = [
            index
            for index, setting in enumerate(settings)
            if etree.QName(setting).localname in _AFTER_UPDATE_FIELDS.split()
        ]
        settings.insert(min(later, default=len(settings)), parse_xml(f'<w:updateFields {NAMESPACES} w:val="true"/>'))
