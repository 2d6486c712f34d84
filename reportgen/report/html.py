"""The report as one HTML file that needs nothing else."""

import base64
from collections.abc import Sequence
from html import escape

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from reportgen.core import shipped
from reportgen.report.document import (
    Block,
    Callout,
    Cell,
    ColumnKind,
    Document,
    Equation,
    Heading,
    Inline,
    Inlines,
    ItemList,
    Math,
    Paragraph,
    Picture,
    Reference,
    Table,
    Text,
    Todo,
    slug,
)
from reportgen.report.house import text_of_file
from reportgen.report.style import Style
from reportgen.report.traces import Traces

_LONG_TABLE = 30
"""A table with more rows than this scrolls under its header."""


def data_address(picture: bytes) -> str:
    """Return a PNG or JPEG file as a data: URL."""
    kind = "png" if picture.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


class _Writer:
    """Writes blocks as HTML, and gathers their footnotes and the workings of their figures."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.footnotes: list[str] = []
        self.traces = Traces()

    def inline(self, part: Inline) -> str:
        """Return one piece of inline content as HTML. A footnote gives its mark, and is kept for the end."""
        if isinstance(part, Text):
            text = f"<em>{escape(part.text, False)}</em>" if part.italic else escape(part.text, False)
            return f"<strong>{text}</strong>" if part.bold else text
        if isinstance(part, Reference):
            return f'<a href="#{slug(self.document.targets[part.target].id)}">{self.document.text([part])}</a>'
        if isinstance(part, Todo):
            return f"<mark>{escape(part.text)}</mark>"
        if isinstance(part, Math):
            from reportgen.report.equations import mathml

            return mathml(part.latex)
        self.footnotes.append(self.line(part.content))
        number = len(self.footnotes)
        hint = escape(self.document.text(part.content))
        return f'<sup><a id="note-ref-{number}" href="#note-{number}" title="{hint}">{number}</a></sup>'

    def line(self, content: Inlines) -> str:
        """Return inline content as HTML."""
        return "".join(map(self.inline, content))

    def blocks(self, blocks: Sequence[Block]) -> str:
        """Return blocks as HTML, each on a new line."""
        return "\n".join(map(self.block, blocks))

    def block(self, block: Block) -> str:
        """Return one block as HTML. An exhibit comes with its caption and notes."""
        if isinstance(block, Heading):
            tag = f"h{block.level + 1}"
            number = f'<span class="n">{block.prefix}</span> ' if block.number else ""
            page = ' class="new-page"' if block.new_page else ""
            return f'<{tag} id="{slug(block.id)}"{page}>{number}{self.line(block.content)}</{tag}>'
        if isinstance(block, Paragraph):
            return f"<p>{self.line(block.content)}</p>"
        if isinstance(block, ItemList):
            tag = "ol" if block.ordered else "ul"
            return f"<{tag}>{''.join(f'<li>{self.blocks(item)}</li>' for item in block.items)}</{tag}>"
        if isinstance(block, Callout):
            return f"<blockquote>{self.blocks(block.blocks)}</blockquote>"
        if isinstance(block, Equation):
            from reportgen.report.equations import mathml

            return f'<div class="equation">{mathml(block.latex, display=True)}</div>'
        caption = f"<figcaption><b>{block.label}.</b> {escape(block.title)}</figcaption>" if block.title else ""
        body = self.table(block) if isinstance(block, Table) else self.picture(block)
        notes = "".join(f'<p class="note">{escape(note)}</p>' for note in block.small_print)
        long = ' class="long"' if isinstance(block, Table) and len(block.rows) > _LONG_TABLE else ""
        return f'<figure id="{slug(block.id)}"{long}>{caption}{body}{notes}</figure>'

    def table(self, table: Table) -> str:
        """Return a table's header and rows as HTML, in a box that scrolls."""
        classes = ["" if column.kind is ColumnKind.TEXT else f' class="{column.kind}"' for column in table.columns]
        head = "".join(
            f'<th scope="col"{class_attribute}>{escape(column.title)}</th>'
            for column, class_attribute in zip(table.columns, classes, strict=True)
        )
        rows = []
        for index, row in enumerate(table.rows):
            cells = "".join(
                self.cell(cell, class_attribute, table.sortable)
                for cell, class_attribute in zip(row, classes, strict=True)
            )
            rows.append(f'<tr class="strong">{cells}</tr>' if index in table.strong else f"<tr>{cells}</tr>")
        body = "\n".join(rows)
        sortable = ' class="sortable"' if table.sortable else ""
        content = f"<table{sortable}><thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table>"
        return f'<div class="scroll" tabindex="0">{content}</div>'

    def cell(self, cell: Cell, class_attribute: str, sortable: bool) -> str:
        """Return a cell as HTML. One that shows figures is a button that opens their workings."""
        order = f' data-order="{cell.order:.10g}"' if sortable and cell.order is not None else ""
        if cell.figures:
            numbers = ",".join(str(self.traces.add(figure)) for figure in cell.figures)
            return f'<td{class_attribute}{order}><button data-trace="{numbers}">{self.line(cell.content)}</button></td>'
        return f"<td{class_attribute}{order}>{self.line(cell.content)}</td>"

    def picture(self, picture: Picture) -> str:
        """Return a chart as inline SVG, or an image with its file embedded."""
        description = escape(picture.description)
        if picture.vector is None:
            width = f"width:{picture.size[0]:.2f}in"
            return f'<img src="{data_address(picture.raster())}" alt="{description}" style="{width}">'
        svg = picture.vector().replace("<svg", f'<svg role="img" aria-label="{description}"', 1)
        return f'<div class="scroll chart">{svg}</div>'


def write_html(document: Document, style: Style) -> bytes:
    """Return the document as one HTML file in UTF-8, with its styles, script and pictures inside."""

    def shipped_text(name: str) -> str:
        """Read one of the shipped files in templates/html."""
        return (shipped.TEMPLATES / "html" / name).read_text(encoding="utf-8")

    writer = _Writer(document)
    page = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    return (
        page.from_string(shipped_text("page.html.j2"))
        .render(
            document=document,
            cover=document.cover,
            style=style,
            logo=style.logo and data_address(style.logo),
            slug=slug,
            body=Markup(writer.blocks(document.blocks)),
            footnotes=list(map(Markup, writer.footnotes)),
            stylesheet=Markup(
                text_of_file(style.stylesheet).replace("</", "<\\/") if style.stylesheet else shipped_text("page.css")
            ),
            traces=Markup(writer.traces.json()),
            script=Markup(shipped_text("page.js")),
        )
        .encode()
    )
