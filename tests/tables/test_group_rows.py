"""The rows of statements that show dealings with the group. The labels are made up, in the usual wording."""

import pytest

from reportgen.core.figures import Source
from reportgen.tables.files.folder import Folder
from reportgen.tables.spec import FileSpec, TableSpec
from reportgen.tables.statements.files import StatementFiles
from reportgen.tables.statements.group_rows import group_amount, group_rows
from reportgen.tables.statements.lines import LineNames
from reportgen.tables.table import Reading
from reportgen.tables.vocabulary import shipped_vocabulary

STATEMENTS = """\
EUR thousands,2024,2025
Income statement,,
Revenue,900,1000
{revenue}
Cost of sales,(600),(700)
{costs}
Finance costs,(10),(20)
{interest}
Balance sheet,,
Assets,,
{assets}
Total assets,800,900
Liabilities,,
Trade payables,100,120
{payables}
Borrowings,200,250
{debt}
Total liabilities,300,370
Cash flow statement,,
{cash_flow}
"""
PLACES = ("revenue", "costs", "interest", "assets", "payables", "debt", "cash_flow")


def group_lines(folder, text):
    """Each row's line and its figure for 2025."""
    (folder / "accounts.csv").write_text(text, encoding="utf-8")
    spec = TableSpec((FileSpec("accounts.csv", (), None),), lambda *keys: Source("engagement.yaml"), "accounts")
    files = StatementFiles(Folder(folder), spec, LineNames(spec, shipped_vocabulary()), Reading())
    rows = group_rows(files.items, [item for item in files.items if item.label == "Borrowings"])
    return [
        (line, group_amount(item, figures[2025]))
        for line, items in rows.items()
        for item, figures in files.read_figures(items).items()
    ]


def with_row(folder, place, label, figures="5,(7)"):
    return group_lines(folder, STATEMENTS.format(**dict.fromkeys(PLACES, ",,") | {place: f'"{label}",{figures}'}))


ROWS = {
    ("revenue", "group_revenue"): [
        "Intercompany sales",
        "I/C revenue",
        "Revenue from related parties",
        "Management fees charged to group companies",
        "of which to group companies",
        "davon mit verbundenen Unternehmen",
        "Umsatzerlöse mit verbundenen Unternehmen",
        "dont entreprises liées",
        "Chiffre d’affaires intragroupe",
        "Omzet groepsmaatschappijen",
        "Ventas a empresas del grupo",
        "di cui verso parti correlate",
    ],
    ("costs", "group_costs"): [
        "Purchases from affiliates",
        "Cost of sales - related party",
        "Management fees",
        "Royalties to parent",
        "Konzernumlage",
        "Frais de siège",
        "waarvan groepsmaatschappijen",
        "Compras a empresas del grupo",
        "Costi per servizi infragruppo",
    ],
    ("interest", "group_interest"): [
        "Interest payable to group undertakings",
        "- davon an verbundene Unternehmen",
        "Intérêts concernant les entreprises liées",
        "Rentelasten groepsmaatschappijen",
        "a) Por deudas con empresas del grupo y asociadas",
        "verso imprese controllanti",
    ],
    ("interest", "group_profit_transfer"): [
        "Aufgrund eines Gewinnabführungsvertrags abgeführte Gewinne",
        "Aufwendungen aus Ergebnisabführung",
        "Profit transferred to the parent",
    ],
    ("assets", "group_receivables"): [
        "Amounts owed by group undertakings",
        "Cash pool",
        "Loans to fellow subsidiaries",
        "2. Forderungen gegen verbundene Unternehmen",
        "Groupe et associés",
        "Vorderingen op groepsmaatschappijen",
        "Clientes, empresas del grupo y asociadas",
        "Totale crediti verso controllanti",
    ],
    ("payables", "group_payables"): [
        "Amounts owed to group undertakings",
        "Due to affiliates",
        "Accrued interest, related party",
        "thereof intercompany",
        "Verbindlichkeiten gegenüber verbundenen Unternehmen",
        "Dettes envers les entreprises liées",
        "Schulden aan groepsmaatschappijen",
        "Proveedores, empresas del grupo y asociadas",
        "Debiti verso controllanti",
    ],
    ("debt", "group_debt"): [
        "Loans from group companies",
        "of which owed to the parent",
        "Cash pool liabilities",
        "Gesellschafterdarlehen",
        "Comptes courants d’associés",
        "Leningen van groepsmaatschappijen",
        "Deudas con empresas del grupo a largo plazo",
        "Debiti verso soci per finanziamenti",
    ],
}


@pytest.mark.parametrize(("place", "line", "label"), [(*key, label) for key, rows in ROWS.items() for label in rows])
def test_a_row_on_the_group_gives_its_line_without_its_sign(tmp_path, place, line, label):
    assert with_row(tmp_path, place, label) == [(line, 7000)]


@pytest.mark.parametrize(
    ("place", "label"),
    [
        ("revenue", "Group revenue"),
        ("revenue", "Sales to non-related parties"),
        ("revenue", "Sales excluding intercompany"),
        ("revenue", "Intercompany eliminations"),
        ("revenue", "Management fee income"),
        ("costs", "Royalties"),
        ("interest", "Interest income from group companies"),
        ("interest", "Income from affiliates"),
        ("interest", "Dividends from subsidiaries"),
        ("interest", "Profit attributable to the parent"),
        ("interest", "Ergebnis vor Gewinnabführung"),
        ("interest", "Erträge aus Gewinnabführungsverträgen"),
        ("assets", "Investments in group undertakings"),
        ("assets", "Anteile an verbundenen Unternehmen"),
        ("assets", "Partecipazioni in imprese controllate"),
        ("payables", "Verbindlichkeiten gegenüber Unternehmen, mit denen ein Beteiligungsverhältnis besteht"),
        ("cash_flow", "Loans from group companies"),
    ],
)
def test_a_row_that_only_mentions_the_group_is_no_dealing(tmp_path, place, label):
    assert with_row(tmp_path, place, label) == []


def test_a_loss_that_the_parent_made_good_is_a_negative_transfer(tmp_path):
    assert with_row(tmp_path, "interest", "Erträge aus Verlustübernahme", "5,7") == [("group_profit_transfer", -7000)]


def test_a_part_of_interest_income_is_not_interest_expense(tmp_path):
    rows = "Sonstige Zinsen und ähnliche Erträge,3,4\ndavon aus verbundenen Unternehmen,1,2"
    assert group_lines(tmp_path, STATEMENTS.format(**dict.fromkeys(PLACES, ",,") | {"interest": rows})) == []


def test_a_part_of_a_row_on_the_group_and_a_note_on_it_are_not_counted_again(tmp_path):
    rows = "Verbindlichkeiten gegenüber verbundenen Unternehmen,30,40\ndavon gegenüber dem Gesellschafter,10,20"
    text = STATEMENTS.format(**dict.fromkeys(PLACES, ",,") | {"payables": rows})
    text += "Notes to the accounts,,\nDue to affiliates,30,40\nSales to affiliates,80,90\n"
    assert sorted(group_lines(tmp_path, text)) == [("group_payables", 40_000), ("group_revenue", 90_000)]
