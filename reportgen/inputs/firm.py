"""The firm folder, which engagements share."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import PurePosixPath

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, quoted, suggest
from reportgen.credit.statements import LINES
from reportgen.inputs.house_schema import FirmFile, VocabularyFile
from reportgen.inputs.layout_schema import LayoutFile
from reportgen.inputs.model import M, validated
from reportgen.inputs.values import ValueContext
from reportgen.tables.files import limits
from reportgen.tables.files.folder import Folder, InputFile
from reportgen.tables.files.yaml_file import Document, KeyPath, parse_yaml
from reportgen.tables.kinds import Kind
from reportgen.tables.sources.layout import Layout, layout_from
from reportgen.tables.vocabulary import Vocabulary, shipped_vocabulary

GUIDELINES = "oecd-guidelines.json"
_TOP_LEVEL = ("firm.yaml", "vocabulary.yaml", GUIDELINES)
_OVERRIDES = ("sections", "library", "html", "scorecards", "sources")
_PRIVATE = re.compile(r"sections/memo[./]|library/memo-|oecd-guidelines")


class Firm:
    """A firm's settings, vocabulary, logo, Word shell and copies of templates.

    An engagement without a firm folder has an empty one. Every file that a build may use is read at once,
    but for mappings of accounts.
    """

    def __init__(
        self, folder: Folder, path: object, place: Source, problems: Problems, kinds: Collection[Kind]
    ) -> None:
        self.files: dict[str, InputFile] = {}
        """By their path in the firm folder."""
        self.settings = FirmFile.model_construct()
        self.document = Document("firm.yaml")
        words = {column: spellings for kind in kinds for column, spellings in kind.words.items()}
        self.vocabulary = shipped_vocabulary().with_columns(words)
        self.logo: InputFile | None = None
        self.shell: InputFile | None = None
        if not isinstance(path, str) or not path.strip():
            return
        self._folder, self._path, self._problems, self._kinds = folder, path.strip(), problems, kinds
        if not folder.is_folder(self._path):
            problems.add(place, f"There is no folder {quoted(path)}. Paths start from the engagement folder.")
            return
        names = [name for name in _TOP_LEVEL if folder.is_file(self._path, name)]
        for name in names + [f"{top}/{name}" for top in _OVERRIDES for name in folder.names_in(self._path, top)]:
            if (file := self._read(name, place)) and _PRIVATE.match(name):
                folder.private.add(file.name)
        if "firm.yaml" not in names and folder.is_file(self._path, "firm.yml"):
            problems.add(place, "The firm folder has a firm.yml. Rename it to firm.yaml.")
        if firm_file := self._read_yaml("firm.yaml", FirmFile):
            self.settings, self.document = firm_file
        if vocabulary_file := self._read_yaml("vocabulary.yaml", VocabularyFile):
            self.vocabulary = _extended_vocabulary(self.vocabulary, *vocabulary_file, problems, kinds)
        if layouts := self._read_layouts():
            names = [layout.name for layout in layouts]
            shipped = [layout for layout in self.vocabulary.layouts if layout.name not in names]
            self.vocabulary = replace(self.vocabulary, layouts=[*layouts, *shipped])
        # Only a mapping that is used is read, so that no other client's accounts reach the audit pack.
        mappings = [f"mappings/{name}" for name in folder.names_in(self._path, "mappings")]
        self.vocabulary = replace(self.vocabulary, firm_path=self._path, mappings=mappings)
        shell = self.settings.shell or ("shell.docx" if folder.is_file(self._path, "shell.docx") else None)
        self.shell = self._read(shell, self.document.source("shell")) if shell else None
        self.logo = self._read(self.settings.logo, self.document.source("logo")) if self.settings.logo else None

    def _read(self, name: str, place: Source) -> InputFile | None:
        """Read a file of the firm folder into `files` and return it, or return None with the problem recorded."""
        name = name.replace("\\", "/")
        if name.startswith("/") or ":" in name or ".." in name.split("/"):
            self._problems.add(place, f"{quoted(name)} is outside the firm folder. Copy the file into it.")
            return None
        with self._problems.gather():
            limit = limits.YAML_BYTES if name.endswith(".yaml") else limits.DOCUMENT_BYTES
            self.files[name] = self._folder.read(self._path, place, limit, below=name)
        return self.files.get(name)

    def _read_layouts(self) -> list[Layout]:
        """Return the layouts in the folder `sources`, without those at fault, whose problems are recorded."""
        layouts = []
        for name in (name for name in self.files if name.startswith("sources/") and name.endswith((".yaml", ".yml"))):
            if layout_file := self._read_yaml(name, LayoutFile):
                contents, document = layout_file
                layout = layout_from(PurePosixPath(name).stem, contents.model_dump(by_alias=True, warnings=False))
                if _has_known_columns(layout, document, self._kinds, self._problems):
                    layouts.append(layout)
        return layouts

    def _read_yaml(self, name: str, model: type[M]) -> tuple[M, Document] | None:
        """Return a YAML file's validated contents and its document, or None if it is absent or at fault."""
        if name in self.files:
            with self._problems.gather():
                document = parse_yaml(self.files[name], self._problems)
                context = ValueContext(self.vocabulary, table_kinds=tuple(kind.name for kind in self._kinds))
                if contents := validated(model, document.data or {}, document, (), context, self._problems):
                    return contents, document
        return None


def _has_known_columns(layout: Layout, document: Document, kinds: Collection[Kind], problems: Problems) -> bool:
    """Tell whether a layout names only columns that its kinds of table have, and record a problem for each other."""
    columns = dict.fromkeys(column for kind in kinds if kind.name in layout.kinds for column in kind.columns)
    blocks: list[tuple[KeyPath, Iterable[str]]] = [
        (("columns",), layout.columns),
        (("set",), layout.values),
        (("units",), layout.units),
        (("words",), layout.words),
        (("ask",), layout.ask),
        *((("series", index, "set"), family.values) for index, family in enumerate(layout.series)),
    ]
    unknown = [(path, name) for path, names in blocks for name in names if name not in columns]
    for path, name in unknown:
        problems.add(document.source(*path, name), f"{quoted(name)} is not a column here. {suggest(name, columns)}")
    return not unknown


def _extended_vocabulary(
    shipped: Vocabulary, additions: VocabularyFile, document: Document, problems: Problems, kinds: Collection[Kind]
) -> Vocabulary:
    """Return the shipped vocabulary with the firm's additions, or without any if one has an unknown key."""
    columns = dict.fromkeys(column for kind in kinds for column in kind.columns)
    blocks: list[tuple[KeyPath, Iterable[str], Collection[str]]] = [
        (("headers",), additions.headers, columns),
        (("words",), additions.words, shipped.words),
        (("lines",), additions.lines, LINES),
        *(
            (("words", kind), additions.words[kind], known_keys)
            for kind, known_keys in shipped.words.items()
            if kind in additions.words
        ),
    ]
    unknown = [(path, key, known_keys) for path, keys, known_keys in blocks for key in keys if key not in known_keys]
    for path, key, known_keys in unknown:
        problems.add(document.source(*path, key), f"{quoted(key)} is not a key here. {suggest(key, known_keys)}")
    return (
        shipped
        if unknown
        else shipped.extended(additions.headers, additions.words, additions.financial, additions.lines)
    )
