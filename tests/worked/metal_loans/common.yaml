engagement:
  loans: ~
  metal_loans:
    - id: M1
      lender: parent
      borrower: sub
      currency: USD
      start: 2026-03-18
      maturity: 2030-03-18
      metal: gold
      ounces: 1000
      spot: 2000
      settlement: in kind
      forwards: {1Y: 2060, 4Y: 2251.01762} # 3% a year over spot
      approaches: {myca: {dates: 3}}
under: transactions.M1
