"""Adjustments to the statements, and what the report says of dealings with the group.

In 2025 the borrower has revenue of 400m, EBITDA of 50m, debt of 100m at 6% and equity of 150m. With the loan of 50m it
owes three times its EBITDA, which the grid rates BB. Each half turn is a notch.
"""

import json
import shutil
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from reportgen import api
from tests.analyses.credit.books import ACCOUNTS, borrower, credit, with_default_rates, without_loans
from tests.formulas import check_formulas
from tests.kit import run, word_paragraphs

SCORECARD = "assessment: {scorecard: plain}"
CAPACITY = "debt_capacity: {limits: {debt_to_ebitda: 4x}}"
FULL = ACCOUNTS.replace(
    "Income tax", "Cost of sales,(250),(260),(270)\nProfit before tax,29,34,44\nIncome tax"
).replace("Total liabilities,", "Total non-current liabilities,135,140,\nTotal liabilities,")
FEE = "line: ebitda, year: 2025, change: +10m"


def adjusted(case, *entries, keys=(), **options):
    listed = ", ".join(f"{{{entry}, reason: The fee is above arm’s length}}" for entry in entries)
    return borrower(case, SCORECARD, f"adjustments: [{listed}]", *keys, **options)


def moves(case, *entries):
    """The change in each line of 2025 that moves, in millions."""
    analysis = credit(without_loans(adjusted(case, *entries, accounts=FULL)))
    reported = analysis["without_adjustments"]["reported_lines"]
    return {
        name: (value - reported[name]) / 1e6 for name, value in analysis["lines"].items() if value != reported[name]
    }


def each(amount, names):
    return dict.fromkeys(names.split(), amount)


PROFITS = "pre_tax_profit net_income"


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ("line: revenue, change: -8m", each(-8, f"revenue ebitda ebit {PROFITS}")),
        ("line: revenue, change: -2%", each(-8, f"revenue ebitda ebit {PROFITS}")),
        ("line: Cost of sales, amount: 265m", each(5, "cost_of_sales") | each(-5, f"ebitda ebit {PROFITS}")),
        ("line: operating profit, margin: 4%", each(-24, f"ebitda ebit {PROFITS}")),
        ("line: depreciation, change: +USD 3m", each(3, "depreciation") | each(-3, f"ebit {PROFITS}")),
        ("line: interest, change: +2000k", each(2, "interest") | each(-2, PROFITS)),
        ("line: tax, amount: 0", {"tax": -8, "net_income": 8}),
        ("line: debt, change: +30m, against: payables", {"debt": 30}),
        (
            "line: debt, change: -40m, against: equity",
            each(-40, "debt total_liabilities non_current_liabilities") | each(40, "equity share_capital"),
        ),
        (
            "line: debt, change: +9m, against: assets",
            each(9, "debt total_liabilities non_current_liabilities non_current_assets total_assets"),
        ),
        ("line: cash, change: +15m, against: receivables", {"cash": 15}),
        (
            "line: equity, change: -25m, against: receivables",
            each(-25, "equity retained_earnings current_assets total_assets"),
        ),
    ],
)
def test_an_adjustment_is_carried_through(case, entry, expected):
    assert moves(case, f"{entry}, year: 2025") == pytest.approx(expected)


@pytest.mark.parametrize(
    "pair",
    [
        *(f"debt, against: {side}" for side in ("payables", "equity", "cash", "non-current assets")),
        *(f"cash, against: {side}" for side in ("receivables", "equity")),
        *(f"equity, against: {side}" for side in ("debt", "payables", "receivables", "non-current assets")),
    ],
)
def test_the_balance_sheet_stays_whole(case, pair):
    moved = dict.fromkeys(("current_assets", "non_current_assets", "current_liabilities", "equity"), 0)
    moved |= each(0, "non_current_liabilities total_assets total_liabilities")
    moved |= moves(case, f"line: {pair}, year: 2025, change: +7m")
    assert moved[pair.partition(",")[0]] == 7
    assert moved["total_assets"] == moved["total_liabilities"] + moved["equity"]
    assert moved["total_assets"] == moved["current_assets"] + moved["non_current_assets"]
    assert moved["total_liabilities"] == moved["current_liabilities"] + moved["non_current_liabilities"]


