"""A PDF's pages as lines of body text. Type size and baseline tell footnotes and their marks from the text."""

import ctypes
import math
import re
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from typing import Any

_DAMAGED = "The PDF is damaged, or is not a PDF. Download it again, or import the Guidelines as plain text."
_LOCKED = "The PDF is protected by a password. Save a copy without the password and import that."
_SCANNED = "The PDF holds no text, so it is probably a scan. Import the OECD’s own PDF, or run text recognition on it."
_MARK = re.compile(r"[\d,*†‡ ]+")
_NOTE = re.compile(r"\d{1,3}\.?[\sA-Z“]|[*†‡]")
_STYLED = re.compile(rb"bold|italic|oblique", re.IGNORECASE)
_SYMBOLS = {0x02: "-", 0xFFFE: "-", 0xF0B7: "•", 0xF0A7: "•", 0xF02D: "–", 0xF0BD: "|"}
"""PDFium's two codes for a hyphen that ends a line, then the symbol fonts' codes for bullets and the bar."""


@dataclass(frozen=True, slots=True)
class Line:
    """One line of body text, with what its type and spacing show about it."""

    text: str
    gap: bool = False
    """Whether it is set apart from the line above."""
    large: bool = False
    """Whether its type is larger than the body's."""
    styled: bool = False
    """Whether it is wholly bold or italic."""


@dataclass(frozen=True, slots=True)
class _Run:
    """Text on one baseline. Its place and type size are in points, with `y` measured up from the foot of the page."""

    text: str
    x: float
    y: float
    size: float
    styled: bool
    marked: bool = False
    """Whether it opens with a footnote mark."""


def pdf_pages(content: bytes) -> list[list[Line]]:
    """Return the lines of body text on each page, without running heads, footnotes or their marks.

    Raises ValueError, saying what to do, if the PDF is damaged, locked or a scan.
    """
    import pypdfium2  # type: ignore[import-untyped]

    pages = []
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            for index in range(len(document)):
                with closing(document[index]) as page, closing(page.get_textpage()) as text:
                    pages.append(_rows_from_runs(_text_runs(pypdfium2.raw, text.raw)))
    except pypdfium2.PdfiumError as error:
        raise ValueError(_LOCKED if "password" in str(error).lower() else _DAMAGED) from None
    sizes: Counter[float] = Counter()
    for rows in pages:
        for row in rows:
            sizes[row.size] += len(row.text)
    if not sizes:
        raise ValueError(_SCANNED)
    body_size = sizes.most_common(1)[0][0]
    edges = Counter(key for rows in pages for key in {_wording_and_height(row) for row in rows[:1] + rows[-1:]})
    lines = []
    unfinished = False
    for rows in pages:
        rows = _without_margins(rows, edges, body_size)
        kept = _without_notes(rows, body_size, unfinished)
        notes = [row for row in rows[len(kept) :] if row.size == rows[len(kept)].size]
        unfinished = any(row.marked or _NOTE.match(row.text) for row in notes) and not notes[-1].text.endswith(".")
        lines.append(_lines_from_rows(kept, body_size))
    return lines


