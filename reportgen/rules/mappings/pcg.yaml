# The French Plan comptable général, with account numbers of any length. The classes are our reading of the chart. The
# prefixes were checked against the chart in Tryton's module account_fr 8.2.
# The chart does not part loans by maturity, so all of class 16 is non-current. Leases (612) stay in operating costs.
accounts:
  10*: other_equity
  101*: share_capital
  108*-109*: share_capital
  106*: retained_earnings
  11*-12*: retained_earnings
  13*-14*: other_equity
  15*: other_non_current_liabilities
  16*: non_current_debt
  165*: other_non_current_liabilities
  1688*: other_current_liabilities        # accrued interest
  17*: group non_current_debt
  18*: receivable_or_payable
  2*: non_current_assets
  267*: group non_current_assets
  3*: inventory
  40*: other_current_liabilities
  409*: other_current_assets
  41*: other_current_assets
  419*: other_current_liabilities
  42*-48*: receivable_or_payable
  451*: group receivable_or_debt
  455*: group receivable_or_debt
  49*-50*: other_current_assets
  51*: cash
  511*: cash_clearing
  518*: receivable_or_payable
  519*: current_debt
  52*: receivable_or_payable
  53*-54*: cash
  58*: cash_clearing
  59*: other_current_assets
  60*: cost_of_sales
  606*: operating_costs
  61*-65*: operating_costs
  66*-67*: non_operating
  661*: interest_expense
  681*: depreciation
  6815*-6817*: operating_costs            # provisions and write-downs
  686*-687*: non_operating
  69*: income_tax
  691*: operating_costs                   # employees' profit sharing
  70*: revenue
  71*: cost_of_sales                      # changes in finished goods and work in progress
  72*-75*: other_operating_income
  76*: financial_income
  77*: non_operating
  781*: other_operating_income
  786*-787*: non_operating
  791*: other_operating_income
  796*-797*: non_operating
