"""More made-up data for the small engagement, flat enough to work by hand."""

from math import exp

from tests.kit import BONDS, curves_csv

HEADER = BONDS.splitlines()[0]
SWAPS = """\
date,currency,frequency,day_count,1Y,10Y
2026-03-09,USD,semiannual,30/360,3.9,3.9
2026-03-16,USD,semiannual,30/360,4,4
2026-03-16,EUR,annual,ACT/ACT,2,2
"""
FACILITIES = """\
id,date,rating,purpose,format,tenor,prepayable,commitment_fee,facility_fee,cash_rate,pik_rate,senior_margin,junior_margin
F1,2025-06-02,BB,working capital,revolver,1,yes,0.2,0.20,8,8.5,3,7
F2,2025-07-01,BB+,working capital,revolver,3,yes,0.3,0.22,9,10,3.5,8.5
F3,2025-08-01,BB-,working capital,revolver,5,no,0.4,0.24,8,9.5,4,10
F4,2025-09-01,CCC,acquisition,term loan,7,no,0.9,,,,,
F5,2026-03-17,BB,working capital,revolver,4,no,0.8,,,,,
"""
MODEL = "rate_model: {volatility: 1%, mean_reversion: 3%, source: a guess}"


def market(case, key, name, content):
    return case.write(name, content).edit("market:\n", f"market:\n  {key}: {name}\n")


def with_swaps(case):
    return market(case, "swap_curves", "swaps.csv", SWAPS)


def floating(case):
    return with_swaps(case).edit("rate: 6%", "base_rate: SOFR\n    margin: 1.9%")


def in_euros(case):
    return with_swaps(case).edit("currency: USD", "currency: EUR").edit("semiannual", "annual")


def with_risk_free(case):
    return market(
        case, "risk_free", "treasury.csv", "date,currency,1Y,5Y\n2026-03-13,USD,3,3.4\n2026-03-16,USD,3.1,3.5\n"
    )


def with_facilities(case, *lines):
    return with_terms(case.write("facilities.csv", FACILITIES), *lines)


def with_terms(case, *lines):
    for line in lines:
        case.loan(line)
    return case


def approach(case, text):
    return case.edit("cns: {comparables: bonds.csv}", text)


def search(case, settings):
    return approach(case, f"cns: {{comparables: bonds.csv, {settings}}}")


def bonds(case, columns, *rows):
    return case.write("bonds.csv", "\n".join([f"{HEADER},{columns}", *rows, ""]))


def flat(case, level):
    """Every curve at one level."""
    head, *rows = curves_csv().splitlines()
    return case.write("curves.csv", "\n".join([head, *(f"{row.rpartition(',')[0]},{level}" for row in rows)]))


def sectors(case):
    """Utilities lie 20 bp below the curve and industrials 10 above. Issuers are 2 bp apart, with two bonds each."""
    rows = [
        f"{sector[0]}{n}{tenor},{sector} "
        f"{n},USD,BB,{tenor},{5.5 + tenor / 10 + gap + (n - 2) / 50:.2f},2026-03-16,{sector},US"
        for sector, gap in (("Utilities", -0.2), ("Industrials", 0.1))
        for n in range(5)
        for tenor in (3, 5)
    ]
    return bonds(case, "sector,country", *rows)


def callable_bonds(case):
    """The first is the guide's bond: 4.8136% to maturity, and 3.3548% to its call."""
    case.write("curves.csv", curves_csv().replace("2026-03-16", "2021-12-31")).write(
        "calls.csv", "id,date,price\nA,2022-07-01,102.81\nA,2024-07-01,100\nB,2023-07-01,100\n"
    )
    head = "id,issuer,currency,rating,maturity,coupon,price,maturity_type\n"
    case.write(
        "bonds.csv",
        f"{head}A,A Inc.,USD,BB,2027-07-01,5.625,103.88,CALLABLE\nB,B Inc.,USD,BB,2026-07-01,4,96,CALLABLE\n",
    )
    return (
        case.edit("start: 2026-03-18", "start: 2022-01-04")
        .edit("2030-03-18", "2026-01-04")
        .loan("valuation_date: 2021-12-31")
    )


def fitted_market(case, keys=""):
    """Three ratings on Nelson-Siegel curves 40 bp apart. BB has the level 6.5, the slope -1 and no curvature."""
    rows = [
        f"{rating}{n}{tenor},Issuer {level} "
        f"{n},USD,{rating},{tenor},{level - 3 * (1 - exp(-tenor / 3)) / tenor:.6f},2026-03-16,Industrials"
        for rating, level in (("BB+", 6.1), ("BB", 6.5), ("BB-", 6.9))
        for n in range(3)
        for tenor in (1 + n, 4 + n, 8 + n)
    ]
    return bonds(case, "sector", *rows).edit(
        "curves.csv", f"{{fit: bonds.csv, {keys}}}" if keys else "{fit: bonds.csv}"
    )
