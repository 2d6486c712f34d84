"""The only reader of an engagement's files, so that each is hashed as it was used."""

import codecs
import hashlib
import os
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.problems import closest, quoted, refuse
from reportgen.tables.files import limits

_LITTER = re.compile(r"(?:^|/)(?:[.~#]|Thumbs\.db$|desktop\.ini$)|(?:~|\.bak|\.tmp)$")


@dataclass(frozen=True, slots=True)
class InputFile:
    """The name and bytes of a file that was read for the engagement."""

    name: str
    """The path from the engagement folder, with forward slashes. It is never absolute."""
    content: bytes


OUTSIDE = "_outside"
"""In a copy of an engagement, the folder that stands in for everything outside the original."""


def portable_name(written: str) -> str:
    """Return a path as outputs name it: with forward slashes, and nothing of where this machine keeps it."""
    path = PureWindowsPath(written)
    if path.anchor:
        return f"elsewhere-{hashlib.sha256(path.parent.as_posix().encode()).hexdigest()[:6]}/{path.name}"
    return posixpath.normpath(path.as_posix())


def stored_name(name: str) -> str:
    """Return the path at which a copy of the engagement keeps the file with this portable name."""
    parts = name.split("/")
    outside = parts[0] == ".." or re.fullmatch(r"elsewhere-[0-9a-f]{6}", parts[0])
    return "/".join([OUTSIDE, *("up" if part == ".." else part for part in parts)]) if outside else name


def _file_names(folder: Path, ancestors: tuple[Path, ...]) -> Iterator[str]:
    """Yield the relative path of every file below a folder, except in hidden folders.

    Links to folders are followed, unless they lead back to one of the `ancestors`.
    """
    if os.path.isdir(folder) and (real := folder.resolve()) not in ancestors:  # noqa: PTH112
        for path in folder.iterdir():
            if path.is_file():
                yield path.name
            elif not path.name.startswith("."):
                yield from (f"{path.name}/{name}" for name in _file_names(path, (*ancestors, real)))


Look = tuple[str, str, str]
"""A query of the folder: what is asked (file, folder, names or content), a path as written, and a path below it."""


