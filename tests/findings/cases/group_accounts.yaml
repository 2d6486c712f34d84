# Dealings with the group in the statements, and adjustments to them. In 2025 the borrower has revenue of 400m, EBITDA
# of 50m, assets of 350m, and debt of 100m at 6%. With its loan of 50m it is BB, and each half turn of debt is a notch.

group-dealings-unknown:
  base: rated borrower
  raises: {}
  near_miss: {entities.sub.group_dealings: {revenue: 0%, costs: 0%}}
  expect: [note, sub, Nothing says how much]

group-dealings-unknown (not at the top of a group):
  base: statements
  raises: {entities.sub.owner: parent}
  near_miss: {entities.parent.owner: sub}
  expect: [note, sub, Nothing says how much]

earnings-rest-on-group-prices (shown):
  base: rated borrower
  raises: {sub.csv: {EBITDA: "Purchases from affiliates,(30),(25),\nEBITDA"}}
  near_miss: {sub.csv: {EBITDA: "Purchases from affiliates,(30),(24),\nEBITDA"}}
  expect: [warning, sub, costs charged by the group of USD 25 million (7% of operating costs)]

# 5% of 240m is 12m, which leaves debt at 3.95 times EBITDA.
earnings-rest-on-group-prices (stated):
  base: rated borrower
  both: {entities.sub.group_dealings: {revenue: 60%}}
  raises: {}
  near_miss: {entities.sub.group_dealings: {revenue: 60%, prices: documented, evidence: its local file}}
  expect: [warning, sub, take USD 12 million off EBITDA. Then the stand-alone rating would be B+ in place of BB]

earnings-rest-on-group-prices (a fixed margin):
  base: rated borrower
  raises: {entities.sub.group_dealings: {remuneration: limited risk}}
  near_miss: {entities.sub.group_dealings: {revenue: 5%, costs: 5%}}
  expect: [warning, sub, paid on a limited-risk basis]

