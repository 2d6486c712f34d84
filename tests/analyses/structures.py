"""The small engagement, with one structure of each kind. The BB curve is 5.5% plus 10 bp a year."""

from tests.analyses.loans.market import with_risk_free

PARTIES = "id: S1, lender: parent, borrower: sub, approaches: {myca: {dates: 1}}"
TERM = "currency: USD, start: 2026-03-18, maturity: 2030-03-18"
PAYMENTS = "frequency: semiannual, day_count: 30/360"
FEES = "id,tenor,yield,gross_fee\nA,1,4,0.1\nB,1,5,0.1\nC,2,5,0.3\n"
LEDGER = (
    "date,currency,amount\n2026-03-18,USD,1000000\n2026-03-28,USD,500000\n2026-03-28,USD,500000\n"
    "2026-04-07,USD,-2000000\n"
)
SHARES = """\
id,issuer,currency,rating,maturity,next_call_date,seniority,coupon_type,maturity_type,coupon,price
P,P,USD,B+,,,Subordinated,FIXED,PERPETUAL,7.2,90
V,V,USD,B+,,2031-03-16,Subordinated,VARIABLE,PERP/CALL,7,100
C,C,USD,B+,2040-03-16,,Subordinated,FIXED,CONVERTIBLE,2,100
"""


def note(case):
    return case.add(f"discount_notes: [{{{PARTIES}, {TERM}, {PAYMENTS}, redemption: 100m, issue_price: 80m}}]")


def transfer(case):
    case.edit("market:", "  seller: {name: Example Finance Inc., country: US}\nmarket:")
    terms = "currency: USD, principal: 100m, start: 2024-03-16, maturity: 2030-03-16, rate: 8%, price: 107"
    return case.add(f"transfers: [{{{PARTIES}, {PAYMENTS}, {terms}, seller: seller, date: 2026-03-16}}]")


def metal(case):
    terms = "metal: gold, ounces: 1000, spot: 2000, settlement: in kind, forwards: {1Y: 2060, 4Y: 2251.01762}"
    return with_risk_free(case).add(f"metal_loans: [{{{PARTIES}, {TERM}, {terms}}}]")


def shares(case):
    parties = PARTIES.replace("myca: {dates: 1}", "cns: {comparables: shares.csv}")
    terms = "currency: USD, start: 2026-03-18, amount: 10m, cumulative: no"
    return case.write("shares.csv", SHARES).add(f"preferred_shares: [{{{parties}, {PAYMENTS}, {terms}}}]")


def advances(case):
    terms = "ledger: ledger.csv, day_count: ACT/360, rates: {USD: 3.6%}"
    return case.write("ledger.csv", LEDGER).add(f"advances: [{{{PARTIES}, {terms}}}]")


def back_to_back(case, terms="agency_fees: fees.csv"):
    funding = "{lender: A Bank, currency: USD, principal: 100m, maturity: 2030-03-18, rate: 5.85%}"
    return case.write("fees.csv", FEES).add(f"back_to_back: [{{id: S1, loan: L1, funding: {funding}, {terms}}}]")


def dutch(case, more=""):
    case.edit("country: US", "country: NL").write("fx.csv", "date,pair,tenor,rate\n2026-03-16,EURUSD,spot,1.25\n")
    case.edit("market:\n", "market:\n  fx: fx.csv\n")
    return back_to_back(case, f"agency_fees: fees.csv, equity_at_risk: {{return_on_equity: 10%{more}}}")


def legs(case):
    loan = case.read("engagement.yaml").partition("loans:\n")[2].replace("L1", "L0").replace("6%", "5.7%")
    case.add(loan.replace("lender: parent", "lender: top").replace("borrower: sub", "borrower: parent"))
    case.edit("rating: A}", "rating: BB+}\n  top: {name: Top Inc., country: US}")
    return case.add("back_to_back: [{id: S1, loan: L1, funding: L0, basis: separate legs}]")


def cost_of_funds(case):
    approach = "cost_of_funds: {expenses: 10bp, risk_premium: 1%, margin: 15bp}"
    return (
        case.loan("funding: 4.5%")
        .edit("cns: {comparables: bonds.csv}", approach)
        .edit("market:\n  yield_curves: curves.csv\n", "")
    )


def upstream(case):
    return case.edit("rating: A", "rating: A, owner: sub").loan("upstream: {cash: 130m, needs: 40m}")


def result(case, name="S1"):
    return case.results()["transactions"][name]


def ends(case):
    return [result(case)["conclusion"][end] for end in ("low", "point", "high")]
