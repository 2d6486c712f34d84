title: Approaches that do not search for outside bonds
engagement: {market.risk_free: treasury.csv}
tables:
  treasury.csv: "date,currency,1Y,5Y\n2026-03-13,USD,3,3.4\n2026-03-16,USD,3.1,3.5\n"
  spreads.csv: "date,currency,rating,2Y,6Y\n2026-03-02,USD,BB,1,1\n2026-03-09,USD,BB,2,2.4\n2026-03-17,USD,BB,3,3\n"
  own.csv: "id,issuer,currency,tenor,yield,seniority\nTerm A,sub,USD,3,5,Secured\nTerm B,sub,USD,5,5.4,Secured\n"
  pairs.csv: "id,senior_margin,junior_margin\nA,3,7\nB,3.5,8.5\nC,4,10\n"
variations:
  - title: the risk-free rate and the latest table of spreads
    engagement: {loans.L1.approaches: {spread_table: spreads.csv}, loans.L1.range_rule: exclusive}
    expect: {conclusion.point: = 3.4 + 2.2}
  - title: a single rate has no part in the common range
    engagement: {loans.L1.approaches.risk_free: {premiums: [{name: Credit, amount: 1%, reason: Stated.}]}}
    expect: {approaches.risk_free.range.point: 4.4, common_range: {low: 5.8, high: 5.97}}
  - title: the common range moves the point to its nearer end
    engagement: {loans.L1.approaches.myca: {dates: 5}, loans.L1.conclude_on: common}
    # The curve gave 5.84, 5.85, 5.86, 5.87 and 5.90%.
    expect: {conclusion: {low: 5.85, point: 5.87, high: 5.87}}
  - title: the cost of funds
    engagement: {loans.L1.funding: 4.5%, loans.L1.approaches: {cost_of_funds: {expenses: 10bp, risk_premium: 1%, margin: 15bp}}}
    expect: {conclusion.point: 5.75}
  - title: the group's own secured debt is a notch above its borrower
    engagement: {loans.L1.approaches: {ics: {comparables: own.csv}}}
    expect: {approaches.ics.comparables.*.adjusted_yield: [= 5 + 0.3 + 0.1, = 5.4 + 0.3 - 0.1]}
    findings: {small-sample: no, own-debt-rejected: no}
  - title: what is rejected of it is named
    engagement: {loans.L1.approaches: {ics: {comparables: own.csv}}}
    tables: {own.csv: "id,issuer,currency,tenor,yield\nA,sub,USD,3,5\nB,sub,USD,5,\n"}
    findings: {own-debt-rejected: B (no yield or price)}
  - title: junior debt, from the borrower's average first-lien rate of 5.2%
    engagement: {loans.L1.seniority: subordinated, loans.L1.approaches: {first_lien: {comparables: own.csv, pairs: pairs.csv}}}
    expect: {conclusion: {low: = 5.2 + 4, point: = 5.2 + 5, high: = 5.2 + 6}}
  - title: which must be secured
    engagement: {loans.L1.seniority: subordinated, loans.L1.approaches: {first_lien: {comparables: own.csv, pairs: pairs.csv}}}
    tables: {own.csv: "id,issuer,currency,tenor,yield,seniority\nTerm A,sub,USD,3,5,Senior\n"}
    error: only to the borrower's own first-lien debt
  - title: a borrower's right to convert is a longer loan
    engagement: {loans.L1.conversion: {holder: borrower, at: market value, priced_to: 2034-03-18}}
    expect: {adjustments.conversion: 0.4}
  - title: a guaranteed loan is at the guarantor's rating, and shown with the fee
    engagement:
      entities.backer: {name: Example Backer Inc., country: US, rating: BBB-}
      loans.L1.guarantee: {guarantor: backer, fee: 0.4%}
      loans.L1.approaches: {myca: {dates: 1}}
    expect: {conclusion.point: 5.3, guarantee.with_rate: 6.4}
