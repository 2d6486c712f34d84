title: The average bill yield in the first month of the quarter before, plus 4%
engagement:
  entities.parent.country: CA
  entities.sub.country: US
  loans.L1.safe_harbours.CA: bills.csv
tables:
  bills.csv: |
    date,yield
    2025-10-07,2.40
    2025-10-21,2.45
    2025-11-04,9
    2026-01-13,2.20
    2026-01-27,2.252
    2026-04-07,2.10
    2026-07-07,2.00
under: transactions.L1.safe_harbours.CA
# 2.425 is a tie, which goes down.
expect: {low: 6.42, high: ~, within: no}
variations:
  - title: a later quarter may be the highest
    engagement: {report_date: 2026-10-01}
    tables: {bills.csv: "date,yield\n2025-10-07,1\n2026-01-13,1\n2026-04-07,1\n2026-07-07,1.5051\n2026-10-06,3\n"}
    expect: {low: 5.51, within: yes}
    report: ["Rate for Q1 2026", "Rate for Q4 2026", {not: it stands all the same}]
  - title: the lender's own cost is a floor too
    engagement: {loans.L1.funding: 6.5%}
    expect: {low: 6.5}
  - title: a month that is missing is named
    tables: {bills.csv: "date,yield\n2026-01-13,2\n"}
    error: no three-month auction in October 2025
  - title: it is only for a loan abroad
    engagement: {entities.sub.country: CA}
    expect: {available: no}
