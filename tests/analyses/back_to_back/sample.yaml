base: back-to-back
named: Back-to-back loan S1
override:
  make: {back_to_back.S1.equity_at_risk: {return_on_equity: 10%, amount: 2m}}
  listed: ["S1, equity_at_risk.amount: 2m"]
default: {state: {back_to_back.S1.basis: service fee}, listed: [S1, The spread is set as a service fee.]}
roll_with: {loans.L1.maturity: 2027-03-18, back_to_back.S1.funding.maturity: 2027-03-18}
rolled: Confirm the renewal of the funding of S1, and its rate.
# Twice the fee is twice the spread of 12.39 bp.
change: {make: {agency-fees.csv: {",0.1": ",0.2"}}, cause: sample, basis_points: 12.39}
