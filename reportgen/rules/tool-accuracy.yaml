# Written by scripts/fit_scorecards.py. tool_accuracy.py says what each figure is.
sample: listed companies, most of them in the United States, that the agencies rated from 2010 to 2016
credit:
- 'Ratings and ratios of 2010 to 2016: Corporate Credit Rating With Financial Ratios, by kirtandelwadia on Kaggle, under CC BY 4.0 as others report it.'
- Figures from the companies’ public filings, as copied in the GitHub repository tongula/R-Shiny-Project-SP500, which states no licence.
- 'The other companies’ revenues, and home countries: published facts, from copies of a Forbes list and of a Finviz list (market value over price / sales) that state no licence.'
companies: 516
companies_by_grid:
  consumer: 83
  distribution: 46
  manufacturing: 118
  real-estate: 0
  resources: 54
  services: 77
  technology: 92
  utilities: 46
few_companies: 50
small_revenue: 1500
least_revenue: 200
one_rating_for_all: 2.68
calibrated:
  mean: 1.73
  within_two: 75
  small_mean: 1.82
  small_bias: 0.22
uncalibrated:
  mean: 2.81
  within_two: 55
  small_mean: 3.42
  small_bias: -2.33
model_companies: 153
original_model_correlation: 0.19
revised_model_correlation: 0.12
