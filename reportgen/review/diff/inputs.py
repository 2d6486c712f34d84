"""How two builds' inputs differ, by meaning: a file that is saved again or reordered is not a change."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.core.figures import Source
from reportgen.core.formatting import trimmed
from reportgen.core.problems import ReportgenError
from reportgen.engine.outcome import Results
from reportgen.engine.schema import TRANSACTIONS
from reportgen.inputs.model import Model
from reportgen.inputs.references import names_a_table
from reportgen.pricing.terms import BondSearch
from reportgen.review.manifest import differences
from reportgen.tables.files.folder import InputFile, decode
from reportgen.tables.table import Table

_PATHS = ("firm", "file")
"""Keys that name a file other than a table. For both, what the file holds is compared instead."""


@dataclass(frozen=True, slots=True)
class FieldChange:
    field: str
    old: str | None
    new: str | None


@dataclass(frozen=True, slots=True)
class RowChange:
    row: str
    """What tells it from the other rows, such as a bond's id."""
    change: str
    place: str
    fields: list[FieldChange]


@dataclass(frozen=True, slots=True)
class TableChange:
    table: str
    rows: list[RowChange]


def _text(value: Any) -> str | None:
    if isinstance(value, float):
        return trimmed(value, 12)
    if isinstance(value, tuple | frozenset):
        return ", ".join(map(str, sorted(value) if isinstance(value, frozenset) else value)) or None
    return ("yes" if value else "no") if isinstance(value, bool) else None if value is None else str(value)


def _fields(value: Any, path: str) -> Iterator[tuple[str, str | None]]:
    if isinstance(value, Model | dict):
        for key, own in value if isinstance(value, Model) else value.items():
            named = isinstance(own, str) and (key in _PATHS or (isinstance(value, Model) and names_a_table(value, key)))
            yield from [(f"{path}.{key}", "given")] if named else _fields(own, f"{path}.{key}")
    elif isinstance(value, tuple) and value and isinstance(value[0], Model):
        yield from _fields(dict(enumerate(value, 1)), path)
    else:
        yield path, _text(value)


def _settings(results: Results) -> dict[str, str | None]:
    settings = results.settings
    # Of a table's settings only the provider is in the report: the rest show in its rows, if they change anything.
    tables = {name: {"provider": entry.provider} for name, entry in settings.tables.items()}
    top = (
        dict(settings)
        | {kind: {own.id: own for own in getattr(settings, kind)} for kind in TRANSACTIONS}
        | {"tables": tables}
    )
    del top["loan_defaults"]
    found = {path.lstrip("."): text for path, text in _fields(top, "")}
    for analysis in results.credit:
        found[f"entities.{analysis.key}.assessment"] = (
            ", ".join(own.key for own in analysis.standing.assessments) or None
        )
    for kind in TRANSACTIONS:
        for entry, written in zip(getattr(settings, kind), results.inputs.document.data.get(kind) or (), strict=True):
            found[f"{kind}.{entry.id}.approaches"] = ", ".join(written.get("approaches") or ()) or None
    for priced in results.loans:
        for search in priced.loan.searches:
            if isinstance(search, BondSearch):
                found[f"loans.{priced.id}.approaches.{search.key}.screen"] = "applied" if search.screen else "none"
    return found


def changed(old: Mapping[str, str | None], new: Mapping[str, str | None]) -> list[FieldChange]:
    return [FieldChange(key, old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)]


def field_changes(old: Results, new: Results) -> list[FieldChange]:
    """A transaction that was added or removed is told among the conclusions, not key by key."""
    before, after = ({own.id for kind in TRANSACTIONS for own in getattr(one.settings, kind)} for one in (old, new))
    either = before ^ after
    changes = changed(_settings(old), _settings(new))
    return [
        own
        for own in changes
        if not any(own.field.startswith(f"{kind}.{name}.") for name in either for kind in TRANSACTIONS)
    ]


def table_pairs(old: Results, new: Results) -> list[tuple[Table | None, Table | None]]:
    """Tables are matched by the name they go by; then, as when a file is saved in another format, by kind."""
    before, after = old.inputs.catalog.by_reference, new.inputs.catalog.by_reference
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
    if table is None:
        return {}
    rows, seen = list(zip(*map(table.values, names), strict=True)), Counter[tuple[Any, ...]]()
    if keys:
        return {key: (index, rows[index]) for index, key in enumerate(zip(*map(table.values, keys), strict=True))}
    # Rows with no key are told by all that they hold, and equal ones by their count.
    found = {}
    for index, values in enumerate(rows):
        seen[values] += 1
        found[*values, seen[values] if seen[values] > 1 else None] = index, values
    return found


def _table_change(old: Table | None, new: Table | None) -> TableChange:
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
        fields = [own for own in changed(*sides) if own.field not in keys]
        change = "added" if key not in before else "removed" if key not in after else "changed"
        name = " ".join(filter(None, map(_text, key)))
        changes.append(RowChange(name, change, f"{cell.file}, row {cell.row}", fields))
    return TableChange(tables[0].name, sorted(changes, key=lambda own: own.row))


def table_changes(old: Results, new: Results) -> list[TableChange]:
    """A table of loans or entities is compared as fields."""
    pairs = [
        pair
        for pair in table_pairs(old, new)
        if all(own.kind.name not in ("loans", "entities") for own in pair if own is not None)
    ]
    return [change for pair in pairs if (change := _table_change(*pair)).rows]


def _meaning(file: InputFile) -> object:
    if file.name.endswith((".md", ".j2", ".yaml", ".css", ".csv", ".json")):
        try:
            return [line.rstrip() for line in decode(file, None, "")[0].strip().splitlines()]
        except ReportgenError:
            pass
    return file.content


def _other_files(results: Results) -> dict[str, object]:
    inputs = results.inputs
    files = {f"text/{name}": file for name, file in inputs.texts.items()}
    files |= {f"firm: {name}": file for name, file in inputs.firm.files.items()}
    for key, entity in results.settings.entities.items():
        if entity.assessment and entity.assessment.model and (path := entity.assessment.model.file):
            files[f"the model of {key}"] = inputs.folder.read(path, Source(path))
    memo = {"memo.yaml": inputs.memo_document.data} if inputs.memo_document.data else {}
    return {name: _meaning(file) for name, file in files.items()} | memo


def file_changes(old: Results, new: Results) -> dict[str, str]:
    """Texts, the firm folder and memo.yaml: each that differs, and how."""
    before, after = _other_files(old), _other_files(new)
    return differences(before, after)