def _text_runs(pdfium: Any, page: Any) -> list[_Run]:
    """Return a page's horizontal text as runs on one baseline, in the order in which the PDF draws them.

    Only the baseline is read for every character: asking for each one's font would treble the time.
    """
    x, y = ctypes.c_double(), ctypes.c_double()
    groups: list[tuple[float, float, list[str], list[int]]] = []
    characters: list[str] = []
    indices: list[int] = []
    baseline = left = math.inf
    for index in range(pdfium.FPDFText_CountChars(page)):
        code = pdfium.FPDFText_GetUnicode(page, index)
        character = _SYMBOLS.get(code) or (chr(code) if 32 <= code < 0x110000 else " ")
        if not character.isspace():
            pdfium.FPDFText_GetCharOrigin(page, index, x, y)
            if abs(y.value - baseline) > 0.5 or x.value < left:
                left, baseline = x.value, y.value
                characters, indices = [], []
                groups.append((left, baseline, characters, indices))
            indices.append(index)
        characters.append(character)
    runs = []
    matrix = pdfium.FS_MATRIX()
    for left, baseline, characters, indices in groups:
        middle = indices[len(indices) // 2]
        pdfium.FPDFText_GetMatrix(page, middle, matrix)
        if abs(matrix.b) > 0.1 * abs(matrix.a):
            continue  # A watermark, or a stamp up the margin.
        size = round(pdfium.FPDFText_GetFontSize(page, middle) * abs(matrix.d), 1)
        styled = all(_is_styled(pdfium, page, index) for index in (indices[0], middle, indices[-1]))
        text = "".join(characters).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
        runs.append(_Run(text, left, baseline, size, styled))
    return runs


def _is_styled(pdfium: Any, page: Any, index: int) -> bool:
    """Return whether the character at `index` is in a bold or italic font, going by the font's name."""
    name = ctypes.create_string_buffer(256)
    pdfium.FPDFText_GetFontInfo(page, index, name, len(name), None)
    return bool(_STYLED.search(name.value))


def _rows_from_runs(runs: list[_Run]) -> list[_Run]:
    """Merge a page's runs into rows, from the top down, since a PDF may draw its footer first."""
    groups: list[list[_Run]] = []
    for run in sorted(runs, key=lambda run: -run.y):
        if groups and groups[-1][0].y - run.y < 0.65 * max(run.size, groups[-1][0].size):
            groups[-1].append(run)
        else:
            groups.append([run])
    return [_merge_runs(sorted(group, key=lambda run: run.x)) for group in groups]


def _merge_runs(runs: list[_Run]) -> _Run:
    """Merge the runs of one row, given from left to right, and drop its raised footnote marks."""
    main = max(runs, key=lambda run: (not _MARK.fullmatch(run.text), len(run.text)))
    text = ""
    marked = after_mark = False
    for run in runs:
        if run.y - main.y > 0.15 * main.size and run.size < 0.9 * main.size and _MARK.fullmatch(run.text):
            marked = marked or not text
            after_mark = True
        elif after_mark:
            text = text.rstrip() + ("" if run.text[:1] in ".,;:)]”’" else " ") + run.text
            after_mark = False
        else:
            text += run.text
    return _Run(text=" ".join(text.split()), x=runs[0].x, y=main.y, size=main.size, styled=main.styled, marked=marked)


def _wording_and_height(row: _Run) -> tuple[str, int]:
    """Return what a running head keeps from page to page: its text with numbers masked, and its height in points."""
    return re.sub(r"\d+", "0", row.text), round(row.y)


def _without_margins(rows: list[_Run], edges: Counter[tuple[str, int]], body_size: float) -> list[_Run]:
    """Return a page's rows without a running head or footer, which recurs at one height, apart from the text.

    `edges` counts the pages that start or end with each wording and height. `body_size` is in points.
    """

    def is_running(row: _Run, neighbour: _Run) -> bool:
        """Return whether the first or last row of the page is a running head or footer."""
        apart = abs(row.y - neighbour.y) > 2 * body_size
        return apart and edges[_wording_and_height(row)] >= 3 and not re.match(r"\d+\.\d|.*[.:;]$", row.text)

    if len(rows) < 2:
        return rows
    return rows[is_running(rows[0], rows[1]) : len(rows) - is_running(rows[-1], rows[-2])]


def _without_notes(rows: list[_Run], body_size: float, unfinished: bool) -> list[_Run]:
    """Return a page's rows down to its first footnote. `body_size` is in points.

    Small type at the foot is a note if it is numbered, set well apart, or carries on a note left `unfinished` on the
    page before. Otherwise it may be a quotation.
    """
    foot = len(rows)
    while foot and (rows[foot - 1].size < 0.96 * body_size or rows[foot - 1].text.isdigit()):
        foot -= 1
    for index, row in enumerate(rows[1:], 1):
        drop = rows[index - 1].y - row.y
        if (row.marked and drop > 1.5 * body_size) or (
            index >= foot and (unfinished or row.marked or _NOTE.match(row.text) or drop > 2.2 * body_size)
        ):
            return rows[:index]
    return rows


def _lines_from_rows(rows: list[_Run], body_size: float) -> list[Line]:
    """Return the rows as lines, judging gaps and large type against the `body_size`, in points."""
    return [
        Line(
            row.text,
            index > 0 and rows[index - 1].y - row.y > 1.55 * body_size,
            row.size > 1.08 * body_size,
            row.styled,
        )
        for index, row in enumerate(rows)
    ]
