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

from reportgen.report import document as d
from reportgen.report.document import MarkupError
from reportgen.report.equations import mathml

_SLOT = re.compile("\ufdd0(\\d+)\ufdd1")


@dataclass(frozen=True, slots=True)
class Anchor:
    """Placed in a heading, it gives that heading its id."""

    id: str
    new_page: bool = False
    appendix: bool = False
    closing: bool = False


@dataclass(frozen=True, slots=True)
class Blocks:
    blocks: Sequence[d.Block]


Value = str | d.Inline | Anchor | Blocks


class Slots:
    def __init__(self) -> None:
        self._values: list[Value] = []

    def hold(self, value: Value) -> str:
        self._values.append(value)
        return f"\ufdd0{len(self._values) - 1}\ufdd1"

    def split(self, text: str) -> list[Value]:
        """Text with its slots filled. A value that was built from other slots has those filled too."""
        parts: list[Value] = []
        for index, piece in enumerate(_SLOT.split(text)):
            if index % 2 == 0:
                parts += [piece] * bool(piece)
            elif int(piece) < len(self._values):
                value = self._values[int(piece)]
                parts += self.split(value) if isinstance(value, str) else [value]
        return parts

    def plain(self, text: str) -> str:
        return "".join(part for part in self.split(text) if isinstance(part, str))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    # A dollar sign beside a space or a digit is money, not mathematics.
    return parser.use(footnote_plugin).use(dollarmath_plugin, allow_space=False, allow_digits=False, allow_labels=False)


@lru_cache(maxsize=2048)
def _parsed(markdown: str) -> tuple[SyntaxTreeNode, dict[int, SyntaxTreeNode]]:
    """The tree and its footnotes. Values are only slots here, so like reports have most of their text in common."""
    root = SyntaxTreeNode(_parser().parse(markdown))
    return root, {node.meta["id"]: node for node in root.walk() if node.type == "footnote"}


