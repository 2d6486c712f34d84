"""The report as a Word file: docxtpl fills the shell, and the body is written into it."""

from reportgen.report.document import Document
from reportgen.report.style import Style
from reportgen.report.word.body import BodyWriter
from reportgen.report.word.package import Package
from reportgen.report.word.shell import filled_shell


def write_word(document: Document, style: Style, contents_field: bool = True) -> bytes:
    """Return the document as a .docx file. Without `contents_field`, the contents are links in no TOC field."""
    shell, has_cover = filled_shell(document.cover, style)
    package = Package(shell, style)
    package.number_pages(document.cover.status)
    writer = BodyWriter(document, package)
    body = ("" if has_cover else writer.cover()) + writer.body(contents_field, new_page=not has_cover)
    return package.finish(body, writer.footnotes, document.cover)
