# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Services
ratios:
  debt_to_ebitda: {weight: 22%, grid: {AA: 0.7x, A: 1.5x, BBB: 2.5x, BB: 3.7x, B: 5.5x, CCC: 8x}}
  ebitda_cover: {weight: 14%, grid: {AA: 21x, A: 13x, BBB: 8x, BB: 4.7x, B: 2.4x, CCC: 1.1x}}
  ffo_to_debt: {weight: 11%, grid: {AA: 80%, A: 50%, BBB: 30%, BB: 18%, B: 8%, CCC: 2%}}
  debt_to_capital: {weight: 3%, grid: {AA: 20%, A: 32%, BBB: 45%, BB: 60%, B: 78%, CCC: 95%}}
  ebitda_margin: {weight: 10%, grid: {AA: 32%, A: 24%, BBB: 18%, BB: 13%, B: 8%, CCC: 3%}}
judgements:
  scale: {weight: 15%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  market_position: {weight: 10%, name: Market position, guide: "Share, pricing power and barriers to entry"}
  stability: {weight: 5%, name: Stability of earnings, guide: "How far earnings swing through a cycle"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 3.65
  per_notch_of_ratios: 0.32
  per_notch_of_revenue: 0.38
