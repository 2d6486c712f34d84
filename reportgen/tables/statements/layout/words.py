"""The words of titles and headings in each language, from words.yaml."""

import re
from functools import cache, lru_cache
from pathlib import Path

from reportgen.core.formatting import lower_without_accents
from reportgen.tables.files.yaml_file import parse_shipped

_MARKS = str.maketrans({"’": "'", "‘": "'", "`": "'", "´": "'", "_": " ", "–": "-", "—": "-"})


@lru_cache(maxsize=65_536)
def plain(text: str) -> str:
    """Return text as the lists are written: in lower case, without accents, and with single spaces."""
    return " ".join(lower_without_accents(text.translate(_MARKS)).split())


@cache
def _lists() -> dict[str, dict[str, list[str]]]:
    """Load the expressions for each subject, by language or by currency."""
    lists: dict[str, dict[str, list[str]]] = parse_shipped(Path(__file__).with_name("words.yaml"))
    return lists


def groups(subject: str) -> dict[str, str]:
    """Return one expression for each language, or currency, of a subject."""
    return {group: f"(?:{'|'.join(entries)})" for group, entries in _lists()[subject].items()}


def either(*subjects: str) -> str:
    """Return an expression for any of the subjects' words, which may also match within a word."""
    return f"(?:{'|'.join(entry for subject in subjects for entry in groups(subject).values())})"


def whole_words(expression: str) -> str:
    """Return an expression that neither starts nor ends in the middle of a word."""
    return rf"(?:(?<![a-z])|(?![a-z])){expression}(?:(?![a-z])|(?<![a-z]))"


@cache
def pattern(*subjects: str) -> re.Pattern[str]:
    """Return a pattern for any of the subjects' words, to be used on `plain` text."""
    return re.compile(whole_words(either(*subjects)))


def mentions(text: str, *subjects: str) -> bool:
    """Tell whether a text has a word of one of the subjects."""
    return pattern(*subjects).search(plain(text)) is not None


def is_only(text: str, *subjects: str) -> bool:
    """Tell whether a text is one of the subjects' words and nothing else, but for punctuation at its ends."""
    return pattern(*subjects).fullmatch(plain(text).strip(" .:*")) is not None
