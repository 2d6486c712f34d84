base: metal loan
named: Metal loan S1
override: {make: {metal_loans.S1.rating: BB-}, listed: ["S1, rating: BB-"]}
default:
  state: {metal_loans.S1.valuation_date: 2026-03-16}
  listed: [S1, The valuation date is two business days before the start.]
rolled: "Still priced as of their own start: S1."
# 5.9% and 6.2% paid twice a year are 5.987% and 6.296% a year, and 30.9 bp over a forward premium of 1.03 is 30.0 bp.
change: {make: {metal_loans.S1.rating: BB-}, cause: rating, basis_points: 30.0}
