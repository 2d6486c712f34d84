base: statements
with: {entities.sub.assessment: {scorecard: manufacturing}}
named: Stand-alone
override: {make: {entities.sub.year: 2024}, listed: ["entities.sub.year: 2024"]}
default:
  state: &firms_grid {entities.sub.assessment: {scorecard: plain}}
  listed:
    - sub
    - >-
      The scorecard’s grid is the one that ships with reportgen, without its calibration. With no judgements, such grids miss an
      agency’s rating by 2.8 notches on average, and one rating for all by 2.7.
rolled: Add the latest year to sub.csv.
# On the firm's grid, debt of twice EBITDA is BBB-, and of three times BB.
change:
  from: *firms_grid
  make: {sub.csv: {"EBITDA,45,50": "EBITDA,45,33.3333"}}
  subject: sub, rating
  old: BBB-
  new: BB
