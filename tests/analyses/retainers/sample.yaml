base: market
with:
  retainers:
    - {id: R1, provider: parent, members: [sub, finance], amount: 10m, fee: 0.3%, outside_fees: [0.2%, 0.25%, 0.4%]}
named: Retainer R1
override: {make: {retainers.R1.uplift: 5bp}, listed: ["R1, uplift: 5bp"]}
default: {state: {retainers.R1.uplift: 0%}, listed: [R1, No uplift is added to the outside fees.]}
rolled: Move any dates of R1 to the new year.
change: {make: {retainers.R1.uplift: 5bp}, cause: method, basis_points: 5}
