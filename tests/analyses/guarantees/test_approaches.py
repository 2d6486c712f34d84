"""The approaches that measure a gap in price."""

import pytest
from pytest import approx

from tests.analyses.guarantees.kit import guaranteed, result, stating
from tests.analyses.loans.market import HEADER

QUARTILES = ("lower_quartile", "median", "upper_quartile")


def found(case):
    return next(iter(result(case)["approaches"].values()))


def quartiles(case):
    return [found(case)["range"][name] for name in QUARTILES]


def test_curves_give_their_gap_on_each_date(case):
    dates = found(guaranteed(case))["dates"]
    assert [day["id"] for day in dates] == ["2026-03-12", "2026-03-13", "2026-03-16"]
    assert [day["spread"] for day in dates] == approx([0.6] * 3) and dates[-1]["without"] == approx(5.9)


def test_fitted_curves_need_no_market_curves(case):
    guaranteed(case, "fitted_curves: bonds.csv").edit("  yield_curves: curves.csv\n", "")
    rows = [
        f"{r}{t},I{r}{t},USD,{r},{t},{level + t / 10},2026-03-16"
        for r, level in (("BB", 5.7), ("BBB-", 5))
        for t in range(1, 8)
    ]
    assert quartiles(case.write("bonds.csv", "\n".join([HEADER, *rows]))) == approx([0.7] * 3)


def test_bonds_give_the_gap_between_two_medians(case):
    """Only the BB+ bond is near BBB-: 5.5, less 30 bp for a notch, plus 10 for a year."""
    low, middle, high = quartiles(guaranteed(case, "cns: {comparables: bonds.csv}"))
    assert middle == approx(5.9 - 5.3) and 0.4 <= low <= middle <= high <= 0.67 + 1e-9
    assert quartiles(case) == [low, middle, high]


def test_default_swaps_are_read_at_the_tenor_and_moved_to_the_rating(case):
    swaps = found(guaranteed(case, "cds: cds.csv"))
    assert [swap["adjusted"] for swap in swaps["without"]] == approx([2.0, 2.2, 2.1])
    assert swaps["range"]["median"] == approx(2.1 - 1.5)
    assert "from both ratings): F." in case.report()


def test_grids_that_span_both_ratings(case):
    rows = {
        grid["id"]: grid.get("fee") or grid["reason"]
        for grid in found(guaranteed(case, "price_grid: grids.csv"))["comparables"]
    }
    assert rows == {"A": 0.5, "B": 0.75, "C": 0.875, "D": "Made after the valuation date"}


def test_other_grids_are_chained_by_notch(case):
    """The steps from BB to BB- are those of a published sample, whose quartiles are 0.25, 0.25 and 0.44."""
    rows = [f"{n},,1,{1 + step}" for n, step in enumerate([0.25] * 7 + [0.375, 0.5, 0.5, 0.55])]
    stating(guaranteed(case, "price_grid: grids.csv"), "range_rule: inclusive").edit("BB}", "BB-}").edit(
        "BBB-}", "BB+}"
    )
    case.write("grids.csv", "\n".join(["id,BB+,BB,BB-", "X,1,1.3,", *rows]))
    assert quartiles(case) == approx([0.55, 0.55, 0.74], abs=0.005)


def test_letters_of_credit(case):
    fees = [1.525, 2.25, 2.5, 1.875, 2.375, 3.875, 3.375, 1.675]
    stating(guaranteed(case, "letter_of_credit: grids.csv"), "range_rule: inclusive")
    case.write("grids.csv", "id,rating,fee\n" + "".join(f"L{n},BB,{fee}\n" for n, fee in enumerate(fees)))
    assert quartiles(case) == approx([1.825, 2.3125, 2.719], abs=5e-4)


def test_junior_debt_adds_the_steps_between_the_ratings(case):
    """The first step is 20 and 40 bp. The second is 60, less 10 for a year of tenor."""
    assert found(guaranteed(case, "junior_debt: pairs.csv"))["fee"] == approx(0.3 + 0.5)
    assert found(case)["standard_error"] == approx((0.02 * 1.5) ** 0.5)


def test_capital_support(case):
    assert found(guaranteed(case, "capital_support: {equity: 15m, return_on_equity: 8%}"))["fee"] == approx(1.2)


def test_comparable_guarantees_are_those_near_the_rating(case):
    assert quartiles(guaranteed(case, "cup: cups.csv")) == approx([0.4, 0.6, 0.8])


@pytest.mark.parametrize(
    ("approach", "message"),
    [
        ("price_grid: grids.csv", "prices the step from BB to BB- or from BB- to B+"),
        ("letter_of_credit: grids.csv", "prices B+"),
        ("junior_debt: pairs.csv", "which does not give BBB- to B+"),
    ],
)
def test_data_that_does_not_reach_the_rating_is_refused(case, approach, message):
    assert message in guaranteed(case, approach).edit("BB}", "B+}").errors()
