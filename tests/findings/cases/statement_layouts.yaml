# Figures of statements that stand under no year.

rows-above-the-years:
  base: statements
  both: {sub.csv: "Example Ltd\nUSD millions,2024,2025\nRevenue,380,400\nEBITDA,45,50\nInterest,6,6\nTotal assets,320,350\nBorrowings,100,100\n"}
  raises: {sub.csv: {Example Ltd: "Shareholder loan,40,40"}}
  near_miss: {sub.csv: {Example Ltd: "Revenue,380,400"}}
  expect: [warning, sub.csv, "'Shareholder loan' (row 1)"]

figures-out-of-line:
  base: statements
  both: {sub.csv: "USD millions,2025,2024,\nRevenue,400,380,\nEBITDA,50,45,\nInterest,6,6,\nTotal assets,350,320,\nBorrowings,100,100,\n"}
  raises: {sub.csv: {"400,380,": "400,,380", "50,45,": "50,,45"}}
  near_miss: {sub.csv: {"400,380,": "400,380,20", "50,45,": "50,45,5"}}
  expect: [serious, sub.csv, "a figure under none: 'Revenue' (row 2) and 'EBITDA' (row 3)"]
