"""The Word shell (cover, header, footer and styles), filled by docxtpl."""

import io
import re
from dataclasses import asdict
from functools import lru_cache
from html import unescape
from typing import Any
from zipfile import ZipFile

import docx
from docx.document import Document as WordDocument
from docx.shared import Mm
from docxtpl import DocxTemplate, InlineImage
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from reportgen.core import shipped
from reportgen.core.archives import repacked
from reportgen.core.figures import Source
from reportgen.core.problems import ReportgenError, quoted, refuse
from reportgen.inputs.house_schema import Paper
from reportgen.report.document import Cover
from reportgen.report.sandbox import Sandbox, printable, template_fault
from reportgen.report.style import Style
from reportgen.tables.files import limits
from reportgen.tables.files.folder import InputFile

_PARTS = {
    "[Content_Types].xml": "content-types.xml",
    "_rels/.rels": "package-links.xml",
    "word/_rels/document.xml.rels": "document-links.xml",
    **{f"word/{name}.xml": f"{name}.xml" for name in ("document", "header1", "footer1", "settings")},
}
_PAPER = {Paper.A4: (11906, 16838), Paper.LETTER: (12240, 15840)}
"""The width and height of each paper, in twentieths of a point."""


def shipped_part(name: str) -> str:
    """Return the text of a file in the shipped templates/word folder."""
    return (shipped.TEMPLATES / "word" / name).read_text(encoding="utf-8")


@lru_cache(maxsize=4)
def styles_part(style: Style) -> bytes:
    """Return the styles.xml of a Word file, in the style's fonts and colours."""
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(shipped_part("styles.xml.j2")).render(style=style).encode()


def built_in_shell(style: Style) -> bytes:
    """Return the shipped shell as a Word file, with its tags still in it."""
    buffer = io.BytesIO()
    size = '<w:pgSz w:w="{}" w:h="{}"/>'.format(*_PAPER[style.paper])
    with ZipFile(buffer, "w") as archive:
        for name, source in _PARTS.items():
            archive.writestr(name, re.sub(r"\n\s*", "", shipped_part(source)).replace("<w:pgSz/>", size))
        archive.writestr("word/styles.xml", styles_part(style))
    return repacked(buffer.getvalue())


def _as_docx(file: InputFile) -> bytes:
    """Return a .docx or .dotx file as the .docx that python-docx insists on, or refuse one that it cannot open."""
    buffer = io.BytesIO()
    try:
        with ZipFile(io.BytesIO(file.content)) as source, ZipFile(buffer, "w") as target:
            limits.check_unpacked(Source(file.name), sum(part.file_size for part in source.infolist()))
            for name in dict.fromkeys(source.namelist()):
                content = source.read(name)
                if name == "[Content_Types].xml":
                    content = content.replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
                target.writestr(name, content)
        docx.Document(io.BytesIO(buffer.getvalue()))
    except ReportgenError:
        raise
    except Exception:  # zipfile, lxml and python-docx each have their own
        message = "This is not a Word file that can be used. Save it as .docx or .dotx, with no macros or password."
        raise refuse(Source(file.name), message) from None
    return buffer.getvalue()


class _Shell(DocxTemplate):  # type: ignore[misc]
    """A Word template that remembers the part being rendered, so that an error can quote its paragraph."""

    part = ""
    has_cover = False

    def render_xml_part(self, src_xml: str, part: Any, *arguments: Any) -> Any:
        """Render one part of the file, and note whether the body has tags, and so a cover."""
        self.part = src_xml
        self.has_cover |= part is self.docx.part and "{{" in src_xml
        return super().render_xml_part(src_xml, part, *arguments)

    def paragraph_at(self, line: int | None) -> str:
        """Return the text of the paragraph at a line, from 1, of the part in hand. docxtpl starts a line at each."""
        lines = re.sub(r"<w:p([ >])", r"\n<w:p\1", self.part).split("\n")
        return unescape(re.sub(r"<[^>]*>", "", "".join(lines[line - 1 : line]))) if line else ""


def filled_shell(cover: Cover, style: Style) -> tuple[WordDocument, bool]:
    """Return the shell with its tags filled, and whether it has a cover: a plain letterhead has no tags in its body."""

    def insert(value: Any) -> Any:
        """Return a value as escaped text for the shell's XML. A picture is left as it is."""
        if isinstance(value, InlineImage):
            return value
        # docxtpl rewrites some runs of braces after Jinja has finished, so none may reach it as such.
        return Markup(str(escape(printable(value, style))).replace("{", "&#123;").replace("}", "&#125;"))

    template = _Shell(io.BytesIO(_as_docx(style.shell) if style.shell else built_in_shell(style)))
    environment = Sandbox(style, insert, autoescape=True)
    logo = InlineImage(template, io.BytesIO(style.logo), height=Mm(16)) if style.logo else ""
    environment.globals.update(asdict(cover), logo=logo)
    try:
        template.render({}, environment, autoescape=True)
    except Exception as error:  # a user's template can raise anything
        line, message = template_fault(error)
        where = f"In the paragraph {quoted(text)}: " if (text := template.paragraph_at(line)) else ""
        advice = " A {%p tag cannot hold a % sign." if "{%p" in text else ""
        raise refuse(Source(style.shell.name if style.shell else "templates/word"), where + message + advice) from None
    return template.docx, template.has_cover
