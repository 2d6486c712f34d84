# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Energy and mining
ratios:
  debt_to_ebitda: {weight: 17%, grid: {AA: 0.4x, A: 1x, BBB: 1.8x, BB: 2.8x, B: 4.4x, CCC: 7x}}
  ebitda_cover: {weight: 10%, grid: {AA: 30x, A: 18x, BBB: 11x, BB: 6x, B: 3x, CCC: 1.2x}}
  ffo_to_debt: {weight: 13%, grid: {AA: 130%, A: 72%, BBB: 43%, BB: 26%, B: 12%, CCC: 3%}}
  debt_to_capital: {weight: 10%, grid: {AA: 14%, A: 24%, BBB: 35%, BB: 47%, B: 63%, CCC: 86%}}
  ebitda_margin: {weight: 5%, grid: {AA: 45%, A: 36%, BBB: 27%, BB: 19%, B: 12%, CCC: 4%}}
judgements:
  scale: {weight: 20%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  cost_position: {weight: 15%, name: Cost position and reserves, guide: "Place on the cost curve, and the life of reserves"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 1.92
  per_notch_of_ratios: 0.27
  per_notch_of_revenue: 0.53
