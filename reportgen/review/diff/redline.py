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
from reportgen.review.diff.alignment import aligned_blocks, aligned_rows, word_changes
from reportgen.review.diff.wordtext import EMBED, Atom, Block, Paragraph, Row, Table, W, WordFile

_AUTHOR = "reportgen"
_TAGS = {"added": "ins", "removed": "del"}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class _Redline:
    def __init__(self, old: WordFile, new: WordFile) -> None:
        self.old, self.new = old, new
        self.document = docx.Document(io.BytesIO(new.content))
        self.footnotes = new.xml("word/footnotes.xml")
        for note in [note for note in self.footnotes if not note.get(f"{W}type")]:
            self.footnotes.remove(note)
        self.lists = {own.get(f"{W}numId") for own in new.xml("word/numbering.xml")}
        self._ids = count(10_000)

    def mark(self, how: str) -> Any:
        return etree.Element(f"{W}{_TAGS[how]}", {f"{W}id": str(next(self._ids)), f"{W}author": _AUTHOR})

    def thing(self, atom: Atom, how: str) -> Any:
        node, file = deepcopy(atom.node), self.old if how == "removed" else self.new
        if atom.kind == "footnote":
            reference = node.find(f"{W}footnoteReference")
            note = deepcopy(file.notes[reference.get(f"{W}id")])
            note[:] = self.whole(list(file.blocks_of(note)), how)
            for own in (reference, note):
                own.set(f"{W}id", str(len(self.footnotes) + 100))
            self.footnotes.append(note)
        elif atom.kind == "picture" and how == "removed":
            for blip in node.iter("{*}blip"):
                blip.set(EMBED, self.document.part.get_or_add_image(io.BytesIO(file.picture(atom.node)))[0])
        for drawing in node.iter("{*}docPr"):
            drawing.set("id", str(next(self._ids)))
        return node

    def runs(self, atoms: Sequence[Atom], how: str) -> list[Any]:
        made = []
        for (kind, _), group in groupby(atoms, lambda atom: (atom.kind, id(atom.node))):
            same = list(group)
            if kind != "word":
                made.append(self.thing(same[0], how))
                continue
            run = etree.Element(f"{W}r")
            run.extend([deepcopy(same[0].node)] if same[0].node is not None else [])
            text = etree.SubElement(run, f"{W}delText" if how == "removed" else f"{W}t", {_SPACE: "preserve"})
            text.text = "".join(atom.key for atom in same)
            made.append(run)
        if how == "same" or not made:
            return made
        wrapper = self.mark(how)
        wrapper.extend(own for node in made for own in (list(node) if node.tag == f"{W}fldSimple" else [node]))
        for text in wrapper.iter(f"{W}t") if how == "removed" else ():
            text.tag = f"{W}delText"
        return [wrapper]

    def aside(self, text: str) -> Any:
        """Text that is both inserted and deleted: it shows in the redline, and in neither report."""
        wrapper = self.mark("added")
        wrapper.extend(self.runs([Atom(text)], "removed"))
        return wrapper

    def paragraph(self, old: Paragraph | None, new: Paragraph | None, how: str | None = None) -> Any:
        """With `how`, the whole of the one paragraph given is marked so."""
        source = new or old
        assert source is not None
        element, found = etree.Element(f"{W}p"), source.element.find(f"{W}pPr")
        properties = etree.SubElement(element, f"{W}pPr")
        properties.extend(deepcopy(own) for own in (found if found is not None else ()))
        if new is None:
            # A section, or a list that the new file lacks, has no meaning there.
            lists = [
                own
                for own in properties.findall(f"{W}numPr")
                if any(number.get(f"{W}val") not in self.lists for number in own.findall(f"{W}numId"))
            ]
            for own in (*properties.findall(f"{W}sectPr"), *lists):
                properties.remove(own)
        if how in _TAGS:
            if (look := properties.find(f"{W}rPr")) is None:
                look = etree.Element(f"{W}rPr")
                properties.insert(len(properties) - len(properties.findall(f"{W}sectPr")), look)
            look.insert(0, self.mark(how))
        changes = [(how, source.atoms)] if how else word_changes(old.atoms if old else [], source.atoms)
        in_cell = source.element.getparent().tag == f"{W}tc"
        for index, (kind, atoms) in enumerate(changes):
            if kind != "same" and atoms and atoms[0].kind == "picture":
                element.append(self.aside(" Old chart, removed: " if kind == "removed" else " New chart: "))
            elif in_cell and kind == "added" and index and changes[index - 1][0] == "removed":
                element.append(self.aside(" "))  # or a narrow cell would break the two figures in mid-number
            element.extend(self.runs(atoms, kind))
        return element

    def row(self, old: Row | None, new: Row | None, how: str | None = None) -> Any:
        source = new or old
        assert source is not None
        element = etree.Element(f"{W}tr")
        found = source.element.find(f"{W}trPr")
        element.append(etree.Element(f"{W}trPr") if found is None else deepcopy(found))
        if how in _TAGS:
            element[0].append(self.mark(how))
        for index, own in enumerate(source.element.iterfind(f"{W}tc")):
            cell = etree.SubElement(element, f"{W}tc")
            cell.extend(map(deepcopy, own.findall(f"{W}tcPr")))
            if old and new:
                cell.extend(self.paragraph(*pair) for pair in zip(old.cells[index], new.cells[index], strict=True))
            else:
                cell.extend(self.whole(source.cells[index], how or "same"))
        return element

    def table(self, source: Table, rows: list[Any]) -> Any:
        element = etree.Element(f"{W}tbl")
        element.extend([*(deepcopy(own) for own in source.element if own.tag in (f"{W}tblPr", f"{W}tblGrid")), *rows])
        return element

    def whole(self, blocks: Sequence[Block], how: str) -> list[Any]:
        def sides(item: Any) -> tuple[Any, Any]:
            return (item, None) if how == "removed" else (None, item)

        return [
            self.paragraph(*sides(own), how)
            if isinstance(own, Paragraph)
            else self.table(own, [self.row(*sides(row), how) for row in own.rows])
            for own in blocks
        ]

    def compared(self, old: Sequence[Block], new: Sequence[Block]) -> list[Any]:
        made = []
        for before, after in aligned_blocks(old, new):
            if isinstance(before, Paragraph) and isinstance(after, Paragraph):
                made.append(self.paragraph(before, after))
            elif isinstance(before, Table) and isinstance(after, Table):
                pairs = aligned_rows(before, after)
                rows = [self.row(a, b, "added" if a is None else "removed" if b is None else None) for a, b in pairs]
                made.append(self.table(after, rows))
            else:
                made += self.whole([own for own in (before, after) if own], "added" if after else "removed")
        return made

    def finished(self) -> bytes:
        body, blocks = self.document.element.body, self.compared(self.old.blocks, self.new.blocks)
        wrapper = etree.Element(f"{W}body", nsmap=self.new.root.nsmap)
        wrapper.extend(blocks)
        body[:-1] = list(parse_xml(etree.tostring(wrapper)))
        for paragraph in self.document.paragraphs:
            # A struck-out picture is easily missed.
            if changed := paragraph._p.xpath("w:ins//w:drawing | w:del//w:drawing"):
                text = "This chart has changed." if len(changed) > 1 else "This chart was added or removed."
                comment = self.document.add_comment(paragraph.add_run(), text, _AUTHOR, "")
                comment._comment_elm.attrib.pop(f"{W}date", None)
        for own in self.document.settings.element.findall(f"{W}updateFields"):
            own.getparent().remove(own)
        buffer = io.BytesIO()
        self.document.save(buffer)

        parts = WordFile(buffer.getvalue(), "redline.docx").parts
        roots = {"word/footnotes.xml": self.footnotes}
        for name in sorted(set(self.old.margins) & set(self.new.margins)):
            root = self.new.xml(name)
            before, after = list(self.old.blocks_of(self.old.xml(name))), list(self.new.blocks_of(root))
            if [own.meaning for own in before] != [own.meaning for own in after]:
                root[:] = self.compared(before, after)
                roots[name] = root
        return zipped(
            parts | {name: etree.tostring(root, encoding="UTF-8", standalone=True) for name, root in roots.items()}
        )


def write_redline(old: WordFile, new: WordFile) -> bytes:
    return _Redline(old, new).finished()
