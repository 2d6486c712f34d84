under: transactions.L1
