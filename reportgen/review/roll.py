"""The files of next year's engagement, copied from this year's."""

import io
import os
from datetime import date, datetime
from itertools import count
from pathlib import Path

from xlsxwriter import Workbook

from reportgen.core.archives import repacked
from reportgen.core.figures import Source
from reportgen.core.problems import Problems, refuse
from reportgen.engine.next_year import next_year
from reportgen.engine.reading import read_inputs
from reportgen.engine.schema import blocks
from reportgen.inputs.engagement import FILE
from reportgen.inputs.next_year import NextYear
from reportgen.report.markdown import escaped
from reportgen.review.manifest import NAME
from reportgen.review.signoffs import SIGNOFFS
from reportgen.tables import kinds
from reportgen.tables.files.yaml_edits import edited, leaves
from reportgen.tables.files.yaml_file import KeyPath, parse_yaml
from reportgen.tables.table import Table

CHECKLIST = "REFRESH.md"
_LEFT_BEHIND = ("output", SIGNOFFS, "audit-pack.zip", CHECKLIST)


def _moved_table(table: Table, key: str, plan: NextYear) -> bytes:
    """Return as a workbook the table that stands for the block `key`, as it was read but with the dates that move."""
    buffer = io.BytesIO()
    moved = {(path[1], path[2]): day for path, day in plan.changes.items() if path[0] == key}
    with Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(plan.start.year, 1, 1)})
        sheet, dated = book.add_worksheet(key.capitalize()), book.add_format({"num_format": "yyyy-mm-dd"})
        sheet.set_column(0, 40, 16)
        for column, name in enumerate(dict.fromkeys([*table.columns, *(str(column) for _, column in moved)])):
            rate = table.kind.columns[name] is kinds.Type.RATE
            sheet.write_string(0, column, f"{name} (%)" if rate else name)
            for row, old in enumerate(table.values(name)):
                if isinstance(value := moved.get((row, name), old), date):
                    sheet.write_datetime(row + 1, column, value, dated)
                elif isinstance(value, float):
                    sheet.write_number(row + 1, column, value)
                elif value is not None:
                    sheet.write_string(row + 1, column, str(value))
    return repacked(buffer.getvalue())


def _from_elsewhere(written: str, old: Path, new: Path) -> str | None:
    """Rewrite a path that leads out of the old folder to lead from the new one. Return None for any other text."""
    path = old / written.strip().replace("\\", "/")
    if not written.strip().startswith("..") or not os.path.exists(path):  # noqa: PTH110 - it never raises
        return None
    try:
        return Path(os.path.relpath(path.resolve(), new.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def rolled_forward(old: Path, new: Path, report_date: date | None) -> tuple[dict[Path, bytes], NextYear]:
    """Return the files of next year's engagement by their path in the folder `new`, and the plan that they follow."""
    if new.resolve().is_relative_to(old.resolve()):
        raise refuse(Source(str(new)), "This is within the old engagement. Name a folder beside it.")
    inputs = read_inputs(old)
    plan, source = next_year(inputs, report_date), inputs.folder.files[FILE]
    names = inputs.folder.names_in(".")
    builds = tuple(
        name.removesuffix(NAME) for name in names if name.endswith(f"/{NAME}") and name not in inputs.folder.files
    )
    kept = (name for name in names if name.partition("/")[0] not in _LEFT_BEHIND and not name.startswith(builds))
    files = {Path(name): (old / name).read_bytes() for name in kept}

    data, changes = parse_yaml(source, Problems()).data, dict[KeyPath, str]()
    for path, text in leaves(data):
        if (moved := _from_elsewhere(text, old, new)) not in (None, text):
            changes[path] = str(moved)
    changes |= {path: str(day) for path, day in plan.changes.items()}
    for block in blocks():
        key, reference = block.key, data.get(block.key)
        if block.table and isinstance(reference, str) and any(path[0] == key for path in plan.changes):
            candidates = (f"{key}-{plan.start.year}{'-new' * repeats}.xlsx" for repeats in count())
            name = next(candidate for candidate in candidates if Path(candidate) not in files)
            files[Path(name)] = _moved_table(inputs.catalog.loaded(reference, block.table), key, plan)
            changes = {path: text for path, text in changes.items() if path[0] != key} | {(key,): name}
            plan.done.append(f"The {key} are now listed in {name}.")
    files[Path(FILE)] = edited(source, changes)
    to_do, done = (f"- [ ] {escaped(task)}" for task in plan.to_do), (f"- {escaped(change)}" for change in plan.done)
    lines = ["# To refresh", "", *to_do, "", "# Changed from last year", "", *done, ""]
    files[Path(CHECKLIST)] = "\n".join(lines).encode()
    return files, plan
