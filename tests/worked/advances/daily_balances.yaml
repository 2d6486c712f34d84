title: One million for ten days, two for ten more, and half a million to the end of April
engagement: {advances.A1.until: 2026-04-30}
tables:
  ledger.csv: |
    date,currency,amount
    2026-03-18,USD,1000000
    2026-03-28,USD,400000
    2026-03-28,USD,600000
    2026-04-07,USD,-1500000
working:
  balance_days: 10 * 1e6 + 10 * 2e6 + 24 * 0.5e6
expect:
  figures:
    average_balance: = balance_days / 44
    term_days: = balance_days / 2e6
    charged: = balance_days / 365 * 0.05
    due: = balance_days / 365 * 0.06
    adjustment: = balance_days / 365 * 0.01
  schedules.months:
    2026-03-31: {opening: 0, drawn: 2e6, repaid: 0, closing: 2e6, average: = 18e6 / 14}
    2026-04-30: {opening: 2e6, drawn: 0, repaid: 1.5e6, closing: 0.5e6, average: = 24e6 / 30}
findings: {core-balance: no, interest-not-as-stated: no}
report: ["| 5.00% a year, semiannual ACT/365 |"]
variations:
  - title: on ACT/360
    engagement: {advances.A1.day_count: ACT/360, advances.A1.rates: {USD: 5.123456%}}
    expect: {figures.charged: = balance_days / 360 * 0.05123456}
    report: ["| 5.1235% a year, semiannual ACT/360 |"]
  - title: within the range, nothing is adjusted
    engagement: {advances.A1.rates: {USD: 6%}}
    expect: {figures.adjustment: ~}
  - title: with no rate, nothing is charged
    engagement: {advances.A1.rates: ~}
    expect: {figures: {charged: ~, adjustment: ~}}
