title: Half is repaid after four years, and half after eight
engagement:
  loans.L1.maturity: 2034-03-18
  loans.L1.amortisation: {schedule: {2030-03-18: 50%}}
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  # BB is a third of the way from BB+ to B+: 6% up to four years, and 9% from four and a half.
  curves.csv: |
    date,currency,rating,1Y,4Y,54M,10Y
    2026-03-16,USD,BB+,5,5,8,8
    2026-03-16,USD,B+,8,8,11,11
working:
  annuity_4: sum(0.5 / 1.03 ^ n for n in range(1, 9))
  # A bond at 9% is worth par at each later date, so each half year divides what is left of 1 / 9% by 1.045.
  annuity_8: 1 / 0.09 - (1 / 0.09 - annuity_4) / 1.045 ^ 8
expect:
  conclusion.point: = (6 * annuity_4 + 9 * annuity_8) / (annuity_4 + annuity_8)
  amortisation: {average_life: 6, proxy: 0}
findings: {amortisation-off-proxy: yes}
variations:
  - title: on a straight curve it is near its proxy
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,5.6,6.5\n"}
    expect: {amortisation.proxy: -0.2}
    findings: {amortisation-off-proxy: no}
  - title: an instalment on the valuation date has been paid
    engagement:
      loans.L1.start: 2024-03-16
      loans.L1.valuation_date: 2026-03-16
      loans.L1.maturity: 2034-03-16
      loans.L1.amortisation: {schedule: {2026-03-16: 20%, 2030-03-16: 20%}}
    expect: {amortisation.average_life: = 0.25 * 4 + 0.75 * 8}
