title: Each rate is the curve's, at its own rating and tenor
engagement:
  loans: ~
  rate_card:
    date: 2026-03-16
    currencies: USD
    ratings: [BB, BB+]
    tenors: [7D, 200D, 18M, 4Y]
    frequency: semiannual
    day_count: 30/360
    approaches: {myca: {dates: 3}}
under: rate_card.USD
expect:
  BB.4Y: {low: 5.86, point: 5.87, high: 5.9, count: 3}
  BB+.4Y.high: = 5.9 - 0.3
  BB.18M.high: = 5.5 + 0.1 * years("2026-03-16", "2027-09-16")
  # The curve is flat up to a year.
  BB.7D.high: 5.6
  BB.200D.high: 5.6
findings: {rate-card-gap: no, rate-card-reversed: no}
variations:
  - title: a rating with no curve is a gap
    engagement: {rate_card.ratings: [BB, A], rate_card.tenors: [400D]}
    findings: {rate-card-gap: USD A 400D}
  - title: from bonds
    engagement: {rate_card.ratings: [BB], rate_card.tenors: [4Y], rate_card.approaches: {cns: {comparables: bonds.csv}}}
    expect: {BB.4Y: {low: 5.8, point: 5.9, high: 5.97, count: 5}}
  - title: a tenor that is not whole months is named in whole days
    engagement: {rate_card.tenors: [1.3Y]}
    expect: {BB.475D.high: = 5.5 + 0.1 * 475 / 365.25}
