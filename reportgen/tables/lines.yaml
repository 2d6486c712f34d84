# Accountants' names for the lines of financial statements, under ours. Letter case, spacing and punctuation do not
# count, nor does a "(loss)" or a note's number. Of several rows for one line, the earliest in its list is read.
# `parts` are added up where no row gives the total. `losses` are negative whatever their sign.
totals:
  revenue: [Total revenue, Total revenues, Net revenue, Net revenues, Net sales, Revenue, Revenues, Turnover, Sales,
            Total sales, Net turnover, Revenue from contracts with customers]
  cost_of_sales: [Total cost of sales, Cost of sales, Cost of goods sold, COGS, Cost of revenue, Cost of revenues]
  ebitda: [EBITDA, Reported EBITDA]
  depreciation: [Depreciation and amortisation, Depreciation and amortization, D&A, Depreciation & amortisation,
                 Depreciation & amortization, Depreciation and amortisation expense, Depreciation and amortization expense,
                 "Depreciation, amortisation and impairment"]
  ebit: [Operating profit, Operating income, EBIT, Operating profit (EBIT), Income from operations, Operating result,
         Profit from operations, Earnings before interest and tax, Earnings before interest and taxes]
  interest: [Total interest expense, Interest expense, Interest expenses, Finance costs, Finance cost, Finance expense,
             Finance expenses, Financial expenses, Interest payable, Interest payable and similar charges,
             Interest payable and similar expenses, Interest, Net interest expense, "Interest expense, net", Net finance costs]
  pre_tax_profit: [Profit before tax, Profit before taxation, Profit before income tax, Income before income taxes,
                   Income before taxes, Income before tax, Earnings before tax, Pre-tax profit, Pre-tax income, EBT, PBT]
  tax: [Income tax, Income taxes, Income tax expense, Provision for income taxes, Tax expense, Taxation, Tax on profit,
        Tax, Taxes]
  net_income: [Net income, Net profit, Profit for the year, Profit for the period, Profit for the financial year,
               Profit after tax, Net earnings, Net result]
  cash: [Cash and cash equivalents, Cash & cash equivalents, Cash and equivalents, Cash at bank and in hand, Cash]
  inventory: [Inventories, Inventory, Stocks, Stock]
  current_assets: [Total current assets, Current assets]
  non_current_assets: [Total non-current assets, Non-current assets, Total fixed assets]
  total_assets: [Total assets, Assets, Balance sheet total]
  current_liabilities: [Total current liabilities, Current liabilities, "Creditors: amounts falling due within one year"]
  non_current_liabilities: [Total non-current liabilities, Non-current liabilities, Total long-term liabilities]
  debt: [Total debt, Total borrowings, Total financial debt, Gross debt, Total interest-bearing debt, Debt]
  total_liabilities: [Total liabilities, Liabilities]
  share_capital: [Share capital and premium, Paid-in capital, Contributed capital]
  retained_earnings: [Retained earnings, Retained profits, Accumulated profits, Profit and loss reserve,
                      Retained earnings (accumulated deficit)]
  equity: [Total equity, Total shareholders' equity, Total stockholders' equity, Equity, Shareholders' equity,
           Stockholders' equity, Shareholders' funds, Total shareholders' funds, Net assets]
  liabilities_and_equity: [Total liabilities and equity, Total equity and liabilities, Total liabilities & equity,
                           Total liabilities and shareholders' equity, Total liabilities and stockholders' equity]
  capex: [Capital expenditure, Capital expenditures, Capex]
  working_capital_change: [Change in working capital, Changes in working capital, Movement in working capital,
                           Cash from working capital, (Increase)/decrease in working capital]
parts:
  depreciation: [Depreciation, Depreciation expense, Amortisation, Amortization]
  interest: [Interest on bank loans, Interest on intercompany loans, Intercompany interest expense, Interest on leases,
             Interest on lease liabilities]
  debt: [Borrowings, Short-term borrowings, Long-term borrowings, Current borrowings, Non-current borrowings, Bank loans,
         Bank loan, Bank debt, Bank borrowings, Bank overdraft, Bank overdrafts, Overdraft, Bank loans and overdrafts,
         Short-term debt, Long-term debt, Current portion of long-term debt, Current maturities of long-term debt,
         "Long-term debt, net of current portion", Loans and borrowings, Interest-bearing loans and borrowings,
         Term loan, Revolving credit facility, Bonds payable, Bonds issued, Notes payable, Senior notes, Liabilities to banks,
         Borrowings at amortised cost, Loans payable to group companies, Note payable to parent,
         Lease liabilities, Finance lease liabilities, Finance leases, Intercompany loans payable, Shareholder loans,
         Shareholder loan, Loans from group companies, Loans from related parties, Loan from parent, Financial debt]
  share_capital: [Share capital, Called up share capital, Issued capital, Subscribed capital, Common stock, Common shares,
                  Share premium, Share premium account, Additional paid-in capital, Contributed surplus]
  capex: ["Purchase of property, plant and equipment", "Purchases of property, plant and equipment",
          Purchases of property and equipment, Purchase of intangible assets, Purchases of intangible assets]
losses:
  ebit: [Operating loss, Loss from operations]
  pre_tax_profit: [Loss before tax, Loss before taxation, Loss before income taxes]
  net_income: [Net loss, Loss for the year, Loss for the period, Loss for the financial year]
  retained_earnings: [Accumulated deficit, Accumulated losses]
  equity: [Net liabilities, Total shareholders' deficit, Total stockholders' deficit]
