title: The margin at BB less that at BBB-
engagement:
  guarantees.G1.approaches: {price_grid: grids.csv}
tables:
  grids.csv: |
    id,date,BBB,BBB-,BB+,BB,BB-,B+
    A,2025-01-06,0.9,1,1.25,1.5,2,
    B,2026-03-16,1,,,,,3
    C,2025-03-03,,,1.5,2,,
    D,2026-03-17,,1,2,3,,
expect:
  approaches.price_grid.comparables:
    A.fee: 0.5
    # Two points over five notches, of which the guarantee spans two.
    B.fee: = 2 * 2 / 5
    C.reason: Does not span both ratings
    D.reason: Made after the valuation date
  ceiling: 0.65
variations:
  - title: letters of credit give their fee at BB
    engagement: {guarantees.G1.approaches: {letter_of_credit: grids.csv}}
    tables: {grids.csv: "id,BBB,BB+,B+\nA,1,,3\nB,1,2,\n"}
    expect:
      approaches.letter_of_credit.comparables: {A.fee: = 1 + 2 * 3 / 5, B.reason: Does not reach BB}
  - title: where no grid spans both ratings, the notches are chained
    tables:
      grids.csv: |
        id,BBB-,BB+,BB
        A,1,1.2,
        B,1,1.4,
        C,,2,2.5
        D,,,3
    expect:
      approaches.price_grid:
        chained: yes
        range: {count: 3, minimum: = 0.2 + 0.5, median: = 0.3 + 0.5, maximum: = 0.4 + 0.5}
        comparables.D.reason: Prices none of the steps
  - title: a step that no grid prices is named
    tables: {grids.csv: "id,BBB-,BB+,BB\nA,1,1.2,\n"}
    error: prices the step from BB+ to BB.
