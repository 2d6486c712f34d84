"""The public Python interface. Expected figures are worked out by hand from the engagement in tests/kit.py."""

import dataclasses
import inspect
import json
import pickle
import re
import subprocess
import sys
from datetime import date
from enum import StrEnum
from pathlib import Path

import docx
import pytest
from pytest import approx

from reportgen import api
from tests.kit import DAY, Case, run

PAGE = (Path(__file__).parents[1] / "docs/api.md").read_text(encoding="utf-8")
POINT = "transactions.L1.conclusion.point"

# What has been released. Add to these, and never change or remove.
SIGNATURES = {
    "check": "(folder)",
    "build": "(folder, *, out=None, formats=('docx', 'html', 'md', 'xlsx', 'json'), label=None, force=False)",
    "explain": "(folder, figure, *, open_all=False)",
    "diff": "(old, new=None, *, labels=(), out=None, with_json=False)",
}
FIELDS = {
    "Check": "summary tables",
    "Build": "summary out files unchanged signed void_reasons kept_edits outdated",
    "Summary": "client report_date transactions headlines findings open_items is_large",
    "Transaction": "id kind provider recipients amount currency price_kind base_rate low high point has_floor tested "
    "verdict decimals"
    " shape is_safe_harbour tolerance distance verdict_text description gaining_countries adjusting_countries",
    "Finding": "code severity subject message advice acknowledged stake stake_currency stake_is_yearly",
    "OpenItem": "what where",
    "Table": "name kind records sheets notes years forecast_years lines",
    "StatementLine": "key label amounts rows formula",
    "StatementRow": "label place amounts",
    "Sheet": "file name encoding separator header_row shape columns values_under columns_not_read rows_used "
    "rows_left_out layout",
    "Explanation": "workings inputs_changed differs_from_build",
    "Step": "kind name label value formula source description steps",
    "Comparison": "old new same conclusions other_results inputs tables comparables moves text hand_edits files "
    "kept_edits json",
    "ConclusionChange": "transaction kind old new description",
    "Conclusion": "low high point tested verdict description shape",
    "Change": "subject kind description old new place details",
    "ComparableChange": "transaction approach id kind reason",
    "Move": "figure name is_conclusion old new total_bp causes_bp merged_with_next cells",
    "TextChange": "section kind old new runs",
    "HandEdits": "file had_tracked_changes edits",
    "Problem": "place message",
}
MEMBERS = {
    "Verdict": "within outside not_tested",
    "Severity": "serious warning note",
    "StepKind": "input formula solved repeated list group value",
    "ChangeKind": "added removed changed left_range entered_range",
    "Cause": "market_data sample rating terms method",
    "TextKind": "paragraph row chart",
}


def assert_plain(value):
    """Fail unless a result holds nothing but public records and enums, and built-in values."""
    if dataclasses.is_dataclass(value) or isinstance(value, StrEnum):
        assert type(value) is getattr(api, type(value).__name__)
        parts = () if isinstance(value, StrEnum) else [getattr(value, key.name) for key in dataclasses.fields(value)]
    elif type(value) is dict:
        parts = [*value, *value.values()]
    elif type(value) is tuple:
        parts = value
    else:
        assert type(value) in (str, int, float, bool, date, type(None), type(Path())), repr(value)
        parts = ()
    for part in parts:
        assert_plain(part)


def refused(function, *arguments, **options):
    """Return the error that a call raises."""
    with pytest.raises(api.Error) as raised:
        function(*arguments, **options)
    assert_plain(raised.value.problems)
    return raised.value


def steps_below(step):
    """Yield a step and every step under it."""
    yield step
    for below in step.steps:
        yield from steps_below(below)


def python(code, *arguments, cwd=None):
    """Run code in a new interpreter, with this checkout's package, and return what it prints."""
    start = f"import sys; sys.path.insert(0, {str(Path(__file__).parents[1])!r})\n"
    done = subprocess.run([sys.executable, "-c", start + code, *arguments], cwd=cwd, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_the_public_names_are_those_released():
    assert sorted(api.__all__) == dir(api) == sorted([*SIGNATURES, *FIELDS, *MEMBERS, "Error"])
    assert not hasattr(api, "build_folder")


@pytest.mark.parametrize("name", SIGNATURES)
def test_each_signature_is_as_released(name):
    parameters = inspect.signature(getattr(api, name)).parameters.values()
    untyped = inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])
    assert str(untyped) == SIGNATURES[name]


