# Written by scripts/fit_scorecards.py. tool_accuracy.py says what each figure is.
sample: listed companies, most of them in the United States, that the agencies rated from 2010 to 2016 or in 2025
credit:
- 'Ratings and ratios of 2010 to 2016: Corporate Credit Rating With Financial Ratios, by kirtandelwadia on Kaggle, under CC BY 4.0 as others report it.'
- 'Ratings of 2025: those published by S&P Global Ratings, as listed from Bloomberg in the GitHub repository programessandro/Determinants_of_Credit_Rating_of_State_Owned_Enterprises, which is under the MIT licence.'
- Figures from the companies’ public filings, as collected by SimFin (whose free files are licensed for non-commercial use) and in the GitHub repository tongula/R-Shiny-Project-SP500 (which states no licence).
- 'Some revenues and home countries: lists by Finviz, Forbes and Nasdaq, in copies that state no licence.'
companies: 912
companies_by_grid:
  consumer: 205
  distribution: 49
  manufacturing: 222
  real-estate: 54
  resources: 79
  services: 81
  technology: 168
  utilities: 54
few_companies: 50
small_revenue: 1500
least_revenue: 300
one_rating_for_all: 2.61
calibrated:
  mean: 1.56
  within_two: 80
  small_mean: 1.67
  small_bias: 0.1
uncalibrated:
  mean: 2.55
  within_two: 59
  small_mean: 3.11
  small_bias: -2.01
model_companies: 646
original_model_correlation: 0.22
revised_model_correlation: 0.22
