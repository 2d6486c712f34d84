title: The present value of the rent to come
engagement:
  guarantees.G1.amount: ~
  guarantees.G1.covers: lease
  guarantees.G1.rent: {amount: 1m, every: semiannual, rate: 8%}
expect:
  exposure: = sum(1e6 / 1.04 ^ n for n in range(1, 9))
  money.years.2030-03-17.exposure: = 1e6 / 1.04
variations:
  - title: at a rate of nil, the rents are added up
    engagement: {guarantees.G1.rent.rate: 0%}
    expect: {exposure: 8e6}
  - title: after a short first period, every rent is nearer
    engagement: {guarantees.G1.maturity: 2027-06-18}
    working: {first: '2 * years("2026-03-18", "2026-06-18")'}
    expect:
      exposure: = sum(1e6 / 1.04 ^ (first + n) for n in (0, 1, 2))
      money.years.2027-06-17.exposure: = 1e6 / 1.04