group-prices-not-adjusted:
  base: rated borrower
  both: {entities.sub.group_dealings: {prices: not arm's length}}
  raises: {}
  near_miss: {entities.sub.adjustments: [{line: ebit, year: 2025, margin: 9%, reason: The median of the study}]}
  expect: [serious, sub, earnings of 2025 are used as reported]

margin-never-moves:
  base: rated borrower
  raises:
    sub.csv: |
      USD millions,2023,2024,2025
      Revenue,360,380,400
      EBITDA,45,47.5,50.7
      Finance costs,6,6,6
      Borrowings,100,100,100
  near_miss:
    sub.csv: |
      USD millions,2023,2024,2025
      Revenue,360,380,400
      EBITDA,45,47.5,50.9
      Finance costs,6,6,6
      Borrowings,100,100,100
  expect: [warning, sub, "EBITDA is 12.50%, 12.50% and 12.68% of revenue in 2023, 2024 and 2025"]

group-share-understated:
  base: rated borrower
  both: {sub.csv: {EBITDA: "of which intercompany,190,200,\nEBITDA"}}
  raises: {entities.sub.group_dealings: {revenue: 39%}}
  near_miss: {entities.sub.group_dealings: {revenue: 40%}}
  expect: [warning, sub, (50% of revenue)]

debt-without-interest:
  base: rated borrower
  both: {sub.csv: {Borrowings: Shareholder loans}}
  raises: {sub.csv: {"(6),(6),(6)": "(0.4),(0.4),(0.4)"}}
  near_miss: {sub.csv: {"(6),(6),(6)": "(0.5),(0.5),(0.5)"}}
  expect: [warning, sub, 0.40% of USD 100 million of debt to the group]

debt-without-interest (not if drawn late in the year):
  base: rated borrower
  both: {sub.csv: {"(6),(6),(6)": "0,0,0"}}
  raises: {}
  near_miss: {sub.csv: {"Borrowings,100": "Borrowings,0"}}
  expect: [warning, sub, 0.00% of USD 100 million of debt.]

# With a loan of 100m, 70m of payables as debt is 3.4 times EBITDA.
funded-by-group-payables:
  base: rated borrower
  both: {sub.csv: {"(6),(6),(6)": "0,0,0"}, entities.sub.debt_capacity: {limits: {debt_to_ebitda: 3x}}, loans.L1.principal: 100m}
  raises: {sub.csv: {"Borrowings,100,100,100": "Borrowings,0,0,0\nIntercompany payables,70,70,70"}}
  near_miss: {sub.csv: {"Borrowings,100,100,100": "Borrowings,0,0,0\nIntercompany payables,69,69,69"}}
  expect: [warning, sub, be BB- in place of BBB-; the debt capacity would be USD 80 million in place of USD 150 million]

assets-owed-by-group:
  base: rated borrower
  raises: {sub.csv: {Inventories: "Cash pool deposits,70,70,70\nInventories"}}
  near_miss: {sub.csv: {Inventories: "Cash pool deposits,69,69,69\nInventories"}}
  expect: [note, sub, USD 70 million (20% of total assets)]

profit-transferred:
  base: rated borrower
  both: {sub.csv: {"Cash,": "Aufwendungen aus Gewinnabführung,22,26,\nCash,"}}
  raises: {}
  near_miss: {entities.sub.adjustments: [{line: tax, year: all, change: +2m, reason: The tax that it would pay alone}]}
  expect: [warning, sub, passed a profit to its parent]

statements-bear-failed-price:
  base: rated borrower
  both:
    sub.csv: {"2024,2025,2026F": "2025,2026,2027F"}
    report_date: 2027-03-20
    curves.csv: |
      date,currency,rating,1Y,10Y
      2026-03-16,USD,BB,5.6,6.5
      2027-03-16,USD,BB,5.6,6.5
    loans:
      - &earlier
        id: L1
        lender: parent
        borrower: sub
        currency: USD
        principal: 50m
        start: 2026-03-18
        maturity: 2030-03-18
        rating: BB
        frequency: semiannual
        day_count: 30/360
        approaches: {myca: {dates: 1}}
      - {<<: *earlier, id: L2, start: 2027-03-18}
  raises: {loans.L1.rate: 9%}
  near_miss: {loans.L1.rate: 5.9%, loans.L2.rate: 9%}
  expect: [warning, sub, "for 2026 bear a price that this engagement finds not to be arm's length: L1 (too high)"]

result-rests-on-adjustments:
  base: rated borrower
  raises: {entities.sub.adjustments: [{line: ebitda, year: 2025, change: +10m, reason: A fee}]}
  near_miss: {entities.sub.adjustments: [{line: ebitda, year: 2025, change: +1m, reason: A fee}]}
  expect: [warning, sub, "As reported, the stand-alone rating would be BB in place of BB+."]

adjustment-out-of-scale (a change):
  base: rated borrower
  raises: {entities.sub.adjustments: [{line: ebitda, year: 2025, change: +39k, reason: A fee}]}
  near_miss: {entities.sub.adjustments: [{line: ebitda, year: 2025, change: +41k, reason: A fee}]}
  expect: [serious, sub, "from USD 50,000,000 to USD 50,039,000"]

adjustment-out-of-scale (a new figure):
  base: rated borrower
  raises: {entities.sub.adjustments: [{line: tax, year: 2025, amount: 7k, reason: Its own tax}]}
  near_miss: {entities.sub.adjustments: [{line: tax, year: 2025, amount: 0, reason: Its own tax}]}
  expect: [serious, sub, "from USD 8,000,000 to USD 7,000"]

adjustment-misses-rated-year:
  base: rated borrower
  raises: {entities.sub.adjustments: [{line: ebitda, year: 2024, change: +1m, reason: A fee}]}
  near_miss: {entities.sub.adjustments: [{line: ebitda, year: [2024, 2025], change: +1m, reason: A fee}]}
  expect: [warning, sub, only other years have an adjustment to EBITDA]

forecast-not-adjusted:
  base: debt capacity
  raises: {entities.sub.adjustments: [{line: revenue, year: 2025, change: +1m, reason: A price}]}
  near_miss: {entities.sub.adjustments: [{line: revenue, year: all, change: +1m, reason: A price}]}
  expect: [note, sub, takes 2026 as forecast]

forecast-not-adjusted (where the adjustment recurs):
  base: debt capacity
  raises: {entities.sub.adjustments: [{line: revenue, year: [2024, 2025], change: +1m, reason: A price}]}
  near_miss: {entities.sub.adjustments: [{line: revenue, year: [2025, 2026], change: +1m, reason: A price}]}
  expect: [warning, sub, takes 2026 as forecast]

debt-adjusted-without-interest:
  base: rated borrower
  raises: {entities.sub.adjustments: [&overdue {line: debt, year: 2025, change: +6m, against: payables, reason: Overdue}]}
  near_miss: {entities.sub.adjustments: [*overdue, {line: interest, year: 2025, change: +360k, reason: On that}]}
  expect: [warning, sub, "raised by USD 6,000,000"]

support-not-reasoned (a stated status):
  base: statements
  both: {entities.parent.rating: A, entities.sub.support: {parent: parent, status: core}}
  raises: {}
  near_miss: {entities.sub.support.reason: The group cannot do without its output}
  expect: [warning, sub, rest on the status core]

bridge-counted-with-take-out:
  base: rated borrower
  both:
    loans:
      - &bridge
        id: L1
        lender: parent
        borrower: sub
        currency: USD
        principal: 50m
        start: 2026-03-18
        maturity: 2026-09-18
        valuation_date: 2026-03-16
        frequency: semiannual
        day_count: 30/360
        approaches: {myca: {dates: 1}}
      - {<<: *bridge, id: L2, start: 2026-09-18, maturity: 2030-03-18}
    loans.L1.format: bridge
    loans.L1.take_out: L2
  raises: {}
  near_miss: {loans.L2.replaces: {loan: L1, by: refinancing}}
  expect: [warning, L2, It takes out L1]
