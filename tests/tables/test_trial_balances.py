"""Trial balances. One made-up company is written in many shapes, and its lines are worked out by hand below."""

import csv
import io
import json
from datetime import date

import pytest
from xlsxwriter import Workbook

from reportgen.core.figures import Source
from reportgen.core.problems import ReportgenError
from reportgen.inputs.entities.financials import statements_of
from reportgen.tables.files.folder import Folder
from reportgen.tables.kinds import STATEMENTS
from reportgen.tables.reader import read_table
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.trial_balances.dates import dating
from reportgen.tables.trial_balances.draft import draft_mapping
from reportgen.tables.vocabulary import shipped_vocabulary
from tests.kit import Case, run

ACCOUNTS = [
    ("1010", "Bank", 31.5, "cash"),
    ("1100", "Trade debtors", 140, "other_current_assets"),
    ("1200", "Stock", 87, "inventory"),
    ("1500", "Machinery", 905, "non_current_assets"),
    ("1510", "Accumulated depreciation", -310, "non_current_assets"),
    ("2010", "Trade creditors", -118.5, "other_current_liabilities"),
    ("2500", "Bank loan", -403, "non_current_debt"),
    ("3010", "Share capital", -100, "share_capital"),
    ("3100", "Retained earnings", -171, "retained_earnings"),
    ("4010", "Sales", -1000, "revenue"),
    ("4900", "Other income", -13, "other_operating_income"),
    ("5010", "Purchases", 590, "cost_of_sales"),
    ("6010", "Wages", 257, "operating_costs"),
    ("6500", "Depreciation", 62, "depreciation"),
    ("7010", "Interest paid", 24, "interest_expense"),
    ("7100", "Interest received", -2, "financial_income"),
    ("8010", "Corporation tax", 21, "income_tax"),
]
EXPECTED = {
    "revenue": 1000,
    "cost_of_sales": 590,
    "ebitda": 166,  # 1000 + 13 - 590 - 257
    "depreciation": 62,
    "ebit": 104,
    "interest": 24,
    "pre_tax_profit": 82,  # 104 - 24 + 2
    "tax": 21,
    "net_income": 61,
    "cash": 31.5,
    "inventory": 87,
    "current_assets": 258.5,
    "non_current_assets": 595,
    "total_assets": 853.5,
    "current_liabilities": 118.5,
    "non_current_liabilities": 403,
    "debt": 403,
    "total_liabilities": 521.5,
    "share_capital": 100,
    "retained_earnings": 232,  # 171 + 61
    "equity": 332,
}
MAPPING = "account,class\n" + "".join(f"{number},{kind}\n" for number, _, _, kind in ACCOUNTS)
BY_NAME = "name,class\n" + "".join(f"{name},{kind}\n" for _, name, _, kind in ACCOUNTS)
TITLE = "Trial balance as at 31 December 2025 in EUR\n"


def listed(header, row, accounts=ACCOUNTS, title=TITLE):
    return title + header + "\n" + "".join(row(*account[:3]) + "\n" for account in accounts)


def signed(accounts=ACCOUNTS, title=TITLE):
    return listed("Account,Name,Balance", lambda n, name, x: f"{n},{name},{x}", accounts, title)


def sides(amount, separator=","):
    return f"{amount}{separator}" if amount > 0 else f"{separator}{-amount}"


def changed(*more, **amounts):
    """The accounts with other balances, given as a1010=5, and with more accounts."""
    return [(n, name, amounts.get(f"a{n}", x), kind) for n, name, x, kind in ACCOUNTS] + list(more)


def table(folder, content, rules=MAPPING, mapping=("map.csv",), sheets=(), **settings):
    files = content if isinstance(content, dict) else {"tb.csv": content}
    for name, text in (files | {mapping[-1] if mapping else "unused": rules}).items():
        (folder / name).write_bytes(text.encode() if isinstance(text, str) else text)
    specs = tuple(FileSpec(name, sheets) for name in files)
    spec = TableSpec(specs, lambda *_: Source("engagement.yaml"), "t", mapping=mapping, **settings)
    return read_table(Folder(folder), spec, STATEMENTS, shipped_vocabulary())


