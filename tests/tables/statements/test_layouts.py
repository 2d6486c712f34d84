"""Statements in the shapes that publishers and accountants give them. All figures are made up."""

from datetime import date

import pytest
from xlsxwriter import Workbook

from reportgen.core.figures import Source
from reportgen.core.problems import ReportgenError
from reportgen.tables.files.folder import Folder
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.statements.files import StatementFiles
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.statements.sheets import Section
from reportgen.tables.table import Reading
from reportgen.tables.vocabulary import shipped_vocabulary


@pytest.fixture
def opened(tmp_path):
    """Open text as a CSV file, a dict of sheets as a workbook, or a dict of CSV files. A bar parts the cells."""

    def open_files(content, sheets=(), **settings):
        content = {"a.csv": content} if isinstance(content, str) else content
        names = [name for name in content if name.endswith(".csv")]
        for name in names:
            (tmp_path / name).write_text(content[name].replace("|", "\t"), encoding="utf-8")
        if not names:
            with Workbook(tmp_path / "a.xlsx", {"strings_to_numbers": True}) as book:
                for name, text in content.items():
                    sheet = book.add_worksheet(name)
                    for index, row in enumerate(text.splitlines()):
                        sheet.write_row(index, 0, row.split("|"))
        files = tuple(FileSpec(name, sheets) for name in names or ["a.xlsx"])
        spec = TableSpec(files, lambda *keys: Source("engagement.yaml"), "t", separator="\t", **settings)
        return StatementFiles(Folder(tmp_path), spec, LineNames(spec, shipped_vocabulary()), Reading())

    return open_files


def rows(files, notes=False):
    items = [item for item in files.items if (item.section is Section.NOTES) == notes]
    return [(item.label, figures) for item, figures in files.read_figures(items).items()]


def notes(files):
    return " ".join(files.reading.notes)


def refusal(action, *arguments, **settings):
    with pytest.raises(ReportgenError) as caught:
        rows(action(*arguments, **settings))
    return " ".join(str(caught.value).split())


EDGAR = {
    "Cover Page": "Cover Page - USD ($) $ in Billions|12 Months Ended\n|Dec. 31, 2022|Feb. 10, 2023\nRevenue|7",
    "Consolidated Balance Sheets": "Consolidated Balance Sheets - USD ($) $ in Millions|Dec. 31, 2022||Jan. 02, 2022\n"
    "Total assets|300|[1]|290\n[1]|Includes assets held for sale.",
    "Consolidated Balance Sheets (Pa": "Consolidated Balance Sheets (Parenthetical) - USD ($)|Dec. 31, 2022\n"
    "Total assets|5",
    "Consolidated Statements of Oper": "Consolidated Statements of Operations - USD ($) shares in Thousands, "
    "$ in Millions|3 Months Ended||12 Months Ended\n|Dec. 31, 2022|Oct. 01, 2022|Dec. 31, 2022|Jan. 02, 2022\n"
    "Net sales|80|75|320|300\nNet income|2|1|6|5\nProducts\nNet sales|||200|190",
    "Consolidated Statements of Comp": "Consolidated Statements of Comprehensive Income - USD ($) $ in Millions|"
    "12 Months Ended\n|Dec. 31, 2022\nNet income|6",
    "REVENUE": "REVENUE|12 Months Ended\n|Dec. 31, 2022\nREVENUE|Revenue is recognised on delivery.",
    "DEBT (Details)": "DEBT (Details) - USD ($) $ in Thousands|12 Months Ended\n"
    "|Dec. 31, 2022|Jan. 02, 2022|Jun. 30, 2022|Dec. 31, 2019\nInterest expense|11400|see below|5000|9000",
}


