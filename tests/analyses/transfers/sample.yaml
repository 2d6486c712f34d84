base: transfer
named: Transfer S1
override: {make: {transfers.S1.rating: BB-}, listed: ["S1, rating: BB-"]}
default: {state: {transfers.S1.rating: BB}, listed: [S1, The rating follows from the borrower’s.]}
rolled: "Over before 2027-01-01, so delete or extend: S1."
# Each point of interest adds 3.517 to the price.
change: {make: {transfers.S1.rate: 6.9%}, cause: terms, basis_points: 351.7}