def years(*arguments, **settings):
    statements = statements_of(table(*arguments, **settings), date.max)
    return {year.end: {key: figure.value for key, figure in year.lines.items()} for year in statements.years}


def lines(*arguments, **settings):
    return years(*arguments, **settings)[date(2025, 12, 31)]


def error(*arguments, **settings):
    with pytest.raises(ReportgenError) as caught:
        table(*arguments, **settings)
    return str(caught.value)


def workbook(**sheets):
    buffer = io.BytesIO()
    with Workbook(buffer, {"strings_to_numbers": True}) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name.replace("_", " "))
            for index, cells in enumerate(csv.reader(text.splitlines())):
                sheet.write_row(index, 0, cells)
    return buffer.getvalue()


def german(amount):
    return f"{abs(amount):,.2f}".translate(str.maketrans(",.", ".,"))


def on_usual_side(number, amount):
    return -amount if number[0] in "234" or number == "7100" else amount


SHAPES = {
    "French periods with (D) and (C)": listed(
        "N° COMPTE,INTITULE,DEB PERIODE (D),DEB PERIODE (C),MVT PERIODE (D),MVT PERIODE (C),FIN PERIODE (D),"
        "FIN PERIODE (C)",
        lambda n, name, x: f"{n},{name},{sides(x / 2)},{sides(x / 2)},{sides(x)}",
    ),
    "one signed column": signed(),
    "credits positive": signed([(n, name, -x) for n, name, x, _ in ACCOUNTS]),
    "each on its usual side": signed([(n, name, on_usual_side(n, x)) for n, name, x, _ in ACCOUNTS]),
    "signed as statements are": signed([(n, name, x if n < "2" else -x) for n, name, x, _ in ACCOUNTS]),
    "brackets": listed("Code,Description,2025", lambda n, name, x: f"{n},{name},{x if x > 0 else f'({-x})'}"),
    "debits and credits": listed("Account,Name,Debit,Credit", lambda n, name, x: f"{n},{name},{sides(x)}")
    + ",Total,2117.5,2117.5\n",
    "negative credits": listed("Account,Name,Dr,Cr", lambda n, name, x: f"{n},{name},{max(x, 0)},{min(x, 0)}"),
    "suffixes": listed("Account,Name,Closing Balance", lambda n, name, x: f"{n},{name},{abs(x)} {'CD'[x > 0]}r"),
    "opening, movement and closing": listed(
        "Account,Name,Opening balance,Debit,Credit,Closing balance",
        lambda n, name, x: f"{n},{name},{x / 2},{sides(x / 2)},{x}",
    ),
    "opening and movement alone": listed(
        "Account,Name,Opening,Debit,Credit", lambda n, name, x: f"{n},{name},{x / 4},{sides(3 * x / 4)}"
    ),
    "a header of two rows": listed(
        "Account,Name,Opening,,Movement,,Closing,\n,,Dr,Cr,Dr,Cr,Dr,Cr",
        lambda n, name, x: f"{n},{name},{sides(x / 2)},{sides(x / 2)},{sides(x)}",
    ),
    "the month beside the year to date": listed(
        "Account,Debit,Credit,YTD Debit,YTD Credit", lambda n, name, x: f"{name} ({n}),{sides(x / 2)},{sides(x)}"
    ),
    "before and after adjustments": listed(
        "Account,Name,Unadjusted balance,Adjustments,Adjusted balance",
        lambda n, name, x: f"{n},{name},{x / 2},{x / 2},{x}",
    ),
    "numbers within names": listed(
        ',"Dec 31, 25",\n,Debit,Credit', lambda n, name, x: f"9 · All:{n} · {name},{sides(x)}"
    ),
    "German, with marks beside": listed(
        "Konto;Beschriftung;EB-Wert;S;H;Saldo;S;H;Dez 2025 Soll;Dez 2025 Haben",
        lambda n, name, x: f"{n};{name};0,00;;;{german(x)};{'S;' if x > 0 else ';H'};1,00;1,00",
        title="Summen und Salden 01.01.2025 bis 31.12.2025 in EUR\n",
    ),
    "French": listed(
        "Compte;Libellé;Débit;Crédit;Solde débit;Solde crédit",
        lambda n, name, x: f"{n};{name};5000;{5000 - x};{sides(x, ';')}".replace(".", ","),
        title="Balance générale du 01/01/2025 au 31/12/2025 (EUR)\n",
    ),
    "Spanish": listed(
        "Cuenta;Descripción;Debe;Haber;Saldo deudor;Saldo acreedor",
        lambda n, name, x: f"{n};{name};5000;{5000 - x};{sides(x, ';')}",
        title="Balance de sumas y saldos a 31 de diciembre de 2025 (EUR)\n",
    ),
    "statements below the total": signed() + ",Total,0\n\n,Sales,1000\n,Profit,see note\n",
    "numbers formatted as amounts": signed(
        [(f'"{int(n):,}"' if n < "4" else f"{n}.0", name, x) for n, name, x, _ in ACCOUNTS]
    ),
    "a header on each page": signed().replace("4010,", "Account,Name,Balance\n4010,"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_lines(tmp_path, shape):
    assert lines(tmp_path, SHAPES[shape]) == pytest.approx(EXPECTED)


def with_parents(parent, is_above=True, child=lambda account: account):
    """The accounts, with a row for the sum of each thousand. Together with those they still balance."""
    rows = []
    for digit in "12345678":
        children = [account for account in ACCOUNTS if account[0][0] == digit]
        row = [(*parent(digit), sum(account[2] for account in children))]
        rows += row + list(map(child, children)) if is_above else list(map(child, children)) + row
    return rows


@pytest.mark.parametrize(
    "accounts",
    [
        with_parents(lambda digit: (digit, f"Class {digit}")),
        with_parents(lambda digit: (digit, f"Class {digit}"), is_above=False),
        with_parents(lambda digit: (f"{digit}000", f"Class {digit}")),
        with_parents(lambda digit: (f"{digit}999", f"Class {digit}"), is_above=False),
        with_parents(lambda digit: ("", f"Class {digit}")),
        with_parents(lambda digit: ("", f"Total class {digit}"), is_above=False),
        with_parents(lambda digit: ("", ""), is_above=False),
    ],
)
def test_parent_accounts_and_subtotals_are_not_counted_twice(tmp_path, accounts):
    ranges = MAPPING + "1-9999,operating_costs\n"  # so that no parent is caught for want of a rule
    assert lines(tmp_path, signed(accounts), ranges) == pytest.approx(EXPECTED)


def test_parents_with_no_numbers_are_found_by_their_sums_and_serve_as_headings(tmp_path):
    rows = with_parents(lambda digit: ("", f"Class {'ABCDEFGH'[int(digit) - 1]}"))
    content = listed("Particulars,Debit,Credit", lambda _, name, x: f"{name},{sides(x)}", rows)
    rules = BY_NAME.replace("name,class", "name,class,heading").replace(
        "Purchases,cost_of_sales", ",cost_of_sales,Class E"
    )
    assert lines(tmp_path, content, rules) == pytest.approx(EXPECTED)


def test_equal_neighbours_are_not_taken_for_subtotals(tmp_path):
    accounts = changed()
    accounts.insert(14, ("6510", "Amortisation", 62, ""))
    accounts[4:5] = [
        ("1510", "Depreciation to date", -62),
        ("1520", "Amortisation to date", -62),
        ("1530", "Earlier", -248),
    ]
    rules = MAPPING + "6510,depreciation\n1520-1530,non_current_assets\n"
    assert lines(tmp_path, signed(accounts), rules)["depreciation"] == 124


def test_two_chance_sums_that_cancel_out_are_not_taken_for_subtotals(tmp_path):
    costs = [("9001", "Rent", 5), ("9002", "Power", 3), ("9003", "Water", 2)]
    accruals = [("9101", "Accrued rent", -5), ("9102", "Accrued power", -4), ("9103", "Accrued water", -1)]
    rules = MAPPING + "900*,operating_costs\n910*,other_current_liabilities\n"
    assert lines(tmp_path, signed(changed(*costs, *accruals)), rules)["ebitda"] == 156


def test_current_and_previous_year_are_dated_by_the_setting(tmp_path):
    content = listed(
        "GL Number,GL Description,Current Year,Previous Year", lambda n, name, x: f"{n},{name},{x},{x / 2}", title=""
    )
    read = years(tmp_path, content, fixed={"year_end": "31 March 2025", "currency": "INR"})
    assert {end: year["ebitda"] for end, year in read.items()} == {date(2024, 3, 31): 83, date(2025, 3, 31): 166}
    assert "add 'set: {year_end: 31 March 2025}' to tables.t" in error(tmp_path, content)


HALF = [(n, name, x / 2) for n, name, x, _ in ACCOUNTS]


@pytest.mark.parametrize(
    "files",
    [
        {"tb_2024.csv": signed(HALF, "EUR\n"), "tb_2025.csv": signed(title="EUR\n")},
        {"tb.xlsx": workbook(Cover="A made-up company", TB_2024=signed(HALF, "EUR\n"), TB_2025=signed(title="EUR\n"))},
        {
            "tb.csv": listed(
                "Account,Name,2025,,2024,\n,,Dr,Cr,Dr,Cr", lambda n, name, x: f"{n},{name},{sides(x)},{sides(x / 2)}"
            )
        },
        {
            "tb.csv": listed(
                "Year,Account,Name,Amount (EUR)",
                lambda n, name, x: f"2025,{n},{name},{x}\n2024,{n},{name},{x / 2}",
                title="",
            )
        },
    ],
    ids=["files", "sheets", "columns", "rows"],
)
def test_several_years(tmp_path, files):
    assert {end.year: year["equity"] for end, year in years(tmp_path, files).items()} == {2024: 166, 2025: 332}


def test_a_sheet_for_another_year_that_does_not_balance_is_not_passed_over(tmp_path):
    content = workbook(TB_2024=signed(title="EUR\n"), TB_2025=signed(changed(a1010=99), "EUR\n"))
    assert "sheet TB 2025, row 2, column C (Balance): The trial balance does not" in error(
        tmp_path, {"tb.xlsx": content}
    )


def test_the_unit_is_that_of_the_title_or_the_setting(tmp_path):
    assert lines(tmp_path, signed(title="2025, EUR thousands\n"))["debt"] == 403_000
    assert lines(tmp_path, signed(), units={"amount": "millions"})["debt"] == 403_000_000


@pytest.mark.parametrize(
    ("text", "end", "is_whole"),
    [
        ("As at 10/31/2025", date(2025, 10, 31), None),
        ("1-Apr-24 to 31-Mar-25", date(2025, 3, 31), True),
        ("01/01/2025 - 06/30/2025", date(2025, 6, 30), False),
        ("Year ended June 30, 2025", date(2025, 6, 30), True),
        ("Stichtag 31. März 2025", date(2025, 3, 31), None),
        ("Januar 2025 bis Dezember 2025", date(2025, 12, 31), True),
        ("Six months to September 2025", date(2025, 9, 30), False),
        ("As at 04/05/2025", None, None),
    ],
)
def test_dates_in_titles(text, end, is_whole):
    assert (dating(text).year, dating(text).end, dating(text).is_whole_year) == (2025, end, is_whole)


@pytest.mark.parametrize(
    ("content", "settings", "expected"),
    [
        (signed(changed(a1010=41.5)), {}, "debits are 2,127.50 and credits 2,117.50, which differ by 10.00"),
        (signed(changed(a6010=-257)), {}, "twice the balance of '6010 Wages' in row 15"),
        (
            signed(changed(("9000", "Suspense", 5), a1010=26.5)),
            {},
            "no class to one account with a balance: '9000 Suspense' (row 20, 5)",
        ),
        (signed([*ACCOUNTS[:8], ("3100", "Retained earnings", -232)]), {}, "before the closing entries"),
        (signed().replace("257", "25 seven"), {}, "row 15, column C (6010 Wages): '25 seven' is not a number"),
        (signed(title="EUR, 1 January 2025 to 30 June 2025\n"), {}, "is not a period of twelve months"),
        (signed(), {"fixed": {"year_end": "31 March"}}, "is not at the 'year_end' that is set"),
        (signed(), {"fixed": {"year_end": "31 December 2024"}}, "The file dates its balances"),
        (signed(), {"fixed": {"year_end": "soon"}}, "'soon' is not a day"),
        (signed(title="2025\n"), {}, "No title names the currency"),
        ({"a.csv": signed(), "b.csv": signed()}, {}, "These balances are for 2025, and so are those at a.csv"),
        (
            signed(),
            {"labels": {"6011": "depreciation"}},
            "No account has the number or name '6011'. Did you mean '6010'?",
        ),
        (signed(), {"labels": {"6010": "ignore"}}, "'6010 Wages' in row 15, which the mapping ignores"),
        (
            signed(),
            {"labels": {"4010": "operating_costs", "6010": "revenue"}},
            "make the revenue for 2025 are in debit by 257",
        ),
        (signed(), {"labels": {"1100": "other_current_liabilities"}}, "the class 'receivable_or_payable'"),
        (signed(), {"columns": {"debit": "Balance"}}, "both 'debit' and 'credit'"),
        (signed(), {"columns": {"balance": "Balanse"}}, "Did you mean 'Balance'?"),
        (signed(), {"words": {"a": {"b": "c"}}}, "does not apply to a trial balance"),
        ("Issuer,Rating\nA,BB\n", {}, "No trial balance was found here"),
        ("", {}, "No trial balance was found here"),
    ],
)
def test_what_is_refused(tmp_path, content, settings, expected):
    assert expected in error(tmp_path, content, **settings)


def test_rounding_is_allowed_for(tmp_path):
    assert lines(tmp_path, signed(changed(a1010=32, a2010=-118)))["cash"] == 32


def test_two_columns_of_balances_must_be_chosen_between(tmp_path):
    content = listed("Account,Name,Balance local,Balance group", lambda n, name, x: f"{n},{name},{x},{2 * x}")
    assert "add 'columns: {balance: D}' to tables.t" in error(tmp_path, content)
    assert lines(tmp_path, content, columns={"balance": "D"})["revenue"] == 2000
    assert lines(tmp_path, content, ignore=("*group",))["revenue"] == 1000


def test_several_companies_are_never_added_up(tmp_path):
    content = listed(
        "Company,Account,Name,Balance", lambda n, name, x: f"North,{n},{name},{x}\nSouth,{n},{name},{2 * x}"
    )
    assert "add 'only: {Company: South}'" in error(tmp_path, content)
    assert lines(tmp_path, content, only={"Company": ("South",)})["revenue"] == 2000
    assert lines(tmp_path, content, omit={"Company": ("South",)})["revenue"] == 1000


@pytest.mark.parametrize("shape", ["brackets", "debits and credits", "suffixes", "French"])
def test_a_trial_balance_without_a_mapping_is_refused_as_one(tmp_path, shape):
    message = error(tmp_path, SHAPES[shape], mapping=())
    assert "This is a trial balance" in message and "reportgen template NAME --from tb.csv" in message
    assert "\n" not in message


def test_statements_beside_a_trial_balance_are_still_read(tmp_path):
    content = workbook(Accounts="EUR thousands,2025\nRevenue,5\nEBITDA,1\nDebt,0", TB=SHAPES["debits and credits"])
    assert lines(tmp_path, {"accounts.xlsx": content}, mapping=())["revenue"] == 5000


def test_a_bank_account_in_credit_is_debt(tmp_path):
    content = signed(changed(("1020", "Second bank", -10), a1010=41.5))
    read = lines(tmp_path, content, MAPPING + "1020,cash\n")
    assert (read["cash"], read["debt"], read["current_liabilities"], read["total_assets"]) == (41.5, 413, 128.5, 863.5)
    assert lines(tmp_path, content, MAPPING + "1020,cash_clearing\n") == pytest.approx(EXPECTED)
    assert lines(tmp_path, content.replace("Second bank", "Bank"), MAPPING + "1020,cash\n") == pytest.approx(EXPECTED)


def test_clearing_accounts_that_exceed_all_cash_are_debt(tmp_path):
    content = signed(changed(("1020", "Payments sent", -40), a1100=180))
    read = lines(tmp_path, content, MAPPING + "1020,cash_clearing\n")
    assert (read["cash"], read["debt"]) == (0, 411.5)


@pytest.mark.parametrize(
    ("amount", "expected"),
    [(9, {"group_receivables": 9, "debt": 403}), (-9, {"group_debt": 9, "debt": 412})],
)
def test_a_cash_pool_goes_by_its_side(tmp_path, amount, expected):
    content = signed(changed(("1300", "Cash pool", amount), a1010=31.5 - amount))
    read = lines(tmp_path, content, MAPPING + "1300,group receivable_or_debt\n")
    assert {key: value for key, value in read.items() if key.startswith("group") or key == "debt"} == expected


def test_dealings_with_the_group_are_given_beside_the_usual_lines(tmp_path):
    marked = ("4010", "5010", "7010", "2010", "2500", "1100")
    rules = "account,class,group\n" + "".join(f"{n},{kind},{'yes' * (n in marked)}\n" for n, _, _, kind in ACCOUNTS)
    group = {"revenue": 1000, "costs": 590, "interest": 24, "payables": 118.5, "debt": 403, "receivables": 140}
    assert lines(tmp_path, signed(), rules) == EXPECTED | {f"group_{key}": value for key, value in group.items()}


def test_profit_handed_to_the_parent_lowers_equity_and_not_earnings(tmp_path):
    content = signed(changed(("8500", "Profit transferred", 61), a2010=-179.5))
    read = lines(tmp_path, content, MAPPING + "8500,profit_transfer\n")
    assert (read["net_income"], read["equity"], read["group_profit_transfer"]) == (61, 271, 61)


WITHOUT_WAGES = MAPPING.replace("6010,operating_costs\n", "").replace("account,class", "account,class,name,heading")
RULES_FOR_WAGES = [
    "06010,{}",
    ",{},wages",
    "601*,{}",
    "6000-6099,{}",
    "60*-61*,{}",
    "6*,{}",
    ",{},Wage*",
    ",{},W*",
    ",{},,Staff",
    ",{},,Costs",
]


@pytest.mark.parametrize("index", range(len(RULES_FOR_WAGES)))
def test_the_most_specific_rule_wins_wherever_it_stands(tmp_path, index):
    content = listed(
        "Account,Name,Type,Category,Balance",
        lambda n, name, x: f"{n},{name},{'Costs' if n > '5' else 'Other'},{'Staff' if n == '6010' else 'Rest'},{x}",
    )
    rules = [
        RULES_FOR_WAGES[index].format("cost_of_sales"),
        *(rule.format("income_tax") for rule in RULES_FOR_WAGES[index + 1 :]),
    ]
    for ordered in (rules, rules[::-1]):
        assert lines(tmp_path, content, WITHOUT_WAGES + "\n".join(ordered))["cost_of_sales"] == 590 + 257


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("60*,operating_costs\n6000-6099,cost_of_sales", "one as specific, at map.csv, row 18, column B"),
        ("6010,operating_cots", "map.csv, row 18, column B: 'operating_cots' is not a class of accounts. Did you"),
        ("6010,group cash", "cannot be marked as with the group"),
        ("6099 to 6000,operating_costs", "runs backwards"),
        ("6*0,operating_costs", "has a star within it"),
        (",operating_costs", "has a class, but no account, name or heading"),
        ("6010,", "gives no class to one account"),
    ],
)
def test_faults_in_a_mapping(tmp_path, rules, expected):
    assert expected in error(tmp_path, signed(), WITHOUT_WAGES + rules)


