base: guarantee
named: Guarantee G1
override: {make: {guarantees.G1.split: {share: 75%, reason: The guarantor has the stronger hand}}, listed: ["G1, split.share: 75%"]}
default:
  state: {guarantees.G1.split: {share: 50%, reason: Neither has the stronger hand}}
  listed: [G1, The gain between floor and ceiling is split equally.]
rolled: "Priced afresh as of 2026-12-31, for the remaining term: G1."
# The ceiling is the saving, which grows by a notch of 30 bp.
change: {make: {guarantees.G1.rating: BB-}, cause: rating, figure: high, basis_points: 30}
