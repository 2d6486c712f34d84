"""The document tree as WordprocessingML."""

from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

from reportgen.report import document as d
from reportgen.report.word import xml as x
from reportgen.report.word.package import Package
from reportgen.report.word.widths import Layout, crowded, lay_out

_KEPT_WHOLE = 10
"""A table of up to this many lines is not split across pages; nor is a somewhat longer list of terms."""
_LINES_A_PAGE = 44
_FIRST_NOTE = 100
"""Footnotes' ids start above any that a shell has of its own. Word numbers them by position."""
_EMU = 914_400


class BodyWriter:
    def __init__(self, document: d.Document, package: Package) -> None:
        self.document, self.package, self.styles = document, package, package.styles
        self.footnotes: list[str] = []
        self._bookmarks = 1000
        self._layouts: dict[str, tuple[Layout, bool]] = {}

    def cover(self) -> str:
        """For a shell that has none."""
        cover = self.document.cover
        lines = [("CoverClient", cover.client), ("Title", cover.title), ("Subtitle", cover.subtitle)]
        lines += [("CoverText", cover.date), ("CoverText", cover.prepared_by and f"Prepared by {cover.prepared_by}")]
        lines += [("CoverStatus", cover.status), ("CoverText", cover.notice)]
        return "".join(self.paragraph(style, x.run(text)) for style, text in lines if text)

    def body(self, contents_field: bool, new_page: bool) -> str:
        blocks = self.document.blocks
        parts = [self.contents(contents_field, new_page) if self.document.contents else ""]
        sideways, closing = self._landscape_blocks(blocks), False
        for index, block in enumerate(blocks):
            follower = blocks[index + 1] if index + 1 < len(blocks) else None
            opens = (index in sideways) != (index - 1 in sideways) if index else not (new_page or parts[0])
            if isinstance(block, d.Heading):
                part = self.heading(block, opens)
            elif (
                isinstance(block, d.Paragraph)
                and (
                    isinstance(follower, d.Exhibit)
                    or (
                        follower
                        and isinstance(blocks[index - 1], d.Heading)
                        and not getattr(follower, "new_page", False)
                    )
                )
                and len(self.document.text(block.content)) < 200
            ):
                part = self.paragraph("BodyText", self.line(block.content), x.KEEP_NEXT)
            else:
                part = self.block(block, follower)
            closing = closing or (isinstance(block, d.Heading) and block.closing)
            if closing and follower:
                part = x.kept_with_next(part)
            if (index in sideways) != (index + 1 in sideways):
                part = self._ending_section(part, index in sideways)
            parts.append(part)
        return "".join(parts)

    def _landscape_blocks(self, blocks: Sequence[d.Block]) -> set[int]:
        """Wide tables, with the headings that would otherwise be left behind on a page of their own."""
        found: set[int] = set()
        for index, block in enumerate(blocks):
            if isinstance(block, d.Table) and self.layout(block)[1]:
                start = index - 1 if index and isinstance(blocks[index - 1], d.Paragraph) else index
                first = start
                while first > 1 and isinstance(blocks[first - 1], d.Heading):
                    first -= 1
                found.update(range(first if first < start or start - 1 in found else index, index + 1))
        return found

    def _ending_section(self, part: str, landscape: bool) -> str:
        """The break goes into the last paragraph: one of its own could fall alone on a new page."""
        before, end, after = part.rpartition("</w:pPr>")
        return before + self.package.section_break(landscape) + end + after

    def paragraph(self, style: str, content: str, properties: str = "") -> str:
        return x.paragraph(self.styles[style], content, properties)

    def inline(self, part: d.Inline, bold: bool = False) -> str:
        if isinstance(part, d.Text):
            return x.run(part.text, "<w:b/>" * (bold or part.bold) + "<w:i/>" * part.italic)
        if isinstance(part, d.Todo):
            return x.run(part.text, f'<w:rStyle w:val="{self.styles["ToComplete"]}"/><w:highlight w:val="yellow"/>')
        if isinstance(part, d.Math):
            from reportgen.report.equations import omml

            return omml(part.latex)
        if isinstance(part, d.Reference):
            target = self.document.targets[part.target]
            name = x.bookmark_name(target.id)
            if isinstance(target, d.Exhibit):
                return x.field(f"REF {name} \\h", target.label.replace(" ", "\xa0"))
            lead = target.label.removesuffix(target.prefix).replace(" ", "\xa0")
            return x.run(lead) * bool(lead) + x.field(f"REF {name} \\n \\h", target.prefix)
        number = _FIRST_NOTE + len(self.footnotes)
        style = f'<w:rPr><w:rStyle w:val="{self.styles["FootnoteReference"]}"/></w:rPr>'
        content = f"<w:r>{style}<w:footnoteRef/></w:r>{x.run(' ')}{self.line(part.content)}"
        self.footnotes.append(f'<w:footnote w:id="{number}">{self.paragraph("FootnoteText", content)}</w:footnote>')
        return f'<w:r>{style}<w:footnoteReference w:id="{number}"/></w:r>'

    def line(self, content: d.Inlines, bold: bool = False) -> str:
        return "".join([self.inline(part, bold) for part in content])

    def bookmarked(self, target: str, content: str) -> str:
        self._bookmarks += 1
        start = f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{x.bookmark_name(target)}"/>'
        return f'{start}{content}<w:bookmarkEnd w:id="{self._bookmarks}"/>'

    def contents(self, as_field: bool, new_page: bool) -> str:
        """Real fields, with their entries written. Page numbers are left for Word or LibreOffice to fill in."""

        def listing(title: str, instruction: str, entries: Sequence[tuple[str, str, str]], new_page: bool) -> str:
            parts = [self.paragraph("TOCHeading", x.run(title), "<w:pageBreakBefore/>" * new_page)] * bool(entries)
            for index, (style, target, text) in enumerate(entries):
                name = x.bookmark_name(target)
                page = x.field(f"PAGEREF {name} \\h", "")
                link = f'<w:hyperlink w:anchor="{name}" w:history="1">{text}{x.TAB}{page}</w:hyperlink>'
                first, last = as_field and index == 0, as_field and index == len(entries) - 1
                content = x.field_start(instruction) * first + link + x.FIELD_END * last
                appendix = style == "TOC1" and getattr(self.document.targets[target], "appendix", False)
                stops = '<w:tab w:val="left" w:pos="1250"/>' * appendix
                stops += f'<w:tab w:val="right" w:leader="dot" w:pos="{self.package.text_width()}"/>'
                tabs = f"<w:tabs>{stops}</w:tabs>"
                parts.append(self.paragraph(style, content, tabs))
            return "".join(parts)

        headings = [
            (f"TOC{h.level}", h.id, x.run(h.prefix) + x.TAB + x.run(self.document.text(h.content)))
            for h in self.document.headings
        ]
        exhibits = [("TableofFigures", e.id, x.run(f"{e.label}. {e.title}")) for e in self.document.exhibits]
        # Two lists that run just over one page would leave the next all but empty.
        apart = max(len(headings), len(exhibits)) <= _LINES_A_PAGE < len(headings) + len(exhibits) + 3
        return listing("Contents", 'TOC \\o "1-2" \\h \\z', headings, new_page) + listing(
            "Exhibits", 'TOC \\h \\z \\c "Exhibit"', exhibits, apart
        )

    def heading(self, heading: d.Heading, opens_section: bool = False) -> str:
        properties = "<w:pageBreakBefore/>" * (heading.new_page and not opens_section)
        list_id = self.package.lists["appendices" if heading.appendix else "headings"]
        properties += x.numbering(list_id, heading.level - 1) if heading.number else x.numbering(0, 0)
        return self.paragraph(
            f"Heading{heading.level}", self.bookmarked(heading.id, self.line(heading.content)), properties
        )

    def block(self, block: d.Block, follower: d.Block | None = None, style: str = "BodyText", depth: int = 0) -> str:
        if isinstance(block, d.Heading):
            return self.heading(block)
        if isinstance(block, d.Paragraph):
            leads = isinstance(follower, d.ItemList | d.Equation) or (style == "Callout" and follower is not None)
            return self.paragraph(style, self.line(block.content), x.KEEP_NEXT * leads)
        if isinstance(block, d.ItemList):
            return self.items(block, depth)
        if isinstance(block, d.Callout):
            followers = [*block.blocks[1:], None]
            return "".join(
                self.block(own, after, "Callout") for own, after in zip(block.blocks, followers, strict=False)
            )
        if isinstance(block, d.Equation):
            return self.paragraph("Equation", f"<m:oMathPara>{self.inline(d.Math(block.latex))}</m:oMathPara>")
        caption = ""
        if block.title:
            label = self.bookmarked(
                block.id, x.run("Exhibit\xa0") + x.field("SEQ Exhibit \\* ARABIC", str(block.number))
            )
            caption = self.paragraph("Caption", label + x.run(f". {block.title}"), x.KEEP_NEXT)
        # Even with nothing to say, a paragraph must part a table from what follows.
        notes = self.paragraph(
            "ExhibitNote", x.run(" ".join(block.small_print)), x.KEEP_NEXT * isinstance(follower, d.Callout)
        )
        return caption + (self.table(block) if isinstance(block, d.Table) else self.picture(block)) + notes

    def items(self, items: d.ItemList, depth: int) -> str:
        list_id = self.package.new_list("numbers") if items.ordered else self.package.lists["bullets"]
        style, parts = "ListNumber" if items.ordered else "ListBullet", []
        for item in items.items:
            for index, block in enumerate(item):
                if index == 0 and isinstance(block, d.Paragraph):
                    parts.append(self.paragraph(style, self.line(block.content), x.numbering(list_id, min(depth, 2))))
                else:
                    parts.append(self.block(block, None, "ListContinue", depth + 1))
        return "".join(parts)

    def layout(self, table: d.Table) -> tuple[Layout, bool]:
        """The table's widths, and whether it needs a landscape page."""
        if table.id not in self._layouts:
            texts = [[self.document.text(cell.content) for cell in row] for row in table.rows]
            for landscape in (False, True):
                found = lay_out(table.columns, texts, self.package.text_width(landscape), self.package.font_scale)
                self._layouts[table.id] = (found, landscape)
                if found.fits:
                    break
        return self._layouts[table.id]

    def table(self, table: d.Table) -> str:
        layout = self.layout(table)[0]
        size, count = "Small" * layout.small, len(table.rows)
        # Text just after a column of figures needs some room to stand apart from them.
        aligned = [
            '<w:jc w:val="right"/>'
            if column.kind == "number"
            else '<w:ind w:left="110"/>' * crowded(table.columns, index)
            for index, column in enumerate(table.columns)
        ]

        def row(contents: Sequence[str], style: str, keep: bool, header: bool = False) -> str:
            name, kept = self.styles[style + size], x.KEEP_NEXT * keep
            cells = "".join(
                [
                    f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>'
                    f"{x.paragraph(name, content, kept + side)}</w:tc>"
                    for content, width, side in zip(contents, layout.widths, aligned, strict=True)
                ]
            )
            return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * header}</w:trPr>{cells}</w:tr>"

        rows = [row([x.run(column.title) for column in table.columns], "TableHeading", True, header=True)]
        whole = layout.lines <= _KEPT_WHOLE * (1.6 if len(table.columns) == 2 else 1)
        few = 2 if layout.lines < 3 * count else 0
        for index, cells in enumerate(table.rows):
            keep = whole or index < few or index >= count - 1 - few
            rows.append(row([self.line(cell.content, index in table.strong) for cell in cells], "TableText", keep))
        margins = '<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
        properties = (
            f'<w:tblStyle w:val="{self.styles["ReportTable"]}"/><w:tblW w:w="{sum(layout.widths)}" w:type="dxa"/>'
            f'<w:tblLayout w:type="fixed"/>{margins * layout.small}'
            '<w:tblLook w:val="0620" w:firstRow="1" w:noHBand="1" w:noVBand="1"/>'
            + f"<w:tblCaption w:val={quoteattr(table.title[:255])}/>"
            * bool(table.title)
        )
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in layout.widths)
        return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"

    def picture(self, picture: d.Picture) -> str:
        scale = min(self.package.text_width() / 1440 / picture.size[0], 8 / picture.size[1], 1)
        size = 'cx="{}" cy="{}"'.format(*(round(side * scale * _EMU) for side in picture.size))
        name = f'id="0" name={quoteattr(picture.label)} descr={quoteattr(picture.description)}'
        drawing = (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>"
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>"
            f'<a:blip r:embed="{self.package.add_picture(picture.raster())}"/><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>'
            "</wp:inline></w:drawing></w:r>"
        )
        return self.paragraph("Picture", drawing, x.KEEP_NEXT)
