"""The one public error, and the checks of arguments that raise it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.core.problems import ReportgenError, quoted

if TYPE_CHECKING:
    from reportgen.api._tables import Table


@dataclass(frozen=True, slots=True, kw_only=True)
class Problem:
    """One reason for a refusal."""

    place: str
    """The file and its row or key, such as 'bonds.csv, row 7, column C (Yield)'; or the argument at fault."""
    message: str
    """What is wrong, then what to do about it."""

    def __str__(self) -> str:
        """Write the place, then the message."""
        return f"{self.place}: {self.message}"


class Error(Exception):
    """A refusal that the user can put right, with every problem that was found."""

    problems: tuple[Problem, ...]
    tables: "tuple[Table, ...]"
    """The tables that `check` had read when it refused. Empty from the other functions."""

    def __init__(self, *problems: Problem, tables: "Iterable[Table]" = ()) -> None:
        super().__init__(*problems)  # as its arguments, so that it can pass between processes
        self.problems = problems
        self.tables = tuple(tables)

    def __str__(self) -> str:
        """Write each problem on a line."""
        return "\n".join(map(str, self.problems))


def refusal(place: str | Path, message: str) -> Error:
    """Return the error for a single problem, for the caller to raise."""
    return Error(Problem(place=str(place), message=message))


@contextmanager
def public_errors() -> Iterator[None]:
    """Raise the package's own refusals as `Error`. A file that cannot be read or written is one like any other."""
    try:
        yield
    except ReportgenError as error:
        problems = (Problem(place=str(problem.place), message=problem.message) for problem in error.problems)
        raise Error(*problems) from None
    except BrokenPipeError:
        raise
    except OSError as error:
        message = f"This cannot be used: {error.strerror}. Check the path, and close it if it is open."
        raise refusal(error.filename or "A file", message) from None


def path_argument(name: str, value: object) -> Path:
    """Return the argument with this name as a Path, or refuse it."""
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise refusal(name, f"{quoted(value)} is not a path. Give a str or a Path, such as 'demo'.")
    return Path(value)


def text_argument(name: str, value: object) -> str:
    """Return the argument with this name if it is text, or refuse it."""
    if not isinstance(value, str):
        raise refusal(name, f"{quoted(value)} is not text. Give a str.")
    return value


def texts_argument(name: str, value: object) -> tuple[str, ...]:
    """Return the argument with this name, which is one text or several, as a tuple; or refuse it."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return (text_argument(name, value),)
    return tuple(text_argument(name, item) for item in value)