def test_a_report_from_edgar(opened):
    files = opened(EDGAR)
    assert rows(files) == [
        ("Total assets", {2022: 300e6, 2021: 290e6}),
        ("Net sales", {2022: 320e6, 2021: 300e6}),
        ("Net income", {2022: 6e6, 2021: 5e6}),
    ]
    assert rows(files, notes=True) == [("Net sales", {2022: 200e6, 2021: 190e6}), ("Interest expense", {2022: 11.4e6})]
    assert files.year_ends() == {2021: date(2022, 1, 2), 2022: date(2022, 12, 31)}
    assert files.currency() == "USD"
    assert "Sheets not read: Cover Page" in notes(files)
    assert "not full financial years: '3 Months Ended Dec. 31, 2022'" in notes(files)


def test_a_quarterly_report_is_refused_though_it_has_the_last_years_balance_sheet(opened):
    quarterly = EDGAR | {
        "Consolidated Statements of Oper": "Statements of Operations - USD ($)|3 Months Ended\n|Apr. 01, 2023\nSales|8"
    }
    assert "for part years only: '3 Months Ended Apr. 01, 2023'" in refusal(opened, quarterly)


def test_an_export_from_capital_iq(opened):
    top = "In Millions of the reported currency, except per share items.\n"
    files = opened(
        {
            "Key Stats": f"{top}|12 months Dec-31-2025A\nCurrency|EUR\nTotal Revenue|280",
            "Income Statement": f"{top}For the Fiscal Period Ending|Restated 12 months Dec-31-2024|"
            "Press Release 12 months Dec-31-2025|LTM 12 months Mar-31-2026\nCurrency|USD|USD|USD\n"
            "  Total Revenue|300|320|330\nEBITDA|NA|40|41\nFiling Date|2025-02-10|2026-02-09|2026-04-28\n"
            "Net Income|-|5|6",
            "Balance Sheet": f"{top}Balance Sheet as of:|2024-12-31|2025-12-31|2026-03-31\nTotal Assets|290|300|310",
        }
    )
    assert rows(files) == [
        ("Total Revenue", {2024: 300e6, 2025: 320e6}),
        ("EBITDA", {2025: 40e6}),
        ("Net Income", {2024: 0, 2025: 5e6}),
        ("Total Assets", {2024: 290e6, 2025: 300e6}),
    ]
    assert (files.currency(), files.items[0].indent) == ("USD", 2)


def test_a_workbook_from_screener(opened):
    files = opened(
        {
            "Model": "Income statement|2025\nSales|999",
            "Data Sheet": "COMPANY NAME|EXAMPLE LTD\nFace Value|2\nPROFIT & LOSS\nReport Date|2024-03-31|2025-03-31\n"
            "Sales|100|120\nEBITDA|30|35\nQuarters\nReport Date|2024-12-31|2025-03-31\nSales|28|33\n"
            "BALANCE SHEET\nReport Date|2024-03-31|2025-03-31\nBorrowings|40|45\n"
            "Adjusted Equity Shares in Cr|3|3",
        }
    )
    assert rows(files)[:2] == [("Sales", {2024: 100e7, 2025: 120e7}), ("Borrowings", {2024: 40e7, 2025: 45e7})]
    assert files.currency() == "INR"
    assert "crores of rupees" in notes(files)
    assert "Screener.in has no row 'EBITDA'" in notes(files)


YAHOO = {
    "x_income.csv": "item|TTM|2025-01-31 00:00:00\nTaxRateForCalcs|0.2|0.21\nTotalRevenue|9e7|80000000.0",
    "x_cash.csv": "item|2025-01-31 00:00:00|2024-01-31 00:00:00\nNetIncome|5000000.0|NaN",
}


def test_downloads_from_yahoo_are_in_whole_units(opened):
    files = opened(YAHOO)
    assert rows(files)[-2:] == [("TotalRevenue", {2025: 80e6}), ("NetIncome", {2025: 5e6})]
    assert [item.section for item in files.items[-2:]] == [Section.INCOME, Section.CASH_FLOW]
    rescaled = YAHOO | {"x_income.csv": YAHOO["x_income.csv"].replace("0.21", "0.00021")}
    assert "No title gives the unit" in refusal(opened, rescaled)


