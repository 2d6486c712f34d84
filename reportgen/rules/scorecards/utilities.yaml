# Our own judgement of what is typical, and no agency's grid. docs/scorecards.md gives its measured error.
name: Utilities and infrastructure
ratios:
  debt_to_ebitda: {weight: 12%, grid: {AA: 2x, A: 3.3x, BBB: 4.7x, BB: 6.3x, B: 8.3x, CCC: 11x}}
  ebitda_cover: {weight: 12%, grid: {AA: 11x, A: 7x, BBB: 4.6x, BB: 3.1x, B: 2x, CCC: 1.1x}}
  ffo_to_debt: {weight: 16%, grid: {AA: 38%, A: 24%, BBB: 15%, BB: 9%, B: 4.5%, CCC: 1%}}
  debt_to_capital: {weight: 10%, grid: {AA: 30%, A: 42%, BBB: 54%, BB: 65%, B: 78%, CCC: 93%}}
  ebitda_margin: {weight: 5%, grid: {AA: 55%, A: 44%, BBB: 34%, BB: 25%, B: 16%, CCC: 7%}}
judgements:
  regulation: {weight: 25%, name: Regulation and contracts, guide: "How reliably tariffs or contracts recover costs"}
  scale: {weight: 10%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {AA: 100000, A: 30000, BBB: 10000, BB: 3000, B: 1000, CCC: 300}
  constant: 2.77
  per_notch_of_ratios: 0.36
  per_notch_of_revenue: 0.23
