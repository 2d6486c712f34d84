"""How two builds' inputs differ, by meaning: a file that is saved again or reordered is not a change."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.formatting import trimmed
from reportgen.core.problems import ReportgenError
from reportgen.engine.schema import list_blocks
from reportgen.inputs.marks import lists_tables, names_a_table
from reportgen.inputs.model import Model
from reportgen.results import Results
from reportgen.review.manifest import differences
from reportgen.tables import kinds
from reportgen.tables.files.folder import InputFile, decode
from reportgen.tables.table import Table

_PATHS = ("firm", "file")
"""Keys that name a file other than a table. For both, what the file holds is compared instead."""


class RowEdit(StrEnum):
    """What became of a row of a table, in the order in which a summary counts them."""

    CHANGED = "changed"
    ADDED = "added"
    REMOVED = "removed"


@dataclass(frozen=True, slots=True)
class FieldChange:
    """A key or a column whose value differs between two builds. None stands for no value."""

    field: str
    old: str | None
    new: str | None


@dataclass(frozen=True, slots=True)
class RowChange:
    """A row of a table that was added, removed or changed."""

    row: str
    """What tells it from the other rows, such as a bond's id."""
    change: RowEdit
    place: str
    fields: list[FieldChange]


@dataclass(frozen=True, slots=True)
class TableChange:
    """The rows in which one table differs between two builds."""

    table: str
    rows: list[RowChange]


def _text(value: Any) -> str | None:
    """Return a validated value as diff shows it, or None where it is absent or empty."""
    if isinstance(value, float):
        return trimmed(value, 12)
    if isinstance(value, tuple | frozenset):
        return ", ".join(map(str, sorted(value) if isinstance(value, frozenset) else value)) or None
    return ("yes" if value else "no") if isinstance(value, bool) else None if value is None else str(value)


def _fields(block: Any, path: str) -> Iterator[tuple[str, str | None]]:
    """Yield the dotted key and the text of each value in validated settings. A file's name counts only as 'given'."""
    if isinstance(block, Model | dict):
        for key, value in block if isinstance(block, Model) else block.items():
            is_one_file = isinstance(value, str) and (
                key in _PATHS or (isinstance(block, Model) and names_a_table(block, key))
            )
            if is_one_file or (value and isinstance(block, Model) and lists_tables(block, key)):
                yield f"{path}.{key}", "given"
            else:
                yield from _fields(value, f"{path}.{key}")
    elif isinstance(block, tuple) and block and isinstance(block[0], Model):
        yield from _fields(dict(enumerate(block, 1)), path)
    else:
        yield path, _text(block)


def _settings(results: Results) -> dict[str, str | None]:
    """Return every setting of engagement.yaml as text, by a dotted key in which an entry goes by its id."""
    settings, written = results.settings, results.inputs.document.data
    # Of a table's settings only the provider is in the report: the rest show in its rows, if they change anything.
    top = dict(settings) | {"tables": {name: {"provider": entry.provider} for name, entry in settings.tables.items()}}
    approaches = {}
    for block in list_blocks():
        top[block.key] = {item.id: item.entry for item in block.items(results.inputs)}
        if block.defaults:
            del top[block.defaults[0]]
        # The order in which approaches are written decides which is primary, and validation loses it.
        for entry_id, entry in zip(top[block.key], written.get(block.key) or (), strict=True):
            approaches[f"{block.key}.{entry_id}.approaches"] = ", ".join(entry.get("approaches") or ()) or None
    texts = {path.lstrip("."): text for path, text in _fields(top, "")} | approaches
    for analysis, result in results.by_analysis.items():
        texts |= analysis.compared_settings(result)
    return texts


def changed(old: Mapping[str, str | None], new: Mapping[str, str | None]) -> list[FieldChange]:
    """Return a change for each key whose text differs. A key that one side lacks counts as None there."""
    return [FieldChange(key, old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)]


def field_changes(old: Results, new: Results) -> list[FieldChange]:
    """Return the changes in engagement.yaml, but not the keys of an entry that was added or removed whole."""
    before, after = ({item.id for block in list_blocks() for item in block.items(build.inputs)} for build in (old, new))
    whole = tuple(f"{block.key}.{entry_id}." for entry_id in before ^ after for block in list_blocks())
    return [change for change in changed(_settings(old), _settings(new)) if not change.field.startswith(whole)]


def table_pairs(old: Results, new: Results) -> list[tuple[Table | None, Table | None]]:
    """Pair each old table with its new one, or with None.

    Tables are matched by the name they go by; then, as when a file is saved in another format, by kind.
    """
    before, after = old.inputs.catalog.with_lists_as_one, new.inputs.catalog.with_lists_as_one
    pairs: list[tuple[Table | None, Table | None]] = [
        (before.pop(key), after.pop(key)) for key in list(before) if key in after
    ]
    for (_, kind), table in before.items():
        match = next((key for key in after if key[1] == kind), None)
        pairs.append((table, after.pop(match) if match else None))
    return [*pairs, *((None, table) for table in after.values())]


