engagement:
  loans: ~
  preferred_shares:
    - id: P1
      lender: parent
      borrower: sub
      currency: USD
      start: 2026-03-18
      amount: 10m
      cumulative: yes
      frequency: semiannual
      day_count: 30/360
      approaches: {cns: {comparables: shares.csv}}
tables:
  shares.csv: |
    id,issuer,currency,rating,maturity,next_call_date,seniority,coupon_type,maturity_type,yield
    Perpetual,P,USD,B+,,,Subordinated,FIXED,PERPETUAL,8
    Reset,R,USD,B+,,2030-03-16,Subordinated,VARIABLE,PERP/CALL,7
    Callable,C,USD,B+,2034-03-16,2030-03-16,Subordinated,FIXED,CALLABLE,7.5
    Undated,U,USD,B+,,,Subordinated,FIXED,AT MATURITY,9
    Variable,V,USD,B+,2034-03-16,,Subordinated,VARIABLE,PERPETUAL,7.7
under: transactions.P1
