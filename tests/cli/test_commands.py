import json
import subprocess
import sys

import pytest

from reportgen import __version__
from tests.analyses.loans.test_pricing import fitted_bonds
from tests.kit import BONDS, Case, run


def test_version():
    assert __version__ in run("--version").output


def test_start_up_imports_nothing_heavy():
    code = "import sys, reportgen.cli; print({'pandas', 'numpy', 'pydantic', 'matplotlib', 'docx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_example_is_complete_and_says_it_is_made_up(example):
    report = (example / "output/report.md").read_text(encoding="utf-8")
    assert "are made up" in report and "To complete" not in report


def test_init_never_overwrites(tmp_path):
    (tmp_path / "engagement.yaml").write_bytes(b"mine")
    result = run("init", tmp_path)
    assert result.exit_code == 1 and "exists already" in result.output
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


def test_an_unknown_example_is_suggested(tmp_path):
    assert "Did you mean 'loan'?" in run("init", tmp_path, "--example", "loans").output


def test_a_blank_engagement_asks_for_its_facts_and_builds_once_it_has_them(tmp_path):
    run("init", tmp_path)
    assert "'client' is missing" in run("check", tmp_path).output
    facts = {"client": "X", "report_date": "2026-03-20", "jurisdictions": "US", "name": "N", "country": "US"}
    facts |= {"rating": "BB", "currency": "USD", "principal": "1m", "start": "2026-03-18", "maturity": "2030-03-18"}
    text = (tmp_path / "engagement.yaml").read_text(encoding="utf-8")
    for key, value in (facts | {"frequency": "annual", "day_count": "30/360"}).items():
        text = text.replace(f" {key}:", f" {key}: {value}").replace(f"\n{key}:", f"\n{key}: {value}")
    (tmp_path / "engagement.yaml").write_text(text, encoding="utf-8")
    (tmp_path / "data/bonds.csv").write_text("\n".join([BONDS.splitlines()[0], *fitted_bonds()]), encoding="utf-8")
    result = run("build", tmp_path, "--format", "json")
    assert result.exit_code == 0, result.output


def test_check_shows_the_reading_and_the_findings_and_writes_nothing(case):
    case.write("bonds.csv", "Title\n" + BONDS.replace("yield", "Mid YTM").replace("2026-03-16", "16/03/2026"))
    result = run("check", case.folder)
    assert result.exit_code == 0 and not case.out.exists()
    for expected in ("header in row 2", "yield = 'Mid YTM'", "day first", "in percent", "Rows used: 5", "(title): 1"):
        assert expected in result.output
    assert "[rate-outside-range]" in result.output and "to complete: the purpose" in result.output


def test_check_shows_the_tables_that_read_beside_the_problems(case):
    result = run("check", case.edit("5.8", "x", "bonds.csv").folder)
    assert result.exit_code == 1
    assert "curves.csv: yield curves" in result.output and "bonds.csv, row 2" in result.output


def test_check_reads_a_table_that_nothing_uses(case):
    case.write("d.csv", "rating,1,2\nBB,1,2\n").add("tables: {spare: d.csv}")
    assert "d.csv: default rates, two records" in run("check", case.folder).output
    assert "d.csv, row 2, column C" in run("check", case.edit(",2\nBB,1,2", ",2\nBB,1,x", "d.csv").folder).output


def test_several_engagements_get_a_folder_each_and_a_bad_one_stops_no_other(tmp_path):
    bad, good = Case(tmp_path / "bad").edit("6%", "6"), Case(tmp_path / "good")
    assert run("build", bad.folder, good.folder, "--format", "json", "--out", tmp_path / "out").exit_code == 1
    assert json.loads((tmp_path / "out/good/results.json").read_bytes())["format"] == 1


@pytest.mark.parametrize(("name", "message"), [("nowhere", "not a folder"), (".", "has no engagement.yaml")])
def test_a_folder_that_is_no_engagement(tmp_path, name, message):
    result = run("build", tmp_path / name)
    assert result.exit_code == 1 and message in result.output


def test_an_unknown_format_is_suggested(case):
    assert "Did you mean 'docx'?" in run("build", case.folder, "--format", "doc").output


def test_an_output_folder_that_cannot_be_made(case):
    result = run("build", case.folder, "--format", "json", "--out", case.folder / "bonds.csv")
    assert result.exit_code == 1 and "--out" in result.output


def test_check_reads_a_table_of_any_kind_that_nothing_uses(case):
    case.write("calls.csv", "id,date,price\nA,2028-07-01,101\n").add("tables: {calls: calls.csv}")
    result = run("check", case.folder)
    assert result.exit_code == 0 and "table-not-used" in result.output
