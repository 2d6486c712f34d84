"""The small engagement, with a guarantee in place of its loan. The ratings are two notches, or 60 bp, apart."""

from tests.kit import YAML

GUARANTEE = """\
guarantees:
  - id: G1
    guarantor: parent
    borrower: sub
    currency: USD
    amount: 100m
    start: 2026-03-18
    maturity: 2030-03-18
    fee: 0.5%
    approaches:
"""
DEFAULTS = "rating,1,2,3,4,5\nBBB-,0.2,0.5,0.9,1.3,1.8\nBB,0.6,1.4,2.4,3.5,4.6\nB+,2,4,6,8,10\n"
GRIDS = (
    "id,date,BBB-,BB+,BB\nA,2025-01-06,1,1.25,1.5\nB,2025-02-03,1.25,1.5,2\nC,2025-03-03,1,,1.875\nD,2026-04-01,1,2,3\n"
)
SWAPS = "issuer,rating,3Y,5Y\nA,BB,1.9,2.1\nB,BB-,2.4,2.6\nC,BB,2.0,2.2\nD,BBB-,1.3,1.5\nE,BBB-,1.5,1.7\nF,AA,0.3,0.4\n"
PAIRS = """\
id,issuer,currency,rating,tenor,yield,seniority
A1,A,USD,BBB-,4,5.0,Senior
A2,A,USD,BB+,4,5.2,Subordinated
B1,B,USD,BBB-,4,5.1,Senior
B2,B,USD,BB+,4,5.5,Subordinated
C1,C,USD,BB+,3,5.4,Senior
C2,C,USD,BB,4,6.0,Subordinated
D1,D,USD,BB,4,6.0,Senior
"""
CUPS = "id,rating,guarantee_fee\nA,BB,0.4\nB,BB+,0.6\nC,BB,0.8\nD,B,3\n"
CURVES = "myca: {dates: 3}"
INSURANCE = "insurance: {recovery: 40%, discount_rate: 3%, return_on_equity: 10%}"
EVERY = (
    *(CURVES, INSURANCE, "cns: {comparables: bonds.csv}", "price_grid: grids.csv", "letter_of_credit: grids.csv"),
    *(
        "cds: cds.csv",
        "junior_debt: pairs.csv",
        "cup: cups.csv",
        "capital_support: {equity: 5m, return_on_equity: 10%}",
    ),
)


def guaranteed(case, *approaches, keep_loan=False):
    head = (YAML if keep_loan else YAML.partition("loans:")[0]).replace("rating: A", "rating: BBB-")
    head = head.replace("market:\n", "market:\n  default_rates: defaults.csv\n")
    for name, content in {"defaults": DEFAULTS, "grids": GRIDS, "cds": SWAPS, "pairs": PAIRS, "cups": CUPS}.items():
        case.write(f"{name}.csv", content)
    return case.write(
        "engagement.yaml", head + GUARANTEE + "".join(f"      {approach}\n" for approach in approaches or [CURVES])
    )


def stating(case, *lines):
    return case.edit("    guarantor:", "".join(f"    {line}\n" for line in lines) + "    guarantor:")


def of_the_loan(case, *approaches):
    text = guaranteed(case, *approaches, keep_loan=True).read("engagement.yaml")
    terms = text[text.rindex("    borrower: sub") : text.rindex("    fee:")]
    case.edit(terms, "    loan: L1\n").edit("lender: parent", "lender: bank")
    return case.edit("market:", "  bank: {name: Example Finance Inc., country: US, rating: BBB-}\nmarket:")


def result(case):
    return case.results()["transactions"]["G1"]


def ends(case):
    return [result(case)["conclusion"][end] for end in ("low", "point", "high")]
