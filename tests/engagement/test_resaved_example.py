"""Saving the example's files again, as people do, changes no figure."""

import csv
import io
import json
import re
import shutil
from datetime import date

import pytest

from tests.kit import run
from tests.tables.books import ods, xls, xlsx


def typed(cell):
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return date.fromisoformat(cell)
    return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None


def as_text(rows, separator=",", mark=".", day="%Y-%m-%d", encoding="utf-8"):
    def shown(cell):
        if isinstance(cell, float):
            return f"{cell:.12g}".replace(".", mark)
        return cell.strftime(day) if isinstance(cell, date) else cell

    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows([map(shown, row) for row in rows])
    return buffer.getvalue().encode(encoding)


def in_percent_cells(rows):
    rates = [name in ("coupon", "yield") or name[0].isdigit() for name in rows[0]]
    body = [[(c / 100, "0.000%") if rate else c for c, rate in zip(row, rates, strict=True)] for row in rows[1:]]
    return [rows[0], *body]


WAYS = {
    "German Excel": lambda rows: b"sep=;\r\n" + as_text(rows, ";", ",", "%d.%m.%Y", "cp1252"),
    "French, with commas in quotes": lambda rows: as_text(rows, ",", ",", "%d/%m/%Y", "utf-8-sig"),
    "US Unicode text": lambda rows: as_text(rows, "\t", ".", "%m/%d/%y", "utf-16"),
    "named months": lambda rows: as_text(rows, "|", ".", "%d-%b-%y"),
    "dressed": lambda rows: as_text([["Export"], [], *rows[:3], [], rows[0], *rows[3:], [], ["Made up, as is"]]),
    "upper case": lambda rows: as_text([[name.upper().replace("_", " ") for name in rows[0]], *rows[1:]]),
    "reversed": lambda rows: as_text([rows[0][::-1], *(row[::-1] for row in rows[:0:-1])]),
    "serials": lambda rows: as_text(
        [[(c - date(1899, 12, 30)).days if isinstance(c, date) else c for c in r] for r in rows]
    ),
    "xlsx": lambda rows: xlsx({"Data": in_percent_cells(rows)}),
    "xls": lambda rows: xls({"Data": in_percent_cells(rows)}),
    "ods": lambda rows: ods({"Data": in_percent_cells(rows)}),
}


@pytest.mark.parametrize("way", WAYS)
def test_no_figure_changes(example, tmp_path, way):
    folder = shutil.copytree(example, tmp_path / "copy", ignore=shutil.ignore_patterns("output"))
    for path in (folder / "data").glob("*.csv"):
        rows = list(csv.reader(path.read_text(encoding="utf-8").splitlines()))
        path.write_bytes(WAYS[way]([[typed(cell) for cell in row] for row in rows]))
    result = run("build", folder, "--format", "json")
    assert result.exit_code == 0, result.output
    before, after = (json.loads((engagement / "output/results.json").read_bytes()) for engagement in (example, folder))
    assert after["transactions"] == before["transactions"]
