engagement:
  loans: ~
  entities.seller: {name: Example Finance Inc., country: US}
  transfers:
    - id: T1
      seller: seller
      lender: parent
      borrower: sub
      date: 2026-03-16
      currency: USD
      principal: 100m
      start: 2024-03-16
      maturity: 2030-03-16
      frequency: semiannual
      day_count: 30/360
      rate: 8%
      price: "107.5"
      approaches: {myca: {dates: 3}}
under: transactions.T1
