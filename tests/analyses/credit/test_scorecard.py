from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import Problems
from reportgen.credit.model import ModelChoice, estimate
from reportgen.credit.model_file import shipped_model
from reportgen.credit.pro_forma import Borrowing, as_debt, as_equity
from reportgen.credit.ratios import RATIOS, ratio
from reportgen.credit.scorecard import score_company
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.ratings import Rating
from reportgen.inputs.entities.grids import grid_files, load_grid
from reportgen.inputs.firm import Firm
from tests.analyses.credit.books import ACCOUNTS, GRID, borrower, credit, without_loans
from tests.kit import run

HERE = Source("test")
FIRM = Firm(None, None, HERE, Problems(), kinds=())
GRIDS = [load_grid(name, FIRM, HERE) for name in grid_files(FIRM)]
TWO_FACTORS = """\
name: Two
ratios:
  debt_to_ebitda: {weight: 40%, grid: {A: 1x, BB: 4x, B: 6x}}
  ebitda_margin: {weight: 20%, grid: {BBB: 20%, B: 5%}}
judgements:
  scale: {weight: 40%, name: Scale}
"""


def test_factors_are_interpolated_and_weighted(case):
    without_loans(borrower(case, "assessment: {scorecard: {grid: plain, factors: {scale: BB}}}", grid=TWO_FACTORS))
    card = credit(case)["assessments"]["scorecard"]
    # 2x is a third of the way from A (5) to BB (11); 12.5% is halfway from BBB (8) to B (14).
    assert [factor["score"] for factor in card["factors"]] == pytest.approx([7, 11, 11])
    assert (card["score"], card["rating"]) == (pytest.approx(9.4), "BBB-")
    # Its own grade changes at scores of 6.5 and 7.5. The rating needs 7 - 0.9 / 0.4, off the grid, or 7 + 0.1 / 0.4.
    assert "Debt / EBITDA 2.00x 1.75x 2.25x – 2.13x" in case.report()
    assert "score-near-edge" not in case.edit("scale: BB", "scale: BB+").findings()


def test_an_unanswered_judgement_is_left_out_and_blocks_sign_off(case):
    without_loans(borrower(case, grid=TWO_FACTORS))
    assert credit(case)["assessments"]["scorecard"]["score"] == pytest.approx((40 * 7 + 20 * 11) / 60)
    assert "[To complete: the grade of Example Operations Ltd. on scale]" in case.report()


def test_halfway_takes_the_weaker_notch(case):
    without_loans(borrower(case, accounts=ACCOUNTS.replace("Borrowings,100,100", "Borrowings,100,112.5")))
    assert credit(case)["rating"] == "BB+"


def test_negative_ebitda_is_the_worst_leverage_and_not_the_lowest(case):
    without_loans(borrower(case, accounts=ACCOUNTS.replace("45,50,60", "45,(50),60")))
    assert credit(case)["rating"] == "B+"
    assert "With negative EBITDA, debt / EBITDA takes the worst score" in case.report()
    assert "not-positive" in case.findings()


def figures(**values):
    return {name: Figure(name, value) for name, value in values.items()}


@pytest.mark.parametrize(
    ("key", "lines", "extreme", "reason"),
    [
        ("debt_to_equity", figures(debt=10, equity=-5), "worst", "negative equity"),
        ("debt_to_capital", figures(debt=10, equity=-5), "worst", "negative equity"),
        ("debt_to_capital", figures(debt=10, equity=-50), "worst", "negative equity"),
        ("net_debt_to_ebitda", figures(debt=1, cash=9, ebitda=-2), "worst", "negative EBITDA"),
        ("ebitda_cover", figures(ebitda=5, interest=0), "best", "no interest expense"),
        ("ebitda_cover", figures(ebitda=-5, interest=0), "worst", "negative EBITDA"),
        ("ffo_to_debt", figures(ebitda=5, interest=0, tax=1, debt=0), "best", "no debt"),
        ("ebitda_margin", figures(ebitda=5, revenue=0), None, "no revenue"),
        ("quick_ratio", figures(current_assets=5), None, "no line for inventories or current liabilities"),
    ],
)
def test_a_ratio_that_means_nothing_says_why(key, lines, extreme, reason):
    found = ratio(key, lines)
    assert (found.figure, found.extreme, found.reason) == (None, extreme, reason)


