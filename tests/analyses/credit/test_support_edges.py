"""How near the answers on group support are to another status. The company is BB alone, and its parent is A."""

from tests.analyses.credit.books import borrower, without_loans
from tests.kit import word_paragraphs


def supported(case, answers, more=""):
    names = ("legal", "likelihood", "contribution", "degree", "association")
    levels = ", ".join(f"{name}: {level}" for name, level in zip(names, answers.split(), strict=True))
    support = f"support: {{parent: parent, answers: {{{levels}}}{more}}}"
    return without_loans(borrower(case, "standalone_rating: BB", support))


def memo(case):
    case.build("docx")
    return " ".join(word_paragraphs(case.out / "memo.docx"))


def test_each_single_answer_that_changes_the_status_is_given_with_its_notches(case):
    # Five points make it strategically important, at BBB. With four it is BB+, and with seven A-.
    [analysis] = supported(case, "low high medium medium medium").objects().credit
    changes = {(other.answer.key, other.level): other.notches for other in analysis.other_answers}
    assert changes == {
        ("likelihood", "low"): -2,
        ("likelihood", "medium"): -2,
        ("contribution", "low"): -2,
        ("degree", "low"): -2,
        ("association", "low"): -2,
        ("legal", "high"): 2,
    }
    text = memo(case)
    assert "It is one point from the status below, and two from the one above." in text
    assert "Legal ties Low to high 7 Highly strategic A- Two up" in text
    report = case.report()
    assert "10 points" not in report and "status below" not in report


def test_a_low_likelihood_is_the_only_answer_that_matters_where_it_caps_the_status(case):
    [analysis] = supported(case, "high low high high high").objects().credit
    assert {(other.answer.key, other.status) for other in analysis.other_answers} == {("likelihood", "core")}
    assert "The low likelihood of support holds it to moderately strategic." in memo(case)


def test_no_answer_matters_beside_a_stated_status(case):
    text = memo(
        supported(case, "low high medium medium medium", ", status: core, reason: It is the group’s only plant")
    )
    assert "No answer can change its rating, as its status is stated." in text and "Notches at stake" not in text
