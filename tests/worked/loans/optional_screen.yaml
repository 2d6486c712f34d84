title: Size and date of issue, with their bounds included
engagement:
  loans.L1.approaches.cns.screen: {minimum_amount: 100m, maximum_amount: 500m, issued_after: 2024-01-01, sovereigns: exclude}
tables:
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,amount,issue_date,sector
    A,A,USD,BB,4,6,100000000,2024-01-01,Industrials
    B,B,USD,BB,4,6,500000000,2025-01-01,Industrials
    C,C,USD,BB,4,6,99000000,2025-01-01,Industrials
    D,D,USD,BB,4,6,501000000,2025-01-01,Industrials
    E,E,USD,BB,4,6,200000000,2023-12-31,Industrials
    F,F,USD,BB,4,6,200000000,2025-01-01,Government
    G,G,USD,BB,4,6,,2025-01-01,Industrials
expect:
  approaches.cns.comparables.*.reason: [~, ~, Too small, Too large, Issued too long ago, Sovereign issuer, No amount given]
