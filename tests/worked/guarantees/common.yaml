# The parent, at BBB-, guarantees four years of the BB subsidiary's debt. The two curves are 60 bp apart.
engagement:
  loans: ~
  entities.parent.rating: BBB-
  guarantees:
    - id: G1
      guarantor: parent
      borrower: sub
      currency: USD
      amount: 100m
      start: 2026-03-18
      maturity: 2030-03-18
      fee: 0.5%
      approaches: {myca: {dates: 1}}
under: transactions.G1
