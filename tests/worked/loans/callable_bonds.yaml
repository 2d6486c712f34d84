title: Yields to call and to worst
engagement: {loans.L1.approaches.cns: {comparables: bonds.csv, options: calls.csv, yield_to: worst, screen: {tenor_years: 10}}}
tables:
  bonds.csv: |
    id,issuer,currency,rating,maturity,coupon,price,yield,maturity_type
    A,A,USD,BB,2030-03-16,6,100,,CALLABLE
    B,B,USD,BB,2030-03-16,0,,4,CALLABLE
    C,C,USD,BB,2030-03-16,,,6,CALLABLE
  calls.csv: |
    id,date,price
    A,2027-09-16,103
    B,2028-03-16,90
    C,2028-03-16,100
working:
  price_b: 100 / 1.02 ^ 8
under: transactions.L1.approaches.cns.comparables
expect:
  A: {yield: 6, tenor: 4}
  B: {yield: = 200 * ((90 / price_b) ^ (1 / 4) - 1), tenor: = 731 / 365.25}
  C.reason: Callable, with no coupon from which to find the yield to call
findings: {options-not-priced: no}
variations:
  - title: a call that is open is taken in a month, at simple interest
    engagement: {loans.L1.approaches.cns.yield_to: call, loans.L1.approaches.cns.screen: none}
    tables: {calls.csv: "id,date,price\nA,2025-03-16,100.1\nA,2028-03-16,100\n"}
    expect:
      # Counted back from 16 April, five months of a coupon have accrued.
      A: {tenor: = 31 / 365.25, yield: = 1200 * (103.1 / 102.5 - 1)}
  - title: a schedule that is not priced only screens
    engagement: {loans.L1.approaches.cns.yield_to: maturity}
    tables: {calls.csv: "id,date,price\nA,2029-12-16,100\nB,2028-03-16,100\nZ,2028-03-16,100\n"}
    expect: {A.accepted: yes, B.accepted: no}
    findings: {options-not-priced: yes, options-unmatched: Z}
