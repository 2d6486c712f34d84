# What a company's statements prove, or leave in doubt.

figures-impossible (an income statement in another unit):
  base: statements
  raises: {sub.csv: {"Revenue,380,400,420": "Revenue,380000,400000,420000"}}
  near_miss: {sub.csv: {"Revenue,380,400,420": "Revenue,3800,4000,4200"}}
  expect: [serious, sub, "revenue of 400,000,000,000 (sub.csv, row 2, column C (Revenue)) is over 50 times total assets of 350,000,000 (sub.csv, row 10"]

figures-impossible (EBITDA above revenue):
  base: statements
  raises: {sub.csv: {"Revenue,380,400,420": "Revenue,380,49,420"}}
  near_miss: {sub.csv: {"Revenue,380,400,420": "Revenue,380,51,420"}}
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
      Plant,300,320
      Total assets,320,350
      Borrowings,100,100
      Total liabilities,195,200
      Shareholders equity,125,150
  raises: {sub.csv: {"125,150": "110,130"}}
  near_miss: {}
  expect: [warning, sub.csv, "by as much as 20,000,000 in 2025"]
