title: From 100% to 130% of the applicable federal rate
engagement:
  loans.L1.safe_harbours.US: {rates: federal.csv, lender_in_business: no}
tables:
  federal.csv: |
    date,frequency,short_term,mid_term,long_term
    2025-12-01,semiannual,3.0,3.00,4.0
    2026-01-01,semiannual,3.5,3.70,4.5
    2026-02-01,semiannual,3.7,3.90,4.7
    2026-03-01,semiannual,3.6,4.05,4.8
under: transactions.L1.safe_harbours.US
expect:
  # 130% of 4.05 is 5.265, which rounds up.
  {low: 4.05, high: 5.27, within: no, stands: no}
variations:
  - title: seller financing takes the lowest of three months
    engagement: {loans.L1.safe_harbours.US.kind: seller financing}
    expect: {low: 3.70, high: 5.27}
  - title: which may be last month's
    engagement: {loans.L1.safe_harbours.US.kind: seller financing}
    tables: {federal.csv: "date,frequency,mid_term\n2026-01-01,semiannual,4\n2026-02-01,semiannual,3.8\n2026-03-01,semiannual,4\n"}
    expect: {low: 3.8}
  - title: or this month's
    engagement: {loans.L1.safe_harbours.US.kind: seller financing}
    tables: {federal.csv: "date,frequency,mid_term\n2026-01-01,semiannual,4\n2026-02-01,semiannual,4\n2026-03-01,semiannual,3.9\n"}
    expect: {low: 3.9}
  - title: a month that is missing is named
    engagement: {loans.L1.safe_harbours.US.kind: seller financing}
    tables: {federal.csv: "date,frequency,mid_term\n2026-03-01,semiannual,3.9\n"}
    error: no mid-term rate for February 2026
  - title: a sale and leaseback starts at 110%
    engagement: {loans.L1.safe_harbours.US.kind: sale-leaseback, loans.L1.rate: 4.46%}
    expect: {low: 4.46, within: yes, stands: no}
  - title: three years is short-term
    engagement: {loans.L1.maturity: 2029-03-18, loans.L1.rate: 4.68%}
    expect: {low: 3.6, high: 4.68, within: yes, stands: no}
  - title: so is a loan on demand
    engagement: {loans.L1.on_demand: yes, market.rate_model: {volatility: 0%, mean_reversion: 3%}}
    expect: {low: 3.6}
  - title: over nine years is long-term, here paid yearly
    engagement: {loans.L1.maturity: 2035-03-19, loans.L1.frequency: annual, loans.L1.approaches: {myca: {dates: 1}}}
    # 1.024² and 1.0312², to two decimals.
    expect: {low: 4.86, high: 6.34, within: yes}
  - title: a rate between the band and the range stands
    engagement: {loans.L1.rate: 5.5%}
    expect: {within: no, stands: yes}
    report: ["federal rate of March 2026", it stands all the same]
  - title: so does one between the range and a higher band
    engagement: {loans.L1.rate: 6.5%}
    tables: {federal.csv: "date,frequency,mid_term\n2026-03-01,semiannual,7\n"}
    expect: {within: no, stands: yes}
  - title: one below both does not
    engagement: {loans.L1.rate: 4%}
    expect: {within: no, stands: no}
  - title: a lender by trade is barred
    engagement: {loans.L1.safe_harbours.US.lender_in_business: yes}
    expect: {available: no, within: ~}
  - title: the top of the range counts as between
    engagement: {loans.L1.rate: 5.8%, loans.L1.approaches: {myca: {dates: 1}}}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,5.8,5.8\n"}
    expect: {stands: yes}
  - title: and so does its bottom
    engagement: {loans.L1.rate: 3.5%, loans.L1.approaches: {myca: {dates: 1}}}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,3.5,3.5\n"}
    expect: {stands: yes}
  - title: but the band's own floor is within it
    engagement: {loans.L1.rate: 7%}
    tables: {federal.csv: "date,frequency,mid_term\n2026-03-01,semiannual,7\n"}
    expect: {within: yes, stands: no}
