title: A term is usual if a tenth of the loans for the same purpose share it
engagement:
  loans.L1.purpose_type: acquisition
  loans.L1.analyses.usual_terms: outside.csv
  loans.L1.pik: yes
  loans.L1.amortisation: annual
tables:
  outside.csv: |
    id,date,purpose,tenor,format,pik,amortising
    A,2026-03-16,acquisition,3,term loan,yes,no
    B,2025-01-06,acquisition,5,note,no,no
    C,2025-01-06,acquisition,5.1,note,no,no
    D,2025-01-06,acquisition,6,note,no,no
    E,2025-01-06,acquisition,10,note,no,no
    F,2025-01-06,acquisition,10.1,note,no,no
    G,2025-01-06,acquisition,2,note,no,no
    H,2025-01-06,acquisition,,note,no,no
    I,2025-01-06,acquisition,,note,no,no
    J,2025-01-06,acquisition,,note,no,no
    K,2025-01-06,acquisition,,note,,
    Late,2026-03-17,acquisition,4,term loan,yes,yes
    Other,2025-01-06,working capital,4,term loan,yes,yes
under: transactions.L1.analyses.usual_terms
expect:
  tenor: {count: 2, of: 7, usual: yes}
  format: {count: 1, of: 11, usual: no}
  pik: {count: 1, of: 10, usual: yes}
  amortising: {count: 0, usual: no}
variations:
  - title: beyond four years, a like tenor is within a quarter
    engagement: {loans.L1.maturity: 2034-03-18}
    expect: {tenor.count: 2}
