title: The note is priced at the curve's zero-coupon yield, and not at its par yield
working:
  # Each discount factor makes a bond at that half year's par yield worth 100. The curve is flat up to a year.
  d1: 1 / 1.028
  d2: (1 - 0.028 * d1) / 1.028
  d3: (1 - 0.02825 * (d1 + d2)) / 1.02825
  d4: (1 - 0.0285 * (d1 + d2 + d3)) / 1.0285
  d5: (1 - 0.02875 * (d1 + d2 + d3 + d4)) / 1.02875
  d6: (1 - 0.029 * (d1 + d2 + d3 + d4 + d5)) / 1.029
  d7: (1 - 0.02925 * (d1 + d2 + d3 + d4 + d5 + d6)) / 1.02925
  d8: (1 - 0.0295 * (d1 + d2 + d3 + d4 + d5 + d6 + d7)) / 1.0295
  zero: 200 * (d8 ^ (-1 / 8) - 1)
expect:
  # The curves of 12 and 13 March are 4 and 3 bp below that of the 16th.
  conclusion: {low: = zero - 0.04, point: = zero - 0.03, high: = zero, within_range: no}
  figures.price_high: = 100e6 * d8
  figures.price_low: = 100e6 / (1 + (zero - 0.04) / 200) ^ 8
variations:
  - title: with no price, the discount is that at the point
    engagement: {discount_notes.N1.issue_price: ~}
    expect:
      rate: ~
      figures.discount: = 100e6 - 100e6 / (1 + (zero - 0.03) / 200) ^ 8
      schedules.periods.2030-03-17.opening: = 100e6 / (1 + (zero - 0.03) / 200)
