# DATEV's SKR 03, with account numbers of four digits. The classes are our reading of the chart. The ranges were checked
# against the chart in Tryton's module account_de_skr03 7.8, which lacks a company's equity (0800-0869): of that, only
# 0800, 0840, 0860 and 0868 were confirmed elsewhere.
# Accounts of single customers and suppliers (10000 and above) have no rule: export the general ledger's accounts.
accounts:
  0001-0599: non_current_assets
  0505-0509: group non_current_assets
  0600-0699: non_current_debt             # bonds and banks, unless due within a year
  "0601": current_debt
  "0616": current_debt
  0631-0639: current_debt
  0661-0669: current_debt
  0700-0754: group non_current_debt       # affiliates and shareholders, other than for trade
  0701-0704: group current_debt
  0716-0719: group current_debt
  0731-0739: group current_debt
  0755-0759: group other_current_liabilities
  0760-0799: non_current_debt             # silent partners and participating loans
  0800-0839: share_capital
  0840-0845: other_equity
  0846-0869: retained_earnings
  0870-0879: share_capital
  0880-0889: other_equity
  0890-0899: group non_current_debt
  0900-0909: share_capital
  0910-0919: other_equity
  0920-0929: group non_current_debt
  0930-0954: other_non_current_liabilities
  0955-0979: other_current_liabilities
  "0969": other_non_current_liabilities
  0980-0989: other_current_assets
  "0983": non_current_assets
  0990-0995: other_current_liabilities
  0996-0999: other_current_assets
  1000-1299: cash
  1300-1359: other_current_assets
  1310-1326: group other_current_assets
  "1330": cash
  1360-1369: cash_clearing
  1370-1399: receivable_or_payable
  1400-1599: other_current_assets
  1470-1495: group other_current_assets
  1510-1519: inventory
  1590-1593: receivable_or_payable
  1594-1599: group receivable_or_debt
  1600-1799: other_current_liabilities
  1630-1658: group other_current_liabilities
  1705-1706: current_debt
  1707-1708: non_current_debt
  1800-1999: other_equity
  2000-2009: non_operating
  2010-2099: operating_costs
  2100-2149: interest_expense
  "2109": group interest_expense
  "2116": group interest_expense
  "2119": group interest_expense
  "2129": group interest_expense
  "2139": group interest_expense
  "2149": group interest_expense
  2150-2199: operating_costs
  2200-2284: income_tax
  2285-2489: operating_costs
  2315-2319: other_operating_income
  2490-2491: non_operating
  2492-2494: profit_transfer
  2500-2509: non_operating
  2510-2599: other_operating_income
  2600-2699: financial_income
  2660-2669: other_operating_income
  2700-2789: other_operating_income
  2790-2791: profit_transfer
  2792-2794: financial_income
  2890-2895: operating_costs              # imputed costs, which net against 4990-4995
  3000-3969: cost_of_sales
  3970-3989: inventory
  4000-4099: cost_of_sales
  4100-4999: operating_costs
  4320-4329: income_tax
  4820-4865: depreciation
  "4815": depreciation
  4870-4879: non_operating
  7000-7999: inventory
  8000-8589: revenue
  8570-8579: other_operating_income
  8590-8649: other_operating_income
  8650-8699: financial_income
  8700-8799: revenue
  8800-8819: operating_costs
  8820-8899: other_operating_income
  8900-8959: revenue
  8920-8939: other_operating_income
  8960-8989: cost_of_sales                # changes in finished goods and work in progress
  8990-8999: other_operating_income
  9000-9009: retained_earnings            # balances brought forward, which net to nil once the opening is complete
