# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Retail and distribution
ratios:
  debt_to_ebitda: {weight: 22%, grid: {AA: 0.9x, A: 1.7x, BBB: 2.8x, BB: 4x, B: 5.7x, CCC: 8.2x}}
  ebitda_cover: {weight: 15%, grid: {AA: 19x, A: 12x, BBB: 7.5x, BB: 4.4x, B: 2.3x, CCC: 1.1x}}
  ffo_to_debt: {weight: 11%, grid: {AA: 68%, A: 44%, BBB: 27%, BB: 16%, B: 8%, CCC: 2%}}
  debt_to_capital: {weight: 7%, grid: {AA: 22%, A: 34%, BBB: 47%, BB: 60%, B: 77%, CCC: 94%}}
  ebitda_margin: {weight: 5%, grid: {AA: 13%, A: 10%, BBB: 7%, BB: 4.5%, B: 2.5%, CCC: 0.5%}}
judgements:
  scale: {weight: 15%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  market_position: {weight: 10%, name: Market position, guide: "Share, pricing power and barriers to entry"}
  stability: {weight: 5%, name: Stability of earnings, guide: "How far earnings swing through a cycle"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 3.44
  per_notch_of_ratios: 0.33
  per_notch_of_revenue: 0.48
