import errno
import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen import __version__
from reportgen.review import output
from tests.kit import Case, run


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".lock")
    files = (path for path in files if "history" not in path.relative_to(folder).parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_same_bytes_from_another_folder_locale_and_time_zone(example, tmp_path):
    folder = shutil.copytree(example, tmp_path / "Büro 2", ignore=shutil.ignore_patterns("output"))
    (folder / "matplotlibrc").write_text("font.size: 30\nlines.linewidth: 9\nsavefig.bbox: tight\n", encoding="utf-8")
    settings = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment = os.environ | settings | {"PYTHONHASHSEED": "7", "PYTHONPATH": str(Path(__file__).parents[2])}
    subprocess.run([sys.executable, "-m", "reportgen", "build", "."], cwd=folder, env=environment, check=True)
    assert contents(folder / "output") == contents(example / "output")


def test_the_manifest_hashes_what_went_in_and_came_out(example):
    manifest, written = json.loads((example / "output/manifest.json").read_bytes()), contents(example / "output")
    del written["manifest.json"], written[".last-build"]
    assert manifest["outputs"] == {name: hashlib.sha256(content).hexdigest() for name, content in written.items()}
    assert manifest["inputs"]["data/bonds.csv"] == hashlib.sha256((example / "data/bonds.csv").read_bytes()).hexdigest()
    assert "sections/summary.md.j2" in manifest["templates"]
    assert manifest["version"] == __version__


def test_an_absolute_path_reaches_no_output(case):
    case.edit("curves.csv", (case.folder / "curves.csv").as_posix()).build("md,json")
    assert not any(case.folder.parent.name.encode() in content for content in contents(case.out).values())
    assert run("explain", case.out, "transactions.L1.conclusion.point").exit_code == 0
    assert "Nothing has changed" in case.build() and "Wrote" in case.add("", "curves.csv").build()


def test_bad_input_leaves_the_last_build_whole(case):
    case.build()
    before = contents(case.out)
    case.edit("6%", "6").errors()
    assert contents(case.out) == before


def test_each_hand_edit_is_kept_and_the_build_says_where(case):
    for number in (1, 2):
        case.build("md")
        case.add(f"Edit {number}", "output/report.md")
        assert f"report.edited-{number}.md" in case.build("md")
        assert case.read(f"output/report.edited-{number}.md").endswith(f"Edit {number}\n")
        assert "Edit" not in case.read("output/report.md")


@pytest.mark.parametrize("name", ["results.json", "manifest.json"])
def test_a_file_that_no_build_wrote_is_never_replaced(case, name):
    assert "No earlier build wrote this" in case.write(f"output/{name}", "mine").errors()
    assert contents(case.out) == {name: b"mine"}


def test_other_formats_stay_until_they_are_out_of_date_and_then_go_to_the_history(case):
    case.build("md,json")
    report = case.read("output/report.md")
    assert "ut of date" not in case.build("json") and not (case.out / "history").exists()
    assert case.read("output/report.md") == report
    assert "report.md" in case.edit("6%", "5.9%").build("json") and not (case.out / "report.md").exists()
    assert [path.read_text(encoding="utf-8") for path in case.out.glob("history/*/report.md")] == [report]


def test_two_builds_at_once_lose_nothing(case, tmp_path):
    other = Case(tmp_path / "other").edit("6%", "5.9%")
    commands = [
        [sys.executable, "-m", "reportgen", "build", engagement.folder, "--format", "json", "--out", case.out]
        for engagement in (case, other)
    ]
    assert [process.wait() for process in [subprocess.Popen(command) for command in commands]] == [0, 0]
    rates = [json.loads(path.read_bytes())["transactions"]["L1"]["rate"] for path in case.out.rglob("results.json")]
    assert sorted(rates) == [5.9, 6]
    assert run("diff", case.out).exit_code == 1


def test_a_chart_that_is_no_longer_drawn_is_removed(case):
    case.build("md")
    case.edit("L1", "L2").build("md")
    assert not [name for name in contents(case.out) if "L1" in name]


class Killed(BaseException):
    pass


def failing(monkeypatch, step, error):
    """Make the nth write or rename raise. Returns a list that is filled once it has."""
    calls, raised = [], []

    def wrap(function):
        def call(*arguments):
            calls.append(None)
            if len(calls) == step:
                raised.append(True)
                raise error
            return function(*arguments)

        return call

    monkeypatch.setattr(output, "_write", wrap(output._write))
    monkeypatch.setattr(Path, "replace", wrap(Path.replace))
    return raised


def test_a_full_disk_at_any_step_changes_nothing(case, monkeypatch):
    case.build()
    before = contents(case.out)
    case.edit("6%", "5.9%")
    for step in range(1, 50):
        with monkeypatch.context() as patch:
            raised = failing(patch, step, OSError(errno.ENOSPC, "No space left on device"))
            result = run("build", case.folder, "--format", "json")
        if not raised:
            break
        assert result.exit_code == 1 and "No space left" in result.output
        assert contents(case.out) == before
    assert step > 4 and result.exit_code == 0


def test_a_kill_at_any_step_is_undone_by_the_next_build(case, monkeypatch):
    for step in range(1, 50):
        shutil.rmtree(case.out, ignore_errors=True)
        case.write("engagement.yaml", case.read("engagement.yaml").replace("5.9%", "6%")).build()
        case.edit("6%", "5.9%")
        with monkeypatch.context() as patch:
            raised = failing(patch, step, Killed())
            patch.setattr(output, "_undo", lambda out: None)
            try:
                case.build()
            except Killed:
                assert json.loads(case.read("output/results.json"))["transactions"]["L1"]["rate"] in (6, 5.9)
        assert "edited" not in case.build()
        assert sorted(contents(case.out)) == [".last-build", "manifest.json", "results.json", "snapshot.zip"]
        assert run("diff", case.folder).exit_code == 1, "the build before is still there"
        if not raised:
            break
    assert step > 4


def test_a_report_open_in_word_is_named_and_nothing_changes(case, monkeypatch):
    case.build("md,json")
    before, replace = contents(case.out), Path.replace

    def locked(source, target):
        if target == case.out / "results.json":
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert "Close results.json" in case.edit("6%", "5.9%").errors("md,json")
    assert contents(case.out) == before
