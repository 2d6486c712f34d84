base: discount note
named: Discount note S1
override:
  make: {discount_notes.S1.rating: BB-, discount_notes.S1.range_rule: full}
  listed: ["S1, rating: BB-", "S1, range_rule: full"]
default:
  state: {discount_notes.S1.valuation_date: 2026-03-16}
  listed: [S1, The valuation date is two business days before the start.]
rolled: "Still priced as of their own start: S1."
# A notch is 30 bp, and the BB+ bond's leaving the sample adds 5 bp. The zero-coupon yield moves all but the same.
change: {make: {discount_notes.S1.rating: BB-}, cause: rating, basis_points: 35}
