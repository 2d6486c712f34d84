# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Manufacturing
ratios:
  debt_to_ebitda: {weight: 20%, grid: {AA: 0.7x, A: 1.4x, BBB: 2.4x, BB: 3.6x, B: 5.4x, CCC: 8x}}
  ebitda_cover: {weight: 12%, grid: {AA: 22x, A: 14x, BBB: 8.5x, BB: 5x, B: 2.6x, CCC: 1.1x}}
  ffo_to_debt: {weight: 10%, grid: {AA: 85%, A: 52%, BBB: 32%, BB: 19%, B: 9%, CCC: 2%}}
  debt_to_capital: {weight: 8%, grid: {AA: 18%, A: 30%, BBB: 42%, BB: 55%, B: 72%, CCC: 92%}}
  ebitda_margin: {weight: 10%, grid: {AA: 27%, A: 21%, BBB: 16%, BB: 12%, B: 8%, CCC: 3%}}
judgements:
  scale: {weight: 15%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  market_position: {weight: 10%, name: Market position, guide: "Share, pricing power and barriers to entry"}
  stability: {weight: 5%, name: Stability of earnings, guide: "How far earnings swing through a cycle"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 1.81
  per_notch_of_ratios: 0.33
  per_notch_of_revenue: 0.48