def test_a_mapping_may_be_yaml_or_a_workbook(tmp_path):
    text = "accounts:\n" + "".join(f"  {n}: {kind}\n" for n, _, _, kind in ACCOUNTS[1:]) + "names: {Bank: cash}"
    assert lines(tmp_path, signed(), text, ("map.yaml",)) == pytest.approx(EXPECTED)
    assert lines(tmp_path, signed(), workbook(Notes="Ours", Rules=MAPPING), ("map.xlsx",)) == pytest.approx(EXPECTED)
    assert "Did you mean 'accounts'?" in error(tmp_path, signed(), "acounts: {1: cash}", ("map.yaml",))
    assert "has no rules" in error(tmp_path, signed(), "a,b\n1,2\n")


CHARTS = {
    "skr03": "1200 1400 3980 0210 0240 1600 0650 0800 0860 8400 2700 3400 4110 4830 2120 2650 2200",
    "skr04": "1800 1200 1140 0440 0420 3300 3170 2900 2970 4400 4830 5400 6010 6220 7320 7100 7600",
    "pcg": "512000 411000 370000 215400 281540 401000 164000 101300 110000 707000 758000 607000 641100 681120 661160 "
    "764000 695000",
    "pgc": "5720001 4300001 3000 2130 2813 4000001 1700 1000 1130 7000 7590 6000 6400 6810 6623 7690 6300",
}


