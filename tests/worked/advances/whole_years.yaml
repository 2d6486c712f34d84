title: The closing balance of one year opens the next
engagement: {advances.A1.until: 2027-12-31}
tables:
  ledger.csv: |
    date,currency,amount
    2026-01-01,USD,300000
    2026-02-01,USD,-100000
    2026-02-02,USD,500000
    2027-01-31,USD,300000.004
under: transactions
expect:
  A1-USD-2026.schedules.months.*.opening: [0, 3e5, 7e5, 7e5, 7e5, 7e5, 7e5, 7e5, 7e5, 7e5, 7e5, 7e5]
  A1-USD-2026.figures.term_days: = (31 * 3e5 + 2e5 + 333 * 7e5) / 8e5
  A1-USD-2027.schedules.months.*.opening: [7e5, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6]
  A1-USD-2027.schedules.months.2027-01-31.closing: 1e6
  A1-USD-2027.figures.term_days: = (30 * 7e5 + 335 * 1e6) / 1000000.004
  A1-USD-2027.conclusion.point: 7
findings: {core-balance: "USD 200,000 was owed on every day"}
variations:
  - title: a balance of under a quarter of the average is no core
    engagement: {advances.A1.until: 2026-12-31}
    tables:
      ledger.csv: |
        date,currency,amount
        2026-01-01,USD,100000
        2026-01-02,USD,400000
    findings: {core-balance: no}
  - title: a balance for 361 days has not been owed all year
    engagement: {advances.A1.until: 2026-12-27}
    tables: {ledger.csv: "date,currency,amount\n2026-01-01,USD,100000\n"}
    findings: {core-balance: no}
  - title: one for 362 days has
    engagement: {advances.A1.until: 2026-12-28}
    tables: {ledger.csv: "date,currency,amount\n2026-01-01,USD,100000\n"}
    findings: {core-balance: yes}
  - title: a tax year that starts in the middle of a month has thirteen
    engagement: {tax_year_start: 2026-03-18, advances.A1.until: 2027-03-17}
    tables: {ledger.csv: "date,currency,amount\n2026-03-18,USD,100000\n"}
    expect:
      A1-USD-2027.schedules.months.2027-02-28.average: 1e5
      A1-USD-2027.schedules.months.2027-03-17.average: 1e5
  - title: nor is just a quarter, which 100,000 is of 400,000
    engagement: {advances.A1.until: 2026-12-31}
    tables: {ledger.csv: "date,currency,amount\n2026-01-01,USD,100000\n2026-03-15,USD,375000\n"}
    expect: {A1-USD-2026.figures.average_balance: 400e3}
    findings: {core-balance: no}
