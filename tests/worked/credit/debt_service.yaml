title: 40 million at 6% for three calendar years, with 10 million repaid at the end of each of the first two
engagement:
  loans.L1.valuation_date: 2026-03-16
  loans.L1.start: 2026-12-31
  loans.L1.maturity: 2029-12-31
  loans.L1.amortisation: {schedule: {2027-12-31: 10m, 2028-12-31: 10m}}
  entities.sub.debt_capacity: {limits: {debt_to_ebitda: 4x}, downside: 50%}
tables:
  curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"
under: entities.sub.credit.new_debt.service
expect:
  base:
    # Cash flow is 50 − 8 − 12. Interest is 6 on the other debt, and 6% of 40, 30 and 20.
    years.*.cash_flow: [30e6, 30e6, 30e6]
    years.*.interest: [8.4e6, 7.8e6, 7.2e6]
    years.*.instalments: [10e6, 10e6, 0]
    years.*.cash: [= 20e6 + 30e6 - 8.4e6 - 10e6, 43.8e6, 66.6e6]
    years.2027.cover: = 30 / 8.4
    to_refinance: 0
    repayment: cash
    passes: yes
  downside:
    # On half the EBITDA, it is the instalments that use up the cash.
    years.*.cash: [= 20e6 + 5e6 - 8.4e6 - 10e6, -6.2e6, -8.4e6]
    to_refinance: 28.4e6
    leverage_at_maturity: = 128.4 / 25
    repayment: doubtful
    passes: no
variations:
  - title: as a bullet, what is left can be refinanced at just the limit
    engagement:
      loans.L1.amortisation: ~
      entities.sub.debt_capacity: {limits: {debt_to_ebitda: 6x}, downside: 50%}
    expect:
      downside: {years.*.cash: [16.6e6, 13.2e6, 9.8e6], to_refinance: 30.2e6, repayment: refinanced, passes: yes}
  - title: with no limit on leverage, that is untested
    engagement: {loans.L1.amortisation: ~, entities.sub.debt_capacity: {limits: {debt_to_equity: 2x}, downside: 50%}}
    expect: {downside.repayment: untested}
  - title: with no EBITDA, it is doubtful
    engagement: {entities.sub.debt_capacity.downside: 100%}
    expect: {downside: {leverage_at_maturity: ~, repayment: doubtful}}
  - title: part years count by their days, and a forecast holds from its year on
    engagement: {loans.L1.start: 2026-03-18, loans.L1.maturity: 2028-03-18, loans.L1.amortisation: ~}
    tables:
      sub.csv: |
        Example Operations Ltd. (USD millions),,
        ,2025,2027F
        EBITDA,50,60
        Finance costs,6,9
        Income tax,8,10
        Borrowings,100,
        Change in working capital,-2,3
    expect:
      base.years.*.ebitda: [= 50e6 * 288 / 365, 60e6, = 60e6 * 78 / 366]
      base.years.*.cash_flow: [= 40e6 * 288 / 365, 53e6, = 53e6 * 78 / 366]
      base.years.2026: {interest: = 8.4e6 * 288 / 365, cash: = 31.6e6 * 288 / 365}
      base.years.2027.interest: 8.4e6
