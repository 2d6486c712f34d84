"""The optional parts of a search, and the approaches that need no bonds."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.analyses.loans.market import (
    MODEL,
    approach,
    bonds,
    callable_bonds,
    flat,
    floating,
    search,
    sectors,
    with_risk_free,
    with_terms,
)
from tests.kit import NOTCH, Case

ROWS = [
    "A,Issuer A,USD,BB,4,5.8,2026-03-16,Industrials,US,500000000,2025-01-10",
    "B,Issuer A,USD,BB,3,5.7,2026-03-16,Industrials,US,100000000,2020-01-10",
    "C,Issuer C,USD,BB,4,5.9,2026-03-16,Utilities,Canada,900000000,2024-01-10",
    "D,Ruritania,USD,BB,4,6.0,2026-03-16,Government,,,",
]


def accepted(case):
    return "".join(name for name, row in case.comparables().items() if row["accepted"])


@pytest.mark.parametrize(
    ("screen", "kept"),
    [
        ("sectors: [industrial]", "AB"),
        ("countries: [CA, DE]", "C"),
        ("currencies: USD", "ABCD"),
        ("sovereigns: only", "D"),
        ("sovereigns: exclude", "ABC"),
        ("minimum_amount: 500m", "AC"),
        ("maximum_amount: 500m", "AB"),
        ("issued_after: 2024-01-10", "AC"),
        ("per_issuer: 1", "ACD"),
    ],
)
def test_an_optional_screen(case, screen, kept):
    assert accepted(search(bonds(case, "sector,country,amount,issue_date", *ROWS), f"screen: {{{screen}}}")) == kept


def test_a_screen_that_was_asked_for_needs_its_column(case):
    assert "needs a column 'amount' in bonds.csv" in search(case, "screen: {minimum_amount: 1m}").errors()


def test_accepting_and_rejecting_by_hand(case):
    search(case, "screen: {rating_notches: 0}, accept: {B: Its closest rival}, reject: {A: In a takeover}")
    rows = case.comparables()
    assert (accepted(case), rows["A"]["reason"], rows["B"]["reason"]) == ("BDE", "In a takeover", "Its closest rival")
    assert "B: Its closest rival." in case.report() and "chosen-by-hand" in case.findings()
    assert "has no 'Z' to accept or reject" in case.edit("{A:", "{Z:").errors()


def test_a_bond_with_no_yield_cannot_be_accepted(case):
    assert "'A' cannot be accepted" in search(case, "accept: {A: We like it}").edit("4,5.8", "4,", "bonds.csv").errors()


def test_an_outlier_is_flagged_and_kept(case):
    rows = case.edit("6,6.9", "6,9.9", "bonds.csv").comparables()
    assert [name for name, row in rows.items() if row["outlier"] and row["accepted"]] == ["C"]


def test_a_small_sample_says_what_to_widen(case):
    found = {finding["code"]: finding for finding in search(case, "screen: {rating_notches: 0}").results()["findings"]}
    assert "'rating_notches: 1' would give five bonds and 5.80% to 5.97%" in found["small-sample"]["mend"]


@pytest.mark.parametrize(("measure", "second"), [("call", 6.8514), ("worst", 5.0037)])
def test_yields_to_call_and_to_worst_run_to_the_workout_date(case, measure, second):
    """The second bond's yields are those of LibreOffice's YIELD."""
    rows = search(callable_bonds(case), f"options: calls.csv, yield_to: {measure}, screen: none").comparables()
    assert (rows["A"]["yield"], rows["A"]["tenor"]) == approx((3.3548, 182 / 365.25), abs=5e-5)
    assert rows["B"]["yield"] == approx(second, abs=5e-5)


def test_a_callable_bond_passes_only_when_its_call_is_allowed_for(case):
    assert "fail 'Not callable" in search(callable_bonds(case), "options: calls.csv").errors()
    rows = case.edit("calls.csv", "calls.csv, strip_options: yes").loan(MODEL).comparables()
    assert rows["A"]["yield"] == approx(4.8136, abs=5e-5)
    assert rows["A"]["adjustments"]["call_option"] < rows["B"]["adjustments"]["call_option"] < 0


def test_the_multiplicative_form(case):
    assert search(case, "form: multiplicative").comparables()["C"]["adjusted_yield"] == approx(6.9 * 5.9 / 6.4)
    assert "needs curves above zero" in flat(case, -0.4).errors()


def test_the_samples_premium_over_the_curve(case):
    premium = sectors(case).transaction()["approaches"]["cns"]["premium"]
    means = [gap + step / 50 for gap in (-0.2, 0.1) for step in range(-2, 3)]
    assert premium["amount"] == approx(-0.05)
    assert premium["standard_error"] == approx((sum((mean + 0.05) ** 2 for mean in means) / 9 / 10) ** 0.5)


def test_a_table_of_spreads(case):
    """The Ratings guide's Baa2 row: 130.39 bp at five years, and below nil at one."""
    case.write("spreads.csv", "rating,1Y,5Y\nBaa2,-11.38,130.39\nBa2,101.33,276.05\n").loan("rating: Baa2")
    case.add("tables: {spreads: {file: spreads.csv, set: {currency: USD}, units: {spread: bp}}}")
    approach(with_risk_free(case), "spread_table: spreads").edit("2030-03-18", "2031-03-19")
    assert case.transaction()["conclusion"]["point"] == approx(3.5 + 1.3039)
    assert case.edit("2031-03-19", "2027-03-18").transaction()["conclusion"]["point"] == approx(3.1 - 0.1138)


