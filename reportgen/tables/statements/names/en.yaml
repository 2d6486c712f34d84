# Accountants' and data vendors' English names for the lines of financial statements, under ours. The other files of this
# folder have the same form. Letter case, accents, spacing and punctuation do not count, nor does an enumerator, a
# "(loss)" or a note's number. A star stands for any text. Of several rows for one line, the earliest in its list is read,
# unless what adds up shows another to be right.
#
# `parts` are added up where no row gives the total. `losses` are negative whatever their sign. Besides the lines that are
# rated, there are those of HELPER_LINES in ../lines.py, from which a rated line may follow.
totals:
  revenue: [Revenue from operations, Total revenue from operations, Total revenue, Total revenues, Net revenue, Net revenues,
            Net sales, Revenue, Revenues, Turnover, Sales, Total sales, Net turnover, Revenue from contracts with customers,
            Total net sales, Total net revenue, Total net revenues, Total operating revenues, Total operating revenue,
            Total sales and revenues, Total net sales and revenues, Net sales and revenues, Net operating revenues,
            "Sales, net", "Revenue, net", "Revenues, net", Operating revenue, Operating revenues, Sales revenue,
            Net sales revenue, Group revenue, Group turnover, Income from operations (revenue), Operating revenue (turnover),
            Sales and other operating revenue, Sales and other operating revenues, Sales to customers, Sales and revenues,
            Revenue from business activities - total, Business revenue, Total trading income, Rental income, Gross rental income,
            Total revenues and other income]
  cost_of_sales: [Total cost of sales, Cost of sales, Cost of goods sold, COGS, Cost of revenue, Cost of revenues,
                  Total cost of revenue, Total cost of revenues, Total cost of goods sold, Cost of products sold,
                  Costs of goods sold, Costs of revenue, Costs of revenues, Cost of goods and services sold,
                  Cost of revenues - total, Cost of net revenue, Cost of net revenues]
  ebitda: [EBITDA, Reported EBITDA, "Earnings before interest, tax, depreciation and amortisation",
           "Earnings before interest, taxes, depreciation and amortisation", PBDIT, PBITDA,
           Operating profit before depreciation and amortisation, Operating profit before depreciation,
           Operating income before depreciation and amortisation, Operating income before depreciation]
  depreciation: [Depreciation and amortisation, D&A, Depreciation and amortisation expense,
                 "Depreciation, amortisation and impairment", "Depreciation & Amort., Total", Total depreciation and amortisation,
                 Depreciation and amortisation expenses, "Depreciation, depletion and amortisation",
                 "Depreciation, amortisation and depletion", Depreciation amortisation depletion, Reconciled depreciation,
                 "Depreciation, depletion and amortisation expense", "Depreciation, amortisation and accretion",
                 Depreciation/amortisation]
  ebit: [Operating profit, Operating income, EBIT, Operating profit (EBIT), Income from operations, Operating result,
         Profit from operations, Earnings before interest and tax, Earnings before interest and taxes, Total operating income,
         Total operating profit, Total operating income as reported, Operating earnings, Earnings from operations,
         Results from operating activities, Result from operating activities, Profit from operating activities,
         Operating results, Group operating profit, Operating income or loss, Operating P/L, Total operating profit/loss,
         Profit before interest and tax, Profit before interest and taxation, Profit before financing and income taxes,
         Profit before finance costs and tax, Income before interest and taxes, Income before interest and income taxes,
         PBIT, Net operating income, Net operating profit, Trading profit]
  interest: [Total interest expense, Interest expense, Interest expenses, Finance costs, Finance cost, Finance expense,
             Finance expenses, Financial expenses, Interest payable, Interest payable and similar charges,
             Interest payable and similar expenses, Interest, Net interest expense, "Interest expense, net", Net finance costs,
             Total finance costs, Interest expense non operating, Interest and debt expense, Interest and other debt expense,
             Interest charges, Total interest charges, Interest costs, Interest cost, Finance charges, Financing costs,
             Financial costs, Financial expense, Financial charges, Interest and finance charges, Interest and finance costs,
             Interest and financial charges, Interest and similar expenses, Interest and similar charges, Borrowing costs,
             Interest on debt, Interest on borrowings, "Interest expense, net of *capitali*", Interest expense and amortisation of *,
             Interest and other financial charges, Interest expense and other, "Interest expense and other, net",
             "Interest and debt expense, net", "Interest and other expense, net", Net finance cost, Net finance expense,
             Net finance expenses, Net financing costs, Net financial expenses, Net interest payable, "Finance costs, net",
             "Interest expense, net of interest income", Interest expense / income, Non-operating interest expense,
             Non-operating interest expenses]
  pre_tax_profit: [Profit before tax, Profit before taxation, Profit before income tax, Income before income taxes,
                   Income before taxes, Income before tax, Earnings before tax, Pre-tax profit, Pre-tax income, EBT, PBT,
                   EBT incl. unusual items, Earnings before taxes, Profit before taxes, Result before tax, Result before taxation,
                   P/L before tax, Net profit before tax, Net income before taxes, Profit on ordinary activities before tax*]
  tax: [Income tax, Income taxes, Income tax expense, Provision for income taxes, Tax expense, Taxation, Tax on profit,
        Tax, Taxes, Total tax expense, Total tax expenses, Total income tax expense, Tax provision, Income tax provision,
        Provision for income tax, Provision for taxes, Provision for taxes on income, Income tax expenses, Tax expenses,
        Taxes on income, Income tax charge, Tax charge, Corporation tax, Tax on profit on ordinary activities, Total tax,
        Provision for benefit from income taxes, Benefit from provision for income taxes, Income tax benefit expense,
        Income tax on *, Taxation on *, Tax on loss*, Tax on profit*, Income tax benefit, Benefit from income taxes, Income tax credit]
  net_income: [Net income, Net profit, Profit for the year, Profit for the period, Profit for the financial year,
               Profit after tax, Net earnings, Net result, Net income including non-controlling interest*, Consolidated net income,
               Net profit for the year, Net profit for the period, Net profit after tax, Profit after taxation, PAT,
               Result for the year, Result after tax, Net income for the year, Net loss income, P/L for period,
               Profit after tax for the year, Net income common stockholders, Net income attributable to *, Net earnings attributable to *]
  cash: [Cash and cash equivalents, Cash and equivalents, Cash at bank and in hand, Cash, Cash and bank, Cash and bank balances,
         Cash at bank, Cash on hand, Cash and short-term deposits, Cash and cash equivalent, Total cash and cash equivalents,
         Total cash, Total bank accounts, Total bank, "Cash, cash equivalents and restricted cash",
         Cash and short-term investments, "Cash, cash equivalents and short-term investments", Cash & near cash items]
  inventory: [Inventories, Inventory, Stocks, Stock, "Inventories, net", "Inventory, net", Total inventories, Total inventory,
              Merchandise inventories, Merchandise inventory]
  current_assets: [Total current assets, Current assets, Current assets - total]
  non_current_assets: [Total non-current assets, Non-current assets, Total fixed assets, Total long-term assets]
  total_assets: [Total assets, Assets, Balance sheet total, Assets total]
  current_liabilities: [Total current liabilities, Current liabilities, "Creditors: amounts falling due within one year",
                        Current liabilities - total, "Creditors: amounts falling due within 1 year", Creditors due within one year]
  non_current_liabilities: [Total non-current liabilities, Non-current liabilities, Total long-term liabilities,
                            Total non current liabilities net minority interest, Long-term liabilities,
                            "Creditors: amounts falling due after *", Creditors due after *]
  debt: [Total debt, Total borrowings, Total financial debt, Gross debt, Total interest-bearing debt, Debt, Debt - total,
         Total loan funds, Total loans and borrowings]
  total_liabilities: [Total liabilities, Liabilities, Total liabilities net minority interest, Liabilities total, Total liability]
  share_capital: [Share capital and premium, Paid-in capital, Contributed capital]
  retained_earnings: [Retained earnings, Retained profits, Accumulated profits, Profit and loss reserve,
                      Retained earnings (accumulated deficit), Profit and loss account, Reinvested earnings, Accumulated earnings]
  equity: [Total equity, Total shareholders' equity, Total stockholders' equity, Equity, Shareholders' equity,
           Stockholders' equity, Shareholders' funds, Total shareholders' funds, Net assets,
           Total equity gross minority interest, Total equity including *, Group equity, Total group equity, Net worth,
           Total net worth, Total net assets, Total members' equity, Members' equity, Total partners' capital, Partners' capital,
           Total partners' equity, Total owners' equity, Owners' equity, Total shareowners' equity, Total capital and reserves,
           Capital and reserves, Total shareholder's equity, Total stockholder equity, Total shareholder equity,
           Share holder equity, Total shareholders' investment, Total deficit equity, Total stockholders' deficit equity,
           Total shareholders' deficit equity, Total equity deficit, Total stockholders' equity deficit]
  liabilities_and_equity: [Total liabilities and equity, Total equity and liabilities, Total liabilities and shareholders' equity,
                           Total liabilities and stockholders' equity]
  capex: [Capital expenditure, Capital expenditures, Capex, Total capital expenditures, Cap spending]
  working_capital_change: [Change in working capital, Changes in working capital, Movement in working capital,
                           Cash from working capital, (Increase)/decrease in working capital, Working capital changes]

  operating_costs: [Total operating expenses, Total operating costs]
  gross_profit: [Gross profit, Gross margin, Total gross profit]
  net_interest: ["Interest income (expense), net", "Interest (expense) income, net", Net interest income (expense),
                 Interest income (expense), Net interest exp., "Interest, net", Net interest, Net interest income,
                 Net non operating interest income expense, Interest inc*exp*net*, Interest income*expense*net*,
                 Interest expense*income*net*]
  net_finance: [Net finance income (costs), Net financial result, Financial result, Net financial items,
                Net finance income, Financial P/L, Financial income and expenses]
  interest_paid: [Cash paid for interest, Interest paid, Cash interest paid, Interest paid supplemental data, Finance costs paid,
                  Finance cost paid, "Cash paid for interest*", "Interest paid, net*", Cash paid during the * for interest*,
                  Cash payments for interest*]
  non_operating_income: [Other income, Total other income, Non-operating income, Other non-operating income]
  exceptional_items: [Exceptional items, Exceptional item, Extraordinary items]
  minority_interests: [Non-controlling interests, Non-controlling interest, Minority interest, Minority interests,
                       Non-controlling interest* in *, Redeemable non-controlling interest*, Total minority interest]
  parent_equity: [Equity attributable to *, Total equity attributable to *, Total * stockholders' equity*, Total * shareholders' equity*,
                  Total common equity, Common stock equity]
  assets_less_current_liabilities: [Total assets less current liabilities]
  fixed_assets: [Fixed assets]
  provisions: [Provisions, Provisions for liabilities, Provisions for liabilities and charges]
  creditors: [Creditors, Total creditors]
parts:
  depreciation: [Depreciation, Depreciation expense, Amortisation, Depreciation & Amort., Amort. of Goodwill and Intangibles,
                 Amortisation expense, Depreciation expenses, Depreciation charge, Depreciation charges, Depletion]
  interest: [Interest on bank loans, Interest on intercompany loans, Intercompany interest expense, Interest on leases,
             Interest on lease liabilities, Bank interest, Loan interest, Interest on loans]
  debt: [Borrowings, Short-term borrowings, Long-term borrowings, Current borrowings, Non-current borrowings, Bank loans,
         Bank loan, Bank debt, Bank borrowings, Bank overdraft, Bank overdrafts, Overdraft, Bank loans and overdrafts,
         Short-term debt, Long-term debt, Current portion of long-term debt, Current maturities of long-term debt,
         "Long-term debt, net of current portion", Loans and borrowings, Interest-bearing loans and borrowings,
         Term loan, Revolving credit facility, Bonds payable, Bonds issued, Notes payable, Senior notes, Liabilities to banks,
         Borrowings at amortised cost, Loans payable to group companies, Note payable to parent,
         Lease liabilities, Finance lease liabilities, Finance leases, Intercompany loans payable, Shareholder loans,
         Shareholder loan, Loans from group companies, Loans from related parties, Loan from parent, Loan from parent undertaking, Loans from group undertakings, Financial debt,
         Current debt, Non-current debt, Curr. Port. of LT Debt, Curr. Port. of Leases,
         Curr. Port. of Cap. Leases, Long-Term Leases, Commercial paper, Term debt,
         Long term debt and capital lease obligation, Current debt and capital lease obligation, Capital lease obligations,
         Long term capital lease obligation, Current capital lease obligation, Other current borrowings, Other borrowings,
         Secured loans, Unsecured loans, Term loans, Debentures, Line of credit, Lease liability, ST debt, LT debt,
         Interest-bearing liabilities, Interest-bearing debt, Interest-bearing borrowings, Long-term loans payable, Loans payable]
  share_capital: [Share capital, Called up share capital, Issued capital, Subscribed capital, Common stock, Common shares,
                  Share premium, Share premium account, Additional paid-in capital, Contributed surplus, Equity share capital,
                  Capital in excess of par value, Ordinary shares, Common stock and additional paid-in capital]
  capex: ["Purchase of property, plant and equipment", "Purchases of property, plant and equipment",
          Purchases of property and equipment, Purchase of intangible assets, Purchases of intangible assets,
          Fixed assets purchased, Purchase of PPE]
  tax: [Current tax, Deferred tax, Current income tax, Deferred income tax]
  reserves: [Reserves, Other equity, Reserves and surplus, Other reserves]
  financial_income: [Interest income, Finance income, Financial income, Interest receivable and similar income, Investment income,
                     Interest and invest. income, Interest and dividend income, Dividend income, Interest and other income,
                     Income from shares in group undertakings, Other interest receivable and similar income]
# Read only where no total and no part is found.
fallbacks:
  depreciation: [Depreciation*amortisation*supplemental]
losses:
  ebit: [Operating loss, Loss from operations]
  pre_tax_profit: [Loss before tax, Loss before taxation, Loss before income taxes]
  net_income: [Net loss, Loss for the year, Loss for the period, Loss for the financial year]
  retained_earnings: [Accumulated deficit, Accumulated losses]
  equity: [Net liabilities, Total shareholders' deficit, Total stockholders' deficit, Total deficit]

# The rest are regular expressions. They are matched against a label in lower case, with one space for any punctuation.

# Families of names too many to list. Each must match the whole label, and ranks after every name above.
total_patterns:
  pre_tax_profit:
    - '(total |net |consolidated )?((income|earnings|profit|loss|result|and|or) )+(from (continuing )?operations |on ordinary activities )?before
      (?!.*\b(interest (and|expense|tax)|interest$|depreciation|financ|working))(.* )?(tax|taxes|taxation)\b.*'
  ebit:
    - '(total )?operating ((income|profit|loss|earnings) ?){2,3}'
    - 'operating ((income|profit|loss|result) ){1,2}before (net )?(financ\w+|interest)\b(?!.*depreciation).*'
    - '(consolidated|group|total) ebit'
    - '(total )?((income|profit|loss|earnings) ){1,3}from (operations|operating activities)'
  interest: ['interest (and |or )?(financ\w+|bank) (charges?|costs?|expenses?)']
  net_income: ['(consolidated )?net ((income|profit|loss|earnings) ?){2,3}', '((profit|loss) ){2}for the (financial )?(year|period)']
  liabilities_and_equity: ['(total )?liabilities\b.* (equity|deficit|capital|investment|funds)\b.*', '(total )?.*equity and liabilities']
  depreciation: ['depreciation\b(?!.* (of|on) ).*\bamorti[sz]ation\b(?!.*discontinued).*', 'depreciation\b.{0,12}\bamorti[sz]ation\b(?!.*discontinued).*']
  cost_of_sales: ['(total )?costs? of (sales|revenues?|goods sold|products sold) (exclu|inclu|before).*']
part_patterns:
  depreciation:
    - '(depreciation|amorti[sz]ation)( (expenses?|charges?|and impairments?))? (of|on|for)
      (?!.*(debt|issu|financ(?!e lease)|grant|loan|discount|premium|deferred|(?<!and )operating lease|reserve|liabilit|incentive|market lease|commission|investment|securit|stock|share|compensation|pension|prior service|actuarial|inventory|contract|discontinued)).*'
    - 'depreciation( and)?( depletion| impairments?| expenses?| charges?| for the (year|period))+'
    - '(acquired |acquisition related )?intangibles?( assets?)? amorti[sz]ation( expense)?'
  interest: ['interest expenses? (on |to )?(related part|affiliate|group|parent|third part|long term debt|short term debt|debt|borrowings|notes).*']
  capex:
    - '(purchases?|acquisitions?|additions?|payments?|expenditures?|investments?|capital expenditures?)( (of|to|for|on|in|acquisition|the|purchases?|acquire|land use rights))*
      (property(?!.* investment)|ppe|plant|equipment|(tangible )?fixed assets|tangible assets|intangible).*'
  share_capital: ['(class \w )?(common stock|common shares|ordinary shares)\b.*\b(par|authori[sz]ed)\b.*']

# Words that mark a total, and that begin a row which is within the row above it.
total_words: [Total, Subtotal, Sub-total, Grand total, Total for]
of_which: [of which, thereof, whereof]
# Rows that say only when or how the heading above them is due, and so stand for that heading.
continuations: ['(current|non ?current|short term|long term)( portion)?', '(un)?secured', '(due|repayable) (within|after).*']

# A row with an unknown name that is certainly debt if it stands among the liabilities.
debt_among_liabilities:
  - '\b(debt|borrowings?|loans?|overdrafts?|debentures?|commercial paper|lines? of credit|credit (lines?|facilit\w+)|revolver|mortgages?)\b'
  - '\b((convertible|senior|subordinated|promissory|secured|unsecured|term) notes?|notes? payable|bonds?)\b'
  - '\b(lease (liabilit|obligation)|(finance|financing|capital) leases?|hire purchase|interest bearing)'
# Liabilities whose name does not say whether they are debt.
may_be_debt:
  - '\bfinancial liabilities\b|subject to compromise'
  - '\b(owed|due|payables?|liabilities) to\b|\badvances from\b'
  - '\b(factoring|funding|preference shares|current accounts?|head office|parent)\b'
  - '\b(inter ?company|related part(y|ies)|affiliates?|group (companies|undertakings))\b'
# Rows that hold every liability due after a year, and payables that are for goods and services.
long_term_creditors: ['creditors .*\bafter\b', '^long term liabilities$']
trade_payables: ['\btrade\b']
# A profit before tax that is also before exceptional items.
before_exceptional_items: [before (exceptional|extraordinary)]
# Interest that is net of interest income.
net: ['\bnet\b|\bincome\b']
# In the notes, the names that mean the whole interest expense, and the sheets on which even those do not.
interest_in_notes: ['^(total )?(interest expenses?|finance costs|interest and debt expense)( net)?$']
other_notes: ['lease|pension|benefit|retire|tax|discontinued|fair value|derivativ|comprehensive|equity method|quarter']
# Liabilities whose name says what they are, however large.
ordinary_liabilities:
  - 'payables?|accru|tax|pension|benefit|deferred|unearned|provision|reserves?|customer|contract|deposit|trade|supplier|billings|regulatory'
  - 'retirement|insurance|claims|grants?|dividend|capital|surplus|equity|sale|discontinued|^other (current |non current |long term )?liabilities'
# Rows within a subtotal of debt that are not debt.
derivatives: [derivative]
# Amortisation that leaves out the depreciation of tangible assets.
intangibles: ['^(?!.*deprec).*\b(intangible|goodwill)']
# Liabilities that are no debt, whatever else their name says.
never_debt: ['operating leases?|oper leases|(excluding|other than) borrowings|non interest|derivative|^(accrued )?interest|commitments']
# Words that make an unknown row look like a line, and those that rule it out.
resembles:
  debt: ['\b(loans?|borrow\w*|debt|leases?|notes?|bonds?|overdrafts?|facilit\w+|debentures?|commercial paper)\b']
  interest: ['\binterest\b|\bfinanc\w+ (cost|charge|expense)']
  depreciation: ['depreciation|amorti[sz]ation']
unlike:
  debt:
    - 'receivable|(loans?|advances) to|loans and advances|net debt|net cash|\bbad\b|doubtful|\binterest\b(?! bearing)|expense|assets?( net)?$|right of use|ebitda'
    - 'suppliers|trade|tax|customers|employees|operating leases?|oper leases|excluding borrowings|other than borrowings|non interest'
    - '^(?!.*\b(net of|less)\b).*\b(issuance|issue|financing) costs?|derivative|warrant|provision|commitments|contingenc|\bequiv\b|accrued'
    - 'due from|owed by|\bstock\b|\bshares\b|equity|securities|deferred rent|incentive|deposits?|prepaid|\bsee\b|repa(id|yment)|proceeds'
  interest:
    - 'income|receiv|before|controlling|minority|bearing|cover|accrued|ebit|capitali[sz]ed|imputed|earned|revenue|pension|\bpaid\b'
    - 'rate|swap|sale of|disposal|\b(gain|loss) on|share of|equity|associates|joint vent|\bin\b'
  depreciation: ['accumulated|before|net of|debt|issu|financ|grant|exclu|inclu|imputed|\bex\b|discontinued|deferred|operating lease|dotation|provision']
