"""redline.docx: the new report, with every difference from the old one as a tracked change.

Fields become their text, so that accepting or rejecting everything leaves one report or the other exactly.
"""

import io
from collections.abc import Sequence
from copy import deepcopy
from itertools import count, groupby
from typing import Any

import docx
from docx.oxml import parse_xml
from lxml import etree

from reportgen.core.archives import zipped
from reportgen.review.diff.alignment import Revision, aligned_blocks, aligned_rows, word_changes
from reportgen.review.diff.wordtext import EMBED, Atom, AtomKind, Block, Paragraph, Row, Table, W, WordFile

_AUTHOR = "reportgen"
_REVISION_TAGS = {Revision.ADDED: "ins", Revision.REMOVED: "del"}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class _Redline:
    """The writer of one redline. In its methods, `change` is 'same', 'added' or 'removed'."""

    def __init__(self, old: WordFile, new: WordFile) -> None:
        self.old, self.new = old, new
        self.document = docx.Document(io.BytesIO(new.content))
        self.footnotes = new.xml("word/footnotes.xml")
        for note in [note for note in self.footnotes if not note.get(f"{W}type")]:
            self.footnotes.remove(note)
        self.list_ids = {definition.get(f"{W}numId") for definition in new.xml("word/numbering.xml")}
        self._ids = count(10_000)

    def revision_mark(self, change: Revision) -> Any:
        """Return a new, empty element that tracks an insertion or a deletion."""
        return etree.Element(f"{W}{_REVISION_TAGS[change]}", {f"{W}id": str(next(self._ids)), f"{W}author": _AUTHOR})

    def copy_of_object(self, atom: Atom, change: Revision) -> Any:
        """Return a copy of an atom that is not a word, and bring its footnote or old picture into the redline."""
        node, file = deepcopy(atom.node), self.old if change is Revision.REMOVED else self.new
        if atom.kind is AtomKind.FOOTNOTE:
            reference = node.find(f"{W}footnoteReference")
            note = deepcopy(file.notes[reference.get(f"{W}id")])
            note[:] = self.marked_blocks(list(file.blocks_of(note)), change)
            for element in (reference, note):
                element.set(f"{W}id", str(len(self.footnotes) + 100))
            self.footnotes.append(note)
        elif atom.kind is AtomKind.PICTURE and change is Revision.REMOVED:
            for blip in node.iter("{*}blip"):
                blip.set(EMBED, self.document.part.get_or_add_image(io.BytesIO(file.picture(atom.node)))[0])
        for drawing in node.iter("{*}docPr"):
            drawing.set("id", str(next(self._ids)))
        return node

    def runs(self, atoms: Sequence[Atom], change: Revision) -> list[Any]:
        """Return the XML runs for atoms, inside a revision mark if they were added or removed."""
        elements = []
        for (kind, _), group in groupby(atoms, lambda atom: (atom.kind, id(atom.node))):
            run_atoms = list(group)
            if kind is not AtomKind.WORD:
                elements.append(self.copy_of_object(run_atoms[0], change))
                continue
            run = etree.Element(f"{W}r")
            run.extend([deepcopy(run_atoms[0].node)] if run_atoms[0].node is not None else [])
            text = etree.SubElement(run, f"{W}delText" if change is Revision.REMOVED else f"{W}t", {_SPACE: "preserve"})
            text.text = "".join(atom.key for atom in run_atoms)
            elements.append(run)
        if change is Revision.SAME or not elements:
            return elements
        wrapper = self.revision_mark(change)
        wrapper.extend(child for node in elements for child in (list(node) if node.tag == f"{W}fldSimple" else [node]))
        for text in wrapper.iter(f"{W}t") if change is Revision.REMOVED else ():
            text.tag = f"{W}delText"
        return [wrapper]

    def aside(self, text: str) -> Any:
        """Return text that is both inserted and deleted: it shows in the redline, and in neither report."""
        wrapper = self.revision_mark(Revision.ADDED)
        wrapper.extend(self.runs([Atom(text)], Revision.REMOVED))
        return wrapper

    def paragraph(self, old: Paragraph | None, new: Paragraph | None, change: Revision | None = None) -> Any:
        """Return a paragraph with its changed words tracked. With `change`, all of the one given is marked so."""
        source = new or old
        assert source is not None
        element, source_properties = etree.Element(f"{W}p"), source.element.find(f"{W}pPr")
        properties = etree.SubElement(element, f"{W}pPr")
        properties.extend(deepcopy(child) for child in (source_properties if source_properties is not None else ()))
        if new is None:
            # A section, or a list that the new file lacks, has no meaning there.
            unknown_lists = [
                numbering
                for numbering in properties.findall(f"{W}numPr")
                if any(number.get(f"{W}val") not in self.list_ids for number in numbering.findall(f"{W}numId"))
            ]
            for child in (*properties.findall(f"{W}sectPr"), *unknown_lists):
                properties.remove(child)
        if change in _REVISION_TAGS:
            if (mark_properties := properties.find(f"{W}rPr")) is None:
                mark_properties = etree.Element(f"{W}rPr")
                properties.insert(len(properties) - len(properties.findall(f"{W}sectPr")), mark_properties)
            mark_properties.insert(0, self.revision_mark(change))
        changes = [(change, source.atoms)] if change else word_changes(old.atoms if old else [], source.atoms)
        in_cell = source.element.getparent().tag == f"{W}tc"
        for index, (kind, atoms) in enumerate(changes):
            if kind is not Revision.SAME and atoms and atoms[0].kind is AtomKind.PICTURE:
                element.append(self.aside(" Old chart, removed: " if kind is Revision.REMOVED else " New chart: "))
            elif in_cell and kind is Revision.ADDED and index and changes[index - 1][0] is Revision.REMOVED:
                element.append(self.aside(" "))  # or a narrow cell would break the two figures in mid-number
            element.extend(self.runs(atoms, kind))
        return element

    def row(self, old: Row | None, new: Row | None, change: Revision | None = None) -> Any:
        """Return a table row with its changed words tracked. With `change`, all of the one given is marked so."""
        source = new or old
        assert source is not None
        element = etree.Element(f"{W}tr")
        source_properties = source.element.find(f"{W}trPr")
        element.append(etree.Element(f"{W}trPr") if source_properties is None else deepcopy(source_properties))
        if change in _REVISION_TAGS:
            element[0].append(self.revision_mark(change))
        for index, source_cell in enumerate(source.element.iterfind(f"{W}tc")):
            cell = etree.SubElement(element, f"{W}tc")
            cell.extend(map(deepcopy, source_cell.findall(f"{W}tcPr")))
            if old and new:
                cell.extend(self.paragraph(*pair) for pair in zip(old.cells[index], new.cells[index], strict=True))
            else:
                cell.extend(self.marked_blocks(source.cells[index], change or Revision.SAME))
        return element

    def table(self, source: Table, rows: list[Any]) -> Any:
        """Return a table of `rows`, with the properties and column widths of `source`."""
        element = etree.Element(f"{W}tbl")
        element.extend(
            [*(deepcopy(child) for child in source.element if child.tag in (f"{W}tblPr", f"{W}tblGrid")), *rows]
        )
        return element

    def marked_blocks(self, blocks: Sequence[Block], change: Revision) -> list[Any]:
        """Return the XML of blocks that are wholly the same, added or removed."""

        def sides(item: Any) -> tuple[Any, Any]:
            """Return an item as the old or the new one of a pair, with None for the other."""
            return (item, None) if change is Revision.REMOVED else (None, item)

        return [
            self.paragraph(*sides(block), change)
            if isinstance(block, Paragraph)
            else self.table(block, [self.row(*sides(row), change) for row in block.rows])
            for block in blocks
        ]

    def compared_blocks(self, old: Sequence[Block], new: Sequence[Block]) -> list[Any]:
        """Return the XML of the new blocks, with every difference from the old ones tracked."""
        elements = []
        for before, after in aligned_blocks(old, new):
            if isinstance(before, Paragraph) and isinstance(after, Paragraph):
                elements.append(self.paragraph(before, after))
            elif isinstance(before, Table) and isinstance(after, Table):
                pairs = aligned_rows(before, after)
                rows = [
                    self.row(
                        old_row,
                        new_row,
                        Revision.ADDED if old_row is None else Revision.REMOVED if new_row is None else None,
                    )
                    for old_row, new_row in pairs
                ]
                elements.append(self.table(after, rows))
            else:
                elements += self.marked_blocks(
                    [block for block in (before, after) if block], Revision.ADDED if after else Revision.REMOVED
                )
        return elements

    def to_bytes(self) -> bytes:
        """Compare the bodies, headers and footers, and return the redline as a .docx file."""
        body, blocks = self.document.element.body, self.compared_blocks(self.old.blocks, self.new.blocks)
        wrapper = etree.Element(f"{W}body", nsmap=self.new.root.nsmap)
        wrapper.extend(blocks)
        body[:-1] = list(parse_xml(etree.tostring(wrapper)))
        for paragraph in self.document.paragraphs:
            # A struck-out picture is easily missed.
            if changed := paragraph._p.xpath("w:ins//w:drawing | w:del//w:drawing"):
                text = "This chart has changed." if len(changed) > 1 else "This chart was added or removed."
                comment = self.document.add_comment(paragraph.add_run(), text, _AUTHOR, "")
                comment._comment_elm.attrib.pop(f"{W}date", None)
        for setting in self.document.settings.element.findall(f"{W}updateFields"):
            setting.getparent().remove(setting)
        buffer = io.BytesIO()
        self.document.save(buffer)

        parts = WordFile(buffer.getvalue(), "redline.docx").parts
        roots = {"word/footnotes.xml": self.footnotes}
        for name in sorted(set(self.old.margins) & set(self.new.margins)):
            root = self.new.xml(name)
            before, after = list(self.old.blocks_of(self.old.xml(name))), list(self.new.blocks_of(root))
            if [block.meaning for block in before] != [block.meaning for block in after]:
                root[:] = self.compared_blocks(before, after)
                roots[name] = root
        return zipped(
            parts | {name: etree.tostring(root, encoding="UTF-8", standalone=True) for name, root in roots.items()}
        )


def write_redline(old: WordFile, new: WordFile) -> bytes:
    """Return a .docx file of the new report, with every difference from the old one as a tracked change."""
    return _Redline(old, new).to_bytes()