def test_a_risk_free_rate_with_premiums_needs_no_other_curves(case):
    approach(with_risk_free(case), "risk_free: {premiums: [{name: credit, amount: 2%, reason: A study}]}")
    assert case.edit("  yield_curves: curves.csv\n", "").transaction()["conclusion"]["point"] == approx(5.4)


def test_a_lender_that_controls_no_risk_earns_the_risk_free_rate(case):
    with_terms(approach(with_risk_free(case), "risk_free:"), "assets: {lender_can_bear_loss: no}", "pik: yes")
    assert case.transaction()["conclusion"]["point"] == approx(3.4)
    assert "entitled to a risk-free return alone" in case.report() and "lender-lacks-control" not in case.findings()


PROVISIONS = [MODEL, "prepayment: {first: 2027-03-18}", "amortisation: annual", "pik: yes", "fees: {upfront: 1%}"]


@settings(max_examples=6)
@given(st.lists(st.sampled_from(PROVISIONS[1:]), unique=True), st.booleans())
def test_a_worse_rating_never_lowers_the_rate(tmp_path_factory, provisions, floats):
    case = with_terms(search(Case(tmp_path_factory.mktemp("case")), "screen: none"), MODEL, *provisions, "rating: X")
    text = (floating(case) if floats else case).read("engagement.yaml")
    points = [
        case.write("engagement.yaml", text.replace("rating: X", f"rating: {rating}"))
        .objects()
        .transactions[0]
        .conclusion.point.value
        for rating in NOTCH
    ]
    assert points == sorted(set(points))


@settings(max_examples=5)
@given(st.integers(0, 999))
def test_the_order_of_rows_changes_nothing(tmp_path_factory, seed):
    case = search(floating(sectors(Case(tmp_path_factory.mktemp("case")))), "screen: {per_issuer: 1}")
    before = with_terms(case, "premiums: {sector: regression}", *PROVISIONS).transaction()
    for name in ("bonds.csv", "curves.csv", "swaps.csv"):
        head, *rows = case.read(name).splitlines()
        case.write(name, "\n".join([head, *random.Random(seed).sample(rows, len(rows))]))
    assert case.transaction() == before


@pytest.mark.parametrize(("split", "second"), [("interest", 3 * 1.02), ("principal", 3)])
def test_the_yield_of_a_bond_that_pays_partly_in_kind(case, split, second):
    """Two half-years at 6% in cash and 4% in kind, priced to yield 12%."""
    price = 3 / 1.06 + (second + 100 * 1.02**2) / 1.06**2
    head = "id,issuer,currency,rating,maturity,coupon,pik_coupon,pik_split,price"
    search(case, "screen: none").write("bonds.csv", f"{head}\nP,P Inc.,USD,BB,2027-03-16,6,4,{split},{price!r}\n")
    assert case.comparables()["P"]["yield"] == approx(12)


def test_a_schedule_of_options_that_is_not_used_or_matches_nothing_is_flagged(case):
    search(callable_bonds(case), "options: calls.csv, screen: none").add("Z,2023-07-01,100", "calls.csv")
    found = case.findings()
    assert found["options-unmatched"].endswith("lacks: Z.") and "options-not-priced" in found
