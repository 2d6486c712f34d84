base: loan
with: {loans.L1.rate: 7%, memo.yaml: {reserves: {L1: {tax_rate: 30%, years: 1}}}}
named: Tax reserves
override:
  make: &certain {memo.yaml: {reserves: {L1: {tax_rate: 30%, years: 1, scenarios: [{to: point, probability: 100%}]}}}}
  listed: ["reserves.L1.scenarios[1].probability: 100%"]
default:
  state: *certain
  listed: [L1, "The reserve rests on the firm’s standard outcomes of an audit, and their probabilities."]
rolled: "Review what memo.yaml carries over: one reserve."
# 30% of a year's interest on 100m: from 7% to the range's end at 6%, and then to its point at 5.9%.
change: {make: *certain, subject: "L1, tax reserve", old: "300,000", new: "330,000"}
