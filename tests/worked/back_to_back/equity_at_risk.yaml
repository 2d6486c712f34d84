title: A Dutch company has at risk the lower of 1% of its loans and EUR 2 million
engagement:
  entities.parent.country: NL
  market.fx: fx.csv
  back_to_back.B1.equity_at_risk: {return_on_equity: 10%}
tables:
  fx.csv: |
    date,pair,tenor,rate
    2026-03-10,EURUSD,spot,1.10
    2026-03-13,EURUSD,spot,1.25
    2026-03-17,EURUSD,spot,1.40
expect:
  figures: {equity_at_risk: 1e6, equity_premium: 0.1}
  conclusion: {low: = fee_b + 0.1, point: = fee_a + 0.1, high: = fee_c + 0.1}
variations:
  - title: the cap is shared, at the latest exchange rate up to the valuation date
    engagement: {back_to_back.B1.equity_at_risk.loans_receivable: 500m, back_to_back.B1.equity_at_risk.held: 2m}
    expect:
      figures: {whole_equity: = 2e6 * 1.25, equity_at_risk: = 2.5e6 / 5, equity_premium: 0.05}
    findings: {too-little-equity: "USD 2,500,000 at risk"}
  - title: just enough equity
    engagement: {back_to_back.B1.equity_at_risk.held: 1m}
    findings: {too-little-equity: no}
  - title: a stated amount, which may be the whole loan
    engagement: {back_to_back.B1.equity_at_risk.amount: 100m, back_to_back.B1.equity_at_risk.held: 5m}
    expect: {figures: {equity_premium: 10, whole_equity: ~}}
    findings: {too-little-equity: "USD 100,000,000 at risk"}
  - title: but no more
    engagement: {back_to_back.B1.equity_at_risk.amount: 101m}
    error: more than the loan
  - title: the company's loans include this one
    engagement: {back_to_back.B1.equity_at_risk.loans_receivable: 99m}
    error: less than this one loan
  - title: none is shown
    engagement: {back_to_back.B1.equity_at_risk: ~}
    findings: {no-equity-at-risk: yes}
  - title: no rule sets it elsewhere
    engagement: {entities.parent.country: US}
    error: No rule on file sets the equity at risk in US
