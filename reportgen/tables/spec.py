"""What the user has said about how to read a table."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.figures import Source
from reportgen.finance.ratings import RatingRule
from reportgen.tables.values.dates import Order
from reportgen.tables.values.numbers import Mark

UNITS = {"percent": 1.0, "decimal": 100.0, "bp": 0.01, "ones": 1.0, "thousands": 1e3, "millions": 1e6, "billions": 1e9}
"""What a bare number is multiplied by: the first three for rates, the rest for amounts."""
SCALES = ("ones", "thousands", "millions", "billions")


@dataclass(frozen=True, slots=True)
class FileSpec:
    path: str
    sheets: tuple[str, ...] = ()
    """Empty to find the sheet; ('all',) for every one."""
    header_row: int | None = None

    @property
    def every_sheet(self) -> bool:
        return [name.strip().lower() for name in self.sheets] == ["all"]


@dataclass(frozen=True)
class TableSpec:
    files: tuple[FileSpec, ...]
    source: Callable[..., Source]
    """Where one of these settings was written, by its keys."""
    name: str | None = None
    """Its key under `tables`, if it has one."""
    join: FileSpec | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    fixed: Mapping[str, str] = field(default_factory=dict)
    """The values under `set`."""
    labels: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    corrections: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    date_order: Order | None = None
    decimal: Mark | None = None
    encoding: str | None = None
    separator: str | None = None
    rating_rule: RatingRule | None = None
    provider: str | None = None
    by_options: bool = False
    """Whether the settings are options of a command, which takes only `columns`, `units`, `set` and `sheet`."""

    def setting(self, text: str) -> str:
        """How to tell the user to add a setting, whether or not the table has an entry yet."""
        if self.by_options:
            option = re.fullmatch(r"(column|unit|set)s?: \{(.*?): (.*)\}|sheet: (.*)", text)
            if option is None:
                return "correct the file"
            return f'add --{option[1]} "{option[2]}={option[3]}"' if option[1] else f'add --sheet "{option[4]}"'
        if self.name:
            return f"add '{text}' to tables.{self.name}"
        return f"name the file under 'tables:' with '{text}'"
