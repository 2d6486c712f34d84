# Words that consultants try in place of our keys. They are only ever suggested, never read.
# An entry applies in a block that has its key, or all of its keys. Where a word fits twice, the earlier entry wins.
# Letter case, spaces and underscores do not count.

# A transaction's terms
- {key: principal, names: [amount, notional, nominal, loan_amount, principal_amount, notional_amount, face_value, size, limit, facility_amount, credit_limit, commitment, balance, sum, value]}
- {key: redemption, names: [principal, amount, notional, nominal, face_value, par_value]}
- {key: ounces, names: [principal, amount, quantity, weight, oz]}
- {key: amount, names: [principal, notional, nominal, face_value, size, limit, exposure, guaranteed_amount, sum, value]}
- {key: currency, names: [ccy, cur, curr, currency_code, denomination]}
- {key: currencies, names: [ccy, currency]}
- {key: rate, names: [interest_rate, interest, coupon, coupon_rate, fixed_rate, all_in_rate, rate_pa, dividend, dividend_rate, lease_rate, cost]}
- {key: rates, names: [rate, interest_rate, interest, margin]}
- {key: margin, names: [spread, credit_spread, credit_margin, markup]}
- {key: base_rate, names: [reference_rate, index, benchmark, benchmark_rate, floating_rate, floating, base, reference, rate_index]}
- {key: fee, names: [rate, guarantee_fee, fee_rate, premium, commission, price, fees, charge]}
- {key: start, names: [start_date, date, issue_date, effective_date, drawdown_date, drawdown, value_date, inception, origination_date, signing_date, from, begin]}
- key: maturity
  names: [tenor, term, duration, years, length, period, life]
  note: It takes the date of repayment, such as 2031-03-18, and not a number of years.
- {key: maturity, names: [end_date, end, maturity_date, due_date, due, expiry, expiry_date, repayment_date, termination_date, final_maturity, until, to]}
- {key: tenors, names: [terms, term, maturities, maturity, years]}
- {key: since, names: [start, start_date, from]}
- {key: first, names: [start, start_date, from, first_date]}
- {key: until, names: [end, end_date, to, maturity]}
- {key: valuation_date, names: [pricing_date, as_of, as_of_date, as_at, analysis_date, benchmark_date]}
- {key: date, names: [valuation_date, pricing_date, as_of, as_of_date, transfer_date]}
- {key: frequency, names: [payment_frequency, interest_frequency, coupon_frequency, freq, interest_period, payments, payable, interest_payment]}
- {key: every, names: [frequency, period, instalments, installments]}
- {key: day_count, names: [day_count_convention, day_count_basis, basis, dcc, convention, accrual, interest_basis]}
- {key: seniority, names: [rank, ranking, priority, security, secured, unsecured, collateral, subordinated, subordination]}
- {key: format, names: [type, loan_type, facility_type, instrument, kind, facility]}
- {key: utilisation, names: [utilization, drawn, usage]}
- {key: amortisation, names: [amortization, amortising, amortizing, repayment, repayments, repayment_schedule, repayment_type, instalments, installments, schedule, bullet]}
- {key: prepayment, names: [prepayable, prepay, early_repayment, callable, call, call_option]}
- {key: on_demand, names: [demand, putable, puttable, put, put_option, repayable_on_demand]}
- {key: pik, names: [payment_in_kind, paid_in_kind, capitalised_interest, capitalized_interest, deferral]}
- {key: floor, names: [rate_floor, interest_floor, base_rate_floor, index_floor, minimum_rate, collar]}
- {key: cap, names: [rate_cap, interest_cap, ceiling, maximum_rate]}
- {key: step_ups, names: [steps, step_up, step_down, step_downs, rate_schedule, rate_steps]}
- {key: margin_grid, names: [grid, ratchet, margin_ratchet, pricing_grid]}
- {key: rate_volatility, names: [volatility, vol, normal_volatility]}
- {key: applies_to, names: ["on", basis]}
- {key: conversion, names: [convertible]}
- {key: replaces, names: [refinances, refinancing, amends, amendment]}
- {key: agreement, names: [contract, loan_agreement, facility_agreement, document]}
- {key: purpose, names: [use_of_proceeds, use_of_funds, use, description]}
- {key: id, names: [name, ref, loan_id, number, title, label]}
- {key: fees, names: [commitment_fee, facility_fee, upfront_fee, arrangement_fee], note: "Write each below it, as 'commitment', 'facility' or 'upfront'."}
- {key: commitment, names: [commitment_fee, undrawn_fee, standby_fee]}
- {key: facility, names: [facility_fee]}
- {key: upfront, names: [upfront_fee, arrangement, arrangement_fee, origination_fee, front_end_fee]}
- {key: penalties, names: [penalty, fee, premium, break_fee]}
- {key: notice, names: [notice_days, notice_period]}
- {key: withholding_tax, names: [withholding, wht, withholding_rate, withholding_tax_rate, tax_withheld, source_tax]}
- {key: withholding_source, names: [treaty, tax_treaty]}
- {key: gross_up, names: [grossed_up, tax_gross_up, gross_up_clause]}
- {key: governing_law, names: [law, applicable_law, choice_of_law, governed_by]}
- {key: hedged, names: [hedge, swapped]}
- {key: safe_harbours, names: [safe_harbors, safe_harbor, safe_haven]}
- {key: spread, names: [basis, amount, margin, rate, bp]}
- {key: over, names: [curve, against, base_rate, index]}

