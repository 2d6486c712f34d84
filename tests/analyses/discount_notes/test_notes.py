"""Discount notes. The BB curve is 5.5% plus 10 bp a year."""

import json

from pytest import approx

from tests.analyses import structures as k
from tests.analyses.loans.market import flat
from tests.analyses.structures import ends, result
from tests.kit import run


def test_a_discount_note_accretes_at_the_yield_of_its_price(case):
    found, growth = result(k.note(flat(case, 6))), 1.25 ** (1 / 8)
    assert found["rate"] == approx(200 * (growth - 1)) and found["figures"]["price_point"] == approx(1e8 / 1.03**8)
    assert [period["closing"] for period in found["schedules"]["periods"]] == approx(
        [8e7 * growth**n for n in range(1, 9)]
    )
    assert sum(year["accrued"] for year in found["schedules"]["years"]) == approx(2e7)


def test_on_a_rising_curve_it_yields_more_than_a_coupon_loan(case):
    factors = []
    for half in range(1, 9):
        coupon = (5.5 + 0.1 * max(half / 2, 1)) / 200
        factors.append((1 - coupon * sum(factors)) / (1 + coupon))
    assert ends(k.note(case))[1] == approx(200 * (factors[-1] ** (-1 / 8) - 1), abs=1e-6)


def test_diff_and_explain_cover_a_structure(case):
    k.advances(case).build("json")
    case.edit("2026-04-07", "2026-04-17", "ledger.csv").edit("BB}", "BB-}").build("json")
    changes = json.loads(run("diff", case.folder, "--json").output)
    move = next(
        move for move in changes["attribution"] if move["figure"] == "transactions.S1-USD-2026.conclusion.point"
    )
    assert move["parts_bp"]["rating"] == approx(29, abs=0.5)
    assert [row["change"] for row in changes["tables"][0]["rows"]] == ["removed", "added"]
    assert "ledger.csv" in run("explain", case.folder, "transactions.S1-USD-2026.figures.due", "--all").output


def test_a_discount_note_lends_its_issue_price(case):
    assert "in the amount of USD 80,000,000" in k.note(case).report()
