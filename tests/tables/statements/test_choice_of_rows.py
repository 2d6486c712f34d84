"""Which rows give which line. Every statement is made up, and each expected figure is worked from it by hand."""

import random

import pytest
from xlsxwriter import Workbook

from tests.kit import read

INCOME = "Income statement,,\n"
BALANCE = "Balance sheet,,\n"
CASH_FLOW = "Cash flow statement,,\n"


def reading(folder, rows, **settings):
    table = read(folder, f"in EUR,2025,2024\n{rows}\n", "statements", **settings)
    lines = {}
    for day, line, amount in zip(*map(table.values, ("date", "line", "amount")), strict=True):
        if day.year == 2025:
            lines[line] = lines.get(line, 0) + amount
    return lines, [f"{finding.severity} {finding.code}" for finding in table.reading.findings]


def assert_read(folder, rows, expected, findings=(), **settings):
    lines, raised = reading(folder, rows, **settings)
    assert {line: lines.get(line) for line in expected} == expected
    assert raised == list(findings)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        pytest.param(
            "Sales,3200,3000\nOperating Profit,420,400\nOther income,15,12\nDepreciation,240,230\nInterest,110,105\n"
            "Profit before tax,85,77",
            {"ebitda": 420, "ebit": None, "depreciation": 240},
            id="operating profit before depreciation",
        ),
        pytest.param(
            (
                "Sales,3200,3000\nOperating profit,420,400\nDepreciation,240,230\nInterest,110,105\n"
                "Profit before tax,310,295"
            ),
            {"ebitda": None, "ebit": 420},
            id="depreciation as a memorandum",
        ),
        pytest.param(
            "Revenue,900,800\nWages,500,470\nInterest expense,40,35\nOperating income,360,295\nGain on sale,7,3\n"
            "Income before income taxes,367,298",
            {"ebit": 400},
            id="interest among the operating costs",
        ),
        pytest.param(
            "Revenue from operations (net),900,800\nOther income,25,20\nTotal revenue,925,820\nWages,500,470\n"
            "Finance costs,40,35\nDepreciation and amortisation expense,60,55\nProfit before tax,325,260",
            {"revenue": 900, "ebit": 340},
            id="no row of operating profit",
        ),
        pytest.param(
            "Revenue,900,800\nInterest income,6,4\nInterest expense,40,35\nIncome tax,30,25\nNet income,90,70",
            {"ebit": 154},
            id="no row of profit before tax either",
        ),
        pytest.param(
            "Revenue,900,800\nOperating profit,200,180\nInterest expense,40,35\nIntercompany interest expense,15,12\n"
            "Profit before tax,145,133",
            {"interest": 55},
            id="a second row of interest that the profit proves",
        ),
        pytest.param(
            "Revenue,900,800\nOperating profit,200,180\nInterest expense,40,35\nInterest on bank loans,25,21\n"
            "Interest on leases,15,14\nProfit before tax,160,145",
            {"interest": 40},
            id="interest above its parts",
        ),
        pytest.param(
            (
                "Revenue,900,800\nInterest expense,40,35\nNet income,90,70\nSupplemental items,,\n"
                "Interest on long term debt,38,33"
            ),
            {"interest": 40},
            id="a supplement below net income",
        ),
    ],
)
def test_the_income_statement_proves_its_reading(tmp_path, rows, expected):
    assert_read(tmp_path, INCOME + rows, expected)


@pytest.mark.parametrize(
    ("shown", "cash_flow", "depreciation"),
    [
        ("Amortization of intangible assets,20,20", "Depreciation and amortization,240,230", 240),
        ("Depreciation and amortization,90,80", "Depreciation,200,190\nAmortization of intangibles,40,40", 240),
        ("Depreciation,240,230", "Depreciation,240,230\nAmortization of debt issuance costs,5,5", 240),
        ("Depreciation and amortization,240,230", "Depreciation,200,190", 240),
    ],
)
def test_depreciation_is_held_against_the_cash_flow_statement(tmp_path, shown, cash_flow, depreciation):
    assert_read(tmp_path, f"{INCOME}Revenue,900,800\n{shown}\n{CASH_FLOW}{cash_flow}", {"depreciation": depreciation})