@pytest.mark.parametrize("name", [*FIELDS, *MEMBERS])
def test_each_record_and_enum_is_as_released_and_is_in_the_manual(name):
    public, names = getattr(api, name), (FIELDS | MEMBERS)[name].split()
    if name in FIELDS:
        assert [field.name for field in dataclasses.fields(public)] == names and public.__dataclass_params__.frozen
    else:
        assert [(member.name, member.value) for member in public] == [(value.upper(), value) for value in names]
    row = re.search(rf"(?m)^\| `{name}` \|.*", PAGE)[0]
    assert [field for field in names if f"`{field}`" not in row] == []


def test_the_example_in_the_manual_runs_as_written(tmp_path):
    assert "`reportgen init demo --example loan`" in PAGE
    run("init", tmp_path / "demo", "--example", "loan")
    code, printed = re.findall(r"```\w+\n(.*?)```", PAGE, re.DOTALL)
    assert python(code, cwd=tmp_path) == printed


def test_importing_every_name_loads_nothing_heavy():
    heavy = "{'numpy', 'pydantic', 'jinja2', 'babel', 'click', 'lxml'}"
    assert python(f"from reportgen.api import *; print({heavy} & set(sys.modules))") == "set()\n"


def test_no_function_prints_or_changes_the_process(case):
    code = f"""
import decimal, gc, locale, os, signal
import matplotlib
from reportgen import api

def state():
    process = gc.get_threshold(), dict(os.environ), os.getcwd(), signal.getsignal(signal.SIGINT), sys.stdout.errors
    return process, locale.setlocale(locale.LC_ALL), decimal.getcontext().prec, dict(dict.items(matplotlib.rcParams))

before, folder = state(), sys.argv[1]
api.check(folder), api.build(folder), api.build(folder), api.explain(folder, {POINT!r}), api.diff(folder)
assert state() == before
"""
    assert python(code, case.folder) == ""


def test_check_gives_the_range_the_findings_and_the_tables_and_writes_nothing(case):
    result = api.check(str(case.folder))
    summary, (loan,) = result.summary, result.summary.transactions
    # Of 5.7, 5.8, 5.9, 5.97 and 6.4, the quartiles are the second and the fourth.
    assert (loan.low, loan.point, loan.high, loan.tested) == approx((5.8, 5.9, 5.97, 6))
    assert (loan.id, loan.kind, loan.price_kind, loan.verdict) == ("L1", "loan", "rate", api.Verdict.OUTSIDE)
    assert (loan.provider, loan.recipients) == ("Example Holdings Inc.", ("Example Operations Ltd.",))
    assert (loan.amount, loan.currency, summary.report_date) == (100_000_000, "USD", date(2026, 3, 20))
    assert "rate-outside-range" in [finding.code for finding in summary.findings if finding.subject == "L1"]
    assert any("purpose" in item.what for item in summary.open_items)
    (bonds,) = (table for table in result.tables if table.name == "bonds.csv")
    assert (bonds.kind, bonds.records, bonds.sheets[0].header_row) == ("comparables", 5, 1)
    assert not case.out.exists()
    assert_plain(result)


@pytest.mark.parametrize(("line", "tested", "verdict"), [("rate: 5.85%", 5.85, "within"), ("", None, "not_tested")])
def test_the_other_verdicts(case, line, tested, verdict):
    (loan,) = api.build(case.edit("rate: 6%", line).folder, formats="json").summary.transactions
    assert (loan.tested, loan.verdict) == (tested, verdict)


def test_bad_input_gives_every_problem_with_its_place_and_the_tables_that_read(case):
    case.edit("5.8", "x", "bonds.csv").edit("currency: USD", "currency: [USD]")
    error = refused(api.check, case.folder)
    places = [problem.place for problem in error.problems]
    assert places == ["engagement.yaml, line 14 (loans[1].currency)", "bonds.csv, row 2, column F (yield)"]
    assert str(error).splitlines()[1] == f"{places[1]}: {error.problems[1].message}"
    assert [table.name for table in error.tables] == ["curves.csv"]
    assert refused(api.build, case.folder).problems == error.problems and not case.out.exists()
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.problems, copy.tables) == (error.problems, error.tables)
    assert run("check", case.folder).stderr.endswith("\n2 errors.\n")


@pytest.mark.parametrize("function", [api.check, api.build, api.diff, lambda folder: api.explain(folder, POINT)])
def test_a_folder_that_is_missing_or_is_no_path(tmp_path, function):
    assert [problem.place for problem in refused(function, tmp_path / "none").problems] == [str(tmp_path / "none")]
    assert list(tmp_path.iterdir()) == []
    for folder in (None, "a\0b"):
        assert "is not a path" in str(refused(function, folder))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"formats": ["json", "doc"]}, "formats: 'doc' is not a format. Did you mean 'docx'?"),
        ({"formats": []}, "formats: No format is named"),
        ({"formats": None}, "formats: 'None' is not text"),
        ({"label": 2026}, "label: '2026' is not text"),
        ({"out": 1}, "out: '1' is not a path"),
    ],
)
def test_a_bad_argument_to_build(case, options, expected):
    assert expected in str(refused(api.build, case.folder, **options)) and not case.out.exists()


