title: Each bond's adjusted yields are averaged over the period
tables:
  curves.csv: |
    date,currency,rating,1Y,10Y
    2025-09-30,USD,BB,5,5
    2025-10-01,USD,BB,5.2,5.2
    2025-12-31,USD,BB,5.4,5.4
    2026-03-10,USD,BB,5.8,5.8
    2026-03-16,USD,BB,6,6
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,date
    A,A,USD,BB,4,5.0,2025-09-30
    A,A,USD,BB,4,5.1,2025-10-01
    A,A,USD,BB,4,5.5,2025-12-31
    B,B,USD,BB,4,5.7,2025-12-31
    A,A,USD,BB,4,5.9,2026-03-10
    A,A,USD,BB,4,6.1,2026-03-16
    B,B,USD,BB,4,6.4,2026-03-16
under: transactions.L1.analyses.through_time
variations:
  - title: by quarter, leaving out one with too few bonds
    engagement: {loans.L1.analyses.through_time: {interval: quarterly, minimum_sample: 2}}
    expect: {"*.id": [2025-10-01, 2026-01-01], "*.range.median": [5.5, 6.2], "*.curve": [5.3, 5.9]}
    report: ["| Q4 2025 |", "| Q1 2026 |"]
  - title: by month
    engagement: {loans.L1.analyses.through_time: {interval: monthly, minimum_sample: 1}}
    expect: {"*.id": [2025-09-01, 2025-10-01, 2025-12-01, 2026-03-01]}
    report: ["| Sep 2025 |"]
  - title: by year
    engagement: {loans.L1.analyses.through_time: {interval: annual, minimum_sample: 2}}
    expect: {"*.id": [2025-01-01, 2026-01-01], "*.range.minimum": [5.2, 6.0]}
  - title: by week, from Monday
    engagement: {loans.L1.analyses.through_time: {interval: weekly, minimum_sample: 1}}
    expect: {"*.id": [2025-09-29, 2025-12-29, 2026-03-09, 2026-03-16]}
  - title: quotes after the valuation date are left out
    engagement: {loans.L1.valuation_date: 2026-03-10, loans.L1.analyses.through_time: {interval: annual, minimum_sample: 1}}
    expect: {2026-01-01.range.maximum: 5.9}
