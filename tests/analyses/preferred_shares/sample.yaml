base: preferred shares
named: Preferred share issue S1
override: {make: {preferred_shares.S1.rating: BB-}, listed: ["S1, rating: BB-"]}
default: {state: {preferred_shares.S1.range_rule: us}, listed: [S1, The range rule is that of the United States.]}
rolled: "Still priced as of their own start: S1."
# Every curve rises by a point.
change:
  make: {curves.csv: {"B+,6.2,7.1": "B+,7.2,8.1"}}
  cause: market_data
  basis_points: 100