@pytest.mark.parametrize(
    ("content", "cell"),
    [
        ("EUR m\nYear|Revenue|Total assets\n2024|10|30\n2025|12|33\nTTM|13|34", ("B", 4)),
        (
            "Year|Item|Value (EUR m)\n2024|Revenue|10\n2024|Total assets|30\n2025|Total assets|33\n2025|Revenue|12",
            ("C", 5),
        ),
    ],
)
def test_years_may_go_down(opened, content, cell):
    files = opened(content)
    assert rows(files) == [("Revenue", {2024: 10e6, 2025: 12e6}), ("Total assets", {2024: 30e6, 2025: 33e6})]
    place = files.items[0].place(max(files.items[0].periods))
    assert (place.column, place.row) == cell


def test_a_balance_sheet_in_account_form_with_last_year_in_thousands(opened):
    files = opened(
        "Bilanz zum 30. Juni 2025\nAktiva||||Passiva\n||Geschäftsjahr|Vorjahr|||Geschäftsjahr|Vorjahr\n"
        "||EUR|TEUR|||EUR|TEUR\nA.|Anlagevermögen|1.200.000,50|1.100|A.|Eigenkapital|500.000,50|450\n"
        "B.|Umlaufvermögen|300.000,00|250|B.|Verbindlichkeiten|1.000.000,00|900\n||1.500.000,50|1.350|||1.500.000,50|1.350"
    )
    total = ("", {2025: 1_500_000.5, 2024: 1_350_000})
    assert rows(files) == [
        ("Anlagevermögen", {2025: 1_200_000.5, 2024: 1_100_000}),
        ("Umlaufvermögen", {2025: 300_000, 2024: 250_000}),
        total,
        ("Eigenkapital", {2025: 500_000.5, 2024: 450_000}),
        ("Verbindlichkeiten", {2025: 1_000_000, 2024: 900_000}),
        total,
    ]
    assert [item.asset for item in files.items] == [True] * 3 + [False] * 3
    assert {item.section for item in files.items} == {Section.BALANCE_SHEET}
    assert [item.row for item in files.items] == sorted(item.row for item in files.items)
    assert (files.items[3].number, files.items[3].indent, files.items[3].place(6).column) == ("A.", 0, "G")
    assert files.year_ends() == {2024: date(2024, 6, 30), 2025: date(2025, 6, 30)}


FRENCH = "ACTIF (en euros)|Exercice N|||Exercice N-1\n|Brut|Amortissements|Net|Net\nTotal actif|1 900|400|1 500|1 400"


def test_of_gross_and_net_columns_the_net_one_is_read(opened):
    expected = [("Total actif", {2025: 1500, 2024: 1400})]
    assert rows(opened(f"Bilan au 31 mars 2025\n{FRENCH}")) == expected
    assert rows(opened(FRENCH, fixed={"year_end": "31 March 2025"})) == expected
    assert "No title says which year 'Exercice N' is" in refusal(opened, FRENCH)


