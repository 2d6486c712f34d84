"""The numbered paragraphs of a firm's own copy of the OECD Guidelines, clean enough to quote verbatim."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reportgen.rules.pdf_lines import Line, pdf_pages

_Number = tuple[int, int]
"""A paragraph's number as (chapter, paragraph): 10.25 is (10, 25)."""

_LETTERS = str.maketrans(
    {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st", "\uf0b7": "•", "\uf0bd": "|"}
    | {"\u2010": "-", "\u2011": "-", "\u200b": "", "\ufeff": ""}
)
_SOFT_HYPHEN = "\xad"
_PART = r"(?:CHAPTER|ANNEX|GLOSSARY|PREFACE|FOREWORD|APPENDIX|TABLE OF CONTENTS)\b"
_RUNNING_HEAD = re.compile(
    rf"\d{{1,3}} ?[|│–-]? ?{_PART}[^a-z]*|{_PART}[^a-z]*[ |│–-]\d{{1,3}}|CHAPTER [IVX]+ ?:[^a-z]+"
    r"|(?i:\d{1,3} ?[|│] ?(?:chapter|annex)\b.*|(?:chapter|annex)\b.*[|│] ?\d{1,3}|\d{1,3} ?[|│]|[|│] ?\d{1,3})"
    r"|(?i:(?:\d{1,3}\W*)?(?:OECD transfer pricing guidelines.*)?© ?OECD,? \d{4}(?:\W+\d{1,3})?)"
)
_PAGE_NUMBER = re.compile(r"(?:[-–] ?|Page )?\d{1,3}(?: ?[-–]| of \d+)?")

_PARAGRAPH_NUMBER = re.compile(r"([1-9]\d?)\.([1-9]\d{0,2})(?:\.? |\.?$|\.(?=[A-Z][a-z]))")
_SENTENCE_START = re.compile(r"[“‘\"'(\[]?[A-Z]")
_SENTENCE_END = re.compile(r"[.?!][”’\"')\]]*$")
_SENTENCE = re.compile(r"[^\W\d_]{2}[”’\")\]]*[.:;](?:[”’\")\]]| |$)|\d%?\)?\.$")
_OPEN_REFERENCE = re.compile(
    r"(?:\b(?:paragraphs?|paras?\.?|sections?|chapters?|see|also|and|or|to|through|at|in|of|cf\.|e\.g\.|i\.e\.)"
    r"|\d[,–-]|\d [–-])$",
    re.IGNORECASE,
)
"""The end of a line whose cross-reference runs on, so that a number on the next line opens no paragraph."""
_DOT_LEADER = re.compile(r"(?:\. ?){4,} ?\d+$")
_BULLET = re.compile(r"[•●▪◦·*–—−-] ?|\(?(?:[a-z]|[ivx]+|\d\d?)[.)] |Step \d")
_TITLE = r"(?:$|[.:]$|[.:]? (?:[–-] )?[A-Z“])"
_CHAPTER = re.compile(rf"(?:Chapter|CHAPTER) (?:[IVX]+|\d+){_TITLE}")
_ANNEX = re.compile(
    rf"(?:Annex(?:es)?|ANNEX(?:ES)?|Appendix|APPENDIX)(?: [IVX]+| [A-Z\d])?(?: to Chapter [IVX]+)?{_TITLE}"
)
_SECTION = re.compile(rf"[A-H](?:\.|(?:\. ?\d+)+\.?) [A-Z“‘]|(?:Example \d+|Part [IVX]+){_TITLE}|Notes?$")

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN_DIGITS = str.maketrans(_SUPERSCRIPTS, "0123456789")
_RAISED_MARK = re.compile(rf"(?<=.)(?<!\bm)(?<!\bkm) ?([{_SUPERSCRIPTS}]+)")
_GLUED_MARK = re.compile(
    r"(\b[A-Za-z]*[a-z]{2}|(?:\b[A-Za-z]{2,}| [A-Z](?=[,;])|[)”%])[.,;:?)”’\"]+|[)”])(\d\d?)(?=$| |[.,;:)](?!\d))"
)
_LOOSE_MARK = re.compile(
    r"(^(?=\d+$)|(?<!\S)(?:\S+[.?][”’)]?(?= )|(?:\d+\.\d+|\d{4}|Article \d+)\.)) ?(\d\d?)(?=$| [A-Z])"
)
"""A number adrift after a sentence, or glued to a figure that ends one. It is a mark only if the page has that note."""
_TAKES_DIGITS = re.compile(r"Aa|Baa|Caa|(?i:paras?|art|no|nos|pp|vol|fig|ch|sec)\.")
"""Moody's ratings and abbreviations, whose digits are not footnote marks."""
_NOTE = re.compile(rf"(\d\d?)(\.? |(?=[A-Z][a-z]))(?=[A-Z“‘\"(]|http|www)|([{_SUPERSCRIPTS}]+)")

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_HYPHENATED_PREFIXES = {
    "intra",
    "non",
    "self",
    "cross",
    "well",
    "risk",
    "long",
    "short",
    "stand",
    "third",
    "so",
    "low",
    "high",
}
_WORD_ENDING = re.compile(r"(?:ing|ed|er|ly|ment|ness|less|able|ance|ence|ity|al|ise|est|ship|age|[ts]ion|ation)s?")


def paragraphs_from_pdf(content: bytes) -> dict[str, str]:
    """Return each paragraph of a PDF as one line of text, by its number, such as '10.25'.

    Raises ValueError, saying what to do, if the PDF cannot be read.
    """
    return _paragraphs([line for page in pdf_pages(content) for line in _without_running_heads(page)])


def paragraphs_from_text(text: str) -> dict[str, str]:
    """Return each paragraph of plain text as one line, by its number, such as '10.25'.

    With no type sizes to go by, footnotes are found by their marks.
    """
    pages = (_without_notes(_without_running_heads(page)) for page in _text_pages(text))
    return _paragraphs([line for page in pages for line in page])


def _text_pages(text: str) -> Iterator[list[Line]]:
    """Split plain text into pages of lines.

    Pasted text has no form feeds, so a running head or a lone page number also ends a page.
    """
    for sheet in text.translate(_LETTERS).split("\f"):
        rows = ["", *(" ".join(row.split()) for row in sheet.splitlines()), "", ""]
        page: list[Line] = []
        for above, row, below in zip(rows, rows[1:], rows[2:], strict=False):
            if _RUNNING_HEAD.fullmatch(row) or (_PAGE_NUMBER.fullmatch(row) and not above and not below):
                yield page
                page = []
            elif row:
                page.append(Line(row, gap=bool(page) and not above))
        yield page


def _without_running_heads(page: list[Line]) -> list[Line]:
    """Return a page without its running heads, footers and page number, and with ligatures spelt out."""
    lines = [replace(line, text=line.text.translate(_LETTERS)) for line in page]
    lines = [line for line in lines if line.text and not _RUNNING_HEAD.fullmatch(line.text)]
    for edge in (0, -1):
        if lines and _PAGE_NUMBER.fullmatch(lines[edge].text):
            del lines[edge]
    return [replace(line, gap=False) for line in lines[:1]] + lines[1:]


def _without_notes(page: list[Line]) -> list[Line]:
    """Return a page of plain text without its footnotes and their marks.

    A numbered line is a footnote if its mark came earlier and it is not the next item of a list.
    """
    marks: set[int] = set()
    note_numbers = {note[1] for line in page if (note := _NOTE.match(line.text)) and note[2] != ". "}

    def unmark(match: re.Match[str]) -> str:
        """Return the matched text without its digits if they are a footnote mark, and record the mark."""
        if _TAKES_DIGITS.fullmatch(match[1].lstrip("(")) or (match.re is _LOOSE_MARK and match[2] not in note_numbers):
            return match[0]
        marks.add(int(match[2]))
        return match[1]

    kept: list[Line] = []
    in_note, list_item = False, 0
    last_start = max((index for index, line in enumerate(page) if _opening_number(page, index)), default=-1)
    for index, line in enumerate(page):
        if _opening_number(page, index) and not (index and _OPEN_REFERENCE.search(page[index - 1].text)):
            in_note, list_item = False, 0
        elif note := _NOTE.match(line.text):
            number = int(note[1] or note[3].translate(_PLAIN_DIGITS))
            listed = (
                note[2] == ". "
                and number == list_item + 1
                and bool(list_item or (kept and kept[-1].text.endswith(":")))
            )
            at_foot = (note[2] == "" or (note[2] == " " and line.gap)) and index > last_start
            if listed and not in_note:
                list_item = number
            elif note[3] or number in marks or at_foot:
                in_note = True
                marks.discard(number)
        elif line.gap:
            in_note = False
        if not in_note and not re.fullmatch(r"[_—–-]{4,}", line.text):
            marks.update(int(mark.translate(_PLAIN_DIGITS)) for mark in _RAISED_MARK.findall(line.text))
            if text := _LOOSE_MARK.sub(unmark, _GLUED_MARK.sub(unmark, _RAISED_MARK.sub("", line.text))):
                kept.append(replace(line, text=text))
    return kept


def _opening_number(lines: list[Line], index: int) -> re.Match[str] | None:
    """Match the paragraph number that starts a line, if a capital follows it there or on the next line."""
    match = _PARAGRAPH_NUMBER.match(lines[index].text)
    if not match:
        return None
    rest = lines[index].text[match.end() :] or (lines[index + 1].text if index + 1 < len(lines) else "")
    return match if _SENTENCE_START.match(rest) else None


def _is_heading(line: Line, above: Line) -> bool:
    """Return whether a line is a heading: in large type, or worded as one and not running on from the line `above`."""
    if line.large:
        return True
    if not any(pattern.match(line.text) for pattern in (_SECTION, _CHAPTER, _ANNEX)):
        return False
    prose = line.text.endswith((".", ";")) and len(line.text.split()) > 5
    stands_apart = line.gap or _SENTENCE_END.search(above.text) or _BULLET.match(above.text)
    return bool(stands_apart) and not prose and not _OPEN_REFERENCE.search(above.text) and not above.text.endswith(":")


def _possible_starts(lines: list[Line], headings: set[int]) -> dict[int, _Number]:
    """Return the paragraph number of each line that could open a paragraph, by the line's index.

    A wrapped cross-reference cannot, and nor can an entry in the table of contents.
    """
    numbered = {
        index: (int(match[1]), int(match[2]))
        for index in range(len(lines))
        if (match := _opening_number(lines, index))
        and index not in headings
        and not (index and not lines[index].gap and _OPEN_REFERENCE.search(lines[index - 1].text))
    }
    candidates = {}
    in_contents = False
    for start, end in pairwise([*sorted(numbered.keys() | headings), len(lines)]):
        if start in numbered:
            texts = [line.text for line in lines[start:end]]
            whole = " ".join(texts)
            has_page_number = in_contents and bool(re.search(r"[a-z] \d{1,3}$", texts[0])) and start - 1 in numbered
            prose = _SENTENCE.search(whole) or len(whole.split()) > 25
            in_contents = has_page_number or not prose or any(_DOT_LEADER.search(text) for text in texts[:2])
            if not in_contents:
                candidates[start] = numbered[start]
    return candidates


def _follows(number: _Number, last: _Number) -> bool:
    """Return whether `number` comes straight after `last`, in the same chapter or as the first of the next."""
    return number in ((last[0], last[1] + 1), (last[0] + 1, 1))


def _lines_by_paragraph(lines: list[Line]) -> dict[_Number, list[Line]]:
    """Group the lines by paragraph number, leaving out headings and annexes.

    A number out of sequence opens a paragraph only after a clean break, and never one already found.
    """
    headings = {index for index, line in enumerate(lines) if _is_heading(line, lines[index - 1] if index else line)}
    candidates = _possible_starts(lines, headings)
    numbers = list(candidates.values())
    counts = Counter(numbers)
    blocks: dict[_Number, list[Line]] = {}
    block: list[Line] | None = None
    last = (0, 0)
    position = 0
    in_annex = False
    for index, line in enumerate(lines):
        if index in headings:
            block = None
            if _ANNEX.match(line.text):
                in_annex = bool(blocks)
            elif _CHAPTER.match(line.text):
                in_annex = False
        elif number := candidates.get(index):
            position += 1
            resumes = (last[0], last[1] + 1) in numbers[position : position + 3]
            clean_break = (
                line.gap or bool(_SENTENCE_END.search(_without_trailing_heading(block)[-1].text)) if block else True
            )
            stray = bool(block) and resumes and not (line.gap and counts[number] == 1)
            if _follows(number, last) or (clean_break and not stray):
                block = None
                if number not in blocks and (not in_annex or number == (last[0], last[1] + 1)):
                    block = blocks[number] = []
                    last = number
                    in_annex = False
                    line = replace(line, text=_PARAGRAPH_NUMBER.sub("", line.text, count=1))
        if block is not None and line.text:
            block.append(line)
    return blocks


def _without_trailing_heading(block: list[Line]) -> list[Line]:
    """Return a paragraph's lines without any unnumbered heading at their end.

    Such a heading is up to three lines after the last full stop that do not make a sentence.
    """
    for size in range(1, min(4, len(block))):
        kept, tail = block[:-size], block[-size:]
        if _SENTENCE_END.search(tail[0].text) and not tail[0].text.endswith("?"):
            break
        closed = _SENTENCE_END.search(kept[-1].text) or (tail[0].gap and _BULLET.match(kept[-1].text))
        if closed and _SENTENCE_START.match(tail[0].text) and not _BULLET.match(tail[0].text):
            apart = tail[0].gap or tail[0].styled
            unfinished = size < 3 and not tail[-1].text.endswith(("?", ":", ";", ","))
            return kept if unfinished or (apart and not tail[-1].text.endswith(":")) else block
    return block


def _vocabulary(lines: list[Line]) -> set[str]:
    """Return the words that the copy prints whole, which show whether a hyphen at a line's end is part of a word."""
    text = re.sub(rf"[-{_SOFT_HYPHEN}]\n", "\0", "\n".join(line.text for line in lines).lower())
    return {word for token in text.split() if "\0" not in token for word in _WORD.findall(token)}


def _keeps_hyphen(before: str, after: str, words: set[str]) -> bool:
    """Return whether the hyphen that ends a line between `before` and `after` belongs to the word.

    `words` is the copy's vocabulary.
    """
    left = re.search(r"[^\W\d_]+$", before)
    right = re.match(r"[^\W\d_]+", after)
    if not left or not right or right[0][0].isupper() != left[0].isupper():
        return True
    head, tail = left[0].lower(), right[0].lower()
    if f"{head}-{tail}" in words:
        return True
    if head + tail in words or _WORD_ENDING.fullmatch(tail):
        return False
    compound = before[: left.start()].endswith("-") or after[right.end() :].startswith("-")
    return (
        compound or head in _HYPHENATED_PREFIXES or (tail in words and (head in words or head in ("pre", "re", "co")))
    )


def _join_lines(block: list[Line], words: set[str]) -> str:
    """Join a paragraph's lines into one, mending the words that were split at a line's end."""
    text = block[0].text
    for line in block[1:]:
        word = text.rpartition(" ")[2]
        if word.endswith(_SOFT_HYPHEN) or re.search(r"\w[/–—]$", word):
            text += line.text
        elif re.search(r"\w-$", word) and not re.match(r"(?:and|or) ", line.text):
            text = (text if _keeps_hyphen(word[:-1], line.text, words) else text[:-1]) + line.text
        else:
            text += " " + line.text
    return text.replace(_SOFT_HYPHEN, "")


def _paragraphs(lines: list[Line]) -> dict[str, str]:
    """Return each paragraph in these lines of body text as one line, by its number, such as '10.25'."""
    words = _vocabulary(lines)
    return {
        f"{chapter}.{paragraph}": _join_lines(_without_trailing_heading(block), words)
        for (chapter, paragraph), block in _lines_by_paragraph(lines).items()
    }
