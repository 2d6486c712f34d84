title: A quarter is delivered after four years, and the rest after eight
engagement:
  metal_loans.M1.maturity: 2034-03-18
  metal_loans.M1.deliveries: {schedule: {2030-03-18: 25%}}
  metal_loans.M1.forwards: {4Y: 2251.01762, 8Y: 2533.540162775}
  metal_loans.M1.approaches.myca.dates: 1
  metal_loans.M1.rate: 3.123456%
working:
  four: 1.0295 ^ 2 / 1.03
  eight: 1.0315 ^ 2 / 1.03
  repaid: 0.25 * four ^ 4 + 0.75 * eight ^ 8
  # One rate must repay as much: 0.25 x + 0.75 x² = repaid, where x is four years' growth.
  x: (sqrt(0.25 ^ 2 + 3 * repaid) - 0.25) / 1.5
expect:
  schedules.deliveries.*.ounces: [250, 750]
  schedules.deliveries.*.point: [= 100 * (four - 1), = 100 * (eight - 1)]
  conclusion.point: = 100 * (x ^ 0.25 - 1)
report: ["| Deliveries | Two dates |", "| 3.12346% a year, in gold |", "| USD 2,000,000 | BB |"]
