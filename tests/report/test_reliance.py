"""What the memo and the report say of overrides, defaults, disclosures and amounts."""

import pytest

from reportgen import api
from tests.changes import BASES, engagement_files, write_files
from tests.kit import word_paragraphs


def paragraphs(folder, name, base, *changes):
    return word_paragraphs(
        api.build(write_files(folder, engagement_files(base, *changes)), formats=["docx"]).out / name
    )


def test_every_stated_judgement_on_a_loan_is_an_override(tmp_path):
    stated = {
        "loans.L1.adjustments": [{"name": "Size", "amount": "20bp", "reason": "It is small"}],
        "loans.L1.valuation_date": "2026-03-16",
        "loans.L1.pik": {"premium": "1%"},
        "loans.L1.approaches.cns.form": "multiplicative",
        "loans.L1.approaches.cns.reject": {"A": "In default"},
    }
    assert {
        "L1, adjustments[1].amount: 20bp",
        "L1, valuation_date: 2026-03-16",
        "L1, pik.premium: 1%",
        "L1, approaches.cns.form: multiplicative",
        "L1, approaches.cns.reject.A: In default",
    } <= set(paragraphs(tmp_path, "memo.docx", "loan", stated))


def test_a_guarantee_has_the_defaults_of_a_loan(tmp_path):
    memo = paragraphs(tmp_path, "memo.docx", "guarantee")
    for default in (
        "The rating follows from the borrower’s.",
        "The range rule is that of the United States.",
        "The curves are taken to be quoted on semiannual 30/360 terms.",
    ):
        assert memo[memo.index(default) - 1] == "G1"


GUARANTEE = {"id": "G1", "loan": "L1", "guarantor": "abroad", "approaches": {"myca": {"dates": 1}}}
LOAN = BASES["loan"]["loans"][0]


@pytest.mark.parametrize(
    "change",
    [
        {"guarantees": [GUARANTEE]},
        {
            "loans": [
                LOAN | {"start": "2026-03-17", "valuation_date": "2026-03-16"},
                LOAN | {"id": "L2", "lender": "abroad", "replaces": {"loan": "L1", "by": "refinancing"}},
            ]
        },
    ],
)
def test_the_memo_tells_of_another_countrys_loan_that_a_report_names(tmp_path, change):
    abroad = {
        "jurisdictions": ["US", "GB"],
        "portfolio.separate": "country",
        "entities.abroad": {"name": "York Ltd.", "country": "GB", "rating": "BBB"},
    }
    memo = paragraphs(tmp_path, "memo.docx", "loan", abroad, change)
    assert memo[memo.index("GB") + 4] == "L1"
    assert "Loan L1" in " ".join(word_paragraphs(tmp_path / "output/reports/GB/report.docx"))


def test_a_guarantee_is_for_its_amount_to_the_cent(tmp_path):
    files = engagement_files("guarantee", {"guarantees.G1.amount": "1234567.55"})
    assert api.check(write_files(tmp_path, files)).summary.transactions[0].amount == 1234567.55


def test_dinars_keep_their_three_decimals(tmp_path):
    dinars = {"loans.L1.currency": "KWD", "loans.L1.principal": "1234567.891", "curves.csv": {"USD": "KWD"}}
    dinars["method.conventions.KWD"] = {"frequency": "semiannual", "day_count": "30/360"}
    report = " ".join(paragraphs(tmp_path, "report.docx", "loan on curves", dinars))
    assert "puts at stake is the principal of KWD 1,234,567.891" in report


def test_a_bank_that_is_accepted_by_hand_is_not_said_to_be_misclassed(tmp_path):
    bank = {
        "bonds.csv": {"Alder,USD,BB,4,5.7,Senior,Fixed,Industrials": "Alder Bank,USD,BB,4,5.7,Senior,Fixed,Financial"}
    }
    files = engagement_files("loan", bank, {"loans.L1.approaches.cns.accept": {"A": "It lends only to its own group"}})
    summary = api.check(write_files(tmp_path, files)).summary
    assert summary.transactions[0].low == pytest.approx(5.8)
    assert "financial-name" not in [finding.code for finding in summary.findings]
