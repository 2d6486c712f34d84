title: From 10% to 6% on 100 million at 30% is 1.2 million a year
variations:
  - title: an even chance is not more likely than not, and a tie goes to the larger
    tables:
      memo.yaml: |
        reserves:
          L1:
            tax_rate: 30%
            years: 1
            scenarios: [{probability: 50%, to: no_change}, {probability: 50%, rate: 6%, name: Settled}]
    expect: {amount: 1.2e6, most_likely: 1.2e6, expected_loss: 0.6e6}
  - title: a little over half is, and a higher rate puts nothing at stake
    tables:
      memo.yaml: |
        reserves:
          L1:
            tax_rate: 30%
            years: 1
            scenarios: [{probability: 49.5%, rate: 6%, name: Settled}, {probability: 50.5%, rate: 11%, name: Won}]
    expect: {scenarios.*.exposure: [1.2e6, 0], amount: 0, most_likely: 0}
  - title: with interest on late tax and a penalty
    engagement: {report_date: 2029-03-18}
    tables:
      memo.yaml: |
        reserves:
          L1:
            tax_rate: 30%
            years: 1
            interest: 8%
            penalty: 20%
            scenarios: [{probability: 100%, rate: 6%, name: Settled}]
    expect:
      amount: = 1.2e6 * (1 + 0.08 * years("2027-03-18", "2029-03-18") + 0.2)
