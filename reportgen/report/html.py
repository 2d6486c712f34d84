"""The report as one HTML file that needs nothing else."""

import base64
from collections.abc import Sequence
from html import escape

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from reportgen.core import shipped
from reportgen.report import document as d
from reportgen.report.house import text_of_file
from reportgen.report.style import Style
from reportgen.report.traces import Traces

_LONG_TABLE = 30
"""A table with more rows than this scrolls under its header."""


def data_address(picture: bytes) -> str:
    kind = "png" if picture.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


class _Writer:
    def __init__(self, document: d.Document) -> None:
        self.document = document
        self.footnotes: list[str] = []
        self.traces = Traces()

    def inline(self, part: d.Inline) -> str:
        if isinstance(part, d.Text):
            text = f"<em>{escape(part.text, False)}</em>" if part.italic else escape(part.text, False)
            return f"<strong>{text}</strong>" if part.bold else text
        if isinstance(part, d.Reference):
            return f'<a href="#{d.slug(self.document.targets[part.target].id)}">{self.document.text([part])}</a>'
        if isinstance(part, d.Todo):
            return f"<mark>{escape(part.text)}</mark>"
        if isinstance(part, d.Math):
            from reportgen.report.equations import mathml

            return mathml(part.latex)
        self.footnotes.append(self.line(part.content))
        number, hint = len(self.footnotes), escape(self.document.text(part.content))
        return f'<sup><a id="note-ref-{number}" href="#note-{number}" title="{hint}">{number}</a></sup>'

    def line(self, content: d.Inlines) -> str:
        return "".join(map(self.inline, content))

    def blocks(self, blocks: Sequence[d.Block]) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: d.Block) -> str:
        if isinstance(block, d.Heading):
            tag, number = f"h{block.level + 1}", f'<span class="n">{block.prefix}</span> ' * bool(block.number)
            page = ' class="new-page"' * block.new_page
            return f'<{tag} id="{d.slug(block.id)}"{page}>{number}{self.line(block.content)}</{tag}>'
        if isinstance(block, d.Paragraph):
            return f"<p>{self.line(block.content)}</p>"
        if isinstance(block, d.ItemList):
            tag = "ol" if block.ordered else "ul"
            return f"<{tag}>{''.join(f'<li>{self.blocks(item)}</li>' for item in block.items)}</{tag}>"
        if isinstance(block, d.Callout):
            return f"<blockquote>{self.blocks(block.blocks)}</blockquote>"
        if isinstance(block, d.Equation):
            from reportgen.report.equations import mathml

            return f'<div class="equation">{mathml(block.latex, display=True)}</div>'
        caption = f"<figcaption><b>{block.label}.</b> {escape(block.title)}</figcaption>" * bool(block.title)
        body = self.table(block) if isinstance(block, d.Table) else self.picture(block)
        notes = "".join(f'<p class="note">{escape(note)}</p>' for note in block.small_print)
        long = ' class="long"' * (isinstance(block, d.Table) and len(block.rows) > _LONG_TABLE)
        return f'<figure id="{d.slug(block.id)}"{long}>{caption}{body}{notes}</figure>'

    def table(self, table: d.Table) -> str:
        kinds = [f' class="{column.kind}"' * (column.kind != "text") for column in table.columns]
        head = "".join(
            f'<th scope="col"{kind}>{escape(c.title)}</th>' for c, kind in zip(table.columns, kinds, strict=True)
        )
        rows = []
        for index, row in enumerate(table.rows):
            cells = "".join(self.cell(cell, kind, table.sortable) for cell, kind in zip(row, kinds, strict=True))
            rows.append(f'<tr class="strong">{cells}</tr>' if index in table.strong else f"<tr>{cells}</tr>")
        body, sortable = "\n".join(rows), ' class="sortable"' * table.sortable
        content = f"<table{sortable}><thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table>"
        return f'<div class="scroll" tabindex="0">{content}</div>'

    def cell(self, cell: d.Cell, kind: str, sortable: bool) -> str:
        order = f' data-order="{cell.order:.10g}"' if sortable and cell.order is not None else ""
        if cell.figures:
            numbers = ",".join(str(self.traces.add(figure)) for figure in cell.figures)
            return f'<td{kind}{order}><button data-trace="{numbers}">{self.line(cell.content)}</button></td>'
        return f"<td{kind}{order}>{self.line(cell.content)}</td>"

    def picture(self, picture: d.Picture) -> str:
        description = escape(picture.description)
        if picture.vector is None:
            width = f"width:{picture.size[0]:.2f}in"
            return f'<img src="{data_address(picture.raster())}" alt="{description}" style="{width}">'
        svg = picture.vector().replace("<svg", f'<svg role="img" aria-label="{description}"', 1)
        return f'<div class="scroll chart">{svg}</div>'


def write_html(document: d.Document, style: Style) -> bytes:
    def shipped_text(name: str) -> str:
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
            slug=d.slug,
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
