"""Statements or a trial balance that are named on the command line, with no engagement."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import Problems
from reportgen.inputs.firm import Firm
from reportgen.tables import kinds
from reportgen.tables.files.folder import Folder
from reportgen.tables.reader import read_table
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.table import Table
from reportgen.tables.trial_balances.draft import Draft, draft_mapping

_OPTIONS = {"columns": "--column", "units": "--unit", "sheet": "--sheet", "set": "--set", "mapping": "--mapping"}
"""The command-line option that stands for each setting of a table, for error messages."""


class _WorkingFolder(Folder):
    """The current folder, but for one file that goes by its bare name wherever it lies."""

    def __init__(self, file: Path) -> None:
        super().__init__(Path())
        self._file = file

    def path(self, written: str, below: str = "") -> Path:
        """Return where a path is on this machine."""
        return self._file if written == self._file.name and not below else Path(written) / below


class _OptionsSpec(TableSpec):
    """A table's settings as options give them. Some settings have no option, and need an engagement."""

    def setting(self, text: str) -> str:
        """Return the words that tell the user to add the setting `text`."""
        if text.startswith(("columns:", "units:", "set:", "sheet:")):
            return super().setting(text)
        return f"name the file under an engagement's 'tables:' with '{text}'"


@dataclass(frozen=True, slots=True, kw_only=True)
class SingleFile:
    """A file, with the options that say how to read it. Other paths start from the current folder."""

    path: Path
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    fixed: Mapping[str, str] = field(default_factory=dict)
    mapping: tuple[str, ...] = ()
    firm: Path | None = None

    def _spec(self) -> TableSpec:
        """Return the options as a table's settings, each of which cites its option in an error."""
        return _OptionsSpec(
            (FileSpec(self.path.name, (self.sheet,) if self.sheet else ()),),
            lambda *keys: Source(_OPTIONS.get(keys[0] if keys else "", str(self.path))),
            columns=self.columns,
            units=self.units,
            fixed=self.fixed,
            mapping=self.mapping,
            by_options=True,
        )

    def read(self, table_kinds: Mapping[str, kinds.Kind]) -> Table:
        """Read the file as a company's `financials`, with the firm's vocabulary and mappings if there is a firm."""
        folder, problems = _WorkingFolder(self.path), Problems()
        firm = Firm(folder, self.firm and str(self.firm), Source("--firm"), problems, table_kinds.values())
        problems.raise_any()
        return read_table(folder, self._spec(), kinds.STATEMENTS, firm.vocabulary)

    def draft_mapping(self) -> Draft:
        """Return a draft of a mapping for the file, which is a trial balance."""
        return draft_mapping(_WorkingFolder(self.path), self._spec())