def test_an_output_that_cannot_be_written(case):
    file = case.folder / "bonds.csv"
    assert "cannot be written" in str(refused(api.build, case.folder, formats="json", out=file))
    api.build(case.folder, formats="json")
    assert "cannot be used" in str(refused(api.diff, case.folder, out=file))


def test_build_returns_the_files_that_it_wrote(case, tmp_path):
    out = tmp_path / "elsewhere"
    result = api.build(case.folder, out=str(out), formats="MD, json")
    assert set(result.files) == {path for path in out.rglob("*") if path.is_file() and path.name[0] != "."}
    assert {out / "report.md", out / "results.json"} < set(result.files) and not case.out.exists()
    assert (result.out, result.unchanged, result.signed) == (out, False, False)
    assert result.summary == api.check(case.folder).summary
    assert_plain(result)


@pytest.mark.parametrize("formats", ["docx,html,md,xlsx,json", "md", "docx,xlsx", "json"])
def test_a_build_with_nothing_changed_returns_what_a_real_one_does(case, formats):
    api.build(case.folder)
    repeated, real = (api.build(case.folder, formats=formats, force=force) for force in (False, True))
    assert repeated.unchanged and dataclasses.replace(repeated, unchanged=False) == real
    assert (real.summary.open_items is None) == (formats == "json")
    assert_plain(repeated)


def test_every_example_gives_plain_data_that_agrees_with_its_results_file(each_example):
    repeated, checked = api.build(each_example), api.check(each_example)
    assert repeated.unchanged and repeated.summary == checked.summary
    assert_plain(checked)
    stored = json.loads((each_example / "output/results.json").read_bytes())["transactions"]
    assert {priced.id: (priced.kind, priced.point, priced.tested) for priced in repeated.summary.transactions} == {
        name: (entry["kind"], entry["conclusion"]["point"], entry["rate"]) for name, entry in stored.items()
    }


def test_a_damaged_result_in_the_record_leads_to_a_real_build(case):
    first = api.build(case.folder, formats="json")
    case.edit('"verdict": "outside"', '"verdict": "?"', "output/.last-build")
    assert api.build(case.folder, formats="json") == first


def test_build_says_what_it_kept_and_what_went_to_the_history(case):
    api.build(case.folder, formats="md,html")
    case.add("Mine", "output/report.md").edit("6%", "5.9%")
    result = api.build(case.folder, formats="md")
    assert result.kept_edits == {case.out / "report.md": case.out / "report.edited-1.md"}
    assert result.outdated == (case.out / "report.html",)


def test_build_says_whether_the_report_is_signed_and_why_no_longer(tmp_path):
    run("init", tmp_path, "--example", "loan")
    api.build(tmp_path, formats="md")
    for role in ("reviewer", "partner"):
        assert run("sign", tmp_path, "--role", role, "--name", f"A {role}").exit_code == 0
    builds = [api.build(tmp_path, formats="md") for _ in range(2)]
    with (tmp_path / "engagement.yaml").open("ab") as file:
        file.write(b"\n# A comment\n")
    builds += [api.build(tmp_path, formats="md") for _ in range(2)]
    void = ("engagement.yaml was changed",)
    states = [(build.unchanged, build.signed, build.void_reasons) for build in builds]
    assert states == [(False, True, ()), (True, True, ()), (False, False, void), (True, False, void)]


def test_explain_leads_from_the_median_to_the_cells(case):
    result = api.explain(case.folder, POINT)
    top = result.workings
    assert (top.kind, top.label, top.formula) == (api.StepKind.FORMULA, "Median", "SMALL(values, 3)")
    assert top.value == approx(5.9) and sorted(top.steps[0].value) == approx([5.7, 5.8, 5.9, 5.97, 6.4])
    inputs = {step.source: step.value for step in steps_below(top) if step.kind is api.StepKind.INPUT}
    assert inputs["bonds.csv, row 3, column F (yield)"] == 5.5
    assert inputs["engagement.yaml, line 17 (loans[1].maturity)"] == date(2030, 3, 18)
    assert not result.inputs_changed and not case.out.exists()
    assert_plain(result)


