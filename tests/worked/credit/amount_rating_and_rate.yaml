title: Debt of 140 is 2.8 times EBITDA, which scores 10.6 and so is BB
engagement:
  entities.sub.rating: ~
  entities.sub.assessment: {scorecard: plain}
expect:
  assessments.scorecard.score: 10.6
  rating: BB
  new_debt: {before.rating: BBB-, rate: 5.9, counted: 40e6, excess: ~, cycle: []}
  lines: {debt: 140e6, interest: = 6e6 + 40e6 * 0.059, net_income: = 26e6 - 2.36e6, total_assets: 390e6, equity: 150e6}
variations:
  - title: a year's interest on ACT/360 is 365 days of it
    engagement: {loans.L1.day_count: ACT/360}
    expect: {new_debt.rate: 5.9}
  - title: the proceeds repay debt, fund a dividend and buy earnings
    engagement: {loans.L1.proceeds: {repays: 10m, pays_out: 5m, adds_ebitda: 2m}}
    expect:
      # 130 / 52 is 2.5 times, which is BB+ at 5.6%.
      lines: {debt: 130e6, ebitda: 52e6, equity: 145e6, total_assets: 375e6, interest: = 5.4e6 + 40e6 * 0.056}
      lines.net_income: = 26e6 + 0.6e6 + 2e6 - 2.24e6
      lines.pre_tax_profit: = 34e6 + 0.6e6 + 2e6 - 2.24e6
  - title: at a stated rate on the debt repaid
    engagement: {loans.L1.proceeds: {repays: 40m, repaid_rate: 10%}}
    expect: {lines.interest: = 2e6 + 40e6 * 0.053}
  - title: rounding may repay a little more than all of it
    engagement: {loans.L1.principal: 150m, loans.L1.proceeds: {repays: 100.05m}}
    expect: {lines: {debt: 150e6, interest: = 150e6 * 0.059}}
  - title: but no more than that
    engagement: {loans.L1.principal: 150m, loans.L1.proceeds: {repays: 101m}}
    error: should be part of the debt in the statements
  - title: debt beyond the capacity does not count
    engagement: {entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2.5x}}}
    expect:
      new_debt: {counted: 25e6, excess: 15e6, rate: 5.6, rounds.*.trial: [BB, BB+]}
      new_debt.service.base.years.2027.interest: = 6e6 + 25e6 * 0.056
      lines.equity: 165e6
  - title: a loan of just the capacity all counts
    engagement: {entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2.8x}}}
    expect: {new_debt.excess: ~}
  - title: or it is a junior tranche, a notch lower
    engagement: {entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2.5x}, excess: junior}}
    under: transactions.L1
    expect:
      tranches: {senior.rate: 5.9, junior: {share: = 15 / 40, rating: BB-, rate: 6.2}}
      conclusion.point: = 5.9 + 0.3 * 15 / 40
  - title: where the ratings go round, the weakest is taken
    engagement: {entities.sub.debt_capacity: {limits: {ebitda_cover: 6x}}, loans.L1.principal: 60m}
    tables:
      # Cover allows 2⅓ million of new interest: 46.7 million at 5%, which is BB, and 29.2 at 8%, which is BB+.
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,5,5\n2026-03-16,USD,BB,8,8\n"
    expect: {rating: BB, new_debt: {cycle: [BB+, BB], rate: 8, counted: = (50e6 / 6 - 6e6) / 0.08}}
  - title: a first trial with no curve moves to a rating that has one
    engagement: {entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2x}}, loans.L1.principal: 75m}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BBB-,5,5\n"}
    expect: {new_debt.rounds.*.trial: [BBB-]}
  - title: two loans are weighted by principal
    engagement:
      loan_defaults:
        lender: parent
        borrower: sub
        currency: USD
        start: 2026-03-18
        frequency: semiannual
        day_count: 30/360
        approaches: {myca: {dates: 1}}
      loans: [{id: L1, principal: 30m, maturity: 2030-03-18}, {id: L2, principal: 10m, maturity: 2034-03-18}]
      entities.sub.debt_capacity: {limits: {debt_to_ebitda: 4x}}
    expect:
      new_debt.rate: = 0.75 * 5.9 + 0.25 * 6.3
      new_debt.service.base.years: {2027.interest: 8.4e6, 2030.instalments: 30e6, 2031.interest: 6.63e6}
  - title: among three ratings too
    engagement: {entities.sub.debt_capacity: {limits: {ebitda_cover: 6x}}, loans.L1.principal: 80m}
    tables:
      # At 3%, cover allows 77.8 million, which is BB-.
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,5,5\n2026-03-16,USD,BB,3,3\n2026-03-16,USD,BB-,8,8\n"
    expect: {rating: BB-, new_debt: {cycle: [BB+, BB, BB-], rate: 8}}
    report: [This holds for the part within the borrower]
  - title: the nearest weaker rating with a curve is tried first
    engagement: {entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2x}}, loans.L1.principal: 25m}
    tables:
      # All of the loan would give BB+. None of it gives BBB-.
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-13,USD,BBB-,5,5\n2026-03-16,USD,BB,6,6\n2026-03-16,USD,B,7,7\n"
    expect: {new_debt: {rounds.*.trial: [BB, BBB-], counted: 0}}
    report: [{not: This holds for the part within}]
  - title: but none that is four notches off
    engagement: {loans.L1.principal: 100m}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BBB-,5,5\n"}
    error: curve for B+
  - title: a junior tranche is a notch lower even where the method does not notch for rank
    engagement:
      method.notching: {subordinated: 0}
      entities.sub.debt_capacity: {limits: {debt_to_ebitda: 2.5x}, excess: junior}
    under: transactions.L1
    expect: {tranches.junior.rating: BB-}