def test_net_interest_income_is_no_expense(tmp_path):
    rows = (
        f'{INCOME}Revenue,900,800\nOperating income,200,180\n"Interest expense, net",-6,9\n'
        f"Income before income taxes,206,171\n{CASH_FLOW}Cash paid for interest,11,10"
    )
    assert_read(tmp_path, rows, {"interest": 11}, ["warning interest-from-other-row"])


ASSETS = "Cash,100,90\nPlant,900,860\nTotal assets,1000,950\n"


@pytest.mark.parametrize(
    ("rows", "debt"),
    [
        pytest.param(
            "Total Debt,170,165\nLong Term Debt And Capital Lease Obligation,160,154\nLong Term Debt,150,143\n"
            "Current Debt,10,11\nLong Term Capital Lease Obligation,10,11\nCapital Lease Obligations,10,11",
            170,
            id="a vendor's total beside its parts twice over",
        ),
        pytest.param(
            f"{ASSETS}Payables,200,190\nDebt,50,40\nTotal current liabilities,250,230\n"
            '"Debt, less current portion",300,310\n'
            "Total liabilities,550,540\nTotal equity,450,410",
            350,
            id="a part that is called debt",
        ),
        pytest.param(
            f"{ASSETS}Payables,200,190\n5.25% convertible notes due 2031,300,300\nLoan from parent at 4%,50,50\n"
            "Total liabilities,550,540\nTotal equity,450,410",
            350,
            id="unknown names among the liabilities",
        ),
        pytest.param(
            f"{ASSETS}Payables,200,190\nLong-term debt,300,310\nOperating lease liabilities,50,40\n"
            "Total liabilities,550,540\nTotal equity,450,410",
            300,
            id="an operating lease",
        ),
        pytest.param(
            (
                f"{ASSETS}Payables,250,230\nBorrowings,300,310\nBank loans,300,310\n"
                "Total liabilities,550,540\nTotal equity,450,410"
            ),
            300,
            id="a heading with one item",
        ),
        pytest.param(
            (
                f"{ASSETS}Payables,350,340\nBank loans,100,100\nShareholder loan,100,100\n"
                "Total liabilities,550,540\nTotal equity,450,410"
            ),
            200,
            id="two loans of one size",
        ),
        pytest.param(
            "Cash,100,90\nTerm loans,900,860\nTotal assets,1000,950\nBank loans,550,540\nTotal equity,450,410",
            550,
            id="a loan that is an asset",
        ),
        pytest.param(
            f"{ASSETS}Payables,250,230\nLong-term debt,300,310\nTotal liabilities,550,540\nTotal equity,450,410\n"
            "Debt due in year 1,120,100\nTotal lease liability,77,70",
            300,
            id="a schedule below the balance sheet",
        ),
        pytest.param(
            f"{ASSETS}Payables,200,190\nCurrent Port. of LT Debt/Capital Leases,50,40\nLong Term Debt,300,310\n"
            "Total liabilities,550,540\nTotal equity,450,410",
            350,
            id="a slash that is no ratio",
        ),
    ],
)
def test_each_debt_counts_once(tmp_path, rows, debt):
    assert_read(tmp_path, BALANCE + rows, {"debt": debt})


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        pytest.param(
            f"{ASSETS}Total liabilities,550,540\nTotal stockholders' equity,420,385\nNoncontrolling interests,30,25",
            {"equity": 450, "total_liabilities": 550},
            id="minorities outside equity",
        ),
        pytest.param(
            f"{ASSETS}Total liabilities,550,540\nRedeemable preferred stock,30,25\nTotal equity,420,385\n"
            "Total liabilities and equity,1000,950",
            {"equity": 420, "total_liabilities": 580},
            id="a row between liabilities and equity",
        ),
        pytest.param(
            "Equity Share Capital,40,40\nReserves,410,370\nBorrowings,300,310\n"
            "Other Liabilities,250,230\nTotal,1000,950\n"
            "Net Block,700,690\nOther Assets,300,260\nTotal,1000,950",
            {"equity": 450, "total_assets": 1000, "debt": 300},
            id="totals with no name",
        ),
        pytest.param(
            f"{ASSETS}Equity,450,410\nBorrowings,550,540\nTotal liabilities,1000,950",
            {"equity": 450, "total_liabilities": None, "liabilities_and_equity": 1000},
            id="liabilities that are the whole side",
        ),
        pytest.param(
            "Fixed assets,700,690\nCurrent assets,300,260\nCreditors: amounts falling due within one year,(250),(230)\n"
            "Net current assets,50,30\nTotal assets less current liabilities,750,720\n"
            "Bank loans,(300),(310)\nNet assets,450,410",
            {"total_assets": 1000, "equity": 450, "debt": 300},
            id="the vertical layout",
        ),
    ],
)
def test_the_balance_sheet_proves_its_reading(tmp_path, rows, expected):
    assert_read(tmp_path, BALANCE + rows, expected)


