engagement:
  back_to_back:
    - id: B1
      loan: L1
      funding: {lender: A Bank, currency: USD, principal: 100m, maturity: 2030-03-18, rate: 5.85%}
      agency_fees: fees.csv
tables:
  fees.csv: |
    id,tenor,yield,gross_fee
    A,1,4,0.1
    B,1,5,0.1
    C,2,5,0.3
working:
  # Each fee is spread over its note's term, taken as a share of the note's yield, and applied to the loan's 5.90%.
  fee_a: 0.1 * 1.04 / 4 * 5.9
  fee_b: 0.1 * 1.05 / 5 * 5.9
  fee_c: 0.3 / (1 / 1.05 + 1 / 1.05 ^ 2) / 5 * 5.9
under: transactions.B1
