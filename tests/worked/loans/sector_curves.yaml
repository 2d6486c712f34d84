title: Six industrials at 6% among twelve bonds whose mean is 5.5%, on flat curves
engagement:
  market.yield_curves: {fit: bonds.csv, model: shape-and-level, compare: no}
  loans.L1.approaches: {myca: {dates: 1}}
tables:
  bonds.csv: |
    id,issuer,currency,rating,tenor,yield,sector
    A1,A,USD,BB,1,6,Industrials
    A2,A,USD,BB,4,6,Industrials
    A3,A,USD,BB,9,6,Industrials
    B1,B,USD,BB,1,6,Industrials
    B2,B,USD,BB,4,6,Industrials
    B3,B,USD,BB,9,6,Industrials
    C1,C,USD,BB,1,5,Utilities
    C2,C,USD,BB,4,5,Utilities
    C3,C,USD,BB,9,5,Utilities
    D1,D,USD,BB,1,5,Transport
    D2,D,USD,BB,4,5,Transport
    D3,D,USD,BB,9,5,Transport
tolerance: 1e-5
expect: {conclusion.point: 6}
findings: {derived-curve: rests on six bonds, thin-sector: no}
variations:
  - title: three bonds give a quarter of the level, and half of the basis
    engagement: {entities.sub.sector: Utilities}
    working: {mean: sqrt(1.03 * 1.025)}
    expect: {conclusion.point: = 200 * (1.025 ^ (1 / 4) * sqrt(mean * 1.025) ^ (3 / 4) - 1)}
    findings: {thin-sector: three bonds}
  - title: the curve of all sectors
    engagement: {loans.L1.curve_sector: all}
    expect: {conclusion.point: = 200 * (sqrt(1.03 * 1.025) - 1)}
    findings: {derived-curve: no, thin-sector: no}
