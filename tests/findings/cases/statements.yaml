# What a company's statements prove, or leave in doubt.

figures-impossible (an income statement in another unit):
  base: statements
  raises: {sub.csv: {"Revenue,380,400,420": "Revenue,380000,400000,420000"}}
  near_miss: {sub.csv: {"Revenue,380,400,420": "Revenue,3800,4000,4200"}}
  expect: [serious, sub, "revenue of 400,000,000,000 (sub.csv, row 2, column C (Revenue)) is over 50 times total assets of 350,000,000 (sub.csv, row 10"]

figures-impossible (EBITDA above revenue):
  base: statements
  raises: {sub.csv: {"Revenue,380,400,420": "Revenue,380,49,420"}}
  near_miss: {sub.csv: {"Revenue,380,400,420": "Revenue,44,51,420"}}
  expect: [serious, sub, "EBITDA of 50,000,000 (sub.csv, row 3, column C (EBITDA)) exceeds revenue of 49,000,000"]

figures-impossible (a cash flow statement in another unit):
  base: statements
  raises: {sub.csv: {"(12),(12),(14)": "(12000),(12000),(14000)"}}
  near_miss: {sub.csv: {"(12),(12),(14)": "(120),(120),(140)"}}
  expect: [serious, sub, capital expenditure of 12]

figures-impossible (a balance sheet in another unit):
  base: statements
  both: {sub.csv: &brief "USD millions,2024,2025\nRevenue,380,400\nEBITDA,45,50\nInterest,6,6\nTotal assets,320,350\nBorrowings,100,100\n"}
  raises: {sub.csv: {"320,350": "320000,350000"}}
  near_miss: {sub.csv: {"320,350": "32000,35000"}}
  expect: [serious, sub, no line of income is larger than revenue]

figures-impossible (a year in another unit):
  base: statements
  both: {sub.csv: *brief}
  raises: {sub.csv: {"380,": "0.38,", "45,": "0.045,", "6,6": "0.006,6", "320,": "0.32,", "100,100": "0.1,100"}}
  near_miss: {sub.csv: {"380,": "38,", "45,": "4.5,", "6,6": "0.6,6", "320,": "32,", "100,100": "10,100"}}
  expect: [serious, sub, a year before]

early-year-left-out:
  base: statements
  both:
    sub.csv: |
      USD millions,2022,2023,2024,2025
      EBITDA,40,42,45,50
      Total assets,300,310,320,350
      Borrowings,100,100,100,100
      Total liabilities,190,190,195,200
      Total equity,110,120,125,150
  raises: {sub.csv: {"300,310": "330,310"}}
  near_miss: {}
  expect: [note, sub, The statements for 2022 do not add up]

operating-profit-in-doubt:
  base: statements
  both: {sub.csv: {"EBITDA,": "Operating profit,", "Income tax": "Profit before tax,29,34,44\nIncome tax"}}
  raises: {sub.csv: {"29,34,44": "20,30,40"}}
  near_miss: {}
  expect: [serious, sub.csv, "'Operating profit' at sub.csv, row 3, column A stands above depreciation"]

depreciation-incomplete:
  base: statements
  both: {sub.csv: {"EBITDA,": "EBIT,"}}
  raises: {sub.csv: {Depreciation and amortisation: Amortisation of intangible assets}}
  near_miss: {sub.csv: {Depreciation and amortisation: Amortisation}}
  expect: [warning, sub.csv, "rest on 'Amortisation of intangible assets' alone"]

interest-from-other-row:
  base: statements
  raises: {sub.csv: {Finance costs: Interest paid}}
  near_miss: {sub.csv: {Finance costs: Interest expense}}
  expect: [warning, sub.csv, "so 'Interest paid' at sub.csv, row 5, column A stands for it"]

interest-without-debt:
  base: statements
  both: {sub.csv: {"Borrowings,100,100,100": "Borrowings,0,0,0"}}
  raises: {}
  near_miss: {sub.csv: {"(6),(6),(6)": "(1),(1),(1)"}}
  expect: [warning, sub.csv, "Debt is nil by 'Borrowings', yet interest is 6,000,000 in 2025."]

no-debt-shown:
  base: statements
  both: {sub.csv: {"Total current liabilities,60,60,60": "Trade payables,95,100,100", "(6),(6),(6)": "0,0,0"}}
  raises: {sub.csv: {Borrowings: Deferred revenue}}
  near_miss: {}
  expect: [warning, sub.csv, "debt is read as nil: 'Trade payables' and 'Deferred revenue'."]

row-may-be-debt:
  base: statements
  raises: {sub.csv: {Total liabilities: "Amounts owed to group undertakings,26,26,26\nTotal liabilities"}}
  near_miss: {sub.csv: {Total liabilities: "Amounts owed to group undertakings,24,24,24\nTotal liabilities"}}
  expect: [warning, sub.csv, "(26,000,000 in 2025) may hold debt"]

