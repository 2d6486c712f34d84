"""What the commands print."""

import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from shutil import get_terminal_size
from typing import NamedTuple

import click

from reportgen.core.figures import Source
from reportgen.core.formatting import counted, sentence_case
from reportgen.core.problems import Problem, refuse


def indented(text: str, depth: int = 4) -> str:
    """Wrapped to the terminal. Redirected output keeps one line to a message, for searching."""
    margin = " " * depth
    if not sys.stdout.isatty():
        return margin + text
    width = min(get_terminal_size().columns, 110) - 1
    return textwrap.fill(text, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)


class Line(NamedTuple):
    """Something to print. Unlike results, it can pass between processes and be kept."""

    text: str
    colour: str | None = None
    depth: int = 0


def show(lines: Iterable[Line]) -> None:
    for line in lines:
        click.secho(indented(line.text, line.depth) if line.depth else line.text, fg=line.colour)


def show_problems(problems: Sequence[Problem]) -> None:
    for problem in problems:
        click.secho(str(problem.place), fg="red", bold=True, err=True)
        click.echo(indented(problem.message), err=True)
    click.echo(f"{sentence_case(counted(len(problems), 'problem'))} to mend.", err=True)


@contextmanager
def named_faults() -> Iterator[None]:
    """A file that cannot be read or written is a problem like any other."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        place = Source(str(error.filename or "A file"))
        raise refuse(
            place, f"This cannot be used: {error.strerror}. Check the path, and close it if it is open."
        ) from None
