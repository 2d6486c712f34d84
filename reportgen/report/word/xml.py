"""The small pieces of WordprocessingML that the body is made of. Strings are far quicker than elements."""

import hashlib
import re
from xml.sax.saxutils import escape

from docx.oxml.ns import nsdecls

NAMESPACES = nsdecls("w", "r", "m", "wp", "a", "pic")
KEEP_NEXT = "<w:keepNext/>"
TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def run(text: str, properties: str = "") -> str:
    """Return a run of text, escaped. `properties` is the XML of its character formatting."""
    formatting = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{formatting}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(style: str, content: str, properties: str = "") -> str:
    """Return a paragraph in the style with this id. `content` and `properties` are XML."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def kept_with_next(paragraphs: str) -> str:
    """Return the XML of paragraphs with each set to stay on the same page as the next."""
    return re.sub(r"(<w:pStyle [^>]*>)(?!<w:keepNext)", rf"\1{KEEP_NEXT}", paragraphs)


def field_start(instruction: str) -> str:
    """Return the opening of a field, up to where its result starts. `FIELD_END` closes it."""
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(instruction: str, result: str) -> str:
    """Return a whole field, which shows `result` until Word updates it."""
    return field_start(instruction) + (run(result) if result else "") + FIELD_END


def numbering(list_id: int, level: int) -> str:
    """Return the paragraph property that puts it in a list, at a level from 0. List 0 means no numbering."""
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def bookmark_name(target: str) -> str:
    """Return the bookmark name of an id: stable, hidden from Word's list, and within Word's 40 characters."""
    return f"_Ref{int(hashlib.sha256(target.encode()).hexdigest()[:12], 16)}"
