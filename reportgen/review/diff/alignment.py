"""Matching the blocks, rows and words of two versions of a document."""

from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from enum import StrEnum
from typing import TypeVar

from reportgen.review.diff.wordtext import Atom, AtomKind, Block, Paragraph, Row, Table

T = TypeVar("T")
_LOOK_AHEAD = 12
"""How many new items are tried as the match for an old one that has changed."""


class Revision(StrEnum):
    """What became of a run of text between the old file and the new."""

    SAME = "same"
    REMOVED = "removed"
    ADDED = "added"


def _aligned(
    old: Sequence[T], new: Sequence[T], key: Callable[[T], str], likeness: Callable[[T, T], float]
) -> Iterator[tuple[T | None, T | None]]:
    """Yield old and new items in pairs, in order. None on one side marks an item that was added or removed.

    Items pair if they have the same `key`, or failing that a `likeness` of at least 0.5.
    """
    matcher = SequenceMatcher(None, list(map(key, old)), list(map(key, new)), autojunk=False)
    for operation, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if operation == "equal":
            yield from zip(old[old_start:old_end], new[new_start:new_end], strict=True)
            continue
        for item in old[old_start:old_end]:
            scores = [likeness(item, other) for other in new[new_start : min(new_end, new_start + _LOOK_AHEAD)]]
            if max(scores, default=0) < 0.5:
                yield item, None
                continue
            match = new_start + scores.index(max(scores))
            yield from ((None, other) for other in new[new_start:match])
            yield item, new[match]
            new_start = match + 1
        yield from ((None, other) for other in new[new_start:new_end])


def _word_likeness(old: str, new: str) -> float:
    """Return the share of their words that two texts have in common, from 0 to 1."""
    return SequenceMatcher(None, old.split(), new.split(), autojunk=False).ratio()


def _block_likeness(old: Block, new: Block) -> float:
    """Score how alike two blocks are, from 0. At 0.5 or more, one can be a version of the other."""
    if isinstance(old, Table) and isinstance(new, Table):
        same_shape = {len(row.cells) for row in old.rows} == {len(row.cells) for row in new.rows}
        header_likeness = _word_likeness(old.rows[0].meaning, new.rows[0].meaning)
        return 0.5 * (old.title == new.title) + 0.5 * header_likeness + 0.2 if same_shape else 0
    if isinstance(old, Paragraph) and isinstance(new, Paragraph) and old.style == new.style:
        both_pictures = all(any(atom.kind is AtomKind.PICTURE for atom in paragraph.atoms) for paragraph in (old, new))
        return 0.6 if both_pictures else _word_likeness(old.meaning, new.meaning)
    return 0


def aligned_blocks(old: Sequence[Block], new: Sequence[Block]) -> Iterator[tuple[Block | None, Block | None]]:
    """Pair the paragraphs and tables of two documents. None marks one that was added or removed."""

    def key(block: Block) -> str:
        """Return a text that is equal for blocks that have not changed."""
        return f"{block.style} {block.meaning}" if isinstance(block, Paragraph) else f"table {block.meaning}"

    return _aligned(old, new, key, _block_likeness)


def aligned_rows(old: Table, new: Table) -> Iterator[tuple[Row | None, Row | None]]:
    """Pair the rows of two tables. A row is known by its first cell, or failing that by most of the others."""

    def likeness(old_row: Row, new_row: Row) -> float:
        """Score how alike two rows are, from 0 to 1. Rows of different shapes score 0."""
        if list(map(len, old_row.cells)) != list(map(len, new_row.cells)):
            return 0
        if len(old.rows) == len(new.rows) == 2:  # a header and one row
            return 1
        first_cell_likeness = _word_likeness(old_row.texts[0], new_row.texts[0])
        return first_cell_likeness * 0.6 + _word_likeness(old_row.meaning, new_row.meaning) * 0.4

    def key(row: Row) -> str:
        """Return a text that is equal for rows with the same shape and first cell."""
        return f"{list(map(len, row.cells))} {row.texts[:1]}"

    return _aligned(old.rows, new.rows, key, likeness)


def word_changes(old: Sequence[Atom], new: Sequence[Atom]) -> list[tuple[Revision, Sequence[Atom]]]:
    """Return the runs of atoms that are the same, removed or added. A lone space joins two changes."""
    matcher = SequenceMatcher(None, [atom.key for atom in old], [atom.key for atom in new], autojunk=False)
    spans: list[list[int]] = []
    for operation, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if operation == "equal":
            continue
        if spans and all(atom.key.isspace() for atom in old[spans[-1][1] : old_start]):
            spans[-1][1], spans[-1][3] = old_end, new_end
        else:
            spans.append([old_start, old_end, new_start, new_end])
    runs: list[tuple[Revision, Sequence[Atom]]] = []
    position = 0
    for old_start, old_end, new_start, new_end in spans:
        runs += [
            (Revision.SAME, new[position:new_start]),
            (Revision.REMOVED, old[old_start:old_end]),
            (Revision.ADDED, new[new_start:new_end]),
        ]
        position = new_end
    return [(kind, atoms) for kind, atoms in [*runs, (Revision.SAME, new[position:])] if atoms]
