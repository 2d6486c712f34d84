# How files were read.

table-not-used:
  base: loan
  both: {tables.export: swaps.csv}
  raises: {}
  near_miss: {market.swap_curves: export}
  expect: [note, tables.export, Nothing uses this table]

encoding-assumed:
  base: loan
  both: {bonds.csv: {Elm: Érable}}
  raises: {csv_encoding: cp1252}
  near_miss: {}
  expect: [note, bonds.csv, read as Windows-1252]

encoding-assumed (until it is stated):
  base: loan
  both: {bonds.csv: {Elm: Érable}, csv_encoding: cp1252}
  raises: {}
  near_miss: {tables.export: {file: bonds.csv, encoding: cp1252}, loans.L1.approaches.cns.comparables: export}
  expect: [note, bonds.csv, The file is not UTF-8]

note-among-data (and not under it):
  base: loan
  raises: {bonds.csv: {"E,Elm": "Prices are indicative\nE,Elm"}}
  near_miss: {bonds.csv: {"6.1,Senior,Fixed,Industrials": "6.1,Senior,Fixed,Industrials\nPrices are indicative"}}
  expect: [warning, bonds.csv, "left out: 6."]

short-row:
  base: loan
  raises: {bonds.csv: {"5.9,Senior,Fixed,Industrials": "5.9,Senior,Fixed"}}
  near_miss: {bonds.csv: {"5.9,Senior,Fixed,Industrials": "5.9,Senior,Fixed,"}}
  expect: [warning, bonds.csv, "before the header does: 4."]

column-not-read (a heading that is nearly ours):
  base: loan
  raises: {bonds.csv: {seniority: senority}}
  near_miss: {bonds.csv: {seniority: analyst}}
  expect: [warning, bonds.csv, Column 'senority' was not read]

column-not-read (among tenors):
  base: loan on curves
  raises: {curves.csv: "date,currency,rating,1Y,10Y,Long\n2026-03-16,USD,BB,5.6,6.5,7\n"}
  near_miss: {curves.csv: "date,currency,rating,1Y,10Y,30Y\n2026-03-16,USD,BB,5.6,6.5,7\n"}
  expect: [warning, curves.csv, Column 'Long' was not read]

zero-yield (a bond):
  base: loan
  raises: {bonds.csv: {"5.7": "0"}}
  near_miss: {bonds.csv: {"5.7": ""}}
  expect: [serious, bonds.csv, "taken as real at: bonds.csv, row 2, column F"]

zero-yield (a curve, unless it is low on the days around):
  base: loan on curves
  both: {curves.csv: {"BBB-,4.9": "BBB-,0"}}
  raises: {curves.csv: {"BBB-,5.0": "BBB-,1.6"}}
  near_miss: {curves.csv: {"BBB-,5.0": "BBB-,1.5"}}
  expect: [serious, curves.csv, "taken as real at: curves.csv, row 2, column D"]

row-not-counted:
  base: statements
  both: {sub.csv: {Total liabilities: "Acquisition facility,5,5,5\nTotal liabilities"}}
  raises: {}
  near_miss: {tables.accounts: {file: sub.csv, labels: {Acquisition facility: debt}}, entities.sub.financials: accounts}
  expect: [serious, sub.csv, "are not counted: 'Acquisition facility'."]

sign-in-doubt (a cost with both signs):
  base: statements
  raises: {sub.csv: {"(6),(6),(6)": "(6),6,(6)"}}
  near_miss: {sub.csv: {"(6),(6),(6)": "6,6,6"}}
  expect: [serious, sub.csv, "'Finance costs' is in doubt. It was read without its sign"]

sign-in-doubt (net interest that may be income):
  base: statements
  raises: {sub.csv: {"Finance costs,(6),(6),(6)": "Net finance costs,6,6,6"}}
  near_miss: {sub.csv: {Finance costs: Net finance costs}}
  expect: [serious, sub.csv, "'Net finance costs' is in doubt"]
