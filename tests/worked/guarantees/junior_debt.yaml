title: The steps between issuers' senior and junior debt
engagement:
  guarantees.G1.approaches: {junior_debt: pairs.csv}
tables:
  pairs.csv: |
    id,issuer,currency,rating,tenor,yield,seniority
    A1,A,USD,BBB-,4,5.0,Senior
    A2,A,USD,BB+,4,5.2,Subordinated
    B1,B,USD,BBB-,4,5.1,Senior
    B2,B,USD,BB+,4,5.5,Subordinated
    E1,E,USD,BBB-,4,5.1,Senior
    E2,E,USD,BB+,4,5.7,Subordinated
    C1,C,USD,BB+,3,5.4,Senior
    C2,C,USD,BB,4,6.0,Subordinated
    D1,D,USD,BB,4,6.0,Senior
expect:
  approaches.junior_debt:
    # C1 is a year short, which adds 10 bp.
    pairs: {A BB+.gap: 0.2, B BB+.gap: 0.4, E BB+.gap: 0.6, C BB.gap: 0.5}
    fee: = 0.4 + 0.5
    # Residuals of 0.2, 0 and 0.2 on two degrees of freedom, for a mean of three plus a single gap.
    standard_error: = sqrt(0.08 / 2 * (1 / 3 + 1))
variations:
  - title: one pair has no error, and the fee is never below nil
    tables: {pairs.csv: "id,issuer,currency,rating,tenor,yield\nA1,A,USD,BBB-,4,5.5\nA2,A,USD,BB,4,5.2\n"}
    expect: {approaches.junior_debt: {fee: 0, standard_error: ~}}
  - title: two pairs have one
    tables:
      pairs.csv: "id,issuer,currency,rating,tenor,yield\nA1,A,USD,BBB-,4,5\nA2,A,USD,BB,4,5.2\nB1,B,USD,BBB-,4,5\nB2,B,USD,BB,4,5.6\n"
    expect: {approaches.junior_debt: {fee: 0.4, standard_error: 0.2}}
  - title: the pairs must cover both steps
    tables: {pairs.csv: "id,issuer,currency,rating,tenor,yield\nA1,A,USD,BBB-,4,5\nA2,A,USD,BB+,4,5.2\n"}
    error: cover BBB- to BB+, which does not give BBB- to BB
  - title: there must be a pair
    tables: {pairs.csv: "id,issuer,currency,rating,tenor,yield\nA1,A,USD,BBB-,4,5\n"}
    error: has usable debt of two ratings
