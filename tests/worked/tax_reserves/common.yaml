engagement:
  loans.L1.rate: 10%
under: transactions.L1.reserve
