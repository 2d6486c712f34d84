title: Which quote counts, and the yield that it gives
tables:
  bonds.csv: |
    id,issuer,currency,rating,maturity,date,yield,bid_yield,ask_yield,coupon,price,bid_price,ask_price
    dated,A,USD,BB,2030-03-16,2026-03-13,5.1,,,,,,
    dated,A,USD,BB,2030-03-16,2026-03-16,5.2,,,,,,
    dated,A,USD,BB,2030-03-16,2026-03-17,5.3,,,,,,
    future,B,USD,BB,2030-03-16,2026-03-17,5.3,,,,,,
    mid yield,C,USD,BB,2030-03-16,2026-03-16,,6.1,5.8,,,,
    mid price,D,USD,BB,2030-03-16,2026-03-16,,,,6.5,,99.5,100.5
    a wider twin,D,USD,BB,2030-03-16,2026-03-16,,,,6.5,,98,100
    zero,E,USD,BB,2030-03-16,2026-03-16,,,,0,80,,
    no coupon,F,USD,BB,2030-03-16,2026-03-16,,,,,99,,
    one side,G,USD,BB,2030-03-16,2026-03-16,,6,,,,,
    unrated,H,USD,NR,2030-03-16,2026-03-16,6,,,,,,
    euro,I,EUR,BB,2030-03-16,2026-03-16,6,,,,,,
    old,J,USD,BB,2030-03-16,2026-01-05,6,,,,,,
expect:
  approaches.cns.comparables:
    dated.yield: 5.2
    mid yield.yield: 5.95
    mid price.yield: 6.5
    zero.yield: = 200 * (1.25 ^ (1 / 8) - 1)
    future.reason: Quoted only after the valuation date
    a wider twin.reason: Second listing of mid price
    no coupon.reason: A price, but no coupon
    one side.reason: No yield or price
    unrated.reason: Not rated
    euro.reason: Denominated in EUR, not USD
    old.reason: No yield curve for the date of its quote
  approaches.cns.search.other_quotes:
    - {date: 2026-03-13, reason: Another quote of the same bond is used}
    - {date: 2026-03-17}
variations:
  - title: a maturity wins over a tenor, and an undated row is of the valuation date
    tables: {bonds.csv: "id,issuer,currency,rating,maturity,tenor,yield\nA,A,USD,BB,2030-03-16,3,6\n"}
    expect: {approaches.cns.comparables.A: {tenor: 4, date: 2026-03-16}}
  - title: a row's own frequency counts, with the currency's usual day count
    tables: {bonds.csv: "id,issuer,currency,rating,tenor,yield,frequency\nA,A,USD,BB,4,6.09,annual\n"}
    expect: {conclusion.point: 6}
  - title: a floater is rejected where there are no swap rates
    tables: {bonds.csv: "id,issuer,currency,rating,tenor,yield,margin\nA,A,USD,BB,4,6,\nB,B,USD,BB,4,,2\n"}
    expect: {approaches.cns.comparables.B.reason: No market data to swap a floating rate of its date and tenor}
