title: A rate fixed four years ahead, for four years
engagement:
  report_date: 2026-03-20
  loans.L1.valuation_date: 2026-03-16
  loans.L1.start: 2030-03-16
  loans.L1.maturity: 2034-03-16
  loans.L1.forward_start: yes
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  curves.csv: "date,currency,rating,1Y,4Y,54M,10Y\n2026-03-16,USD,BB,6,6,7,7\n"
  flat.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"
  swaps.csv: |
    date,currency,frequency,day_count,6M,4Y,8Y
    2026-03-16,USD,semiannual,30/360,4,4,4
    2026-03-16,EUR,semiannual,30/360,2,2,2
working:
  annuity_4: sum(0.5 / 1.03 ^ n for n in range(1, 9))
  annuity_8: 1 / 0.07 - (1 / 0.07 - annuity_4) / 1.035 ^ 8
expect:
  # Four years at 6% and four at this rate are worth eight at 7%.
  conclusion.point: = (7 * annuity_8 - 6 * annuity_4) / (annuity_8 - annuity_4)
findings: {beyond-curve: no}
variations:
  - title: a liquidity premium of 3 bp a year takes 2 × 3 × 4 bp off the continuous rate
    engagement: {market.yield_curves: flat.csv, loans.L1.forward_start: {liquidity_premium: 3bp}}
    expect: {conclusion.point: = 200 * (1.03 * exp(-0.0024 / 2) - 1)}
  - title: a margin moves with the spread alone
    engagement:
      market: {yield_curves: flat.csv, swap_curves: swaps.csv}
      loans.L1.forward_start: {liquidity_premium: 3bp}
      loans.L1.rate: ~
      loans.L1.base_rate: SOFR
    expect: {adjustments.forward_start: = 200 * 1.03 / 1.02 * (exp(-0.0012) - 1)}
  - title: and a rate in euros with the spread and the euro's swap rates
    engagement:
      market: {yield_curves: flat.csv, swap_curves: swaps.csv}
      loans.L1.forward_start: {liquidity_premium: 3bp}
      loans.L1.currency: EUR
    expect: {adjustments.forward_start: = 200 * 1.03 / 1.02 * 1.01 * (exp(-0.0012) - 1)}
  - title: the curve must reach the maturity, and not only the tenor
    tables: {curves.csv: "date,currency,rating,1Y,5Y\n2026-03-16,USD,BB,6,6\n"}
    findings: {beyond-curve: yes}
