from datetime import date

import pytest
from xlsxwriter import Workbook

from reportgen.core.problems import ReportgenError
from reportgen.tables.statements import titles
from tests.analyses.credit.books import ACCOUNTS, borrower, credit, without_loans
from tests.kit import read, run


def lines(folder, content, year=2025, **settings):
    table, found = read(folder, content, "statements", **settings), {}
    for day, line, amount in zip(*map(table.values, ("date", "line", "amount")), strict=True):
        if day.year == year and not line.startswith("group_"):
            found[line] = found.get(line, 0) + amount
    return found


def error(folder, content, **settings):
    with pytest.raises(ReportgenError) as caught:
        read(folder, content, "statements", **settings)
    return str(caught.value)


@pytest.mark.parametrize(
    ("heading", "year", "end", "forecast"),
    [
        ("2025", 2025, None, None),
        ("FY25", 2025, None, None),
        ("FY 2025A", 2025, None, False),
        ("2026E", 2026, None, True),
        ("2026 (Forecast)", 2026, None, True),
        ("Budget 2026", 2026, None, True),
        ("2024/25", 2025, None, None),
        ("2025 €'000", 2025, None, None),
        ("31 March 2025", 2025, date(2025, 3, 31), None),
        ("Year ended June 30, 2025", 2025, date(2025, 6, 30), None),
        ("31.12.2025", 2025, date(2025, 12, 31), None),
        ("Dec-25", 2025, date(2025, 12, 31), None),
        ("2025-09", 2025, date(2025, 9, 30), None),
    ],
)
def test_headings_of_years(heading, year, end, forecast):
    assert titles.period(heading) == titles.Period(year, end, forecast)


@pytest.mark.parametrize("heading", ["Note", "2025 vs 2024", "45200", "1,250", "Q1 2025", "12"])
def test_what_is_not_a_year(heading):
    assert titles.period(heading) is None


@pytest.mark.parametrize(
    ("title", "factor", "currency"),
    [
        ("in thousands of US dollars", 1e3, "USD"),
        ("€'000", 1e3, "EUR"),
        ("(£m)", 1e6, "GBP"),
        ("CAD 000s", 1e3, "CAD"),
        ("TEUR", 1e3, "EUR"),
        ("ALL FIGURES IN CHF MILLIONS", 1e6, "CHF"),
        ("JPY bn", 1e9, "JPY"),
        ("Amounts in USD", 1, "USD"),
    ],
)
def test_the_title_gives_unit_and_currency(tmp_path, title, factor, currency):
    table = read(tmp_path, f"{title},\n,2025\nRevenue,12\n", "statements")
    assert (table.values("amount"), table.values("currency")) == ([12 * factor], [currency])


def test_a_unit_or_currency_that_no_title_gives_is_asked_for(tmp_path):
    text = error(tmp_path, "$,2025\nRevenue,12\n")
    assert "set: {currency: USD}" in text
    assert "units: {amount: thousands}" in text
    assert lines(tmp_path, None, fixed={"currency": "usd"}, units={"amount": "millions"}) == {"revenue": 12e6}


def test_accounts_as_published(tmp_path):
    content = """\
Example GmbH;;;
Statement of profit or loss for the year ended 31 March;;;
;Note;2025;2024
;;TEUR;TEUR
Revenue;4;12.500;11.000
Operating profit/(loss);;(250);900
Finance costs;7;(300);(280)
Profit/(loss) before tax;;(550);620
Income tax;;110;(150)
Loss for the year;;440;–
Balance sheet;;;
Inventories;;800;750
Borrowings;12;1.000;1.000
Borrowings;12;1.000;2.000
Lease liabilities (note 13);;–;40
Cash flow statement;;;
Inventories;;(50);(20)
Depreciation;;400;380
Amortisation;;60;60
"""
    assert lines(tmp_path, content) == {
        "revenue": 12.5e6, "depreciation": 460e3, "ebit": -250e3, "interest": 300e3, "pre_tax_profit": -550e3,
        "tax": -110e3, "net_income": -440e3, "inventory": 800e3, "debt": 2e6,
    }  # fmt: skip
    assert max(read(tmp_path, None, "statements").values("date")) == date(2025, 3, 31)


def test_a_workbook_with_a_sheet_for_each_statement(tmp_path):
    sheets = {
        "P&L": [
            ["USD millions"],
            ["", "Actual", "Forecast", ""],
            ["", 2025, 2026, 2027],
            ["Sales", 90, 95, 99],
            ["Net income", 7, 8, 9],
        ],
        "Balance": [["Code", "Item", "FY25"], [2100, "Bank loans", -30], [2200, "Total debt", 45.5]],
        "Cash flow": [["", 2025], ["Net income", 6], ["Capex", -4]],
        "Notes": [["Prepared by the made-up client"]],
    }
    with Workbook(tmp_path / "a.xlsx") as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    assert lines(tmp_path, None, name="a.xlsx") == {"revenue": 90e6, "net_income": 7e6, "debt": 45.5e6, "capex": 4e6}
    table = read(tmp_path, None, "statements", name="a.xlsx")
    assert table.values("forecast")[:3] == [False, True, True]
    assert "Sheets not read: Notes." in table.reading.notes


def test_figures_that_look_like_years_are_figures(tmp_path):
    assert lines(tmp_path, "EUR m,2024,2025\nSundry,1990,2010\nRevenue,2024,2025\n") == {"revenue": 2025e6}


