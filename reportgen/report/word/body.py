"""The document tree as WordprocessingML."""

from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

from reportgen.report.document import (
    Block,
    Callout,
    ColumnKind,
    Document,
    Equation,
    Exhibit,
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
)
from reportgen.report.word import xml
from reportgen.report.word.package import Package
from reportgen.report.word.widths import Layout, crowded, lay_out

_KEPT_WHOLE = 10
"""A table of up to this many lines is not split across pages; nor is a somewhat longer list of terms."""
_LINES_A_PAGE = 44
_FIRST_NOTE = 100
"""Footnotes' ids start above any that a shell has of its own. Word numbers them by position."""
_EMU_PER_INCH = 914_400


class BodyWriter:
    """Writes a document's blocks as the XML of a Word body, and gathers its footnotes."""

    def __init__(self, document: Document, package: Package) -> None:
        self.document = document
        self.package = package
        self.styles = package.styles
        self.footnotes: list[str] = []
        self._bookmarks = 1000
        self._layouts: dict[str, tuple[Layout, bool]] = {}

    def cover(self) -> str:
        """Return the paragraphs of a cover, for a shell that has none."""
        cover = self.document.cover
        lines = [("CoverClient", cover.client), ("Title", cover.title), ("Subtitle", cover.subtitle)]
        lines += [("CoverText", cover.date), ("CoverText", cover.prepared_by and f"Prepared by {cover.prepared_by}")]
        lines += [("CoverStatus", cover.status), ("CoverText", cover.notice)]
        return "".join(self.paragraph(style, xml.run(text)) for style, text in lines if text)

    def body(self, contents_field: bool, new_page: bool) -> str:
        """Return the contents and every block, with wide tables on landscape pages.

        `contents_field` makes the contents a field that Word can update. `new_page` starts them on a new page.
        """
        blocks = self.document.blocks
        parts = [self.contents(contents_field, new_page) if self.document.contents else ""]
        sideways = self._landscape_blocks(blocks)
        closing = False
        for index, block in enumerate(blocks):
            follower = blocks[index + 1] if index + 1 < len(blocks) else None
            opens_section = (index in sideways) != (index - 1 in sideways) if index else not (new_page or parts[0])
            if isinstance(block, Heading):
                part = self.heading(block, opens_section)
            elif (
                isinstance(block, Paragraph)
                and (
                    isinstance(follower, Exhibit)
                    or (
                        follower and isinstance(blocks[index - 1], Heading) and not getattr(follower, "new_page", False)
                    )
                )
                and len(self.document.text(block.content)) < 200
            ):
                part = self.paragraph("BodyText", self.line(block.content), xml.KEEP_NEXT)
            else:
                part = self.block(block, follower)
            closing = closing or (isinstance(block, Heading) and block.closing)
            if closing and follower:
                part = xml.kept_with_next(part)
            if (index in sideways) != (index + 1 in sideways):
                part = self._ending_section(part, index in sideways)
            parts.append(part)
        return "".join(parts)

    def _landscape_blocks(self, blocks: Sequence[Block]) -> set[int]:
        """Return the indices of the blocks that go on landscape pages.

        They are wide tables, with the headings that would otherwise be left behind on a page of their own.
        """
        indices: set[int] = set()
        for index, block in enumerate(blocks):
            if isinstance(block, Table) and self.layout(block)[1]:
                start = index - 1 if index and isinstance(blocks[index - 1], Paragraph) else index
                first = start
                while first > 1 and isinstance(blocks[first - 1], Heading):
                    first -= 1
                indices.update(range(first if first < start or start - 1 in indices else index, index + 1))
        return indices

    def _ending_section(self, part: str, landscape: bool) -> str:
        """Return a block's XML with a section break in its last paragraph.

        A paragraph for the break alone could fall on a new page.
        """
        before, end, after = part.rpartition("</w:pPr>")
        return before + self.package.section_break(landscape) + end + after

    def paragraph(self, style: str, content: str, properties: str = "") -> str:
        """Return a paragraph in one of our styles. `content` and `properties` are XML."""
        return xml.paragraph(self.styles[style], content, properties)

    def inline(self, part: Inline, bold: bool = False) -> str:
        """Return one piece of inline content as runs. A footnote gives its mark, and is kept for the footnotes part."""
        if isinstance(part, Text):
            return xml.run(part.text, ("<w:b/>" if bold or part.bold else "") + ("<w:i/>" if part.italic else ""))
        if isinstance(part, Todo):
            return xml.run(part.text, f'<w:rStyle w:val="{self.styles["ToComplete"]}"/><w:highlight w:val="yellow"/>')
        if isinstance(part, Math):
            from reportgen.report.equations import omml

            return omml(part.latex)
        if isinstance(part, Reference):
            target = self.document.targets[part.target]
            name = xml.bookmark_name(target.id)
            if isinstance(target, Exhibit):
                return xml.field(f"REF {name} \\h", target.label.replace(" ", "\xa0"))
            lead = target.label.removesuffix(target.prefix).replace(" ", "\xa0")
            return (xml.run(lead) if lead else "") + xml.field(f"REF {name} \\n \\h", target.prefix)
        number = _FIRST_NOTE + len(self.footnotes)
        style = f'<w:rPr><w:rStyle w:val="{self.styles["FootnoteReference"]}"/></w:rPr>'
        content = f"<w:r>{style}<w:footnoteRef/></w:r>{xml.run(' ')}{self.line(part.content)}"
        self.footnotes.append(f'<w:footnote w:id="{number}">{self.paragraph("FootnoteText", content)}</w:footnote>')
        return f'<w:r>{style}<w:footnoteReference w:id="{number}"/></w:r>'

    def line(self, content: Inlines, bold: bool = False) -> str:
        """Return inline content as runs. With `bold`, all its plain text is bold."""
        return "".join([self.inline(part, bold) for part in content])

    def bookmarked(self, target: str, content: str) -> str:
        """Return XML wrapped in the bookmark to which references to the id `target` lead."""
        self._bookmarks += 1
        start = f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{xml.bookmark_name(target)}"/>'
        return f'{start}{content}<w:bookmarkEnd w:id="{self._bookmarks}"/>'

    def contents(self, as_field: bool, new_page: bool) -> str:
        """Return the lists of contents and of exhibits, with their entries written.

        Page numbers are left for Word or LibreOffice to fill in.
        """

        def listing(title: str, instruction: str, entries: Sequence[tuple[str, str, str]], new_page: bool) -> str:
            """Return one titled list, from each entry's style, target id and runs. It is empty without entries."""
            if not entries:
                return ""
            parts = [self.paragraph("TOCHeading", xml.run(title), "<w:pageBreakBefore/>" if new_page else "")]
            for index, (style, target, text) in enumerate(entries):
                name = xml.bookmark_name(target)
                page = xml.field(f"PAGEREF {name} \\h", "")
                link = f'<w:hyperlink w:anchor="{name}" w:history="1">{text}{xml.TAB}{page}</w:hyperlink>'
                start = xml.field_start(instruction) if as_field and index == 0 else ""
                end = xml.FIELD_END if as_field and index == len(entries) - 1 else ""
                content = start + link + end
                appendix = style == "TOC1" and getattr(self.document.targets[target], "appendix", False)
                stops = '<w:tab w:val="left" w:pos="1250"/>' if appendix else ""
                stops += f'<w:tab w:val="right" w:leader="dot" w:pos="{self.package.text_width()}"/>'
                tabs = f"<w:tabs>{stops}</w:tabs>"
                parts.append(self.paragraph(style, content, tabs))
            return "".join(parts)

        headings = [
            (
                f"TOC{heading.level}",
                heading.id,
                xml.run(heading.prefix) + xml.TAB + xml.run(self.document.text(heading.content)),
            )
            for heading in self.document.headings
        ]
        exhibits = [
            ("TableofFigures", exhibit.id, xml.run(f"{exhibit.label}. {exhibit.title}"))
            for exhibit in self.document.exhibits
        ]
        # Two lists that run just over one page would leave the next all but empty.
        apart = max(len(headings), len(exhibits)) <= _LINES_A_PAGE < len(headings) + len(exhibits) + 3
        contents = listing("Contents", 'TOC \\o "1-2" \\h \\z', headings, new_page)
        return contents + listing("Exhibits", 'TOC \\h \\z \\c "Exhibit"', exhibits, apart)

    def heading(self, heading: Heading, opens_section: bool = False) -> str:
        """Return a numbered, bookmarked heading. One that opens a run of pages needs no page break of its own."""
        properties = "<w:pageBreakBefore/>" if heading.new_page and not opens_section else ""
        list_id = self.package.lists["appendices" if heading.appendix else "headings"]
        properties += xml.numbering(list_id, heading.level - 1) if heading.number else xml.numbering(0, 0)
        return self.paragraph(
            f"Heading{heading.level}", self.bookmarked(heading.id, self.line(heading.content)), properties
        )

    def block(self, block: Block, follower: Block | None = None, style: str = "BodyText", depth: int = 0) -> str:
        """Return one block as XML. An exhibit comes with its caption and notes.

        `follower` is the next block, with which this one may have to stay. `depth` counts the lists that it lies in.
        """
        if isinstance(block, Heading):
            return self.heading(block)
        if isinstance(block, Paragraph):
            leads = isinstance(follower, ItemList | Equation) or (style == "Callout" and follower is not None)
            return self.paragraph(style, self.line(block.content), xml.KEEP_NEXT if leads else "")
        if isinstance(block, ItemList):
            return self.items(block, depth)
        if isinstance(block, Callout):
            followers = [*block.blocks[1:], None]
            return "".join(
                self.block(inner, after, "Callout") for inner, after in zip(block.blocks, followers, strict=False)
            )
        if isinstance(block, Equation):
            return self.paragraph("Equation", f"<m:oMathPara>{self.inline(Math(block.latex))}</m:oMathPara>")
        caption = ""
        if block.title:
            label = self.bookmarked(
                block.id, xml.run("Exhibit\xa0") + xml.field("SEQ Exhibit \\* ARABIC", str(block.number))
            )
            caption = self.paragraph("Caption", label + xml.run(f". {block.title}"), xml.KEEP_NEXT)
        # Even with nothing to say, a paragraph must part a table from what follows.
        notes = self.paragraph(
            "ExhibitNote", xml.run(" ".join(block.small_print)), xml.KEEP_NEXT if isinstance(follower, Callout) else ""
        )
        return caption + (self.table(block) if isinstance(block, Table) else self.picture(block)) + notes

    def items(self, items: ItemList, depth: int) -> str:
        """Return the paragraphs of a list that lies within `depth` others."""
        list_id = self.package.new_list("numbers") if items.ordered else self.package.lists["bullets"]
        style = "ListNumber" if items.ordered else "ListBullet"
        parts = []
        for item in items.items:
            for index, block in enumerate(item):
                if index == 0 and isinstance(block, Paragraph):
                    parts.append(self.paragraph(style, self.line(block.content), xml.numbering(list_id, min(depth, 2))))
                else:
                    parts.append(self.block(block, None, "ListContinue", depth + 1))
        return "".join(parts)

    def layout(self, table: Table) -> tuple[Layout, bool]:
        """Return a table's layout, and whether it needs a landscape page."""
        if table.id not in self._layouts:
            texts = [[self.document.text(cell.content) for cell in row] for row in table.rows]
            for landscape in (False, True):
                layout = lay_out(table.columns, texts, self.package.text_width(landscape), self.package.font_scale)
                self._layouts[table.id] = (layout, landscape)
                if layout.fits:
                    break
        return self._layouts[table.id]

    def table(self, table: Table) -> str:
        """Return a table with fixed column widths and a header that repeats on each page."""
        layout = self.layout(table)[0]
        style_suffix = "Small" if layout.small else ""
        count = len(table.rows)

        def alignment(index: int) -> str:
            """Return the XML that aligns or indents the paragraphs of a column."""
            if table.columns[index].kind is ColumnKind.NUMBER:
                return '<w:jc w:val="right"/>'
            # Text just after a column of figures needs some room to stand apart from them.
            return '<w:ind w:left="110"/>' if crowded(table.columns, index) else ""

        aligned = [alignment(index) for index in range(len(table.columns))]

        def row(contents: Sequence[str], style: str, keep: bool, header: bool = False) -> str:
            """Return a row from the runs of its cells. With `keep`, it stays on the same page as the next."""
            name = self.styles[style + style_suffix]
            kept = xml.KEEP_NEXT if keep else ""
            cells = "".join(
                [
                    f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>'
                    f"{xml.paragraph(name, content, kept + side)}</w:tc>"
                    for content, width, side in zip(contents, layout.widths, aligned, strict=True)
                ]
            )
            return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' if header else ''}</w:trPr>{cells}</w:tr>"

        rows = [row([xml.run(column.title) for column in table.columns], "TableHeading", True, header=True)]
        kept_whole = layout.lines <= _KEPT_WHOLE * (1.6 if len(table.columns) == 2 else 1)
        kept_at_ends = 2 if layout.lines < 3 * count else 0
        for index, cells in enumerate(table.rows):
            keep = kept_whole or index < kept_at_ends or index >= count - 1 - kept_at_ends
            rows.append(row([self.line(cell.content, index in table.strong) for cell in cells], "TableText", keep))
        margins = '<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
        caption = f"<w:tblCaption w:val={quoteattr(table.title[:255])}/>" if table.title else ""
        properties = (
            f'<w:tblStyle w:val="{self.styles["ReportTable"]}"/><w:tblW w:w="{sum(layout.widths)}" w:type="dxa"/>'
            f'<w:tblLayout w:type="fixed"/>{margins if layout.small else ""}'
            f'<w:tblLook w:val="0620" w:firstRow="1" w:noHBand="1" w:noVBand="1"/>{caption}'
        )
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in layout.widths)
        return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"

    def picture(self, picture: Picture) -> str:
        """Return a paragraph that holds a picture, shrunk if need be to the text width and to 8 inches high."""
        scale = min(self.package.text_width() / 1440 / picture.size[0], 8 / picture.size[1], 1)
        size = 'cx="{}" cy="{}"'.format(*(round(side * scale * _EMU_PER_INCH) for side in picture.size))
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
        return self.paragraph("Picture", drawing, xml.KEEP_NEXT)