def test_debt_that_becomes_equity_leaves_current_liabilities_once_the_others_are_used_up(case):
    accounts = FULL.replace("60,60,", "165,170,").replace("135,140,", "30,30,")
    entry = "line: debt, year: 2025, amount: 0, against: equity"
    lines = credit(without_loans(adjusted(case, entry, accounts=accounts)))["lines"]
    assert [lines[f"{name}_liabilities"] for name in ("non_current", "current", "total")] == [0, 100e6, 100e6]


def test_adjustments_are_made_in_order(case):
    changes = moves(case, "line: revenue, year: 2025, change: +100m", "line: ebit, year: 2025, margin: 10%")
    assert changes["ebit"] == pytest.approx(0.1 * 500 - 40)
    assert "* The figure reported is after the adjustments above it." in case.report()


def test_the_rating_the_price_the_capacity_and_the_service_test_all_follow(case):
    results = adjusted(case, "line: ebitda, year: all, change: +10m", keys=[CAPACITY]).results()
    analysis = results["entities"]["sub"]["credit"]
    assert (analysis["ratios"]["debt_to_ebitda"], analysis["rating"]) == (2.5, "BB+")
    assert results["transactions"]["L1"]["conclusion"]["point"] == pytest.approx(5.9 - 0.3)
    assert analysis["capacity"]["amount"] == 4 * 60e6 - 100e6
    assert analysis["new_debt"]["service"]["base"]["years"][1]["ebitda"] == 70e6
    without = analysis["without_adjustments"]
    assert (without["standalone"], without["capacity"]) == ("BB", 4 * 50e6 - 100e6)
    assert [year["id"] for year in analysis["adjustments"][0]["years"]] == [2024, 2025, 2026]


def test_every_tool_rates_adjusted_statements_as_it_would_the_same_figures_reported(case):
    def scores(analysis):
        return {name: tool["score"] for name, tool in analysis["assessments"].items()}

    tools = "assessment: {shadow: {}, scorecard: plain, model: {}}"
    with_default_rates(without_loans(borrower(case, tools)))
    as_reported = scores(credit(case))
    retyped = scores(credit(case.edit("EBITDA,45,50", "EBITDA,45,8", "sub.csv")))
    entry = "{line: ebitda, year: 2025, amount: 8m, reason: A gain}"
    analysis = credit(case.write("sub.csv", ACCOUNTS).edit(tools, f"{tools}, adjustments: [{entry}]"))
    assert scores(analysis) == pytest.approx(retyped)
    assert scores(analysis["without_adjustments"]) == pytest.approx(as_reported)
    assert [name for name in retyped if retyped[name] == as_reported[name]] == []


def test_the_report_the_memo_and_the_workpapers_show_it(case):
    report = adjusted(case, FEE, keys=[CAPACITY]).report()
    assert "EBITDA. The fee is above arm’s length. The same amount is added to operating profit." in report
    assert "Reported Adjustment Adjusted 1 EBITDA 2025 50,000 +10,000 60,000" in report
    assert "the stand-alone rating would be BB in place of BB+." in report
    assert "capacity for new debt would be USD 100 million in place of USD 140 million." in report
    assert "2025 as adjusted" in report and "The figures for 2025 are after adjustments." in report
    case.build("docx,xlsx")
    override = "entities.sub.adjustments: EBITDA raised by USD 10,000,000 in 2025. The fee is above arm’s length"
    assert override in word_paragraphs(case.out / "memo.docx")
    rows = CalamineWorkbook.from_path(case.out / "workpapers.xlsx").get_sheet_by_name("sub credit").to_python()
    assert ["EBITDA, 2025", 50e6, 10e6, 60e6, "The fee is above arm’s length"] in [row[:5] for row in rows]


