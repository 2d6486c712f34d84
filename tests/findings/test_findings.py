"""Every finding is raised by one engagement, and not by a near miss of it.

A case in cases/*.yaml is headed by its code, and by a note in brackets where the code has several cases:

    long-revolver:
      base: loan                                  # an engagement in bases.yaml
      both: {loans.L1.format: revolver}           # optional: a change that both sides share
      raises: {loans.L1.maturity: 2031-03-19}
      near_miss: {loans.L1.maturity: 2031-03-18}  # no finding at all may have the code
      expect: [warning, L1, runs over 5 years]    # severity, subject, and part of the message

Where the product is known to be wrong, `bug: {near_miss: why}` expects that side to fail until it is mended.

Each key of a change is one of these:

    loans.L1.rate: 6%           sets a key of engagement.yaml, or with null deletes it. A step into a list is an id
    bonds.csv: "id,issuer..."   writes a file
    bonds.csv: {old: new}       replaces text wherever it occurs in a CSV file
    csv_encoding: cp1252        saves the CSV files in that encoding
"""

import io
import json
import runpy
from copy import deepcopy
from functools import cache
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tests.kit import run

HERE = Path(__file__).parent


def read_yaml(path):
    return YAML(typ="safe").load(path.read_text(encoding="utf-8"))


def yaml_text(content):
    writer = YAML(typ="safe")
    writer.sort_base_mapping_type_on_output = False
    writer.representer.ignore_aliases = lambda value: True
    text = io.StringIO()
    writer.dump(content, text)
    return text.getvalue()


BASES = read_yaml(HERE / "bases.yaml")
CASES = {
    f"{path.stem}: {heading}": case | {"code": heading.partition(" ")[0]}
    for path in sorted((HERE / "cases").glob("*.yaml"))
    for heading, case in read_yaml(path).items()
}


def set_key(settings, dotted_path, value):
    *steps, key = dotted_path.split(".")
    for step in steps:
        if isinstance(settings, list):
            (settings,) = (entry for entry in settings if entry["id"] == step)
        else:
            settings = settings.setdefault(step, {})
    if value is None:
        del settings[key]
    else:
        settings[key] = value


def changes_of_base(name):
    change = dict(BASES[name])
    parent = change.pop("base", None)
    return [*changes_of_base(parent), change] if parent else [change]


def engagement_files(case, side):
    settings = {}
    texts = {}
    encoding = "utf-8"
    for change in [*changes_of_base(case["base"]), case.get("both", {}), case[side]]:
        for key, value in deepcopy(change).items():
            if key == "csv_encoding":
                encoding = value
            elif key.endswith(".yaml"):
                texts[key] = yaml_text(value)
            elif key.endswith(".csv") and isinstance(value, str):
                texts[key] = value
            elif key.endswith(".csv"):
                for old, new in value.items():
                    assert old in texts[key], f"{key} has no {old!r}"
                    texts[key] = texts[key].replace(old, new)
            else:
                set_key(settings, key, value)
    texts["engagement.yaml"] = yaml_text(settings)
    return tuple((name, text.encode(encoding)) for name, text in texts.items())


@pytest.fixture(scope="module")
def findings_of(tmp_path_factory):
    @cache
    def build(files):
        folder = tmp_path_factory.mktemp("findings")
        for name, content in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        result = run("build", folder, "--format", "json")
        assert result.exit_code == 0, result.output
        return json.loads((folder / "output/results.json").read_text(encoding="utf-8"))["findings"]

    return build


@pytest.mark.parametrize("side", ["raises", "near_miss"])
@pytest.mark.parametrize("name", CASES)
def test_a_finding_is_raised_and_its_near_miss_is_not(request, findings_of, name, side):
    case = CASES[name]
    if reason := case.get("bug", {}).get(side):
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
    findings = [finding for finding in findings_of(engagement_files(case, side)) if finding["code"] == case["code"]]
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
    keys = {"code", "base", "both", "raises", "near_miss", "expect", "bug"}
    assert [name for name, case in CASES.items() if not case.keys() <= keys] == []
