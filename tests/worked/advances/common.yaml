engagement:
  loans: ~
  advances:
    - id: A1
      lender: parent
      borrower: sub
      ledger: ledger.csv
      frequency: semiannual
      day_count: ACT/365
      rates: {USD: 5%}
      approaches: {myca: {dates: 1}}
tables:
  curves.csv: |
    date,currency,rating,1M,10Y
    2025-12-29,USD,BB,5.5,5.5
    2026-03-16,USD,BB,6,6
    2026-12-29,USD,BB,7,7
under: transactions.A1-USD-2026
