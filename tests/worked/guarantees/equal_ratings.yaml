title: With no gap in rating, the expected cost is nil and only the return is left
engagement:
  market.default_rates: defaults.csv
  entities.parent.rating: BB
  guarantees.G1.approaches: {insurance: {recovery: 40%, discount_rate: 0%, return_on_equity: 10%}}
tables:
  defaults.csv: "rating,1,4\nBB,1,5\nB,4,15\n"
expect:
  approaches.insurance: {expected_cost: 0, equity_at_risk: = 0.1 * 0.6 * 5}
  basis: no benefit
  conclusion: {low: 0, high: 0, within_range: no}
