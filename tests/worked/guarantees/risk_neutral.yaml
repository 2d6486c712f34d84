title: Default probabilities that make a bond at the curve's yield worth par
engagement:
  guarantees.G1.maturity: 2028-09-18
  guarantees.G1.approaches: {insurance: {recovery: 40%, discount_rate: 3%, probabilities: risk-neutral}}
tables:
  curves.csv: |
    date,currency,rating,1Y,10Y
    2026-03-16,USD,BBB-,4,4
    2026-03-16,USD,BB,6,6
working:
  # On a flat curve the yearly chance of survival q is constant: q × (1 + yield) + (1 − q) × 0.4 = 1.03.
  q: (1.03 - 0.4) / (1.03 ^ 2 - 0.4)
  q_guarantor: (1.03 - 0.4) / (1.02 ^ 2 - 0.4)
  part: years("2026-03-18", "2028-09-18") - 2
  q_part: (1.03 ^ part - 0.4) / (1 + 0.0609 * part - 0.4)
expect:
  approaches.insurance.years.*.borrower_default: [= 100 * (1 - q), = 100 * (1 - q ^ 2), = 100 * (1 - q ^ 2 * q_part)]
  approaches.insurance.years.2.guarantor_default: = 100 * (1 - q_guarantor ^ 2)
  approaches.insurance.equity_at_risk: 0
variations:
  - title: a recovery of 90% is the most
    engagement: {guarantees.G1.approaches.insurance.recovery: 90%}
    expect: {approaches.insurance.years.1.borrower_default: = 100 * (1 - 0.13 / 0.1609)}
  - title: more is refused
    engagement: {guarantees.G1.approaches.insurance.recovery: 90.5%}
    error: a recovery of at most 90%
  - title: a discount rate above a curve is refused
    engagement: {guarantees.G1.approaches.insurance.discount_rate: 5%}
    # 1 − 0.65 / 0.6404
    error: The BBB- curve implies a default probability of -1.5% at one year
