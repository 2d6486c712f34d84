"""Made-up accounts in each country's statutory form, read with no setting. The expected lines are worked by hand."""

from datetime import date
from pathlib import Path

import pytest

from reportgen.core.findings import Severity
from reportgen.inputs.entities.financials import statements_of
from tests.kit import read

ACCOUNTS = Path(__file__).with_name("statutory")

# By file: the currency, the unit of the figures below, and the lines for 2024.
EXPECTED = {
    # No operating profit is shown. The write-downs of inventories (85) and of financial assets (110) are not
    # depreciation, and the 'Sonstige Steuern' (42) are an operating cost.
    "de-hgb": ("EUR", 1e3, {
        "revenue": 38_400, "cost_of_sales": 17_300 + 2_150, "depreciation": 1_560, "interest": 467,
        "ebit": 38_400 + 125.1 + 474.9 - 19_450 - 10_730 - 1_560 - 85 - 4_475 - 42,
        "pre_tax_profit": 1_510 + 668, "tax": 668, "net_income": 1_510,
        "cash": 1_265.4495, "inventory": 1_840.2 + 2_315.9, "current_assets": 4_156.1 + 4_790.9 + 1_265.4495,
        "total_assets": 24_950, "debt": 3_000 + 5_400, "share_capital": 2_000 + 1_500,
        "retained_earnings": 640 + 3_087 + 1_510, "equity": 3_500 + 5_237, "total_liabilities": 24_950 - 8_737,
    }),
    # The whole profit goes to the parent, so that the last row is nil.
    "de-transfer": ("EUR", 1e3, {
        "revenue": 91_200, "cost_of_sales": 68_900, "ebit": 22_300 - 10_750 - 5_230 + 810 - 1_130, "interest": 1_245,
        "pre_tax_profit": 4_800 + 50, "net_income": 4_800,
    }),
    # The parent makes good the loss, and pays the group's income tax, for which there is no row.
    "de-loss-taken": ("EUR", 1e3, {
        "revenue": 18_400, "depreciation": 940, "ebit": 18_400 - 11_200 - 6_100 - 940 - 1_310 - 15, "interest": 380,
        "pre_tax_profit": -1_325, "net_income": -1_325,
    }),
    # Losses beyond the capital stand among the assets, and equity is shown as nil.
    "de-deficit": ("EUR", 1e3, {"equity": 500 - 760 - 380, "total_assets": 3_150 + 1_870, "debt": 4_100}),
    "de-ifrs": ("EUR", 1e6, {
        "revenue": 4_820, "ebit": 525, "depreciation": 296, "interest": 88, "pre_tax_profit": 442, "net_income": 311,
        "cash": 368, "total_assets": 4_100, "current_liabilities": 210 + 52 + 553, "debt": 1_180 + 190 + 210 + 52,
        "equity": 1_595 + 55, "capex": 322,
    }),
    "at-ugb": ("EUR", 1e3, {
        "revenue": 27_400, "depreciation": 1_130, "ebit": 2_100, "interest": 388, "pre_tax_profit": 1_740, "tax": 400,
        "net_income": 1_340,
    }),
    # The loans to subsidiaries (300) are an asset.
    "ch-or": ("CHF", 1e3, {
        "revenue": 12_650, "ebitda": 1_460, "depreciation": 690, "ebit": 770, "interest": 128, "pre_tax_profit": 610,
        "net_income": 512, "cash": 842, "total_assets": 9_750, "current_liabilities": 2_288, "debt": 650 + 3_200,
        "total_liabilities": 5_868, "retained_earnings": 500 + 1_870 + 512, "equity": 3_882,
    }),
    # The 'résultat courant' (1,210) is before exceptional items (90) and the employees' share (80). Of the five
    # 'dotations', one is depreciation. The overdrafts (210) are within the bank debt.
    "fr-pcg": ("EUR", 1e3, {
        "revenue": 22_600, "cost_of_sales": 2_980 - 35 + 7_210, "depreciation": 815, "ebit": 1_440, "interest": 218,
        "pre_tax_profit": 1_210 - 90 - 80, "tax": 260, "net_income": 780, "cash": 874, "inventory": 2_230,
        "total_assets": 14_000, "debt": 3_150 + 1_400, "share_capital": 1_500 + 250,
        "retained_earnings": 150 + 1_840 + 315 + 780, "equity": 4_947, "total_liabilities": 14_000 - 4_947,
    }),
    # Assets are shown gross, then net, and the totals have numbers for names.
    "fr-liasse": ("EUR", 1e3, {"cash": 412, "total_assets": 4_460, "debt": 1_190 + 350, "equity": 1_736}),
    "fr-ifrs": ("EUR", 1e6, {
        "revenue": 2_960, "depreciation": 168, "ebit": 265, "interest": 54, "pre_tax_profit": 214, "net_income": 159,
        "cash": 262, "total_assets": 3_000, "current_liabilities": 740, "debt": 860 + 124 + 145 + 36, "equity": 1_180,
    }),
    # Subtotals have no labels, and the share in associates' results (135) comes after tax.
    "nl-model": ("EUR", 1e3, {
        "revenue": 34_700, "depreciation": 1_385, "ebit": 2_450, "interest": 392, "pre_tax_profit": 2_100, "tax": 530,
        "net_income": 1_705, "cash": 1_475, "current_assets": 3_270 + 5_415 + 1_475, "total_assets": 21_300,
        "current_liabilities": 550 + 725 + 3_240 + 940 + 1_130, "debt": 1_500 + 4_250 + 550 + 725,
        "equity": 450 + 2_100 + 310 + 5_240, "total_liabilities": 21_300 - 8_100,
    }),
    "nl-vertical": ("EUR", 1e3, {
        "cash": 405, "total_assets": 2_450 + 3_050, "current_liabilities": 1_730, "debt": 1_600, "equity": 2_025,
        "total_liabilities": 1_730 + 1_600 + 145,
    }),
    "nl-ifrs": ("EUR", 1e6, {
        "revenue": 1_840, "depreciation": 141, "ebit": 169, "interest": 38, "net_income": 102, "cash": 190,
        "total_assets": 1_800, "debt": 610 + 84 + 22 + 70, "equity": 640,
    }),
    # Totals stand above their parts. The derivatives (120) and the group's trade payables (915) are not debt.
    "es-pgc": ("EUR", 1e3, {
        "revenue": 44_200, "cost_of_sales": 24_160, "depreciation": 1_720, "ebit": 3_010, "interest": 162 + 418,
        "pre_tax_profit": 2_480, "tax": 620, "net_income": 1_860, "cash": 1_525 + 500, "total_assets": 30_000,
        "current_liabilities": 8_690, "debt": 5_600 + 740 + 2_500 + 1_850 + 160 + 430, "share_capital": 3_000 + 800,
        "retained_earnings": 6_120 - 350 + 1_860, "equity": 11_760,
    }),
    # 'Total pasivo' includes equity.
    "es-ifrs": ("EUR", 1e6, {
        "revenue": 3_120, "depreciation": 212, "ebit": 392, "interest": 72, "net_income": 249, "total_assets": 3_600,
        "debt": 1_020 + 140 + 210, "equity": 1_380, "total_liabilities": 3_600 - 1_380,
    }),
    # 'Total de pasivo' is the liabilities alone.
    "mx-nif": ("MXN", 1e3, {
        "revenue": 1_340_000, "depreciation": 48_200, "ebit": 131_000, "interest": 36_800, "pre_tax_profit": 96_000,
        "net_income": 67_200, "cash": 86_400, "total_assets": 990_000, "debt": 45_000 + 30_000 + 240_000 + 28_500,
        "total_liabilities": 527_200, "equity": 462_800, "capex": 46_500,
    }),
    # 'Totale passivo' includes equity. Bad debts (130) stand under the same heading as depreciation.
    "it-civil": ("EUR", 1e3, {
        "revenue": 24_800, "depreciation": 112 + 938, "ebit": 1_800, "interest": 66 + 249, "pre_tax_profit": 1_500,
        "tax": 450, "net_income": 1_050, "cash": 1_115, "inventory": 3_285, "total_assets": 18_800,
        "debt": 1_200 + 1_650 + 2_900 + 180, "share_capital": 2_000 + 350, "retained_earnings": 400 + 2_415 + 1_050,
        "equity": 6_215, "total_liabilities": 18_800 - 6_215,
    }),
    "it-abridged": ("EUR", 1e3, {
        "revenue": 4_100, "depreciation": 21 + 174, "ebit": -80, "interest": 65, "net_income": -145, "cash": 215,
        "total_assets": 3_375, "equity": 940,
    }),
}  # fmt: skip


def table_of(folder, name):
    return read(folder, (ACCOUNTS / f"{name}.csv").read_bytes(), "statements")


@pytest.mark.parametrize("name", EXPECTED)
def test_the_lines_are_those_worked_by_hand(tmp_path, name):
    currency, unit, expected = EXPECTED[name]
    statements = statements_of(table_of(tmp_path, name), date(2025, 6, 30))
    assert statements.currency == currency
    assert [year.end for year in statements.years] == [date(2023, 12, 31), date(2024, 12, 31)]
    lines = statements.years[-1].lines
    assert {line: lines[line].value / unit for line in expected if line in lines} == pytest.approx(expected)


@pytest.mark.parametrize("name", EXPECTED)
def test_sound_accounts_raise_no_serious_finding(tmp_path, name):
    findings = table_of(tmp_path, name).reading.findings
    assert [finding.message for finding in findings if finding.severity is Severity.SERIOUS] == []


def test_debt_is_unknown_where_abridged_accounts_do_not_split_their_creditors(tmp_path):
    assert "debt" not in table_of(tmp_path, "it-abridged").values("line")
