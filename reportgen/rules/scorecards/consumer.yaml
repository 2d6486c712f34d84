# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Consumer products and health care
ratios:
  debt_to_ebitda: {weight: 20%, grid: {AA: 0.9x, A: 1.7x, BBB: 2.7x, BB: 3.9x, B: 5.7x, CCC: 8.3x}}
  ebitda_cover: {weight: 12%, grid: {AA: 20x, A: 13x, BBB: 8x, BB: 4.6x, B: 2.4x, CCC: 1.1x}}
  ffo_to_debt: {weight: 10%, grid: {AA: 70%, A: 45%, BBB: 28%, BB: 17%, B: 8%, CCC: 2%}}
  debt_to_capital: {weight: 8%, grid: {AA: 20%, A: 33%, BBB: 45%, BB: 58%, B: 75%, CCC: 94%}}
  ebitda_margin: {weight: 10%, grid: {AA: 30%, A: 23%, BBB: 17%, BB: 12%, B: 8%, CCC: 3%}}
judgements:
  scale: {weight: 12%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  market_position: {weight: 15%, name: Market position, guide: "Share, pricing power and barriers to entry"}
  stability: {weight: 3%, name: Stability of earnings, guide: "How far earnings swing through a cycle"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 0.76
  per_notch_of_ratios: 0.42
  per_notch_of_revenue: 0.53
