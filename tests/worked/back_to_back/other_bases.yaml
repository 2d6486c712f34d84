title: Other ways to set the spread
engagement: {back_to_back.B1.agency_fees: ~}
variations:
  - title: at the group's rate there is none
    engagement: {back_to_back.B1.basis: group rate}
    expect: {conclusion: {low: 0, point: 0, high: 0, within_range: no}}
  - title: a Luxembourg intermediary earns 2% after tax
    engagement: {entities.parent.country: LU, back_to_back.B1.basis: intermediary, back_to_back.B1.tax_rate: 25%}
    expect: {conclusion.point: = 2 / 0.75}
  - title: separate legs are a notch, or 30 bp, apart
    engagement:
      entities.parent.rating: BB+
      entities.top: {name: Example Top Inc., country: US}
      loan_defaults:
        currency: USD
        principal: 100m
        start: 2026-03-18
        maturity: 2030-03-18
        frequency: semiannual
        day_count: 30/360
        approaches: {myca: {dates: 1}}
      loans: [{id: L0, lender: top, borrower: parent, rate: 5.7%}, {id: L1, lender: parent, borrower: sub, rate: 6%}]
      back_to_back.B1.funding: L0
      back_to_back.B1.basis: separate legs
    expect: {rate: 0.3, conclusion: {point: 0.3, within_range: yes}}