@pytest.mark.parametrize(
    "header", ["|Notes||2025||2024", "|Notes|2025||2024|", "|Notes|2025|2025|2024|2024", "|||2025||2024"]
)
def test_inner_and_outer_amounts_belong_to_one_year(opened, header):
    files = opened(
        f"Balance sheet in £\n{header}\nTangible assets|5||700||600\nStocks|6|200||150\nDebtors|7|60||50\n"
        "Cash|8|100|360|90|290\nNet assets|||1060||890"
    )
    assert [(label, figures[2025], figures[2024]) for label, figures in rows(files)] == [
        ("Tangible assets", 700, 600),
        ("Stocks", 200, 150),
        ("Debtors", 60, 50),
        ("Cash", 100, 90),
        ("", 360, 290),
        ("Net assets", 1060, 890),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "EUR m|2025|%|2024|%|Change\nRevenue|12|100%|10|100%|2",
        "EUR m|2025|2025|2024|2024\nRevenue|12|100%|10|100%",
        "EUR m|2025||2024|\nRevenue|€|12|€|10",
        "EUR m|2025|2024\nRevenue|12|10\nEBITDA|20%|18%\nGrowth %|0.2|0.1",
        "EUR m|Budget 2025|Actual 2025|2024\nRevenue|14|12|10",
        "EUR m|2025|2024 restated|2024\nRevenue|12|10|11",
        "EUR m|Q1 2026|2025|2024\nRevenue|4|12|10",
        "EUR m|2026|2025|2024\n|6 months|12 months|12 months\nRevenue|7|12|10",
        "EUR m|30 Jun 2026|31 Dec 2025|31 Dec 2024\nRevenue|7|12|10",
        "Equity ratio|2019|2020|2021\n|0.3|0.4|0.4\n\nEUR m|2025|2024\nRevenue|12|10",
        "|2025|2024\nRevenue (€m)|12|10",
        "|2025|2024\nRevenue|12|10\nFiscal year ends in Dec 31|EUR in millions",
        "EUR m|2025|2024\nIncome|||2025|2024\nRevenue|12|10|1.2|1.1",
    ],
)
def test_what_stands_beside_the_years_amounts_is_passed_over(opened, content):
    assert [figures for _, figures in rows(opened(content))] == [{2025: 12e6, 2024: 10e6}]


@pytest.mark.parametrize(
    "content",
    [
        "EUR m|Q1 2025|Q2 2025\nRevenue|3|4",
        "EUR m|2024-12-31|2025-03-31|2025-06-30|2025-09-30|2025-12-31\nRevenue|3|3|3|3|4",
        "Six months ended 30 June\nEUR m|2025|2024\nRevenue|6|5",
    ],
)
def test_nothing_but_part_years_is_refused(opened, content):
    assert "for part years only" in refusal(opened, content)


def test_after_a_change_of_year_end_the_odd_period_is_left_out(opened):
    files = opened("EUR m|31 Dec 2020|31 Dec 2021|31 Mar 2023|31 Mar 2024|31 Mar 2025\nRevenue|8|9|13|11|12")
    assert rows(files) == [("Revenue", {2024: 11e6, 2025: 12e6})]


def test_ignore_drops_columns_by_their_heading(opened):
    content = "|Group||Company\nEUR m|2025|2024|2025|2024\nRevenue|12|10|5|4"
    assert "add 'ignore: [Company]' to tables.t" in refusal(opened, content)
    assert rows(opened(content, ignore=("Company",))) == [("Revenue", {2025: 12e6, 2024: 10e6})]
    assert rows(opened(content, ignore=("gr*", "column E"))) == [("Revenue", {2025: 5e6})]
    assert "No column of figures is headed 'Compny'" in refusal(opened, content, ignore=("Compny",))
    assert "leaves no column" in refusal(opened, content, ignore=("20*",))


NORTH, SOUTH = "EUR m|2025\nRevenue|120\nTotal assets|300", "EUR m|2025\nRevenue|150\nTotal assets|200"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"North": NORTH, "South": SOUTH}, "The sheets 'North' and 'South' hold different figures"),
        ({"North": NORTH, "South": SOUTH}, "add 'sheet: North' to tables.t"),
        (
            {
                "A": "Consolidated income statement\nEUR m|2025\nRevenue|12",
                "B": "Standalone balance sheet|2025\nCash|3",
            },
            "both consolidated and standalone",
        ),
        (f"Consolidated\n{NORTH}\nStandalone\n{SOUTH}", "add 'ignore: [Standalone]'"),
        (f"{NORTH}\nSouth\nRevenue|150\nTotal assets|200", "as if for another company"),
        ("Company|Year|Revenue|Total assets\nNorth|2024|1|2\nSouth|2025|3|4", "several companies: 'North' and 'South'"),
    ],
)
def test_two_sets_of_statements_are_never_mixed(opened, content, message):
    assert message in refusal(opened, content)


