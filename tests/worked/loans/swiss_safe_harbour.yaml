title: The Swiss rates for 2026
engagement:
  market.fx: fx.csv
  method.conventions.CHF: {frequency: semiannual, day_count: 30/360}
  loans.L1.approaches: {myca: {dates: 1}}
  loans.L1.safe_harbours.CH: {company: operating}
tables:
  fx.csv: "date,pair,tenor,rate\n2026-03-16,USDCHF,spot,0.8\n"
  francs.csv: "date,currency,rating,1Y,10Y\n2026-03-16,CHF,BB,2,2\n"
under: transactions.L1.safe_harbours.CH
variations:
  - title: a lender of dollars marks up its cost
    engagement: {entities.parent.country: CH, loans.L1.funding: 4.2%}
    expect: {low: 4.7, high: ~, within: yes}
  - title: in francs, by less above ten million
    engagement: {entities.parent.country: CH, loans.L1.funding: 1%, loans.L1.currency: CHF, market.yield_curves: francs.csv}
    expect: {low: = 1 + (10 * 0.5 + 90 * 0.25) / 100}
  - title: a borrower of dollars may pay more on the first million francs
    engagement: {entities.sub.country: CH}
    expect: {low: ~, high: = 4 + (1 * 2.75 + 79 * 0.75) / 80, within: no}
  - title: a small loan in francs is all in the first tier
    engagement: {entities.sub.country: CH, loans.L1.currency: CHF, loans.L1.principal: "500000", market.yield_curves: francs.csv}
    expect: {high: 3.5}
  - title: the lender's minimum is never below the rate for equity
    engagement: {entities.parent.country: CH, loans.L1.funding: 3%}
    expect: {low: 4}
  - title: with no Swiss party it does not apply
    expect: {available: no}
  - title: a year that is not on file is an error
    engagement: {tax_year_start: 2027-01-01, report_date: 2027-06-01}
    error: on file for 2024 to 2026, and not for 2027
  - title: a floating loan is tested as a fixed rate, the swap rate of 4% plus its margin
    engagement: {entities.parent.country: CH, market.swap_curves: swaps.csv, loans.L1.rate: ~, loans.L1.base_rate: SOFR, loans.L1.margin: 0.5%}
    tables: {swaps.csv: "date,currency,frequency,day_count,1Y,10Y\n2026-03-16,USD,semiannual,30/360,4,4\n"}
    expect: {low: 4, within: yes}