class Parser:
    """`spell` is applied to the template's own words. `picture` makes a picture from a path and a caption."""

    def __init__(self, slots: Slots, spell: Callable[[str], str], picture: Callable[[str, str], d.Picture]) -> None:
        self._slots, self._spell, self._picture = slots, spell, picture
        self._footnotes: dict[int, SyntaxTreeNode] = {}

    def parse(self, markdown: str) -> list[d.Block]:
        root, self._footnotes = _parsed(markdown)
        return self._blocks(root)

    def _blocks(self, parent: SyntaxTreeNode) -> list[d.Block]:
        blocks: list[d.Block] = []
        for node in parent.children:
            if node.type == "heading":
                blocks.append(self._heading(node))
            elif node.type == "paragraph":
                blocks += self._paragraph(self._parts(node))
            elif node.type in ("bullet_list", "ordered_list"):
                blocks.append(d.ItemList(node.type == "ordered_list", [self._blocks(item) for item in node.children]))
            elif node.type == "blockquote":
                blocks.append(d.Callout(self._blocks(node)))
            elif node.type == "math_block":
                blocks.append(d.Equation(self._latex(node)))
            elif node.type == "table":
                blocks.append(self._table(node, blocks))
            elif node.type in ("fence", "code_block"):
                for line in node.content.splitlines():
                    blocks += self._paragraph(self._slots.split(line))
        return blocks

    def _latex(self, node: SyntaxTreeNode) -> str:
        latex = " ".join(self._slots.plain(node.content).split())
        mathml(latex)
        return latex

    def _heading(self, node: SyntaxTreeNode) -> d.Heading:
        parts = self._parts(node)
        anchor = next((part for part in parts if isinstance(part, Anchor)), Anchor(""))
        content = _inlines([part for part in parts if not isinstance(part, Anchor)])
        title = "".join(part.text for part in content if isinstance(part, d.Text))
        return d.Heading(
            min(int(node.tag[1]), 4),
            content,
            anchor.id or f"section.{title.lower()}",
            anchor.new_page,
            anchor.appendix,
            anchor.closing,
        )

    def _paragraph(self, parts: Sequence[Value]) -> list[d.Block]:
        """An exhibit or a section in a paragraph ends it, and stands on its own."""
        blocks: list[d.Block] = []
        run: list[Value] = []
        for part in [*parts, Blocks(())]:
            if not isinstance(part, Blocks):
                run.append(part)
                continue
            if content := _inlines(run):
                blocks.append(d.Paragraph(content))
            blocks += part.blocks
            run = []
        return blocks

    def _table(self, node: SyntaxTreeNode, before: list[d.Block]) -> d.Table:
        """A paragraph 'Table: ...' just above becomes its caption."""
        header, *rows = [row.children for row in node.walk() if row.type == "tr"]
        columns = [
            d.Column(
                "".join(part.text for part in _inlines(self._parts(cell)) if isinstance(part, d.Text)),
                "number" if "right" in str(cell.attrs.get("style")) else "text",
            )
            for cell in header
        ]
        title = ""
        if before and isinstance(last := before[-1], d.Paragraph):
            text = "".join(part.text for part in last.content if isinstance(part, d.Text))
            if text.startswith("Table:"):
                title = text.removeprefix("Table:").strip()
                before.pop()
        cells = [[d.Cell(_inlines(self._parts(cell))) for cell in row] for row in rows]
        return d.Table(title=title, id=f"exhibit.{title.lower() or 'table'}", columns=columns, rows=cells)

    def _parts(self, parent: SyntaxTreeNode, bold: bool = False, italic: bool = False) -> list[Value]:
        parts: list[Value] = []
        for node in parent.children:
            if node.type in ("text", "code_inline", "softbreak", "hardbreak"):
                filled = self._slots.split(self._spell(node.content) or " " * ("break" in node.type))
                parts += [d.Text(part, bold, italic) if isinstance(part, str) else part for part in filled]
            elif node.type == "math_inline":
                parts.append(d.Math(self._latex(node)))
            elif node.type == "footnote_ref":
                if (note := self._footnotes.pop(node.meta["id"], None)) is None:
                    raise MarkupError("A footnote is used twice, or in itself. Give each use its own.")
                parts.append(d.Footnote(_inlines(self._parts(note))))
            elif node.type == "image":
                path, caption = (self._slots.plain(str(text)) for text in (node.attrs["src"], node.content))
                parts.append(Blocks([self._picture(path, caption)]))
            else:
                parts += self._parts(node, bold or node.type == "strong", italic or node.type == "em")
                if node.type == "link" and node.markup != "autolink":
                    parts.append(d.Text(f" ({node.attrs['href']})"))
                elif node.type == "paragraph":
                    parts.append(d.Text(" "))
        return parts


def _inlines(parts: Sequence[Value]) -> list[d.Inline]:
    """With runs of like text joined, and white space as a browser would leave it."""
    content: list[d.Inline] = []
    for value in parts:
        if isinstance(value, Anchor | Blocks):
            raise MarkupError("An anchor belongs in a heading, and an exhibit on a line of its own. Move it.")
        part = d.Text(value) if isinstance(value, str) else value
        last = content[-1] if content else None
        if isinstance(part, d.Text) and isinstance(last, d.Text):
            text = part.text.lstrip(" ") if last.text.endswith(" ") else part.text
            # A name such as "Holdings Inc." ends a sentence by itself.
            text = text[1:] if last.text.endswith(".") and re.match(r"\.( |$)", text) else text
            if (part.bold, part.italic) == (last.bold, last.italic):
                content[-1] = replace(last, text=last.text + text)
                continue
            part = replace(part, text=text)
        content.append(part)
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        if content and isinstance(edge := content[end], d.Text):
            content[end] = replace(edge, text=strip(edge.text))
    return [part for part in content if not isinstance(part, d.Text) or part.text]
