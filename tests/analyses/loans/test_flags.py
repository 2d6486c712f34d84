"""Each red flag and each check of the adjustments is raised by its cause, and stays out of the report."""

import pytest

from tests.analyses.loans.market import HEADER, MODEL, bonds, flat, floating, with_terms
from tests.kit import BONDS, curves_csv


def terms(*lines, maturity="2030-03-18"):
    return lambda case: with_terms(case, MODEL, *lines).edit("maturity: 2030-03-18", f"maturity: {maturity}")


def evidence(word):
    return lambda case: bonds(case, "evidence", f"{BONDS.splitlines()[1]},{word}")


def own_debt(case, rate):
    case.write("own.csv", f"{HEADER}\nN,Example Holdings Inc.,USD,BB,4,{rate},2026-03-16\n")
    return case.add("      ics: {comparables: own.csv}")


def curves(old, new):
    return lambda case: case.write("curves.csv", curves_csv().replace(old, "@").replace(new, old).replace("@", new))


def rates_fall(case):
    case.add("2026-03-20,USD,BB,1Y,5\n2026-03-20,USD,BB,10Y,5.2", "curves.csv")
    return terms("prepayment: yes")(case)


CAUSES = {
    "on-demand": terms("on_demand: yes"),
    "no-duty-to-pay": terms("debt: {interest_compulsory: no}"),
    "unconditional-pik": terms("pik: yes"),
    "convertible": terms("conversion: {holder: lender, at: market}"),
    "conversion-not-priced": terms("conversion: {holder: lender, at: fixed}"),
    "short-acquisition-loan": terms("purpose_type: acquisition", maturity="2029-03-17"),
    "long-working-capital-loan": terms("purpose_type: working capital"),
    "long-revolver": terms("format: revolver", maturity="2031-03-19"),
    "format-at-odds": terms("format: revolver", "purpose_type: acquisition"),
    "needless-covenants": terms("debt: {covenants: yes}"),
    "rates-fell": rates_fall,
    "interest-leakage": terms("funding: 6.1%"),
    "upstream-dearer": lambda case: own_debt(case.edit("rating: A}", "rating: A, owner: sub}"), 5.8),
    "far-above-group-cost": lambda case: own_debt(case, 2.9),
    "guarantee-without-fee": lambda case: case.loan("guarantee: third").edit(
        "entities:\n", "entities:\n  third: {name: Example Third SA, country: US, rating: BB+}\n"
    ),
    "not-a-transaction": evidence("term sheet"),
    "co-investor-loan": evidence("co-investor with equity"),
    "no-support-analysis": lambda case: case.edit(", rating: BB", "").loan("rating: BB"),
    "study-after-the-event": lambda case: case.edit("2026-03-20", "2028-03-20"),
    "no-commitment-fee": terms("format: delayed draw"),
    "rating-adjustment-reversed": curves(",BB+,", ",BB-,"),
    "tenor-adjustment-reversed": curves(",1Y,", ",10Y,"),
    "curves-too-close": lambda case: flat(case, 6),
    "large-adjustment": lambda case: (
        case.add("method: {flags: {large_adjustment: 1%}}")
        .loan("rating: BB+")
        .edit("bonds.csv}", "bonds.csv, screen: none}")
    ),
    "amortisation-off-proxy": lambda case: case.loan("amortisation: annual").add(
        "method: {flags: {amortisation_gap: 1bp}}"
    ),
    "redraw-premium-unusual": terms("format: revolver", "fees: {facility: 0.4%}"),
    "beyond-swaps": lambda case: floating(case).edit("10Y", "42M", "swaps.csv"),
}


def test_a_plain_loan_raises_none(case):
    assert not CAUSES.keys() & case.findings().keys()
    assert "no-capacity-analysis" in case.findings()


@pytest.mark.parametrize("code", CAUSES)
def test_a_flag_is_raised_and_is_not_in_the_report(case, code):
    message = CAUSES[code](case).findings()[code]
    assert message[:40].replace("'", "’") not in case.report()


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("unconditional-pik", terms("pik: {conditional: yes}")),
        ("short-acquisition-loan", terms("purpose_type: acquisition", "format: bridge", maturity="2027-03-18")),
        ("short-acquisition-loan", terms("purpose_type: acquisition", maturity="2029-03-18")),
        ("long-revolver", terms("format: revolver", maturity="2031-03-18")),
        ("co-investor-loan", evidence("co-investor")),
        (
            "rates-fell",
            lambda case: rates_fall(case).edit("prepayment: yes", "prepayment: {penalties: {2027-01-01: 1%}}"),
        ),
    ],
)
def test_an_exception_is_not_flagged(case, code, cause):
    assert code not in cause(case).findings()
