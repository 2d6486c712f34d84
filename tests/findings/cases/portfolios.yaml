# Rate cards, separate reports and memo.yaml.

rate-card-gap:
  base: rate card
  both: {rate_card.approaches: {myca: {dates: 1}}}
  raises: {rate_card.ratings: [BB, B]}
  near_miss: {rate_card.ratings: [BB, B+]}
  expect: [warning, rate_card, There is no rate for USD B 4Y.]

rate-card-thin:
  base: rate card
  raises: {bonds.csv: {"Elm,USD,BB,": "Elm,USD,B+,"}}
  near_miss: {}
  expect: [warning, rate_card, Under 5 bonds give the rate for USD BB 4Y.]

rate-card-reversed:
  base: rate card
  both: {rate_card.approaches: {myca: {dates: 1}}, rate_card.ratings: [BB, BB-]}
  raises: {curves.csv: {"BB-,5.9,6.8": "BB-,5.59,6.49"}}
  near_miss: {curves.csv: {"BB-,5.9,6.8": "BB-,5.6,6.5"}}
  expect: [warning, rate_card, next better rating for USD BB- 4Y.]

valued-after-report:
  base: rate card
  raises: {report_date: 2026-03-15}
  near_miss: {report_date: 2026-03-16}
  expect: [warning, rate_card, The rate card's date is after]

# Canada takes the full range, 5.7% to 6.1%, and the US 5.8% to 6.0%. These prices are yields of 6.05% and 5.9%.
outside-in-own-report:
  base: discount note
  both: {jurisdictions: [CA, US], entities.sub.country: CA, portfolio.separate: country}
  raises: {discount_notes.S1.issue_price: 78.79m}
  near_miss: {discount_notes.S1.issue_price: 79.25m}
  expect: [serious, S1, outside the range in the separate report 'US']

reserve-looks-ahead:
  base: loan on curves
  both: {tax_year_start: 2026-01-01}
  raises: {memo.yaml: {reserves: {L1: {tax_rate: 30%, years: 2}}}}
  near_miss: {memo.yaml: {reserves: {L1: {tax_rate: 30%}}}}
  expect: [note, L1, "covers interest up to 2028-03-17,"]

acknowledgement-unused (no such finding):
  base: loan
  both: {memo.yaml: {acknowledged: {rate-outside-range: To be amended}}}
  raises: {}
  near_miss: {loans.L1.rate: 6.03%}
  expect: [warning, memo.yaml, "'rate-outside-range' is acknowledged, but is not a finding"]

acknowledgement-unused (another transaction's):
  base: loan
  both: {loans.L1.rate: 6.03%}
  raises: {memo.yaml: {acknowledged: {L2/rate-outside-range: To be amended}}}
  near_miss: {memo.yaml: {acknowledged: {L1/rate-outside-range: To be amended}}}
  expect: [warning, memo.yaml, "'L2/rate-outside-range' is acknowledged"]
