engagement:
  loans: ~
  discount_notes:
    - id: N1
      lender: parent
      borrower: sub
      currency: USD
      start: 2026-03-18
      maturity: 2030-03-18
      frequency: semiannual
      day_count: 30/360
      redemption: 100m
      issue_price: 80m
      approaches: {myca: {dates: 3}}
under: transactions.N1