def test_debt_is_nil_only_where_itemised_liabilities_add_up(tmp_path):
    itemised = (
        f"{BALANCE}{ASSETS}Accounts payable,400,380\nAccrued wages,150,160\n"
        "Total liabilities,550,540\nTotal equity,450,410"
    )
    assert_read(tmp_path, itemised, {"debt": 0}, ["warning no-debt-shown"])
    assert_read(tmp_path, f"{itemised}\n{INCOME}Interest expense,25,24", {"debt": None})
    assert_read(tmp_path, f"{BALANCE}{ASSETS}Total liabilities,550,540\nTotal equity,450,410", {"debt": None})


def test_rows_of_ratios_are_no_lines(tmp_path):
    rows = (
        "Revenue,900,800\nRevenue (growth),12.5,3\nDebt / EBITDA,3.1,2.9\nNet income per share,2,1\nBank loans,300,310"
    )
    assert reading(tmp_path, rows) == ({"revenue": 900, "debt": 300}, [])


def test_a_year_of_nothing_but_nil_is_left_out(tmp_path):
    table = read(tmp_path, "in EUR,2025,2024\nRevenue,0,800\nTotal assets,0,950\n", "statements")
    assert {day.year for day in table.values("date")} == {2024}
    assert "Nothing but nil is given for 2025, which is left out." in table.reading.notes


@pytest.mark.parametrize("seed", range(12))
def test_debt_is_the_sum_of_its_loans_wherever_the_subtotals_stand(tmp_path, seed):
    chance = random.Random(seed)
    above = seed % 2

    def leaf(label):
        return [(label, chance.randint(1000, 90000), chance.randint(1000, 90000))]

    def group(label, *members):
        tops = [member[0] if above else member[-1] for member in members]
        total = [(label, sum(row[1] for row in tops), sum(row[2] for row in tops))]
        rows = [row for member in members for row in member]
        return total + rows if above else rows + total

    loans = [leaf(label) for label in ("Bank overdraft", "Mortgage on the mill", "Senior notes", "Lease liabilities")]
    short = [group("Current borrowings", *loans[:2]), leaf("Trade payables")]
    long = [group("Non-current borrowings", *loans[2:]), leaf("Deferred tax"), leaf("Pensions")]
    chance.shuffle(short)
    chance.shuffle(long)
    rows = group(
        "Total liabilities", group("Total current liabilities", *short), group("Total non-current liabilities", *long)
    )
    text = BALANCE + "\n".join(",".join(map(str, row)) for row in rows)
    assert_read(tmp_path, text, {"debt": sum(loan[0][1] for loan in loans)})


def test_a_remark_beside_a_total_is_not_its_name(tmp_path):
    rows = "Balance sheet,,\nCurrent assets,,\nCash,100,90,agreed\nReceivables,200,170,agreed\n,300,260,agreed"
    assert_read(tmp_path, rows, {"current_assets": 300})


@pytest.mark.parametrize(("note", "interest"), [("Less: Interest,28,", 7), ("Interest expense,8,6", 8)])
def test_only_the_whole_interest_expense_is_taken_from_the_notes(tmp_path, note, interest):
    rows = f"{INCOME}Revenue,900,800\n{CASH_FLOW}Cash paid for interest,7,5\nNotes to the accounts,,\n{note}"
    assert_read(tmp_path, rows, {"interest": interest}, ["warning interest-from-other-row"])


def test_debts_under_a_heading_of_interest_are_interest(tmp_path):
    rows = (
        f"{INCOME}Revenue,900,800\nOperating income,200,180\nInterest:,,\nDebt,22,21\nFinance lease,5,4\n"
        'Interest income,-3,-2\n"Interest, net",24,23\nIncome before income taxes,176,157'
    )
    assert_read(tmp_path, rows, {"interest": 27, "debt": None})


