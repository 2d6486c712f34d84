title: With no volatility, a right is used on the date that suits its holder
engagement:
  market.rate_model: {volatility: 0%, mean_reversion: 3%}
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  falling.csv: "date,currency,rating,1Y,5Y\n2026-03-16,USD,BB,7,5\n"
tolerance: 1e-4
variations:
  - title: on a rising curve, a lender who can demand after two years lends for two
    engagement: {loans.L1.on_demand: {first: 2028-03-18}}
    expect: {adjustments.on_demand: = 5.7 - 5.9}
  - title: on demand at once, it lends at the short rate
    engagement: {loans.L1.on_demand: yes}
    expect: {conclusion.point: 5.6}
  - title: with notice of a year and a half, for that long
    engagement: {loans.L1.on_demand: {notice: 540, exercise: interest dates}}
    expect: {conclusion.point: 5.65}
  - title: on a falling curve, a borrower who can prepay once borrows to that day
    engagement: {market.yield_curves: falling.csv, loans.L1.prepayment: {first: 2028-03-18, exercise: once}}
    expect: {adjustments.prepayment: = 6.5 - 5.5}
  - title: on interest dates, to the first that is allowed
    engagement: {market.yield_curves: falling.csv, loans.L1.prepayment: {first: 2027-04-01, exercise: interest dates}}
    expect: {conclusion.point: 6.75}
  - title: a heavy penalty puts that off to the day on which it ends
    engagement: {market.yield_curves: falling.csv, loans.L1.prepayment: {penalties: {2028-03-18: 10%}}}
    expect: {conclusion.point: 6.5}
  - title: a light one lowers the rate by its worth
    engagement:
      market.yield_curves: falling.csv
      loans.L1.prepayment: {first: 2027-03-18, exercise: once, penalties: {2028-03-18: 0.5%}}
    working:
      # The model pays interest 48 times a year. Each payment is the market's 7%, less its share of the penalty.
      step: 1.035 ^ (1 / 24)
      payment: step - 1 - 0.005 / step ^ 48 / sum(1 / step ^ n for n in range(1, 49))
    expect: {conclusion.point: = 200 * ((1 + payment) ^ 24 - 1)}
  - title: with volatility, a lender on demand takes less than the one-month rate
    engagement: {market.rate_model.volatility: 2%, loans.L1.on_demand: yes}
    tables: {curves.csv: "date,currency,rating,1M,2M,10Y\n2026-03-16,USD,BB,5.5,5.6,5.6\n"}
    report: ["below the short end of the curve, 5.50%"]
  - title: a curve's yield for a month is compounded, so a lender on demand earns just that
    engagement: {loans.L1.on_demand: yes}
    tables: {curves.csv: "date,currency,rating,1M,6M,10Y\n2026-03-16,USD,BB,4,5,6\n"}
    tolerance: 1e-3 # the model pays interest at every step, which moves a par rate a little on a sloping curve
    expect: {conclusion.point: 4}
