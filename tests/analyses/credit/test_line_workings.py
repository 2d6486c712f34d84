"""Each line of the statements with the rows that made it, in `check` and in the workpapers."""

import re
import zipfile
from datetime import date

import pytest
from python_calamine import CalamineWorkbook

from reportgen import api
from reportgen.core.figures import Source
from reportgen.credit.line_workings import line_workings
from reportgen.credit.statements import Year
from reportgen.inputs.entities.stated_lines import stated_lines
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.statements.records import Record, statement_table
from reportgen.tables.table import Reading
from tests.kit import run
from tests.tables.test_trial_balances import MAPPING, changed, rated, signed

END = date(2025, 12, 31)
STATEMENTS = """\
EUR thousands,2024,2025
Revenue,90,100
Operating profit,9,12
Depreciation,(4),(5)
Bank loans,30,25
Lease liabilities,3,2
Total assets,80,85
Total liabilities,50,52
Equity,30,33
"""


def squeezed(text):
    return re.sub(" +", " ", text)


def test_a_signed_sum_rests_on_the_same_cells_as_the_lines_within_it():
    rows = [
        ("pre_tax_profit", 2, "Profit before tax", 10),
        ("interest", 3, "Finance costs", 4),
        ("ebit", 2, "Profit before tax", 10),
        ("ebit", 3, "Finance costs", 4),
        ("ebit", 4, "Finance income", -1),
    ]
    records = [
        Record(
            place=Source("a.csv", row, column="B"),
            end=END,
            label=label,
            line=line,
            amount=amount,
            forecast=False,
            unit=1,
        )
        for line, row, label, amount in rows
    ]
    lines = stated_lines(statement_table(TableSpec((FileSpec("a.csv"),), Source), "EUR", records, Reading()))[END]
    assert lines["ebit"].value == 13
    assert {lines["interest"], lines["pre_tax_profit"]} < set(lines["ebit"].walk())
    ebit = next(line for line in line_workings([Year(END, False, lines)]) if line.key == "ebit")
    assert [(term.label, term.figures[0].value, term.place) for term in ebit.terms] == [
        ("Interest expense", 4, ""),
        ("Profit before tax", 10, ""),
        ("Finance income", -1, "a.csv, row 4"),
    ]


def test_check_shows_a_file_of_statements_line_by_line(tmp_path):
    (tmp_path / "accounts.csv").write_text(STATEMENTS)
    result = run("check", tmp_path / "accounts.csv")
    shown = squeezed(result.output)
    assert result.exit_code == 0
    assert "Revenue 90,000 100,000 'Revenue', row 2" in shown
    assert "EBITDA 13,000 17,000 = Operating profit (EBIT) + Depreciation and amortisation" in shown
    assert "Debt 33,000 27,000\n Bank loans 30,000 25,000 row 5\n Lease liabilities 3,000 2,000 row 6" in shown


def test_check_shows_the_lines_of_a_file_that_does_not_balance_and_then_refuses_it(tmp_path):
    (tmp_path / "accounts.csv").write_text(STATEMENTS.replace("Equity,30,33", "Equity,30,73"))
    result = run("check", tmp_path / "accounts.csv")
    assert result.exit_code == 1
    assert "Equity 30,000 73,000" in squeezed(result.stdout) and "does not balance" in result.stderr


def test_the_options_for_a_file_have_their_effect_and_are_refused_for_an_engagement(tmp_path):
    (tmp_path / "accounts.csv").write_text(STATEMENTS.replace("EUR thousands", "Item"))
    assert '--set "currency=USD"' in run("check", tmp_path / "accounts.csv").stderr
    output = run("check", tmp_path / "accounts.csv", "--set", "currency=CHF", "--unit", "amount=millions").output
    assert "Revenue 90,000,000" in squeezed(output)
    assert run("check", tmp_path, "--set", "currency=CHF").exit_code == 2
    assert "There is no file" in run("check", tmp_path / "absent.xlsx").stderr


@pytest.fixture
def sixty_accounts(tmp_path):
    """Sales of 1,000 million, of which 0.01 to 0.59 million are on each of 59 small accounts."""
    small = [(f"41{index:02}", f"Sales in region {index}", -index / 100) for index in range(1, 60)]
    case = rated(tmp_path).write("tb.csv", signed(changed(*small, a4010=-982.3), "2025, USD millions\n"))
    return case.write("firm/mappings/Ours.csv", MAPPING + "41*,revenue\n")


def test_check_sums_up_the_small_rows_of_a_long_line(sixty_accounts):
    shown = squeezed(run("check", sixty_accounts.folder).output)
    assert "54 smaller rows 14,850,000" in shown  # 0.01 + ... + 0.54
    assert "Less: Cost of sales -590,000,000" in shown and "region 7 " not in shown
    assert "4107 Sales in region 7 70,000 row 26" in squeezed(run("check", sixty_accounts.folder, "--all").output)


def test_the_api_gives_rows_that_add_up_to_each_line(sixty_accounts):
    table = next(table for table in api.check(sixty_accounts.folder).tables if table.lines)
    assert table.years == (END,) and len(table.lines[0].rows) == 60
    for line in table.lines:
        assert line.formula or sum(row.amounts[0] for row in line.rows) == pytest.approx(line.amounts[0])


def test_the_workpapers_hold_each_account_once_and_the_credit_sheet_refers_to_them(sixty_accounts):
    sixty_accounts.build("xlsx")
    path = sixty_accounts.out / "workpapers.xlsx"
    book = CalamineWorkbook.from_path(path)
    assert ["4010 Sales", 982.3e6, "tb.csv, row 12"] in book.get_sheet_by_name("sub statements").to_python()
    with zipfile.ZipFile(path) as archive:
        statements, credit = (
            archive.read(f"xl/worksheets/sheet{book.sheet_names.index(name) + 1}.xml").decode()
            for name in ("sub statements", "sub credit")
        )
    assert "<f>SUM(B6:B65)</f>" in statements and "<f>'sub statements'!B5</f>" in credit
    assert len(re.findall(r'"><v>-?590000000</v>', statements)) == 1
    assert not any("4010 Sales" in str(row) for row in book.get_sheet_by_name("Inputs").to_python())


def test_an_account_that_one_year_lacks_stays_within_the_sum(tmp_path):
    case = rated(tmp_path).write("2024.csv", signed(changed(("4020", "Hire", -50), a4010=-950), "2024, USD millions\n"))
    case.write("firm/mappings/Ours.csv", MAPPING + "4020,revenue\n").edit("file: tb.csv", "file: [2024.csv, tb.csv]")
    case.build("xlsx")
    book = CalamineWorkbook.from_path(case.out / "workpapers.xlsx")
    assert book.get_sheet_by_name("sub statements").to_python()[4:7] == [
        ["Revenue", 1000e6, 1000e6, "The sum of the 2 rows below"],
        ["4010 Sales", 950e6, 1000e6, "2024.csv, row 12; tb.csv, row 12"],
        ["4020 Hire", 50e6, "", "2024.csv, row 20"],
    ]
    assert not any("4010 Sales" in str(row) for row in book.get_sheet_by_name("Workings").to_python())
