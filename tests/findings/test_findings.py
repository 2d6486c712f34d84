"""Every finding is raised by one engagement, and not by a near miss of it.

A case in cases/*.yaml is headed by its code, and by a note in brackets where the code has several cases:

    long-revolver:
      base: loan                                  # an engagement in tests/bases.yaml
      both: {loans.L1.format: revolver}           # optional: a change that both sides share
      raises: {loans.L1.maturity: 2031-03-19}
      near_miss: {loans.L1.maturity: 2031-03-18}  # no finding at all may have the code
      expect: [warning, L1, runs over 5 years]    # severity, subject, and part of the message

tests/changes.py says how a change is written.
"""

import json
import runpy
from functools import cache
from pathlib import Path

import pytest

from tests.changes import engagement_files, read_yaml, write_files
from tests.kit import run

HERE = Path(__file__).parent


CASES = {
    f"{path.stem}: {heading}": case | {"code": heading.partition(" ")[0]}
    for path in sorted((HERE / "cases").glob("*.yaml"))
    for heading, case in read_yaml(path).items()
}


@pytest.fixture(scope="module")
def findings_of(tmp_path_factory):
    @cache
    def build(files):
        folder = write_files(tmp_path_factory.mktemp("findings"), files)
        result = run("build", folder, "--format", "json")
        assert result.exit_code == 0, result.output
        return json.loads((folder / "output/results.json").read_text(encoding="utf-8"))["findings"]

    return build


@pytest.mark.parametrize("side", ["raises", "near_miss"])
@pytest.mark.parametrize("name", CASES)
def test_a_finding_is_raised_and_its_near_miss_is_not(findings_of, name, side):
    case = CASES[name]
    files = engagement_files(case["base"], case.get("both", {}), case[side])
    findings = [finding for finding in findings_of(files) if finding["code"] == case["code"]]
    if side == "near_miss":
        assert findings == []
    else:
        severity, subject, words = case["expect"]
        on_subject = [finding for finding in findings if finding["subject"] == subject]
        assert [finding["severity"] for finding in on_subject] == [severity], findings
        assert words in on_subject[0]["message"]
        assert on_subject[0]["mend"]


def test_every_code_in_the_source_has_a_case_at_each_severity_and_every_case_has_a_code():
    codes = runpy.run_path(str(HERE.parents[1] / "docs/generate.py"))["finding_codes"]()
    in_source = {(code, severity) for code, severities in codes.items() for severity in severities}
    in_cases = {(case["code"], case["expect"][0]) for case in CASES.values()}
    assert sorted(in_source - in_cases) == [], "add a case for each to tests/findings/cases"
    assert sorted(in_cases - in_source) == [], "the source has no such finding"


def test_no_case_has_a_key_that_would_be_ignored():
    keys = {"code", "base", "both", "raises", "near_miss", "expect"}
    assert [name for name, case in CASES.items() if not case.keys() <= keys] == []
