title: Eight coupons and the principal, at the yields of 5.86, 5.87 and 5.90%
expect:
  # The highest yield gives the lowest price.
  conclusion.low: = sum(4 / 1.0295 ^ n for n in range(1, 9)) + 100 / 1.0295 ^ 8
  conclusion.point: = sum(4 / 1.02935 ^ n for n in range(1, 9)) + 100 / 1.02935 ^ 8
  conclusion.high: = sum(4 / 1.0293 ^ n for n in range(1, 9)) + 100 / 1.0293 ^ 8
  conclusion.within_range: yes
  figures.accrued_interest: 0
  schedules.payments.2026-09-16: {interest: 4e6, principal: 0, factor: = 1 / 1.02935}
  schedules.payments.2030-03-16: {principal: 100e6, value: = 104e6 / 1.02935 ^ 8}
findings: {transfer-far-from-par: yes}
variations:
  - title: a loan at its yield is worth par
    engagement: {transfers.T1.rate: 5.87%}
    expect: {conclusion.point: 100}
    findings: {transfer-far-from-par: no}
  - title: at 7.4% it is worth 105.38, which is over five from par
    engagement: {transfers.T1.rate: 7.4%}
    findings: {transfer-far-from-par: 105.38%}
  - title: at 7.2% it is worth 104.68, which is not
    engagement: {transfers.T1.rate: 7.2%}
    findings: {transfer-far-from-par: no}
  - title: the terms are shown as they were agreed
    engagement: {transfers.T1.rate: 7.123456%, transfers.T1.price: "104.5", transfers.T1.principal: "1000000.1249"}
    report: ["| 7.12346% a year |", "| 104.50% of the principal", "outstanding | USD 1,000,000.12 |", "| USD 1,000,000.12 | BB |"]
  - title: and so is a price with many decimals
    engagement: {transfers.T1.price: "107.123456"}
    report: ["| 8.00% a year |", "| 107.12346% of the principal"]
  - title: at a yield of nil the coupons are added up, and just five over par is not far
    engagement: {transfers.T1.rate: 1.25%}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,0,0\n"}
    expect: {conclusion.point: 105}
    findings: {transfer-far-from-par: no}
