# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Technology and media
ratios:
  debt_to_ebitda: {weight: 22%, grid: {AA: 0.6x, A: 1.3x, BBB: 2.3x, BB: 3.5x, B: 5.4x, CCC: 8x}}
  ebitda_cover: {weight: 12%, grid: {AA: 25x, A: 15x, BBB: 9x, BB: 5x, B: 2.5x, CCC: 1.1x}}
  ffo_to_debt: {weight: 11%, grid: {AA: 90%, A: 56%, BBB: 34%, BB: 20%, B: 9%, CCC: 2%}}
  debt_to_capital: {weight: 3%, grid: {AA: 15%, A: 28%, BBB: 42%, BB: 57%, B: 76%, CCC: 94%}}
  ebitda_margin: {weight: 12%, grid: {AA: 42%, A: 33%, BBB: 25%, BB: 18%, B: 11%, CCC: 4%}}
judgements:
  scale: {weight: 15%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  market_position: {weight: 10%, name: Market position, guide: "Share, pricing power and barriers to entry"}
  stability: {weight: 5%, name: Stability of earnings, guide: "How far earnings swing through a cycle"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 2.33
  per_notch_of_ratios: 0.32
  per_notch_of_revenue: 0.46
