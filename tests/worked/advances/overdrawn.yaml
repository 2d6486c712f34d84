title: A balance below zero is refused, at the largest repayment of that day
variations:
  - title: by a cent
    tables:
      ledger.csv: |
        date,currency,amount
        2026-03-18,USD,1000
        2026-03-19,USD,-1000
        2026-03-20,USD,500
        2026-03-20,USD,-100
        2026-03-20,USD,-400.01
    error: "row 6, column A (date) The balance falls to USD"
  - title: the day is named
    tables:
      ledger.csv: |
        date,currency,amount
        2026-03-18,USD,1000
        2026-03-20,USD,-2000
    error: on 2026-03-20
