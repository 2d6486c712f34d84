title: Within two years of the loan's tenor, or 40% of it if that is more
tables:
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield
    A,X,USD,BB,0.5,6
    B,X,USD,BB,1,6
    C,X,USD,BB,4.7,6
    D,X,USD,BB,4.8,6
    E,X,USD,BB,7,6
    F,Y,USD,BB,11.2,6
    G,Y,USD,BB,11.3,6
under: transactions.L1.approaches.cns
variations:
  - title: eight years
    engagement: {loans.L1.maturity: 2034-03-18}
    expect:
      comparables.*.accepted: [no, no, no, yes, yes, yes, no]
      search.steps.tenor.criterion: 4.80 to 11.20 years to maturity, within 40% of the loan’s tenor
    findings: {small-sample: "'tenor_years: 5' would give five bonds"}
  - title: a calendar year is not under a year
    engagement: {loans.L1.maturity: 2027-03-18}
    expect: {comparables.*.accepted: [no, yes, no, no, no, no, no]}
  - title: a day less is
    engagement: {loans.L1.maturity: 2027-03-17}
    expect: {comparables.*.accepted: [yes, yes, no, no, no, no, no]}
  - title: each issuer's nearest
    engagement: {loans.L1.maturity: 2034-03-18, loans.L1.approaches.cns.screen: {per_issuer: 1}}
    expect: {comparables.*.accepted: [no, no, no, no, yes, yes, no]}
    findings: {small-sample: "'no per_issuer' would give three bonds"}