def test_only_the_interest_above_operating_profit_is_added_back(tmp_path):
    rows = (
        f"{INCOME}Revenue,900,800\nWages,500,470\nFinance arm's cost of funds,70,60\nOperating income,330,270\n"
        "Interest expense,40,35\nIncome before income taxes,290,235"
    )
    labels = {"Finance arm's cost of funds": "interest", "Interest expense": "interest"}
    assert_read(tmp_path, rows, {"interest": 110, "ebit": 400}, labels=labels)


@pytest.mark.parametrize("labels", [{}, {"Loan from the founders": "debt"}])
def test_all_the_debt_in_the_notes_counts(tmp_path, labels):
    rows = (
        f"{BALANCE}{ASSETS}Total liabilities,550,540\nNotes,,\nBank overdraft,15,14\nTrade creditors,335,326\n"
        "Loan from the founders,200,200"
    )
    assert reading(tmp_path, rows, labels=labels)[0]["debt"] == 215


def test_a_loan_that_adds_up_to_the_assets_is_not_owed_to_the_group(tmp_path):
    rows = f"{BALANCE}Cash,100,90\nIntercompany loan,900,860\nTotal assets,1000,950\nBank loans,550,540"
    assert_read(tmp_path, rows, {"debt": 550, "group_debt": None, "group_receivables": 900})


def test_one_languages_exceptions_hide_no_row_of_another(tmp_path):
    rows = f"{INCOME}Revenue,900,800\nInterest on the non-operating mill,40,35"
    assert_read(tmp_path, rows, {"interest": None}, ["serious row-not-counted"])


def test_cash_leaves_out_investments_that_a_subtotal_adds_to_it(tmp_path):
    rows = (
        f"{BALANCE}Cash Cash Equivalents And Short Term Investments,130,110\nOther Short Term Investments,30,20\n"
        "Cash And Cash Equivalents,100,90"
    )
    assert_read(tmp_path, rows, {"cash": 100})


def test_a_repeat_of_operating_profit_below_interest_is_not_after_it(tmp_path):
    rows = (
        f"{INCOME}Revenue,900,800\nOperating income (EBIT),200,180\nInterest expense,40,35\n"
        "Income before taxes,160,145\nNet income,120,110\nEBIT,200,180"
    )
    assert_read(tmp_path, rows, {"ebit": 200})


def test_a_dash_for_depreciation_does_not_contradict_ebitda(tmp_path):
    rows = f"{INCOME}Revenue,900,800\nDepreciation & Amort.,-,-\nOperating income,200,180\nEBITDA,290,260"
    assert_read(tmp_path, rows, {"ebitda": 290, "ebit": 200, "depreciation": None})


def test_what_the_notes_say_is_owed_to_the_group_is_asked_about(tmp_path):
    rows = (
        f"{BALANCE}{ASSETS}Total liabilities,550,540\nNotes,,\nBank overdraft,15,14\n"
        "Amounts owed to group undertakings,400,400"
    )
    assert_read(tmp_path, rows, {"debt": 15}, ["warning debt-from-notes", "serious row-may-be-debt"])


def test_three_headings_over_one_loan_count_it_once(tmp_path):
    rows = (
        f"{BALANCE}Total liabilities,550,540\nPayables,250,230\nFinancial Liabilities,300,310\n"
        "Long Term Debt And Capital Lease Obligation,300,310\nLoans and leases due later,300,310\n"
        "Long Term Debt,280,285\nCapital Lease Obligations,20,25"
    )
    assert_read(tmp_path, rows, {"debt": 300})


def test_interest_that_is_only_listed_above_operating_profit_is_not_added_back(tmp_path):
    rows = (
        f"{INCOME}Revenue,900,800\nCost of sales,500,470\nGross profit,400,330\nOperating expenses,170,150\n"
        "Interest expense,41,37\nOperating income,230,180\nOther items,3,9\nIncome before tax,233,189"
    )
    assert_read(tmp_path, rows, {"ebit": 230})


def test_operating_income_before_the_costs_is_revenue(tmp_path):
    rows = (
        f"{INCOME}Fees,700,650\nRents,200,150\nTotal operating income,900,800\nTotal operating expenses,670,620\n"
        "Interest expense,41,37\nProfit before tax,189,143"
    )
    assert_read(tmp_path, rows, {"revenue": 900, "ebit": 230})


def test_a_row_of_nil_does_not_hide_the_line_under_another_name(tmp_path):
    assert_read(tmp_path, f"{BALANCE}Cash and cash equivalents,0,90\nCash and bank balances,100,0", {"cash": 100})


