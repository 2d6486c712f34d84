title: From the borrower's BB to the rating of its debt
engagement: {entities.sub.financials: ~}
under: transactions.L1
variations:
  - title: a recovery of 70% is a notch up
    engagement: {loans.L1.recovery: 70%}
    expect: {rating: BB+}
  - title: one of under 10% is two down
    engagement: {loans.L1.recovery: 9%}
    expect: {rating: B+}
  - title: recovery does not count at investment grade
    engagement: {loans.L1.recovery: 9%, entities.sub.rating: BBB-}
    expect: {rating: BBB-}
  - title: half of the debt may rank ahead
    engagement: {loans.L1.seniority: senior, loans.L1.prior_debt: 50%}
    expect: {rating: BB}
  - title: more is a notch down
    engagement: {loans.L1.seniority: senior, loans.L1.prior_debt: 51%}
    expect: {rating: BB-}
