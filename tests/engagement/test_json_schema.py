import json
import runpy
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML as Loader

from reportgen.core import shipped
from tests.kit import YAML, run


def as_json(data):
    """As an editor sees it, with dates as text."""
    if isinstance(data, dict):
        return {str(key): as_json(value) for key, value in data.items()}
    return list(map(as_json, data)) if isinstance(data, list) else json.loads(json.dumps(data, default=str))


def faults(text):
    schema = json.loads(run("schema").output)
    Draft202012Validator.check_schema(schema)
    data = as_json(Loader(typ="safe").load(text))
    return [error.message for error in Draft202012Validator(schema).iter_errors(data)]


@pytest.mark.parametrize("path", sorted(shipped.EXAMPLES.glob("*/engagement.yaml")), ids=lambda path: path.parent.name)
def test_examples_conform(path):
    assert faults(path.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[US]", "US"),
        ("bonds.csv}", "bonds.csv, screen: none}"),
        ("curves.csv", "{fit: b}\ntables: {b: {file: [a, b], join: c}, c: c.csv}"),
        (YAML[YAML.index("loans:") :], "loans: loans.csv\nloan_defaults: {frequency: annual}"),
    ],
)
def test_short_forms_conform(old, new):
    assert faults(YAML.replace(old, new)) == []


@pytest.mark.parametrize(("old", "new"), [("principal", "principle"), ("6%", "0.06"), ("    day_count: 30/360\n", "")])
def test_slips_do_not(old, new):
    assert faults(YAML.replace(old, new))


def test_the_generated_docs_are_current():
    docs = Path(__file__).parents[2] / "docs"
    for name, text in runpy.run_path(str(docs / "generate.py"))["pages"]().items():
        assert (docs / name).read_text(encoding="utf-8") == text, "run: python docs/generate.py"
