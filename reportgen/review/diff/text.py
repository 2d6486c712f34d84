"""What one report says that another does not. A renumbered exhibit or section, or a moved row, is not a change."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from reportgen.review.diff.alignment import Revision, aligned_blocks, aligned_rows, word_changes
from reportgen.review.diff.wordtext import Atom, AtomKind, Block, Paragraph, Row, Table, WordFile

_CONTENTS_STYLES = ("toc ", "table of figures")
_HOW_READ = "How each file was read"
"""This exhibit tells how files were laid out, which is no change to what they hold."""


class TextUnit(StrEnum):
    """The sort of thing in a report that changed."""

    PARAGRAPH = "paragraph"
    ROW = "row"
    CHART = "chart"


@dataclass(frozen=True, slots=True)
class TextChange:
    """One paragraph, table row or chart that differs. `old` is None if it was added, and `new` if it was removed."""

    section: str
    kind: TextUnit
    old: str | None
    new: str | None
    marked: Sequence[tuple[Revision, str]] = field(repr=False)
    """The text in runs that are the same, removed or added."""
    pictures: Sequence[bytes] = field(default=(), repr=False)


def _atoms(item: Paragraph | Row | None) -> list[Atom]:
    """Return the atoms of a paragraph, or those of a row with a bar between its cells."""
    if isinstance(item, Row):
        atoms = []
        for cell in item.cells:
            atoms += [Atom("\0|", shown=" | "), *(atom for paragraph in cell for atom in paragraph.atoms)]
        return atoms[1:]
    return item.atoms if item else []


def _marked_change(
    section: str, kind: TextUnit, old: Paragraph | Row | None, new: Paragraph | Row | None
) -> TextChange:
    """Return the change from one paragraph or row to another, with the words that differ marked."""

    def text(atoms: Sequence[Atom]) -> str:
        """Return atoms as they read, with ordinary spaces."""
        return "".join(atom.shown for atom in atoms).replace("\xa0", " ")

    marked = [(how, text(atoms)) for how, atoms in word_changes(_atoms(old), _atoms(new))]
    return TextChange(section, kind, text(_atoms(old)) if old else None, text(_atoms(new)) if new else None, marked)


def _compared_blocks(file: WordFile) -> list[Block]:
    """Return the blocks of a file's body, headers and footers, less empty paragraphs and lists of contents."""
    blocks = [*file.blocks, *(block for part in file.margins for block in file.blocks_of(file.xml(part)))]
    return [
        block
        for block in blocks
        if isinstance(block, Table) or (block.meaning and not block.style.startswith(_CONTENTS_STYLES))
    ]


def text_changes(old: WordFile, new: WordFile, renamed: Mapping[str, str] | None = None) -> Iterator[TextChange]:
    """Yield the comments that are new, and then each paragraph, table row and chart that differs.

    `renamed` maps the old names of data files to their new ones. Without it the two files are of one build, and
    every difference counts, even a moved row.
    """

    def meaning(item: Paragraph | Row | None, is_old: bool = False) -> str | None:
        """Return the text by which an item is compared. In an old one, data files take their new names."""
        text = item.meaning if item else None
        for old_name, new_name in (renamed or {}).items() if is_old else ():
            text = text and text.replace(old_name, new_name)
        return text

    def differs(old_item: Paragraph | Row | None, new_item: Paragraph | Row | None) -> bool:
        """Return whether two paragraphs or rows say different things."""
        return meaning(old_item, is_old=True) != meaning(new_item)

    for comment in (comment for comment in new.comments if comment not in old.comments):
        yield TextChange("Comment", TextUnit.PARAGRAPH, None, comment, [(Revision.ADDED, comment)])
    headings, caption = ["Cover"], ""
    for before, after in aligned_blocks(_compared_blocks(old), _compared_blocks(new)):
        block = after or before
        if isinstance(block, Paragraph) and block.style.startswith("heading ") and block.style[-1] in "12":
            headings[int(block.style[-1]) - 1 :] = [block.text]
        elif isinstance(block, Paragraph) and block.style in ("header", "footer"):
            headings = ["Header and footer"]
        section = ", ".join(headings)
        if isinstance(block, Table) and (renamed is None or block.title != _HOW_READ):
            rows: list[tuple[Row | None, Row | None]]
            if isinstance(before, Table) and isinstance(after, Table):
                rows = list(aligned_rows(before, after))
            else:
                rows = [(row, None) if after is None else (None, row) for row in block.rows]
            where = f"{section}: {block.title}" if block.title else section
            removed = {meaning(old_row, is_old=True) for old_row, new_row in rows if new_row is None}
            added = {meaning(new_row) for old_row, new_row in rows if old_row is None}
            moved = removed & added
            rows = [
                (old_row, new_row)
                for old_row, new_row in rows
                if renamed is None
                or (old_row and new_row)
                or (meaning(old_row, is_old=True) or meaning(new_row)) not in moved
            ]
            yield from (_marked_change(where, TextUnit.ROW, *pair) for pair in rows if differs(*pair))
        elif isinstance(block, Paragraph):
            old_paragraph, new_paragraph = (side if isinstance(side, Paragraph) else None for side in (before, after))
            caption = block.text if block.style == "caption" else caption
            pictures = [
                file.picture(atom.node)
                for file, paragraph in ((old, old_paragraph), (new, new_paragraph))
                for atom in _atoms(paragraph)
                if atom.kind is AtomKind.PICTURE
            ]
            if pictures and differs(old_paragraph, new_paragraph):
                yield TextChange(
                    section,
                    TextUnit.CHART,
                    caption if old_paragraph else None,
                    caption if new_paragraph else None,
                    [],
                    pictures,
                )
            elif differs(old_paragraph, new_paragraph):
                yield _marked_change(section, TextUnit.PARAGRAPH, old_paragraph, new_paragraph)
