title: The gap between the medians of two samples
engagement:
  guarantees.G1.approaches: {cns: {comparables: bonds.csv, screen: {rating_notches: 0}}}
tables:
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield
    A,A,USD,BB,4,5.6
    B,B,USD,BB,4,6.0
    C,C,USD,BB,4,6.6
    D,D,USD,BBB-,4,5.2
expect:
  # A resample of three has its least value as its median 7 times in 27, and its greatest as often.
  approaches.cns.range: {count: 4, minimum: 0.4, median: 0.8, maximum: 1.4}
  cost: {without: 6, with: 5.2}
variations:
  - title: the full range is of every resample, and never below nil
    engagement: {guarantees.G1.range_rule: full}
    tables:
      bonds.csv: |
        id,issuer,currency,rating,tenor,yield
        A,A,USD,BB,4,5.0
        B,B,USD,BB,4,6.0
        D,D,USD,BBB-,4,5.2
    expect: {conclusion: {low: 0, point: 0.3, high: 0.8}}
