"""From a template's Markdown to the document tree.

No inserted value passes through the Markdown parser. The template yields a numbered slot in its place,
and the value is put into the tree afterwards, as text. So nothing needs escaping, and nothing can be missed.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from reportgen.report.document import (
    Block,
    Callout,
    Cell,
    Column,
    ColumnKind,
    Equation,
    Footnote,
    Heading,
    Inline,
    ItemList,
    MarkupError,
    Math,
    Paragraph,
    Picture,
    Table,
    Text,
)
from reportgen.report.equations import mathml

_SLOT = re.compile("\ufdd0(\\d+)\ufdd1")


@dataclass(frozen=True, slots=True)
class Anchor:
    """A mark that a template puts in a heading, to give it its id and the options of the same names in `Heading`."""

    id: str
    new_page: bool = False
    appendix: bool = False
    closing: bool = False


@dataclass(frozen=True, slots=True)
class Blocks:
    """Finished blocks, such as an exhibit or a section, that a template inserts as one value."""

    blocks: Sequence[Block]


Value = str | Inline | Anchor | Blocks


class Slots:
    """The values that templates have inserted, each of which a numbered slot stands for in the Markdown."""

    def __init__(self) -> None:
        self._values: list[Value] = []

    def hold(self, value: Value) -> str:
        """Keep a value, and return the slot that stands for it."""
        self._values.append(value)
        return f"\ufdd0{len(self._values) - 1}\ufdd1"

    def split(self, text: str) -> list[Value]:
        """Split text into its words and the values of its slots. A value built from other slots is split too."""
        parts: list[Value] = []
        for index, piece in enumerate(_SLOT.split(text)):
            if index % 2 == 0:
                if piece:
                    parts.append(piece)
            elif int(piece) < len(self._values):
                value = self._values[int(piece)]
                parts += self.split(value) if isinstance(value, str) else [value]
        return parts

    def plain(self, text: str) -> str:
        """Return text with its slots filled, leaving out any value that is not text."""
        return "".join(part for part in self.split(text) if isinstance(part, str))


@cache
def _parser() -> MarkdownIt:
    """Return the Markdown parser: CommonMark without HTML, and with tables, footnotes, formulas and curly quotes."""
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    # A dollar sign beside a space or a digit is money, not mathematics.
    return parser.use(footnote_plugin).use(dollarmath_plugin, allow_space=False, allow_digits=False, allow_labels=False)


@lru_cache(maxsize=2048)
def _syntax_tree(markdown: str) -> tuple[SyntaxTreeNode, dict[int, SyntaxTreeNode]]:
    """Parse Markdown into its syntax tree and its footnotes by id.

    Values are only slots here, so like reports have most of their text in common, and the cache serves them.
    """
    root = SyntaxTreeNode(_parser().parse(markdown))
    return root, {node.meta["id"]: node for node in root.walk() if node.type == "footnote"}


class Parser:
    """Turns the Markdown that a template gives into blocks, and fills its slots.

    `spell` is applied to the template's own words. `picture` makes a picture from a path and a caption.
    """

    def __init__(self, slots: Slots, spell: Callable[[str], str], picture: Callable[[str, str], Picture]) -> None:
        self._slots = slots
        self._spell = spell
        self._picture = picture
        self._footnotes: dict[int, SyntaxTreeNode] = {}

    def parse(self, markdown: str) -> list[Block]:
        """Return the blocks of a Markdown text."""
        root, self._footnotes = _syntax_tree(markdown)
        return self._blocks(root)

    def _blocks(self, parent: SyntaxTreeNode) -> list[Block]:
        """Return the blocks that a node's children make. Each line of a code block becomes a paragraph."""
        blocks: list[Block] = []
        for node in parent.children:
            if node.type == "heading":
                blocks.append(self._heading(node))
            elif node.type == "paragraph":
                blocks += self._paragraph(self._parts(node))
            elif node.type in ("bullet_list", "ordered_list"):
                blocks.append(ItemList(node.type == "ordered_list", [self._blocks(item) for item in node.children]))
            elif node.type == "blockquote":
                blocks.append(Callout(self._blocks(node)))
            elif node.type == "math_block":
                blocks.append(Equation(self._latex(node)))
            elif node.type == "table":
                blocks.append(self._table(node, blocks))
            elif node.type in ("fence", "code_block"):
                for line in node.content.splitlines():
                    blocks += self._paragraph(self._slots.split(line))
        return blocks

    def _latex(self, node: SyntaxTreeNode) -> str:
        """Return a formula's LaTeX on one line, or raise MarkupError if it cannot be set."""
        latex = " ".join(self._slots.plain(node.content).split())
        mathml(latex)
        return latex

    def _heading(self, node: SyntaxTreeNode) -> Heading:
        """Return a heading, with the id that its anchor gives it or else one made from its words."""
        parts = self._parts(node)
        anchor = next((part for part in parts if isinstance(part, Anchor)), Anchor(""))
        content = _inlines([part for part in parts if not isinstance(part, Anchor)])
        title = "".join(part.text for part in content if isinstance(part, Text))
        return Heading(
            level=min(int(node.tag[1]), 4),
            content=content,
            id=anchor.id or f"section.{title.lower()}",
            new_page=anchor.new_page,
            appendix=anchor.appendix,
            closing=anchor.closing,
        )

    def _paragraph(self, parts: Sequence[Value]) -> list[Block]:
        """Return a paragraph as blocks. An exhibit or a section within it ends it, and stands on its own."""
        blocks: list[Block] = []
        run: list[Value] = []
        for part in [*parts, Blocks(())]:
            if not isinstance(part, Blocks):
                run.append(part)
                continue
            if content := _inlines(run):
                blocks.append(Paragraph(content))
            blocks += part.blocks
            run = []
        return blocks

    def _table(self, node: SyntaxTreeNode, before: list[Block]) -> Table:
        """Return a table. A last paragraph 'Table: ...' in `before` is taken out of it, and becomes the caption."""
        header, *rows = [row.children for row in node.walk() if row.type == "tr"]
        columns = [
            Column(
                "".join(part.text for part in _inlines(self._parts(cell)) if isinstance(part, Text)),
                ColumnKind.NUMBER if "right" in str(cell.attrs.get("style")) else ColumnKind.TEXT,
            )
            for cell in header
        ]
        title = ""
        if before and isinstance(last := before[-1], Paragraph):
            text = "".join(part.text for part in last.content if isinstance(part, Text))
            if text.startswith("Table:"):
                title = text.removeprefix("Table:").strip()
                before.pop()
        cells = [[Cell(_inlines(self._parts(cell))) for cell in row] for row in rows]
        return Table(title=title, id=f"exhibit.{title.lower() or 'table'}", columns=columns, rows=cells)

    def _parts(self, parent: SyntaxTreeNode, bold: bool = False, italic: bool = False) -> list[Value]:
        """Return all that lies within a node as one flat list of styled text and inserted values."""
        parts: list[Value] = []
        for node in parent.children:
            if node.type in ("text", "code_inline", "softbreak", "hardbreak"):
                filled = self._slots.split(self._spell(node.content) or (" " if "break" in node.type else ""))
                parts += [Text(part, bold, italic) if isinstance(part, str) else part for part in filled]
            elif node.type == "math_inline":
                parts.append(Math(self._latex(node)))
            elif node.type == "footnote_ref":
                if (note := self._footnotes.pop(node.meta["id"], None)) is None:
                    raise MarkupError("A footnote is used twice, or in itself. Give each use its own.")
                parts.append(Footnote(_inlines(self._parts(note))))
            elif node.type == "image":
                path, caption = (self._slots.plain(str(text)) for text in (node.attrs["src"], node.content))
                parts.append(Blocks([self._picture(path, caption)]))
            else:
                parts += self._parts(node, bold or node.type == "strong", italic or node.type == "em")
                if node.type == "link" and node.markup != "autolink":
                    parts.append(Text(f" ({node.attrs['href']})"))
                elif node.type == "paragraph":
                    parts.append(Text(" "))
        return parts


def _inlines(parts: Sequence[Value]) -> list[Inline]:
    """Return values as inline content, with runs of like text joined and white space as a browser would leave it."""
    content: list[Inline] = []
    for value in parts:
        if isinstance(value, Anchor | Blocks):
            raise MarkupError("An anchor belongs in a heading, and an exhibit on a line of its own. Move it.")
        part = Text(value) if isinstance(value, str) else value
        last = content[-1] if content else None
        if isinstance(part, Text) and isinstance(last, Text):
            text = part.text.lstrip(" ") if last.text.endswith(" ") else part.text
            # A name such as "Holdings Inc." ends a sentence by itself.
            text = text[1:] if last.text.endswith(".") and re.match(r"\.( |$)", text) else text
            if (part.bold, part.italic) == (last.bold, last.italic):
                content[-1] = replace(last, text=last.text + text)
                continue
            part = replace(part, text=text)
        content.append(part)
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        if content and isinstance(edge := content[end], Text):
            content[end] = replace(edge, text=strip(edge.text))
    return [part for part in content if not isinstance(part, Text) or part.text]
