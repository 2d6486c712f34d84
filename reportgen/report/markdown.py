"""The report as Markdown, with its charts in a folder beside it."""

import re
from collections.abc import Sequence

from reportgen.report.document import (
    Block,
    Callout,
    ColumnKind,
    Document,
    Equation,
    Footnote,
    Heading,
    Inline,
    Inlines,
    ItemList,
    Math,
    Paragraph,
    Picture,
    Table,
    Text,
    Todo,
    slug,
)

_SPECIAL = re.compile(r"[\\`*\[\]<>|$~#]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|\{(?=[{%])|(?<=[}%])\}")
_BLOCK_START = re.compile(r"^(\d+)([.)])(?= |$)|^([-+=])")


def escaped(text: str) -> str:
    """Return text with a backslash before each character that Markdown or Jinja would read as markup."""
    return _SPECIAL.sub(r"\\\g<0>", text)


class _Writer:
    """Writes blocks as Markdown, and gathers their footnotes and picture files."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.files: dict[str, bytes] = {}
        self.footnotes: list[str] = []

    def inline(self, part: Inline) -> str:
        """Return one piece of inline content as Markdown. A footnote gives its mark, and is kept for the end."""
        if isinstance(part, Footnote):
            self.footnotes.append(self.line(part.content))
            return f"[^{len(self.footnotes)}]"
        if isinstance(part, Math):
            return f"${part.latex}$"
        text = escaped(self.document.text([part]))
        mark = "**" if isinstance(part, Todo) else ""
        if isinstance(part, Text):
            mark = ("**" if part.bold else "") + ("*" if part.italic else "")
        return text.replace(text.strip(), f"{mark}{text.strip()}{mark}", 1) if text.strip() else text

    def line(self, content: Inlines) -> str:
        """Return inline content as one line of Markdown."""
        return "".join(map(self.inline, content))

    def blocks(self, blocks: Sequence[Block]) -> str:
        """Return blocks as Markdown, with an empty line between each two."""
        return "\n\n".join(map(self.block, blocks))

    def block(self, block: Block) -> str:
        """Return one block as Markdown. An exhibit comes with its caption and notes."""
        if isinstance(block, Heading):
            return " ".join(filter(None, ("#" * (block.level + 1), block.prefix, self.line(block.content))))
        if isinstance(block, Paragraph):
            return _BLOCK_START.sub(lambda match: f"{match[1] or ''}\\{match[2] or match[3]}", self.line(block.content))
        if isinstance(block, ItemList):
            marks = [f"{number}. " if block.ordered else "- " for number in range(1, len(block.items) + 1)]
            items = zip(marks, map(self.blocks, block.items), strict=True)
            return "\n".join(mark + re.sub(r"\n(?=.)", "\n" + " " * len(mark), item) for mark, item in items)
        if isinstance(block, Callout):
            return "\n".join(f"> {line}".rstrip() for line in self.blocks(block.blocks).splitlines())
        if isinstance(block, Equation):
            return f"$$\n{block.latex}\n$$"
        caption = [f"**{block.label}. {escaped(block.title)}**"] if block.title else []
        body = self.table(block) if isinstance(block, Table) else self.picture(block)
        return "\n\n".join([*caption, body, *map(escaped, block.small_print)])

    def table(self, table: Table) -> str:
        """Return a table's header and rows as a pipe table."""
        lines = [[escaped(column.title) for column in table.columns]]
        lines.append(["---:" if column.kind is ColumnKind.NUMBER else "---" for column in table.columns])
        for index, row in enumerate(table.rows):
            cells = [self.line(cell.content) for cell in row]
            lines.append([f"**{cell}**" if cell and index in table.strong else cell for cell in cells])
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)

    def picture(self, picture: Picture) -> str:
        """Keep a picture as a file in charts/, and return the link that shows it."""
        content = picture.vector().encode() if picture.vector else picture.raster()
        ending = "svg" if picture.vector else "png" if content.startswith(b"\x89PNG") else "jpg"
        name = f"charts/{slug(picture.id).removeprefix('exhibit-')}.{ending}"
        self.files[name] = content
        return f"![{escaped(picture.description)}]({name})"


def write_markdown(document: Document, name: str) -> dict[str, bytes]:
    """Return the Markdown file, called `name`, and the files of its pictures, each by its relative path."""
    writer = _Writer(document)
    cover = document.cover
    lines = [
        cover.subtitle,
        cover.prepared_by and f"Prepared by {cover.prepared_by}",
        cover.date,
        cover.status,
        cover.notice,
    ]
    parts = [f"# {escaped(cover.client)}: {escaped(cover.title)}", *map(escaped, filter(None, lines))]
    if document.contents:
        entries = [
            f"{'  ' * (heading.level - 1)}- {heading.prefix} {escaped(document.text(heading.content))}"
            for heading in document.headings
        ]
        parts += ["## Contents", "\n".join(entries)]
    parts.append(writer.blocks(document.blocks))
    parts += [f"[^{number}]: {note}" for number, note in enumerate(writer.footnotes, 1)]
    return {name: ("\n\n".join(parts) + "\n").encode(), **writer.files}