def test_the_date_of_a_valuation_is_no_year_end(tmp_path):
    content = "in EUR,2021,2022,2023,2024,2025\nValue,,,79,,\nDate,,,2023-02-16,,2025-06-30\nRevenue,1,2,3,4,5\n"
    assert {(day.month, day.day) for day in read(tmp_path, content, "statements").values("date")} == {(12, 31)}


def test_indents_are_trusted_where_most_of_them_add_up(tmp_path):
    rows = (
        f"{BALANCE}Total Assets,1000,950\n  Cash,100,90\n  Plant,900,860\n    Land,300,300\n    Machines,600,560\n"
        "Total Liabilities,550,540\n  Payables,250,230\n    Trade,200,190\n    Taxes,50,40\n"
        "  Long Term Debt,300,310\n    Notes Payable,120,\n    Other Borrowings,,95\nTotal Equity,450,410"
    )
    with Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(f"in EUR,2025,2024\n{rows}".split("\n")):
            sheet.write_row(index, 0, [int(cell) if cell.isdigit() else cell for cell in row.split(",")])
    table = read(tmp_path, None, "statements", name="a.xlsx")
    assert [
        amount for line, amount in zip(table.values("line"), table.values("amount"), strict=True) if line == "debt"
    ] == [300, 310]


def test_a_sum_from_revenue_outranks_a_label_that_says_loss(tmp_path):
    rows = f"{INCOME}Revenue,900,800\nCosts,-670,-820\nFinance costs,-41,37\nLoss before tax,189,17"
    assert reading(tmp_path, rows)[0]["pre_tax_profit"] == 189


def test_a_debt_whose_label_runs_over_two_rows(tmp_path):
    rows = (
        f'{BALANCE}{ASSETS}Payables,250,230\n"Long-term debt and capital leases, net of current",,\nportion,300,310\n'
        "Total liabilities,550,540"
    )
    assert_read(tmp_path, rows, {"debt": 300})


def test_the_assets_end_at_their_total_in_any_language(tmp_path):
    rows = (
        "Activos,,\nEfectivo,100,90\nTotal activos,1000,950\nCuentas por pagar a entidades relacionadas,22,24\n"
        "Obligaciones financieras,300,310"
    )
    assert_read(tmp_path, rows, {"debt": 300, "group_payables": 22, "group_receivables": None})


def test_fixed_assets_are_not_all_the_others_where_goodwill_stands_beside_them(tmp_path):
    rows = f"{BALANCE}Fixed assets,500,480\nCurrent assets,300,260\nEquity,450,410"
    assert_read(tmp_path, rows, {"total_assets": 800})
    assert_read(tmp_path, rows.replace("Current", "Goodwill,200,210\nCurrent"), {"total_assets": None})


@pytest.mark.parametrize(("loans", "liabilities", "long_term"), [("200,210", 550, 100), ("150,160", None, None)])
def test_long_term_liabilities_may_be_one_item_among_others(tmp_path, loans, liabilities, long_term):
    rows = f"{BALANCE}{ASSETS}Current liabilities,250,230\nLong-term liabilities,100,100\nBank loans,{loans}"
    rows += "\nEquity,450,410"
    lines = reading(tmp_path, rows)[0]
    assert (lines.get("total_liabilities"), lines.get("non_current_liabilities")) == (liabilities, long_term)


def test_a_debt_that_is_named_on_another_sheet_is_added(tmp_path):
    with Workbook(tmp_path / "a.xlsx") as book:
        for name, row in (("Balance sheet", ["Bank loans", 300]), ("Notes", ["Supplier programme", 40])):
            sheet = book.add_worksheet(name)
            for index, cells in enumerate((["in EUR", 2025], row)):
                sheet.write_row(index, 0, cells)
    table = read(tmp_path, None, "statements", name="a.xlsx", labels={"Supplier programme": "debt"})
    assert sum(table.values("amount")) == 340


def test_long_term_liabilities_that_nothing_proves_are_not_taken_for_all(tmp_path):
    rows = f"{BALANCE}Current liabilities,250,230\nLong-term liabilities,100,100\nBank loans,200,210\nEquity,450,410"
    assert reading(tmp_path, rows)[0].keys() == {"current_liabilities", "debt", "equity"}
