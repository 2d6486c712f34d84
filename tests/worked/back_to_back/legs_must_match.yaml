title: Legs that differ bear more than a back-to-back lender's risk
variations:
  - title: a week apart will do
    engagement: {back_to_back.B1.funding.maturity: 2030-03-25, back_to_back.B1.funding.principal: 101m}
    expect: {rate: 0.15}
  - title: eight days will not
    engagement: {back_to_back.B1.funding.maturity: 2030-03-10}
    error: differ in term
  - title: in currency
    engagement: {back_to_back.B1.funding.currency: EUR}
    error: differ in currency (EUR and USD)
  - title: in amount
    engagement: {back_to_back.B1.funding.principal: 99m}
    error: differ in amount
  - title: in their rate
    engagement: {back_to_back.B1.funding.rate: ~, back_to_back.B1.funding.base_rate: SOFR, back_to_back.B1.funding.margin: 1%}
    error: in their rate (SOFR and fixed)
