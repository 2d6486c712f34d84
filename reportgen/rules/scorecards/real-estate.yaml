# Our own judgement of what is typical, and no agency's grid. It is not calibrated, and has no measured error.
name: Real estate
ratios:
  debt_to_ebitda: {weight: 14%, grid: {AA: 2.8x, A: 4.4x, BBB: 6.2x, BB: 8.2x, B: 10.8x, CCC: 14.5x}}
  ebitda_cover: {weight: 16%, grid: {AA: 9x, A: 6x, BBB: 4x, BB: 2.7x, B: 1.8x, CCC: 1.05x}}
  ffo_to_debt: {weight: 5%, grid: {AA: 28%, A: 18%, BBB: 11.5%, BB: 7%, B: 3.5%, CCC: 0.5%}}
  debt_to_assets: {weight: 20%, grid: {AA: 14%, A: 26%, BBB: 39%, BB: 52%, B: 67%, CCC: 86%}}
  ebitda_margin: {weight: 5%, grid: {AA: 80%, A: 72%, BBB: 64%, BB: 55%, B: 45%, CCC: 30%}}
judgements:
  scale: {weight: 12%, name: Scale and diversity, guide: "Size, and the spread of products, customers and countries"}
  asset_quality: {weight: 18%, name: Quality of the portfolio, guide: "Location, age, occupancy and length of leases"}
  financial_policy: {weight: 10%, name: Financial policy, guide: "Appetite for debt, distributions and acquisitions"}
