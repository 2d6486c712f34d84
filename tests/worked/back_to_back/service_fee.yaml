title: The spread is a fee for arranging the loan
expect:
  rate: = 6 - 5.85
  conclusion: {low: = fee_b, point: = fee_a, high: = fee_c, within_range: yes}
  schedules.fees.A: {yearly: 0.104, share: 2.6}
  figures: {service_fee_point: = fee_a, rate: 5.9}
findings:
  service-fee-unusual: no
  back-to-back-loss: no
  no-equity-at-risk: no
  two-funding-rates: no
  borrower-co-signs: no
report: ["| Rate paid | 5.85% a year |", "| Rate received | 6.00% a year |", "| A | 0.100% | 1.0 | 4.000% |"]
variations:
  - title: funding on other terms is restated on the loan's
    engagement: {back_to_back.B1.funding.frequency: annual, back_to_back.B1.funding.rate: 5.123456%}
    expect: {rate: = 6 - 200 * (sqrt(1.05123456) - 1)}
    report: ["| Rate paid | 5.12346% a year |"]
  - title: with no rate on one leg, nothing is tested
    engagement: {back_to_back.B1.funding.rate: ~, loans.L1.funding: 5%}
    expect: {rate: ~}
  - title: lending on for less is a loss
    engagement: {back_to_back.B1.funding.rate: 6.01%}
    findings: {back-to-back-loss: yes}
  - title: lending on at cost is not
    engagement: {back_to_back.B1.funding.rate: 6%, loans.L1.funding: 6%}
    findings: {back-to-back-loss: no, two-funding-rates: no}
  - title: the loan states another cost of funds
    engagement: {loans.L1.funding: 5.8%}
    findings: {two-funding-rates: yes}
  - title: a fee of over 20 bp is unusual
    tables: {fees.csv: "id,tenor,yield,gross_fee\nA,0.5,4,0.1\n"}
    expect: {conclusion.point: = 0.1 * 0.04 / (1 - 1 / sqrt(1.04)) / 4 * 5.9}
    findings: {service-fee-unusual: yes}
  - title: so is one of under 5 bp
    tables: {fees.csv: "id,tenor,yield,gross_fee\nA,1,4,3bp\n"}
    findings: {service-fee-unusual: yes}
  - title: a note needs a yield above zero
    tables: {fees.csv: "id,tenor,yield,gross_fee\nA,1,4,0.1\nB,1,0,0.1\n"}
    error: "column D (gross_fee) B needs its 'yield' and 'tenor'"
  - title: and a tenor
    tables: {fees.csv: "id,tenor,yield,gross_fee\nA,1,4,0.1\nB,,4,0.1\n"}
    error: B needs its 'yield' and 'tenor'