def test_the_workings_lead_to_the_key_and_to_the_cell(case):
    [analysis] = adjusted(case, FEE, keys=[CAPACITY, "group_dealings: {revenue: 50%}"]).objects().credit
    check_formulas([analysis.entity_rating.rated.figure, analysis.review.unadjusted.capacity.amount])
    case.build()
    explained = run("explain", case.folder, "entities.sub.credit.adjustments.1.years.2025.after").output
    assert "engagement.yaml" in explained and "sub.csv, row 4" in explained


def test_diff_puts_the_move_down_to_the_rating_and_sees_no_change_in_a_retyped_amount(case):
    borrower(case).build()
    case.edit(SCORECARD, f"{SCORECARD}, adjustments: [{{{FEE}, reason: Too high}}]").build()
    move = api.diff(case.folder).moves[0]
    assert {name: size for name, size in move.causes_bp.items() if size} == {"rating": pytest.approx(-30)}
    assert "entities.sub.adjustments.1.change" in run("diff", case.folder).output
    case.edit("+10m", "+10000k").build()
    assert "adjustments" not in run("diff", case.folder).output


def test_roll_asks_for_a_review(case):
    adjusted(case, FEE, keys=["group_dealings: {revenue: 0%}"])
    assert run("roll", case.folder, case.folder.parent / "next").exit_code == 0
    refresh = (case.folder.parent / "next/REFRESH.md").read_text(encoding="utf-8")
    assert "Review the 'adjustments' of sub." in refresh and "Confirm the 'group_dealings' of sub" in refresh


def test_a_firms_earlier_templates_still_disclose_it(case):
    shutil.unpack_archive(Path(__file__).parents[2] / "stored/firm-templates-1.zip", case.folder / "firm")
    report = adjusted(case, FEE, keys=["group_dealings: {revenue: 50%}"]).report()
    assert report.count("The fee is above arm’s length.") == report.count("50% of the company’s revenue") == 1


def test_a_reason_stays_text_and_a_parents_adjustment_is_shown_where_it_only_checks_a_tool(case):
    entry = json.dumps([{"line": "ebitda", "year": 2025, "change": "-25m", "reason": "# A *one-off* {{ gain }} | x"}])
    borrower(case).edit("rating: A}", f"rating: A, financials: sub.csv, {SCORECARD}, adjustments: {entry}}}")
    report = case.report()
    assert "# A *one-off* {{ gain }} | x." in report
    assert "On the reported figures, the scorecard would give BBB-." in report


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("line: ebitda, year: 2025, change: +10", "Write +10m for the first, or +0.01k for the second."),
        ("line: ebitda, year: 2025, change: 10m", "needs its sign"),
        ("line: ebitda, year: 2025, change: +1.250m", "could have decimals or thousands"),
        ("line: ebitda, year: 2025, change: +0", "changes nothing"),
        ("line: ebitda, year: 2025, amount: 5%", "is not an amount"),
        ("line: ebitda, year: 2025, change: +€10m", "This is in EUR, and sub.csv is in USD."),
        ("line: ebitda, year: 2025, change: +10bn", "no line of that year is above USD 400,000,000"),
        ("line: ebitda, year: 2025, change: +360m", "which cannot exceed revenue of USD 400,000,000"),
        ("line: interest, year: 2025, change: -7m", "interest expense of USD -1,000,000, which cannot be negative"),
        ("line: debt, year: 2025, change: +101m, against: payables", "cannot exceed total liabilities"),
        ("line: ebitda, year: 2022, change: +1m", "has no year that ends in 2022. As the 'year', name 2024, 2025 or"),
        ("line: debt, year: 2026, change: +1m, against: equity", "lacks debt for 2026"),
        ("line: cost_of_sales, year: all, change: +1m", "No year of sub.csv has cost of sales."),
        ("line: debt, year: 2025, change: +1m", "Set 'against' to payables, equity, cash or non-current assets."),
        ("line: ebitda, year: 2025, change: +1m, against: equity", "'against' is for debt, cash and equity."),
        ("line: revenue, year: 2025, margin: 3%", "A 'margin' is for the line ebit or ebitda."),
        ("line: ebitda, year: 2025, change: +1m, amount: 5m", "Give one of"),
        ("line: ebitda, change: +1m", "'year' is missing."),
        ("line: ebitda, year: last, change: +1m", "Write it like 2025, [2025, 2026] or all."),
        ("line: ebidta, year: 2025, change: +1m", "Did you mean 'ebitda'?"),
    ],
)
def test_a_faulty_adjustment_is_refused_at_its_line(case, entry, message):
    errors = " ".join(adjusted(case, entry).errors().split())
    assert message in errors and "engagement.yaml, line 7" in errors


