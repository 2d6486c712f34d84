"""Builds that find nothing to do, builds of many engagements, and --watch."""

import os
import shutil
import subprocess
import sys
import threading

import pytest

from reportgen.cli import jobs, main, summary, watch
from reportgen.core.formatting import counted, listing
from reportgen.review import build as building
from reportgen.tables.files.folder import Folder
from tests.kit import Case, program, run

UNCHANGED = "Nothing has changed"


def test_a_build_with_nothing_changed_says_the_same_and_imports_nothing_heavy(case):
    first = case.build("json,md").splitlines()[0]
    code = (
        "import sys; from reportgen.cli import main; main(sys.argv[1:], standalone_mode=False); "
        "print({'numpy', 'pydantic', 'jinja2', 'babel'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", code, "build", case.folder, "--format", "md"], text=True)
    assert first in output and UNCHANGED in output and output.strip().endswith("set()")


def test_the_summary_words_counts_and_lists_as_the_reports_do():
    for length in range(1, 12):
        names = list("ABCDEFGHIJK"[:length])
        assert (summary._count(length, "note"), summary._join(names)) == (counted(length, "note"), listing(names))


@pytest.mark.parametrize(
    "change",
    [
        lambda case: case.edit("rate: 6%", "rate: 7%"),
        lambda case: case.add("", "../common.csv"),
        lambda case: case.write("text/summary.md", "More."),
        lambda case: case.write("memo.yaml", "acknowledged: {}"),
        lambda case: case.write("firm/firm.yaml", "prepared_by: Us"),
        lambda case: case.write("signoffs.json", '{"format": 1, "signoffs": []}'),
        lambda case: case.write("output/report.md", "Edited"),
        lambda case: (case.out / "results.json").unlink(),
        lambda case: case.write("output/.last-build", "[1]"),
    ],
)
def test_any_change_leads_to_a_build(case, change):
    case.write("../common.csv", case.read("curves.csv")).edit("curves.csv", "../common.csv")
    case.write("firm/.keep", "").add("firm: firm").build("json,md")
    assert UNCHANGED in case.build("json,md")
    change(case)
    assert "Wrote" in case.build("json,md")


def test_another_format_a_label_force_or_another_program_leads_to_a_build(case, monkeypatch):
    case.build()
    assert all(
        "Wrote" in case.build(*options) for options in (["json", "--force"], ["json", "--label", "x"], ["json,md"])
    )
    monkeypatch.setattr("reportgen.review.unchanged._program_hash", lambda: "newer")
    assert "Wrote" in case.build("json,md")


def test_many_builds_go_on_past_a_bad_one_and_give_the_same_bytes_as_one_job(tmp_path):
    cases = [
        Case(tmp_path / name).edit("rate: 6%", f"rate: {rate}")
        for name, rate in zip("abc", ("5%", "?", "7%"), strict=True)
    ]

    def built(count):
        out = tmp_path / f"out{count}"
        result = run("build", *(case.folder for case in cases), "--out", out, "--jobs", count)
        assert result.exit_code == 1 and "[3/3]" in result.output and "2 built, 0 unchanged, 1 failed" in result.output
        return {path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()}

    assert (one := built(1)) == built(2) and {path.parts[0] for path in one} == {"a", "c"}


def test_a_fault_of_our_own_does_not_stop_the_others(tmp_path, monkeypatch):
    real, cases = building.prepare_draft, [Case(tmp_path / name) for name in "ab"]

    def fail_on_the_first(folder, **options):
        return 1 / 0 if folder.root.name == "a" else real(folder, **options)

    monkeypatch.setattr(building, "prepare_draft", fail_on_the_first)
    result = run("build", *(case.folder for case in cases), "--jobs", 1, "--format", "json")
    assert "ZeroDivisionError" in result.output and (cases[1].out / "results.json").is_file()


def test_watch_builds_after_each_save_and_outlasts_a_mistake(case, monkeypatch):
    saves = iter([("rate: 6%", "rate: x"), ("rate: x", "rate: 7%")])
    wait = watch._wait_for_a_change

    def save_and_wait(folder):
        if (edit := next(saves, None)) is None:
            raise KeyboardInterrupt
        threading.Timer(0.05, case.edit, edit).start()
        wait(folder)

    monkeypatch.setattr(watch, "_PAUSE_SECONDS", 0.02)
    monkeypatch.setattr(watch, "_wait_for_a_change", save_and_wait)
    output = case.build("html", "--watch")
    assert output.index("6.00% is") < output.index("1 error.") < output.index("7.00% is") < output.index("Stopped")


def test_the_watched_page_reloads_and_shows_problems_as_text(case, tmp_path):
    from playwright.sync_api import sync_playwright

    browser, preview = program("chromium", "chromium-browser", "google-chrome"), watch._Preview(tmp_path)

    def rebuild():
        job = jobs.Job(folder=case.folder, out=case.out, formats=("html",))
        preview.update(case.out / "report.html", watch._try_build(job, Folder(case.folder)))

    rebuild()
    with sync_playwright() as play:
        page = play.chromium.launch(executable_path=browser).new_page()
        page.goto(preview.page.as_uri())
        case.edit("rate: 6%", "rate: <b>x")
        rebuild()
        page.wait_for_selector("[role=alert]:has-text('<b>x')")
        case.edit("rate: <b>x", "rate: 7.25%")
        rebuild()
        page.wait_for_selector("blockquote:has-text('7.25%')")
        assert page.locator("[role=alert]").is_hidden()


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_a_shell_completes_commands_and_examples():
    script = run("completion", "bash").stdout
    assert "_REPORTGEN_COMPLETE" in script and subprocess.run(["bash", "-n"], input=script.encode()).returncode == 0
    words = {"_REPORTGEN_COMPLETE": "bash_complete", "COMP_WORDS": "reportgen init x --example gu", "COMP_CWORD": "4"}
    output = subprocess.check_output([sys.executable, "-m", "reportgen"], env=os.environ | words, text=True)
    assert output.strip() == "plain,guarantee"


@pytest.mark.parametrize("name", main.commands)
def test_each_command_has_an_example_in_its_help(name):
    assert f"reportgen {name}" in run(name, "--help").output.partition("Example:")[2]
