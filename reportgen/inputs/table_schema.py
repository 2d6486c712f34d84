"""The `tables` block of engagement.yaml."""

from functools import partial
from typing import Annotated

from pydantic import Field

from reportgen.finance.ratings import RatingRule
from reportgen.inputs import values as v
from reportgen.inputs.marks import Override
from reportgen.inputs.model import Model, OneOrMore
from reportgen.tables.files.yaml_file import Document
from reportgen.tables.spec import UNITS, FileSpec, TableSpec
from reportgen.tables.values.dates import ORDER_NAMES, Order

_Unit = Annotated[str, *v.one_of(UNITS, {"decimals": "decimal", "bps": "bp", "basis points": "bp"})]
_Order = Annotated[Order, *v.one_of(ORDER_NAMES, {words: order for order, words in ORDER_NAMES.items()})]
_RowFilter = dict[str, Annotated[tuple[v.Text, ...], OneOrMore, Field(min_length=1)]]
_RatingRule = Annotated[RatingRule, *v.one_of(RatingRule)]


class Join(Model):
    """A second file, with the terms of each id that the first one quotes. Its path alone will do."""

    file: v.FilePath
    """Its path."""
    sheet: Annotated[tuple[v.Text, ...], OneOrMore] = ()
    """Its sheet."""
    header_row: v.PositiveCount | None = None
    """The row of its header."""

    short_form = "file"


class TableEntry(Model):
    """A file that needs describing. Its path alone will do."""

    file: Annotated[tuple[v.FilePath, ...], OneOrMore, Field(min_length=1)]
    """The path from the engagement folder; or a list of paths, read as one table."""
    sheet: Annotated[tuple[v.Text, ...], OneOrMore] = ()
    """A workbook's sheet, a list of sheets, or `all`. Default: the one that holds the table."""
    header_row: v.PositiveCount | None = None
    """The row of the header. Default: the row that names the most columns."""
    layout: v.Text | None = Field(None, alias="source")
    """The publisher's layout, such as `fred` or `ishares`; or `none`. Default: recognised from the content."""
    only: Annotated[_RowFilter, Override()] = {}
    """A heading, then the values of the rows to read. The report discloses it."""
    omit: Annotated[_RowFilter, Override()] = Field({}, alias="except")
    """A heading, then the values of the rows to leave out. The report discloses it."""
    ignore: Annotated[tuple[v.Text, ...], OneOrMore] = ()
    """The headings of columns not to read. A star stands for any text."""
    columns: dict[str, v.Text] = {}
    """Our name for a column, then its heading in the file."""
    fixed: dict[str, v.Text] = Field({}, alias="set")
    """One value for every row. It wins over a column."""
    join: Join | None = None
    """A second file that holds the terms of each id."""
    labels: Annotated[dict[str, v.Text], Override()] = {}
    """Where tenors or ratings are the headings: theirs, then what it stands for, such as `BBB 5Y`. In statements, a
    row's label and then its line; in a trial balance, an account and then its class."""
    mapping: Annotated[tuple[v.FilePath, ...], OneOrMore] = ()
    """For a trial balance, what gives each account its class: a mapping in the firm folder by its name, a standard
    chart such as `skr04`, or a path. Of a list, the last that has a rule for an account decides."""
    words: Annotated[dict[str, dict[str, v.Text]], Override()] = {}
    """For a column: their word, then ours."""
    units: dict[str, _Unit] = {}
    """For a column, the unit of its bare numbers."""
    corrections: Annotated[dict[str, v.Text], Override()] = {}
    """A cell, such as A359 or Bonds!A359, then its right value. The report discloses each."""
    date_order: _Order | None = None
    """The order in dates such as 03/04/2029. Default: as the file's other dates show."""
    decimal: v.DecimalMark = None
    """The decimal mark in numbers such as 1,250. Default: as the file's other numbers show."""
    encoding: v.Encoding | None = None
    """The code page of a text file that is not Unicode."""
    separator: v.Separator | None = None
    """What parts the cells of a text file. Default: found from the header."""
    rating_rule: Annotated[_RatingRule | None, Override()] = None
    """How several agencies' ratings give one. Default: middle."""
    provider: v.Text | None = None
    """Where the data came from, for the report's source lines."""
    kind: v.TableKind | None = None
    """What the table holds. Only `check` needs it, for a table that nothing uses."""

    short_form = "file"

    def spec(self, name: str, document: Document) -> TableSpec:
        """Return the settings for reading this table, which `document` has under `tables` as `name`."""
        return TableSpec(
            files=tuple(FileSpec(path, self.sheet, self.header_row) for path in self.file),
            source=partial(document.source, "tables", name),
            name=name,
            join=FileSpec(self.join.file, self.join.sheet, self.join.header_row) if self.join else None,
            columns=self.columns,
            fixed=self.fixed,
            labels=self.labels,
            mapping=self.mapping,
            words=self.words,
            corrections=self.corrections,
            units=self.units,
            only=self.only,
            omit=self.omit,
            ignore=self.ignore,
            layout=self.layout,
            date_order=self.date_order,
            decimal=self.decimal,
            encoding=self.encoding,
            separator=self.separator,
            rating_rule=self.rating_rule,
            provider=self.provider,
        )
