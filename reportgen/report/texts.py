"""The consultant's own words: the files in text/, and where each goes."""

import posixpath
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated
from urllib.parse import unquote

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.inputs import values as v
from reportgen.inputs.model import Model, validated
from reportgen.inputs.values import ValueContext
from reportgen.report import document as d
from reportgen.report.house import picture_size, text_of_file
from reportgen.tables.files.delimited import read_delimited
from reportgen.tables.files.folder import InputFile
from reportgen.tables.files.sheet import text_of
from reportgen.tables.files.yaml_file import parse_yaml
from reportgen.tables.vocabulary import shipped_vocabulary

_FRONT_MATTER = re.compile(r"---[ \t]*\n.*?\n---[ \t]*(?:\n|$)", re.DOTALL)
_ATTACHMENTS = (".png", ".jpg", ".jpeg", ".csv", ".tsv")
_NUMBER = re.compile(r"[-+(]?[$€£]?\d[\d.,' ]*(?:%|x|bp|m|bn)?\)?|[-–]?")


class _Placing(Model):
    mode: Annotated[str, *v.one_of(["after", "before", "replace"])] = "after"


@dataclass(frozen=True, slots=True)
class OwnText:
    key: str
    """Its path in text/ without the ending, in lower case: the section, after any transaction's id."""
    file: str
    mode: str
    markdown: str
    first_line: int


class Texts:
    def __init__(self, files: Mapping[str, InputFile], private: Collection[str]) -> None:
        self._files, self._private = files, private
        self.texts: dict[str, OwnText] = {}
        self._offered: dict[str, None] = {}
        problems = Problems()
        for name, file in files.items():
            with problems.gather():
                if name.lower().endswith(".md"):
                    own = _own_text(name.lower().removesuffix(".md"), file, problems)
                    self.texts[own.key] = own
                elif not name.lower().endswith(_ATTACHMENTS):
                    message = "text/ holds Markdown (.md), PNG and JPEG pictures, and CSV tables. Move this elsewhere."
                    problems.add(Source(file.name), message)
        problems.raise_any()

    def for_section(self, keys: Sequence[str]) -> OwnText | None:
        """The text under the first of these keys that has one."""
        self._offered |= dict.fromkeys(keys)
        return next((self.texts[key.lower()] for key in keys if key.lower() in self.texts), None)

    def check_all_placed(self) -> None:
        problems, offered = Problems(), {key.lower() for key in self._offered}
        for own in (own for key, own in self.texts.items() if key not in offered):
            names = [f"{key}.md" for key in self._offered]
            problems.add(Source(own.file), f"No section goes by this name. {suggest(f'{own.key}.md', names)}")
        problems.raise_any()

    def _attachment(self, beside: str, path: str) -> InputFile:
        """Only what lies in text/ can be reached."""
        path = unquote(path).replace("\\", "/")
        folder = posixpath.dirname(beside.removeprefix("text/"))
        for name in (posixpath.normpath(posixpath.join(folder, path)), path):
            if name in self._files and not name.lower().endswith(".md"):
                if self._files[name].name in self._private and beside not in self._private:
                    raise ValueError(f"{quoted(path)} is for the memo alone. Name it in full, outside text/memo/.")
                return self._files[name]
        names = [name for name in self._files if name.lower().endswith(_ATTACHMENTS)]
        raise ValueError(f"there is no {quoted(path)} in text/. {suggest(path, names) if names else 'Put it there.'}")

    def picture(self, beside: str, path: str, caption: str) -> d.Picture:
        file = self._attachment(beside, path)
        description, size = caption or "A picture", picture_size(file)
        return d.Picture(
            id=f"exhibit.{caption.lower() or path}",
            title=caption,
            description=description,
            size=size,
            raster=lambda: file.content,
        )

    def table(self, beside: str, path: str, caption: str = "", source: str = "") -> d.Table:
        """A CSV file as it stands: its first row is the header, and its cells are text."""
        file = self._attachment(beside, path)
        sheet = read_delimited(file, None, None, lambda _: 0)
        header, *rows = [texts for row in sheet.cells if any(texts := list(map(text_of, row)))] or [[""]]
        numeric = [all(_NUMBER.fullmatch(row[index]) for row in rows) for index in range(len(header))]
        columns = [d.Column(title, "number" if flag else "text") for title, flag in zip(header, numeric, strict=True)]
        cells = [[d.Cell([d.Text(text)]) for text in row] for row in rows]
        return d.Table(
            id=f"exhibit.{caption.lower() or path}", title=caption, columns=columns, rows=cells, source=source
        )


def _own_text(key: str, file: InputFile, problems: Problems) -> OwnText:
    text, placing = text_of_file(file), None
    if front := _FRONT_MATTER.match(text):
        document = parse_yaml(InputFile(file.name, front[0].encode()), problems)
        placing = validated(_Placing, document.data or {}, document, (), ValueContext(shipped_vocabulary()), problems)
    start = front.end() if front else 0
    return OwnText(key, file.name, placing.mode if placing else "after", text[start:], text.count("\n", 0, start) + 1)


def placed(blocks: list[d.Block], own: list[d.Block], mode: str) -> list[d.Block]:
    """A section with a text in it. The section's heading stays, and the text's headings go below it."""
    first = blocks[0] if blocks and isinstance(blocks[0], d.Heading) else None
    head, body = (blocks[:1], blocks[1:]) if first else ([], blocks)
    headings = [block for block in own if isinstance(block, d.Heading)]
    top = first.level + 1 if first else 1
    shift = top - min((heading.level for heading in headings), default=top)
    for heading in headings:
        heading.level = min(heading.level + shift, 4)
    if mode == "replace":
        if first:
            first.replaces = [block.id for block in body if isinstance(block, d.Heading | d.Exhibit)]
        return head + own
    # Words with no heading of their own belong to the section's opening, not to its last subsection.
    opening = next((index for index, block in enumerate(body) if isinstance(block, d.Heading)), len(body))
    plain = own.index(headings[0]) if headings else len(own)
    if mode == "before":
        return head + own[:plain] + body[:opening] + own[plain:] + body[opening:]
    return head + body[:opening] + own[:plain] + body[opening:] + own[plain:]