def test_a_row_that_looks_like_debt_is_asked_about_until_labelled(tmp_path):
    content = "EUR m,2025\nBank loans,10\nAcquisition facility,5\nLoans to group companies,7\n"
    (finding,) = read(tmp_path, content, "statements").reading.findings
    assert (finding.code, "'Acquisition facility'." in finding.message) == ("row-not-counted", True)
    assert lines(tmp_path, None, labels={"Acquisition facility": "debt"}) == {"debt": 15e6}
    assert not read(tmp_path, None, "statements", labels={"Acquisition facility": "ignore"}).reading.findings


@pytest.mark.parametrize(
    ("content", "settings", "message"),
    [
        ("EUR m,2025\nRevenue,abc\n", {}, "row 2, column B (Revenue): 'abc' is not a number"),
        ("EUR m,2025\nRevenue,#REF!\n", {}, "holds the error"),
        ("EUR m,2025\nRevenue,5%\n", {}, "is given in percent"),
        ("EUR m,2025,2025\nRevenue,1,2\n", {}, "Columns B and C are both for 2025"),
        ("EUR m,2025\nCash,1\nCash,2\n", {}, "with other figures"),
        ("Revenue,EBITDA\n1,2\n", {}, "No statements were found"),
        ("EUR m,2025\nRevenue,1\n", {"labels": {"Revenu": "revenue"}}, "Did you mean 'Revenue'?"),
        ("EUR m,2025\nRevenue,1\n", {"labels": {"Revenue": "revenu"}}, "is not a line"),
    ],
)
def test_faults_name_their_place(tmp_path, content, settings, message):
    assert message in error(tmp_path, content, **settings)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("320,350", "320,360", "row 11, column C (Total assets)\n    The balance sheet for 2025 does not balance"),
        ("Borrowings,100,100", "Borrowings,100,210", "debt of 210,000,000 cannot exceed"),
        ("Cash,15,20", "Cash,15,(20)", "Show an overdraft as debt"),
    ],
)
def test_statements_must_balance(case, old, new, message):
    assert message in borrower(case, accounts=ACCOUNTS.replace(old, new)).errors()


def test_rounding_is_no_imbalance(case):
    assert credit(without_loans(borrower(case, accounts=ACCOUNTS.replace("320,350", "320,351"))))["rating"] == "BBB-"


def test_the_blank_statements_read_once_filled_in(tmp_path):
    run("init", tmp_path)
    rows = (tmp_path / "data/financials.csv").read_text(encoding="utf-8").splitlines()
    items = [row for row in rows[3:] if "statement" not in row and "sheet" not in row]
    filled = [rows[0], "USD thousands", *(row.replace(",,,,", ",1,2,3,4") if row in items else row for row in rows[2:])]
    assert len(lines(tmp_path, "\n".join(filled))) == len(items)


def test_a_firm_adds_its_own_names(case):
    borrower(case, accounts=ACCOUNTS.replace("Borrowings", "Finanzschulden"))
    assert credit(case.write("firm/vocabulary.yaml", "lines: {debt: Finanzschulden}"))["lines"]["debt"] == 150e6


def test_labels_may_stand_after_the_figures(tmp_path):
    assert lines(tmp_path, "2025,2024,EUR m\n12,11,Revenue\n") == {"revenue": 12e6}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Borrowings,30\nBank loans,10\nShareholder loan,20", {"debt": 30}),
        ("Bank loans,10\nNote 14 Borrowings,\nBank loans,10", {"debt": 10}),
        ("Bank loans,10\nFinancing activities,\nBank loans,-5", {"debt": 10}),
        ("Current assets,\nTerm loan,7\nLiabilities,\nBank loans,10", {"debt": 10}),
        (
            "Income statement,\nNet interest expense,2\nBalance sheet,\nInterest payable,1\nIncome taxes,3",
            {"interest": 2},
        ),
        ("Depreciation of tangible fixed assets,39\nAmortisation,1", {"depreciation": 40}),
        ("Total debt,30\nBank loans,10", {"debt": 30}),
    ],
)
def test_nothing_is_counted_twice_or_from_the_wrong_statement(tmp_path, rows, expected):
    assert lines(tmp_path, f"in EUR,2025\n{rows}\n") == expected
    assert not read(tmp_path, None, "statements").reading.findings


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Bank loans,2\nAmounts owed to group undertakings,20", "may hold debt"),
        ("Bank loans,2\nOther financial liabilities,20", "may hold debt"),
        ("Total borrowings,10\nLease liabilities,5\nLoan from parent,25", "'Lease liabilities' and 'Loan from parent'"),
        ("Interest expense,5\nIntercompany interest expense,15", "look like interest"),
        ("Amortisation,1\nPlant depreciation,9", "look like depreciation"),
        ("Cost of sales,-50\nNet finance costs,2", "is in doubt"),
        ("Loss before tax,-5,10", "with a negative figure as a loss"),
    ],
)
def test_what_may_have_been_misread_is_a_serious_finding(tmp_path, rows, words):
    (finding,) = read(tmp_path, f"in EUR,2025,2024\n{rows}\n", "statements").reading.findings
    assert finding.severity == "serious" and words in finding.message


def test_columns_that_are_not_whole_years_apart_are_refused(tmp_path):
    assert "Keep full years only" in error(tmp_path, "EUR m,31 Dec 2024,30 Jun 2025\nRevenue,10,5\n")


def test_a_companys_name_is_not_its_currency(tmp_path):
    assert "No title names the currency" in error(tmp_path, "Sterling Tools Ltd,\n$ thousands,2025\nRevenue,1\n")
    table = read(
        tmp_path,
        "Euro Parts SRL: year to 30 June,\nRON thousands except shares in millions,2025\nRevenue,1\n",
        "statements",
    )
    assert [table.values(name)[0] for name in ("currency", "amount", "date")] == ["RON", 1000, date(2025, 6, 30)]