def test_a_missing_line_drops_its_factor_until_too_little_is_left(case):
    without_loans(borrower(case, accounts=ACCOUNTS.replace("Revenue,380,400,420\n", ""), grid=TWO_FACTORS))
    assert "no line for revenue" in case.findings()["factor-left-out"]
    assert "Debt / EBITDA (no line for debt)" in case.edit("Borrowings", "Sundry", "sub.csv").errors()


def scores(lines):
    ratios = {key: ratio(key, lines) for key in RATIOS}
    rates = DefaultRates(
        "rates", None, {Rating(n): figures() | {y: Figure("", y * 0.01 * 1.4**n) for y in (1, 5)} for n in range(20)}
    )
    model = estimate(ModelChoice(shipped_model(), True, None, None, HERE), ratios, rates)
    return [model.score.value, *(score_company(grid, ratios, {}, HERE).score.value for grid in GRIDS)]


@given(
    ebitda=st.floats(-60, 120),
    debt=st.sampled_from([0, 1, 40, 300]),
    equity=st.floats(-150, 300),
    amounts=st.tuples(st.floats(0.1, 400), st.floats(0.1, 400)).map(sorted),
    rate=st.floats(0, 15),
    use=st.sampled_from(["assets", "dividend", "in place of equity"]),
)
def test_more_debt_never_improves_a_rating(ebitda, debt, equity, amounts, rate, use):
    interest, assets = debt * 0.05, debt + 200 + equity
    lines = figures(
        revenue=400, earlier_revenue=390, ebitda=ebitda, depreciation=10, ebit=ebitda - 10, interest=interest, tax=3,
        net_income=ebitda - 13 - interest, cash=5, inventory=10, current_assets=30, non_current_assets=assets - 30,
        total_assets=assets, current_liabilities=40, debt=debt, total_liabilities=debt + 200, equity=equity,
        share_capital=20, retained_earnings=equity - 20,
    )  # fmt: skip

    def after(amount):
        principal = Figure("", amounts[1] if use == "in place of equity" else amount)
        loan = Borrowing("L", principal, None, None, principal if use == "dividend" else None, None, HERE)
        return scores(as_debt(as_equity(lines, [loan]), Figure("", amount), Figure("", rate)))

    steps = (
        [after(amount) for amount in amounts] if use == "in place of equity" else [scores(lines), *map(after, amounts)]
    )
    for series in zip(*steps, strict=True):
        assert all(earlier <= later + 1e-9 for earlier, later in pairwise(series))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("100%", "90%", "The weights total 90%"),
        ("B+: 4x", "B+: 1x", "values that rise as the rating worsens"),
        ("debt_to_ebitda", "debt_to_ebitdaa", "Did you mean 'debt_to_ebitda'?"),
        ("2x", "2%", "line 3"),
        (
            "debt_to_ebitda: {weight: 100%, grid: {BBB-: 2x, B+: 4x}}",
            "revenue: {weight: 100%, grid: {A: 9, B: 1}}",
            "currency",
        ),
    ],
)
def test_a_faulty_grid_is_refused(case, old, new, message):
    assert message in borrower(case, grid=GRID.replace(old, new)).errors()


def test_revenue_is_scored_in_the_grids_currency(case):
    without_loans(
        borrower(case, grid="name: Size\ncurrency: EUR\nratios:\n  revenue: {weight: 100%, grid: {BBB: 500, B: 200}}\n")
    )
    assert "a USDEUR spot rate is needed" in case.errors()
    case.write("fx.csv", "date,pair,tenor,rate\n2026-03-18,EURUSD,spot,1.25\n").edit("market:", "market:\n  fx: fx.csv")
    assert credit(case)["assessments"]["scorecard"]["score"] == pytest.approx(8 + 6 * (500 - 320) / 300)


def test_a_shipped_grid_can_be_copied_out_and_used(case):
    borrower(case, "assessment: {scorecard: utilities}")
    assert run("template", "utilities", "--firm", case.folder / "firm").exit_code == 0
    assert "the preparer’s grid" in without_loans(case).report()


def test_the_tool_is_checked_on_the_rated_parent(case):
    without_loans(borrower(case, "assessment: {scorecard: plain}", "support: {parent: parent, status: nonstrategic}"))
    assert "tool-not-checked" in case.findings()
    case.edit("rating: A}", "rating: A, financials: sub.csv}")
    assert credit(case, "parent")["gap_to_rating"] == {"scorecard": 4}
    assert "The scorecard gives BBB-, four notches below that rating." in case.report()
    assert {"tool-misses-rating", "tool-not-checked"} & case.findings().keys() == {"tool-misses-rating"}
