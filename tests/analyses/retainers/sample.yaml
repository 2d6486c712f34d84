base: market
with:
  retainers:
    - {id: R1, provider: parent, members: [sub, finance], amount: 10m, fee: 0.3%, outside_fees: banks.csv}
  banks.csv: |
    bank,fee,commitment
    Alder,0.2%,committed
    Birch,0.25%,Firm
    Cedar,0.4%,committed
    Damson,0.05%,uncommitted
named: Retainer R1
override: {make: {retainers.R1.uplift: 5bp}, listed: ["R1, uplift: 5bp"]}
default: {state: {retainers.R1.uplift: 0%}, listed: [R1, No uplift is added to the outside fees.]}
rolled: Under 'retainers', move any dates of R1 on, and refresh any tables named there.
change: {make: {retainers.R1.uplift: 5bp}, cause: method, basis_points: 5}
