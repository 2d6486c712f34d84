title: Adjustments that go the wrong way, or are large, are findings
tables:
  bonds.csv: "id,issuer,currency,rating,tenor,yield\nB,B,USD,BB+,3,5.5\n"
variations:
  - title: curves that cross and fall
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,6.2,6.1\n2026-03-16,USD,BB,6.1,6\n"}
    findings: {rating-adjustment-reversed: B (B), tenor-adjustment-reversed: B (B), curves-too-close: BB+ and BB}
  - title: flat curves 2 bp apart
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,6,6\n2026-03-16,USD,BB,6.02,6.02\n"}
    findings: {rating-adjustment-reversed: no, tenor-adjustment-reversed: no, curves-too-close: yes}
  - title: adjustments of over a third of the yield
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,4,4\n2026-03-16,USD,BB,6,6\n"}
    findings: {large-adjustment: over 198 basis points, curves-too-close: no}
  - title: at low yields, of over 50 bp
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,0.25,0.25\n2026-03-16,USD,BB,1,1\n"}
    findings: {large-adjustment: over 50 basis points}
  - title: but not of just that
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB+,0.5,0.5\n2026-03-16,USD,BB,1,1\n"}
    findings: {large-adjustment: no}
  - title: too few dates
    engagement: {loans.L1.approaches: {myca: {dates: 2}}}
    tables: {curves.csv: "date,currency,rating,1Y,4Y\n2026-03-16,USD,BB,6,6\n"}
    findings: {few-curve-dates: cover one date, beyond-curve: no}
  - title: just enough dates, but too short a curve
    engagement: {loans.L1.approaches: {myca: {dates: 1}}}
    tables: {curves.csv: "date,currency,rating,1Y,3Y\n2026-03-09,USD,BB,5,6\n"}
    expect: {conclusion.point: 6}
    findings: {few-curve-dates: no, beyond-curve: The tenor}
  - title: curves that are close do not matter at ratings that are not used
    tables:
      curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,A,4,4\n2026-03-16,USD,A-,4,4\n2026-03-16,USD,BB+,5.8,5.8\n2026-03-16,USD,BB,6,6\n"
    findings: {curves-too-close: no}
  - title: curves that are over a week old are an error
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-08,USD,BB,6,6\n"}
    error: Loan L1 needs a USD curve for BB on 2026-03-16
