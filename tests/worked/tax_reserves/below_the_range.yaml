title: The lender's income is at stake, at its own tax rate
engagement: {loans.L1.rate: 5%}
tables:
  memo.yaml: "reserves: {L1: {tax_rate: 30%, lender_tax_rate: 20%, years: 1}}"
expect:
  years.*.side: [lender]
  scenarios.*.exposure: [0, = 0.2 * 100e6 * 0.008, = 0.2 * 100e6 * 0.009]
