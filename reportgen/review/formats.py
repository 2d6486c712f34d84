"""The formats that a build can write. This imports nothing slow."""

from collections.abc import Iterable
from pathlib import PurePosixPath

from reportgen.core.problems import quoted, suggest

DEFAULT_FORMATS = ("docx", "html", "md", "xlsx", "json")
FORMATS = (*DEFAULT_FORMATS, "pdf")
_ALWAYS_WRITTEN = ("manifest.json", "snapshot.zip")


def parse_formats(names: Iterable[str]) -> tuple[str, ...]:
    """Return the formats named, each once and in the order of FORMATS. Raise ValueError for an unknown name."""
    wanted = [name.strip().lower() for name in names]
    for name in wanted:
        if name not in FORMATS:
            raise ValueError(f"{quoted(name)} is not a format. {suggest(name, FORMATS)}")
    return tuple(name for name in FORMATS if name in wanted)


def needs_report(formats: Iterable[str]) -> bool:
    """Tell whether any of the formats holds the report's text, which must then be composed."""
    return bool(set(formats) - {"json", "xlsx"})


def is_written_for(file_name: str, formats: Iterable[str]) -> bool:
    """Tell whether a build in these formats writes the output file with this path. Charts go with Markdown."""
    ending = PurePosixPath(file_name).suffix.removeprefix(".")
    return file_name in _ALWAYS_WRITTEN or (ending if ending in FORMATS else "md") in formats
