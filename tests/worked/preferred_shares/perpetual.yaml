title: Two notches below the issuer, at the long end of the curve
engagement: {preferred_shares.P1.rate: 7.123456%}
expect:
  rating: B+
  approaches.cns.comparables:
    Perpetual: {tenor: 99, adjusted_yield: 8}
    # A coupon that resets is known only to the first call. The curve rises 10 bp a year up to ten years.
    Reset: {tenor: 4, adjusted_yield: = 7 + 0.6}
    Callable: {tenor: 8, adjusted_yield: = 7.5 + 0.2}
    Variable: {tenor: 8, adjusted_yield: = 7.7 + 0.2}
    Undated: {reason: No maturity date}
  conclusion: {low: = (7.6 + 7.7) / 2, point: = (7.7 + 7.9) / 2, high: = (7.9 + 8) / 2}
findings: {non-cumulative: no, possible-hybrid: yes}
report: ["| 7.12346% a year, cumulative |"]
variations:
  - title: a perpetual with a stated tenor keeps it
    tables: {shares.csv: "id,issuer,currency,rating,tenor,maturity_type,yield\nA,A,USD,B+,5,PERPETUAL,8\n"}
    expect: {conclusion.point: 8.5}
