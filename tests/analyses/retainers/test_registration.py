"""The made-up analysis appears everywhere, with no edit but its line in the registry."""

import json
from pathlib import Path

import jsonschema
import pytest
from pytest import approx

from tests.changes import engagement_files, read_yaml, write_files
from tests.kit import html_text, run, word_paragraphs
from tests.report.test_workpapers import sheets

SAMPLE = read_yaml(Path(__file__).with_name("sample.yaml"))
MEMBERS = "Example Operations Ltd. and Example Finance Inc."


def written(folder, *changes):
    return write_files(folder / "engagement", engagement_files(SAMPLE["base"], SAMPLE["with"], *changes))


def built(folder, *changes):
    result = run("build", written(folder, *changes))
    assert result.exit_code == 0, result.output
    return folder / "engagement/output", result.output


def test_it_is_unknown_until_it_is_registered(tmp_path):
    assert "'retainers' is not a key here" in run("check", written(tmp_path)).stderr


def test_it_is_in_the_schema(retainers, tmp_path):
    schema = json.loads(run("schema").stdout)
    assert schema["properties"]["retainers"]["description"] == "Credit lines kept open for a fee."
    assert schema["$defs"]["RetainerEntry"]["properties"]["outside_fees"]["description"] == "What banks charge."
    assert "retainer" in schema["$defs"]["QuestionEntry"]["properties"]["each"]["anyOf"][0]["examples"]
    settings = json.loads(json.dumps(read_yaml(written(tmp_path) / "engagement.yaml"), default=str))
    jsonschema.validate(settings, schema)
    del settings["retainers"][0]["fee"]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(settings, schema)


def test_its_keys_are_validated_with_their_place(retainers, tmp_path):
    errors = run("check", written(tmp_path, {"retainers.R1.members": ["sub", "finanse"]})).stderr
    assert "(retainers[1].members[2])" in errors and "Did you mean 'finance'?" in errors


def test_it_is_in_the_terminal_the_report_the_memo_and_the_workpapers(retainers, tmp_path):
    out, said = built(tmp_path, {"retainers.R1.fee": "0.5%"})
    assert "R1: arm's length range 0.20% to 0.40%, point 0.28%; 0.50% is OUTSIDE it" in said
    for report in (html_text(out / "report.html"), " ".join(word_paragraphs(out / "report.docx"))):
        assert "Arm’s length pricing of an intercompany retainer" in report
        assert "The arm’s length retainer is 0.20% to 0.40% a year." in report
        assert "Fees that banks charge" in report
        assert MEMBERS in report and report.count("Member of R1") == 2
    assert "retainer-outside-range" in " ".join(word_paragraphs(out / "memo.docx"))
    book = sheets(out / "workpapers.xlsx")
    assert [row[1] for row in book["R1"]] == approx([0.2, 0.25, 0.4, 0.85 / 3])
    assert book["Summary"][-1] == ["R1", "Conclusion", 0.2, approx(0.85 / 3), 0.4, 0.5, "Outside"]


def test_it_is_in_explain_and_diff(retainers, tmp_path):
    out, _ = built(tmp_path)
    explained = run("explain", out.parent, "transactions.R1.conclusion.point").output
    assert "AVERAGE(fees) + uplift" in explained and "(retainers[1].outside_fees[3])" in explained
    built(tmp_path, {"retainers.R1.outside_fees": ["0.2%", "0.25%", "0.28%"]})
    changes = json.loads(run("diff", out.parent, "--json").stdout)
    assert [(change["transaction"], change["change"]) for change in changes["conclusions"]] == [("R1", "left_range")]
    moves = {move["figure"]: move["parts_bp"]["sample"] for move in changes["attribution"]}
    assert moves == approx({"transactions.R1.conclusion.point": -4, "transactions.R1.conclusion.high": -12})


def test_a_member_abroad_brings_it_into_that_countrys_report(retainers, tmp_path):
    abroad = {"entities.finance.country": "DE", "jurisdictions": ["US", "DE"], "portfolio.separate": "country"}
    out, _ = built(tmp_path, abroad)
    report = html_text(out / "reports/DE/report.html")
    assert "Retainer R1" in report and f"Recipient {MEMBERS}" in report.replace("Recipients", "Recipient")


def test_a_firms_question_can_be_asked_of_each(retainers, tmp_path):
    question = {
        "question": "Who provides it?",
        "each": "retainer",
        "answer": "It is {{ retainer.overview.provider.name }}",
    }
    out, _ = built(tmp_path, {"faq.provider": question})
    assert "Who provides it? It is Example Holdings Inc." in html_text(out / "report.html")
