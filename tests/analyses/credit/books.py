"""A made-up borrower in round figures, added to the test engagement."""

from tests.kit import NOTCH, curves_csv

# In USD millions for 2025: EBITDA 50, debt 100 at 6%, equity 150.
ACCOUNTS = """\
Example Operations Ltd. (USD millions),,,
,2024,2025,2026F
Revenue,380,400,420
EBITDA,45,50,60
Depreciation and amortisation,(10),(10),(10)
Finance costs,(6),(6),(6)
Income tax,(7),(8),(10)
Cash,15,20,
Inventories,30,30,
Total current assets,110,120,
Total assets,320,350,
Total current liabilities,60,60,
Borrowings,100,100,
Total liabilities,195,200,
Share capital,80,80,
Retained earnings,45,70,
Total equity,125,150,
Capital expenditure,(12),(12),(14)
Change in working capital,(1),(2),(1)
"""
# One ratio, a notch for each half turn: 2x is BBB-, 3x is BB and 4x is B+.
GRID = """\
name: Plain
ratios:
  debt_to_ebitda: {weight: 100%, grid: {BBB-: 2x, B+: 4x}}
"""
DEFAULTS = "rating,1,5\nA,0.05,0.6\nBBB,0.2,2\nBB,0.8,8\nB,3.2,20\nCCC,25.6,50\n"


def borrower(case, *keys, accounts=ACCOUNTS, grid=GRID, principal="50m"):
    """The borrower with statements, the firm's one-ratio grid, and these keys in place of its rating."""
    keys = keys or ["assessment: {scorecard: plain}"]
    case.write("sub.csv", accounts).write("firm/scorecards/plain.yaml", grid).write("curves.csv", curves_csv(NOTCH))
    case.edit("Industrials, rating: BB}", f"Industrials, financials: sub.csv, {', '.join(keys)}}}").add("firm: firm")
    return case.edit("100000000", principal).edit("cns: {comparables: bonds.csv}", "myca: {dates: 1}")


def without_loans(case):
    text = case.read("engagement.yaml")
    return case.write(
        "engagement.yaml", text[: text.index("loans:")] + ("firm: firm\n" if "firm: firm" in text else "")
    )


def with_default_rates(case, rates=DEFAULTS):
    return case.write("defaults.csv", rates).edit("market:", "market:\n  default_rates: defaults.csv")


def credit(case, key="sub"):
    return case.results()["entities"][key]["credit"]
