"""Builds that find nothing to do, builds of many engagements, and --watch."""

import os
import shutil
import subprocess
import sys
import threading

import pytest

from reportgen.cli import jobs, main, watch
from reportgen.review import build as building
from tests.kit import Case, program, run

UNCHANGED = "Nothing has changed"


def test_a_build_with_nothing_changed_says_the_same_and_imports_nothing_heavy(case):
    first = case.build("json,md").splitlines()[0]
    code = (
        "import sys; from reportgen.cli import main; main(sys.argv[1:], standalone_mode=False); "
        "print({'numpy', 'pydantic', 'jinja2'} & set(sys.modules))"
    )
    said = subprocess.check_output([sys.executable, "-c", code, "build", case.folder, "--format", "md"], text=True)
    assert first in said and UNCHANGED in said and said.strip().endswith("set()")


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
    assert all("Wrote" in case.build(*own) for own in (["json", "--force"], ["json", "--label", "x"], ["json,md"]))
    monkeypatch.setattr("reportgen.review.unchanged._program", lambda: "newer")
    assert "Wrote" in case.build("json,md")


def test_many_builds_go_on_past_a_bad_one_and_give_the_same_bytes_as_one_job(tmp_path):
    cases = [
        Case(tmp_path / name).edit("rate: 6%", f"rate: {rate}")
        for name, rate in zip("abc", ("5%", "?", "7%"), strict=True)
    ]

    def built(count):
        out = tmp_path / f"out{count}"
        result = run("build", *(own.folder for own in cases), "--out", out, "--jobs", count)
        assert result.exit_code == 1 and "[3/3]" in result.output and "2 built, 0 unchanged, 1 failed" in result.output
        return {path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()}

    assert (one := built(1)) == built(2) and {path.parts[0] for path in one} == {"a", "c"}


def test_a_fault_of_our_own_does_not_stop_the_others(tmp_path, monkeypatch):
    real, cases = building.prepare, [Case(tmp_path / name) for name in "ab"]
    monkeypatch.setattr(building, "prepare", lambda own, *more: 1 / 0 if own.root.name == "a" else real(own, *more))
    result = run("build", *(own.folder for own in cases), "--jobs", 1, "--format", "json")
    assert "ZeroDivisionError" in result.output and (cases[1].out / "results.json").is_file()


def test_watch_builds_after_each_save_and_outlasts_a_mistake(case, monkeypatch):
    saves = iter([("rate: 6%", "rate: x"), ("rate: x", "rate: 7%")])
    wait = watch._wait_for_a_change

    def save_and_wait(folder):
        if (edit := next(saves, None)) is None:
            raise KeyboardInterrupt
        threading.Timer(0.05, case.edit, edit).start()
        wait(folder)

    monkeypatch.setattr(watch, "_PAUSE", 0.02)
    monkeypatch.setattr(watch, "_wait_for_a_change", save_and_wait)
    said = case.build("html", "--watch")
    assert said.index("6.00% is") < said.index("One problem") < said.index("7.00% is") < said.index("Stopped")


def test_the_watched_page_reloads_and_shows_problems_as_text(case, tmp_path):
    from playwright.sync_api import sync_playwright

    browser, preview = program("chromium", "chromium-browser", "google-chrome"), watch._Preview(tmp_path)

    def rebuild():
        job = jobs.Job(case.folder, case.out, ("html",), None, False)
        preview.update(case.out / "report.html", jobs.build_one(job, jobs.Folder(case.folder)))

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
    said = subprocess.check_output([sys.executable, "-m", "reportgen"], env=os.environ | words, text=True)
    assert said.strip() == "plain,guarantee"


@pytest.mark.parametrize("name", main.commands)
def test_each_command_has_an_example_in_its_help(name):
    assert f"reportgen {name}" in run(name, "--help").output.partition("Example:")[2]
