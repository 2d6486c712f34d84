# The Spanish Plan General de Contabilidad, with account numbers of any length. The classes are our reading of the
# chart. The prefixes were checked against the chart in Tryton's module account_es 7.8.
accounts:
  10*: share_capital
  108*-109*: other_equity
  11*: retained_earnings
  110*-111*: other_equity
  118*: other_equity
  12*: retained_earnings
  13*: other_equity
  14*: other_non_current_liabilities
  15*: non_current_debt
  16*: group non_current_debt
  161*: group other_non_current_liabilities
  17*: non_current_debt
  172*-173*: other_non_current_liabilities
  175*-176*: other_non_current_liabilities
  18*: other_non_current_liabilities
  19*: receivable_or_payable
  2*: non_current_assets
  242*: group non_current_assets
  3*: inventory
  40*-41*: other_current_liabilities
  403*-405*: group other_current_liabilities
  407*: inventory
  43*-44*: other_current_assets
  433*-435*: group other_current_assets
  438*: other_current_liabilities
  46*-48*: receivable_or_payable
  474*: non_current_assets
  479*: other_non_current_liabilities
  49*: other_current_assets
  499*: other_current_liabilities
  50*: current_debt
  506*-507*: other_current_liabilities
  51*: group current_debt
  511*: group other_current_liabilities
  514*: group other_current_liabilities
  52*: other_current_liabilities
  520*-521*: current_debt
  524*: current_debt
  53*-54*: other_current_assets
  532*-535*: group other_current_assets
  55*-56*: receivable_or_payable
  551*-552*: group receivable_or_debt
  557*: retained_earnings                 # interim dividend
  57*: cash
  580*-584*: other_current_assets
  585*-589*: other_current_liabilities
  59*: other_current_assets
  60*-61*: cost_of_sales
  62*-65*: operating_costs
  630*: income_tax
  633*: income_tax
  638*: income_tax
  66*: non_operating
  661*-662*: interest_expense
  6620*-6622*: group interest_expense
  664*-665*: interest_expense
  669*: interest_expense
  67*: non_operating
  68*: depreciation
  69*: operating_costs
  690*-692*: non_operating                # impairment of fixed assets
  696*-699*: non_operating
  70*: revenue
  71*: cost_of_sales                      # changes in finished goods and work in progress
  73*-75*: other_operating_income
  76*: financial_income
  77*: non_operating
  79*: non_operating
  793*-795*: other_operating_income
  8*-9*: other_equity                     # income and costs taken straight to equity