@pytest.mark.parametrize("chart", CHARTS)
def test_standard_charts(tmp_path, chart):
    accounts = [(number, name, x) for number, (_, name, x, _) in zip(CHARTS[chart].split(), ACCOUNTS, strict=True)]
    content = {"tb.xlsx": workbook(TB=signed(accounts))}  # which drops the leading zeros
    rules = f"account,class\n{accounts[12][0][:2]}*,cost_of_sales\n"
    assert lines(tmp_path, content, "", (chart,)) == pytest.approx(EXPECTED)
    assert lines(tmp_path, content, rules, (chart, "ours.csv"))["cost_of_sales"] == 590 + 257


def test_one_german_chart_does_not_pass_for_the_other(tmp_path):
    accounts = [(number, name, x) for number, (_, name, x, _) in zip(CHARTS["skr03"].split(), ACCOUNTS, strict=True)]
    assert "gives no class to" in error(tmp_path, signed(accounts), "", ("skr04",))


def rated(folder):
    """An engagement whose borrower is rated on a trial balance in millions, through the firm's mapping."""
    case = Case(folder).write("tb.csv", signed(title="2025, USD millions\n")).write("firm/mappings/Ours.csv", MAPPING)
    case.edit("rating: BB}", "financials: books, rating: BB, debt_capacity: {limits: {debt_to_ebitda: 4x}}}")
    return case.add("firm: firm\ntables:\n  books: {file: tb.csv, mapping: ours}")


