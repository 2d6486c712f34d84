"""Bad input, reported with its place and its mend."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from reportgen.core.figures import Source
from reportgen.core.formatting import listing


@dataclass(frozen=True, slots=True)
class Problem:
    place: Source
    message: str
    """What is wrong, then what to do about it."""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class ReportgenError(Exception):
    """Something that the user can mend. The command line prints its problems, and no traceback."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__("\n".join(map(str, self.problems)))


def refuse(place: Source, message: str) -> ReportgenError:
    return ReportgenError(Problem(place, message))


class Problems:
    """Gathers problems, so that the user sees them all at once."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Source, message: str) -> None:
        self.found.append(Problem(place, message))

    @contextmanager
    def gather(self) -> Iterator[None]:
        """Keep the problems that a step raises, and go on after it."""
        try:
            yield
        except ReportgenError as error:
            self.found.extend(error.problems)

    def raise_any(self) -> None:
        if self.found:
            raise ReportgenError(*self.found)


def closest(word: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(word.casefold(), folded, n=1, cutoff=cutoff)
    return folded[matches[0]] if matches else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """A mend for an unknown word: the nearest choice, or else the choices."""
    options = list(choices)
    if match := closest(word, options):
        return f"Did you mean '{match}'?"
    if not options:
        return "There are none to choose from."
    shown = [f"'{option}'" for option in options[:30]]
    return f"Use {listing(shown + ['another of them'] * (len(options) > 30), 'or')}."


def quoted(value: object) -> str:
    """A user's value as a message shows it."""
    text = " ".join(str(value).split())
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"
