"""The expected loss. The five-year figures are from a published table of default rates, worked independently."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.analyses.guarantees.kit import INSURANCE, guaranteed, result, stating
from tests.analyses.loans.market import flat, with_risk_free, with_swaps
from tests.kit import Case

RATES = {
    "A1": "0.11,0.25,0.43,0.64,0.89",
    "A2": "0.07,0.20,0.39,0.58,0.85",
    "Baa2": "0.19,0.43,0.69,0.97,1.20",
    "Baa3": "0.25,0.60,0.96,1.35,1.81",
    "Ba2": "0.68,1.60,2.84,4.12,5.24",
    "B2": "2.79,7.28,11.95,16.47,19.93",
}


def insured(case):
    return result(case)["approaches"]["insurance"]


def published(case, rating):
    guaranteed(case, "insurance: {recovery: 37.74%, discount_rate: 3%, return_on_equity: 9.76%}")
    case.write("defaults.csv", "rating,1,2,3,4,5\n" + "".join(f"{name},{rates}\n" for name, rates in RATES.items()))
    return case.edit("rating: BBB-", "rating: Baa2").edit("rating: BB}", f"rating: {rating}}}").edit("2030-", "2031-")


@pytest.mark.parametrize(
    ("rating", "cost", "reward"),
    [("Baa3", 0.0757, 0.1000), ("Ba2", 0.5156, 0.2896), ("B2", 2.6401, 1.1069), ("Baa2", 0, 0.0666)],
)
def test_the_reference_fees(case, rating, cost, reward):
    found = insured(published(case, rating))
    assert (found["expected_cost"], found["equity_at_risk"]) == approx((cost, reward), abs=5e-5)
    assert found["fee"] == approx(cost + reward, abs=1e-4)


def test_a_table_in_which_the_stronger_rating_defaults_more_is_flagged(case):
    assert "for A+ and A" in published(case, "Ba2").findings()["default-rates-disordered"]


def test_the_mark_up_takes_the_place_of_the_return_on_equity_at_risk(case):
    assert insured(published(case, "Ba2").edit("9.76%", "9.76%, form: mark-up"))["fee"] == approx(
        0.5156 * 1.0976, abs=1e-4
    )


def test_a_part_year_and_a_falling_balance(case):
    stating(guaranteed(case, INSURANCE), "amortisation: {schedule: {2027-03-18: 50%}}").edit("2030-03-18", "2027-09-17")
    part = 548 / 365.25 - 1
    second = (0.8 * part / 99.4 - 0.3 * part / 99.8) * 99.4
    cost = 0.6 * (0.4 / 1.03 + 0.5 * second / 1.03 ** (1 + part))
    annuity = 0.994 / 1.03 + 0.5 * part * (0.994 - 0.008 * part) / 1.03 ** (1 + part)
    assert insured(case)["expected_cost"] == approx(cost / annuity)


def test_a_transition_matrix_is_raised_to_each_year(case):
    guaranteed(case, INSURANCE).edit("default_rates: defaults.csv", "transition_matrix: moves.csv")
    case.write("moves.csv", "From/To,Baa3,Ba,Default,WR\nBaa3,81,8.1,0.9,10\nBa,10,85,5,0\n")
    years = insured(case)["years"]
    assert [year["borrower_default"] for year in years[:2]] == approx([5, 5 + 0.85 * 5 + 0.1 * 1])
    assert years[1]["guarantor_default"] == approx(1 + 0.9 * 1 + 0.09 * 5)


def test_recovery_by_seniority_and_the_return_by_the_capm(case):
    guaranteed(case, "insurance: {discount_rate: 3%, return_on_equity: {risk_free: 3%, beta: 1.2, market_return: 8%}}")
    case.write("recovery.csv", "seniority,recovery\nSecured,60\nSr Unsecured,45\n")
    found = insured(stating(case, "seniority: senior").edit("market:\n", "market:\n  recovery_rates: recovery.csv\n"))
    assert (found["recovery"], found["return_on_equity"]) == approx((45, 9))


def test_the_return_from_the_guarantors_accounts(case):
    guaranteed(case, INSURANCE.replace("10%", "accounts")).edit("rating: BBB-", "rating: BBB-, financials: parent.csv")
    case.write(
        "parent.csv",
        "USD millions,2025\nRevenue,900\nEBIT,120\nInterest expense,30\nTotal debt,400\nTotal equity,750\n",
    )
    assert insured(case)["return_on_equity"] == approx(12)
    assert "13.3% of its equity" in case.report()


@pytest.mark.parametrize(("curve", "factor"), [("swaps", 1.02**-2), ("risk-free", 1.0155**-2)])
def test_discounting_on_a_curve(case, curve, factor):
    with_risk_free(with_swaps(guaranteed(case, INSURANCE.replace("rate: 3%", f"curve: {curve}"))))
    assert insured(case)["years"][0]["discount"] == approx(factor)


@settings(max_examples=10)
@given(st.floats(0.2, 3), st.integers(10, 70))
def test_risk_neutral_probabilities_give_back_the_spread(tmp_path_factory, spread, recovery):
    case = Case(tmp_path_factory.mktemp("neutral"))
    guaranteed(case, f"insurance: {{recovery: {recovery}%, discount_rate: 4.04%, probabilities: risk-neutral}}")
    flat(case, 4).write(
        "curves.csv",
        case.read("curves.csv").replace("BB,1Y,4", f"BB,1Y,{4 + spread}").replace("BB,10Y,4", f"BB,10Y,{4 + spread}"),
    )
    annual = 100 * ((1 + (4 + spread) / 200) ** 2 - 1.0404)
    # The spread also makes up for the interest that is lost on a default, which a guarantee of principal does not pay.
    assert insured(case)["fee"] == approx(annual / (1 + 4.04 / (100 - recovery)), rel=1e-6)


@settings(max_examples=8)
@given(st.lists(st.floats(0.05, 1.5), min_size=4, max_size=4), st.integers(10, 60))
def test_on_ordered_tables_the_fee_rises_with_the_gap_and_falls_with_recovery(tmp_path_factory, steps, recovery):
    case, ratings = Case(tmp_path_factory.mktemp("ordered")), ["BBB-", "BB+", "BB", "BB-"]
    rows = [
        f"{rating},{sum(steps[: n + 1]) + 0.3:.4f},{4 * sum(steps[: n + 1]) + 1.5:.4f}\n"
        for n, rating in enumerate(ratings)
    ]

    def fee(rating, share):
        guaranteed(case, INSURANCE.replace("40%", f"{share}%")).edit("rating: BB}", f"rating: {rating}}}")
        return (
            case.write("defaults.csv", "rating,1,4\n" + "".join(rows)).objects().transactions[-1].conclusion.point.value
        )

    assert fee("BB+", recovery) < fee("BB", recovery) < fee("BB-", recovery) > fee("BB-", recovery + 10)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("3.5,4.6", "3.5,104", "outside 0% to 100%"),
        ("3.5,4.6", "2.1,4.6", "falls to 2.1% at 4 years"),
        ("BBB-,0.2,0.5,0.9,1.3,1.8\n", "", "covers BB to B+, and BBB- is needed"),
        ("3.5,4.6", ",", "runs to 3 years for BB, and 4 years are needed"),
    ],
)
def test_a_table_that_cannot_give_the_fee_is_refused(case, old, new, message):
    assert message in guaranteed(case, INSURANCE).edit(old, new, "defaults.csv").errors()
