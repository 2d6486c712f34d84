base: loan
named: Loan L1
override: {make: {loans.L1.rating: BB-, loans.L1.range_rule: full}, listed: ["L1, rating: BB-", "L1, range_rule: full"]}
default: {state: {loans.L1.valuation_date: 2026-03-16}, listed: [L1, The valuation date is two business days before the start.]}
rolled: "Still priced as of their own start: L1."
# A notch is 30 bp. The BB+ bond then leaves the sample, which lifts the median by 5 bp more.
change: {make: {loans.L1.rating: BB-}, cause: rating, basis_points: 35}
