title: The indicative margin of 1.80% for 2026, up to SGD 15 million
engagement:
  market.fx: fx.csv
  market.swap_curves: swaps.csv
  entities.sub.country: SG
  loans.L1.principal: 12m
  loans.L1.safe_harbours.SG: yes
tables:
  fx.csv: "date,pair,tenor,rate\n2026-03-16,USDSGD,spot,1.25\n"
  swaps.csv: "date,currency,frequency,day_count,1Y,10Y\n2026-03-16,USD,semiannual,30/360,4.004,4.004\n"
under: transactions.L1.safe_harbours.SG
expect: {low: 5.8, high: 5.8, within: no}
variations:
  - title: a larger loan is barred
    engagement: {loans.L1.principal: 12.1m}
    expect: {available: no}
  - title: unless it is domestic
    engagement: {loans.L1.principal: 100m, entities.parent.country: SG, loans.L1.rate: ~, loans.L1.base_rate: SOFR, loans.L1.margin: 1.8%}
    expect: {low: 1.8, within: yes}
  - title: a domestic loan has had no cap since 2025, when the margin was 1.70%
    engagement:
      loans.L1.start: 2025-01-01
      loans.L1.valuation_date: 2026-03-16
      loans.L1.principal: 100m
      entities.parent.country: SG
    expect: {low: 5.7}