def test_one_of_two_sets_may_be_chosen(opened):
    expected = [("Revenue", {2025: 150e6}), ("Total assets", {2025: 200e6})]
    assert rows(opened({"North": NORTH, "South": SOUTH}, sheets=("South",))) == expected
    assert rows(opened(f"Consolidated\n{NORTH}\nStandalone\n{SOUTH}", ignore=("Consolidated",))) == expected


def test_a_models_other_sheets_do_not_disturb_its_statements(opened):
    files = opened(
        {
            "P&L": "EUR m|2025\nRevenue|120",
            "Balance sheet": "|2025\nTotal assets|300",
            "Common size P&L": "|2025\nRevenue|1",
            "Export sales": "USD thousands|2025|30 Jun 2025\nRevenue|45|#REF!",
            "Forecast": "|2026F\nRevenue|130",
        }
    )
    assert rows(files) == [("Revenue", {2025: 120e6}), ("Total assets", {2025: 300e6}), ("Revenue", {2026: 130e6})]
    assert files.currency() == "EUR"


def test_a_unit_in_a_heading_holds_for_its_block(opened):
    files = opened("EUR m|2025\nRevenue|12\nFees (in thousands)\nAudit|80\nBalance sheet\nCash|3")
    assert [figures[2025] for _, figures in rows(files)] == [12e6, 80e3, 3e6]


def test_a_currency_alone_over_large_figures_means_whole_units(opened):
    files = opened("|2025|2024\n|EUR|EUR\nRevenue|1.250.000|1.100.000")
    assert rows(files) == [("Revenue", {2025: 1_250_000, 2024: 1_100_000})]
    assert "taken to be in whole units" in notes(files)
    assert rows(opened("In thousands\n|2025\n|EUR\nRevenue|1.250.000")) == [("Revenue", {2025: 1.25e9})]
    for doubtful in ("|2025\n|EUR\nRevenue|12500", "|2025\nCurrency|EUR\nRevenue|1250000"):
        assert "No title gives the unit" in refusal(opened, doubtful)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.234.567,89", 1_234_567.89),
        ("1\u202f234\u202f567,89", 1_234_567.89),
        ("12,34,567", 1_234_567),
        ("1.234,50-", -1234.5),
        ("1.234,-", 1234),
        ("./. 1234", -1234),
        ("(1,234", -1234),
        ("Rs. 1,234", 1234),
        ("1,234 [2]", 1234),
    ],
)
def test_numbers_as_each_country_prints_them(opened, text, value):
    assert rows(opened(f"in EUR|2025\nNet income|{text}")) == [("Net income", {2025: value})]


def test_lakhs_and_crores_may_be_set(opened):
    assert rows(opened("|2025\nRevenue|12", units={"amount": "lakhs"})) == [("Revenue", {2025: 1_200_000})]
    assert rows(opened("|2025\nRevenue|12", units={"amount": "crores"})) == [("Revenue", {2025: 120_000_000})]


def test_statements_of_one_year_need_not_name_it(opened):
    content, day = "Conto economico in euro\nRicavi|1200\nAmmortamenti|80", {"year_end": "31 December 2025"}
    assert "set: {year_end: 31 December 2025}" in refusal(opened, content)
    assert rows(opened(content, fixed=day)) == [("Ricavi", {2025: 1200}), ("Ammortamenti", {2025: 80})]
    assert "No statements were found" in refusal(opened, "in EUR\nRevenue|12|10\nCash|3|2", fixed=day)


def test_a_label_may_run_over_two_rows(opened):
    files = opened("in EUR|2025\nDepreciation and\namortisation|40")
    assert (files.items[0].label, files.items[0].meaning.line) == ("Depreciation and amortisation", "depreciation")


