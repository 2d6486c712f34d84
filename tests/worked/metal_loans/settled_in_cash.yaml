title: Settled in cash, it is a loan with annual interest
engagement:
  metal_loans.M1.settlement: cash
  metal_loans.M1.forwards: ~
expect:
  conclusion: {low: = 100 * (1.0293 ^ 2 - 1), high: = 100 * (1.0295 ^ 2 - 1)}
