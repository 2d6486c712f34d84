mapping-not-reviewed:
  base: statements
  both: &books
    entities.sub.financials: books
    tables.books: {file: tb.csv, mapping: map.csv}
    tb.csv: |
      Trial balance as at 31 December 2025 in USD millions
      Account,Name,Balance
      1010,Bank,21
      1020,Second bank,0
      1500,Machinery,330
      2010,Trade creditors,-90
      2020,Sundry creditors,-5
      2500,Bank loan,-100
      3010,Share capital,-122
      4010,Sales,-400
      6010,Wages,350
      6500,Depreciation,10
      7010,Interest paid,6
    map.csv: |
      account,name,class,reviewed
      10*,,cash,yes
      1500,Machinery,non_current_assets,yes
      20*,,other_current_liabilities,yes
      2500,Bank loan,non_current_debt,yes
      3010,Share capital,share_capital,yes
      4010,Sales,revenue,yes
      6*,,operating_costs,yes
      6500,,depreciation,yes
      7010,,interest_expense,yes
  raises: {map.csv: {"revenue,yes": "revenue,no"}}
  near_miss: {map.csv: {"revenue,yes": "revenue,yes\n4020,Unused,revenue,no"}}
  expect: [serious, tb.csv, "The class of one account is only suggested by a draft. The largest: '4010 Sales'"]

mapping-of-another-chart:
  base: statements
  both: *books
  raises: {map.csv: {Machinery: Debtors, Bank loan: VAT, Share capital: Rent}}
  near_miss: {map.csv: {Machinery: Debtors, Bank loan: VAT, Share capital: Issued share capital}}
  expect: [warning, tb.csv, other names to 3 of the 4 accounts]

account-class-in-doubt (debt):
  base: statements
  both: *books
  raises: {tb.csv: {"Sundry creditors,-5": "Loan from parent,-6", "-90": "-89"}}
  near_miss: {tb.csv: {Sundry creditors: Loan from parent}}
  expect: [serious, tb.csv, "named like debt, but a rule for many accounts puts them elsewhere: '2020 Loan from parent'"]

account-class-in-doubt (depreciation):
  base: statements
  both: *books
  raises: {map.csv: {"6500,,depreciation,yes\n": ""}}
  near_miss: {map.csv: {"6500,,depreciation": "6500,,operating_costs"}}
  expect: [serious, tb.csv, named like depreciation]

bank-account-in-credit:
  base: statements
  both: *books
  raises: {tb.csv: {"Bank,21": "Bank,27", "Second bank,0": "Second bank,-6"}}
  near_miss: {tb.csv: {"Bank,21": "Bank,26", "Second bank,0": "Second bank,-5"}}
  expect: [warning, tb.csv, make 6 of the debt of 106]

trial-balance-lacks-charges:
  base: statements
  both: *books
  raises: {tb.csv: {"Interest paid,6": "Interest paid,0", "Bank,21": "Bank,27"}}
  near_miss: {tb.csv: {"Interest paid,6": "Interest paid,1", "Bank,21": "Bank,26"}}
  expect: [warning, tb.csv, "no interest expense, beside debt of 100"]

trial-balance-year-assumed:
  base: statements
  both: *books
  raises: {tb.csv: {31 December: 30 September}}
  near_miss: {tb.csv: {as at 31 December: for the year ended 30 September}}
  expect: [warning, tb.csv, "drawn up at 30 September, and is taken to cover twelve months"]

trial-balance-unit-assumed:
  base: statements
  both: *books
  raises: {tb.csv: {in USD millions: (USD)}}
  near_miss: {tb.csv: {in USD millions: (USD), "Bank,21": "Bank,21.25", "-90": "-90.25"}}
  expect: [warning, tb.csv, They are read as whole units]

subtotals-in-doubt:
  base: statements
  both: *books
  raises:
    tb.csv: &with_parents
      "1010,Bank": "1001,Assets,351\n1010,Bank"
      "2010,Trade": "2001,Liabilities,-195\n2010,Trade"
      "3010,Share": "3001,Equity,-129\n3010,Share"
      "4010,Sales": "4001,Income,-393\n4010,Sales"
      "6010,Wages": "6001,Costs,366\n6010,Wages"
    tables.books.labels: {"1001": cash, "3001": share_capital, "4001": revenue}
  near_miss:
    tb.csv: *with_parents
    tables.books.labels: {"1001": ignore, "2001": ignore, "3001": ignore, "4001": ignore, "6001": ignore}
  expect: [serious, tb.csv, "may be counted twice: '6001 Costs'"]

sales-not-revenue:
  base: statements
  both: *books
  raises: {map.csv: {"4010,Sales,revenue": "4*,,operating_costs"}}
  near_miss: {map.csv: {"4010,Sales,revenue": "4*,,revenue"}}
  expect: [serious, tb.csv, "does not count them as income: '4010 Sales'"]
