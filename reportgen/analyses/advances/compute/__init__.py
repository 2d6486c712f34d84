"""From a ledger of draws and repayments to the interest due in each tax year."""