# Parties
- {key: lender, names: [creditor, provider, holder, investor, lending_entity, lent_by, buyer]}
- {key: borrower, names: [debtor, obligor, issuer, recipient, borrowing_entity, guaranteed_entity]}
- {key: creditor, names: [lender, bank, beneficiary]}
- {key: guarantor, names: [provider, parent, guaranteed_by, by]}
- {key: guarantee, names: [guarantor, guaranteed_by, guaranty], note: "Write it like 'guarantee: {guarantor: parent}'."}
- {key: owner, names: [parent, parent_company, owned_by, shareholder, holding, holding_company]}
- {key: parent, names: [owner, parent_company, supporter]}
- {key: name, names: [legal_name, company, company_name, entity, entity_name, title, label]}
- {key: country, names: [jurisdiction, residence, tax_residence, domicile, location, country_code, incorporated]}
- {key: sector, names: [industry, industry_sector]}
- {key: curve_sector, names: [sector, industry]}
- {key: sectors, names: [industry, industries, sector]}
- {key: industry, names: [sector]}
- {key: business, names: [description, activity, activities, profile]}
- {key: rating, names: [credit_rating, issuer_rating, issue_rating, loan_rating, grade, credit_grade, sp_rating, moodys_rating]}
- {key: standalone_rating, names: [sacp, standalone, standalone_credit_profile]}
- {key: financials, names: [accounts, statements, financial_statements, balance_sheet]}
- {key: support, names: [implicit_support, group_support, parental_support]}
- {key: assessment, names: [shadow_rating, synthetic_rating, credit_assessment, credit_analysis]}
- {key: shadow, names: [shadow_rating, synthetic, synthetic_rating, estimate, estimated_rating]}
- {key: units_per_usd, names: [fx, fx_rate, exchange_rate, rate, usd_rate, dollar_rate], note: "It is in units of the statements' currency per US dollar."}

# Approaches and their evidence
- {key: approaches, names: [approach, method, methods, methodology, tp_method, benchmarking, pricing, comparables, cup], note: "Write it like 'approaches: {cns: {comparables: bonds.csv}}'."}
- key: [cns, ics]
  names: [cup, cups, cut, cup_method, comparable_uncontrolled_price, comparables]
  note: "'cns' is the external CUP, from outside bonds. 'ics' is the internal CUP, from the group's own third-party debt."
