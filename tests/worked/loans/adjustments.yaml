title: Each bond is moved along the curves to the loan's date, rating and tenor
expect:
  approaches.cns.comparables:
    B.adjustments: {valuation_date: 0, rating: 0.3, tenor: 0.1}
    C.adjustments: {rating: -0.3, tenor: -0.2}
    D.adjustments: {valuation_date: 0.07, tenor: -0.1}
    "*.adjusted_yield": [5.8, 5.9, 6.4, 5.97, 5.7]
  approaches.cns.premium:
    amount: = (-0.1 + 0 + 0.5 + 0.07 - 0.2) / 5
    standard_error: = sqrt(sum((gap - 0.054) ^ 2 for gap in (-0.1, 0, 0.5, 0.07, -0.2)) / 4 / 5)
  approaches.cns.search.steps.tenor.remaining: 5
findings:
  rating-adjustment-reversed: no
  tenor-adjustment-reversed: no
  large-adjustment: no
  curves-too-close: no
  small-sample: no
  outlier: no
  beyond-curve: no
  chosen-by-hand: no
  options-not-priced: no
  own-debt-rejected: no
  screen-value-missing: no
  floating-comparable: no
variations:
  - title: by the ratio of the curves
    engagement: {loans.L1.approaches.cns.form: multiplicative}
    expect:
      approaches.cns.comparables: {B.adjusted_yield: = 5.5 * 5.9 / 5.5, C.adjusted_yield: = 6.9 * 5.9 / 6.4, D.adjusted_yield: = 6 * 5.9 / 5.93}
  - title: which may be low
    engagement: {loans.L1.approaches.cns.form: multiplicative}
    tables:
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,0.1,1\n"
      bonds.csv: "id,issuer,currency,rating,tenor,yield\nA,A,USD,BB,2,0.3\n"
    expect: {conclusion.point: = 0.3 * 0.4 / 0.2}
    findings: {large-adjustment: no}
  - title: but not nil
    engagement: {loans.L1.approaches.cns.form: multiplicative}
    tables:
      curves.csv: "date,currency,rating,2Y,10Y\n2026-03-16,USD,BB,0,1\n"
      bonds.csv: "id,issuer,currency,rating,tenor,yield\nA,A,USD,BB,2,0.3\n"
    error: needs curves above zero
  - title: to other payment terms
    engagement: {loans.L1.frequency: quarterly, loans.L1.day_count: ACT/360}
    expect: {conclusion.point: = 400 * (sqrt(1.0295) - 1) * 360 / 365}
  - title: a value beyond three interquartile ranges is an outlier
    tables:
      # The quartiles are 5.9 and 6.0, so the fences are at 5.6 and 6.3.
      bonds.csv: |
        id,issuer,currency,rating,tenor,yield
        A,A,USD,BB,4,5.59
        B,B,USD,BB,4,5.61
        C,C,USD,BB,4,5.9
        D,D,USD,BB,4,5.95
        E,E,USD,BB,4,5.95
        F,F,USD,BB,4,5.95
        G,G,USD,BB,4,6.0
        H,H,USD,BB,4,6.29
        I,I,USD,BB,4,6.31
    expect: {approaches.cns.comparables.*.outlier: [yes, no, no, no, no, no, no, no, yes]}