@pytest.mark.parametrize("header", ["|EUR|EUR|Vorjahr TEUR", "|||Vorjahr\n|€|€|T€", "|||31.12.2024\n|EUR|EUR|TEUR"])
def test_this_years_column_may_have_no_heading(opened, header):
    files = opened(
        f"Bilanz zum 31. Dezember 2025\n{header}\nGrundstücke|700.000,00||650\nMaschinen|200.000,00||180\n"
        "Anlagevermögen||900.000,00|830"
    )
    assert [figures for _, figures in rows(files)] == [
        {2025: 700_000, 2024: 650_000},
        {2025: 200_000, 2024: 180_000},
        {2025: 900_000, 2024: 830_000},
    ]
    assert files.year_ends() == {2024: date(2024, 12, 31), 2025: date(2025, 12, 31)}


def test_an_error_in_one_year_names_the_setting_that_leaves_it_out(opened):
    content = "EUR m|2025|2022\nRevenue|12|#REF!"
    assert "To leave out the year, add 'ignore: [2022]'" in refusal(opened, content)
    assert rows(opened(content, ignore=("2022",))) == [("Revenue", {2025: 12e6})]


@pytest.mark.parametrize(
    ("title", "end"),
    [
        ("Balans per 30 juni 2025", date(2025, 6, 30)),
        ("Gewinn- und Verlustrechnung vom 1. April 2024 bis 31. März 2025", date(2025, 3, 31)),
        ("Balance sheet 30 September 2025", date(2025, 9, 30)),
        ("Income statement, sent 15 January 2026", date(2025, 12, 31)),
    ],
)
def test_a_title_gives_the_day_on_which_bare_years_end(opened, title, end):
    assert opened(f"{title}\nEUR m|2025\nNet income|1").year_ends() == {2025: end}


@pytest.mark.parametrize("label", ["Shares (in millions)", "Visitors (thousands)", "Number of employees in thousands"])
def test_the_unit_of_a_count_is_not_the_statements_unit(opened, label):
    assert "No title gives the unit" in refusal(opened, f"|2025\nRevenue|12\n{label}|3")


def test_dates_that_show_as_serial_numbers_are_read_and_their_quarters_left_out(opened):
    files = opened(
        {
            "Data": "EUR millions\nReport Date|45382|45747\nSales|400|440\nNet profit|200|220\n"
            "Quarters\nReport Date|45565|45657|45747\nSales|105|110|115\nNet profit|150|155|160"
        }
    )
    assert rows(files) == [("Sales", {2024: 400e6, 2025: 440e6}), ("Net profit", {2024: 200e6, 2025: 220e6})]
    assert files.year_ends() == {2024: date(2024, 3, 31), 2025: date(2025, 3, 31)}


def test_serial_numbers_without_a_label_are_dates_only_as_yearly_month_ends(opened):
    files = opened("in EUR\n|44926|45291|45657\nRevenue|44926|45291|45657\n|45001|45366|45731")
    assert [figures[2024] for _, figures in rows(files)] == [45657, 45731]


def test_a_heading_may_give_its_year_twice(opened):
    files = opened('Particulars (₹ in Crore)|"FY2024\n(2023-24)"|"FY2025\n(2024-25)"\nRevenue|8|9')
    assert rows(files) == [("Revenue", {2024: 8e7, 2025: 9e7})]


@pytest.mark.parametrize(
    ("header", "advice"),
    [("INR crores|FY24|FY25", "An Indian company's"), ("GBP thousands|2023/24|2024/25", "such as '2023/24'")],
)
def test_a_year_end_that_is_unlikely_to_be_in_december_is_asked_for(opened, header, advice):
    files = opened(f"{header}\nRevenue|8|9")
    files.year_ends()
    assert advice in notes(files) and "year_end: 31 March" in notes(files)
    for settled in (opened(f"{header}\nRevenue|8|9", fixed={"year_end": "31 March"}), opened("EUR m|FY25\nRevenue|8")):
        settled.year_ends()
        assert "year_end" not in notes(settled)


def test_the_date_of_a_share_price_is_no_year_end(opened):
    files = opened("Share Price (as of 1/10/2025):|2.66\nUSD millions|2023|2024\nRevenue|8|9")
    assert files.year_ends()[2024] == date(2024, 12, 31)


