title: 1 + the cash rate = (1 + the forward premium) × (1 + the rate in kind)
engagement:
  metal_loans.M1.rate: 2.88%
  market.risk_free: treasury.csv
tables:
  treasury.csv: |
    date,currency,1Y,5Y
    2026-03-16,USD,3.1,3.5
expect:
  # The cash rates of 5.86, 5.87 and 5.90% are semiannual.
  conclusion.low: = 100 * (1.0293 ^ 2 / 1.03 - 1)
  conclusion.point: = 100 * (1.02935 ^ 2 / 1.03 - 1)
  conclusion.high: = 100 * (1.0295 ^ 2 / 1.03 - 1)
  conclusion.within_range: yes
  schedules.deliveries.2030-03-18: {ounces: 1000, premium: 3, lease: = 100 * (1.017 ^ 2 - 1) - 3}
findings: {negative-metal-rate: no}
variations:
  - title: the terms have no count of deliveries
    engagement: {metal_loans.M1.rate: 2.9%}
    report: ["| 18 March 2026 | | Maturity date |", "| 2.90% a year, in gold |"]
  - title: a premium of 5.5% leaves a small rate
    engagement: {metal_loans.M1.forwards: {4Y: 2477.64930125}}
    expect: {conclusion.high: = 100 * (1.0295 ^ 2 / 1.055 - 1)}
    findings: {negative-metal-rate: no}
  - title: a premium of 7% leaves less than nothing
    engagement: {metal_loans.M1.forwards: {4Y: 2621.59202}}
    expect: {conclusion.high: = 100 * (1.0295 ^ 2 / 1.07 - 1)}
    findings: {negative-metal-rate: yes}
  - title: a premium of 30.6% is not believed
    engagement: {metal_loans.M1.forwards: {1Y: 2612, 4Y: 2700}}
    error: is 31% a year from the spot price
  - title: forwards may end a few days short
    engagement: {metal_loans.M1.maturity: 2030-03-30}
    expect: {schedules.deliveries.2030-03-30.premium: 3}
  - title: but not a month
    engagement: {metal_loans.M1.maturity: 2030-04-18}
    error: The forward prices reach 4 years
  - title: with no premium and no cash rate, the rate is nil and not negative
    engagement: {metal_loans.M1.forwards: {4Y: 2000}}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,0,0\n"}
    expect: {conclusion.low: 0}
    findings: {negative-metal-rate: no}
