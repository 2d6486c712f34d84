title: Premiums over the curves
tables:
  # Over the BB curve's 5.9%, industrials yield 10 bp more on average and utilities 20 bp less.
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,sector,country
    I1,I1,USD,BB,4,6.0,Industrials,CA
    I2,I2,USD,BB,4,6.1,Industrials,CA
    I3,I3,USD,BB,4,6.1,Industrials,CA
    I4,I4,USD,BB,4,5.9,Industrials,US
    I5,I5,USD,BB,4,5.9,Industrials,US
    U1,U1,USD,BB,4,5.8,Utilities,CA
    U2,U2,USD,BB,4,5.8,Utilities,CA
    U3,U3,USD,BB,4,5.7,Utilities,US
    U4,U4,USD,BB,4,5.6,Utilities,US
    U5,U5,USD,BB,4,5.6,Utilities,US
    Z1,Z1,USD,BB,0.9,9,Utilities,US
  governments.csv: |
    date,currency,country,1Y,5Y
    2026-03-09,USD,CA,3.5,4.3
    2026-03-13,USD,US,1,1
    2026-03-16,USD,US,3.1,3.5
    2026-03-17,USD,US,9,9
variations:
  - title: by regression, the country on what the sector leaves
    engagement: {loans.L1.premiums: {sector: regression, country: regression}}
    expect:
      premiums.sector: {amount: 0.1, issuers: 5, standard_error: = 0.1 / sqrt(5)}
      premiums.country.amount: = (0 + 0.1 + 0.1 + 0.1 + 0.1) / 5
      approaches.cns.comparables: {U3.adjustments: {sector: 0.3, country: 0.16}, I1.adjustments: {sector: 0, country: 0}}
  - title: a sovereign spread, from the latest yields of up to a week before
    engagement: {loans.L1.premiums.country: {sovereigns: governments.csv, benchmark: US}}
    expect: {premiums.country.amount: = 4.1 - 3.4}
  - title: the group's own debt holds its issuer's country, and is not moved for sector
    engagement:
      loans.L1.premiums: {sector: 20bp, country: 50bp}
      loans.L1.approaches: {ics: {comparables: own.csv}}
    tables: {own.csv: "id,issuer,currency,rating,tenor,yield\nA,sub,USD,BB,4,6\nB,parent,USD,BB,4,6\n"}
    expect: {approaches.ics.comparables.*.adjusted_yield: [6, 6.5]}
  - title: a bond of just a year counts
    engagement: {loans.L1.premiums.sector: regression}
    tables:
      bonds.csv: |
        id,issuer,currency,rating,tenor,yield,sector
        A,A,USD,BB,1,6.1,Industrials
        B,B,USD,BB,4,5.9,Industrials
        C,C,USD,BB,4,5.9,Industrials
        D,D,USD,BB,4,5.9,Industrials
        E,E,USD,BB,4,5.9,Industrials
    expect: {premiums.sector.amount: 0.1}