class Folder:
    """An engagement folder. It remembers every file that was read through it, and all else that was looked for.

    A path is as the user wrote it; `below` goes on from there into a folder.
    """

    def __init__(self, root: Path) -> None:
        self.root = root
        self.files: dict[str, InputFile] = {}
        self.private: set[str] = set()
        """The files that must not leave the firm. No figure depends on them."""
        self.seen: dict[Look, Any] = {}
        """The first answer to each query, by which a later run can tell whether anything has changed."""

    def path(self, written: str, below: str = "") -> Path:
        """Return where a path is on this machine, allowing for a copy that holds the outside files in OUTSIDE."""
        if (self.root / OUTSIDE).is_dir():
            return self.root / stored_name(portable_name(written)) / below
        return self.root / written.replace("\\", "/") / below

    def look(self, query: str, written: str, below: str = "") -> Any:
        """Answer a query from the disk, without remembering it.

        'file' and 'folder' give whether there is one, 'names' the files in a folder, and 'content' a file's SHA-256, or
        False if it cannot be read.
        """
        path = self.path(written, below)
        if query == "names":
            return sorted(name for name in _file_names(path, ()) if not _LITTER.search(name))
        if query == "folder":
            return os.path.isdir(path)  # noqa: PTH112 - unlike Path's, it never raises
        if not os.path.isfile(path):  # noqa: PTH113
            return False
        try:
            return query == "file" or hashlib.sha256(path.read_bytes()).hexdigest()
        except OSError:
            return False

    def note(self, query: str, written: str, below: str = "") -> Any:
        """Answer a query as `look` does, and remember the first answer in `seen`."""
        if (query, written, below) not in self.seen:
            self.seen[query, written, below] = self.look(query, written, below)
        return self.seen[query, written, below]

    def is_file(self, written: str, below: str = "") -> bool:
        """Tell whether the path is a file, and remember the answer."""
        return bool(self.note("file", written, below))

    def is_folder(self, written: str) -> bool:
        """Tell whether the path is a folder, and remember the answer."""
        return bool(self.note("folder", written))

    def names_in(self, written: str, below: str = "") -> list[str]:
        """List the files in a folder and its subfolders, but for hidden files and editors' locks and backups."""
        return list(self.note("names", written, below))

    def read(self, written: str, place: Source, limit: int = limits.FILE_BYTES, below: str = "") -> InputFile:
        """Read a file of at most `limit` bytes, once, and remember its hash. `place` is where the user named it."""
        name = posixpath.normpath(posixpath.join(portable_name(written), below))
        if name not in self.files:
            self.seen["content", written, below] = False
            self.files[name] = InputFile(
                name, self._read_bytes(self.path(written, below), below or written, place, limit)
            )
            self.seen["content", written, below] = hashlib.sha256(self.files[name].content).hexdigest()
        return self.files[name]

    @staticmethod
    def _read_bytes(path: Path, written: str, place: Source, limit: int) -> bytes:
        """Return a file's bytes, or refuse one that is missing, unreadable, over `limit` bytes or a lock file."""
        if path.name.startswith("~$"):
            raise refuse(place, f"{quoted(written)} is Office's lock file. Name '{path.name[2:]}' instead.")
        try:
            if not path.is_file():
                nearby = os.listdir(path.parent) if path.parent.is_dir() else []  # noqa: PTH208
                match = closest(path.name, (name for name in nearby if name != path.name))
                mend = f"Did you mean '{match}'?" if match else "Paths start from the engagement folder."
                raise refuse(place, f"There is no file {quoted(written)}. {mend}")
            if path.stat().st_size > limit:
                raise limits.too_large(Source(written), f"{limit // limits.MEGABYTE} MB")
            return path.read_bytes()
        except ValueError:
            raise refuse(place, f"{quoted(written)} is not a path. Correct it.") from None
        except OSError as error:
            mend = "If another program has it open, close it there."
            raise refuse(place, f"{quoted(written)} cannot be read: {error.strerror}. {mend}") from None


_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What other scripts, and Central European letters, look like when they are misread as Western.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[A-Za-z][¡-¬¯-³µ-¹¼-¿ƒ†‡ˆ‰˜][A-Za-z]|[£¥][a-zà-ÿ]|Ã[€-™¡-¿]")
ASSUMED_ENCODING = "Windows-1252"


def decode(file: InputFile, encoding: str | None, mend: str) -> tuple[str, str]:
    """Return a file's text and the name of its encoding.

    A byte order mark or plain UTF-16 wins over `encoding`; without any, UTF-8 and then Windows-1252 are tried. `mend`
    is the advice to give if the text does not decode, or does not look Western when that was assumed.
    """
    content = file.content
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    head = content[:4000]
    if not marked and head.count(0) > len(head) // 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for name in [marked or encoding] if marked or encoding else ["utf-8", ASSUMED_ENCODING]:
        assert name is not None
        try:
            text = content.decode(name)
        except UnicodeError as error:
            start = getattr(error, "start", 0)
            line = content.count(b"\n", 0, start) + 1
            sample = content[max(start - 15, 0) : start + 15]
            continue
        odd = _NOT_WESTERN.search(text) if name == ASSUMED_ENCODING and not encoding else None
        if odd is None:
            return text, name.upper().removesuffix("-SIG") if name.startswith("utf") else name
        line = text.count("\n", 0, odd.start()) + 1
        sample = content[max(odd.start() - 15, 0) : odd.end() + 15]
    shown = quoted(sample.decode("ascii", "replace").replace("\ufffd", "?"))
    expected = marked or encoding or "UTF-8 or Western European"
    raise refuse(Source(file.name, line), f"The text near {shown} is not {expected}. {mend}")