def test_an_amount_in_full_is_read_in_whole_units(case):
    assert moves(case, 'line: tax, year: 2025, change: "+2,500,000"') == {"tax": 2.5, "net_income": -2.5}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (f"financials: sub.csv, adjustments: [{{{FEE}}}]", "'reason' is missing."),
        (f"adjustments: [{{{FEE}, reason: Why}}]", "This needs the company's statements."),
        ("group_dealings: {revenue: 5%}", "This needs the company's statements."),
        ("financials: sub.csv, group_dealings: {prices: documented}", "need their 'evidence'"),
        ("financials: sub.csv, group_dealings: {evidence: A study}", "Say what the 'evidence' found"),
        ("financials: sub.csv, group_dealings: {}", "with 0% if there is none"),
    ],
)
def test_keys_that_could_have_no_effect_are_refused(case, keys, message):
    case.write("sub.csv", ACCOUNTS).edit("rating: BB}", f"rating: BB, {keys}}}")
    assert message in " ".join(case.errors().split())


@pytest.mark.parametrize(
    ("dealings", "sentences"),
    [
        (None, "does not test the prices of any trade between Example Operations Ltd. and the rest of the group."),
        ("revenue: 0%, costs: 0%", "and they charge it no operating costs. The statements are used as reported."),
        ("revenue: 0%, costs: 12.5%", "account for none of the company’s revenue and 12.5% of its operating costs."),
        ("remuneration: cost-plus", "sets its margin. This report does not test the prices of the company’s trade"),
        ("prices: documented, evidence: its local file for 2025", "arm’s length in its local file for 2025. We relied"),
        ("prices: undocumented", "have not been documented, and this report does not test them."),
    ],
)
def test_the_report_says_only_what_it_was_told_of_the_groups_prices(case, dealings, sentences):
    report = borrower(case, SCORECARD, *[f"group_dealings: {{{dealings}}}"] * bool(dealings)).report()
    assert sentences in report
    assert ("documented as arm’s length" in report) == ("evidence" in (dealings or ""))


def test_rows_on_the_group_are_tabulated_and_change_no_line(case):
    accounts = ACCOUNTS.replace("EBITDA", "of which intercompany,90,100,\nRoyalties to parent,(6),(7),\nEBITDA")
    report = borrower(case, accounts=accounts).report()
    assert "Revenue from the group 100.0 25.0% of revenue of which intercompany" in report
    assert "Costs charged by the group 7.0 2.0% of operating costs Royalties to parent" in report
    analysis = credit(case)
    assert analysis["group_dealings"]["shown"]["revenue"] == {"amount": 100e6, "share": 25}
    assert (analysis["lines"]["revenue"], analysis["rating"]) == (400e6, "BB")


def test_nothing_is_said_of_the_groups_prices_where_the_statements_decide_nothing(case):
    report = borrower(case, "standalone_rating: BB", SCORECARD).report()
    assert "other controlled transactions" not in report and "group-dealings-unknown" not in case.findings()
