"""Options that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from reportgen.core.problems import quoted

Command = Callable[..., Any]


def _parse_pairs(_context: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    """Return the values of a repeated KEY=VALUE option, by key."""
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(f"{quoted(text)} needs an equals sign, as in {option.metavar}.")
    return {key.strip(): value.strip() for key, _, value in (text.partition("=") for text in texts)}


def pairs_option(flag: str, name: str, metavar: str, help_text: str) -> Callable[[Command], Command]:
    """Return the decorator for an option that takes KEY=VALUE any number of times."""
    return click.option(flag, name, multiple=True, metavar=metavar, callback=_parse_pairs, help=help_text)


def table_options(command: Command) -> Command:
    """Add the options that say how to read a table that is named on the command line."""
    command = click.option("--sheet", help="The workbook's sheet.")(command)
    command = pairs_option("--set", "fixed", "OURS=VALUE", "One value for every row, such as date=2026-03-16.")(command)
    command = pairs_option("--unit", "units", "OURS=UNIT", "percent, decimal or bp.")(command)
    return pairs_option("--column", "columns", "OURS=THEIRS", "A column's heading.")(command)
