title: Sold 60 days into a period, after a quarter of the principal was repaid
engagement:
  transfers.T1.start: 2024-01-16
  transfers.T1.maturity: 2027-07-16
  transfers.T1.amortisation: {schedule: {2025-07-16: 25%, 2027-01-16: 25%}}
  transfers.T1.approaches.myca.dates: 1
tables:
  curves.csv: |
    date,currency,rating,1Y,10Y
    2026-03-16,USD,BB,6,6
working:
  # 75m is owed until January 2027, and then 50m. Two thirds of the first period are left.
  value: (3e6 + 28e6 / 1.03 + 52e6 / 1.03 ^ 2) / 1.03 ^ (2 / 3)
  accrued: 75e6 * 0.08 * 60 / 360
expect:
  figures: {present_value: = value, accrued_interest: = accrued}
  conclusion.point: = 100 * (value - accrued) / 75e6