def test_an_engagement_reads_only_the_firms_mapping_that_it_names(tmp_path):
    case = rated(tmp_path).write("firm/mappings/another-client.csv", MAPPING)
    assert case.results()["entities"]["sub"]["credit"]["lines"]["ebitda"] == 166e6
    manifest = json.dumps(json.loads(case.read("output/manifest.json")))
    assert "firm/mappings/Ours.csv" in manifest and "another-client" not in manifest
    assert "Did you mean 'Ours'?" in case.edit("mapping: ours", "mapping: our").errors()


def test_a_change_of_class_shows_in_the_next_build_and_in_diff(tmp_path):
    case = rated(tmp_path)
    case.build()
    case.edit("6010,operating_costs", "6010,depreciation", "firm/mappings/Ours.csv")
    assert case.results()["entities"]["sub"]["credit"]["lines"]["ebitda"] == (166 + 257) * 1e6
    assert "6010 Wages" in run("diff", tmp_path).output


def test_a_mapping_is_refused_on_any_other_table(tmp_path):
    case = Case(tmp_path).add("tables:\n  bonds: {file: bonds.csv, mapping: skr04}")
    assert "only for a trial balance" in case.errors()


def test_a_draft_suggests_classes_and_is_flagged_until_it_is_reviewed(tmp_path):
    path, draft = tmp_path / "tb.csv", tmp_path / "mappings/ours.csv"
    path.write_text(signed(with_parents(lambda digit: (digit, "All"))).replace("Wages", "=Wages"), encoding="utf-8")
    assert "17 accounts" in run("template", "ours", "--from", path, "--firm", tmp_path).output
    rows = list(csv.DictReader(draft.read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["account"], row["class"]) for row in rows] == [(n, kind) for n, _, _, kind in ACCOUNTS]
    assert rows[12]["name"] == "'=Wages"
    checking = ("check", path, "--mapping", "ours", "--firm", tmp_path)
    assert "[mapping-not-reviewed]" in run(*checking).output
    draft.write_bytes(draft.read_bytes().replace(b",no,", b",yes,"))
    assert "serious" not in run(*checking).output and run(*checking).exit_code == 0
    assert "exists already" in run("template", "ours", "--from", path, "--firm", tmp_path).stderr
    assert "cannot name a mapping" in run("template", "../ours", "--from", path, "--firm", tmp_path).stderr


