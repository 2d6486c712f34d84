# DATEV's SKR 04, with account numbers of four digits. The classes are our reading of the chart. The ranges were checked
# against the chart that comes with GnuCash 4.13.
# Accounts of single customers and suppliers (10000 and above) have no rule: export the general ledger's accounts.
accounts:
  0001-0094: other_current_assets         # capital not yet paid in
  0095-0999: non_current_assets
  0810-0819: group non_current_assets
  1000-1199: inventory
  1200-1599: other_current_assets
  1250-1255: group other_current_assets
  1260-1266: group receivable_or_debt
  1267-1297: group other_current_assets
  1370-1374: receivable_or_payable
  1460-1469: cash_clearing
  1550-1899: cash
  1900-1949: other_current_assets
  1950-1959: non_current_assets
  2000-2009: share_capital
  2010-2019: other_equity
  2020-2029: group non_current_debt
  2050-2059: share_capital
  2060-2069: other_equity
  2070-2079: group non_current_debt
  2100-2899: other_equity
  2900-2919: share_capital
  2920-2929: other_equity
  2930-2979: retained_earnings
  2980-3019: other_non_current_liabilities
  3020-3099: other_current_liabilities
  3060-3069: other_non_current_liabilities
  3100-3249: non_current_debt             # bonds and banks, unless due within a year
  3101-3104: current_debt
  3121-3124: current_debt
  3151-3159: current_debt
  3181-3189: current_debt
  3250-3999: other_current_liabilities
  3400-3419: group non_current_debt       # affiliates, other than for trade
  3401-3404: group current_debt
  3420-3449: group other_current_liabilities
  3450-3469: group non_current_debt
  3451-3454: group current_debt
  3470-3499: group other_current_liabilities
  3510-3518: group non_current_debt       # shareholders
  3511-3513: group current_debt
  "3519": group other_current_liabilities
  3520-3549: non_current_debt             # silent partners and participating loans
  3560-3563: current_debt
  3564-3569: non_current_debt
  4000-4799: revenue
  4800-4819: cost_of_sales                # changes in finished goods and work in progress
  4820-4999: other_operating_income
  5000-5999: cost_of_sales
  6000-6999: operating_costs
  6200-6269: depreciation
  7000-7189: financial_income
  7190-7191: profit_transfer
  7192-7199: financial_income
  7200-7299: non_operating
  7300-7389: interest_expense
  "7309": group interest_expense
  "7319": group interest_expense
  "7329": group interest_expense
  "7339": group interest_expense
  "7349": group interest_expense
  "7351": group interest_expense
  7390-7391: non_operating
  7392-7399: profit_transfer
  7400-7599: non_operating
  7600-7649: income_tax
  7650-7699: operating_costs
  7700-7799: retained_earnings
  9000-9009: retained_earnings            # balances brought forward, which net to nil once the opening is complete
