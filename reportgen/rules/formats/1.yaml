# The defaults of `format: 1`. Filed reports rest on them, so a value here never changes.
# Each is a key under `method`, written as an engagement would write it. A dot leads into a block: screen.call_days.
method:
  business_days: weekdays
  built_in_conventions: major
  loan_terms_of_comparables: no
  estimate_tolerance: 0%
  centre_curve_history: no
  ceiling_on_valuation_date: no
  deferral_while_right_lasts: no
  advances_by_month: no
  least_for_quartiles: 0
  callable_at_worst: no
  service_at_contract_rate: no
  calibrate_scorecards: no
  revised_default_model: no
  fit.weights: equal
  fit.robust: no
  fit.extend_spread: no
  screen.enough_issuers: 0
  screen.fewest_issuers: 0
  screen.one_per_group: no
  screen.sovereigns: include
  adjust_by: curves
