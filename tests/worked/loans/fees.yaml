title: Fees, as part of the rate
engagement: {loans.L1.approaches: {myca: {dates: 1}}}
tables:
  facilities.csv: |
    id,date,rating,commitment_fee,facility_fee
    F1,2026-03-16,BB,0.2,0.20
    F2,2025-07-01,BB+,0.3,0.25
    F3,2025-08-01,BB-,0.4,0.30
    F4,2025-09-01,B+,0.9,
    F5,2026-03-17,BB,0.8,
working:
  annuity: sum(0.5 / 1.0295 ^ n for n in range(1, 9))
variations:
  - title: an upfront fee and an issue discount are spread over the term
    engagement: {loans.L1.fees: {upfront: 1%, issue_price: 98}}
    expect: {adjustments: {upfront_fee: = -1 / annuity, issue_discount: = -2 / annuity}}
  - title: on the limit of a revolver, it weighs more on what is drawn
    engagement: {loans.L1.fees: {upfront: 1%}, loans.L1.format: revolver, loans.L1.utilisation: 40%}
    expect: {adjustments.upfront_fee: = -2.5 / annuity}
  - title: at a yield of nil, it is spread over the average life
    engagement: {loans.L1.fees: {upfront: 1.2%}, loans.L1.maturity: 2034-03-18, loans.L1.amortisation: {schedule: {2030-03-18: 50%}}}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,0,0\n"}
    expect: {adjustments.upfront_fee: = -1.2 / 6}
  - title: on a falling balance, priced on its first day
    engagement:
      loans.L1.fees: {upfront: 1%}
      loans.L1.valuation_date: 2026-03-18
      loans.L1.maturity: 2034-03-18
      loans.L1.amortisation: {schedule: {2030-03-18: 50%}}
    tables: {curves.csv: "date,currency,rating,1Y,10Y\n2026-03-16,USD,BB,6,6\n"}
    expect:
      adjustments.upfront_fee: = -1 / sum((0.5 if n <= 8 else 0.25) / 1.03 ^ n for n in range(1, 17))
  - title: a commitment fee is on the undrawn part, and a facility fee on all of it
    engagement:
      loans.L1.format: revolver
      loans.L1.utilisation: 40%
      loans.L1.fees: {commitment: {rate: 0.5%, sample: facilities.csv}, facility: {sample: facilities.csv, blended: yes}}
    expect:
      fees.commitment_fee: {range: {count: 3, low: 0.2, high: 0.4}, within_range: no, on_drawn: = 0.5 * 60 / 40}
      conclusion.point: = 5.9 + 0.25 / 0.4
    findings: {redraw-premium-unusual: no}
  - title: a facility fee of 20 bp is usual
    engagement: {loans.L1.format: revolver, loans.L1.fees: {facility: 20bp}}
    expect: {fees.facility_fee.on_drawn: ~}
    findings: {redraw-premium-unusual: no}
  - title: one of 19 is not
    engagement: {loans.L1.format: revolver, loans.L1.fees: {facility: 19bp}}
    findings: {redraw-premium-unusual: yes}
  - title: nor one of 26
    engagement: {loans.L1.format: revolver, loans.L1.fees: {facility: 26bp}}
    findings: {redraw-premium-unusual: yes}