- {key: cns, names: [external_cup, external, bonds, outside_bonds, bond_search, external_comparables], note: "That is the external CUP, from outside bonds."}
- {key: ics, names: [internal_cup, internal, own_debt, bank_loans, internal_comparables], note: "That is the internal CUP, from the group's own third-party debt."}
- {key: cup, names: [internal_cup, external_cup, ics, comparable_guarantees], note: That is the approach from comparable guarantees.}
- {key: myca, names: [yield_curves, yield_curve, curves, curve, market_curves, yield_approach, yield], note: That is the approach from market yield curves.}
- {key: cost_of_funds, names: [cost_plus, cost, funding_cost]}
- {key: risk_free, names: [build_up, treasuries, government_yields, government_bonds, risk_free_rate]}
- {key: insurance, names: [expected_loss, cost_approach, cost], note: That is the approach from the expected loss.}
- {key: cds, names: [credit_default_swaps, default_swaps]}
- {key: comparables, names: [bonds, file, table, data, comps, sample, path]}
- {key: screen, names: [filter, filters, criteria, screening, search]}
- {key: reject, names: [exclude, excluded, exclusions, remove]}
- {key: accept, names: [include, included, inclusions]}
- {key: minimum_amount, names: [min_amount, min_size, minimum_size]}
- {key: maximum_amount, names: [max_amount, max_size, maximum_size]}
- {key: rating_notches, names: [notches, rating, ratings]}
- {key: tenor_years, names: [tenor, term, maturity]}
- {key: range_rule, names: [range, quartiles, iqr, interquartile_range, range_method]}
- {key: reason, names: [why, rationale, justification, explanation, comment, note]}
- {key: source, names: [provider, citation, reference, per]}

# The engagement and its market data
- {key: client, names: [client_name, company, taxpayer, customer, name]}
- {key: report_date, names: [date, as_of, issue_date]}
- {key: jurisdictions, names: [countries, country]}
- {key: tax_year_start, names: [tax_year, fiscal_year, financial_year, year, fy], note: "It takes the year's first day, such as 2026-01-01."}
- {key: entities, names: [companies, parties, subsidiaries, group_companies, entity]}
- {key: loans, names: [transactions, facilities, instruments, intercompany_loans]}
- {key: loan_defaults, names: [defaults]}
- {key: tables, names: [files, data, sources]}
- {key: market, names: [market_data]}
- {key: format, names: [version]}
- {key: prepared_by, names: [author, preparer, consultant, firm_name]}
- {key: yield_curves, names: [curves, curve, yields, corporate_curves, credit_curves]}
- {key: swap_curves, names: [swaps, swap_rates, irs, ois]}
- {key: swap_basis, names: [basis, basis_spread, basis_spreads, tenor_basis]}
- {key: fx, names: [exchange_rates, fx_rates, forwards, forex]}
- {key: default_rates, names: [pd, defaults, default_probabilities]}
- {key: recovery, names: [recovery_rate]}
- {key: fit, names: [bonds, comparables]}
- {key: table, names: [file, path]}
- {key: file, names: [path, filename, files, csv, workbook]}
- {key: sheet, names: [tab, worksheet, sheet_name]}
- {key: header_row, names: [header]}
- {key: columns, names: [mapping, headers, headings, rename]}
- {key: separator, names: [delimiter, sep]}
- {key: date_order, names: [date_format]}
- {key: provider, names: [vendor, source, data_source]}

# firm.yaml and memo.yaml
- {key: colour, names: [color, primary_colour, primary_color, brand_colour, brand_color]}
- {key: accent, names: [accent_colour, accent_color, secondary_colour, secondary_color]}
- {key: shell, names: [template, word_template, letterhead]}
- {key: paper, names: [page_size, paper_size]}
- {key: language, names: [locale, spelling, lang]}
- {key: acknowledged, names: [findings, accepted, ignore, waived]}
- {key: reserves, names: [provisions, tax_reserves, fin48, uncertain_tax_positions]}
