"""What `check` concludes of one file of statements. All figures are made up."""

from tests.kit import run

STATEMENTS = """EUR thousands,2023,2024
Revenue,90,100
EBITDA,13,17
Interest,2,2
Total assets,80,85
Debt,30,27
Equity,30,33
"""


def checked(folder, text):
    (folder / "a.csv").write_text(text)
    result = run("check", folder / "a.csv")
    assert result.exit_code == 0
    return " ".join(result.output.split())


def test_sound_statements_have_no_problems(tmp_path):
    assert checked(tmp_path, STATEMENTS).endswith("No problems.")


def test_a_serious_finding_has_its_subject_and_the_last_word(tmp_path):
    shown = checked(tmp_path, STATEMENTS.replace("13,17", "13,170"))
    assert "serious: a.csv [figures-impossible]" in shown
    assert shown.endswith("No errors, but one serious finding to settle.")


def test_the_main_lines_that_are_lacking_are_named(tmp_path):
    shown = checked(tmp_path, STATEMENTS.replace("Interest,2,2\n", "").replace("Revenue,90,100\n", ""))
    assert "For the year to 2024-12-31, a rating would lack revenue and interest expense." in shown
    assert "No problems" not in shown


def test_years_that_have_not_ended_are_forecasts(tmp_path):
    shown = checked(tmp_path, "EUR thousands,2023,2024,2097,2098\nRevenue,90,100,110,120\n")
    assert "Line 2023-12-31 2024-12-31 From" in shown
    assert "taken as forecasts: 2097-12-31 and 2098-12-31." in shown
    assert "Every year is a forecast" in checked(tmp_path, "EUR thousands,2098\nRevenue,90\n")


def test_a_document_is_not_taken_for_a_folder(tmp_path):
    (tmp_path / "a.html").write_text("<p>Accounts</p>")
    assert "a.html is a document" in run("check", tmp_path / "a.html").stderr
