title: What follows from the answers on debt and on risk
engagement:
  loans.L1.debt: {interest_compulsory: yes, enforceable: yes, covenants: no, equity_rights: no}
  loans.L1.functions: {assesses_credit: lender, decides_to_lend: both, monitors: lender}
  loans.L1.risks: {credit: lender}
  loans.L1.assets: {lender_can_bear_loss: yes}
findings: {signs-of-equity: no}
report: [Why the Loan is debt, it is entitled to a return for that risk]
variations:
  - title: a right in equity, and a borrower that monitors itself
    engagement: {loans.L1.debt.equity_rights: yes, loans.L1.functions.monitors: borrower}
    findings: {signs-of-equity: "not debt: equity rights."}
    report: [{not: Why the Loan is debt}, does not both control the credit risk]