def test_fiscal_quarters_under_their_dates_are_left_out(opened):
    files = opened("USD millions|2024-12-28|2025-03-29||2023-09-30|2024-09-28\n|FQ125|FQ225\nRevenue|2|3||8|9")
    assert rows(files) == [("Revenue", {2023: 8e6, 2024: 9e6})]


def test_of_a_quarterly_balance_sheet_the_december_before_is_read(opened):
    files = opened("Balance sheet, USD thousands|Sep. 30, 2025|Dec. 31, 2024\nTotal assets|9|8")
    assert rows(files) == [("Total assets", {2024: 8e3})] and "'Sep. 30, 2025'" in notes(files)
    other = "Balance sheet, USD thousands|Dec. 31, 2025|Mar. 31, 2025\nTotal assets|9|8"
    assert "year_end: 31 March" in refusal(opened, other)
    assert rows(opened(other, fixed={"year_end": "31 March"})) == [("Total assets", {2025: 8e3})]


def test_a_schedule_of_quarters_under_the_statements_is_left_out(opened):
    files = opened(
        "USD millions|2023|2024\nRevenue|8|9\nTotal assets|6|7\n\n"
        "Capitalisation|2024-06-30|2024-09-30|2024-12-31\nTotal debt|1|2|3"
    )
    assert [label for label, _ in rows(files)] == ["Revenue", "Total assets"]


def test_a_label_runs_on_from_creditors_but_a_loan_under_them_keeps_its_own(opened):
    files = opened(
        "£'000|2025\nCREDITORS\nAmounts falling due within one year|(5)\n"
        "Creditors: amounts falling due after more than one year\nAdvance by Holdco|7"
    )
    first, second = files.items
    assert first.meaning.line == "current_liabilities" and second.label == "Advance by Holdco"


def test_a_year_with_no_figures_is_named(opened):
    assert "No known line has a figure for 2024" in notes(opened("EUR m|2025|2024\nRevenue|8|\nTotal assets|6|"))


@pytest.mark.parametrize(("written", "read"), [(4_800_000, 4.8e6), (4_800, 4.8e6)])
def test_a_statement_titled_in_a_currency_alone_is_in_whole_units_if_its_figures_bear_that_out(opened, written, read):
    files = opened(
        f"Income statement (EUR thousands)\n|2025\nRevenue|5000\nBalance sheet (EUR)\n|2025\nTotal assets|{written}"
    )
    assert rows(files) == [("Revenue", {2025: 5e6}), ("Total assets", {2025: read})]


def test_statements_of_one_year_are_dated_by_their_title(opened):
    body = "\nItem|Amount (EUR)\nRevenue|500000\nNet profit|20000"
    files = opened("Income statement\nFor the year ended 30 June 2025" + body)
    assert rows(files)[0] == ("Revenue", {2025: 5e5}) and files.year_ends() == {2025: date(2025, 6, 30)}
    assert files.currency() == "EUR"


@pytest.mark.parametrize(
    "title",
    [
        "Income statement March 2025",
        "Income statement for the month ended 30 June 2025",
        "Income statement Q2 2025",
        "Income statement 01.01.2025 - 30.06.2025",
        "Income statement 2025\nBalance sheet 2024",
    ],
)
def test_a_title_of_a_part_year_or_of_two_years_dates_nothing(opened, title):
    assert "No statements were found" in refusal(opened, title + "\nItem|Amount (EUR)\nRevenue|500000\nNet profit|20")


def test_an_error_value_leaves_out_an_early_year_and_is_refused_in_a_recent_one(opened):
    header = "EUR m|2021|2022|2023|2024|2025|2026F\n"
    files = opened(header + "Revenue|1|#REF!|3|4|5|6")
    assert rows(files) == [("Revenue", {2023: 3e6, 2024: 4e6, 2025: 5e6, 2026: 6e6})]
    assert "for 2022 or before, and there is an error value at a.csv, row 2, column C" in notes(files)
    assert "#DIV/0!" in refusal(opened, header + "Revenue|1|2|#DIV/0!|4|5|6")
