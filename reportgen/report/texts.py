"""The consultant's own words: the files in text/, and where each goes."""

import posixpath
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated
from urllib.parse import unquote

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.inputs import values
from reportgen.inputs.model import Model, validated
from reportgen.inputs.values import ValueContext
from reportgen.report.document import Block, Cell, Column, ColumnKind, Exhibit, Heading, Picture, Table, Text
from reportgen.report.house import picture_size, text_of_file
from reportgen.tables.files.delimited import read_delimited
from reportgen.tables.files.folder import InputFile
from reportgen.tables.files.sheet import text_of
from reportgen.tables.files.yaml_file import parse_yaml
from reportgen.tables.vocabulary import shipped_vocabulary

_FRONT_MATTER = re.compile(r"---[ \t]*\n.*?\n---[ \t]*(?:\n|$)", re.DOTALL)
_ATTACHMENTS = (".png", ".jpg", ".jpeg", ".csv", ".tsv")
_NUMBER = re.compile(r"[-+(]?[$€£]?\d[\d.,' ]*(?:%|x|bp|m|bn)?\)?|[-–]?")


class Placement(StrEnum):
    """The position of a consultant's text, relative to the words of the section's template."""

    AFTER = "after"
    BEFORE = "before"
    REPLACE = "replace"


class _Placing(Model):
    """The front matter of a Markdown file in text/."""

    mode: Annotated[Placement, *values.one_of(Placement)] = Placement.AFTER


@dataclass(frozen=True, slots=True)
class OwnText:
    """One Markdown file of the consultant's, from text/."""

    key: str
    """Its path in text/ without the ending, in lower case: the section, after any transaction's id."""
    file: str
    mode: Placement
    markdown: str
    first_line: int
    """The line of the file, from 1, on which `markdown` starts, after any front matter."""


class Texts:
    """The files in text/, and a record of which sections have asked for a text."""

    def __init__(self, files: Mapping[str, InputFile], private: Collection[str]) -> None:
        """Read `files`, which are keyed by path within text/. `private` names those that are for the memo alone."""
        self._files = files
        self._private = private
        self.texts: dict[str, OwnText] = {}
        self._offered: dict[str, None] = {}
        problems = Problems()
        for name, file in files.items():
            with problems.gather():
                if name.lower().endswith(".md"):
                    text = _read_text_file(name.lower().removesuffix(".md"), file, problems)
                    self.texts[text.key] = text
                elif not name.lower().endswith(_ATTACHMENTS):
                    message = "text/ holds Markdown (.md), PNG and JPEG pictures, and CSV tables. Move this elsewhere."
                    problems.add(Source(file.name), message)
        problems.raise_any()

    def for_section(self, keys: Sequence[str]) -> OwnText | None:
        """Return the text under the first of these keys that has one, and note the keys as sections that exist."""
        self._offered |= dict.fromkeys(keys)
        return next((self.texts[key.lower()] for key in keys if key.lower() in self.texts), None)

    def check_all_placed(self) -> None:
        """Refuse every text whose name is that of no section that has asked for one."""
        problems = Problems()
        offered = {key.lower() for key in self._offered}
        for text in (text for key, text in self.texts.items() if key not in offered):
            names = [f"{key}.md" for key in self._offered]
            problems.add(Source(text.file), f"No section goes by this name. {suggest(f'{text.key}.md', names)}")
        problems.raise_any()

    def _attachment(self, beside: str, path: str) -> InputFile:
        """Find the picture or table at `path`, first relative to the text file `beside`, then to text/.

        Only what lies in text/ can be reached.
        """
        path = unquote(path).replace("\\", "/")
        folder = posixpath.dirname(beside.removeprefix("text/"))
        for name in (posixpath.normpath(posixpath.join(folder, path)), path):
            if name in self._files and not name.lower().endswith(".md"):
                if self._files[name].name in self._private and beside not in self._private:
                    raise ValueError(f"{quoted(path)} is for the memo alone. Name it in full, outside text/memo/.")
                return self._files[name]
        names = [name for name in self._files if name.lower().endswith(_ATTACHMENTS)]
        raise ValueError(f"there is no {quoted(path)} in text/. {suggest(path, names) if names else 'Put it there.'}")

    def picture(self, beside: str, path: str, caption: str) -> Picture:
        """Return the image at `path`, which the text file `beside` refers to, as an exhibit."""
        file = self._attachment(beside, path)
        return Picture(
            id=f"exhibit.{caption.lower() or path}",
            title=caption,
            description=caption or "A picture",
            size=picture_size(file),
            raster=lambda: file.content,
        )

    def table(self, beside: str, path: str, caption: str = "", source: str = "") -> Table:
        """Return the CSV file at `path` as an exhibit, as it stands: a header row, and then cells of text."""
        file = self._attachment(beside, path)
        sheet = read_delimited(file, None, None, lambda _: 0)
        header, *rows = [texts for row in sheet.cells if any(texts := list(map(text_of, row)))] or [[""]]
        numeric = [all(_NUMBER.fullmatch(row[index]) for row in rows) for index in range(len(header))]
        columns = [
            Column(title, ColumnKind.NUMBER if is_numeric else ColumnKind.TEXT)
            for title, is_numeric in zip(header, numeric, strict=True)
        ]
        cells = [[Cell([Text(text)]) for text in row] for row in rows]
        return Table(id=f"exhibit.{caption.lower() or path}", title=caption, columns=columns, rows=cells, source=source)


def _read_text_file(key: str, file: InputFile, problems: Problems) -> OwnText:
    """Read a Markdown file and the placement that its front matter asks for."""
    text = text_of_file(file)
    placing = None
    if front := _FRONT_MATTER.match(text):
        document = parse_yaml(InputFile(file.name, front[0].encode()), problems)
        placing = validated(_Placing, document.data or {}, document, (), ValueContext(shipped_vocabulary()), problems)
    start = front.end() if front else 0
    return OwnText(
        key=key,
        file=file.name,
        mode=placing.mode if placing else Placement.AFTER,
        markdown=text[start:],
        first_line=text.count("\n", 0, start) + 1,
    )


def with_text_placed(blocks: list[Block], text_blocks: list[Block], mode: Placement) -> list[Block]:
    """Return a section's blocks with a consultant's text put in.

    The section's heading stays, and the text's headings go below it.
    """
    section_heading = blocks[0] if blocks and isinstance(blocks[0], Heading) else None
    head, body = (blocks[:1], blocks[1:]) if section_heading else ([], blocks)
    headings = [block for block in text_blocks if isinstance(block, Heading)]
    top_level = section_heading.level + 1 if section_heading else 1
    shift = top_level - min((heading.level for heading in headings), default=top_level)
    for heading in headings:
        heading.level = min(heading.level + shift, 4)
    if mode is Placement.REPLACE:
        if section_heading:
            section_heading.replaces = [block.id for block in body if isinstance(block, Heading | Exhibit)]
        return head + text_blocks
    # Words with no heading of their own belong to the section's opening, not to its last subsection.
    opening_end = next((index for index, block in enumerate(body) if isinstance(block, Heading)), len(body))
    text_opening_end = text_blocks.index(headings[0]) if headings else len(text_blocks)
    opening, subsections = body[:opening_end], body[opening_end:]
    text_opening, text_subsections = text_blocks[:text_opening_end], text_blocks[text_opening_end:]
    if mode is Placement.BEFORE:
        return head + text_opening + opening + text_subsections + subsections
    return head + opening + text_opening + subsections + text_subsections
