title: With no volatility on a flat curve, an option is used on its best date, and the bond then yields the curve's 6%
engagement:
  market.rate_model: {volatility: 0%, mean_reversion: 3%}
  loans.L1.approaches.cns: {comparables: bonds.csv, options: options.csv, strip_options: yes}
tables:
  curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"
  # Two years of 2% over or under the curve are worth 3.717098.
  bonds.csv: |
    id,issuer,currency,rating,maturity,coupon,price,maturity_type
    call,A,USD,BB,2030-03-16,8,103.717098,CALLABLE
    put,B,USD,BB,2030-03-16,4,96.282902,PUTABLE
    plain,C,USD,BB,2030-03-16,6,100,AT MATURITY
  options.csv: |
    id,date,price,option
    call,2028-03-16,100,call
    put,2028-03-16,100,put
    put,2026-03-16,110,put
tolerance: 1e-4
expect:
  approaches.cns.comparables.*.adjusted_yield: [6, 6, 6]
