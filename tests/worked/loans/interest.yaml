title: Interest in money
engagement: {loans.L1.rate: 7%, loans.L1.analyses.interest_periods: yes}
expect:
  # On 30/360, 2026 has 283 days of the loan, and 2030 has 77.
  interest.years.*.charged: [= 7e6 * 283 / 360, 7e6, 7e6, 7e6, = 7e6 * 77 / 360]
  interest.years.2027-12-31: {low: 5.8e6, point: 5.9e6, high: 5.97e6, adjustment: -1.1e6}
  interest.periods.2026-09-17.charged: 3.5e6
findings: {rate-outside-range: 103 basis points above}
variations:
  - title: within the range, nothing is adjusted
    engagement: {loans.L1.rate: 5.97%}
    expect: {interest.years.2027-12-31.adjustment: ~, conclusion.within_range: yes}
  - title: below it, income is added
    engagement: {loans.L1.rate: 5%}
    expect: {interest.years.2027-12-31.adjustment: 0.9e6}
    findings: {rate-outside-range: 80 basis points below}
  - title: on a falling balance
    engagement: {loans.L1.amortisation: {schedule: {2027-06-18: 40%}}}
    expect:
      interest.periods.2027-09-17.charged: = 0.07 * (100e6 + 60e6) / 4
      interest.periods.2028-03-17.charged: = 0.07 * 60e6 / 2
  - title: on the drawn part of a revolver, ACT/360
    engagement: {loans.L1.format: revolver, loans.L1.utilisation: 40%, loans.L1.day_count: ACT/360}
    expect: {interest.years.2028-12-31.charged: = 40e6 * 0.07 * 366 / 360}
  - title: from the valuation date of a running loan
    engagement: {loans.L1.start: 2025-03-16, loans.L1.maturity: 2027-03-16, loans.L1.valuation_date: 2026-03-16}
    expect: {interest.periods.*.charged: [3.5e6, 3.5e6], tenor: = 365 / 365.25}
  - title: where a tax year starts on an interest date
    engagement: {tax_year_start: 2026-03-18}
    expect: {interest.years.*.charged: [7e6, 7e6, 7e6, 7e6]}
