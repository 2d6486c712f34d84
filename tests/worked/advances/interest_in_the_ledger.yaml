title: 3.65 million for ten days at 5% is 5,000
variations:
  - title: with no rate stated, the ledger's interest gives it
    engagement: {advances.A1.rates: ~}
    tables:
      ledger.csv: |
        date,currency,amount,interest
        2026-03-18,USD,3650000,
        2026-03-28,USD,-3650000,5500
    expect: {rate: 5.5}
  - title: 2% more than the stated rate gives is let pass
    tables:
      ledger.csv: |
        date,currency,amount,interest
        2026-03-18,USD,3650000,
        2026-03-28,USD,-3650000,5100
    findings: {interest-not-as-stated: no}
  - title: more is not
    tables:
      ledger.csv: |
        date,currency,amount,interest
        2026-03-18,USD,3650000,
        2026-03-28,USD,-3650000,5150
    findings: {interest-not-as-stated: 5.15%}
