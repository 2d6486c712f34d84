title: Ratios between the points of a grid, and a judgement, by their weights
engagement:
  loans: ~
  entities.sub.rating: ~
  entities.sub.assessment: {scorecard: {grid: mixed, factors: {position: B}}}
tables:
  firm/scorecards/mixed.yaml: |
    name: Mixed
    currency: USD
    ratios:
      debt_to_ebitda: {weight: 20%, grid: {A: 1x, BBB: 1.5x, BB: 3x}}
      ebitda_margin: {weight: 10%, grid: {A: 30%, BBB: 20%, B: 10%}}
      revenue: {weight: 10%, grid: {A: 300, BB: 100}}
      current_ratio: {weight: 40%, grid: {A: 2x, B: 1x}}
    judgements:
      position: {weight: 20%, name: Market position}
expect:
  assessments.scorecard:
    # In notches below AAA: A is 5, BBB 8, BB 11 and B 14. Half of the ratios' weight is just enough.
    factors.*.score: [= 8 + 3 * 0.5 / 1.5, = 8 + 6 * 7.5 / 10, 5, 14]
    factors.revenue.value: 400
    left_out: [current_ratio]
    score: = (20 * 9 + 10 * 12.5 + 10 * 5 + 20 * 14) / 60
    rating: BB
variations:
  - title: negative earnings score the worst
    tables: {sub.csv: "Example (USD millions),\n,2025\nRevenue,50\nEBITDA,-5\nBorrowings,100\nFinance costs,6\n"}
    expect: {assessments.scorecard.factors.*.score: [11, 14, 11, 14]}
  - title: less than half cannot be scored
    tables: {sub.csv: "Example (USD millions),\n,2025\nRevenue,50\nEBITDA,5\n"}
    error: (20 of the ratios' 80 points). It lacks Debt / EBITDA (no line for debt) and Current ratio
