"""From a table's settings to the sheets of one of its files."""

from collections.abc import Callable, Sequence
from pathlib import PurePosixPath

from reportgen.core.formatting import some
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.tables.files.delimited import HeaderScore, read_delimited
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.sheet import Sheet
from reportgen.tables.files.workbooks import read_workbook
from reportgen.tables.spec import FileSpec, TableSpec


def table_name(spec: TableSpec) -> str:
    """Name a table by its files, without their folders."""
    files = [*spec.files, *([spec.join] if spec.join else [])]
    return some((PurePosixPath(file.path.replace("\\", "/")).name for file in files), 3)


def open_sheets(
    folder: Folder,
    file_spec: FileSpec,
    spec: TableSpec,
    key: str,
    score: HeaderScore,
    also: Callable[[str], bool] = lambda _: False,
) -> list[Sheet]:
    """Read the sheets that `file_spec` names, or else all. `key` is the setting that names the file.

    Any further sheet whose name passes `also` comes after them.
    """
    file = folder.read(file_spec.path, spec.source(key))

    def choose(names: Sequence[str]) -> Sequence[str]:
        """Return the workbook's own names for the sheets to read, refusing any that it lacks."""
        known = {name.casefold().strip(): name for name in names}
        for name in () if file_spec.every_sheet else file_spec.sheets:
            if name.casefold().strip() not in known:
                message = f"{file.name} has no sheet {quoted(name)}. {suggest(name, names)}"
                raise refuse(spec.source("sheet" if key == "file" else key), message)
        if not file_spec.sheets or file_spec.every_sheet:
            return names
        named = [known[name.casefold().strip()] for name in file_spec.sheets]
        return [*named, *(name for name in names if name not in named and also(name))]

    sheets = read_workbook(file, choose)
    return [read_delimited(file, spec.encoding, spec.separator, score)] if sheets is None else sheets