def test_explain_opens_only_what_decides_a_long_list_unless_asked(case):
    case.add("F,Issuer F,USD,BB,4,5.6,2026-03-16\nG,Issuer G,USD,BB,4,6.1,2026-03-16", "bonds.csv")
    short, full = (api.explain(case.folder, POINT, open_all=flag).workings.steps[0] for flag in (False, True))
    assert [step.value for step in short.steps] == approx([5.9]) and len(short.value) == len(full.steps) == 7


def test_explain_a_verdict_a_group_and_a_date_of_the_last_build(case):
    api.build(case.folder, formats="json")
    case.edit("6%", "5.9%")
    result = api.explain(case.folder, "transactions.L1.conclusion.within_range")
    assert result.workings.value is False and result.inputs_changed and not result.differs_from_build
    assert {step.name: step.value for step in result.workings.steps} == approx({"low": 5.8, "rate": 6, "high": 5.97})
    group = api.explain(case.out, "transactions.L1").workings
    entries = {step.name: step for step in group.steps}
    assert (entries["rating"].value, entries["rate"].value, entries["conclusion"].kind) == ("BB", 6, "group")
    assert api.explain(case.out, "transactions.L1.valuation_date").workings.value == DAY
    assert_plain(group)


def test_an_unknown_id_is_refused_with_advice(case):
    assert "There is no 'L2' under 'transactions'" in str(refused(api.explain, case.folder, "transactions.L2.rate"))
    assert "figure: 'None' is not text" in str(refused(api.explain, case.folder, None))


def test_diff_gives_each_move_with_its_cause(case):
    api.build(case.folder, formats="json")
    # Bond D is the upper quartile. At 10 basis points more, it takes the high end from 5.97 to 6.07.
    api.build(case.edit("5,6.0,", "5,6.1,", "bonds.csv").folder, formats="json")
    result = api.diff(case.folder)
    (change,), (table,) = result.conclusions, result.tables
    assert (change.kind, change.old.verdict, change.new.verdict) == ("entered_range", "outside", "within")
    (move,) = (move for move in result.moves if move.is_conclusion)
    assert move.figure == "transactions.L1.conclusion.high"
    assert (move.old, move.new, move.total_bp) == approx((5.97, 6.07, 10))
    assert move.causes_bp == approx({"market_data": 10, "sample": 0, "rating": 0, "terms": 0, "method": 0})
    (row,) = table.details
    assert (table.subject, row.subject, row.place) == ("bonds.csv", "D", "bonds.csv, row 5")
    assert [(cell.subject, cell.old, cell.new) for cell in row.details] == [("yield", "6", "6.1")]
    assert (result.same, result.new, result.text, result.files, result.json) == (False, case.out, None, (), None)
    assert_plain(result)


def test_diff_of_two_engagements_with_its_files_and_json(case, tmp_path):
    other = Case(tmp_path / "other").edit("6%", "5.9%").edit("E,Issuer E,USD,BB,2,5.5,2026-03-16\n", "", "bonds.csv")
    for engagement in (case, other.write("text/summary.md", "A new sentence.")):
        api.build(engagement.folder, formats="json")
    result = api.diff(str(case.folder), other.out, out=tmp_path / "changes", with_json=True)
    assert {change.subject: change.kind for change in result.inputs} == {
        "loans.L1.rate": api.ChangeKind.CHANGED,
        "text/summary.md": api.ChangeKind.ADDED,
    }
    assert [(change.id, change.kind) for change in result.comparables] == [("E", api.ChangeKind.REMOVED)]
    assert ((api.ChangeKind.ADDED, "A new sentence."),) in [change.runs for change in result.text]
    assert [path.name for path in result.files if path.is_file()] == ["comparison.html", "redline.docx"]
    assert json.loads(result.json)["same"] is False
    assert_plain(result)


def test_diff_by_label_and_with_an_edit_by_hand(case):
    api.build(case.folder, formats="docx", label="sent")
    alone = api.diff(case.folder)
    assert alone.same and alone.old == alone.new
    api.build(case.edit("6%", "5.9%").folder, formats="docx", label="final")
    report = docx.Document(case.out / "report.docx")
    report.add_paragraph("Typed in Word.")
    report.save(case.out / "report.docx")
    result = api.diff(case.folder, labels="sent")
    assert (result.conclusions[0].old.tested, result.conclusions[0].new.tested) == (6, 5.9)
    (edited,) = result.hand_edits
    assert (edited.file, [edit.new for edit in edited.edits]) == (case.out / "report.docx", ["Typed in Word."])
    assert api.diff(case.folder, labels=["final", "sent"]).conclusions[0].kind is api.ChangeKind.LEFT_RANGE
    assert "Did you mean 'sent'?" in str(refused(api.diff, case.folder, labels="send"))
    assert "one folder" in str(refused(api.diff, case.folder, case.folder, labels="sent"))
