title: Two years of expected loss, with 40% recovered, discounted at 3%
engagement:
  market.default_rates: defaults.csv
  guarantees.G1.maturity: 2028-03-18
  guarantees.G1.approaches: {insurance: {recovery: 40%, discount_rate: 3%, return_on_equity: 10%}}
tables:
  defaults.csv: |
    rating,1,2
    BBB-,0.2,0.5
    BB,1,3
    B,4,9
working:
  # In the second year each party's hazard is its new defaults over its survivors.
  loss_1: 0.6 * 1 / 1.03
  loss_2: 0.6 * 2 / 1.03 ^ 2
  cost_1: 0.6 * (1 - 0.2) / 1.03
  cost_2: 0.6 * 0.99 * (2 / 0.99 - 0.3 / 0.998) / 1.03 ^ 2
  annuity_1: 0.99 / 1.03
  annuity_2: 0.97 / 1.03 ^ 2
  cost: (cost_1 + cost_2) / (annuity_1 + annuity_2)
  fee: cost + 0.1 * (loss_1 + loss_2)
expect:
  approaches.insurance:
    years.*.cost: [= cost_1, = cost_2]
    years.*.annuity: [= annuity_1, = annuity_2]
    years.2: {exposure: 1, discount: = 1 / 1.03 ^ 2, borrower_default: 3, guarantor_default: 0.5}
    expected_cost: = cost
    fee: = fee
  basis: floor
  floor: = fee
  ceiling: ~
  money.upfront: = 100e6 * fee / 100 * (annuity_1 + annuity_2)
variations:
  - title: a stated rate discounts the upfront fee
    engagement: {guarantees.G1.discount_rate: 5%}
    expect: {money.upfront: = 1e6 * fee * (1 / 1.05 + 1 / 1.05 ^ 2)}
  - title: as a mark-up
    engagement: {guarantees.G1.approaches.insurance.form: mark-up, guarantees.G1.amortisation: annual}
    expect: {floor: = 1.1 * (cost_1 + cost_2 / 2) / (annuity_1 + annuity_2 / 2)}
  - title: on a balance that halves, the return is stated on the average of three quarters
    engagement: {guarantees.G1.amortisation: annual}
    expect:
      approaches.insurance.years.*.exposure: [1, 0.5]
      approaches.insurance.equity_at_risk: = 0.1 * (loss_1 + loss_2 / 2) / 0.75
  - title: a last part year
    engagement: {guarantees.G1.maturity: 2027-09-18, guarantees.G1.amortisation: {schedule: {2027-03-18: 50%}}}
    working: {part: 'years("2026-03-18", "2027-09-18") - 1'}
    expect:
      approaches.insurance.years.2.borrower_default: = 1 + 2 * part
      approaches.insurance.years.2.annuity: = 0.5 * part * (0.99 - 0.02 * part) / 1.03 ^ (1 + part)
      approaches.insurance.equity_at_risk: = 0.1 * (loss_1 + 0.6 * part / 1.03 ^ (1 + part)) / ((1 + part / 2) / (1 + part))
  - title: a calendar year counts as a whole one
    engagement: {guarantees.G1.maturity: 2027-03-18}
    expect: {approaches.insurance.years.*.loss: [= loss_1]}
  - title: two days are not rounded to nothing
    engagement: {guarantees.G1.maturity: 2026-03-20}
    expect: {approaches.insurance.years.1.borrower_default: = 2 / 365.25}
  - title: BB- is a third of the way from BB to B
    engagement: {entities.sub.rating: BB-}
    expect:
      approaches.insurance.years.*.borrower_default: [= 1 + (4 - 1) / 3, = 3 + (9 - 3) / 3]
  - title: a weaker guarantor has no expected cost, but may claim joint default protection
    engagement: {entities.parent.rating: B, guarantees.G1.joint_default: Their risks are unrelated.}
    expect:
      basis: joint default
      approaches.insurance.expected_cost: 0
      conclusion.point: = 0.1 * (loss_1 + loss_2)
  - title: so may an equal one, whatever the curves say
    engagement: {entities.parent.rating: BB, guarantees.G1.joint_default: Unrelated risks., guarantees.G1.approaches.myca: {dates: 1}}
    expect: {basis: joint default, ceiling: ~, floor: ~}
  - title: certain default cannot be priced
    tables: {defaults.csv: "rating,1,2\nBBB-,0.2,0.5\nBB,50,100\n"}
    error: reaches 100%
  - title: a table that is too short is told the whole term
    engagement: {guarantees.G1.maturity: 2030-03-18}
    error: and 4 years are needed
