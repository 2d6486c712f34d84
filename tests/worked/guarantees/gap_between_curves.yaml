title: The gap on each of the last dates
engagement: {guarantees.G1.approaches.myca.dates: 3}
tables:
  curves.csv: |
    date,currency,rating,1Y,10Y
    2026-03-11,USD,BBB-,5,5
    2026-03-11,USD,BB,9,9
    2026-03-12,USD,BBB-,5.5,5.5
    2026-03-12,USD,BB,5.4,5.4
    2026-03-13,USD,BBB-,5,5
    2026-03-13,USD,BB,5.9,5.9
    2026-03-16,USD,BBB-,5,5
    2026-03-16,USD,BB,5.7,5.7
expect:
  approaches.myca.dates.*.spread: [0, 0.9, 0.7]
  conclusion: {low: 0, point: 0.7, high: 0.9}
report: ["the gap is 0.70%", "and the median is **0.70%**", on either side of investment grade]
variations:
  - title: one date gives one fee, as capital support does
    engagement: {guarantees.G1.approaches: {myca: {dates: 1}, capital_support: {equity: 5m, return_on_equity: 12%}}}
    report: ["The result is **0.70%**", {not: and the median is}]
