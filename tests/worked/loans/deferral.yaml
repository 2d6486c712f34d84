title: A right to pay interest late
engagement: {loans.L1.approaches: {myca: {dates: 1}}}
tables:
  curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"
  toggles.csv: "id,cash_rate,pik_rate\nA,8,8.5\nB,9,10\nC,8,9.5\n"
working:
  annuity: sum(0.5 / 1.03 ^ n for n in range(1, 9))
variations:
  - title: the premium is for the share that may be deferred
    engagement: {loans.L1.pik: {share: 40%}}
    expect: {adjustments.pik: = 0.75 * 0.4}
  - title: from toggle notes
    engagement: {loans.L1.pik: {sample: toggles.csv}}
    expect: {adjustments.pik: 1}
  - title: without compounding, four years' interest at the end must be worth as much
    engagement: {loans.L1.pik: {compounding: no}}
    expect: {conclusion.point: = 6.75 * annuity / (4 / 1.03 ^ 8)}
  - title: half of it, for the first four years of eight, on ACT/360
    engagement:
      loans.L1.maturity: 2034-03-18
      loans.L1.day_count: ACT/360
      loans.L1.pik: {compounding: no, share: 50%, until: 2030-03-18}
    working: {whole: "sum(0.5 / 1.03 ^ n for n in range(1, 17))"}
    expect:
      conclusion.point: = 6.375 * whole / (whole - (annuity - 4 / 1.03 ^ 8) / 2) * 360 / 365
