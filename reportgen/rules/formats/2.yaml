# The defaults of `format: 2`: the same keys as in 1.yaml.
method:
  business_days: calendar
  built_in_conventions: all
  loan_terms_of_comparables: yes
  estimate_tolerance: 0.25%
  centre_curve_history: yes
  ceiling_on_valuation_date: yes
  deferral_while_right_lasts: yes
  advances_by_month: yes
  least_for_quartiles: 4
  callable_at_worst: yes
  service_at_contract_rate: yes
  calibrate_scorecards: yes
  revised_default_model: yes
  fit.weights: group
  fit.robust: yes
  fit.extend_spread: yes
  screen.enough_issuers: 10
  screen.fewest_issuers: 10
  screen.one_per_group: yes
  screen.sovereigns: not for companies
  adjust_by: regression

# For each key whose value differs from format 1's: the sentence that `reportgen upgrade` prints as the reason.
reasons:
  business_days: Business days now leave out the holidays of the currency's market, so a valuation date can be earlier.
  built_in_conventions: >-
    Payment terms are now built in for currencies beyond USD, CAD, GBP and EUR, so a bond in one of them is no longer
    rejected for stating none.
  loan_terms_of_comparables: >-
    The fees and floor of a comparable loan are now added to its margin, and the screen rejects another kind of facility.
  estimate_tolerance: A price within 25 basis points of a single estimate is consistent with it, and is not adjusted.
  centre_curve_history: A range from curve history is now centred on the valuation date.
  ceiling_on_valuation_date: A guarantee's ceiling is now what it saves on the valuation date.
  deferral_while_right_lasts: The premium for a right to defer interest now counts only while that right lasts.
  advances_by_month: >-
    Advances with no agreed term are now priced for 31 days, and not for as long as they ran. A fixed rate is tested on the
    market rates of each month, while a margin is still priced once.
  least_for_quartiles: A sample of under four observations is no longer given quartiles.
  callable_at_worst: Callable bonds now enter the fit and the sample at their yield to worst.
  service_at_contract_rate: Debt service is now tested at the rate that the borrower owes, where that is the higher.
  calibrate_scorecards: The shipped scorecards now score scale from revenue, and are calibrated to agencies' ratings.
  revised_default_model: The shipped default model no longer counts retained earnings a second time, as reserves.
  fit.weights: Each group of issuers now has one vote in a fit of curves.
  fit.robust: A bond far from its curve now counts for less in a fit.
  fit.extend_spread: Beyond the bonds, a fitted curve now keeps its spread over the risk-free curve.
  screen.enough_issuers: The search now starts from the borrower's sector and region, and counts property companies for a property borrower.
  screen.fewest_issuers: A search that finds under ten groups now takes in one more notch either way.
  screen.one_per_group: Each group of issuers now gives one bond to the sample.
  screen.sovereigns: Governments' bonds are no longer comparables for a company.
  adjust_by: Outside bonds are now adjusted by one regression, which also allows for sector, country and size.
