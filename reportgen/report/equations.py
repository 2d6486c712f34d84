"""Equations, from LaTeX to MathML for the browser and on to Word's own markup."""

from functools import cache
from html import unescape
from xml.etree.ElementTree import Element, tostring
from xml.sax.saxutils import escape

from latex2mathml.converter import convert_to_element

from reportgen.report.document import MarkupError

_TOKENS = ("mi", "mn", "mo", "mtext")
_GROUPS = ("math", "mrow", "mstyle", "mspace")
_STRUCTURES = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("limLow", "e", "lim"),
    "mover": ("limUpp", "e", "lim"),
    "munderover": ("sSubSup", "e", "sub", "sup"),
}
_ATTRIBUTES = {"display", "mathvariant", "stretchy", "fence", "form", "width"}


@cache
def _tree(latex: str, display: bool) -> Element:
    """Convert LaTeX to a MathML tree, or raise MarkupError if it is invalid or holds what Word is not given."""
    try:
        root = convert_to_element(latex, display="block" if display else "inline")
    except Exception:  # the converter has an exception class for each slip, and no base for them
        raise MarkupError(f"The formula '{latex}' is not valid LaTeX. Correct it, or write \\$ for a dollar.") from None
    for node in root.iter():
        node.text = unescape(node.text) if node.text else None
        node.attrib = {key: value for key, value in node.attrib.items() if key in _ATTRIBUTES}
        arity = len(_STRUCTURES[node.tag]) - 1 if node.tag in _STRUCTURES else len(node)
        known = node.tag in (*_TOKENS, *_GROUPS, *_STRUCTURES, "msqrt") and not (node.text or "").startswith("\\")
        if not known or arity != len(node):
            raise MarkupError(f"The formula '{latex}' cannot be set. Keep to fractions, roots, sums and indices.")
    return root


def mathml(latex: str, display: bool = False) -> str:
    """Return a formula as MathML: on a line of its own with `display`, and otherwise within the text."""
    return tostring(_tree(latex, display), encoding="unicode", short_empty_elements=False)


def _is_fence(node: Element, form: str) -> bool:
    """Say whether a MathML node is an opening ('prefix') or closing ('postfix') bracket, as `form` asks."""
    return node.tag == "mo" and node.get("fence") == "true" and node.get("form") == form


def _omml(node: Element) -> str:
    """Return a MathML node and all within it in Word's markup, OMML."""
    children = list(node)
    if node.tag in _TOKENS or node.tag == "mspace":
        text = node.text or "\u2009"
        upright = node.tag != "mi" or len(text) > 1
        style = "<m:nor/>" if node.tag == "mtext" else '<m:sty m:val="p"/>' if upright else ""
        font = "" if node.tag == "mtext" else '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
        return f'<m:r>{style and f"<m:rPr>{style}</m:rPr>"}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
    if node.tag in _STRUCTURES:
        name, *roles = _STRUCTURES[node.tag]
        inner = "".join(f"<m:{role}>{_omml(child)}</m:{role}>" for role, child in zip(roles, children, strict=True))
        return f"<m:{name}>{inner}</m:{name}>"
    if len(children) > 2 and _is_fence(children[0], "prefix") and _is_fence(children[-1], "postfix"):
        begin, end = (escape(fence.text or "", {'"': "&quot;"}) for fence in (children[0], children[-1]))
        inner = "".join(map(_omml, children[1:-1]))
        return f'<m:d><m:dPr><m:begChr m:val="{begin}"/><m:endChr m:val="{end}"/></m:dPr><m:e>{inner}</m:e></m:d>'
    inner = "".join(map(_omml, children))
    if node.tag == "msqrt":
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inner}</m:e></m:rad>'
    return inner


def omml(latex: str) -> str:
    """Return a formula in Word's markup, OMML."""
    return f"<m:oMath>{_omml(_tree(latex, True))}</m:oMath>"
