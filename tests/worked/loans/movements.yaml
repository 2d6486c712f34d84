title: How the rate moves
under: transactions.L1.analyses
variations:
  - title: with rating and tenor
    engagement: {loans.L1.analyses.sensitivity: {notches: 1, tenors: [2Y, 4Y, 54M]}, loans.L1.approaches: {myca: {dates: 3}}}
    expect:
      sensitivity: {BB+.*.point: [5.37, 5.57, 5.62], BB.*.point: [5.67, 5.87, 5.92], BB-.4.00.point: 6.17}
  - title: since an earlier date
    engagement: {loans.L1.analyses.change: {since: 2026-03-02, rating: BB+, maturity: 2034-03-02}}
    expect:
      change: {before: = 5.5 + 0.8 - 0.3 - 0.14, market: 0.14, term: -0.4, rating: 0.3, swap: 0, after: 5.9}
  - title: which must be earlier
    engagement: {loans.L1.analyses.change: 2026-03-16}
    error: is not before the valuation date
