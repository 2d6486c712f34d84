"""What the user has said about how to read a table."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.figures import Source
from reportgen.finance.ratings import RatingRule
from reportgen.tables.values.dates import Order
from reportgen.tables.values.numbers import Mark

UNITS = {"percent": 1.0, "decimal": 100.0, "bp": 0.01, "ones": 1.0, "thousands": 1e3, "millions": 1e6, "billions": 1e9}
UNITS |= {"lakhs": 1e5, "crores": 1e7}
"""What a bare number is multiplied by: the first three give a rate in percent, and the rest units of currency."""
SCALES = ("ones", "thousands", "millions", "billions", "lakhs", "crores")


def yaml_word(text: str) -> str:
    """Return a user's text as it must be typed within braces in YAML: in quotes, unless it is plain words."""
    return text if re.fullmatch(r"\w[\w .+/()%-]*", text) else json.dumps(text, ensure_ascii=False)


@dataclass(frozen=True, slots=True)
class FileSpec:
    """One file of a table, and where in it the table is."""

    path: str
    sheets: tuple[str, ...] = ()
    """The sheets to read: empty to find the sheet, or ('all',) for every one."""
    header_row: int | None = None
    """The header's row, counted from 1, or None to find it."""

    @property
    def every_sheet(self) -> bool:
        """Tell whether the user asked for all sheets."""
        return [name.strip().lower() for name in self.sheets] == ["all"]


@dataclass(frozen=True)
class TableSpec:
    """The settings of one table: its files, and how to read their headings, words, units and dates."""

    files: tuple[FileSpec, ...]
    source: Callable[..., Source]
    """A function from the keys of one of these settings to the place where it was written."""
    name: str | None = None
    """The table's key under `tables`, if it has one."""
    join: FileSpec | None = None
    """A second file, of bonds' terms, to be joined to the quotes by id."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The user's heading for each of our columns."""
    fixed: Mapping[str, str] = field(default_factory=dict)
    """The values under `set`: one for every row of a column."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Our reading of each heading that stands for a tenor or rating, or of each row label of statements."""
    words: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """For each column, the user's words and ours for them."""
    corrections: Mapping[str, str] = field(default_factory=dict)
    """The text to put in place of single cells, by references such as A359."""
    units: Mapping[str, str] = field(default_factory=dict)
    """For each column, the key of UNITS in which its bare numbers are written."""
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For a heading, the values of the rows to read."""
    omit: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For a heading, the values of the rows to leave out."""
    ignore: tuple[str, ...] = ()
    """The headings of columns not to read. A star stands for any text."""
    mapping: tuple[str, ...] = ()
    """For a trial balance, the mappings of its accounts, by name or path. A later one wins."""
    layout: str | None = None
    """The name under `source`: a publisher's layout, or 'none'."""
    date_order: Order | None = None
    usual_date_order: Order | None = None
    """The order of the file's publisher, for dates that nothing else settles."""
    decimal: Mark | None = None
    encoding: str | None = None
    separator: str | None = None
    rating_rule: RatingRule | None = None
    provider: str | None = None
    reads_loan_terms: bool = True
    """Whether margins with identifiers and no signing date are those of loans, and not of floating rate notes."""
    by_options: bool = False
    """Whether the settings are options of a command, which takes only `columns`, `units`, `set` and `sheet`."""

    def setting(self, text: str) -> str:
        """Return the words that tell the user to add the setting `text`, as an option or under `tables`."""
        if self.by_options:
            option = re.fullmatch(r"(column|unit|set)s?: \{(.*?): (.*)\}|sheet: (.*)", text)
            if option is None:
                return "correct the file"
            return f'add --{option[1]} "{option[2]}={option[3]}"' if option[1] else f'add --sheet "{option[4]}"'
        if self.name:
            return f"add '{text}' to tables.{self.name}"
        return f"name the file under 'tables:' with '{text}'"
