title: Each tenor has bonds at 5, 5 and 8%, so the fitted curve is flat at their weighted mean
engagement:
  market.yield_curves: {fit: bonds.csv}
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,amount,sector
    A1,A,USD,BB,1,5,100000000,Industrials
    A2,A,USD,BB,1,5,100000000,Industrials
    A3,A,USD,BB,4,5,100000000,Industrials
    A4,A,USD,BB,4,5,100000000,Industrials
    A5,A,USD,BB,9,5,100000000,Industrials
    A6,A,USD,BB,9,5,100000000,Industrials
    B1,B,USD,BB,1,8,400000000,Utilities
    B2,B,USD,BB,4,8,400000000,Utilities
    B3,B,USD,BB,9,8,400000000,Utilities
    Short,C,USD,BB,0.9,20,100000000,Utilities
    Euro,D,EUR,BB,4,20,100000000,Utilities
  outside.csv: "date,currency,rating,1Y,4Y,9Y\n2026-03-16,USD,BB,7,7,7\n"
  weak.csv: "date,currency,rating,1Y,9Y\n2026-03-16,USD,B,9,9\n"
tolerance: 1e-5
expect: {conclusion.point: 6}
findings: {too-few-dates-to-filter: no, fit-setting-not-used: no, derived-curve: no, thin-sector: no, curves-held-apart: no}
variations:
  - title: each issuer once
    engagement: {method.fit.weights: issuer}
    expect: {conclusion.point: 6.5}
  - title: by amount, with an outside curve that counts as an average bond at each tenor
    engagement: {method.fit.weights: amount, market.yield_curves.outside: [{curves: outside.csv, use: observations, weight: 3}]}
    tables: {outside.csv: "date,currency,rating,1Y,4Y,9Y\n2026-03-16,USD,BB,6,6,6\n"}
    expect: {conclusion.point: = (3 * (2 * 5 + 4 * 8) / 6 + 3 * 6) / 6}
    findings: {fit-setting-not-used: no}
  - title: by stated weights
    engagement: {market.yield_curves.weights: {B1: 2, B2: 2, B3: 2}}
    expect: {conclusion.point: 6.5}
  - title: held up by a floor
    engagement: {market.yield_curves.outside: [{curves: outside.csv, use: floor}]}
    expect: {conclusion.point: 7}
    findings: {fit-setting-not-used: no}
  - title: a weaker rating's floor bounds nothing
    engagement: {market.yield_curves.outside: [{curves: weak.csv, use: floor}]}
    findings: {fit-setting-not-used: The outside B curve is a floor to no fitted curve}
  - title: one date is too few to filter, and the filter has no use for factors
    engagement: {market.yield_curves.model: dynamic, market.yield_curves.compare: no, method.fit.factors: 3}
    expect: {conclusion.point: 6}
    findings: {too-few-dates-to-filter: yes, fit-setting-not-used: "does not heed 'factors'"}
  - title: a floater stays out of the fit
    tables:
      bonds.csv: |
        id,issuer,currency,rating,tenor,yield,margin,coupon_type
        A,A,USD,BB,1,6,,FIXED
        B,B,USD,BB,3,6,,FIXED
        C,C,USD,BB,5,6,,FIXED
        D,D,USD,BB,9,6,,FIXED
        E,E,USD,BB,4,,2,FLOATING
    expect: {conclusion.point: 6}
