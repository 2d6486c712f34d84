# The limits of scorecards and statistical models. The borrower has revenue of USD 400m in 2025.

scorecard-too-kind:
  base: statements
  both: {entities.sub.assessment: {scorecard: manufacturing}}
  raises: {sub.csv: {"380,400": "380,1499"}}
  near_miss: {sub.csv: {"380,400": "380,1500"}}
  expect: [warning, sub, "Revenue is about USD 1,499 million, and the scorecard is not calibrated"]

scorecard-too-kind (format):
  base: statements
  both: {entities.sub.assessment: {scorecard: manufacturing}}
  raises: {}
  near_miss: {format: 2}
  expect: [warning, sub, too kindly]

scorecard-untested:
  base: statements
  both: {format: 2}
  raises: {entities.sub.assessment: {scorecard: real-estate}}
  near_miss: {entities.sub.assessment: {scorecard: utilities}}
  expect: [warning, sub, "Real estate grid, which is not calibrated and has no measured error"]

scorecard-untested (as a check):
  base: statements
  both: {format: 2}
  raises: {entities.sub.assessment: {scorecard: real-estate, shadow: {}}}
  near_miss: {entities.sub.assessment: {shadow: {}, scorecard: real-estate}}
  expect: [warning, sub, none of its sector]

scorecard-beyond-data:
  base: statements
  both: {format: 2, entities.sub.assessment: {scorecard: manufacturing}}
  raises: {sub.csv: {"380,400": "380,100"}}
  near_miss: {sub.csv: {"380,400": "380,600"}}
  expect: [note, sub, Revenue is USD 100 million]

# The lira moves fast, and no average for 2026 is shipped.
dollar-rate-of-another-year (scorecard):
  base: statements
  both:
    format: 2
    entities.sub.year: 2026
    entities.sub.assessment: {scorecard: manufacturing}
    sub.csv: {USD millions: TRY billions, "380,400,420": "380,400,100"}
  raises: {}
  near_miss: {entities.sub.year: 2025}
  expect: [warning, sub, that for 2025 stands in]

scorecard-without-revenue:
  base: statements
  both: {format: 2, entities.sub.assessment: {scorecard: manufacturing}}
  raises: {sub.csv: {"Revenue,380,400,420\n": ""}}
  near_miss: {}
  expect: [warning, sub, so the scorecard is not calibrated]

shipped-model-leads (format 2):
  base: statements
  both: {format: 2, market.default_rates: defaults.csv}
  raises: {entities.sub.assessment: {model: {}, scorecard: plain}}
  near_miss: {entities.sub.assessment: {model: {}, scorecard: plain}, entities.sub.standalone_rating: BB}
  expect: [serious, sub, hardly better than chance]

shipped-model-weak:
  base: statements
  both: {format: 2, market.default_rates: defaults.csv}
  raises: {entities.sub.assessment: {scorecard: plain, model: {}}}
  near_miss: {}
  expect: [warning, sub, hardly better than chance]

# Retained earnings of 70m are all of equity less share capital.
ratio-counted-twice:
  base: statements
  both: {market.default_rates: defaults.csv, entities.sub.assessment: {scorecard: plain, model: {}}}
  raises: {}
  near_miss: {format: 2}
  expect: [warning, sub, the model counts it twice]

model-size-assumed:
  base: statements
  both: &size_model
    entities.sub.assessment: {model: model.json}
    model.json: |
      {"format": 2, "target": "rating", "fitted_on": "made-up companies", "rows": 100, "defaults": null, "horizon": null,
       "base_rate": null, "intercept": 0, "industries": {}, "calibration": {"x": [-1, 1], "y": [5, 15]},
       "terms": [{"ratio": "revenue", "weight": 1, "transform": {"x": [400, 90000], "y": [1, -1]},
                  "percentiles": {"x": [400, 90000], "y": [0, 100]}}],
       "accuracy": {"measure": "mean_error", "value": 1, "naive": 2, "folds": 10},
       "revenue": {"currency": "USD", "unit": "millions", "smallest": 400, "largest": 90000, "assumed": []}}
  raises: {model.json: {'"assumed": []': '"assumed": ["unit"]'}}
  near_miss: {}
  expect: [warning, sub, did not state the unit of its revenue]

size-outside-model:
  base: statements
  both: *size_model
  raises: {model.json: {'"smallest": 400': '"smallest": 401'}}
  near_miss: {}
  expect: [warning, sub, "Revenue is USD 400 million, and in the model's sample it runs from USD 401 million"]

size-outside-model (far):
  base: statements
  both: *size_model
  raises: {model.json: {'"smallest": 400': '"smallest": 40001'}}
  near_miss: {}
  expect: [serious, sub, "from USD 40,001 million"]
