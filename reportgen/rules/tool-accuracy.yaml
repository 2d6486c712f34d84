# Written by scripts/fit_scorecards.py. tool_accuracy.py says what each figure is.
sample: listed companies, most of them in the United States, that the agencies 
  rated from 2010 to 2016
credit:
- '@@'
companies: 551
companies_by_grid:
  consumer: 86
  distribution: 49
  manufacturing: 125
  real-estate: 0
  resources: 57
  services: 81
  technology: 105
  utilities: 48
stand_ins: {}
prior_companies: 5
small_revenue: 1500
least_revenue: 300
one_rating_for_all: 2.76
calibrated:
  mean: 1.69
  within_two: 76
  small_mean: 1.79
  small_bias: 0.04
uncalibrated:
  mean: 2.82
  within_two: 55
  small_mean: 3.43
  small_bias: -2.47
model_companies: 153
original_model_correlation: 0.19
revised_model_correlation: 0.12
