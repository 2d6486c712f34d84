title: 60 bp on 100 million, by tax year and as one sum
working:
  at_yield: sum(1 / 1.059 ^ n for n in (1, 2, 3, 4))
expect:
  cost: {without: 5.9, with: 5.3, with_fee: 5.8}
  money.share_counted: ~
  money.years.2026-12-31: {exposure: 100e6, at_point: = 600e3 * 289 / 365, charged: = 500e3 * 289 / 365}
  money.years.2028-12-31.at_point: = 600e3 * 366 / 365
  money.years.2030-03-17.at_point: = 600e3 * 76 / 365
  # With no rate stated, the fee is discounted at the borrower's own yield.
  money.upfront: = 600e3 * at_yield
variations:
  - title: at a stated discount rate
    engagement: {guarantees.G1.discount_rate: 4%}
    expect:
      money.upfront: = 600e3 * sum(1 / 1.04 ^ n for n in (1, 2, 3, 4))
  - title: only what the borrower could have raised alone bears a fee, upfront too
    engagement: {guarantees.G1.without_guarantee: 70m}
    expect:
      money.share_counted: 70
      money.years.2027-12-31: {exposure: 70e6, at_point: 420e3, charged: 350e3}
      money.upfront: = 0.7 * 600e3 * at_yield
  - title: it could have raised it all
    engagement: {guarantees.G1.without_guarantee: 100m}
    expect: {money.share_counted: ~}
  - title: the share is of the first balance
    engagement: {guarantees.G1.without_guarantee: 70m, guarantees.G1.amortisation: annual}
    expect: {money.share_counted: 70}
  - title: a last half year counts for half
    engagement: {guarantees.G1.maturity: 2027-09-18, guarantees.G1.discount_rate: 4%}
    working: {term: 'years("2026-03-18", "2027-09-18")'}
    expect:
      money.upfront: = 600e3 * (1 / 1.04 + (term - 1) / 1.04 ^ term)
  - title: years that ended by the valuation date are left out
    engagement: {guarantees.G1.start: 2024-03-16, guarantees.G1.valuation_date: 2026-03-16, tax_year_start: 2026-03-16}
    expect:
      money.years.*.id: [2027-03-15, 2028-03-15, 2029-03-15, 2030-03-15, 2030-03-17]
  - title: with no fee under test, the borrower pays the point
    engagement: {guarantees.G1.fee: ~}
    expect: {cost.with_fee: 5.9, money.years.2027-12-31.charged: ~}
