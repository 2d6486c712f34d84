# The shadow rating, on the shipped model. The company is a large and ordinary one, well within any refit's data.
# tests/analyses/credit/test_shadow.py tests the thresholds, on a made-up model.

shadow-outside-data (smaller):
  base: statements
  both: &ordinary
    entities.sub.assessment: {shadow: {}}
    sub.csv: |
      USD millions,2025
      Revenue,5000
      EBITDA,800
      Interest expense,100
      Total debt,2000
      Total equity,2500
      Total assets,6000
  raises: {sub.csv: {USD millions: USD thousands}}
  near_miss: {}
  expect: [warning, sub, "revenue of USD 5 million (the data start at"]

shadow-outside-data (country):
  base: statements
  both: *ordinary
  raises: {entities.sub.country: MT}
  near_miss: {}
  expect: [note, sub, company from Malta]

shadow-sector-unknown (missing):
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: null}
  near_miss: {entities.sub.sector: null, entities.sub.assessment.shadow.sector: other}
  expect: [note, sub, No sector is stated]

shadow-sector-unknown (not recognised):
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: Stadtwerke}
  near_miss: {entities.sub.sector: Chemicals}
  expect: [note, sub, "The sector 'Stadtwerke' is not recognised"]

shadow-sector-assumed (inferred):
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: Bottled water}
  near_miss: {entities.sub.sector: Water utility}
  expect: [warning, sub, "'Bottled water' is taken as 'utilities'"]

shadow-sector-assumed (two):
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: Energy and utilities}
  near_miss: {entities.sub.sector: Energy and utilities, entities.sub.assessment.shadow.sector: utilities}
  expect: [warning, sub, "is taken as 'energy'"]

shadow-sector-lift:
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: Utilities, sub.csv: &small {"Revenue,5000": "Revenue,900", "EBITDA,800": "EBITDA,300"}}
  near_miss: {sub.csv: *small}
  expect: [note, sub, "The sector 'utilities' lifts the shadow rating from"]

shadow-without-debt (debt):
  base: statements
  both: *ordinary
  raises: {sub.csv: {"debt,2000": "debt,0"}}
  near_miss: {}
  expect: [warning, sub, The company has no debt]

shadow-without-debt (interest):
  base: statements
  both: *ordinary
  raises: {sub.csv: {"expense,100": "expense,0"}}
  near_miss: {sub.csv: {"expense,100": "expense,1"}}
  expect: [warning, sub, debt but no interest expense]

financial-company (shadow rating):
  base: statements
  both: *ordinary
  raises: {entities.sub.sector: Insurance}
  near_miss: {}
  expect: [warning, sub, in the financial sector]

# The average for 2025 is EUR 0.885 per dollar. The first is that rate the wrong way round.
dollar-rate-far-from-average:
  base: statements
  both: *ordinary
  raises: {sub.csv: {USD: EUR}, entities.sub.assessment.shadow.units_per_usd: 1.13}
  near_miss: {sub.csv: {USD: EUR}, entities.sub.assessment.shadow.units_per_usd: 1.06}
  expect: [warning, sub, The stated rate of EUR 1.13 per US dollar]

# The table starts in 2005.
dollar-rate-of-another-year:
  base: statements
  both: *ordinary
  raises: {sub.csv: {"USD millions,2025": "EUR millions,1994"}}
  near_miss: {sub.csv: {"USD millions,2025": "EUR millions,2004"}}
  expect: [warning, sub, "No average rate for 1994 is known, so that for 2005 stands in"]