def test_sheets_named_n_and_n_minus_one_are_dated_by_the_setting(tmp_path):
    halved = [(n, name, x / 2) for n, name, x, _ in ACCOUNTS]
    book = {"tb.xlsx": workbook(**{"Balance N-1": signed(halved, "EUR\n"), "Balance N": signed(title="EUR\n")})}
    assert "set: {year_end:" in error(tmp_path, book)
    read = years(tmp_path, book, fixed={"year_end": "30 June 2025"})
    assert {end: year["revenue"] for end, year in read.items()} == {date(2024, 6, 30): 500, date(2025, 6, 30): 1000}


def test_a_stray_letter_does_not_make_statements_a_trial_balance(tmp_path):
    labels = ["Revenue", "Cost of sales", "Wages", "Rent", "Depreciation", "Interest", "Cash", "Total assets"]
    text = "Item,2024,2025\n" + "".join(f"{label},{97 - 7 * i},{101 - 9 * i}\n" for i, label in enumerate(labels))
    message = error(tmp_path, text + "Source code,1,C\n", mapping=())
    assert "No title names the currency" in message and "trial balance" not in message


def test_a_draft_finds_cash_and_inventories_under_current_assets(tmp_path):
    accounts = [("Cash", 5, "Current Assets"), ("Inventory", 7, "Current Assets"), ("Sales", -20, "Revenue")]
    accounts += [("Tax", 2, "Expenses"), ("Services bancaires", 6, "Expenses")]
    (tmp_path / "tb.csv").write_text(
        listed("Account,Balance,Category", lambda *cells: ",".join(map(str, cells)), accounts)
    )
    draft = draft_mapping(Folder(tmp_path), TableSpec((FileSpec("tb.csv"),), lambda *_: Source("engagement.yaml")))
    classes = [row["class"] for row in csv.DictReader(draft.content.decode("utf-8-sig").splitlines())]
    assert classes == ["cash", "inventory", "revenue", "income_tax", "operating_costs"]
