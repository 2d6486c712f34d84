"""The files of next year's engagement, copied from this year's."""

import io
import os
from datetime import date, datetime
from pathlib import Path

from xlsxwriter import Workbook

from reportgen.core.archives import repacked
from reportgen.core.figures import Source
from reportgen.core.problems import Problems, refuse
from reportgen.engine.next_year import NextYear, next_year
from reportgen.engine.reading import FILE, Inputs, read_inputs
from reportgen.report.markdown import escaped
from reportgen.review.manifest import NAME
from reportgen.review.signoffs import SIGNOFFS
from reportgen.tables import kinds
from reportgen.tables.files.yaml_edits import edited, leaves
from reportgen.tables.files.yaml_file import KeyPath, parse_yaml

CHECKLIST = "REFRESH.md"
_LEFT_BEHIND = ("output", SIGNOFFS, "audit-pack.zip", CHECKLIST)


def _loans_sheet(inputs: Inputs, reference: str, plan: NextYear) -> bytes:
    """The table of loans as it was read, with the dates that move."""
    table, buffer = inputs.catalog.loaded(reference, kinds.LOANS), io.BytesIO()
    moved = {(path[1], path[2]): day for path, day in plan.changes.items() if path[0] == "loans"}
    with Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(plan.start.year, 1, 1)})
        sheet, dated = book.add_worksheet("Loans"), book.add_format({"num_format": "yyyy-mm-dd"})
        sheet.set_column(0, 40, 16)
        for column, name in enumerate(dict.fromkeys([*table.columns, *(str(key) for _, key in moved)])):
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
    """A path that leads out of the old folder, as it leads there from the new one."""
    path = old / written.strip().replace("\\", "/")
    if not written.strip().startswith("..") or not os.path.exists(path):  # noqa: PTH110 - it never raises
        return None
    try:
        return Path(os.path.relpath(path.resolve(), new.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def rolled_forward(old: Path, new: Path, report_date: date | None) -> tuple[dict[Path, bytes], NextYear]:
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
    if isinstance(reference := data.get("loans"), str) and any(path[0] == "loans" for path in plan.changes):
        names_free = (f"loans-{plan.start.year}{'-new' * n}.xlsx" for n in range(len(files) + 1))
        name = next(own for own in names_free if Path(own) not in files)
        files[Path(name)] = _loans_sheet(inputs, reference, plan)
        changes = {path: own for path, own in changes.items() if path[0] != "loans"} | {("loans",): name}
        plan.done.append(f"The loans are now listed in {name}.")
    files[Path(FILE)] = edited(source, changes)
    lines = ["# To refresh", "", *(f"- [ ] {escaped(own)}" for own in plan.to_do), "", "# Changed from last year", ""]
    files[Path(CHECKLIST)] = "\n".join([*lines, *(f"- {escaped(own)}" for own in plan.done), ""]).encode()
    return files, plan