row-may-be-debt (more than the debt):
  base: statements
  both: {sub.csv: {Total liabilities: "Amounts owed to group undertakings,110,110,110\nTotal liabilities"}}
  raises: {}
  near_miss: {tables.accounts: {file: sub.csv, labels: {Amounts owed to group undertakings: ignore}}, entities.sub.financials: accounts}
  expect: [serious, sub.csv, may hold debt]

equity-implied:
  base: statements
  both:
    sub.csv: |
      USD millions,2024,2025
      EBITDA,45,50
      Cash,20,30
      Receivables,41,42
      Inventories,32,35
      Goodwill,27,23
      Plant,200,220
      Total assets,320,350
      Payables,62,64
      Deferred tax,33,36
      Borrowings,100,100
      Total liabilities,195,200
      Shareholders equity,125,150
  raises: {sub.csv: {"125,150": "110,130"}}
  near_miss: {}
  expect: [warning, sub.csv, "by as much as 20,000,000 in 2025"]

debt-from-notes:
  base: statements
  both: {sub.csv: {"Change in working capital,(1),(2),(1)": "Change in working capital,(1),(2),(1)\nNotes to the accounts,,,\nBank loans,100,100,100"}}
  raises: {sub.csv: {Borrowings: Other creditors}}
  near_miss: {}
  expect: [warning, sub.csv, "so 'Bank loans' at sub.csv, row 20, column A stands for it"]

row-not-counted (a named row beside a total):
  base: statements
  both:
    sub.csv: {Borrowings: Total borrowings, Total liabilities: "Funding from the parent,30,30,30\nTotal liabilities"}
    entities.sub.financials: accounts
  raises: {tables.accounts: {file: sub.csv, labels: {Funding from the parent: debt}}}
  near_miss: {tables.accounts: {file: sub.csv, labels: {Funding from the parent: debt, Total borrowings: debt}}}
  expect: [serious, sub.csv, "are not counted: 'Funding from the parent'"]

total-does-not-add-up (a mistyped loan):
  base: statements
  both:
    sub.csv: &itemised |
      USD millions,2024,2025
      Revenue,380,400
      Other operating costs,335,350
      Depreciation,10,11
      Operating profit,35,39
      Interest expense,6,7
      Cash,20,30
      Plant,300,320
      Total assets,320,350
      Trade payables,65,70
      Bank loans,40,30
      Shareholder loan,90,100
      Total liabilities,195,200
      Total equity,125,150
  raises: {sub.csv: {"90,100": "90,10"}}
  near_miss: {sub.csv: {"90,100": "90,99"}}
  expect: [serious, sub.csv, "'Total liabilities' at sub.csv, row 13, column A is 200,000,000, but its rows give 110,000,000"]

total-does-not-add-up (mistyped depreciation):
  base: statements
  both: {sub.csv: *itemised}
  raises: {sub.csv: {"10,11": "10,110"}}
  near_miss: {}
  expect: [serious, sub.csv, "is 39,000,000, but its rows give -60,000,000"]

total-does-not-add-up (by a little):
  base: statements
  both: {sub.csv: *itemised}
  raises: {sub.csv: {"65,70": "65,76"}}
  near_miss: {}
  expect: [warning, sub.csv, They agree for 2024.]

liabilities-not-listed:
  base: statements
  both: {sub.csv: *itemised}
  raises: {sub.csv: {"Shareholder loan,90,100\n": ""}}
  near_miss: {sub.csv: {"Bank loans,40,30\n": ""}}
  expect: [warning, sub.csv, "100,000,000 of 'Total liabilities' at sub.csv, row 12, column A is in no row"]

row-may-be-debt (a large liability with a name that says nothing):
  base: statements
  both: {sub.csv: *itemised}
  raises: {sub.csv: {Shareholder loan: Alder Holding}}
  near_miss: {sub.csv: {Shareholder loan: Pension obligations}}
  expect: [warning, sub.csv, "'Alder Holding' (100,000,000 in 2025) may hold debt"]

interest-high-for-debt:
  base: statements
  raises: {sub.csv: {"Borrowings,100,100,100": "Borrowings,23,23,23"}}
  near_miss: {sub.csv: {"Borrowings,100,100,100": "Borrowings,100,23,23"}}
  expect: [warning, sub, "is over 25% of debt of 23,000,000"]

ebit-holds-other-income:
  base: statements
  both:
    sub.csv: |
      USD millions,2024,2025
      Revenue,380,400
      Other income,8,9
      Depreciation,10,11
      Finance costs,6,7
      Profit before tax,37,41
      EBIT,43,48
      Borrowings,100,100
  raises: {}
  near_miss: {sub.csv: {"EBIT,43,48": "EBIT,35,39"}}
  expect: [warning, sub.csv, "includes 'Other income' of 9,000,000 in 2025"]

unit-assumed:
  base: statements
  both: {sub.csv: ",2024,2025\n,USD,USD\nRevenue,380000,400000\nEBITDA,45000,50000\nBorrowings,100000,100000\n"}
  raises: {}
  near_miss: {sub.csv: {"380000,400000": "3800000,5000000"}}
  expect: [warning, sub.csv, small enough to be thousands]
