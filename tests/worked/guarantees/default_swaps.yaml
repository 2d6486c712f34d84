title: Each company's spread at four years, moved to the rating by 30 bp a notch
engagement:
  guarantees.G1.approaches: {cds: swaps.csv}
tables:
  swaps.csv: |
    issuer,date,rating,tenor,spread
    A,2026-03-16,BB,3Y,1.9
    A,2026-03-16,BB,5Y,2.1
    A,2026-03-13,BB,4Y,5
    A,2026-03-17,BB,4Y,6
    B,2026-03-09,BB-,2Y,2.5
    C,2026-03-16,BB+,6Y,1.8
    D,2026-03-16,BBB-,4Y,1.3
    Far rated,2026-03-16,B+,4Y,4
    Late,2026-03-17,BB,4Y,4
    Long,2026-03-16,BB,7Y,4
    Short,2026-03-16,BB,1Y,4
    Stale,2026-03-08,BB,4Y,4
expect:
  approaches.cds:
    without.*.id: [A, B, C]
    without.*.adjusted: [2.0, = 2.5 - 0.3, = 1.8 + 0.3]
    with.*.adjusted: [= 1.8 - 0.3, 1.3]
  ceiling: = 2.1 - 1.4
report: ["Far rated", "over one notch from both ratings", the nearest is used, "2,000 times"]
variations:
  - title: each rating needs a company near it
    tables: {swaps.csv: "issuer,rating,4Y\nA,BB,2\n"}
    error: within one notch of BBB-
  - title: a falling balance is read at its average life, and quotes a few days off span that
    engagement: {guarantees.G1.maturity: 2034-03-18, guarantees.G1.amortisation: {schedule: {2030-03-18: 50%}}}
    tables: {swaps.csv: "issuer,rating,tenor,spread\nA,BB,4Y,2\nA,BB,8Y,3\nB,BBB-,6.04Y,1.5\nC,BBB-,5.96Y,1.5\n"}
    expect:
      ceiling: = 2 + (years("2026-03-18", "2032-03-18") - 4) / 4 - 1.5
    report: [{not: the nearest is used}]
  - title: quotes on either side of the window span it, and one quote within it is enough
    tables: {swaps.csv: "issuer,rating,tenor,spread\nA,BB,1Y,1.4\nA,BB,10Y,3.2\nB,BBB-,1Y,1\nB,BBB-,4Y,1.3\nC,BBB-,4Y,1.3\nC,BBB-,9Y,2\n"}
    expect:
      approaches.cds: {without.*.adjusted: [= 1.4 + 3 * 0.2], with.*.id: [B, C]}