def _rows(
    table: Table | None, keys: tuple[str, ...], names: list[str]
) -> dict[tuple[Any, ...], tuple[int, tuple[Any, ...]]]:
    """Return each row's position and its values in the columns `names`, by its values in the columns `keys`."""
    if table is None:
        return {}
    rows, seen = list(zip(*map(table.values, names), strict=True)), Counter[tuple[Any, ...]]()
    if keys:
        return {key: (index, rows[index]) for index, key in enumerate(zip(*map(table.values, keys), strict=True))}
    # Rows with no key are told by all that they hold, and equal ones by their count.
    by_values = {}
    for index, values in enumerate(rows):
        seen[values] += 1
        by_values[*values, seen[values] if seen[values] > 1 else None] = index, values
    return by_values


def _table_change(old: Table | None, new: Table | None) -> TableChange:
    """Return the rows in which two tables of one kind differ. Either may be missing."""
    tables = [table for table in (new, old) if table is not None]
    kind = tables[0].kind
    names = [name for name in kind.columns if any(name in table.columns for table in tables)]
    keys = tuple(name for name in kind.key if name in names)
    # Where each bond has one row, a new quote is a change to that row, and not another row.
    if kind.name == "comparables" and all(max(Counter(table.values("id")).values()) == 1 for table in tables):
        keys = ("id",)
    before, after, changes = _rows(old, keys, names), _rows(new, keys, names), []
    for key in {**before, **after}:
        if key in before and key in after and before[key][1] == after[key][1]:
            continue
        table, (index, _) = (new, after[key]) if key in after else (old, before[key])
        assert table is not None
        cell = table.source(index, kind.value or next(key for key in (*keys, *names) if key in table.columns))
        sides = [
            dict(zip(names, map(_text, rows[key][1]), strict=True)) if key in rows else {} for rows in (before, after)
        ]
        fields = [field for field in changed(*sides) if field.field not in keys]
        change = RowEdit.ADDED if key not in before else RowEdit.REMOVED if key not in after else RowEdit.CHANGED
        # One row of statements may feed several lines. A new figure in it is one change, under the row's label.
        is_new_figure = kind.name == kinds.STATEMENTS.name and change is RowEdit.CHANGED
        parts = [part for column, part in zip(keys, key, strict=True) if column != "line"] if is_new_figure else key
        name = " ".join(filter(None, map(_text, parts)))
        row_change = RowChange(name, change, f"{cell.file}, row {cell.row}", fields)
        if not (is_new_figure and row_change in changes):
            changes.append(row_change)
    return TableChange(tables[0].name, sorted(changes, key=lambda change: change.row))


def table_changes(old: Results, new: Results) -> list[TableChange]:
    """Return the changes in each table, but those that stand for keys of engagement.yaml, such as a list of loans."""
    as_keys = {kinds.ENTITIES.name, *(block.table.name for block in list_blocks() if block.table)}
    pairs = [
        pair
        for pair in table_pairs(old, new)
        if all(table.kind.name not in as_keys for table in pair if table is not None)
    ]
    return [change for pair in pairs if (change := _table_change(*pair)).rows]


def _meaning(file: InputFile) -> object:
    """Return what is compared of a file: a text's lines without trailing space, or else its bytes."""
    if file.name.endswith((".md", ".j2", ".yaml", ".css", ".csv", ".json")):
        try:
            return [line.rstrip() for line in decode(file, None, "")[0].strip().splitlines()]
        except ReportgenError:
            pass
    return file.content


def _other_files(results: Results) -> dict[str, object]:
    """Return what is compared of each input that is neither engagement.yaml nor a table, by a name for it."""
    inputs = results.inputs
    files = {f"text/{name}": file for name, file in inputs.texts.items()}
    files |= {f"firm: {name}": file for name, file in inputs.firm.files.items()}
    for key, entity in results.settings.entities.items():
        if entity.assessment and entity.assessment.model and (path := entity.assessment.model.file):
            files[f"the model of {key}"] = inputs.folder.read(path, Source(path))
    memo = {"memo.yaml": inputs.memo_document.data} if inputs.memo_document.data else {}
    return {name: _meaning(file) for name, file in files.items()} | memo


def file_changes(old: Results, new: Results) -> dict[str, str]:
    """Return how each text, each file of the firm folder and memo.yaml differs, where it does."""
    before, after = _other_files(old), _other_files(new)
    return differences(before, after)
